//! Runs the `ecg-gate` binary as a user does.

mod adapt;
mod assess;
mod output;
mod round_trip;
mod workspace;
