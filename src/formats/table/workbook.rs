//! An xlsx workbook to cells.

use std::io::Cursor;

use calamine::{CellErrorType, DataRef, Reader, Xlsx, XlsxError};

use super::cell::{Kind, UNCOMPUTED};
use super::grid::Grid;
use crate::formats::{ReadError, limits};
use crate::language::Sentence;

/// A sheet with this many numbers may be a recording too.
const MANY_NUMBERS: usize = 1000;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The sheet with the most numbers, and a note if another has many too.
///
/// The caller has unpacked `bytes` once under the cap, which bounds what calamine unpacks.
pub(super) fn fullest_sheet(bytes: &[u8]) -> Result<(Grid, Option<Sentence>), ReadError> {
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let names = workbook.sheet_names();
    limits::check_sheets(names.len())?;
    let (mut fullest, mut most_numbers, mut position) = (Grid::default(), 0, 0);
    let (mut full_sheets, mut cell_count) = (0, 0);
    for (index, name) in names.iter().enumerate() {
        let grid = read_sheet(&mut workbook, name, &mut cell_count)?;
        let cells = grid.rows(0..grid.row_count()).flat_map(|row| row.cells());
        let numbers = cells.filter(|cell| Kind::of(cell) == Kind::Number).count();
        full_sheets += usize::from(numbers >= MANY_NUMBERS);
        if numbers > most_numbers || index == 0 {
            (fullest, most_numbers, position) = (grid, numbers, index + 1);
        }
    }
    let note = Sentence::new("table-fullest-sheet").with("sheet", position);
    Ok((fullest, (full_sheets > 1).then_some(note)))
}

/// Streams the cells: a sheet's declared size, or one far cell, must not decide what is allocated.
fn read_sheet(
    workbook: &mut Workbook<'_>,
    name: &str,
    cell_count: &mut usize,
) -> Result<Grid, ReadError> {
    let mut grid = Grid::default();
    grid.omits_empty_cells = true;
    let mut cells = match workbook.worksheet_cells_reader(name) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(grid),
        cells => cells.map_err(damaged)?,
    };
    let (mut current_row, mut next_column) = (0, 0);
    while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
        let (row, column) = cell.pos;
        let (row, column) = (row as usize, column as usize);
        if (row, column) < (current_row, next_column) {
            return Err(damaged(()));
        }
        if row > current_row {
            grid.end_row(current_row + 1)?;
            (current_row, next_column) = (row, 0);
        }
        *cell_count += column - next_column + 1;
        limits::check_cells(*cell_count)?;
        (next_column..column).try_for_each(|_| grid.push_cell(""))?;
        // Programs other than spreadsheets write a formula without its value.
        let is_uncomputed = cell.formula.is_some() && cell.value == DataRef::Empty;
        let text = as_text(&cell.value);
        grid.push_cell(if is_uncomputed { UNCOMPUTED } else { &text })?;
        next_column = column + 1;
    }
    grid.end_row(current_row + 1)?;
    Ok(grid)
}

fn as_text<'a>(value: &'a DataRef<'_>) -> std::borrow::Cow<'a, str> {
    match value {
        DataRef::Int(number) => number.to_string().into(),
        // An exponent keeps 1.234 from looking like a thousand.
        DataRef::Float(number) if number.fract() != 0.0 => format!("{number:e}").into(),
        DataRef::Float(number) => number.to_string().into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.into()
        }
        DataRef::SharedString(text) => (*text).into(),
        DataRef::DateTime(days) => format!("0:{:.6}", days.as_f64().fract() * 86_400.0).into(),
        DataRef::Empty => "".into(),
        DataRef::Error(CellErrorType::NA) => "#N/A".into(),
        DataRef::Bool(_) | DataRef::Error(_) => "#VALUE!".into(),
    }
}

/// The cause is dropped, because calamine's messages quote the file.
fn damaged<Cause>(_: Cause) -> ReadError {
    ReadError::malformed("the xlsx workbook is damaged; save it again, or as CSV")
}
