//! How well verdicts and scores agree with labels. Unacceptable is the positive class.

use std::fmt;

use serde::Serialize;

use crate::gate::model::Figures;

/// The normal quantile of a two-sided 95 % interval.
const Z_95: f64 = 1.959_963_984_540_054;

/// A figure from 0 to 1 with its 95 % interval.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub(crate) struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// The share `hits / total` with Wilson's interval, if there is anything to count.
    pub fn proportion(hits: usize, total: usize) -> Option<Self> {
        (total > 0).then(|| {
            let (share, total) = (hits as f64 / total as f64, total as f64);
            let pull = Z_95 * Z_95 / total;
            let centre = (share + pull / 2.0) / (1.0 + pull);
            let half = (pull * (share * (1.0 - share) + pull / 4.0)).sqrt() / (1.0 + pull);
            Self::around(share, centre, half)
        })
    }

    fn around(value: f64, centre: f64, half_width: f64) -> Self {
        Self {
            value,
            low: (centre - half_width).max(0.0),
            high: (centre + half_width).min(1.0),
        }
    }

    /// The mean over repeats. They reuse the records, so the interval does not narrow.
    fn mean(repeats: impl Iterator<Item = Option<Self>>) -> Option<Self> {
        let repeats: Vec<Self> = repeats.collect::<Option<_>>()?;
        let mean =
            |part: fn(&Self) -> f64| repeats.iter().map(part).sum::<f64>() / repeats.len() as f64;
        (!repeats.is_empty()).then(|| Self {
            value: mean(|estimate| estimate.value),
            low: mean(|estimate| estimate.low),
            high: mean(|estimate| estimate.high),
        })
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { value, low, high } = self;
        formatter.pad(&format!("{value:.3} ({low:.3}-{high:.3})"))
    }
}

/// Records by label and prediction.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
pub(crate) struct Confusion {
    pub true_positives: usize,
    pub false_negatives: usize,
    pub false_positives: usize,
    pub true_negatives: usize,
}

impl Confusion {
    /// Counts pairs of (is positive, was predicted positive).
    pub fn count(pairs: impl IntoIterator<Item = (bool, bool)>) -> Self {
        let mut counts = Self::default();
        for pair in pairs {
            *match pair {
                (true, true) => &mut counts.true_positives,
                (true, false) => &mut counts.false_negatives,
                (false, true) => &mut counts.false_positives,
                (false, false) => &mut counts.true_negatives,
            } += 1;
        }
        counts
    }

    pub fn accuracy(&self) -> Option<Estimate> {
        let right = self.true_positives + self.true_negatives;
        Estimate::proportion(right, right + self.false_positives + self.false_negatives)
    }

    pub fn sensitivity(&self) -> Option<Estimate> {
        let positives = self.true_positives + self.false_negatives;
        Estimate::proportion(self.true_positives, positives)
    }

    pub fn specificity(&self) -> Option<Estimate> {
        let negatives = self.true_negatives + self.false_positives;
        Estimate::proportion(self.true_negatives, negatives)
    }
}

/// What calling everything above `threshold` positive achieves.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub(crate) struct OperatingPoint {
    pub threshold: f64,
    pub sensitivity: f64,
    pub specificity: f64,
}

/// The ROC curve of a measure that is higher for positives.
#[derive(Debug, Clone)]
pub(crate) struct Roc {
    /// One step for each distinct value, from the highest down.
    steps: Vec<Step>,
    positives: f64,
    negatives: f64,
}

#[derive(Debug, Clone, Copy)]
struct Step {
    value: f64,
    positives: f64,
    negatives: f64,
}

impl Roc {
    /// The curve of pairs of (is positive, value), if both classes occur.
    pub fn new(pairs: impl IntoIterator<Item = (bool, f64)>) -> Option<Self> {
        let mut pairs: Vec<_> = pairs.into_iter().collect();
        pairs.sort_by(|a, b| b.1.total_cmp(&a.1));
        let step = |ties: &[(bool, f64)]| {
            let positives = ties.iter().filter(|(positive, _)| *positive).count();
            Step {
                value: ties[0].1,
                positives: positives as f64,
                negatives: (ties.len() - positives) as f64,
            }
        };
        let steps: Vec<_> = pairs.chunk_by(|a, b| a.1 == b.1).map(step).collect();
        let positives: f64 = steps.iter().map(|step| step.positives).sum();
        let negatives = pairs.len() as f64 - positives;
        (positives > 0.0 && negatives > 0.0).then_some(Self {
            steps,
            positives,
            negatives,
        })
    }

    /// The corners as (1 - specificity, sensitivity), from (0, 0) to (1, 1).
    pub fn points(&self) -> Vec<(f64, f64)> {
        let corners = self.steps.iter().scan((0.0, 0.0), |seen, step| {
            *seen = (seen.0 + step.negatives, seen.1 + step.positives);
            Some((seen.0 / self.negatives, seen.1 / self.positives))
        });
        std::iter::once((0.0, 0.0)).chain(corners).collect()
    }

