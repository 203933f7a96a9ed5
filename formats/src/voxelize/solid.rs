//! Decides whether a mesh encloses anything, and warns of what was guessed about its inside.

use voxlathe_text::message::{Message, message, suggestion};

use super::{sampler::Rule, slab::SampledLayer};
use crate::{ColoredMesh, Fault, Mesh, Progress, mesh::Repair};

/// Fewer triangles enclose nothing.
const TETRAHEDRON: usize = 4;

type Layers = Vec<SampledLayer>;

/// The layers of the solid, unless the mesh encloses nothing.
pub(super) fn layers(
    colored: &ColoredMesh,
    sample: &dyn Fn(Rule) -> Result<Layers, Fault>,
    warnings: &mut Vec<Message>,
    progress: &dyn Progress,
) -> Result<Option<Layers>, Fault> {
    let mesh = colored.mesh();
    progress.begin("checking the mesh", 1);
    let share_there = |triangle| colored.share_there(triangle);
    let repair = Repair::of(mesh, colored.has_cutouts().then_some(&share_there))?;
    progress.advance(1);
    progress.check()?;

    let holes = repair.rims.len();
    let is_open = holes > 0 || repair.sides.iter().filter(|&&side| side != 0).count() < TETRAHEDRON;
    // On a flat sheet the winding number is a half, which could be rounded either way.
    let layers = if is_open && is_flat(mesh) { Vec::new() } else { sample(Rule::Solid(&repair))? };
    if is_open && layers.iter().all(|layer| !layer.has_inside) {
        warnings.push(message![
            "the mesh encloses nothing, so only its surface became voxels; close it, or ask for \
             that with ",
            suggestion("fill", "surface"),
            advice_for_terrain(mesh),
        ]);
        return Ok(None);
    }
    if holes > 0 {
        let holes = if holes == 1 { "a hole".into() } else { format!("{holes} holes") };
        warnings.push(message![
            "the mesh has {holes}, and was filled as if it were closed; ",
            suggestion("fill", "surface"),
            " leaves it open",
            advice_for_terrain(mesh),
        ]);
    } else if repair.was_inside_out {
        warnings.push(message![
            "the mesh faces inwards, as the walls of a room do, and was filled as a solid; ",
            suggestion("fill", "surface"),
            " keeps its inside open",
        ]);
    }
    Ok(Some(layers))
}

/// The end of a warning about a mesh that, seen from above, shows mostly one of its sides.
fn advice_for_terrain(mesh: &Mesh) -> Message {
    /// The share of its shadow by which one side must outweigh the other.
    const ONE_SIDED: f64 = 0.8;
    let triangles = mesh.triangles().iter().map(|&ids| mesh.corners(ids));
    let shadows = triangles.map(|[a, b, c]| (b - a).cross(c - a).z);
    if shadows.clone().sum::<f64>().abs() > ONE_SIDED * shadows.map(f64::abs).sum::<f64>() {
        message![", and ", suggestion("fill", "below"), " fills everything beneath it"]
    } else {
        Message::default()
    }
}

/// Whether every triangle lies in the plane of the largest.
fn is_flat(mesh: &Mesh) -> bool {
    /// As a share of the distance from that triangle, or of its size.
    const ROUNDING: f64 = 1e-5;
    let triangles = mesh.triangles().iter().map(|&ids| mesh.corners(ids));
    let planes = triangles.clone().map(|[a, b, c]| (a, (b - a).cross(c - a)));
    let largest = planes.max_by(|a, b| a.1.length_squared().total_cmp(&b.1.length_squared()));
    let (start, normal) = largest.unwrap_or_default();
    let size = normal.length().sqrt();
    let normal = normal.normalize_or_zero();
    let mut offsets = triangles.flatten().map(|corner| corner - start);
    offsets.all(|offset| offset.dot(normal).abs() <= ROUNDING * offset.length().max(size))
}
