//! From the digest's entries to a summary.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::hash::Hash;

use jiff::civil::Date;

use super::answer::{Group, Summary, Tally, TrendPoint};
use super::calendar::Calendar;
use crate::store::digest::{Block, Criteria, Entry, Stretch, Tag};
use crate::store::{StoreError, Timestamp};

/// How many of the latest periods a site's or a device's trend covers. All of them, for each,
/// would make an answer of megabytes.
const GROUP_PERIODS: usize = 12;

/// Counts stretches, which must come newest first.
pub(super) struct Counter {
    criteria: Criteria,
    calendar: Option<Calendar>,
    tags: Register<Tag, ()>,
    sites: Register<Option<String>, Counts>,
    devices: Register<Option<String>, Counts>,
    /// Newest first, each with its first day.
    periods: Vec<(Date, PeriodCounts)>,
    /// When the last of them began.
    period_start_ms: i64,
}

/// Of one site or device.
#[derive(Default)]
struct Counts {
    total: i64,
    by_tag: Vec<i64>,
    latest: [PeriodCounts; GROUP_PERIODS],
}

#[derive(Clone, Copy, Default)]
struct PeriodCounts {
    total: i64,
    rejected: i64,
    check_patient: i64,
}

impl Counter {
    pub fn new(criteria: Criteria, calendar: Option<Calendar>) -> Self {
        Self {
            criteria,
            calendar,
            tags: Register::default(),
            sites: Register::default(),
            devices: Register::default(),
            periods: Vec::new(),
            period_start_ms: i64::MAX,
        }
    }

    pub fn count(&mut self, stretch: &Stretch) -> Result<(), StoreError> {
        let (block, words) = (&*stretch.block, &stretch.block.dictionaries);
        let admits = block.sieve(&self.criteria);
        let tags: Vec<_> = words.tags.iter().map(|tag| self.tags.place(tag)).collect();
        let shares = if self.calendar.is_some() {
            shares_of_outcomes(block)
        } else {
            Vec::new()
        };
        let mut places = [
            vec![None; words.labels.len()],
            vec![None; words.labels.len()],
        ];
        for entry in stretch.newest_first().filter(|entry| admits(entry)) {
            let outcome = usize::from(entry.outcome);
            let period = self.period_of(entry)?;
            if let Some(period) = period {
                self.periods[period].1.add(shares[outcome]);
            }
            let groups = [
                (&mut self.sites, entry.site),
                (&mut self.devices, entry.device),
            ];
            for ((register, label), places) in groups.into_iter().zip(&mut places) {
                let place = *places[usize::from(label)].get_or_insert_with(|| {
                    let place = register.place(&words.labels[usize::from(label)]);
                    register.items[place]
                        .1
                        .by_tag
                        .resize(self.tags.items.len(), 0);
                    place
                });
                let counts = &mut register.items[place].1;
                counts.total += 1;
                for &tag in &words.outcomes[outcome] {
                    counts.by_tag[tags[usize::from(tag)]] += 1;
                }
                if let Some(latest) = period.and_then(|period| counts.latest.get_mut(period)) {
                    latest.add(shares[outcome]);
                }
            }
        }
        Ok(())
    }

    /// Its place in `periods`, if there is a calendar.
    #[inline]
    fn period_of(&mut self, entry: &Entry) -> Result<Option<usize>, StoreError> {
        let Some(calendar) = &self.calendar else {
            return Ok(None);
        };
        if entry.created_at_ms < self.period_start_ms {
            let (first_day, start) = calendar.period_of(Timestamp(entry.created_at_ms))?;
            self.periods.push((first_day, PeriodCounts::default()));
            self.period_start_ms = start.0;
        }
        Ok(self.periods.len().checked_sub(1))
    }

    pub fn finish(self) -> Summary {
        // Each assessment has one site, be it none.
        let mut all = Counts {
            by_tag: vec![0; self.tags.items.len()],
            ..Counts::default()
        };
        for (_, site) in &self.sites.items {
            all.total += site.total;
            all.by_tag
                .iter_mut()
                .zip(&site.by_tag)
                .for_each(|(sum, count)| *sum += count);
        }
        let periods: Vec<_> = self.periods.iter().map(|&(_, counts)| counts).collect();
        Summary {
            overall: self.tally(&all, &periods),
            by_site: self.largest_first(&self.sites),
            by_device: self.largest_first(&self.devices),
        }
    }

    fn largest_first(&self, register: &Register<Option<String>, Counts>) -> Vec<Group> {
        let mut groups: Vec<_> = register.items.iter().collect();
        groups.sort_by_key(|(name, counts)| (Reverse(counts.total), name));
        let group = |(name, counts): &(Option<String>, Counts)| Group {
            name: name.clone(),
            tally: self.tally(counts, &counts.latest),
        };
        groups.into_iter().map(group).collect()
    }

    fn tally(&self, counts: &Counts, periods: &[PeriodCounts]) -> Tally {
        let tags = self.tags.items.iter().map(|(tag, ())| tag);
        let points = (self.periods.iter().zip(periods).rev())
            .filter(|(_, counts)| counts.total > 0)
            .map(|((first_day, _), counts)| {
                TrendPoint::new(
                    *first_day,
                    counts.total,
                    counts.rejected,
                    counts.check_patient,
                )
            });
        let trend = self.calendar.is_some().then(|| points.collect());
        Tally::new(counts.total, tags.zip(counts.by_tag.iter().copied()), trend)
    }
}

/// What an entry with each outcome adds to its period.
fn shares_of_outcomes(block: &Block) -> Vec<PeriodCounts> {
    let words = &block.dictionaries;
    let place = |tag| words.tags.iter().position(|known| *known == tag);
    let (rejected, check_patient) = (place(Tag::Rejected), place(Tag::CheckPatient));
    let share = |outcome: &Vec<u16>| {
        let has = |place| i64::from(outcome.iter().any(|&tag| Some(usize::from(tag)) == place));
        PeriodCounts {
            total: 1,
            rejected: has(rejected),
            check_patient: has(check_patient),
        }
    };
    words.outcomes.iter().map(share).collect()
}

impl PeriodCounts {
    fn add(&mut self, other: Self) {
        self.total += other.total;
        self.rejected += other.rejected;
        self.check_patient += other.check_patient;
    }
}

/// Values by key, which can also be reached by their place.
struct Register<K, V> {
    places: HashMap<K, usize>,
    items: Vec<(K, V)>,
}

impl<K, V> Default for Register<K, V> {
    fn default() -> Self {
        Self {
            places: HashMap::new(),
            items: Vec::new(),
        }
    }
}

impl<K: Clone + Eq + Hash, V: Default> Register<K, V> {
    fn place(&mut self, key: &K) -> usize {
        self.places.get(key).copied().unwrap_or_else(|| {
            self.places.insert(key.clone(), self.items.len());
            self.items.push((key.clone(), V::default()));
            self.items.len() - 1
        })
    }
}
