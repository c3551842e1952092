//! Guidance while the electrodes go on, and capture of the first good 10 s.
//!
//! Nothing here judges a signal. Each half second, [`Stream`] puts stretches of the last 10 s before
//! the gate's own checks, and the files here decide which stretch answers which question.

mod blame;
mod capture;
mod electrodes;
mod glance;
mod lasting;
mod looks;
mod patient;
mod status;
mod stream;
mod tape;

pub use capture::Capture;
pub use status::{ElectrodeState, Status};
pub use stream::Stream;

#[cfg(all(test, feature = "cli"))]
mod tests;
