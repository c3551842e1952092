use super::*;

fn roc(positives: &[f64], negatives: &[f64]) -> Option<Roc> {
    let positives = positives.iter().map(|&value| (true, value));
    Roc::new(positives.chain(negatives.iter().map(|&value| (false, value))))
}

#[test]
fn proportions_have_wilsons_interval() {
    let shown = |hits, total| Estimate::proportion(hits, total).map(|share| share.to_string());
    assert_eq!(shown(81, 263).unwrap(), "0.308 (0.255-0.366)");
    assert_eq!(shown(0, 20).unwrap(), "0.000 (0.000-0.161)");
    assert_eq!(shown(0, 0), None);
}

#[test]
fn auc_counts_ordered_pairs_and_half_of_the_ties() {
    // The positives beat 1, 7/8 and 1/2 of the negatives; the negatives lose to 1/2, 2/3, 1 and 1.
    let auc = roc(&[9.0, 5.0, 3.0], &[5.0, 4.0, 2.0, 1.0]).unwrap().auc();
    assert!((auc.value - 19.0 / 24.0).abs() < 1e-12);
    let variance: f64 = (13.0 / 192.0) / 3.0 + (1.0 / 16.0) / 4.0;
    assert!((auc.value - auc.low - Z_95 * variance.sqrt()).abs() < 1e-12);
    assert_eq!(roc(&[1.0; 3], &[1.0; 2]).unwrap().auc().value, 0.5);
    assert!(roc(&[1.0], &[]).is_none());
}

#[test]
fn youden_threshold_lies_in_the_best_gap() {
    let point = roc(&[9.0, 8.0, 7.0, 1.0], &[5.0, 4.0, 2.0])
        .unwrap()
        .youden();
    assert_eq!(
        (point.threshold, point.sensitivity, point.specificity),
        (6.0, 0.75, 1.0)
    );
}

#[test]
fn repeats_do_not_narrow_the_intervals() {
    let outcome = |(unacceptable, score)| Outcome {
        unacceptable,
        rejected: score < 0.5,
        score,
    };
    let run = [(true, 0.1), (true, 0.6), (false, 0.8), (false, 0.9)]
        .map(outcome)
        .to_vec();
    let once = Performance::measure(std::slice::from_ref(&run));
    let twice = Performance::measure(&[run.clone(), run]);
    assert_eq!(once.accuracy, twice.accuracy);
    assert_eq!(twice.sensitivity.unwrap().value, 0.5);
    assert_eq!(twice.specificity.unwrap().value, 1.0);
    assert_eq!(twice.auc.unwrap().value, 1.0);
    assert_eq!(twice.confusion.false_negatives, 2);
    assert!((twice.youden.unwrap().threshold - 0.7).abs() < 1e-12);
}
