//! Signed reviews, the audit trail, `check_patient` and the export.

use serde_json::{Value, json};

use crate::support::fixtures::*;
use crate::support::{Request, Server};

#[test]
fn a_review_carries_its_author_and_a_note_until_it_is_replaced() {
    let server = Server::start(&[]);
    let assessment = server.assess("", &*CLEAN);
    let note = "é".repeat(1998) + "\n.";
    let signed = json!({"verdict": "unacceptable", "reviewer": "Dr Okafor", "note": note});
    server.send(full_review(&assessment, signed)).expect(200);
    let stored = server.get(&path(&assessment)).json(200)["review"].take();
    assert_eq!([&stored["reviewer"], &stored["note"]], ["Dr Okafor", &note]);

    for (bad, named) in [
        (
            json!({"verdict": "acceptable", "note": note + "x"}),
            "`note`",
        ),
        (json!({"verdict": "acceptable", "note": "a\0b"}), "`note`"),
        (
            json!({"verdict": "acceptable", "reviewer": "a\nb"}),
            "`reviewer`",
        ),
        (
            json!({"verdict": "acceptable", "author": "a"}),
            "\"reviewer\"",
        ),
    ] {
        assert!(
            server
                .send(full_review(&assessment, bad))
                .problem(400, "invalid_body")
                .contains(named)
        );
    }
    let blank = json!({"verdict": "acceptable", "reviewer": "", "note": null});
    let replaced = server.send(full_review(&assessment, blank)).json(200);
    assert_eq!(replaced["review"].as_object().unwrap().len(), 2);
}

#[test]
fn the_audit_trail_says_who_did_what_and_nothing_of_the_patient() {
    let server = Server::start(&["--keep-waveforms"]);
    let [key, stranger] = ["clinic", "other"].map(|client| server.database.create_key(client));
    let token = server.mint(&key, "phone-17");
    let upload = Request::post("/v1/assessments?reference=private1", &*CLEAN);
    let assessment = server.send(upload.key(&token)).json(201);
    let own = path(&assessment);
    let signed = json!({"verdict": "acceptable", "reviewer": "Dr Okafor", "note": "private2"});
    server
        .send(Request::get(&format!("{own}/plot")).key(&token))
        .expect(200);
    server
        .send(full_review(&assessment, signed).key(&key))
        .expect(200);
    server.database.run(&["export", "labelled"]);
    server
        .send(Request::delete(&own).key(&stranger))
        .expect(404);
    // The second finds nothing to withdraw.
    for _ in 0..2 {
        let withdrawal = Request::delete(&format!("{own}/review"));
        server.send(withdrawal.key(&key)).expect(204);
    }
    server.send(Request::delete(&own).key(&key)).expect(204);

    let audit = |query: &str, key| {
        server
            .send(Request::get(&format!("/v1/audit?{query}")).key(key))
            .json(200)
    };
    let (trail, id) = (audit("", &key), key_id(&key));
    assert_eq!(
        column(&trail, "act"),
        json!([
            "deleted",
            "review_withdrawn",
            "waveform_read",
            "reviewed",
            "waveform_read"
        ])
    );
    assert_eq!(column(&trail, "key_id"), json!([id, id, null, id, id]));
    assert_eq!(
        column(&trail, "subject"),
        json!([null, null, null, null, "phone-17"])
    );
    assert_eq!(
        column(&trail, "reviewer"),
        json!([null, null, null, "Dr Okafor", null])
    );
    assert_eq!(
        column(&trail, "assessment_id"),
        json!(vec![&assessment["id"]; 5])
    );
    assert!(!trail.to_string().contains("private"));
    assert_eq!(audit("", &stranger)["items"], json!([]));

    let first = audit("act=waveform_read&limit=1", &key);
    let second = audit(
        &format!(
            "act=waveform_read&cursor={}",
            first["next_cursor"].as_str().unwrap()
        ),
        &key,
    );
    assert_eq!(
        [&first["items"][0], &second["items"][0]],
        [&trail["items"][2], &trail["items"][4]]
    );
    assert_eq!(
        audit(
            &format!("assessment_id={}&from=2020-01-01", &own[own.len() - 36..]),
            &key
        ),
        trail
    );
    assert_eq!(audit("to=2020-01-01", &key)["items"], json!([]));
}

