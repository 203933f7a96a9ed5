//! Files that people hope are profiles, and the way to make one of each.

use crate::Fault;

/// The bytes of a file that are searched for the signature of another format.
const HEAD: usize = 4096;

const DXF: &str =
    "a DXF drawing; export it as SVG, or open it in Inkscape and save it as plain SVG";
const WORKBOOK: &str = "save the sheet as CSV, with File > Save As or File > Export";
const PICTURE: &str =
    "a picture; trace the profile over it in Inkscape, and save that as plain SVG";
const PAGE: &str = "open it in Inkscape and save it as plain SVG";

/// A kind of file, known by its first bytes and by some that follow them.
struct Foreign {
    starts: &'static [u8],
    contains: &'static [u8],
    /// The parts of the message, which names the format and the remedy.
    advice: &'static [&'static str],
}

#[rustfmt::skip]
const FOREIGN: &[Foreign] = &[
    Foreign { starts: b"PK\x03\x04", contains: b"opendocument.spreadsheet", advice: &["an OpenDocument spreadsheet (.ods); ", WORKBOOK] },
    Foreign { starts: b"PK\x03\x04", contains: b".iwa", advice: &["a Numbers spreadsheet; ", WORKBOOK] },
    Foreign { starts: b"PK\x03\x04", contains: b"", advice: &["an Excel workbook (.xlsx) or another zip file; ", WORKBOOK] },
    Foreign { starts: b"\xD0\xCF\x11\xE0", contains: b"", advice: &["an Excel workbook (.xls); ", WORKBOOK] },
    Foreign { starts: b"<?xml", contains: b"office:spreadsheet\"", advice: &["an Excel workbook in XML; ", WORKBOOK] },
    Foreign { starts: b"<?xml", contains: b"opendocument.spreadsheet", advice: &["an OpenDocument spreadsheet (.fods); ", WORKBOOK] },
    Foreign { starts: b"AutoCAD Binary DXF", contains: b"", advice: &[DXF] },
    Foreign { starts: b"AC10", contains: b"\0\0\0", advice: &["a DWG drawing; export it as SVG from the CAD program"] },
    Foreign { starts: b"\x1f\x8b", contains: b"", advice: &["a compressed file, such as .svgz; unpack it, or save it as plain SVG or as CSV"] },
    Foreign { starts: b"%PDF", contains: b"", advice: &["a PDF or an Illustrator file; ", PAGE] },
    Foreign { starts: b"%!PS", contains: b"", advice: &["a PostScript file; ", PAGE] },
    Foreign { starts: b"\x89PNG", contains: b"", advice: &[PICTURE] },
    Foreign { starts: b"\xFF\xD8\xFF", contains: b"", advice: &[PICTURE] },
    Foreign { starts: b"II*\0", contains: b"", advice: &[PICTURE] },
    Foreign { starts: b"MM\0*", contains: b"", advice: &[PICTURE] },
];

/// Fails for a file of a known kind that is neither SVG nor a table.
pub(super) fn refuse(bytes: &[u8]) -> Result<(), Fault> {
    let head = &bytes[..bytes.len().min(HEAD)];
    let has = |part: &[u8]| part.is_empty() || head.windows(part.len()).any(|run| run == part);
    let known = FOREIGN.iter().find(|kind| head.starts_with(kind.starts) && has(kind.contains));
    let advice = known.map(|kind| kind.advice.concat()).or(is_dxf(head).then(|| DXF.into()));
    advice.map_or(Ok(()), |advice| Err(Fault::input(format!("it is {advice}"))))
}

/// A DXF file is codes and values on alternate lines. After any comments, code 0 opens a section.
fn is_dxf(head: &[u8]) -> bool {
    let text = voxlathe_text::decode(head);
    let lines: Vec<_> = text.trim_start().lines().map(str::trim).collect();
    lines.chunks(2).find(|pair| pair[0] != "999") == Some(&["0", "SECTION"])
}
