//! `--format csv`: a row for each recording, safe to open in a spreadsheet.

use std::collections::BTreeSet;
use std::io::{self, Write};

use serde_json::Value;

use super::index_columns;
use super::outcome::{Layout, Outcome};
use super::text::{joined, printable};
use crate::gate::Assessment;
use crate::indices::IndexSet;
use crate::recording::Lead;

type Column = (&'static str, fn(&Assessment) -> String);

const COLUMNS: &[Column] = &[
    ("verdict", |it| it.verdict.name().into()),
    ("action", |it| it.action.name().into()),
    ("score", |it| it.score.to_string()),
    ("heart_rate_bpm", |it| joined(it.heart_rate_bpm, "")),
    ("findings", |it| {
        joined(it.findings.iter().map(|finding| finding.code.name()), " ")
    }),
    ("electrodes", |it| {
        let named = it.findings.iter().flat_map(|finding| &finding.electrodes);
        joined(named.collect::<BTreeSet<_>>(), " ")
    }),
    ("unusable_leads", |it| {
        let unusable = it.leads.iter().filter(|lead| !lead.usable);
        joined(unusable.map(|lead| lead.name), " ")
    }),
    ("advice", |it| {
        joined(it.findings.iter().map(|finding| &finding.advice), " ")
    }),
    ("format", |it| it.recording.format.clone()),
    ("sample_rate_hz", |it| {
        it.recording.sample_rate_hz.to_string()
    }),
    ("duration_s", |it| it.recording.duration_s.to_string()),
    ("window_start_s", |it| {
        it.recording.window.start_s.to_string()
    }),
    ("assumptions", |it| it.recording.assumptions.join(" | ")),
    ("model", |it| it.model.name.clone()),
    ("model_version", |it| it.model.version.clone()),
];

pub(super) struct Csv {
    index_names: Vec<String>,
}

impl Csv {
    pub fn new(indices: Option<IndexSet>) -> Self {
        Self {
            index_names: indices.map(index_columns::names).unwrap_or_default(),
        }
    }

    fn index_cells(&self, assessment: Option<&Assessment>, lead: Lead) -> Vec<String> {
        let Some(assessment) = assessment.filter(|_| !self.index_names.is_empty()) else {
            return vec![String::new(); self.index_names.len()];
        };
        let cell = |value: Value| joined((!value.is_null()).then_some(value), "");
        let values = index_columns::values(assessment, lead, &self.index_names);
        values.into_iter().map(cell).collect()
    }
}

impl Layout for Csv {
    fn header(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut names = vec!["path".to_owned()];
        names.extend(COLUMNS.iter().map(|&(name, _)| name.to_owned()));
        names.extend(["plot", "error_code", "error"].map(String::from));
        for lead in Lead::ALL {
            names.extend(self.index_names.iter().map(|name| format!("{lead}_{name}")));
        }
        // Last, so that no earlier column moves.
        names.push("check_patient".into());
        write_record(out, &names)
    }

    fn row(&self, out: &mut dyn Write, outcome: &Outcome<'_>) -> io::Result<()> {
        let (assessment, error) = (outcome.result.as_ref().ok(), outcome.result.as_ref().err());
        let mut cells = vec![outcome.path.display().to_string()];
        cells.extend((COLUMNS.iter()).map(|(_, cell)| assessment.map(cell).unwrap_or_default()));
        cells.extend([
            joined(outcome.written_plot().map(|plot| plot.display()), ""),
            joined(error.map(|error| error.code()), ""),
            joined(error, ""),
        ]);
        for cell in &mut cells {
            *cell = inert(cell);
        }
        // These are numbers, whose sign must stay a sign.
        cells.extend((Lead::ALL.into_iter()).flat_map(|lead| self.index_cells(assessment, lead)));
        cells.push(joined(assessment.map(|it| it.check_patient), ""));
        write_record(out, &cells)
    }
}

/// `text` with an apostrophe wherever a spreadsheet would start a formula: at its start, and after
/// a semicolon, at which spreadsheets in much of Europe split a row.
fn inert(text: &str) -> String {
    let text = printable(text);
    let guard = |part: &str| {
        let is_formula = (part.trim_start_matches([' ', '"'])).starts_with(['=', '+', '-', '@']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    joined(text.split(';').map(guard), ";")
}

fn write_record(out: &mut dyn Write, cells: &[String]) -> io::Result<()> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(cells)?;
    // Written apart from the CSV writer, whose errors would hide a closed pipe.
    out.write_all(&writer.into_inner().map_err(|error| error.into_error())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_become_text_and_the_rest_is_left_alone() {
        for (text, cell) in [
            ("=1+1", "'=1+1"),
            (" @SUM(A1)", "' @SUM(A1)"),
            ("-a;+b;c", "'-a;'+b;c"),
            ("\t=1", r"\t=1"),
            ("ward-3/a=b.hea", "ward-3/a=b.hea"),
        ] {
            assert_eq!(inert(text), cell);
        }
    }
}
