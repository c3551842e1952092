//! `ecg-gate completions`

use std::process::ExitCode;

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Failure, print};

/// Print a script with which a shell completes commands and flags
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The shell that will read it
    shell: Shell,
}

pub(super) fn run(Arguments { shell }: Arguments) -> Result<ExitCode, Failure> {
    // Collected first, since the generator panics if its reader leaves early.
    let mut script = Vec::new();
    clap_complete::generate(
        shell,
        &mut super::Arguments::command(),
        "ecg-gate",
        &mut script,
    );
    // For bash, clap_complete 4.6 spells the hyphen in two ways, and then finds no command's flags.
    let script = String::from_utf8(script)?.replace("ecg__subcmd__gate", "ecg__gate");
    print(script.as_bytes())?;
    Ok(ExitCode::SUCCESS)
}
