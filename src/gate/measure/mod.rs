//! Numbers about a window, each computed once. No model is needed for them, so training measures
//! each case once.

mod consistency;
pub(crate) mod contact;
mod fades;
pub(crate) mod features;
mod floating;
pub(crate) mod jumps;
mod leads;
mod lines;
mod measurements;
pub(crate) mod noise;
pub(crate) mod potentials;
mod repeats;
pub(crate) mod shape;
pub(crate) mod signal;
mod spared_lead;
mod spectrum;
mod step_profile;
mod steps;
pub(crate) mod strip;
pub(crate) mod swings;
mod waves;
mod wraps;

pub(crate) use measurements::{Measurements, over_leads};
