//! Synthetic ECGs and faults.

mod dipole;
#[cfg(feature = "cli")]
pub(crate) mod export;
#[cfg(feature = "cli")]
pub(crate) mod faults;
mod heart;
mod rhythm;

#[cfg(feature = "cli")]
pub(crate) use faults::Fault;
pub use heart::Heart;
