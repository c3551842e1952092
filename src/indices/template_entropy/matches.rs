//! Counts matching templates, 496 pairs at a time.
//!
//! Picture a matrix with a bit at (i, j) where samples i and j match. Templates match where two or
//! three bits follow each other on a diagonal. The matrix is walked in strips of columns, each
//! narrow enough for its table to stay in the first-level cache. It is symmetric, so a template's
//! matches can be counted down its column, which takes no population count.

use std::ops::Range;

use pulp::Arch;

use super::bits::{BATCH, Counts, Digits, Row, WORDS};
use super::levels::Levels;

/// The templates that start in a word. Its last two bits repeat the next word's first two.
const PER_WORD: usize = 62;
const STRIP: usize = WORDS * PER_WORD;
/// Room for an empty row and one for each sample that a strip covers.
const TABLE_ROWS: usize = (STRIP + 3).next_power_of_two();

/// A series and a tolerance. Results come in pairs: for templates of two samples, and of three.
pub(super) struct Matcher<'a> {
    arch: Arch,
    levels: &'a Levels,
    /// The ranks that each sample matches, then empty ranges to fill the last batch.
    ranges: Vec<[u32; 2]>,
}

impl<'a> Matcher<'a> {
    pub fn new(arch: Arch, levels: &'a Levels, tolerance: f64) -> Self {
        let by_rank = arch.dispatch(
            #[inline(always)]
            || levels.matching_ranks(tolerance),
        );
        let mut ranges = vec![[0; 2]; levels.ranks.len().next_multiple_of(BATCH) + 2];
        for (range, &rank) in ranges.iter_mut().zip(&levels.ranks) {
            *range = by_rank[rank as usize];
        }
        Self {
            arch,
            levels,
            ranges,
        }
    }

    /// The number of samples.
    pub fn len(&self) -> usize {
        self.levels.ranks.len()
    }

    /// How many templates each one matches, itself included.
    pub fn per_template(&self) -> [Vec<u32>; 2] {
        let mut matches = [(); 2].map(|()| vec![0; self.len().next_multiple_of(STRIP)]);
        let mut strip = Strip::new(self);
        for start in (0..self.len()).step_by(STRIP) {
            strip.move_to(start);
            strip.count(0..self.len());
            self.arch.dispatch(
                #[inline(always)]
                || {
                    for (matches, counts) in matches.iter_mut().zip(&strip.counts) {
                        for bit in 0..PER_WORD {
                            for (word, count) in counts.at_bit(bit).into_iter().enumerate() {
                                matches[start + word * PER_WORD + bit] = count as u32;
                            }
                        }
                    }
                },
            );
        }
        matches[0].truncate(self.len() - 1);
        matches[1].truncate(self.len() - 2);
        matches
    }

    /// The sums of [`Matcher::per_template`], from half of the matrix.
    pub fn totals(&self) -> [u64; 2] {
        let mut totals = [0; 2];
        let mut strip = Strip::new(self);
        for start in (0..self.len()).step_by(STRIP) {
            strip.move_to(start);
            let end = self.len().min(start + STRIP);
            // Rows below the strip's own stand for their mirror images too.
            for (rows, weight) in [(start..end, 1), (end..self.len(), 2)] {
                if rows.is_empty() {
                    continue;
                }
                strip.count(rows);
                self.arch.dispatch(
                    #[inline(always)]
                    || {
                        for (total, counts) in totals.iter_mut().zip(&strip.counts) {
                            *total += weight * counts.total(PER_WORD);
                        }
                    },
                );
            }
        }
        totals
    }

    /// How many templates of two samples match the last one, itself included.
    pub fn of_last_pair(&self) -> u64 {
        let ranks = &self.levels.ranks;
        let (first, second) = (self.ranges[self.len() - 2], self.ranges[self.len() - 1]);
        let holds = |[from, to]: [u32; 2], rank: u32| (from <= rank) & (rank < to);
        let pairs = ranks.iter().zip(&ranks[1..]);
        let matches = pairs.map(|(&a, &b)| u32::from(holds(first, a) & holds(second, b)));
        matches.sum::<u32>().into()
    }
}

