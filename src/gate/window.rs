//! The stretch of a recording that is judged, at the analysis rate.

use crate::recording::{Lead, Recording};

/// Up to 10 s of each recorded or derived lead, finite, in mV at 500 Hz.
pub(crate) struct Window {
    leads: [Option<Vec<f64>>; 12],
}

impl Window {
    /// The first 10 s of `recording`.
    pub fn first(recording: &Recording) -> Self {
        let range = 0..recording.sample_count().min(5000);
        let cut = |lead| {
            Some(
                recording
                    .recorded_or_derived(lead, range.clone())?
                    .into_owned(),
            )
        };
        Self {
            leads: Lead::ALL.map(cut),
        }
    }

    /// The leads in standard order.
    pub fn leads(&self) -> [Option<&[f64]>; 12] {
        std::array::from_fn(|index| self.leads[index].as_deref())
    }
}
