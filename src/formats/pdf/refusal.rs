//! Why a PDF is not read, and what to send instead. No refusal quotes the file.

use crate::formats::foreign::SEND_INSTEAD;
use crate::formats::{ErrorKind, ReadError};

#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub(super) enum Refusal {
    #[error("the PDF is damaged or cut short; export it again")]
    Damaged,
    #[error("the PDF is locked with a password or a key; save an unlocked copy")]
    Locked,
    #[error("the PDF has more than {limit} {things}; send only the pages of one ECG")]
    TooLarge { limit: usize, things: &'static str },
    #[error(
        "the PDF holds a scan, a photo or another image, and no traces drawn as lines; send the \
         PDF that the device itself writes"
    )]
    Picture,
    #[error(
        "the PDF holds no ECG traces drawn as lines; send the PDF that the device itself writes"
    )]
    NoTraces,
    #[error("the PDF holds only single beats; print the rhythm as well")]
    OnlyBeats,
    #[error(
        "the PDF does not state its paper speed as text, such as 25 mm/s; print it with its scale"
    )]
    NoSpeed,
    #[error("a page of the PDF states several paper speeds; print all leads at one speed")]
    SeveralSpeeds,
    #[error(
        "the PDF has neither a calibration pulse nor its gain as text, such as 10 mm/mV; print it \
         with its scale"
    )]
    NoGain,
    #[error(
        "a page of the PDF shows several gains, and not which leads each is for; print all leads \
         at one gain"
    )]
    SeveralGains,
    #[error(
        "the PDF's calibration pulse does not fit the gain that it states, so its scale is \
         uncertain; print it at full size and at one gain"
    )]
    PulseDisagrees,
    #[error("the PDF was resized, and does not show by how much; print it at full size")]
    Resized,
    #[error(
        "the PDF does not name the lead of every trace as text; add the parameter `leads` \
         (--leads), naming the traces down each column in turn, with - for one to skip"
    )]
    Unlabelled,
    #[error(
        "the PDF's traces cross so far that their leads cannot be told; print it at a lower gain"
    )]
    Entangled,
    #[error("the PDF holds several recordings; send one at a time")]
    SeveralRecordings,
    #[error("a PDF sets its own scale; leave out `sample_rate_hz`, `unit` and `gain`")]
    ScaleGiven,
    #[error(
        "`leads` has {named} entries but the PDF has {drawn} traces; name each, or one for all"
    )]
    LeadsGiven { named: usize, drawn: usize },
}

impl From<Refusal> for ReadError {
    fn from(refusal: Refusal) -> Self {
        let kind = match refusal {
            Refusal::SeveralRecordings => ErrorKind::Malformed,
            Refusal::TooLarge { .. } => ErrorKind::TooLarge,
            Refusal::Unlabelled => ErrorKind::UnknownLeads,
            Refusal::ScaleGiven | Refusal::LeadsGiven { .. } => ErrorKind::InvalidParameter,
            // No parameter cures these.
            _ => return Self::unsupported(format!("{refusal}, or {SEND_INSTEAD}")),
        };
        Self::new(kind, refusal.to_string())
    }
}

/// What is left of one of the limits that docs/pdf.md lists.
pub(super) struct Allowance {
    left: usize,
    limit: usize,
    things: &'static str,
}

impl Allowance {
    pub const fn new(limit: usize, things: &'static str) -> Self {
        Self {
            left: limit,
            limit,
            things,
        }
    }

    pub fn left(&self) -> usize {
        self.left
    }

    pub fn spend(&mut self, count: usize) -> Result<(), Refusal> {
        self.check(count)?;
        self.left -= count;
        Ok(())
    }

    /// Refuses a `count` that is more than is left, and spends nothing.
    pub fn check(&self, count: usize) -> Result<(), Refusal> {
        if count <= self.left {
            return Ok(());
        }
        Err(self.exceeded())
    }

    pub fn exceeded(&self) -> Refusal {
        Refusal::TooLarge {
            limit: self.limit,
            things: self.things,
        }
    }
}
