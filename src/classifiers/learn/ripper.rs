//! RIPPER (Cohen 1995): rules for the rarer class are grown, pruned, then optimised.

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64;

use super::split;
use super::{Counts, Sample, columns, rule_list};
use crate::classifiers::rules::{Comparison, Condition, RuleList, all_hold};

const OPTIMISATIONS: usize = 2;
/// Adding rules stops once the description is this many bits longer than the shortest seen.
const MAX_SURPLUS_BITS: f64 = 64.0;
const MIN_COVERED_ROWS: usize = 2;

type Conditions = Vec<Condition>;

pub(super) fn fit(samples: &[Sample<'_>], seed: u64) -> RuleList {
    let counts = Counts::of(samples);
    let rarer = counts.positives <= counts.negatives;
    // From here on, positive means of the rarer class.
    let rows: Vec<_> = (samples.iter())
        .map(|&sample| Sample {
            positive: sample.positive == rarer,
            ..sample
        })
        .collect();
    let cuts: usize = (0..columns(samples))
        .map(|column| split::cuts(samples, column).count())
        .sum();
    let mut ripper = Ripper {
        samples: &rows,
        possible_conditions: 2.0 * cuts as f64,
        random: Pcg64::seed_from_u64(seed),
    };
    let mut rules = Vec::new();
    ripper.cover(&mut rules);
    for _ in 0..OPTIMISATIONS {
        ripper.optimise(&mut rules);
        ripper.cover(&mut rules);
    }
    rule_list(rules, samples)
}

struct Ripper<'a> {
    samples: &'a [Sample<'a>],
    possible_conditions: f64,
    random: Pcg64,
}

impl<'a> Ripper<'a> {
    /// Adds rules for the positives that are still uncovered, then drops those that do not pay.
    fn cover(&mut self, rules: &mut Vec<Conditions>) {
        let mut shortest = self.description_length(rules);
        while shortest + MAX_SURPLUS_BITS >= self.description_length(rules) {
            let [growing, pruning] = self.divide_uncovered(rules);
            let rule = prune(grow(Vec::new(), &growing), |rule| {
                // Cohen's (p - n) / (p + n) ranks as precision does; smoothing defines it on no rows.
                -covered(rule, &pruning).probability()
            });
            let gained = covered(&rule, &[growing, pruning].concat());
            if rule.is_empty() || gained.positives <= gained.negatives {
                break;
            }
            rules.push(rule);
            shortest = shortest.min(self.description_length(rules));
        }
        self.drop_unprofitable(rules);
    }

    /// Tries a replacement and a revision of each rule, and keeps the shortest description.
    fn optimise(&mut self, rules: &mut [Conditions]) {
        for index in 0..rules.len() {
            let [growing, pruning] = self.divide_uncovered(&rules[..index]);
            let with = |rule: &[Condition]| {
                [&rules[..index], &[rule.to_vec()], &rules[index + 1..]].concat()
            };
            let rebuild = |start| {
                prune(grow(start, &growing), |rule| {
                    let [inside, outside] = coverage(&with(rule), &pruning);
                    (inside.negatives + outside.positives) as f64
                })
            };
            let original = rules[index].clone();
            let variants = [original.clone(), rebuild(Vec::new()), rebuild(original)];
            let best = split::least(
                variants.into_iter().filter(|rule| !rule.is_empty()),
                |rule| {
                    let mut trial = with(rule);
                    self.drop_unprofitable(&mut trial);
                    self.description_length(&trial)
                },
            );
            if let Some(best) = best {
                rules[index] = best;
            }
        }
    }

    fn drop_unprofitable(&self, rules: &mut Vec<Conditions>) {
        for index in (0..rules.len()).rev() {
            let with = self.description_length(rules);
            let rule = rules.remove(index);
            if self.description_length(rules) > with {
                rules.insert(index, rule);
            }
        }
    }

