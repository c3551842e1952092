//! `ecg-gate adapt`, on reviewers who are stricter about wander than the gate.

use std::f64::consts::TAU;

use ecg_gate::Heart;
use serde_json::{Value, json};

use crate::workspace::{Workspace, v3_off};

/// A short recording of a heart of its own, whose baseline sways by `wander_mv`.
fn swaying(seed: u64, wander_mv: f64) -> Value {
    let heart = Heart {
        seed,
        duration_s: 5.0,
        sample_rate_hz: 125.0,
        ..Heart::default()
    };
    let sway =
        |(index, mv): (usize, &f64)| mv + wander_mv * (TAU * 0.25 * index as f64 / 125.0).sin();
    let leads: serde_json::Map<String, Value> = (heart.record().leads())
        .filter(|(lead, _)| !["III", "aVR", "aVL", "aVF"].contains(&lead.name()))
        .map(|(lead, samples)| {
            (
                lead.name().into(),
                samples.iter().enumerate().map(sway).collect(),
            )
        })
        .collect();
    json!({"sample_rate_hz": 125, "unit": "mV", "leads": leads})
}

fn reviewed(count: u64, is_rejected: impl Fn(u64, f64) -> bool) -> Workspace {
    let workspace = Workspace::with(&[("reviews/acceptable/off.json", &v3_off())]);
    for seed in 0..count {
        let wander_mv = 0.8 * seed as f64 / count as f64;
        let verdict = if is_rejected(seed, wander_mv) {
            "unacceptable"
        } else {
            "acceptable"
        };
        workspace.write(
            &format!("reviews/{verdict}/{seed}.json"),
            swaying(seed, wander_mv).to_string(),
        );
    }
    workspace
}

#[test]
fn a_habit_is_learnt_and_every_check_is_kept() {
    let workspace = reviewed(50, |_, wander_mv| wander_mv > 0.4);
    let run = workspace.run("adapt reviews --output clinic.json --name clinic");
    assert!(
        run.stdout.contains("a real gain"),
        "{}{}",
        run.stdout,
        run.stderr
    );
    assert!(
        run.stdout
            .contains("1 recordings that your reviewers passed stay rejected")
    );

    workspace.write("new/a-calm.json", swaying(100, 0.1).to_string());
    workspace.write("new/b-swaying.json", swaying(101, 0.7).to_string());
    workspace.write("new/c-off.json", v3_off().to_string());
    workspace.run("synth --duration-s 20 --fault pause --output new/d-pause.json");
    let lines = workspace
        .run("assess new --model clinic.json --format jsonl")
        .json_lines();
    let actions: Vec<_> = lines.iter().map(|line| &line["action"]).collect();
    assert_eq!(actions, ["accept", "retake", "retake", "review"]);
    assert_eq!(lines[1]["findings"][0]["cause"], "baseline_wander");
    assert_eq!(
        (&lines[3]["check_patient"], &lines[3]["model"]["name"]),
        (&json!(true), &json!("clinic"))
    );
}

#[test]
fn verdicts_with_no_pattern_are_said_to_be_noise() {
    let run = reviewed(30, |seed, _| seed % 5 == 2).run("adapt reviews --output clinic.json");
    assert!(run.stdout.contains("within the noise"), "{}", run.stdout);
}

#[test]
fn too_few_reviews_are_refused_with_the_number_needed() {
    let workspace = reviewed(6, |seed, _| seed == 0);
    let run = workspace.run("adapt reviews --output clinic.json");
    assert!(
        run.code == 2 && run.stderr.contains("at least 5 of each"),
        "{}",
        run.stderr
    );
    assert!(!workspace.path("clinic.json").exists());
}
