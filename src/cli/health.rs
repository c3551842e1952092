//! `ecg-gate health`: a readiness probe for images that have no curl.

use std::io::{self, BufRead, BufReader, Write};
use std::net::TcpStream;
use std::process::ExitCode;
use std::time::Duration;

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
        Ok(status) if status.starts_with("HTTP/1.1 200") => return ExitCode::SUCCESS,
        Ok(status) => eprintln!("not ready: {}", status.trim_end()),
        Err(error) => eprintln!("no answer from {}: {error}", listen.address),
    }
    // Docker reserves 2, which the other commands fail with.
    ExitCode::FAILURE
}

fn readiness_status(address: &str) -> io::Result<String> {
    let mut stream = TcpStream::connect(address)?;
    stream.set_read_timeout(Some(DEADLINE))?;
    stream.write_all(b"GET /readyz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n")?;
    let mut status = String::new();
    BufReader::new(stream).read_line(&mut status)?;
    Ok(status)
}
