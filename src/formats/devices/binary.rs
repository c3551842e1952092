//! Reading bytes and bits without running past their end.

/// Little-endian fields, taken from the front of a slice.
#[derive(Clone, Copy)]
pub(super) struct Bytes<'a>(pub &'a [u8]);

impl<'a> Bytes<'a> {
    pub(super) fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }

    pub(super) fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.take(N)?.try_into().ok()
    }

    pub(super) fn u8(&mut self) -> Option<u8> {
        self.array().map(u8::from_le_bytes)
    }

    pub(super) fn u16(&mut self) -> Option<u16> {
        self.array().map(u16::from_le_bytes)
    }

    pub(super) fn i16(&mut self) -> Option<i16> {
        self.array().map(i16::from_le_bytes)
    }

    /// A 32-bit length or position.
    pub(super) fn size(&mut self) -> Option<usize> {
        self.array().map(|size| u32::from_le_bytes(size) as usize)
    }
}

/// A stream of bits, the highest of each byte first.
pub(super) struct Bits<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> Bits<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// The next 32 bits, with zeros past the end.
    pub(super) fn peek(&self) -> u32 {
        let rest = &self.bytes[self.position / 8..];
        let window = rest
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0)));
        (u64::from_be_bytes(window) << (self.position % 8) >> 32) as u32
    }

    /// Takes `count` bits, at most 32.
    pub(super) fn take(&mut self, count: u8) -> Option<u32> {
        let end = self.position + usize::from(count);
        if end > self.bytes.len() * 8 {
            return None;
        }
        let value = u64::from(self.peek()) >> (32 - count);
        self.position = end;
        Some(value as u32)
    }
}

/// The two's-complement number in the lowest `bits` bits of `value`. `bits` is 1 to 64.
pub(super) fn sign_extend(value: i64, bits: u32) -> i64 {
    value << (64 - bits) >> (64 - bits)
}

/// A little-endian integer of one to four bytes.
#[inline]
pub(super) fn integer(bytes: &[u8], is_signed: bool) -> i64 {
    let value = match *bytes {
        [low, high] => u16::from_le_bytes([low, high]).into(),
        _ => (bytes.iter().rev()).fold(0, |value, &byte| value << 8 | i64::from(byte)),
    };
    if is_signed {
        sign_extend(value, 8 * bytes.len() as u32)
    } else {
        value
    }
}
