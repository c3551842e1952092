//! Stratified, seeded folds that keep groups together.

use std::collections::BTreeMap;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64;

/// One split of the rows, by index.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Fold {
    pub train: Vec<usize>,
    pub test: Vec<usize>,
}

/// Splits rows, given as (class, group), into `count` folds with each class spread evenly and no
/// group divided. There are fewer folds if there are fewer groups. Repeat with another `seed`.
pub(crate) fn stratified(
    rows: impl IntoIterator<Item = (bool, u64)>,
    count: usize,
    seed: u64,
) -> Vec<Fold> {
    let rows: Vec<_> = rows.into_iter().collect();
    let mut sizes = BTreeMap::<u64, [usize; 2]>::new();
    for &(class, group) in &rows {
        sizes.entry(group).or_default()[usize::from(class)] += 1;
    }
    let mut groups: Vec<_> = sizes.into_iter().collect();
    groups.shuffle(&mut Pcg64::seed_from_u64(seed));
    // Large groups go first, so that the small ones can even things out.
    groups.sort_by_key(|(_, size)| std::cmp::Reverse(size[0] + size[1]));

    let mut filled = vec![[0, 0]; count.clamp(1, groups.len().max(1))];
    let mut fold_of = BTreeMap::new();
    for (group, size) in groups {
        let class = usize::from(size[1] > size[0]);
        let emptiest = (0..filled.len())
            .min_by_key(|&fold| (filled[fold][class], filled[fold][1 - class]))
            .unwrap_or(0);
        filled[emptiest][0] += size[0];
        filled[emptiest][1] += size[1];
        fold_of.insert(group, emptiest);
    }
    (0..filled.len())
        .map(|fold| {
            let (test, train) = (0..rows.len()).partition(|&row| fold_of[&rows[row].1] == fold);
            Fold { train, test }
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 100 rows, a fifth of them positive, of which rows 0, 5 and 10 are one group.
    fn rows() -> impl Iterator<Item = (bool, u64)> {
        (0..100).map(|row| (row % 5 == 0, if row == 5 || row == 10 { 0 } else { row }))
    }

    #[test]
    fn folds_are_stratified_and_test_each_row_once() {
        let folds = stratified(rows(), 5, 1);
        for fold in &folds {
            assert_eq!((fold.train.len(), fold.test.len()), (80, 20));
            assert_eq!(fold.test.iter().filter(|&row| row % 5 == 0).count(), 4);
            assert!(fold.test.iter().all(|row| !fold.train.contains(row)));
        }
        let mut tested: Vec<_> = folds.into_iter().flat_map(|fold| fold.test).collect();
        tested.sort_unstable();
        assert!(tested.into_iter().eq(0..100));
    }

    #[test]
    fn a_group_is_never_divided() {
        for fold in (0..20).flat_map(|seed| stratified(rows(), 10, seed)) {
            let tested = [0, 5, 10].map(|row| fold.test.contains(&row));
            assert_eq!(tested, [tested[0]; 3]);
        }
        assert_eq!(
            stratified([(true, 1), (true, 1), (false, 2)], 10, 0).len(),
            2
        );
    }

    #[test]
    fn the_seed_alone_decides() {
        assert_eq!(stratified(rows(), 5, 1), stratified(rows(), 5, 1));
        assert_ne!(stratified(rows(), 5, 1), stratified(rows(), 5, 2));
    }
}
