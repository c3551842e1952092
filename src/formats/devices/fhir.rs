//! FHIR Observations with SampledData, alone or within another resource, in JSON or XML.

use memchr::{memchr3_iter, memmem};
use serde_json::{Map, Value};

use super::limits::{self, MAX_NODES};
use super::strips::{self, Strip};
use super::xml::Node;
use super::{Budget, Channel, Decoded, ReadError, counted, damaged, lead_codes, numbers};
use crate::formats::lead_names;

/// Whether JSON `text` is FHIR rather than the service's own recording.
pub(super) fn is_json_resource(text: &str) -> bool {
    let has = |key: &str| memmem::find(text.as_bytes(), key.as_bytes()).is_some();
    has("\"resourceType\"") && (has("\"valueSampledData\"") || !has("\"leads\""))
}

pub(super) fn decode_json(text: &str) -> Result<Decoded, ReadError> {
    // Each value follows one of these bytes, so this bounds the tree before it is built.
    if memchr3_iter(b'{', b'[', b',', text.as_bytes()).count() > MAX_NODES {
        return Err(ReadError::too_large(format!(
            "the FHIR resource has more than {MAX_NODES} values; send the ECG's Observation alone"
        )));
    }
    // The parser caps nesting itself.
    let resource = serde_json::from_str(text).map_err(|error| {
        let (line, column) = (error.line(), error.column());
        ReadError::malformed(format!(
            "the FHIR resource is not valid JSON, or is nested too deeply, in line {line}, column \
             {column}; export it and send it again"
        ))
    })?;
    decode(&resource)
}

pub(super) fn decode_xml(root: Node<'_, '_>) -> Result<Decoded, ReadError> {
    decode(&as_json(root))
}

/// XML does not show which elements may repeat, so every one becomes an array.
fn as_json(element: Node<'_, '_>) -> Value {
    if let Some(primitive) = element.attribute("value") {
        return primitive.into();
    }
    let mut object = Map::new();
    for child in element.children().filter(Node::is_element) {
        let entry = object.entry(child.tag_name().name());
        if let Value::Array(items) = entry.or_insert(Value::Array(Vec::new())) {
            items.push(as_json(child));
        }
    }
    object.into()
}

fn decode(resource: &Value) -> Result<Decoded, ReadError> {
    let mut strips = Vec::new();
    collect(resource, &mut strips, &mut Budget::default())?;
    strips::choose("fhir", strips).ok_or_else(|| {
        ReadError::unsupported(
            "this is a FHIR resource with no waveform; send an Observation that has a \
             valueSampledData for each lead",
        )
    })
}

/// Adds a strip for each SampledData in `value` or below it.
fn collect(value: &Value, strips: &mut Vec<Strip>, budget: &mut Budget) -> Result<(), ReadError> {
    let holders = std::iter::once(value).chain(items(&value["component"]));
    for holder in holders.filter(|holder| !holder["valueSampledData"].is_null()) {
        strips.push(strip(value, holder, budget)?);
    }
    let fields = value.as_object().into_iter().flatten();
    for (_, field) in fields.filter(|(name, _)| *name != "component") {
        items(field)
            .iter()
            .try_for_each(|item| collect(item, strips, budget))?;
    }
    Ok(())
}

/// A sample's value is `origin + factor * data`. Several dimensions are interleaved signals.
fn strip(observation: &Value, holder: &Value, budget: &mut Budget) -> Result<Strip, ReadError> {
    let sampled = at(holder, "valueSampledData");
    let mut data = numbers::samples(text(sampled, "data"), budget)?;
    let factor = number(sampled, "factor")?.unwrap_or(1.0);
    let offset = number(sampled, "origin.value")?.unwrap_or(0.0) / factor;
    data.iter_mut().for_each(|sample| *sample += offset);
    let units = ["origin.code", "origin.unit"].map(|path| text(sampled, path));
    let per_mv = units.into_iter().find_map(numbers::units_per_mv);

    let dimensions = numbers::whole(number(sampled, "dimensions")?.unwrap_or(1.0))
        .filter(|&count| count > 0 && data.len().is_multiple_of(count))
        .ok_or_else(|| damaged("the FHIR data do not fill their stated dimensions"))?;
    limits::check_channels(dimensions)?;
    (1..dimensions).try_for_each(|_| budget.charge(0))?;
    let label = if dimensions == 1 {
        label(at(holder, "code"))
    } else {
        ""
    };
    let channel = |first| -> Channel {
        counted(
            label,
            numbers::every(&data, first, dimensions),
            Some(factor),
            per_mv,
        )
    };
    // R5 replaced the period in ms by an interval with a unit.
    let interval = numbers::rate_hz(number(sampled, "interval")?, text(sampled, "intervalUnit"));
    Ok(Strip {
        start: occasion(observation),
        sample_rate_hz: interval.or(numbers::rate_hz(number(sampled, "period")?, "ms")),
        channels: (0..dimensions).map(channel).collect(),
    })
}

/// Who was recorded and when, so that leads in separate Observations are joined only if both agree.
fn occasion(observation: &Value) -> String {
    let paths = [
        "subject.reference",
        "subject.identifier.value",
        "effectiveDateTime",
        "effectiveInstant",
        "effectivePeriod.start",
    ];
    // Every lead keeps a copy, so a huge field must not be taken whole.
    paths
        .map(|path| format!("{:.256}", text(observation, path)))
        .join("|")
}

/// The lead's name by its MDC code, or else by the words that come with the code.
fn label(concept: &Value) -> &str {
    let codings = items(&concept["coding"]);
    let coded =
        (codings.iter()).find_map(|coding| lead_codes::name_from_code(text(coding, "code")));
    let words = codings
        .iter()
        .flat_map(|c| [text(c, "display"), text(c, "code")]);
    let mut words = words.chain([text(concept, "text")]);
    let is_lead = |word: &&str| lead_names::parse(word).is_some() || lead_names::is_extra(word);
    coded.or_else(|| words.find(is_lead)).unwrap_or_default()
}

fn items(value: &Value) -> &[Value] {
    match value {
        Value::Null => &[],
        Value::Array(items) => items,
        single => std::slice::from_ref(single),
    }
}

/// The first value at `path`, such as `origin.value`; null if there is none.
fn at<'a>(value: &'a Value, path: &str) -> &'a Value {
    let step = |value: &'a Value, name| items(&value[name]).first().unwrap_or(&Value::Null);
    path.split('.').fold(value, step)
}

fn text<'a>(value: &'a Value, path: &str) -> &'a str {
    at(value, path).as_str().unwrap_or_default()
}

fn number(value: &Value, path: &str) -> Result<Option<f64>, ReadError> {
    match at(value, path).as_f64() {
        None => numbers::optional(text(value, path)),
        number => Ok(number),
    }
}
