//! Which assessments a list or a summary covers.

use std::ops::RangeInclusive;

use utoipa::IntoParams;

use super::digest::{Criteria, Tag};
use super::{Caller, Statement, Timestamp};
use crate::gate::{Action, FindingCode, Verdict};

/// Conditions that must all hold.
#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
pub(crate) struct Filter {
    /// Only those made at or after this time. A date stands for its midnight in `time_zone`.
    #[param(value_type = Option<String>, format = DateTime)]
    pub from: Option<Timestamp>,
    /// Only those made before this time.
    #[param(value_type = Option<String>, format = DateTime)]
    pub to: Option<Timestamp>,
    /// Only those with exactly this reference.
    #[param(max_length = 200, pattern = r"^[^\x00-\x1f\x7f]*$")]
    pub reference: Option<String>,
    /// Only those from exactly this site.
    #[param(max_length = 200, pattern = r"^[^\x00-\x1f\x7f]*$")]
    pub site: Option<String>,
    /// Only those from exactly this device.
    #[param(max_length = 200, pattern = r"^[^\x00-\x1f\x7f]*$")]
    pub device: Option<String>,
    /// Only those to which the service gave this verdict.
    pub verdict: Option<Verdict>,
    /// Only those with this action.
    pub action: Option<Action>,
    /// Only those with a finding of this code.
    pub finding: Option<FindingCode>,
    /// Only those with, or without, a clinician's verdict.
    pub reviewed: Option<bool>,
    /// Only those that raised `check_patient`, or only those that did not.
    pub check_patient: Option<bool>,
    /// Only those stored with a token for exactly this subject.
    #[param(max_length = 200, pattern = r"^[^\x00-\x1f\x7f]*$")]
    pub subject: Option<String>,
}

impl Filter {
    /// Appends the `FROM` clause to a `SELECT`, and the conditions that an index serves. The
    /// [`Self::criteria`] are the rest.
    pub(super) fn narrow(&self, caller: &Caller, select: Statement) -> Statement {
        select
            .bind(" FROM assessments WHERE client = ", caller.client.name())
            .bind_some(" AND created_at_ms >= ", self.from.map(|time| time.0))
            .bind_some(" AND created_at_ms < ", self.to.map(|time| time.0))
            .bind_some(" AND reference = ", self.reference.as_deref())
    }

    pub(super) fn period(&self) -> RangeInclusive<i64> {
        self.from.map_or(i64::MIN, |time| time.0)..=self.to.map_or(i64::MAX, |time| time.0 - 1)
    }

    pub(super) fn criteria(&self, caller: &Caller) -> Criteria {
        let tags = [
            (self.verdict).map(|verdict| (Tag::Rejected, verdict == Verdict::Unacceptable)),
            (self.action).map(|action| (Tag::Action(action.name().into()), true)),
            (self.finding).map(|code| (Tag::Finding(code.name().into()), true)),
            self.reviewed.map(|wanted| (Tag::Reviewed, wanted)),
            self.check_patient.map(|wanted| (Tag::CheckPatient, wanted)),
        ];
        Criteria {
            site: self.site.clone(),
            device: self.device.clone(),
            subject: caller.subject().map(str::to_owned).or(self.subject.clone()),
            tags: tags.into_iter().flatten().collect(),
        }
    }

    /// Whether a token asks for another subject's, of which it sees none.
    pub(super) fn is_out_of_reach(&self, caller: &Caller) -> bool {
        (caller.subject().zip(self.subject.as_deref())).is_some_and(|(own, wanted)| own != wanted)
    }
}
