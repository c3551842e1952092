//! Counts matching templates when each sample matches few levels, as those of most converters do.
//!
//! Templates are visited in the order of their first sample. Those whose first sample matches are
//! tallied on a grid by their second and third, so a template's matches are the sum of a small box.

use std::cell::Cell;

use pulp::Arch;

use super::ranked::{Ranked, Ranks};
use crate::dsp::lanes::whole;
use crate::indices::series::vectorised_on;

/// This keeps the grid to 2 MB, of which little is ever touched.
const MAX_LEVELS: usize = 1024;
/// How many cells of a line are summed at once.
const STRIDE: usize = 16;
/// The cost of a box beyond its strides.
const FIXED_STRIDES: usize = 25;

type Line = [u16; MAX_LEVELS + STRIDE];

thread_local! {
    /// A sweep leaves it all zeros again.
    static GRID: Cell<Vec<Line>> = const { Cell::new(Vec::new()) };
}

/// Whether [`per_template`] is quicker for `series` than one of so many `parts` of the matrix.
pub(super) fn suits(arch: Arch, series: &Ranked, parts: usize) -> bool {
    // How many cells of the matrix cost as much as one stride of a box.
    let cost_ratio = match arch {
        #[cfg(target_arch = "x86_64")]
        Arch::V4(_) => 100,
        _ => 20,
    };
    let strides = |range: &Ranks| {
        let width = usize::from(range.to - range.from);
        width * width.div_ceil(STRIDE) + FIXED_STRIDES
    };
    let (len, sample) = (series.ranks.len(), series.ranges.iter().step_by(STRIDE));
    series.levels <= MAX_LEVELS
        && sample.map(strides).sum::<usize>() * STRIDE * cost_ratio * parts < len * len
}

/// How many templates of two samples, and of three, each one matches, itself included.
pub(super) fn per_template(arch: Arch, series: &Ranked) -> [Vec<u16>; 2] {
    let Ranked { ranks, ranges, .. } = series;
    let mut grid = GRID.take();
    grid.resize(grid.len().max(series.levels), [0; _]);
    let (order, starts) = by_first_sample(series);
    let mut matches = [(); 2].map(|()| vec![0; order.len()]);
    vectorised_on(
        arch,
        #[inline(always)]
        || {
            let (grid, [of_two, of_three]) = (&mut grid[..], &mut matches);
            let mut tally = Tally {
                seconds: [0; _],
                grid,
            };
            let (mut entered, mut left) = (0, 0);
            for level in order.chunk_by(|a, b| a.first == b.first) {
                let Ranks { from, to } = ranges[usize::from(level[0].position)];
                let [from, to] = [from, to].map(|rank| usize::from(starts[usize::from(rank)]));
                tally.add(&order[entered..to], 1);
                tally.add(&order[left..from], u16::MAX);
                (entered, left) = (to, from);
                for template in level {
                    let at = usize::from(template.position);
                    let (second, third) = (ranges[at + 1], ranges[at + 2]);
                    of_two[at] = sum(std::slice::from_ref(&tally.seconds), second);
                    of_three[at] = sum(&tally.grid[second.from.into()..second.to.into()], third);
                }
            }
            tally.add(&order[left..entered], u16::MAX);

            // The last template of two has no third sample, and so was left out.
            let (first, second) = (ranges[order.len()], ranges[order.len() + 1]);
            let mut of_last = 1;
            for ((count, &a), &b) in of_two.iter_mut().zip(ranks).zip(&ranks[1..]) {
                let is_match = u16::from(first.holds(a) & second.holds(b));
                *count += is_match;
                of_last += is_match;
            }
            of_two.push(of_last);
        },
    );
    GRID.set(grid);
    matches
}

/// A template of three samples, as their ranks.
#[derive(Clone, Copy, Default)]
struct Template {
    position: u16,
    first: u16,
    second: u16,
    third: u16,
}

/// The templates in that order, and where each rank starts among them.
fn by_first_sample(series: &Ranked) -> (Vec<Template>, Vec<u16>) {
    let count = series.ranks.len() - 2;
    let mut starts = vec![0; series.levels + 1];
    for &rank in &series.ranks[..count] {
        starts[usize::from(rank)] += 1;
    }
    let mut total = 0;
    for start in &mut starts {
        total += *start;
        *start = total;
    }
    let mut order = vec![Template::default(); count];
    for (position, &[first, second, third]) in series.ranks.array_windows().enumerate() {
        let start = &mut starts[usize::from(first)];
        *start -= 1;
        order[usize::from(*start)] = Template {
            position: position as u16,
            first,
            second,
            third,
        };
    }
    (order, starts)
}

/// The templates whose first sample matches: by their second, and by their second and third.
struct Tally<'a> {
    seconds: Line,
    grid: &'a mut [Line],
}

impl Tally<'_> {
    /// Adding the greatest number takes one away.
    #[inline(always)]
    fn add(&mut self, templates: &[Template], change: u16) {
        for template in templates {
            let (second, third) = (usize::from(template.second), usize::from(template.third));
            for cell in [&mut self.seconds[second], &mut self.grid[second][third]] {
                *cell = cell.wrapping_add(change);
            }
        }
    }
}

/// Of the `columns` of `lines`.
#[inline(always)]
fn sum(lines: &[Line], columns: Ranks) -> u16 {
    /// From position `STRIDE - n` on, it keeps `n` cells.
    const MASKS: [[u16; STRIDE]; 2] = [[u16::MAX; STRIDE], [0; STRIDE]];
    let mut totals = [0_u16; STRIDE];
    let (mut start, end) = (usize::from(columns.from), usize::from(columns.to));
    while start < end {
        let mut sums = [0_u16; STRIDE];
        let (fours, rest) = lines.as_chunks::<4>();
        for four in fours {
            for line in four {
                add(&mut sums, line, start);
            }
        }
        for line in rest {
            add(&mut sums, line, start);
        }
        let mask = &MASKS.as_flattened()[STRIDE.saturating_sub(end - start)..][..STRIDE];
        for lane in 0..STRIDE {
            totals[lane] = totals[lane].wrapping_add(sums[lane] & mask[lane]);
        }
        start += STRIDE;
    }
    // No partial sum overflows, so four at a time can be added as one word.
    let words: [u64; STRIDE / 4] = pulp::cast(whole(totals));
    (words
        .into_iter()
        .sum::<u64>()
        .wrapping_mul(0x0001_0001_0001_0001)
        >> 48) as u16
}

#[inline(always)]
fn add(sums: &mut [u16; STRIDE], line: &Line, start: usize) {
    // The remainder changes nothing, but spares a bounds check.
    let cells = &line[start % MAX_LEVELS..][..STRIDE];
    for lane in 0..STRIDE {
        sums[lane] = sums[lane].wrapping_add(cells[lane]);
    }
    // Stops the compiler from vectorising across the lines instead.
    std::hint::black_box(());
}
