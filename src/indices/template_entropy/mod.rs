//! Approximate, sample and multiscale entropy (Zhang 2015, 2019 and 2020).
//!
//! All ask how often two templates that match for two samples also match for a third. Samples
//! match when they differ by at most a tolerance.

mod bits;
mod levels;
mod matches;

use super::series::{Series, defined};
use levels::Levels;
use matches::Matcher;

/// The tolerance of approximate and sample entropy, in SDs.
const TOLERANCE: f64 = 0.2;
/// The tolerance of multiscale entropy at every scale, in SDs of the original series.
const MULTISCALE_TOLERANCE: f64 = 0.15;
/// Multiscale entropy is given at scales from 1 to this.
pub(crate) const SCALES: usize = 15;

/// The entropies of one series, in nats. They share the work of sorting it.
pub(crate) struct TemplateEntropy<'a> {
    series: &'a Series<'a>,
    sd: f64,
    levels: Levels,
}

impl<'a> TemplateEntropy<'a> {
    /// `None` if the series is too short for a template, or too large to square.
    pub fn of(series: &'a Series<'a>) -> Option<Self> {
        let sd = defined(series.sd()).filter(|_| series.samples.len() >= 3)?;
        let levels = Levels::of(series.arch, series.samples);
        Some(Self { series, sd, levels })
    }

    /// Approximate entropy, and sample entropy if any templates match.
    pub fn approximate_and_sample(&self) -> (f64, Option<f64>) {
        let matcher = Matcher::new(self.series.arch, &self.levels, TOLERANCE * self.sd);
        let counts = matcher.per_template();
        let approximate = mean_log_share(&counts[0]) - mean_log_share(&counts[1]);
        let totals = counts.map(|counts| counts.into_iter().map(u64::from).sum());
        (approximate, sample_entropy(&matcher, totals))
    }

    /// The sample entropy of the means of 1, 2, ... samples.
    pub fn multiscale(&self) -> [Option<f64>; SCALES] {
        let Series { arch, samples, .. } = *self.series;
        let entropy = |levels: &Levels| {
            let matcher = Matcher::new(arch, levels, MULTISCALE_TOLERANCE * self.sd);
            sample_entropy(&matcher, matcher.totals())
        };
        std::array::from_fn(|index| match index + 1 {
            1 => entropy(&self.levels),
            scale if samples.len() / scale < 3 => None,
            scale => entropy(&Levels::of(arch, &coarse_grained(samples, scale))),
        })
    }
}

fn coarse_grained(samples: &[f64], scale: usize) -> Vec<f64> {
    let mean = |window: &[f64]| window.iter().sum::<f64>() / scale as f64;
    samples.chunks_exact(scale).map(mean).collect()
}

/// Pincus's Φ: the mean logarithm of the share of templates that each one matches.
fn mean_log_share(counts: &[u32]) -> f64 {
    let templates = counts.len() as f64;
    // Logarithms are slow, and a product of 32 shares cannot underflow.
    let log_product = |counts: &[u32]| {
        let shares = counts.iter().map(|&count| f64::from(count) / templates);
        shares.product::<f64>().ln()
    };
    counts.chunks(32).map(log_product).sum::<f64>() / templates
}

/// From the matches of all templates of two and of three samples, self-matches included.
fn sample_entropy(matcher: &Matcher<'_>, [of_two, of_three]: [u64; 2]) -> Option<f64> {
    let templates = matcher.len() as u64 - 2;
    // The last template of two has no third sample, so it takes no part.
    let of_two = of_two - (2 * matcher.of_last_pair() - 1) - templates;
    defined((of_two as f64 / (of_three - templates) as f64).ln())
}
