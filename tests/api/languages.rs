//! `language`, `electrode_labels`, and an operator's catalogues.

use std::fs;
use std::sync::Arc;

use serde_json::Value;

use crate::support::fixtures::*;
use crate::support::{Database, Request, Server};

fn advice(assessment: &Value) -> &str {
    assessment["findings"][0]["advice"].as_str().unwrap()
}

#[test]
fn an_assessment_is_read_in_any_language_whatever_it_was_made_in() {
    let server = Server::start(&["--keep-waveforms"]);
    let keyed = |query| {
        Request::post(&format!("/v1/assessments?{query}"), &*LEAD_OFF)
            .header("idempotency-key", "once")
    };
    let german = server
        .send(keyed("language=de-AT&electrode_labels=iec"))
        .json(201);
    assert!(advice(&german).contains("Elektrode C3"), "{german}");
    assert_eq!(german["findings"][0]["electrodes"][0], "V3");

    let own = path(&german);
    let english = server.get(&own).json(200);
    assert!(advice(&english).contains("Electrode V3"));
    assert_eq!(server.send(keyed("")).json(201), english);
    let query = "language=de&electrode_labels=iec";
    assert_eq!(server.get(&format!("{own}?{query}")).json(200), german);
    assert_eq!(
        server.get(&format!("/v1/assessments?{query}")).json(200)["items"][0],
        german
    );

    let plot = server
        .get(&format!("{own}/plot?{query}"))
        .expect(200)
        .text();
    assert!(plot.contains("Elektrode C3"));
    assert!(
        plot == server
            .send(Request::post(&format!("/v1/plots?{query}"), &*LEAD_OFF))
            .text()
    );
}

#[test]
fn the_notes_on_a_recording_are_translated_too() {
    let server = Server::start(&[]);
    let mut recording = json_recording();
    recording["leads"]["resp"] = recording["leads"]["I"].clone();
    let english = server.assess("", recording.to_string());
    let french = server
        .get(&format!("{}?language=fr", path(&english)))
        .json(200);
    let [english, french] =
        [&english, &french].map(|own| own["recording"]["assumptions"][0].as_str().unwrap());
    assert!(english != french && french.contains("Resp"), "{french}");
}

#[test]
fn accept_language_counts_only_when_asked_to() {
    let server = Server::start(&[]);
    let own = path(&server.assess("", &*LEAD_OFF));
    for (query, language) in [
        ("", "en"),
        ("language=auto", "pt-BR"),
        ("language=zh-CN", "zh-Hans"),
        ("language=sw", "en"),
    ] {
        let request = Request::get(&format!("{own}?{query}"));
        let reply = server.send(request.header("accept-language", "sw, fr;q=0.5, pt;q=0.8"));
        assert_eq!(reply.header("content-language"), language);
        assert_eq!(
            advice(&reply.json(200)).contains("Electrode"),
            language == "en"
        );
    }
    for query in [
        "language=%3Cb%3E",
        "language=de&language=fr",
        "electrode_labels=din",
        "indices=some",
    ] {
        server
            .get(&format!("{own}?{query}"))
            .problem(400, "invalid_parameter");
    }
}

#[test]
fn an_operator_adds_and_corrects_languages_from_a_folder() {
    let database = Arc::new(Database::create());
    let write = |language: &str, text: &str| {
        let folder = database.folder().join("locales").join(language);
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("advice.ftl"), text).unwrap();
    };
    assert!(
        database
            .fail(&["--locales", "locales"])
            .contains("cannot read locales")
    );
    write(
        "es-MX",
        "advice-lead-off = El parche { $electrodes } se despegó.",
    );
    write("sw", "language-name = Kiswahili");
    write("en", "advice-lead-off = Sticker { $electrodes } is off.");
    write("..data", "not a catalogue");
    let server = Server::start_on(database.clone(), &["--locales", "locales"]);
    assert!(advice(&server.assess("language=es-MX", &*LEAD_OFF)).contains("El parche V3"));
    assert!(advice(&server.assess("", &*LEAD_OFF)).contains("Sticker V3"));
    assert!(
        server
            .logged(|line| line["level"] == "WARN" && line["language"] == "sw")
            .is_some()
    );

    write("sw", "broken = {");
    assert!(
        database
            .fail(&["--locales", "locales"])
            .contains("advice.ftl")
    );
}
