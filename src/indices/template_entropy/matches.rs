//! Counts matching templates, 496 pairs at a time.
//!
//! Picture a matrix with a bit at (i, j) where samples i and j match. Templates match where two or
//! three bits follow each other on a diagonal. The matrix is walked in strips of columns, each
//! narrow enough for its table to stay in the first-level cache. It is symmetric, so a template's
//! matches can be counted down its column, which takes no population count.

use pulp::Arch;

use super::counters::{Adder, BATCH, Counts, Digits, PortableAdder, Source};
use super::ranked::{Ranked, Ranks, accumulate};
use super::row::{Row, WORDS, row};
use crate::indices::series::vectorised_on;

/// The templates that start in a word. Its last two bits repeat the next word's first two.
const PER_WORD: usize = 62;
const STRIP: usize = WORDS * PER_WORD;
/// Room for an empty row and one for each sample that a strip covers.
const TABLE_ROWS: usize = (STRIP + 3).next_power_of_two();
const ROW_BYTES: u16 = size_of::<Row>() as u16;

/// Counts matches within one series after another, in the same buffers. Results come in pairs: for
/// templates of two samples, and of three.
pub(super) struct Matcher {
    arch: Arch,
    /// Row k has the strip's columns whose value is among its k lowest.
    table: Box<[Row; TABLE_ROWS]>,
    /// For each rank, the byte offset of the row that has the lower ones. Any `u16` is an index.
    offsets: Box<[u16; 1 << 16]>,
    counts: Counts,
}

impl Matcher {
    pub fn new(arch: Arch) -> Self {
        Self {
            arch,
            table: boxed(Row::EMPTY),
            offsets: boxed(0),
            counts: Counts::default(),
        }
    }

    /// How many templates each one matches, itself included.
    pub fn per_template(&mut self, series: &Ranked) -> [Vec<u16>; 2] {
        let len = series.ranks.len();
        let mut matches = [(); 2].map(|()| vec![0; len.next_multiple_of(STRIP)]);
        for start in (0..len).step_by(STRIP) {
            self.move_to(series, start);
            self.count(&series.ranges);
            vectorised_on(
                self.arch,
                #[inline(always)]
                || {
                    for (counter, matches) in matches.iter_mut().enumerate() {
                        let matches = &mut matches[start..][..STRIP];
                        for bit in 0..PER_WORD {
                            let counts = self.counts.at_bit(counter, bit);
                            for word in 0..WORDS {
                                matches[word * PER_WORD + bit] = counts[word] as u16;
                            }
                        }
                    }
                },
            );
        }
        matches[0].truncate(len - 1);
        matches[1].truncate(len - 2);
        matches
    }

    /// The sums of [`Matcher::per_template`], from half of the matrix.
    pub fn totals(&mut self, series: &Ranked) -> [u64; 2] {
        let (ranges, mut totals) = (&series.ranges, [0; 2]);
        for start in (0..series.ranks.len()).step_by(STRIP) {
            self.move_to(series, start);
            let end = (start + STRIP).min(ranges.len() - 2);
            // Rows below the strip's own stand for their mirror images too.
            for (rows, weight) in [(&ranges[start..end + 2], 1), (&ranges[end..], 2)] {
                if rows.len() > 2 {
                    self.count(rows);
                    vectorised_on(
                        self.arch,
                        #[inline(always)]
                        || {
                            for (counter, total) in totals.iter_mut().enumerate() {
                                *total += weight * self.counts.total(counter, PER_WORD);
                            }
                        },
                    );
                }
            }
        }
        totals
    }

    /// Builds the table for the strip of templates from `start` on.
    fn move_to(&mut self, series: &Ranked, start: usize) {
        let ranks = &series.ranks[start..];
        let (table, offsets) = (&mut *self.table, &mut *self.offsets);
        vectorised_on(
            self.arch,
            #[inline(always)]
            move || {
                let used = (series.levels + 1).next_multiple_of(4);
                offsets[..used].fill(0);
                for &rank in &ranks[..ranks.len().min(STRIP + 2)] {
                    offsets[usize::from(rank.wrapping_add(1))] = ROW_BYTES;
                }
                let last = row_at(accumulate(&mut offsets[..used]));
                table[..=last].fill(Row::EMPTY);
                for (word, first) in (0..ranks.len()).step_by(PER_WORD).take(WORDS).enumerate() {
                    for (bit, &rank) in ranks[first..ranks.len().min(first + 64)].iter().enumerate()
                    {
                        let offset = offsets[usize::from(rank.wrapping_add(1))];
                        table[row_at(offset)].0[word % WORDS] |= 1 << bit;
                    }
                }
                let mut lowest = Row::EMPTY;
                for row in &mut table[..=last] {
                    lowest = lowest.xor(row);
                    *row = lowest;
                }
            },
        );
    }

    /// Counts each column's matches among the templates of `ranges`: whole batches, and two more.
    fn count(&mut self, ranges: &[Ranks]) {
        match self.arch {
            #[cfg(target_arch = "x86_64")]
            Arch::V4(avx512) => vectorised_on(
                Arch::V4(avx512),
                #[inline(always)]
                || self.count_with(avx512, ranges),
            ),
            arch => vectorised_on(
                arch,
                #[inline(always)]
                || self.count_with(PortableAdder, ranges),
            ),
        }
    }

    #[inline(always)]
    fn count_with(&mut self, adder: impl Adder, ranges: &[Ranks]) {
        let mut walk = Walk {
            table: &self.table,
            offsets: &self.offsets,
            ranges: &ranges[..2],
            single: Row::EMPTY,
            pair: Row::EMPTY,
        };
        walk.rows(0);
        walk.rows(1);
        let mut digits = Digits::ZERO;
        for batch in ranges[2..].as_chunks::<BATCH>().0 {
            walk.ranges = batch;
            self.counts.carries.push(digits.add(adder, &mut walk));
        }
        self.counts.finish(adder, digits);
    }
}

/// Goes down a strip of the matrix.
struct Walk<'a> {
    table: &'a [Row; TABLE_ROWS],
    offsets: &'a [u16; 1 << 16],
    ranges: &'a [Ranks],
    /// The matches of the latest sample, and of the latest two.
    single: Row,
    pair: Row,
}

impl Source for Walk<'_> {
    /// Takes in a sample, and gives the matches of the templates that start two samples before.
    #[inline(always)]
    fn rows(&mut self, index: usize) -> [Row; 2] {
        let Ranks { from, to } = self.ranges[index];
        let (from, to) = (self.offsets[from as usize], self.offsets[to as usize]);
        let single = self.table[row_at(to)].xor(&self.table[row_at(from)]);
        let pair = continued(&self.single, &single);
        let rows = [self.pair, continued(&self.pair, &pair)];
        (self.single, self.pair) = (single, pair);
        rows
    }
}

/// The bits of `row` whose diagonal goes on in `next`.
#[inline(always)]
fn continued(row: &Row, next: &Row) -> Row {
    row!(|word| row.0[word] & (next.0[word] >> 1))
}

/// The remainder changes nothing, but spares a bounds check.
#[inline(always)]
fn row_at(offset: u16) -> usize {
    offset as usize / ROW_BYTES as usize % TABLE_ROWS
}

/// An array that never lies on the stack.
fn boxed<T: Clone, const LEN: usize>(value: T) -> Box<[T; LEN]> {
    let array = vec![value; LEN].try_into();
    array.unwrap_or_else(|_| unreachable!("the vector has that length"))
}
