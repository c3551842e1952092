//! The digest: a few bytes about each assessment, from which summaries and filtered lists are made.
//!
//! A client's history is cut by time into [`Block`]s of some thousand entries, which are stored
//! packed and cached unpacked. Any filter and any period is then a pass over small integers.
//! Totals for each day could not be exact for every filter and time zone, and stay small.
//!
//! Triggers mark the instant of each row that is written, by this release or any other. A [`Walk`]
//! takes marked instants from the rows themselves, so it is exact at all times. Folding moves them
//! into the blocks, only to keep walks quick.

mod block;
mod cache;
mod fact;
mod folding;
mod packing;
mod tables;
mod walk;

pub(super) use block::{Block, Entry};
pub(super) use cache::BlockCache;
pub(super) use fact::{Criteria, Fact, Tag};
pub(super) use walk::{Stretch, Walk};
