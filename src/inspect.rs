//! What a voxel file holds.

use std::path::Path;

use serde::Serialize;
use voxlathe_formats::{Import, Palette, ReadOptions, Topology, Volume, hex};

use crate::{Class, Colors, Counts, Error, json::as_map};

/// The number of connected parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Parts {
    /// Voxels are joined by faces (6-connected).
    #[serde(rename = "6")]
    pub by_faces: u64,
    /// Voxels are joined by faces, edges or corners (26-connected).
    #[serde(rename = "26")]
    pub by_corners: u64,
}

/// The result of [`inspect`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Inspection {
    /// The extension of the file's format.
    pub format: &'static str,
    /// The bounding box in voxels.
    pub size: [u32; 3],
    /// Its least corner.
    pub origin: [i32; 3],
    /// The edge of a voxel in millimetres.
    pub voxel_size: f64,
    /// The number of voxels.
    pub total: u64,
    /// The voxels of each class, if the file has classes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counts: Option<Counts>,
    /// The voxels of each colour, as `RRGGBB`, the commonest first.
    #[serde(serialize_with = "as_map")]
    pub color_counts: Vec<(String, u64)>,
    /// The connected parts.
    pub parts: Parts,
    /// The enclosed empty regions (6-connected).
    pub cavities: u64,
    /// What was assumed or left out in reading.
    pub warnings: Vec<String>,
}

/// Reads a `.vox`, `.ply`, `.xyz` or `.raw` file and measures it. Points are snapped to
/// `voxel_size`; without it, their pitch must be recorded in the file or evident.
pub fn inspect(path: &Path, voxel_size: Option<f64>) -> Result<Inspection, Error> {
    let import = read(path, voxel_size)?;
    let (topology, bounds, tally) =
        (Topology::of(&import.voxels), import.voxels.bounds(), tally(&import));
    let mut colors: Vec<_> = (0..)
        .zip(&tally)
        .filter(|(_, count)| **count > 0)
        .map(|(label, &count)| (import.palette.color(label), count))
        .collect();
    colors.sort_unstable();
    let mut color_counts: Vec<_> = colors
        .chunk_by(|a, b| a.0 == b.0)
        .map(|same| (hex(same[0].0), same.iter().map(|(_, count)| count).sum()))
        .collect();
    color_counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    Ok(Inspection {
        format: import.format.extension(),
        size: bounds.size,
        origin: bounds.origin,
        voxel_size: import.voxel_size,
        total: import.voxels.count(),
        counts: class_counts(&import.palette, &tally),
        color_counts,
        parts: Parts { by_faces: topology.parts_6, by_corners: topology.parts_26 },
        cavities: topology.cavities,
        warnings: import.warnings,
    })
}

pub(crate) fn read(path: &Path, voxel_size: Option<f64>) -> Result<Import, Error> {
    let mut options = ReadOptions::default();
    (options.voxel_size, options.classes) = (voxel_size, Colors::default().palette());
    voxlathe_formats::read(path, &options)
        .map_err(|error| Error::from(error).in_file(path.display()))
}

/// The voxels of each label, from 0.
pub(crate) fn tally(import: &Import) -> Vec<u64> {
    let mut counts = Vec::new();
    import.voxels.iter().for_each(|(_, label)| {
        if counts.len() <= label as usize {
            counts.resize(label as usize + 1, 0);
        }
        counts[label as usize] += 1;
    });
    counts
}

pub(crate) fn class_counts(palette: &Palette, tally: &[u64]) -> Option<Counts> {
    let count = |class: Class| {
        (0..)
            .zip(tally)
            .filter(|&(label, _)| palette.class(label) == class as u8)
            .map(|(_, count)| count)
            .sum()
    };
    (palette.classes() > 0).then(|| Counts::from_fn(count))
}
