//! `ecg-gate synth`: a synthetic recording, as a file that the gate reads.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::destination::Destination;
use super::{Failure, print};
use crate::formats::json;
use crate::recording::SAMPLE_RATES_HZ;
use crate::synth::faults::Setting;
use crate::synth::{Fault, Heart, export};

/// Make a synthetic 12-lead ECG
///
/// It shows a healthy heart, cleanly recorded unless --fault is given. The same flags always give
/// the same samples.
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Picks the shape of the beat, the rhythm and the noise
    #[arg(long, env = "ECG_GATE_SEED", default_value_t = Heart::default().seed)]
    seed: u64,

    /// Mean beats a minute, from 30 to 250
    #[arg(long, env = "ECG_GATE_HEART_RATE_BPM", value_name = "BPM")]
    #[arg(default_value_t = Heart::default().heart_rate_bpm)]
    #[arg(value_parser = |text: &str| within(text, Heart::RATES_BPM))]
    heart_rate_bpm: f64,

    /// Length in seconds, from 5 to 600
    #[arg(long, env = "ECG_GATE_DURATION_S", value_name = "SECONDS")]
    #[arg(default_value_t = Heart::default().duration_s)]
    #[arg(value_parser = |text: &str| within(text, Heart::DURATIONS_S))]
    duration_s: f64,

    /// Samples a second, from 100 to 8000
    #[arg(long, env = "ECG_GATE_SAMPLE_RATE_HZ", value_name = "HZ")]
    #[arg(default_value_t = Heart::default().sample_rate_hz)]
    #[arg(value_parser = |text: &str| within(text, SAMPLE_RATES_HZ))]
    sample_rate_hz: f64,

    /// Something that goes wrong; repeat the flag for several
    #[arg(long, value_enum, value_delimiter = ',')]
    fault: Vec<Fault>,

    /// How hard the faults strike, from 0.25 to 4, where 1 is as described
    #[arg(
        long,
        env = "ECG_GATE_STRENGTH",
        value_name = "FACTOR",
        default_value_t = 1.0
    )]
    #[arg(value_parser = |text: &str| within(text, 0.25..=4.0))]
    strength: f64,

    /// What to write [default: as the output's extension says, or else json]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// The file to write, in place of standard output
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The API's JSON
    Json,
    /// A column of seconds, and one of mV for each lead
    Csv,
    /// A .hea and a .dat file, named after the output
    Wfdb,
}

impl Format {
    fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_lowercase().as_str() {
            "csv" => Some(Self::Csv),
            "hea" | "dat" => Some(Self::Wfdb),
            _ => None,
        }
    }
}

fn within(text: &str, range: RangeInclusive<f64>) -> Result<f64, String> {
    (text.parse().ok().filter(|number| range.contains(number)))
        .ok_or_else(|| format!("give a number from {} to {}", range.start(), range.end()))
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let heart = Heart {
        seed: arguments.seed,
        heart_rate_bpm: arguments.heart_rate_bpm,
        duration_s: arguments.duration_s,
        sample_rate_hz: arguments.sample_rate_hz,
    };
    let recording = (arguments.fault.iter()).fold(heart.record(), |recording, fault| {
        let setting = Setting {
            strength: arguments.strength,
            ..Setting::typical(heart.seed)
        };
        fault.apply_in(&recording, setting)
    });
    let output = arguments.output.as_deref();
    let write = |content: &[u8]| match output {
        Some(path) => Destination::reserve(path)?.write(content),
        None => print(content),
    };
    match arguments.format.or_else(|| Format::of(output?)) {
        Some(Format::Json) | None => {
            let mut content = Vec::new();
            json::write(&mut content, recording.sample_rate_hz(), recording.leads())?;
            write(&content)?;
        }
        Some(Format::Csv) => write(export::csv(&recording).as_bytes())?,
        Some(Format::Wfdb) => {
            let path =
                output.ok_or("a WFDB record is two files; name it with --output NAME.hea")?;
            let (header, samples) = export::wfdb(&recording, record_name(path)?);
            let reserve = |extension| Destination::reserve(&path.with_extension(extension));
            let (header_file, signal_file) = (reserve("hea")?, reserve("dat")?);
            signal_file.write(&samples)?;
            header_file.write(header.as_bytes())?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn record_name(path: &Path) -> Result<&str, &'static str> {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
    (path.file_stem().and_then(|stem| stem.to_str()))
        .filter(|name| name.chars().all(is_allowed))
        .ok_or("a WFDB record's name may hold only letters, digits, _ and -; change --output")
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;
    use crate::formats::{Hints, files};

    #[derive(Parser)]
    struct Command {
        #[command(flatten)]
        arguments: Arguments,
    }

    fn synth(flags: &[&str]) -> Result<ExitCode, Failure> {
        run(Command::try_parse_from([&["synth"], flags].concat())?.arguments)
    }

    #[test]
    fn every_format_is_read_back_with_no_hints() {
        let folder = tempfile::tempdir().unwrap();
        let heart = Heart {
            seed: 4,
            duration_s: 5.0,
            sample_rate_hz: 360.0,
            ..Heart::default()
        };
        let expected = Fault::Dropout.apply(&heart.record(), 4);
        for (name, format) in [("a.json", "json"), ("a.csv", "csv"), ("a.hea", "wfdb")] {
            let path = folder.path().join(name);
            let flags = "--seed 4 --duration-s 5 --sample-rate-hz 360 --fault dropout --output";
            synth(&flags.split(' ').chain(path.to_str()).collect::<Vec<_>>()).unwrap();
            let found = files::read(&path, &Hints::default()).unwrap();
            assert_eq!((found.format(), found.sample_rate_hz()), (format, 360.0));
            assert_eq!((found.leads().count(), found.sample_count()), (12, 1800));
            for (lead, expected) in expected.leads() {
                let agree = |(a, b): (&f64, &f64)| (a - b).abs() < 6e-4 || a.is_nan() && b.is_nan();
                assert!(found.lead(lead).unwrap().iter().zip(expected).all(agree));
            }
        }
    }

    #[test]
    fn bad_flags_are_refused_with_the_cure() {
        for (flags, cure) in [
            (["--heart-rate-bpm", "300"], "from 30 to 250"),
            (["--duration-s", "NaN"], "from 5 to 600"),
            (["--format", "wfdb"], "--output NAME.hea"),
            (["--output", "two words.hea"], "only letters"),
        ] {
            let refusal = synth(&flags).unwrap_err().to_string();
            assert!(refusal.contains(cure), "{refusal}");
        }
    }
}
