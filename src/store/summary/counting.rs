//! From the digest's entries to a summary.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::hash::Hash;

use jiff::civil::Date;

use super::answer::{Group, Summary, Tally, TrendPoint};
use super::calendar::Calendar;
use super::shares::{MAX_SUMMED, Shares};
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
        let admitted: Vec<&Entry> = stretch.newest_first().filter(|it| admits(it)).collect();
        let tags: Vec<_> = words.tags.iter().map(|tag| self.tags.place(tag)).collect();
        let shares = Shares::of(block);
        for entries in admitted.chunks(MAX_SUMMED) {
            let sites = shares.sum(entries.iter().map(|entry| (entry.site, entry.outcome)));
            let devices = shares.sum(entries.iter().map(|entry| (entry.device, entry.outcome)));
            let places =
                [(&mut self.sites, sites), (&mut self.devices, devices)].map(|(register, sums)| {
                    let mut places = vec![0; words.labels.len()];
                    for (label, total, by_tag) in shares.read(&sums) {
                        places[label] = register.place(&words.labels[label]);
                        let counts = &mut register.items[places[label]].1;
                        counts.total += total;
                        counts.by_tag.resize(self.tags.items.len(), 0);
                        for (&tag, &count) in tags.iter().zip(by_tag) {
                            counts.by_tag[tag] += i64::from(count);
                        }
                    }
                    places
                });
            self.count_periods(block, entries, &places)?;
        }
        Ok(())
    }

    /// `places` says where each of the block's labels is among the sites, and among the devices.
    fn count_periods(
        &mut self,
        block: &Block,
        entries: &[&Entry],
        places: &[Vec<usize>; 2],
    ) -> Result<(), StoreError> {
        let Some(calendar) = &self.calendar else {
            return Ok(());
        };
        let shares = period_shares(block);
        for entry in entries {
            if entry.created_at_ms < self.period_start_ms {
                let (first_day, start) = calendar.period_of(Timestamp(entry.created_at_ms))?;
                self.periods.push((first_day, PeriodCounts::default()));
                self.period_start_ms = start.0;
            }
            let (period, share) = (self.periods.len() - 1, shares[usize::from(entry.outcome)]);
            self.periods[period].1.add(share);
            if period < GROUP_PERIODS {
                self.sites.items[places[0][usize::from(entry.site)]]
                    .1
                    .latest[period]
                    .add(share);
                self.devices.items[places[1][usize::from(entry.device)]]
                    .1
                    .latest[period]
                    .add(share);
            }
        }
        Ok(())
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
fn period_shares(block: &Block) -> Vec<PeriodCounts> {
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
