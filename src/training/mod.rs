//! Data sets, folds and metrics.
