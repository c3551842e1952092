//! Choosing the rhythm strip in formats that hold several groups of signals.

use super::{Channel, Decoded};
use crate::language::Sentence;
use crate::recording::MIN_DURATION_S;

/// Signals that were sampled together.
pub(super) struct Strip {
    /// Equal for strips that start at the same moment. It is only ever compared.
    pub start: String,
    pub sample_rate_hz: Option<f64>,
    pub channels: Vec<Channel>,
}

impl Strip {
    fn sample_count(&self) -> usize {
        self.channels.first().map_or(0, |first| first.samples.len())
    }

    fn lead_count(&self) -> usize {
        self.channels.iter().filter(|c| c.lead.is_some()).count()
    }

    fn is_long_enough(&self) -> bool {
        let samples = (self.sample_count() + 1) as f64;
        (self.sample_rate_hz).is_none_or(|rate_hz| samples > MIN_DURATION_S * rate_hz)
    }

    /// Whether `other` holds further leads of the same recording.
    fn is_completed_by(&self, other: &Self) -> bool {
        let is_new = |new: &Channel| {
            new.lead.is_none() || self.channels.iter().all(|old| old.lead != new.lead)
        };
        // A lead of nearly the same length belongs here, and is refused later as ragged.
        let mismatch = self.sample_count().abs_diff(other.sample_count());
        self.start == other.start
            && self.sample_rate_hz == other.sample_rate_hz
            && mismatch <= self.sample_count() / 2
            && other.channels.iter().all(is_new)
    }
}

/// Joins the strips that make one recording, and takes the first with the most to judge.
pub(super) fn choose(format: &'static str, strips: Vec<Strip>) -> Option<Decoded> {
    let mut joined: Vec<Strip> = Vec::new();
    for strip in strips.into_iter().filter(|s| !s.channels.is_empty()) {
        match joined.iter_mut().find(|old| old.is_completed_by(&strip)) {
            Some(old) => old.channels.extend(strip.channels),
            None => joined.push(strip),
        }
    }
    let merit = |strip: &Strip| {
        let leads = strip.lead_count();
        (
            leads > 0,
            strip.is_long_enough(),
            leads,
            strip.sample_count(),
        )
    };
    let best = (0..joined.len()).rev().max_by_key(|&i| merit(&joined[i]))?;
    let note = (joined.len() > 1).then(|| several(joined.len(), best + 1));
    let strip = joined.swap_remove(best);
    Some(Decoded {
        assumptions: note.into_iter().collect(),
        ..Decoded::new(format, strip.sample_rate_hz, strip.channels)
    })
}

fn several(count: usize, chosen: usize) -> Sentence {
    Sentence::new("device-several-groups")
        .with("count", count)
        .with("chosen", chosen)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn strip(start: &str, labels: &str, sample_count: usize) -> Strip {
        let channel = |label| Channel::labelled(label, vec![0.0; sample_count], Some(1.0));
        Strip {
            start: start.to_owned(),
            sample_rate_hz: Some(100.0),
            channels: labels.split(' ').map(channel).collect(),
        }
    }

    fn chosen(strips: Vec<Strip>) -> (String, usize) {
        let decoded = choose("test", strips).unwrap();
        let labels: Vec<_> = decoded.channels.iter().map(|c| &*c.label).collect();
        (labels.join(" "), decoded.assumptions.len())
    }

    #[test]
    fn only_simultaneous_groups_are_joined() {
        let groups = |second| vec![strip("0", "I II", 1000), strip(second, "V1 V2", 1000)];
        assert_eq!(chosen(groups("0")), ("I II V1 V2".to_owned(), 0));
        assert_eq!(chosen(groups("10"),), ("I II".to_owned(), 1));
    }

    #[test]
    fn a_strip_beats_an_unlabelled_median_with_more_leads() {
        let strips = vec![strip("", "I II V1", 120), strip("", "II", 1000)];
        assert_eq!(chosen(strips), ("II".to_owned(), 1));
    }
}
