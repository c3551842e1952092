//! The library on one core: assessments, their worst cases, and the JSON reader.
//!
//! `cargo bench --bench engine` times the Challenge records in `$ECG_GATE_SHARED` or `../shared`.

#[allow(dead_code, reason = "other benchmarks use more of it")]
#[path = "common/challenge.rs"]
mod challenge;

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

use challenge::{ANTROPY_RECORDS, Files};
use ecg_gate::{Gate, Heart, Hints, IndexSet, Lead, Options, Recording, Upload};
use rand::{RngExt, SeedableRng};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const ROUNDS: usize = 31;

fn main() -> Result<()> {
    let read = |Files { header, signal, .. }: &Files| {
        ecg_gate::read(
            &[Upload::new(header), Upload::new(signal)],
            &Hints::default(),
        )
    };
    let records =
        (challenge::records().iter().map(read)).collect::<std::result::Result<Vec<_>, _>>()?;
    let default_ms = median(|| assessment_ms(&records, IndexSet::Standard));
    let all_ms = median(|| assessment_ms(&records[..ANTROPY_RECORDS], IndexSet::All));
    let none_ms = median(|| assessment_ms(&records, IndexSet::None));
    println!("with indices=none: {none_ms:.2} ms");
    println!("default assessment: {default_ms:.2} ms\nwith indices=all: {all_ms:.2} ms");
    for (name, recording) in hard_cases(&records)? {
        let [standard, all] = [IndexSet::Standard, IndexSet::All]
            .map(|set| times_the_usual(&recording, &records[..ANTROPY_RECORDS], set));
        println!("{name}: {standard:.1} x the usual time; with indices=all {all:.1} x");
    }
    let json = as_json(&records[0]);
    let read = || ecg_gate::read(&[Upload::new(&json)], &Hints::default());
    read()?;
    let read_ms = median(|| elapsed_ms(read));
    println!(
        "JSON of {} kB: {read_ms:.2} ms, {:.0} MB/s",
        json.len() / 1000,
        json.len() as f64 / read_ms / 1e3
    );
    Ok(())
}

fn median(mut measure: impl FnMut() -> f64) -> f64 {
    let mut values = [(); ROUNDS].map(|()| measure());
    values.sort_by(f64::total_cmp);
    values[ROUNDS / 2]
}

fn elapsed_ms<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    drop(black_box(work()));
    start.elapsed().as_secs_f64() * 1e3
}

/// The mean time to assess one of `records`.
fn assessment_ms(records: &[Recording], indices: IndexSet) -> f64 {
    let (gate, mut options) = (Gate::default(), Options::default());
    options.indices = indices;
    let times_ms = (records.iter()).map(|record| elapsed_ms(|| gate.assess(record, &options)));
    times_ms.sum::<f64>() / records.len() as f64
}

/// Both are timed in each round, so that a machine's changing pace cancels out.
fn times_the_usual(hard: &Recording, usual: &[Recording], indices: IndexSet) -> f64 {
    median(|| assessment_ms(std::slice::from_ref(hard), indices) / assessment_ms(usual, indices))
}

fn hard_cases(records: &[Recording]) -> Result<Vec<(&'static str, Recording)>> {
    let mut random = rand_pcg::Pcg64Mcg::seed_from_u64(0);
    let made = |length: usize, sample: &mut dyn FnMut(usize) -> f64| {
        Recording::new(
            500.0,
            Lead::ALL.map(|lead| (lead, (0..length).map(&mut *sample).collect())),
        )
    };
    let spliced = Lead::ALL.map(|lead| {
        (
            lead,
            records[..10]
                .iter()
                .filter_map(|record| record.lead(lead))
                .flatten()
                .copied()
                .collect(),
        )
    });
    let lasting = |duration_s| {
        Heart {
            duration_s,
            ..Heart::default()
        }
        .record()
    };
    Ok(vec![
        ("flat", made(5000, &mut |_| 0.0)?),
        (
            "50 Hz hum",
            made(5000, &mut |index| {
                (index as f64 * std::f64::consts::TAU / 10.0).sin()
            })?,
        ),
        (
            "square pulses",
            made(5000, &mut |index| f64::from(index % 500 < 100))?,
        ),
        (
            "white noise",
            made(5000, &mut |_| random.random_range(-1.0..1.0))?,
        ),
        (
            "250 beats a minute",
            Heart {
                heart_rate_bpm: 250.0,
                ..Heart::default()
            }
            .record(),
        ),
        (
            "1000 Hz",
            Heart {
                sample_rate_hz: 1000.0,
                ..Heart::default()
            }
            .record(),
        ),
        ("1 minute", lasting(60.0)),
        ("10 minutes", lasting(600.0)),
        ("100 s", Recording::new(500.0, spliced)?),
        (
            "100 s of white noise",
            made(50_000, &mut |_| random.random_range(-1.0..1.0))?,
        ),
    ])
}

fn as_json(recording: &Recording) -> Vec<u8> {
    let leads: serde_json::Map<_, _> = (recording.leads())
        .map(|(lead, samples)| (lead.to_string(), samples.into()))
        .collect();
    serde_json::json!({"sample_rate_hz": 500, "unit": "mV", "leads": leads})
        .to_string()
        .into_bytes()
}
