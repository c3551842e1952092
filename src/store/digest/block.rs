//! The facts of a stretch of time, with each text kept once.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;
use std::ops::{Range, RangeInclusive};

use serde::{Deserialize, Serialize};

use super::fact::{Criteria, Fact, Tag, fits};
use crate::store::StoreError;

/// A block that has grown past this is cut.
const MAX_ENTRIES: usize = 8192;
/// Less than the most, so that a late row does not cut a block again.
const CUT_ENTRIES: usize = 7168;

/// For each marked instant, the facts of the rows that it has now.
pub(super) type Changes = BTreeMap<i64, Vec<Fact>>;

#[derive(Debug, Default, PartialEq)]
pub(in crate::store) struct Block {
    pub dictionaries: Dictionaries,
    /// Oldest first.
    pub entries: Vec<Entry>,
}

#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
pub(in crate::store) struct Dictionaries {
    /// Sites, devices and subjects.
    pub labels: Vec<Option<String>>,
    pub tags: Vec<Tag>,
    /// Sets of places in `tags`.
    pub outcomes: Vec<Vec<u16>>,
}

/// One assessment. All but its time are places in the [`Dictionaries`].
#[derive(Debug, Clone, Copy, PartialEq)]
pub(in crate::store) struct Entry {
    pub created_at_ms: i64,
    pub site: u16,
    pub device: u16,
    pub subject: u16,
    pub outcome: u16,
}

impl Block {
    pub(super) fn between(&self, period: RangeInclusive<i64>) -> Range<usize> {
        let before = |ms| {
            self.entries
                .partition_point(|entry| entry.created_at_ms < ms)
        };
        before(*period.start())..before(period.end().saturating_add(1))
    }

    /// A test of this block's entries, which looks at each text only once.
    pub fn sieve(&self, criteria: &Criteria) -> impl Fn(&Entry) -> bool + use<> {
        let Dictionaries {
            labels,
            tags,
            outcomes,
        } = &self.dictionaries;
        let fitting =
            |wanted| -> Vec<_> { labels.iter().map(|label| fits(wanted, label)).collect() };
        let [sites, devices, subjects] =
            [&criteria.site, &criteria.device, &criteria.subject].map(fitting);
        let mut admitted = vec![true; outcomes.len()];
        for (tag, wanted) in &criteria.tags {
            let place = tags.iter().position(|known| known == tag);
            for (admitted, outcome) in admitted.iter_mut().zip(outcomes) {
                *admitted &= outcome.iter().any(|&own| Some(own.into()) == place) == *wanted;
            }
        }
        move |entry| {
            sites[usize::from(entry.site)]
                & devices[usize::from(entry.device)]
                & subjects[usize::from(entry.subject)]
                & admitted[usize::from(entry.outcome)]
        }
    }

    /// This block, with the entries at the changed instants replaced.
    pub(super) fn amended(&self, changes: &Changes) -> Result<Self, StoreError> {
        let mut builder = Builder::default();
        let kept =
            (self.entries.iter()).filter(|entry| !changes.contains_key(&entry.created_at_ms));
        builder.copy(self, kept)?;
        for (&instant, facts) in changes {
            for fact in facts {
                builder.add(instant, fact)?;
            }
        }
        Ok(builder.finish())
    }

    /// Blocks of a size to store, none of them empty. No instant is cut in two.
    pub(super) fn cut(&self) -> Result<Vec<Self>, StoreError> {
        let (mut blocks, mut rest) = (Vec::new(), &self.entries[..]);
        while !rest.is_empty() {
            let count = if rest.len() > MAX_ENTRIES {
                CUT_ENTRIES
            } else {
                rest.len()
            };
            let last_ms = rest[count - 1].created_at_ms;
            let (piece, later) =
                rest.split_at(rest.partition_point(|entry| entry.created_at_ms <= last_ms));
            let mut builder = Builder::default();
            builder.copy(self, piece.iter())?;
            blocks.push(builder.finish());
            rest = later;
        }
        Ok(blocks)
    }
}

/// Makes a block whose dictionaries hold only what its entries use.
#[derive(Default)]
struct Builder {
    labels: Places<Option<String>>,
    tags: Places<Tag>,
    outcomes: Places<Vec<u16>>,
    entries: Vec<Entry>,
}

