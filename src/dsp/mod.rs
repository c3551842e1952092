//! Filters, resampling and beats, on plain slices.

pub(crate) mod filter;
pub(crate) mod lanes;
pub(crate) mod resample;

/// The rate at which everything is analysed, in Hz.
pub(crate) const ANALYSIS_RATE_HZ: f64 = 500.0;
