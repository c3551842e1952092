//! A made-up history, and the answers that counting it row by row gives.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use jiff::tz::TimeZone;
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};
use serde_json::{Value, json};
use uuid::Uuid;

/// Sixty days from 10 March 2024, in which clocks change in both hemispheres.
pub const START_MS: i64 = 1_710_028_800_000;
pub const SPAN_MS: i64 = 60 * 86_400_000;

/// Code, cause and electrodes.
type Finding = (&'static str, &'static str, &'static [&'static str]);

const FINDINGS: [Finding; 6] = [
    ("lead_off", "flat", &["V3"]),
    ("lead_off", "floating", &["RA", "V3"]),
    ("muscle_noise", "tremor", &["LA"]),
    ("dropout", "samples_skipped", &[]),
    ("no_heartbeat", "pause", &[]),
    ("electrodes_swapped", "arms_swapped", &["LA", "RA"]),
];

#[derive(Clone)]
pub struct Row {
    pub id: Uuid,
    pub client: &'static str,
    pub created_at_ms: i64,
    reference: Option<&'static str>,
    site: Option<&'static str>,
    device: Option<&'static str>,
    verdict: &'static str,
    action: &'static str,
    findings: Vec<Finding>,
    /// Whether the first release wrote it, with no causes and no `check_patient`.
    is_old: bool,
    pub review: Option<&'static str>,
}

impl Row {
    pub fn random(random: &mut impl Rng, is_old: bool) -> Self {
        let mut findings = FINDINGS.to_vec();
        findings.retain(|_| random.random_bool(0.1));
        let outcomes = [
            ("acceptable", "accept"),
            ("acceptable", "review"),
            ("unacceptable", "retake"),
        ];
        let (verdict, action) = *outcomes.choose(random).unwrap();
        // Half are on the quarter hour, so that they share instants and lie on every zone's midnight.
        let step_ms = *[1, 900_000].choose(random).unwrap();
        Self {
            id: Uuid::from_u128(random.random()),
            client: if random.random_bool(0.95) {
                ""
            } else {
                "other"
            },
            created_at_ms: START_MS + random.random_range(0..SPAN_MS) / step_ms * step_ms,
            reference: random.random_bool(0.1).then_some("visit"),
            site: match random.random_range(0..1000) {
                0 => Some("rare"),
                number => [None, Some("north"), Some("south"), Some("cart")][number % 4],
            },
            device: *[None, Some("cart"), Some("phone")].choose(random).unwrap(),
            verdict,
            action,
            findings,
            is_old,
            review: *[None, None, Some("acceptable"), Some("unacceptable")]
                .choose(random)
                .unwrap(),
        }
    }

    pub fn insert(rows: &[Self]) -> String {
        let values: Vec<_> = rows.iter().map(Self::values).collect();
        "INSERT INTO assessments (id, client, created_at_ms, reference, site, device, verdict, action, \
         finding_codes, review_verdict, reviewed_at_ms, document) VALUES ".to_owned() + &values.join(",")
    }

    fn values(&self) -> String {
        let text = |text: Option<&str>| text.map_or("NULL".into(), |text| format!("'{text}'"));
        let codes: String = self.codes().iter().map(|code| format!("{code},")).collect();
        let findings = self
            .findings
            .iter()
            .map(|(code, cause, electrodes)| match self.is_old {
                true => json!({"code": code, "electrodes": electrodes}),
                false => json!({"code": code, "cause": cause, "electrodes": electrodes}),
            });
        let mut document = json!({"findings": findings.collect::<Value>()});
        if !self.is_old {
            document["check_patient"] = self.check_patient().into();
        }
        let Self {
            id,
            client,
            created_at_ms,
            verdict,
            action,
            ..
        } = self;
        let [reference, site, device, review] =
            [self.reference, self.site, self.device, self.review].map(text);
        format!(
            "('{id}', '{client}', {created_at_ms}, {reference}, {site}, {device}, '{verdict}', \
             '{action}', ',{codes}', {review}, 1, '{document}')"
        )
    }

