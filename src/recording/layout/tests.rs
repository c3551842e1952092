use super::*;
use crate::recording::Recording;

const RATE_HZ: f64 = 100.0;
const THREE_BY_FOUR: &str = "I II III|aVR aVL aVF|V1 V2 V3|V4 V5 V6";
const SIX_BY_TWO: &str = "I II III aVR aVL aVF|V1 V2 V3 V4 V5 V6";

/// Ten seconds in which each lead has samples in the `columns` that name it, and else `empty`.
fn leads(columns: &str, empty: f64) -> Vec<(Lead, Vec<f64>)> {
    let columns: Vec<_> = columns.split('|').collect();
    let names = |column: &str, lead: Lead| column.split(' ').any(|name| name == lead.name());
    let lead = |lead| {
        let sample = |at: usize| match names(columns[at * columns.len() / 1000], lead) {
            true => 2.0 + (at as f64).sin(),
            false => empty,
        };
        let is_sent = columns.iter().any(|column| names(column, lead));
        is_sent.then(|| (lead, (0..1000).map(sample).collect()))
    };
    Lead::ALL.into_iter().filter_map(lead).collect()
}

fn described(layout: Option<&Layout>) -> String {
    let turn = |turn: &Turn| {
        let names: Vec<_> = turn.leads.iter().map(|lead| lead.name()).collect();
        names.join(" ")
    };
    let turns = layout.into_iter().flat_map(Layout::turns);
    turns.map(turn).collect::<Vec<_>>().join("|")
}

fn recording(leads: Vec<(Lead, Vec<f64>)>) -> Recording {
    Recording::new(RATE_HZ, leads).unwrap()
}

#[test]
fn the_layouts_of_printouts_are_recognised() {
    for columns in [
        THREE_BY_FOUR,
        SIX_BY_TWO,
        "I II III|II aVR aVL aVF|II V1 V2 V3|II V4 V5 V6",
        "I II III V1 V5|II aVR aVL aVF V1 V5|II V1 V2 V3 V5|II V1 V4 V5 V6",
        "I II III aVR|aVL aVF V1 V2|V3 V4 V5 V6",
        "I aVR aVL|II III aVF|V1 V2 V3|V4 V5 V6",
        "V1 V2 V3 V4 V5 V6|I II III aVR aVL aVF",
        "I II V1 V2|V3 V4 V5 V6",
        "I II|V1 V2 V3 V4 V5 V6",
        "I II III|aVR aVL aVF",
        "I|II|III|aVR|aVL|aVF|V1|V2|V3|V4|V5|V6",
    ] {
        for empty in [f64::NAN, 0.0] {
            let recording = recording(leads(columns, empty));
            assert_eq!(described(recording.layout()), columns, "with {empty}");
        }
    }
    let eight_leads = recording(leads("I II||V1 V2 V3|V4 V5 V6", f64::NAN));
    assert_eq!(described(eight_leads.layout()), "I II|V1 V2 V3|V4 V5 V6");
}

#[test]
fn gaps_in_no_such_pattern_are_no_layout() {
    for columns in [
        "I II III aVR aVL aVF V1 V2 V3 V4 V5 V6|I II III aVR aVL aVF",
        "I II III aVR aVL aVF V1 V2 V3 V4 V5 V6|",
        "I II V1 V2 V3 V4 V5|II V1 V2 V3 V4 V5 V6",
        "I III aVL V1 V3 V5|II aVR aVF V2 V4 V6",
        "I II III aVR aVL aVF V1 V2 V3 V4 V5|V6",
        "I II III aVR aVL aVF|||V1 V2 V3 V4 V5 V6",
        "I II V1||I II V1",
    ] {
        let recording = recording(leads(columns, f64::NAN));
        assert_eq!(described(recording.layout()), "", "{columns}");
    }
}

#[test]
fn a_lead_keeps_its_turn_when_it_is_lost() {
    for lost in [500..1000, 500..620, 600..700] {
        let mut leads = leads(THREE_BY_FOUR, f64::NAN);
        leads[Lead::V3.index()].1[lost].fill(f64::NAN);
        let recording = recording(leads);
        assert_eq!(described(recording.layout()), THREE_BY_FOUR);
        assert_eq!(recording.layout().unwrap().turns()[2].samples, 500..750);
    }
}

#[test]
fn the_room_for_a_leads_name_is_not_part_of_its_turn() {
    let mut leads = leads(SIX_BY_TWO, f64::NAN);
    for (_, samples) in &mut leads {
        samples[480..510].fill(f64::NAN);
    }
    let recording = recording(leads);
    let turns = recording.layout().unwrap().turns();
    assert_eq!(
        [&turns[0].samples, &turns[1].samples],
        [&(0..480), &(510..1000)]
    );
}

#[test]
fn stated_stretches_need_no_pattern() {
    let stretches = [
        (Lead::V2, 0..300),
        (Lead::I, 400..1000),
        (Lead::II, 0..1000),
    ];
    let layout = Layout::of_stretches(&stretches, RATE_HZ).unwrap();
    assert_eq!(described(Some(&layout)), "II V2|II|I II");
    assert_eq!(layout.strips(), [Lead::II]);
    assert_eq!(layout.stretches(Lead::II).first(), Some(&(0..1000)));
    let skewed = [(Lead::I, 0..998), (Lead::II, 2..1000)];
    assert_eq!(Layout::of_stretches(&skewed, RATE_HZ), None);
}

#[test]
fn a_part_keeps_the_turns_that_fall_in_it() {
    let whole = recording(leads(THREE_BY_FOUR, f64::NAN));
    let late = whole.cut(600..1000);
    assert_eq!(described(late.layout()), "V1 V2 V3|V4 V5 V6");
    assert_eq!(late.layout().unwrap().turns()[1].samples, 150..400);
    let turn = whole.during(&whole.layout().unwrap().turns()[2]);
    assert_eq!((turn.leads().count(), turn.duration_s()), (3, 2.5));
    assert_eq!(turn.lead(Lead::V1).unwrap()[0], 2.0 + 500_f64.sin());
    assert_eq!(turn.layout(), None);
}

#[test]
fn the_leads_of_one_turn_are_a_recording_of_that_turn() {
    let whole = recording(leads(SIX_BY_TWO, f64::NAN));
    let limbs = whole.restricted(Lead::is_limb).unwrap();
    assert_eq!(limbs.layout().unwrap().turns()[0].samples, 0..500);
}
