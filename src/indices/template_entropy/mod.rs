//! Approximate, sample and multiscale entropy (Zhang 2015, 2019 and 2020).
//!
//! All ask how often two templates that match for two samples also match for a third. Samples
//! match when they differ by at most a tolerance.

mod counters;
mod matches;
mod quantised;
mod ranked;
mod row;
mod sorted;
mod tally;

use super::series::{Series, defined, vectorised_on};
use matches::Matcher;
use quantised::Quantised;
use ranked::{MAX_SAMPLES, Ranked};

/// The tolerance of approximate and sample entropy, in SDs.
const TOLERANCE: f64 = 0.2;
/// The tolerance of multiscale entropy at every scale, in SDs of the original series.
const MULTISCALE_TOLERANCE: f64 = 0.15;
/// Multiscale entropy is given at scales from 1 to this.
pub(crate) const SCALES: usize = 15;

/// The entropies of one series, in nats.
pub(crate) struct TemplateEntropy<'a> {
    series: &'a Series<'a>,
    sd: f64,
    quantised: Option<Quantised>,
    matcher: Matcher,
}

impl<'a> TemplateEntropy<'a> {
    /// `None` if the series is too short for a template, longer than 65,535 samples, or too large
    /// to square.
    pub fn of(series: &'a Series<'a>) -> Option<Self> {
        (3..=MAX_SAMPLES)
            .contains(&series.samples.len())
            .then_some(())?;
        Some(Self {
            series,
            sd: defined(series.sd())?,
            quantised: Quantised::of(series),
            matcher: Matcher::new(series.arch),
        })
    }

    /// Approximate entropy, and sample entropy if any templates match.
    pub fn approximate_and_sample(&mut self) -> (f64, Option<f64>) {
        let ranked = self.rank(1, TOLERANCE * self.sd);
        let counts = match tally::suits(self.series.arch, &ranked, 1) {
            true => tally::per_template(self.series.arch, &ranked),
            false => self.matcher.per_template(&ranked),
        };
        let approximate = mean_log_share(&counts[0]) - mean_log_share(&counts[1]);
        (approximate, self.sample_entropy(&ranked, totals(counts)))
    }

    /// The sample entropy of the means of 1, 2, ... samples.
    pub fn multiscale(&mut self) -> [Option<f64>; SCALES] {
        let mut entropies = [None; SCALES];
        for (scale, entropy) in (1..=self.series.samples.len() / 3).zip(&mut entropies) {
            let ranked = self.rank(scale, MULTISCALE_TOLERANCE * self.sd);
            let totals = match tally::suits(self.series.arch, &ranked, 2) {
                true => totals(tally::per_template(self.series.arch, &ranked)),
                false => self.matcher.totals(&ranked),
            };
            *entropy = self.sample_entropy(&ranked, totals);
        }
        entropies
    }

    /// Ranks the means of `scale` samples.
    fn rank(&self, scale: usize, tolerance: f64) -> Ranked {
        let by_sorting = || {
            let mean = |window: &[f64]| window.iter().sum::<f64>() / scale as f64;
            let means: Vec<_> = self.series.samples.chunks_exact(scale).map(mean).collect();
            sorted::rank(self.series.arch, &means, tolerance)
        };
        (self.quantised.as_ref())
            .and_then(|quantised| quantised.rank(scale, tolerance))
            .unwrap_or_else(by_sorting)
    }

    /// From the matches of all templates of two and of three samples, self-matches included.
    fn sample_entropy(&self, ranked: &Ranked, [of_two, of_three]: [u64; 2]) -> Option<f64> {
        let templates = ranked.ranks.len() - 2;
        // The last template of two has no third sample, so its matches are taken out again.
        let of_last = vectorised_on(
            self.series.arch,
            #[inline(always)]
            || {
                let (first, second) = (ranked.ranges[templates], ranked.ranges[templates + 1]);
                let mut count = 0_u16;
                for (&a, &b) in ranked.ranks.iter().zip(&ranked.ranks[1..]) {
                    count += u16::from(first.holds(a) & second.holds(b));
                }
                count
            },
        );
        let of_two = of_two - (2 * u64::from(of_last) - 1) - templates as u64;
        defined((of_two as f64 / (of_three - templates as u64) as f64).ln())
    }
}

fn totals(counts: [Vec<u16>; 2]) -> [u64; 2] {
    counts.map(|counts| counts.into_iter().map(u64::from).sum())
}

/// Pincus's Φ: the mean logarithm of the share of templates that each one matches.
fn mean_log_share(counts: &[u16]) -> f64 {
    let templates = counts.len() as f64;
    // Logarithms are slow, and a product of 32 counts cannot overflow.
    let log_product = |counts: &[u16]| {
        let multiply = |(some, all), &count| (some * f64::from(count), all * templates);
        let (some, all): (f64, f64) = counts.iter().fold((1.0, 1.0), multiply);
        (some / all).ln()
    };
    counts.chunks(32).map(log_product).sum::<f64>() / templates
}
