//! The XML of the model: one object, and a group of colours if it has more than one.

use std::io;

use rustc_hash::FxHashMap;

use crate::{
    Progress, Rgb,
    write::{Sink, triangles::MeshFile},
};

const CORE: &str = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
/// The extension for colours. It is not marked as required, so a slicer without it still prints.
const MATERIALS: &str = "http://schemas.microsoft.com/3dmanufacturing/material/2015/02";
const OBJECT_ID: u32 = 1;
const COLORS_ID: u32 = 2;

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
            file.labels().iter().map(|&label| place_of(file.palette.color(label))).collect();
        Self { file, colors, places }
    }

    fn is_colored(&self) -> bool {
        self.colors.len() > 1
    }

    /// More than the text can take.
    pub fn longest(&self) -> u64 {
        const VERTEX_BYTES: u64 = 90;
        const TRIANGLE_BYTES: u64 = 60;
        let census = self.file.census;
        let plain = VERTEX_BYTES * census.vertices + TRIANGLE_BYTES * census.triangles;
        if self.is_colored() { 2 * plain } else { plain }
    }

    pub fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        write!(out, r#"<model unit="millimeter" xml:lang="en-US" xmlns="{CORE}""#)?;
        if self.is_colored() {
            write!(out, r#" xmlns:m="{MATERIALS}""#)?;
        }
        writeln!(out, ">\n<metadata name=\"Application\">voxlathe</metadata>")?;
        if self.file.census.triangles == 0 {
            return writeln!(out, "<resources/>\n<build/>\n</model>");
        }
        writeln!(out, "<resources>")?;
        if self.is_colored() {
            self.write_colors(out)?;
            writeln!(
                out,
                r#"<object id="{OBJECT_ID}" type="model" pid="{COLORS_ID}" pindex="0">"#
            )?;
        } else {
            writeln!(out, r#"<object id="{OBJECT_ID}" type="model">"#)?;
        }
        self.write_mesh(out, progress)?;
        writeln!(out, "</object>\n</resources>")?;
        writeln!(out, "<build>\n<item objectid=\"{OBJECT_ID}\"/>\n</build>\n</model>")
    }

    fn write_colors(&self, out: Sink) -> io::Result<()> {
        let line = |[r, g, b]: &Rgb| format!("<m:color color=\"#{r:02X}{g:02X}{b:02X}\"/>\n");
        let lines: String = self.colors.iter().map(line).collect();
        writeln!(out, "<m:colorgroup id=\"{COLORS_ID}\">\n{lines}</m:colorgroup>")
    }

    fn write_mesh(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        writeln!(out, "<mesh>\n<vertices>")?;
        self.file.write_vertices(out, progress, |vertex, buffer| {
            let [x, y, z] = vertex.position;
            writeln!(buffer, r#"<vertex x="{x}" y="{y}" z="{z}"/>"#);
        })?;
        writeln!(out, "</vertices>\n<triangles>")?;
        self.file.write_triangles(out, progress, |[a, b, c], buffer| {
            write!(buffer, r#"<triangle v1="{}" v2="{}" v3="{}""#, a.id, b.id, c.id);
            if self.is_colored() {
                let [p1, p2, p3] = [a, b, c].map(|corner| self.places[corner.id as usize]);
                write!(buffer, r#" pid="{COLORS_ID}" p1="{p1}" p2="{p2}" p3="{p3}""#);
            }
            buffer.push(b"/>\n");
        })?;
        writeln!(out, "</triangles>\n</mesh>")
    }
}
