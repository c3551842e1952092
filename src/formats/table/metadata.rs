//! The rate, unit and gain that a table states above its samples.
//!
//! Such rows also hold heart rates, filter settings and paper gains, so a number counts only
//! beside the words that say what it is.

use super::cell::Notation;
use super::grid::Row;
use crate::formats::lead_names::{self, is_among};
use crate::recording::Unit;

const SAMPLING: &str = "sample samples sampling sampled samp resampled downsampled upsampled";
const RATE: &str = "rate frequency freq";
const RATE_ALONE: &str = "fs srate sfreq samplerate samplingrate sampleratehz samplingfrequency \
    abtastrate abtastfrequenz échantillonnage muestreo amostragem campionamento";
const HERTZ: &str = "hz hertz khz";
/// Words between a key and its number: `Resolution (in uV) is 5`.
const LINKS: &str = "in is at of to / per hz hertz khz s ms us µs mv uv µv μv counts adu";
const FILTER: &str = "filter filters filtre filtro pass lowpass highpass bandpass bandwidth band \
    notch cutoff lp hp lpf hpf tiefpass response range";
const STEP: &str = "resolution lsb scale sensitivity auflösung résolution";
const COUNT: &str = "count counts lsb bit adu adc digit digits unit units step";
const UNIT: &str = "unit units einheit unité unidad unidade unità";
/// No ECG filter is set this high, so a bare frequency from here up is the sampling rate.
const LOWEST_BARE_RATE_HZ: f64 = 240.0;
/// A bare gain up to this is the paper's, in mm/mV, or an amplifier's.
const HIGHEST_PAPER_GAIN: f64 = 40.0;

/// Each is `None` if it is not stated, or stated in two ways that differ.
pub(super) struct Metadata {
    pub sample_rate_hz: Option<f64>,
    /// A frequency that no word explains, and that is too high for a filter.
    pub bare_frequency_hz: Option<f64>,
    pub unit: Option<Unit>,
    pub counts_per_mv: Option<f64>,
}

impl Metadata {
    pub fn read<'a>(rows: impl Iterator<Item = Row<'a>>) -> Self {
        let lines: Vec<String> = rows
            .map(|row| {
                row.cells()
                    .take(64)
                    .collect::<Vec<_>>()
                    .join(" ")
                    .to_lowercase()
            })
            .collect();
        let lines: Vec<_> = lines.iter().map(|line| tokens(line)).collect();
        let phrases = lines.iter().flat_map(|line| phrases(line));
        let bare_rates = (lines.iter().filter(|line| !has(line, FILTER)))
            .flat_map(|line| self::phrases(line).filter_map(Phrase::bare_rate));
        Self {
            sample_rate_hz: agreed(phrases.clone().filter_map(Phrase::rate)),
            bare_frequency_hz: agreed(bare_rates),
            unit: agreed(lines.iter().flat_map(|line| units(line))),
            counts_per_mv: agreed(phrases.filter_map(Phrase::counts_per_mv)),
        }
    }
}

/// The unit in a cell that holds nothing else: `uV`, `(mV)`.
pub(super) fn unit_of_cell(cell: &str) -> Option<Unit> {
    Unit::from_name(lead_names::unbracketed(cell))
}

/// The unit in a column's name: `V1 (uV)`, `II_mV`.
pub(super) fn unit_of_label(label: &str) -> Option<Unit> {
    match label.rsplit_once(lead_names::OPENING_BRACKETS) {
        Some((_, inside)) => {
            let inside = lead_names::unbracketed(inside);
            let first = inside.split([',', ';']).next()?;
            Unit::from_name(&first.trim_start_matches("in ").replace(' ', ""))
        }
        None => {
            lead_names::parse(label)?;
            Unit::from_name(lead_names::words(label).next_back()?)
        }
    }
}

/// A number with the words between it and its neighbours.
#[derive(Clone, Copy)]
struct Phrase<'a> {
    before: &'a [&'a str],
    value: f64,
    after: &'a [&'a str],
}

