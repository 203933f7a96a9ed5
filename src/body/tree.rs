//! Triangles in a tree of boxes, to be cut by planes, met by rays and measured from points.
//!
//! They need not be closed, face one way or keep clear of each other.

use std::sync::OnceLock;

use glam::{DMat3, DVec2, DVec3};

use super::{Body, Box3, slanted::SlantedBox};

pub(crate) type Triangle = [DVec3; 3];
/// Where a plane cuts a triangle.
pub(crate) type Segment = [DVec2; 2];

/// A box with no more triangles than this is not divided.
const LEAF: usize = 8;

/// A bounding volume hierarchy: a search visits only the boxes that can hold its answer.
pub(crate) struct BoxTree {
    triangles: Vec<Triangle>,
    /// Box `n` holds the boxes `2n` and `2n + 1`, each with half of its triangles. The root is 1.
    boxes: Vec<Box3>,
    /// A tighter box beside some of those. Only rays need them.
    slanted: OnceLock<Vec<Option<Box<SlantedBox>>>>,
}

/// A box of the tree, and its triangles.
#[derive(Clone, Copy)]
struct Node<'a> {
    number: usize,
    triangles: &'a [Triangle],
}

impl Node<'_> {
    fn halves(self) -> Option<[Self; 2]> {
        let (first, second) = self.triangles.split_at(self.triangles.len() / 2);
        (self.triangles.len() > LEAF).then_some([
            Self { number: 2 * self.number, triangles: first },
            Self { number: 2 * self.number + 1, triangles: second },
        ])
    }

    /// Visits the triangles in the boxes that are wanted, by their numbers.
    fn visit(self, is_wanted: &impl Fn(usize) -> bool, visit: &mut impl FnMut(Triangle)) {
        if !is_wanted(self.number) {
            return;
        }
        match self.halves() {
            Some(halves) => halves.into_iter().for_each(|half| half.visit(is_wanted, visit)),
            None => self.triangles.iter().copied().for_each(visit),
        }
    }
}

/// Where a ray passes through a triangle.
#[derive(Clone, Copy)]
pub(crate) struct Crossing {
    /// How many times the ray's step it is from the start.
    pub steps: f64,
    /// The normal there, of length 1.
    pub outwards: DVec3,
}

impl Body {
    /// The corners of each of its triangles.
    pub(crate) fn triangles(&self) -> impl Iterator<Item = Triangle> {
        let solid = self.surface();
        solid.triangles.iter().map(|&triangle| solid.corners(triangle))
    }
}

impl BoxTree {
    pub fn of(body: &Body) -> Self {
        Self::new(body.triangles().collect())
    }

    pub fn new(mut triangles: Vec<Triangle>) -> Self {
        let leaves = triangles.len().div_ceil(LEAF).next_power_of_two();
        let mut boxes = vec![Box3::default(); 2 * leaves];
        sort_into_boxes(&mut triangles, 1, &mut boxes);
        Self { triangles, boxes, slanted: OnceLock::new() }
    }

    pub fn triangles(&self) -> &[Triangle] {
        &self.triangles
    }

    pub fn bounds(&self) -> Box3 {
        self.boxes[1]
    }

