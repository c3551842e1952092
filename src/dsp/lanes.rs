//! One sample of every lead, side by side, so that one vector instruction serves them all.
//!
//! Lanes never mix and nothing is fused or reordered, so every processor gives the same bits.

#[cfg(test)]
use std::cell::Cell;
use std::f32::consts::{FRAC_1_SQRT_2, LN_2};
use std::ops::{Add, AddAssign, Div, Index, IndexMut, Mul, Sub};

use pulp::Arch;

/// Twelve leads, padded to the width of an AVX-512 register.
pub(crate) const WIDTH: usize = 16;

#[cfg(test)]
thread_local! {
    static ARCH_UNDER_TEST: Cell<Option<Arch>> = const { Cell::new(None) };
}

/// The widest vector instructions that this processor has.
#[inline(always)]
pub(crate) fn arch() -> Arch {
    #[cfg(test)]
    if let Some(arch) = ARCH_UNDER_TEST.get() {
        return arch;
    }
    Arch::new()
}

/// What `work` gives with no vector instructions, and then with each kind that this processor has.
#[cfg(test)]
pub(crate) fn on_each_arch<R>(work: impl Fn() -> R) -> Vec<R> {
    let kinds = [
        Some(Arch::Scalar),
        Some(Arch::new()),
        #[cfg(target_arch = "x86_64")]
        pulp::x86::V3::try_new().map(Arch::V3),
    ];
    let on = |arch| {
        ARCH_UNDER_TEST.set(Some(arch));
        let result = work();
        ARCH_UNDER_TEST.set(None);
        result
    };
    kinds.into_iter().flatten().map(on).collect()
}

/// Runs `work` compiled for the widest vector instructions that this processor has. Only what is
/// inlined into it gains, so mark the closure `#[inline(always)]`.
#[inline(always)]
pub(crate) fn vectorised<R>(work: impl FnOnce() -> R) -> R {
    arch().dispatch(work)
}

/// One value for each lead, in standard order.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(align(64))]
pub(crate) struct Lanes(pub [f32; WIDTH]);

impl Lanes {
    pub const ZERO: Self = Self::splat(0.0);

    #[inline(always)]
    pub const fn splat(value: f32) -> Self {
        Self([value; WIDTH])
    }

    pub fn from_fn(value_of_lane: impl FnMut(usize) -> f32) -> Self {
        Self(std::array::from_fn(value_of_lane))
    }

    /// 1 for each lead that is `chosen`, else 0.
    pub fn mask(chosen: &[bool]) -> Self {
        Self::from_fn(|lane| f32::from(chosen.get(lane) == Some(&true)))
    }

    #[inline(always)]
    pub fn zip(mut self, other: Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        // Free, but it stops the compiler from vectorising the caller's loop across rows, with
        // gathers, which is several times slower than across lanes.
        std::hint::black_box(());
        for lane in 0..WIDTH {
            self.0[lane] = combine(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    pub fn map(self, change: impl Fn(f32) -> f32) -> Self {
        self.zip(self, |value, _| change(value))
    }

    // A comparison is one instruction; `f32::min` is three, for the sake of NaN.
    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.zip(other, |a, b| if a < b { a } else { b })
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.zip(other, |a, b| if a > b { a } else { b })
    }

    /// 1 where `self` exceeds `other`, else 0.
    #[inline(always)]
    pub fn exceeds(self, other: Self) -> Self {
        self.zip(other, |a, b| if a > b { 1.0 } else { 0.0 })
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        self.map(f32::abs)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.map(f32::sqrt)
    }

    /// The natural logarithm of positive numbers, within 1e-7 or so. The library's is not a vector's.
    #[inline(always)]
    pub fn ln(self) -> Self {
        self.map(
            #[inline(always)]
            |value| {
                let bits = value.to_bits() as i32;
                let exponent = bits.wrapping_sub(FRAC_1_SQRT_2.to_bits() as i32) >> 23;
                let near_one = f32::from_bits(bits.wrapping_sub(exponent << 23) as u32);
                let ratio = (near_one - 1.0) / (near_one + 1.0);
                let square = ratio * ratio;
                let series = 2.0 + square * (2.0 / 3.0 + square * (0.4 + square * (2.0 / 7.0)));
                ratio * series + exponent as f32 * LN_2
            },
        )
    }

    #[inline(always)]
    pub fn squared(self) -> Self {
        self * self
    }

    /// The sum over lanes, as a tree of halves.
    #[inline(always)]
    pub fn total(self) -> f32 {
        let eight: [f32; 8] = std::array::from_fn(|lane| self.0[lane] + self.0[lane + 8]);
        let four: [f32; 4] = std::array::from_fn(|lane| eight[lane] + eight[lane + 4]);
        (four[0] + four[2]) + (four[1] + four[3])
    }
}

macro_rules! lanewise {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, f32::$method)
            }
        }

        impl $operator<f32> for Lanes {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: f32) -> Self {
                self.$method(Self::splat(other))
            }
        }
    )*};
}

