//! Tokens for phones.

use serde_json::{Value, json};

use crate::support::fixtures::*;
use crate::support::{Request, Server, wait_until};

fn mint(request: Value) -> Request {
    Request::post("/v1/tokens", request.to_string())
}

fn list() -> Request {
    Request::get("/v1/assessments")
}

fn keyed_server(flags: &[&str]) -> (Server, String) {
    let server = Server::start(flags);
    let key = server.database.create_key("clinic");
    (server, key)
}

#[test]
fn a_token_stamps_what_it_stores_and_sees_nothing_else() {
    let (server, key) = keyed_server(&["--keep-waveforms"]);
    let minted = server
        .send(mint(json!({"subject": "phone-17", "site": "north"})).key(&key))
        .json(201);
    let token = minted["token"].as_str().unwrap();
    let request = Request::post(
        "/v1/assessments?site=south&device=patch&reference=a",
        &*CLEAN,
    )
    .header("idempotency-key", "1");
    let own = server.send(request.clone().key(token)).json(201);
    assert_eq!(
        [&own["subject"], &own["site"], &own["device"]],
        ["phone-17", "north", "patch"]
    );

    // The same request from anyone else is another assessment. From a renewed token it is a retry.
    let namesake = server.mint(&server.database.create_key("other clinic"), "phone-17");
    for credential in [&server.mint(&key, "phone-18"), &key, &namesake] {
        let foreign = server.send(request.clone().key(credential)).json(201);
        assert_ne!(foreign["id"], own["id"]);
        for target in [path(&foreign), format!("{}/plot", path(&foreign))] {
            server
                .send(Request::get(&target).key(token))
                .problem(404, "not_found");
        }
    }
    assert_eq!(
        server
            .send(request.key(&server.mint(&key, "phone-17")))
            .json(201),
        own
    );

    let items = |query, credential| {
        server
            .send(Request::get(&format!("/v1/assessments?{query}")).key(credential))
            .json(200)["items"]
            .take()
    };
    for query in ["", "reference=a", "device=patch", "subject=phone-17"] {
        assert_eq!(items(query, token), json!([own]), "{query}");
    }
    assert_eq!(items("subject=phone-18", token), json!([]));
    assert_eq!(items("subject=phone-17", &key), json!([own]));
    assert_eq!(items("", &key).as_array().unwrap().len(), 3);
}

#[test]
fn a_token_cannot_lower_the_bar() {
    let (server, key) = keyed_server(&[]);
    let token = server.mint(&key, "phone");
    for route in ["/v1/assessments", "/v1/plots"] {
        for request in [
            Request::post(&format!("{route}?threshold=0"), &*CLEAN),
            Request::post(&format!("{route}?%6dodel=default"), &*CLEAN),
            Request::form(
                route,
                "x1y2z3",
                &[
                    ("file", "a.json", CLEAN.as_bytes()),
                    ("threshold", "", b"0"),
                ],
            ),
        ] {
            assert!(
                server
                    .send(request.key(&token))
                    .problem(403, "forbidden")
                    .contains("threshold")
            );
        }
    }
    assert_eq!(server.send(list().key(&key)).json(200)["items"], json!([]));
}

#[test]
fn a_revocation_counts_at_once_on_every_replica() {
    let (server, key) = keyed_server(&[]);
    let replica = Server::start_on(server.database.clone(), &[]);
    let [spare, stranger] = ["clinic", "other"].map(|client| server.database.create_key(client));
    let tokens = [
        (&key, "lost"),
        (&spare, "lost"),
        (&key, "kept"),
        (&stranger, "lost"),
    ]
    .map(|(key, subject)| server.mint(key, subject));
    let statuses = || {
        tokens
            .each_ref()
            .map(|token| replica.send(list().key(token)).status)
    };
    assert_eq!(statuses(), [200; 4]);

    let revocation = server.send(Request::delete("/v1/tokens?subject=lost").key(&key));
    assert_eq!(revocation.json(200), json!({"revoked": 2}));
    assert_eq!(statuses(), [401, 401, 200, 200]);
    server.database.run(&["keys", "revoke", key_id(&key)]);
    assert_eq!(statuses(), [401, 401, 401, 200]);
    server
        .send(Request::delete("/v1/tokens").key(&spare))
        .problem(400, "invalid_parameter");
}

#[test]
fn a_token_runs_out_and_leaves_no_trace() {
    let (server, key) = keyed_server(&["--log-level", "debug", "--token-rate-limit", "0"]);
    let minted = server
        .send(mint(json!({"subject": "private", "expires_in_s": 1})).key(&key))
        .json(201);
    let token = minted["token"].as_str().unwrap();
    wait_until(|| server.send(list().key(token)).status == 401);
    assert!(jiff::Timestamp::now() >= minted["expires_at"].as_str().unwrap().parse().unwrap());
    wait_until(|| server.database.number("SELECT COUNT(*) FROM tokens") == 0);
    assert!(!server.log().contains(token) && !server.log().contains("private"));
}

#[test]
fn a_bad_request_for_a_token_is_refused_with_the_reason() {
    let server = Server::start(&[]);
    assert!(
        server
            .send(mint(json!({"subject": "a"})))
            .problem(403, "forbidden")
            .contains("keys create")
    );
    let key = server.database.create_key("clinic");
    for (request, named) in [
        (json!({}), "subject"),
        (json!({"subject": ""}), "`subject`"),
        (json!({"subject": "a\0"}), "`subject`"),
        (json!({"subject": "a", "site": "x".repeat(201)}), "`site`"),
        (json!({"subject": "a", "expires_in_s": 0}), "`expires_in_s`"),
        (json!({"subject": "a", "expires_in_s": 1e30}), "86400"),
        (json!({"subject": "a", "scope": "full"}), "expires_in_s"),
        (json!(["a", null, null, null]), "subject"),
    ] {
        assert!(
            server
                .send(mint(request).key(&key))
                .problem(400, "invalid_body")
                .contains(named)
        );
    }
}

#[test]
fn a_phone_that_floods_meets_a_limit_of_its_own() {
    let (server, key) = keyed_server(&["--token-rate-limit", "1", "--rate-limit", "5"]);
    let flooding = server.mint(&key, "flooding");
    server.send(list().key(&flooding)).expect(200);
    let refused = (0..20).filter(|_| server.send(list().key(&flooding)).status == 429);
    assert!(refused.count() >= 18);
    server
        .send(list().key(&server.mint(&key, "flooding")))
        .problem(429, "rate_limited");
    server
        .send(list().key(&server.mint(&key, "calm")))
        .expect(200);
    server.send(list().key(&key)).expect(200);
}

#[test]
fn a_phone_cannot_take_every_place_for_uploads() {
    let (server, key) = keyed_server(&["--max-uploads", "8"]);
    let request = upload().key(&server.mint(&key, "slow"));
    let stalled = [server.stall(&request), server.stall(&request)];
    server.send(request.clone()).problem(429, "rate_limited");
    server
        .send(upload().key(&server.mint(&key, "calm")))
        .expect(201);
    drop(stalled);
    wait_until(|| server.metric("ecg_gate_uploads_in_flight") == 0);
    wait_until(|| server.send(request.clone()).status == 201);
}
