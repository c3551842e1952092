//! The drawn ECG: one SVG in millimetres, with no script, style sheet or outside reference, so
//! that it shows under any content security policy.

mod caption;
mod lane;
mod markup;
mod paper;
#[cfg(test)]
mod tests;
mod trace;

use std::fmt::{self, Display, Formatter};

use crate::gate::Assessment;
use crate::recording::{Lead, Recording};
use caption::Caption;
use lane::Lane;
use markup::{INK, Text};
use paper::Paper;

/// Draws the judged window of `recording` on ECG paper, with the verdict, faults and advice.
///
/// `recording` may be the whole recording or the window alone.
pub(crate) fn svg(recording: &Recording, assessment: &Assessment) -> String {
    Plot {
        recording,
        assessment,
    }
    .to_string()
}

struct Plot<'a> {
    recording: &'a Recording,
    assessment: &'a Assessment,
}

impl Plot<'_> {
    /// The samples of the judged window, moved to lie within the recording.
    fn window_samples(&self) -> std::ops::Range<usize> {
        let window = self.assessment.recording.window;
        let samples = |seconds: f64| (seconds * self.recording.sample_rate_hz()).round() as usize;
        let available = self.recording.sample_count();
        let count = samples((window.end_s - window.start_s).min(paper::SECONDS)).min(available);
        let start = samples(window.start_s).min(available - count);
        start..start + count
    }
}

impl Display for Plot<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let caption = Caption::new(self.assessment);
        let paper = Paper {
            top: caption.height(),
            window: self.assessment.recording.window,
        };
        let (width, height) = (paper::SHEET_WIDTH, paper.sheet_height());
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" role="img" font-family="Helvetica,Arial,sans-serif" font-size="3.2" text-rendering="geometricPrecision" fill="{INK}">
<title>ECG quality: {verdict}</title>
<rect width="{width}" height="{height}" fill="white"/>"#,
            verdict = Text(self.assessment.verdict.name()),
        )?;
        // `plot.svg#paper` shows the sheet without its caption.
        let top = paper.top - 1.0;
        writeln!(
            out,
            r#"<view id="paper" viewBox="0 {top} {width} {}"/>"#,
            height - top
        )?;
        write!(out, "{caption}{paper}")?;
        let window = self.window_samples();
        for lead in Lead::ALL {
            let samples_mv = self.recording.recorded_or_derived(lead, window.clone());
            let lane = Lane {
                lead,
                samples_mv: samples_mv.as_deref(),
                sample_rate_hz: self.recording.sample_rate_hz(),
                assessment: self.assessment,
                paper: &paper,
            };
            write!(out, "{lane}")?;
        }
        writeln!(out, "</svg>")
    }
}
