//! The service, tested through the real binary on a port and a database of its own.
//!
//! The database is SQLite. With `ECG_GATE_TEST_POSTGRES` set to the URL of a PostgreSQL role that
//! may create databases, the same tests run on that server; `.ci/postgres` does so.

mod access;
mod assessing;
mod bad_input;
mod lifecycle;
mod observing;
mod records;
mod retries;
mod stress;
mod support;
