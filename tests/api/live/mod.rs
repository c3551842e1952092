//! `GET /v1/live`.

mod access;
mod client;
mod limits;
mod streaming;
