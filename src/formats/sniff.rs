//! Tells an upload's format from its content, and hands it to that format's reader.

use super::{
    Decoded, ErrorKind, Hints, ReadError, Upload, archive, devices, foreign, json, table, text,
    wfdb,
};

/// Decodes the channels that `files` store, of any rate and duration.
pub(crate) fn decode(files: &[Upload<'_>], hints: &Hints) -> Result<Decoded, ReadError> {
    hints.check()?;
    let members = archive::unpack(files)?;
    let files: Vec<_> = members.iter().map(archive::Member::as_upload).collect();
    wfdb::decode(&files).unwrap_or_else(|| decode_only_recording(&files, hints))
}

/// A recording may come with files that are none, such as its printed report.
fn decode_only_recording(files: &[Upload<'_>], hints: &Hints) -> Result<Decoded, ReadError> {
    let (mut recording, mut refusal) = (None, None);
    for file in files {
        match decode_file(file, hints) {
            Err(error)
                if matches!(
                    error.kind(),
                    ErrorKind::UnsupportedFormat | ErrorKind::Empty
                ) =>
            {
                refusal.get_or_insert(error);
            }
            _ if recording.is_some() => {
                return Err(ReadError::malformed(
                    "there are several recordings; send one at a time",
                ));
            }
            outcome => recording = Some(outcome),
        }
    }
    recording.unwrap_or_else(|| Err(refusal.unwrap_or_else(empty)))
}

fn decode_file(file: &Upload<'_>, hints: &Hints) -> Result<Decoded, ReadError> {
    let bytes = file.bytes;
    // The only zip that is left packed is a workbook.
    if archive::is_zip(bytes) {
        return table::decode_workbook(bytes, hints);
    }
    // Devices come first, since a DICOM file may start like a TIFF image.
    if let Some(outcome) = devices::decode(bytes) {
        return outcome;
    }
    if let Some(refusal) = foreign::recognise(bytes) {
        return Err(refusal);
    }
    let Some(opening) = text::opening(bytes) else {
        return Err(foreign::refuse(
            "binary data in no known format (a WFDB signal file needs its .hea header with it)",
        ));
    };
    let text = text::decode(bytes);
    let text = text::trim_padding(&text);
    match text.trim_start().bytes().next() {
        None => Err(empty()),
        Some(b'<') => Err(foreign::refuse_markup(&opening)),
        _ if json::is_json(text) => json::decode(text, hints),
        _ => table::decode_text(text, hints),
    }
}

fn empty() -> ReadError {
    ReadError::new(ErrorKind::Empty, "the content is empty; send an ECG file")
}
