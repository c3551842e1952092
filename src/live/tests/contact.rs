//! The states of the electrodes.

use super::hook_up::{Open, detach, hum};
use super::*;
use Electrode::{LA, LL, RA, RL, V2, V3, V6};

#[test]
fn a_loose_electrode_alone_is_blamed_and_recovers() {
    let clean = heart(11.0);
    let humming = Open::Floating(hum(&clean, 50.0, 1.0));
    for (electrode, open, leads) in [
        (V3, &Open::Blanked(0.0), &Lead::ALL[..]),
        (V6, &humming, &Lead::INDEPENDENT),
        (RA, &humming, &Lead::ALL),
        (LA, &Open::Blanked(f64::NAN), &Lead::ALL),
        (LL, &Open::Blanked(0.0), &Lead::INDEPENDENT),
        (RA, &Open::Blanked(0.0), &Lead::ALL),
        (LA, &Open::Blanked(5.0), &Lead::ALL),
    ] {
        let mut traces = clean.clone();
        detach(&mut traces, electrode, 4.2..7.7, open);
        let played = Played::of(&traces, leads);
        assert_eq!(blamed(played.at(4.0)), [], "{electrode}");
        assert!(played.at(4.0).good_for_s > 0.0, "{electrode}");
        for status in played.between(5.7, 7.7) {
            assert_eq!(blamed(status), [electrode], "at {}", status.time_s);
            assert_eq!(status.findings[0].electrodes, [electrode]);
            assert_eq!(status.good_for_s, 0.0);
        }
        let recovered = played.at(10.7);
        assert!(
            recovered
                .electrodes
                .keys()
                .all(|&it| is_good(recovered, it)),
            "{recovered:?}"
        );
        assert_eq!(causes(&recovered.findings), [""; 0]);
        assert_eq!(played.first_alarm_s(), None);
    }
}

#[test]
fn silence_is_no_contact_and_no_alarm() {
    for value in [0.0, f64::NAN, 32.767] {
        let mut traces = heart(12.0);
        traces.map(|_| value);
        let played = Played::of(&traces, &Lead::INDEPENDENT);
        assert_eq!(blamed(played.at(12.0)).len(), 9, "{value}");
        assert_eq!(causes(&played.at(12.0).findings), ["lead_off"]);
        assert_eq!(played.first_alarm_s(), None);
    }
}

#[test]
fn only_the_electrodes_of_the_expected_leads_are_listed() {
    let traces = heart(5.0);
    let listed = |leads: &[Lead]| {
        let status = Played::of(&traces, leads).at(5.0).clone();
        assert!(status.electrodes.keys().all(|&it| is_good(&status, it)));
        status.electrodes.into_keys().collect::<Vec<_>>()
    };
    assert_eq!(listed(&[Lead::I]), [RA, LA]);
    assert_eq!(listed(&[Lead::V2]), [RA, LA, LL, RL, V2]);

    let options = Options {
        expected_leads: Some(vec![Lead::I, Lead::II, Lead::V2]),
        ..options()
    };
    let sent = [Lead::I, Lead::II, Lead::V3];
    let mut stream = Stream::new(&Gate::default(), 250.0, &sent, &options).unwrap();
    let last = stream.push(&frames(&traces, &sent)).unwrap().pop().unwrap();
    assert_eq!(blamed(&last), [V2]);
    assert!(!last.electrodes.contains_key(&V3));
    assert_eq!(causes(&last.findings), ["missing_leads"]);
}

#[test]
fn a_slow_heart_does_not_flicker() {
    let slow = Heart {
        heart_rate_bpm: 32.0,
        sample_rate_hz: 250.0,
        ..Heart::default()
    };
    let played = Played::of(&Traces::of(&slow.record()), &Lead::INDEPENDENT);
    for status in played.between(4.0, 10.0) {
        assert!(
            status.electrodes.keys().all(|&it| is_good(status, it)),
            "{status:?}"
        );
    }
    assert_eq!(played.first_alarm_s(), None);
}
