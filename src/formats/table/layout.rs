//! Where a table's samples are, and which row names its columns.

use std::ops::Range;

use super::cell::Kind;
use super::grid::{Grid, Row};
use super::margins::{self, Footer};
use super::{labels, metadata};
use crate::formats::{ErrorKind, ReadError, foreign, lead_names, limits};

/// A row with more numbers than this may be a lead rather than an instant.
pub(super) const LONG_ROW: usize = 32;
/// Rows of numbers above the header, such as gains, number fewer than this.
const MAX_NUMERIC_TITLE_ROWS: usize = 8;

pub(super) struct Layout<'a> {
    pub grid: &'a Grid,
    /// The rows of samples.
    pub body: Range<usize>,
    /// The index of the row that names the columns.
    pub header: Option<usize>,
    /// A label for each column in use; empty where there is none.
    pub labels: Vec<String>,
    /// How many of the rows below the samples hold numbers, as a row of means does.
    pub summary_rows: usize,
    /// The number that fills a first row, where it can be no sample.
    pub leading_rate_hz: Option<f64>,
}

/// What the start of a row holds.
#[derive(Clone, Copy, Default)]
struct Census {
    values: usize,
    texts: usize,
    width: usize,
}

impl Census {
    fn of(row: Row<'_>) -> Self {
        let mut census = Self {
            width: row.width(),
            ..Self::default()
        };
        for kind in row.cells().take(limits::MAX_CHANNELS).map(Kind::of) {
            census.values += usize::from(matches!(kind, Kind::Number | Kind::Missing));
            census.texts += usize::from(kind == Kind::Text);
        }
        census
    }

    /// Whether this is a title, a header or a note, beside a `typical` row of samples.
    fn is_prose(self, typical: Self) -> bool {
        let is_sparse = self.values * 2 <= typical.values;
        let has_more_text = self.texts > typical.texts;
        // A date or a note may stand beside the samples of the few leads that have started.
        let is_labelled = has_more_text || (self.texts > 0 && self.values < 3);
        (self.values == 0 && (self.texts > 0 || self.width != typical.width))
            || (has_more_text && typical.values == 1)
            || (is_sparse && (is_labelled || self.width < typical.width))
    }
}

/// If each lead is a row: those rows as columns, and the index of the first.
pub(super) fn transpose_if_needed(grid: &Grid) -> Result<Option<(Grid, usize)>, ReadError> {
    let is_long = |row: &Row<'_>| {
        let numbers = row
            .cells()
            .filter(|cell| matches!(Kind::of(cell), Kind::Number | Kind::Clock));
        numbers.take(LONG_ROW + 1).count() > LONG_ROW
    };
    let rows = grid.rows(0..grid.row_count());
    let width = rows.clone().map(|row| row.width()).max().unwrap_or(0);
    if width <= grid.row_count().max(LONG_ROW) {
        return Ok(None);
    }
    let is_signal = |row: &Row<'_>| is_long(row) || (is_lead(row.cell(0)) && row.width() == width);
    let signals: Vec<_> = rows.clone().filter(is_signal).collect();
    let extent = signals.iter().map(Row::extent).max().unwrap_or(0);
    let Some(first) = rows.clone().position(|row| is_long(&row)) else {
        return Ok(None);
    };
    limits::check_channels(signals.len())?;
    if let Some(short) = signals.iter().find(|row| row.width() < extent)
        && !grid.omits_empty_cells
    {
        return Err(ragged(*short, short.width(), extent));
    }
    Ok(Some((Grid::transposed(&signals, extent)?, first)))
}

