//! Numbers about a window, each computed once. No model is needed for them, so training measures
//! each case once.

mod consistency;
pub(crate) mod contact;
pub(crate) mod features;
mod leads;
mod measurements;
pub(crate) mod noise;
pub(crate) mod shape;
mod silences;
mod spared_lead;

pub(crate) use measurements::{Measurements, over_leads};
