//! Affine transforms, as PDF writes them.

use crate::formats::pdf::page::{Bounds, Point};

#[derive(Debug, Clone, Copy)]
pub(super) struct Matrix(pub [f64; 6]);

impl Matrix {
    pub const IDENTITY: Self = Self::shift(0.0, 0.0);

    pub const fn shift(x: f64, y: f64) -> Self {
        Self([1.0, 0.0, 0.0, 1.0, x, y])
    }

    /// This transform followed by `outer`.
    pub fn then(self, outer: Self) -> Self {
        let [a, b, c, d, e, f] = self.0;
        let (along, up) = (outer.direction(a, b), outer.direction(c, d));
        let origin = outer.point(e, f);
        Self([along.x, along.y, up.x, up.y, origin.x, origin.y])
    }

    pub fn point(self, x: f64, y: f64) -> Point {
        let moved = self.direction(x, y);
        Point {
            x: moved.x + self.0[4],
            y: moved.y + self.0[5],
        }
    }

    pub fn direction(self, x: f64, y: f64) -> Point {
        let [a, b, c, d, ..] = self.0;
        Point {
            x: a * x + c * y,
            y: b * x + d * y,
        }
    }

    /// By how much lengths grow, on average.
    pub fn magnification(self) -> f64 {
        let [a, b, c, d, ..] = self.0;
        (a * d - b * c).abs().sqrt()
    }

    /// Where the rectangle between two corners comes to lie.
    pub fn bounds(self, [x1, y1, x2, y2]: [f64; 4]) -> Bounds {
        Bounds::around(&[(x1, y1), (x1, y2), (x2, y1), (x2, y2)].map(|(x, y)| self.point(x, y)))
    }
}
