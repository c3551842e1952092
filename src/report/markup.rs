//! Text and colours for the SVG.

use std::fmt::{self, Display, Formatter, Write};

use crate::gate::Severity;

pub(super) const INK: &str = "#14202b";
pub(super) const MUTED: &str = "#52606d";
pub(super) const GREEN: &str = "#12703f";
pub(super) const AMBER: &str = "#8a5200";
pub(super) const RED: &str = "#b3261e";

pub(super) fn colour(severity: Severity) -> &'static str {
    match severity {
        Severity::Blocking => RED,
        Severity::Warning => AMBER,
    }
}

/// Displays as XML character data, whatever it holds.
pub(super) struct Text<'a>(pub &'a str);

impl Display for Text<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| match character {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => out.write_char(' '),
            _ => out.write_char(character),
        })
    }
}

/// Breaks `text` into lines of at most `width` characters, since SVG does not.
pub(super) fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        let characters: Vec<char> = word.chars().collect();
        for piece in characters.chunks(width) {
            match lines.last_mut() {
                Some(line) if line.chars().count() + piece.len() < width => {
                    line.push(' ');
                    line.extend(piece);
                }
                _ => lines.push(piece.iter().collect()),
            }
        }
    }
    lines
}
