//! One measured window, and what is known about it.

use crate::gate::measure::Measurements;
use crate::gate::measure::strip::Strip;
use crate::gate::measure::swings::{self, SwingFeatures};
use crate::gate::window::Window;
use crate::recording::Recording;
use crate::synth::faults::Fault;

/// `None` is a label in doubt.
#[derive(Debug, Clone, Copy, Default)]
pub(in crate::training) struct Labels {
    pub acceptable: Option<bool>,
    /// In standard order.
    pub usable: [Option<bool>; 12],
    pub heartbeat: Option<bool>,
    /// Whether the ventricles fibrillate, flutter or race.
    pub oscillates: Option<bool>,
    pub look: Look,
}

/// Whether the signal came as the heart gave it. Noise is natural: it has checks of its own.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(in crate::training) enum Look {
    #[default]
    Unknown,
    Natural,
    Faulty(Fault),
}

impl Labels {
    pub fn all(good: bool, heartbeat: Option<bool>) -> Self {
        Self {
            acceptable: Some(good),
            usable: [Some(good); 12],
            heartbeat,
            oscillates: good.then_some(false),
            look: if good { Look::Natural } else { Look::Unknown },
        }
    }

    pub fn good() -> Self {
        Self::all(true, Some(true))
    }
}

pub(in crate::training) struct Case {
    pub measured: Measurements,
    /// Some of its leads and segments, if it is known whether it oscillates.
    pub swings: Vec<SwingFeatures>,
    pub labels: Labels,
    pub is_simulated: bool,
}

impl Case {
    /// The first 10 s of `recording`, and up to `swing_count` rows from all over it.
    pub fn of(recording: &Recording, labels: Labels, swing_count: usize) -> Self {
        let mut swings = Vec::new();
        if labels.oscillates.is_some() && swing_count > 0 {
            let strip = Strip::of(recording, 0..recording.sample_count());
            let rows = swings::segments(&strip).flat_map(|segment| segment.leads);
            let rows: Vec<SwingFeatures> = rows.flatten().collect();
            let count = swing_count.min(rows.len());
            swings.extend((0..count).map(|index| rows[index * rows.len() / count].clone()));
        }
        Self {
            measured: Measurements::of(recording, &Window::first(recording)),
            swings,
            labels,
            is_simulated: false,
        }
    }
}
