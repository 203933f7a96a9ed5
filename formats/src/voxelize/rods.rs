//! Keeps rods and wires that are thinner than a voxel, which may pass between all the lines that
//! join the centres.
//!
//! Four neighbouring centres form a *square*, and six squares bound a *cube*. A surface goes from
//! one cube to the next through a square. If every such square has a voxel at a corner, the voxels
//! are joined wherever the mesh is, because all the corners of a cube touch each other.
//!
//! ```text
//! ●───o      o───o
//! │╲  │      │ ◊ │     A cut that reaches a side of its square has a voxel already.
//! │ ╲ │      │   │     One that does not is a rod, and gets the nearest corner.
//! o──╲●      o───o
//! ```
//!
//! The tip of a thick body may poke through one square too. It leads nowhere, and gets no voxel.
//! Laine (2013) gives lines the same treatment.

use std::{
    ops::Range,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use glam::{DVec3, IVec3};
use rustc_hash::FxHashMap;

use super::{
    crossings::{self, ceiling},
    rows::Rows,
    sampler::Sampler,
    skin::Shade,
    slab::SampledLayer,
};
use crate::{Bounds, Fault, Progress, memory::out_of_memory, threads::Workers};

/// The most squares that rods may pass through.
const MAX_SQUARES: usize = 50_000_000;

/// Four neighbouring centres in a plane.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Square {
    /// Its least corner.
    least: IVec3,
    /// The axis that it faces.
    axis: u8,
}

impl Square {
    fn step(self) -> IVec3 {
        IVec3::AXES[usize::from(self.axis)]
    }

    /// The same square, moved along the axis that it faces.
    fn moved(self, steps: i32) -> Self {
        Self { least: self.least + self.step() * steps, ..self }
    }

    /// The least corners of the cube before it and of the cube after it.
    fn cubes(self) -> [IVec3; 2] {
        [self.least - self.step(), self.least]
    }

    /// The six around the cube with this least corner.
    fn around(cube: IVec3) -> impl Iterator<Item = Self> {
        let near = (0..3).map(move |axis| Self { least: cube, axis });
        near.flat_map(|square| [square, square.moved(1)])
    }
}

/// Where the mesh passes through a square that has no voxel at any corner.
#[derive(Clone, Copy)]
struct Piercing {
    /// The box around its cuts.
    min: DVec3,
    max: DVec3,
    shade: Shade,
    /// Whether each of the square's two cubes has a voxel at a corner.
    has_voxel: [bool; 2],
}

type Piercings = FxHashMap<Square, Piercing>;

/// Adds the voxels of the rods to the layers that the sampler made.
pub(super) fn add(
    sampler: &Sampler,
    layers: &mut [SampledLayer],
    workers: &Workers,
    progress: &dyn Progress,
) -> Result<(), Fault> {
    let piercings = find(sampler, layers, workers, progress)?;
    let is_pierced =
        |square: &Square| piercings[sampler.slab_of(square.least.z)].contains_key(square);
    let is_tip = |square: &Square, piercing: &Piercing| {
        let [before, after] = square.cubes();
        let empty_cube = match piercing.has_voxel {
            [true, false] => after,
            [false, true] => before,
            _ => return false,
        };
        Square::around(empty_cube).filter(is_pierced).count() == 1
    };

    let origin = IVec3::from(sampler.bounds.origin);
    let last = IVec3::from(sampler.bounds.size.map(|side| side as i32 - 1));
    let mut added = vec![Vec::new(); layers.len()];
    for (square, piercing) in piercings.iter().flatten() {
        if !is_tip(square, piercing) {
            let middle = piercing.min.midpoint(piercing.max);
            let nearest = IVec3::from(middle.to_array().map(|at| ceiling(at - 0.5)));
            let place = (nearest - origin).clamp(IVec3::ZERO, last);
            added[place.z as usize].push(piercing.shade.at(place.x as u16, place.y as u16));
        }
    }
    let has_colors = sampler.coloring.is_some();
    let changed = layers.iter_mut().zip(added).filter(|(_, voxels)| !voxels.is_empty());
    workers.for_each(changed, |(layer, voxels)| layer.add(voxels, sampler.bounds, has_colors));
    Ok(())
}

/// Those of each slab.
fn find(
    sampler: &Sampler,
    layers: &[SampledLayer],
    workers: &Workers,
    progress: &dyn Progress,
) -> Result<Vec<Piercings>, Fault> {
    let count = AtomicUsize::new(0);
    let found = sampler.for_each_slab(workers, progress, |nearby: &mut Nearby, own, triangles| {
        // The mesh reaches half a voxel under the lowest centres.
        let bottom = sampler.bounds.origin[2];
        let own = if own.start == bottom { bottom - 1..own.end } else { own };
        nearby.index(layers, sampler.bounds, own.start - 1..own.end + 1);
        let mut piercings = Piercings::default();
        for id in triangles.iter().map(|&id| id as usize).filter(|&id| sampler.is_at_outline(id)) {
            let before = piercings.len();
            pierce(sampler, id, own.clone(), nearby, &mut piercings)?;
            let new = piercings.len() - before;
            if new > 0 && count.fetch_add(new, Relaxed) > MAX_SQUARES {
                return Err(Fault::input(
                    "the mesh's thin rods are past the limit of 50 million voxels; use larger voxels",
                ));
            }
        }
        Ok(piercings)
    })?;
    found.into_iter().collect()
}

/// Notes where one triangle passes through the empty squares whose least corner is in some layers.
#[inline]
fn pierce(
    sampler: &Sampler,
    id: usize,
    layers: Range<i32>,
    nearby: &Nearby,
    piercings: &mut Piercings,
) -> Result<(), Fault> {
    let mut result = Ok(());
    crossings::short_cuts(sampler.triangle(id), layers.clone(), |axis, least, [from, to]| {
        let square = Square { least, axis };
        if !layers.contains(&least.z) || nearby.has_corner_of(square) {
            return;
        }
        let [min, max] = [from.min(to), from.max(to)];
        if let Some(known) = piercings.get_mut(&square) {
            known.min = known.min.min(min);
            known.max = known.max.max(max);
        } else if let Err(error) = piercings.try_reserve(1) {
            result = Err(out_of_memory(error));
        } else if let Some(shade) = sampler.shader(id).shade(|| from.midpoint(to)) {
            let has_voxel = [-1, 1].map(|steps| nearby.has_corner_of(square.moved(steps)));
            piercings.insert(square, Piercing { min, max, shade, has_voxel });
        }
    });
    result
}

/// The voxels in and beside a slab.
#[derive(Default)]
struct Nearby {
    bottom: i32,
    layers: Vec<Rows>,
}

impl Nearby {
    fn index(&mut self, all: &[SampledLayer], grid: Bounds, wanted: Range<i32>) {
        self.bottom = wanted.start;
        self.layers.resize_with(wanted.len(), Rows::default);
        for (rows, z) in self.layers.iter_mut().zip(wanted) {
            let layer = all.get((z - grid.origin[2]) as usize);
            rows.copy(layer.map_or(&[], |layer| &layer.spans), grid.window());
        }
    }

    #[inline(always)]
    fn has_corner_of(&self, square: Square) -> bool {
        let IVec3 { x, y, z } = square.least;
        let size = 2 - square.step();
        let layers = (z..z + size.z).filter_map(|z| self.layers.get((z - self.bottom) as usize));
        layers.into_iter().any(|rows| (y..y + size.y).any(|y| rows.has_any(x..x + size.x, y)))
    }
}
