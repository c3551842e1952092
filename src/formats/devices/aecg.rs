//! HL7 annotated ECG (aECG), the XML format of drug trials.

use super::strips::{self, Strip};
use super::xml::{Element, Node};
use super::{Budget, Channel, Decoded, ReadError, counted, damaged, no_rhythm, numbers};

pub(super) fn decode(root: Node<'_, '_>) -> Result<Decoded, ReadError> {
    let mut budget = Budget::default();
    // Only direct children are searched: the median beat lies deeper, under the same lead codes.
    let strips = components(root, "series")
        .filter(|series| !code(*series).eq_ignore_ascii_case("REPRESENTATIVE_BEAT"))
        .flat_map(|series| components(series, "sequenceSet").map(move |set| (series, set)))
        .map(|(series, set)| strip(series, set, &mut budget))
        .collect::<Result<_, _>>()?;
    strips::choose("aecg", strips).ok_or_else(|| no_rhythm("an HL7 aECG file"))
}

fn components<'a, 'input>(
    parent: Node<'a, 'input>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'input>> {
    (parent.all("component")).flat_map(move |component| component.all(name))
}

fn code<'a>(node: Node<'a, '_>) -> &'a str {
    node.attribute_at("code", "code")
}

fn strip(series: Node<'_, '_>, set: Node<'_, '_>, budget: &mut Budget) -> Result<Strip, ReadError> {
    let mut strip = Strip {
        start: String::new(),
        sample_rate_hz: None,
        channels: Vec::new(),
    };
    for sequence in components(set, "sequence") {
        if code(sequence).to_ascii_uppercase().starts_with("TIME_") {
            let (increment, unit) = quantity(sequence, "value/increment")?;
            strip.sample_rate_hz = numbers::rate_hz(increment, unit.unwrap_or("s"));
            // A relative time counts from the start of its own series.
            let head = sequence.attribute_at("value/head", "value");
            strip.start = format!("{} {head}", series.id().get());
        } else if sequence.at("value/digits").is_some() {
            strip.channels.push(channel(sequence, budget)?);
        }
    }
    Ok(strip)
}

/// A sample's value is `origin + scale * digit`.
fn channel(sequence: Node<'_, '_>, budget: &mut Budget) -> Result<Channel, ReadError> {
    let mut digits = numbers::samples(&sequence.text_at("value/digits"), budget)?;
    let (scale, scale_unit) = quantity(sequence, "value/scale")?;
    let (origin, origin_unit) = quantity(sequence, "value/origin")?;
    let per_mv = scale_unit.or(origin_unit).and_then(numbers::units_per_mv);
    if let Some(origin) = origin.filter(|&origin| origin != 0.0) {
        let in_scale_units = match origin_unit.zip(scale_unit).filter(|(a, b)| a != b) {
            None => origin,
            Some((unit, _)) => (numbers::units_per_mv(unit).zip(per_mv))
                .map(|(from, to)| origin / from * to)
                .ok_or_else(|| damaged("an aECG lead's origin and scale have unrelated units"))?,
        };
        let offset = in_scale_units / scale.unwrap_or(1.0);
        digits.iter_mut().for_each(|digit| *digit += offset);
    }
    Ok(counted(code(sequence), digits, scale, per_mv))
}

fn quantity<'a>(
    sequence: Node<'a, '_>,
    path: &'static str,
) -> Result<(Option<f64>, Option<&'a str>), ReadError> {
    let value = numbers::optional(sequence.attribute_at(path, "value"))?;
    let unit = sequence.attribute_at(path, "unit");
    Ok((value, Some(unit).filter(|unit| !unit.is_empty())))
}
