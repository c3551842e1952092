//! The Challenge records that `tools/peer_speed.py` times the Python peers on.

use std::path::PathBuf;
use std::{env, fs};

/// The script gives NeuroKit2 all of them, and antropy the first few.
const RECORDS: usize = 40;
pub const ANTROPY_RECORDS: usize = 5;

pub struct Files {
    pub name: String,
    pub header: Vec<u8>,
    pub signal: Vec<u8>,
}

pub fn shared() -> PathBuf {
    env::var_os("ECG_GATE_SHARED").map_or(PathBuf::from("../shared"), PathBuf::from)
}

pub fn records() -> Vec<Files> {
    let read = |name: &str| {
        let path = shared().join("data/cinc2011").join(name);
        fs::read(&path)
            .unwrap_or_else(|error| panic!("{}: {error}; set ECG_GATE_SHARED", path.display()))
    };
    let names = String::from_utf8(read("RECORDS-acceptable")).unwrap();
    let files = |name: &str| Files {
        name: name.into(),
        header: read(&format!("{name}.hea")),
        signal: read(&format!("{name}.dat")),
    };
    names.split_whitespace().take(RECORDS).map(files).collect()
}
