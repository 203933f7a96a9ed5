//! Meshes into voxels.
//!
//! Everything follows from where the mesh crosses the lines that join the centres of the voxels,
//! along x, y and z, so time and memory follow the triangles and the surface.
//!
//! ```text
//! mesh ─► repair ─► holes ─┐
//!   └───► grid ─► crossings ─► slab of layers ─┬─► spans ──────────────┬─► MeshVoxels
//!                    └─► shader ───────────────┴─► skin ─► core colours ┘
//! ```
//!
//! The crate `voxlathe` samples its own closed bodies in `body/sample.rs`, which says why.

mod colors;
mod crossings;
mod grid;
mod holes;
mod rows;
mod sampler;
mod shader;
mod skin;
mod slab;
mod voxels;

pub use voxels::MeshVoxels;

use voxlathe_text::message::{Message, message, option, suggestion};

use crate::{
    ColoredMesh, Fault, Fill, Mesh, Palette, Progress, ReadOptions, Volume, compat::stored,
    mesh::Repair, progress::stoppable,
};
use grid::Grid;
use sampler::{Rule, Sampler};

/// The result of [`ColoredMesh::voxelize`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Voxelized {
    /// The voxels, centred on x = y = 0 and standing on z = 0.
    pub voxels: MeshVoxels,
    /// Their colours.
    pub palette: Palette,
    /// The edge of a voxel in millimetres.
    pub voxel_size: f64,
    /// What was assumed.
    pub messages: Vec<Message>,
    /// The same, as strings.
    pub warnings: Vec<String>,
}

impl ColoredMesh {
    /// Turns the mesh into voxels, by the `voxel_size` or `resolution`, the `fill` and the `threads`
    /// of the options. The grid is centred on the mesh's box, with as few voxels as cover it.
    ///
    /// A mesh with holes has the inside that its generalised winding number gives, once it is
    /// [repaired](crate::Mesh::repaired) in every other way.
    ///
    /// Fails for a bad option, for a mesh without size, for more than 32,768 voxels along a side or
    /// 250 million on the surface, and when memory runs out.
    pub fn try_voxelize(
        &self,
        options: &ReadOptions,
        progress: &dyn Progress,
    ) -> Result<Voxelized, Fault> {
        stoppable(progress, |progress| self.sample(options, progress))
    }

    fn sample(&self, options: &ReadOptions, progress: &dyn Progress) -> Result<Voxelized, Fault> {
        options.try_check()?;
        let grid = Grid::around(&self.mesh, options)?;
        let mut warnings = Vec::from_iter(grid.warning.clone());
        let only_color = self.only_color();
        let colors = only_color.is_none().then_some(self);
        let sample = |rule: Rule| {
            Sampler::new(&self.mesh, grid.placement(&rule), grid.bounds, rule, colors)?
                .run(options.threads, progress)
        };

        let mut solid = None;
        if options.fill == Fill::Solid {
            progress.begin("checking the mesh", 1);
            let repair = Repair::of(&self.mesh)?;
            progress.advance(1);
            progress.check()?;
            let holes = repair.rims.len();
            let is_sheet = holes > 0 || repair.sides.iter().filter(|&&side| side != 0).count() < 4;
            // On a flat sheet the winding number is a half, which could be rounded either way.
            let is_flat = is_sheet && is_flat(&self.mesh);
            let layers = if is_flat { Vec::new() } else { sample(Rule::Solid(&repair))? };
            if is_sheet && layers.iter().all(|layer| !layer.has_inside) {
                warnings.push(message![
                    "the mesh encloses nothing, so only its surface became voxels; close \
                         it, or ask for that with ",
                    suggestion("fill", "surface"),
                ]);
            } else {
                warnings.extend((holes > 0).then(|| holes_warning(holes)));
                solid = Some(layers);
            }
        }
        let has_core = solid.is_some();
        let mut layers = solid.map_or_else(|| sample(Rule::Surface), Ok)?;

        let palette = match only_color {
            Some(color) => Palette::new([color]),
            None => colors::number(&mut layers, options.threads),
        };
        let core = (has_core && colors.is_some()).then(|| colors::Core::new(&layers, grid.bounds));
        let voxels = MeshVoxels::new(layers, grid.bounds, core);
        if voxels.count() == 0 {
            warnings.push(message![
                "the mesh is so fine that it misses every voxel; raise ",
                option("resolution")
            ]);
        }
        Ok(Voxelized {
            voxels,
            palette,
            voxel_size: grid.voxel_size,
            warnings: stored(&warnings),
            messages: warnings,
        })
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

fn holes_warning(holes: usize) -> Message {
    let holes = if holes == 1 { "a hole".into() } else { format!("{holes} holes") };
    message![
        "the mesh has {holes}, and was filled as if it were closed; ",
        suggestion("fill", "surface"),
        " leaves it open"
    ]
}
