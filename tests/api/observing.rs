//! Logs, metrics, timings and the service's description of itself.

use serde_json::Value;

use crate::support::fixtures::*;
use crate::support::{Request, Server, wait_for};

#[test]
fn the_log_has_request_ids_and_none_of_the_callers_text() {
    let server = Server::start(&["--log-level", "trace", "--keep-waveforms"]);
    let key = server.database.create_key("clinic");
    let upload = wfdb_form(
        "/v1/assessments?reference=private1&site=private2",
        "x1y2z3",
        "private3",
    );
    let stored = server.send(upload.header("idempotency-key", "private4").key(&key));
    assert!(!stored.expect(201).text().contains("private3"));
    server
        .send(Request::get("/private5").key("private6"))
        .expect(404);
    let odd_id = server.send(Request::get("/healthz").header("x-request-id", "private7 \"x"));
    assert_eq!(odd_id.header("x-request-id").len(), 36);
    let last = Request::get("/v1/assessments?private8=1").header("x-request-id", "trace-42");
    assert_eq!(
        server.send(last.key(&key)).header("x-request-id"),
        "trace-42"
    );

    let line = wait_for(|| server.logged(|line| line["request_id"] == "trace-42"));
    assert_eq!(
        [&line["route"], &line["code"], &line["client"]],
        ["/v1/assessments", "invalid_parameter", "clinic"]
    );
    assert_eq!(
        server
            .logged(|line| line["request_id"] == stored.header("x-request-id"))
            .unwrap()["status"],
        201
    );
    let log = server.log();
    assert!(
        log.lines()
            .all(|line| serde_json::from_str::<Value>(line).is_ok())
    );
    assert!(!log.contains("private") && !log.contains(&key), "{log}");
    assert!(!server.get("/metrics").text().contains("private"));
}

#[test]
fn a_sqlite_file_holds_no_key_or_file_name() {
    let flags = ["--database", "sqlite://own.db"];
    let server = Server::start(&[flags[0], flags[1], "--keep-waveforms"]);
    let key = server
        .database
        .run(&["keys", "create", "clinic", flags[0], flags[1]]);
    let upload = wfdb_form("/v1/assessments?reference=visit-1842", "x1y2z3", "private1");
    server
        .send(upload.header("idempotency-key", "private2").key(key.trim()))
        .expect(201);

    let token = server.mint(key.trim(), "phone");

    let files = ["own.db", "own.db-wal"]
        .map(|name| std::fs::read(server.database.folder().join(name)).unwrap());
    let stored = String::from_utf8_lossy(&files.concat()).into_owned();
    assert!(stored.contains("visit-1842") && !stored.contains(&token[5..]));
    assert!(
        !stored.contains("private") && !stored.contains(key.trim().rsplit('_').next().unwrap())
    );
}

#[test]
fn stages_verdicts_and_findings_are_measured() {
    let server = Server::start(&[]);
    let reply = server.send(upload().body(&*LEAD_OFF));
    let timings = reply.expect(201).header("server-timing").split(", ");
    let stages: Vec<_> = timings
        .map(|timing| timing.split_once(";dur=").unwrap().0)
        .collect();
    assert_eq!(
        stages,
        [
            "auth", "receive", "queue", "parse", "assess", "store", "total"
        ]
    );
    for series in [
        r#"ecg_gate_requests_total{method="POST",route="/v1/assessments",status="201"}"#,
        r#"ecg_gate_request_duration_seconds_bucket{method="POST",route="/v1/assessments",le="+Inf"}"#,
        r#"ecg_gate_stage_duration_seconds_count{stage="assess"}"#,
        r#"ecg_gate_assessments_total{verdict="unacceptable",action="retake",model="default"}"#,
        r#"ecg_gate_findings_total{code="lead_off"}"#,
    ] {
        assert_eq!(server.metric(series), 1, "{series}");
    }
    assert!(
        server
            .get("/metrics")
            .text()
            .contains("\necg_gate_queue_depth 0\n")
    );
}

#[test]
fn the_docs_load_nothing_from_elsewhere() {
    let server = Server::start(&[]);
    assert!(server.get("/openapi.json").json(200)["paths"]["/v1/assessments"]["post"].is_object());
    let page = server.get("/docs").expect(200).text();
    assert!(!page.contains("//"));
    let assets: Vec<_> = page
        .split('"')
        .filter(|text| text.starts_with("/docs/"))
        .collect();
    assert_eq!(assets.len(), 4);
    for asset in assets {
        server.get(asset).expect(200);
    }
    assert!(
        server
            .get("/docs/swagger-initializer.js")
            .text()
            .contains(r#""validatorUrl": "none""#)
    );
}
