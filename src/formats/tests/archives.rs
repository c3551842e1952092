use super::*;
use crate::formats::limits;

#[test]
fn archives_are_unpacked() {
    let (header, signal) = wfdb_record();
    let table = clean_table();
    let record = zip(&[
        ("ecg/rec.hea", header.as_bytes()),
        ("ecg/rec.dat", &signal),
        ("ecg/README", b"Exported on Monday"),
        ("__MACOSX/ecg/._rec.dat", b"\0\x05"),
    ]);
    let book = zip(&[("ecg.xlsx", &workbook(&[&sheet_rows(&table)]))]);
    for (case, bytes) in [
        ("gzip", gzip(json_recording().as_bytes())),
        ("gzipped zip", gzip(&record)),
        ("zipped record", record),
        ("zipped workbook", book),
        (
            "with its report",
            zip(&[("a.pdf", b"%PDF-1.7"), ("a.csv", table.as_bytes())]),
        ),
    ] {
        assert_whole(case, read(bytes));
    }
}

#[test]
fn a_bad_archive_is_refused_with_its_cause() {
    let table = clean_table().into_bytes();
    let (zipped, gzipped) = (zip(&[("Quill.csv", &table)]), gzip(&table));
    assert_refused(read(&zipped[..500]), "malformed_file", "zip archive");
    assert_refused(read(&gzipped[..500]), "malformed_file", "gzip archive");
    let two = zip(&[("a.csv", &table), ("b.csv", &table)]);
    assert_refused(read(two), "malformed_file", "several recordings");
    assert_refused(read(zip(&[])), "empty_upload", "empty");
}

#[test]
fn size_nesting_and_entries_are_capped() {
    let bomb = gzip(&vec![0; 1 << 20]).repeat((limits::MAX_BYTES >> 20) + 1);
    assert_refused(read(bomb), "too_large", "MiB");
    let nested = (0..=limits::MAX_ARCHIVE_DEPTH).fold(b"1".to_vec(), |inner, _| gzip(&inner));
    assert_refused(read(nested), "too_large", "nested");
    let names: Vec<_> = (0..=limits::MAX_FILES).map(|n| n.to_string()).collect();
    let entries: Vec<_> = names.iter().map(|name| (name.as_str(), &[][..])).collect();
    assert_refused(read(zip(&entries)), "too_large", "files");
}

#[test]
fn a_foreign_file_is_told_what_it_looks_like_and_what_to_send() {
    let document = zip(&[("[Content_Types].xml", b"<Types/>")]);
    for (bytes, looks_like) in [
        (&b"%PDF-1.7\n1 0 obj"[..], "PDF"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF", "photo"),
        (b"\x89PNG\r\n\x1a\n", "PNG"),
        (b"\0\0\0\x18ftypheic", "HEIC"),
        (b"MSH|^~\\&|Quill", "HL7 v2"),
        (b"<!DOCTYPE html><html></html>", "HTML"),
        (b"<?xml version='1.0'?><Quill/>", "XML"),
        (b"Dear Ms Quill,\nyour ECG of 3 May is attached.", "text"),
        (b"\x01\x02\x03\x04", "binary"),
        (&document, "office document"),
    ] {
        assert_refused(read(bytes), "unsupported_format", looks_like);
        assert_refused(read(bytes), "unsupported_format", "send the ECG's samples");
    }
    assert_refused(read(""), "empty_upload", "empty");
    assert_refused(read("\u{feff} \r\n"), "empty_upload", "empty");
}
