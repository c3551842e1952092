//! A study's results: Markdown tables, and plots of some.

use std::fmt::Display;

use super::bench::Grid;
use crate::indices::IndexSummary;
use crate::training::chart::Chart;

/// What a study found.
pub(crate) struct Report {
    pub markdown: String,
    /// Each with a name for its file.
    pub charts: Vec<(&'static str, Chart)>,
}

/// A measure against one setting, for several signals.
pub(super) struct Sweep<'a> {
    pub title: &'a str,
    pub setting: &'a str,
    pub values: &'a [f64],
    pub signals: &'a [&'a str],
    /// A row for each value, and a column for each signal.
    pub results: Grid<f64>,
}

impl Report {
    pub(super) fn new(title: &str) -> Self {
        Self {
            markdown: format!("# {title}\n\nA ± b is the mean and the SD over repeats.\n"),
            charts: Vec::new(),
        }
    }

    pub(super) fn paragraph(&mut self, text: &str) {
        self.markdown += &format!("\n{text}\n");
    }

    /// Adds a table whose rows each have a label, under `corner`, and a cell for each column.
    pub(super) fn table(
        &mut self,
        title: &str,
        corner: &str,
        columns: &[&str],
        rows: impl IntoIterator<Item = (impl Display, Vec<String>)>,
    ) {
        let (names, rule) = (columns.join(" | "), "---:|".repeat(columns.len()));
        self.markdown += &format!("\n## {title}\n\n| {corner} | {names} |\n|---|{rule}\n");
        for (label, cells) in rows {
            self.markdown += &format!("| {label} | {} |\n", cells.join(" | "));
        }
    }

    pub(super) fn sweep(&mut self, sweep: &Sweep<'_>) {
        let rows = sweep
            .values
            .iter()
            .zip(sweep.results.iter().map(|row| spreads(row)));
        self.table(sweep.title, sweep.setting, sweep.signals, rows);
    }

    /// Adds the sweep's table, and a plot of its means.
    pub(super) fn plotted_sweep(&mut self, file: &'static str, measure: &str, sweep: &Sweep<'_>) {
        self.sweep(sweep);
        let mut chart = Chart::new(sweep.title, sweep.setting, measure);
        for (column, signal) in sweep.signals.iter().enumerate() {
            let point = |(&value, row): (&f64, &Vec<Vec<f64>>)| {
                Some((value, IndexSummary::of(row[column].clone())?.mean))
            };
            chart = chart.line(
                signal,
                sweep.values.iter().zip(&sweep.results).filter_map(point),
            );
        }
        self.charts.push((file, chart));
    }
}

/// The mean and SD of each cell's repeats.
pub(super) fn spreads(cells: &[Vec<f64>]) -> Vec<String> {
    let spread = |repeats: &Vec<f64>| match IndexSummary::of(repeats.clone()) {
        Some(IndexSummary { mean, sd, .. }) => format!("{mean:.3} ± {sd:.3}"),
        None => "undefined".to_owned(),
    };
    cells.iter().map(spread).collect()
}
