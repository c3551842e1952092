//! Numbers about a window, each computed once. No model is needed for them, so training measures
//! each case once.

mod consistency;
pub(crate) mod contact;
mod fades;
pub(crate) mod features;
mod leads;
mod lines;
mod measurements;
pub(crate) mod noise;
pub(crate) mod shape;
mod spared_lead;
pub(crate) mod strip;
pub(crate) mod swings;

pub(crate) use measurements::{Measurements, over_leads};
