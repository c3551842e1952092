//! The papers' quality indices, a file per family.

mod values;

use serde::{Deserialize, Serialize};

pub use values::{IndexSummary, LeadIndices, RecordIndices};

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

/// The indices of each lead, in standard order, and of the record.
#[derive(Debug, Clone, Default)]
pub(crate) struct Indices {
    pub leads: [Option<LeadIndices>; 12],
    pub record: RecordIndices,
}

/// Computes `set` on finite leads of one length, in mV at 500 Hz and in standard order.
pub(crate) fn compute(leads: &[Option<&[f64]>; 12], _set: IndexSet) -> Indices {
    Indices {
        leads: leads.map(|lead| lead.map(|_| LeadIndices::default())),
        record: RecordIndices::default(),
    }
}
