//! Text and colours for the SVG.

use crate::gate::{Finding, FindingCode, Severity};

pub(super) const INK: &str = "#14202b";
pub(super) const MUTED: &str = "#52606d";
pub(super) const GREEN: &str = "#12703f";
pub(super) const AMBER: &str = "#8a5200";
pub(super) const RED: &str = "#b3261e";

pub(super) fn is_about_patient(finding: &Finding) -> bool {
    finding.code == FindingCode::NoHeartbeat
}

/// A pause leaves a recording readable, which makes it a warning, but never a slight one.
pub(super) fn is_grave(finding: &Finding) -> bool {
    finding.severity == Severity::Blocking || is_about_patient(finding)
}

pub(super) fn colour(finding: &Finding) -> &'static str {
    if is_grave(finding) { RED } else { AMBER }
}

/// Chinese, Japanese and Korean characters are square, and a line may break between any two.
fn is_square(character: char) -> bool {
    matches!(character, '\u{2e80}'..='\u{d7af}' | '\u{ff00}'..='\u{ff60}')
}

/// About how wide `text` is. The viewer chooses the font, so this errs on the wide side.
pub(super) fn width_mm(text: &str, font_mm: f64) -> f64 {
    let ems = |character| if is_square(character) { 1.0 } else { 0.52 };
    text.chars().map(ems).sum::<f64>() * font_mm
}

/// The attributes that squeeze `text` into `room_mm`, if it would not fit.
pub(super) fn squeezed(text: &str, font_mm: f64, room_mm: f64) -> String {
    if width_mm(text, font_mm) <= room_mm {
        return String::new();
    }
    format!(r#" textLength="{room_mm}" lengthAdjust="spacingAndGlyphs""#)
}

/// Breaks `text` into lines that fit `room_mm`, since SVG does not.
pub(super) fn wrap(text: &str, font_mm: f64, room_mm: f64) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text.trim();
    while !rest.is_empty() {
        let (line, after) = rest.split_at(line_end(rest, font_mm, room_mm));
        lines.push(line.trim_end().to_owned());
        rest = after.trim_start();
    }
    lines
}

/// The last place to break `text` within `room_mm` or, in too long a word, the end of that room.
fn line_end(text: &str, font_mm: f64, room_mm: f64) -> usize {
    let (mut used_mm, mut previous, mut last_break) = (0.0, ' ', None);
    for (at, character) in text.char_indices() {
        let clings = "，。、；：！？）".contains(character) || previous == '（';
        if at > 0 && (character == ' ' || (is_square(previous) && !clings)) {
            last_break = Some(at);
        }
        used_mm += width_mm(character.encode_utf8(&mut [0; 4]), font_mm);
        if at > 0 && used_mm > room_mm {
            return last_break.unwrap_or(at);
        }
        previous = character;
    }
    text.len()
}
