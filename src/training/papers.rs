//! The eight models of the papers that are embedded in the binary.

use super::TrainingError;
use super::dataset::{Example, LabelledFolder};
use super::metrics::Performance;
use super::recipe::{self, CrossValidation, FeatureSet, Recipe};
use crate::classifiers::Classifier;
use crate::classifiers::learn::{self, Learner};
use crate::classifiers::rules::Comparison::{Above, AtLeast, AtMost, Below};
use crate::classifiers::rules::Condition;
use crate::gate::model::ModelFile;
use crate::gate::model::paper::PaperModel;
use crate::gate::scoring::THRESHOLD;
use crate::indices::Indices;

/// Name, learner, features, and what the paper calls it.
const TRAINED: [(&str, Learner, FeatureSet, &str); 5] = [
    (
        "zhang2019-ksvm",
        Learner::Svm,
        FeatureSet::Scheme6,
        "Zhang 2019's kernel SVM on feature scheme 6",
    ),
    (
        "zhang2019-ls-svm",
        Learner::LsSvm,
        FeatureSet::Scheme6,
        "Zhang 2019's least-squares SVM on feature scheme 6",
    ),
    (
        "zhang2019-forest",
        Learner::Forest,
        FeatureSet::Scheme6,
        "Zhang 2019's random forest on feature scheme 6",
    ),
    (
        "zhang2019-oblique-forest",
        Learner::ObliqueForest,
        FeatureSet::Scheme6,
        "Zhang 2019's oblique random forest on feature scheme 6",
    ),
    (
        "morgado2015-svm",
        Learner::Svm,
        FeatureSet::Eigenvalues,
        "Morgado 2015's SVM on the lead covariance's eigenvalues",
    ),
];

/// The columns of the eigenvalues that Morgado's rules test.
const L1: usize = 0;
const L2: usize = 1;
const L3: usize = 2;
const L6: usize = 5;
const L8: usize = 7;

/// Rules as Morgado prints them, in log10 counts².
struct Printed {
    name: &'static str,
    title: &'static str,
    learner: Learner,
    /// Each rule, and whether it says unacceptable. If none applies, the record is acceptable.
    rules: &'static [(&'static [Condition], bool)],
}

const PRINTED: [Printed; 3] = [
    Printed {
        name: "morgado2015-cart",
        title: "CART tree",
        learner: Learner::Cart,
        rules: &[
            (&[Condition(L8, Below, 0.145)], true),
            (&[Condition(L1, AtLeast, 5.08)], true),
        ],
    },
    Printed {
        name: "morgado2015-c45",
        title: "C4.5 tree",
        learner: Learner::C45,
        rules: &[
            (&[Condition(L8, AtMost, 0.0870)], true),
            (&[Condition(L1, AtMost, 4.86)], false),
            (&[Condition(L1, Above, 7.91)], true),
            (&[Condition(L6, Above, 2.23)], true),
        ],
    },
    Printed {
        name: "morgado2015-ripper",
        title: "RIPPER rules",
        learner: Learner::Ripper,
        rules: &[
            (&[Condition(L8, AtMost, 0.0863)], true),
            (
                &[Condition(L1, AtLeast, 4.85), Condition(L3, AtLeast, 4.06)],
                true,
            ),
            (
                &[Condition(L1, AtLeast, 5.09), Condition(L2, AtLeast, 3.75)],
                true,
            ),
        ],
    },
];

/// Builds all eight from `folder`, which is meant to be set A of the 2011 Challenge.
pub(crate) fn train_all(
    folder: &LabelledFolder,
    plan: CrossValidation,
) -> Result<Vec<ModelFile>, TrainingError> {
    let examples = recipe::index_examples(folder, &TRAINED.map(|(_, _, features, _)| features))?;
    let trained = TRAINED.into_iter().map(|(name, learner, features, title)| {
        let (file, _) = Recipe { learner, features }.train(name, &examples, plan)?;
        let description = format!("{title}, trained on {} labelled records.", examples.len());
        Ok(ModelFile {
            description,
            ..file
        })
    });
    trained
        .chain(PRINTED.iter().map(|printed| printed.file(&examples, plan)))
        .collect()
}

impl Printed {
    /// The paper gives the verdicts. `examples` only say how sure each rule is.
    fn model(&self, examples: &[Example<Indices>]) -> PaperModel {
        let features = FeatureSet::Eigenvalues.features();
        let conditions = self.rules.iter().map(|(when, _)| when.to_vec()).collect();
        let mut list = recipe::with_samples(&features, examples, |samples| {
            learn::rule_list(conditions, samples)
        });
        let sided = |probability: f64, unacceptable| match unacceptable {
            true => probability.max(THRESHOLD + 0.01),
            false => probability.min(THRESHOLD - 0.01),
        };
        for (rule, &(_, unacceptable)) in list.rules.iter_mut().zip(self.rules) {
            rule.probability = sided(rule.probability, unacceptable);
        }
        list.otherwise = sided(list.otherwise, false);
        PaperModel {
            features,
            classifier: Classifier::Rules(list),
        }
    }

    fn file(
        &self,
        examples: &[Example<Indices>],
        plan: CrossValidation,
    ) -> Result<ModelFile, TrainingError> {
        let model = self.model(examples);
        let relearnt = Recipe {
            learner: self.learner,
            features: FeatureSet::Eigenvalues,
        };
        let outcomes = examples
            .iter()
            .map(|example| recipe::outcome(&model, example, None))
            .collect();
        let figures = vec![
            (relearnt.cross_validate(examples, plan, None)?).figures(format!("{plan}, the rules learnt anew in each fold")),
            Performance::measure(&[outcomes])
                .figures("the printed rules on the same records; not held out, as the paper fitted them to set A"),
        ];
        let description = format!(
            "Morgado 2015's {} on the lead covariance's eigenvalues, with the printed thresholds.",
            self.title
        );
        Ok(recipe::model_file(
            self.name,
            description,
            figures,
            examples,
            model,
        ))
    }
}

#[cfg(test)]
mod tests;
