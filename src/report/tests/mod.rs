mod stretches;
mod traces;
mod words;

use roxmltree::{Document, Node};

use super::*;
use crate::gate::{Assessment, Finding, FindingCode, Gate, Options, Severity, Span};
use crate::language::{ElectrodeLabels, Wording};
use crate::recording::{Lead, Recording};

fn plot(
    recording: &Recording,
    assessment: &Assessment,
    language: &str,
    start_s: Option<f64>,
) -> String {
    let plot = Plot {
        recording,
        assessment,
        wording: &Wording::new(language, ElectrodeLabels::Aha),
        start_s,
    };
    plot.to_string()
}

fn svg(recording: &Recording, assessment: &Assessment) -> String {
    plot(recording, assessment, "en", None)
}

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
    assessment.check_patient = false;
    for lead in &mut assessment.leads {
        lead.usable = true;
    }
    assessment
}

fn dropout_in_v3(advice: &str) -> Finding {
    Finding {
        code: FindingCode::Dropout,
        cause: "signal_lost".into(),
        size_mv: None,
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
