//! The strips of all pages to one recording.
//!
//! Strips of different leads show the same seconds, on one page or on several. Where the same leads
//! come again they go on in time, unless they only repeat what was drawn already.

use std::collections::{BTreeMap, BTreeSet};

use super::sheet::{Sheet, span};
use super::strips::Strip;
use super::{sampling, words};
use crate::dsp::order::median;
use crate::formats::Channel;
use crate::formats::pdf::refusal::{Allowance, Refusal};
use crate::recording::Lead;

/// Two drawings of one signal differ by less than this share of their size.
const SAME_SIGNAL: f64 = 0.15;
/// A lead that starts later than this after the first one takes its turn, in seconds.
const LATE_S: f64 = 1.0;
/// A step of more than this between two rows, in mV, is the printer finding the zero line anew.
const RECENTRED_MV: f64 = 0.1;

const BLOCKS: Allowance = Allowance::new(200, "blocks of rows");

pub(super) struct Timeline {
    pub channels: Vec<Channel>,
    /// The pages that were used.
    pub pages: BTreeSet<usize>,
    /// The pages with other signals, which have no known place in time.
    pub other_pages: Vec<usize>,
}

/// Leads that show the same seconds.
#[derive(Default)]
struct Stretch {
    leads: BTreeMap<&'static str, Vec<f64>>,
    pages: BTreeSet<usize>,
    is_in_turn: bool,
    shares_zero: bool,
}

impl Stretch {
    /// A rhythm strip replaces the short strip of its lead.
    fn add(&mut self, name: &'static str, samples: Vec<f64>) {
        let held = self.leads.entry(name).or_default();
        if drawn(&samples) > drawn(held) {
            *held = samples;
        }
    }

    /// Whether the leads that both have show the same signal, or `None` if none can tell.
    fn repeats(&self, other: &Self) -> Option<bool> {
        let shared = self
            .leads
            .iter()
            .filter_map(|(name, a)| difference(a, other.leads.get(name)?));
        let differences: Vec<_> = shared.map(|difference| difference as f32).collect();
        (!differences.is_empty()).then(|| f64::from(median(differences)) < SAME_SIGNAL)
    }

    fn is_completed_by(&self, other: &Self) -> bool {
        let new = other
            .leads
            .keys()
            .filter(|name| !self.leads.contains_key(*name));
        2 * new.count() > other.leads.len() && self.repeats(other) != Some(false)
    }

    fn length(&self) -> usize {
        self.leads.values().map(Vec::len).max().unwrap_or(0)
    }

    fn append(&mut self, next: Self, rate_hz: f64) {
        // A row that lasts whole half seconds ends with the sample that starts the next.
        let length = self.length();
        let has_shared_end = length > 1 && (2.0 * (length - 1) as f64 / rate_hz).fract() == 0.0;
        for (samples, more) in self.leads.values_mut().zip(next.leads.into_values()) {
            samples.resize(length - usize::from(has_shared_end), f64::NAN);
            let shift =
                step(samples, &more).filter(|_| !next.shares_zero || is_recentred(samples, &more));
            // The earlier rows move, so that a later one finds them at its own zero.
            samples
                .iter_mut()
                .for_each(|sample| *sample += shift.unwrap_or(0.0));
            samples.extend(more);
        }
        self.pages.extend(next.pages);
    }
}

/// By how much `after` misses the course of `before`. A row's first point is not trusted, since
/// Kardia sometimes draws it mirrored.
fn step(before: &[f64], after: &[f64]) -> Option<f64> {
    let (&[.., a, b], &[_, d, e, ..]) = (before, after) else {
        return None;
    };
    Some(d - b - (b - a) - (e - d)).filter(|step| step.is_finite())
}

/// Whether the step between two rows is far more than the signal moves on either side of it.
fn is_recentred(before: &[f64], after: &[f64]) -> bool {
    let sides = [
        span(before.iter().rev().take(4).copied()),
        span(after.iter().take(4).copied()),
    ];
    let [Some(before), Some(after)] = sides else {
        return false;
    };
    let gap = (after.0 - before.1).max(before.0 - after.1);
    gap > RECENTRED_MV + (before.1 - before.0) + (after.1 - after.0)
}

