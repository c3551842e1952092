//! A learner on a feature set: fitted, cross-validated and written as a model file.

use std::collections::BTreeSet;
use std::fmt;

use clap::ValueEnum;

use super::dataset::{Example, LabelledFolder};
use super::metrics::{Outcome, Performance};
use super::{TrainingError, progress};
use crate::classifiers::folds;
use crate::classifiers::learn::{Learner, Sample};
use crate::gate::model::paper::PaperModel;
use crate::gate::model::paper_features::{self as features, Feature};
use crate::gate::model::{FORMAT_VERSION, Figures, Kind, ModelFile};
use crate::gate::window::Window;
use crate::indices::{self, Indices};

/// Zhang 2019's seven schemes, and Morgado 2015's eigenvalues.
#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum FeatureSet {
    /// Lead fall, baseline drift and huge amplitudes (7 features)
    Scheme1,
    /// Scheme 1 and the power ratios (15)
    Scheme2,
    /// Scheme 2 and approximate entropy (19)
    Scheme3,
    /// Scheme 2 and permutation entropy (19)
    Scheme4,
    /// Scheme 2 and encoded LZ complexity (19)
    Scheme5,
    /// Scheme 4 and encoded LZ complexity (23)
    Scheme6,
    /// Scheme 6 and approximate entropy (27)
    Scheme7,
    /// The logarithms of the lead covariance's eigenvalues (8)
    Eigenvalues,
}

impl FeatureSet {
    pub fn features(self) -> Vec<Feature> {
        use features::*;
        let families: &[Family] = match self {
            Self::Scheme1 => &[WAVEFORM],
            Self::Scheme2 => &[WAVEFORM, SPECTRUM],
            Self::Scheme3 => &[WAVEFORM, SPECTRUM, APPROXIMATE_ENTROPY],
            Self::Scheme4 => &[WAVEFORM, SPECTRUM, PERMUTATION_ENTROPY],
            Self::Scheme5 => &[WAVEFORM, SPECTRUM, ENCODED_LZ],
            Self::Scheme6 => &[WAVEFORM, SPECTRUM, PERMUTATION_ENTROPY, ENCODED_LZ],
            Self::Scheme7 => &[
                WAVEFORM,
                SPECTRUM,
                PERMUTATION_ENTROPY,
                ENCODED_LZ,
                APPROXIMATE_ENTROPY,
            ],
            Self::Eigenvalues => &[EIGENVALUES],
        };
        of(families).collect()
    }
}

/// Computes, once, the indices that any of `sets` reads.
pub(crate) fn index_examples(
    folder: &LabelledFolder,
    sets: &[FeatureSet],
) -> Result<Vec<Example<Indices>>, TrainingError> {
    let features: Vec<_> = sets.iter().flat_map(|set| set.features()).collect();
    let index_set = features::index_set(&features);
    folder.map("Computing indices", |recording| {
        indices::compute(&Window::first(recording).leads(), index_set)
    })
}

/// Stratified, repeated cross-validation in which duplicates share a fold.
#[derive(Debug, Clone, Copy, clap::Args)]
#[command(next_help_heading = "Cross-validation")]
pub(crate) struct CrossValidation {
    /// How many folds
    #[arg(long, env = "ECG_GATE_FOLDS", default_value_t = 10, value_parser = clap::value_parser!(u16).range(2..))]
    pub folds: u16,

    /// How many times, each with other folds
    #[arg(long, env = "ECG_GATE_REPEATS", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    pub repeats: u16,

    /// Seeds the folds and the learners
    #[arg(long, env = "ECG_GATE_SEED", default_value_t = 1)]
    pub seed: u64,
}

impl fmt::Display for CrossValidation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            folds,
            repeats,
            seed,
        } = self;
        write!(
            out,
            "{repeats} x {folds}-fold stratified cross-validation, duplicates kept together, seed {seed}"
        )
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Recipe {
    pub learner: Learner,
    pub features: FeatureSet,
}

impl fmt::Display for Recipe {
    /// The two names as the flags take them, such as `ls-svm-scheme6`.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = [
            self.learner.to_possible_value(),
            self.features.to_possible_value(),
        ];
        let names: Vec<_> = names
            .iter()
            .flatten()
            .map(|value| value.get_name())
            .collect();
        out.pad(&names.join("-"))
    }
}