/// Some columns of the matrix.
struct Strip<'a> {
    matcher: &'a Matcher<'a>,
    /// Row k has the columns whose value is among the strip's k lowest.
    table: Vec<Row>,
    /// For each rank, how many of the strip's values lie below it.
    below: Vec<u16>,
    counts: [Counts; 2],
}

impl<'a> Strip<'a> {
    fn new(matcher: &'a Matcher<'a>) -> Self {
        Self {
            matcher,
            table: vec![Row::default(); TABLE_ROWS],
            below: vec![0; matcher.levels.values.len() + 1],
            counts: Default::default(),
        }
    }

    /// Builds the table for the templates from `start` on.
    fn move_to(&mut self, start: usize) {
        let ranks = &self.matcher.levels.ranks[start..];
        let (table, below) = (&mut self.table[..], &mut self.below[..]);
        self.matcher.arch.dispatch(
            #[inline(always)]
            move || {
                below.fill(0);
                for &rank in ranks.iter().take(STRIP + 2) {
                    below[rank as usize + 1] = 1;
                }
                let mut values = 0;
                for below in below.iter_mut() {
                    values += *below;
                    *below = values;
                }
                let table = &mut table[..=usize::from(values)];
                table.fill(Row::default());
                for (word, first) in (0..ranks.len()).step_by(PER_WORD).take(WORDS).enumerate() {
                    for (bit, &rank) in ranks[first..].iter().take(64).enumerate() {
                        table[usize::from(below[rank as usize + 1])].0[word] |= 1 << bit;
                    }
                }
                let mut lowest = Row::default();
                for row in table {
                    lowest = lowest.xor(row);
                    *row = lowest;
                }
            },
        );
    }

    /// Counts each column's matches among the templates in `rows`, which span whole batches
    /// unless they reach the end of the series.
    fn count(&mut self, rows: Range<usize>) {
        let ranges = &self.matcher.ranges[rows.start..rows.end.next_multiple_of(BATCH) + 2];
        let (table, below) = (&self.table[..TABLE_ROWS], &self.below[..]);
        let [of_two, of_three] = &mut self.counts;
        self.matcher.arch.dispatch(
            #[inline(always)]
            move || {
                let batches = ranges[2..].as_chunks::<BATCH>().0;
                of_two.carries.resize(batches.len(), Row::default());
                of_three.carries.resize(batches.len(), Row::default());
                let carries = of_two.carries.iter_mut().zip(&mut of_three.carries);

                let mut single = matching(table, below, ranges[1]);
                let mut pair = matching(table, below, ranges[0]).continued_by(&single);
                let [mut pairs, mut triples] = [[Row::default(); BATCH]; 2];
                let mut digits = [Digits::default(); 2];
                for (batch, carries) in batches.iter().zip(carries) {
                    for index in 0..BATCH {
                        let next_single = matching(table, below, batch[index]);
                        let next_pair = single.continued_by(&next_single);
                        (pairs[index], triples[index]) = (pair, pair.continued_by(&next_pair));
                        (single, pair) = (next_single, next_pair);
                    }
                    *carries.0 = digits[0].add(&pairs);
                    *carries.1 = digits[1].add(&triples);
                }
                of_two.finish(digits[0]);
                of_three.finish(digits[1]);
            },
        );
    }
}

/// The columns of a [`Strip`] whose rank is in a range.
#[inline(always)]
fn matching(table: &[Row], below: &[u16], [from, to]: [u32; 2]) -> Row {
    // The remainder changes nothing, but spares a bounds check.
    let (from, to) = (below[from as usize] as usize, below[to as usize] as usize);
    table[to % TABLE_ROWS].xor(&table[from % TABLE_ROWS])
}