impl Builder {
    fn add(&mut self, created_at_ms: i64, fact: &Fact) -> Result<(), StoreError> {
        let entry = Entry {
            created_at_ms,
            site: self.labels.of(&fact.site)?,
            device: self.labels.of(&fact.device)?,
            subject: self.labels.of(&fact.subject)?,
            outcome: self.outcome(fact.tags.iter())?,
        };
        self.entries.push(entry);
        Ok(())
    }

    fn copy<'a>(
        &mut self,
        block: &Block,
        entries: impl Iterator<Item = &'a Entry>,
    ) -> Result<(), StoreError> {
        let Dictionaries {
            labels,
            tags,
            outcomes,
        } = &block.dictionaries;
        let (mut new_labels, mut new_outcomes) =
            (vec![None; labels.len()], vec![None; outcomes.len()]);
        for entry in entries {
            let mut label = |old| moved(&mut new_labels, old, |old| self.labels.of(&labels[old]));
            let entry = Entry {
                created_at_ms: entry.created_at_ms,
                site: label(entry.site)?,
                device: label(entry.device)?,
                subject: label(entry.subject)?,
                outcome: moved(&mut new_outcomes, entry.outcome, |old| {
                    self.outcome(outcomes[old].iter().map(|&tag| &tags[usize::from(tag)]))
                })?,
            };
            self.entries.push(entry);
        }
        Ok(())
    }

    fn outcome<'a>(&mut self, tags: impl Iterator<Item = &'a Tag>) -> Result<u16, StoreError> {
        let places = tags
            .map(|tag| self.tags.of(tag))
            .collect::<Result<_, _>>()?;
        self.outcomes.of(&places)
    }

    fn finish(mut self) -> Block {
        self.entries.sort_by_key(|entry| entry.created_at_ms);
        Block {
            dictionaries: Dictionaries {
                labels: self.labels.into_dictionary(),
                tags: self.tags.into_dictionary(),
                outcomes: self.outcomes.into_dictionary(),
            },
            entries: self.entries,
        }
    }
}

/// The new place of an `old` one, which is found only the first time.
fn moved(
    known: &mut [Option<u16>],
    old: u16,
    find: impl FnOnce(usize) -> Result<u16, StoreError>,
) -> Result<u16, StoreError> {
    let known = &mut known[usize::from(old)];
    match *known {
        Some(place) => Ok(place),
        None => Ok(*known.insert(find(old.into())?)),
    }
}

/// A dictionary in the making.
struct Places<T>(HashMap<T, u16>);

impl<T> Default for Places<T> {
    fn default() -> Self {
        Self(HashMap::new())
    }
}

impl<T: Clone + Eq + Hash> Places<T> {
    fn of(&mut self, value: &T) -> Result<u16, StoreError> {
        if let Some(&place) = self.0.get(value) {
            return Ok(place);
        }
        let full = |_| StoreError::broken("too many assessments share one millisecond");
        let place = u16::try_from(self.0.len()).map_err(full)?;
        self.0.insert(value.clone(), place);
        Ok(place)
    }

    fn into_dictionary(self) -> Vec<T> {
        let mut values: Vec<_> = self.0.into_iter().collect();
        values.sort_unstable_by_key(|&(_, place)| place);
        values.into_iter().map(|(value, _)| value).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(site: &str) -> Fact {
        Fact {
            site: Some(site.into()),
            device: None,
            subject: None,
            tags: vec![Tag::Rejected],
        }
    }

    #[test]
    fn a_change_replaces_its_instant_and_leaves_no_text_behind() {
        let first = Changes::from([(1, vec![at("gone"), at("gone")]), (2, vec![at("kept")])]);
        let second = Changes::from([(1, vec![]), (-5, vec![at("new")])]);
        let block = Block::default()
            .amended(&first)
            .unwrap()
            .amended(&second)
            .unwrap();
        let times: Vec<_> = block
            .entries
            .iter()
            .map(|entry| entry.created_at_ms)
            .collect();
        assert_eq!(times, [-5, 2]);
        assert!(!block.dictionaries.labels.contains(&Some("gone".into())));
        assert_eq!(
            Block::unpack(&block.pack().0, &block.pack().1).unwrap(),
            block
        );
    }

    #[test]
    fn cuts_fall_between_instants() {
        let changes = (0..2000)
            .map(|instant| (instant, vec![at("north"); 11]))
            .collect();
        let blocks = Block::default().amended(&changes).unwrap().cut().unwrap();
        let sizes: Vec<_> = blocks.iter().map(|block| block.entries.len()).collect();
        assert_eq!(sizes, [7172, 7172, 7656]);
    }
}
