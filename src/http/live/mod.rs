//! `GET /v1/live`: a [`Stream`](crate::live::Stream) over a WebSocket.
//!
//! The [`handshake`] admits a client, its [`session`] runs from `start` to the stored assessment,
//! and the [`socket`] carries the [`messages`] and closes with care.

mod error;
mod handshake;
mod messages;
mod places;
mod replay;
mod samples;
pub(super) mod schemas;
mod session;
mod socket;

pub(super) use error::StreamError;
pub(super) use handshake::{__path_open_stream, open_stream};
use messages::ServerMessage;
pub(super) use places::{Limits, Streams};
pub(super) use replay::{__path_read_samples, read_samples};
