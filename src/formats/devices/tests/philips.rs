use std::collections::HashMap;

use super::*;

const LABELS: &str = "I II III aVR aVL aVF V1 V2 V3 V4 V5 V6";

fn lzw(bytes: &[u8]) -> Vec<u8> {
    let mut phrases = HashMap::new();
    let mut codes = Vec::new();
    let mut current = u32::from(bytes[0]);
    for &byte in &bytes[1..] {
        current = phrases.get(&(current, byte)).copied().unwrap_or_else(|| {
            let next = 256 + phrases.len() as u32;
            if next < 1023 {
                phrases.insert((current, byte), next);
            }
            codes.push(current);
            byte.into()
        });
    }
    codes.extend([current, 1023]);
    packed(codes.into_iter().map(|code| (code, 10)))
}

fn chunk(first_difference: i16, payload: &[u8]) -> Vec<u8> {
    let size = (payload.len() as u32).to_le_bytes();
    [&size[..], &[1, 0], &first_difference.to_le_bytes(), payload].concat()
}

/// Sixteen chunks, as carts write whatever the number of leads.
fn xli(sample: fn(Lead, usize) -> i16, length: usize) -> Vec<u8> {
    let residual = |lead, at| {
        let [i, ii, iii] = [Lead::I, Lead::II, Lead::III].map(|lead| sample(lead, at));
        let predicted = match lead {
            Lead::III => ii - i,
            Lead::AVR => -((i + ii) >> 1),
            Lead::AVL => (i - iii) >> 1,
            Lead::AVF => (ii + iii) >> 1,
            _ => return sample(lead, at),
        };
        predicted - sample(lead, at)
    };
    let compress = |lead| {
        let x: Vec<_> = (0..length).map(|at| residual(lead, at)).collect();
        let mut differences = x.windows(3).map(|x| 2 * x[1] - x[0] - x[2]);
        let first = differences.next().unwrap();
        let stored = [x[0], x[1]]
            .into_iter()
            .chain(differences.map(|d| d + 64))
            .chain([64]);
        let (high, low): (Vec<u8>, Vec<u8>) = stored.map(|v| ((v >> 8) as u8, v as u8)).unzip();
        chunk(first, &lzw(&[high, low].concat()))
    };
    Lead::ALL
        .into_iter()
        .cycle()
        .take(16)
        .flat_map(compress)
        .collect()
}

fn document(characteristics: &str, attributes: &str, content: &str) -> String {
    format!(
        "<restingecgdata xmlns='http://www3.medical.philips.com'><lastname>{PATIENT}</lastname>\
         <dataacquisition><signalcharacteristics>{characteristics}</signalcharacteristics>\
         </dataacquisition><waveforms><parsedwaveforms {attributes}>{content}</parsedwaveforms>\
         <repbeats samplespersec='1000' resolution='1'>AAAA</repbeats></waveforms></restingecgdata>"
    )
}

fn version_104(encoding: &str, duration_ms: usize, content: &str) -> String {
    let attributes = format!(
        "{encoding} leadlabels='{LABELS}' durationperchannel='{duration_ms}' \
         samplespersecond='500' resolution='5'"
    );
    document("<samplingrate>1000</samplingrate>", &attributes, content)
}

fn compressed(duration_ms: usize, chunks: &[u8]) -> String {
    version_104(
        "dataencoding='Base64' compression='XLI'",
        duration_ms,
        &base64(chunks),
    )
}

pub(super) fn specimens() -> Vec<Specimen> {
    let chunks = xli(count, SAMPLES);
    let version_103 = document(
        "<samplingrate>500</samplingrate><signalresolution>5</signalresolution>",
        "compressflag='True' compressmethod='XLI' dataencoding='Base64'",
        &base64(&chunks),
    );
    let marked = format!(
        "\u{feff}<?xml version='1.0' encoding='utf-16'?>{}",
        compressed(80, &chunks)
    );
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let all = Lead::ALL.map(counts).concat();
    let words = base64(&little_endian(&all));
    vec![
        specimen("philips", "1.03", version_103),
        specimen("philips", "1.04 in UTF-16", utf16),
        specimen(
            "philips",
            "plain",
            version_104("dataencoding='Plain'", 80, &listed(&all, " ")),
        ),
        specimen(
            "philips",
            "base64",
            version_104("dataencoding='Base64'", 80, &words),
        ),
    ]
}

#[test]
fn a_full_strip_fills_the_dictionary_and_loses_its_last_second() {
    let sample = |lead: Lead, at: usize| (at * at * (lead.index() + 1) % 251) as i16;
    let set = read(compressed(11_000, &xli(sample, 5500)));
    for (lead, samples) in set.leads.clone() {
        let expected = (0..5000).map(|at| f64::from(sample(lead, at)) / 200.0);
        assert!(samples.into_iter().eq(expected), "{lead}");
    }
    assert!(set.notes()[0].contains("calibration pulse"));
}

#[test]
fn damaged_and_unknown_compression_is_refused() {
    let chunks = xli(count, SAMPLES);
    assert_refused(
        compressed(80, &chunks[..300]),
        "malformed_file",
        "cut short",
    );
    assert_refused(compressed(90, &chunks), "malformed_file", "wrong length");
    let unknown_code = chunk(0, &packed([(0, 10), (300, 10)]));
    assert_refused(
        compressed(80, &unknown_code),
        "malformed_file",
        "invalid code",
    );
    let file = compressed(80, &chunks);
    assert_refused(
        file.replace("'XLI'", "'Huffman'"),
        "unsupported_format",
        "not with XLI",
    );
    assert_refused(
        file.replace("aVL aVF", "aVF aVL"),
        "unsupported_format",
        "standard order",
    );
}

#[test]
fn a_compression_bomb_is_refused() {
    let codes = [0].into_iter().chain(256..1023).chain([1022; 5000]);
    let bomb = chunk(0, &packed(codes.map(|code| (code, 10))));
    assert_refused(compressed(80, &bomb), "too_large", "samples");
}

#[test]
fn the_carts_own_findings_on_a_lead_are_kept() {
    let lead = |name, flag, duration| {
        format!(
            "<leadmeasurement leadname='{name}'><leadqualitystates overrangeflag='{flag}'><inops>\
             <inop starttime='0' duration='{duration}'/></inops></leadqualitystates></leadmeasurement>"
        )
    };
    let leads = [
        lead("I", "False", ""),
        lead("V1", "True", ""),
        lead("V2", "False", "900"),
    ];
    let set = read(format!(
        "<restingecgdata>{}<waveforms><parsedwaveforms dataencoding='Plain' resolution='5' \
         samplespersecond='500' hipass='0.05' lowpass='40' notchfilterfreqs='50'>{}\
         </parsedwaveforms></waveforms></restingecgdata>",
        leads.concat(),
        listed(&Lead::ALL.map(counts).concat(), " ")
    ));
    assert_eq!(
        flags(&set),
        [(Lead::V1, Status::PastLimits), (Lead::V2, Status::Off)]
    );
    assert_eq!(set.origin.filters, FILTERS);
}
