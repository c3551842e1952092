//! Synthetic ECGs and faults.
