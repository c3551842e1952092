//! The scale that a line states: a gain, a resolution or a factor.

use super::phrase::{Line, Number, Phrase, first, has, is_number, last};
use crate::formats::lead_names::is_among;
use crate::recording::Unit;

const STEP: &str = "resolution lsb scale sensitivity quantization quantisation";
const MULTIPLIER: &str = "multiplier multiply multiplied";
const DIVISOR: &str = "divisor divider divide divided";
const COUNT: &str = "count counts lsb bit adu adc digit digits unit units step";
/// Words that a scale's name may start or end with.
const QUALIFIER: &str = "factor value size amplitude voltage adc ecg signal by x lead";
/// Words that make `factor` a scale.
const FACTOR_OF: &str = "conversion calibration amplitude voltage unit units mv uv";
/// What has a scale or a resolution, beside the samples.
const OTHER: &str = "time temporal paper display screen print plot grid pain risk age";
/// Units that show a number to be no scale of the samples.
const OTHER_UNITS: &str = "mm cm db dpi px hz khz s sec ms us bit bits";
/// A bare gain up to this is the paper's, in mm/mV, or an amplifier's.
const HIGHEST_PAPER_GAIN: f64 = 40.0;
const PAPER_GAINS: [f64; 3] = [1.0, 10.0, 20.0];
const BIT_DEPTHS: [f64; 7] = [8.0, 12.0, 14.0, 16.0, 18.0, 24.0, 32.0];

#[derive(Debug, Clone, Copy, PartialEq)]
enum Meaning {
    /// Counts in a unit, of which this many make one mV.
    CountsPer(f64),
    /// The size of a count in a unit, of which this many make one mV.
    StepIn(f64),
    /// What the values are multiplied by to give the table's unit.
    Multiplier,
    Divisor,
    Unclear,
}

#[derive(Debug, Clone)]
pub(in crate::formats::table) struct Scale {
    pub row: usize,
    meaning: Meaning,
    /// One for all signals, or one for each.
    numbers: Vec<Number>,
}

impl Scale {
    /// Whether it needs a unit beside it.
    pub fn is_factor(&self) -> bool {
        matches!(self.meaning, Meaning::Multiplier | Meaning::Divisor)
    }

    /// Each way to read it for the signal at `index`, the decimal one first. None if it is unclear.
    pub fn counts_per_mv(&self, index: usize, units_per_mv: f64) -> Vec<f64> {
        let gain = |value: f64| match self.meaning {
            Meaning::CountsPer(unit) => Some(value * unit),
            Meaning::StepIn(unit) => Some(unit / value),
            Meaning::Multiplier => Some(units_per_mv / value),
            Meaning::Divisor => Some(units_per_mv * value),
            Meaning::Unclear => None,
        };
        let number = self.numbers.get(index).unwrap_or(&self.numbers[0]);
        number
            .readings()
            .filter_map(gain)
            .filter(|gain| gain.is_normal())
            .collect()
    }
}

pub(super) fn all(line: &Line<'_>, row: usize, signal_count: usize) -> Vec<Scale> {
    let phrases = line.phrases();
    let mut scales = Vec::new();
    // Numbers with no word between them are a list, a fraction or a power.
    let groups = phrases.chunk_by(|_, next| matches!(next.before, [] | ["/" | "x"]));
    let mut previous: Option<Phrase<'_>> = None;
    for group in groups {
        let (head, after) = (group[0], group[group.len() - 1].after);
        let mut phrase = Phrase { after, ..head };
        let mut numbers: Vec<_> = group.iter().map(|phrase| phrase.number).collect();
        if let [
            _,
            Phrase {
                before: ["/"],
                number,
                ..
            },
        ] = group
        {
            let (value, if_thousands) = (head.number.value / number.value, number.if_thousands);
            let if_thousands = if_thousands.map(|divisor| head.number.value / divisor);
            phrase.number = Number {
                value,
                if_thousands,
            };
            numbers = vec![phrase.number];
        }
        let is_list = group[1..].iter().all(|phrase| phrase.before.is_empty());
        let is_clear = numbers.len() == 1
            || (is_list
                && (numbers.len() == signal_count || numbers.iter().all(|n| *n == numbers[0])));
        let meaning = (previous.and_then(|previous| equation(&previous, &phrase)))
            .or_else(|| meaning(&phrase))
            .filter(|_| phrase.number.value > 0.0);
        scales.extend(meaning.map(|meaning| Scale {
            row,
            meaning: if is_clear { meaning } else { Meaning::Unclear },
            numbers,
        }));
        previous = Some(phrase);
    }
    scales
}

/// Whether a line that states no scale seems to be about one all the same.
pub(super) fn is_puzzling(line: &Line<'_>) -> bool {
    let words = &line.tokens[..];
    let names_scale = [
        STEP,
        MULTIPLIER,
        DIVISOR,
        "gain coefficient calibration conversion",
    ]
    .iter()
    .any(|list| has(words, list));
    let is_ratio = has(words, "lsb adu adc count counts digit digits")
        && words.iter().any(|w| per_mv(w).is_some());
    let is_explained = has(words, OTHER) || has(words, OTHER_UNITS) || has(words, "date pulse");
    let says_nothing = line
        .phrases()
        .iter()
        .all(|phrase| phrase.number.value == 1.0);
    (names_scale || is_ratio) && !is_explained && !says_nothing
}

