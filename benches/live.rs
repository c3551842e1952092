//! Real-time streams on 127.0.0.1, with uploads beside them.
//!
//! `cargo bench --bench live` measures, in about a minute. `cargo test --bench live` only checks
//! that it runs. CPU time and memory come from /proc, so it needs Linux. The load is made on the
//! same machine, and takes some of its cores.

#[allow(dead_code, reason = "the tests use more of it")]
#[path = "../tests/api/live/client.rs"]
mod client;
#[path = "common/process.rs"]
mod process;
#[allow(dead_code, unused_imports, reason = "the tests use more of it")]
#[path = "../tests/api/support/mod.rs"]
mod support;

use std::thread;
use std::time::{Duration, Instant};

use client::{Client, Frame, RATE_HZ};
use serde_json::json;
use support::{Server, fixtures, in_parallel};

const MESSAGE: Duration = Duration::from_millis(100);
const MESSAGES_PER_STATUS: usize = 5;
const UPLOAD_INTERVAL: Duration = Duration::from_millis(50);

fn main() {
    let is_measuring = std::env::args().any(|argument| argument == "--bench");
    let (streams, duration_s) = if is_measuring { (100, 30.0) } else { (2, 5.0) };
    // Swapped cables are never captured, and have each status examine a whole window.
    let mut frames = client::frames(duration_s);
    for [one, two, ..] in &mut frames {
        (*one, *two) = (-*one, *two - *one);
    }
    let spreads = [
        ("spread over half a second", 500),
        ("all at one instant", 0),
    ];
    for (title, spread_ms) in spreads.into_iter().take(if is_measuring { 2 } else { 1 }) {
        let server = Server::start(&[]);
        let start = Instant::now() + Duration::from_millis(500);
        let end = start + Duration::from_secs_f64(duration_s);
        let mut times = in_parallel(streams + 1, |index| match index {
            0 => upload(&server, end),
            _ => {
                let offset = Duration::from_millis(spread_ms) * index as u32 / streams as u32;
                stream(&server, &frames, start + offset)
            }
        });
        println!("{streams} streams of 8 leads at {RATE_HZ} Hz, {title}");
        report("uploads", times.remove(0));
        report("statuses", times.concat());
        let [_, peak_mb] = process::memory_mb(&server.process);
        let cores = process::cpu_ms(&server.process) / 1e3 / duration_s;
        println!("  peak memory {peak_mb:.0} MB, {cores:.2} cores");
    }
}

/// For each status, the time from when its last sample was due.
fn stream(server: &Server, frames: &[Frame], start: Instant) -> Vec<Duration> {
    let mut client = Client::started(server, json!({}));
    let mut times = Vec::new();
    for (count, chunk) in (1..).zip(frames.chunks(RATE_HZ / 2 / MESSAGES_PER_STATUS)) {
        let due = start + MESSAGE * count as u32;
        thread::sleep(due.saturating_duration_since(Instant::now()));
        client.send(chunk);
        if count % MESSAGES_PER_STATUS == 0 {
            assert_eq!(client.hear()["type"], "status");
            times.push(due.elapsed());
        }
    }
    times
}

fn upload(server: &Server, end: Instant) -> Vec<Duration> {
    let request = fixtures::wfdb_form("/v1/assessments", "a3f1c9d2e8b74605", "record");
    let (mut connection, mut times) = (server.connect(), Vec::new());
    while Instant::now() < end {
        let sent = Instant::now();
        connection.send(&request).expect(201);
        times.push(sent.elapsed());
        thread::sleep(UPLOAD_INTERVAL.saturating_sub(sent.elapsed()));
    }
    times
}

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort_unstable();
    let [p50, p99, worst] = [50, 99, 100].map(|percent| times[(times.len() - 1) * percent / 100]);
    println!(
        "  {} {what}: p50 {p50:.1?}, p99 {p99:.1?}, worst {worst:.1?}",
        times.len()
    );
}
