//! Each column of a table as a signal, a time axis, or text.

use super::cell::{self, Kind, Marks, Notation, UNCOMPUTED};
use super::grid::Row;
use super::layout::Layout;
use super::metadata;
use super::time::Axis;
use crate::formats::{Channel, Hints, ReadError, lead_names, limits};
use crate::language::Sentence;
use crate::recording::Lead;

/// How many cells of a column are looked at to tell what it holds.
const PROBED_CELLS: usize = 32;

pub(super) struct Columns {
    /// With the unit that each column states for itself.
    pub channels: Vec<Channel>,
    pub axes: Vec<Axis>,
    pub marks: Marks,
    pub notes: Vec<Sentence>,
}

impl Columns {
    pub fn read(layout: &Layout<'_>, hints: &Hints) -> Result<Self, ReadError> {
        limits::check_cells(layout.labels.len() * layout.body.len())?;
        let leads: Vec<_> = (layout.labels.iter().map(|label| lead_names::parse(label))).collect();
        let is_named = hints.leads.is_none() && leads.iter().any(Option::is_some);
        let is_used = |column: usize| leads[column].is_some() || !is_named;
        let (mut signals, axes) = sort(layout, &leads)?;

        let used = || signals.iter().copied().filter(|&column| is_used(column));
        let derived = uncomputed(layout, used(), is_named.then_some(&leads))?;
        let (notation, marks) = Notation::detect(used().flat_map(|column| layout.cells(column)));
        signals.retain(|&column| !leads[column].is_some_and(|lead| derived.contains(&lead)));
        let notes = [
            (marks == Marks::Thousands).then(|| Sentence::new("table-thousands")),
            (!derived.is_empty()).then(|| Sentence::new("table-formulas").with("leads", derived)),
        ];

        let mut channels = Vec::new();
        for column in signals {
            let label = &layout.labels[column];
            let samples = match read_samples(layout, column, notation) {
                Err(_) if !is_used(column) => continue,
                samples => samples?,
            };
            let unit = metadata::unit_of_label(label)
                .or_else(|| layout.captions(column).find_map(metadata::unit_of_cell));
            channels.push(Channel::labelled(label, samples, unit));
        }
        Ok(Self {
            channels,
            axes,
            marks,
            notes: notes.into_iter().flatten().collect(),
        })
    }
}

/// The columns that are signals, and those that are times.
fn sort(layout: &Layout<'_>, leads: &[Option<Lead>]) -> Result<(Vec<usize>, Vec<Axis>), ReadError> {
    let (mut signals, mut axes) = (Vec::new(), Vec::new());
    for (column, lead) in leads.iter().enumerate() {
        let cells = || layout.cells(column);
        match lead.map_or_else(|| commonest_kind(cells()), |_| Kind::Number) {
            Kind::Text => {}
            Kind::Clock => axes.push(Axis::clock(layout, column)),
            _ if lead.is_some() => signals.push(column),
            _ => {
                let (notation, _) = Notation::detect(cells());
                let values = cells().map(|cell| notation.number(cell).unwrap_or(f64::NAN));
                match Axis::recognise(layout, column, values.collect()) {
                    Some(axis) => {
                        // Text among the times marks a row that is no sample, such as a subtotal.
                        read_samples(layout, column, notation)?;
                        axes.push(axis);
                    }
                    None => signals.push(column),
                }
            }
        }
    }
    Ok((signals, axes))
}

/// The limb leads that are formulas without values, and follow from two others. Any other such
/// column among the `used` ones is refused.
fn uncomputed(
    layout: &Layout<'_>,
    used: impl Iterator<Item = usize>,
    leads: Option<&Vec<Option<Lead>>>,
) -> Result<Vec<Lead>, ReadError> {
    if !layout.grid.omits_empty_cells {
        return Ok(Vec::new());
    }
    let limb = |column: usize| leads?[column].filter(|lead| lead.is_limb());
    let formula = |column: usize| layout.rows().find(|row| row.cell(column) == UNCOMPUTED);
    let columns: Vec<_> = used.map(|column| (column, formula(column))).collect();
    let measured = columns
        .iter()
        .filter(|(column, row)| row.is_none() && limb(*column).is_some());
    let can_derive = measured.count() >= 2;
    let derive = |&(column, row): &(usize, Option<Row<'_>>)| {
        let place = row?.place(column);
        Some(limb(column).filter(|_| can_derive).ok_or_else(|| {
            ReadError::malformed(format!(
                "the cell in {place} is a formula that was never computed; open the workbook in a \
                 spreadsheet and save it again"
            ))
        }))
    };
    columns.iter().filter_map(derive).collect()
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
            _ => return Err(bad_cell(cell, &row.place(column), &layout.labels[column])),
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
