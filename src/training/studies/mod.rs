//! The papers' three studies of complexity against noise, a file each.

mod bench;
mod lz;
mod measures;
mod multiscale;
mod report;
mod signals;

#[cfg(test)]
mod tests;

use std::path::Path;

use super::TrainingError;
use super::dataset::LabelledFolder;
use crate::formats::Hints;
use bench::Bench;
use report::Report;
use signals::Library;

/// One paper's experiments.
#[derive(Debug, Clone, Copy, clap::ValueEnum)]
pub(crate) enum Study {
    /// Zhang 2016: LZ complexity by noise type, length and SNR, with its ROC threshold
    Lz,
    /// Zhang 2015: multiscale entropy by scale, length and SNR
    Multiscale,
    /// Zhang 2020: four measures on typical series, by SNR, and their AUCs on set A
    Measures,
}

impl Study {
    /// Runs on the PhysioNet sets in `data`. `repeats` replaces the paper's number of signals.
    pub fn run(
        self,
        data: &Path,
        seed: u64,
        repeats: Option<usize>,
    ) -> Result<Report, TrainingError> {
        let bench = |library| Bench {
            library,
            seed,
            repeats,
        };
        let library = Library::with_noise(&data.join("nstdb"))?;
        match self {
            Self::Lz => Ok(lz::run(&bench(library.with_ecgs(&data.join("mitdb"))?))),
            Self::Multiscale => Ok(multiscale::run(&bench(
                library.with_ecgs(&data.join("mitdb"))?,
            ))),
            Self::Measures => {
                let set_a = LabelledFolder::open(&data.join("cinc2011"), &Hints::default())?;
                measures::run(&bench(library), &set_a)
            }
        }
    }
}
