//! The kernels against the textbook, on seeded series full of ties, runs and repeats.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{assert_close, textbook};
use crate::indices::spectrum::burg;
use crate::indices::{Series, TemplateEntropy};

/// Whole numbers, so that the mean is the same in whatever order it is summed.
fn counts(max_len: usize) -> impl Strategy<Value = Vec<f64>> {
    let len = 3..max_len;
    let noise = (1..2000, len.clone()).prop_flat_map(|(span, len)| vec(0..span, len));
    let few_levels = vec(0..3, len.clone());
    let walk = vec(-2..=2, len.clone()).prop_map(|steps| {
        let add = |level: &mut i32, step| {
            *level += step;
            Some(*level)
        };
        steps.into_iter().scan(0, add).collect()
    });
    let runs = vec((0..4, 1..70_usize), 3..max_len / 30).prop_map(|runs| {
        let repeat = |(level, len)| std::iter::repeat_n(level, len);
        runs.into_iter().flat_map(repeat).collect()
    });
    let flawed_cycle = (vec(0..5, 1..20), len, vec(0..max_len, 0..5)).prop_map(
        |(cycle, len, flaws): (Vec<i32>, _, _)| {
            let sample = |i| cycle[i % cycle.len()] + 3 * i32::from(flaws.contains(&i));
            (0..len).map(sample).collect()
        },
    );
    prop_oneof![noise, few_levels, walk, runs, flawed_cycle]
        .prop_map(|counts| counts.into_iter().map(f64::from).collect())
}

/// Fractions too, some beside an outlier that crowds them into one cell of the sort.
fn reals(max_len: usize) -> impl Strategy<Value = Vec<f64>> {
    let fractions = || vec(-1.0..1.0, 3..max_len);
    let crowded = fractions().prop_map(|x| [x, vec![3e4]].concat());
    let millivolts = counts(max_len).prop_map(|x| x.iter().map(|x| x / 200.0 - 1.3).collect());
    prop_oneof![3 => millivolts, 1 => fractions(), 1 => crowded]
}

fn cases(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2011),
        failure_persistence: None,
        ..Config::default()
    }
}

fn assert_same_entropy(found: Option<f64>, expected: Option<f64>) {
    assert_eq!(found.is_some(), expected.is_some());
    assert_close(found.unwrap_or(0.0), expected.unwrap_or(0.0), 1e-10);
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn lz_phrases_match(x in counts(600)) {
        let series = Series::new(&x);
        let (binary, encoded) = (textbook::binary_symbols(&x), textbook::encoded_symbols(&x));
        prop_assert_eq!(series.lz_phrases(), textbook::lz_phrases(&binary));
        prop_assert_eq!(series.encoded_lz_phrases(), textbook::lz_phrases(&encoded));
    }

    #[test]
    fn permutation_entropy_matches(x in reals(300)) {
        let found = Series::new(&x).permutation_entropy().unwrap();
        assert_close(found, textbook::permutation_entropy(&x), 1e-10);
    }

    #[test]
    fn multiscale_entropy_matches(x in reals(130)) {
        let found = TemplateEntropy::of(&Series::new(&x)).unwrap().multiscale();
        for (scale, found) in (1..).zip(found) {
            let coarse: Vec<_> = x.chunks_exact(scale).map(textbook::mean).collect();
            assert_same_entropy(found, textbook::sample_entropy(&coarse, 0.15 * textbook::sd(&x)));
        }
    }
}

proptest! {
    #![proptest_config(cases(20))]

    #[test]
    fn approximate_and_sample_entropy_match(x in reals(1100)) {
        assert_template_entropies_match(&x);
    }

    #[test]
    fn the_burg_model_and_its_power_ratios_match(
        noise in vec(-1.0..1.0, 400..600),
        memory in -0.9..0.99,
        hum in 0.0..2.0,
    ) {
        let mut x: Vec<f64> = noise;
        for i in 1..x.len() {
            x[i] += memory * x[i - 1] + hum * (0.6 * i as f64).sin();
        }
        let series = Series::new(&x);
        let expected = textbook::burg(&x, burg::ORDER);
        for (found, expected) in burg::fit(&series).unwrap().filter[1..].iter().zip(&expected) {
            assert_close(-found, *expected, 1e-9);
        }
        let ratios = series.power_ratios().unwrap();
        let [high, low] = textbook::power_ratios(&expected, 10_000);
        assert_close(ratios.high / high, 1.0, 1e-3);
        assert_close(ratios.low / low, 1.0, 1e-3);
    }
}

fn assert_template_entropies_match(x: &[f64]) {
    let series = Series::new(x);
    let mut entropy = TemplateEntropy::of(&series).unwrap();
    let (approximate, sample) = entropy.approximate_and_sample();
    let r = 0.2 * textbook::sd(x);
    assert_close(approximate, textbook::approximate_entropy(x, r), 1e-10);
    assert_same_entropy(sample, textbook::sample_entropy(x, r));
    let at_scale_one = textbook::sample_entropy(x, 0.15 * textbook::sd(x));
    assert_same_entropy(entropy.multiscale()[0], at_scale_one);
}

#[test]
fn entropies_match_where_a_word_a_batch_or_a_strip_ends() {
    for len in [
        3, 4, 16, 17, 18, 62, 63, 64, 65, 256, 257, 496, 497, 498, 499,
    ] {
        let x: Vec<_> = (0..len).map(|i| f64::from(i * i % 23)).collect();
        assert_template_entropies_match(&x);
    }
}

/// These are long enough to be tallied on a grid, with boxes of one stride and of two.
#[test]
fn entropies_match_on_a_long_series_of_few_levels() {
    for size in [20.0, 80.0] {
        let sample = |i: i32| (size * (0.03 * f64::from(i)).sin()).round() + f64::from(i * i % 7);
        assert_template_entropies_match(&(0..3000).map(sample).collect::<Vec<_>>());
    }
}

#[test]
fn samples_exactly_a_tolerance_apart_match() {
    // The SD is 5, so the tolerance is one step.
    let x = [
        0, 0, 0, 0, 1, 1, -1, -1, 0, 0, 2, -2, 8, -8, 11, -11, 3, -3, 6, -6, 0, 0, 8, -8,
    ];
    assert_eq!(textbook::sd(&x.map(f64::from)), 5.0);
    assert_template_entropies_match(&x.map(f64::from));
}

#[test]
fn the_burg_model_of_a_very_smooth_series_keeps_its_precision() {
    let sample = |i: i32| (0.05 * f64::from(i)).sin() + 1e-7 * f64::from(i * i * i % 101);
    let x: Vec<_> = (0..1000).map(sample).collect();
    let model = burg::fit(&Series::new(&x)).unwrap();
    for (found, expected) in model.filter[1..]
        .iter()
        .zip(textbook::burg(&x, burg::ORDER))
    {
        assert_close(-found, expected, 1e-8);
    }
}
