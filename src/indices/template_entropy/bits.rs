//! Rows of 512 bits, and counters that add up each of their columns at once.

/// The words of a row: one AVX-512 register, two of AVX2 or four of NEON.
pub(super) const WORDS: usize = 8;
/// How many rows are added in one step.
pub(super) const BATCH: usize = 16;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Row(pub [u64; WORDS]);

/// A row from an expression for each word. Spelt out, it is quick in unoptimised builds too.
macro_rules! row {
    (|$word:ident| $value:expr) => {
        row!($word, $value, 0 1 2 3 4 5 6 7)
    };
    ($word:ident, $value:expr, $($index:literal)*) => {
        Row([$({ let $word = $index; $value }),*])
    };
}

impl Row {
    #[inline(always)]
    pub fn xor(&self, other: &Self) -> Self {
        row!(|word| self.0[word] ^ other.0[word])
    }

    /// The bits that are set here, and one column further on in `next`.
    #[inline(always)]
    pub fn continued_by(&self, next: &Self) -> Self {
        row!(|word| self.0[word] & next.0[word] >> 1)
    }

    /// A full adder on every column: keeps the sum and returns the carry.
    #[inline(always)]
    fn add(&mut self, a: &Self, b: &Self) -> Self {
        let carry = row!(|word| a.0[word] & b.0[word] | (a.0[word] ^ b.0[word]) & self.0[word]);
        *self = row!(|word| a.0[word] ^ b.0[word] ^ self.0[word]);
        carry
    }
}

/// The four lowest binary digits of every column's count.
#[derive(Clone, Copy, Default)]
pub(super) struct Digits([Row; 4]);

impl Digits {
    /// Adds the rows by a Harley-Seal tree, and returns the carry, which is worth sixteen.
    #[inline(always)]
    pub fn add(&mut self, rows: &[Row; BATCH]) -> Row {
        let first = self.add_eight(&rows[..8]);
        let second = self.add_eight(&rows[8..]);
        self.0[3].add(&first, &second)
    }

    #[inline(always)]
    fn add_eight(&mut self, rows: &[Row]) -> Row {
        let first = self.add_four(&rows[..4]);
        let second = self.add_four(&rows[4..]);
        self.0[2].add(&first, &second)
    }

    #[inline(always)]
    fn add_four(&mut self, rows: &[Row]) -> Row {
        let first = self.0[0].add(&rows[0], &rows[1]);
        let second = self.0[0].add(&rows[2], &rows[3]);
        self.0[1].add(&first, &second)
    }
}

/// Every column's count, as a row for each binary digit from the lowest up.
#[derive(Default)]
pub(super) struct Counts {
    digits: Vec<Row>,
    /// Carries out of the lowest digits that [`Counts::finish`] has yet to add up.
    pub carries: Vec<Row>,
}

impl Counts {
    /// Sets the counts to `lowest` plus sixteen times the carries, which are used up.
    #[inline(always)]
    pub fn finish(&mut self, lowest: Digits) {
        self.digits.clear();
        self.digits.extend(lowest.0);
        while self.carries.len() > 1 {
            let batches = self.carries.len().div_ceil(BATCH);
            self.carries.resize(batches * BATCH, Row::default());
            let mut digits = Digits::default();
            for batch in 0..batches {
                self.carries[batch] = digits.add(&self.carries.as_chunks().0[batch]);
            }
            self.carries.truncate(batches);
            self.digits.extend(digits.0);
        }
        self.digits.append(&mut self.carries);
    }

    /// The count of column `bit` in each word.
    #[inline(always)]
    pub fn at_bit(&self, bit: usize) -> [u64; WORDS] {
        let mut counts = Row::default();
        for digit in self.digits.iter().rev() {
            counts = row!(|word| counts.0[word] << 1 | digit.0[word] >> bit & 1);
        }
        counts.0
    }

    /// The sum over the lowest `bits` columns of every word.
    #[inline(always)]
    pub fn total(&self, bits: usize) -> u64 {
        let mut total = 0;
        for (place, digit) in self.digits.iter().enumerate() {
            for word in digit.0 {
                total += u64::from((word << (64 - bits)).count_ones()) << place;
            }
        }
        total
    }
}
