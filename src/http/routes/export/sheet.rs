//! Assessments as rows that a spreadsheet opens rightly.

use jiff::tz::TimeZone;
use serde::Deserialize;
use serde_json::Value;
use utoipa::ToSchema;

use crate::gate::FindingCode;
use crate::store::StoredAssessment;

/// Without it, Excel reads the file in the computer's old code page.
const BYTE_ORDER_MARK: &str = "\u{feff}";
/// The last four are their full-width forms, which East Asian spreadsheets take too.
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
const COLUMNS: [&str; 23] = [
    "id",
    "created_at",
    "created_local",
    "recorded_at",
    "reference",
    "site",
    "device",
    "subject",
    "check_patient",
    "verdict",
    "action",
    "score",
    "heart_rate_bpm",
    "findings",
    "causes",
    "electrodes",
    "model",
    "model_version",
    "has_waveform",
    "review_verdict",
    "reviewed_at",
    "reviewer",
    "review_note",
];

#[derive(Clone, Copy, Default, PartialEq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(super) enum Delimiter {
    #[default]
    Comma,
    Semicolon,
}

pub(super) struct Sheet {
    pub delimiter: Delimiter,
    pub time_zone: TimeZone,
}

#[derive(Deserialize)]
struct Finding {
    code: String,
    cause: Option<String>,
    electrodes: Vec<String>,
}

impl Sheet {
    pub fn heading(&self) -> Vec<u8> {
        self.write(BYTE_ORDER_MARK.into(), [COLUMNS.map(String::from)])
    }

    pub fn rows(&self, assessments: &[StoredAssessment]) -> Vec<u8> {
        self.write(
            Vec::new(),
            assessments.iter().map(|stored| self.cells(stored)),
        )
    }

    fn write(
        &self,
        start: Vec<u8>,
        rows: impl IntoIterator<Item = [String; COLUMNS.len()]>,
    ) -> Vec<u8> {
        let mut writer = csv::WriterBuilder::new()
            .delimiter(if self.delimiter == Delimiter::Comma {
                b','
            } else {
                b';'
            })
            .terminator(csv::Terminator::CRLF)
            .from_writer(start);
        for row in rows {
            writer.write_record(row).expect("rows have one length");
        }
        writer.into_inner().expect("writing to memory cannot fail")
    }

    /// As in a summary, a row of the first release has its codes for causes, and `no_heartbeat` for
    /// `check_patient`.
    fn cells(&self, stored: &StoredAssessment) -> [String; COLUMNS.len()] {
        let (document, review) = (&stored.document, stored.review.as_ref());
        let findings: Vec<Finding> = document.member("findings").unwrap_or_default();
        let model: Value = document.member("model").unwrap_or_default();
        let no_heartbeat = || {
            findings
                .iter()
                .any(|finding| finding.code == FindingCode::NoHeartbeat.name())
        };
        let local = stored.created_at.on_clocks_in(&self.time_zone);
        let text = |text: Option<&str>| inert(text.unwrap_or_default());
        [
            stored.id.to_string(),
            stored.created_at.to_string(),
            shown(local.map(|time| time.strftime("%Y-%m-%d %H:%M:%S"))),
            text(stored.recorded_at.as_deref()),
            text(stored.reference.as_deref()),
            text(stored.site.as_deref()),
            text(stored.device.as_deref()),
            text(stored.subject.as_deref()),
            document
                .member("check_patient")
                .unwrap_or_else(no_heartbeat)
                .to_string(),
            shown(document.member::<String>("verdict")),
            shown(document.member::<String>("action")),
            self.decimal(document.member("score")),
            self.decimal(document.member("heart_rate_bpm")),
            distinct(findings.iter().map(|finding| &finding.code)),
            distinct(
                findings
                    .iter()
                    .map(|finding| finding.cause.as_ref().unwrap_or(&finding.code)),
            ),
            distinct(findings.iter().flat_map(|finding| &finding.electrodes)),
            text(model["name"].as_str()),
            text(model["version"].as_str()),
            stored.has_waveform.to_string(),
            shown(review.map(|review| review.verdict.name())),
            shown(review.map(|review| review.reviewed_at)),
            text(review.and_then(|review| review.reviewer.as_deref())),
            text(review.and_then(|review| review.note.as_deref())),
        ]
    }

    fn decimal(&self, number: Option<f64>) -> String {
        match self.delimiter {
            Delimiter::Comma => shown(number),
            Delimiter::Semicolon => shown(number).replace('.', ","),
        }
    }
}

fn shown(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn distinct<'a>(names: impl Iterator<Item = &'a String>) -> String {
    let mut names: Vec<_> = names.map(String::as_str).collect();
    names.sort_unstable();
    names.dedup();
    names.join(" ")
}

/// `text` with an apostrophe wherever a formula could start. That is not only at its start: a
/// spreadsheet that expects another delimiter ignores the quotes, and splits inside it.
fn inert(text: &str) -> String {
    let mut cell = String::new();
    for part in text.split_inclusive([',', ';', '\t', '\r', '\n']) {
        let is_padding = |character: char| character.is_whitespace() || character == '"';
        let is_first = cell.is_empty();
        let rest = if is_first { text } else { part };
        if rest
            .trim_start_matches(is_padding)
            .starts_with(FORMULA_STARTS)
        {
            cell.push('\'');
        }
        cell.push_str(part);
    }
    cell
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_part_of_a_text_can_start_a_formula() {
        for (text, cell) in [
            ("=A1", "'=A1"),
            ("\u{a0}＋1", "'\u{a0}＋1"),
            ("\t@x", "'\t'@x"),
            ("a;\"=b\",-c\r\n+d", "a;'\"=b\",'-c\r\n'+d"),
            ("ward 3-b, bed=2", "ward 3-b, bed=2"),
        ] {
            assert_eq!(inert(text), cell);
        }
    }
}
