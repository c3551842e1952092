//! Recordings in, verdicts out.

use ecg_gate::Lead;
use serde_json::{Value, json};

use crate::support::fixtures::*;
use crate::support::{Request, Server};

fn has_finding(assessment: &Value, code: &str) -> bool {
    assessment["findings"]
        .as_array()
        .unwrap()
        .iter()
        .any(|finding| finding["code"] == code)
}

#[test]
fn a_verdict_is_stored_and_read_back() {
    let server = Server::start(&["serve"]);
    let reply = server.send(upload());
    let clean = reply.json(201);
    assert_eq!(clean["verdict"], "acceptable");
    assert_eq!(clean["leads"].as_array().unwrap().len(), 12);
    assert_eq!(reply.header("location"), path(&clean));
    assert_eq!(server.get(&path(&clean)).expect(200).text(), reply.text());

    let faulty = server.assess("", &*LEAD_OFF);
    assert_eq!(
        [&faulty["verdict"], &faulty["action"]],
        ["unacceptable", "retake"]
    );
    assert_eq!(faulty["findings"][0]["electrodes"], json!(["V3"]));
}

#[test]
fn every_kind_of_body_gives_the_same_result() {
    let server = Server::start(&[]);
    let expected = server.assess("", &*CLEAN);
    let wfdb = wfdb_form("/v1/assessments", "x1y2z3", "record");
    let packed_wfdb = wfdb.clone().body(gzip(&wfdb.body));
    let csv = bare_csv(&Lead::ALL);
    let fields = [("file", "a.csv", csv.as_bytes()), ("unit", "", b"uV")];
    for (request, format) in [
        (
            upload().header("content-type", "application/x-www-form-urlencoded"),
            "json",
        ),
        (
            upload().header("content-type", "multipart/form-data"),
            "json",
        ),
        (upload().body(gzip(&*CLEAN)), "json"),
        (wfdb, "wfdb"),
        (packed_wfdb.header("content-encoding", "gzip"), "wfdb"),
        (
            Request::post("/v1/assessments?sample_rate_hz=500&gain=1000", &csv),
            "csv",
        ),
        (
            Request::form("/v1/assessments?sample_rate_hz=500", "x1y2z3", &fields),
            "csv",
        ),
    ] {
        let assessment = server.send(request).json(201);
        assert_eq!(assessment["recording"]["format"], format);
        assert_eq!(assessment["leads"], expected["leads"], "{format}");
    }
}

#[test]
fn named_leads_are_the_expected_ones_unless_those_are_given() {
    let server = Server::start(&[]);
    let csv = bare_csv(&[Lead::I, Lead::II]);
    let query = "sample_rate_hz=500&unit=uV&leads=I,II";
    let limbs_only = server.assess(query, &csv);
    assert!(!has_finding(&limbs_only, "missing_leads"));
    assert_eq!(limbs_only["leads"][2]["derived"], true);
    let incomplete = server.assess(&format!("{query}&expected_leads=I,II,V1"), &csv);
    assert!(has_finding(&incomplete, "missing_leads"));
}

#[test]
fn the_costly_indices_come_on_request() {
    let server = Server::start(&[]);
    let indices = |query| server.assess(query, &*CLEAN)["leads"][0]["indices"].take();
    assert!(indices("").get("sample_entropy").is_none());
    assert_eq!(
        indices("indices=all")["multiscale_entropy"]
            .as_array()
            .unwrap()
            .len(),
        15
    );
}

#[test]
fn a_requests_threshold_overrides_the_servers() {
    let server = Server::start(&["--threshold", "1"]);
    assert_eq!(server.assess("", &*CLEAN)["verdict"], "unacceptable");
    assert_eq!(
        server.assess("threshold=0.1", &*CLEAN)["verdict"],
        "acceptable"
    );
}

#[test]
fn a_model_is_chosen_by_file_or_by_name() {
    let file = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/models/morgado2015-ripper.json"
    );
    let server = Server::start(&["--model", file]);
    let models = server.get("/v1/models").json(200)["items"].take();
    let models = models.as_array().unwrap();
    let defaults: Vec<_> = models
        .iter()
        .filter(|model| model["default"] == true)
        .collect();
    assert_eq!(defaults.len(), 1);
    assert_eq!(defaults[0]["name"], "morgado2015-ripper");
    assert!(models.iter().any(|model| model["name"] == "default"));

    assert_eq!(
        server.assess("", &*CLEAN)["model"]["version"],
        defaults[0]["version"]
    );
    assert_eq!(
        server.assess("model=default", &*CLEAN)["model"]["name"],
        "default"
    );
    let unknown = server.send(Request::post("/v1/assessments?model=best", &*CLEAN));
    assert!(
        unknown
            .problem(400, "unknown_model")
            .contains("morgado2015-ripper")
    );
}

#[test]
fn flat_and_absurd_signals_get_a_verdict() {
    let server = Server::start(&[]);
    for sample in [
        |_| json!(0),
        |_| json!(null),
        |index: i32| json!(1e300 * f64::from(index % 3 - 1)),
    ] {
        let mut recording = json_recording();
        for lead in Lead::ALL {
            recording["leads"][lead.name()] = (0..5000).map(sample).collect();
        }
        let assessment = server.assess("", recording.to_string());
        assert_eq!(assessment["verdict"], "unacceptable");
        assert!(assessment["score"].is_number());
    }
}

#[test]
fn a_plot_is_drawn_and_nothing_is_stored() {
    let server = Server::start(&[]);
    let plot = server.send(Request::post("/v1/plots", &*LEAD_OFF));
    assert_eq!(plot.expect(200).header("content-type"), "image/svg+xml");
    assert!(plot.text().contains("<svg"));
    assert_eq!(server.get("/v1/summary").json(200)["total"], 0);
}