/// `unread` are the pages whose strips are missing.
pub(super) fn assemble(
    strips: &[Strip],
    unread: &[usize],
    rate_hz: f64,
    sheets: &[Sheet],
) -> Result<Timeline, Refusal> {
    let mut stretches = stretches(strips, rate_hz)?;
    let most_leads = stretches.iter().map(|stretch| stretch.leads.len()).max();
    let is_fullest = |stretch: &Stretch| Some(stretch.leads.len()) == most_leads;
    let first = stretches
        .iter()
        .position(is_fullest)
        .ok_or(Refusal::OnlyBeats)?;
    let later = stretches.split_off(first + 1);
    let mut whole = stretches.pop().unwrap_or_default();
    let text = |stretch: &Stretch| {
        stretch
            .pages
            .first()
            .map_or(&[][..], |page| &sheets[page - 1].phrases)
    };

    let mut others = stretches;
    for next in later {
        let has_same_leads = whole.leads.keys().eq(next.leads.keys());
        let is_repeat = whole.repeats(&next) == Some(true);
        let is_as_long = whole.length().abs_diff(next.length()) < whole.length() / 10;
        let is_alike = has_same_leads
            && whole.is_in_turn == next.is_in_turn
            && (is_as_long || !next.is_in_turn)
            && !is_repeat;
        let is_twelve_lead = whole.leads.len() >= Lead::INDEPENDENT.len();
        if is_alike
            && is_twelve_lead
            && (whole.is_in_turn || words::contradict(text(&whole), text(&next)))
        {
            return Err(Refusal::SeveralRecordings);
        }
        let between =
            whole.pages.last().copied().unwrap_or(0)..next.pages.last().copied().unwrap_or(0);
        if is_alike && !whole.is_in_turn && !unread.iter().any(|page| between.contains(page)) {
            whole.append(next, rate_hz);
        } else if has_same_leads && whole.is_in_turn && !next.is_in_turn {
            others.push(std::mem::replace(&mut whole, next));
        } else {
            others.push(next);
        }
    }
    let differing = others
        .iter()
        .filter(|other| whole.repeats(other) != Some(true));
    let other_pages = differing.flat_map(|other| other.pages.difference(&whole.pages));
    Ok(Timeline {
        other_pages: other_pages.copied().collect(),
        pages: whole.pages.clone(),
        channels: channels(whole),
    })
}

/// Groups strips into blocks, which a page or a repeated row ends, and those into stretches.
fn stretches(strips: &[Strip], rate_hz: f64) -> Result<Vec<Stretch>, Refusal> {
    let (mut blocks, mut whole_rows) = (Vec::<Stretch>::new(), BTreeSet::new());
    for strip in strips {
        let is_same_page = blocks
            .last()
            .is_some_and(|block| block.pages.contains(&strip.page));
        if !is_same_page || (strip.fills_row && whole_rows.contains(strip.name)) {
            whole_rows.clear();
            blocks.push(Stretch::default());
            BLOCKS.check(blocks.len())?;
        }
        whole_rows.extend(strip.fills_row.then_some(strip.name));
        if let Some(block) = blocks.last_mut() {
            block.pages.insert(strip.page);
            block.is_in_turn |=
                !(strip.fills_row && strip.shares_zero) && strip.span_s().start > LATE_S;
            block.shares_zero = strip.shares_zero;
            block.add(strip.name, sampling::samples(strip, rate_hz));
        }
    }
    let mut stretches: Vec<Stretch> = Vec::new();
    for block in blocks {
        match stretches
            .iter_mut()
            .find(|stretch| stretch.is_completed_by(&block))
        {
            Some(stretch) => {
                stretch.pages.extend(block.pages);
                stretch.is_in_turn |= block.is_in_turn;
                block
                    .leads
                    .into_iter()
                    .for_each(|(name, samples)| stretch.add(name, samples));
            }
            None => stretches.push(block),
        }
    }
    Ok(stretches)
}

/// The standard leads in their order, and then any others, each about its own median.
fn channels(stretch: Stretch) -> Vec<Channel> {
    let length = stretch.length();
    let channel = |(name, mut samples): (&str, Vec<f64>)| {
        let turn = samples.iter().take_while(|mv| mv.is_nan()).count()..samples.len();
        let zero = median(
            samples
                .iter()
                .map(|&mv| mv as f32)
                .filter(|mv| !mv.is_nan()),
        );
        samples.iter_mut().for_each(|mv| *mv -= f64::from(zero));
        samples.resize(length, f64::NAN);
        Channel {
            stretches: stretch.is_in_turn.then_some(turn).into_iter().collect(),
            ..Channel::labelled(name, samples, Some(1.0))
        }
    };
    let mut channels: Vec<_> = stretch.leads.into_iter().map(channel).collect();
    channels.sort_by_key(|channel| (channel.lead.is_none(), channel.lead));
    channels
}

fn drawn(samples: &[f64]) -> usize {
    samples.iter().filter(|mv| !mv.is_nan()).count()
}

/// How far two signals differ where both are drawn, from 0 to 1, or `None` if both are flat there.
fn difference(a: &[f64], b: &[f64]) -> Option<f64> {
    let pairs = || a.iter().zip(b).filter(|(a, b)| !(*a + *b).is_nan());
    let count = pairs().count() as f64;
    let (mean_a, mean_b) =
        pairs().fold((0.0, 0.0), |(p, q), (a, b)| (p + a / count, q + b / count));
    let centred = pairs().map(|(a, b)| (a - mean_a, b - mean_b));
    let (apart, size) = centred.fold((0.0, 0.0), |(apart, size), (a, b)| {
        (apart + (a - b).abs(), size + a.abs() + b.abs())
    });
    (size > 1e-6 * count).then_some(apart / size)
}
