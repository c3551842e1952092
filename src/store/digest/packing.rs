//! A block as it is stored: its dictionaries as JSON, and its entries as LEB128 numbers, each time
//! as the step from the one before.

use super::block::{Block, Dictionaries, Entry};
use crate::store::StoreError;

impl Block {
    pub(super) fn pack(&self) -> (String, Vec<u8>) {
        let (mut bytes, mut previous_ms) = (Vec::new(), 0);
        for entry in &self.entries {
            put(
                &mut bytes,
                entry.created_at_ms.wrapping_sub(previous_ms) as u64,
            );
            for place in [entry.site, entry.device, entry.subject, entry.outcome] {
                put(&mut bytes, place.into());
            }
            previous_ms = entry.created_at_ms;
        }
        let dictionaries = serde_json::to_string(&self.dictionaries).expect("they hold no maps");
        (dictionaries, bytes)
    }

    pub(super) fn unpack(dictionaries: &str, bytes: &[u8]) -> Result<Self, StoreError> {
        let block = serde_json::from_str(dictionaries)
            .ok()
            .and_then(|dictionaries| {
                let entries = entries(bytes, &dictionaries)?;
                Some(Self {
                    dictionaries,
                    entries,
                })
            });
        block.ok_or_else(|| StoreError::broken("a block of the digest is damaged"))
    }
}

/// `None` if the bytes are cut short, or any place lies outside its dictionary.
fn entries(mut bytes: &[u8], dictionaries: &Dictionaries) -> Option<Vec<Entry>> {
    let Dictionaries {
        labels,
        tags,
        outcomes,
    } = dictionaries;
    if outcomes
        .iter()
        .flatten()
        .any(|&tag| usize::from(tag) >= tags.len())
    {
        return None;
    }
    let (mut entries, mut created_at_ms) = (Vec::new(), 0_i64);
    while !bytes.is_empty() {
        created_at_ms = created_at_ms.wrapping_add(take(&mut bytes)? as i64);
        let mut place = |count| {
            u16::try_from(take(&mut bytes)?)
                .ok()
                .filter(|&place| usize::from(place) < count)
        };
        entries.push(Entry {
            created_at_ms,
            site: place(labels.len())?,
            device: place(labels.len())?,
            subject: place(labels.len())?,
            outcome: place(outcomes.len())?,
        });
    }
    entries.shrink_to_fit();
    Some(entries)
}

fn put(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}

fn take(bytes: &mut &[u8]) -> Option<u64> {
    let mut number = 0;
    for shift in (0..u64::BITS).step_by(7) {
        let byte = *bytes.split_off_first()?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Some(number);
        }
    }
    None
}
