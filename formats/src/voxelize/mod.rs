//! Meshes into voxels.
//!
//! Everything follows from where the mesh crosses the lines that join the centres of the voxels,
//! along x, y and z, so time and memory follow the triangles and the surface.
//!
//! ```text
//! mesh ─► repair ─► holes ─┐
//!   └───► grid ─► crossings ─► slab of layers ─┬─► spans ─┬─► rods ─► below ─┬─► MeshVoxels
//!                    └─► shader ───────────────┴─► skin ──┘   core colours ──┘
//! ```
//!
//! The crate `voxlathe` samples its own closed bodies in `body/sample.rs`, which says why.

mod below;
mod caps;
mod colors;
mod crossings;
mod finishes;
mod grid;
mod holes;
mod outlines;
mod rods;
mod rows;
mod sampler;
mod search;
mod shader;
mod skin;
mod slab;
mod solid;
mod voxels;
mod walls;

pub use voxels::MeshVoxels;

use voxlathe_text::message::{Message, message, option};

use crate::{
    ColoredMesh, Fault, Fill, Palette, Progress, ReadOptions, Volume, compat::stored,
    progress::stoppable,
};
use finishes::Finishes;
use grid::Grid;
use sampler::{Rule, Sampler};
use shader::Coloring;

/// The result of [`ColoredMesh::voxelize`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Voxelized {
    /// The voxels, centred on x = y = 0 and standing on z = 0.
    pub voxels: MeshVoxels,
    /// Their colours and materials.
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
        let mut warnings = Vec::new();
        let grid = Grid::around(&self.mesh, options, &mut warnings)?;
        let only_color = self.only_color();
        let coloring = Coloring { mesh: self, finishes: Finishes::of(self) };
        let coloring_if_needed = only_color.is_none().then_some(&coloring);
        let sample = |rule: Rule| {
            let placement = grid.placement(&rule);
            Sampler::new(
                &self.mesh,
                placement,
                grid.bounds,
                rule,
                coloring_if_needed,
                options.threads,
            )?
            .run(progress)
        };

        let filled = match options.fill {
            Fill::Solid => solid::layers(self, &sample, &mut warnings, progress)?,
            Fill::Below => Some(below::filled(sample(Rule::Surface)?, progress)?),
            Fill::Surface => None,
        };
        let has_core = filled.is_some() && only_color.is_none();
        let mut layers = filled.map_or_else(|| sample(Rule::Surface), Ok)?;

        let palette = match only_color {
            Some(color) => Palette::new([color]),
            None => colors::number(&mut layers, &coloring.finishes, options.threads),
        };
        let core = has_core.then(|| colors::Core::new(&layers, grid.bounds, options.threads));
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
