//! Sorts the triangles of a mesh into slabs of layers, and has each slab sampled on some core.

use std::ops::Range;

use glam::DVec3;
use voxlathe_text::SortFew;

use super::{
    crossings::{Triangle, ceiling},
    grid::Placement,
    holes::{Caps, Hole},
    outlines::Outlines,
    rods,
    shader::{Coloring, Shader},
    slab::{SampledLayer, Slab},
};
use crate::{
    Bounds, Fault, Mesh, Progress,
    memory::{check_available, grow, out_of_memory},
    mesh::Repair,
    threads::Workers,
};

/// A slab also finds the inside of the layer on either side, so a thicker one wastes less. A
/// thinner one stays in the cache.
const SLAB_LAYERS: usize = 16;
/// The most times that the mesh may cross the lines of the grid, about one for each surface voxel.
const MAX_CROSSINGS: f64 = 250e6;
/// The most times that the planes of the grid may cut triangles, which only slivers reach first.
const MAX_CUTS: f64 = 6e9;
/// What a crossing takes in the result, and while its slab is sampled.
const BYTES_PER_CROSSING: [f64; 2] = [16.0, 96.0];
/// With fewer crossings and triangles than this, a second thread would start too late to help.
const SMALL_WORK: f64 = 20_000.0;

/// Which voxels are wanted.
#[derive(Clone, Copy)]
pub(super) enum Rule<'a> {
    /// The nearer voxel at each crossing.
    Surface,
    /// The centres inside, and the nearer voxel at each wall that holds no centre.
    Solid(&'a Repair<'a>),
}

pub(super) struct Sampler<'a> {
    mesh: &'a Mesh,
    /// Those of the mesh. For a solid their cracks are closed, or a line could slip through.
    triangles: &'a [[u32; 3]],
    placement: Placement,
    /// No voxel is made outside of these.
    pub bounds: Bounds,
    pub rule: Rule<'a>,
    pub caps: Caps,
    /// The same mesh, if it has several colours or a material.
    pub coloring: Option<&'a Coloring<'a>>,
    /// For each slab, the triangles that come within a layer of it. Those of the caps are numbered
    /// after the mesh's own.
    slabs: Vec<Vec<u32>>,
    outlines: Outlines,
    work: Work,
    threads: usize,
}

/// Estimates of what sampling will take.
#[derive(Default)]
struct Work {
    crossings: f64,
    /// The crossings of the triangles that are so flat that they may all lie in one slab.
    level_crossings: f64,
    cuts: f64,
}

impl<'a> Sampler<'a> {
    pub fn new(
        mesh: &'a Mesh,
        placement: Placement,
        bounds: Bounds,
        rule: Rule<'a>,
        coloring: Option<&'a Coloring<'a>>,
        threads: usize,
    ) -> Result<Self, Fault> {
        let place = |&vertex: &u32| placement.apply(mesh.vertices()[vertex as usize]);
        let area_of = |ids: &[u32; 3]| {
            let [a, b, c] = ids.each_ref().map(place);
            (b - a).cross(c - a).length() / 2.0
        };
        let caps = match &rule {
            Rule::Solid(repair) => {
                let holes = repair.rims.iter().zip(&repair.is_sheet).map(|(rim, &is_sheet)| Hole {
                    rim: rim.iter().map(place).collect(),
                    is_sheet,
                });
                Caps::over(holes, || mesh.triangles().iter().map(area_of).sum(), threads)
            }
            Rule::Surface => Caps::default(),
        };
        let triangles = match rule {
            Rule::Solid(repair) => &repair.triangles,
            Rule::Surface => mesh.triangles(),
        };
        let slabs = vec![Vec::new(); (bounds.size[2] as usize).div_ceil(SLAB_LAYERS)];
        let mut sampler = Self {
            mesh,
            triangles,
            placement,
            bounds,
            rule,
            caps,
            coloring,
            threads,
            slabs,
            outlines: Outlines::new(mesh.vertices().len())?,
            work: Work::default(),
        };
        for id in 0..mesh.triangles().len() + sampler.caps.triangles.len() {
            sampler.file(id)?;
        }
        Ok(sampler)
    }

    /// Puts a triangle into the list of each slab that needs it.
    #[inline]
    fn file(&mut self, id: usize) -> Result<(), Fault> {
        let [a, b, c] = self.triangle(id);
        let [min, max] = [a.min(b).min(c), a.max(b).max(c)];
        let normal = (b - a).cross(c - a);
        self.work.add(normal, max - min)?;
        if let Some(&vertices) = self.triangles.get(id) {
            self.outlines.add(vertices, normal);
        }
        let layers = self.bounds.range(2);
        let first = (ceiling(min.z) - 1).max(layers.start);
        let last = ceiling(max.z).min(layers.end - 1);
        if first <= last {
            let [first, last] = [first, last].map(|z| (z - layers.start) as usize / SLAB_LAYERS);
            for slab in &mut self.slabs[first..=last] {
                grow(slab, 1)?;
                slab.push(id as u32);
            }
        }
        Ok(())
    }

