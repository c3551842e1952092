//! `ecg-gate evaluate`

use std::env;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::destination::Destination;
use super::hints::HintArguments;
use super::{Failure, model};
use crate::classifiers::learn::Learner;
use crate::gate::embedded::DEFAULT_MODEL;
use crate::training::dataset::LabelledFolder;
use crate::training::evaluation::{self, Evaluation};
use crate::training::recipe::{CrossValidation, FeatureSet, Recipe};

/// Score a model, or cross-validate a learner, on labelled recordings
#[derive(Debug, clap::Args)]
pub(super) struct Arguments {
    /// A folder with acceptable/ and unacceptable/, or with RECORDS-acceptable and RECORDS-unacceptable
    data: PathBuf,

    /// An embedded model's name, or a file that `train` wrote; repeat it to compare
    /// [default without --learner: ECG_GATE_MODEL, or else default]
    #[arg(long, value_name = "NAME|FILE")]
    model: Vec<PathBuf>,

    /// Learners to cross-validate, separated by commas
    #[arg(long, value_delimiter = ',')]
    learner: Vec<Learner>,

    /// Feature sets to try with each learner, separated by commas
    #[arg(
        long,
        value_delimiter = ',',
        default_value = "scheme6",
        requires = "learner"
    )]
    features: Vec<FeatureSet>,

    /// The lowest acceptable score, from 0 to 1 [default: the model's]
    #[arg(long, env = "ECG_GATE_THRESHOLD", value_parser = model::threshold)]
    threshold: Option<f64>,

    /// Draw the ROC curves in this SVG file
    #[arg(long, value_name = "FILE")]
    roc: Option<PathBuf>,

    /// Print one line of JSON for each model or recipe
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    plan: CrossValidation,

    #[command(flatten)]
    hints: HintArguments,
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let mut gates: Vec<_> = arguments
        .model
        .iter()
        .map(|name| model::load(name))
        .collect::<Result<_, _>>()?;
    let recipes: Vec<_> = (arguments.features.iter())
        .flat_map(|&features| {
            arguments
                .learner
                .iter()
                .map(move |&learner| Recipe { learner, features })
        })
        .collect();
    if gates.is_empty() && recipes.is_empty() {
        // Not clap's `env`, which would add this model to every table of learners.
        let name = env::var_os("ECG_GATE_MODEL").unwrap_or_else(|| DEFAULT_MODEL.into());
        gates.push(model::load(name.as_ref())?);
    }
    let folder = LabelledFolder::open(&arguments.data, &arguments.hints.into())?;
    let roc = arguments
        .roc
        .as_deref()
        .map(Destination::reserve)
        .transpose()?;

    let mut evaluations = evaluation::of_models(&gates, &folder, arguments.threshold)?;
    evaluations.extend(evaluation::of_recipes(
        &recipes,
        &folder,
        arguments.plan,
        arguments.threshold,
    )?);
    print(&evaluations, arguments.json)?;
    for Evaluation {
        name,
        records_trained_on,
        performance,
        ..
    } in &evaluations
    {
        if *records_trained_on > 0 {
            eprintln!(
                "warning: {name} was trained on {records_trained_on} of these {} records, so its figures \
                 flatter it; score it on other records, or cross-validate its recipe",
                performance.records
            );
        }
    }
    if let Some(destination) = roc {
        let svg = evaluation::roc_svg(&evaluations)
            .ok_or("a ROC curve needs both acceptable and unacceptable records")?;
        destination.write(svg.as_bytes())?;
    }
    Ok(ExitCode::SUCCESS)
}

fn print(evaluations: &[Evaluation], as_json: bool) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match evaluations {
        _ if as_json => {
            for evaluation in evaluations {
                writeln!(out, "{}", serde_json::to_string(evaluation)?)?;
            }
        }
        [only] => write!(out, "{only}")?,
        several => write!(out, "{}", evaluation::comparison(several))?,
    }
    Ok(())
}
