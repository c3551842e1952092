//! Reading marks, rows and blocks.

use std::ops::RangeInclusive;

use sqlx::Row;
use sqlx::any::AnyRow;

use super::block::{Block, Changes};
use super::fact::Fact;
use crate::store::{Client, Statement, Store, StoreError};

/// The marks that are taken at once, which keeps every statement short.
pub(super) const MARK_BATCH: usize = 1024;

/// Which block starts where.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub id: i64,
    pub first_ms: i64,
}

impl Store {
    /// The blocks that reach into `period`, oldest first.
    pub(super) async fn heads(
        &self,
        client: &Client,
        period: RangeInclusive<i64>,
    ) -> Result<Vec<Head>, StoreError> {
        let statement = Statement::new("SELECT id, first_ms FROM digest_blocks")
            .bind(" WHERE client = ", client.name())
            .bind(" AND first_ms <= ", *period.end())
            .sql(" AND first_ms >= COALESCE((SELECT MAX(first_ms) FROM digest_blocks")
            .bind(" WHERE client = ", client.name())
            .bind(" AND first_ms <= ", *period.start())
            .bind("), ", *period.start())
            .sql(") ORDER BY first_ms");
        let rows = self.database.reads.run(statement).await?;
        let head = |row: &AnyRow| {
            Ok(Head {
                id: row.try_get("id")?,
                first_ms: row.try_get("first_ms")?,
            })
        };
        rows.iter().map(head).collect()
    }

    /// `None` if it has been replaced since its head was read.
    pub(super) async fn read_block(&self, head: Head) -> Result<Option<Block>, StoreError> {
        let statement = Statement::new("SELECT dictionaries, entries FROM digest_blocks")
            .bind(" WHERE id = ", head.id);
        let rows = self.database.reads.run(statement).await?;
        rows.first()
            .map(|row| Block::unpack(row.try_get("dictionaries")?, row.try_get("entries")?))
            .transpose()
    }

    /// What the instants of `marks` hold now.
    pub(super) async fn changes(
        &self,
        client: &Client,
        marks: &[AnyRow],
    ) -> Result<Changes, StoreError> {
        let mut changes = Changes::new();
        for mark in marks {
            changes.insert(mark.try_get("created_at_ms")?, Vec::new());
        }
        if changes.is_empty() {
            return Ok(changes);
        }
        let statement = Statement::new("SELECT created_at_ms,")
            .sql(Fact::COLUMNS)
            .bind(" FROM assessments WHERE client = ", client.name())
            .sql(" AND created_at_ms IN (")
            .numbers(changes.keys().copied())
            .sql(")");
        for row in self.database.reads.run(statement).await? {
            let facts = changes.entry(row.try_get("created_at_ms")?).or_default();
            facts.push(Fact::from_row(&row)?);
            tokio::task::consume_budget().await;
        }
        Ok(changes)
    }
}
