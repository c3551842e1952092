//! Scores models and recipes against a labelled folder.

use std::collections::{BTreeMap, HashSet};
use std::fmt;

use serde::Serialize;

use super::TrainingError;
use super::chart::Chart;
use super::dataset::LabelledFolder;
use super::metrics::{Outcome, Performance};
use super::recipe::{self, CrossValidation, Recipe};
use crate::gate::{Gate, Options, Verdict};

/// How one model or recipe did.
#[derive(Debug, Serialize)]
pub(crate) struct Evaluation {
    pub name: String,
    pub method: String,
    #[serde(flatten)]
    pub performance: Performance,
    /// How many of the records the model had seen. Any at all flatter its figures.
    pub records_trained_on: usize,
    /// For a rule model, the records on which each rule fired.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub rules: BTreeMap<String, ByLabel>,
}

#[derive(Debug, Default, Serialize)]
pub(crate) struct ByLabel {
    pub acceptable: usize,
    pub unacceptable: usize,
}

/// Scores each gate by the verdicts that it would serve.
pub(crate) fn of_models(
    gates: &[Gate],
    folder: &LabelledFolder,
    threshold: Option<f64>,
) -> Result<Vec<Evaluation>, TrainingError> {
    if gates.is_empty() {
        return Ok(Vec::new());
    }
    let options = Options {
        threshold,
        ..Options::default()
    };
    let examples = folder.map("Assessing", |recording| {
        let assessments = gates.iter().map(|gate| gate.assess(recording, &options));
        assessments
            .map(|it| (it.verdict, it.score, it.model.rule))
            .collect::<Vec<_>>()
    })?;
    let evaluate = |(index, gate): (usize, &Gate)| {
        let (mut outcomes, mut rules) = (Vec::new(), BTreeMap::<_, ByLabel>::new());
        for example in &examples {
            let (unacceptable, (verdict, score, rule)) =
                (example.unacceptable, &example.value[index]);
            outcomes.push(Outcome {
                unacceptable,
                rejected: *verdict == Verdict::Unacceptable,
                score: *score,
            });
            if let Some(rule) = rule {
                let fired = rules.entry(rule.clone()).or_default();
                fired.unacceptable += usize::from(unacceptable);
                fired.acceptable += usize::from(!unacceptable);
            }
        }
        let seen: HashSet<_> = gate.trained_on().iter().collect();
        Evaluation {
            name: gate.name().into(),
            method: format!("version {} as served", gate.summary().version),
            performance: Performance::measure(&[outcomes]),
            records_trained_on: examples
                .iter()
                .filter(|example| seen.contains(&example.fingerprint))
                .count(),
            rules,
        }
    };
    Ok(gates.iter().enumerate().map(evaluate).collect())
}

/// Cross-validates each recipe on the same folds.
pub(crate) fn of_recipes(
    recipes: &[Recipe],
    folder: &LabelledFolder,
    plan: CrossValidation,
    threshold: Option<f64>,
) -> Result<Vec<Evaluation>, TrainingError> {
    if recipes.is_empty() {
        return Ok(Vec::new());
    }
    let sets: Vec<_> = recipes.iter().map(|recipe| recipe.features).collect();
    let examples = recipe::index_examples(folder, &sets)?;
    let evaluate = |recipe: &Recipe| {
        Ok(Evaluation {
            name: recipe.to_string(),
            method: plan.to_string(),
            performance: recipe.cross_validate(&examples, plan, threshold)?,
            records_trained_on: 0,
            rules: BTreeMap::new(),
        })
    };
    recipes.iter().map(evaluate).collect()
}

/// The ROC curves in one SVG, unless the records lack a class.
pub(crate) fn roc_svg(evaluations: &[Evaluation]) -> Option<String> {
    let mut chart = Chart::new(
        "ROC: finding unacceptable records",
        "1 - specificity",
        "Sensitivity",
    );
    for Evaluation {
        name, performance, ..
    } in evaluations
    {
        let legend = format!("{name} ({:.3})", performance.auc?.value);
        chart = chart.line(&legend, corners(&performance.roc.as_ref()?.points()));
    }
    Some(chart.to_svg())
}

/// Leaves out the points inside a level or upright stretch, which are most of them.
fn corners(points: &[(f64, f64)]) -> impl Iterator<Item = (f64, f64)> {
    let turns = |near: &&[(f64, f64)]| near[0].0 != near[2].0 && near[0].1 != near[2].1;
    let inner = points.windows(3).filter(turns).map(|near| &near[1]);
    points
        .first()
        .into_iter()
        .chain(inner)
        .chain(points.last())
        .copied()
}

/// A line for each evaluation.
pub(crate) fn comparison(evaluations: &[Evaluation]) -> String {
    let width = evaluations
        .iter()
        .map(|evaluation| evaluation.name.len())
        .max()
        .unwrap_or(0);
    let line = |name: &str, [accuracy, sensitivity, specificity, auc]: [String; 4]| {
        format!("{name:<width$}  {accuracy:<19}  {sensitivity:<19}  {specificity:<19}  {auc}\n")
    };
    let mut table = line(
        "",
        ["accuracy", "sensitivity", "specificity", "AUC"].map(String::from),
    );
    for Evaluation {
        name,
        performance: it,
        ..
    } in evaluations
    {
        let figures = [it.accuracy, it.sensitivity, it.specificity, it.auc];
        table += &line(
            name,
            figures.map(|figure| figure.map_or("undefined".into(), |it| it.to_string())),
        );
    }
    table
}

impl fmt::Display for Evaluation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            name,
            method,
            performance,
            rules,
            ..
        } = self;
        writeln!(out, "{name} on {} records: {method}\n", performance.records)?;
        write!(out, "{performance}")?;
        if !rules.is_empty() {
            writeln!(out, "\nacceptable  unacceptable  rule that fired")?;
        }
        rules.iter().try_for_each(|(rule, fired)| {
            writeln!(
                out,
                "{:>10}  {:>12}  {rule}",
                fired.acceptable, fired.unacceptable
            )
        })
    }
}
