//! Cables on the wrong electrodes.

use rand::seq::SliceRandom;

use super::setting::Setting;
use super::traces::Traces;
use crate::recording::Swap;

pub(super) fn arms(traces: &mut Traces, _: &mut Setting) {
    traces.swap(Swap::LA_RA);
}

pub(super) fn neutral(traces: &mut Traces, setting: &mut Setting) {
    traces.swap_with_neutral(setting.arm);
}

/// V1 with V3.
pub(super) fn chest(traces: &mut Traces, _: &mut Setting) {
    traces.swap(Swap::pair(3, 5));
}

/// LL with V1.
pub(super) fn limb_and_chest(traces: &mut Traces, _: &mut Setting) {
    traces.swap(Swap::pair(2, 3));
}

/// Three to five cables, each on the site of the next.
pub(super) fn tangle(traces: &mut Traces, setting: &mut Setting) {
    let (mut cables, mut sites) = (Swap::NONE.0, Swap::NONE.0);
    cables.shuffle(&mut setting.random);
    let moved = &cables[..3 + cables[8] % 3];
    for (&cable, &site) in moved.iter().zip(moved.iter().cycle().skip(1)) {
        sites[cable] = site;
    }
    traces.swap(Swap(sites));
}
