//! The simulated faults that mislead a reader, in families that look alike or have one check.

use crate::gate::checks::{self, Check};
use crate::synth::faults::Fault::{self, *};

pub(super) struct FaultFamily {
    pub name: &'static str,
    pub faults: &'static [Fault],
    /// The checks that were written for it.
    pub checks: &'static [&'static Check],
    /// Whether it strikes every lead alike, so that no electrode is to blame and one lead may show it.
    pub is_in_the_path: bool,
}

const fn in_the_path(
    name: &'static str,
    faults: &'static [Fault],
    checks: &'static [&'static Check],
) -> FaultFamily {
    FaultFamily {
        name,
        faults,
        checks,
        is_in_the_path: true,
    }
}

const fn among_the_leads(
    name: &'static str,
    faults: &'static [Fault],
    checks: &'static [&'static Check],
) -> FaultFamily {
    FaultFamily {
        name,
        faults,
        checks,
        is_in_the_path: false,
    }
}

pub(super) const PACKETS: &[Fault] = &[
    SkippedPackets,
    RepeatedPackets,
    ShuffledPackets,
    FilledPackets,
];

#[rustfmt::skip]
pub(super) const FAMILIES: &[FaultFamily] = &[
    among_the_leads("Bursts", &[NoiseBurst, Fidget], &[&checks::bursts::CHECK]),
    among_the_leads("Pops", &[Pops], &[&checks::pops::CHECK]),
    among_the_leads("Tremor", &[Tremor], &[&checks::tremor::CHECK]),
    among_the_leads("A lead of noise", &[OnlyNoise], &[&checks::only_noise::CHECK]),
    among_the_leads("Wiring", &[Tangle, ShiftedColumns], &[&checks::wiring::CHECK]),
    among_the_leads("Polarity", &[Inverted, InvertedLimbs, InvertedChest, InvertedLead], &[&checks::wiring::CHECK]),
    among_the_leads("Leads out of step", &[SkewedLeads, LeadGain], &[]),
    in_the_path("Other equipment", &[StrayTone, Stimulator, SecondHeart], &[]),
    in_the_path("Saturation", &[SoftSaturation, SlewLimit], &[]),
    in_the_path("Gain", &[HighGain, GainStep], &[&checks::high_gain::CHECK]),
    in_the_path("Wrapping", &[WrapAround], &[&checks::converter::CHECK]),
    in_the_path("Resolution", &[CoarseSteps, HeldSamples], &[&checks::converter::CHECK]),
    in_the_path("Wrong bits", &[BitErrors, LostSign], &[]),
    in_the_path("High-pass filters", &[HighPass, BandPass], &[&checks::filters::CHECK]),
    in_the_path("Low-pass filters", &[LowPass], &[&checks::filters::CHECK]),
    in_the_path("Other filters", &[Ringing, Denoising], &[]),
    in_the_path("Packets", PACKETS, &[&checks::skipped_samples::CHECK]),
    in_the_path("Loops", &[LoopingBuffer], &[&checks::looping::CHECK]),
    in_the_path("Time", &[Backwards, RateTooLow], &[]),
];
