//! Finds what starts or ends at a point, though coordinates were rounded.

use std::collections::HashMap;

use crate::formats::pdf::page::Point;

/// Points this close, in mm, are one corner.
const REACH: f64 = 0.02;
/// More than this at one corner are copies, and are not kept.
const MAX_PER_CELL: usize = 4;

pub(super) struct Corners<T> {
    cells: HashMap<[i64; 2], Vec<(Point, T)>>,
}

impl<T: Copy> Corners<T> {
    pub fn new() -> Self {
        Self {
            cells: HashMap::new(),
        }
    }

    pub fn insert(&mut self, point: Point, item: T) {
        let items = self.cells.entry(cell(point, [0.0; 2])).or_default();
        if items.len() < MAX_PER_CELL {
            items.reserve_exact(1);
            items.push((point, item));
        }
    }

    pub fn at(&self, point: Point) -> impl Iterator<Item = T> {
        let around =
            [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]].map(|side| cell(point, side));
        let items = around.into_iter().filter_map(|cell| self.cells.get(&cell));
        let near = items
            .flatten()
            .filter(move |(at, _)| at.is_within(REACH, point));
        near.map(|&(_, item)| item)
    }
}

/// Cells are over twice the reach wide, so four of them hold all that is near a point.
fn cell(point: Point, [right, up]: [f64; 2]) -> [i64; 2] {
    [point.x + right * REACH, point.y + up * REACH].map(|mm| (mm / (3.0 * REACH)).floor() as i64)
}
