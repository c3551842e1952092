//! Synthetic ECGs and faults.

mod dipole;
mod heart;
mod rhythm;

pub use heart::Heart;
