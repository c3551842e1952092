//! `ecg-gate export`: reviewed recordings as a labelled folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::Failure;
use super::database::DatabaseArgument;
use crate::gate::Verdict;
use crate::store::{Caller, Client, Store};

const VERDICTS: [Verdict; 2] = [Verdict::Acceptable, Verdict::Unacceptable];

/// Write the reviewed recordings as a folder that `train` and `evaluate` read
///
/// Each goes into acceptable/ or unacceptable/ by the clinician's verdict, as JSON named after its
/// assessment. Only recordings that a server stored with --keep-waveforms can be written.
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Where to write: a new or empty folder
    folder: PathBuf,

    /// Only this client's recordings
    #[arg(long, env = "ECG_GATE_CLIENT", value_name = "NAME", value_parser = Client::named)]
    client: Option<Client>,

    #[command(flatten)]
    database: DatabaseArgument,
}

pub(super) fn run(
    Arguments {
        folder,
        client,
        database,
    }: Arguments,
) -> Result<ExitCode, Failure> {
    // An earlier export may hold recordings that have since been deleted or judged otherwise.
    let has_files = |verdict: Verdict| {
        fs::read_dir(folder.join(verdict.name())).is_ok_and(|mut files| files.next().is_some())
    };
    if VERDICTS.into_iter().any(has_files) {
        return Err(format!(
            "{} already holds recordings; name a new folder",
            folder.display()
        )
        .into());
    }
    database.with_store(async |store| export(store, client.as_ref(), &folder).await)?;
    Ok(ExitCode::SUCCESS)
}

async fn export(store: &Store, client: Option<&Client>, folder: &Path) -> Result<(), Failure> {
    let cannot_write = |error| format!("cannot write to {}: {error}", folder.display());
    let reviewed = store.reviewed(client).await?;
    let mut written = 0;
    for (owner, id, verdict) in &reviewed {
        if let Some(waveform) = store.waveform(&Caller::keyless(owner.clone()), *id).await? {
            let class = folder.join(verdict.name());
            fs::create_dir_all(&class).map_err(cannot_write)?;
            fs::write(class.join(format!("{id}.json")), waveform.json()?).map_err(cannot_write)?;
            written += 1;
        }
    }
    if written == 0 {
        return Err(
            "no assessment has both a clinician's verdict and a waveform; \
            waveforms are stored only by a server with --keep-waveforms"
                .into(),
        );
    }
    eprintln!("Wrote {written} recordings to {}.", folder.display());
    if written < reviewed.len() {
        eprintln!(
            "{} more were reviewed but have no waveform.",
            reviewed.len() - written
        );
    }
    Ok(())
}
