//! The radio link and the app's buffers.

use rand::RngExt;

use super::setting::Setting;
use super::traces::Traces;

/// The length of a packet, in seconds, and the share of them that a typical fault strikes.
const PACKET_S: f64 = 0.04;
const STRUCK_SHARE: f64 = 0.1;

pub(super) fn dropout(traces: &mut Traces, setting: &mut Setting) {
    let gap = setting.stretch(traces, 3.0 * setting.strength);
    traces
        .leads
        .iter_mut()
        .for_each(|lead| lead[gap.clone()].fill(f64::NAN));
}

pub(super) fn bridged_gap(traces: &mut Traces, setting: &mut Setting) {
    let gap = setting.stretch(traces, 2.0 * setting.strength);
    traces
        .leads
        .iter_mut()
        .for_each(|lead| bridge(&mut lead[gap.clone()]));
}

fn bridge(gap: &mut [f64]) {
    if let [first, .., last] = *gap {
        let slope = (last - first) / (gap.len() - 1) as f64;
        for (index, sample) in gap.iter_mut().enumerate() {
            *sample = first + slope * index as f64;
        }
    }
}

/// The numbers of the packets, each with whether the fault strikes it.
fn packets(traces: &Traces, setting: &mut Setting) -> (usize, Vec<(usize, bool)>) {
    let length = traces.samples(PACKET_S);
    let chance = (STRUCK_SHARE * setting.strength).min(0.5);
    let numbers = 0..traces.sample_count() / length;
    (
        length,
        numbers
            .map(|number| (number, setting.random.random_bool(chance)))
            .collect(),
    )
}

fn reorder(traces: &mut Traces, length: usize, order: &[usize]) {
    for lead in &mut traces.leads {
        *lead = order
            .iter()
            .flat_map(|number| &lead[number * length..][..length])
            .copied()
            .collect();
    }
}

pub(super) fn skipped_packets(traces: &mut Traces, setting: &mut Setting) {
    let (length, packets) = packets(traces, setting);
    let mut spare = packets
        .len()
        .saturating_sub(traces.samples(5.0).div_ceil(length));
    let mut order = Vec::new();
    for (number, is_struck) in packets {
        match is_struck && spare > 0 {
            true => spare -= 1,
            false => order.push(number),
        }
    }
    if order.len() * length >= traces.samples(5.0) {
        reorder(traces, length, &order);
    }
}

pub(super) fn repeated_packets(traces: &mut Traces, setting: &mut Setting) {
    let (length, packets) = packets(traces, setting);
    let copies = |&(number, is_struck): &(usize, bool)| vec![number; 1 + usize::from(is_struck)];
    let count = traces.sample_count();
    reorder(
        traces,
        length,
        &packets.iter().flat_map(copies).collect::<Vec<_>>(),
    );
    traces
        .leads
        .iter_mut()
        .for_each(|lead| lead.resize(count, lead[lead.len() - 1]));
}

pub(super) fn shuffled_packets(traces: &mut Traces, setting: &mut Setting) {
    let (length, packets) = packets(traces, setting);
    for (number, _) in packets
        .into_iter()
        .skip(1)
        .filter(|&(_, is_struck)| is_struck)
    {
        for lead in &mut traces.leads {
            lead[(number - 1) * length..][..2 * length].rotate_left(length);
        }
    }
}

/// Lost packets are filled with zeros, with the last value, or with a line.
pub(super) fn filled_packets(traces: &mut Traces, setting: &mut Setting) {
    let (length, packets) = packets(traces, setting);
    let filling = setting.random.random_range(0..3);
    for (number, _) in packets.into_iter().filter(|&(_, is_struck)| is_struck) {
        for packet in traces
            .leads
            .iter_mut()
            .map(|lead| &mut lead[number * length..][..length])
        {
            match filling {
                0 => packet.fill(0.0),
                1 => packet.fill(packet[0]),
                _ => bridge(packet),
            }
        }
    }
}

pub(super) fn looping_buffer(traces: &mut Traces, setting: &mut Setting) {
    let buffer = setting.stretch(traces, setting.random.clone().random_range(1.0..3.0));
    for lead in &mut traces.leads {
        for index in buffer.end..lead.len() {
            lead[index] = lead[index - buffer.len()];
        }
    }
}
