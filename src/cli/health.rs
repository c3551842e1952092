//! `ecg-gate health`: a readiness probe for images that have no curl.

use std::process::ExitCode;
use std::time::Duration;

use ureq::Agent;
use ureq::http::StatusCode;

use crate::http::Listen;

const DEADLINE: Duration = Duration::from_secs(4);

/// Ask a running service whether it is ready; exit with 0 if so, and 1 if not
#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    listen: Listen,
}

pub(super) fn run(Arguments { listen }: Arguments) -> ExitCode {
    match readiness_status(&listen.address) {
        Ok(StatusCode::OK) => return ExitCode::SUCCESS,
        Ok(status) => eprintln!("not ready: {status}"),
        Err(error) => eprintln!("no answer from {}: {error}", listen.address),
    }
    // Docker reserves 2, which the other commands fail with.
    ExitCode::FAILURE
}

fn readiness_status(address: &str) -> Result<StatusCode, ureq::Error> {
    let agent = Agent::config_builder()
        .timeout_global(Some(DEADLINE))
        .http_status_as_error(false)
        .max_redirects(0)
        // A container often inherits HTTP_PROXY, and a proxy cannot reach its loopback.
        .proxy(None)
        .build()
        .new_agent();
    Ok(agent
        .get(format!("http://{address}/readyz"))
        .call()?
        .status())
}