impl Phrase<'_> {
    /// The words that say what the number is.
    fn key(&self) -> &[&str] {
        let end = self.before.iter().rposition(|word| !is_among(word, LINKS));
        &self.before[..end.map_or(0, |index| index + 1)]
    }

    /// Whether the word on either side of the number is one of `units`.
    fn is_in(self, units: &str) -> bool {
        has(first(self.after, 1), units) || has(last(self.before, 1), units)
    }

    fn rate(self) -> Option<f64> {
        // In `500 Hz sampling rate, 5000 samples` the words belong to the number before.
        if has(first(self.before, 1), HERTZ) && has(first(self.after, 1), "samples s sec seconds") {
            return None;
        }
        let is_rate = match *self.key() {
            [.., sample, "interval" | "period"] if is_among(sample, SAMPLING) => {
                let units = [("ms", 1e3), ("s sec", 1.0), ("us µs", 1e6)];
                let (_, per_second) = units.into_iter().find(|(unit, _)| self.is_in(unit))?;
                return Some(per_second / self.value);
            }
            [.., "samples", "per" | "/", "second" | "sec"] => true,
            [.., sample, rate] if is_among(sample, SAMPLING) && is_among(rate, RATE) => true,
            // Alone, these may be the heart's rate or the mains' frequency.
            [rate] if is_among(rate, RATE) => self.is_in(HERTZ) && self.value > 60.0,
            [.., word] if is_among(word, SAMPLING) => self.is_in(HERTZ),
            [.., word] => is_among(word, RATE_ALONE),
            [] => false,
        };
        is_rate.then(|| self.value * if self.is_in("khz") { 1e3 } else { 1.0 })
    }

    fn bare_rate(self) -> Option<f64> {
        let is_frequency = matches!(
            self.after,
            ["hz" | "hertz" | "sps", ..] | ["samples", "/" | "per", "s" | "sec" | "second", ..]
        );
        (is_frequency && self.value >= LOWEST_BARE_RATE_HZ).then_some(self.value)
    }

    fn counts_per_mv(self) -> Option<f64> {
        let (key, beside) = (last(self.key(), 1), last(self.before, 3));
        let per_mv = |unit: &str| Unit::from_name(unit).map(Unit::per_mv);
        let is_count = |word: &str| is_among(word, COUNT);
        let from_ratio = |words: &[&str]| match *words {
            [count, "/" | "per", unit, ..] if is_count(count) => Some(self.value * per_mv(unit)?),
            [unit, "/" | "per", count, ..] if is_count(count) => Some(per_mv(unit)? / self.value),
            _ => None,
        };
        if let Some(gain) = from_ratio(self.after).or_else(|| from_ratio(beside)) {
            return Some(gain);
        }
        if has(first(self.after, 1), "mm cm db") {
            return None;
        }
        if has(key, "gain") {
            return match *self.after {
                ["/" | "per", unit, ..] => Some(self.value * per_mv(unit)?),
                _ => (self.value > HIGHEST_PAPER_GAIN).then_some(self.value),
            };
        }
        let is_ratio = matches!(self.after, [_, "/" | "per", ..]);
        let is_step = (has(key, STEP) || has(key, UNIT)) && !is_ratio;
        let mut units = first(self.after, 1).iter().chain(last(beside, 1));
        let step_unit = units.find_map(|word| per_mv(word)).filter(|_| is_step)?;
        // `Scale 1 mV` is the calibration pulse.
        Some(step_unit / self.value).filter(|&gain| gain > 1.0)
    }
}

fn phrases<'a>(line: &'a [&'a str]) -> impl Iterator<Item = Phrase<'a>> + Clone {
    let words_between = |tokens: &'a [&'a str]| tokens.split(|token| number(token).is_some());
    let numbers = line.iter().filter_map(|token| number(token));
    let sides = words_between(line).zip(words_between(line).skip(1));
    (numbers.zip(sides))
        .map(|(value, (before, after))| Phrase {
            before,
            value,
            after,
        })
        .filter(|phrase| phrase.value > 0.0)
}

/// The units that are said of the samples, rather than of a measurement such as `ST 0.1 mV`.
fn units<'a>(line: &'a [&'a str]) -> impl Iterator<Item = Unit> {
    line.iter().enumerate().filter_map(|(index, word)| {
        let (before, after) = (last(&line[..index], 1), first(&line[index + 1..], 1));
        let is_quantity = |token: &&str| number(token).is_some() || is_among(token, "/ per");
        let stands_alone = word.len() > 1 && !before.iter().chain(after).any(is_quantity);
        let is_keyed = has(before, UNIT) && !has(after, "/ per");
        Unit::from_name(word).filter(|_| is_keyed || stands_alone)
    })
}

/// Words, numbers and slashes. `500Hz` is two tokens, and `V1` is one.
fn tokens(line: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    let mut rest = line;
    while let Some(start) = rest.find(|c: char| c.is_alphanumeric() || c == '/') {
        rest = &rest[start..];
        let length = if rest.starts_with('/') {
            1
        } else if rest.starts_with(|c: char| c.is_ascii_digit()) {
            number_length(rest)
        } else {
            rest.find(|c: char| !c.is_alphanumeric())
                .unwrap_or(rest.len())
        };
        tokens.push(&rest[..length]);
        rest = &rest[length..];
    }
    tokens
}

fn number_length(text: &str) -> usize {
    let length = |text: &str| fast_float2::parse_partial::<f64, _>(text).map_or(0, |(_, n)| n);
    let whole = length(text).max(1);
    match text[whole..].strip_prefix(',') {
        Some(rest) if rest.starts_with(|c: char| c.is_ascii_digit()) => whole + 1 + length(rest),
        _ => whole,
    }
}

/// `1,000` is a thousand and `513,625` is not, since rates and gains are mostly round.
fn number(token: &str) -> Option<f64> {
    if !token.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let is_thousands = matches!(token.as_bytes(), [b'1'..=b'8', b',', b'0', b'0', b'0']);
    let notation = if token.contains(',') && !is_thousands {
        Notation::Comma
    } else {
        Notation::Point
    };
    notation.number(token).filter(|value| value.is_finite())
}

fn agreed<T: PartialEq>(mut values: impl Iterator<Item = T>) -> Option<T> {
    let first = values.next()?;
    values.all(|value| value == first).then_some(first)
}

/// Whether any of `tokens` is in the space-separated `list`.
fn has(tokens: &[&str], list: &str) -> bool {
    tokens.iter().any(|token| is_among(token, list))
}

fn first<'a>(tokens: &'a [&'a str], count: usize) -> &'a [&'a str] {
    &tokens[..count.min(tokens.len())]
}

fn last<'a>(tokens: &'a [&'a str], count: usize) -> &'a [&'a str] {
    &tokens[tokens.len().saturating_sub(count)..]
}
