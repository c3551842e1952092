//! The names beside the traces.

use super::legend::Legend;
use super::lines::Line;
use super::words::Phrase;
use crate::formats::lead_names::{self, is_among};
use crate::formats::pdf::page::Point;
use crate::formats::pdf::refusal::Refusal;
use crate::recording::Lead;

/// A longer phrase is a statement, whatever leads it names.
const MAX_LABEL_BYTES: usize = 64;
/// What a rhythm strip's label may say beside its lead.
const STRIP_WORDS: &str = "rhythm strip rhythmus rhythmusstreifen rythme ritmo ritme ритм";
/// How far, in mm, a row may start after the others to make room for a calibration pulse.
const INDENT: f64 = 30.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Name {
    Standard(Lead),
    /// Cabrera's -aVR.
    InvertedAvr,
    /// A lead beyond the twelve.
    Extra(&'static str),
    /// One that the caller leaves out.
    Skipped,
    /// A lead with a mark that may change its scale, such as `V2 x1/2`.
    Unclear,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Label {
    pub name: Name,
    pub origin: Point,
    /// The gain that it states for its own trace.
    pub mm_per_mv: Option<f64>,
    /// Whether it is on the page, and so keeps its distance from the zero line on every page.
    pub is_printed: bool,
}

impl Label {
    pub fn read(phrase: &Phrase) -> Option<Self> {
        let text = Some(phrase.text.as_str()).filter(|text| text.len() <= MAX_LABEL_BYTES)?;
        let words = text.split([' ', ':', ',']).filter(|word| !word.is_empty());
        let words: Vec<_> = words
            .filter(|word| !is_among(&word.to_lowercase(), STRIP_WORDS))
            .collect();
        let is_setting = |word: &&str| word.starts_with(|c: char| c.is_ascii_digit() || c == '(');
        let settings = words.iter().position(is_setting).unwrap_or(words.len());
        let legend = if text.contains('/') {
            Legend::read([text])
        } else {
            Legend::default()
        };
        let has_settings = !(legend.gains.is_empty() && legend.speeds_mm_per_s.is_empty());
        let is_marked = |words: &[&str]| match words {
            [lead, marks @ ..] if !marks.is_empty() => {
                let is_mark = |c: char| !c.is_alphabetic() || c.eq_ignore_ascii_case(&'x');
                marks.concat().chars().all(is_mark)
                    && marks.concat().contains(['/', 'x', 'X', '×', '⁄'])
                    && name(lead).is_some()
            }
            _ => false,
        };
        let name = match has_settings {
            true => name(&words[..settings].join(" "))?,
            false if is_marked(&words) => Name::Unclear,
            false => name(&words.join(" "))?,
        };
        Some(Self {
            name,
            origin: phrase.origin,
            mm_per_mv: legend.gains.first().map(|gain| gain.mm_per_mv),
            is_printed: true,
        })
    }

    fn supplied(name: Name, line: &Line) -> Self {
        let (x, y) = (line.start(), line.level);
        Self {
            name,
            origin: Point { x, y },
            mm_per_mv: None,
            is_printed: false,
        }
    }

    /// A label for each row of `traces`, which all continue one lead.
    pub fn for_each_row(name: Name, traces: &[Line]) -> Vec<Self> {
        let left = traces.iter().map(Line::start).fold(f64::INFINITY, f64::min);
        let first_column = traces.iter().filter(|line| line.start() < left + INDENT);
        first_column
            .map(|line| Self::supplied(name, line))
            .collect()
    }
}

fn name(text: &str) -> Option<Name> {
    match (lead_names::parse(text), lead_names::extra(text)) {
        (Some(lead), _) => Some(Name::Standard(lead)),
        (_, Some("-aVR")) => Some(Name::InvertedAvr),
        (_, extra) => extra.filter(|&name| name != "V").map(Name::Extra),
    }
}

/// Hands out the caller's `leads` to the traces of one page after another.
pub(super) struct Naming<'a> {
    given: Option<&'a [Option<Lead>]>,
    drawn: usize,
}

impl<'a> Naming<'a> {
    pub fn new(given: Option<&'a [Option<Lead>]>) -> Self {
        Self { given, drawn: 0 }
    }

    /// `None` if the caller names no leads. `traces` are sorted by their starts.
    pub fn labels(&mut self, traces: &[Line]) -> Option<Vec<Label>> {
        let name = |lead: Option<Lead>| lead.map_or(Name::Skipped, Name::Standard);
        let leads = match self.given? {
            &[only] => return Some(Label::for_each_row(name(only), traces)),
            leads => leads,
        };
        let mut labels = Vec::new();
        for column in traces.chunk_by(|a, b| b.start() - a.start() < INDENT) {
            let mut column: Vec<_> = column.iter().collect();
            column.sort_by(|a, b| b.level.total_cmp(&a.level));
            for line in column {
                let lead = leads.get(self.drawn).copied().flatten();
                labels.push(Label::supplied(name(lead), line));
                self.drawn += 1;
            }
        }
        Some(labels)
    }

    pub fn finish(self) -> Result<(), Refusal> {
        match (self.given.map(<[_]>::len), self.drawn) {
            (Some(named @ 2..), drawn) if named != drawn => {
                Err(Refusal::LeadsGiven { named, drawn })
            }
            _ => Ok(()),
        }
    }
}
