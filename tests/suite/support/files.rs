//! Reads exports back with dot_vox, ply-rs and plain parsing.

use std::collections::BTreeMap;

use dot_vox::SceneNode;
use ply_rs::{
    parser::Parser,
    ply::{DefaultElement, Ply, Property},
};

use super::{COLORS, Position, Voxels, corners};

/// The red, green, blue and class of each voxel.
pub type Painted = BTreeMap<Position, [u8; 4]>;

/// Gives each class its default colour.
pub fn painted(voxels: &Voxels) -> Painted {
    let paint = |class: u8| {
        let [r, g, b] = COLORS[usize::from(class) - 1];
        [r, g, b, class]
    };
    voxels.iter().map(|(&position, &class)| (position, paint(class))).collect()
}

/// Moves voxels to where a `.vox` has them: centred on x and y, and standing on z = 0.
pub fn standing(voxels: &Painted) -> Painted {
    if voxels.is_empty() {
        return Painted::new();
    }
    let [min, max] = corners(voxels.keys());
    let shift = [(min[0] + max[0] + 1) >> 1, (min[1] + max[1] + 1) >> 1, min[2]];
    voxels.iter().map(|(p, &paint)| ([0, 1, 2].map(|a| p[a] - shift[a]), paint)).collect()
}

fn distinct(voxels: Vec<(Position, [u8; 4])>) -> Painted {
    let (count, voxels) = (voxels.len(), Painted::from_iter(voxels));
    assert_eq!(voxels.len(), count, "a voxel is stored twice");
    voxels
}

/// The colour index stands in for the class.
pub fn vox(bytes: &[u8]) -> Painted {
    let data = dot_vox::load_bytes(bytes).unwrap();
    assert_eq!((data.version, data.palette.len()), (150, 256));
    assert_eq!(bytes[16..20], (bytes.len() as u32 - 20).to_le_bytes());
    let mut voxels = Vec::new();
    for node in &data.scenes {
        let SceneNode::Transform { frames, child, .. } = node else { continue };
        let SceneNode::Shape { models, .. } = &data.scenes[*child as usize] else { continue };
        let (model, t) = (&data.models[models[0].model_id as usize], frames[0].position().unwrap());
        for voxel in &model.voxels {
            let axes = [
                (voxel.x, model.size.x, t.x),
                (voxel.y, model.size.y, t.y),
                (voxel.z, model.size.z, t.z),
            ];
            assert!(axes.iter().all(|&(at, size, _)| u32::from(at) < size && size <= 256));
            let color = data.palette[usize::from(voxel.i)];
            let position = axes.map(|(at, size, t)| i32::from(at) - size as i32 / 2 + t);
            voxels.push((position, [color.r, color.g, color.b, voxel.i + 1]));
        }
    }
    distinct(voxels)
}

pub fn parse_ply(mut bytes: &[u8]) -> Ply<DefaultElement> {
    let ply = Parser::new().read_ply(&mut bytes).unwrap();
    assert!(bytes.is_empty(), "there are bytes after the last element");
    ply
}

pub fn ply_vertices(ply: &Ply<DefaultElement>) -> Vec<([f32; 3], [u8; 4])> {
    let vertex = |vertex: &DefaultElement| {
        let position = ["x", "y", "z"].map(|name| match vertex[name] {
            Property::Float(value) => value,
            _ => panic!("{name} is no float"),
        });
        let paint = ["red", "green", "blue", "class"].map(|name| match vertex[name] {
            Property::UChar(value) => value,
            _ => panic!("{name} is no uchar"),
        });
        (position, paint)
    };
    ply.payload["vertex"].iter().map(vertex).collect()
}

fn on_grid(millimetres: f64, voxel_size: f64) -> i32 {
    let voxels = millimetres / voxel_size;
    assert!((voxels - voxels.round()).abs() < 1e-4, "{millimetres} is off the grid");
    voxels.round() as i32
}

pub fn ply(bytes: &[u8], voxel_size: f64) -> Painted {
    let vertices = ply_vertices(&parse_ply(bytes)).into_iter();
    distinct(vertices.map(|(p, paint)| (p.map(|c| on_grid(c.into(), voxel_size)), paint)).collect())
}

/// The colour stands in for the class, which is 0 for any but a default colour.
pub fn xyz(text: &str, voxel_size: f64) -> Painted {
    let voxel = |line: &str| {
        let cells: Vec<f64> = line.split(' ').map(|cell| cell.parse().unwrap()).collect();
        let [x, y, z, r, g, b] = cells[..] else { panic!("'{line}' has not six cells") };
        let [r, g, b] = [r, g, b].map(|channel| channel as u8);
        let class = COLORS.iter().position(|color| *color == [r, g, b]).map_or(0, |at| at + 1);
        ([x, y, z].map(|c| on_grid(c, voxel_size)), [r, g, b, class as u8])
    };
    distinct(text.lines().map(voxel).collect())
}

pub fn raw(bytes: &[u8], header: &str, voxel_size: f64) -> Voxels {
    let field = |name: &str| -> Vec<f64> {
        let text = header.lines().find_map(|line| line.strip_prefix(name)).unwrap();
        text.split([' ', ',', '(', ')']).filter_map(|number| number.parse().ok()).collect()
    };
    let (sizes, origin, s) = (field("sizes:"), field("space origin:"), voxel_size);
    assert_eq!(field("space directions:"), [s, 0.0, 0.0, 0.0, s, 0.0, 0.0, 0.0, s]);
    assert_eq!(sizes.iter().product::<f64>(), bytes.len() as f64);
    let min = [0, 1, 2].map(|axis| on_grid(origin[axis], voxel_size));
    let max = [0, 1, 2].map(|axis| min[axis] + sizes[axis] as i32 - 1);
    super::cuboid([min, max]).zip(bytes.iter().copied()).filter(|(_, class)| *class != 0).collect()
}
