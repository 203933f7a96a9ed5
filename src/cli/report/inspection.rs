//! What a voxel file or a mesh holds.

use crate::{Class, Inspection, MeshFigures};
use indicatif::HumanCount;

use super::{
    layout::{columns, extent, row, share},
    scene::scene,
    vessel,
};

/// The most colours that a report lists.
const MAX_COLORS: usize = 16;

pub fn inspection(found: &Inspection) -> String {
    let tally = |name: String, count| row![name, HumanCount(count), share(count, found.total)];
    let classes = found
        .counts
        .iter()
        .flat_map(|counts| Class::ALL.iter().map(|&class| (class, counts[class])))
        .filter(|&(_, count)| count > 0);
    let mut rows: Vec<_> = classes.map(|(class, count)| tally(class.to_string(), count)).collect();
    // Where each class has one colour, the colours would say the same again.
    if rows.len() != found.color_counts.len() {
        rows.extend(
            found
                .color_counts
                .iter()
                .take(MAX_COLORS)
                .map(|(color, count)| tally(format!("#{color}"), *count)),
        );
    }
    if let Some(rest) = found.color_counts.get(MAX_COLORS..).filter(|rest| !rest.is_empty()) {
        rows.push(tally(
            format!("{} more colours", rest.len()),
            rest.iter().map(|(_, count)| count).sum(),
        ));
    }
    let topology = [
        row!["parts, joined by faces (6-connected)", HumanCount(found.parts.by_faces)],
        row!["parts, joined by any contact (26-connected)", HumanCount(found.parts.by_corners)],
        row!["cavities (enclosed, 6-connected)", HumanCount(found.cavities)],
    ];
    let mut heading = format!("{}: ", found.format);
    if let (Some(triangles), Some(pot)) = (&found.mesh, &found.vessel) {
        heading += &format!("{}{}as voxels: ", mesh(triangles), vessel::figures(pot));
    }
    format!(
        "{heading}{}{}{}{}",
        extent(found.total, found.size, found.origin, found.voxel_size),
        columns(&rows, "<>>", "  "),
        columns(&topology, "<>", ""),
        scene(found)
    )
}

fn mesh(figures: &MeshFigures) -> String {
    let [width, depth, height] = figures.size_mm;
    format!(
        "{} triangles, {}, {width} × {depth} × {height} mm, enclosing {} mm³\n",
        HumanCount(figures.triangles),
        if figures.closed { "closed" } else { "not closed" },
        figures.volume_mm3
    )
}
