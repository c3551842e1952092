use super::*;

#[test]
fn the_scale_is_25_mm_a_second_and_10_mm_a_millivolt_at_any_rate_and_offset() {
    let assessment = no_faults();
    for (rate_hz, offset_mv) in [(100.0, 0.0), (360.0, -300.0), (8000.0, 300.0)] {
        let recording = recording(rate_hz, &Lead::ALL, |time_s| offset_mv + step(time_s));
        let points = strokes(&svg(&recording, &assessment), Lead::V1).concat();
        let (high, low): (Vec<_>, Vec<_>) = points.iter().partition(|(_, y)| *y == 5.0);
        let (rise, fall): (&(f64, f64), _) = (high[0], high[high.len() - 1]);
        assert!((rise.0 - 50.0).abs() < 0.4, "{rate_hz} Hz: {points:?}");
        assert!((fall.0 - 100.0).abs() < 0.4, "{rate_hz} Hz: {points:?}");
        assert!(low.iter().all(|&&(_, y): &&(f64, f64)| y == -5.0));
    }
}

#[test]
fn a_pacing_spike_of_one_sample_keeps_its_height() {
    let recording = recording(8000.0, &[Lead::II], |time_s| f64::from(time_s == 3.0));
    let points = strokes(&svg(&recording, &no_faults()), Lead::II).concat();
    assert!(points.contains(&(75.0, 10.0)), "{points:?}");
}

#[test]
fn huge_artefacts_keep_to_the_lane_of_an_unusable_lead() {
    let mut assessment = no_faults();
    assessment.leads[Lead::V3.index()].usable = false;
    for size_mv in [50.0, f64::MAX] {
        let wild = |time_s: f64| size_mv * (7.0 * time_s).sin();
        let svg = svg(&recording(500.0, &Lead::INDEPENDENT, wild), &assessment);
        let points = strokes(&svg, Lead::V3).concat();
        assert!(!points.is_empty() && points.iter().all(|(_, y)| y.abs() <= 10.0));
        let words = words(lane(&Document::parse(&svg).unwrap(), Lead::V3));
        assert!(words.contains("unusable") && words.contains("off scale"));
        assert!(!svg.contains("NaN") && !svg.contains("inf"));
    }
}

#[test]
fn missing_samples_leave_a_gap_that_is_hatched_and_named() {
    let mut assessment = no_faults();
    assessment.findings.push(dropout_in_v3("Check the cable."));
    let with_gap = |time_s| match time_s {
        2.0..5.0 => f64::NAN,
        _ => 0.0,
    };
    let svg = svg(&recording(500.0, &Lead::ALL, with_gap), &assessment);
    let strokes = strokes(&svg, Lead::V3);
    assert_eq!((strokes.len(), strokes[1][0].0), (2, 125.0));

    let document = Document::parse(&svg).unwrap();
    let fault = part(lane(&document, Lead::V3), "fault").unwrap();
    assert_eq!(fault.attribute("x"), Some("80.0"));
    assert_eq!(fault.attribute("width"), Some("75.0"));
    assert!(words(lane(&document, Lead::V3)).contains("1. Signal lost"));
    assert!(part(lane(&document, Lead::V4), "fault").is_none());
}

#[test]
fn every_lead_is_labelled_whether_sent_derived_lost_or_absent() {
    let recording = recording(250.0, &[Lead::I, Lead::II], |_| f64::NAN);
    let svg = svg(&recording, &no_faults());
    let document = Document::parse(&svg).unwrap();
    for lead in Lead::ALL {
        let lane = lane(&document, lead);
        assert!(words(lane).contains(lead.name()));
        assert_eq!(part(lane, "calibration").is_some(), lead.is_limb());
        assert_eq!(words(lane).contains("not sent"), !lead.is_limb());
    }
    assert!(words(lane(&document, Lead::AVF)).contains("derived"));
}

#[test]
fn noise_at_the_highest_rate_stays_compact() {
    let noise = |time_s: f64| (1e9 * time_s * time_s).sin();
    let svg = svg(&recording(8000.0, &Lead::ALL, noise), &no_faults());
    assert!(svg.len() < 250_000, "{} bytes", svg.len());
}

#[test]
fn leads_recorded_in_turn_are_drawn_and_hatched_in_their_turn_only() {
    let in_column = |lead: Lead| {
        let is_recorded = |index: usize| lead == Lead::II || index / 250 == lead.index() / 3;
        let samples = (0..1000).map(|index| if is_recorded(index) { 0.0 } else { f64::NAN });
        (lead, samples.collect())
    };
    let recording = Recording::new(100.0, Lead::ALL.map(in_column)).unwrap();
    let mut assessment = no_faults();
    assessment.findings.push(Finding {
        spans: Vec::new(),
        ..dropout_in_v3("")
    });
    let svg = svg(&recording, &assessment);
    let document = Document::parse(&svg).unwrap();
    let v3 = lane(&document, Lead::V3);
    let extent = |node: Node| ["x", "width"].map(|name| node.attribute(name).unwrap().to_owned());
    assert_eq!(extent(part(v3, "wait").unwrap()), ["30.0", "125.0"]);
    assert_eq!(extent(part(v3, "fault").unwrap()), ["155.0", "62.5"]);
    assert_eq!(strokes(&svg, Lead::V3), [[(125.0, 0.0), (187.3, 0.0)]]);
    assert_eq!(strokes(&svg, Lead::I).len(), 1);
    assert!(part(lane(&document, Lead::II), "wait").is_none());
}
