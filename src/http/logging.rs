//! JSON lines on standard error, written by a thread of their own.

use std::io::{self, Write};
use std::sync::Arc;
use std::sync::mpsc::{self, SyncSender};
use std::time::Duration;

use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::prelude::*;

use super::metrics;

/// Lines that may wait for a slow reader. Further ones are dropped and counted, since a stalled
/// log collector must not stall the service.
const BACKLOG_LINES: usize = 8192;
const FLUSH_DEADLINE: Duration = Duration::from_secs(1);

enum Message {
    Line(Vec<u8>),
    /// Dropped when everything before it has been written.
    Flush(mpsc::Sender<()>),
}

/// Writes the waiting lines when it is dropped.
pub(super) struct Log(SyncSender<Message>);

pub(super) fn start(level: LevelFilter) -> io::Result<Log> {
    let (messages, backlog) = mpsc::sync_channel(BACKLOG_LINES);
    std::thread::Builder::new()
        .name("log".into())
        .spawn(move || {
            for message in backlog {
                match message {
                    Message::Line(line) => drop(io::stderr().write_all(&line)),
                    Message::Flush(done) => drop(done),
                }
            }
        })?;
    let lines = tracing_subscriber::fmt::layer()
        .json()
        .flatten_event(true)
        .with_target(false)
        .with_span_list(false)
        .with_writer(Arc::new(Log(messages.clone())));
    // Only our own events: those of a library may quote a request or a row.
    let ours = Targets::new().with_target(env!("CARGO_CRATE_NAME"), level);
    tracing_subscriber::registry()
        .with(lines)
        .with(ours)
        .try_init()
        .map_err(io::Error::other)?;
    // Likewise a panic's message may quote a file, and its place does not.
    std::panic::set_hook(Box::new(|panic| {
        tracing::error!(at = panic.location().map(ToString::to_string), "panicked");
    }));
    Ok(Log(messages))
}

impl Write for &Log {
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        if self.0.try_send(Message::Line(line.to_vec())).is_err() {
            metrics::count_dropped_log_line();
        }
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Drop for Log {
    fn drop(&mut self) {
        let (done, flushed) = mpsc::channel();
        let _ = self.0.try_send(Message::Flush(done));
        let _ = flushed.recv_timeout(FLUSH_DEADLINE);
    }
}
