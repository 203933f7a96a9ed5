//! Writes an `.obj`: a named object for each node with a model, where it stands in the first frame.

mod mtl;

use std::io;

use crate::{
    Fault, Format, Options, Placement, Progress, Scene, Up,
    write::{
        MeshInput, Planned, Sink, VoxelInput,
        assembly::{Assembly, AssemblyFormat, Model, Outline, Positioner, Primitive},
        triangles::{Frame, Origin},
    },
};

const TITLE: &str = "# voxlathe, in millimetres with y up\n";
/// Typical lengths of the lines of a vertex, and of a face.
const LINE_BYTES: [u64; 2] = [42, 22];
const TEXTURED_LINE_BYTES: [u64; 2] = [46, 40];

pub(crate) fn write(input: VoxelInput) -> Planned {
    Assembly::of_voxels(input, &Obj)
}

pub(crate) fn write_mesh(input: MeshInput) -> Planned {
    Assembly::of_mesh(input, &Obj)
}

pub(crate) fn write_scene(scene: &Scene, options: Options) -> Planned<'_> {
    Assembly::of_scene(scene, options, &Obj)
}

struct Obj;

impl AssemblyFormat for Obj {
    fn format(&self) -> Format {
        Format::Obj
    }

    fn frame(&self) -> Frame {
        Frame { up: Up::Y, millimetres_per_unit: 1.0, origin: Origin::Own }
    }

    fn has_frames(&self) -> bool {
        false
    }

    fn has_normals(&self) -> bool {
        false
    }

    fn has_sharp_textures(&self) -> bool {
        false
    }

    fn outline(&self, file: &Assembly) -> Outline {
        let mut outline = Outline::default();
        for primitive in objects(file).iter().flat_map(|object| &object.model.primitives) {
            outline.vertices += primitive.lists.census.vertices;
            outline.triangles += primitive.lists.census.triangles;
        }
        let [vertex, face] = if file.is_textured() { TEXTURED_LINE_BYTES } else { LINE_BYTES };
        outline.length = TITLE.len() as u64 + vertex * outline.vertices + face * outline.triangles;
        outline
    }

    fn check_limits(&self, file: &Assembly) -> Result<(), Fault> {
        Fault::check_limit(self.format(), "vertices", file.outline.vertices, i32::MAX as u64)
    }

    fn write(&self, file: &Assembly, out: Sink, progress: &dyn Progress) -> io::Result<()> {
        let library = file.side_names.first();
        let mut lines = TITLE.to_owned();
        lines.extend(library.map(|name| format!("mtllib {}\n", on_one_line(name))));
        let channels = std::array::from_fn(|value| format!("{:.4}", value as f32 / 255.0));
        let mut writer = Writer { file, channels, next_vertex: 1, progress };
        for object in objects(file) {
            lines += &format!("o {}\n", on_one_line(object.name));
            let positioner = Positioner::new(object.placement, file.placement_around(file.pivot));
            for primitive in &object.model.primitives {
                let material = &file.materials()[primitive.material as usize];
                lines.extend(library.map(|_| format!("usemtl {}\n", material.name)));
                out.write_all(std::mem::take(&mut lines).as_bytes())?;
                writer.write(primitive, &positioner, out)?;
            }
        }
        out.write_all(lines.as_bytes())
    }

    fn side_extensions(&self, file: &Assembly) -> &'static [&'static str] {
        if file.is_textured() {
            &["mtl", "png"]
        } else if file.materials().iter().any(|material| !material.is_paint) {
            &["mtl"]
        } else {
            &[]
        }
    }

    fn side_files(&self, file: &Assembly) -> Vec<Vec<u8>> {
        let picture_name = file.side_names.get(1).map(|name| on_one_line(name));
        let library = mtl::text(file.materials(), picture_name.as_deref());
        let mut files = vec![library.into_bytes(), file.picture.clone()];
        files.truncate(file.side_names.len());
        files
    }
}

/// A model in one of its places. The format has no instances, so each is written in full.
struct Object<'a> {
    name: &'a str,
    model: &'a Model<'a>,
    /// Takes its voxels to their places in the scene.
    placement: Placement,
}

/// Those that have triangles.
fn objects<'a>(file: &'a Assembly) -> Vec<Object<'a>> {
    let mut objects = Vec::new();
    let mut in_scene = Vec::<Placement>::new();
    for node in &file.tree.nodes {
        let of_parent = node.parent.map_or(Placement::NONE, |parent| in_scene[parent]);
        let placement = of_parent.around(&node.places[0].value);
        in_scene.push(placement);
        let model = node.model.map(|model| &file.models[model]);
        if let Some(model) = model.filter(|model| !model.primitives.is_empty()) {
            let placement = placement.around(&model.to_node());
            objects.push(Object { name: &node.name, model, placement });
        }
    }
    objects
}

/// A name is the rest of its line, and the format has no escapes. So whatever would end the line,
/// start a comment or join the next line to it becomes `_`.
fn on_one_line(name: &str) -> String {
    const LINE_ENDS: [char; 2] = ['\u{2028}', '\u{2029}'];
    let name = name.replace(|c: char| c.is_control() || c == '#' || LINE_ENDS.contains(&c), "_");
    match name.trim() {
        "" => "_".into(),
        name => name.strip_suffix('\\').map_or(name.into(), |rest| format!("{rest}_")),
    }
}

struct Writer<'a> {
    file: &'a Assembly<'a>,
    /// The text of each value of a channel.
    channels: [String; 256],
    /// Vertices are numbered through the whole file.
    next_vertex: u64,
    progress: &'a dyn Progress,
}

impl Writer<'_> {
    fn write(
        &mut self,
        primitive: &Primitive,
        positioner: &Positioner,
        out: Sink,
    ) -> io::Result<()> {
        let (palette, channels) = (self.file.palette, &self.channels);
        primitive.lists.write_vertices(out, self.progress, |vertex, buffer| {
            let [x, y, z] = positioner.point(vertex.position);
            if let Some([right, down]) = vertex.uv {
                writeln!(buffer, "v {x} {y} {z}\nvt {right} {}", 1.0 - down);
            } else {
                let [r, g, b] = palette.color(vertex.label).map(|it| &channels[usize::from(it)]);
                writeln!(buffer, "v {x} {y} {z} {r} {g} {b}");
            }
        })?;
        let (first, is_textured) = (self.next_vertex, self.file.is_textured());
        self.next_vertex += primitive.lists.census.vertices;
        primitive.lists.write_triangles(out, self.progress, |corners, buffer| {
            let [a, b, c] = positioner.outward(corners.map(|corner| first + u64::from(corner.id)));
            match is_textured {
                true => writeln!(buffer, "f {a}/{a} {b}/{b} {c}/{c}"),
                false => writeln!(buffer, "f {a} {b} {c}"),
            }
        })
    }
}
