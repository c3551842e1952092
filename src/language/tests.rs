use std::collections::BTreeSet;
use std::path::Path;

use fluent_bundle::FluentResource;

use super::catalogue::parsed;
use super::comparison::{difference, message_ids};
use super::embedded::LANGUAGES;
use super::tags::is_language_tag;
use super::*;
use crate::recording::{Electrode, Lead};

use ElectrodeLabels::{Aha, Iec};

fn file(language: &str, text: &str) -> CatalogueFile {
    CatalogueFile {
        language: language.into(),
        name: format!("{language}/mine.ftl"),
        text: text.into(),
    }
}

fn span(start: impl Into<Argument>) -> Sentence {
    Sentence::new("span").with("start", start).with("end", 9)
}

/// `value` as it stands in a sentence.
fn shown(value: impl Into<Argument>, language: &str, labels: ElectrodeLabels) -> String {
    let sentence = Sentence::new("list-middle")
        .with("list", "")
        .with("item", value);
    let said = Wording::new(language, labels).say(&sentence);
    said.trim_start_matches([',', ' ', '、']).to_owned()
}

#[test]
fn every_catalogue_has_every_sentence_with_its_variables() {
    let english = Wording::default().catalogue;
    let mut faults = Vec::new();
    for (tag, areas) in LANGUAGES {
        let catalogue = Wording::new(tag, Aha).catalogue;
        let mut seen = BTreeSet::new();
        for ((area, text), (_, english_text)) in areas.iter().zip(english.embedded) {
            let mut report = |fault| faults.push(format!("{tag}/{area}.ftl: {fault}"));
            if let Err((_, errors)) = FluentResource::try_new(text.to_string()) {
                report(format!("{errors:?}"));
            }
            let (own, wanted) = (parsed(text), parsed(english_text));
            for id in message_ids(&own).filter(|id| !seen.insert(id.to_string())) {
                report(format!("{id} is defined twice"));
            }
            let ids: BTreeSet<_> = message_ids(&own).chain(message_ids(&wanted)).collect();
            let differs = |id| difference(id, catalogue.bundle(), english.bundle());
            ids.into_iter().filter_map(differs).for_each(report);
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_id_that_the_code_spells_out_is_in_the_catalogue() {
    let english = Wording::default().catalogue;
    for entry in walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("src")) {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|it| it == "rs") && !path.ends_with(file!()) {
            let code = std::fs::read_to_string(&path).unwrap();
            for call in code.split("Sentence::new(\"").skip(1) {
                let id = call.split('"').next().unwrap();
                assert!(english.bundle().has_message(id), "{id} in {path:?}");
            }
        }
    }
}

#[test]
fn numbers_take_the_decimal_mark_of_the_language() {
    assert_eq!(shown(0.1_f32, "en", Aha), "0.1");
    assert_eq!(shown(-1234.5, "de", Aha), "-1234,5");
    assert_eq!(shown(Argument::fixed(2.5, 2), "fr", Aha), "2,50");
    assert_eq!(shown(Argument::rounded(14.96, 1), "es", Aha), "15");
    assert_eq!(shown(Argument::rounded(-0.01, 1), "zh", Aha), "0");
    assert_eq!(shown("v1.2 { $x }", "pt", Aha), "v1.2 { $x }");
}

#[test]
fn any_number_can_select_a_plural() {
    let untold = |count: Argument| {
        Sentence::new("spans-untold")
            .with("count", count)
            .to_string()
    };
    assert_eq!(untold(1.into()), "1 more time");
    assert_eq!(untold(Argument::fixed(1, 1)), "1.0 more times");
    for extreme in [f64::NAN, f64::INFINITY, 1e300, -1e-300, 0.1 + 0.2, 1e19] {
        assert_eq!(untold(extreme.into()), format!("{extreme} more times"));
    }
}

#[test]
fn lists_are_written_as_the_language_and_the_labels_have_them() {
    let leads = vec![Lead::I, Lead::AVR, Lead::V1];
    assert_eq!(shown(&leads[..], "en", Iec), "I, aVR and V1");
    assert_eq!(shown(leads, "zh-CN", Aha), "I、aVR和V1");
    let electrodes = [Electrode::RL, Electrode::V3];
    assert_eq!(shown(&electrodes[..], "en", Aha), "RL (right leg) and V3");
    assert_eq!(shown(&electrodes[..], "de", Iec), "N (rechtes Bein) und C3");
}

#[test]
fn a_long_list_of_spans_is_cut_short() {
    let spans = |count| Argument::spans((0..count).map(|n| (f64::from(n), f64::from(n) + 0.52)));
    assert_eq!(
        shown(spans(2), "fr", Aha),
        "de 0 à 0,5\u{a0}s et de 1 à 1,5\u{a0}s"
    );
    assert_eq!(
        shown(spans(9), "en", Aha),
        "from 0 to 0.5 s, from 1 to 1.5 s, from 2 to 2.5 s and 6 more times"
    );
}

#[test]
fn a_tag_falls_back_to_its_language_and_then_to_english() {
    let catalogues = Catalogues::amended([file("zh-hant", ""), file("es-MX", "")]).unwrap();
    for (wanted, spoken) in [
        ("DE-at-u-co-phonebk", "de"),
        ("pt", "pt-BR"),
        ("pt_PT", "pt-BR"),
        ("zh", "zh-Hans"),
        ("zh-TW", "zh-Hant"),
        ("es-mx", "es-MX"),
        ("es-419", "es"),
        ("est", "en"),
        ("", "en"),
    ] {
        assert_eq!(
            catalogues.wording(wanted, Aha).language(),
            spoken,
            "{wanted}"
        );
    }
    assert!(is_language_tag("zh-Hans-CN") && !is_language_tag("en;q=1") && !is_language_tag(""));
}

#[test]
fn the_header_is_followed_by_weight() {
    for (header, spoken) in [
        ("sw, fr-CH;q=0.8, de; q=0.9, en;q=0.1", "de"),
        ("es;q=0, fr;q=nonsense, pt", "pt-BR"),
        ("*, fr;q=0.5", "en"),
        (";;,=", "en"),
    ] {
        let wording = Catalogues::default().negotiate(header, Aha);
        assert_eq!(wording.language(), spoken, "{header}");
    }
}

#[test]
fn a_stored_sentence_reads_back_even_if_its_id_is_unknown() {
    let sentences = vec![span(1.5), span(Lead::II), "As it is.".to_owned().into()];
    let json = serde_json::to_string(&sentences).unwrap();
    assert_eq!(
        serde_json::from_str::<Vec<Sentence>>(&json).unwrap(),
        sentences
    );

    let later: Sentence = serde_json::from_str(r#"{"id": "from-a-later-version"}"#).unwrap();
    assert_eq!(Wording::new("fr", Aha).try_say(&later), None);
    assert_eq!(later.to_string(), "[from-a-later-version]");
}

#[test]
fn an_operator_adds_and_corrects_languages() {
    let catalogues = Catalogues::amended([
        file("es-MX", "decimal-mark = ."),
        file("es", "\u{feff}span = entre { $start } y { $end } s\r\n"),
        file("it", "decimal-mark = ,\nspan = da { $start } a { $end } s"),
    ])
    .unwrap();
    let say = |language, sentence| catalogues.wording(language, Aha).say(&sentence);
    assert_eq!(say("es", span(1.5)), "entre 1,5 y 9 s");
    assert_eq!(say("es-MX", span(1.5)), "entre 1.5 y 9 s");
    assert_eq!(say("it-CH", span(1.5)), "da 1,5 a 9 s");
    assert_eq!(say("it", span(Electrode::LL)), "da LL (left leg) a 9 s");
    let rate = Sentence::new("beats-a-minute").with("rate", 7.5);
    assert_eq!(say("it", rate), "7.5 bpm");
    assert!(
        catalogues
            .untranslated("it")
            .contains(&"beats-a-minute".to_owned())
    );
    assert!(catalogues.untranslated("es-MX").is_empty());
}

#[test]
fn a_faulty_file_is_refused_with_the_cause() {
    for (language, text, cause) in [
        ("my files", "", "not a language tag"),
        ("fr", "# Fine\n\nspan de", "line 3 is not valid Fluent"),
        ("fr", "spam = x", "no sentence called spam"),
        ("fr", "span = de { $start }", "span lacks the variable $end"),
        (
            "fr",
            "span = { $start }{ $end }{ $x }",
            "span has no variable $x",
        ),
        ("fr", "span = { $start }{ $end }{ gone }", "refers to gone"),
        (
            "fr",
            "span = { $start }{ $end }{ span }",
            "span refers to itself",
        ),
    ] {
        let error = Catalogues::amended([file(language, text)])
            .unwrap_err()
            .to_string();
        assert!(
            error.starts_with(language) && error.contains(cause),
            "{error}"
        );
    }
}
