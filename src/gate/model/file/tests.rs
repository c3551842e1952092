use serde_json::{Value, json};

use super::*;

/// A valid file with one feature and the given classifier.
fn file(classifier: Value) -> Value {
    json!({
        "format_version": 1, "name": "mine", "description": "", "figures": [],
        "model": {"kind": "paper", "parameters": {"features": ["log_eigenvalue_1"], "classifier": classifier}}
    })
}

fn forest(tree: Value) -> Value {
    file(json!({"forest": {"trees": [tree]}}))
}

fn stump() -> Value {
    forest(json!([{"split": [0, 1.5, 2]}, {"leaf": 0.0}, {"leaf": 1.0}]))
}

fn parse(file: &Value) -> Result<Model, ModelError> {
    Model::parse(file.to_string().as_bytes())
}

#[track_caller]
fn assert_refused(file: &Value, reason: &str) {
    let message = parse(file).unwrap_err().to_string();
    assert!(message.contains(reason), "{message}");
}

fn with(mut file: Value, pointer: &str, value: Value) -> Value {
    *file.pointer_mut(pointer).unwrap() = value;
    file
}

#[test]
fn the_version_follows_the_bytes() {
    let version = parse(&stump()).unwrap().version;
    let digest = Sha256::digest(stump().to_string());
    assert_eq!(
        u32::from_str_radix(&version, 16).unwrap().to_be_bytes(),
        digest[..4]
    );
    assert_eq!(version.len(), 8);
    let edited = with(stump(), "/description", json!("another"));
    assert_ne!(parse(&edited).unwrap().version, version);
}

#[test]
fn a_file_from_another_build_is_refused_with_the_reason() {
    assert_refused(&json!({"leads": {}}), "not a model file");
    assert_refused(&json!({"format_version": 2}), "format version 2");
    for (pointer, value, reason) in [
        ("/format_version", json!(7), "format version 7"),
        ("/name", json!("two\nlines"), "name must be"),
        ("/model/kind", json!("neural"), "`neural`"),
        (
            "/model/parameters/features/0",
            json!("mood"),
            "unknown feature `mood`",
        ),
    ] {
        assert_refused(&with(stump(), pointer, value), reason);
    }
}

#[test]
fn a_tree_that_could_not_be_walked_is_refused() {
    let leaf = json!({"leaf": 0.0});
    for (root, reason) in [
        (json!({"split": [1, 0.5, 2]}), "feature 1"),
        (json!({"plane": [[[3, 1.0]], 0.5, 2]}), "feature 3"),
        (json!({"split": [0, 0.5, 3]}), "node 3"),
        (json!({"split": [0, 0.5, 0]}), "node 0"),
        (json!({"leaf": 1.5}), "probability"),
    ] {
        assert_refused(&forest(json!([root, leaf, leaf])), reason);
    }
    assert_refused(&forest(json!([])), "empty");
}

#[test]
fn inconsistent_shapes_are_refused() {
    let kernel = file(json!({"kernel": {
        "scaling": {"means": [0.0], "deviations": [1.0]}, "c": 1.0, "sigma": 1.0,
        "vectors": [[0.0]], "weights": [1.0], "bias": 0.0, "sigmoid": {"slope": 1.0, "offset": 0.0}
    }}));
    assert!(parse(&kernel).is_ok());
    for (field, value, reason) in [
        ("vectors/0", json!([0.0, 1.0]), "2 values"),
        ("weights", json!([]), "0 weights"),
        ("sigma", json!(0.0), "sigma"),
        ("scaling/means", json!([]), "0 values"),
        ("scaling/deviations/0", json!(0.0), "deviation"),
    ] {
        let pointer = format!("/model/parameters/classifier/kernel/{field}");
        assert_refused(&with(kernel.clone(), &pointer, value), reason);
    }
    let rule = json!({"when": [[4, "<", 1.0]], "probability": 1.0});
    assert_refused(
        &file(json!({"rules": {"rules": [rule], "otherwise": 0.0}})),
        "feature 4",
    );
}

#[test]
#[cfg(feature = "cli")]
fn a_written_file_reads_back() {
    let tricky = r#"a ,"model": b"#;
    let written = parse(&with(stump(), "/description", json!(tricky)))
        .unwrap()
        .file
        .to_bytes()
        .unwrap();
    let read = Model::parse(&written).unwrap().file;
    assert_eq!(read.description, tricky);
    assert_eq!(read.to_bytes().unwrap(), written);
}
