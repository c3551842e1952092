//! A line of text as numbers, each with the words around it.

use crate::formats::lead_names::is_among;
use crate::formats::table::cell::Notation;

/// Words between a key and its number: `Resolution (in uV) is 5`.
const LINKS: &str = "in is at of to d di / per hz khz s ms us mv uv nv v counts adu";
/// Words before a number that is no start of `1 000`.
const NUMBERED: &str = "lead channel id no version v";
/// A longer line is prose.
const MAX_TOKENS: usize = 256;

/// Words, numbers and slashes. `500Hz` is two tokens, and `V1` is one.
pub(super) struct Line<'a> {
    pub tokens: Vec<&'a str>,
}

/// A number, which `1.024` is in two ways.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Number {
    pub value: f64,
    pub if_thousands: Option<f64>,
}

impl Number {
    fn parse(token: &str) -> Option<Self> {
        let [point, comma] = [Notation::Point, Notation::Comma].map(|it| it.number(token));
        let (value, other) = match (point, comma) {
            (Some(point), Some(comma)) => (point.min(comma), point.max(comma)),
            _ => (point.or(comma)?, point.or(comma)?),
        };
        let if_thousands = (other != value).then_some(other);
        value.is_finite().then_some(Self {
            value,
            if_thousands,
        })
    }

    pub fn readings(self) -> impl Iterator<Item = f64> {
        [self.value].into_iter().chain(self.if_thousands)
    }
}

/// A number with the words between it and its neighbours.
#[derive(Clone, Copy)]
pub(super) struct Phrase<'a> {
    pub before: &'a [&'a str],
    pub number: Number,
    pub after: &'a [&'a str],
}

impl<'a> Phrase<'a> {
    /// The words that say what the number is, the nearest first.
    pub fn key(&self) -> Vec<&'a str> {
        let words = self.before.iter().rev().copied();
        words.filter(|word| !is_among(word, LINKS)).collect()
    }

    /// Whether the word on either side of the number is one of `units`.
    pub fn is_in(&self, units: &str) -> bool {
        // A word that stands alone between two numbers is the unit of the first.
        has(first(self.after, 1), units)
            || (self.before.len() > 1 && has(last(self.before, 1), units))
    }
}

impl<'a> Line<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut tokens = Vec::new();
        let mut rest = text;
        while let Some(start) =
            rest.find(|c: char| c.is_alphanumeric() || matches!(c, '/' | '*' | '×'))
            && tokens.len() < MAX_TOKENS
        {
            let is_fraction = rest[..start].ends_with(" .") && is_number(&rest[start..]);
            rest = &rest[start - usize::from(is_fraction)..];
            let length = match rest.chars().next() {
                Some(sign @ ('/' | '*' | '×')) => sign.len_utf8(),
                Some('x') if is_number(&rest[1..]) => 1,
                _ if is_number(rest) => number_length(rest, !has(last(&tokens, 1), NUMBERED)),
                _ => rest
                    .find(|c: char| !c.is_alphanumeric())
                    .unwrap_or(rest.len()),
            };
            let token = &rest[..length];
            tokens.push(if matches!(token, "*" | "×") {
                "x"
            } else {
                token
            });
            rest = &rest[length..];
        }
        Self { tokens }
    }

    pub fn phrases(&self) -> Vec<Phrase<'_>> {
        let words = self.tokens.split(|token| is_number(token));
        let numbers = self.tokens.iter().filter(|token| is_number(token));
        let sides = words.clone().zip(words.skip(1));
        let phrase = |(token, (before, after)): (&&str, _)| {
            let number = Number::parse(token)?;
            Some(Phrase {
                before,
                number,
                after,
            })
        };
        numbers.zip(sides).filter_map(phrase).collect()
    }
}

pub(super) fn is_number(token: &str) -> bool {
    let token = token.strip_prefix('.').unwrap_or(token);
    token.starts_with(|c: char| c.is_ascii_digit())
}

/// With all its marks, and with a space before its thousands if it `may_be_spaced`.
fn number_length(text: &str, may_be_spaced: bool) -> usize {
    let digits_at = |start: usize| text[start..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits_at(0);
    while let Some(mark) = text[end..].chars().next() {
        let (next, digits) = (end + mark.len_utf8(), digits_at(end + mark.len_utf8()));
        let continues = match mark {
            '.' | ',' => digits > 0,
            '\'' | '’' => digits == 3,
            ' ' => digits == 3 && ((end == 1 && may_be_spaced) || text[next..].starts_with("000")),
            _ => false,
        };
        if !continues {
            break;
        }
        end = next + digits;
    }
    let exponent = ["e-", "e+", "e"]
        .iter()
        .find(|mark| text[end..].starts_with(**mark));
    match exponent.map(|mark| (mark.len(), digits_at(end + mark.len()))) {
        Some((mark, digits @ 1..)) => end + mark + digits,
        _ => end,
    }
}

/// Whether any of `tokens` is in the space-separated `list`.
pub(super) fn has(tokens: &[&str], list: &str) -> bool {
    tokens.iter().any(|token| is_among(token, list))
}

pub(super) fn first<'a>(tokens: &'a [&'a str], count: usize) -> &'a [&'a str] {
    &tokens[..count.min(tokens.len())]
}

pub(super) fn last<'a>(tokens: &'a [&'a str], count: usize) -> &'a [&'a str] {
    &tokens[tokens.len().saturating_sub(count)..]
}
