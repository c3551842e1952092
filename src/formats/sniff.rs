//! Tells an upload's format from its content, and hands it to that format's reader.

use super::{
    Decoded, ErrorKind, Hints, ReadError, Upload, archive, devices, foreign, json, pdf, table,
    text, wfdb,
};

/// How many PDFs of one upload are looked into. Each may take all the time that its limits allow.
const MAX_PRINTOUTS: usize = 4;

/// Decodes the channels that `files` store, of any rate and duration.
pub(crate) fn decode(files: &[Upload<'_>], hints: &Hints) -> Result<Decoded, ReadError> {
    hints.check()?;
    let members = archive::unpack(files)?;
    let files: Vec<_> = members.iter().map(archive::Member::as_upload).collect();
    wfdb::decode(&files).unwrap_or_else(|| decode_only_recording(&files, hints))
}

/// A recording may come with files that are none, such as its printed report.
fn decode_only_recording(files: &[Upload<'_>], hints: &Hints) -> Result<Decoded, ReadError> {
    let (printouts, exports): (Vec<_>, Vec<_>) =
        files.iter().partition(|file| pdf::is_pdf(file.bytes));
    let mut refusal = None;
    if let Some(outcome) = decode_only_one(&exports, hints, &mut refusal) {
        return outcome;
    }
    if printouts.len() > MAX_PRINTOUTS {
        return Err(several());
    }
    decode_only_one(&printouts, hints, &mut refusal)
        .unwrap_or_else(|| Err(refusal.unwrap_or_else(empty)))
}

/// `None` if no file is a recording. `refusal` then says what one of them is.
fn decode_only_one(
    files: &[&Upload<'_>],
    hints: &Hints,
    refusal: &mut Option<ReadError>,
) -> Option<Result<Decoded, ReadError>> {
    let mut recording = None;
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
            _ if recording.is_some() => return Some(Err(several())),
            outcome => recording = Some(outcome),
        }
    }
    recording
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
    if pdf::is_pdf(bytes) {
        return pdf::decode(bytes, hints);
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

fn several() -> ReadError {
    ReadError::malformed("there are several recordings; send one at a time")
}

fn empty() -> ReadError {
    ReadError::new(ErrorKind::Empty, "the content is empty; send an ECG file")
}
