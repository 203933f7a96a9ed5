//! Finds where a ray leaves a solid, in time that follows the logarithm of its triangles.

use std::ops::Range;

use glam::{DVec3, Vec3};

use super::{Box3, Solid};

/// This many triangles are tried one by one.
const LEAF_TRIANGLES: usize = 8;

/// Boxes within boxes. Node n has half of its triangles in each of the nodes 2n + 1 and 2n + 2.
pub(super) struct Tree<'a> {
    surface: &'a Solid,
    /// In an order in which those of each node lie together.
    triangles: Vec<Entry>,
    boxes: Vec<Box3>,
}

#[derive(Clone, Copy)]
struct Entry {
    centre: Vec3,
    triangle: u32,
}

/// Where a ray leaves the solid.
#[derive(Clone, Copy)]
pub(super) struct Exit {
    /// How many times the ray's step it is from the start.
    pub steps: f64,
    /// The normal there, of length 1.
    pub outwards: DVec3,
}

struct Ray {
    start: DVec3,
    step: DVec3,
    /// No exit beyond this many steps is wanted.
    reach: f64,
    nearest: Option<Exit>,
}

impl<'a> Tree<'a> {
    pub fn new(surface: &'a Solid) -> Self {
        let entry = |(triangle, &corners)| {
            let centre = surface.corners(corners).into_iter().sum::<DVec3>() / 3.0;
            Entry { centre: centre.as_vec3(), triangle }
        };
        let triangles: Vec<_> = (0..).zip(&surface.triangles).map(entry).collect();
        let leaves = triangles.len().div_ceil(LEAF_TRIANGLES).next_power_of_two();
        let mut tree = Self { surface, triangles, boxes: vec![Box3::default(); 2 * leaves] };
        tree.build(0, 0..surface.triangles.len());
        tree
    }

    fn build(&mut self, node: usize, range: Range<usize>) -> Box3 {
        self.boxes[node] = match halves(&range) {
            None => Box3::around(range.flat_map(|index| self.corners(index))),
            Some([low, high]) => {
                let entries = &mut self.triangles[range];
                let extent = Box3::around(entries.iter().map(|entry| entry.centre.as_dvec3()));
                let axis = extent.size().max_position();
                entries.select_nth_unstable_by(low.len(), |a, b| {
                    a.centre[axis].total_cmp(&b.centre[axis])
                });
                self.build(2 * node + 1, low).union(self.build(2 * node + 2, high))
            }
        };
        self.boxes[node]
    }

    fn corners(&self, index: usize) -> [DVec3; 3] {
        self.surface.corners(self.surface.triangles[self.triangles[index].triangle as usize])
    }

    /// The first triangle that a ray meets from behind, within `reach` steps.
    pub fn exit(&self, start: DVec3, step: DVec3, reach: f64) -> Option<Exit> {
        let mut ray = Ray { start, step, reach, nearest: None };
        self.search(0, 0..self.triangles.len(), &mut ray);
        ray.nearest
    }

    fn search(&self, node: usize, range: Range<usize>, ray: &mut Ray) {
        if !ray.meets(self.boxes[node]) {
            return;
        }
        match halves(&range) {
            None => range.for_each(|index| ray.try_triangle(self.corners(index))),
            Some([low, high]) => {
                self.search(2 * node + 1, low, ray);
                self.search(2 * node + 2, high, ray);
            }
        }
    }
}

/// The triangles of a node's two children, unless it is a leaf.
fn halves(range: &Range<usize>) -> Option<[Range<usize>; 2]> {
    let middle = range.start.midpoint(range.end);
    (range.len() > LEAF_TRIANGLES).then_some([range.start..middle, middle..range.end])
}

impl Ray {
    fn meets(&self, bounds: Box3) -> bool {
        // A step of exactly 0 along an axis would give 0 / 0 on a face of the box.
        let step = self.step + f64::MIN_POSITIVE;
        let [to_min, to_max] = [bounds.min, bounds.max].map(|corner| (corner - self.start) / step);
        let enters = to_min.min(to_max).max_element().max(0.0);
        let leaves = to_min.max(to_max).min_element().min(self.reach);
        enters <= leaves * (1.0 + 1e-9)
    }

    fn try_triangle(&mut self, corners: [DVec3; 3]) {
        let [a, b, c] = corners.map(|corner| corner - self.start);
        let normal = (b - a).cross(c - a);
        let is_through =
            [(a, b), (b, c), (c, a)].iter().all(|(from, to)| from.cross(*to).dot(self.step) >= 0.0);
        let steps = normal.dot(a) / normal.dot(self.step);
        if is_through && 0.0 < steps && steps < self.reach {
            self.reach = steps;
            self.nearest = Some(Exit { steps, outwards: normal.normalize() });
        }
    }
}
