use super::*;
use crate::gate::Gate;

/// Indices with these eigenvalues, in log10 counts².
fn indices(logarithms: [f64; 8]) -> Indices {
    let mut indices = Indices::default();
    indices.record.eigenvalues_mv2 =
        Some(logarithms.map(|logarithm| 10f64.powf(logarithm) / 40_000.0));
    indices
}

#[test]
fn printed_rules_keep_their_verdicts_and_name_the_one_that_fired() {
    let ripper = PRINTED[2].model(&[]);
    let judge = |indices| {
        let judgement = ripper.judge(&indices, None);
        (judgement.acceptable, judgement.rule.unwrap())
    };
    let clean = indices([4.0, 3.7, 3.4, 3.2, 2.1, 1.8, 1.6, 1.0]);
    assert_eq!(judge(clean), (true, "default: no rule applies".into()));
    let noisy = indices([4.9, 4.5, 4.1, 3.2, 2.1, 1.8, 1.6, 1.0]);
    let second = "rule 2: log_eigenvalue_1 >= 4.85 and log_eigenvalue_3 >= 4.06";
    assert_eq!(judge(noisy), (false, second.into()));
    let lacking_a_lead = Indices::default();
    assert_eq!(
        judge(lacking_a_lead),
        (false, "rule 1: log_eigenvalue_8 <= 0.0863".into())
    );
}

#[test]
fn all_eight_are_embedded_with_a_held_out_accuracy_of_0_89() {
    for name in TRAINED
        .map(|(name, ..)| name)
        .into_iter()
        .chain(PRINTED.map(|printed| printed.name))
    {
        let figures = &Gate::embedded(name).unwrap().summary().figures[0];
        assert!(figures.method.contains("cross-validation"), "{name}");
        assert!(figures.accuracy.unwrap() >= 0.89, "{name}");
    }
}

mod real_data {
    use super::*;
    use crate::formats::Hints;
    use crate::training::evaluation;

    fn set_a() -> LabelledFolder {
        LabelledFolder::open(
            &crate::real_data::folder().join("data/cinc2011"),
            &Hints::default(),
        )
        .unwrap()
    }

    #[test]
    #[ignore = "needs the shared data"]
    fn the_embedded_rules_fire_on_the_known_numbers_of_records() {
        // As (acceptable, unacceptable) by label: the default, then each rule in order.
        let expected: [&[_]; 3] = [
            &[(541, 17), (4, 100), (35, 52)],
            &[(41, 29), (4, 100), (530, 15), (1, 8), (4, 17)],
            &[(559, 28), (4, 99), (2, 18), (15, 24)],
        ];
        let gates = PRINTED.map(|printed| Gate::embedded(printed.name).unwrap());
        let evaluations = evaluation::of_models(&gates, &set_a(), None).unwrap();
        for (evaluation, expected) in evaluations.iter().zip(expected) {
            let counts: Vec<_> = evaluation
                .rules
                .values()
                .map(|fired| (fired.acceptable, fired.unacceptable))
                .collect();
            assert_eq!(counts, expected, "{}", evaluation.name);
            assert_eq!(evaluation.records_trained_on, 749);
        }
    }

    #[test]
    #[ignore = "needs the shared data"]
    fn every_recipe_reaches_0_89_on_records_it_was_not_trained_on() {
        let examples = recipe::index_examples(&set_a(), &[FeatureSet::Scheme6]).unwrap();
        // Two folds keep the test short, and halve what there is to learn from.
        let plan = CrossValidation {
            folds: 2,
            repeats: 1,
            seed: 1,
        };
        let trained = TRAINED.map(|(_, learner, features, _)| (learner, features));
        let relearnt = PRINTED.map(|printed| (printed.learner, FeatureSet::Eigenvalues));
        for (learner, features) in trained.into_iter().chain(relearnt) {
            let recipe = Recipe { learner, features };
            let performance = recipe.cross_validate(&examples, plan, None).unwrap();
            assert!(
                performance.accuracy.unwrap().value >= 0.89,
                "{recipe}\n{performance}"
            );
        }
    }
}