    fn codes(&self) -> BTreeSet<&'static str> {
        self.findings.iter().map(|finding| finding.0).collect()
    }

    fn causes(&self) -> BTreeSet<&'static str> {
        let cause = |finding: &Finding| if self.is_old { finding.0 } else { finding.1 };
        self.findings.iter().map(cause).collect()
    }

    fn electrodes(&self) -> BTreeSet<&'static str> {
        self.findings
            .iter()
            .flat_map(|finding| finding.2)
            .copied()
            .collect()
    }

    fn check_patient(&self) -> bool {
        self.findings
            .iter()
            .any(|finding| finding.0 == "no_heartbeat")
    }

    pub fn meets(&self, (name, value): (&str, &str)) -> bool {
        let time = || value.parse::<jiff::Timestamp>().unwrap().as_millisecond();
        match name {
            "from" => self.created_at_ms >= time(),
            "to" => self.created_at_ms < time(),
            "reference" => self.reference == Some(value),
            "site" => self.site == Some(value),
            "device" => self.device == Some(value),
            "verdict" => self.verdict == value,
            "action" => self.action == value,
            "finding" => self.findings.iter().any(|finding| finding.0 == value),
            "reviewed" => self.review.is_some() == (value == "true"),
            "check_patient" => self.check_patient() == (value == "true"),
            _ => panic!("{name} is no filter"),
        }
    }

    fn period(&self, interval: &str, zone: &TimeZone) -> String {
        let mut day = zone
            .to_datetime(jiff::Timestamp::from_millisecond(self.created_at_ms).unwrap())
            .date();
        while interval == "week" && day.weekday() != jiff::civil::Weekday::Monday {
            day = day.yesterday().unwrap();
        }
        day.to_string()
    }
}

pub fn summary(rows: &[&Row], interval: &str, zone: &TimeZone) -> Value {
    let rows: Vec<_> = rows
        .iter()
        .map(|&row| (row, row.period(interval, zone)))
        .collect();
    let rows: Vec<_> = rows
        .iter()
        .map(|(row, period)| (*row, period.as_str()))
        .collect();
    let periods = grouped(&rows, |(_, period)| period);
    let earliest_of_groups = periods.keys().rev().take(12).next_back().unwrap_or(&"");
    let groups = |label: fn(&Row) -> Option<&'static str>| {
        let mut groups: Vec<_> = grouped(&rows, |(row, _)| label(row)).into_iter().collect();
        groups.sort_by_key(|(_, rows)| Reverse(rows.len()));
        let named = groups.into_iter().map(|(name, rows)| {
            let mut tally = tally(&rows, earliest_of_groups);
            tally["name"] = json!(name);
            tally
        });
        named.collect::<Value>()
    };
    let mut summary = tally(&rows, "");
    summary["by_site"] = groups(|row| row.site);
    summary["by_device"] = groups(|row| row.device);
    summary
}

/// A row, and the first day of its period.
type Dated<'a> = (&'a Row, &'a str);

fn grouped<'a, K: Ord>(
    rows: &[Dated<'a>],
    key: impl Fn(Dated<'a>) -> K,
) -> BTreeMap<K, Vec<Dated<'a>>> {
    let mut groups = BTreeMap::<K, Vec<_>>::new();
    for &row in rows {
        groups.entry(key(row)).or_default().push(row);
    }
    groups
}

fn count(rows: &[Dated], wanted: impl Fn(&Row) -> bool) -> usize {
    rows.iter().filter(|(row, _)| wanted(row)).count()
}

fn rate(part: usize, whole: usize) -> Option<f64> {
    (whole > 0).then(|| part as f64 / whole as f64)
}

fn totals(rows: &[Dated]) -> Value {
    let rejected = count(rows, |row| row.verdict == "unacceptable");
    json!({
        "total": rows.len(), "rejected": rejected, "rejection_rate": rate(rejected, rows.len()),
        "check_patient": count(rows, Row::check_patient),
    })
}

fn tally(rows: &[Dated], earliest_period: &str) -> Value {
    let commonest = |member: &str, names: fn(&Row) -> BTreeSet<&'static str>| {
        let mut counts = BTreeMap::<_, usize>::new();
        for name in rows.iter().flat_map(|(row, _)| names(row)) {
            *counts.entry(name).or_default() += 1;
        }
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_by_key(|&(_, count)| Reverse(count));
        counts
            .iter()
            .map(|(name, count)| json!({member: name, "count": count}))
            .collect::<Value>()
    };
    let overruled = |verdict| {
        count(rows, |row| {
            row.verdict == verdict && row.review.is_some_and(|own| own != verdict)
        })
    };
    let (reviewed, agreed) = (
        count(rows, |row| row.review.is_some()),
        count(rows, |row| row.review == Some(row.verdict)),
    );
    let periods = grouped(rows, |(_, period)| period).split_off(earliest_period);
    let trend = periods.into_iter().map(|(start, rows)| {
        let mut point = totals(&rows);
        point["start"] = start.into();
        point
    });
    let mut tally = totals(rows);
    tally["findings"] = commonest("code", Row::codes);
    tally["causes"] = commonest("cause", Row::causes);
    tally["electrodes"] = commonest("electrode", Row::electrodes);
    tally["trend"] = trend.collect();
    tally["agreement"] = json!({
        "reviewed": reviewed, "agreed": agreed, "rate": rate(agreed, reviewed),
        "wrongly_accepted": overruled("acceptable"), "wrongly_rejected": overruled("unacceptable"),
    });
    tally
}
