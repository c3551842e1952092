//! A temporary folder of synthetic recordings, and the binary run inside it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use ecg_gate::{Heart, Lead};
use serde_json::{Map, Value, json};
use tempfile::TempDir;

pub struct Workspace(TempDir);

pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    pub fn json_lines(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap();
        self.stdout.lines().map(parse).collect()
    }

    /// The cells under `name`, as a CSV reader sees them.
    pub fn csv_column(&self, name: &str) -> Vec<String> {
        let mut reader = csv::Reader::from_reader(self.stdout.as_bytes());
        let column = (reader.headers().unwrap().iter()).position(|header| header == name);
        let cell = |row: csv::Result<csv::StringRecord>| row.unwrap()[column.unwrap()].to_owned();
        reader.records().map(cell).collect()
    }
}

/// A clean recording, as the API's JSON.
pub fn clean() -> Value {
    let recording = Heart::default().record();
    let lead = |(lead, samples_mv): (Lead, &[f64])| (lead.name().into(), json!(samples_mv));
    let leads: Map<_, _> = recording.leads().map(lead).collect();
    json!({"sample_rate_hz": 500, "unit": "mV", "leads": leads})
}

pub fn v3_off() -> Value {
    let mut recording = clean();
    recording["leads"]["V3"] = json!(vec![0; 5000]);
    recording
}

impl Workspace {
    pub fn with(files: &[(&str, &dyn ToString)]) -> Self {
        let workspace = Self(TempDir::new().unwrap());
        for (name, content) in files {
            workspace.write(name, content.to_string());
        }
        workspace
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// `ecg-gate` with `arguments`, which spaces separate, and no settings from the environment.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_ecg-gate"));
        command.current_dir(&self.0).args(arguments.split(' '));
        for (name, _) in std::env::vars_os() {
            if name.to_string_lossy().starts_with("ECG_GATE_") {
                command.env_remove(name);
            }
        }
        command
    }

    pub fn run(&self, arguments: &str) -> Run {
        finish(&mut self.command(arguments))
    }
}

pub fn finish(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    Run {
        code: output.status.code().unwrap(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
