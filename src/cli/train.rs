//! `ecg-gate train`

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use super::Failure;
use super::destination::Destination;
use super::hints::HintArguments;
use crate::classifiers::learn::Learner;
use crate::gate::Gate;
use crate::gate::model::{self, ModelFile};
use crate::training::dataset::LabelledFolder;
use crate::training::papers;
use crate::training::recipe::{self, CrossValidation, FeatureSet, Recipe};

/// Train a model on labelled recordings, and measure it by cross-validation
#[derive(Debug, clap::Args)]
pub(super) struct Arguments {
    /// A folder with acceptable/ and unacceptable/, or with RECORDS-acceptable and RECORDS-unacceptable
    data: PathBuf,

    /// The model file to write; with --papers, the folder for the eight
    #[arg(long, short, value_name = "PATH")]
    output: PathBuf,

    /// One of the papers' learners
    #[arg(long)]
    learner: Option<Learner>,

    /// What the learner reads
    #[arg(long, default_value = "scheme6", requires = "learner")]
    features: FeatureSet,

    /// The name that assessments report [default: LEARNER-FEATURES]
    #[arg(long, requires = "learner", value_parser = name)]
    name: Option<String>,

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
    match arguments.learner {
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
        None => return Err("name a learner with --learner".into()),
    }
    Ok(ExitCode::SUCCESS)
}

/// Writes `file`, once it is known to load.
fn save(file: &ModelFile, destination: &Destination) -> Result<(), Failure> {
    let bytes = file.to_bytes()?;
    let version = Gate::from_model_file(&bytes)?.summary().version;
    destination.write(&bytes)?;
    Ok(writeln!(
        io::stdout(),
        "Wrote {}, version {version}, to {}",
        file.name,
        destination.path.display()
    )?)
}

fn name(text: &str) -> Result<String, String> {
    model::check_name(text).map(|()| text.into())
}
