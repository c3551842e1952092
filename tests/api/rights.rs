//! Every route of the OpenAPI document, with every kind of credential.

use std::collections::BTreeSet;

use serde_json::json;

use crate::support::fixtures::*;
use crate::support::{Request, Server};

/// Who may use each route beside a full key. A route that is missing here fails the test.
const ALLOWED: &[(&str, &str, &[&str])] = &[
    ("POST", "/v1/assessments", &["assess", "token"]),
    ("GET", "/v1/assessments", &["read", "token"]),
    ("DELETE", "/v1/assessments", &[]),
    ("GET", "/v1/assessments.csv", &["read"]),
    ("GET", "/v1/assessments/{id}", &["read", "token"]),
    ("DELETE", "/v1/assessments/{id}", &[]),
    ("GET", "/v1/assessments/{id}/plot", &["read", "token"]),
    ("PUT", "/v1/assessments/{id}/review", &[]),
    ("DELETE", "/v1/assessments/{id}/review", &[]),
    ("GET", "/v1/audit", &[]),
    ("POST", "/v1/live/samples", &["assess", "token"]),
    ("GET", "/v1/models", &["assess", "read", "token"]),
    ("POST", "/v1/plots", &["assess", "token"]),
    ("GET", "/v1/summary", &["read"]),
    ("POST", "/v1/tokens", &[]),
    ("DELETE", "/v1/tokens", &[]),
];
/// No plain request succeeds here. `live::access` tries each kind of credential on it.
const SOCKET: (&str, &str) = ("GET", "/v1/live");
const OPEN: [&str; 3] = ["/healthz", "/metrics", "/readyz"];

/// A request that succeeds with the right to it.
fn request(method: &str, route: &str, id: &str) -> Request {
    let target = route.replace("{id}", id);
    match (method, route) {
        ("POST", "/v1/tokens") => Request::post(route, json!({"subject": "new"}).to_string()),
        ("POST", _) => Request::post(route, &*CLEAN),
        ("PUT", _) => review(&json!({"id": id}), "acceptable"),
        ("DELETE", "/v1/tokens") => Request::delete("/v1/tokens?subject=new"),
        ("DELETE", "/v1/assessments") => Request::delete("/v1/assessments?reference=none"),
        _ => Request::new(method, &target),
    }
}

#[test]
fn every_route_admits_exactly_the_credentials_that_it_should() {
    let server = Server::start(&["--keep-waveforms"]);
    let key = |flags: &[&str]| server.database.create_key_with("clinic", flags);
    let [full, revoked] = [key(&[]), key(&[])];
    let token = server.mint(&full, "phone");
    let invalid = [
        String::new(),
        "ecg_unknown".into(),
        "ecgt_unknown".into(),
        key(&["--expires-in", "1ms"]),
        server.mint(&full, "lost"),
        server.mint(&full, "expired"),
        server.mint(&revoked, "orphan"),
        revoked.clone(),
    ];
    server
        .database
        .execute("UPDATE tokens SET expires_at_ms = 1 WHERE subject = 'expired'");
    server
        .database
        .run(&["keys", "revoke-tokens", "clinic", "lost"]);
    server.database.run(&["keys", "revoke", &revoked]);
    let limited = [
        ("assess", key(&["--scope", "assess"])),
        ("read", key(&["--scope", "read"])),
        ("token", token.clone()),
    ];

    let document = server.get("/openapi.json").json(200);
    let mut routes = BTreeSet::new();
    for (route, item) in document["paths"].as_object().unwrap() {
        routes.extend(
            item.as_object()
                .unwrap()
                .keys()
                .map(|method| (method.to_uppercase(), route.as_str())),
        );
    }
    let listed = ALLOWED
        .iter()
        .map(|&(method, route, _)| (method, route))
        .chain([SOCKET])
        .chain(OPEN.map(|route| ("GET", route)));
    assert_eq!(
        routes,
        listed
            .map(|(method, route)| (method.to_owned(), route))
            .collect()
    );

    for &(method, route, allowed) in ALLOWED {
        let assessment = server.send(upload().key(&token)).json(201);
        let request = request(method, route, assessment["id"].as_str().unwrap());
        let status = |credential: &str| server.send(request.clone().key(credential)).status;
        assert_eq!(server.send(request.clone()).status, 401, "{method} {route}");
        for credential in &invalid {
            assert_eq!(
                status(credential),
                401,
                "{method} {route} with {credential}"
            );
        }
        for (kind, credential) in &limited {
            let expected = if allowed.contains(kind) {
                200..=204
            } else {
                403..=403
            };
            assert!(
                expected.contains(&status(credential)),
                "{method} {route} with {kind}"
            );
        }
        assert!((200..=204).contains(&status(&full)), "{method} {route}");
    }
    for route in OPEN {
        server.get(route).expect(200);
    }
}
