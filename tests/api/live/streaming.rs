//! From `start` to the stored assessment.

use serde_json::{Map, Value, json};

use super::client::*;
use crate::support::fixtures::{self, path};
use crate::support::{Request, Server, in_parallel};

const V3: usize = 4;

fn as_json(frames: &[Frame]) -> Value {
    let column = |lead: usize| {
        frames
            .iter()
            .map(move |frame| (frame[lead] != i16::MIN).then_some(frame[lead]))
    };
    let leads =
        (LEADS.iter().enumerate()).map(|(lead, name)| (name.to_string(), column(lead).collect()));
    Value::Object(Map::from_iter(leads))
}

/// V3 goes on after 3 s.
fn hook_up() -> Vec<Frame> {
    let mut frames = frames(16.0);
    (frames[..3 * RATE_HZ].iter_mut()).for_each(|frame| frame[V3] = i16::MIN);
    frames
}

#[test]
fn a_hook_up_is_guided_captured_and_stored_once() {
    let server = Server::start(&["--keep-waveforms"]);
    let mut client = Client::started(&server, json!({"reference": "visit-7", "site": null}));
    let frames = hook_up();
    // All of it, and more, before anything is read.
    frames.chunks(37).for_each(|chunk| client.send(chunk));
    client.say(&json!({"type": "finish"}));
    client.say(&json!("nonsense"));
    let ending = client.ending();

    let times = ending
        .statuses
        .iter()
        .map(|status| status["time_s"].as_f64().unwrap());
    assert!(times.eq((1..=26).map(|step| f64::from(step) / 2.0)));
    let [loose, last] = [&ending.statuses[5], &ending.statuses[25]];
    assert_eq!(
        [&loose["electrodes"]["V3"], &loose["electrodes"]["RA"]],
        ["off", "good"]
    );
    assert_eq!(loose["findings"][0]["electrodes"], json!(["V3"]));
    assert_eq!(
        (&last["electrodes"]["V3"], &last["check_patient"]),
        (&json!("good"), &json!(false))
    );

    let assessment = ending.assessment();
    assert_eq!(
        [&assessment["action"], &assessment["reference"]],
        ["accept", "visit-7"]
    );
    assert_eq!(
        assessment["recording"]["window"],
        json!({"start_s": 3.0, "end_s": 13.0})
    );
    assert_eq!(&server.get(&path(assessment)).json(200), assessment);
    let plot = server.get(&format!("{}/plot", path(assessment))).text();
    assert!(plot.contains(r#"data-start-s="3.00" data-end-s="13.00""#));
    assert_eq!(
        server.database.number("SELECT COUNT(*) FROM assessments"),
        1
    );
    assert!(!server.log().contains("visit-7"));

    let captured = as_json(&frames[3 * RATE_HZ..13 * RATE_HZ]);
    let file = json!({"sample_rate_hz": RATE_HZ, "unit": "uV", "leads": captured});
    let uploaded = server.assess("", file.to_string());
    for member in ["verdict", "score", "findings", "leads"] {
        assert_eq!(uploaded[member], assessment[member], "{member}");
    }
}

#[test]
fn text_and_binary_of_any_size_give_the_same_messages_beside_uploads() {
    let server = Server::start(&["--workers", "1", "--max-queue", "2"]);
    let frames = hook_up();
    let heard = in_parallel(4, |way| {
        let mut client = Client::started(&server, json!({}));
        for chunk in frames.chunks([8000, 11, 3000, 100][way]) {
            match way {
                0 | 1 => client.send(chunk),
                _ => client.say(&json!({"type": "samples", "leads": as_json(chunk)})),
            }
        }
        if way == 0 {
            server.send(fixtures::upload()).expect(201);
        }
        let ending = client.ending();
        (ending.assessment()["score"].clone(), ending.statuses)
    });
    assert!(heard.iter().all(|each| *each == heard[0]));
}

#[test]
fn finish_stores_the_best_so_far_in_the_language_asked_for() {
    let server = Server::start(&[]);
    let mut client = Client::connect(&server, &[("Accept-Language", "de-CH")]).unwrap();
    let mut leads = LEADS;
    leads[7] = "-";
    let settings = json!({"language": "auto", "electrode_labels": "iec", "indices": "none", "leads": leads, "unit": null, "gain": 1000});
    client.say(&start(settings));
    let mut frames = frames(6.2);
    frames.iter_mut().for_each(|frame| frame[V3] = 0);
    client.send(&frames);
    client.say(&json!({"type": "finish"}));
    let ending = client.ending();
    let (status, assessment) = (&ending.statuses[11], ending.assessment());
    for finding in [&status["findings"][0], &assessment["findings"][0]] {
        assert!(
            finding["advice"].as_str().unwrap().contains("Elektrode C3"),
            "{finding}"
        );
    }
    assert_eq!(status["electrodes"].get("V6"), None);
    assert_eq!(
        (&assessment["action"], assessment.get("indices")),
        (&json!("retake"), None)
    );
    assert_eq!(assessment["recording"]["duration_s"], 6.2);
}

#[test]
fn a_client_that_reads_nothing_for_ten_minutes_of_signal_loses_no_message() {
    let server = Server::start(&[]);
    let mut client = Client::started(&server, json!({"sample_rate_hz": 100, "leads": ["I"]}));
    // Each frame of eight is eight of this stream's.
    (0..8).for_each(|_| client.send(&[Frame::default(); 1000]));
    let ending = client.ending();
    assert_eq!(ending.statuses.len(), 1200);
    assert_eq!(ending.assessment()["recording"]["duration_s"], 600.0);
}

#[test]
fn a_file_is_read_for_replay() {
    let server = Server::start(&[]);
    let read = server
        .send(fixtures::wfdb_form("/v1/live/samples", "b", "record"))
        .json(200);
    assert_eq!(
        (&read["sample_rate_hz"], &read["unit"]),
        (&json!(500), &json!("mV"))
    );
    assert_eq!(
        read["leads"]["V3"],
        json!(fixtures::RECORDING.lead(ecg_gate::Lead::V3))
    );
    let long = json!({"sample_rate_hz": 8000, "unit": "uV", "leads": {"I": vec![1; 70_000]}});
    let read = server
        .send(Request::post("/v1/live/samples", long.to_string()))
        .json(200);
    assert_eq!(read["leads"]["I"].as_array().unwrap().len(), 60_000);
    assert_eq!(
        server.database.number("SELECT COUNT(*) FROM assessments"),
        0
    );
}