lanewise!(Add add, Sub sub, Mul mul, Div div);

impl AddAssign for Lanes {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Index<usize> for Lanes {
    type Output = f32;

    #[inline(always)]
    fn index(&self, lane: usize) -> &f32 {
        &self.0[lane]
    }
}

impl IndexMut<usize> for Lanes {
    #[inline(always)]
    fn index_mut(&mut self, lane: usize) -> &mut f32 {
        &mut self.0[lane]
    }
}

/// Marks the result of a loop as wanted whole. Otherwise the compiler may split the loop into odd
/// pieces, to suit a later use of single lanes.
#[inline(always)]
pub(crate) fn whole<T>(result: T) -> T {
    std::hint::black_box(result)
}

/// The mean of `term` over `rows`.
#[inline(always)]
pub(crate) fn mean_of(rows: &[Lanes], term: impl Fn(Lanes) -> Lanes) -> Lanes {
    let mut sum = Lanes::ZERO;
    for &row in rows {
        sum += term(row);
    }
    whole(sum) / rows.len().max(1) as f32
}

/// The lowest and highest value of each lead.
#[inline(always)]
pub(crate) fn extremes(rows: &[Lanes]) -> [Lanes; 2] {
    let [mut lowest, mut highest] = [rows.first().copied().unwrap_or_default(); 2];
    for &row in rows {
        (lowest, highest) = (lowest.min(row), highest.max(row));
    }
    [whole(lowest), whole(highest)]
}

/// The distance from each lead's lowest value to its highest.
#[inline(always)]
pub(crate) fn range(rows: &[Lanes]) -> Lanes {
    let [lowest, highest] = extremes(rows);
    highest - lowest
}

/// What `measure` makes of the [`extremes`] of each whole block of `length` rows.
pub(crate) fn extremes_by_block(
    rows: &[Lanes],
    length: usize,
    measure: impl Fn([Lanes; 2]) -> Lanes,
) -> Vec<Lanes> {
    let mut measures = Vec::with_capacity(rows.len() / length);
    vectorised(
        #[inline(always)]
        || {
            for block in rows.chunks_exact(length) {
                measures.push(measure(extremes(block)));
            }
        },
    );
    measures
}

/// Pearson's correlation of two stretches of equal length, lead by lead.
#[inline(always)]
pub(crate) fn correlation(left: &[Lanes], right: &[Lanes]) -> Lanes {
    let (left_mean, right_mean) = (mean_of(left, |row| row), mean_of(right, |row| row));
    let [mut product, mut left_power, mut right_power] = [Lanes::ZERO; 3];
    for (&left, &right) in left.iter().zip(right) {
        let (left, right) = (left - left_mean, right - right_mean);
        product += left * right;
        left_power += left.squared();
        right_power += right.squared();
    }
    let [product, left_power, right_power] = whole([product, left_power, right_power]);
    product / (left_power.sqrt() * right_power.sqrt() + f32::MIN_POSITIVE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_logarithm_is_the_librarys_over_many_octaves() {
        for step in -200..200 {
            let values = Lanes::from_fn(|lane| 1.007_f32.powi(16 * step + lane as i32));
            for (value, ln) in values.0.into_iter().zip(values.ln().0) {
                assert!(
                    (ln - value.ln()).abs() < 3e-7 * ln.abs().max(1.0),
                    "{value}"
                );
            }
        }
    }
}
