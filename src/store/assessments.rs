//! Reading, reviewing and deleting assessments.

use serde::Serialize;
use sqlx::Row;
use sqlx::any::AnyRow;
use utoipa::ToSchema;
use uuid::Uuid;

use super::document::Document;
use super::{Client, Cursor, Filter, Statement, Store, StoreError, Timestamp, Waveform};
use crate::gate::{Assessment, Verdict};

/// What [`StoredAssessment::from_row`] reads.
pub(super) const COLUMNS: &str = " id, created_at_ms, reference, site, device, review_verdict, \
    reviewed_at_ms, document, CASE WHEN waveform IS NULL THEN 0 ELSE 1 END AS has_waveform";

/// Small enough that new assessments never wait long for SQLite's write lock.
const DELETE_BATCH: usize = 200;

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
    /// A clinician's own verdict, or `null`.
    #[schema(required)]
    pub review: Option<Review>,
    /// Whether the samples were kept, so that its plot can be drawn.
    pub has_waveform: bool,
    #[serde(flatten)]
    #[schema(value_type = Assessment)]
    pub document: Document,
}

/// A clinician's own verdict.
#[derive(Serialize, ToSchema)]
pub(crate) struct Review {
    /// What the clinician decided.
    verdict: Verdict,
    /// When, in UTC.
    #[schema(value_type = String, format = DateTime, example = "2026-12-21T10:02:11.480Z")]
    reviewed_at: Timestamp,
}

impl StoredAssessment {
    pub(super) fn from_row(row: &AnyRow) -> Result<Self, StoreError> {
        Ok(Self {
            id: id(row)?,
            created_at: Timestamp(row.try_get("created_at_ms")?),
            reference: row.try_get("reference")?,
            site: row.try_get("site")?,
            device: row.try_get("device")?,
            review: review(row)?,
            has_waveform: row.try_get::<i64, _>("has_waveform")? == 1,
            document: Document::parse(row.try_get("document")?)?,
        })
    }
}

pub(super) fn id(row: &AnyRow) -> Result<Uuid, StoreError> {
    Uuid::parse_str(row.try_get("id")?).map_err(StoreError::broken)
}

fn review(row: &AnyRow) -> Result<Option<Review>, StoreError> {
    let Some(verdict) = row.try_get::<Option<String>, _>("review_verdict")? else {
        return Ok(None);
    };
    Ok(Some(Review {
        verdict: serde_json::from_value(verdict.into()).map_err(StoreError::broken)?,
        reviewed_at: Timestamp(row.try_get("reviewed_at_ms")?),
    }))
}

/// Narrows a statement to one assessment, and only if it is the client's own.
fn owned(statement: Statement, client: &Client, id: Uuid) -> Statement {
    statement
        .bind(" WHERE id = ", id.to_string())
        .bind(" AND client = ", client.name())
}

impl Store {
    pub async fn get(
        &self,
        client: &Client,
        id: Uuid,
    ) -> Result<Option<StoredAssessment>, StoreError> {
        let select = Statement::new("SELECT")
            .sql(COLUMNS)
            .sql(" FROM assessments");
        let rows = self.database.run(owned(select, client, id)).await?;
        rows.first().map(StoredAssessment::from_row).transpose()
    }

    pub async fn waveform(
        &self,
        client: &Client,
        id: Uuid,
    ) -> Result<Option<Waveform>, StoreError> {
        let select = Statement::new("SELECT waveform FROM assessments");
        let statement = owned(select, client, id).sql(" AND waveform IS NOT NULL");
        let rows = self.database.run(statement).await?;
        rows.first()
            .map(|row| Ok(Waveform(row.try_get("waveform")?)))
            .transpose()
    }

    /// Up to `limit` assessments, newest first, and where to go on if there are more.
    pub async fn list(
        &self,
        client: &Client,
        filter: &Filter,
        cursor: Option<Cursor>,
        limit: u8,
    ) -> Result<(Vec<StoredAssessment>, Option<Cursor>), StoreError> {
        let mut select = filter.apply(client, Statement::new("SELECT").sql(COLUMNS));
        if let Some(cursor) = cursor {
            select = cursor.apply(select);
        }
        let statement = select.bind(
            " ORDER BY created_at_ms DESC, id DESC LIMIT ",
            i64::from(limit) + 1,
        );
        let rows = self.database.scan(statement).await?;
        let page = rows
            .iter()
            .take(limit.into())
            .map(StoredAssessment::from_row);
        let page = page.collect::<Result<Vec<_>, _>>()?;
        let next = page
            .last()
            .filter(|_| rows.len() > page.len())
            .map(Cursor::after);
        Ok((page, next))
    }

    /// Records a clinician's verdict, or with `None` withdraws it.
    pub async fn set_review(
        &self,
        client: &Client,
        id: Uuid,
        verdict: Option<Verdict>,
    ) -> Result<Option<StoredAssessment>, StoreError> {
        let update = Statement::new("UPDATE assessments")
            .bind(" SET review_verdict = ", verdict.map(Verdict::name))
            .bind(", reviewed_at_ms = ", verdict.map(|_| Timestamp::now().0));
        let statement = owned(update, client, id).sql(" RETURNING").sql(COLUMNS);
        let rows = self.database.run(statement).await?;
        rows.first().map(StoredAssessment::from_row).transpose()
    }

    /// Returns whether there was such an assessment.
    pub async fn delete(&self, client: &Client, id: Uuid) -> Result<bool, StoreError> {
        let statement = owned(Statement::new("DELETE FROM assessments"), client, id);
        Ok(!self
            .database
            .run(statement.sql(" RETURNING id"))
            .await?
            .is_empty())
    }

    /// Deletes some of the assessments made before `cutoff`, of any client, and returns how many.
    pub async fn delete_some_before(&self, cutoff: Timestamp) -> Result<usize, StoreError> {
        let statement =
            Statement::new("DELETE FROM assessments WHERE id IN (SELECT id FROM assessments")
                .bind(" WHERE created_at_ms < ", cutoff.0)
                .bind(" ORDER BY created_at_ms LIMIT ", DELETE_BATCH as i64)
                .sql(") RETURNING id");
        Ok(self.database.scan(statement).await?.len())
    }

    /// The owner, id and clinician's verdict of every reviewed assessment of `client`, or of anyone.
    pub async fn reviewed(
        &self,
        client: Option<&Client>,
    ) -> Result<Vec<(Client, Uuid, Verdict)>, StoreError> {
        let statement = Statement::new("SELECT client, id, review_verdict, reviewed_at_ms")
            .sql(" FROM assessments WHERE review_verdict IS NOT NULL")
            .bind_some(" AND client = ", client.map(Client::name));
        let mut reviewed = Vec::new();
        for row in self.database.scan(statement).await? {
            if let Some(review) = review(&row)? {
                reviewed.push((Client(row.try_get("client")?), id(&row)?, review.verdict));
            }
        }
        Ok(reviewed)
    }
}
