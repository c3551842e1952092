//! Telling a layout from its empty samples, where a file states none.
//!
//! A printout has columns of equal width, which the leads fill in their usual order. Empty samples
//! in any other pattern are lost signal.

use std::ops::Range;

use super::{Layout, MIN_TURN_S, SLACK_S, Turn};
use crate::recording::Lead;

/// The finest comes first, since four columns would also pass for two that are half empty.
const COLUMN_COUNTS: [usize; 6] = [12, 8, 6, 4, 3, 2];
const MAX_STRIPS: usize = 4;
/// The share of its column that the median lead fills, at least.
const MIN_FILL: f64 = 0.6;
/// The standard order, Cabrera's, and the chest first.
const ORDERS: [[Lead; 12]; 3] = {
    use Lead::*;
    [
        Lead::ALL,
        [AVL, I, AVR, II, AVF, III, V1, V2, V3, V4, V5, V6],
        [V1, V2, V3, V4, V5, V6, I, II, III, AVR, AVL, AVF],
    ]
};

/// From a lead's first sample to its last, if it has any.
type Extent = Option<Range<usize>>;

impl Layout {
    /// The layout that the empty samples of `leads` form, if they form one.
    pub(in crate::recording) fn of_samples(leads: &[(Lead, &[f64])], rate_hz: f64) -> Option<Self> {
        let length = leads.first()?.1.len();
        // Some exports fill the time outside a lead's turn with zeros, or hold its last value.
        [present, changing].into_iter().find_map(|extent| {
            let extents: Vec<_> = leads.iter().map(|&(lead, mv)| (lead, extent(mv))).collect();
            let filled = || extents.iter().filter_map(|(_, extent)| extent.as_ref());
            let used = filled().map(|it| it.start).min()?..filled().map(|it| it.end).max()?;
            if filled().all(|it| 4 * it.len() > 3 * used.len()) {
                return None;
            }
            let grids = COLUMN_COUNTS.into_iter().flat_map(|columns| {
                [0..length, used.clone()].map(|span| Grid {
                    span,
                    columns,
                    rate_hz,
                })
            });
            grids.into_iter().find_map(|grid| grid.layout(&extents))
        })
    }
}

fn present(samples: &[f64]) -> Extent {
    let is_there = |sample: &f64| !sample.is_nan();
    Some(samples.iter().position(is_there)?..samples.iter().rposition(is_there)? + 1)
}

fn changing(samples: &[f64]) -> Extent {
    let changes = |pair: &[f64]| (pair[0] - pair[1]).abs() > 0.0;
    Some(samples.windows(2).position(changes)? + 1..samples.windows(2).rposition(changes)? + 1)
        .filter(|extent| !extent.is_empty())
}

/// Columns of equal width.
struct Grid {
    span: Range<usize>,
    columns: usize,
    rate_hz: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Column(usize),
    Strip,
    /// The lead has no samples to tell by.
    Unknown,
}

impl Grid {
    fn column(&self, index: usize) -> Range<usize> {
        let edge = |index| self.span.start + self.span.len() * index / self.columns;
        edge(index)..edge(index + 1)
    }

    fn slack(&self) -> usize {
        ((SLACK_S * self.rate_hz) as usize).min(self.column(0).len() / 5)
    }

    fn place(&self, extent: &Extent) -> Place {
        let Some(extent) = extent else {
            return Place::Unknown;
        };
        let middle = extent.start.midpoint(extent.end) - self.span.start;
        let index = middle * self.columns / self.span.len();
        let (column, slack) = (self.column(index), self.slack());
        if column.start <= extent.start + slack && extent.end <= column.end + slack {
            Place::Column(index)
        } else {
            Place::Strip
        }
    }

    fn layout(&self, extents: &[(Lead, Extent)]) -> Option<Layout> {
        if (self.column(0).len() as f64) < MIN_TURN_S * self.rate_hz {
            return None;
        }
        let mut places = [None; 12];
        let mut fills = Vec::new();
        for (lead, extent) in extents {
            let place = *places[lead.index()].insert(self.place(extent));
            fills.extend((extent.as_ref().map(Range::len)).filter(|_| place != Place::Strip));
        }
        fills.sort_unstable();
        let strips = places.iter().filter(|&&it| it == Some(Place::Strip));
        let is_filled = strips.count() < fills.len().min(MAX_STRIPS + 1)
            && fills[fills.len() / 2] as f64 >= MIN_FILL * self.column(0).len() as f64;
        let columns = (ORDERS.iter().filter(|_| is_filled))
            .find_map(|order| self.columns_in_order(order, &places))?;
        let turns = (0..self.columns).map(|index| {
            let is_own = |lead: Lead| columns[lead.index()] == Some(index);
            let own = extents.iter().filter(|(lead, _)| is_own(*lead));
            let is_in = |&lead: &Lead| is_own(lead) || places[lead.index()] == Some(Place::Strip);
            Turn {
                samples: self.trimmed(index, own.filter_map(|(_, extent)| extent.clone())),
                leads: Lead::ALL.into_iter().filter(is_in).collect(),
            }
        });
        Layout::of_turns(turns)
    }

    /// The column of each lead but the strips, if they fill the columns as `order` would.
    fn columns_in_order(
        &self,
        order: &[Lead; 12],
        places: &[Option<Place>; 12],
    ) -> Option<[Option<usize>; 12]> {
        let sent: Vec<Lead> = (order.iter().copied())
            .filter(|lead| places[lead.index()].is_some())
            .collect();
        // The leads that were not sent either keep their places empty, or the others close up.
        [&order[..], &sent].into_iter().find_map(|order| {
            let rows = order.len().div_ceil(self.columns);
            let mut columns = [None; 12];
            let mut seen = Vec::new();
            for (position, lead) in order.iter().enumerate() {
                let column = position / rows;
                match places[lead.index()] {
                    Some(Place::Column(found)) if found != column => return None,
                    Some(Place::Column(_)) => seen.push(column),
                    Some(Place::Unknown) => {}
                    Some(Place::Strip) | None => continue,
                }
                columns[lead.index()] = Some(column);
            }
            (seen.first() != seen.last()).then_some(columns)
        })
    }

    /// A column without the margins that its leads leave. What they lack beyond that is lost.
    fn trimmed(&self, index: usize, extents: impl Iterator<Item = Range<usize>>) -> Range<usize> {
        let (column, slack) = (self.column(index), self.slack());
        extents.fold(column.clone(), |mut turn, extent| {
            if extent.start <= column.start + slack {
                turn.start = turn.start.max(extent.start);
            }
            if extent.end + slack >= column.end {
                turn.end = turn.end.min(extent.end);
            }
            turn
        })
    }
}
