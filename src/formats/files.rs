//! Recordings on disk: finding them in folders, and reading them.

use std::collections::{BTreeSet, HashSet};
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::lead_names::is_among;
use super::{Decoded, ErrorKind, Hints, ReadError, Upload, lead_names, limits, text, wfdb};
use crate::recording::Recording;

/// Extensions of files that stand alone, even beside a WFDB header of the same name.
const STANDALONE: &str = "csv tsv txt json xml dcm scp edf bdf xlsx pdf zip gz";
/// Extensions of what data sets keep beside their recordings.
const AUXILIARY_EXTENSIONS: &str = "md html htm svg log jsonl py sh r m ipynb toml yaml yml ini db";
/// First words of the names of such files.
const AUXILIARY_NAMES: &str =
    "readme license licence sha256sums md5sums annotators dicomdir labels";
/// What the first column of a table of labels is called.
const LABEL_COLUMNS: &str = "record file filename path";

/// Reads the recording at `path`. A WFDB record goes by its header, a signal file or its bare name.
pub(crate) fn read(path: &Path, hints: &Hints) -> Result<Recording, ReadError> {
    decode(path, hints)?.into_leads(hints)?.into_recording()
}

/// The channels stored at `path`, of any rate and duration.
pub(crate) fn decode(path: &Path, hints: &Hints) -> Result<Decoded, ReadError> {
    let path = entry_point(path);
    let bytes = load(&path)?;
    let mut companions = Vec::new();
    let mut total = bytes.len();
    for name in wfdb::signal_files(&bytes).unwrap_or_default() {
        if let Some(sibling) = signal_file(&path, &name) {
            let content = load(&sibling)?;
            total += content.len();
            limits::check_bytes(total)?;
            companions.push((name, content));
        }
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let mut files = vec![Upload::named(&name, &bytes)];
    files.extend((companions.iter()).map(|(name, bytes)| Upload::named(name, bytes)));
    super::decode(&files, hints)
}

/// The recordings in `paths` and the folders below them, sorted, with each WFDB record once.
///
/// A path that is named outright is always kept, and so is a folder that cannot be listed: reading
/// it then says what is wrong.
pub(crate) fn discover(paths: &[impl AsRef<Path>]) -> Vec<PathBuf> {
    let mut found = BTreeSet::new();
    let mut visited = HashSet::new();
    for path in paths.iter().map(AsRef::as_ref) {
        if path.is_dir() {
            walk(path, &mut visited, &mut found);
        } else {
            found.insert(entry_point(path));
        }
    }
    found.into_iter().collect()
}

fn walk(folder: &Path, visited: &mut HashSet<PathBuf>, found: &mut BTreeSet<PathBuf>) {
    // Several links can lead to one folder.
    let is_new = |entry: &DirEntry| {
        !entry.file_type().is_dir()
            || (entry.path().canonicalize()).map_or(true, |real| visited.insert(real))
    };
    let entries = (WalkDir::new(folder)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter())
    .filter_entry(|entry| entry.depth() == 0 || !is_hidden(entry.path()))
    .filter_entry(is_new);
    for entry in entries {
        let path = match &entry {
            Ok(entry) if entry.file_type().is_file() => entry.path(),
            // A broken link, or a folder that cannot be listed.
            Err(error) if error.loop_ancestor().is_none() => error.path().unwrap_or(folder),
            _ => continue,
        };
        if entry.is_err() && (path == folder || path.is_dir() && !is_hidden(path)) {
            found.insert(path.to_owned());
        } else if !is_hidden(path) && !is_auxiliary(path) {
            found.insert(entry_point(path));
        }
    }
}

fn is_hidden(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // Office keeps a `~$` lock file beside an open workbook.
    name.starts_with('.') || name.starts_with("~$") || name == "__MACOSX"
}

fn is_auxiliary(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let first_word = lead_names::words(&name).next().unwrap_or_default();
    let is_list = first_word == "RECORDS" && path.extension().is_none();
    is_list
        || is_among(first_word, AUXILIARY_NAMES)
        || has_extension(path, AUXILIARY_EXTENSIONS)
        || (has_extension(path, "csv tsv") && is_label_table(path))
}

/// A table whose header starts `record,`, unlike a title such as `Record,17` above samples.
fn is_label_table(path: &Path) -> bool {
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(256).read_to_end(&mut start));
    let text = text::decode(&start);
    let header = text.lines().next().unwrap_or_default();
    let cells: Vec<_> = (header.split([',', ';', '\t']))
        .map(|cell| cell.trim_matches(['"', ' ']))
        .filter(|cell| !cell.is_empty())
        .collect();
    let is_name = |cell: &str| cell.chars().all(|c| c.is_alphabetic() || c == '_');
    let is_labels = matches!(cells[..], [first, second, ..] if is_among(first, LABEL_COLUMNS) && is_name(second));
    read.is_ok() && is_labels
}

/// The header of the WFDB record that `path` is a part of, or else `path`.
fn entry_point(path: &Path) -> PathBuf {
    if has_extension(path, STANDALONE) || has_extension(path, "hea") {
        return path.to_owned();
    }
    let headers = ["hea", "HEA"]
        .into_iter()
        .flat_map(|hea| [path.with_added_extension(hea), path.with_extension(hea)]);
    (headers.into_iter().find(|header| header.is_file())).unwrap_or_else(|| path.to_owned())
}

/// The file beside `header` that it calls `name`, or that was renamed along with it.
fn signal_file(header: &Path, name: &str) -> Option<PathBuf> {
    let name = Path::new(Path::new(name).file_name()?);
    let renamed = name.extension().map(|ending| header.with_extension(ending));
    let mut candidates = [header.with_file_name(name)].into_iter().chain(renamed);
    candidates.find(|candidate| candidate != header && candidate.is_file())
}

fn load(path: &Path) -> Result<Vec<u8>, ReadError> {
    let read = || -> io::Result<Vec<u8>> {
        let file = File::open(path)?;
        let cap = limits::MAX_BYTES as u64 + 1;
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(cap) as usize);
        file.take(cap).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    let bytes = read().map_err(|error| {
        ReadError::new(ErrorKind::Io, format!("the file cannot be read: {error}"))
    })?;
    limits::check_bytes(bytes.len())?;
    Ok(bytes)
}

fn has_extension(path: &Path, list: &str) -> bool {
    (path.extension().and_then(OsStr::to_str)).is_some_and(|extension| is_among(extension, list))
}
