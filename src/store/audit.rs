//! Who reviewed, deleted or read a waveform, and when. An event names its assessment by id alone,
//! so it holds nothing of a patient, and outlives the assessment.

use serde::{Deserialize, Serialize};
use sqlx::Row;
use sqlx::any::AnyRow;
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use super::{Caller, Cursor, Statement, Store, StoreError, Timestamp};

#[derive(Clone, Copy, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Act {
    Reviewed,
    ReviewWithdrawn,
    Deleted,
    WaveformRead,
}

impl Act {
    fn name(self) -> &'static str {
        match self {
            Self::Reviewed => "reviewed",
            Self::ReviewWithdrawn => "review_withdrawn",
            Self::Deleted => "deleted",
            Self::WaveformRead => "waveform_read",
        }
    }
}

/// Something that was done to an assessment.
#[derive(Serialize, ToSchema)]
pub(crate) struct AuditEvent {
    /// When, in UTC.
    #[schema(value_type = String, format = DateTime, example = "2026-12-21T10:02:11.480Z")]
    at: Timestamp,
    /// `reviewed`, `review_withdrawn`, `deleted` or `waveform_read`. Others may be added.
    #[schema(example = "reviewed")]
    act: String,
    /// The assessment, which may no longer exist.
    #[schema(format = "uuid", example = "0193e3c2-5b7a-7c31-9d52-6f1e8a40b7c9")]
    assessment_id: String,
    /// The id of the key, or of the one that minted the token. It is `null` for `ecg-gate export`,
    /// and on a server without keys.
    #[schema(required, example = "3f9a1c0e5b7a")]
    key_id: Option<String>,
    /// The token's subject, or `null` for a key.
    #[schema(required)]
    subject: Option<String>,
    /// Who the review says made it, or `null`.
    #[schema(required, example = "Dr Okafor")]
    reviewer: Option<String>,
}

/// Conditions that must all hold.
#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
pub(crate) struct AuditFilter {
    /// Only events at or after this time. A date stands for its midnight in UTC.
    #[param(value_type = Option<String>, format = DateTime)]
    pub from: Option<Timestamp>,
    /// Only events before this time.
    #[param(value_type = Option<String>, format = DateTime)]
    pub to: Option<Timestamp>,
    /// Only events of this assessment.
    #[param(value_type = Option<String>, format = "uuid")]
    pub assessment_id: Option<Uuid>,
    /// Only events of this kind.
    #[param(inline)]
    pub act: Option<Act>,
}

/// The statement that records `act` on the assessments in `rows`, or none if there are none.
pub(super) fn entries(
    caller: &Caller,
    act: Act,
    reviewer: Option<&str>,
    rows: &[AnyRow],
) -> sqlx::Result<Vec<Statement>> {
    let mut insert = Statement::new(
        "INSERT INTO audit_events (id, client, created_at_ms, act, assessment_id, key_id, subject, \
         reviewer) VALUES ",
    );
    for (index, row) in rows.iter().enumerate() {
        insert = insert
            .bind(
                if index == 0 { "(" } else { ", (" },
                Uuid::now_v7().to_string(),
            )
            .bind(", ", caller.client.name())
            .bind(", ", Timestamp::now().0)
            .bind(", ", act.name())
            .bind(", ", row.try_get::<&str, _>("id")?)
            .bind(", ", caller.key_id.as_deref())
            .bind(", ", caller.subject())
            .bind(", ", reviewer)
            .sql(")");
    }
    Ok(Vec::from_iter((!rows.is_empty()).then_some(insert)))
}

impl Store {
    /// Up to `limit` events, newest first, and where to go on if there are more.
    pub async fn audit_trail(
        &self,
        caller: &Caller,
        filter: &AuditFilter,
        cursor: Option<Cursor>,
        limit: u8,
    ) -> Result<(Vec<AuditEvent>, Option<Cursor>), StoreError> {
        let select = Statement::new(
            "SELECT id, created_at_ms, act, assessment_id, key_id, subject, reviewer",
        )
        .bind(" FROM audit_events WHERE client = ", caller.client.name())
        .bind_some(" AND created_at_ms >= ", filter.from.map(|time| time.0))
        .bind_some(" AND created_at_ms < ", filter.to.map(|time| time.0))
        .bind_some(
            " AND assessment_id = ",
            filter.assessment_id.map(String::from),
        )
        .bind_some(" AND act = ", filter.act.map(Act::name));
        let statement = Cursor::page(cursor, select, i64::from(limit) + 1);
        Cursor::split(&self.database.reads.run(statement).await?, limit, |row| {
            Ok(AuditEvent {
                at: Timestamp(row.try_get("created_at_ms")?),
                act: row.try_get("act")?,
                assessment_id: row.try_get("assessment_id")?,
                key_id: row.try_get("key_id")?,
                subject: row.try_get("subject")?,
                reviewer: row.try_get("reviewer")?,
            })
        })
    }
}
