//! Rejection rates and commonest findings.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;
use sqlx::Row;
use utoipa::ToSchema;

use super::{Client, Filter, Statement, Store, StoreError};
use crate::gate::{FindingCode, Verdict};

/// How often recordings were rejected and why, in all and by site and device.
#[derive(Serialize, ToSchema)]
pub(crate) struct Summary {
    #[serde(flatten)]
    overall: Tally,
    /// Each site, largest first.
    by_site: Vec<Group>,
    /// Each device, largest first.
    by_device: Vec<Group>,
}

/// The assessments of one site or device.
#[derive(Serialize, ToSchema)]
struct Group {
    /// The site or device, or `null` for assessments sent without one.
    #[schema(required, example = "north-clinic")]
    name: Option<String>,
    #[serde(flatten)]
    tally: Tally,
}

/// Counts over a set of assessments.
#[derive(Default, Serialize, ToSchema)]
struct Tally {
    /// How many there are.
    #[schema(example = 120)]
    total: i64,
    /// How many were unacceptable.
    #[schema(example = 18)]
    rejected: i64,
    /// `rejected` over `total`, or `null` when there are none.
    #[schema(required, example = 0.15)]
    rejection_rate: Option<f64>,
    /// Their findings, commonest first.
    findings: Vec<FindingCount>,
}

/// How common a finding is.
#[derive(Serialize, ToSchema)]
struct FindingCount {
    /// The kind of fault.
    #[schema(value_type = FindingCode)]
    code: String,
    /// How many assessments have it.
    #[schema(example = 11)]
    count: i64,
}

impl Tally {
    fn add(&mut self, count: i64, rejected: bool, finding_codes: &str) {
        self.total += count;
        self.rejected += if rejected { count } else { 0 };
        self.rejection_rate = Some(self.rejected as f64 / self.total as f64);
        for code in finding_codes.split(',').filter(|code| !code.is_empty()) {
            match self
                .findings
                .iter_mut()
                .find(|finding| finding.code == code)
            {
                Some(finding) => finding.count += count,
                None => self.findings.push(FindingCount {
                    code: code.to_owned(),
                    count,
                }),
            }
        }
        self.findings
            .sort_by(|a, b| (b.count, &a.code).cmp(&(a.count, &b.code)));
    }
}

impl Store {
    pub async fn summary(&self, client: &Client, filter: &Filter) -> Result<Summary, StoreError> {
        let select =
            Statement::new("SELECT site, device, verdict, finding_codes, COUNT(*) AS count");
        let statement = filter
            .apply(client, select)
            .sql(" GROUP BY site, device, verdict, finding_codes");
        let mut overall = Tally::default();
        let (mut sites, mut devices) = (BTreeMap::new(), BTreeMap::new());
        for row in self.database.scan(statement).await? {
            let rejected = row.try_get::<&str, _>("verdict")? == Verdict::Unacceptable.name();
            let site = sites.entry(row.try_get("site")?).or_default();
            let device = devices.entry(row.try_get("device")?).or_default();
            for tally in [&mut overall, site, device] {
                tally.add(
                    row.try_get("count")?,
                    rejected,
                    row.try_get("finding_codes")?,
                );
            }
        }
        Ok(Summary {
            overall,
            by_site: largest_first(sites),
            by_device: largest_first(devices),
        })
    }
}

fn largest_first(tallies: BTreeMap<Option<String>, Tally>) -> Vec<Group> {
    let mut groups: Vec<_> = tallies
        .into_iter()
        .map(|(name, tally)| Group { name, tally })
        .collect();
    groups.sort_by_key(|group| Reverse(group.tally.total));
    groups
}
