//! A pass over a client's digest, from the newest entry to the oldest.

use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

use super::block::{Block, Changes, Entry};
use super::tables::{Head, MARK_BATCH};
use crate::store::{Client, Statement, Store, StoreError};

/// It holds no connection between its steps, so one that is dropped has stopped.
pub(in crate::store) struct Walk<'a> {
    store: &'a Store,
    client: &'a Client,
    from_ms: i64,
    /// All that is later has been visited.
    until_ms: i64,
    plan: Option<Plan>,
}

/// What lies between `floor_ms` and the walk's place.
struct Plan {
    floor_ms: i64,
    changes: Changes,
    heads: Vec<Head>,
}

/// One step of a walk.
pub(in crate::store) struct Stretch {
    pub block: Arc<Block>,
    range: Range<usize>,
}

impl Stretch {
    pub fn whole(changes: &Changes) -> Result<Self, StoreError> {
        let block = Arc::new(Block::default().amended(changes)?);
        Ok(Self {
            range: 0..block.entries.len(),
            block,
        })
    }

    pub fn newest_first(&self) -> impl Iterator<Item = &Entry> {
        self.block.entries[self.range.clone()].iter().rev()
    }
}

impl<'a> Walk<'a> {
    pub fn new(store: &'a Store, client: &'a Client, period: RangeInclusive<i64>) -> Self {
        Self {
            store,
            client,
            // Leaves room to step past it.
            from_ms: (*period.start()).max(i64::MIN + 1),
            until_ms: *period.end(),
            plan: None,
        }
    }

    pub async fn next(&mut self) -> Result<Option<Stretch>, StoreError> {
        // Cached blocks need no waiting, and uploads share this thread.
        tokio::task::yield_now().await;
        while self.from_ms <= self.until_ms {
            let mut plan = match self.plan.take() {
                Some(plan) => plan,
                None => self.look_ahead().await?,
            };
            let (first_ms, block) = match plan.heads.pop() {
                Some(head) => (head.first_ms.max(plan.floor_ms), self.block(head).await?),
                None => (plan.floor_ms, Some(Arc::default())),
            };
            // If it was replaced meanwhile, plan again from here.
            let Some(mut block) = block else { continue };
            let changes = plan.changes.split_off(&first_ms);
            if !changes.is_empty() {
                block = Arc::new(block.amended(&changes)?);
            }
            let range = block.between(first_ms..=self.until_ms);
            self.until_ms = first_ms - 1;
            self.plan = (first_ms > plan.floor_ms).then_some(plan);
            return Ok(Some(Stretch { block, range }));
        }
        Ok(None)
    }

    /// The marks are read before the heads. A mark that is gone by then has reached its block, and
    /// one that is folded in between does no harm, since a change replaces its instant.
    async fn look_ahead(&self) -> Result<Plan, StoreError> {
        let statement = Statement::new("SELECT created_at_ms FROM digest_marks")
            .bind(" WHERE client = ", self.client.name())
            .bind(" AND created_at_ms BETWEEN ", self.from_ms)
            .bind(" AND ", self.until_ms)
            .bind(" ORDER BY created_at_ms DESC LIMIT ", MARK_BATCH as i64);
        let marks = self.store.database.reads.run(statement).await?;
        let changes = self.store.changes(self.client, &marks).await?;
        let floor_ms = match changes.keys().next() {
            Some(&oldest_ms) if marks.len() == MARK_BATCH => oldest_ms,
            _ => self.from_ms,
        };
        let heads = self
            .store
            .heads(self.client, floor_ms..=self.until_ms)
            .await?;
        Ok(Plan {
            floor_ms,
            changes,
            heads,
        })
    }

    async fn block(&self, head: Head) -> Result<Option<Arc<Block>>, StoreError> {
        let cache = &self.store.blocks;
        if let Some(block) = cache.get(self.client, head) {
            return Ok(Some(block));
        }
        let block = self.store.read_block(head).await?.map(Arc::new);
        Ok(block.inspect(|block| cache.put(self.client, head, Arc::clone(block))))
    }
}
