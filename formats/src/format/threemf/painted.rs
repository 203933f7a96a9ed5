//! A 3MF that prints in its colours: each triangle has its own colours, and names the nearest of a
//! few filaments.

use std::{collections::BTreeMap, io};

use glam::{DVec3, Vec3};
use rustc_hash::FxHashMap;
use voxlathe_text::message::{Message, message, option};

use super::{
    ThreeMf, estimate,
    model::{self, COLORS_ID},
    write_archive,
};
use crate::{
    Fault, Format, Label, Mesh, Options, Progress, Rgb, Slicer, Written,
    mesh::of_most_corners,
    mesher::{Boundary, Bridged, PaintedMesh, Style},
    palette::Filaments,
    threads::thread_count,
    write::{
        Encoder, MeshInput, Planned, Sink, VoxelInput,
        ordered::{Buffer, write_in_order},
        triangles::MeshFile,
    },
};

/// The vertices or triangles in one block of the file.
const BLOCK_ITEMS: usize = 8192;

/// What is painted, and how far it has been prepared.
pub(super) struct PaintedFile<'a> {
    /// The same file in one colour, for its estimates and for a surface that shows only one.
    plain: Box<dyn Encoder + 'a>,
    source: Source<'a>,
    /// The colour of each label, from 0.
    colors: Vec<Rgb>,
    options: Options,
    filaments: Filaments,
    /// The number of colours before they were reduced.
    color_count: usize,
    /// Its labels are [packed](packed_color) colours. `None` while there are fewer than two filaments.
    mesh: Option<PaintedMesh>,
    bridged: u64,
}

