//! The server's CPU time for one upload, with HTTP, parsing and storage, beside the Python peers
//! and the first release.
//!
//! `cargo bench --bench upload` posts the Challenge records in `$ECG_GATE_SHARED` or `../shared` to
//! 127.0.0.1. `$PEER_PYTHON` names a Python that has neurokit2 and antropy, and
//! `$ECG_GATE_TEST_RELEASED` an optimised binary of the first release.

#[path = "common/challenge.rs"]
mod challenge;
#[allow(dead_code, reason = "other benchmarks use more of it")]
#[path = "common/process.rs"]
mod process;
#[allow(dead_code, unused_imports, reason = "the tests use more of it")]
#[path = "../tests/api/support/mod.rs"]
mod support;

use std::env;
use std::process::Command;
use std::sync::Arc;

use challenge::{ANTROPY_RECORDS, Files};
use support::{Database, Request, Server, in_parallel};

const ROUNDS: usize = 7;
const UPLOADS_PER_ROUND: usize = 320;
/// A busy server shares each commit among several uploads, and a quiet one does not.
const CONNECTIONS: [usize; 2] = [16, 1];
const FLAGS: [&str; 2] = ["--rate-limit", "1000000"];

struct Work {
    indices: &'static str,
    /// What the first release is asked for instead.
    released_indices: &'static str,
    records: usize,
    peer: &'static str,
}

const WORK: [Work; 3] = [
    Work {
        indices: "none",
        released_indices: "standard",
        records: usize::MAX,
        peer: "neurokit2_quality_ms",
    },
    Work {
        indices: "standard",
        released_indices: "standard",
        records: usize::MAX,
        peer: "neurokit2_quality_ms",
    },
    Work {
        indices: "all",
        released_indices: "all",
        records: ANTROPY_RECORDS,
        peer: "antropy_complexity_ms",
    },
];

fn main() {
    let (records, peers) = (challenge::records(), peers());
    let server = Server::start(&FLAGS);
    let released = env::var_os("ECG_GATE_TEST_RELEASED")
        .map(|_| Server::start_released_on(Arc::new(Database::create()), &FLAGS));
    if released.is_none() {
        println!("set ECG_GATE_TEST_RELEASED for the ratios to the first release");
    }
    for connections in CONNECTIONS {
        println!("{connections} at a time");
        for work in &WORK {
            let records = &records[..records.len().min(work.records)];
            let cost = |server, indices| cpu_ms(server, records, indices, connections);
            // Both are timed in each round, so that a machine's changing pace cancels out.
            let rounds = [(); ROUNDS].map(|()| {
                let released_ms = released.as_ref().map(|it| cost(it, work.released_indices));
                (cost(&server, work.indices), released_ms)
            });
            let own_ms = median(rounds.map(|(own_ms, _)| own_ms));
            print!("  indices={}: {own_ms:.2} ms", work.indices);
            if let Some(peer_ms) = peers.as_ref().map(|it| it[work.peer].as_f64().unwrap()) {
                print!("; {:.0} x {} {peer_ms}", peer_ms / own_ms, work.peer);
            }
            if released.is_some() {
                print!(
                    "; {:.2} x the first release's {} {:.2} ms",
                    median(rounds.map(|(own_ms, released_ms)| released_ms.unwrap() / own_ms)),
                    work.released_indices,
                    median(rounds.map(|(_, released_ms)| released_ms.unwrap())),
                );
            }
            println!();
        }
    }
}

/// The milliseconds that each peer takes for a record.
fn peers() -> Option<serde_json::Value> {
    let Some(python) = env::var_os("PEER_PYTHON") else {
        println!("set PEER_PYTHON for the ratios to NeuroKit2 and antropy");
        return None;
    };
    let script = challenge::shared().join("tools/peer_speed.py");
    let output = Command::new(python).arg(script).output().unwrap();
    let errors = String::from_utf8_lossy(&output.stderr);
    Some(serde_json::from_slice(&output.stdout).expect(&errors))
}

/// The server's mean time for one of `records`.
fn cpu_ms(server: &Server, records: &[Files], indices: &str, connections: usize) -> f64 {
    let key = server.database.create_key("benchmark");
    let upload = |files: &Files| {
        let [header, signal] = ["hea", "dat"].map(|it| format!("{}.{it}", files.name));
        let parts = [
            ("file", &*header, &files.header[..]),
            ("file", &*signal, &files.signal[..]),
        ];
        let target = format!("/v1/assessments?indices={indices}");
        Request::form(&target, "a3f1c9d2e8b74605", &parts).key(&key)
    };
    let uploads: Vec<_> = records.iter().map(upload).collect();
    let before_ms = process::cpu_ms(&server.process);
    in_parallel(connections, |first| {
        let mut connection = server.connect();
        for turn in (first..UPLOADS_PER_ROUND).step_by(connections) {
            connection.send(&uploads[turn % uploads.len()]).expect(201);
        }
    });
    (process::cpu_ms(&server.process) - before_ms) / UPLOADS_PER_ROUND as f64
}

fn median(mut values: [f64; ROUNDS]) -> f64 {
    values.sort_by(f64::total_cmp);
    values[ROUNDS / 2]
}
