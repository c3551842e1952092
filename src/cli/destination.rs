//! A file that a long job will write when it ends.

use std::fs;
use std::path::{Path, PathBuf};

use super::Failure;

/// A path that was found writable before the work began.
pub(super) struct Destination {
    pub path: PathBuf,
    draft: PathBuf,
}

impl Destination {
    pub fn reserve(path: &Path) -> Result<Self, Failure> {
        if path.is_dir() {
            return Err(format!("{} is a folder; name a file", path.display()).into());
        }
        let destination = Self {
            path: path.to_owned(),
            draft: path.with_added_extension(format!("{}.part", std::process::id())),
        };
        let probe =
            || fs::write(&destination.draft, "").and_then(|()| fs::remove_file(&destination.draft));
        if !destination.is_special() {
            probe().map_err(|error| destination.failure(&error))?;
        }
        Ok(destination)
    }

    /// Replaces the file in one step, so that a full disk cannot cost what was there before.
    pub fn write(&self, content: &[u8]) -> Result<(), Failure> {
        let written = if self.is_special() {
            fs::write(&self.path, content)
        } else {
            (fs::write(&self.draft, content).and_then(|()| fs::rename(&self.draft, &self.path)))
                .inspect_err(|_| drop(fs::remove_file(&self.draft)))
        };
        written.map_err(|error| self.failure(&error))
    }

    /// A link, pipe or device is written through, never replaced.
    fn is_special(&self) -> bool {
        self.path
            .symlink_metadata()
            .is_ok_and(|found| !found.is_file())
    }

    fn failure(&self, error: &std::io::Error) -> Failure {
        format!("{} cannot be written: {error}", self.path.display()).into()
    }
}
