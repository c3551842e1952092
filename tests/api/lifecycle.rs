//! Starting, stopping and crashing.

use std::sync::Arc;

use crate::support::fixtures::*;
use crate::support::{Database, Server, in_parallel};

#[test]
fn replicas_start_together_on_an_empty_database() {
    let database = Arc::new(Database::create());
    for server in in_parallel(5, |_| Server::start_on(database.clone(), &[])) {
        assert_eq!(server.get("/v1/summary").json(200)["total"], 0);
    }
}

#[test]
fn a_replica_starts_on_the_schema_of_a_later_release() {
    let first = Server::start(&[]);
    first.database.execute(
        "ALTER TABLE assessments ADD COLUMN later TEXT; \
         INSERT INTO _sqlx_migrations (version, description, success, checksum, execution_time) \
         SELECT 9999, 'later', success, checksum, 0 FROM _sqlx_migrations WHERE version = 1",
    );
    Server::start_on(first.database.clone(), &[])
        .send(upload())
        .expect(201);
}

#[test]
fn an_acknowledged_assessment_survives_a_kill() {
    let server = Server::start(&[]);
    let (database, assessment) = (server.database.clone(), server.assess("", &*CLEAN));
    drop(server);
    assert_eq!(
        Server::start_on(database, &[])
            .get(&path(&assessment))
            .json(200),
        assessment
    );
}

#[test]
#[cfg(unix)]
fn sigterm_lets_an_upload_finish() {
    let mut server = Server::start(&[]);
    let mut stalled = server.stall(&upload());
    server.terminate();
    stalled.write("}");
    stalled.reply().expect(201);
    assert!(server.exit_status().success());
}

#[test]
#[cfg(unix)]
fn a_stalled_upload_cannot_hold_up_the_exit() {
    let mut server = Server::start(&["--drain-timeout", "100ms", "--body-timeout", "1h"]);
    let _stalled = server.stall(&upload());
    server.terminate();
    assert!(server.exit_status().success());
    assert!(server.log().contains("--drain-timeout"));
}

#[test]
#[cfg(unix)]
fn during_the_drain_delay_it_works_but_is_not_ready() {
    let server = Server::start(&["--drain-delay", "1h"]);
    let address = server.address.to_string();
    let health = || {
        server
            .database
            .command(&["health", "--listen", &address])
            // The probe must go past a proxy. This one is the server itself, which is none.
            .env("ALL_PROXY", format!("http://{address}"))
            .env_remove("NO_PROXY")
            .env_remove("no_proxy")
            .output()
            .unwrap()
            .status
            .code()
    };
    assert_eq!(health(), Some(0));
    server.terminate();
    server.get("/readyz").problem(503, "shutting_down");
    assert_eq!(health(), Some(1));
    server.send(upload()).expect(201);
}

#[test]
fn a_bad_setting_is_refused_at_start_up_with_the_reason() {
    let server = Server::start(&[]);
    let database = &server.database;
    std::fs::write(
        database.folder().join("model.json"),
        r#"{"format_version": 999}"#,
    )
    .unwrap();
    for (arguments, reason) in [
        (["--model", "model.json"], "999"),
        (["--model", "absent.json"], "no such file"),
        (["--threshold", "2"], "0 to 1"),
        (["--retention", "90"], "90d"),
        (["--listen", &server.address.to_string()], "--listen"),
        (
            ["--database", "mysql://ecg:hunter2@127.0.0.1/ecg"],
            "postgres://",
        ),
        (["--database", "sqlite::memory:"], "name a file"),
    ] {
        let message = database.fail(&arguments);
        assert!(
            message.contains(reason) && !message.contains("hunter2"),
            "{message}"
        );
    }
}
