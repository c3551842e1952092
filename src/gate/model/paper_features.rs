//! The papers' features, by name. Training and serving both read them here.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::indices::{IndexSet, Indices, RecordIndices};

/// Morgado's eigenvalues are in the Challenge's counts, squared.
const COUNTS_PER_MV: f64 = 200.0;
/// Morgado's lowest bin, in counts². It keeps the logarithm of a dead lead finite.
const LEAST_EIGENVALUE: f64 = 1e-2;
/// Far beyond any ECG, and small enough to square.
const LARGEST: f64 = 1e12;

/// One number read from a record's indices.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Feature {
    name: &'static str,
    needs: IndexSet,
    read: fn(&RecordIndices) -> Option<f64>,
}

/// Features named `index_statistic`.
macro_rules! over_leads {
    ($index:ident: $($statistic:ident),*) => {
        &[$(Feature::standard(
            concat!(stringify!($index), "_", stringify!($statistic)),
            |record| Some(record.$index?.$statistic),
        )),*]
    };
    (costly $index:ident: $($statistic:ident),*) => {
        &[$(Feature {
            name: concat!(stringify!($index), "_", stringify!($statistic)),
            needs: IndexSet::All,
            read: |record| Some(record.$index??.$statistic),
        }),*]
    };
}

macro_rules! log_eigenvalues {
    ($($rank:literal),*) => {
        &[$(Feature::standard(concat!("log_eigenvalue_", $rank), |record| {
            // An absent lead adds as little to the covariance as a dead one.
            let mv2 = record.eigenvalues_mv2.map_or(0.0, |values| values[$rank - 1]);
            Some((mv2 * COUNTS_PER_MV * COUNTS_PER_MV).max(LEAST_EIGENVALUE).log10())
        })),*]
    };
}

/// Features that the papers use together.
pub(crate) type Family = &'static [&'static [Feature]];

pub(crate) const WAVEFORM: Family = &[
    &[Feature::standard("lead_fall_count", |record| {
        Some(record.lead_fall_count.into())
    })],
    over_leads!(baseline_max_mv: max, mean),
    over_leads!(baseline_drift_s: max, mean),
    over_leads!(huge_amplitude_samples: max, mean),
];
pub(crate) const SPECTRUM: Family = &[
    over_leads!(high_frequency_power_ratio: max, min, mean, sd),
    over_leads!(low_frequency_power_ratio: max, min, mean, sd),
];
pub(crate) const APPROXIMATE_ENTROPY: Family =
    &[over_leads!(costly approximate_entropy: max, min, mean, sd)];
pub(crate) const PERMUTATION_ENTROPY: Family =
    &[over_leads!(permutation_entropy: max, min, mean, sd)];
pub(crate) const ENCODED_LZ: Family = &[over_leads!(encoded_lz_complexity: max, min, mean, sd)];
pub(crate) const EIGENVALUES: Family = &[log_eigenvalues!(1, 2, 3, 4, 5, 6, 7, 8)];

const FAMILIES: [Family; 6] = [
    WAVEFORM,
    SPECTRUM,
    APPROXIMATE_ENTROPY,
    PERMUTATION_ENTROPY,
    ENCODED_LZ,
    EIGENVALUES,
];

impl Feature {
    const fn standard(name: &'static str, read: fn(&RecordIndices) -> Option<f64>) -> Self {
        Self {
            name,
            needs: IndexSet::Standard,
            read,
        }
    }

    pub fn name(&self) -> &'static str {
        self.name
    }
}

/// The features of `families`, in order.
pub(crate) fn of(families: &[Family]) -> impl Iterator<Item = Feature> {
    families
        .iter()
        .copied()
        .flatten()
        .copied()
        .flatten()
        .copied()
}

/// The least that must be computed to read `features`.
pub(crate) fn index_set(features: &[Feature]) -> IndexSet {
    features
        .iter()
        .map(|feature| feature.needs)
        .max()
        .unwrap_or_default()
}

/// The values of `features`. One that is undefined, as on a record of flat leads, is 0.
pub(crate) fn row(features: &[Feature], indices: &Indices) -> Vec<f64> {
    let value =
        |feature: &Feature| (feature.read)(&indices.record).filter(|value| value.is_finite());
    features
        .iter()
        .map(|feature| value(feature).map_or(0.0, |value| value.clamp(-LARGEST, LARGEST)))
        .collect()
}

impl Serialize for Feature {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

impl<'de> Deserialize<'de> for Feature {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name = String::deserialize(deserializer)?;
        of(&FAMILIES)
            .find(|feature| feature.name == name)
            .ok_or_else(|| D::Error::custom(format!("unknown feature `{}`", name.escape_debug())))
    }
}
