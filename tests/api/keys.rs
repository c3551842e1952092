//! Keys that expire, and their rotation.

use serde_json::json;

use crate::support::fixtures::*;
use crate::support::{Request, Server, wait_until};

fn status(server: &Server, credential: &str) -> u16 {
    server
        .send(Request::get("/v1/assessments").key(credential))
        .status
}

fn listed(server: &Server, key: &str) -> String {
    let list = server.database.run(&["keys", "list"]);
    list.lines()
        .find(|line| line.starts_with(key_id(key)))
        .unwrap_or_default()
        .into()
}

#[test]
fn both_keys_work_during_a_rotation() {
    let server = Server::start(&[]);
    let old = server.database.create_key("clinic");
    let (assessment, token) = (
        server.send(upload().key(&old)).json(201),
        server.mint(&old, "phone"),
    );
    let new = server
        .database
        .run(&["keys", "rotate", "clinic"])
        .trim()
        .to_owned();
    assert_eq!(
        [&old, &token, &new].map(|credential| status(&server, credential)),
        [200; 3]
    );
    server
        .send(Request::get(&path(&assessment)).key(&new))
        .expect(200);
    assert!(
        listed(&server, &old).contains("active until") && !listed(&server, &new).contains("until")
    );
    assert!(
        server
            .database
            .fail(&["keys", "rotate", "clinic"])
            .contains("several")
    );

    let newer = server
        .database
        .run(&["keys", "rotate", key_id(&old), "--grace", "0s"]);
    assert_eq!(
        [&old, &token, &new].map(|credential| status(&server, credential)),
        [401, 401, 200]
    );
    assert!(
        listed(&server, &old).contains("expired") && !listed(&server, &newer).contains("until")
    );
    assert!(
        server
            .database
            .fail(&["keys", "rotate", &old])
            .contains("no active key")
    );
}

#[test]
fn a_rotation_keeps_the_limits() {
    let server = Server::start(&[]);
    let old = server
        .database
        .create_key_with("clinic", &["--scope", "read", "--expires-in", "90d"]);
    let new = server
        .database
        .run(&["keys", "rotate", &old])
        .trim()
        .to_owned();
    server.send(upload().key(&new)).problem(403, "forbidden");
    let line = listed(&server, &new);
    assert!(
        line.contains("active until") && line.contains("read only"),
        "{line}"
    );
}

#[test]
fn a_token_does_not_outlive_its_key() {
    let server = Server::start(&[]);
    let key = server
        .database
        .create_key_with("clinic", &["--expires-in", "1h"]);
    let request = Request::post(
        "/v1/tokens",
        json!({"subject": "a", "expires_in_s": 86400}).to_string(),
    );
    let minted = server.send(request.key(&key)).json(201);
    assert!(listed(&server, &key).contains(minted["expires_at"].as_str().unwrap()));
}

#[test]
fn expired_keys_are_forgotten_but_never_open_the_service() {
    let first = Server::start(&[]);
    let keys = ["north", "south"].map(|client| {
        first
            .database
            .create_key_with(client, &["--expires-in", "1h"])
    });
    first
        .database
        .execute("UPDATE api_keys SET expires_at_ms = 1");
    let server = Server::start_on(first.database.clone(), &[]);
    wait_until(|| server.database.number("SELECT COUNT(*) FROM api_keys") == 1);
    assert_eq!(keys.map(|key| status(&server, &key)), [401; 2]);
    server.get("/v1/assessments").problem(401, "unauthorized");
}
