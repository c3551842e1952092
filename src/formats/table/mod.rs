//! Tables as people save them: CSV, TSV, columns of text, and xlsx.
//!
//! Both sources become a [`Grid`] of cells. [`Layout`] finds the samples in it, and each column is
//! then a signal, a time axis, or text.

mod cell;
mod delimited;
mod grid;
mod layout;
mod metadata;
mod time;
mod workbook;

use super::{Channel, Decoded, ErrorKind, Hints, ReadError, lead_names, limits};
use crate::language::Sentence;
use crate::recording::Unit;
use cell::{Kind, Notation};
use grid::Grid;
use layout::Layout;
use metadata::Metadata;
use time::Axis;

/// How many cells of a column are looked at to tell what it holds.
const PROBED_CELLS: usize = 32;
/// Rows of bare separators are spacing, unless runs longer than the first add up to over the second.
const MAX_SPACING_RUN: usize = 2;
const MAX_SPACING_ROWS: usize = 10;

pub(super) fn decode_text(text: &str, hints: &Hints) -> Result<Decoded, ReadError> {
    let grid = delimited::split(text)?;
    decode("csv", &grid, hints).map_err(|error| match error.kind() {
        ErrorKind::Malformed if grid.row_count() == 1 => ReadError::malformed(format!(
            "{error}. The table has no line ends; with curl, send it by --data-binary, not -d"
        )),
        _ => error,
    })
}

pub(super) fn decode_workbook(bytes: &[u8], hints: &Hints) -> Result<Decoded, ReadError> {
    let (grid, note) = workbook::fullest_sheet(bytes)?;
    let mut decoded = decode("xlsx", &grid, hints)?;
    decoded.assumptions.extend(note.map(Sentence::from));
    Ok(decoded)
}

fn decode(format: &'static str, grid: &Grid, hints: &Hints) -> Result<Decoded, ReadError> {
    let transposed = layout::transpose_if_needed(grid)?;
    let layout = Layout::find(transposed.as_ref().map_or(grid, |(grid, _)| grid))?;
    let title_rows = (transposed.as_ref()).map_or(layout.body.start, |&(_, first)| first);
    let is_title = |index: &usize| transposed.is_some() || Some(*index) != layout.header;
    let titles = (0..title_rows.min(limits::MAX_TITLE_ROWS)).filter(is_title);
    let metadata = Metadata::read(titles.map(|index| grid.row(index)));

    let mut table = Table::default();
    table.read_columns(&layout, hints)?;
    if hints.unit.is_none() && hints.gain.is_none() {
        table.settle_units(&metadata)?;
    }
    if table.axes.is_empty() {
        table.restore_lost_rows(&layout)?;
    }
    for axis in &table.axes {
        axis.check_direction(&layout)?;
    }
    let sample_rate_hz = match hints.sample_rate_hz {
        Some(_) => None,
        None => table.sample_rate_hz(&layout, &metadata)?,
    };
    let jump = table.axes.iter().find_map(|axis| axis.jump(&layout));
    table.assumptions.extend(jump);
    Ok(Decoded {
        assumptions: table.assumptions.into_iter().map(Sentence::from).collect(),
        ..Decoded::new(format, sample_rate_hz, table.channels)
    })
}

#[derive(Default)]
struct Table {
    channels: Vec<Channel>,
    axes: Vec<Axis>,
    assumptions: Vec<String>,
}

impl Table {
    fn read_columns(&mut self, layout: &Layout<'_>, hints: &Hints) -> Result<(), ReadError> {
        limits::check_cells(layout.labels.len() * layout.body.len())?;
        let cells = |column: usize| layout.rows().map(move |row| row.cell(column));
        let leads: Vec<_> = (layout.labels.iter().map(|label| lead_names::parse(label))).collect();
        let is_named = hints.leads.is_none() && leads.iter().any(Option::is_some);

        let mut signals = Vec::new();
        for (column, lead) in leads.iter().enumerate() {
            match lead.map_or_else(|| commonest_kind(cells(column)), |_| Kind::Number) {
                Kind::Text => {}
                Kind::Clock => {
                    let seconds =
                        cells(column).map(|cell| cell::clock_seconds(cell).unwrap_or(f64::NAN));
                    self.axes.push(Axis::clock(column, seconds.collect()));
                }
                _ if lead.is_some() => signals.push(column),
                _ => {
                    let (notation, _) = Notation::detect(cells(column));
                    let values =
                        cells(column).map(|cell| notation.number(cell).unwrap_or(f64::NAN));
                    match Axis::recognise(layout, column, values.collect()) {
                        Some(axis) => {
                            // Text among the times marks a row that is no sample, such as a total.
                            read_samples(layout, column, notation)?;
                            self.axes.push(axis);
                        }
                        None => signals.push(column),
                    }
                }
            }
        }

        let is_used = |column: usize| leads[column].is_some() || !is_named;
        let used = signals.iter().copied().filter(|&column| is_used(column));
        let (notation, has_thousands) = Notation::detect(used.flat_map(cells));
        if has_thousands {
            let note = "Points or commas before three digits were taken as thousands separators.";
            self.assumptions.push(note.to_owned());
        }
        for column in signals {
            let label = layout.labels[column];
            let samples = match read_samples(layout, column, notation) {
                Err(_) if !is_used(column) => continue,
                samples => samples?,
            };
            let unit = metadata::unit_of_label(label)
                .or_else(|| layout.captions(column).find_map(metadata::unit_of_cell));
            let channel = Channel::labelled(label, samples, unit.map(Unit::per_mv));
            self.channels.push(channel);
        }
        Ok(())
    }