    fn root(&self) -> Node<'_> {
        Node { number: 1, triangles: &self.triangles }
    }

    /// The section at `level` along the third of some axes, measured along the other two.
    pub fn cut(&self, axes: DMat3, level: f64) -> Vec<Segment> {
        let normal = axes.z_axis;
        let flat = |point: DVec3| DVec2::new(point.dot(axes.x_axis), point.dot(axes.y_axis));
        let mut segments = Vec::new();
        let mut pending = vec![self.root()];
        while let Some(node) = pending.pop() {
            let bounds = self.boxes[node.number];
            if farthest(bounds, normal) < level || farthest(bounds, -normal) < -level {
                continue;
            }
            match node.halves() {
                Some(halves) => pending.extend(halves),
                None => {
                    let cuts = node.triangles.iter().filter_map(|&at| crossing(at, normal, level));
                    segments.extend(cuts.map(|ends| ends.map(flat)));
                }
            }
        }
        segments
    }

    /// The level section at a height.
    pub fn section(&self, z: f64) -> Vec<Segment> {
        self.cut(DMat3::IDENTITY, z)
    }

    /// The distance from a point. The search ends at the first triangle that is `near_enough`.
    pub fn distance(&self, point: DVec3, near_enough: f64) -> f64 {
        let to_box = |bounds: Box3| point.distance_squared(point.clamp(bounds.min, bounds.max));
        let to_triangle = |triangle: Triangle| distance_squared(point, triangle);
        self.least(to_box, to_triangle, near_enough * near_enough).sqrt()
    }

    /// How far it reaches along a unit vector.
    pub fn reach(&self, direction: DVec3) -> f64 {
        let of_triangle =
            |[a, b, c]: Triangle| -a.dot(direction).max(b.dot(direction)).max(c.dot(direction));
        -self.least(|bounds| -farthest(bounds, direction), of_triangle, f64::NEG_INFINITY)
    }

    /// The triangles that a ray meets within `reach` steps, the nearest first.
    pub fn crossings(&self, start: DVec3, step: DVec3, reach: f64) -> Vec<Crossing> {
        let slanted = self.slanted.get_or_init(|| self.slanted_boxes());
        let is_met = |number: usize| {
            meets_ray(self.boxes[number], start, step, reach)
                && slanted[number].as_deref().is_none_or(|&SlantedBox { turn, bounds }| {
                    meets_ray(bounds, turn * start, turn * step, reach)
                })
        };
        let mut found = Vec::new();
        self.root().visit(&is_met, &mut |triangle| {
            found.extend(ray_crossing(start, step, triangle).filter(|at| at.steps < reach));
        });
        found.sort_unstable_by(|a, b| a.steps.total_cmp(&b.steps));
        found
    }

    /// Visits each triangle whose box meets this one.
    pub fn for_each_near(&self, bounds: Box3, mut visit: impl FnMut(Triangle)) {
        self.root().visit(&|number| self.boxes[number].meets(bounds), &mut |triangle| {
            if Box3::around(triangle).meets(bounds) {
                visit(triangle);
            }
        });
    }

    fn slanted_boxes(&self) -> Vec<Option<Box<SlantedBox>>> {
        let mut slanted: Vec<_> = self.boxes.iter().map(|_| None).collect();
        let mut pending = vec![self.root()];
        while let Some(node) = pending.pop() {
            let upright = self.boxes[node.number];
            slanted[node.number] = SlantedBox::around(node.triangles, upright).map(Box::new);
            pending.extend(node.halves().into_iter().flatten());
        }
        slanted
    }

    /// The least value of any triangle. That of a box is no greater than those of its triangles.
    fn least(
        &self,
        of_box: impl Fn(Box3) -> f64,
        of_triangle: impl Fn(Triangle) -> f64,
        low_enough: f64,
    ) -> f64 {
        let mut least = f64::INFINITY;
        let mut pending = Vec::with_capacity(32);
        pending.push((f64::NEG_INFINITY, self.root()));
        while let Some((bound, node)) = pending.pop() {
            if least <= low_enough {
                break;
            }
            if bound >= least {
                continue;
            }
            match node.halves() {
                Some(halves) => {
                    let [a, b] = halves.map(|half| (of_box(self.boxes[half.number]), half));
                    pending.extend(if a.0 < b.0 { [b, a] } else { [a, b] });
                }
                None => least = node.triangles.iter().fold(least, |a, &b| a.min(of_triangle(b))),
            }
        }
        least
    }
}

fn sort_into_boxes(triangles: &mut [Triangle], number: usize, boxes: &mut [Box3]) {
    /// About this many triangles decide across which axis a box is divided.
    const SAMPLES: usize = 16;
    if triangles.len() <= LEAF {
        boxes[number] = Box3::around(triangles.as_flattened().iter().copied());
        return;
    }
    let samples = triangles.iter().step_by(triangles.len().div_ceil(SAMPLES));
    let axis = Box3::around(samples.map(|&[a, b, c]| a + b + c)).size().max_position();
    let place = |[a, b, c]: &Triangle| a[axis] + b[axis] + c[axis];
    let middle = triangles.len() / 2;
    triangles.select_nth_unstable_by(middle, |a, b| place(a).total_cmp(&place(b)));
    let (first, second) = triangles.split_at_mut(middle);
    sort_into_boxes(first, 2 * number, boxes);
    sort_into_boxes(second, 2 * number + 1, boxes);
    boxes[number] = boxes[2 * number].union(boxes[2 * number + 1]);
}

/// How far a box reaches along a direction.
fn farthest(bounds: Box3, direction: DVec3) -> f64 {
    (bounds.min * direction).max(bounds.max * direction).element_sum()
}