enum Source<'a> {
    Voxels(Boundary<'a>),
    Mesh(&'a Mesh),
}

impl<'a> PaintedFile<'a> {
    pub fn of_voxels(input: VoxelInput<'a>, colors: Vec<Rgb>) -> Planned<'a> {
        let (volume, threads) = (input.volume, input.threads());
        let boundary = Boundary { volume, style: Style::Printed, format: Format::ThreeMf, threads };
        let options = input.options.clone();
        let plain = MeshFile::of_voxels(input, &ThreeMf)?;
        Ok(Box::new(Self::new(plain, Source::Voxels(boundary), colors, options)))
    }

    pub fn of_mesh(input: MeshInput<'a>, colors: Vec<Rgb>) -> Planned<'a> {
        let (source, options) = (Source::Mesh(input.mesh), input.options.clone());
        Ok(Box::new(Self::new(MeshFile::of_mesh(input, &ThreeMf)?, source, colors, options)))
    }

    fn new(
        plain: Box<dyn Encoder + 'a>,
        source: Source<'a>,
        colors: Vec<Rgb>,
        options: Options,
    ) -> Self {
        let filaments = Filaments::default();
        Self { plain, source, colors, options, filaments, color_count: 0, mesh: None, bridged: 0 }
    }

    /// A smooth mesh, with the colour that most corners of each triangle have.
    fn paint_triangles(&self, mesh: &Mesh) -> PaintedMesh {
        let color = |triangle: &[u32; 3]| {
            of_most_corners(
                triangle.map(|id| packed_color(&self.colors, mesh.labels()[id as usize])),
            )
        };
        PaintedMesh {
            vertices: mesh.vertices().to_vec(),
            triangles: mesh.triangles().to_vec(),
            labels: mesh.triangles().iter().map(color).collect(),
        }
    }

    fn write_model(
        &self,
        mesh: &PaintedMesh,
        out: Sink,
        progress: &dyn Progress,
    ) -> io::Result<()> {
        progress.begin("writing", (mesh.vertices.len() + mesh.triangles.len()) as u64);
        let write_list = |out: Sink, count: usize, encode: &(dyn Fn(usize, &mut Buffer) + Sync)| {
            let threads = thread_count(self.options.threads);
            write_in_order(out, (0..count).step_by(BLOCK_ITEMS), threads, |first, block| {
                let ids = first..count.min(first + BLOCK_ITEMS);
                progress.advance(ids.len() as u64);
                ids.for_each(|id| encode(id, block.buffer()));
            })
        };
        let least = mesh.vertices.iter().fold(Vec3::INFINITY, |least, &at| least.min(at.into()));
        let attributes: Vec<_> =
            (0..self.filaments.colors().len()).map(|place| self.attributes(place)).collect();
        // A smooth mesh has a colour at each vertex, and voxels have one on each triangle.
        let vertex_colors: Vec<_> = match self.source {
            Source::Mesh(smooth) => {
                smooth.labels().iter().map(|&label| packed_color(&self.colors, label)).collect()
            }
            Source::Voxels(_) => Vec::new(),
        };
        let mut group = Vec::new();
        let mut places = FxHashMap::default();
        for &color in vertex_colors.iter().chain(&mesh.labels) {
            places.entry(color).or_insert_with(|| {
                group.push(unpacked(color));
                group.len() - 1
            });
        }
        let (filaments, voxel_size) = (&self.filaments, self.options.voxel_size);

        model::write_head(out, true, true)?;
        model::begin_object(out, &group)?;
        write_list(out, mesh.vertices.len(), &|id, buffer| {
            let moved = Vec3::from(mesh.vertices[id]).as_dvec3() - least.as_dvec3();
            model::vertex((moved * voxel_size).as_vec3().into(), buffer);
        })?;
        model::begin_triangles(out)?;
        write_list(out, mesh.triangles.len(), &|id, buffer| {
            let corners @ [a, b, c] = mesh.triangles[id];
            let color = &mesh.labels[id];
            let [p1, p2, p3] =
                corners.map(|corner| places[vertex_colors.get(corner as usize).unwrap_or(color)]);
            let filament = &attributes[filaments.nearest(unpacked(*color))];
            write!(buffer, r#"<triangle v1="{a}" v2="{b}" v3="{c}" pid="{COLORS_ID}""#);
            writeln!(buffer, r#" p1="{p1}" p2="{p2}" p3="{p3}" {filament}/>"#);
        })?;
        model::end_object(out)
    }

    /// What a triangle says of the filament at this place.
    fn attributes(&self, place: usize) -> String {
        // The slicers' code for a whole triangle: filaments 1 and 2 fit one digit, and the others
        // are counted from 3 before the digit C.
        let code = match place {
            0 => "4".into(),
            1 => "8".into(),
            _ => format!("{:X}C", place - 2),
        };
        let standard = format!(r#"slic3rpe:mmu_segmentation="{code}""#);
        match self.options.slicer {
            Slicer::Prusa => standard,
            Slicer::Orca => format!(r#"{standard} paint_color="{code}""#),
        }
    }
}

/// A label's colour as a number, so that labels of one colour become one.
fn packed_color(colors: &[Rgb], label: Label) -> Label {
    let [r, g, b] = colors.get(label as usize).copied().unwrap_or_default();
    Label::from_be_bytes([0, r, g, b])
}

fn unpacked(color: Label) -> Rgb {
    let [_, r, g, b] = color.to_be_bytes();
    [r, g, b]
}

/// How much of the surface has each colour.
fn areas(mesh: &PaintedMesh) -> BTreeMap<Rgb, f64> {
    let mut areas = BTreeMap::new();
    for (triangle, &color) in mesh.triangles.iter().zip(&mesh.labels) {
        let [a, b, c]: [DVec3; 3] =
            triangle.map(|id| Vec3::from(mesh.vertices[id as usize]).into());
        *areas.entry(unpacked(color)).or_default() += (b - a).cross(c - a).length() / 2.0;
    }
    areas
}

impl Encoder for PaintedFile<'_> {
    fn expected(&self) -> Written {
        let Some(mesh) = &self.mesh else { return self.plain.expected() };
        let triangles = mesh.triangles.len() as u64;
        Written {
            bytes: estimate(triangles),
            triangles: Some(triangles),
            bridged: Some(self.bridged),
        }
    }

    fn prepare(&mut self, progress: &dyn Progress) -> Result<(), Fault> {
        let (mesh, bridged) = match &self.source {
            Source::Mesh(mesh) => (self.paint_triangles(mesh), 0),
            Source::Voxels(boundary) => {
                let colors = &self.colors;
                let color_of = |label| packed_color(colors, label);
                let bridged = Bridged::of(boundary, progress)?;
                (bridged.mesh(&color_of, progress)?, bridged.bridges())
            }
        };
        let areas = areas(&mesh);
        self.color_count = areas.len();
        self.filaments = Filaments::choose(&areas, self.options.filaments as usize);
        if self.filaments.colors().len() < 2 {
            return self.plain.prepare(progress);
        }
        self.mesh = Some(mesh);
        self.bridged = bridged;
        Ok(())
    }

    fn filaments(&self) -> Vec<Rgb> {
        self.filaments.colors().into()
    }

    fn warnings(&self) -> Vec<Message> {
        let (colors, filaments) = (self.color_count, self.filaments.colors().len());
        let reduced = message![
            "its {colors} colours print in {filaments}; set the most with ",
            option("filaments")
        ];
        Vec::from_iter((filaments < colors).then_some(reduced))
    }

    fn write(&self, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let Some(mesh) = &self.mesh else { return self.plain.write(out, progress) };
        let longest = model::longest(mesh.vertices.len() as u64, mesh.triangles.len() as u64, true);
        write_archive(out, longest, &|out| self.write_model(mesh, out, progress))
    }
}
