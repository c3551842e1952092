//! The papers' quality indices, a file per family.

mod eigenvalues;
mod lempel_ziv;
mod permutation;
mod series;
mod spectrum;
mod template_entropy;
mod values;
mod waveform;

#[cfg(test)]
mod tests;

use pulp::Arch;
use serde::{Deserialize, Serialize};

use crate::dsp::lanes::arch;
pub(crate) use series::Series;
pub(crate) use template_entropy::{SCALES, TemplateEntropy};
pub use values::{IndexSummary, LeadIndices, RecordIndices};
use waveform::Baseline;

/// Which indices to compute.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum IndexSet {
    /// None. Only the three that cannot be absent are filled in, and they cost next to nothing:
    /// `lead_fall`, `lead_fall_count` and each lead's `huge_amplitude_samples`.
    None = -1,
    /// The quick ones.
    #[default]
    Standard,
    /// Approximate, sample and multiscale entropy too.
    All,
}

/// The indices of each lead, in standard order, and of the record.
#[derive(Debug, Clone, Default)]
pub(crate) struct Indices {
    pub leads: [Option<LeadIndices>; 12],
    pub record: RecordIndices,
}

impl Indices {
    /// Of `leads` that were not recorded together, and so have no covariance.
    pub(crate) fn of_separate_leads(leads: [Option<LeadIndices>; 12], set: IndexSet) -> Self {
        let record = of_record(&leads, None, set);
        Self { leads, record }
    }
}

/// Computes `set` on finite leads of one length, in mV at 500 Hz and in standard order.
pub(crate) fn compute(leads: &[Option<&[f64]>; 12], set: IndexSet) -> Indices {
    compute_on(arch(), leads, set)
}

fn compute_on(arch: Arch, leads: &[Option<&[f64]>; 12], set: IndexSet) -> Indices {
    if set == IndexSet::None {
        return required_only(leads);
    }
    let baselines = waveform::baselines(leads);
    let mut series = [const { None }; 12];
    // Each lead is finished before the next is read, while it is still in the cache.
    let leads = std::array::from_fn(|lead| {
        let series = series[lead].insert(Series::on(arch, leads[lead]?));
        Some(of_lead(series, baselines[lead], set))
    });
    let record = of_record(&leads, eigenvalues::of_independent_leads(&series), set);
    Indices { leads, record }
}

fn required_only(leads: &[Option<&[f64]>; 12]) -> Indices {
    let leads = leads.map(|lead| {
        Some(LeadIndices {
            lead_fall: waveform::is_lead_fall(lead?),
            huge_amplitude_samples: waveform::huge_amplitude_samples(lead?),
            ..LeadIndices::default()
        })
    });
    let record = RecordIndices {
        lead_fall_count: leads.iter().flatten().filter(|lead| lead.lead_fall).count() as u32,
        ..RecordIndices::default()
    };
    Indices { leads, record }
}

fn of_lead(series: &Series<'_>, baseline: Option<Baseline>, set: IndexSet) -> LeadIndices {
    let power_ratios = series.power_ratios();
    let costly = (set == IndexSet::All).then(|| match TemplateEntropy::of(series) {
        Some(mut entropy) => {
            let (approximate, sample) = entropy.approximate_and_sample();
            (Some(approximate), sample, entropy.multiscale())
        }
        None => (None, None, [None; SCALES]),
    });
    LeadIndices {
        lead_fall: waveform::is_lead_fall(series.samples),
        baseline_max_mv: baseline.map(|baseline| baseline.max_mv),
        baseline_drift_s: baseline.map(|baseline| baseline.drift_s),
        huge_amplitude_samples: waveform::huge_amplitude_samples(series.samples),
        high_frequency_power_ratio: power_ratios.map(|ratios| ratios.high),
        low_frequency_power_ratio: power_ratios.map(|ratios| ratios.low),
        lz_complexity: series.lz_complexity(),
        encoded_lz_complexity: series.encoded_lz_complexity(),
        permutation_entropy: series.permutation_entropy(),
        approximate_entropy: costly.map(|(approximate, ..)| approximate),
        sample_entropy: costly.map(|(_, sample, _)| sample),
        multiscale_entropy: costly.map(|(.., multiscale)| multiscale),
    }
}

fn of_record(
    leads: &[Option<LeadIndices>; 12],
    eigenvalues_mv2: Option<[f64; 8]>,
    set: IndexSet,
) -> RecordIndices {
    let leads = || leads.iter().flatten();
    let summary = |index: fn(&LeadIndices) -> _| IndexSummary::of(leads().filter_map(index));
    let costly = |index| (set == IndexSet::All).then(|| summary(index));
    RecordIndices {
        eigenvalues_mv2,
        lead_fall_count: leads().filter(|lead| lead.lead_fall).count() as u32,
        baseline_max_mv: summary(|lead| lead.baseline_max_mv),
        baseline_drift_s: summary(|lead| lead.baseline_drift_s),
        huge_amplitude_samples: summary(|lead| Some(lead.huge_amplitude_samples.into())),
        high_frequency_power_ratio: summary(|lead| lead.high_frequency_power_ratio),
        low_frequency_power_ratio: summary(|lead| lead.low_frequency_power_ratio),
        lz_complexity: summary(|lead| lead.lz_complexity),
        encoded_lz_complexity: summary(|lead| lead.encoded_lz_complexity),
        permutation_entropy: summary(|lead| lead.permutation_entropy),
        approximate_entropy: costly(|lead| lead.approximate_entropy?),
        sample_entropy: costly(|lead| lead.sample_entropy?),
    }
}
