//! Bytes to text, in whichever encoding they were saved.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How much of a file's start is enough to tell its encoding, and whether it is text.
const PROBE_BYTES: usize = 1024;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and anything else as Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let marked = Encoding::for_bom(bytes);
    if let Some((encoding, mark)) = marked.or_else(|| Some((unmarked_utf16(bytes)?, 0))) {
        return encoding.decode_without_bom_handling(&bytes[mark..]).0;
    }
    (UTF_8.decode_without_bom_handling_and_without_replacement(bytes))
        .unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0)
}

/// The start of a file as text, or `None` if it is binary.
pub(super) fn opening(bytes: &[u8]) -> Option<Cow<'_, str>> {
    let text = decode(&bytes[..bytes.len().min(PROBE_BYTES)]);
    let is_binary = |c: char| c.is_ascii_control() && !c.is_whitespace() && c != END_OF_FILE;
    let is_text = !text.starts_with('\0') && !trim_padding(&text).contains(is_binary);
    is_text.then_some(text)
}

/// Lines that end in LF, CRLF or CR.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().flat_map(|line| line.split('\r'))
}

/// What DOS programs end a text with.
const END_OF_FILE: char = '\u{1a}';

/// Drops what programs leave around a text: a repeated byte-order mark, NULs, an end mark.
pub(super) fn trim_padding(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
        .trim_end_matches(['\0', END_OF_FILE])
}

/// Latin text in UTF-16 has a zero in most high bytes.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (pairs, _) = bytes[..bytes.len().min(PROBE_BYTES)].as_chunks::<2>();
    let is_high_byte = |side: usize| {
        let is_latin = |pair: &&[u8; 2]| pair[side] == 0 && pair[1 - side] != 0;
        pairs.iter().filter(is_latin).count() * 4 > pairs.len() * 3
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find_map(|(side, encoding)| is_high_byte(side).then_some(encoding))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let text = "I (µV);II (µV)";
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
            text.encode_utf16().flat_map(order).collect()
        };
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.as_bytes().to_vec(),
            marked.as_bytes().to_vec(),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            b"I (\xb5V);II (\xb5V)".to_vec(),
        ] {
            assert_eq!(decode(&bytes), text);
        }
    }

    #[test]
    fn control_bytes_mark_a_file_as_binary() {
        assert!(opening(b"I,II\r\n1,2\r\n\x1a").is_some());
        assert!(opening(b"\x01\x00\xfe\xff\x03\x00").is_none());
    }
}
