//! What the tests, and the benchmarks, are made of.

mod database;
pub mod fixtures;
mod http;
mod relay;
mod server;
mod session;
mod socket;

use std::time::{Duration, Instant};

pub use database::{Database, required};
pub use http::{Connection, Reply, Request};
pub use relay::Relay;
pub use server::Server;
pub use session::Session;
pub use socket::Socket;

/// Long enough for a busy machine. It is only ever waited out by a test that fails.
const PATIENCE: Duration = Duration::from_secs(120);

/// Asks `probe` until it has an answer.
#[track_caller]
pub fn wait_for<T>(mut probe: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(answer) = probe() {
            return answer;
        }
        assert!(start.elapsed() < PATIENCE, "it never happened");
        std::thread::sleep(start.elapsed() / 20 + Duration::from_millis(1));
    }
}

#[track_caller]
pub fn wait_until(mut condition: impl FnMut() -> bool) {
    wait_for(|| condition().then_some(()));
}

/// Runs `work` on `count` threads at once.
pub fn in_parallel<T: Send>(count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let work = &work;
    std::thread::scope(|scope| {
        let threads: Vec<_> = (0..count)
            .map(|index| scope.spawn(move || work(index)))
            .collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap())
            .collect()
    })
}
