//! The drawn ECG.
