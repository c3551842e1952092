//! `ecg-gate convert`: any readable file as the API's JSON.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::Failure;
use super::hints::HintArguments;
use crate::formats::{Hints, files, json};

/// Print a recording as the API's JSON, in mV
///
/// Only the samples and their rate are printed, so the result names no patient. Whatever had to be
/// assumed goes to standard error.
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// An ECG file in any supported format; for a WFDB record, any of its files
    file: PathBuf,

    #[command(flatten)]
    hints: HintArguments,
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let hints = Hints::from(arguments.hints);
    let set = files::decode(&arguments.file, &hints)
        .and_then(|decoded| decoded.into_leads(&hints))
        .map_err(|error| format!("{}: {error}", arguments.file.display()))?;
    for assumption in &set.assumptions {
        eprintln!("note: {assumption}");
    }
    let leads = set.leads.iter().map(|(lead, mv)| (*lead, &mv[..]));
    let mut output = BufWriter::new(io::stdout().lock());
    match json::write(&mut output, set.sample_rate_hz, leads).and_then(|()| output.flush()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(ExitCode::SUCCESS),
    }
}
