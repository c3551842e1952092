use super::*;

fn block(tag: &str, content: &[u8]) -> Vec<u8> {
    let block = [
        tag.as_bytes(),
        &(content.len() as u32).to_le_bytes(),
        content,
    ]
    .concat();
    let sum: u32 = block.iter().map(|&byte| u32::from(byte)).sum();
    [block, sum.to_le_bytes().into()].concat()
}

fn format() -> Vec<u8> {
    block(
        "fmt ",
        &[&[1], &little_endian(&[500, 5000])[..], &[0; 3]].concat(),
    )
}

fn leads(kind: &str) -> Vec<u8> {
    let marked = Lead::ALL.into_iter().zip(" 23456789abc".chars());
    let lead = |(lead, mark)| block(&format!("{kind}{mark}"), &little_endian(&counts(lead)));
    marked.flat_map(lead).collect()
}

fn file(blocks: &[Vec<u8>]) -> Vec<u8> {
    [b"ALIVE\0\0\0\x05\0\0\0", &blocks.concat()[..]].concat()
}

pub(super) fn specimens() -> Vec<Specimen> {
    let info = block("info", PATIENT.as_bytes());
    let mut anonymised = info.clone();
    anonymised[8] = b'X';
    let average = block("avg ", &[7; 60]);
    vec![
        specimen("atc", "plain", file(&[info, format(), leads("ecg")])),
        specimen(
            "atc",
            "any order",
            file(&[average, leads("ecg"), anonymised, format()]),
        ),
    ]
}

#[test]
fn damaged_and_incomplete_files_are_refused() {
    let mut flipped = leads("ecg");
    flipped[20] ^= 1;
    assert_refused(file(&[format(), flipped]), "malformed_file", "checksum");
    assert_refused(file(&[leads("ecg")]), "malformed_file", "format block");
    assert_refused(
        &file(&[format(), leads("ecg")])[..99],
        "malformed_file",
        "cut short",
    );
    assert_refused(
        file(&[format(), leads("avg")]),
        "unsupported_format",
        "no rhythm strip",
    );
    let eight_bits = block("fmt ", &[2; 8]);
    assert_refused(
        file(&[eight_bits, leads("ecg")]),
        "unsupported_format",
        "16-bit",
    );
}
