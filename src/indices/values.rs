//! The indices as clients see them.

use serde::{Deserialize, Deserializer, Serialize};

use super::series::{Series, defined};

/// The indices of one lead. A value that is undefined is `null`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct LeadIndices {
    /// Whether the lead spans less than 0.025 mV from its lowest sample to its highest.
    #[cfg_attr(feature = "server", schema(example = false))]
    pub lead_fall: bool,
    /// The baseline's greatest distance from zero, in mV. The baseline is what lies below 1 Hz.
    #[cfg_attr(feature = "server", schema(example = 0.12))]
    pub baseline_max_mv: Option<f64>,
    /// The time that the baseline spends beyond ±1.5 mV, in stretches of over 1.5 s, in seconds.
    #[cfg_attr(feature = "server", schema(example = 0.0))]
    pub baseline_drift_s: Option<f64>,
    /// The number of samples beyond ±5 mV.
    #[cfg_attr(feature = "server", schema(example = 0))]
    pub huge_amplitude_samples: u32,
    /// Power above 10 Hz over power from 0.05 to 100 Hz, in the Burg spectrum. No unit.
    #[cfg_attr(feature = "server", schema(example = 0.41))]
    pub high_frequency_power_ratio: Option<f64>,
    /// Power below 1 Hz over power from 0.05 to 100 Hz, in the Burg spectrum. No unit.
    #[cfg_attr(feature = "server", schema(example = 0.09))]
    pub low_frequency_power_ratio: Option<f64>,
    /// Lempel-Ziv complexity of being above or below the mean. No unit; about 1 for white noise.
    #[cfg_attr(feature = "server", schema(example = 0.147))]
    pub lz_complexity: Option<f64>,
    /// Lempel-Ziv complexity of eight symbols for level, direction and size of step. No unit.
    #[cfg_attr(feature = "server", schema(example = 0.491))]
    pub encoded_lz_complexity: Option<f64>,
    /// Permutation entropy of order 3, from 0 to 1.
    #[cfg_attr(feature = "server", schema(example = 0.738))]
    pub permutation_entropy: Option<f64>,
    /// Approximate entropy (m = 2, r = 0.2 SD), in nats. Only with `indices=all`.
    #[serde(default, deserialize_with = "asked_for")]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", schema(value_type = Option<f64>, example = 0.157))]
    pub approximate_entropy: Option<Option<f64>>,
    /// Sample entropy (m = 2, r = 0.2 SD), in nats. Only with `indices=all`.
    #[serde(default, deserialize_with = "asked_for")]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", schema(value_type = Option<f64>, example = 0.085))]
    pub sample_entropy: Option<Option<f64>>,
    /// Sample entropy (m = 2, r = 0.15 SD) at scales 1 to 15, in nats. Only with `indices=all`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", schema(example = json!([
        0.11, 0.17, 0.21, 0.25, 0.30, 0.34, 0.38, 0.41, 0.44, 0.47, 0.49, 0.52, 0.56, 0.60, 0.64
    ])))]
    pub multiscale_entropy: Option<[Option<f64>; 15]>,
}

/// The indices of the whole record. A value that is undefined is `null`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct RecordIndices {
    /// The eight eigenvalues of the covariance of I, II and V1-V6, largest first, in mV². `null`
    /// if one of those leads is absent.
    #[cfg_attr(feature = "server", schema(example = json!([
        0.274, 0.130, 0.057, 0.042, 0.0030, 0.0017, 0.0011, 0.00025
    ])))]
    pub eigenvalues_mv2: Option<[f64; 8]>,
    /// The number of leads with a lead fall. Absent leads do not count.
    #[cfg_attr(feature = "server", schema(example = 0))]
    pub lead_fall_count: u32,
    /// The baseline's greatest distance from zero, in mV.
    pub baseline_max_mv: Option<IndexSummary>,
    /// The time in baseline drift, in seconds.
    pub baseline_drift_s: Option<IndexSummary>,
    /// The number of samples beyond ±5 mV.
    pub huge_amplitude_samples: Option<IndexSummary>,
    /// The power ratio above 10 Hz.
    pub high_frequency_power_ratio: Option<IndexSummary>,
    /// The power ratio below 1 Hz.
    pub low_frequency_power_ratio: Option<IndexSummary>,
    /// Lempel-Ziv complexity.
    pub lz_complexity: Option<IndexSummary>,
    /// Encoded Lempel-Ziv complexity.
    pub encoded_lz_complexity: Option<IndexSummary>,
    /// Permutation entropy.
    pub permutation_entropy: Option<IndexSummary>,
    /// Approximate entropy, in nats. Only with `indices=all`.
    #[serde(default, deserialize_with = "asked_for")]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", schema(value_type = Option<IndexSummary>))]
    pub approximate_entropy: Option<Option<IndexSummary>>,
    /// Sample entropy, in nats. Only with `indices=all`.
    #[serde(default, deserialize_with = "asked_for")]
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", schema(value_type = Option<IndexSummary>))]
    pub sample_entropy: Option<Option<IndexSummary>>,
}

/// One index over the leads on which it is defined, in that index's unit.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
#[non_exhaustive]
pub struct IndexSummary {
    /// The greatest value.
    #[cfg_attr(feature = "server", schema(example = 0.54))]
    pub max: f64,
    /// The least value.
    #[cfg_attr(feature = "server", schema(example = 0.44))]
    pub min: f64,
    /// The mean.
    #[cfg_attr(feature = "server", schema(example = 0.49))]
    pub mean: f64,
    /// The population standard deviation.
    #[cfg_attr(feature = "server", schema(example = 0.03))]
    pub sd: f64,
}

impl IndexSummary {
    /// `None` if there are no values, or they are too large to square.
    pub(crate) fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let values: Vec<f64> = values.into_iter().collect();
        let series = Series::new(&values);
        Some(Self {
            max: series.max,
            min: series.min,
            mean: series.mean,
            sd: defined(series.sd())?,
        })
    }
}

/// Keeps `null` (asked for, but undefined) apart from a field that is absent (not asked for).
fn asked_for<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    field: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(field).map(Some)
}
