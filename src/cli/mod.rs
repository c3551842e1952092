//! The command line: a file per command.

mod assess;
mod convert;
mod destination;
mod evaluate;
mod hints;
mod model;
mod train;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// What a command fails with: a message for the user.
type Failure = Box<dyn std::error::Error + Send + Sync>;

/// The exit code of a command that could not do its job.
const EXIT_FAILED: u8 = 2;

/// Says whether a 12-lead ECG is good enough to read and, if not, which electrode to fix.
#[derive(Parser)]
#[command(name = "ecg-gate", version)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    Assess(assess::Arguments),
    Convert(convert::Arguments),
    Train(train::Arguments),
    Evaluate(evaluate::Arguments),
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let outcome: Result<ExitCode, Failure> = match Arguments::parse().command {
        Some(Command::Assess(arguments)) => assess::run(arguments),
        Some(Command::Convert(arguments)) => convert::run(arguments),
        Some(Command::Train(arguments)) => train::run(arguments),
        Some(Command::Evaluate(arguments)) => evaluate::run(arguments),
        None => Err("name a command; see --help".into()),
    };
    outcome.unwrap_or_else(|failure| {
        eprintln!("error: {failure}");
        ExitCode::from(EXIT_FAILED)
    })
}