impl<'a> Layout<'a> {
    pub fn find(grid: &'a Grid) -> Result<Self, ReadError> {
        let count = grid.row_count();
        let probes = [4, 5, 6, 7].map(|eighths| count * eighths / 8);
        let probes = probes.into_iter().filter(|&index| index < count);
        let censuses = probes.map(|index| Census::of(grid.row(index)));
        let typical = (censuses.rev().max_by_key(|census| census.values)).unwrap_or_default();
        let is_body = |&index: &usize| {
            let row = grid.row(index);
            // A rule, or a row of units with a dash where there is none.
            let is_caption =
                |cell: &str| cell.bytes().all(|byte| byte == b'-') || Kind::of(cell) == Kind::Text;
            !row.cells().all(is_caption)
                && !Census::of(row).is_prose(typical)
                && !margins::is_setting(row, grid.row(count * 5 / 8))
        };

        let top = 0..count.min(limits::MAX_TITLE_ROWS);
        let settled = top.clone().filter(is_body).nth(MAX_NUMERIC_TITLE_ROWS);
        let named = (0..settled.unwrap_or(top.end))
            .map(|index| (lead_count(grid.row(index)), index))
            .filter(|&(leads, _)| leads >= typical.values.div_ceil(4).clamp(1, 2))
            .max()
            .map(|(_, index)| index);
        let start = (named.map_or(0, |index| index + 1)..top.end).find(is_body);
        let Some(mut start) = start.filter(|_| typical.values > typical.texts / 2) else {
            return Err(no_samples(named.map(|index| grid.row(index))));
        };
        if named.is_none() && start + 1 < count && numbers_the_columns(grid.row(start)) {
            start += 1;
        }
        let leading_rate_hz = margins::leading_rate_hz(grid, start);
        start += usize::from(leading_rate_hz.is_some());
        let footer = Footer::find(grid, start);
        let body = start..count - footer.rows;

        let used = columns_in_use(grid, body.clone())?;
        let fits = |&index: &usize| {
            let row = grid.row(index);
            row.extent() == used
                && !margins::is_setting(row, grid.row(start))
                && !row
                    .cells()
                    .any(|cell| metadata::unit_of_cell(cell).is_some())
        };
        let above = start - usize::from(leading_rate_hz.is_some());
        let header = named.or_else(|| (above.saturating_sub(2)..above).rev().find(fits));
        let labels = match header {
            Some(index) => labels::read(grid.row(index), grid.rows(body.clone()), used)?,
            None => vec![String::new(); used],
        };
        limits::check_channels(labels.len())?;
        Ok(Self {
            grid,
            body,
            header,
            labels,
            summary_rows: footer.summary_rows,
            leading_rate_hz,
        })
    }

    pub fn rows(&self) -> impl ExactSizeIterator<Item = Row<'a>> + Clone + use<'a> {
        self.grid.rows(self.body.clone())
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        self.rows().map(move |row| row.cell(column))
    }

    /// The cells of `column` in the rows around the header, where its unit may be.
    pub fn captions(&self, column: usize) -> impl Iterator<Item = &'a str> + use<'a> {
        let first = self.header.unwrap_or(self.body.start).saturating_sub(1);
        let rows = self.grid.rows(first..self.body.start);
        rows.rev().map(move |row| row.cell(column))
    }
}

fn is_lead(cell: &str) -> bool {
    lead_names::parse(cell).is_some()
}

fn lead_count(row: Row<'_>) -> usize {
    let cells = row.cells().take(limits::MAX_CHANNELS);
    let is_watchs = || row.extent() == 2 && labels::only_lead(row.cell(0), row.cell(1)).is_some();
    match cells.filter(|cell| is_lead(cell)).count() {
        0 => usize::from(is_watchs()),
        count => count,
    }
}

/// The header `0,1,2,...` that pandas writes for unnamed columns.
fn numbers_the_columns(row: Row<'_>) -> bool {
    let counts_from = |first: usize| {
        let mut cells = (first..).zip(row.cells().filter(|cell| !cell.is_empty()));
        cells.all(|(number, cell)| cell.parse() == Ok(number))
    };
    row.extent() >= 6 && (counts_from(0) || counts_from(1))
}

/// How many columns hold anything. A row of another length would shift samples between leads.
fn columns_in_use(grid: &Grid, body: Range<usize>) -> Result<usize, ReadError> {
    let rows = grid.rows(body);
    let mut widths: Vec<_> = rows.clone().map(|row| row.width()).collect();
    let middle = widths.len() / 2;
    let usual = *widths.select_nth_unstable(middle).1;
    let is_usual = |row: &Row<'_>| grid.omits_empty_cells || row.width() == usual;
    let extents = rows.clone().filter(is_usual).map(|row| row.extent());
    let used = extents.max().unwrap_or(0);
    let mut unusual = rows.filter(|row| !is_usual(row));
    match unusual.find(|row| row.width() < used || row.extent() > used) {
        Some(row) => Err(ragged(row, row.width(), used)),
        None => Ok(used),
    }
}

pub(super) fn ragged(row: Row<'_>, found: usize, expected: usize) -> ReadError {
    let cause = match row.is_cut_at_commas() {
        true => "the file may be truncated, or have commas within its numbers, which need quotes",
        false => "the file may be truncated, or the row needs correcting",
    };
    ReadError::malformed(format!(
        "row {} has {found} cells where {expected} are expected, so it is off from column {}; {cause}",
        row.number(),
        found.min(expected) + 1,
    ))
}

fn no_samples(header: Option<Row<'_>>) -> ReadError {
    match header {
        Some(row) if lead_count(row) > 1 => ReadError::new(
            ErrorKind::InvalidRecording,
            "the table names leads but has no rows of numbers; export it again with its samples",
        ),
        _ => foreign::refuse("text with no table of numbers"),
    }
}
