//! Which assessments a list or a summary covers.

use std::fmt;

use utoipa::IntoParams;
use uuid::Uuid;

use super::{Client, Statement, StoredAssessment, Timestamp};
use crate::gate::{Action, FindingCode, Verdict};

/// Conditions that must all hold.
#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
pub(crate) struct Filter {
    /// Only those made at or after this time. A date stands for its midnight in UTC.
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
}

impl Filter {
    /// Appends the `FROM` and `WHERE` clauses to a `SELECT`.
    pub(super) fn apply(&self, client: &Client, select: Statement) -> Statement {
        let finding = self.finding.map(|code| format!("%,{},%", code.name()));
        select
            .bind(" FROM assessments WHERE client = ", client.name())
            .bind_some(" AND created_at_ms >= ", self.from.map(|time| time.0))
            .bind_some(" AND created_at_ms < ", self.to.map(|time| time.0))
            .bind_some(" AND reference = ", self.reference.as_deref())
            .bind_some(" AND site = ", self.site.as_deref())
            .bind_some(" AND device = ", self.device.as_deref())
            .bind_some(" AND verdict = ", self.verdict.map(Verdict::name))
            .bind_some(" AND action = ", self.action.map(Action::name))
            .bind_some(" AND finding_codes LIKE ", finding)
            .sql(match self.reviewed {
                Some(true) => " AND review_verdict IS NOT NULL",
                Some(false) => " AND review_verdict IS NULL",
                None => "",
            })
    }
}

/// A place in a list. It stays valid while rows come and go, even the row that it came from.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Cursor {
    created_at: Timestamp,
    id: Uuid,
}

impl Cursor {
    pub(super) fn after(row: &StoredAssessment) -> Self {
        Self {
            created_at: row.created_at,
            id: row.id,
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        let (ms, id) = text.split_at_checked(12)?;
        let cursor = Self {
            created_at: Timestamp(i64::from_str_radix(ms, 16).ok()?),
            id: id.parse().ok()?,
        };
        (cursor.to_string() == text).then_some(cursor)
    }

    /// Appends the condition that a row is older than this place.
    pub(super) fn apply(self, select: Statement) -> Statement {
        select
            .bind(" AND (created_at_ms, id) < (", self.created_at.0)
            .bind(", ", self.id.to_string())
            .sql(")")
    }
}

impl fmt::Display for Cursor {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:012x}{}", self.created_at.0, self.id.simple())
    }
}