    /// Whether a triangle is the mesh's own, and not of a cap.
    #[inline(always)]
    pub fn is_own(&self, id: usize) -> bool {
        id < self.mesh.triangles().len()
    }

    /// Whether a triangle is the mesh's own, and may have an edge on an outline.
    #[inline(always)]
    pub fn is_at_outline(&self, id: usize) -> bool {
        self.triangles.get(id).is_some_and(|&vertices| self.outlines.touch(vertices))
    }

    #[inline(always)]
    pub fn triangle(&self, id: usize) -> Triangle {
        let place = |vertex: u32| self.placement.apply(self.mesh.vertices()[vertex as usize]);
        match self.triangles.get(id) {
            Some(&[a, b, c]) => [place(a), place(b), place(c)],
            None => self.caps.triangles[id - self.mesh.triangles().len()],
        }
    }

    /// The colours of one of the mesh's own triangles.
    #[inline(always)]
    pub fn shader(&self, id: usize) -> Shader<'a> {
        self.coloring.map_or(Shader::PLAIN, |coloring| Shader::new(coloring, id, self.triangle(id)))
    }

    /// Every layer, from the bottom.
    pub fn run(&self, progress: &dyn Progress) -> Result<Vec<SampledLayer>, Fault> {
        let Work { crossings, level_crossings, .. } = self.work;
        let [kept, working] = BYTES_PER_CROSSING;
        let bytes = kept * crossings + working * level_crossings.min(self.two_layers());
        check_available(bytes as usize).map_err(out_of_memory)?;
        let is_small = crossings + (self.mesh.triangles().len() as f64) < SMALL_WORK;
        let workers = Workers::new(if is_small { 1 } else { self.threads });

        // Each slab is visited twice.
        progress.begin("voxelising", 2 * self.slabs.len() as u64);
        let slabs =
            self.for_each_slab(&workers, progress, |slab: &mut Slab, layers, triangles| {
                slab.sample(self, layers, triangles)
            })?;
        let mut layers: Vec<_> = slabs.into_iter().flatten().collect();
        rods::add(self, &mut layers, &workers, progress)?;
        Ok(layers)
    }

    /// What `work` makes of the layers and the triangles of each slab, from the bottom. Each worker
    /// has `Lists` of its own, which it uses again.
    pub fn for_each_slab<Lists: Default + Send, Made: Send>(
        &self,
        workers: &Workers,
        progress: &dyn Progress,
        work: impl Fn(&mut Lists, Range<i32>, &[u32]) -> Made + Sync,
    ) -> Result<Vec<Made>, Fault> {
        let slabs = progress.until_stop(self.slabs.iter().enumerate());
        let done =
            workers.fold(slabs, |(lists, done): &mut (Lists, Vec<_>), (number, triangles)| {
                done.push((number, work(lists, self.layers_of(number), triangles)));
                progress.advance(1);
            });
        progress.check()?;
        let mut done: Vec<_> = done.into_iter().flat_map(|(_, done)| done).collect();
        done.sort_few_by_key(|&(number, _)| number);
        Ok(done.into_iter().map(|(_, made)| made).collect())
    }

    /// The number of the slab that has a layer, or of the nearest one.
    pub fn slab_of(&self, z: i32) -> usize {
        let layer = (z - self.bounds.origin[2]).max(0) as usize;
        (layer / SLAB_LAYERS).min(self.slabs.len() - 1)
    }

    /// The voxels in two whole layers.
    fn two_layers(&self) -> f64 {
        2.0 * f64::from(self.bounds.size[0]) * f64::from(self.bounds.size[1])
    }

    fn layers_of(&self, slab: usize) -> Range<i32> {
        let layers = self.bounds.range(2);
        let start = layers.start + (slab * SLAB_LAYERS) as i32;
        start..layers.end.min(start + SLAB_LAYERS as i32)
    }
}

impl Work {
    /// Counts a triangle with this box and this normal, which is twice as long as its area.
    #[inline]
    fn add(&mut self, normal: DVec3, size: DVec3) -> Result<(), Fault> {
        let crossings = normal.abs().element_sum() / 2.0;
        self.crossings += crossings;
        self.level_crossings += if size.z < 1.0 { crossings } else { 0.0 };
        self.cuts += size.element_sum();
        if self.crossings > MAX_CROSSINGS || self.cuts > MAX_CUTS {
            return Err(Fault::input(
                "the mesh's surface is past the limit of 250 million voxels; use larger voxels",
            ));
        }
        Ok(())
    }
}
