//! GE Sapphire XML, as the MAC 2000 writes it: every value is an attribute called `V`.

use super::strips::{self, Strip};
use super::xml::{Element, Node};
use super::{
    Budget, Channel, Decoded, ReadError, counted, damaged, no_rhythm, numbers, several_patients,
};
use crate::recording::Filters;

pub(super) fn decode(root: Node<'_, '_>) -> Result<Decoded, ReadError> {
    // The median beat has the same element names, under `medianTemplate` in place of `wav`.
    let is_rhythm = |node: &Node<'_, '_>| {
        node.has_tag_name("wav") && !node.ancestors().any(|it| it.has_tag_name("medianTemplate"))
    };
    let groups = root.descendants().filter(is_rhythm);
    let groups: Vec<_> = groups.flat_map(|wav| wav.all("ecgWaveformMXG")).collect();
    if groups.windows(2).any(|it| !is_one_patient(it[0], it[1])) {
        return Err(several_patients());
    }
    let mut budget = Budget::default();
    let strips = groups.iter().map(|group| strip(*group, &mut budget));
    strips::choose("sapphire", strips.collect::<Result<_, _>>()?)?
        .ok_or_else(|| no_rhythm("a GE Sapphire file"))
}

/// Two records without identifiers may be two patients'.
fn is_one_patient(first: Node<'_, '_>, second: Node<'_, '_>) -> bool {
    let [first, second] = [first, second].map(|group| {
        let patient = group.ancestors().find(|it| it.has_tag_name("patientInfo"));
        patient.map(|it| (it.id(), it.attribute_at("identifier/id", "V").to_owned()))
    });
    first
        .zip(second)
        .is_none_or(|((node, id), (other_node, other_id))| {
            node == other_node || !id.is_empty() && id == other_id
        })
}

fn strip(group: Node<'_, '_>, budget: &mut Budget) -> Result<Strip, ReadError> {
    let hz = |path| numbers::number(group.attribute_at(path, "V"));
    let leads = group.all("ecgWaveform");
    Ok(Strip {
        clock: group.parent().unwrap_or(group).id().get().to_string(),
        start_s: 0.0,
        sample_rate_hz: numbers::optional(group.attribute_at("sampleRate", "V"))?,
        filters: Filters::stated(
            hz("filters/highPass/frequency"),
            hz("filters/lowPass/frequency"),
            None,
        ),
        channels: (leads.map(|lead| channel(lead, group, budget))).collect::<Result<_, _>>()?,
    })
}

fn channel(
    lead: Node<'_, '_>,
    group: Node<'_, '_>,
    budget: &mut Budget,
) -> Result<Channel, ReadError> {
    let stated = |name| (lead.attribute(name).or(group.attribute(name))).unwrap_or_default();
    let mut counts = numbers::samples(lead.attribute("V").unwrap_or_default(), budget)?;
    if numbers::number(stated("asizeVT")).is_some_and(|length| length > counts.len() as f64) {
        return Err(damaged("a lead of the GE Sapphire file is cut short"));
    }
    let markers = stated("INV").split_whitespace().filter_map(numbers::number);
    let markers: Vec<f64> = markers.take(16).collect();
    let highest_marker = numbers::number(stated("INV_LE")).unwrap_or(f64::NEG_INFINITY);
    for count in &mut counts {
        if markers.contains(count) || *count <= highest_marker {
            *count = f64::NAN;
        }
    }
    let label = lead.attribute("lead").unwrap_or(stated("label"));
    let step = numbers::optional(stated("S"))?;
    Ok(counted(
        label,
        counts,
        step,
        numbers::units_per_mv(stated("U")),
    ))
}
