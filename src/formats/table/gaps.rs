//! Rows that are blank or left out, which are lost time unless they only space the table.

use super::layout::Layout;
use super::time::Axis;
use crate::language::Sentence;

/// Blank rows are spacing, unless runs longer than the first add up to over the second.
const MAX_SPACING_RUN: usize = 2;
const MAX_SPACING_ROWS: usize = 10;

/// `count` lost rows before the sample at `index`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Gap {
    pub index: usize,
    pub count: usize,
}

/// The lost rows of a table, with notes on them and on the blank rows that are skipped.
pub(super) fn find(layout: &Layout<'_>, axes: &[Axis]) -> (Vec<Gap>, Vec<Sentence>) {
    let is_one_column = layout.labels.len() == 1;
    let pairs = layout.rows().zip(layout.rows().skip(1));
    let blanks = (1..).zip(pairs).map(|(index, (before, row))| {
        // A workbook leaves a blank row out, and a single column has no separators to show one.
        let count = match row.number() - before.number() - 1 {
            absent if row.omits_empty_cells() || (is_one_column && absent > MAX_SPACING_RUN) => {
                absent
            }
            _ => row.blanks_before(),
        };
        Gap { index, count }
    });
    let mut gaps: Vec<_> = blanks.filter(|gap| gap.count > 0).collect();
    let mut skipped = 0;
    if axes.is_empty() {
        // Those at either end cannot be told from a spreadsheet's padding.
        let ends =
            layout.grid.row(layout.body.start).blanks_before() + layout.grid.trailing_blanks();
        let blank = total(&gaps) + ends;
        gaps.retain(|gap| gap.count > MAX_SPACING_RUN);
        if total(&gaps) <= MAX_SPACING_ROWS {
            gaps.clear();
        }
        skipped = blank - total(&gaps);
    } else {
        let confirmed = axes.iter().map(|axis| axis.confirm(gaps.clone()));
        gaps = confirmed.max_by_key(Vec::len).unwrap_or_default();
    }
    let notes = [
        (skipped > MAX_SPACING_ROWS)
            .then(|| Sentence::new("table-blank-rows").with("count", skipped)),
        (!gaps.is_empty()).then(|| Sentence::new("table-lost-rows").with("count", total(&gaps))),
    ];
    (gaps, notes.into_iter().flatten().collect())
}

pub(super) fn total(gaps: &[Gap]) -> usize {
    gaps.iter().map(|gap| gap.count).sum()
}

/// `values` with NaN for each lost row.
pub(super) fn filled(values: &[f64], gaps: &[Gap]) -> Vec<f64> {
    let (mut filled, mut copied) = (Vec::with_capacity(values.len() + total(gaps)), 0);
    for gap in gaps {
        filled.extend(&values[copied..gap.index]);
        filled.resize(filled.len() + gap.count, f64::NAN);
        copied = gap.index;
    }
    filled.extend(&values[copied..]);
    filled
}