    /// The area under the curve, ties counting half, with DeLong's interval.
    pub fn auc(&self) -> Estimate {
        let points = self.points();
        let segments = || points.windows(2).zip(&self.steps);
        let middle =
            |ends: &[(f64, f64)]| ((ends[0].0 + ends[1].0) / 2.0, (ends[0].1 + ends[1].1) / 2.0);
        let area = segments()
            .map(|(ends, step)| step.negatives * middle(ends).1)
            .sum::<f64>()
            / self.negatives;
        let sampling = |count: f64| count * (count - 1.0).max(1.0);
        let variance: f64 = segments()
            .map(|(ends, step)| {
                let (negatives_above, positives_above) = middle(ends);
                step.positives * (1.0 - negatives_above - area).powi(2) / sampling(self.positives)
                    + step.negatives * (positives_above - area).powi(2) / sampling(self.negatives)
            })
            .sum();
        Estimate::around(area, area, Z_95 * variance.sqrt())
    }

    /// The point with the highest sensitivity + specificity. Its threshold lies midway between
    /// two values seen.
    pub fn youden(&self) -> OperatingPoint {
        let mut best = OperatingPoint {
            threshold: self.steps[0].value,
            sensitivity: 0.0,
            specificity: 1.0,
        };
        for (pair, &(false_alarms, sensitivity)) in self.steps.windows(2).zip(&self.points()[1..]) {
            if sensitivity + (1.0 - false_alarms) > best.sensitivity + best.specificity {
                best = OperatingPoint {
                    threshold: pair[0].value.midpoint(pair[1].value),
                    sensitivity,
                    specificity: 1.0 - false_alarms,
                };
            }
        }
        best
    }
}

/// What a model said about a labelled record.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Outcome {
    /// The label.
    pub unacceptable: bool,
    /// The verdict.
    pub rejected: bool,
    /// The probability of acceptable.
    pub score: f64,
}

/// Every figure of an evaluation. One that needs a class that is absent is `None`.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Performance {
    pub records: usize,
    pub repeats: usize,
    pub accuracy: Option<Estimate>,
    pub sensitivity: Option<Estimate>,
    pub specificity: Option<Estimate>,
    pub auc: Option<Estimate>,
    /// Summed over the repeats.
    pub confusion: Confusion,
    /// Its threshold is the lowest acceptable score, as `--threshold` takes it.
    pub youden: Option<OperatingPoint>,
    /// Pooled over the repeats.
    #[serde(skip)]
    pub roc: Option<Roc>,
}

impl Performance {
    /// Measures one or more repeats over the same records.
    pub fn measure(repeats: &[Vec<Outcome>]) -> Self {
        let confusion = |outcomes: &[Outcome]| {
            Confusion::count(outcomes.iter().map(|o| (o.unacceptable, o.rejected)))
        };
        let roc =
            |outcomes: &[Outcome]| Roc::new(outcomes.iter().map(|o| (o.unacceptable, -o.score)));
        let mean = |figure: fn(&Confusion) -> Option<Estimate>| {
            Estimate::mean(repeats.iter().map(|repeat| figure(&confusion(repeat))))
        };
        let pooled = repeats.concat();
        let pooled_roc = roc(&pooled);
        Self {
            records: repeats.first().map_or(0, Vec::len),
            repeats: repeats.len(),
            accuracy: mean(Confusion::accuracy),
            sensitivity: mean(Confusion::sensitivity),
            specificity: mean(Confusion::specificity),
            auc: Estimate::mean(repeats.iter().map(|repeat| Some(roc(repeat)?.auc()))),
            confusion: confusion(&pooled),
            youden: pooled_roc
                .as_ref()
                .map(Roc::youden)
                .map(|point| OperatingPoint {
                    threshold: -point.threshold,
                    ..point
                }),
            roc: pooled_roc,
        }
    }

    /// The figures as a model file keeps them. `method` says how they were measured.
    pub fn figures(&self, method: impl Into<String>) -> Figures {
        let rounded = |figure: Option<Estimate>| Some((figure?.value * 1e3).round() / 1e3);
        Figures {
            method: method.into(),
            records: self.records,
            accuracy: rounded(self.accuracy),
            sensitivity: rounded(self.sensitivity),
            specificity: rounded(self.specificity),
            auc: rounded(self.auc),
        }
    }
}

impl fmt::Display for Performance {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "             value (95 % interval)")?;
        for (name, figure) in [
            ("accuracy", self.accuracy),
            ("sensitivity", self.sensitivity),
            ("specificity", self.specificity),
            ("AUC", self.auc),
        ] {
            match figure {
                Some(figure) => writeln!(out, "{name:<12} {figure}")?,
                None => writeln!(out, "{name:<12} undefined: a class has no records")?,
            }
        }
        let heading = match self.repeats {
            1 => "label".to_owned(),
            repeats => format!("label ({repeats} repeats)"),
        };
        let counts = self.confusion;
        writeln!(out, "\n{heading:<18} rejected  accepted")?;
        for (label, rejected, accepted) in [
            (
                "unacceptable",
                counts.true_positives,
                counts.false_negatives,
            ),
            ("acceptable", counts.false_positives, counts.true_negatives),
        ] {
            writeln!(out, "{label:<18} {rejected:>8}  {accepted:>8}")?;
        }
        self.youden.map_or(Ok(()), |point| {
            writeln!(
                out,
                "\nYouden threshold {:.3} (lowest acceptable score): sensitivity {:.3}, specificity {:.3}",
                point.threshold, point.sensitivity, point.specificity
            )
        })
    }
}

#[cfg(test)]
mod tests;
