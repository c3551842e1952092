//! A row of 512 bits: one AVX-512 register, two of AVX2 or four of NEON.

pub(super) const WORDS: usize = 8;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Row(pub [u64; WORDS]);

/// A row from an expression for each word. Spelt out, it is quick in unoptimised builds too.
macro_rules! row {
    (|$word:ident| $value:expr) => {
        row!($word, $value, 0 1 2 3 4 5 6 7)
    };
    ($word:ident, $value:expr, $($index:literal)*) => {
        Row([$({ let $word: usize = $index; $value }),*])
    };
}
pub(super) use row;

impl Row {
    pub const EMPTY: Self = Self([0; WORDS]);

    #[inline(always)]
    pub fn and(&self, other: &Self) -> Self {
        row!(|word| self.0[word] & other.0[word])
    }

    #[inline(always)]
    pub fn or(&self, other: &Self) -> Self {
        row!(|word| self.0[word] | other.0[word])
    }

    #[inline(always)]
    pub fn xor(&self, other: &Self) -> Self {
        row!(|word| self.0[word] ^ other.0[word])
    }
}
