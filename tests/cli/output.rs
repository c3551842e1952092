//! What `ecg-gate assess` prints and draws.

use std::fs;

use crate::workspace::{Workspace, clean, finish, v3_off};

#[test]
fn the_table_gives_the_advice_and_a_count() {
    let workspace = Workspace::with(&[("good.json", &clean()), ("off.json", &v3_off())]);
    let table = workspace.run("assess good.json off.json").stdout;
    let lines: Vec<_> = table.lines().collect();
    assert!(
        lines[1].starts_with("good.json  acceptable    accept"),
        "{table}"
    );
    assert!(
        lines[2].starts_with("off.json   unacceptable  retake"),
        "{table}"
    );
    assert!(lines[2].ends_with("lead_off (V3)") && lines[3].contains("V3"));
    assert!(table.ends_with("1 acceptable, 1 unacceptable, 0 unreadable\n"));
}

#[test]
fn every_format_gives_the_costly_indices_on_request() {
    let workspace = Workspace::with(&[("empty.json", &""), ("good.json", &clean())]);
    let run = |flags| workspace.run(&format!("assess empty.json good.json {flags}"));
    let lead_one = |flags| run(flags).json_lines()[1]["leads"][0]["indices"].clone();
    assert!(lead_one("--format jsonl").get("sample_entropy").is_none());
    let indices = lead_one("--format jsonl --indices all");

    let csv = run("--format csv --indices all");
    let last_scale = indices["multiscale_entropy"][14].as_f64().unwrap();
    assert_eq!(
        csv.csv_column("I_multiscale_entropy_15"),
        ["", &last_scale.to_string()]
    );
    assert_eq!(csv.csv_column("error_code"), ["empty_upload", ""]);

    let entropy = format!("{:.3}", indices["sample_entropy"].as_f64().unwrap());
    let table = run("--indices all").stdout;
    let is_entropy = |line: &str| {
        line.split_whitespace()
            .take(2)
            .eq(["sample_entropy", &entropy])
    };
    assert!(table.lines().any(is_entropy), "{table}");
}

#[test]
fn recordings_of_one_name_get_a_plot_each() {
    let workspace = Workspace::with(&[("a/ecg.json", &clean()), ("b/ecg.json", &v3_off())]);
    let run = workspace.run("assess a b --plot plots/today --format csv");
    let plots = run.csv_column("plot");
    assert_eq!(plots.len(), 2);
    for (plot, headline) in plots.iter().zip(["Good to send", "Record again"]) {
        let svg = fs::read_to_string(workspace.path(plot)).unwrap();
        assert!(svg.starts_with("<svg") && svg.contains(headline), "{plot}");
    }
}

#[test]
fn a_plot_that_cannot_be_written_fails_the_run_but_keeps_the_verdict() {
    let workspace = Workspace::with(&[("ecg.json", &clean()), ("plots/ecg.svg/in-the-way", &"")]);
    let run = workspace.run("assess ecg.json --plot plots --format csv");
    assert_eq!(run.code, 2);
    assert_eq!(run.csv_column("verdict"), ["acceptable"]);
    assert_eq!(run.csv_column("plot"), [""]);
    assert!(run.stderr.contains("cannot write"), "{}", run.stderr);
}

#[cfg(unix)]
#[test]
fn a_file_name_commands_neither_a_terminal_nor_a_spreadsheet() {
    let name = "=1+1,\"\n\u{1b}[2J\u{9b}.json";
    let workspace = Workspace::with(&[(name, &clean())]);
    let [table, jsonl, csv] = ["table", "jsonl", "csv"]
        .map(|format| workspace.run(&format!("assess {name} --format {format}")));
    for run in [&table, &jsonl, &csv] {
        assert_eq!(run.code, 0);
        assert!(!run.stdout.contains(['\u{1b}', '\u{9b}']), "{}", run.stdout);
    }
    assert_eq!(jsonl.json_lines()[0]["path"], name);
    assert_eq!(csv.csv_column("path"), [r#"'=1+1,"\n\u{1b}[2J\u{9b}.json"#]);
}

#[test]
fn a_closed_pipe_is_quiet() {
    let workspace = Workspace::with(&[("good.json", &clean())]);
    for format in ["table", "jsonl", "csv"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = workspace.command(&format!("assess good.json --format {format}"));
        let run = finish(command.stdout(writer));
        assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{format}");
    }
}
