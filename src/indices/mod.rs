//! The papers' quality indices, a file per family.

use serde::{Deserialize, Serialize};

/// Which indices to compute.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum IndexSet {
    /// The quick ones.
    #[default]
    Standard,
    /// The costly ones too.
    All,
}

/// The indices of one lead. A value that is undefined is `null`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct LeadIndices {}

/// The indices of the whole record.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct RecordIndices {}

/// The indices of each lead, in standard order, and of the record.
#[derive(Debug, Clone, Default)]
pub(crate) struct Indices {
    pub leads: [Option<LeadIndices>; 12],
    pub record: RecordIndices,
}

/// Computes `set` on finite leads of one length, in mV at 500 Hz and in standard order.
pub(crate) fn compute(leads: &[Option<&[f64]>; 12], _set: IndexSet) -> Indices {
    Indices {
        leads: leads.map(|lead| lead.map(|_| LeadIndices {})),
        record: RecordIndices {},
    }
}
