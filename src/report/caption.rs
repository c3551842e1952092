//! The head of the sheet: the patient, what to do, the main figures, and the numbered advice.

use std::fmt::{self, Display, Formatter};

use super::markup::{AMBER, GREEN, MUTED, RED, colour, is_about_patient, width_mm, wrap};
use super::paper::{GRID_LEFT, GRID_RIGHT, MARGIN};
use crate::gate::{Action, Assessment, Severity};
use crate::language::{Argument, Sentence, Wording};
use crate::xml::Text;

const ALARM_HEIGHT: f64 = 15.0;
const ADVICE_TOP: f64 = 19.0;
const ADVICE_FONT: f64 = 3.6;
const LINE_HEIGHT: f64 = 5.0;
const EXCLAMATION_MARK: &str = "M0-2v2.2m0 1.8v.01";

/// Assessments that were stored before `check_patient` existed have only the finding.
pub(super) fn calls_for_patient(assessment: &Assessment) -> bool {
    assessment.check_patient || assessment.findings.iter().any(is_about_patient)
}

pub(super) struct Caption<'a> {
    assessment: &'a Assessment,
    wording: &'a Wording,
    /// Each finding's label, such as `1. Fix`, and the lines of its advice.
    advice: Vec<(String, Vec<String>)>,
    /// Where those lines start: past the widest label.
    indent: f64,
}

impl<'a> Caption<'a> {
    pub fn new(assessment: &'a Assessment, wording: &'a Wording) -> Self {
        let labels = (1..).zip(&assessment.findings).map(|(number, finding)| {
            let label = match finding.severity {
                _ if is_about_patient(finding) => Sentence::new("plot-patient"),
                Severity::Blocking => Sentence::new("plot-fix"),
                Severity::Warning => Sentence::new("plot-note"),
            };
            wording.say(&label.with("number", number))
        });
        let labels: Vec<_> = labels.collect();
        let ends = (labels.iter()).map(|label| MARGIN + width_mm(label, ADVICE_FONT) + 2.0);
        let indent = ends.fold(GRID_LEFT, f64::max).ceil();
        let lines = (assessment.findings.iter())
            .map(|finding| wrap(&finding.advice, ADVICE_FONT, GRID_RIGHT - indent));
        Self {
            assessment,
            wording,
            advice: labels.into_iter().zip(lines).collect(),
            indent,
        }
    }

    /// A multiple of 5 mm.
    pub fn height(&self) -> f64 {
        let lines: usize = self.advice.iter().map(|(_, it)| it.len().max(1)).sum();
        let gap = if lines > 0 { 5.0 } else { 0.0 };
        self.alarm_height() + 15.0 + lines as f64 * LINE_HEIGHT + gap
    }

    fn alarm_height(&self) -> f64 {
        if calls_for_patient(self.assessment) {
            ALARM_HEIGHT
        } else {
            0.0
        }
    }

    fn alarm(&self, out: &mut Formatter<'_>) -> fmt::Result {
        writeln!(
            out,
            r#"<g id="check-patient"><rect x="{MARGIN}" y="3" width="{width}" height="13" rx="2" fill="{RED}"/>{symbol}
<text x="{GRID_LEFT}" y="12" font-size="7" font-weight="bold" fill="white">{words}</text></g>"#,
            width = GRID_RIGHT - MARGIN,
            symbol = symbol((MARGIN + 7.0, 9.5), "white", EXCLAMATION_MARK, RED),
            words = Text(&self.wording.say(&Sentence::new("check-patient"))),
        )
    }

    fn headline(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Assessment {
            action, verdict, ..
        } = self.assessment;
        let (colour, path) = match action {
            Action::Accept => (GREEN, "M-2 0l1.4 1.6 2.6-3.2"),
            Action::Review => (AMBER, EXCLAMATION_MARK),
            Action::Retake => (RED, "M-1.6-1.6l3.2 3.2m0-3.2l-3.2 3.2"),
        };
        let say = |id: String| self.wording.say(&Sentence::new(id));
        writeln!(
            out,
            r#"{symbol}
<text x="{GRID_LEFT}" y="10.5" font-size="6" font-weight="bold" fill="{colour}">{action} <tspan dx="1" font-size="4" font-weight="normal">{verdict}</tspan></text>"#,
            symbol = symbol((MARGIN + 4.0, 8.4), colour, path, "white"),
            action = Text(&say(format!("action-{}", action.name()))),
            verdict = Text(&say(format!("plot-{}", verdict.name()))),
        )
    }

    fn figures(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Assessment {
            score,
            heart_rate_bpm,
            recording,
            model,
            ..
        } = self.assessment;
        let signal = Sentence::new("plot-signal")
            .with("duration", Argument::fixed(recording.duration_s, 1))
            .with("rate", Argument::fixed(recording.sample_rate_hz, 0));
        let model = Sentence::new("plot-model")
            .with("name", model.name.chars().take(32).collect::<String>())
            .with("version", model.version.as_str());
        let figures = [
            Some(Sentence::new("plot-score").with("score", Argument::fixed(*score, 2))),
            heart_rate_bpm.map(|rate| Sentence::new("beats-a-minute").with("rate", rate)),
            Some(signal),
            Some(model),
        ];
        let figures = figures.iter().flatten().map(|it| self.wording.say(it));
        writeln!(
            out,
            r#"<text x="{GRID_RIGHT}" y="10.5" text-anchor="end" fill="{MUTED}">{}</text>"#,
            Text(&figures.collect::<Vec<_>>().join(" · "))
        )
    }

    fn advice(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut y = ADVICE_TOP;
        for (finding, (label, lines)) in self.assessment.findings.iter().zip(&self.advice) {
            writeln!(
                out,
                r#"<text x="{MARGIN}" y="{y}" font-size="{ADVICE_FONT}" font-weight="bold" fill="{}">{}</text>"#,
                colour(finding),
                Text(label),
            )?;
            for (index, line) in lines.iter().enumerate() {
                let (x, y, line) = (self.indent, y + index as f64 * LINE_HEIGHT, Text(line));
                writeln!(
                    out,
                    r#"<text x="{x}" y="{y}" font-size="{ADVICE_FONT}">{line}</text>"#
                )?;
            }
            y += lines.len().max(1) as f64 * LINE_HEIGHT;
        }
        Ok(())
    }
}

impl Display for Caption<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if calls_for_patient(self.assessment) {
            self.alarm(out)?;
        }
        writeln!(
            out,
            r#"<g transform="translate(0 {})">"#,
            self.alarm_height()
        )?;
        self.headline(out)?;
        self.figures(out)?;
        self.advice(out)?;
        writeln!(out, "</g>")
    }
}

/// A disc with a tick, a cross or an exclamation mark, so that no state rests on colour.
fn symbol((x, y): (f64, f64), disc: &str, path: &str, ink: &str) -> String {
    format!(
        r#"<g transform="translate({x} {y})"><circle r="4" fill="{disc}"/><path d="{path}" fill="none" stroke="{ink}" stroke-width=".9" stroke-linecap="round" stroke-linejoin="round"/></g>"#
    )
}
