//! What every recipe has to hand: a recorded heart, noise, and a device to record it with.

use rand::RngExt;

use super::case::{Case, Labels};
use crate::recording::{Lead, Recording};
use crate::synth::faults::Traces;
use crate::training::default_model::hearts::RecordedHeart;
use crate::training::default_model::simulator::Simulator;

pub(super) struct Maker<'a> {
    pub heart: RecordedHeart,
    pub simulator: Simulator<'a>,
}

impl<'a> Maker<'a> {
    pub fn new(recording: &Recording, simulator: Simulator<'a>) -> Self {
        Self {
            heart: RecordedHeart::new(Traces::of(recording)),
            simulator,
        }
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.simulator.random.random_bool(probability)
    }

    /// A whole number whose mean is `mean`.
    pub fn count(&mut self, mean: f64) -> usize {
        mean as usize + usize::from(self.chance(mean.fract()))
    }

    /// The recorded heart or, at times, a sick one made from it.
    pub fn any_heart(&mut self) -> Traces {
        match self.chance(0.35) {
            true => self.heart.variation(&mut self.simulator.random),
            false => self.heart.traces.clone(),
        }
    }

    /// Another rate, converter, length or set of leads, so that none of them can be learnt.
    pub fn through_a_device(&mut self, mut traces: Traces, labels: Labels) -> Case {
        if self.chance(0.1) {
            let length = (self.simulator.between(5.0, 9.0) * traces.rate_hz) as usize;
            traces
                .leads
                .iter_mut()
                .for_each(|lead| lead.truncate(length));
        }
        traces = traces.at_rate(
            self.simulator
                .one_of(&[500.0, 500.0, 500.0, 500.0, 500.0, 500.0, 250.0, 100.0]),
        );
        if self.chance(0.3) {
            for sample in traces.leads.iter_mut().flatten() {
                *sample = (*sample * 200.0).round_ties_even() / 200.0;
            }
        }
        let is_uniform = labels
            .usable
            .iter()
            .all(|&usable| usable == labels.acceptable);
        let only = self.simulator.one_of(&[Lead::I, Lead::II]);
        let recording = match self.simulator.random.random_range(0..10) {
            0 if is_uniform => traces.record(|lead| lead == only),
            1 if is_uniform => traces.record(Lead::is_limb),
            _ => traces.record(|_| true),
        };
        Case {
            is_simulated: true,
            ..Case::of(&recording, labels, 4)
        }
    }
}
