//! A header's cells to the labels of the columns below it.

use super::cell::{Kind, Notation};
use super::grid::Row;
use super::layout::{LONG_ROW, ragged};
use crate::formats::ReadError;
use crate::formats::lead_names::{self, is_among, words};
use crate::formats::vocabulary::english;
use crate::recording::Lead;

/// Fewer leads than this could be made by chance.
const MIN_SHARING_LEADS: usize = 3;

/// Whether a header may well lack a name for the first column: R and pandas leave their row
/// numbers out of it, and a space parts a date from its time of day.
fn starts_unnamed<'a>(rows: impl Iterator<Item = Row<'a>> + Clone) -> bool {
    let mut rows = rows.take(LONG_ROW);
    let counts_from = |first: usize| {
        let mut numbered = (first..).zip(rows.clone());
        numbered.all(|(number, row)| row.cell(0).parse() == Ok(number))
    };
    counts_from(0)
        || counts_from(1)
        || rows
            .all(|row| [0, 1].map(|column| Kind::of(row.cell(column))) == [Kind::Text, Kind::Clock])
}

/// Whether the first column may hold times.
fn starts_rising<'a>(rows: impl Iterator<Item = Row<'a>>) -> bool {
    let numbers = rows
        .take(LONG_ROW)
        .filter_map(|row| Notation::Point.number(row.cell(0)));
    numbers.is_sorted_by(|a, b| a < b)
}

/// A label for each of the `used` columns of `body`.
pub(super) fn read<'a>(
    header: Row<'a>,
    body: impl Iterator<Item = Row<'a>> + Clone,
    used: usize,
) -> Result<Vec<String>, ReadError> {
    let first = body.clone().next().unwrap_or(header);
    let mut labels: Vec<_> = header.cells().take(header.extent()).collect();
    let is_key = |cell: &str| {
        is_among(
            english(cell).trim_matches([':', ' ']),
            "lead leads channel channels",
        )
    };
    let watchs_lead = match labels[..] {
        [key, name] => only_lead(key, name),
        _ => None,
    };
    if let (Some(lead), 1) = (watchs_lead, used) {
        return Ok(vec![lead.to_string()]);
    } else if watchs_lead.is_some() && used == 2 && !starts_rising(body.clone()) {
        return Err(ReadError::malformed(
            "one lead is named above two columns, so its numbers may have been cut at their \
             decimal commas; send the file as the device wrote it",
        ));
    } else if labels.len() == used + 1 && is_key(labels[0]) {
        labels.remove(0);
    } else if header.width() + 1 == used && !header.omits_empty_cells() && starts_unnamed(body) {
        labels.insert(0, "");
    } else if !header.omits_empty_cells() {
        if header.width() < used {
            return Err(ragged(first, used, header.width()));
        } else if labels.len() > first.width() {
            return Err(ragged(first, first.width(), labels.len()));
        }
    }
    labels.resize(labels.len().max(used), "");
    Ok(without_shared_word(&labels)
        .unwrap_or_else(|| labels.into_iter().map(str::to_owned).collect()))
}

/// The lead of a single column, which a watch names as `Lead,Lead I` in the phone's language.
pub(super) fn only_lead(key: &str, name: &str) -> Option<Lead> {
    let (key, name) = (english(key), english(name));
    let rest = name.replacen(key.trim(), "", 1);
    let unkeyed = rest.trim();
    let is_keyed = rest != name && !key.trim().is_empty();
    let lead = lead_names::parse(unkeyed).or_else(|| lead_names::parse_numbered_limb(unkeyed));
    lead.filter(|_| is_keyed && lead_names::parse(&key).is_none())
}

/// The labels without a word that stands beside each lead's name, such as `raw` in `raw_V1`.
fn without_shared_word(labels: &[&str]) -> Option<Vec<String>> {
    let count_leads =
        |labels: &[String]| labels.iter().filter_map(|it| lead_names::parse(it)).count();
    let labels: Vec<_> = labels.iter().map(|label| english(label)).collect();
    if count_leads(&labels) > 0 {
        return None;
    }
    let without = |shared: &str| {
        labels
            .iter()
            .map(|label| label.replacen(shared, " ", 1))
            .collect()
    };
    let middle = labels.get(labels.len() / 2)?;
    let candidates = words(middle)
        .filter(|word| word.len() > 2)
        .take(4)
        .map(without);
    let best: Vec<_> = candidates.max_by_key(|labels: &Vec<_>| count_leads(labels))?;
    let trimmed = || {
        best.iter()
            .map(|label| label.trim_matches([' ', '_', '.']).to_owned())
            .collect()
    };
    (count_leads(&best) >= MIN_SHARING_LEADS).then(trimmed)
}
