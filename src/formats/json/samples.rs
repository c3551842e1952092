//! Parses the items of an array of samples, which are nearly all of an upload's bytes.
//!
//! Most samples fit in eight bytes. Their signs and lengths vary, so a parser that branches on each
//! byte spends its time on mispredictions. Here the commas are found first, and each short item is
//! then one 64-bit word that is checked and converted without a branch, several at a time.

use crate::dsp::lanes::vectorised;

/// How many bytes are searched for commas before their items are converted.
const BATCH_BYTES: usize = 512;
const TOP_BITS: u64 = in_each_byte(0x80);

/// An item that is neither a finite number nor `null`.
pub(super) struct BadItem {
    pub index: usize,
    /// Where its text starts.
    pub offset: usize,
}

/// Parses `count` comma-separated `items`, with NaN for `null`.
pub(super) fn parse(items: &[u8], count: usize) -> Result<Vec<f64>, BadItem> {
    let mut samples = Vec::with_capacity(count);
    let mut offset = 0;
    let are_mostly_short = items.len() <= count * 9;
    if are_mostly_short {
        offset = vectorised(
            #[inline(always)]
            || parse_whole_blocks(items, &mut samples),
        )?;
    }
    while offset <= items.len() {
        let sample;
        (sample, offset) = any_item(items, samples.len(), offset)?;
        samples.push(sample);
    }
    Ok(samples)
}

/// Parses the items that end within whole blocks of 64 bytes, and tells where the next starts.
#[inline(always)]
fn parse_whole_blocks(items: &[u8], samples: &mut Vec<f64>) -> Result<usize, BadItem> {
    let (mut words, mut starts) = ([0; BATCH_BYTES], [0; BATCH_BYTES + 1]);
    let (blocks, _) = items.as_chunks::<64>();
    for (batch, blocks) in blocks.chunks(BATCH_BYTES / 64).enumerate() {
        let mut masks = [0; BATCH_BYTES / 64];
        for (mask, block) in masks.iter_mut().zip(blocks) {
            *mask = comma_bits(block);
        }
        let mut found = 0;
        for (block, mut commas) in masks.into_iter().enumerate() {
            while commas != 0 {
                let end = batch * BATCH_BYTES + block * 64 + commas.trailing_zeros() as usize;
                commas &= commas - 1;
                words[found] =
                    (items[..end].last_chunk()).map_or(0, |last| u64::from_le_bytes(*last));
                found += 1;
                starts[found] = end + 1;
            }
        }
        let first = samples.len();
        samples.resize(first + found, 0.0);
        let (batch, mut has_others) = (&mut samples[first..first + found], false);
        for index in 0..found {
            batch[index] = short_item(words[index], starts[index + 1] - starts[index] - 1);
            has_others |= batch[index].is_nan();
        }
        if has_others {
            for (index, sample) in batch.iter_mut().enumerate().filter(|(_, x)| x.is_nan()) {
                (*sample, _) = any_item(items, first + index, starts[index])?;
            }
        }
        starts[0] = starts[found];
    }
    Ok(starts[0])
}

/// The value of the item at `offset`, and the offset of the next.
#[inline]
fn any_item(items: &[u8], index: usize, offset: usize) -> Result<(f64, usize), BadItem> {
    let text = items[offset..].trim_ascii_start();
    let (value, length) = match fast_float2::parse_partial::<f64, _>(text) {
        Ok((value, length)) if value.is_finite() => (value, length),
        _ if text.starts_with(b"null") => (f64::NAN, 4),
        _ => return Err(BadItem { index, offset }),
    };
    match text[length..].trim_ascii_start() {
        rest @ ([] | [b',', ..]) => Ok((value, items.len() - rest.len() + 1)),
        _ => Err(BadItem { index, offset }),
    }
}

const fn in_each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The top bit of each byte of `word` that equals `byte`.
#[inline(always)]
fn equal_bytes(word: u64, byte: u8) -> u64 {
    let difference = word ^ in_each_byte(byte);
    !(((difference & !TOP_BITS) + !TOP_BITS) | difference) & TOP_BITS
}

