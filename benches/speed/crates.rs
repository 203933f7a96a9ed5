//! The plain writers of dot_vox and ply-rs. The voxels are listed first, and only the
//! writing is timed.

use std::{
    collections::BTreeMap,
    fs::File,
    io::{BufWriter, Write},
    time::Instant,
};

use dot_vox::{Dict, DotVoxData, Frame, SceneNode, ShapeModel, Size, Voxel};
use ply_rs::{
    ply::{
        Addable, ElementDef, Encoding, Ply, PropertyAccess, PropertyDef, PropertyType, ScalarType,
    },
    writer::Writer,
};
use voxlathe::{Colors, Model, Selection, Shape, formats::Volume};

/// Writes the file and prints the seconds that the writer took.
pub fn write(shape: &str, radius: u32, path: &str) {
    let shape = if shape == "ball" { Shape::ball(radius) } else { Shape::sphere(radius) };
    let model = Model::new(&shape.unwrap(), &Selection::default()).unwrap();
    let mut out = BufWriter::with_capacity(1 << 20, File::create(path).unwrap());
    let start;
    if path.ends_with(".vox") {
        let scene = scene(&model);
        start = Instant::now();
        scene.write_vox(&mut out).unwrap();
    } else {
        let mut cloud = cloud(&model);
        start = Instant::now();
        Writer::new().write_ply(&mut out, &mut cloud).unwrap();
    }
    out.flush().unwrap();
    println!("{}", start.elapsed().as_secs_f64());
}

fn for_each_voxel(model: &Model, mut each: impl FnMut([i32; 3], u8)) {
    for z in model.bounds().range(2) {
        let (mut spans, mut labels) = (Vec::new(), Vec::new());
        model.spans(z, model.bounds().window(), &mut spans);
        model.labels(z, &spans, &mut labels);
        let positions = spans.iter().flat_map(|span| (span.x0..span.x1).map(|x| [x, span.y, z]));
        positions.zip(labels).for_each(|(position, label)| each(position, label as u8));
    }
}

#[derive(Default)]
struct Vertex([f32; 3], [u8; 4]);

const POSITION: [&str; 3] = ["x", "y", "z"];
const PAINT: [&str; 4] = ["red", "green", "blue", "class"];

impl PropertyAccess for Vertex {
    fn new() -> Self {
        Self::default()
    }

    fn get_float(&self, name: &str) -> Option<f32> {
        Some(self.0[POSITION.iter().position(|known| *known == name)?])
    }

    fn get_uchar(&self, name: &str) -> Option<u8> {
        Some(self.1[PAINT.iter().position(|known| *known == name)?])
    }
}

fn cloud(model: &Model) -> Ply<Vertex> {
    let (palette, mut vertices) =
        (Colors::default().palette(), Vec::with_capacity(model.count() as usize));
    for_each_voxel(model, |position, class| {
        let [r, g, b] = palette.color(class.into());
        vertices.push(Vertex(position.map(|c| c as f32), [r, g, b, class]));
    });
    let (mut ply, mut element) = (Ply::new(), ElementDef::new("vertex".into()));
    for name in POSITION.into_iter().chain(PAINT) {
        let scalar = if POSITION.contains(&name) { ScalarType::Float } else { ScalarType::UChar };
        element.properties.add(PropertyDef::new(name.into(), PropertyType::Scalar(scalar)));
    }
    ply.header.encoding = Encoding::BinaryLittleEndian;
    ply.header.elements.add(element);
    ply.payload.insert("vertex".into(), vertices);
    ply
}

fn scene(model: &Model) -> DotVoxData {
    let (origin, mut tiles) = (model.bounds().origin, BTreeMap::<_, Vec<_>>::new());
    for_each_voxel(model, |position, class| {
        let [x, y, z] = [0, 1, 2].map(|axis| position[axis] - origin[axis]);
        let voxel = Voxel { x: x as u8, y: y as u8, z: z as u8, i: class - 1 };
        tiles.entry([z, y, x].map(|c| c / 256 * 256 + 128)).or_default().push(voxel);
    });
    let transform = |child, frame| SceneNode::Transform {
        attributes: Dict::default(),
        frames: vec![Frame::new(frame)],
        child,
        layer_id: 0,
    };
    let children = (0..tiles.len() as u32).map(|tile| 2 + 2 * tile).collect();
    let mut scenes = vec![
        transform(1, Dict::default()),
        SceneNode::Group { attributes: Dict::default(), children },
    ];
    let mut models = Vec::new();
    for (model_id, ([z, y, x], voxels)) in (0..).zip(tiles) {
        scenes.push(transform(
            3 + 2 * model_id,
            Dict::from_iter([("_t".into(), format!("{x} {y} {z}"))]),
        ));
        let shape = ShapeModel { model_id, attributes: Dict::default() };
        scenes.push(SceneNode::Shape { attributes: Dict::default(), models: vec![shape] });
        models.push(dot_vox::Model { size: Size { x: 256, y: 256, z: 256 }, voxels });
    }
    let palette = dot_vox::DEFAULT_PALETTE.to_vec();
    DotVoxData {
        version: 150,
        index_map: Vec::new(),
        models,
        palette,
        materials: Vec::new(),
        scenes,
        layers: Vec::new(),
    }
}
