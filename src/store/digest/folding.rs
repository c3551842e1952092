//! Moving marked instants into the blocks.

use sqlx::Row;
use sqlx::any::AnyRow;

use super::block::{Block, Changes};
use super::tables::MARK_BATCH;
use crate::store::{Client, Statement, Store, StoreError};

/// How a round of folding ended.
enum Round {
    ClientIsDone,
    MoreMarks,
    /// Another replica changed the blocks first, and nothing was written.
    Overtaken,
}

/// Blocks to delete, and those to store in their place.
#[derive(Default)]
struct Rewrite {
    old_ids: Vec<i64>,
    new: Vec<PackedBlock>,
    /// Whether the old ones hold labels of assessments that have been deleted.
    erases: bool,
}

struct PackedBlock {
    id: i64,
    first_ms: i64,
    dictionaries: String,
    entries: Vec<u8>,
}

impl Store {
    /// Folds the marks of every client. Returns `false` if it left some to another replica that is
    /// doing the same.
    pub async fn fold_digest(&self) -> Result<bool, StoreError> {
        let mut previous: Option<Client> = None;
        while let Some(client) = self.next_marked_client(previous.as_ref()).await? {
            loop {
                match self.fold_round(&client).await? {
                    Round::ClientIsDone => break,
                    Round::MoreMarks => {}
                    Round::Overtaken => return Ok(false),
                }
            }
            previous = Some(client);
        }
        Ok(true)
    }

    async fn next_marked_client(
        &self,
        previous: Option<&Client>,
    ) -> Result<Option<Client>, StoreError> {
        let statement = Statement::new("SELECT client FROM digest_marks")
            .bind_some(" WHERE client > ", previous.map(Client::name))
            .sql(" ORDER BY client LIMIT 1");
        let rows = self.database.reads.run(statement).await?;
        rows.first()
            .map(|row| Ok(Client(row.try_get("client")?)))
            .transpose()
    }

    /// It holds no lock while it reads and packs. A row that changes meanwhile has a new mark.
    async fn fold_round(&self, client: &Client) -> Result<Round, StoreError> {
        let statement =
            Statement::new("SELECT id, created_at_ms, (SELECT round FROM digest_rounds) AS round")
                .bind(" FROM digest_marks WHERE client = ", client.name())
                .bind(" ORDER BY created_at_ms LIMIT ", MARK_BATCH as i64);
        let marks = self.database.reads.run(statement).await?;
        let Some(round) = marks.first().map(|mark| mark.try_get::<i64, _>("round")) else {
            return Ok(Round::ClientIsDone);
        };
        let changes = self.changes(client, &marks).await?;
        let Some(rewrite) = self.rewrite(client, changes).await? else {
            return Ok(Round::Overtaken);
        };
        let mark_ids = marks.iter().map(|mark| mark.try_get("id"));
        let (mark_ids, client) = (mark_ids.collect::<Result<Vec<_>, _>>()?, client.clone());
        let claim = Statement::new("UPDATE digest_rounds SET round = round + 1")
            .bind(" WHERE round = ", round?)
            .sql(" RETURNING round");
        let on_erasure = rewrite.erases.then(|| self.on_erasure());
        let afterwards = move || on_erasure.map_or((), |notify| notify());
        let write = move |claimed: &[AnyRow]| {
            Ok(if claimed.is_empty() {
                Vec::new()
            } else {
                rewrite.statements(&client, &mark_ids)
            })
        };
        let claimed = self.database.upkeep.transact_then(claim, write, afterwards);
        Ok(if claimed.await?.is_empty() {
            Round::Overtaken
        } else if marks.len() == MARK_BATCH {
            Round::MoreMarks
        } else {
            Round::ClientIsDone
        })
    }

    /// `None` if a block was replaced meanwhile.
    async fn rewrite(
        &self,
        client: &Client,
        mut changes: Changes,
    ) -> Result<Option<Rewrite>, StoreError> {
        let mut rewrite = Rewrite::default();
        let (Some(&first_ms), Some(&last_ms)) = (changes.keys().next(), changes.keys().next_back())
        else {
            return Ok(Some(rewrite));
        };
        for head in self
            .heads(client, first_ms..=last_ms)
            .await?
            .into_iter()
            .rev()
        {
            let own = changes.split_off(&head.first_ms);
            if !own.is_empty() {
                let Some(block) = self.read_block(head).await? else {
                    return Ok(None);
                };
                rewrite.old_ids.push(head.id);
                rewrite.erases |=
                    (own.iter()).any(|(&ms, facts)| facts.len() < block.between(ms..=ms).len());
                rewrite.add(&block.amended(&own)?)?;
            }
        }
        // What is older than every block.
        rewrite.add(&Block::default().amended(&changes)?)?;
        Ok(Some(rewrite))
    }
}

impl Rewrite {
    fn add(&mut self, block: &Block) -> Result<(), StoreError> {
        for piece in block.cut()? {
            let (dictionaries, entries) = piece.pack();
            self.new.push(PackedBlock {
                // Random, since a counter would repeat itself after a backup is restored.
                id: (getrandom::u64().map_err(StoreError::broken)? >> 1) as i64,
                first_ms: piece.entries[0].created_at_ms,
                dictionaries,
                entries,
            });
        }
        Ok(())
    }

    fn statements(&self, client: &Client, mark_ids: &[i64]) -> Vec<Statement> {
        let deletions = [
            ("DELETE FROM digest_marks WHERE id IN (", mark_ids),
            ("DELETE FROM digest_blocks WHERE id IN (", &self.old_ids),
        ];
        let deletions = (deletions.into_iter().filter(|(_, ids)| !ids.is_empty()))
            .map(|(sql, ids)| Statement::new(sql).numbers(ids.iter().copied()).sql(")"));
        let insertions = self.new.iter().map(|block| {
            Statement::new(
                "INSERT INTO digest_blocks (id, client, first_ms, dictionaries, entries)",
            )
            .bind(" VALUES (", block.id)
            .bind(", ", client.name())
            .bind(", ", block.first_ms)
            .bind(", ", block.dictionaries.as_str())
            .bind(", ", block.entries.as_slice())
            .sql(")")
        });
        deletions.chain(insertions).collect()
    }
}
