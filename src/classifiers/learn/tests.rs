use clap::ValueEnum;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::*;

type Truth = fn(&[f64]) -> bool;

/// Points in a cube from -1 to 1, labelled by `truth` but for a share of flipped labels.
struct Problem(Vec<(Vec<f64>, bool)>);

impl Problem {
    fn new(rows: usize, columns: usize, truth: Truth, flipped: f64) -> Self {
        let mut random = Pcg64::seed_from_u64(rows as u64);
        let point = |_| {
            let row: Vec<_> = (0..columns)
                .map(|_| random.random_range(-1.0..1.0))
                .collect();
            let positive = truth(&row) != random.random_bool(flipped);
            (row, positive)
        };
        Self((0..rows).map(point).collect())
    }

    fn fit(&self, learner: Learner, seed: u64) -> Result<Classifier, FitError> {
        let samples: Vec<_> = self
            .0
            .iter()
            .map(|(row, positive)| Sample {
                row,
                positive: *positive,
            })
            .collect();
        learner.fit(&samples, seed)
    }
}

/// The share of fresh points on which `classifier` agrees with `truth`.
fn accuracy(classifier: &Classifier, columns: usize, truth: Truth) -> f64 {
    let fresh = Problem::new(1000, columns, truth, 0.0).0;
    let right = fresh
        .iter()
        .filter(|(row, positive)| (classifier.probability(row) > 0.5) == *positive);
    right.count() as f64 / 1000.0
}

fn rules(classifier: &Classifier) -> &[Rule] {
    match classifier {
        Classifier::Rules(list) => &list.rules,
        other => panic!("not rules: {other:?}"),
    }
}

#[test]
fn svms_and_forests_learn_a_disc() {
    let disc: Truth = |row| row[0].hypot(row[1]) < 0.75;
    let problem = Problem::new(120, 2, disc, 0.0);
    for learner in [
        Learner::Svm,
        Learner::LsSvm,
        Learner::Forest,
        Learner::ObliqueForest,
    ] {
        let accuracy = accuracy(&problem.fit(learner, 1).unwrap(), 2, disc);
        assert!(accuracy > 0.88, "{learner:?}: {accuracy}");
    }
}

#[test]
fn oblique_splits_follow_a_diagonal_better_than_upright_ones() {
    let diagonal: Truth = |row| row.iter().sum::<f64>() > 0.0;
    let problem = Problem::new(80, 4, diagonal, 0.0);
    let [upright, oblique] = [Learner::Forest, Learner::ObliqueForest]
        .map(|learner| accuracy(&problem.fit(learner, 1).unwrap(), 4, diagonal));
    assert!(oblique > upright + 0.01, "{oblique} against {upright}");
}

#[test]
fn rule_learners_recover_the_rules_behind_noisy_labels() {
    let truth: Truth = |row| row[0] > 0.6 || (row[1] < -0.2 && row[2] > 0.1);
    let problem = Problem::new(600, 4, truth, 0.05);
    for (learner, most_rules) in [(Learner::Cart, 4), (Learner::C45, 6), (Learner::Ripper, 3)] {
        let classifier = problem.fit(learner, 1).unwrap();
        assert!(
            accuracy(&classifier, 4, truth) > 0.97,
            "{learner:?}: {classifier:?}"
        );
        assert!(
            rules(&classifier).len() <= most_rules,
            "{learner:?}: {classifier:?}"
        );
    }
}

#[test]
fn ripper_writes_its_rules_for_the_rarer_class() {
    let classifier = Problem::new(200, 2, |row| row[1] < 0.6, 0.0)
        .fit(Learner::Ripper, 1)
        .unwrap();
    let [Rule { when, probability }] = rules(&classifier) else {
        panic!("{classifier:?}")
    };
    assert!(*probability < 0.1);
    assert!(matches!(when[..], [Condition(1, _, threshold)] if (threshold - 0.6).abs() < 0.05));
}

#[test]
fn svm_scores_stay_unsure_where_labels_are_random() {
    // A narrow kernel can learn these by heart, so calibration in sample would be confident.
    let problem = Problem::new(80, 3, |_| true, 0.5);
    for learner in [Learner::Svm, Learner::LsSvm] {
        let classifier = problem.fit(learner, 1).unwrap();
        let fresh = Problem::new(200, 3, |_| true, 0.0).0;
        let lean: f64 = fresh
            .iter()
            .map(|(row, _)| (classifier.probability(row) - 0.5).abs())
            .sum();
        assert!(lean / 200.0 < 0.2, "{learner:?}: {lean}");
    }
}

#[test]
fn every_learner_fits_the_same_on_any_number_of_threads_and_survives_json() {
    let problem = Problem::new(30, 3, |row| row[0] > 0.0, 0.1);
    for &learner in Learner::value_variants() {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap();
            pool.install(|| problem.fit(learner, 7).unwrap())
        });
        assert_eq!(one, three, "{learner:?}");
        assert_eq!(one.check(3), Ok(()));
        let json = serde_json::to_string(&one).unwrap();
        assert_eq!(
            serde_json::from_str::<Classifier>(&json).unwrap(),
            one,
            "{learner:?}"
        );
    }
}

#[test]
fn rows_that_are_all_alike_give_a_valid_classifier_and_one_class_gives_none() {
    let alike = Problem((0..8).map(|row| (vec![0.1, 0.0], row < 3)).collect());
    for &learner in Learner::value_variants() {
        let classifier = alike.fit(learner, 1).unwrap();
        assert_eq!(classifier.check(2), Ok(()), "{learner:?}");
        assert!(
            (0.2..=0.5).contains(&classifier.probability(&[0.1, 0.0])),
            "{learner:?}"
        );
        assert_eq!(
            Problem::new(20, 2, |_| true, 0.0).fit(learner, 1),
            Err(FitError::TooFewRows)
        );
    }
}
