//! The eigenvalues of the covariance among leads (Morgado 2015).

use nalgebra::SMatrix;

use super::series::{Series, defined};
use crate::recording::Lead;

/// The eigenvalues over the eight independent leads, largest first, in mV².
pub(super) fn of_independent_leads(leads: &[Option<Series<'_>>; 12]) -> Option<[f64; 8]> {
    let lead = |row: usize| leads[Lead::INDEPENDENT[row].index()].as_ref();
    // The solver reads the lower triangle alone.
    let mut covariance = SMatrix::<f64, 8, 8>::zeros();
    for row in 0..8 {
        for column in 0..=row {
            covariance[(row, column)] = defined(lead(row)?.covariance(lead(column)?))?;
        }
    }
    let solved = covariance.try_symmetric_eigen(f64::EPSILON, 1000)?;
    let mut eigenvalues = [0.0; 8];
    for (eigenvalue, &found) in eigenvalues.iter_mut().zip(&solved.eigenvalues) {
        // Rounding can leave a zero slightly negative.
        *eigenvalue = defined(found)?.max(0.0);
    }
    eigenvalues.sort_by(|a, b| b.total_cmp(a));
    Some(eigenvalues)
}
