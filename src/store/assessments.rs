//! Reading one assessment.

use serde::Serialize;
use sqlx::Row;
use sqlx::any::AnyRow;
use utoipa::ToSchema;
use uuid::Uuid;

use super::document::Document;
use super::reviews::Review;
use super::{Act, Caller, Statement, Store, StoreError, Timestamp, Waveform, audit};
use crate::gate::Assessment;

/// What [`StoredAssessment::from_row`] reads.
pub(super) const COLUMNS: &str = " id, created_at_ms, reference, site, device, recorded_at, \
    subject, review_verdict, reviewed_at_ms, reviewer, review_note, review_signed_at_ms, document, \
    CASE WHEN waveform IS NULL THEN 0 ELSE 1 END AS has_waveform";

/// An assessment, with what is stored about it.
#[derive(Serialize, ToSchema)]
pub(crate) struct StoredAssessment {
    /// Its id, a UUID of version 7.
    #[schema(value_type = String, format = "uuid", example = "0193e3c2-5b7a-7c31-9d52-6f1e8a40b7c9")]
    pub id: Uuid,
    /// When it was made, in UTC.
    #[schema(value_type = String, format = DateTime, example = "2026-12-21T09:30:00.123Z")]
    pub created_at: Timestamp,
    /// The caller's own identifier for the recording.
    #[schema(required, example = "visit-1842")]
    pub reference: Option<String>,
    /// Where it was recorded, as the caller said.
    #[schema(required, example = "north-clinic")]
    pub site: Option<String>,
    /// What it was recorded with, as the caller said.
    #[schema(required, example = "cart-2")]
    pub device: Option<String>,
    /// When it was recorded, as the caller said. Absent if it did not.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false, format = DateTime, example = "2026-12-21T07:12:00+01:00")]
    pub recorded_at: Option<String>,
    /// The subject of the token that stored it. Absent if a key did.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false, example = "phone-17")]
    pub subject: Option<String>,
    /// A clinician's own verdict, or `null`.
    #[schema(required)]
    pub review: Option<Review>,
    /// Whether the samples were kept, so that its plot can be drawn.
    pub has_waveform: bool,
    #[serde(flatten)]
    #[schema(value_type = Assessment)]
    pub document: Document,
}

impl StoredAssessment {
    pub(super) fn from_row(row: &AnyRow) -> Result<Self, StoreError> {
        Ok(Self {
            id: id(row)?,
            created_at: Timestamp(row.try_get("created_at_ms")?),
            reference: row.try_get("reference")?,
            site: row.try_get("site")?,
            device: row.try_get("device")?,
            recorded_at: row.try_get("recorded_at")?,
            subject: row.try_get("subject")?,
            review: Review::from_row(row)?,
            has_waveform: row.try_get::<i64, _>("has_waveform")? == 1,
            document: Document::parse(row.try_get("document")?)?,
        })
    }
}

pub(super) fn id(row: &AnyRow) -> Result<Uuid, StoreError> {
    Uuid::parse_str(row.try_get("id")?).map_err(StoreError::broken)
}

/// Narrows a statement to one assessment, and only if the caller may see it.
pub(super) fn owned(statement: Statement, caller: &Caller, id: Uuid) -> Statement {
    statement
        .bind(" WHERE id = ", id.to_string())
        .bind(" AND client = ", caller.client.name())
        .bind_some(" AND subject = ", caller.subject())
}

impl Store {
    pub async fn get(
        &self,
        caller: &Caller,
        id: Uuid,
    ) -> Result<Option<StoredAssessment>, StoreError> {
        let select = Statement::new("SELECT")
            .sql(COLUMNS)
            .sql(" FROM assessments");
        let rows = self.database.reads.run(owned(select, caller, id)).await?;
        rows.first().map(StoredAssessment::from_row).transpose()
    }

    /// Hands the samples out only once the audit trail says so.
    pub async fn waveform(
        &self,
        caller: &Caller,
        id: Uuid,
    ) -> Result<Option<Waveform>, StoreError> {
        let select = Statement::new("SELECT id, waveform FROM assessments");
        let statement = owned(select, caller, id).sql(" AND waveform IS NOT NULL");
        let rows = self.database.reads.run(statement).await?;
        for entry in audit::entries(caller, Act::WaveformRead, None, &rows)? {
            self.database.changes.run(entry).await?;
        }
        rows.first()
            .map(|row| Ok(Waveform(row.try_get("waveform")?)))
            .transpose()
    }
}
