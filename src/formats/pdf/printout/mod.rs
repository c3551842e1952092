//! Pages of strokes and letters to the leads that they draw.
//!
//! Each page becomes a [`Sheet`] of lines, labels and calibration pulses. `rows` says which label
//! each line belongs to, `scale` turns millimetres into seconds and mV, `sampling` makes samples of
//! the points, and `timeline` puts the rows of all pages together.

mod corners;
mod grid;
mod labels;
mod legend;
mod lines;
mod pulse;
mod rows;
mod sampling;
mod scale;
mod sheet;
mod strips;
mod timeline;
mod words;

use super::page::Page;
use super::refusal::Refusal;
use crate::formats::{Channel, Decoded, Hints, ReadError, limits};
use crate::language::Sentence;
use crate::recording::{Filters, Lead, Unit};
use labels::Naming;
use legend::Legend;
use sampling::Sampling;
use sheet::Sheet;
use strips::Strip;

const LOWEST_MAINS_HZ: f64 = 50.0;

pub(super) fn read(pages: Vec<Page>, hints: &Hints) -> Result<Decoded, ReadError> {
    let has_image = pages.iter().any(|page| page.has_image);
    let sheets: Vec<_> = ((1..).zip(pages))
        .map(|(number, page)| Sheet::new(number, page))
        .collect::<Result<_, _>>()?;
    if !sheets.iter().any(Sheet::has_traces) {
        return Err(if has_image {
            Refusal::Picture
        } else {
            Refusal::NoTraces
        }
        .into());
    }
    let (drawing, given) = match (Drawing::read(&sheets, None), &hints.leads) {
        (Err(Refusal::Unlabelled), Some(leads)) => (Drawing::read(&sheets, Some(leads))?, true),
        (drawing, _) => (drawing?, false),
    };
    let mut decoded = drawing.decode(&sheets)?;
    if let (true, Some(leads)) = (given, &hints.leads) {
        decoded.channels = in_order_of(leads, &decoded.channels);
    }
    let contradicts = (hints.sample_rate_hz).is_some_and(|hz| Some(hz) != decoded.sample_rate_hz)
        || hints.unit.is_some_and(|unit| unit != Unit::Millivolt)
        || hints.gain.is_some();
    if contradicts {
        return Err(Refusal::ScaleGiven.into());
    }
    Ok(decoded)
}

/// The strips of all the pages that could be read.
#[derive(Default)]
struct Drawing {
    strips: Vec<Strip>,
    /// The numbers of the pages with traces that could not be read.
    unread: Vec<usize>,
    notes: Vec<Sentence>,
}

impl Drawing {
    fn read(sheets: &[Sheet], given: Option<&[Option<Lead>]>) -> Result<Self, Refusal> {
        let whole = Legend::merged(sheets.iter().map(|sheet| &sheet.legend));
        let has_labels = sheets.iter().any(|sheet| !sheet.labels.is_empty());
        let mut naming = Naming::new(given);
        let (mut drawing, mut refusal) = (Self::default(), None);
        for sheet in sheets.iter().filter(|sheet| sheet.has_traces()) {
            match strips::read(sheet, &whole, &mut naming) {
                Ok(page) => {
                    drawing.strips.extend(page.strips);
                    for note in page.notes {
                        if !drawing.notes.contains(&note) {
                            drawing.notes.push(note);
                        }
                    }
                }
                // A cover may draw a logo or a chart.
                Err(_) if has_labels && !sheet.looks_like_an_ecg() => {
                    drawing.unread.push(sheet.number)
                }
                Err(cause) => {
                    refusal.get_or_insert(cause);
                    drawing.unread.push(sheet.number);
                }
            }
        }
        naming.finish()?;
        // A report may add pages of single beats or trends to a whole ECG.
        match refusal {
            Some(refusal) if !strips::is_complete(&drawing.strips) => Err(refusal),
            _ if drawing.strips.is_empty() => Err(Refusal::OnlyBeats),
            _ => Ok(drawing),
        }
    }

    fn decode(mut self, sheets: &[Sheet]) -> Result<Decoded, ReadError> {
        let sampling = Sampling::of(&self.strips);
        let seconds: f64 = self.strips.iter().map(|strip| strip.span_s().end).sum();
        limits::check_samples((seconds * sampling.rate_hz) as usize)?;
        let timeline = timeline::assemble(&self.strips, &self.unread, sampling.rate_hz, sheets)?;

        let used = sheets
            .iter()
            .filter(|sheet| timeline.pages.contains(&sheet.number));
        let filters = Legend::merged(used.map(|sheet| &sheet.legend)).filters;
        if sheets.iter().all(|sheet| sheet.pulses.is_empty()) {
            self.notes.push(Sentence::new("pdf-no-pulse"));
        }
        self.unread.extend(timeline.other_pages);
        self.unread.sort_unstable();
        self.unread.dedup();
        if !self.unread.is_empty() {
            let pages: Vec<_> = self.unread.iter().map(usize::to_string).collect();
            self.notes
                .push(Sentence::new("pdf-pages-left-out").with("pages", pages));
        }
        Ok(Decoded {
            assumptions: unseen(sampling.points_per_s, filters)
                .chain(self.notes)
                .collect(),
            filters,
            printed_points_per_s: Some(sampling.points_per_s),
            ..Decoded::new("pdf", Some(sampling.rate_hz), timeline.channels)
        })
    }
}

/// Notes on what the printout cannot show.
fn unseen(points_per_s: f64, filters: Filters) -> impl Iterator<Item = Sentence> {
    let read = Sentence::new("pdf-read").with("points", points_per_s.round());
    let hidden = match filters.low_pass_hz {
        _ if points_per_s <= 2.0 * LOWEST_MAINS_HZ => Some(Sentence::new("pdf-too-coarse")),
        Some(hz) if hz < LOWEST_MAINS_HZ => Some(Sentence::new("pdf-filtered").with("hz", hz)),
        _ => None,
    };
    [read].into_iter().chain(hidden)
}

/// A channel for each of the caller's `leads`, empty for one that is skipped.
fn in_order_of(leads: &[Option<Lead>], channels: &[Channel]) -> Vec<Channel> {
    let channel = |&lead: &Option<Lead>| {
        let found = channels.iter().find(|c| lead.is_some() && c.lead == lead);
        (found.cloned()).unwrap_or_else(|| Channel::labelled("", Vec::new(), Some(1.0)))
    };
    leads.iter().map(channel).collect()
}
