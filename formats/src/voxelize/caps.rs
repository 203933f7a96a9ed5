//! The caps over the holes of a mesh, in a tree of balls, and their winding number at a point.
//!
//! Far caps are summed as dipoles, after Barill and others (2018).

use std::f64::consts::PI;

use glam::DVec3;

use super::crossings::{Segment, Triangle, slice};
use crate::mesh::winding;

/// From how many of its radii away a ball counts as a dipole.
#[derive(Clone, Copy)]
pub(super) struct Far(f64);

impl Far {
    /// Good to about a hundredth.
    pub const EXACT: Self = Self(3.0);
    /// Good to a few hundredths, and several times as quick among many caps.
    pub const ROUGH: Self = Self(1.5);
    /// Enough to tell a leaf from a piece of a surface, and quicker again in a dense crown.
    pub const COARSE: Self = Self(1.1);
}

/// Some triangles, as they look from afar.
#[derive(Clone, Copy, Default)]
pub(super) struct Ball {
    pub centre: DVec3,
    radius: f64,
    /// The sum of the triangles' normals, each as long as its triangle's area.
    dipole: DVec3,
    pub area: f64,
}

impl Ball {
    fn of_edge(from: DVec3, to: DVec3) -> Self {
        Self { centre: from.midpoint(to), radius: from.distance(to) / 2.0, ..Self::default() }
    }

    /// Around two balls, and a triangle whose corners are in them.
    fn around([one, other]: [Self; 2], triangle: Option<Triangle>) -> Self {
        let [a, b, c] = triangle.unwrap_or_default();
        let normal = (b - a).cross(c - a) / 2.0;
        let area = one.area + other.area + normal.length();
        let moment =
            one.centre * one.area + other.centre * other.area + (a + b + c) / 3.0 * normal.length();
        let centre = if area > 1e-9 { moment / area } else { one.centre.midpoint(other.centre) };
        let reach = |half: Self| half.centre.distance(centre) + half.radius;
        let radius = reach(one).max(reach(other));
        Self { centre, radius, dipole: one.dipole + other.dipole + normal, area }
    }
}

/// A ball of the tree. Those within it follow it directly.
#[derive(Clone, Copy, Default)]
struct Node {
    centre: DVec3,
    radius: f64,
    dipole: DVec3,
    /// The number of the first node that is not within it.
    next: u32,
    /// The number of its own triangle, or one past any.
    triangle: u32,
}

const NO_TRIANGLE: u32 = u32::MAX;

/// Some caps. Each is divided as [`cap`](crate::mesh::cap) divides it.
#[derive(Default)]
pub(super) struct CapTree {
    nodes: Vec<Node>,
    triangles: Vec<Triangle>,
}

impl CapTree {
    /// Sorts the caps so that those near each other follow each other. `place` gives the middle
    /// of a cap, and its rim.
    pub fn of<Cap>(caps: &mut [Cap], place: &impl Fn(&Cap) -> (DVec3, &[DVec3])) -> Self {
        let mut tree = Self::default();
        if !caps.is_empty() {
            tree.add_caps(caps, place);
        }
        tree
    }

    /// Makes it the tree of one cap, and gives the ball around that.
    pub fn set_to(&mut self, rim: &[DVec3]) -> Ball {
        self.nodes.clear();
        self.triangles.clear();
        self.add_cap(rim)
    }

    fn add_caps<Cap>(
        &mut self,
        caps: &mut [Cap],
        place: &impl Fn(&Cap) -> (DVec3, &[DVec3]),
    ) -> Ball {
        if let [only] = caps {
            return self.add_cap(place(only).1);
        }
        let centres = caps.iter().map(|cap| place(cap).0);
        let widen = |[min, max]: [DVec3; 2], at: DVec3| [min.min(at), max.max(at)];
        let [min, max] = centres.fold([DVec3::INFINITY, DVec3::NEG_INFINITY], widen);
        let axis = (max - min).max_position();
        let half = caps.len() / 2;
        caps.select_nth_unstable_by(half, |a, b| place(a).0[axis].total_cmp(&place(b).0[axis]));
        let (first, second) = caps.split_at_mut(half);
        self.add_node(None, |tree| [tree.add_caps(first, place), tree.add_caps(second, place)])
    }

    fn add_cap(&mut self, rim: &[DVec3]) -> Ball {
        let closing_edge = Ball::of_edge(rim[rim.len() - 1], rim[0]);
        self.add_node(None, |tree| [tree.add_stretch(rim), closing_edge])
    }

    /// The part of a cap over a stretch of its rim.
    fn add_stretch(&mut self, points: &[DVec3]) -> Ball {
        if let [from, to] = *points {
            return Ball::of_edge(from, to);
        }
        let last = points.len() - 1;
        let middle = last / 2;
        self.add_node(Some([points[last], points[middle], points[0]]), |tree| {
            [tree.add_stretch(&points[..=middle]), tree.add_stretch(&points[middle..])]
        })
    }

    fn add_node(
        &mut self,
        triangle: Option<Triangle>,
        add_halves: impl FnOnce(&mut Self) -> [Ball; 2],
    ) -> Ball {
        let number = self.nodes.len();
        let own_triangle = triangle.map_or(NO_TRIANGLE, |_| self.triangles.len() as u32);
        self.nodes.push(Node::default());
        self.triangles.extend(triangle);
        let ball @ Ball { centre, radius, dipole, .. } = Ball::around(add_halves(self), triangle);
        let next = self.nodes.len() as u32;
        self.nodes[number] = Node { centre, radius, dipole, next, triangle: own_triangle };
        ball
    }

    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// The triangles of the nodes that `enters` accepts. It is not shown those within any other.
    #[inline(always)]
    fn walk(&self, mut enters: impl FnMut(&Node) -> bool) -> impl Iterator<Item = Triangle> {
        let mut number = 0;
        std::iter::from_fn(move || {
            loop {
                let node = self.nodes.get(number)?;
                if !enters(node) {
                    number = node.next as usize;
                    continue;
                }
                number += 1;
                if let Some(&triangle) = self.triangles.get(node.triangle as usize) {
                    return Some(triangle);
                }
            }
        })
    }

    pub fn winding(&self, point: DVec3, Far(radii): Far) -> f64 {
        let mut of_dipoles = 0.0;
        let near = self.walk(|node| {
            let offset = node.centre - point;
            let squared = offset.length_squared();
            let is_far = squared > (radii * node.radius).powi(2);
            if is_far {
                of_dipoles += node.dipole.dot(offset) / (squared * squared.sqrt());
            }
            !is_far
        });
        let of_triangles: f64 = near.map(|triangle| winding(triangle, point)).sum();
        of_triangles + of_dipoles / (4.0 * PI)
    }

    /// Whether an edge of a triangle comes within `reach` of a point.
    pub fn has_edge_near(&self, point: DVec3, reach: f64) -> bool {
        let is_near = |[from, to]: [DVec3; 2]| {
            let share = (point - from).dot(to - from) / from.distance_squared(to);
            point.distance(from.lerp(to, share.clamp(0.0, 1.0))) < reach
        };
        let near = self.walk(|node| node.centre.distance(point) < node.radius + reach);
        near.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]).any(is_near)
    }

    /// The segments in which layer `z` cuts the caps.
    pub fn cut(&self, z: i32) -> Vec<Segment> {
        let mut segments = Vec::new();
        for triangle in self.walk(|node| (node.centre.z - f64::from(z)).abs() <= node.radius) {
            slice(triangle, z..z + 1, |_, segment| segments.push(segment));
        }
        segments
    }
}
