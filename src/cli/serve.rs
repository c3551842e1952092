//! `ecg-gate serve`: the HTTP service.

use std::path::PathBuf;
use std::process::ExitCode;

use super::database::DatabaseArgument;
use super::{Failure, model};
use crate::gate::embedded::DEFAULT_MODEL;
use crate::http::{self, Settings};

/// Run the HTTP service (the default command)
#[derive(clap::Args)]
#[group(skip)]
pub(super) struct Arguments {
    #[command(flatten)]
    database: DatabaseArgument,

    /// The model for requests that name none: an embedded one, or a file from `ecg-gate train`
    #[arg(
        long,
        env = "ECG_GATE_MODEL",
        value_name = "NAME_OR_FILE",
        default_value = DEFAULT_MODEL
    )]
    model: PathBuf,

    /// The lowest acceptable score, from 0 to 1, unless a request gives one [default: the model's]
    #[arg(long, env = "ECG_GATE_THRESHOLD", value_name = "SCORE", value_parser = model::threshold)]
    threshold: Option<f64>,

    #[command(flatten)]
    settings: Settings,
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let gate = model::load(&arguments.model)?;
    http::serve(
        arguments.settings,
        &arguments.database.settings()?,
        gate,
        arguments.threshold,
    )?;
    Ok(ExitCode::SUCCESS)
}
