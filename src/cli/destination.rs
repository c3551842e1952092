//! A file that a long job will write when it ends.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::Failure;

/// A path that was found writable before the work began.
pub(super) struct Destination {
    pub path: PathBuf,
}

impl Destination {
    pub fn reserve(path: &Path) -> Result<Self, Failure> {
        if path.is_dir() {
            return Err(format!("{} is a folder; name a file", path.display()).into());
        }
        let destination = Self {
            path: path.to_owned(),
        };
        if !destination.is_special() {
            destination
                .draft()
                .map_err(|error| destination.failure(&error))?;
        }
        Ok(destination)
    }

    /// Replaces the file in one step, so that a full disk cannot cost what was there before.
    pub fn write(&self, content: &[u8]) -> Result<(), Failure> {
        let written = if self.is_special() {
            fs::write(&self.path, content)
        } else {
            self.draft().and_then(|mut draft| {
                draft.write_all(content)?;
                draft.persist(&self.path)?;
                Ok(())
            })
        };
        written.map_err(|error| self.failure(&error))
    }

    /// An empty file beside the path, with the permissions of any new file.
    fn draft(&self) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().unwrap_or(Path::new("."));
        (tempfile::Builder::new().suffix(".part")).make_in(folder, |path| File::create_new(path))
    }

    /// A link, pipe or device is written through, never replaced.
    fn is_special(&self) -> bool {
        self.path
            .symlink_metadata()
            .is_ok_and(|found| !found.is_file())
    }

    fn failure(&self, error: &io::Error) -> Failure {
        format!("{} cannot be written: {error}", self.path.display()).into()
    }
}
