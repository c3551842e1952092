//! The frame of an SCP-ECG file: a table of pointers to sections, each with a checksum.

use crate::formats::ReadError;
use crate::formats::devices::binary::Bytes;
use crate::formats::devices::damaged;

/// The file's checksum and length come before section 0.
const FIRST_SECTION: usize = 6;
const HEADER_BYTES: usize = 16;
const POINTER_BYTES: usize = 10;

/// Whether `bytes` start with SCP-ECG's section 0.
pub(in crate::formats::devices) fn matches(bytes: &[u8]) -> bool {
    // Early versions lack the mark, but section 0 always points to itself first.
    let points_to_itself = |start: &[u8]| {
        start[8..10] == [0, 0] && start[10..14] == start[24..28] && start[28..] == [7, 0, 0, 0]
    };
    (bytes.get(..32)).is_some_and(|start| &start[16..22] == b"SCPECG" || points_to_itself(start))
}

pub(super) struct Sections<'a> {
    file: &'a [u8],
    pointers: &'a [u8],
}

impl<'a> Sections<'a> {
    pub(super) fn parse(file: &'a [u8]) -> Result<Self, ReadError> {
        let table = section_at(file, FIRST_SECTION, 0).ok_or_else(cut_short)?;
        let pointers = &table[HEADER_BYTES..];
        Ok(Self { file, pointers })
    }

    /// Version 3 gave some fields a new meaning. The file states ten times its version.
    pub(super) fn is_version_3(&self) -> bool {
        const PROTOCOL_VERSION: usize = FIRST_SECTION + 9;
        (30..40).contains(&self.file[PROTOCOL_VERSION])
    }

    /// The content of section `id`, if the file has it.
    pub(super) fn get(&self, id: u16) -> Result<Option<Bytes<'a>>, ReadError> {
        let position = self.pointers.chunks(POINTER_BYTES).find_map(|pointer| {
            let mut pointer = Bytes(pointer);
            let is_present = pointer.u16()? == id && pointer.size()? > 0;
            pointer.size()?.checked_sub(1).filter(|_| is_present)
        });
        let Some(position) = position else {
            return Ok(None);
        };
        let section = section_at(self.file, position, id).ok_or_else(cut_short)?;
        // Anonymisers break the file's checksum and some writers the sections', so one will do.
        if !is_intact(section) && !is_intact(self.file) && section[..2] != [0, 0] {
            return Err(damaged("the SCP-ECG file does not match its checksums"));
        }
        Ok(Some(Bytes(&section[HEADER_BYTES..])))
    }
}

/// The section at `position`, header included, if it is whole and has this `id`.
fn section_at(file: &[u8], position: usize, id: u16) -> Option<&[u8]> {
    let rest = file.get(position..)?;
    let mut header = Bytes(rest.get(2..)?);
    let (found, length) = (header.u16()?, header.size()?);
    rest.get(..length)
        .filter(|_| found == id && length >= HEADER_BYTES)
}

fn is_intact(block: &[u8]) -> bool {
    let mut block = Bytes(block);
    block
        .u16()
        .is_some_and(|stated| stated == checksum(block.0))
}

/// CRC-16 with the polynomial 0x1021, starting from all ones.
pub(super) fn checksum(bytes: &[u8]) -> u16 {
    bytes.iter().fold(u16::MAX, |crc, &byte| {
        let index = crc >> 8 ^ u16::from(byte);
        let folded = index ^ index >> 4;
        crc << 8 ^ folded << 12 ^ folded << 5 ^ folded
    })
}

pub(super) fn cut_short() -> ReadError {
    damaged("the SCP-ECG file is cut short, or a section's length or position is wrong")
}
