//! What `ecg-gate assess` reads, and how its flags change the verdict.

use std::fs;

use ecg_gate::{Heart, Lead};
use serde_json::json;

use crate::workspace::{Workspace, clean, finish, v3_off};

#[test]
fn the_exit_code_tells_acceptable_from_unacceptable_from_unreadable() {
    let workspace = Workspace::with(&[
        ("good.json", &clean()),
        ("off.json", &v3_off()),
        ("empty.json", &""),
    ]);
    for (paths, code) in [
        ("good.json", 0),
        ("good.json off.json", 1),
        ("good.json off.json empty.json", 2),
        ("absent.json", 2),
    ] {
        let run = workspace.run(&format!("assess {paths}"));
        assert_eq!(run.code, code, "{paths}: {}", run.stdout);
    }
}

#[test]
fn folders_are_searched_in_order_and_a_bad_file_stops_nothing() {
    let workspace = Workspace::with(&[
        ("in/a.json", &"{\"leads\": "),
        ("in/b/deep.json", &v3_off()),
        ("in/c.json", &clean()),
        ("in/README.md", &"Not a recording"),
    ]);
    let run = workspace.run("assess in --format jsonl");
    let lines = run.json_lines();
    assert_eq!(lines.len(), 3);
    assert_eq!(lines[0]["error"]["code"], "malformed_file");
    assert_eq!(lines[1]["findings"][0]["electrodes"], json!(["V3"]));
    assert_eq!(lines[2]["action"], "accept");
    assert_eq!(run.stderr, "");
}

#[test]
fn a_folder_without_recordings_is_not_a_success() {
    let run = Workspace::with(&[("in/README.md", &"Empty")]).run("assess in");
    assert_eq!(run.code, 2);
    assert!(run.stderr.contains("no recordings"), "{}", run.stderr);
}

#[test]
fn a_wfdb_record_counts_once() {
    let recording = Heart::default().record();
    let signals = Lead::ALL.map(|lead| format!("r.dat 16 1000/mV 16 0 0 0 0 {lead}\n"));
    let header = format!("r 12 500 5000\n{}", signals.concat());
    let frame = |index| recording.leads().map(move |(_, mv): (_, &[f64])| mv[index]);
    let counts = (0..5000)
        .flat_map(frame)
        .map(|mv: f64| (mv * 1000.0) as i16);
    let workspace = Workspace::with(&[("in/r.hea", &header)]);
    workspace.write(
        "in/r.dat",
        counts.flat_map(i16::to_le_bytes).collect::<Vec<_>>(),
    );
    let run = workspace.run("assess in in/r.dat --format csv");
    assert_eq!(run.csv_column("format"), ["wfdb"]);
    assert_eq!(run.csv_column("verdict"), ["acceptable"]);
}

#[test]
fn flags_and_variables_state_what_the_file_does_not() {
    let workspace = Workspace::with(&[("bare.json", &json!({"leads": clean()["leads"]}))]);
    let run = workspace.run("assess bare.json");
    assert_eq!(run.code, 2);
    assert!(run.stdout.contains("--sample-rate-hz"), "{}", run.stdout);

    let mut command = workspace.command("assess bare.json --sample-rate-hz 500");
    assert_eq!(finish(command.env("ECG_GATE_UNIT", "mV")).code, 0);
}

#[test]
fn fewer_leads_pass_only_when_no_more_are_expected() {
    let recording = Heart::default().record();
    let [one, two] = [Lead::I, Lead::II].map(|lead| recording.lead(lead).unwrap());
    let rows: Vec<_> = (one.iter().zip(two))
        .map(|(one, two)| format!("{one},{two}\n"))
        .collect();
    let workspace = Workspace::with(&[("limbs.csv", &format!("I,II\n{}", rows.concat()))]);
    let findings = |flags: &str| {
        let arguments =
            format!("assess limbs.csv --sample-rate-hz 500 --unit mV --format csv{flags}");
        workspace.run(&arguments).csv_column("findings").concat()
    };
    assert_eq!(findings(""), "missing_leads");
    assert_eq!(findings(" --expected-leads i,ii,avf"), "");
    assert_eq!(findings(" --leads I,II"), "");
    assert_eq!(
        findings(" --leads I,II --expected-leads I,V1"),
        "missing_leads"
    );
}

#[test]
fn a_threshold_moves_the_verdict() {
    let workspace = Workspace::with(&[("good.json", &clean())]);
    assert_eq!(workspace.run("assess good.json --threshold 1").code, 1);
    assert_eq!(workspace.run("assess good.json --threshold 0.1").code, 0);
}

#[test]
fn a_model_goes_by_its_name_or_its_file() {
    let workspace = Workspace::with(&[("good.json", &clean())]);
    let file = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/models/morgado2015-ripper.json"
    );
    fs::copy(file, workspace.path("mine.json")).unwrap();
    for model in ["morgado2015-ripper", "mine.json"] {
        let run = workspace.run(&format!("assess good.json --format csv --model {model}"));
        assert_eq!(run.csv_column("model"), ["morgado2015-ripper"]);
    }
}

#[test]
fn a_bad_setting_is_refused_with_its_cure_before_any_work() {
    let workspace = Workspace::with(&[("good.json", &clean())]);
    for (flag, cure) in [
        ("--threshold 1.5", "0 to 1"),
        ("--threshold NaN", "0 to 1"),
        ("--expected-leads I,V9", "V1-V6"),
        ("--model best", "morgado2015-ripper"),
        ("--model good.json", "model"),
        ("--plot good.json", "cannot make the folder"),
    ] {
        let run = workspace.run(&format!("assess good.json {flag}"));
        assert_eq!((run.code, run.stdout.as_str()), (2, ""), "{flag}");
        assert!(run.stderr.contains(cure), "{flag}: {}", run.stderr);
    }
}

#[test]
fn a_heart_that_stops_is_said_first_and_drawn() {
    let workspace = Workspace::with(&[("good.json", &clean())]);
    workspace.run("synth --duration-s 40 --fault arrest --output stops.json");
    let run = workspace.run("assess stops.json --plot plots");
    assert_eq!(
        run.stdout.lines().nth(1),
        Some("CHECK THE PATIENT: stops.json")
    );
    assert_eq!(fs::read_dir(workspace.path("plots")).unwrap().count(), 2);
    let run = workspace.run("assess good.json stops.json --format csv");
    assert_eq!(run.csv_column("check_patient"), ["false", "true"]);
}

#[test]
fn the_advice_comes_in_the_operators_language() {
    let workspace = Workspace::with(&[("off.json", &v3_off())]);
    let run = workspace.run("assess off.json --language de-AT --electrode-labels iec");
    assert!(run.stdout.contains("Elektrode C3"), "{}", run.stdout);
}
