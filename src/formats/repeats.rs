//! A lead that a device stores twice: in its place among the twelve, and as the rhythm strip.

use std::cmp::Reverse;

use super::Channel;
use crate::language::Sentence;
use crate::recording::Lead;

/// Keeps the best copy of each lead: measured rather than derived, then the fullest, then the first.
pub(super) fn drop_spare_copies(channels: &mut Vec<Channel>) -> Option<Sentence> {
    let mut repeated = Vec::new();
    for lead in Lead::ALL {
        let copies = || (0..channels.len()).filter(|&index| channels[index].lead == Some(lead));
        if copies().count() < 2 {
            continue;
        }
        let best = copies().max_by_key(|&index| {
            let copy = &channels[index];
            let present = copy.samples.iter().filter(|sample| !sample.is_nan());
            (!copy.is_derived, present.count(), Reverse(index))
        });
        let mut indices = 0..;
        channels.retain(|channel| indices.next() == best || channel.lead != Some(lead));
        repeated.push(lead);
    }
    (!repeated.is_empty()).then(|| Sentence::new("device-repeated-leads").with("leads", repeated))
}
