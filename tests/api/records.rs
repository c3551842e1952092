//! What portals do with stored assessments.

use serde_json::{Value, json};

use crate::support::fixtures::*;
use crate::support::{Request, Server, wait_until};

/// The references of a list, joined.
fn references(page: &Value) -> String {
    let items = page["items"].as_array().unwrap().iter();
    items
        .map(|item| item["reference"].as_str().unwrap())
        .collect()
}

/// Stores a, b, c and d, in that order. Only b and c are rejected.
fn four_assessments(server: &Server) -> [Value; 4] {
    [
        ("reference=a&site=north&device=cart", &*CLEAN),
        ("reference=b&site=north&device=phone", &*LEAD_OFF),
        ("reference=c&site=north&device=phone", &*LEAD_OFF),
        ("reference=d&site=south&device=", &*CLEAN),
    ]
    .map(|(query, body)| server.assess(query, body))
}

#[test]
fn lists_are_filtered() {
    let server = Server::start(&[]);
    let [a, _, c, _] = four_assessments(&server);
    server.send(review(&a, "acceptable")).expect(200);
    let time = c["created_at"].as_str().unwrap();
    for (query, expected) in [
        ("", "dcba"),
        ("site=north", "cba"),
        ("site=north&device=cart", "a"),
        ("site=n%25", ""),
        ("reference=b", "b"),
        ("verdict=acceptable", "da"),
        ("action=retake", "cb"),
        ("finding=lead_off", "cb"),
        ("reviewed=true", "a"),
        ("reviewed=false", "dcb"),
        (&format!("from={time}"), "dc"),
        (&format!("to={time}"), "ba"),
        ("from=2000-01-01T00:00:00+01:00&to=2000-01-02", ""),
    ] {
        let page = server.get(&format!("/v1/assessments?{query}")).json(200);
        assert_eq!(references(&page), expected, "{query}");
    }
}

#[test]
fn paging_is_undisturbed_by_new_and_deleted_rows() {
    let server = Server::start(&[]);
    let [_, _, c, _] = four_assessments(&server);
    server
        .database
        .execute("UPDATE assessments SET created_at_ms = 1000");
    let first = server.get("/v1/assessments?limit=2").json(200);
    assert_eq!(references(&first), "dc");

    server.assess("reference=e", &*CLEAN);
    server.send(Request::new("DELETE", &path(&c))).expect(204);
    server
        .send(Request::new("DELETE", &path(&c)))
        .problem(404, "not_found");
    server.get(&path(&c)).problem(404, "not_found");

    let cursor = first["next_cursor"].as_str().unwrap();
    let second = server
        .get(&format!("/v1/assessments?limit=2&cursor={cursor}"))
        .json(200);
    assert_eq!(references(&second), "ba");
    assert!(second["next_cursor"].is_null());
}

#[test]
fn a_summary_counts_by_site_and_device() {
    let server = Server::start(&[]);
    four_assessments(&server);
    let summary = server.get("/v1/summary").json(200);
    let counts = |group: &Value| json!([group["name"], group["total"], group["rejected"]]);
    let groups = |name: &str| {
        summary[name]
            .as_array()
            .unwrap()
            .iter()
            .map(counts)
            .collect::<Value>()
    };
    assert_eq!(summary["rejection_rate"], 0.5);
    assert_eq!(groups("by_site"), json!([["north", 3, 2], ["south", 1, 0]]));
    assert_eq!(
        groups("by_device"),
        json!([["phone", 2, 2], [null, 1, 0], ["cart", 1, 0]])
    );
    let north_findings = summary["by_site"][0]["findings"].as_array().unwrap();
    assert!(north_findings.contains(&json!({"code": "lead_off", "count": 2})));

    let long_ago = server.get("/v1/summary?to=2000-01-01").json(200);
    assert_eq!(
        json!([long_ago["total"], long_ago["rejection_rate"]]),
        json!([0, null])
    );
}

