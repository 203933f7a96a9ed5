//! PLY point clouds: ASCII or binary in either byte order, with any scalar types.

use std::marker::PhantomData;

use byteorder::{BE, ByteOrder, LE};
use ply_rs::{
    parser::{Parser, Reader},
    ply::{DefaultElement, ElementDef, Encoding, Header, PropertyType, ScalarType},
};

use super::header::VOXEL_SIZE_COMMENT;
use crate::read::{Painted, ReadOptions, check_count, grid::Cloud};
use crate::{
    Error,
    options::check_voxel_size,
    text::{decode, quote},
};

const MAX_HEADER_BYTES: usize = 1 << 20;

pub(super) fn read(mut bytes: Vec<u8>, options: &ReadOptions) -> Result<Painted, Error> {
    if !(bytes.starts_with(b"ply\n") || bytes.starts_with(b"ply\r\n")) {
        // Perhaps ASCII that an editor has saved in its own way.
        bytes = decode(&bytes).trim_start().as_bytes().to_vec();
    }
    let (header, lines, payload) = split_header(&bytes)?;
    if header.elements.get("face").is_some_and(|faces| faces.count > 0) {
        return Err(Error::input(
            "it is a mesh, and only point clouds can be read; export the voxels as points",
        ));
    }
    let cloud = match header.encoding {
        Encoding::Ascii => parse(
            &header,
            payload.len(),
            Text {
                lines: decode(payload).lines(),
                line: lines,
                words: "".split_ascii_whitespace(),
            },
        ),
        Encoding::BinaryLittleEndian => {
            parse(&header, payload.len(), Binary::<LE>(payload, PhantomData))
        }
        Encoding::BinaryBigEndian => {
            parse(&header, payload.len(), Binary::<BE>(payload, PhantomData))
        }
    }?;
    drop(bytes);
    cloud.snap(options.voxel_size, &options.classes)
}

/// The header, its number of lines, and what follows it.
fn split_header(bytes: &[u8]) -> Result<(Header, usize, &[u8]), Error> {
    if !bytes.starts_with(b"ply") {
        return Err(Error::input("it does not start with 'ply'; check that it is a PLY file"));
    }
    let (mut text, mut length) = (String::new(), 0);
    for (number, line) in
        (1..).zip(bytes[..bytes.len().min(MAX_HEADER_BYTES)].split_inclusive(|&byte| byte == b'\n'))
    {
        length += line.len();
        let line = String::from_utf8_lossy(line.trim_ascii());
        text += if line.is_empty() { "comment" } else { &line };
        text.push('\n');
        if line == "end_header" {
            let header = Parser::<DefaultElement>::new()
                .read_header(&mut Reader::new(text.as_bytes()))
                .map_err(|error| {
                    let line = error.line().unwrap_or(number);
                    Error::damaged(format!(
                        "line {line}: {} does not belong there in a PLY header",
                        quote(text.lines().nth(line.saturating_sub(1)).unwrap_or(""))
                    ))
                })?;
            return Ok((header, number, &bytes[length..]));
        }
    }
    Err(Error::damaged("the header has no 'end_header' line, so the file is truncated"))
}

fn parse(header: &Header, payload_bytes: usize, mut values: impl Values) -> Result<Cloud, Error> {
    let pitch = header.comments.iter().find_map(|comment| {
        check_voxel_size(comment.strip_prefix(VOXEL_SIZE_COMMENT)?.trim().parse().ok()?).ok()
    });
    let mut cloud = Cloud { pitch, ..Cloud::default() };
    if !header.elements.contains_key("vertex") {
        return Err(Error::input("it has no 'vertex' element; export the voxels as points"));
    }
    for element in header
        .elements
        .values()
        .filter(|element| !element.properties.is_empty() || element.name == "vertex")
    {
        let types: Vec<_> =
            element.properties.values().map(|property| &property.data_type).collect();
        let least: usize = types.iter().map(|kind| values.least_bytes(kind)).sum();
        // The last line of text may lack its line end.
        if element.count.saturating_mul(least) > payload_bytes + 1 {
            return Err(Error::damaged(format!(
                "the header claims {} of {}, more than the file holds, so it is truncated",
                element.count,
                quote(&element.name)
            )));
        }
        let layout =
            (element.name == "vertex").then(|| Layout::of(element, &mut cloud)).transpose()?;
        let mut record = vec![0.0; types.len()];
        for index in 0..element.count {
            read_record(&mut values, &types, &mut record)?;
            if let Some(layout) = &layout {
                layout.store(index, &record, &mut cloud)?;
            }
        }
    }
    if !values.is_finished() {
        return Err(Error::damaged("the file holds more data than its header announces"));
    }
    Ok(cloud)
}

#[inline]
fn read_record(
    values: &mut impl Values,
    types: &[&PropertyType],
    record: &mut [f64],
) -> Result<(), Error> {
    values.begin_record()?;
    for (kind, value) in types.iter().zip(record) {
        match kind {
            PropertyType::Scalar(scalar) => *value = values.next(scalar)?,
            PropertyType::List(length, item) => {
                (0..values.next(length)? as u64).try_for_each(|_| values.next(item).map(drop))?
            }
        }
    }
    values.end_record()
}

/// Where a vertex keeps what is needed.
struct Layout {
    position: [usize; 3],
    color: Option<[usize; 3]>,
    class: Option<usize>,
}

