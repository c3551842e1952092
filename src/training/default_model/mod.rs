//! Training the default model, and measuring it on records that it has not seen.

mod beat_detection;
mod cases;
pub(crate) mod corpus;
mod diagnoses;
mod fit;
mod hearts;
mod noise_bank;
mod scorecard;
mod simulator;
mod trials;

use std::path::Path;

use super::dataset::fingerprint;
use super::recipe::CrossValidation;
use super::{TrainingError, progress};
use crate::classifiers::folds;
use crate::gate::examination::Examination;
use crate::gate::model::embedded::DEFAULT_MODEL;
use crate::gate::model::{FORMAT_VERSION, Kind, ModelFile};
use crate::gate::scoring::THRESHOLD;
use corpus::{Origin, Source};
use fit::Family;
use noise_bank::NoiseBank;
use scorecard::Scorecard;
use simulator::Simulator;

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
            let scorer = fit(&fold.train);
            let unseen = fold.test.iter().map(|&index| &sources[index]);
            let hearts: Vec<&Source> = unseen.filter(|it| it.origin.is_clean_clinical()).collect();
            let judge = |&index: &usize| {
                let source = &sources[index];
                let decision = Examination::of(&scorer, &source.recording, &[], THRESHOLD).decision;
                let neighbour = hearts.get(index % hearts.len().max(1)).copied();
                let simulator = Simulator::new(&trial_noise, seed(index) + 1);
                let trials = (repeat == 0)
                    .then(|| trials::run(source, &decision, neighbour, &scorer, simulator));
                (index, decision, trials.unwrap_or_default())
            };
            fold.test.iter().map(judge).collect::<Vec<_>>()
        });
        let mut results: Vec<_> = results.into_iter().flatten().collect();
        results.sort_by_key(|&(index, ..)| index);
        let judged = results.into_iter().map(|(index, decision, trials)| {
            scorecard.trials.extend(trials);
            (&sources[index], decision)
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

#[cfg(test)]
mod real_data {
    use super::*;
    use crate::gate::{Gate, Options};

    fn data() -> std::path::PathBuf {
        crate::real_data::folder().join("data")
    }

    #[test]
    #[ignore = "needs the shared data"]
    fn a_small_training_run_gives_a_model_that_loads_and_holds_on_unseen_records() {
        let sources: Vec<_> = corpus::load(&data())
            .unwrap()
            .into_iter()
            .step_by(9)
            .collect();
        let (file, scorecard) = train(
            &data(),
            &sources,
            CrossValidation {
                folds: 2,
                repeats: 1,
                seed: 1,
            },
        )
        .unwrap();
        assert!(Gate::from_model_file(&file.to_bytes().unwrap()).is_ok());
        assert!(file.figures[0].auc.unwrap() > 0.9 && file.figures[1].specificity.unwrap() > 0.95);
        let passed = scorecard.trials.iter().filter(|trial| trial.passed).count();
        assert!(passed * 100 > scorecard.trials.len() * 80, "{scorecard}");
    }

    #[test]
    #[ignore = "needs the shared data"]
    fn the_detector_finds_the_marked_beats() {
        let sources = corpus::load(&data()).unwrap();
        for (name, tally) in beat_detection::tallies(&data().join("mitdb"), &sources).unwrap() {
            let percent = if name.ends_with("203") { 97 } else { 99 };
            assert!(tally.marked > 500, "{name}");
            assert!(
                tally.matched * 100 >= percent * tally.marked.max(tally.detected),
                "{name}: {tally:?}"
            );
        }
    }

    /// No measure of quality, since the model was trained on these. It fails when a feature
    /// changes and the embedded model is not trained again.
    #[test]
    #[ignore = "needs the shared data"]
    fn the_embedded_model_still_fits_its_own_training_records() {
        let mut sources = corpus::load(&data()).unwrap();
        sources.retain(|source| source.acceptable.is_some() && source.origin != Origin::Handheld);
        let agrees = progress::map("Assessing", &sources, |source| {
            let assessment = Gate::default().assess(&source.recording, &Options::default());
            Some(assessment.verdict == crate::gate::Verdict::Acceptable) == source.acceptable
        });
        assert!(agrees.iter().filter(|&&agrees| agrees).count() * 100 >= sources.len() * 95);
    }
}
