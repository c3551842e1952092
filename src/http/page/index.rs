//! The page's HTML, in one language.

use super::assets::{FIRST_MODULES, VERSION};
use crate::language::{Catalogues, ElectrodeLabels, Sentence, Wording};
use crate::xml::Text;

/// A `{{slot}}` in it is an entry of the catalogues, or one of those that [`render`] names.
pub(super) const TEMPLATE: &str = include_str!("assets/index.html");

pub(super) fn render(wording: &Wording, catalogues: &Catalogues) -> String {
    let assets = format!("assets/{}", *VERSION);
    let preload =
        |(name, _): &(_, _)| format!(r#"<link rel="modulepreload" href="{assets}/{name}">"#);
    let option = |language| {
        let wording = catalogues.wording(language, ElectrodeLabels::default());
        let name = wording.name();
        format!(
            r#"<option value="{language}" lang="{language}">{}</option>"#,
            Text(&name)
        )
    };
    let fill = |slot: &str| match slot {
        "assets" => assets.clone(),
        "preloads" => FIRST_MODULES.iter().map(preload).collect(),
        "language" => wording.language().to_owned(),
        "languages" => catalogues.languages().map(option).collect(),
        // No text of a catalogue can end the script element.
        "words" => words(wording, &["common", "plot", "page"]).replace('<', "\\u003c"),
        id => Text(&wording.say(&Sentence::new(id.to_owned()))).to_string(),
    };
    let pieces = TEMPLATE
        .split("{{")
        .map(|piece| match piece.split_once("}}") {
            Some((slot, rest)) => fill(slot) + rest,
            None => piece.to_owned(),
        });
    pieces.collect()
}

/// The entries of `areas`, as the JSON that `words.js` reads.
pub(super) fn words(wording: &Wording, areas: &[&str]) -> String {
    serde_json::to_string(&wording.entries(areas)).expect("maps with text keys are JSON")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::CatalogueFile;

    #[test]
    fn every_slot_is_filled_in_every_language() {
        let catalogues = Catalogues::default();
        for language in catalogues.languages() {
            let wording = catalogues.wording(language, ElectrodeLabels::Aha);
            let page = render(&wording, &catalogues);
            let (markup, _) = page.split_once(r#"id="words""#).unwrap();
            assert!(markup.contains(&format!(r#"<html lang="{language}">"#)));
            assert!(
                !markup.contains("{{") && !markup.contains("[page-"),
                "{markup}"
            );
        }
    }

    #[test]
    fn an_operators_text_stays_text() {
        let file = CatalogueFile {
            language: "it".into(),
            name: "mine.ftl".into(),
            text: "page-history = </script><b>Storico".into(),
        };
        let catalogues = Catalogues::amended([file]).unwrap();
        let page = render(&catalogues.wording("it", ElectrodeLabels::Aha), &catalogues);
        assert!(page.contains("&lt;b&gt;Storico") && !page.contains("<b>"));
        assert!(page.contains("Choose files") && page.contains(r#"lang="it">it<"#));
    }
}
