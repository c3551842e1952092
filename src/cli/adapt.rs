//! `ecg-gate adapt`

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::destination::Destination;
use super::hints::HintArguments;
use super::{Failure, model};
use crate::gate::model::embedded::DEFAULT_MODEL;
use crate::training::adaptation;
use crate::training::dataset::LabelledFolder;
use crate::training::recipe::CrossValidation;

/// Adapt the default model to your reviewers' verdicts, and say whether that helped
///
/// It needs about a hundred reviewed recordings and no other data. Only the score changes: every
/// check and the watch over the patient stay as they are.
#[derive(Debug, clap::Args)]
pub(super) struct Arguments {
    /// A folder with acceptable/ and unacceptable/, as `export` writes it
    folder: PathBuf,

    /// The model file to write
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,

    /// The name that assessments report
    #[arg(long, default_value = "adapted", value_parser = model::name)]
    name: String,

    /// The model to start from
    #[arg(long, value_name = "NAME|FILE", default_value = DEFAULT_MODEL)]
    base: PathBuf,

    #[command(flatten)]
    plan: CrossValidation,

    #[command(flatten)]
    hints: HintArguments,
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let base = model::load(&arguments.base)?;
    let folder = LabelledFolder::open(&arguments.folder, &arguments.hints.into())?;
    let destination = Destination::reserve(&arguments.output)?;
    let (mut file, comparison) = adaptation::adapt(base.file(), &folder, arguments.plan)?;
    file.name = arguments.name;
    model::save(&file, &destination)?;
    let (plan, records) = (arguments.plan, comparison.after.records);
    write!(
        io::stdout(),
        "\n{plan}, on {records} reviews\n\n{comparison}"
    )?;
    Ok(ExitCode::SUCCESS)
}
