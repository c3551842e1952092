//! Text from file names and model files, made safe to print.

use std::fmt::Display;
use std::path::Path;

/// Whether a terminal would obey `character` rather than show it: a control character, or one
/// that changes the direction of the text around it.
pub(super) fn is_command(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` with each such character spelled out, as in `\n` or `\u{1b}`.
pub(super) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_command(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

pub(super) fn printable_path(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

pub(super) fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_are_spelled_out_and_letters_kept() {
        assert_eq!(
            printable("Zoë\n\u{1b}[2J\u{9b}\u{202e}"),
            r"Zoë\n\u{1b}[2J\u{9b}\u{202e}"
        );
    }
}
