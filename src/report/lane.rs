//! One lead's row: its name, calibration pulse, trace and faults.

use std::fmt::{self, Display, Formatter};

use super::markup::{INK, MUTED, RED, colour};
use super::paper::{GRID_LEFT, LANE_HEIGHT, MARGIN, MM_PER_MV, Paper, TRACE_LEFT};
use super::trace::Trace;
use crate::gate::{Assessment, Finding, Severity};
use crate::recording::Lead;

/// How far from its lane's middle a readable lead may go, in mm. Tall beats cross into the next
/// lane as they do on a cart's printout; an unusable lead keeps to its own.
const READABLE_REACH: f64 = 25.0;

pub(super) struct Lane<'a> {
    pub lead: Lead,
    /// The window's samples, if the lead was recorded or can be derived.
    pub samples_mv: Option<&'a [f64]>,
    pub sample_rate_hz: f64,
    pub assessment: &'a Assessment,
    pub paper: &'a Paper,
}

impl Lane<'_> {
    fn top(&self) -> f64 {
        self.paper.lane_top(self.lead)
    }

    fn middle(&self) -> f64 {
        self.top() + LANE_HEIGHT / 2.0
    }

    /// The findings that name this lead, with their numbers in the caption.
    fn findings(&self) -> impl Iterator<Item = (usize, &Finding)> {
        (1..)
            .zip(&self.assessment.findings)
            .filter(|(_, finding)| finding.leads.contains(&self.lead))
    }

    fn hatching(&self, out: &mut Formatter<'_>, finding: &Finding) -> fmt::Result {
        let (pattern, dashes) = match finding.severity {
            Severity::Blocking => ("blocking", "none"),
            Severity::Warning => ("warning", "1.5 1"),
        };
        let spans = match finding.spans.as_slice() {
            [] => std::slice::from_ref(&self.paper.window),
            spans => spans,
        };
        for span in spans {
            let (left, right) = (self.paper.x(span.start_s), self.paper.x(span.end_s));
            if right > left {
                writeln!(
                    out,
                    r#"<rect class="fault" x="{left:.1}" y="{y}" width="{width:.1}" height="{height}" fill="url(#{pattern})" stroke="{colour}" stroke-width=".35" stroke-dasharray="{dashes}"/>"#,
                    y = self.top() + 0.5,
                    width = right - left,
                    height = LANE_HEIGHT - 1.0,
                    colour = colour(finding.severity),
                )?;
            }
        }
        Ok(())
    }

    /// Names the faults in words, on a white halo that keeps them legible over any trace.
    fn fault_names(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.findings().next().is_none() {
            return Ok(());
        }
        write!(
            out,
            r#"<text x="{}" y="{}" font-weight="bold" stroke="white" stroke-width="1.2" stroke-linejoin="round" paint-order="stroke">"#,
            TRACE_LEFT - 0.5,
            self.top() + 4.5,
        )?;
        for (number, finding) in self.findings() {
            write!(
                out,
                r#"<tspan dx="2" fill="{}">{number}. {}</tspan>"#,
                colour(finding.severity),
                finding.code.name().replace('_', " "),
            )?;
        }
        writeln!(out, "</text>")
    }

    /// Draws a calibration pulse of 1 mV and 0.2 s, then the signal. Says whether it all fitted.
    fn signal(
        &self,
        out: &mut Formatter<'_>,
        samples_mv: &[f64],
        usable: bool,
    ) -> Result<bool, fmt::Error> {
        let middle = self.middle();
        let reach = if usable {
            READABLE_REACH
        } else {
            LANE_HEIGHT / 2.0
        };
        let room = -reach.min(middle - self.paper.top)..=reach.min(self.paper.bottom() - middle);
        let trace = Trace::new(samples_mv, self.sample_rate_hz, room);
        writeln!(
            out,
            r#"<g fill="none" stroke="{INK}" stroke-linejoin="round" stroke-linecap="round"><path class="calibration" stroke-width=".25" d="M{x} {y}h2v-{MM_PER_MV}h5v{MM_PER_MV}h1.5"/>
<path class="trace" transform="translate({TRACE_LEFT} {middle}) scale({scale})" stroke-width="{stroke}" d="{trace}"/></g>"#,
            x = GRID_LEFT + 0.5,
            y = middle + MM_PER_MV / 2.0,
            scale = 1.0 / Trace::STEPS_PER_MM,
            stroke = 0.3 * Trace::STEPS_PER_MM,
        )?;
        Ok(trace.fits())
    }

    fn name(&self, out: &mut Formatter<'_>, usable: bool, notes: &[&str]) -> fmt::Result {
        let (name_colour, note_colour) = if usable { (INK, MUTED) } else { (RED, RED) };
        let mut y = self.middle() + 1.5 * (1.0 - notes.len() as f64);
        writeln!(
            out,
            r#"<text x="{MARGIN}" y="{y}" font-size="4.6" font-weight="bold" fill="{name_colour}">{}</text>"#,
            self.lead
        )?;
        for note in notes {
            y += 3.5;
            writeln!(
                out,
                r#"<text x="{MARGIN}" y="{y}" font-size="2.8" fill="{note_colour}">{note}</text>"#
            )?;
        }
        Ok(())
    }
}

impl Display for Lane<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let report = (self.assessment.leads.iter()).find(|report| report.name == self.lead);
        let usable = report.is_none_or(|report| report.usable);
        writeln!(out, r#"<g id="lead-{}">"#, self.lead)?;
        for (_, finding) in self.findings() {
            self.hatching(out, finding)?;
        }
        let fits = match self.samples_mv {
            Some(samples_mv) => self.signal(out, samples_mv, usable)?,
            None => true,
        };
        let notes = [
            (self.samples_mv.is_none(), "not sent"),
            (!usable, "unusable"),
            (report.is_some_and(|report| report.derived), "derived"),
            (!fits, "off scale"),
        ];
        let notes: Vec<_> = (notes.into_iter())
            .filter_map(|(applies, note)| applies.then_some(note))
            .collect();
        self.name(out, usable, &notes)?;
        self.fault_names(out)?;
        writeln!(out, "</g>")
    }
}