/// How many steps make one mV, by a text that holds only a unit and perhaps its multiple.
pub(super) fn of_unit(text: &str) -> Option<f64> {
    let line = Line::new(text);
    let words = line
        .tokens
        .iter()
        .copied()
        .filter(|word| !is_among(word, "in x"));
    let words: Vec<_> = words.collect();
    let multiple = || line.phrases().first().map(|phrase| phrase.number.value);
    let per_mv = match words[..] {
        [unit] => per_mv(unit)?,
        ["m", "v"] | ["u" | "μ", "v"] => per_mv(&words.concat().replace('μ', "u"))?,
        [unit, "/", number] if is_number(number) => per_mv(unit)? * multiple()?,
        [number, unit] | [number, unit, "/", _] if is_number(number) => per_mv(unit)? / multiple()?,
        [unit, number] if is_number(number) && has(&line.tokens, "x") => {
            per_mv(unit)? / multiple()?
        }
        _ => return None,
    };
    per_mv.is_normal().then_some(per_mv)
}

fn per_mv(word: &str) -> Option<f64> {
    match word {
        "nv" | "nanovolt" | "nanovolts" => Some(1e6),
        _ => Unit::from_name(word).map(Unit::per_mv),
    }
}

/// `1 mV = 200 counts`, `1 LSB = 5 uV` and `200 counts = 1 mV`, as the meaning of the second number.
fn equation(left: &Phrase<'_>, right: &Phrase<'_>) -> Option<Meaning> {
    let (&[before], Some(&after)) = (right.before, right.after.first()) else {
        return None;
    };
    match (per_mv(before), per_mv(after)) {
        (Some(unit), None) if is_among(after, COUNT) => {
            Some(Meaning::CountsPer(unit / left.number.value))
        }
        (None, Some(unit)) if is_among(before, COUNT) => {
            Some(Meaning::StepIn(unit * left.number.value))
        }
        _ => None,
    }
}

fn ratio(words: &[&str]) -> Option<Meaning> {
    match *words {
        [count, "/" | "per", unit, ..] if is_among(count, COUNT) => {
            per_mv(unit).map(Meaning::CountsPer)
        }
        [unit, "/" | "per", count, ..] if is_among(count, COUNT) => {
            per_mv(unit).map(Meaning::StepIn)
        }
        _ => None,
    }
}

fn meaning(phrase: &Phrase<'_>) -> Option<Meaning> {
    let (value, after) = (phrase.number.value, phrase.after);
    let after = after
        .strip_prefix(&["adc"])
        .filter(|rest| ratio(rest).is_some())
        .unwrap_or(after);
    if let Some(meaning) = ratio(after).or_else(|| ratio(last(phrase.before, 3))) {
        return Some(meaning);
    }
    let key = phrase.key();
    let name = key
        .iter()
        .find(|word| !is_among(word, QUALIFIER))
        .copied()
        .unwrap_or_default();
    let is_other = has(first(after, 1), OTHER_UNITS)
        || has(last(phrase.before, 1), OTHER_UNITS) && key.len() < phrase.before.len();
    if is_other || has(first(&key, 2), OTHER) {
        return None;
    }
    let beside = first(after, 1).iter().chain(last(phrase.before, 1));
    let unit = beside.copied().find_map(per_mv);
    let is_factor = has(first(&key, 1), "factor") && (name.is_empty() || is_among(name, FACTOR_OF));
    let is_step = is_among(name, STEP) || is_factor;
    match (after, unit) {
        (["/" | "per", unit, ..], _) if name == "gain" || is_step => {
            per_mv(unit).map(Meaning::CountsPer)
        }
        ([_, "/" | "per", ..], Some(_)) => None,
        _ if name == "gain"
            && unit.is_none()
            && phrase
                .number
                .readings()
                .any(|gain| gain > HIGHEST_PAPER_GAIN) =>
        {
            Some(Meaning::CountsPer(1.0))
        }
        _ if name == "gain" && unit.is_none() => {
            (!PAPER_GAINS.contains(&value)).then_some(Meaning::Unclear)
        }
        _ if is_among(name, DIVISOR) => Some(Meaning::Divisor),
        // `Scale 1 mV` is the calibration pulse.
        (_, Some(unit))
            if is_step || is_among(name, MULTIPLIER) || is_among(name, "unit units gain") =>
        {
            (phrase.number.readings().any(|step| unit / step > 1.0))
                .then_some(Meaning::StepIn(unit))
        }
        _ if name == "resolution" && BIT_DEPTHS.contains(&value) => None,
        _ if is_step || is_among(name, MULTIPLIER) => Some(Meaning::Multiplier),
        _ if is_among(name, "unit units") && has(last(phrase.before, 1), "x") => {
            Some(Meaning::Multiplier)
        }
        _ => None,
    }
}
