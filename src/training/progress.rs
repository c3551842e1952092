//! Progress of long jobs, on standard error.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;

/// A bar of `steps` steps. Where standard error is no terminal, one line names the job instead.
pub(crate) fn bar(job: &str, steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(steps as u64)
        .with_style(style)
        .with_message(job.to_owned())
        .with_finish(ProgressFinish::AndClear);
    if bar.is_hidden() {
        eprintln!("{job} ({steps})");
    }
    bar
}

/// Maps `items` on all cores under a bar. The results keep their order.
pub(crate) fn map<T: Sync, R: Send>(
    job: &str,
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let bar = bar(job, items.len());
    items
        .par_iter()
        .map(&work)
        .inspect(|_| bar.inc(1))
        .collect()
}
