//! A font's own table from its codes to characters.

use std::collections::BTreeMap;

use super::syntax::{self, Lexer, Token};
use crate::formats::pdf::refusal::{Allowance, Refusal};

/// Runs of codes that count up together with their values.
#[derive(Default)]
pub(super) struct CharacterMap {
    /// By a run's first code: its last code, and its first character.
    runs: BTreeMap<u32, (u32, u32)>,
}

impl CharacterMap {
    /// Reads a `ToUnicode` stream. Of a ligature it keeps the first letter.
    pub fn parse(content: &[u8], values: &mut Allowance) -> Result<Self, Refusal> {
        let mut map = Self::default();
        let mut lexer = Lexer { rest: content };
        let mut add = |first: u32, last: u32, target: &[u8]| {
            map.runs.insert(first, (last, number(target, 2)));
            values.spend(1)
        };
        while let Some(token) = lexer.next() {
            let has_ranges = token == Token::Word(b"beginbfrange");
            if !has_ranges && token != Token::Word(b"beginbfchar") {
                continue;
            }
            while let Some(Token::String(first)) = lexer.next() {
                let first = number(first, 4);
                let last = match has_ranges.then(|| lexer.next()) {
                    Some(Some(Token::String(last))) => number(last, 4),
                    _ => first,
                };
                let is_listed = lexer.accept(b"[");
                let mut code = first;
                while let Some(Token::String(target)) = lexer.next() {
                    add(code, if is_listed { code } else { last }, target)?;
                    code = code.saturating_add(1);
                    if !is_listed {
                        break;
                    }
                }
            }
        }
        Ok(map)
    }

    pub fn get(&self, code: u32) -> Option<char> {
        let (first, &(last, character)) = self.runs.range(..=code).next_back()?;
        char::from_u32(character.checked_add(code - first)?).filter(|_| code <= last)
    }
}

/// The first `length` bytes of a string, as a number.
fn number(escaped: &[u8], length: usize) -> u32 {
    let bytes = syntax::string(escaped).into_iter().take(length);
    bytes.fold(0, |number, byte| number << 8 | u32::from(byte))
}
