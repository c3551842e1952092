//! Which of a line's numbers is the sampling rate, and which are filters.

use super::phrase::{Line, Phrase, first, has};
use crate::formats::lead_names::is_among;
use crate::recording::SAMPLE_RATES_HZ;

const SAMPLING: &str = "sample samples sampling sampled samp resampled downsampled upsampled \
    samplerate acquisition digitized digitised";
const RATE: &str = "rate frequency freq";
const RATE_ALONE: &str = "fs srate sfreq samplerate samplingrate sampleratehz samplingfrequency";
const INTERVAL: &str = "interval period";
const HERTZ: &str = "hz khz";
const FILTER: &str = "filter pass lowpass highpass bandpass notch cutoff cut lp hp lpf hpf";
/// What else has a frequency.
const OTHER: &str = "bandwidth band bw response range corner alias aliasing antialias nyquist mains \
    line ac emg muscle";
/// Words that say nothing of what a frequency beside them is.
const NEUTRAL: &str = "ecg ekg lead leads channel channels data signal signals recording recorded \
    record export exported raw resting rhythm samples seconds sec bit";
/// A bare frequency from here up may be the sampling rate.
const LOWEST_BARE_RATE_HZ: f64 = 240.0;
/// Filters that high are set to a multiple of this.
const FILTER_STEP_HZ: f64 = 50.0;
const HIGHEST_HIGH_PASS_HZ: f64 = 2.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Frequency {
    Rate(f64),
    /// One that no word explains.
    Bare(f64),
    HighPass(f64),
    LowPass(f64),
    Notch(f64),
}

pub(super) fn all(line: &Line<'_>) -> Vec<Frequency> {
    let phrases = line.phrases();
    let (mut found, mut key, mut is_key_taken) = (Vec::new(), Vec::new(), false);
    for (index, phrase) in phrases.iter().enumerate() {
        let own = if is_key_taken {
            Vec::new()
        } else {
            phrase.key()
        };
        let names_other = |key: &[&str]| has(first(key, 3), FILTER) || has(first(key, 3), OTHER);
        let ends_range = index > 0
            && matches!(phrase.before, [] | ["to"] | ["hz"] | ["hz", "to"])
            && phrases[index - 1].number.value <= HIGHEST_HIGH_PASS_HZ;
        let later = &phrases[index + 1..];
        is_key_taken = !(names_other(&own) || ends_range)
            && stated_rate(phrase, &own).is_none()
            && is_rate_before_its_key(phrase, later);
        // The second number of `Filter 0.05-150 Hz` is what the first is.
        if !own.is_empty() || !names_other(&key) || is_key_taken {
            key = own;
        }
        found.extend(if is_key_taken {
            Some(Frequency::Rate(hertz(phrase)))
        } else if let Some(hz) = stated_rate(phrase, &key) {
            Some(Frequency::Rate(hz))
        } else if has(first(&key, 3), FILTER) {
            filter(phrase, &key, later.first(), ends_range)
        } else if names_other(&key) || ends_range {
            None
        } else {
            bare(phrase, &key, later.first()).map(Frequency::Bare)
        });
    }
    found
}

/// Of the two readings of `1.000`, only one can be a sampling rate.
fn likely(readings: impl Iterator<Item = f64>) -> f64 {
    let readings: Vec<_> = readings.collect();
    let likely = readings.iter().find(|hz| SAMPLE_RATES_HZ.contains(hz));
    *likely.unwrap_or(&readings[0])
}

fn hertz(phrase: &Phrase<'_>) -> f64 {
    let unit = if phrase.is_in("khz") { 1e3 } else { 1.0 };
    likely(phrase.number.readings().map(|value| value * unit))
}

