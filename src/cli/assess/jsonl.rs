//! `--format jsonl`: the API's assessment, or its problem, with the file's path.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;

use super::outcome::{Layout, Outcome};
use super::text::is_command;
use crate::gate::Assessment;

pub(super) struct JsonLines;

#[derive(Serialize)]
struct Line<'a> {
    path: Cow<'a, str>,
    #[serde(flatten)]
    assessment: Option<&'a Assessment>,
    #[serde(skip_serializing_if = "Option::is_none")]
    plot: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<Problem>,
}

#[derive(Serialize)]
struct Problem {
    code: &'static str,
    detail: String,
}

impl Layout for JsonLines {
    fn row(&self, out: &mut dyn Write, outcome: &Outcome<'_>) -> io::Result<()> {
        let line = serde_json::to_string(&Line {
            path: outcome.path.to_string_lossy(),
            assessment: outcome.result.as_ref().ok(),
            plot: outcome.written_plot().map(Path::to_string_lossy),
            error: outcome.result.as_ref().err().map(|error| Problem {
                code: error.code(),
                detail: error.to_string(),
            }),
        })?;
        // serde_json escapes only those control characters that JSON forbids.
        let mut rest = line.as_str();
        while let Some((at, command)) = rest.char_indices().find(|&(_, c)| is_command(c)) {
            write!(out, "{}\\u{:04x}", &rest[..at], u32::from(command))?;
            rest = &rest[at + command.len_utf8()..];
        }
        writeln!(out, "{rest}")
    }
}
