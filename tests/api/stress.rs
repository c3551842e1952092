//! Overload, slow clients and a database that goes away.

use crate::support::fixtures::*;
use crate::support::{Request, Server, in_parallel, wait_for, wait_until};

#[test]
fn uploads_past_the_bound_are_refused_until_a_place_is_free() {
    let server = Server::start(&["--max-uploads", "1"]);
    let stalled = server.stall(&upload());
    let refusal = server.send(upload());
    refusal.problem(503, "overloaded");
    assert_eq!(refusal.header("retry-after"), "1");
    server.get("/healthz").expect(200);

    drop(stalled);
    wait_until(|| server.metric("ecg_gate_uploads_in_flight") == 0);
    assert_eq!(server.metric("ecg_gate_buffered_bytes"), 0);
    server.send(upload()).expect(201);
}

#[test]
fn bytes_in_flight_are_bounded_but_announcements_take_none() {
    let server = Server::start(&["--max-body", "1MiB", "--max-buffered", "2MiB"]);
    let large = upload().body(vec![b' '; 1 << 20]);
    let _silent = [(); 3].map(|()| {
        let mut connection = server.socket();
        connection.write(large.head());
        connection
    });
    wait_until(|| server.metric("ecg_gate_uploads_in_flight") == 3);
    server.send(upload()).expect(201);

    let _stalled = [server.stall(&large), server.stall(&large)];
    assert!(
        server
            .send(upload())
            .problem(503, "overloaded")
            .contains("memory")
    );
}

#[test]
fn in_a_burst_each_upload_is_either_stored_or_refused() {
    let server = Server::start(&["--workers", "1", "--max-queue", "2"]);
    let replies = in_parallel(24, |_| server.send(upload()));
    let (stored, refused): (Vec<_>, Vec<_>) = replies.iter().partition(|reply| reply.status == 201);
    for reply in refused {
        reply.problem(503, "overloaded");
    }
    assert!(!stored.is_empty());
    assert_eq!(server.get("/v1/summary").json(200)["total"], stored.len());
}

#[test]
fn slow_headers_run_into_their_deadline() {
    let server = Server::start(&["--header-timeout", "500ms"]);
    let mut connection = server.socket();
    connection.write("POST /v1/assessments HTTP/1.1\r\nHost: ");
    connection.expect_end();
}

#[test]
fn a_slow_body_runs_into_its_deadline() {
    let server = Server::start(&["--body-timeout", "200ms"]);
    let mut connection = server.socket();
    connection.write(upload().head() + "{");
    connection.reply().problem(408, "body_timeout");
    connection.expect_end();
    assert_eq!(server.metric("ecg_gate_uploads_in_flight"), 0);
}

#[test]
fn a_database_outage_is_a_503_and_the_service_recovers() {
    let patient = Server::start(&[]);
    let before = patient.assess("", &*CLEAN);
    let server = Server::start_on(patient.database.clone(), &["--database-timeout", "5s"]);
    wait_until(|| server.get("/readyz").status == 200);
    server.database.during_outage(|| {
        let requests = [upload(), Request::get("/readyz")];
        for reply in in_parallel(2, |index| server.send(requests[index].clone())) {
            reply.problem(503, "database_unavailable");
            assert_eq!(reply.header("retry-after"), "2");
        }
        server.get("/healthz").expect(200);
    });
    wait_for(|| {
        server.logged(|line| line["level"] == "ERROR" && line["span"]["request_id"].is_string())
    });
    wait_until(|| server.get("/readyz").status == 200);
    wait_until(|| server.send(upload()).status == 201);
    wait_until(|| server.get(&path(&before)).status == 200);
}
