//! Assessments and keys in SQL.
