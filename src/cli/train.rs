//! `ecg-gate train`

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::Failure;
use super::destination::Destination;
use super::hints::HintArguments;
use super::model::{name, save};
use crate::classifiers::learn::Learner;
use crate::training::dataset::LabelledFolder;
use crate::training::default_model::corpus::{self, Origin};
use crate::training::recipe::{self, CrossValidation, FeatureSet, Recipe};
use crate::training::{default_model, papers};

/// Train a model on labelled recordings, and measure it by cross-validation
#[derive(Debug, clap::Args)]
pub(super) struct Arguments {
    /// The folder of public data sets, for the default model; or a labelled folder, with acceptable/
    /// and unacceptable/ or with RECORDS-acceptable and RECORDS-unacceptable
    data: PathBuf,

    /// The model file to write; with --papers, the folder for the eight
    #[arg(long, short, value_name = "PATH")]
    output: PathBuf,

    /// One of the papers' learners [default on a labelled folder: forest]
    #[arg(long)]
    learner: Option<Learner>,

    /// What the learner reads
    #[arg(long, default_value = "scheme6", requires = "learner")]
    features: FeatureSet,

    /// The name that assessments report [default: LEARNER-FEATURES, or default]
    #[arg(long, conflicts_with = "papers", value_parser = name)]
    name: Option<String>,

    /// A labelled folder of your own for the default model to learn from too
    #[arg(long, value_name = "FOLDER", conflicts_with_all = ["learner", "papers"])]
    also: Option<PathBuf>,

    /// Rebuild the papers' eight embedded models
    #[arg(long, conflicts_with = "learner")]
    papers: bool,

    #[command(flatten)]
    plan: CrossValidation,

    #[command(flatten)]
    hints: HintArguments,
}

pub(super) fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let Arguments {
        data,
        output,
        features,
        plan,
        ..
    } = &arguments;
    let open = || LabelledFolder::open(data, &arguments.hints.clone().into());
    let is_default_model = corpus::is_corpus(data) || arguments.also.is_some();
    let usual_learner = (!is_default_model && !arguments.papers).then_some(Learner::Forest);
    match arguments.learner.or(usual_learner) {
        Some(learner) => {
            let recipe = Recipe {
                learner,
                features: *features,
            };
            let (folder, destination) = (open()?, Destination::reserve(output)?);
            let examples = recipe::index_examples(&folder, &[*features])?;
            let name = arguments.name.clone().unwrap_or_else(|| recipe.to_string());
            let (file, performance) = recipe.train(&name, &examples, *plan)?;
            save(&file, &destination)?;
            write!(
                io::stdout(),
                "\n{plan}, on {} records\n\n{performance}",
                examples.len()
            )?;
        }
        None if arguments.papers => {
            let folder = open()?;
            fs::create_dir_all(output).map_err(|error| {
                format!("{} cannot be made a folder: {error}", output.display())
            })?;
            for file in papers::train_all(&folder, *plan)? {
                let path = output.join(format!("{}.json", file.name));
                save(&file, &Destination::reserve(&path)?)?;
            }
        }
        None => {
            let destination = Destination::reserve(output)?;
            let mut sources = corpus::load(data)?;
            if let Some(folder) = &arguments.also {
                let folder = LabelledFolder::open(folder, &arguments.hints.clone().into())?;
                sources.extend(corpus::labelled(&folder, Origin::Own)?);
            }
            let (mut file, scorecard) = default_model::train(data, &sources, *plan)?;
            file.name = arguments.name.clone().unwrap_or(file.name);
            save(&file, &destination)?;
            write!(io::stdout(), "\n{plan}\n\n{scorecard}")?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
