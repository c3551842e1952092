//! What holds for any stream.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

/// A stretch of one lead, or of all, in hundredths of the stream, and the value that replaces it.
fn damage() -> impl Strategy<Value = (usize, usize, usize, f64)> {
    let values = prop::sample::select(vec![f64::NAN, 0.0, -3.0, 1e-300, 1e300]);
    (0..15usize, 0..100usize, 0..60usize, values)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn how_the_samples_are_chunked_changes_nothing(
        sample_rate_hz in prop::sample::select(vec![100.0, 125.0, 199.8, 257.0, 500.0, 1001.5]),
        duration_s in 5.1..13.0,
        leads in prop::sample::subsequence(&Lead::ALL[..], 1..=12).prop_shuffle(),
        damages in prop::collection::vec(damage(), 0..3),
        sizes in prop::collection::vec(prop_oneof![0..30usize, 0..9000usize], 1..8),
    ) {
        let mut traces = Traces::of(&Heart { sample_rate_hz, duration_s, ..Heart::default() }.record());
        let step = traces.sample_count() / 100;
        for (lane, start, length, value) in damages {
            let leads = traces.leads.iter_mut().enumerate().filter(|&(index, _)| index == lane || lane >= 12);
            leads.flat_map(|(_, lead)| lead.iter_mut().skip(start * step).take(length * step)).for_each(|it| *it = value);
        }
        let mut whole = Played::of(&traces, &leads);

        let (mut stream, mut statuses) = (open(&traces, &leads), Vec::new());
        let frames = frames(&traces, &leads);
        let (mut rest, mut sizes) = (&frames[..], sizes.into_iter().chain([1]).cycle());
        while !rest.is_empty() {
            let chunk = rest.split_off(..sizes.next().unwrap().min(rest.len())).unwrap();
            statuses.extend(stream.push(chunk).unwrap());
        }
        prop_assert_eq!(&statuses, &whole.statuses);
        prop_assert_eq!(stream.capture().is_some(), whole.stream.capture().is_some());
        let Capture { assessment, recording } = stream.finish().unwrap();
        prop_assert_eq!(assessment, &whole.stream.finish().unwrap().assessment);
        prop_assert!(recording.duration_s() < 10.01);
    }
}
