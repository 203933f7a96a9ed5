//! An `.obj` with its MTL file and its texture.

use std::{collections::BTreeMap, fs, path::Path, rc::Rc};

use super::{Facet, Paint, Part, Picture, upright};

/// The statements of each material: what follows each keyword.
pub type Materials = BTreeMap<String, BTreeMap<String, String>>;

pub struct Obj {
    pub parts: Vec<Part>,
    pub materials: Materials,
}

fn statements(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.split_once(' ').unwrap())
}

fn materials(text: &str) -> Materials {
    let mut materials = Materials::new();
    let mut name = "";
    for (keyword, rest) in statements(text) {
        match keyword {
            "newmtl" => name = rest,
            _ => {
                drop(materials.entry(name.into()).or_default().insert(keyword.into(), rest.into()))
            }
        }
    }
    materials
}

impl Obj {
    /// Like many programs, it takes only the first word of the name of a file.
    pub fn read(path: &Path) -> Self {
        let beside = |name: &str| path.with_file_name(name.split(' ').next().unwrap());
        let mut obj = Self { parts: Vec::new(), materials: Materials::new() };
        let [mut vertices, mut uvs] = [Vec::<Vec<f64>>::new(), Vec::new()];
        let mut material = "";
        let mut picture = None;
        let text = fs::read_to_string(path).unwrap();
        for (keyword, rest) in statements(&text) {
            let numbers = || rest.split(' ').map(|word| word.parse().unwrap()).collect();
            match keyword {
                "mtllib" => obj.materials = materials(&fs::read_to_string(beside(rest)).unwrap()),
                "o" => obj.parts.push(Part { name: rest.into(), facets: Vec::new() }),
                "v" => vertices.push(numbers()),
                "vt" => uvs.push(numbers()),
                "usemtl" => {
                    material = rest;
                    let file = obj.materials[rest].get("map_Kd").map(|name| fs::read(beside(name)));
                    picture = picture.or_else(|| Some(Rc::new(Picture::decode(&file?.unwrap()))));
                }
                "f" => {
                    let corners: Vec<Vec<_>> =
                        rest.split(' ').map(|it| it.split('/').collect()).collect();
                    let ids = |at: usize| {
                        [0, 1, 2].map(|it| corners[it][at].parse::<usize>().unwrap() - 1)
                    };
                    let own = ids(0).map(|id| &vertices[id]);
                    let paint = match &picture {
                        Some(it) => Paint::Texture(
                            Rc::clone(it),
                            ids(1).map(|id| [uvs[id][0], 1.0 - uvs[id][1]]),
                        ),
                        None => {
                            Paint::Color([3, 4, 5].map(|at| (255.0 * own[0][at]).round() as u8))
                        }
                    };
                    let corners = own.map(|vertex| upright([vertex[0], vertex[1], vertex[2]]));
                    let facet = Facet { corners, paint, material: material.into() };
                    obj.parts.last_mut().unwrap().facets.push(facet);
                }
                _ => panic!("{keyword} {rest} is no statement of ours"),
            }
        }
        obj
    }
}
