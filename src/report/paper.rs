//! The sheet of ECG paper: its measures in millimetres, its grid and its time axis.

use std::fmt::{self, Display, Formatter};

use super::markup::{AMBER, MUTED, RED};
use crate::gate::Span;
use crate::language::{Sentence, Wording};
use crate::recording::Lead;
use crate::xml::Text;

pub(super) const MM_PER_S: f64 = 25.0;
pub(super) const MM_PER_MV: f64 = 10.0;
pub(super) const SECONDS: f64 = 10.0;
pub(super) const LANE_HEIGHT: f64 = 20.0;
pub(super) const MARGIN: f64 = 5.0;
/// Where the grid starts. The leads' names stand to its left.
pub(super) const GRID_LEFT: f64 = 20.0;
/// Where the traces start. The calibration pulses stand to their left.
pub(super) const TRACE_LEFT: f64 = GRID_LEFT + 10.0;
pub(super) const GRID_RIGHT: f64 = TRACE_LEFT + SECONDS * MM_PER_S;
pub(super) const SHEET_WIDTH: f64 = GRID_RIGHT + MARGIN;
/// Spare grid above the first lane and below the last, for tall beats.
const HEADROOM: f64 = 5.0;
const GRID_HEIGHT: f64 = Lead::ALL.len() as f64 * LANE_HEIGHT + 2.0 * HEADROOM;

pub(super) struct Paper<'a> {
    /// The upper edge of the grid: a multiple of 5, so that it falls on a bold line.
    pub top: f64,
    /// The stretch of the recording that is drawn.
    pub span: Span,
    pub wording: &'a Wording,
}

impl Paper<'_> {
    pub fn bottom(&self) -> f64 {
        self.top + GRID_HEIGHT
    }

    pub fn sheet_height(&self) -> f64 {
        self.bottom() + 15.0
    }

    pub fn lane_top(&self, lead: Lead) -> f64 {
        self.top + HEADROOM + lead.index() as f64 * LANE_HEIGHT
    }

    /// Where a time of the recording falls, or the nearer end of the paper.
    pub fn x(&self, time_s: f64) -> f64 {
        let seconds = time_s.min(self.span.end_s) - self.span.start_s;
        TRACE_LEFT + seconds.clamp(0.0, SECONDS) * MM_PER_S
    }

    /// Lines rather than a pattern, which printers and scaled screens turn into a blur.
    fn grid(&self, out: &mut Formatter<'_>, step: usize, style: &str) -> fmt::Result {
        let (top, width) = (self.top, GRID_RIGHT - GRID_LEFT);
        write!(out, r#"<path {style} d=""#)?;
        for x in (GRID_LEFT as usize..=GRID_RIGHT as usize).step_by(step) {
            write!(out, "M{x} {top}v{GRID_HEIGHT}")?;
        }
        for y in (top as usize..=self.bottom() as usize).step_by(step) {
            write!(out, "M{GRID_LEFT} {y}h{width}")?;
        }
        writeln!(out, r#""/>"#)
    }

    fn time_axis(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let y = self.bottom() + 4.5;
        write!(out, r#"<g fill="{MUTED}" text-anchor="middle">"#)?;
        let whole_seconds = self.span.start_s.ceil() as usize..=self.span.end_s as usize;
        for second in whole_seconds.take(SECONDS as usize + 1) {
            let x = self.x(second as f64);
            write!(out, r#"<text x="{x:.1}" y="{y}">{second} s</text>"#)?;
        }
        writeln!(out, "</g>")
    }
}

impl Display for Paper<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "<defs>")?;
        for (id, colour, gap) in [("blocking", RED, 3.0), ("warning", AMBER, 6.0)] {
            write!(
                out,
                r#"<pattern id="{id}" width="{gap}" height="9" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M1 0v9" stroke="{colour}" stroke-width=".5" opacity=".28"/></pattern>"#
            )?;
        }
        writeln!(out, "</defs>")?;
        self.grid(out, 1, r##"stroke="#f9dcd9" stroke-width=".1""##)?;
        self.grid(out, 5, r##"stroke="#eeaca6" stroke-width=".18""##)?;
        self.time_axis(out)?;
        let y = self.bottom() + 11.0;
        let scale = Sentence::new("plot-scale")
            .with("speed", MM_PER_S)
            .with("gain", MM_PER_MV);
        writeln!(
            out,
            r#"<text x="{GRID_LEFT}" y="{y}" fill="{MUTED}">{}</text>
<text x="{GRID_RIGHT}" y="{y}" fill="{MUTED}" text-anchor="end">{}</text>"#,
            Text(&self.wording.say(&scale)),
            Text(&self.wording.say(&Sentence::new("plot-no-diagnosis"))),
        )
    }
}
