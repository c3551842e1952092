//! Lempel-Ziv complexity, classic (Zhang 2016) and encoded (Zhang 2020).

mod phrases;

use super::series::{Series, sum_pairs, vectorised_on};

impl Series<'_> {
    /// The complexity of being at or above the mean.
    pub fn lz_complexity(&self) -> Option<f64> {
        self.normalised(1, Self::lz_phrases)
    }

    /// The complexity of eight symbols for a sample's level, and its step's direction and size.
    pub fn encoded_lz_complexity(&self) -> Option<f64> {
        self.normalised(3, Self::encoded_lz_phrases)
    }

    /// The phrase count over that of a random sequence of `bits`-bit symbols.
    fn normalised(&self, bits: u8, phrases: fn(&Self) -> usize) -> Option<f64> {
        let n = self.samples.len() as f64;
        (n >= 2.0).then(|| phrases(self) as f64 * n.log2() / f64::from(bits) / n)
    }

    pub(super) fn lz_phrases(&self) -> usize {
        vectorised_on(
            self.arch,
            #[inline(always)]
            || {
                let mean = self.mean;
                let mut symbols = vec![0; self.samples.len()];
                for (symbol, &x) in symbols.iter_mut().zip(self.samples) {
                    *symbol = u8::from(x >= mean);
                }
                phrases::count::<1>(&symbols)
            },
        )
    }

    pub(super) fn encoded_lz_phrases(&self) -> usize {
        vectorised_on(
            self.arch,
            #[inline(always)]
            || {
                let (x, mean) = (self.samples, self.mean);
                let mean_step = sum_pairs(x, &x[1..], |a, b| (b - a).abs()) / (x.len() - 1) as f64;
                let mut symbols = vec![u8::from(x[0] >= mean) << 2; x.len()];
                for ((symbol, &before), &now) in symbols[1..].iter_mut().zip(x).zip(&x[1..]) {
                    let (rises, is_large) = (now >= before, (now - before).abs() >= mean_step);
                    *symbol = u8::from(now >= mean) << 2
                        | u8::from(rises) << 1
                        | u8::from(rises == is_large);
                }
                phrases::count::<3>(&symbols)
            },
        )
    }
}
