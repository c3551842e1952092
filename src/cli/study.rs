//! `ecg-gate study`: repeats one of the papers' experiments on complexity.

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use super::destination::Destination;
use super::{Failure, print};
use crate::training::TrainingError;
use crate::training::studies::Study;

/// Repeat a paper's study of complexity and noise, and print its tables as Markdown
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The study to run
    #[arg(value_enum)]
    study: Study,

    /// The folder that holds PhysioNet's nstdb, and mitdb or cinc2011 as the study needs
    #[arg(
        long,
        env = "ECG_GATE_DATA",
        value_name = "FOLDER",
        default_value = "../shared/data"
    )]
    data: PathBuf,

    /// Draw the plots as SVG files in this folder
    #[arg(long, value_name = "FOLDER")]
    plots: Option<PathBuf>,

    /// Signals for each figure [default: as many as in the paper]
    #[arg(long, value_parser = clap::value_parser!(u16).range(2..=1000))]
    repeats: Option<u16>,

    /// Picks the hearts and the noise
    #[arg(long, env = "ECG_GATE_SEED", default_value_t = 1)]
    seed: u64,
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    if let Some(folder) = &arguments.plots {
        fs::create_dir_all(folder).map_err(|error| TrainingError::at(folder, error))?;
    }
    let repeats = arguments.repeats.map(usize::from);
    let report = arguments
        .study
        .run(&arguments.data, arguments.seed, repeats)?;
    print(report.markdown.as_bytes())?;
    if let Some(folder) = &arguments.plots {
        for (name, chart) in &report.charts {
            let path = folder.join(name).with_extension("svg");
            Destination::reserve(&path)?.write(chart.to_svg().as_bytes())?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
