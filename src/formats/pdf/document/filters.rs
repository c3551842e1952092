//! A stream's data to its content.

use std::io::Read;

use flate2::bufread::ZlibDecoder;
use lopdf::{DecompressError, Dictionary, Object, Stream};

use crate::formats::pdf::refusal::{Allowance, Refusal};

/// What a stream costs at least, so that countless empty ones take no longer than one long one.
const STREAM_OVERHEAD_BYTES: usize = 256;
/// A filter's parameters size its buffers, so each is held to what a real one may be.
const PARAMETERS: [(&str, i64); 5] = [
    ("Predictor", 15),
    ("Columns", 1 << 16),
    ("Colors", 4),
    ("BitsPerComponent", 16),
    ("EarlyChange", 1),
];

/// The content of `stream`, with its filters undone.
pub(super) fn inflate(stream: &Stream, allowance: &mut Allowance) -> Result<Vec<u8>, Refusal> {
    allowance.spend(STREAM_OVERHEAD_BYTES + stream.content.len())?;
    let filters = stream.filters().unwrap_or_default();
    let mut content = stream.content.clone();
    // One filter at a time, so that what each of them yields is paid for.
    for (index, &filter) in filters.iter().enumerate() {
        let parameters = match stream.dict.get(b"DecodeParms") {
            Ok(Object::Array(each)) => each.get(index),
            one => one.ok(),
        };
        let parameters = parameters.and_then(|parameters| parameters.as_dict().ok());
        content = undo(filter, parameters, content, allowance)?;
        allowance.spend(STREAM_OVERHEAD_BYTES + content.len())?;
    }
    Ok(content)
}

fn undo(
    filter: &[u8],
    parameters: Option<&Dictionary>,
    data: Vec<u8>,
    allowance: &Allowance,
) -> Result<Vec<u8>, Refusal> {
    let is_predicted = parameters.is_some_and(|parameters| parameters.has(b"Predictor"));
    if filter == b"FlateDecode" && !is_predicted && !data.trim_ascii().is_empty() {
        // lopdf would hand over the first part of a damaged stream as if it were all.
        let mut content = Vec::new();
        let mut capped = ZlibDecoder::new(&data[..]).take(allowance.left() as u64 + 1);
        (capped.read_to_end(&mut content)).map_err(|_| Refusal::Damaged)?;
        return Ok(content);
    }
    let mut step = Stream::new(Dictionary::new(), data);
    step.dict.set("Filter", Object::Name(filter.to_vec()));
    let numbers = PARAMETERS.into_iter().filter_map(|(key, most)| {
        let number = parameters?.get(key.as_bytes()).ok()?.as_i64().ok()?;
        Some((key, Object::Integer(number.clamp(0, most))))
    });
    (step.dict).set("DecodeParms", numbers.collect::<Dictionary>());
    (step.decompressed_content_with_limit(allowance.left())).map_err(|error| match error {
        lopdf::Error::Decompress(DecompressError::MemoryLimitExceeded { .. }) => {
            allowance.exceeded()
        }
        _ => Refusal::Damaged,
    })
}