/// A bit for each byte that is a comma.
#[inline(always)]
fn comma_bits(block: &[u8; 64]) -> u64 {
    // The product gathers the eight top bits in the highest byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    let mut bits = 0;
    for (index, word) in block.as_chunks().0.iter().enumerate() {
        let commas = equal_bytes(u64::from_le_bytes(*word), b',');
        bits |= commas.wrapping_mul(GATHER) >> 56 << (8 * index);
    }
    bits
}

/// The value of the last `length` bytes of `word`, if they are spaces, an optional minus, and
/// digits with at most one point; or else NaN.
#[inline(always)]
fn short_item(word: u64, length: usize) -> f64 {
    let before = (u64::MAX >> 8).wrapping_shr((8 * length).wrapping_sub(8) as u32);
    let word = (word & !before) | (in_each_byte(b' ') & before);
    let (space, minus) = (equal_bytes(word, b' '), equal_bytes(word, b'-'));
    let point = equal_bytes(word, b'.');
    let values = word ^ in_each_byte(b'0');
    let digit = !(((values & !TOP_BITS) + in_each_byte(0x76)) | values) & TOP_BITS;
    let is_number = (length.wrapping_sub(1) < 8)
        & ((space | minus | point | digit) == TOP_BITS)
        & ((space | minus) >> 8 & !space == 0)
        & (point & point.wrapping_sub(1) == 0)
        & (digit >> 63 == 1);

    // The digits before the point move up into its place, where a 1 would be the divisor.
    let values = values & (digit - (digit >> 7));
    let whole = (point >> 7).saturating_sub(1);
    let mantissa = eight_digits((values & !whole) | (values & whole) << 8);
    let divisor = eight_digits(point >> 7).max(1);
    // Both are exact, so the quotient is correctly rounded.
    let magnitude = f64::from(mantissa) / f64::from(divisor);
    let value = if minus == 0 { magnitude } else { -magnitude };
    if is_number { value } else { f64::NAN }
}

/// Joins digits into pairs, pairs into fours, and fours into one number. The lowest byte leads.
#[inline(always)]
fn eight_digits(digits: u64) -> i32 {
    let join = |half: u32| {
        let pairs = (half.wrapping_mul(10) + (half >> 8)) & 0x00ff_00ff;
        (pairs & 0xff) * 100 + (pairs >> 16)
    };
    (join(digits as u32) * 10_000 + join((digits >> 32) as u32)) as i32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_items_agree_with_the_standard_parser() {
        const ALPHABET: &[u8; 6] = b" -.09\xb0";
        for code in 0..6_usize.pow(6) {
            let text: [u8; 6] = std::array::from_fn(|i| ALPHABET[code / 6_usize.pow(i as u32) % 6]);
            for item in [[&b"  "[..], &text].concat(), [&text[..], b"73"].concat()] {
                let text = String::from_utf8_lossy(&item);
                let expected = text
                    .trim_start()
                    .parse()
                    .ok()
                    .filter(|_| !text.ends_with('.'));
                let found = Some(short_item(
                    u64::from_le_bytes(item[..].try_into().unwrap()),
                    8,
                ))
                .filter(|x| !x.is_nan());
                assert_eq!(
                    found.map(f64::to_bits),
                    expected.map(f64::to_bits),
                    "{text}"
                );
            }
        }
    }

    #[test]
    fn items_of_every_kind_keep_their_places_across_batches() {
        let long = format!("{}5", " ".repeat(2 * BATCH_BYTES));
        let kinds = [
            "7",
            " -0.125",
            "null",
            "12345678",
            "\n1e-3 ",
            "0.30000000000000004",
            "0",
        ];
        let mut items: Vec<_> = kinds.into_iter().cycle().take(1000).collect();
        items[300] = &long;
        let bits = |item: &&str| item.trim().parse().unwrap_or(f64::NAN).to_bits();
        let expected: Vec<_> = items.iter().map(bits).collect();
        // The count decides whether items are taken in batches or one by one.
        for count in [1, 10_000] {
            let samples = parse(items.join(",").as_bytes(), count).ok().unwrap();
            assert!(
                samples
                    .iter()
                    .map(|x| x.to_bits())
                    .eq(expected.iter().copied())
            );
        }
        items[700] = "";
        let bad = parse(items.join(",").as_bytes(), 10_000).unwrap_err();
        assert_eq!(
            (bad.index, bad.offset),
            (700, items[..700].join(",").len() + 1)
        );
    }
}
