//! `ecg-gate assess`: files and folders, without a server.

mod csv;
mod index_columns;
mod jsonl;
mod outcome;
mod plot_names;
mod table;
mod text;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

use super::hints::HintArguments;
use super::{Failure, model};
use crate::formats::{Hints, files};
use crate::gate::{Assessment, Gate, Options};
use crate::indices::IndexSet;
use crate::language::{ElectrodeLabels, Wording};
use crate::recording::{Lead, Recording};
use crate::report;
use outcome::{Layout, Outcome, Tally};
use text::printable_path;

/// Results are printed a batch at a time, which keeps them in order and memory bounded.
const FILES_PER_THREAD: usize = 32;

/// Judge files and folders of ECGs, without a server
///
/// Exits with 0 if all are acceptable, 1 if some are unacceptable, and 2 if some could not be read.
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// ECG files, or folders to search for them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// How to print the results
    #[arg(long, env = "ECG_GATE_FORMAT", value_enum, default_value_t = Format::Table)]
    format: Format,

    /// Draw each recording as an SVG file in this folder
    #[arg(long, env = "ECG_GATE_PLOT", value_name = "DIR")]
    plot: Option<PathBuf>,

    /// An embedded model's name, or a file that `train` wrote
    #[arg(
        long,
        env = "ECG_GATE_MODEL",
        value_name = "NAME|FILE",
        default_value = "default"
    )]
    model: PathBuf,

    /// The lowest acceptable score, from 0 to 1 [default: the model's]
    #[arg(long, env = "ECG_GATE_THRESHOLD", value_name = "SCORE", value_parser = model::threshold)]
    threshold: Option<f64>,

    /// Print each lead's indices; `all` adds the costly entropies
    #[arg(long, env = "ECG_GATE_INDICES", value_name = "SET", value_parser = index_set())]
    indices: Option<IndexSet>,

    /// The leads that the device should deliver [default: --leads, or else all twelve]
    #[arg(long, env = "ECG_GATE_EXPECTED_LEADS", value_name = "LEADS")]
    #[arg(value_delimiter = ',', value_parser = lead)]
    expected_leads: Option<Vec<Lead>>,

    /// The language of the advice, the notes and the plots, such as es or pt-BR
    #[arg(
        long,
        env = "ECG_GATE_LANGUAGE",
        value_name = "TAG",
        default_value = "en"
    )]
    language: String,

    /// Whose names for the electrodes to use in them
    #[arg(
        long,
        env = "ECG_GATE_ELECTRODE_LABELS",
        value_enum,
        default_value = "aha"
    )]
    electrode_labels: ElectrodeLabels,

    #[command(flatten)]
    hints: HintArguments,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// For people
    Table,
    /// One JSON object a line, with the fields of the API
    Jsonl,
    /// One row a recording
    Csv,
}

fn index_set() -> impl TypedValueParser<Value = IndexSet> {
    PossibleValuesParser::new(["standard", "all"]).map(|name| match name.as_str() {
        "all" => IndexSet::All,
        _ => IndexSet::Standard,
    })
}

fn lead(name: &str) -> Result<Lead, &'static str> {
    Lead::from_name(name.trim()).ok_or("give leads among I, II, III, aVR, aVL, aVF and V1-V6")
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let hints = Hints::from(arguments.hints);
    let stated_leads =
        (hints.leads.as_ref()).map(|leads| leads.iter().flatten().copied().collect());
    let judge = Judge {
        gate: model::load(&arguments.model)?,
        options: Options {
            indices: arguments.indices.unwrap_or_default(),
            expected_leads: arguments.expected_leads.or(stated_leads),
            threshold: arguments.threshold,
        },
        hints,
        wording: Wording::new(&arguments.language, arguments.electrode_labels),
    };
    let paths = files::discover(&arguments.paths);
    if paths.is_empty() {
        return Err(
            "there are no recordings in those folders; name a file to read it anyway".into(),
        );
    }
    let plots = match &arguments.plot {
        Some(folder) => {
            fs::create_dir_all(folder).map_err(|error| {
                format!("cannot make the folder {}: {error}", printable_path(folder))
            })?;
            plot_names::unique(folder, &paths)
        }
        None => Vec::new(),
    };
    let layout: &dyn Layout = match arguments.format {
        Format::Table => &table::Table::new(&paths, arguments.indices),
        Format::Jsonl => &jsonl::JsonLines,
        Format::Csv => &csv::Csv::new(arguments.indices),
    };
    let mut tally = Tally::default();
    match judge.print_all(&paths, &plots, layout, &mut tally) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot print the results: {error}").into())
        }
        _ => Ok(tally.exit_code()),
    }
}

struct Judge {
    gate: Gate,
    hints: Hints,
    options: Options,
    wording: Wording,
}

impl Judge {
    fn print_all(
        &self,
        paths: &[PathBuf],
        plots: &[PathBuf],
        layout: &dyn Layout,
        tally: &mut Tally,
    ) -> io::Result<()> {
        let mut output = io::stdout().lock();
        layout.header(&mut output)?;
        let progress = progress_bar(paths.len());
        let batch_size = FILES_PER_THREAD * rayon::current_num_threads();
        for start in (0..paths.len()).step_by(batch_size) {
            let outcomes: Vec<_> = (start..paths.len().min(start + batch_size))
                .into_par_iter()
                .map(|index| self.assess(&paths[index], plots.get(index).map(PathBuf::as_path)))
                .inspect(|_| progress.inc(1))
                .collect();
            let mut rows = Vec::new();
            for outcome in &outcomes {
                tally.add(outcome);
                layout.row(&mut rows, outcome)?;
                if let Some((plot, Err(error))) = &outcome.plot {
                    let plot = printable_path(plot);
                    progress.suspend(|| eprintln!("error: cannot write {plot}: {error}"));
                }
            }
            progress.suspend(|| output.write_all(&rows))?;
        }
        progress.finish_and_clear();
        layout.footer(&mut output, tally)?;
        output.flush()
    }

    fn assess<'a>(&self, path: &'a Path, plot_path: Option<&'a Path>) -> Outcome<'a> {
        let mut plot = None;
        let result = files::read(path, &self.hints).map(|recording| {
            let assessment = self
                .gate
                .assess(&recording, &self.options)
                .reworded(&self.wording);
            plot = plot_path.map(|to| (to, self.draw(&recording, &assessment, to)));
            assessment
        });
        Outcome { path, result, plot }
    }

    /// The judged window at `path`, and beside it the stretch of each finding outside that window.
    fn draw(&self, recording: &Recording, assessment: &Assessment, path: &Path) -> io::Result<()> {
        let sheets = report::sheets(recording, assessment, &self.wording);
        sheets
            .into_iter()
            .enumerate()
            .try_for_each(|(number, sheet)| match number {
                0 => fs::write(path, sheet.svg),
                _ => fs::write(
                    path.with_extension(format!("from-{:.0}s.svg", sheet.start_s)),
                    sheet.svg,
                ),
            })
    }
}

/// A bar on standard error, shown only if that is a terminal.
fn progress_bar(files: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} recordings, {eta} left")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(files as u64)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}
