//! The operator's own catalogues, read once at the start.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::language::{CatalogueFile, Catalogues};

/// The built-in catalogues, amended by each `folder/LANGUAGE/NAME.ftl`.
pub(super) fn load(folder: Option<&Path>) -> Result<Catalogues, String> {
    let Some(folder) = folder else {
        return Ok(Catalogues::default());
    };
    let mut files = Vec::new();
    let entries = WalkDir::new(folder)
        .max_depth(2)
        .follow_links(true)
        .sort_by_file_name();
    for entry in (entries.into_iter()).filter_entry(|it| it.depth() == 0 || !is_hidden(it.path())) {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) if error.depth() > 0 && error.path().is_some_and(is_hidden) => continue,
            Err(error) => return Err(format!("cannot read {}: {error}", folder.display())),
        };
        let file = entry.path();
        if entry.depth() == 2 && file.extension().is_some_and(|extension| extension == "ftl") {
            files.push(CatalogueFile {
                language: name(file.parent().unwrap_or(folder)),
                name: file.display().to_string(),
                text: fs::read_to_string(file)
                    .map_err(|error| format!("cannot read {}: {error}", file.display()))?,
            });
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

/// Such as the entries that Kubernetes adds to a volume, and an editor's lock.
fn is_hidden(path: &Path) -> bool {
    name(path).starts_with('.')
}

fn name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}
