//! What the caller states about an upload.

use super::{Channel, ErrorKind, ReadError};
use crate::recording::{Lead, Unit};

/// What the caller states about an upload. Each overrides what the file says.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Hints {
    /// Samples a second.
    pub sample_rate_hz: Option<f64>,
    /// The unit of the file's values. A scale factor in the file still applies.
    pub unit: Option<Unit>,
    /// Counts per mV. It replaces both the file's scale factor and its unit.
    pub gain: Option<f64>,
    /// The lead in each signal of the file, in the file's order. `None` skips a signal.
    pub leads: Option<Vec<Option<Lead>>>,
}

impl Hints {
    /// Reads a comma-separated list of leads, such as `I,II,-,V1`, for [`Hints::leads`].
    ///
    /// A `-`, or the name of a lead outside the standard twelve, skips a signal.
    ///
    /// # Errors
    ///
    /// When an entry is no lead, or a lead is named twice.
    pub fn parse_leads(list: &str) -> Result<Vec<Option<Lead>>, ReadError> {
        let mut leads = Vec::new();
        for (position, name) in (1..).zip(list.split(',').map(str::trim)) {
            let lead = super::lead_names::parse(name);
            if lead.is_none() && name != "-" && !super::lead_names::is_extra(name) {
                return Err(invalid(format!(
                    "entry {position} of `leads` is not a lead; use I, II, III, aVR, aVL, aVF and \
                     V1-V6, separated by commas, and - for a signal to skip"
                )));
            }
            if let Some(repeated) = lead.filter(|_| leads.contains(&lead)) {
                return Err(invalid(format!(
                    "`leads` names {repeated} twice; name each lead once"
                )));
            }
            leads.push(lead);
        }
        Ok(leads)
    }

    pub(super) fn check(&self) -> Result<(), ReadError> {
        for (name, value) in [("sample_rate_hz", self.sample_rate_hz), ("gain", self.gain)] {
            if value.is_some_and(|value| !(value.is_finite() && value > 0.0)) {
                return Err(invalid(format!("`{name}` must be a number above 0")));
            }
        }
        if self.gain.is_some() && self.unit.is_some_and(|unit| unit != Unit::Millivolt) {
            return Err(invalid(
                "`gain` is in counts per mV, which contradicts `unit`; give only one of them",
            ));
        }
        Ok(())
    }

    /// What divides the samples of `channel` to give mV, if the caller or the file says.
    pub(super) fn counts_per_mv(&self, channel: &Channel) -> Option<f64> {
        let units_per_mv = self.unit.map(Unit::per_mv).or(channel.units_per_mv);
        let from_unit = units_per_mv.map(|units| units * channel.counts_per_unit);
        self.gain.or(from_unit)
    }
}

fn invalid(detail: impl Into<String>) -> ReadError {
    ReadError::new(ErrorKind::InvalidParameter, detail)
}
