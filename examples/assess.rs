//! Judges a recording inside your own program, with no server, runtime or database.
//!
//! ```sh
//! cargo run --no-default-features --example assess                   # a synthetic recording
//! cargo run --no-default-features --example assess -- ecg.dcm        # a file in any format
//! cargo run --no-default-features --example assess -- r.hea r.dat    # a WFDB record
//! ```

use std::error::Error;
use std::process::ExitCode;

use ecg_gate::{Action, Gate, Heart, Hints, Lead, Options, Recording, RecordingError, Upload};

fn main() -> ExitCode {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    let recording = match paths.as_slice() {
        [] => from_samples().map_err(Box::from),
        paths => from_files(paths),
    };
    match recording {
        Ok(recording) => {
            judge(&recording);
            ExitCode::SUCCESS
        }
        // Only input that cannot be read is an error, and the message says how to cure it.
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Samples in mV, as an app gets them from its device. Here V3 has come off.
fn from_samples() -> Result<Recording, RecordingError> {
    let device = Heart::default().record();
    let leads_mv = device.leads().map(|(lead, samples_mv)| match lead {
        Lead::V3 => (lead, vec![0.0; samples_mv.len()]),
        _ => (lead, samples_mv.to_vec()),
    });
    Recording::new(device.sample_rate_hz(), leads_mv)
}

/// The library does no I/O: it takes bytes, and tells their format from the content.
fn from_files(paths: &[String]) -> Result<Recording, Box<dyn Error>> {
    let contents: Vec<_> = paths.iter().map(std::fs::read).collect::<Result<_, _>>()?;
    let uploads: Vec<_> = (paths.iter().zip(&contents))
        .map(|(path, bytes)| Upload::named(path, bytes))
        .collect();
    // Hints give the rate, unit or leads of a file that does not state them.
    Ok(ecg_gate::read(&uploads, &Hints::default())?)
}

fn judge(recording: &Recording) {
    // Make one gate and keep it: it may be shared among threads.
    let gate = Gate::default();
    let assessment = gate.assess(recording, &Options::default());
    let instruction = match assessment.action {
        Action::Accept => "Good to send",
        Action::Review => "Check before sending",
        Action::Retake => "Record again",
    };
    println!("{instruction} (score {:.2})", assessment.score);
    for finding in &assessment.findings {
        println!("- {}", finding.advice);
    }
}