#[test]
fn a_callers_text_comes_back_as_it_was_sent() {
    let server = Server::start(&[]);
    let query = "site=%27%3B%20DROP%20TABLE%20assessments%3B--%3Cb%3E%C3%A9";
    let assessment = server.assess(query, &*CLEAN);
    assert_eq!(assessment["site"], "'; DROP TABLE assessments;--<b>é");
    assert_eq!(
        server.get(&format!("/v1/assessments?{query}")).json(200)["items"],
        json!([assessment])
    );
}

#[test]
fn a_review_is_recorded_replaced_and_withdrawn() {
    let server = Server::start(&[]);
    let assessment = server.assess("", &*CLEAN);
    server.send(review(&assessment, "acceptable")).expect(200);
    let reviewed = server.send(review(&assessment, "unacceptable")).json(200);
    assert_eq!(
        [&reviewed["verdict"], &reviewed["review"]["verdict"]],
        ["acceptable", "unacceptable"]
    );
    server
        .send(review(&assessment, "fine"))
        .problem(400, "invalid_body");
    assert_eq!(server.get(&path(&assessment)).json(200), reviewed);

    server
        .send(Request::new(
            "DELETE",
            &format!("{}/review", path(&assessment)),
        ))
        .expect(204);
    assert_eq!(server.get(&path(&assessment)).json(200), assessment);
}

#[test]
fn waveforms_are_not_kept_by_default() {
    let server = Server::start(&[]);
    let assessment = server.assess("", &*CLEAN);
    assert_eq!(assessment["has_waveform"], false);
    server
        .get(&format!("{}/plot", path(&assessment)))
        .problem(404, "waveform_not_kept");
    server.send(review(&assessment, "acceptable")).expect(200);
    assert!(
        server
            .database
            .fail(&["export", "labelled"])
            .contains("--keep-waveforms")
    );
}

#[test]
fn kept_waveforms_are_drawn_and_exported_by_the_clinicians_verdict() {
    let server = Server::start(&["--keep-waveforms"]);
    let [a, b, ..] = four_assessments(&server);
    assert_eq!(server.get(&path(&b)).json(200)["has_waveform"], true);
    let stored_plot = server.get(&format!("{}/plot", path(&b))).expect(200).text();
    assert!(stored_plot == server.send(Request::post("/v1/plots", &*LEAD_OFF)).text());

    let overruled = [(a, "unacceptable"), (b, "acceptable")];
    for (assessment, verdict) in &overruled {
        server.send(review(assessment, verdict)).expect(200);
    }
    server.database.run(&["export", "labelled"]);
    for (assessment, verdict) in &overruled {
        let folder = server.database.folder().join("labelled").join(verdict);
        assert_eq!(folder.read_dir().unwrap().count(), 1);
        let file = folder.join(format!("{}.json", assessment["id"].as_str().unwrap()));
        assert_eq!(
            server.assess("", std::fs::read(file).unwrap())["leads"],
            assessment["leads"]
        );
    }
    server.database.run(&["evaluate", "labelled"]);
    assert!(
        server
            .database
            .fail(&["export", "labelled"])
            .contains("new folder")
    );
}

#[test]
fn only_rows_past_the_retention_period_are_deleted() {
    let first = Server::start(&[]);
    let [a, ..] = four_assessments(&first);
    let age = |reference, days: i64| {
        let earlier = format!("created_at_ms = created_at_ms - {}", days * 86_400_000);
        first.database.execute(&format!(
            "UPDATE assessments SET {earlier} WHERE reference = '{reference}'"
        ));
    };
    age("a", 31);
    age("b", 29);
    let server = Server::start_on(first.database.clone(), &["--retention", "30d"]);
    wait_until(|| server.get(&path(&a)).status == 404);
    assert_eq!(references(&server.get("/v1/assessments").json(200)), "dcb");
}
