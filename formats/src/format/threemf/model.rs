//! The XML of the model: one object, and a group of colours if it has more than one.

use std::io;

use rustc_hash::FxHashMap;

use crate::{
    Progress, Rgb,
    write::{Sink, ordered::Buffer, triangles::MeshFile},
};

const CORE: &str = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
/// The extension for colours. It is not marked as required, so a slicer without it still prints.
const MATERIALS: &str = "http://schemas.microsoft.com/3dmanufacturing/material/2015/02";
/// The namespace of the attribute from which PrusaSlicer takes a triangle's filament.
const SLICER: &str = "http://schemas.slic3r.org/3mf/2017/06";
const OBJECT_ID: u32 = 1;
pub(super) const COLORS_ID: u32 = 2;

pub(super) struct Model<'a> {
    file: &'a MeshFile<'a>,
    /// The distinct colours, in the order of their first use.
    colors: Vec<Rgb>,
    /// The place in `colors` of each vertex.
    places: Vec<u32>,
}

impl<'a> Model<'a> {
    pub fn of(file: &'a MeshFile) -> Self {
        let mut colors = Vec::new();
        let mut known = FxHashMap::default();
        let mut place_of = |color: Rgb| {
            *known.entry(color).or_insert_with(|| {
                colors.push(color);
                colors.len() as u32 - 1
            })
        };
        let places =
            file.lists.labels().iter().map(|&label| place_of(file.palette.color(label))).collect();
        Self { file, colors, places }
    }

    fn is_colored(&self) -> bool {
        self.colors.len() > 1
    }

    /// More than the text can take.
    pub fn longest(&self) -> u64 {
        longest(
            self.file.lists.census.vertices,
            self.file.lists.census.triangles,
            self.is_colored(),
        )
    }

    pub fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        write_head(out, self.is_colored(), false)?;
        if self.file.lists.census.triangles == 0 {
            return writeln!(out, "<resources/>\n<build/>\n</model>");
        }
        begin_object(out, &self.colors)?;
        self.file.lists.write_vertices(out, progress, |at, buffer| vertex(at.position, buffer))?;
        begin_triangles(out)?;
        self.file.lists.write_triangles(out, progress, |[a, b, c], buffer| {
            write!(buffer, r#"<triangle v1="{}" v2="{}" v3="{}""#, a.id, b.id, c.id);
            if self.is_colored() {
                let [p1, p2, p3] = [a, b, c].map(|corner| self.places[corner.id as usize]);
                write!(buffer, r#" pid="{COLORS_ID}" p1="{p1}" p2="{p2}" p3="{p3}""#);
            }
            buffer.push(b"/>\n");
        })?;
        end_object(out)
    }
}

/// More than the text of a mesh can take.
pub(super) fn longest(vertices: u64, triangles: u64, is_colored: bool) -> u64 {
    const VERTEX_BYTES: u64 = 90;
    const TRIANGLE_BYTES: u64 = 60;
    let plain = VERTEX_BYTES * vertices + TRIANGLE_BYTES * triangles;
    if is_colored { 2 * plain } else { plain }
}

pub(super) fn write_head(out: Sink, is_colored: bool, has_filaments: bool) -> io::Result<()> {
    write!(out, r#"<model unit="millimeter" xml:lang="en-US" xmlns="{CORE}""#)?;
    if is_colored {
        write!(out, r#" xmlns:m="{MATERIALS}""#)?;
    }
    if has_filaments {
        write!(out, r#" xmlns:slic3rpe="{SLICER}""#)?;
    }
    writeln!(out, ">\n<metadata name=\"Application\">voxlathe</metadata>")
}

/// Everything before the first vertex, with the group of `colors` if there are several.
pub(super) fn begin_object(out: Sink, colors: &[Rgb]) -> io::Result<()> {
    writeln!(out, "<resources>")?;
    if colors.len() > 1 {
        let line = |[r, g, b]: &Rgb| format!("<m:color color=\"#{r:02X}{g:02X}{b:02X}\"/>\n");
        let lines: String = colors.iter().map(line).collect();
        writeln!(out, "<m:colorgroup id=\"{COLORS_ID}\">\n{lines}</m:colorgroup>")?;
        writeln!(out, r#"<object id="{OBJECT_ID}" type="model" pid="{COLORS_ID}" pindex="0">"#)?;
    } else {
        writeln!(out, r#"<object id="{OBJECT_ID}" type="model">"#)?;
    }
    writeln!(out, "<mesh>\n<vertices>")
}

pub(super) fn vertex([x, y, z]: [f32; 3], buffer: &mut Buffer) {
    writeln!(buffer, r#"<vertex x="{x}" y="{y}" z="{z}"/>"#);
}

pub(super) fn begin_triangles(out: Sink) -> io::Result<()> {
    writeln!(out, "</vertices>\n<triangles>")
}

/// Everything after the last triangle.
pub(super) fn end_object(out: Sink) -> io::Result<()> {
    writeln!(out, "</triangles>\n</mesh>\n</object>\n</resources>")?;
    writeln!(out, "<build>\n<item objectid=\"{OBJECT_ID}\"/>\n</build>\n</model>")
}
