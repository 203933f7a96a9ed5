//! A `.glb` with its nodes, its texture and its animation.

use std::rc::Rc;

use glam::{DAffine3, DQuat, DVec3};
use serde_json::Value;

use super::{Facet, Paint, Part, Picture, upright};

pub struct Glb {
    pub json: Value,
    buffer: Vec<u8>,
}

fn index(value: &Value) -> usize {
    value.as_u64().unwrap_or(0) as usize
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().map_or(&[], Vec::as_slice)
}

/// Linear light as a channel of sRGB.
pub fn encoded(light: f64) -> u8 {
    let value =
        if light <= 0.0031308 { 12.92 * light } else { 1.055 * light.powf(1.0 / 2.4) - 0.055 };
    (255.0 * value).round() as u8
}

impl Glb {
    pub fn read(bytes: &[u8]) -> Self {
        let word = |at: usize| u32::from_le_bytes(bytes.as_chunks().0[at]) as usize;
        assert_eq!((&bytes[..4], word(2)), (&b"glTF"[..], bytes.len()));
        let (json, rest) = bytes[20..].split_at(word(3));
        Self {
            json: serde_json::from_slice(json).unwrap(),
            buffer: rest.get(8..).unwrap_or_default().into(),
        }
    }

    /// The names of the items of a list, such as `nodes`.
    pub fn names(&self, list: &str) -> Vec<&str> {
        items(&self.json[list]).iter().map(|item| item["name"].as_str().unwrap()).collect()
    }

    /// The item of a list that has this name.
    pub fn named(&self, list: &str, name: &str) -> &Value {
        &self.json[list][self.names(list).iter().position(|&own| own == name).unwrap()]
    }

    fn view(&self, view: &Value) -> &[u8] {
        let view = &self.json["bufferViews"][index(view)];
        &self.buffer[index(&view["byteOffset"])..][..index(&view["byteLength"])]
    }

    pub fn png(&self) -> &[u8] {
        self.view(&self.json["images"][0]["bufferView"])
    }

    /// The numbers of each element of an accessor.
    pub fn elements(&self, accessor: &Value) -> Vec<Vec<f64>> {
        let accessor = &self.json["accessors"][index(accessor)];
        let kind = accessor["type"].as_str().unwrap();
        let width = kind.strip_prefix("VEC").map_or(1, |digit| digit.parse().unwrap());
        let component = index(&accessor["componentType"]);
        let size = if component == 5123 { 2 } else { 4 };
        let view = &accessor["bufferView"];
        let stride = index(&self.json["bufferViews"][index(view)]["byteStride"]).max(width * size);
        let number = |bytes: &[u8]| match component {
            5123 => u16::from_le_bytes(bytes.try_into().unwrap()).into(),
            5125 => u32::from_le_bytes(bytes.try_into().unwrap()).into(),
            _ => f32::from_le_bytes(bytes.try_into().unwrap()).into(),
        };
        let bytes = &self.view(view)[index(&accessor["byteOffset"])..];
        let element =
            |at: usize| bytes[at * stride..][..width * size].chunks(size).map(number).collect();
        (0..index(&accessor["count"])).map(element).collect()
    }

    /// A property of a node, such as `scale`, at a time of the animation or else at rest.
    fn property(&self, node: usize, path: &str, seconds: Option<f64>) -> Option<Vec<f64>> {
        let animation = &self.json["animations"][0];
        let is_own = |it: &&Value| it["target"]["node"] == node && it["target"]["path"] == path;
        let Some((channel, seconds)) =
            items(&animation["channels"]).iter().find(is_own).zip(seconds)
        else {
            return serde_json::from_value(self.json["nodes"][node][path].clone()).unwrap();
        };
        let sampler = &animation["samplers"][index(&channel["sampler"])];
        let times = self.elements(&sampler["input"]).concat();
        let values = self.elements(&sampler["output"]);
        let key = times.iter().rposition(|&time| time <= seconds).unwrap();
        let Some(next) = values.get(key + 1).filter(|_| sampler["interpolation"] == "LINEAR")
        else {
            return Some(values[key].clone());
        };
        let share = (seconds - times[key]) / (times[key + 1] - times[key]);
        Some(values[key].iter().zip(next).map(|(from, to)| from + share * (to - from)).collect())
    }

    /// Each node with a mesh that has a size at a time of the animation, or at rest.
    pub fn parts(&self, seconds: Option<f64>) -> Vec<Part> {
        let picture = self.json.get("images").map(|_| Rc::new(Picture::decode(self.png())));
        let roots = items(&self.json["scenes"][0]["nodes"]);
        let mut waiting =
            Vec::from_iter(roots.iter().rev().map(|it| (index(it), DAffine3::IDENTITY)));
        let mut parts = Vec::new();
        while let Some((number, outer)) = waiting.pop() {
            let get = |path| self.property(number, path, seconds);
            let matrix = outer
                * DAffine3::from_scale_rotation_translation(
                    get("scale").map_or(DVec3::ONE, |it| DVec3::from_slice(&it)),
                    get("rotation")
                        .map_or(DQuat::IDENTITY, |it| DQuat::from_slice(&it).normalize()),
                    get("translation").map_or(DVec3::ZERO, |it| DVec3::from_slice(&it)),
                );
            let node = &self.json["nodes"][number];
            waiting.extend(items(&node["children"]).iter().rev().map(|it| (index(it), matrix)));
            if let Some(mesh) = node.get("mesh").filter(|_| matrix.matrix3.determinant() != 0.0) {
                let primitives = items(&self.json["meshes"][index(mesh)]["primitives"]).iter();
                let facets = primitives.flat_map(|it| self.facets(it, matrix, &picture)).collect();
                parts.push(Part { name: node["name"].as_str().unwrap().into(), facets });
            }
        }
        parts
    }

    fn facets(
        &self,
        primitive: &Value,
        matrix: DAffine3,
        picture: &Option<Rc<Picture>>,
    ) -> Vec<Facet> {
        let attributes = &primitive["attributes"];
        let positions = self.elements(&attributes["POSITION"]);
        let paints =
            self.elements(&attributes[if picture.is_some() { "TEXCOORD_0" } else { "COLOR_0" }]);
        let normals = attributes.get("NORMAL").map(|normals| self.elements(normals));
        let material = self.names("materials")[index(&primitive["material"])];
        let facet = |ids: &[f64; 3]| {
            let mut ids = ids.map(|id| id as usize);
            let [a, b, c] = ids.map(|id| DVec3::from_slice(&positions[id]));
            for normal in normals.iter().flat_map(|normals| ids.map(|id| &normals[id])) {
                assert!(DVec3::from_slice(normal).dot((b - a).cross(c - a)) > 0.0);
            }
            // A mirror turns the order of the corners round.
            if matrix.matrix3.determinant() < 0.0 {
                ids.swap(1, 2);
            }
            let point =
                |id: usize| 1000.0 * matrix.transform_point3(DVec3::from_slice(&positions[id]));
            let paint = match picture {
                Some(it) => {
                    Paint::Texture(it.clone(), ids.map(|id| [paints[id][0], paints[id][1]]))
                }
                None => Paint::Color([0, 1, 2].map(|channel| encoded(paints[ids[0]][channel]))),
            };
            Facet {
                corners: ids.map(|id| upright(point(id).into())),
                paint,
                material: material.into(),
            }
        };
        self.elements(&primitive["indices"]).concat().as_chunks().0.iter().map(facet).collect()
    }
}
