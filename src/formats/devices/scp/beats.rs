//! Section 4 of SCP-ECG: where the beats are, and undoing the two compressions that rest on that.

use std::ops::Range;

use crate::formats::ReadError;
use crate::formats::devices::binary::Bytes;
use crate::formats::devices::{damaged, unsupported};

/// All positions count samples from 0.
pub(super) struct Beats {
    /// The length of the reference beat.
    pub reference_ms: u16,
    reference_fiducial: usize,
    /// Where the reference beat was subtracted, and the position of its fiducial there.
    subtracted: Vec<(Range<usize>, usize)>,
    /// Where bimodal compression kept the full rate.
    protected: Vec<Range<usize>>,
}

impl Beats {
    pub(super) fn parse(mut section: Bytes<'_>) -> Option<Self> {
        // The file counts from 1 and includes the end, so an unused zone, 0 to 0, is empty here.
        let span = |first: usize, last: usize| first.saturating_sub(1)..last;
        let (reference_ms, fiducial, count) = (section.u16()?, section.u16()?, section.u16()?);
        let mut subtracted = Vec::new();
        for _ in 0..count {
            let is_like_reference = section.u16()? == 0;
            let (first, fiducial, last) = (section.size()?, section.size()?, section.size()?);
            if is_like_reference {
                subtracted.push((span(first, last), fiducial.saturating_sub(1)));
            }
        }
        let protected = (0..count).map_while(|_| Some(span(section.size()?, section.size()?)));
        Some(Self {
            reference_ms,
            reference_fiducial: usize::from(fiducial).saturating_sub(1),
            subtracted,
            protected: protected.filter(|zone| !zone.is_empty()).collect(),
        })
    }

    /// Brings a lead back to `length` samples. Outside the protected zones, each of `stored` stands
    /// for `factor` of them.
    pub(super) fn restore_rate(
        &self,
        mut stored: &[f64],
        factor: usize,
        length: usize,
    ) -> Result<Vec<f64>, ReadError> {
        let misfit = || damaged("an SCP-ECG lead does not fit its protected zones");
        let mut samples = Vec::with_capacity(length);
        for zone in self.protected.iter().filter(|zone| zone.start < length) {
            let gap = zone.start.checked_sub(samples.len()).ok_or_else(misfit)?;
            // Writers differ on what stands for a remainder, and a guess would shift all later beats.
            if !gap.is_multiple_of(factor) {
                return Err(unsupported(
                    "the SCP-ECG file's protected zones are not aligned with its decimation",
                ));
            }
            let thinned = stored.split_off(..gap / factor).ok_or_else(misfit)?;
            samples.extend(interpolate(thinned, factor, gap));
            let kept = stored.split_off(..zone.end.min(length) - zone.start);
            samples.extend(kept.ok_or_else(misfit)?);
        }
        let gap = length - samples.len();
        let thinned = stored.get(..gap / factor).ok_or_else(misfit)?;
        samples.extend(interpolate(thinned, factor, gap));
        let last = samples.last().copied().ok_or_else(misfit)?;
        samples.resize(length, last);
        Ok(samples)
    }

    /// Adds `reference` back wherever it was subtracted.
    pub(super) fn add_reference(
        &self,
        residual: &mut [f64],
        reference: &[f64],
    ) -> Result<(), ReadError> {
        let length = residual.len();
        // Neighbours may share a few samples, but zones that pile up would take quadratic time.
        let mut allowance = 2 * length;
        for (zone, fiducial) in &self.subtracted {
            let zone = zone.start..zone.end.min(length);
            allowance = (allowance.checked_sub(zone.len()))
                .ok_or_else(|| damaged("the beats of the SCP-ECG file overlap"))?;
            for at in zone {
                let in_reference = (at + self.reference_fiducial).checked_sub(*fiducial);
                residual[at] += in_reference
                    .and_then(|at| reference.get(at))
                    .unwrap_or(&0.0);
            }
        }
        Ok(())
    }
}

/// `length` samples along lines through `thinned`, each of which is the mean of `factor` samples.
///
/// The ends are held level: a line into a protected zone would cross the step at its edge.
fn interpolate(thinned: &[f64], factor: usize, length: usize) -> impl Iterator<Item = f64> {
    let centre = (factor - 1) as f64 / 2.0;
    (0..length).map_while(move |at| {
        let last = thinned.len().checked_sub(1)?;
        let position = ((at as f64 - centre) / factor as f64).clamp(0.0, last as f64);
        let (left, right) = (
            thinned[position as usize],
            thinned[position.ceil() as usize],
        );
        Some(left + (right - left) * position.fract())
    })
}
