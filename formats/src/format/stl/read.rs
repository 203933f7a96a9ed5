//! Reads STL, binary or as text.
//!
//! The first word does not tell the two apart, because many programs start a binary file with
//! `solid` too. The length does.

use std::io::Read;

use byteorder::{ByteOrder, LittleEndian};

use super::{HEAD_BYTES, TITLE_BYTES, TRIANGLE_BYTES, VECTOR_BYTES, colors::Colors};
use crate::{
    Fault, Up,
    mesh::Welder,
    read::{
        Input,
        input::{cut_short, overlong, truncated},
        mesh::{
            Builder, Found,
            lines::{Words, for_each_line},
        },
    },
};

/// Enough to hold the first facet of a text, and a byte of any binary file that is no text.
const SNIFF_BYTES: usize = 1024;
const BLOCK_TRIANGLES: usize = 4096;

/// The file repeats each vertex for each of its triangles. This keeps it once.
#[derive(Default)]
struct Soup {
    builder: Builder,
    welder: Welder,
}

impl Soup {
    #[inline]
    fn vertex(&mut self, position: [f32; 3]) -> Result<u32, Fault> {
        let new = self.builder.vertices();
        let id = self.welder.number(position, new)?;
        if id == new { self.builder.vertex(position) } else { Ok(id) }
    }
}

pub(crate) fn read(input: &mut Input) -> Result<Found, Fault> {
    let head = input.head(SNIFF_BYTES)?;
    let count = head.get(TITLE_BYTES..HEAD_BYTES).map(LittleEndian::read_u32).map(u64::from);
    let records = input.length.saturating_sub(HEAD_BYTES as u64) / TRIANGLE_BYTES as u64;
    let mut soup = Soup::default();
    match count {
        Some(count) if count == records => read_binary(input, count, &mut soup)?,
        _ if is_text(&head) => read_text(input, &mut soup)?,
        // A program that wrote to a pipe could not go back to fill in the count.
        Some(0) => read_binary(input, records, &mut soup)?,
        Some(count) if count < records => {
            read_binary(input, count, &mut soup)?;
            // Padding is harmless, but further triangles would be lost.
            let mut rest = Vec::new();
            input.take(SNIFF_BYTES as u64).read_to_end(&mut rest)?;
            if rest.iter().any(|byte| *byte != 0 && !byte.is_ascii_whitespace()) {
                return Err(overlong());
            }
        }
        _ => return Err(truncated()),
    }
    Ok(Found::in_millimetres(soup.builder.finish(), Up::Z))
}

fn is_text(head: &[u8]) -> bool {
    let text = voxlathe_text::decode(head);
    let start = text.trim_start().as_bytes().first_chunk::<5>();
    start.is_some_and(|word| word.eq_ignore_ascii_case(b"solid")) && !text.contains('\0')
}

fn read_binary(input: &mut Input, count: u64, soup: &mut Soup) -> Result<(), Fault> {
    soup.builder.expect_triangles(count)?;
    let mut colors = Colors::after(&input.head(TITLE_BYTES)?);
    input.start_at(HEAD_BYTES as u64)?;
    let mut block = vec![[0; TRIANGLE_BYTES]; BLOCK_TRIANGLES];
    for first in (0..count).step_by(BLOCK_TRIANGLES) {
        let records = &mut block[..BLOCK_TRIANGLES.min((count - first) as usize)];
        input.read_exact(records.as_flattened_mut()).map_err(cut_short)?;
        for record in records {
            // The normal comes first. It is often wrong, and the order of the corners says the same.
            let mut corners = [[0.0; 3]; 3];
            let fields = &record[VECTOR_BYTES..4 * VECTOR_BYTES];
            LittleEndian::read_f32_into(fields, corners.as_flattened_mut());
            let [a, b, c] = corners;
            let ids = [soup.vertex(a)?, soup.vertex(b)?, soup.vertex(c)?];
            colors.see(LittleEndian::read_u16(&record[4 * VECTOR_BYTES..]), &mut soup.builder)?;
            soup.builder.triangle(ids)?;
        }
    }
    colors.finish(&mut soup.builder, &mut input.warnings)
}

/// Reads any number of solids, in either letter case, however their words are spread over lines.
fn read_text(input: &mut Input, soup: &mut Soup) -> Result<(), Fault> {
    let mut corners = Vec::new();
    let mut is_open = false;
    for_each_line(input, |mut words| {
        while let Some(word) = words.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword.as_bytes());
            if is("vertex") && is_open {
                corners.push(soup.vertex(words.position()?.map(|value| value as f32))?);
            } else if is("endloop") || is("endfacet") {
                soup.builder.face(&corners)?;
                corners.clear();
            } else if is("facet") {
                is_open = true;
            } else if is("solid") || is("endsolid") || is("end") {
                is_open = false;
                skip_name(&mut words);
            }
        }
        Ok(())
    })?;
    if is_open {
        return Err(Fault::damaged("it ends before 'endsolid', so the file is truncated"));
    }
    Ok(())
}

/// A name may have any words. It ends with its line, or at a whole `facet normal x y z`.
fn skip_name(words: &mut Words) {
    let starts_facet = |mut rest: Words| {
        let mut is = |keyword: &str| {
            rest.next().is_some_and(|word| word.eq_ignore_ascii_case(keyword.as_bytes()))
        };
        is("facet") && is("normal") && rest.nth(2).is_some()
    };
    while !starts_facet(*words) && words.next().is_some() {}
}
