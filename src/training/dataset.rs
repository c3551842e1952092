//! A labelled folder: set A of the 2011 Challenge, or `acceptable/` and `unacceptable/` subfolders.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::{TrainingError, progress};
use crate::formats::{Hints, files};
use crate::recording::{Lead, Recording};

const CLASSES: [(&str, bool); 2] = [("acceptable", false), ("unacceptable", true)];

/// What was computed from one labelled recording.
#[derive(Debug, Clone)]
pub(crate) struct Example<T> {
    /// The file's name without its extension.
    pub name: String,
    pub unacceptable: bool,
    /// Equal for recordings with the same samples.
    pub fingerprint: u64,
    pub value: T,
}

/// The recordings of a folder and their labels, in a fixed order.
#[derive(Debug)]
pub(crate) struct LabelledFolder {
    entries: Vec<Entry>,
}

#[derive(Debug)]
struct Entry {
    path: PathBuf,
    hints: Hints,
    unacceptable: bool,
}

impl LabelledFolder {
    /// Lists the recordings in `folder`. `hints` state what their files do not.
    pub fn open(folder: &Path, hints: &Hints) -> Result<Self, TrainingError> {
        fs::read_dir(folder).map_err(|error| TrainingError::at(folder, error))?;
        let mut entries = Vec::new();
        for (class, unacceptable) in CLASSES {
            let list = folder.join(format!("RECORDS-{class}"));
            let subfolder = folder.join(class);
            let found = if list.is_file() {
                listed(folder, &list, hints)?
            } else if subfolder.is_dir() {
                let paths = files::discover(&[subfolder]).into_iter();
                paths.map(|path| (path, hints.clone())).collect()
            } else {
                Vec::new()
            };
            entries.extend(found.into_iter().map(|(path, hints)| Entry {
                path,
                hints,
                unacceptable,
            }));
        }
        if entries.is_empty() {
            return Err(TrainingError::at(
                folder,
                "no labelled recordings; put them in the subfolders acceptable/ and unacceptable/, \
                 or list them in RECORDS-acceptable and RECORDS-unacceptable",
            ));
        }
        entries.sort_by(|a, b| a.path.cmp(&b.path));
        if let Some(pair) = entries.windows(2).find(|pair| pair[0].path == pair[1].path) {
            return Err(TrainingError::at(
                &pair[0].path,
                "it has both labels; remove it from one list",
            ));
        }
        Ok(Self { entries })
    }

    /// Reads each recording, on all cores, and keeps only what `compute` makes of it.
    ///
    /// One that cannot be read fails the whole, since figures on the rest would mislead.
    pub fn map<T: Send>(
        &self,
        job: &str,
        compute: impl Fn(&Recording) -> T + Sync,
    ) -> Result<Vec<Example<T>>, TrainingError> {
        let examples = progress::map(job, &self.entries, |entry| {
            let recording = files::read(&entry.path, &entry.hints)
                .map_err(|error| TrainingError::at(&entry.path, error))?;
            Ok(Example {
                name: entry
                    .path
                    .file_stem()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into(),
                unacceptable: entry.unacceptable,
                fingerprint: fingerprint(&recording),
                value: compute(&recording),
            })
        });
        examples.into_iter().collect()
    }
}

/// The records that one of the Challenge's lists names: WFDB if it is there, or else text.
fn listed(
    folder: &Path,
    list: &Path,
    hints: &Hints,
) -> Result<Vec<(PathBuf, Hints)>, TrainingError> {
    let text = fs::read_to_string(list).map_err(|error| TrainingError::at(list, error))?;
    let names: BTreeSet<_> = text
        .lines()
        .map(str::trim)
        .filter(|name| !name.is_empty())
        .collect();
    let find = |name: &str| {
        let [header, table] = ["hea", "txt"].map(|end| folder.join(format!("{name}.{end}")));
        if header.is_file() {
            Ok((header, hints.clone()))
        } else if table.is_file() {
            Ok((table, challenge_text_hints(hints)))
        } else {
            let cause =
                format!("it names {name}, but there is no {name}.hea or {name}.txt beside it");
            Err(TrainingError::at(list, cause))
        }
    };
    names.into_iter().map(find).collect()
}

/// What the Challenge's text files leave unsaid, where the caller has not said otherwise.
fn challenge_text_hints(stated: &Hints) -> Hints {
    let mut order = Lead::ALL;
    order.swap(Lead::AVL.index(), Lead::AVF.index());
    Hints {
        sample_rate_hz: stated.sample_rate_hz.or(Some(500.0)),
        gain: stated.gain.or(stated.unit.is_none().then_some(200.0)),
        leads: stated.leads.clone().or(Some(order.map(Some).to_vec())),
        ..stated.clone()
    }
}

/// A hash of the samples to the nearest µV, whatever file they came in. Model files keep it, so it
/// must never change, and has no more bits than any JSON reader holds exactly.
pub(crate) fn fingerprint(recording: &Recording) -> u64 {
    let mut hash = 0u64;
    for (lead, samples) in recording.leads() {
        let microvolts = samples.iter().map(|mv| (mv * 1e3).round() as i64);
        for word in std::iter::once(lead.index() as i64 + 1).chain(microvolts) {
            hash = (hash.rotate_left(26) ^ word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
    }
    hash >> 11
}

#[cfg(test)]
mod tests;
