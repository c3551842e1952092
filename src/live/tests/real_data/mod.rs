//! The figures of docs/live.md, on hook-ups simulated from real records and real noise.

mod material;
mod scenes;

use std::collections::BTreeMap;

use rayon::prelude::*;

use material::Material;
use scenes::Scene;

/// Prints the table with `--nocapture`. `ECG_GATE_LIVE_RECORDS` sets how many records it takes.
#[test]
#[ignore = "needs the real recordings"]
fn hook_ups_meet_their_figures() {
    let count = std::env::var("ECG_GATE_LIVE_RECORDS").map_or(30, |it| it.parse().unwrap());
    let material = Material::load(count);
    let hearts = material.hearts.par_iter().enumerate();
    let notes = hearts.flat_map(|(seed, heart)| Scene::new(&material, heart, seed).play_all());
    let mut tallies: BTreeMap<_, [u32; 2]> = BTreeMap::new();
    for (row, has_passed) in notes.collect::<Vec<_>>() {
        let [passed, all] = tallies.entry(row).or_default();
        (*passed, *all) = (*passed + u32::from(has_passed), *all + 1);
    }
    let percent = |[passed, all]: [u32; 2]| 100.0 * f64::from(passed) / f64::from(all);
    for (row, &tally) in &tallies {
        println!("| {} | {:.1} % of {} |", row.name, percent(tally), tally[1]);
    }
    for (row, &tally) in &tallies {
        assert!(percent(tally) >= f64::from(row.floor), "{}", row.name);
    }
}