    /// A column's own unit comes first, then the table's. A gain applies to whole numbers only:
    /// beside fractions, it describes the device and has been applied already.
    fn settle_units(&mut self, metadata: &Metadata) -> Result<(), ReadError> {
        let mut samples = self.channels.iter().flat_map(|channel| &channel.samples);
        let are_counts = samples.all(|sample| sample.is_nan() || sample.fract() == 0.0);
        let table_unit = metadata.unit.map(Unit::per_mv);
        for channel in &mut self.channels {
            let unit = channel.units_per_mv.or(table_unit);
            channel.units_per_mv = match (unit, metadata.counts_per_mv.filter(|_| are_counts)) {
                // Whole millivolts cannot draw an ECG, but whole microvolts can.
                (Some(unit), Some(gain)) if unit > 1.0 && unit != gain => {
                    Some(channel.units_per_mv.ok_or_else(counts_or_microvolts)?)
                }
                (unit, gain) => gain.or(unit),
            };
        }
        Ok(())
    }

    /// Programs write an instant that every lead lost as a row of bare separators.
    fn restore_lost_rows(&mut self, layout: &Layout<'_>) -> Result<(), ReadError> {
        let blanks = layout.rows().map(|row| row.blanks_before());
        let is_loss = |&(index, count): &(usize, usize)| index > 0 && count > MAX_SPACING_RUN;
        let gaps: Vec<_> = blanks.clone().enumerate().filter(is_loss).collect();
        let in_runs: usize = gaps.iter().map(|(_, count)| count).sum();
        let lost = if in_runs > MAX_SPACING_ROWS {
            in_runs
        } else {
            0
        };
        // Those at either end cannot be told from a spreadsheet's padding.
        let skipped = blanks.sum::<usize>() + layout.grid.trailing_blanks() - lost;
        if skipped > MAX_SPACING_ROWS {
            self.assumptions.push(format!(
                "{skipped} rows of empty cells were skipped; write NaN if they are lost samples."
            ));
        }
        if lost == 0 {
            return Ok(());
        }
        limits::check_samples((layout.body.len() + lost) * self.channels.len())?;
        for channel in &mut self.channels {
            let (mut restored, mut copied) = (Vec::new(), 0);
            for &(index, count) in &gaps {
                restored.extend(&channel.samples[copied..index]);
                restored.resize(restored.len() + count, f64::NAN);
                copied = index;
            }
            restored.extend(&channel.samples[copied..]);
            channel.samples = restored;
        }
        let note = format!("{lost} rows of empty cells were taken as lost samples.");
        self.assumptions.push(note);
        Ok(())
    }

    fn sample_rate_hz(
        &mut self,
        layout: &Layout<'_>,
        metadata: &Metadata,
    ) -> Result<Option<f64>, ReadError> {
        let stated = metadata.sample_rate_hz.or(metadata.bare_frequency_hz);
        let mut outcomes: Vec<_> = (self.axes.iter())
            .filter_map(|axis| axis.sample_rate_hz(layout).transpose())
            .collect();
        outcomes.sort_by_key(Result::is_err);
        let Some((timed, note)) = outcomes.into_iter().next().transpose()? else {
            if let (None, Some(hz)) = (metadata.sample_rate_hz, stated) {
                let note = format!("The {hz} Hz above the table was taken as the sampling rate.");
                self.assumptions.push(note);
            }
            return Ok(stated);
        };
        match stated {
            Some(stated) if (timed / stated - 1.0).abs() > 0.01 => Err(ReadError::new(
                ErrorKind::MissingSampleRate,
                format!(
                    "the table states a sampling rate that differs from the {timed:.1} Hz of its \
                     time column; add the parameter `sample_rate_hz` (--sample-rate-hz)"
                ),
            )),
            Some(_) => Ok(stated),
            None => {
                self.assumptions.extend(note);
                Ok(Some(timed))
            }
        }
    }
}

/// Whether a column holds numbers, times of day or text, by the first cells that hold anything.
fn commonest_kind<'a>(cells: impl Iterator<Item = &'a str>) -> Kind {
    let filled = cells.filter(|cell| !cell::is_missing(cell));
    let kinds: Vec<_> = filled.take(PROBED_CELLS).map(Kind::of).collect();
    let count = |kind: &Kind| kinds.iter().filter(|found| *found == kind).count();
    let commonest = [Kind::Text, Kind::Clock, Kind::Number]
        .into_iter()
        .max_by_key(count);
    commonest.unwrap_or(Kind::Number)
}

fn read_samples(
    layout: &Layout<'_>,
    column: usize,
    notation: Notation,
) -> Result<Vec<f64>, ReadError> {
    let mut samples = Vec::with_capacity(layout.body.len());
    for row in layout.rows() {
        let cell = row.cell(column);
        samples.push(match notation.number(cell) {
            Some(sample) if sample.is_finite() => sample,
            None if cell::is_missing(cell) => f64::NAN,
            _ => return Err(bad_cell(cell, &row.place(column), layout.labels[column])),
        });
    }
    Ok(samples)
}

fn bad_cell(cell: &str, place: &str, label: &str) -> ReadError {
    let lead = lead_names::parse(label).map(|lead| format!(" (lead {lead})"));
    let fault = match Kind::of(cell) {
        Kind::Number if cell.contains(['.', ',']) => "has another decimal mark than the rest",
        Kind::Number => "is not a finite number",
        _ => "is not a number",
    };
    ReadError::malformed(format!(
        "the cell in {place}{} {fault}; correct it, or leave it empty if the sample was lost",
        lead.unwrap_or_default()
    ))
}

fn counts_or_microvolts() -> ReadError {
    ReadError::new(
        ErrorKind::MissingUnit,
        "the table states both a unit and a gain, so its values may be microvolts or counts; add \
         the parameter `unit` (--unit) or `gain` (--gain)",
    )
}