fn stated_rate(phrase: &Phrase<'_>, key: &[&str]) -> Option<f64> {
    let is_pair = |a, b| has(first(key, 2), a) && has(first(key, 2), b);
    let units = [("ms", 1e3), ("s sec", 1.0), ("us", 1e6)];
    let unit_of_time = units.into_iter().find(|(unit, _)| phrase.is_in(unit));
    if phrase.number.value <= 0.0 {
        return None;
    } else if is_pair(SAMPLING, INTERVAL) {
        let (_, per_second) = unit_of_time?;
        return Some(likely(
            phrase.number.readings().map(|value| per_second / value),
        ));
    }
    let is_per_second = |words: &[&str]| {
        matches!(
            words,
            ["sps", ..] | ["samples", "/" | "per", "s" | "sec" | "second", ..]
        )
    };
    let ends_per_second = matches!(
        phrase.before,
        [.., "samples", "/" | "per", "s" | "sec" | "second"]
    );
    let is_rate = match *key {
        _ if is_per_second(phrase.after) || (ends_per_second && phrase.after.is_empty()) => true,
        _ if unit_of_time.is_some() || has(first(phrase.after, 1), "bit bits") => false,
        _ if is_pair(SAMPLING, RATE) => true,
        // Alone, these may be the heart's rate or the mains' frequency.
        [word] | [word, "samples"] if is_among(word, RATE) => {
            phrase.is_in(HERTZ) && hertz(phrase) > 60.0
        }
        [word, ..] if is_among(word, RATE_ALONE) => true,
        [word, ..] => is_among(word, SAMPLING) && phrase.is_in(HERTZ),
        [] => false,
    };
    is_rate.then(|| hertz(phrase))
}

/// `500 Hz sampling rate, 5000 samples`, unless those words are the next number's key.
fn is_rate_before_its_key(phrase: &Phrase<'_>, later: &[Phrase<'_>]) -> bool {
    let ["hz" | "khz", words @ ..] = phrase.after else {
        return false;
    };
    let words = first(words, 2);
    let names_rate =
        has(first(words, 1), "sampling samplerate") || (has(words, SAMPLING) && has(words, RATE));
    let are_words_free = match later {
        [] => true,
        [next, ..] if stated_rate(next, &next.key()).is_none() => true,
        // `Sample rate 500, Samples 5000`
        [next, last] if next.after.len() == 1 && last.after.is_empty() => false,
        [next, ..] => has(first(next.after, 1), "samples leads lead channels"),
    };
    names_rate && are_words_free && hertz(phrase) >= *SAMPLE_RATES_HZ.start()
}

fn bare(phrase: &Phrase<'_>, key: &[&str], next: Option<&Phrase<'_>>) -> Option<f64> {
    let hz = hertz(phrase);
    let ["hz" | "khz", following @ ..] = phrase.after else {
        return None;
    };
    let following = first(following, 2);
    let is_neutral = |words: &[&str]| {
        words.is_empty() || has(first(words, 1), NEUTRAL) || has(first(words, 1), "mv uv in")
    };
    let is_explained = has(following, FILTER) || has(following, OTHER);
    // An unknown word may be a filter's name, unless no filter is set so.
    let stands_bare = is_neutral(key) && (next.is_some() || is_neutral(following));
    let is_bare = (stands_bare || hz % FILTER_STEP_HZ != 0.0)
        && !(is_explained && next.is_none_or(|it| !it.is_in(HERTZ)));
    (is_bare && hz >= LOWEST_BARE_RATE_HZ).then_some(hz)
}

fn filter(
    phrase: &Phrase<'_>,
    key: &[&str],
    next: Option<&Phrase<'_>>,
    ends_range: bool,
) -> Option<Frequency> {
    let starts_range = phrase.after.is_empty() && next.is_some_and(|next| next.is_in("hz"));
    let is_off = has(first(key, 1), "off none no") && !has(first(key, 2), "cut")
        || has(first(phrase.after, 2), "off");
    if is_off || !(phrase.is_in("hz") || starts_range) {
        return None;
    }
    Some(match phrase.number.value {
        0.0 => return None,
        hz if hz <= HIGHEST_HIGH_PASS_HZ => Frequency::HighPass(hz),
        hz @ (50.0 | 60.0) if !ends_range => Frequency::Notch(hz),
        hz => Frequency::LowPass(hz),
    })
}