#[test]
fn the_time_of_recording_is_kept_as_it_was_written() {
    let server = Server::start(&[]);
    for (sent, kept) in [
        (
            "2026-03-01T07:12:00%2B05:45",
            json!("2026-03-01T07:12:00+05:45"),
        ),
        (
            "2026-03-01T07:12:00+01:00",
            json!("2026-03-01T07:12:00+01:00"),
        ),
        ("2026-03-01%2007:12:00.5z", json!("2026-03-01T07:12:00.5Z")),
        ("", Value::Null),
    ] {
        let assessment = server.assess(&format!("recorded_at={sent}"), &*CLEAN);
        assert_eq!(assessment["recorded_at"], kept);
        assert_eq!(server.get(&path(&assessment)).json(200), assessment);
    }
    for sent in [
        "2026-03-01",
        "2026-03-01T07:12:00",
        "2026-02-30T07:12:00Z",
        "2026-03-01%C3%A907:12:00Z",
        "now",
    ] {
        let request = Request::post(&format!("/v1/assessments?recorded_at={sent}"), &*CLEAN);
        assert!(
            server
                .send(request)
                .problem(400, "invalid_parameter")
                .contains("offset")
        );
    }
}

#[test]
fn check_patient_is_filtered_and_counted() {
    let server = Server::start(&[]);
    let mut arrest = json_recording();
    for samples in arrest["leads"].as_object_mut().unwrap().values_mut() {
        // Fibrillation: a large wave of about five a second, and no beats.
        let wave = |index: usize| (index as f64 * 0.063 + (index as f64 * 0.004).sin()).sin();
        let size = samples[250].as_f64().unwrap() + 500.0;
        *samples = (0..5000).map(|index| size * wave(index)).collect();
    }
    let (raised, calm) = (
        server.assess("", arrest.to_string()),
        server.assess("", &*CLEAN),
    );
    assert_eq!(
        [&raised["check_patient"], &calm["check_patient"]],
        [true, false]
    );
    for (wanted, assessment) in [(true, raised), (false, calm)] {
        assert_eq!(
            server
                .get(&format!("/v1/assessments?check_patient={wanted}"))
                .json(200)["items"],
            json!([assessment])
        );
    }
    assert_eq!(server.get("/v1/summary").json(200)["check_patient"], 1);
    assert_eq!(server.metric("ecg_gate_check_patient_total"), 1);
}

#[test]
fn an_export_opens_rightly_and_holds_no_formula() {
    let server = Server::start(&[]);
    let assessment = server.assess(
        "reference=%3D1%2B1&site=S%C3%A3o%20%22P%22,%20a;%40b",
        &*LEAD_OFF,
    );
    let signed = json!({"verdict": "acceptable", "reviewer": " -2", "note": "one\n+two"});
    server.send(full_review(&assessment, signed)).expect(200);
    server
        .database
        .execute("UPDATE assessments SET created_at_ms = 1710039600123");
    for (delimiter, byte, mark) in [("comma", b',', "."), ("semicolon", b';', ",")] {
        let reply = server.get(&format!(
            "/v1/assessments.csv?time_zone=Asia/Tokyo&delimiter={delimiter}"
        ));
        assert_eq!(
            reply.expect(200).header("content-type"),
            "text/csv; charset=utf-8"
        );
        assert!(reply.text().starts_with("\u{feff}id") && reply.text().ends_with("\r\n"));
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(byte)
            .from_reader(&reply.body[..]);
        let rows: Vec<std::collections::HashMap<String, String>> =
            reader.deserialize().map(Result::unwrap).collect();
        assert_eq!(rows.len(), 1);
        for (name, cell) in [
            ("created_at", "2024-03-10T03:00:00.123Z"),
            ("created_local", "2024-03-10 12:00:00"),
            ("reference", "'=1+1"),
            ("site", "São \"P\", a;'@b"),
            ("device", ""),
            ("verdict", "unacceptable"),
            (
                "score",
                &assessment["score"]
                    .as_f64()
                    .unwrap()
                    .to_string()
                    .replace('.', mark),
            ),
            ("electrodes", "V3"),
            ("check_patient", "false"),
            ("reviewer", "' -2"),
            ("review_note", "one\n'+two"),
        ] {
            assert_eq!(rows[0][name], cell);
        }
    }
    assert_eq!(
        server
            .get("/v1/assessments.csv?site=nowhere")
            .text()
            .lines()
            .count(),
        1
    );
}
