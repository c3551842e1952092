//! Section 2 of SCP-ECG: the Huffman tables, and decoding with them.

use crate::formats::ReadError;
use crate::formats::devices::binary::{self, Bits, Bytes};
use crate::formats::devices::damaged;

/// The number of tables that stands for the standard's own.
const DEFAULT_TABLE: u16 = 19_999;
/// A section 2 that says so.
pub(super) const DEFAULT_SECTION: Bytes<'_> = Bytes(&DEFAULT_TABLE.to_le_bytes());

#[derive(Clone, Copy)]
struct Code {
    /// Aligned to the highest bit.
    prefix: u32,
    prefix_bits: u8,
    meaning: Meaning,
}

#[derive(Clone, Copy)]
enum Meaning {
    Value(i16),
    /// The value follows in this many bits.
    Literal(u8),
    /// Decoding goes on with the table at this index.
    Switch(usize),
}

impl Code {
    fn new(prefix: u32, prefix_bits: u8, meaning: Meaning) -> Self {
        Self {
            prefix: (u64::from(prefix) << (32 - prefix_bits)) as u32,
            prefix_bits,
            meaning,
        }
    }

    fn parse(input: &mut Bytes<'_>, table_count: usize) -> Option<Self> {
        let (prefix_bits, total_bits, mode) = (input.u8()?, input.u8()?, input.u8()?);
        let (value, reversed) = (input.i16()?, u32::from_le_bytes(input.array()?));
        let meaning = match (mode, total_bits.checked_sub(prefix_bits)?) {
            (0, _) => {
                let index = usize::try_from(value).ok()?.checked_sub(1);
                Meaning::Switch(index.filter(|&index| index < table_count)?)
            }
            (_, 0) => Meaning::Value(value),
            (_, bits @ 1..=16) => Meaning::Literal(bits),
            _ => return None,
        };
        // A code that takes no bits would never end the stream.
        let takes_bits = prefix_bits > 0 || matches!(meaning, Meaning::Literal(_));
        (takes_bits && prefix_bits <= 32).then(|| {
            // The file has the prefix's first bit lowest.
            let prefix = u64::from(reversed.reverse_bits()) >> (32 - prefix_bits);
            Self::new(prefix as u32, prefix_bits, meaning)
        })
    }

    fn starts(self, window: u32) -> bool {
        (window ^ self.prefix).leading_zeros() >= self.prefix_bits.into()
    }
}

/// One or more tables, each sorted by prefix.
pub(super) struct Tables(Vec<Vec<Code>>);

impl Tables {
    /// The tables of section 2, or `None` if it says that the samples are not coded.
    pub(super) fn parse(mut section: Bytes<'_>) -> Result<Option<Self>, ReadError> {
        let mut tables = match section.u16().ok_or_else(invalid)? {
            0 => return Ok(None),
            DEFAULT_TABLE => vec![default_table()],
            count => (0..count)
                .map(|_| {
                    (0..section.u16()?)
                        .map(|_| Code::parse(&mut section, count.into()))
                        .collect()
                })
                .collect::<Option<_>>()
                .ok_or_else(invalid)?,
        };
        for table in &mut tables {
            table.sort_by_key(|code| (code.prefix, code.prefix_bits));
            if table.windows(2).any(|pair| pair[0].starts(pair[1].prefix)) {
                return Err(invalid());
            }
        }
        Ok(Some(Self(tables)))
    }

    /// Up to `count` values. What follows them is padding.
    pub(super) fn decode(&self, bytes: &[u8], count: usize) -> Result<Vec<i16>, ReadError> {
        let mut bits = Bits::new(bytes);
        let mut table = &self.0[0];
        let mut values = Vec::with_capacity(count.min(bytes.len() * 8));
        while values.len() < count {
            let window = bits.peek();
            let candidates = &table[..table.partition_point(|code| code.prefix <= window)];
            let Some(code) = candidates.last().filter(|code| code.starts(window)) else {
                // Up to a byte of padding, and one that makes the length even, need be no code.
                return match bits.take(16) {
                    Some(_) => Err(damaged("an SCP-ECG lead holds a code that its table lacks")),
                    None => Ok(values),
                };
            };
            match bits.take(code.prefix_bits).map(|_| code.meaning) {
                None => break,
                Some(Meaning::Value(value)) => values.push(value),
                Some(Meaning::Switch(index)) => table = &self.0[index],
                Some(Meaning::Literal(width)) => match bits.take(width) {
                    Some(raw) => values.push(binary::sign_extend(raw.into(), width.into()) as i16),
                    None => break,
                },
            }
        }
        Ok(values)
    }
}

/// `0` is zero. Up to eight ones, a zero and a sign are that magnitude. Longer runs are escapes.
fn default_table() -> Vec<Code> {
    let mut table = vec![
        Code::new(0, 1, Meaning::Value(0)),
        Code::new(0b11_1111_1110, 10, Meaning::Literal(8)),
        Code::new(0b11_1111_1111, 10, Meaning::Literal(16)),
    ];
    for ones in 1..=8 {
        let prefix = ((1 << ones) - 1) << 2;
        table.push(Code::new(prefix, ones + 2, Meaning::Value(ones.into())));
        table.push(Code::new(
            prefix | 1,
            ones + 2,
            Meaning::Value(-i16::from(ones)),
        ));
    }
    table
}

fn invalid() -> ReadError {
    damaged("the SCP-ECG file has an invalid Huffman table")
}
