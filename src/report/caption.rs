//! The head of the sheet: what to do, the main figures, and the numbered advice.

use std::fmt::{self, Display, Formatter};

use super::markup::{AMBER, GREEN, MUTED, RED, Text, colour, wrap};
use super::paper::{GRID_LEFT, GRID_RIGHT, MARGIN};
use crate::gate::{Action, Assessment, Severity};

const ADVICE_TOP: f64 = 19.0;
const LINE_HEIGHT: f64 = 5.0;
const LINE_CHARACTERS: usize = 140;

pub(super) struct Caption<'a> {
    assessment: &'a Assessment,
    /// The lines of each finding's advice.
    advice: Vec<Vec<String>>,
}

impl<'a> Caption<'a> {
    pub fn new(assessment: &'a Assessment) -> Self {
        let advice = (assessment.findings.iter())
            .map(|finding| wrap(&finding.advice, LINE_CHARACTERS))
            .collect();
        Self { assessment, advice }
    }

    pub fn height(&self) -> f64 {
        let lines: usize = self.advice.iter().map(|lines| lines.len().max(1)).sum();
        15.0 + lines as f64 * LINE_HEIGHT + if lines > 0 { 5.0 } else { 0.0 }
    }

    fn headline(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let (words, colour, symbol) = match self.assessment.action {
            Action::Accept => ("Good to send", GREEN, "M-2 0l1.4 1.6 2.6-3.2"),
            Action::Review => ("Check before sending", AMBER, "M0-2v2.2m0 1.8v.01"),
            Action::Retake => ("Record again", RED, "M-1.6-1.6l3.2 3.2m0-3.2l-3.2 3.2"),
        };
        writeln!(
            out,
            r#"<g transform="translate({x} 8.4)"><circle r="4" fill="{colour}"/><path d="{symbol}" fill="none" stroke="white" stroke-width=".9" stroke-linecap="round" stroke-linejoin="round"/></g>
<text x="{GRID_LEFT}" y="10.5" font-size="6" font-weight="bold" fill="{colour}">{words} <tspan dx="1" font-size="4" font-weight="normal">{verdict}</tspan></text>"#,
            x = MARGIN + 4.0,
            verdict = self.assessment.verdict.name(),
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
        write!(
            out,
            r#"<text x="{GRID_RIGHT}" y="10.5" text-anchor="end" fill="{MUTED}">score {score:.2} · "#
        )?;
        if let Some(rate) = heart_rate_bpm {
            write!(out, "{rate} bpm · ")?;
        }
        let name: String = model.name.chars().take(32).collect();
        writeln!(
            out,
            "{:.1} s at {:.0} Hz · model {} {}</text>",
            recording.duration_s,
            recording.sample_rate_hz,
            Text(&name),
            Text(&model.version),
        )
    }
}

impl Display for Caption<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.headline(out)?;
        self.figures(out)?;
        let mut y = ADVICE_TOP;
        for (number, (finding, lines)) in
            (1..).zip(self.assessment.findings.iter().zip(&self.advice))
        {
            let label = match finding.severity {
                Severity::Blocking => "Fix",
                Severity::Warning => "Note",
            };
            writeln!(
                out,
                r#"<text x="{MARGIN}" y="{y}" font-size="3.6" font-weight="bold" fill="{}">{number}. {label}</text>"#,
                colour(finding.severity)
            )?;
            for (index, line) in lines.iter().enumerate() {
                let (y, line) = (y + index as f64 * LINE_HEIGHT, Text(line));
                writeln!(
                    out,
                    r#"<text x="{GRID_LEFT}" y="{y}" font-size="3.6">{line}</text>"#
                )?;
            }
            y += lines.len().max(1) as f64 * LINE_HEIGHT;
        }
        Ok(())
    }
}
