//! The page's scripts, styles and icon.

use std::sync::LazyLock;

use super::file::{File, fingerprint};

macro_rules! assets {
    ($($name:literal),+ $(,)?) => {
        &[$(($name, include_str!(concat!("assets/", $name)))),+]
    };
}

/// A file's name and content.
type Asset = (&'static str, &'static str);

/// These are served as one, `page.css`: on a slow link each request costs more than its bytes.
const STYLES: &[Asset] = assets![
    "base.css",
    "check.css",
    "result.css",
    "torso.css",
    "history.css",
    "print.css"
];

/// What the first view imports, the most urgent first. The page names them all, so that no import waits for another.
pub(super) const FIRST_MODULES: &[Asset] = assets![
    "check.js",
    "words.js",
    "dom.js",
    "api.js",
    "link.js",
    "key.js",
    "questions.js",
    "result.js",
    "torso.js",
    "plot.js",
    "timeline.js",
    "indices.js",
];

const OTHERS: &[Asset] = assets![
    "icon.svg",
    "main.js",
    "detail.js",
    "history.js",
    "summary.js",
    "trend.js",
    "live.css",
    "live.js",
    "live-controls.js",
    "live-guidance.js",
    "live-sources.js",
    "live-stream.js",
    "live-traces.js",
];

/// Changes with any of the files. It is part of their paths, so they can be cached for good.
pub(super) static VERSION: LazyLock<String> = LazyLock::new(|| {
    let assets = [STYLES, FIRST_MODULES, OTHERS].concat();
    fingerprint(assets.iter().map(|(_, content)| content.as_bytes()))
});

static FILES: LazyLock<Vec<(&str, File)>> = LazyLock::new(|| {
    let styles: String = STYLES.iter().map(|(_, content)| *content).collect();
    let assets = [FIRST_MODULES, OTHERS].concat();
    (assets.into_iter().chain([("page.css", styles.as_str())]))
        .map(|(name, content)| (name, File::new(media_type(name), content.into())))
        .collect()
});

pub(super) fn named(name: &str) -> Option<&'static File> {
    (FILES.iter()).find_map(|(known, file)| (*known == name).then_some(file))
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("svg") => "image/svg+xml",
        Some("css") => "text/css; charset=utf-8",
        _ => "text/javascript; charset=utf-8",
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::language::Wording;

    fn quoted_after<'a>(source: &'a str, opening: &'a str) -> impl Iterator<Item = &'a str> {
        (source.split(opening).skip(1)).filter_map(|rest| rest.split('"').next())
    }

    fn sources() -> impl Iterator<Item = &'static str> {
        FIRST_MODULES
            .iter()
            .chain(OTHERS)
            .map(|(_, content)| *content)
    }

    #[test]
    fn every_file_that_the_page_names_is_served_and_no_other() {
        let named: BTreeSet<_> = sources()
            .flat_map(|source| quoted_after(source, "\"./"))
            .chain(quoted_after(super::super::index::TEMPLATE, "{{assets}}/"))
            .collect();
        assert_eq!(named, FILES.iter().map(|(name, _)| *name).collect());
    }

    #[test]
    fn the_first_view_is_preloaded_whole() {
        let main = OTHERS.iter().filter(|(name, _)| *name == "main.js");
        let imported: BTreeSet<_> = (FIRST_MODULES.iter().chain(main))
            .flat_map(|(_, source)| quoted_after(source, "from \"./"))
            .chain(["result.js"])
            .collect();
        assert_eq!(
            imported,
            FIRST_MODULES.iter().map(|(name, _)| *name).collect()
        );
    }

    /// The summary gives causes without their codes.
    #[test]
    fn every_cause_with_advice_has_a_name() {
        let entries = Wording::default().entries(&["advice", "devices", "layout", "plot"]);
        for cause in entries.keys().filter_map(|id| id.strip_prefix("advice-")) {
            let name = format!("finding-{}", cause.replace('-', "_"));
            assert!(entries.contains_key(&name), "add {name} to each plot.ftl");
        }
    }

    #[test]
    fn every_entry_that_a_script_spells_out_is_in_the_catalogue() {
        let entries = Wording::default().entries(&["common", "plot", "page", "live"]);
        for source in sources() {
            let of_page = quoted_after(source, "\"page-").map(|rest| format!("page-{rest}"));
            for id in of_page.chain(quoted_after(source, "say(\"").map(str::to_owned)) {
                assert!(entries.contains_key(&id), "{id}");
            }
        }
    }
}
