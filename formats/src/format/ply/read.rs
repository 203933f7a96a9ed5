//! Reads PLY, as text or binary in either byte order, with any scalar types. A file without faces
//! is a cloud of points.

use voxlathe_text::message::Message;

use super::{
    colors, faces,
    header::{VOXEL_SIZE_COMMENT, Y_UP_COMMENT},
    payload,
    records::Records,
    schema::{Element, Schema},
};
use crate::{
    Fault, Up,
    options::check_voxel_size,
    read::{
        Held, Input,
        blocks::{BLOCK_BYTES, Blocks},
        check_count,
        mesh::LINES_LEFT_OUT,
        points::{self, Consumer, Point, PointFile, Shading, Survey},
        turn::Turn,
    },
};

pub(super) const POSITION_NAMES: [&str; 3] = ["x", "y", "z"];
pub(crate) fn read(input: &mut Input) -> Result<Held, Fault> {
    let schema = read_header(input)?;
    schema.check_length(input.length)?;
    input.warnings.extend(schema.elements.iter().find_map(colors::warning));
    if schema.elements.iter().any(|element| element.name == "edge" && element.count > 0) {
        input.warn(LINES_LEFT_OUT);
    }
    if schema.elements.iter().any(Element::has_faces) {
        return faces::read(input, &schema).map(Held::Mesh);
    }
    let cloud = Cloud::new(&schema, IndexGrid::read(input, &schema)?)?;
    check_count(cloud.vertex.count)?;
    points::read(input, &cloud).map(Held::Voxels)
}

fn read_header(input: &mut Input) -> Result<Schema, Fault> {
    let head = input.head(BLOCK_BYTES)?;
    if head.starts_with(b"ply\n") || head.starts_with(b"ply\r\n") {
        return Schema::parse(&head);
    }
    // Perhaps it is text that an editor has saved in its own way.
    let schema = Schema::parse(Blocks::new(input)?.next()?.unwrap_or_default().as_bytes())?;
    match schema.endian {
        None => Ok(schema),
        Some(_) => Err(Fault::damaged("its binary data has been saved as text")),
    }
}

/// Open3D's voxel grid, whose vertices are the indices of cells.
#[derive(Clone, Copy)]
struct IndexGrid {
    /// The least corner of the cell (0, 0, 0).
    corner: [f64; 3],
    voxel_size: f64,
}

impl IndexGrid {
    fn read(input: &mut Input, schema: &Schema) -> Result<Option<Self>, Fault> {
        let is_size = |element: &Element| element.name == "voxel_size" && element.count == 1;
        if !schema.elements.iter().any(is_size) {
            return Ok(None);
        }
        let mut grid = Self { corner: [0.0; 3], voxel_size: 0.0 };
        let mut is_rotated = false;
        payload::scan(input, schema, |records| {
            let element = records.element;
            let value = |name| element.field(name).map(|field| records.first(field));
            match element.name.as_str() {
                "origin" => grid.corner = POSITION_NAMES.map(|name| value(name).unwrap_or(0.0)),
                "voxel_size" => grid.voxel_size = value("val").unwrap_or(0.0),
                "rotation" => {
                    let mut diagonal = ["r00", "r11", "r22"].into_iter().filter_map(value);
                    is_rotated = diagonal.any(|cosine| cosine != 1.0);
                }
                _ => {}
            }
            Ok(())
        })?;
        check_voxel_size(grid.voxel_size).map_err(Fault::Input)?;
        if is_rotated {
            input.warn("the grid is rotated in space, and was read along its own axes");
        }
        Ok(Some(grid))
    }

    fn centre(&self, indices: [f64; 3]) -> [f64; 3] {
        [0, 1, 2].map(|axis| self.corner[axis] + (indices[axis] + 0.5) * self.voxel_size)
    }
}

/// Where a vertex keeps what is needed, and what its position means.
struct Cloud<'a> {
    schema: &'a Schema,
    vertex: &'a Element,
    position: [usize; 3],
    color: Option<[usize; 3]>,
    /// Whether the colours are those of Gaussian splats.
    is_splat: bool,
    class: Option<usize>,
    grid: Option<IndexGrid>,
    up: Up,
}

impl<'a> Cloud<'a> {
    fn new(schema: &'a Schema, grid: Option<IndexGrid>) -> Result<Self, Fault> {
        let vertex = schema.elements.iter().find(|element| element.name == "vertex");
        let vertex = vertex.ok_or_else(|| {
            Fault::input("it has no 'vertex' element; export the voxels as points")
        })?;
        let position = vertex.fields(POSITION_NAMES).ok_or_else(|| {
            Fault::input("its vertices lack x, y or z; export the voxels as points with positions")
        })?;
        Ok(Self {
            schema,
            vertex,
            position,
            color: colors::fields(vertex).or(colors::splat_fields(vertex)),
            is_splat: colors::fields(vertex).is_none() && colors::splat_fields(vertex).is_some(),
            class: vertex.field("class"),
            grid,
            up: if schema.comment(Y_UP_COMMENT).is_some() { Up::Y } else { Up::Z },
        })
    }

    fn decode(&self, records: &Records, points: &mut [Point]) {
        for (axis, &field) in self.position.iter().enumerate() {
            records.column(field, &mut *points, |value, point| point.position[axis] = value);
        }
        for (channel, &field) in self.color.iter().flatten().enumerate() {
            records.column(field, &mut *points, |value, point| {
                point.tone.color[channel] = value as f32
            });
        }
        if self.is_splat {
            points
                .iter_mut()
                .for_each(|point| point.tone.color = point.tone.color.map(colors::of_splat));
        }
        if let Some(field) = self.class {
            records.column(field, &mut *points, |value, point| point.tone.class = value as u8);
        }
        if let Some(grid) = &self.grid {
            points.iter_mut().for_each(|point| point.position = grid.centre(point.position));
        }
        if self.up != Up::Z {
            let turn = Turn::undoing(self.up);
            points.iter_mut().for_each(|point| point.position = turn.apply(point.position));
        }
    }
}

impl PointFile for Cloud<'_> {
    fn pitch(&self) -> Option<f64> {
        let noted = self.schema.comment(VOXEL_SIZE_COMMENT).and_then(|size| size.parse().ok());
        let noted = noted.and_then(|size| check_voxel_size(size).ok());
        self.grid.map(|grid| grid.voxel_size).or(noted)
    }

    fn scan(&self, input: &mut Input, consume: Consumer) -> Result<Vec<Message>, Fault> {
        let mut points = Vec::new();
        let mut done = 0;
        payload::scan(input, self.schema, |records| {
            if !std::ptr::eq(records.element, self.vertex) {
                return Ok(());
            }
            points.resize(records.count, Point::default());
            self.decode(records, &mut points);
            let is_lost = |point: &Point| !point.position.iter().all(|c| c.is_finite());
            if let Some(index) = points.iter().position(is_lost) {
                return Err(Fault::input(format!(
                    "vertex {} has a coordinate that is not a finite number; remove that point",
                    done + index + 1
                )));
            }
            done += points.len();
            consume(&points)
        })?;
        Ok(Vec::new())
    }

    fn shading(&self, survey: &Survey) -> Result<Shading, Fault> {
        let red = self.color.and_then(|[red, ..]| self.vertex.scalars().nth(red));
        Ok(Shading {
            color_scale: red.map(|red| survey.color_scale(self.is_splat || red.scalar.is_float())),
            has_classes: self.class.is_some(),
            warnings: Vec::new(),
        })
    }
}
