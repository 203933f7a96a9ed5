//! Samples a few layers: first which centres are inside, then what each crossing means.
//!
//! ```text
//! o───┼──●     one centre is inside: that voxel shows the colour of the crossing
//! o─┼─┼──o     neither is: the wall between them gets the nearer voxel
//! ```
//!
//! For a surface no centre is inside, and each crossing gets its own nearer voxel. Laine (2013)
//! shows that this is enough to seal it.

use std::ops::Range;

use glam::{IVec3, Vec3};

use super::{
    crossings::{self, Crossing, ceiling},
    rows::{Rows, Sorter, Step, unite},
    sampler::{Rule, Sampler},
    skin::{Marks, Paint, SkinVoxel},
    walls::ThinWalls,
};
use crate::{Bounds, Span};

/// A triangle of less area, in voxel faces, may be missed by every line. Its centre stands for it.
const SMALL_AREA: f64 = 0.5;
/// The weight of a colour that counts only where a voxel has no better one.
const FAINT: f32 = 1e-4;
/// A face this near to the boundary of two voxels goes to the one behind it.
const TIE: f64 = 0.01;

/// One finished layer.
#[derive(Default)]
pub(super) struct SampledLayer {
    pub spans: Box<[Span]>,
    /// The voxels at the surface, in order, if the mesh has several colours.
    pub skin: Box<[SkinVoxel]>,
    /// Whether any centre is inside the mesh.
    pub has_inside: bool,
}

impl SampledLayer {
    /// Adds voxels that it lacks, in any order. Of several in one place, one counts.
    pub fn add(&mut self, mut voxels: Vec<SkinVoxel>, grid: Bounds, has_colors: bool) {
        voxels.sort_unstable_by_key(|voxel| (voxel.y, voxel.x, voxel.value));
        voxels.dedup_by_key(|voxel| (voxel.y, voxel.x));
        let [x0, y0, _] = grid.origin;
        let span =
            |voxel: &SkinVoxel| Span::voxel(x0 + i32::from(voxel.x), y0 + i32::from(voxel.y));
        let mut spans = Vec::new();
        unite(&self.spans, voxels.iter().map(span), &mut spans);
        self.spans = spans.into();
        if has_colors {
            let mut skin = [&self.skin[..], &voxels].concat();
            skin.sort_by_key(|voxel| (voxel.y, voxel.x));
            skin.dedup_by_key(|voxel| (voxel.y, voxel.x));
            self.skin = skin.into();
        }
    }
}

/// The lists of a worker, which are used again for each slab.
#[derive(Default)]
pub(super) struct Slab {
    /// The layer below the slab, which is the first of `steps` and `insides`.
    below: i32,
    steps: Vec<Vec<Step>>,
    sorter: Sorter<Step>,
    insides: Vec<Rows>,
    walls: ThinWalls,
    marks: Marks,
}

impl Slab {
    pub fn sample(
        &mut self,
        sampler: &Sampler,
        layers: Range<i32>,
        triangles: &[u32],
    ) -> Vec<SampledLayer> {
        self.below = layers.start - 1;
        self.insides.resize_with(layers.len() + 2, Rows::default);
        self.marks.begin(sampler.bounds, layers.clone(), sampler.coloring.is_some());
        let triangles = triangles.iter().map(|&id| id as usize);
        let own = triangles.clone().filter(|&id| sampler.is_own(id));
        match &sampler.rule {
            Rule::Surface => own.for_each(|id| self.visit::<false>(sampler, id, &layers)),
            Rule::Solid(repair) => {
                self.find_insides(sampler, &repair.sides, triangles);
                self.walls.begin(layers.clone());
                own.for_each(|id| self.visit::<true>(sampler, id, &layers));
                self.walls.mark(sampler.bounds, &mut self.marks);
            }
        }
        layers
            .zip(&self.insides[1..])
            .map(|(z, inside)| self.marks.finish(z, &inside.spans))
            .collect()
    }

