//! Which lead each trace is, and when on its page it was recorded.

use super::*;

fn samples(set: &LeadSet, lead: Lead) -> &[f64] {
    &set.leads
        .iter()
        .find(|(found, _)| *found == lead)
        .unwrap()
        .1
}

#[test]
fn labels_may_stand_anywhere_near_their_traces() {
    for columns in [1, 2, 4] {
        for label_offset in [[0.0, -6.0], [-9.0, 1.0], [3.0, 9.0], [12.0, 4.0]] {
            let paper = Paper {
                label_offset,
                ..Paper::in_columns(columns)
            };
            let case = format!("{columns} columns, {label_offset:?}");
            let set = assert_drawn(&case, print(&[paper.marks()]), &in_columns(columns));
            let turns = set.layout.map_or(1, |layout| layout.turns().len());
            assert_eq!(turns, columns, "{case}");
        }
    }
}

#[test]
fn labels_may_be_spelled_in_other_ways() {
    let spellings: [fn(Lead) -> String; 4] = [
        |lead| format!("Lead {lead}"),
        |lead| lead.name().to_uppercase().replace("V1", "C1"),
        |lead| format!("Rhythm strip: {lead}"),
        |lead| format!("{lead} (10 mm/mV)"),
    ];
    for label in spellings {
        let paper = Paper {
            label,
            ..Paper::in_columns(4)
        };
        assert_drawn(&label(V1), print(&[paper.marks()]), &in_columns(4));
    }
}

#[test]
fn cabreras_order_and_inverted_lead_are_undone() {
    let paper = Paper {
        label: |lead| lead.name().replace("aVR", "-aVR"),
        signal: |lead, time| signal(lead, time) * if lead == AVR { -1.0 } else { 1.0 },
        ..Paper::stacked(&[AVL, I, AVR, II, AVF, III], 0.0..10.0)
    };
    assert_drawn("Cabrera", print(&[paper.marks()]), &throughout(LIMB, 10.0));
}

#[test]
fn one_line_may_run_through_a_rows_pulse_and_all_its_leads() {
    let mut marks: Vec<Mark> = Vec::new();
    let mut texts = Vec::new();
    for mark in Paper::in_columns(4).marks() {
        match (mark, marks.last_mut()) {
            (Mark::Pulse(points), _) => marks.push(Mark::Trace(points)),
            (Mark::Trace(points), Some(Mark::Trace(row))) => row.extend(points),
            (other, _) => texts.push(other),
        }
    }
    let set = assert_drawn("rows", print(&[[texts, marks].concat()]), &in_columns(4));
    assert_eq!(set.notes().len(), 1);
}

#[test]
fn blank_paper_between_columns_is_no_time() {
    let mut paper = Paper::in_columns(2);
    paper.rows.pop();
    let mut marks = paper.marks();
    for mark in &mut marks {
        match mark {
            Mark::Trace(points) if points[0][0] > 140.0 => {
                points.iter_mut().for_each(|p| p[0] += 9.0)
            }
            Mark::Text([x, _], _) if *x > 140.0 => *x += 9.0,
            _ => {}
        }
    }
    let mut expected = in_columns(2);
    expected[1].1 = 0.0..5.0;
    assert_drawn("spaced", print(&[marks]), &expected);
}

#[test]
fn leads_are_never_guessed_but_may_be_given() {
    let unreadable: [fn(Lead) -> String; 3] = [
        |_| String::new(),
        |lead| lead.name().replace("V2", "??"),
        |lead| {
            if lead.is_limb() {
                lead.to_string()
            } else {
                "Quill".into()
            }
        },
    ];
    let all = "I,-,III,II,aVR,aVL,aVF,V1,V2,V3,V4,V5,V6";
    for label in unreadable {
        let bytes = pdf(
            &[Paper {
                label,
                ..Paper::in_columns(4)
            }
            .marks()],
            &Style::default(),
        );
        assert_refused(read(&bytes), "unknown_leads", "`leads`");
        let told = |list| read_with(&bytes, &with_leads(list, Hints::default()));
        assert_drawn("told", told(all), &in_columns(4));
        assert_refused(told("I,II"), "invalid_parameter", "13 traces");
    }
}

#[test]
fn a_dead_lead_is_read_though_it_is_one_straight_line() {
    for dead in [0, 6, 11] {
        let flatten = |number, points: &mut Vec<[f64; 2]>| {
            if number == dead {
                let zero = 165.0 - 35.0 * (dead / 4) as f64;
                *points = vec![[points[0][0], zero], [points[points.len() - 1][0], zero]];
            }
        };
        let set = print(&[redrawn(Paper::in_columns(4).marks(), flatten)]).unwrap();
        let lead = Lead::ALL[dead % 4 * 3 + dead / 4];
        let drawn: Vec<_> = samples(&set, lead)
            .iter()
            .filter(|mv| !mv.is_nan())
            .collect();
        assert!(
            (311..=313).contains(&drawn.len()),
            "{lead}: {}",
            drawn.len()
        );
        assert!(drawn.iter().all(|mv| mv.abs() < 1e-6), "{lead}");
    }
    let all_off = Paper {
        signal: |_, _| 0.0,
        ..Paper::in_columns(4)
    };
    assert_eq!(print(&[all_off.marks()]).unwrap().leads.len(), 12);
}

#[test]
fn a_trace_that_is_not_drawn_leaves_the_others_their_names() {
    for missing in [0, 3, 5] {
        let remove = |number, points: &mut Vec<_>| points.retain(|_| number != missing);
        let marks = redrawn(Paper::stacked(CHEST, 0.0..10.0).marks(), remove);
        let mut expected = throughout(CHEST, 10.0);
        expected.remove(missing);
        assert_drawn("missing", print(&[marks]), &expected);
    }
}

#[test]
fn a_break_in_a_trace_is_lost_time() {
    let marks = Paper::stacked(LIMB, 0.0..10.0).marks();
    let part = |range: Range<usize>| {
        redrawn(marks.clone(), move |number, points| match number {
            2 => *points = points[range.clone()].to_vec(),
            _ => points.retain(|_| range.start == 0),
        })
    };
    let rest = part(750..1250)
        .into_iter()
        .filter(|mark| matches!(mark, Mark::Trace(_)));
    let set = print(&[part(0..500).into_iter().chain(rest).collect()]).unwrap();
    let lost = (0..1250).filter(|&index| samples(&set, III)[index].is_nan());
    assert!(lost.eq(500..750));
    assert!(set.layout.is_none());
}

#[test]
fn a_trace_that_wanders_past_its_neighbour_keeps_its_name() {
    let sink = |number, points: &mut Vec<[f64; 2]>| {
        points
            .iter_mut()
            .for_each(|point| point[1] -= if number == 2 { 31.0 } else { 0.0 });
    };
    let marks = redrawn(Paper::stacked(CHEST, 0.0..10.0).marks(), sink);
    assert_drawn("sunk", print(&[marks]), &throughout(CHEST, 10.0));
}

#[test]
fn leads_beyond_the_twelve_are_named_and_ignored() {
    let paper = Paper {
        label: |lead| lead.name().replace("V6", "V4R"),
        ..Paper::stacked(CHEST, 0.0..10.0)
    };
    let set = assert_drawn(
        "V4R",
        print(&[paper.marks()]),
        &throughout(&CHEST[..5], 10.0),
    );
    assert_noted(&set, "V4R");
}
