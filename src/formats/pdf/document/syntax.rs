//! The tokens and values that a PDF's objects, drawings and character maps are all written in.

use lopdf::{Dictionary, Object, StringFormat};

use super::budget::NESTING;
use crate::formats::pdf::refusal::{Allowance, Refusal};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Token<'a> {
    Number(f64),
    /// Without its slash, and still escaped.
    Name(&'a [u8]),
    /// With its brackets, and still escaped.
    String(&'a [u8]),
    /// An operator, a keyword or a bracket.
    Word(&'a [u8]),
}

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub rest: &'a [u8],
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        self.skip_space();
        Some(match *self.rest {
            [] => return None,
            [b'/', ..] => Token::Name(&self.take_bytes(1 + word_length(&self.rest[1..]))[1..]),
            [b'(', ..] => Token::String(self.take_bytes(literal_length(self.rest))),
            [b'<', b'<', ..] | [b'>', b'>', ..] => Token::Word(self.take_bytes(2)),
            [b'<', ..] => {
                let end = memchr::memchr(b'>', self.rest);
                Token::String(self.take_bytes(end.map_or(self.rest.len(), |end| end + 1)))
            }
            [first, ..] => {
                let word = self.take_bytes(word_length(self.rest).max(1));
                let is_numeric = matches!(first, b'0'..=b'9' | b'-' | b'+' | b'.');
                let number = is_numeric.then(|| fast_float2::parse::<f64, _>(word).ok());
                (number.flatten().filter(|number| number.is_finite()))
                    .map_or(Token::Word(word), Token::Number)
            }
        })
    }
}

impl<'a> Lexer<'a> {
    fn take_bytes(&mut self, count: usize) -> &'a [u8] {
        let (taken, rest) = self.rest.split_at(count);
        self.rest = rest;
        taken
    }

    fn skip_space(&mut self) {
        loop {
            let length = match *self.rest {
                [first, ..] if is_space(first) => 1,
                [b'%', ..] => memchr::memchr2(b'\n', b'\r', self.rest).unwrap_or(self.rest.len()),
                _ => return,
            };
            self.rest = &self.rest[length..];
        }
    }

    /// Passes over `word` if it comes next.
    pub fn accept(&mut self, word: &[u8]) -> bool {
        self.skip_space();
        let rest = self.rest.strip_prefix(word);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    pub fn value(&mut self, values: &mut Allowance) -> Result<Object, Refusal> {
        self.nested_value(0, values)
    }

    fn nested_value(&mut self, depth: usize, values: &mut Allowance) -> Result<Object, Refusal> {
        NESTING.check(depth)?;
        values.spend(1)?;
        Ok(match self.next().ok_or(Refusal::Damaged)? {
            Token::Number(number) if number.fract() != 0.0 => Object::Real(number),
            Token::Number(number) => match self.generation_of_reference() {
                Some(generation) => Object::Reference((number as u32, generation)),
                None => Object::Integer(number as i64),
            },
            Token::Name(escaped) => Object::Name(name(escaped)),
            Token::String(escaped) => Object::String(string(escaped), StringFormat::Literal),
            Token::Word(b"[") => {
                let mut array = Vec::new();
                while !self.accept(b"]") {
                    array.push(self.nested_value(depth + 1, values)?);
                }
                array.shrink_to_fit();
                Object::Array(array)
            }
            Token::Word(b"<<") => {
                let mut dictionary = Dictionary::new();
                while !self.accept(b">>") {
                    // Writers leave the odd stray word in a dictionary.
                    if let Token::Name(key) = self.next().ok_or(Refusal::Damaged)? {
                        values.spend(1)?;
                        dictionary.set(name(key), self.member(depth + 1, values)?);
                    }
                }
                Object::Dictionary(dictionary)
            }
            Token::Word(b"true") => Object::Boolean(true),
            Token::Word(b"false") => Object::Boolean(false),
            Token::Word(_) => Object::Null,
        })
    }

    /// The value after a key, which a dictionary's last key may lack.
    fn member(&mut self, depth: usize, values: &mut Allowance) -> Result<Object, Refusal> {
        self.skip_space();
        if self.rest.starts_with(b">>") {
            return Ok(Object::Null);
        }
        self.nested_value(depth, values)
    }

    /// Passes over the `0 R` that makes the number before it a reference.
    fn generation_of_reference(&mut self) -> Option<u16> {
        let mut ahead = *self;
        let Token::Number(generation) = ahead.next()? else {
            return None;
        };
        ahead.accept(b"R").then(|| {
            *self = ahead;
            generation as u16
        })
    }
}

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\n' | b'\r' | b'\t' | b'\x0c' | 0)
}

