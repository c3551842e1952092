//! What a file says about its recording, beside the samples.

use std::ops::Range;

use super::Lead;

/// Where a recording's samples came from, and what the device did to them and said of them.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Origin {
    pub filters: Filters,
    /// For a printout, how many points a second were drawn. Its samples are interpolated.
    pub printed_points_per_s: Option<f64>,
    /// The leads that the device computed from others instead of measuring them.
    pub derived: Vec<Lead>,
    pub flags: Vec<DeviceFlag>,
}

/// The filters that a file states, in Hz. `None` is a filter that is off or not stated.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) struct Filters {
    pub high_pass_hz: Option<f64>,
    pub low_pass_hz: Option<f64>,
    pub notch_hz: Option<f64>,
}

impl Filters {
    /// Writers put 0 for a filter that is off, and some confuse the two cut-offs.
    pub(crate) fn stated(
        high_pass_hz: Option<f64>,
        low_pass_hz: Option<f64>,
        notch_hz: Option<f64>,
    ) -> Self {
        let [mut high_pass_hz, mut low_pass_hz, notch_hz] =
            [high_pass_hz, low_pass_hz, notch_hz].map(|hz| hz.filter(|&hz| hz > 0.0));
        if low_pass_hz.is_some() && high_pass_hz > low_pass_hz {
            std::mem::swap(&mut high_pass_hz, &mut low_pass_hz);
        }
        Self {
            high_pass_hz,
            low_pass_hz,
            notch_hz,
        }
    }
}

/// Something that the device itself said about one lead.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct DeviceFlag {
    pub lead: Lead,
    pub status: Status,
    /// The samples that it is said of. Empty for all of them.
    pub samples: Vec<Range<usize>>,
}

/// What a device can say against a lead.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    /// The signal is a test pattern or a demonstration, and no patient's.
    TestData,
    /// An electrode had no contact.
    Off,
    /// The signal is invalid or in doubt, for no stated reason.
    Invalid,
    /// The amplifier was not calibrated.
    Uncalibrated,
    /// The signal passed the limits of what the device can record.
    PastLimits,
}

impl Origin {
    /// What applies to the samples in `range` of the leads `kept`.
    pub(super) fn of_part(&self, range: &Range<usize>, kept: &[Lead]) -> Self {
        let flags = self.flags.iter().filter(|flag| kept.contains(&flag.lead));
        let flags = flags.filter_map(|flag| {
            let samples: Vec<_> = (flag.samples.iter())
                .filter_map(|samples| within(samples, range))
                .collect();
            (samples.is_empty() == flag.samples.is_empty())
                .then_some(DeviceFlag { samples, ..*flag })
        });
        Self {
            flags: flags.collect(),
            derived: (self.derived.iter().copied())
                .filter(|lead| kept.contains(lead))
                .collect(),
            ..*self
        }
    }
}

/// The part of `samples` that lies in `range`, counted from the start of `range`.
pub(super) fn within(samples: &Range<usize>, range: &Range<usize>) -> Option<Range<usize>> {
    let (start, end) = (samples.start.max(range.start), samples.end.min(range.end));
    (start < end).then(|| start - range.start..end - range.start)
}
