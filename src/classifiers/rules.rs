//! An ordered list of rules. A single tree is kept as one too, a rule for each leaf.

use serde::{Deserialize, Serialize};

use super::{check_column, check_probability};

/// The first rule that holds gives the probability of the positive class.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct RuleList {
    pub rules: Vec<Rule>,
    /// The probability when none does.
    pub otherwise: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Rule {
    pub when: Vec<Condition>,
    pub probability: f64,
}

/// Column, comparison, threshold.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Condition(pub usize, pub Comparison, pub f64);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Comparison {
    #[serde(rename = "<")]
    Below,
    #[serde(rename = "<=")]
    AtMost,
    #[serde(rename = ">=")]
    AtLeast,
    #[serde(rename = ">")]
    Above,
}

impl Comparison {
    fn symbol(self) -> &'static str {
        ["<", "<=", ">=", ">"][self as usize]
    }
}

impl Condition {
    pub fn holds(self, row: &[f64]) -> bool {
        let Self(column, comparison, threshold) = self;
        match comparison {
            Comparison::Below => row[column] < threshold,
            Comparison::AtMost => row[column] <= threshold,
            Comparison::AtLeast => row[column] >= threshold,
            Comparison::Above => row[column] > threshold,
        }
    }
}

pub(super) fn all_hold(conditions: &[Condition], row: &[f64]) -> bool {
    conditions.iter().all(|condition| condition.holds(row))
}

impl RuleList {
    pub fn check(&self, columns: usize) -> Result<(), String> {
        for rule in &self.rules {
            check_probability(rule.probability)?;
            rule.when
                .iter()
                .try_for_each(|condition| check_column(condition.0, columns))?;
        }
        check_probability(self.otherwise)
    }

    /// The index of the first rule that holds, or the number of rules if none does.
    pub fn fired(&self, row: &[f64]) -> usize {
        self.rules
            .iter()
            .take_while(|rule| !all_hold(&rule.when, row))
            .count()
    }

    pub fn probability(&self, row: &[f64]) -> f64 {
        self.rules
            .get(self.fired(row))
            .map_or(self.otherwise, |rule| rule.probability)
    }

    /// The rule that fires, in words, such as `rule 2: a >= 4.85 and c >= 4.06`.
    pub fn explain<'a>(&self, row: &[f64], column_name: impl Fn(usize) -> &'a str) -> String {
        let index = self.fired(row);
        let Some(rule) = self.rules.get(index) else {
            return "default: no rule applies".into();
        };
        let conditions: Vec<_> = (rule.when.iter())
            .map(|&Condition(column, comparison, threshold)| {
                format!(
                    "{} {} {threshold}",
                    column_name(column),
                    comparison.symbol()
                )
            })
            .collect();
        format!("rule {}: {}", index + 1, conditions.join(" and "))
    }
}
