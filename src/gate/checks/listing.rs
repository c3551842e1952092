//! The docs' table of causes, which is made from the list of checks.

use std::fs;

use super::CHECKS;
use super::check::{Cause, Effect};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/findings.md");
const HEADER: &str = "| `cause` | `code` | At best | Meaning |\n|---|---|---|---|\n";

fn causes() -> Vec<&'static Cause> {
    let mut causes: Vec<_> = CHECKS.iter().flat_map(|check| check.causes).collect();
    causes.sort_by_key(|cause| cause.code);
    causes
}

fn row(cause: &Cause) -> String {
    let action = match cause.effect {
        Effect::Warns => "accept",
        Effect::Obscures | Effect::Misleads | Effect::Alarms => "review",
        Effect::Rejects => "retake",
    };
    let (name, code, meaning) = (cause.name, cause.code.name(), cause.meaning);
    format!("| `{name}` | `{code}` | `{action}` | {meaning} |\n")
}

#[test]
fn the_docs_list_every_cause() {
    let page = fs::read_to_string(PAGE).unwrap();
    let (before, table) = page.split_once(HEADER).unwrap();
    let after = table.split_once("\n\n").unwrap().1;
    let rows: String = causes().into_iter().map(row).collect();
    let current = format!("{before}{HEADER}{rows}\n{after}");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        return fs::write(PAGE, current).unwrap();
    }
    assert!(
        page == current,
        "run `UPDATE_DOCS=1 cargo test --lib listing`"
    );
}

#[test]
fn no_two_causes_share_a_name() {
    let names: std::collections::BTreeSet<_> = causes().iter().map(|cause| cause.name).collect();
    assert_eq!(names.len(), causes().len());
}