impl Layout {
    fn of(vertex: &ElementDef, cloud: &mut Cloud) -> Result<Self, Error> {
        let find = |name: &str| {
            vertex.properties.values().position(|p| {
                p.name.eq_ignore_ascii_case(name) && matches!(p.data_type, PropertyType::Scalar(_))
            })
        };
        let three = |[a, b, c]: [&str; 3]| Some([find(a)?, find(b)?, find(c)?]);
        let position = three(["x", "y", "z"]).ok_or_else(|| {
            Error::input("its vertices lack x, y or z; export the voxels as points with positions")
        })?;
        let color = [
            ["red", "green", "blue"],
            ["diffuse_red", "diffuse_green", "diffuse_blue"],
            ["r", "g", "b"],
        ]
        .into_iter()
        .find_map(three);
        let red = color.and_then(|[red, ..]| vertex.properties.values().nth(red));
        cloud.fractional_colors = red.is_some_and(|red| {
            matches!(red.data_type, PropertyType::Scalar(ScalarType::Float | ScalarType::Double))
        });
        check_count(vertex.count as u64)?;
        cloud.positions.reserve(vertex.count);
        cloud.colors.reserve(if color.is_some() { vertex.count } else { 0 });
        Ok(Self { position, color, class: find("class") })
    }

    #[inline(always)]
    fn store(&self, index: usize, record: &[f64], cloud: &mut Cloud) -> Result<(), Error> {
        let position = self.position.map(|at| record[at]);
        if !position.iter().all(|c| c.is_finite()) {
            return Err(Error::input(format!(
                "vertex {} has a coordinate that is not a finite number; remove that point",
                index + 1
            )));
        }
        cloud.positions.push(position);
        cloud.colors.extend(self.color.map(|color| color.map(|at| record[at] as f32)));
        cloud.classes.extend(self.class.map(|at| record[at] as u8));
        Ok(())
    }
}

/// The numbers of a payload, in turn.
trait Values {
    fn least_bytes(&self, kind: &PropertyType) -> usize;
    fn begin_record(&mut self) -> Result<(), Error> {
        Ok(())
    }
    fn next(&mut self, scalar: &ScalarType) -> Result<f64, Error>;
    fn end_record(&mut self) -> Result<(), Error> {
        Ok(())
    }
    fn is_finished(&mut self) -> bool;
}

fn truncated() -> Error {
    Error::damaged("the data ends before the header's count is reached, so the file is truncated")
}

fn width(scalar: &ScalarType) -> usize {
    match scalar {
        ScalarType::Char | ScalarType::UChar => 1,
        ScalarType::Short | ScalarType::UShort => 2,
        ScalarType::Int | ScalarType::UInt | ScalarType::Float => 4,
        ScalarType::Double => 8,
    }
}

struct Binary<'a, Order>(&'a [u8], PhantomData<Order>);

impl<Order: ByteOrder> Values for Binary<'_, Order> {
    fn least_bytes(
        &self,
        (PropertyType::Scalar(scalar) | PropertyType::List(scalar, _)): &PropertyType,
    ) -> usize {
        width(scalar)
    }

    #[inline(always)]
    fn next(&mut self, scalar: &ScalarType) -> Result<f64, Error> {
        let bytes = self.0.split_off(..width(scalar)).ok_or_else(truncated)?;
        Ok(match scalar {
            ScalarType::Char => bytes[0].cast_signed().into(),
            ScalarType::UChar => bytes[0].into(),
            ScalarType::Short => Order::read_i16(bytes).into(),
            ScalarType::UShort => Order::read_u16(bytes).into(),
            ScalarType::Int => Order::read_i32(bytes).into(),
            ScalarType::UInt => Order::read_u32(bytes).into(),
            ScalarType::Float => Order::read_f32(bytes).into(),
            ScalarType::Double => Order::read_f64(bytes),
        })
    }

    fn is_finished(&mut self) -> bool {
        self.0.trim_ascii().is_empty()
    }
}

struct Text<'a> {
    lines: std::str::Lines<'a>,
    line: usize,
    words: std::str::SplitAsciiWhitespace<'a>,
}

impl Values for Text<'_> {
    fn least_bytes(&self, _: &PropertyType) -> usize {
        2
    }

    fn begin_record(&mut self) -> Result<(), Error> {
        let line = self
            .lines
            .by_ref()
            .inspect(|_| self.line += 1)
            .find(|line| !line.trim_ascii().is_empty());
        self.words = line.ok_or_else(truncated)?.split_ascii_whitespace();
        Ok(())
    }

    #[inline(always)]
    fn next(&mut self, _: &ScalarType) -> Result<f64, Error> {
        let word = self.words.next().ok_or_else(|| {
            Error::damaged(format!(
                "line {}: the row has fewer values than the header announces",
                self.line
            ))
        })?;
        crate::text::parse_plain(word).ok_or_else(|| {
            Error::input(format!("line {}: {} is not a number; correct it", self.line, quote(word)))
        })
    }

    fn end_record(&mut self) -> Result<(), Error> {
        match self.words.next() {
            Some(_) => Err(Error::damaged(format!(
                "line {}: the row has more values than the header announces",
                self.line
            ))),
            None => Ok(()),
        }
    }

    fn is_finished(&mut self) -> bool {
        self.lines.all(|line| line.trim_ascii().is_empty())
    }
}
