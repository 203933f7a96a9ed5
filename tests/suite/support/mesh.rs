//! Reads meshes, and judges them as a slicer would: after welding vertices by position.

use std::collections::HashMap;

use ply_rs::ply::Property;

use super::files;

pub type Triangle = [[f64; 3]; 3];

fn cross(a: [f64; 3], b: [f64; 3]) -> [f64; 3] {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    (0..3).map(|axis| a[axis] * b[axis]).sum()
}

/// As long as twice the area.
pub fn normal([a, b, c]: Triangle) -> [f64; 3] {
    cross([0, 1, 2].map(|i| b[i] - a[i]), [0, 1, 2].map(|i| c[i] - a[i]))
}

pub fn volume(mesh: &[Triangle]) -> f64 {
    mesh.iter().map(|&[a, b, c]| dot(a, cross(b, c))).sum::<f64>() / 6.0
}

pub fn area(mesh: &[Triangle]) -> f64 {
    mesh.iter().map(|&triangle| dot(normal(triangle), normal(triangle)).sqrt()).sum::<f64>() / 2.0
}

fn floats(bytes: &[u8]) -> [f64; 3] {
    [0, 1, 2].map(|at| f32::from_le_bytes(bytes.as_chunks().0[at]).into())
}

pub fn stl(bytes: &[u8]) -> Vec<Triangle> {
    assert!(!bytes.starts_with(b"solid"));
    assert_eq!(bytes.len(), 84 + 50 * u32::from_le_bytes(bytes.as_chunks().0[20]) as usize);
    let triangle = |record: &[u8]| {
        let triangle = [12, 24, 36].map(|at| floats(&record[at..]));
        let own = normal(triangle);
        assert!(dot(floats(record), own) > 0.999 * dot(own, own).sqrt(), "{triangle:?}");
        triangle
    };
    bytes[84..].chunks(50).map(triangle).collect()
}

/// The XML of the model.
pub fn threemf_text(bytes: &[u8]) -> String {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(bytes)).unwrap();
    std::io::read_to_string(archive.by_name("3D/3dmodel.model").unwrap()).unwrap()
}

/// Moves a mesh so that its least coordinates are 0.
pub fn in_corner(mesh: &[Triangle]) -> Vec<Triangle> {
    let along = |axis: usize| mesh.as_flattened().iter().map(move |corner| corner[axis]);
    let least = [0, 1, 2].map(|axis| along(axis).fold(f64::INFINITY, f64::min));
    let moved = |corner: [f64; 3]| [0, 1, 2].map(|axis| corner[axis] - least[axis]);
    mesh.iter().map(|triangle| triangle.map(moved)).collect()
}

pub fn threemf(bytes: &[u8]) -> Vec<Triangle> {
    let text = threemf_text(bytes);
    let document = roxmltree::Document::parse(&text).unwrap();
    assert_eq!(document.root_element().attribute("unit"), Some("millimeter"));
    let elements = |tag: &str, names: [&str; 3]| -> Vec<[f64; 3]> {
        let nodes = document.descendants().filter(|node| node.has_tag_name(tag));
        let number = |text: &str| f64::from(text.parse::<f32>().unwrap());
        nodes.map(|node| names.map(|name| number(node.attribute(name).unwrap()))).collect()
    };
    let vertices = elements("vertex", ["x", "y", "z"]);
    let triangles = elements("triangle", ["v1", "v2", "v3"]).into_iter();
    triangles.map(|corners| corners.map(|at| vertices[at as usize])).collect()
}

/// Triangles, each with the colour and class that its three vertices share.
pub fn ply(bytes: &[u8]) -> Vec<(Triangle, [u8; 4])> {
    let ply = files::parse_ply(bytes);
    let vertices = files::ply_vertices(&ply);
    let faces = ply.payload["face"].iter().map(|face| {
        let Property::ListInt(corners) = &face["vertex_indices"] else { panic!("{face:?}") };
        let corners = <[i32; 3]>::try_from(&corners[..]).unwrap().map(|at| vertices[at as usize]);
        assert!(corners.iter().all(|(_, paint)| *paint == corners[0].1));
        (corners.map(|(position, _)| position.map(f64::from)), corners[0].1)
    });
    faces.collect()
}

/// Triangles, each with the linear colour of its first vertex.
pub fn glb(bytes: &[u8]) -> Vec<(Triangle, [f64; 3])> {
    let word = |bytes: &[u8], at: usize| u32::from_le_bytes(bytes.as_chunks().0[at]) as usize;
    assert_eq!((&bytes[..4], word(bytes, 2)), (&b"glTF"[..], bytes.len()));
    let (json, binary) = bytes[20..].split_at(word(bytes, 3));
    let json: serde_json::Value = serde_json::from_slice(json).unwrap();
    let number = |path: &str| json.pointer(path).unwrap().as_u64().unwrap() as usize;
    let (vertices, indices) = binary[8..].split_at(number("/bufferViews/1/byteOffset"));
    let vertex = |index: usize| &vertices[index * number("/bufferViews/0/byteStride")..];
    let triangles = indices.chunks(12).map(|corners| {
        let color = vertex(word(corners, 0))[number("/accessors/1/byteOffset")..].as_chunks().0;
        let color = [0, 1, 2].map(|at| f64::from(f32::from_le_bytes(color[at])));
        ([0, 1, 2].map(|at| floats(vertex(word(corners, at)))), color)
    });
    triangles.collect()
}

#[derive(Debug, PartialEq)]
pub struct Surface {
    pub shells: i64,
    pub genus: i64,
}

/// Asserts that no triangle is degenerate, that every edge has one triangle on each side, and
/// that the triangles around every vertex form one fan.
#[track_caller]
pub fn manifold(mesh: &[Triangle]) -> Surface {
    let (mut ids, mut fans) = (HashMap::new(), Vec::<HashMap<usize, usize>>::new());
    for &triangle in mesh {
        assert_ne!(normal(triangle), [0.0; 3], "{triangle:?} is degenerate");
        let [a, b, c] = triangle.map(|position| {
            let next = ids.len();
            *ids.entry(position.map(|c| (c + 0.0).to_bits())).or_insert(next)
        });
        fans.resize_with(ids.len(), HashMap::new);
        for [centre, from, to] in [[a, b, c], [b, c, a], [c, a, b]] {
            assert!(fans[centre].insert(from, to).is_none(), "{triangle:?} repeats an edge");
        }
    }
    for fan in &fans {
        let start = *fan.keys().next().unwrap();
        let around = std::iter::successors(Some(start), |from| {
            Some(*fan.get(from).expect("an edge has only one triangle")).filter(|&to| to != start)
        });
        assert_eq!(around.take(fan.len() + 1).count(), fan.len(), "a vertex has several fans");
    }
    let (mut seen, mut shells) = (vec![false; fans.len()], 0);
    for seed in 0..fans.len() {
        shells += i64::from(!seen[seed]);
        let mut pending = vec![seed];
        while let Some(vertex) = pending.pop() {
            if !std::mem::replace(&mut seen[vertex], true) {
                pending.extend(fans[vertex].keys());
            }
        }
    }
    let euler = fans.len() as i64 - mesh.len() as i64 / 2;
    Surface { shells, genus: shells - euler / 2 }
}