    /// The rows that no rule covers: two thirds of each class to grow on, and a third to prune on.
    fn divide_uncovered(&mut self, rules: &[Conditions]) -> [Vec<Sample<'a>>; 2] {
        let mut rows: Vec<_> = (self.samples.iter().copied())
            .filter(|sample| !any_holds(rules, sample))
            .collect();
        rows.shuffle(&mut self.random);
        rows.sort_by_key(|sample| sample.positive);
        let mut parts = [Vec::new(), Vec::new()];
        for (index, sample) in rows.into_iter().enumerate() {
            parts[usize::from(index % 3 == 2)].push(sample);
        }
        parts
    }

    /// The bits that send the rules and then the rows that they get wrong.
    fn description_length(&self, rules: &[Conditions]) -> f64 {
        let rule_bits = |rule: &Conditions| {
            let length = rule.len() as f64;
            // Halved, as Cohen does, since many conditions say nearly the same.
            0.5 * ((length + 1.0).log2() + subset_bits(self.possible_conditions, length))
        };
        let [inside, outside] = coverage(rules, self.samples);
        rules.iter().map(rule_bits).sum::<f64>()
            + exception_bits(inside.total(), inside.negatives)
            + exception_bits(outside.total(), outside.positives)
    }
}

/// Adds the condition with the greatest FOIL gain until no negative is covered.
fn grow(mut rule: Conditions, samples: &[Sample<'_>]) -> Conditions {
    let mut rows = samples.to_vec();
    loop {
        rows.retain(|sample| all_hold(&rule, sample.row));
        let log_precision =
            |counts: Counts| (counts.positives as f64 / counts.total() as f64).log2();
        let before = log_precision(Counts::of(&rows));
        let candidates = (0..columns(&rows))
            .flat_map(|column| split::cuts(&rows, column))
            .flat_map(|cut| {
                [
                    (cut, Comparison::AtMost, cut.below),
                    (cut, Comparison::Above, cut.above),
                ]
            })
            .filter(|(.., kept)| kept.positives >= MIN_COVERED_ROWS)
            .map(|(cut, comparison, kept)| {
                (
                    cut,
                    comparison,
                    kept.positives as f64 * (log_precision(kept) - before),
                )
            });
        match split::least(candidates, |(.., gain)| -gain) {
            Some((cut, comparison, gain)) if gain > 0.0 => {
                rule.push(Condition(cut.column, comparison, cut.threshold()))
            }
            _ => return rule,
        }
    }
}

/// Cuts off the last conditions where that costs no more, and drops those that a later one tightens.
fn prune(rule: Conditions, cost: impl Fn(&[Condition]) -> f64) -> Conditions {
    let length = split::least(1..=rule.len(), |&length| cost(&rule[..length])).unwrap_or(0);
    let tightened = |index: usize| {
        let Condition(column, comparison, _) = rule[index];
        rule[index + 1..length]
            .iter()
            .any(|later| (later.0, later.1) == (column, comparison))
    };
    (0..length)
        .filter(|&index| !tightened(index))
        .map(|index| rule[index])
        .collect()
}

fn any_holds(rules: &[Conditions], sample: &Sample<'_>) -> bool {
    rules.iter().any(|rule| all_hold(rule, sample.row))
}

fn covered(rule: &[Condition], samples: &[Sample<'_>]) -> Counts {
    Counts::of(samples.iter().filter(|sample| all_hold(rule, sample.row)))
}

/// The rows that some rule covers, and the rest.
fn coverage(rules: &[Conditions], samples: &[Sample<'_>]) -> [Counts; 2] {
    let inside = Counts::of(samples.iter().filter(|sample| any_holds(rules, sample)));
    [inside, Counts::of(samples).without(inside)]
}

/// The bits that point out `errors` among `rows`. Beyond a half, being wrong must not get cheaper.
fn exception_bits(rows: usize, errors: usize) -> f64 {
    subset_bits(rows as f64, (errors as f64).min(rows as f64 / 2.0))
}

/// The bits that pick `chosen` things out of `total`.
fn subset_bits(total: f64, chosen: f64) -> f64 {
    let term = |count: f64| {
        if count > 0.0 {
            -count * (count / total).log2()
        } else {
            0.0
        }
    };
    term(chosen) + term(total - chosen)
}
