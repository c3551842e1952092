//! Runs the `ecg-gate` binary as a user does.

mod assess;
mod output;
mod round_trip;
mod workspace;
