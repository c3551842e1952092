//! Counters that add up every column of their rows at once.

use super::row::{Row, WORDS, row};

/// How many rows are added in one step.
pub(super) const BATCH: usize = 16;

/// A full adder on every column.
pub(super) trait Adder: Copy {
    /// Adds `a` and `b` to `digit`, and returns the carry.
    fn add(self, digit: &mut Row, a: Row, b: Row) -> Row;
}

#[derive(Clone, Copy)]
pub(super) struct PortableAdder;

impl Adder for PortableAdder {
    #[inline(always)]
    fn add(self, digit: &mut Row, a: Row, b: Row) -> Row {
        let odd = a.xor(&b);
        let carry = a.and(&b).or(&odd.and(digit));
        *digit = odd.xor(digit);
        carry
    }
}

/// Two instructions, where the compiler finds four.
#[cfg(target_arch = "x86_64")]
impl Adder for pulp::x86::V4 {
    #[inline(always)]
    fn add(self, digit: &mut Row, a: Row, b: Row) -> Row {
        const PARITY: i32 = 0x96;
        const MAJORITY: i32 = 0xe8;
        let (a, b, c) = (pulp::cast(a.0), pulp::cast(b.0), pulp::cast(digit.0));
        digit.0 = pulp::cast(self.avx512f._mm512_ternarylogic_epi64::<PARITY>(a, b, c));
        Row(pulp::cast(
            self.avx512f._mm512_ternarylogic_epi64::<MAJORITY>(a, b, c),
        ))
    }
}

/// Yields a row for each of two counters at a time.
pub(super) trait Source {
    /// The rows at `index` in a batch. Indices are asked for in order.
    fn rows(&mut self, index: usize) -> [Row; 2];
}

impl Source for &[[Row; 2]; BATCH] {
    #[inline(always)]
    fn rows(&mut self, index: usize) -> [Row; 2] {
        self[index]
    }
}

/// Four binary digits of every column's count, for two counters.
#[derive(Clone, Copy)]
pub(super) struct Digits([[Row; 2]; 4]);

/// One level of the Harley-Seal tree: adds two halves to a digit, and returns the carries. The
/// tree is spelt out, so that rows go from their source to the adders in registers.
macro_rules! level {
    ($name:ident, $digit:literal, $($half:ident)?) => {
        #[inline(always)]
        fn $name(&mut self, adder: impl Adder, source: &mut impl Source, at: usize) -> [Row; 2] {
            let first = level!(@half self, adder, source, at, $($half)?);
            let second = level!(@half self, adder, source, at + (1 << $digit), $($half)?);
            [
                adder.add(&mut self.0[$digit][0], first[0], second[0]),
                adder.add(&mut self.0[$digit][1], first[1], second[1]),
            ]
        }
    };
    (@half $digits:ident, $adder:ident, $source:ident, $at:expr,) => {
        $source.rows($at)
    };
    (@half $digits:ident, $adder:ident, $source:ident, $at:expr, $half:ident) => {
        $digits.$half($adder, $source, $at)
    };
}

impl Digits {
    pub const ZERO: Self = Self([[Row::EMPTY; 2]; 4]);

    level!(add_two, 0,);
    level!(add_four, 1, add_two);
    level!(add_eight, 2, add_four);
    level!(add_sixteen, 3, add_eight);

    /// Adds a batch, and returns the carries, which are worth sixteen.
    #[inline(always)]
    pub fn add(&mut self, adder: impl Adder, source: &mut impl Source) -> [Row; 2] {
        self.add_sixteen(adder, source, 0)
    }
}

/// Every column's count, for two counters.
#[derive(Default)]
pub(super) struct Counts {
    /// Binary digits, from the lowest up.
    digits: Vec<[Row; 2]>,
    /// Carries out of the lowest digits that [`Counts::finish`] has yet to add up.
    pub carries: Vec<[Row; 2]>,
}

impl Counts {
    /// Sets the counts to `lowest` plus sixteen times the carries, which are used up.
    #[inline(always)]
    pub fn finish(&mut self, adder: impl Adder, lowest: Digits) {
        self.digits.clear();
        self.digits.extend_from_slice(&lowest.0);
        let places = 4 + (self.carries.len() + 1).next_power_of_two().ilog2() as usize;
        while self.carries.len() > 1 {
            let batches = self.carries.len().div_ceil(BATCH);
            self.carries.resize(batches * BATCH, [Row::EMPTY; 2]);
            let mut digits = Digits::ZERO;
            for batch in 0..batches {
                self.carries[batch] = digits.add(adder, &mut &self.carries.as_chunks().0[batch]);
            }
            self.carries.truncate(batches);
            self.digits.extend_from_slice(&digits.0);
        }
        self.digits.append(&mut self.carries);
        self.digits.truncate(places);
    }

    /// One counter's count of column `bit` in each word.
    #[inline(always)]
    pub fn at_bit(&self, counter: usize, bit: usize) -> [u64; WORDS] {
        let mut counts = Row::EMPTY;
        for digit in self.digits.iter().rev() {
            counts = row!(|word| (counts.0[word] << 1) | ((digit[counter].0[word] >> bit) & 1));
        }
        counts.0
    }

    /// One counter's sum over the lowest `bits` columns of every word.
    #[inline(always)]
    pub fn total(&self, counter: usize, bits: usize) -> u64 {
        let mut totals = Row::EMPTY;
        for digit in self.digits.iter().rev() {
            let digit = row!(|word| digit[counter].0[word] << (64 - bits));
            totals = row!(|word| (totals.0[word] << 1) + u64::from(digit.0[word].count_ones()));
        }
        totals.0.iter().sum()
    }
}
