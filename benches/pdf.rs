//! How long reading a PDF takes, on one core.
//!
//! `cargo bench --bench pdf` times each PDF in `formats/pdf` of `$ECG_GATE_SHARED` or `../shared`.

use std::error::Error;
use std::hint::black_box;
use std::path::PathBuf;
use std::time::Instant;
use std::{env, fs};

use ecg_gate::{Hints, Upload};

const ROUNDS: usize = 21;

fn main() -> Result<(), Box<dyn Error>> {
    let shared = env::var_os("ECG_GATE_SHARED").unwrap_or("../shared".into());
    let folder = PathBuf::from(shared).join("formats/pdf");
    let entries = fs::read_dir(&folder)
        .map_err(|error| format!("{}: {error}; set ECG_GATE_SHARED", folder.display()))?;
    let mut entries = entries.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let bytes = fs::read(entry.path())?;
        let mut times = Vec::new();
        for _ in 0..ROUNDS {
            let start = Instant::now();
            black_box(ecg_gate::read(&[Upload::new(&bytes)], &Hints::default())?);
            times.push(start.elapsed());
        }
        times.sort();
        let (name, median) = (entry.file_name(), times[ROUNDS / 2]);
        println!(
            "{}, {} kB: {median:.1?}",
            name.display(),
            bytes.len() / 1000
        );
    }
    Ok(())
}
