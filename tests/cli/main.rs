//! Runs the `ecg-gate` binary as a user does.

mod adapt;
mod assess;
mod completions;
mod evaluate;
mod output;
mod round_trip;
mod workspace;
