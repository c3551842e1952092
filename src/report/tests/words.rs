use super::*;
use crate::language::Catalogues;

#[test]
fn text_stays_text() {
    let markup = r#"</text><script a="1">&"#;
    let mut assessment = no_faults();
    assessment.model.name = format!("{markup}\u{1b}");
    assessment.findings.push(dropout_in_v3(markup));
    let svg = svg(&recording(100.0, &[Lead::I], step), &assessment);
    let document = Document::parse(&svg).unwrap();
    assert_eq!(words(document.root()).matches(markup).count(), 2);
}

#[test]
fn every_language_has_all_of_the_plots_words() {
    let mut assessment = no_faults();
    assessment.findings.push(dropout_in_v3(""));
    let recording = recording(100.0, &[Lead::I], step);
    let said = |language: &str| {
        let svg = plot(&recording, &assessment, language, None);
        words(Document::parse(&svg).unwrap().root())
    };
    for language in Catalogues::default().languages() {
        let said = said(language);
        assert!(!said.contains('['), "{said}");
        assert_eq!(said.contains("not sent"), language == "en", "{said}");
    }
    assert!(said("de").contains("10,0 s"));
}

#[test]
fn the_patient_comes_first_in_the_caption() {
    let recording = recording(100.0, &Lead::INDEPENDENT, |_| 0.0);
    let first_words = |assessment: &Assessment| {
        let svg = svg(&recording, assessment);
        let document = Document::parse(&svg).unwrap();
        let mut texts = document.descendants().filter(|it| it.has_tag_name("text"));
        words(texts.next().unwrap())
    };
    let flat = Gate::default().assess(&recording, &Options::default());
    assert_eq!(first_words(&flat), "Check the patient first");
    assert!(!first_words(&no_faults()).contains("patient"));
}

#[test]
fn long_advice_is_wrapped_where_its_language_allows() {
    let wrap = |text| markup::wrap(text, 1.0, 3.0);
    assert_eq!(wrap("ab cd efghijk"), ["ab cd", "efghi", "jk"]);
    assert_eq!(wrap("ab 3\u{a0}s\u{a0}:"), ["ab", "3\u{a0}s\u{a0}:"]);
    assert_eq!(wrap("请查看，患者"), ["请查", "看，患", "者"]);
}
