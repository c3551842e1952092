//! `ecg-gate evaluate`

use crate::workspace::{Workspace, clean, finish, v3_off};

#[test]
fn the_variable_names_the_model_unless_a_flag_does() {
    let workspace = Workspace::with(&[
        ("data/acceptable/clean.json", &clean()),
        ("data/unacceptable/off.json", &v3_off()),
    ]);
    let run = |flags: &str, model: &str| {
        let mut command = workspace.command(format!("evaluate data --json {flags}").trim());
        finish(command.env("ECG_GATE_MODEL", model))
    };
    for (flags, name) in [("", "morgado2015-cart"), ("--model default", "default")] {
        let lines = run(flags, "morgado2015-cart").json_lines();
        assert_eq!(lines.len(), 1);
        assert!(
            lines[0]["name"].as_str().unwrap().starts_with(name),
            "{}",
            lines[0]
        );
    }
    let refusal = run("", "absent.json");
    assert!(refusal.code == 2 && refusal.stderr.contains("absent.json"));
}
