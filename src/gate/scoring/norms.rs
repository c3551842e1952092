//! How far a recording lies outside the range of real ones. It knows no fault, so it misses none for
//! being new.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::gate::measure::features::Features;
use crate::gate::measure::signal::SignalFeatures;

/// The quantiles that are kept of each feature.
#[cfg(feature = "cli")]
const SHARES: [f32; 7] = [0.002, 0.02, 0.16, 0.5, 0.84, 0.98, 0.998];
/// Those from the median outwards, in deviations of a normal distribution.
const DEVIATIONS: [f32; 4] = [0.0, 1.0, 2.05, 2.88];
/// No feature counts for more, so that one odd number is not enough.
const MAX_DEVIATION: f32 = 7.0;
const ODDEST: usize = 4;

/// The quantiles of each feature, by name, over real recordings and harmless copies of them.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct Norms(BTreeMap<String, [f32; 7]>);

impl Norms {
    /// The mean deviation of the few oddest features.
    pub fn oddness(&self, features: &SignalFeatures) -> f32 {
        let each = (SignalFeatures::COLUMNS.iter().zip(features.values()))
            .filter_map(|((name, _), value)| Some(deviation(self.0.get(*name)?, value)));
        let mut deviations: Vec<f32> = each.collect();
        deviations.sort_by(|a, b| b.total_cmp(a));
        deviations.iter().take(ODDEST).sum::<f32>() / ODDEST as f32
    }

    #[cfg(feature = "cli")]
    pub fn of(rows: &[Vec<f32>]) -> Self {
        use crate::classifiers::boosting::rounded;
        use crate::dsp::order::quantile;

        let quantiles = |column: usize| {
            SHARES.map(|share| rounded(quantile(rows.iter().map(|row| row[column]), share)))
        };
        let names = SignalFeatures::COLUMNS
            .iter()
            .map(|&(name, _)| name)
            .enumerate();
        // These two describe the device, and any value of them is fine.
        let names = names.filter(|(_, name)| !["lead_count", "rate_hz"].contains(name));
        Self(
            names
                .map(|(column, name)| (name.to_owned(), quantiles(column)))
                .collect(),
        )
    }
}

fn deviation(quantiles: &[f32; 7], value: f32) -> f32 {
    let [lowest, .., highest] = *quantiles;
    let (median, is_above) = (quantiles[3], value > quantiles[3]);
    let distance = (value - median).abs();
    let (mut reached, mut reached_deviation) = (0.0, 0.0);
    for (step, deviation) in DEVIATIONS.into_iter().enumerate() {
        let next = (quantiles[if is_above { 3 + step } else { 3 - step }] - median).abs();
        if next > reached {
            if distance <= next {
                return reached_deviation
                    + (deviation - reached_deviation) * (distance - reached) / (next - reached);
            }
            (reached, reached_deviation) = (next, deviation);
        }
    }
    // Beyond anything that was seen, each doubling counts alike.
    let scale = reached.max(0.2 * (highest - lowest)).max(1e-3);
    (reached_deviation + 3.0 * ((distance - reached) / scale).ln_1p()).min(MAX_DEVIATION)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_side_has_its_own_scale_and_the_tails_go_on() {
        let quantiles = [0.0, 0.0, 0.0, 0.0, 1.0, 3.0, 10.0];
        assert_eq!(
            [0.0, 0.5, 1.0].map(|it| deviation(&quantiles, it)),
            [0.0, 0.5, 1.0]
        );
        assert!((4.9..5.0).contains(&deviation(&quantiles, 20.0)));
        assert_eq!(deviation(&quantiles, -1e9), MAX_DEVIATION);
    }
}
