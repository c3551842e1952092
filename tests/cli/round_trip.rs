//! The commands together: what one writes, the next reads.

use serde_json::{Value, json};

use crate::workspace::Workspace;

#[test]
fn a_synthetic_fault_is_found_in_each_format_that_synth_writes() {
    let workspace = Workspace::with(&[]);
    for file in ["a.json", "b.csv", "c.hea"] {
        let run = workspace.run(&format!("synth --fault loose-electrode -o {file}"));
        assert_eq!(run.code, 0, "{}", run.stderr);
    }
    let run = workspace.run("assess . --format csv");
    assert_eq!(run.csv_column("format"), ["json", "csv", "wfdb"]);
    assert_eq!(run.csv_column("electrodes"), ["V3"; 3]);
}

#[test]
fn converting_keeps_the_samples() {
    let workspace = Workspace::with(&[]);
    let parse =
        |arguments| serde_json::from_str::<Value>(&workspace.run(arguments).stdout).unwrap();
    workspace.run("synth --seed 7 --sample-rate-hz 250 -o r.hea");
    let converted = parse("convert r.dat");
    assert_eq!(converted["unit"], json!("mV"));
    assert_eq!(converted, parse("synth --seed 7 --sample-rate-hz 250"));
}
