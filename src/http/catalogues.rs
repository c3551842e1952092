//! The operator's own catalogues, read once at the start.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use crate::language::{CatalogueFile, Catalogues};

/// The built-in catalogues, amended by each `folder/LANGUAGE/NAME.ftl`.
pub(super) fn load(folder: Option<&Path>) -> Result<Catalogues, String> {
    let Some(folder) = folder else {
        return Ok(Catalogues::default());
    };
    let mut files = Vec::new();
    for language in entries(folder)?.iter().filter(|path| path.is_dir()) {
        for file in entries(language)? {
            if file.extension().is_some_and(|extension| extension == "ftl") {
                files.push(CatalogueFile {
                    language: name(language),
                    name: file.display().to_string(),
                    text: fs::read_to_string(&file).map_err(unreadable(&file))?,
                });
            }
        }
    }
    if files.is_empty() {
        let example = folder.join("sw").join("advice.ftl");
        return Err(format!(
            "there is no catalogue such as {}",
            example.display()
        ));
    }
    let catalogues = Catalogues::amended(files).map_err(|error| error.to_string())?;
    for language in catalogues.languages() {
        let missing = catalogues.untranslated(language);
        if let Some(first) = missing.first() {
            let count = missing.len();
            tracing::warn!(
                language,
                count,
                first,
                "some sentences will be said in English"
            );
        }
    }
    Ok(catalogues)
}

/// In order, and without the hidden ones, such as those that Kubernetes adds to a volume.
fn entries(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let mut paths = fs::read_dir(folder)
        .and_then(|entries| {
            entries
                .map(|entry| Ok(entry?.path()))
                .collect::<io::Result<Vec<_>>>()
        })
        .map_err(unreadable(folder))?;
    paths.retain(|path| !name(path).starts_with('.'));
    paths.sort();
    Ok(paths)
}

fn name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}

fn unreadable(path: &Path) -> impl Fn(io::Error) -> String {
    move |error| format!("cannot read {}: {error}", path.display())
}
