//! A series with the statistics that several indices share, and sums that vectorise.

use pulp::Arch;

/// Partial sums kept side by side. The number is fixed, so every processor rounds alike.
const LANES: usize = 32;
/// Adding this rounds a small positive number, and leaves it in the low bits. A cast is slower.
pub(super) const TO_INTEGER: f64 = (1_u64 << 52) as f64;

/// A finite series, ready for any index.
pub(crate) struct Series<'a> {
    pub(super) samples: &'a [f64],
    pub(super) min: f64,
    pub(super) max: f64,
    pub(super) mean: f64,
    /// The vector instructions to use.
    pub(super) arch: Arch,
}

impl<'a> Series<'a> {
    pub fn new(samples: &'a [f64]) -> Self {
        Self::on(Arch::new(), samples)
    }

    pub(super) fn on(arch: Arch, samples: &'a [f64]) -> Self {
        vectorised_on(
            arch,
            #[inline(always)]
            || {
                let (min, max) = extremes(samples);
                let mean = sum_pairs(samples, samples, |x, _| x) / samples.len() as f64;
                Self {
                    samples,
                    min,
                    max,
                    // Rounding must not move the mean of a flat series off its one value.
                    mean: mean.max(min).min(max),
                    arch,
                }
            },
        )
    }

    /// The population covariance with a series of the same length.
    pub(super) fn covariance(&self, other: &Self) -> f64 {
        let (mean, other_mean) = (self.mean, other.mean);
        let product = move |x, y| (x - mean) * (y - other_mean);
        let sum = vectorised_on(
            self.arch,
            #[inline(always)]
            || sum_pairs(self.samples, other.samples, product),
        );
        sum / self.samples.len() as f64
    }

    /// The population standard deviation.
    pub fn sd(&self) -> f64 {
        self.covariance(self).sqrt()
    }
}

/// Runs `work` compiled for `arch`. Only what is inlined into it gains. The bound matters: handed
/// straight to `dispatch`, a closure is called through a shim that is not inlined.
#[inline(always)]
pub(super) fn vectorised_on<R>(arch: Arch, work: impl FnOnce() -> R) -> R {
    arch.dispatch(work)
}

/// The sum of `term` over pairs of samples, as far as the shorter slice goes.
#[inline(always)]
pub(super) fn sum_pairs(a: &[f64], b: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let len = a.len().min(b.len());
    let (a_chunks, a_rest) = a[..len].as_chunks::<LANES>();
    let (b_chunks, b_rest) = b[..len].as_chunks::<LANES>();
    let mut sums = [0.0; LANES];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..LANES {
            sums[lane] += term(a[lane], b[lane]);
        }
    }
    let rest = a_rest.iter().zip(b_rest);
    rest.fold(halve(sums, |a, b| a + b), |sum, (&a, &b)| sum + term(a, b))
}

/// Combines the lanes as a tree, whose branches need not wait for each other.
#[inline(always)]
fn halve(mut lanes: [f64; LANES], combine: impl Fn(f64, f64) -> f64) -> f64 {
    for half in [16, 8] {
        for lane in 0..half {
            lanes[lane] = combine(lanes[lane], lanes[lane + half]);
        }
    }
    lanes[1..8].iter().copied().fold(lanes[0], combine)
}

/// The least and the greatest sample.
#[inline(always)]
pub(super) fn extremes(samples: &[f64]) -> (f64, f64) {
    // Comparisons are one instruction each, where `f64::min` also has to mind NaN.
    let lesser = |a: f64, b: f64| if a < b { a } else { b };
    let greater = |a: f64, b: f64| if a > b { a } else { b };
    let (chunks, rest) = samples.as_chunks::<LANES>();
    let (mut lows, mut highs) = ([f64::INFINITY; LANES], [f64::NEG_INFINITY; LANES]);
    for chunk in chunks {
        for lane in 0..LANES {
            lows[lane] = lesser(lows[lane], chunk[lane]);
            highs[lane] = greater(highs[lane], chunk[lane]);
        }
    }
    (
        rest.iter().copied().fold(halve(lows, lesser), lesser),
        rest.iter().copied().fold(halve(highs, greater), greater),
    )
}

/// `value`, unless it is NaN or infinite.
pub(super) fn defined(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}