impl Recipe {
    pub fn fit<'a>(
        self,
        examples: impl IntoIterator<Item = &'a Example<Indices>>,
        seed: u64,
    ) -> Result<PaperModel, TrainingError> {
        let features = self.features.features();
        let classifier = with_samples(&features, examples, |samples| {
            self.learner.fit(samples, seed)
        });
        let classifier = classifier.map_err(|error| TrainingError(error.to_string()))?;
        Ok(PaperModel {
            features,
            classifier,
        })
    }

    /// Judges each example with a model that was fitted, from scratch, without it.
    pub fn cross_validate(
        self,
        examples: &[Example<Indices>],
        plan: CrossValidation,
        threshold: Option<f64>,
    ) -> Result<Performance, TrainingError> {
        let rows = || {
            examples
                .iter()
                .map(|example| (example.unacceptable, example.fingerprint))
        };
        let (count, distinct) = (usize::from(plan.folds), fingerprints(examples).len());
        if distinct < count {
            return Err(TrainingError(format!(
                "{distinct} distinct records cannot fill {count} folds; add records or lower --folds"
            )));
        }
        let mut splits = Vec::new();
        for repeat in 0..u64::from(plan.repeats) {
            // Neighbouring seeds must not share repeats.
            let seed = plan.seed.wrapping_add(repeat << 32);
            splits.extend(
                folds::stratified(rows(), count, seed)
                    .into_iter()
                    .map(|fold| (fold, seed)),
            );
        }
        let judged = progress::map(
            &format!("Cross-validating {self}"),
            &splits,
            |(fold, seed)| {
                let model = self.fit(fold.train.iter().map(|&row| &examples[row]), *seed)?;
                Ok(fold
                    .test
                    .iter()
                    .map(|&row| outcome(&model, &examples[row], threshold))
                    .collect())
            },
        );
        let judged: Vec<Vec<_>> = judged.into_iter().collect::<Result<_, TrainingError>>()?;
        Ok(Performance::measure(
            &judged.chunks(count).map(<[_]>::concat).collect::<Vec<_>>(),
        ))
    }

    /// Cross-validates, then fits to all of `examples`. The file carries the figures.
    pub fn train(
        self,
        name: &str,
        examples: &[Example<Indices>],
        plan: CrossValidation,
    ) -> Result<(ModelFile, Performance), TrainingError> {
        let performance = self.cross_validate(examples, plan, None)?;
        let description = format!(
            "The recipe {self}, trained on {} labelled records.",
            examples.len()
        );
        let figures = vec![performance.figures(plan.to_string())];
        let model = self.fit(examples, plan.seed)?;
        Ok((
            model_file(name, description, figures, examples, model),
            performance,
        ))
    }
}

/// Calls `learn` with the rows that `features` make of `examples`.
pub(super) fn with_samples<'a, T>(
    features: &[Feature],
    examples: impl IntoIterator<Item = &'a Example<Indices>>,
    learn: impl FnOnce(&[Sample<'_>]) -> T,
) -> T {
    let labelled_row = |example: &Example<_>| {
        (
            features::row(features, &example.value),
            example.unacceptable,
        )
    };
    let rows: Vec<_> = examples.into_iter().map(labelled_row).collect();
    learn(
        &rows
            .iter()
            .map(|(row, positive)| Sample {
                row,
                positive: *positive,
            })
            .collect::<Vec<_>>(),
    )
}

pub(super) fn outcome(
    model: &PaperModel,
    example: &Example<Indices>,
    threshold: Option<f64>,
) -> Outcome {
    let judgement = model.judge(&example.value, threshold);
    Outcome {
        unacceptable: example.unacceptable,
        rejected: !judgement.acceptable,
        score: judgement.score,
    }
}

pub(super) fn model_file(
    name: &str,
    description: String,
    figures: Vec<Figures>,
    examples: &[Example<Indices>],
    model: PaperModel,
) -> ModelFile {
    ModelFile {
        format_version: FORMAT_VERSION,
        name: name.into(),
        description,
        figures,
        trained_on: fingerprints(examples).into_iter().collect(),
        model: Kind::Paper(model),
    }
}

fn fingerprints(examples: &[Example<Indices>]) -> BTreeSet<u64> {
    examples.iter().map(|example| example.fingerprint).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    const PLAN: CrossValidation = CrossValidation {
        folds: 4,
        repeats: 2,
        seed: 1,
    };

    /// An example whose only feature that varies is the count of fallen leads.
    fn example(fingerprint: u32, lead_fall_count: u32, unacceptable: bool) -> Example<Indices> {
        let mut value = Indices::default();
        value.record.lead_fall_count = lead_fall_count;
        Example {
            name: String::new(),
            unacceptable,
            fingerprint: fingerprint.into(),
            value,
        }
    }

    #[test]
    fn feature_sets_have_the_papers_sizes() {
        let sizes: Vec<_> = FeatureSet::value_variants()
            .iter()
            .map(|set| set.features().len())
            .collect();
        assert_eq!(sizes, [7, 15, 19, 19, 19, 23, 27, 8]);
    }

    #[test]
    fn duplicates_cannot_be_learnt_by_heart() {
        // Labels alternate along the feature, so only a record's own copies predict it.
        let examples: Vec<_> = (0..80)
            .map(|row| row % 16)
            .map(|id| example(id, id, id % 2 == 0))
            .collect();
        let recipe = Recipe {
            learner: Learner::Forest,
            features: FeatureSet::Scheme1,
        };
        let performance = recipe
            .cross_validate(&examples, CrossValidation { repeats: 1, ..PLAN }, None)
            .unwrap();
        assert!(performance.accuracy.unwrap().value < 0.5, "{performance}");
    }

    #[test]
    fn a_trained_file_carries_its_figures_and_its_records() {
        let examples: Vec<_> = (0..24).map(|id| example(id, id % 2, id % 2 == 1)).collect();
        let recipe = Recipe {
            learner: Learner::C45,
            features: FeatureSet::Scheme1,
        };
        let (file, performance) = recipe.train("mine", &examples, PLAN).unwrap();
        assert_eq!((performance.records, performance.repeats), (24, 2));
        assert_eq!(
            (file.figures[0].accuracy, file.trained_on.len()),
            (Some(1.0), 24)
        );
        let error = recipe.train("mine", &examples[..3], PLAN).unwrap_err();
        assert!(error.0.contains("lower --folds"), "{error}");
    }
}
