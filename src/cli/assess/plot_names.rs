//! A file name for each recording's plot.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

/// Leaves room for a number and an extension within the 255 bytes of a file name.
const MAX_STEM_BYTES: usize = 200;

/// `NAME.svg` in `folder` for each of `recordings`, then `NAME-2.svg` and so on where names repeat.
pub(super) fn unique(folder: &Path, recordings: &[PathBuf]) -> Vec<PathBuf> {
    let mut taken = HashSet::new();
    let mut uses: HashMap<String, usize> = HashMap::new();
    let name = |recording: &PathBuf| {
        let stem = recording.file_stem().unwrap_or_default().to_string_lossy();
        let stem = &stem[..stem.floor_char_boundary(MAX_STEM_BYTES)];
        // Names are compared as on macOS and Windows, where letter case does not count.
        let count = uses.entry(stem.to_lowercase()).or_default();
        loop {
            *count += 1;
            let name = match *count {
                1 => format!("{stem}.svg"),
                number => format!("{stem}-{number}.svg"),
            };
            if taken.insert(name.to_lowercase()) {
                return folder.join(name);
            }
        }
    };
    recordings.iter().map(name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_recordings_share_a_name() {
        let recordings = ["a/x-2.hea", "a/x.hea", "a/x.csv", "b/X.hea", "b/x-3.hea"];
        let names = ["x-2.svg", "x.svg", "x-3.svg", "X-4.svg", "x-3-2.svg"];
        assert_eq!(
            unique(Path::new("out"), &recordings.map(PathBuf::from)),
            names.map(|name| Path::new("out").join(name))
        );
    }
}