fn word_length(bytes: &[u8]) -> usize {
    let ends_word = |&byte: &u8| {
        is_space(byte)
            || matches!(
                byte,
                b'(' | b')' | b'<' | b'>' | b'[' | b']' | b'{' | b'}' | b'/' | b'%'
            )
    };
    bytes.iter().position(ends_word).unwrap_or(bytes.len())
}

fn literal_length(bytes: &[u8]) -> usize {
    let (mut depth, mut is_escaped) = (0_usize, false);
    for (length, &byte) in (1..).zip(bytes) {
        match byte {
            b'(' if !is_escaped => depth += 1,
            b')' if !is_escaped && depth == 1 => return length,
            b')' if !is_escaped => depth -= 1,
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    bytes.len()
}

/// The bytes of a [`Token::Name`].
pub(super) fn name(escaped: &[u8]) -> Vec<u8> {
    let mut parts = escaped.split(|&byte| byte == b'#');
    let mut name = parts.next().unwrap_or_default().to_vec();
    for part in parts {
        let (code, rest) = part.split_at(part.len().min(2));
        name.extend(hexadecimal(code));
        name.extend(rest);
    }
    name
}

/// The bytes of a [`Token::String`].
pub(super) fn string(escaped: &[u8]) -> Vec<u8> {
    let Some(inside) = escaped.strip_prefix(b"(") else {
        return hexadecimal(escaped).collect();
    };
    let inside = inside.strip_suffix(b")").unwrap_or(inside);
    let (mut rest, mut string) = (inside.iter().copied().peekable(), Vec::new());
    while let Some(byte) = rest.next() {
        if byte != b'\\' {
            string.push(byte);
            continue;
        }
        match rest.next() {
            Some(first @ b'0'..=b'7') => {
                let more = (0..2).map_while(|_| rest.next_if(|digit| matches!(digit, b'0'..=b'7')));
                string.push(more.fold(first - b'0', |code, digit| code << 3 | (digit - b'0')));
            }
            Some(b'\r') => _ = rest.next_if_eq(&b'\n'),
            Some(b'\n') | None => {}
            Some(b'n') => string.push(b'\n'),
            Some(b'r') => string.push(b'\r'),
            Some(b't') => string.push(b'\t'),
            Some(b'b') => string.push(0x08),
            Some(b'f') => string.push(0x0c),
            Some(other) => string.push(other),
        }
    }
    string
}

fn hexadecimal(text: &[u8]) -> impl Iterator<Item = u8> {
    let mut digits = (text.iter()).filter_map(|&byte| char::from(byte).to_digit(16));
    std::iter::from_fn(move || Some((digits.next()? << 4 | digits.next().unwrap_or(0)) as u8))
}

/// An image's data has no stated length, so its end is an `EI` that text follows.
pub(super) fn after_inline_image(data: &[u8]) -> &[u8] {
    let is_text = |&byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let mut rests = memchr::memmem::find_iter(data, b"EI").map(|at| &data[at + 2..]);
    let rest = rests.find(|rest| {
        rest.first().is_none_or(|&byte| is_space(byte)) && rest.iter().take(8).all(is_text)
    });
    rest.unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_in_strings_and_names_are_undone() {
        let mut lexer = Lexer {
            rest: b"[(a\\126\\\r\n(R)\\)\\\\) % note\n<61 5 65>/A#20B 7 0 R -.5 7]",
        };
        let text = |bytes: &[u8]| Object::String(bytes.to_vec(), StringFormat::Literal);
        let expected = vec![
            text(b"aV(R))\\"),
            text(b"aVP"),
            Object::Name(b"A B".to_vec()),
            Object::Reference((7, 0)),
            Object::Real(-0.5),
            Object::Integer(7),
        ];
        let found = lexer.value(&mut Allowance::new(10, "values"));
        assert_eq!(found, Ok(Object::Array(expected)));
    }
}
