//! What the digest knows about one assessment, and what a filter asks of it.

use serde::{Deserialize, Serialize};
use sqlx::Row;
use sqlx::any::AnyRow;

use crate::gate::{FindingCode, Verdict};
use crate::store::StoreError;

/// The `finding_codes` of an assessment that has none.
const NO_FINDINGS: &str = ",";

/// Something that is true of an assessment, and can be counted. Blocks store these names.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(in crate::store) enum Tag {
    Rejected,
    CheckPatient,
    Reviewed,
    WronglyAccepted,
    WronglyRejected,
    Action(String),
    Finding(String),
    Cause(String),
    Electrode(String),
}

#[derive(Debug, Clone, PartialEq)]
pub(in crate::store) struct Fact {
    pub site: Option<String>,
    pub device: Option<String>,
    pub subject: Option<String>,
    /// Distinct and sorted.
    pub tags: Vec<Tag>,
}

/// The parts of a stored assessment that have no column.
#[derive(Default, Deserialize)]
struct Details {
    check_patient: Option<bool>,
    #[serde(default)]
    findings: Vec<FindingDetails>,
}

#[derive(Deserialize)]
struct FindingDetails {
    cause: Option<String>,
    #[serde(default)]
    electrodes: Vec<String>,
}

impl Fact {
    /// What [`Self::from_row`] reads. Most documents are not needed, and they are large.
    pub const COLUMNS: &str = " site, device, subject, verdict, action, finding_codes, \
        review_verdict, CASE WHEN finding_codes <> ',' THEN document END AS document";

    pub fn from_row(row: &AnyRow) -> Result<Self, StoreError> {
        let verdict: &str = row.try_get("verdict")?;
        let rejected = verdict == Verdict::Unacceptable.name();
        let review: Option<String> = row.try_get("review_verdict")?;
        let overruled = review.as_ref().is_some_and(|review| review != verdict);
        let mut tags = vec![Tag::Action(row.try_get("action")?)];
        tags.extend(rejected.then_some(Tag::Rejected));
        tags.extend(review.map(|_| Tag::Reviewed));
        tags.extend((overruled && rejected).then_some(Tag::WronglyRejected));
        tags.extend((overruled && !rejected).then_some(Tag::WronglyAccepted));
        let codes: &str = row.try_get("finding_codes")?;
        if codes != NO_FINDINGS {
            tags.extend(finding_tags(codes, row.try_get("document")?));
        }
        tags.sort_unstable();
        tags.dedup();
        Ok(Self {
            site: row.try_get("site")?,
            device: row.try_get("device")?,
            subject: row.try_get("subject")?,
            tags,
        })
    }
}

/// The first release stored no causes and no `check_patient`. Its codes stand in for the causes,
/// and a `no_heartbeat` finding, which sent the operator to the patient, for the flag.
fn finding_tags(codes: &str, document: &str) -> Vec<Tag> {
    // One damaged document must not cost its client every summary.
    let details: Details = serde_json::from_str(document).unwrap_or_default();
    let codes = || codes.split(',').filter(|code| !code.is_empty());
    let mut tags: Vec<_> = codes().map(|code| Tag::Finding(code.into())).collect();
    let no_heartbeat = || codes().any(|code| code == FindingCode::NoHeartbeat.name());
    if details.check_patient.unwrap_or_else(no_heartbeat) {
        tags.push(Tag::CheckPatient);
    }
    if details
        .findings
        .iter()
        .all(|finding| finding.cause.is_none())
    {
        tags.extend(codes().map(|code| Tag::Cause(code.into())));
    }
    for finding in details.findings {
        tags.extend(finding.cause.map(Tag::Cause));
        tags.extend(finding.electrodes.into_iter().map(Tag::Electrode));
    }
    tags
}

/// Conditions on a [`Fact`] that must all hold.
#[derive(Default, PartialEq)]
pub(in crate::store) struct Criteria {
    pub site: Option<String>,
    pub device: Option<String>,
    pub subject: Option<String>,
    /// Each with whether it must be there, or must not.
    pub tags: Vec<(Tag, bool)>,
}

impl Criteria {
    pub fn admit_all(&self) -> bool {
        *self == Self::default()
    }

    pub fn admit(&self, fact: &Fact) -> bool {
        fits(&self.site, &fact.site)
            && fits(&self.device, &fact.device)
            && fits(&self.subject, &fact.subject)
            && (self.tags.iter()).all(|(tag, wanted)| fact.tags.contains(tag) == *wanted)
    }
}

pub(super) fn fits(wanted: &Option<String>, label: &Option<String>) -> bool {
    wanted.is_none() || wanted == label
}
