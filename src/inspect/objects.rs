//! The objects and the materials of a scene.

use serde::Serialize;
use voxlathe_formats::{Fault, Scene, hex};

use crate::json::rounded;

/// A material's numbers have single precision, which is good to about this many digits.
const DIGITS: usize = 6;

/// An object, as it stands in the first frame. Each instance is one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct ObjectFigures {
    /// Its name. One that has none in its file is numbered, as in `object-3`.
    pub name: String,
    /// Its voxels, with those that other objects cover.
    pub total: u64,
    /// The least corner of their box.
    pub origin: [i32; 3],
    /// The size of that box.
    pub size: [u32; 3],
    /// The name of the group that it is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
    /// Whether it is hidden, also by its group or its layer. It then counts in no other figure.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub hidden: bool,
}

/// A material that some voxels have. Its numbers are those of a [`Material`](voxlathe_formats::Material).
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MaterialFigures {
    /// Its colour index.
    pub index: u32,
    /// Its colour, as `RRGGBB`.
    pub color: String,
    /// `metal`, `glass`, `glow`, `blend` or `medium`.
    pub kind: &'static str,
    /// The voxels that have it.
    pub total: u64,
    /// From 0 to 1.
    pub roughness: f64,
    /// From 0 to 1.
    pub metalness: f64,
    /// From 0 to 1.
    pub transparency: f64,
    /// The index of refraction.
    pub refraction: f64,
    /// The strength of its light.
    pub glow: f64,
}

pub(super) fn objects(scene: &Scene) -> Result<Vec<ObjectFigures>, Fault> {
    let mut objects = Vec::new();
    for placed in scene.placed(0) {
        // A hidden object may stand anywhere without keeping its file from opening.
        let bounds =
            if placed.is_hidden { placed.bounds().unwrap_or_default() } else { placed.bounds()? };
        objects.push(ObjectFigures {
            name: placed.object.name().into(),
            total: placed.geometry.voxels()?.count(),
            origin: bounds.origin,
            size: bounds.size,
            group: placed.group.map(|group| group.name().into()),
            hidden: placed.is_hidden,
        });
    }
    Ok(objects)
}

pub(super) fn materials(scene: &Scene) -> Result<Vec<MaterialFigures>, Fault> {
    let number = |value: f32| rounded(value.into(), DIGITS);
    let used = scene.materials_in_use()?.into_iter();
    let figures = used.map(|(index, material, total)| MaterialFigures {
        index,
        color: hex(scene.palette().color(index)),
        kind: material.kind.name(),
        total,
        roughness: number(material.roughness),
        metalness: number(material.metalness),
        transparency: number(material.transparency),
        refraction: number(material.refraction),
        glow: number(material.glow),
    });
    Ok(figures.collect())
}
