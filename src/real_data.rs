//! Where the tests on real recordings find them.

use std::path::{Path, PathBuf};

/// `$ECG_GATE_SHARED`, or else the `shared` folder beside the project. Panics if it is missing.
pub(crate) fn folder() -> PathBuf {
    let beside_project = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let folder = std::env::var_os("ECG_GATE_SHARED").map_or_else(beside_project, PathBuf::from);
    assert!(
        folder.join("data").is_dir(),
        "no real data in {}; set ECG_GATE_SHARED to the folder that holds data/ and formats/",
        folder.display()
    );
    folder
}
