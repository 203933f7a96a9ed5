//! What a voxel file holds.

use std::{cmp::Reverse, path::Path};

use serde::Serialize;
use voxlathe_formats::{Import, Progress, ReadOptions, Topology, Volume, hex};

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

/// Reads a voxel file and measures it. Points are snapped to `voxel_size`; without it, their
/// pitch must be recorded in the file or evident.
pub fn inspect(path: &Path, voxel_size: Option<f64>) -> Result<Inspection, Error> {
    let mut options = ReadOptions::default();
    options.voxel_size = voxel_size;
    inspect_with(path, &options, &())
}

/// Like [`inspect`], with every option for reading, and with progress. The classes are always
/// voxlathe's own, whatever the options hold.
pub fn inspect_with(
    path: &Path,
    options: &ReadOptions,
    progress: &dyn Progress,
) -> Result<Inspection, Error> {
    let import = read(path, options.clone(), progress)?;
    let topology = Topology::try_of(&import.voxels).map_err(about(path))?;
    check_room_for_colors(&import).map_err(|error| error.in_file(path.display()))?;
    let bounds = import.voxels.bounds();
    Ok(Inspection {
        format: import.format.extension(),
        size: bounds.size,
        origin: bounds.origin,
        voxel_size: import.voxel_size,
        total: import.voxels.count(),
        counts: class_counts(&import),
        color_counts: color_counts(&import),
        parts: Parts { by_faces: topology.parts_6, by_corners: topology.parts_26 },
        cavities: topology.cavities,
        warnings: import.warnings,
    })
}

/// Reads a file that may hold voxlathe's classes.
pub(crate) fn read(
    path: &Path,
    mut options: ReadOptions,
    progress: &dyn Progress,
) -> Result<Import, Error> {
    options.classes = Colors::default().palette();
    voxlathe_formats::read_with(path, &options, progress).map_err(about(path))
}

fn about(path: &Path) -> impl Fn(voxlathe_formats::Error) -> Error {
    move |error| Error::from(error).in_file(path.display())
}

pub(crate) fn class_counts(import: &Import) -> Option<Counts> {
    let count = |class: Class| {
        let labels = (0..).zip(&import.counts);
        let own = labels.filter(|&(label, _)| import.palette.class(label) == class as u8);
        own.map(|(_, count)| count).sum()
    };
    (import.palette.classes() > 0).then(|| Counts::from_fn(count))
}

/// A scan may have millions of colours, and each takes a string in the report.
fn check_room_for_colors(import: &Import) -> Result<(), Error> {
    /// The string, its place in two lists, and its line of JSON.
    const BYTES_PER_COLOR: usize = 128;
    let colors = import.palette.len();
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(colors.saturating_mul(BYTES_PER_COLOR));
    std::hint::black_box(probe);
    reserved.map_err(|_| {
        Error::input(format!(
            "there is not enough memory to list its {colors} colours; \
             close other programs or use a larger `voxel_size`"
        ))
    })
}

/// The commonest first. Classes that have one colour count together.
fn color_counts(import: &Import) -> Vec<(String, u64)> {
    let used = (0..).zip(&import.counts).filter(|&(_, &count)| count > 0);
    let mut colors: Vec<_> =
        used.map(|(label, &count)| (import.palette.color(label), count)).collect();
    colors.sort_unstable();
    colors.dedup_by(|(color, count), (kept_color, kept_count)| {
        let is_same = color == kept_color;
        *kept_count += if is_same { *count } else { 0 };
        is_same
    });
    colors.sort_unstable_by_key(|&(color, count)| (Reverse(count), color));
    colors.into_iter().map(|(color, count)| (hex(color), count)).collect()
}