/// Whether a ray is in a box within `reach` steps.
#[inline]
fn meets_ray(bounds: Box3, start: DVec3, step: DVec3, reach: f64) -> bool {
    /// Rounding must not lose a triangle that lies in a face of its box.
    const SLACK: f64 = 1.0 + 1e-9;
    // A step of exactly 0 along an axis would give 0 / 0 on a face of the box.
    let step = step + f64::MIN_POSITIVE;
    let [to_min, to_max] = [bounds.min, bounds.max].map(|corner| (corner - start) / step);
    let enters = to_min.min(to_max).max_element().max(0.0) / SLACK;
    let leaves = to_min.max(to_max).min_element().min(reach);
    enters <= leaves
}

/// Where a ray passes through a triangle, from either side.
fn ray_crossing(start: DVec3, step: DVec3, corners: Triangle) -> Option<Crossing> {
    let [a, b, c] = corners.map(|corner| corner - start);
    // Two triangles get opposite signs for their common edge, so no ray slips between them.
    let [ab, bc, ca] = [(a, b), (b, c), (c, a)].map(|(from, to)| from.cross(to).dot(step) >= 0.0);
    if ab != bc || bc != ca {
        return None;
    }
    let normal = (b - a).cross(c - a);
    let steps = normal.dot(a) / normal.dot(step);
    (steps > 0.0).then(|| Crossing { steps, outwards: normal.normalize() })
}

/// Where a plane cuts a triangle. A corner on the plane counts as under it.
fn crossing(corners: Triangle, normal: DVec3, level: f64) -> Option<[DVec3; 2]> {
    let heights = corners.map(|corner| corner.dot(normal) - level);
    // Always from the lower end, so that the two triangles of an edge get the very same point.
    let cut = |low: usize, high: usize| {
        let share = heights[low] / (heights[low] - heights[high]);
        corners[low] + (corners[high] - corners[low]) * share
    };
    let (mut from, mut to) = (None, None);
    for (a, b) in [(0, 1), (1, 2), (2, 0)] {
        match (heights[a] <= 0.0, heights[b] <= 0.0) {
            (true, false) => to = Some(cut(a, b)),
            (false, true) => from = Some(cut(b, a)),
            _ => {}
        }
    }
    Some([from?, to?])
}

fn distance_squared(point: DVec3, [a, b, c]: Triangle) -> f64 {
    let normal = (b - a).cross(c - a);
    let edges = [[a, b], [b, c], [c, a]];
    if edges.iter().all(|&[from, to]| (to - from).cross(point - from).dot(normal) > 0.0) {
        return (point - a).dot(normal).powi(2) / normal.length_squared();
    }
    let to_edge = |[from, to]: [DVec3; 2]| {
        let share = (point - from).dot(to - from) / (to - from).length_squared().max(1e-30);
        point.distance_squared(from.lerp(to, share.clamp(0.0, 1.0)))
    };
    edges.into_iter().map(to_edge).fold(f64::INFINITY, f64::min)
}

#[cfg(test)]
mod tests {
    use super::{super::solid::tests::cuboid, *};

    #[test]
    fn a_box_is_cut_and_measured() {
        let surface = BoxTree::of(&cuboid([0.0; 3], [2.0, 3.0, 9.0]));
        let around: f64 = surface.section(4.0).iter().map(|[a, b]| a.distance(*b)).sum();
        assert!((around - 10.0).abs() < 1e-9);
        assert!((surface.distance(DVec3::new(5.0, 7.0, 1.0), 0.0) - 5.0).abs() < 1e-9);
        assert!((surface.distance(DVec3::new(0.5, 1.2, 4.0), 0.0) - 0.5).abs() < 1e-9);
        assert!((surface.reach(DVec3::new(0.6, 0.0, 0.8)) - 8.4).abs() < 1e-9);
    }

    #[test]
    fn a_ray_meets_the_faces_within_its_reach_in_order() {
        let in_a_row = [0.0, 4.0, 8.0, 12.0].map(|x| cuboid([x, 0.0, 0.0], [x + 1.0, 1.0, 1.0]));
        let tree = BoxTree::new(in_a_row.iter().flat_map(Body::triangles).collect());
        let start = DVec3::new(10.0, 0.3, 0.6);
        let met = |step: DVec3, reach: f64| {
            let crossings = tree.crossings(start, step, reach);
            crossings.iter().map(|at| (at.steps, at.outwards.x)).collect::<Vec<_>>()
        };
        assert_eq!(met(-2.0 * DVec3::X, 2.7), [(0.5, 1.0), (1.0, -1.0), (2.5, 1.0)]);
        assert_eq!(met(DVec3::Y, f64::INFINITY), []);
    }
}