    fn find_insides(
        &mut self,
        sampler: &Sampler,
        sides: &[i8],
        triangles: impl Iterator<Item = usize>,
    ) {
        let window = sampler.bounds.window();
        let whole = sampler.bounds.range(2);
        let levels =
            self.below.max(whole.start)..whole.end.min(self.below + self.insides.len() as i32);
        self.steps.resize_with(self.insides.len(), Vec::new);
        for id in triangles {
            let side = sides.get(id).map_or(1, |&side| i32::from(side));
            crossings::slice(sampler.triangle(id), levels.clone(), |z, segment| {
                let steps = &mut self.steps[(z - self.below) as usize];
                let change = if segment[1].y < segment[0].y { side } else { -side };
                crossings::cross(segment, window.y0..window.y1, |y, x| {
                    steps.push(Step { x: ceiling(x).max(window.x0).min(window.x1), y, change });
                });
            });
        }
        let size = [0, 1].map(|axis| sampler.bounds.size[axis] as usize);
        for ((z, steps), inside) in (self.below..).zip(&mut self.steps).zip(&mut self.insides) {
            if levels.contains(&z) {
                sampler.caps.subtract(z, window, steps);
            }
            self.sorter.sort(steps, size, |step| {
                [(step.x - window.x0) as usize, (step.y - window.y0) as usize]
            });
            inside.fill(steps, window);
            steps.clear();
        }
    }

    /// Deals with every crossing of one triangle.
    fn visit<const IS_SOLID: bool>(&mut self, sampler: &Sampler, id: usize, layers: &Range<i32>) {
        let triangle @ [a, b, c] = sampler.triangle(id);
        let normal = (b - a).cross(c - a);
        let area = normal.length() / 2.0;
        let facing = normal / (2.0 * area).max(f64::MIN_POSITIVE);
        let shader = sampler.shader(id);
        let is_small = area < SMALL_AREA;
        // A crossing stands for as much of the surface as it faces its line.
        let weights = if is_small { Vec3::ZERO } else { facing.abs().as_vec3() } + FAINT;
        let is_square = facing.abs().max_element() > 1.0 - 1e-9;
        let lean = if is_square { -TIE * facing.element_sum() } else { 0.0 };

        crossings::all(
            triangle,
            layers.clone(),
            #[inline(always)]
            |crossing| {
                let Some(shade) = shader.shade(|| crossing.point()) else { return };
                let paint = Paint { shade, weight: weights[crossing.step.max_position()] };
                let crossing = Crossing { share: crossing.share + lean, ..crossing };
                if !IS_SOLID {
                    self.marks.add(crossing.nearer(), paint);
                } else if !self.paint_inside(&crossing, paint) {
                    self.walls.add(crossing, paint);
                }
            },
        );

        let centre = (a + b + c) / 3.0;
        if is_small
            && sampler.coloring.is_some()
            && let Some(shade) = shader.shade(|| centre)
        {
            let axis = facing.abs().max_position();
            let step = IVec3::AXES[axis];
            let line = IVec3::from(centre.to_array().map(|at| ceiling(at - 0.5))) * (1 - step);
            let crossing = Crossing::new(line, step, centre[axis] + lean);
            let paint = Paint { shade, weight: area as f32 };
            if !(IS_SOLID && self.paint_inside(&crossing, paint)) {
                self.marks.paint_if_there(crossing.nearer(), paint);
            }
        }
    }

    /// Gives the paint to the end that is inside, the nearer one first, and tells whether one is.
    #[inline(always)]
    fn paint_inside(&mut self, crossing: &Crossing, paint: Paint) -> bool {
        /// The surface in the next voxel counts for little beside that in the voxel itself.
        const BORROWED: f32 = 0.01;
        let has_before = self.is_inside(crossing.before);
        let has_after = self.is_inside(crossing.before + crossing.step);
        if !(has_before | has_after) {
            return false;
        }
        // Which end it is cannot be predicted, so it is chosen without a branch.
        let is_after_nearer = crossing.is_past_middle();
        let takes_after = has_after & (is_after_nearer | !has_before);
        let voxel = crossing.before + crossing.step * i32::from(takes_after);
        let share = [BORROWED, 1.0][usize::from(takes_after == is_after_nearer)];
        self.marks.paint(voxel, Paint { weight: paint.weight * share, ..paint });
        true
    }

    #[inline(always)]
    fn is_inside(&self, centre: IVec3) -> bool {
        let layer = self.insides.get((centre.z - self.below) as usize);
        layer.is_some_and(|layer| layer.has(centre.x, centre.y))
    }
}
