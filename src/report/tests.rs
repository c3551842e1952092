use roxmltree::{Document, Node};

use super::*;
use crate::gate::{Finding, FindingCode, Gate, Options, Severity, Span};

/// Ten seconds of `leads`, each following `signal` (seconds to mV).
fn recording(rate_hz: f64, leads: &[Lead], signal: impl Fn(f64) -> f64) -> Recording {
    let samples: Vec<_> = (0..10 * rate_hz as usize)
        .map(|index| signal(index as f64 / rate_hz))
        .collect();
    Recording::new(rate_hz, leads.iter().map(|&lead| (lead, samples.clone()))).unwrap()
}

/// 1 mV from 2 s to 4 s.
fn step(time_s: f64) -> f64 {
    f64::from((2.0..4.0).contains(&time_s))
}

/// An assessment of ten seconds that finds nothing, for each test to amend.
fn no_faults() -> Assessment {
    let recording = recording(500.0, &Lead::INDEPENDENT, step);
    let mut assessment = Gate::default().assess(&recording, &Options::default());
    assessment.findings.clear();
    for lead in &mut assessment.leads {
        lead.usable = true;
    }
    assessment
}

fn dropout_in_v3(advice: &str) -> Finding {
    Finding {
        code: FindingCode::Dropout,
        severity: Severity::Blocking,
        leads: vec![Lead::V3],
        electrodes: Vec::new(),
        spans: vec![Span {
            start_s: 2.0,
            end_s: 5.0,
        }],
        advice: advice.into(),
    }
}

fn lane<'a>(document: &'a Document, lead: Lead) -> Node<'a, 'a> {
    let id = format!("lead-{lead}");
    let is_lane = |node: &Node| node.attribute("id") == Some(&id);
    document.descendants().find(is_lane).unwrap()
}

fn part<'a>(lane: Node<'a, 'a>, class: &str) -> Option<Node<'a, 'a>> {
    lane.descendants()
        .find(|node| node.attribute("class") == Some(class))
}

fn words(node: Node) -> String {
    let texts = node.descendants().filter(Node::is_text);
    texts.filter_map(|node| node.text()).collect()
}

/// The strokes of a lead's trace, in mm from the window's start and above the lane's middle.
fn strokes(svg: &str, lead: Lead) -> Vec<Vec<(f64, f64)>> {
    let document = Document::parse(svg).unwrap();
    let trace = part(lane(&document, lead), "trace").unwrap();
    let path = trace.attribute("d").unwrap();
    let path = path.replace('l', " ").replace('-', " -");
    let stroke = |text: &str| {
        let steps: Vec<f64> = (text.split_whitespace().map(|n| n.parse().unwrap())).collect();
        let positions = steps.chunks(2).scan((0.0, 0.0), |pen, step| {
            *pen = (pen.0 + step[0], pen.1 - step[1]);
            Some((pen.0 / 10.0, pen.1 / 10.0))
        });
        positions.collect()
    };
    path.split('M').skip(1).map(stroke).collect()
}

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
    assert!(words(lane(&document, Lead::V3)).contains("1. dropout"));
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
fn the_judged_window_is_drawn_from_the_whole_recording_or_from_itself() {
    let mut assessment = no_faults();
    assessment.recording.window = Span {
        start_s: 20.0,
        end_s: 30.0,
    };
    let long = (0..4000).map(|index| step(f64::from(index - 2000) / 100.0));
    let long = Recording::new(100.0, [(Lead::I, long.collect())]).unwrap();
    let drawn = svg(&long, &assessment);
    assert_eq!(drawn, svg(&recording(100.0, &[Lead::I], step), &assessment));
    assert!(drawn.contains(">20 s<") && drawn.contains(">30 s<"));
}

#[test]
fn text_stays_text() {
    let markup = r#"</text><script a="1">&"#;
    let mut assessment = no_faults();
    assessment.model.name = format!("{markup}\u{1b}");
    assessment.findings.push(dropout_in_v3(markup));
    let svg = svg(&recording(100.0, &[Lead::I], step), &assessment);
    let document = Document::parse(&svg).unwrap();
    assert_eq!(words(document.root()).matches(markup).count(), 2);
}

#[test]
fn noise_at_the_highest_rate_stays_compact() {
    let noise = |time_s: f64| (1e9 * time_s * time_s).sin();
    let svg = svg(&recording(8000.0, &Lead::ALL, noise), &no_faults());
    assert!(svg.len() < 250_000, "{} bytes", svg.len());
}

#[test]
fn long_advice_is_wrapped() {
    assert_eq!(markup::wrap("ab cd efghijk", 5), ["ab cd", "efghi", "jk"]);
}
