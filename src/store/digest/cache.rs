//! Unpacked blocks. A block that changes gets a new id, so none of them can be stale.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::block::Block;
use super::tables::Head;
use crate::store::Client;

/// Enough for about two million assessments.
const MAX_BYTES: usize = 48 << 20;
/// What a text or an outcome takes beside its content.
const ALLOCATION_BYTES: usize = 48;

#[derive(Default)]
pub(in crate::store) struct BlockCache(Mutex<Shelf>);

#[derive(Default)]
struct Shelf {
    /// By where they start, so that a new version replaces the old.
    blocks: HashMap<(Client, i64), Cached>,
    bytes: usize,
}

struct Cached {
    id: i64,
    block: Arc<Block>,
    bytes: usize,
}

impl BlockCache {
    pub(super) fn get(&self, client: &Client, head: Head) -> Option<Arc<Block>> {
        let shelf = self.shelf();
        let cached = shelf.blocks.get(&(client.clone(), head.first_ms))?;
        (cached.id == head.id).then(|| Arc::clone(&cached.block))
    }

    pub(super) fn put(&self, client: &Client, head: Head, block: Arc<Block>) {
        let bytes = weigh(&block);
        let cached = Cached {
            id: head.id,
            block,
            bytes,
        };
        let shelf = &mut *self.shelf();
        let replaced = shelf.blocks.insert((client.clone(), head.first_ms), cached);
        shelf.bytes = shelf.bytes + bytes - replaced.map_or(0, |old| old.bytes);
        // Any will do. Dropping the least recently used would make a long walk miss every time.
        if shelf.bytes > MAX_BYTES {
            shelf.blocks.retain(|_, cached| {
                let must_go = shelf.bytes > MAX_BYTES;
                shelf.bytes -= if must_go { cached.bytes } else { 0 };
                !must_go
            });
        }
    }

    fn shelf(&self) -> MutexGuard<'_, Shelf> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn weigh(block: &Block) -> usize {
    let (labels, outcomes) = (&block.dictionaries.labels, &block.dictionaries.outcomes);
    size_of_val(&block.entries[..])
        + labels.iter().flatten().map(String::len).sum::<usize>()
        + (labels.len() + outcomes.len() + block.dictionaries.tags.len()) * ALLOCATION_BYTES
}
