//! Learners that fit and predict on plain matrices.
