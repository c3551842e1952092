//! Training the default model, and measuring it on records that it has not seen.

mod beat_detection;
mod cases;
pub(crate) mod corpus;
mod diagnoses;
mod fit;
mod hearts;
mod noise_bank;
mod scorecard;
mod trials;
mod workshop;

use std::path::Path;

use super::dataset::fingerprint;
use super::recipe::CrossValidation;
use super::{TrainingError, progress};
use crate::classifiers::folds;
use crate::gate::embedded::DEFAULT_MODEL;
use crate::gate::model::{FORMAT_VERSION, Kind, ModelFile};
use crate::gate::verdict::{Ruling, THRESHOLD};
use corpus::{Origin, Source};
use fit::Family;
use noise_bank::NoiseBank;
use scorecard::Scorecard;

const DESCRIPTION: &str = "Boosted trees on beat-aware features score each lead, the heartbeat and \
    the record; hard rules cover dead electrodes; a linear model finds swapped cables. Trained on \
    the 2011 Challenge, PTB-XL, Chapman-Shaoxing and LUDB, with simulated hearts and faults.";

/// Trains on `sources`, with the noise and the beat annotations in `data`.
pub(crate) fn train<'a>(
    data: &Path,
    sources: &'a [Source],
    plan: CrossValidation,
) -> Result<(ModelFile, Scorecard<'a>), TrainingError> {
    let [training_noise, trial_noise] = NoiseBank::load(&data.join("nstdb"))?;
    let mut scorecard = Scorecard {
        repeats: Vec::new(),
        trials: Vec::new(),
        beats: beat_detection::tallies(&data.join("mitdb"), sources)?,
    };
    // Two seeds for each source: one for its training cases, one for its trials.
    let seed = |index: usize| {
        plan.seed
            .wrapping_mul(0x9E37_79B9)
            .wrapping_add(2 * index as u64)
    };
    let indices: Vec<usize> = (0..sources.len()).collect();
    let families = progress::map("Simulating hearts and faults", &indices, |&index| Family {
        source: &sources[index],
        cases: cases::of(&sources[index], &training_noise, seed(index)),
    });
    let fit = |members: &[usize]| {
        fit::model(
            &members
                .iter()
                .map(|&index| &families[index])
                .collect::<Vec<_>>(),
        )
    };
    for repeat in 0..plan.repeats {
        let strata = sources
            .iter()
            .map(|source| (source.acceptable == Some(false), source.group));
        let folds = folds::stratified(
            strata,
            plan.folds.into(),
            plan.seed.wrapping_add(repeat.into()),
        );
        let job = format!(
            "Cross-validating, repeat {} of {}",
            repeat + 1,
            plan.repeats
        );
        let results = progress::map(&job, &folds, |fold| {
            let model = fit(&fold.train);
            let judge = |&index: &usize| {
                let Family { source, cases } = &families[index];
                let ruling = Ruling::of(&model, &cases[0].measured, &[], THRESHOLD);
                // Trials cost more than everything else, and one round of them is thousands.
                let trials = (repeat == 0)
                    .then(|| trials::run(source, &ruling, &model, &trial_noise, seed(index) + 1));
                (index, ruling, trials.unwrap_or_default())
            };
            fold.test.iter().map(judge).collect::<Vec<_>>()
        });
        let mut results: Vec<_> = results.into_iter().flatten().collect();
        results.sort_by_key(|&(index, ..)| index);
        let judged = results.into_iter().map(|(index, ruling, trials)| {
            scorecard.trials.extend(trials);
            (&sources[index], ruling)
        });
        let judged = judged.collect();
        scorecard.repeats.push(judged);
    }
    let real = sources
        .iter()
        .filter(|source| source.origin != Origin::Synthetic);
    let file = ModelFile {
        format_version: FORMAT_VERSION,
        name: DEFAULT_MODEL.into(),
        description: DESCRIPTION.into(),
        figures: scorecard.figures(&plan.to_string()),
        trained_on: real.map(|source| fingerprint(&source.recording)).collect(),
        model: Kind::Layered(Box::new(fit(&indices))),
    };
    Ok((file, scorecard))
}
