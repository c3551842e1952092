//! `--format table`: a line for each recording, with its advice below.

use std::io::{self, Write};
use std::path::PathBuf;

use super::index_columns;
use super::outcome::{Layout, Outcome, Tally};
use super::text::{joined, printable, printable_path};
use crate::gate::{Assessment, Finding};
use crate::indices::IndexSet;

/// A longer path pushes its own line out of step, rather than widen them all.
const MAX_PATH_WIDTH: usize = 60;

pub(super) struct Table {
    path_width: usize,
    index_names: Option<Vec<String>>,
}

impl Table {
    pub fn new(paths: &[PathBuf], indices: Option<IndexSet>) -> Self {
        let widths = (paths.iter()).map(|path| printable_path(path).chars().count());
        Self {
            path_width: widths.fold("FILE".len(), usize::max).min(MAX_PATH_WIDTH),
            index_names: indices.map(index_columns::names),
        }
    }

    fn line(&self, out: &mut dyn Write, cells: [&str; 6]) -> io::Result<()> {
        let [path, verdict, action, score, rate, findings] = cells;
        let width = self.path_width;
        let line =
            format!("{path:width$}  {verdict:12}  {action:6}  {score:>5}  {rate:>3}  {findings}");
        writeln!(out, "{}", line.trim_end())
    }
}

impl Layout for Table {
    fn header(&self, out: &mut dyn Write) -> io::Result<()> {
        self.line(
            out,
            ["FILE", "VERDICT", "ACTION", "SCORE", "BPM", "FINDINGS"],
        )
    }

    fn row(&self, out: &mut dyn Write, outcome: &Outcome<'_>) -> io::Result<()> {
        let path = printable_path(outcome.path);
        let assessment = match &outcome.result {
            Ok(assessment) => assessment,
            Err(error) => {
                self.line(out, [&path, "unreadable", "-", "-", "-", error.code()])?;
                return writeln!(out, "    {}", printable(&error.to_string()));
            }
        };
        if assessment.check_patient {
            writeln!(out, "CHECK THE PATIENT: {path}")?;
        }
        let cells = [
            &path,
            assessment.verdict.name(),
            assessment.action.name(),
            &format!("{:.2}", assessment.score),
            &(assessment.heart_rate_bpm).map_or("-".into(), |rate| rate.to_string()),
            &joined(assessment.findings.iter().map(label), ", "),
        ];
        self.line(out, cells)?;
        for finding in &assessment.findings {
            writeln!(out, "    {}", printable(&finding.advice))?;
        }
        for assumption in &assessment.recording.assumptions {
            writeln!(out, "    note: {}", printable(assumption))?;
        }
        match &self.index_names {
            Some(names) => indices(out, assessment, names),
            None => Ok(()),
        }
    }

    fn footer(&self, out: &mut dyn Write, tally: &Tally) -> io::Result<()> {
        writeln!(
            out,
            "\n{} acceptable, {} unacceptable, {} unreadable",
            tally.acceptable, tally.unacceptable, tally.unreadable
        )
    }
}

fn label(finding: &Finding) -> String {
    match finding.electrodes.as_slice() {
        [] => finding.code.name().into(),
        electrodes => format!("{} ({})", finding.code.name(), joined(electrodes, " ")),
    }
}

/// A line for each index and a column for each lead.
fn indices(out: &mut dyn Write, assessment: &Assessment, names: &[String]) -> io::Result<()> {
    let width = names.iter().map(String::len).max().unwrap_or(0);
    let leads = || assessment.leads.iter().map(|report| report.name);
    let heads = joined(leads().map(|lead| format!("{lead:>7}")), " ");
    writeln!(out, "    {:width$} {heads}", "")?;
    let columns: Vec<_> = leads()
        .map(|lead| index_columns::values(assessment, lead, names))
        .collect();
    for (row, name) in names.iter().enumerate() {
        let cells = columns.iter().map(|column| match &column[row] {
            value if value.is_null() => format!("{:>7}", "-"),
            value => match value.as_f64().filter(|_| value.is_f64()) {
                Some(number) => format!("{number:7.3}"),
                None => format!("{:>7}", value.to_string()),
            },
        });
        writeln!(out, "    {name:width$} {}", joined(cells, " "))?;
    }
    Ok(())
}
