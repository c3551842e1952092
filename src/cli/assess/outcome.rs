//! What came of each file, and of them all.

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::cli::EXIT_FAILED;
use crate::formats::ReadError;
use crate::gate::{Assessment, Verdict};

const EXIT_UNACCEPTABLE: u8 = 1;

pub(super) struct Outcome<'a> {
    pub path: &'a Path,
    pub result: Result<Assessment, ReadError>,
    /// Where the recording was to be drawn, and whether that worked.
    pub plot: Option<(&'a Path, io::Result<()>)>,
}

impl Outcome<'_> {
    pub fn written_plot(&self) -> Option<&Path> {
        match self.plot {
            Some((path, Ok(()))) => Some(path),
            _ => None,
        }
    }
}

#[derive(Default)]
pub(super) struct Tally {
    pub acceptable: usize,
    pub unacceptable: usize,
    pub unreadable: usize,
    lost_a_plot: bool,
}

impl Tally {
    pub fn add(&mut self, outcome: &Outcome<'_>) {
        match outcome.result.as_ref().map(|assessment| assessment.verdict) {
            Ok(Verdict::Acceptable) => self.acceptable += 1,
            Ok(Verdict::Unacceptable) => self.unacceptable += 1,
            Err(_) => self.unreadable += 1,
        }
        self.lost_a_plot |= matches!(outcome.plot, Some((_, Err(_))));
    }

    pub fn exit_code(&self) -> ExitCode {
        if self.unreadable > 0 || self.lost_a_plot {
            ExitCode::from(EXIT_FAILED)
        } else if self.unacceptable > 0 {
            ExitCode::from(EXIT_UNACCEPTABLE)
        } else {
            ExitCode::SUCCESS
        }
    }
}

/// A way to print outcomes.
pub(super) trait Layout {
    fn header(&self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    fn row(&self, out: &mut dyn Write, outcome: &Outcome<'_>) -> io::Result<()>;

    fn footer(&self, _out: &mut dyn Write, _tally: &Tally) -> io::Result<()> {
        Ok(())
    }
}
