//! Filters, resampling and beats, on plain slices.

/// The rate at which everything is analysed, in Hz.
pub(crate) const ANALYSIS_RATE_HZ: f64 = 500.0;
