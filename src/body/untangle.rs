//! Finds the outside of a surface that passes through itself.

use glam::DVec3;
use voxlathe_formats::boolean::{self, Operand};

use super::{Body, Box3, BoxTree, Solid, Triangle};

/// With these three limits, it takes a few seconds at most.
const MAX_TRIANGLES: usize = 300_000;
/// The pairs of triangles whose boxes meet.
const MAX_NEAR_PAIRS: usize = 10_000_000;
/// A triangle that touches `n` others is cut along `n` lines, which can cross in `n²` points.
const MAX_POINTS: usize = 500_000;
/// A line takes as long as this many points.
const POINTS_PER_LINE: usize = 10;
/// Exact fractions take this many times the memory of a join.
const MEMORY_FACTOR: usize = 4;

impl Solid {
    /// All that it winds around, or `None` if that would take too long or fails.
    pub(super) fn untangled(&self) -> Option<Body> {
        let count = self.triangles.len();
        if count > MAX_TRIANGLES || !boolean::fits_in_memory(MEMORY_FACTOR * count) {
            return None;
        }
        let corners = self.triangles.iter().map(|&triangle| self.corners(triangle));
        if is_too_tangled(&BoxTree::new(corners.collect())) {
            return None;
        }
        Body::from_operand(Operand::untangled(&self.vertices, &self.triangles)).checked().ok()
    }
}

fn is_too_tangled(tree: &BoxTree) -> bool {
    let mut near_pairs = 0;
    let mut points = 0usize;
    tree.triangles().iter().any(|&one| {
        let mut lines = 0;
        tree.for_each_near(Box3::around(one), |other| {
            let is_neighbour = one.iter().any(|corner| other.contains(corner));
            near_pairs += 1;
            lines += usize::from(!is_neighbour && touch(one, other));
        });
        points = points.saturating_add(lines.saturating_mul(lines + POINTS_PER_LINE));
        near_pairs > MAX_NEAR_PAIRS || points > MAX_POINTS
    })
}

/// Whether two triangles have a point in common: no direction has a gap between them.
fn touch(one: Triangle, other: Triangle) -> bool {
    let has_gap = |direction: DVec3| {
        let [a, b] = [one, other].map(|corners| DVec3::from(corners.map(|at| at.dot(direction))));
        a.max_element() < b.min_element() || b.max_element() < a.min_element()
    };
    // Only the directions square to two of these need to be tried.
    let edges_and_normal = |[a, b, c]: Triangle| [b - a, c - b, a - c, (b - a).cross(c - a)];
    let [own, others] = [one, other].map(edges_and_normal);
    let all = [own, others];
    let all = all.as_flattened();
    let mut pairs = (0..all.len()).flat_map(|a| (0..a).map(move |b| all[a].cross(all[b])));
    !(has_gap(own[3]) || has_gap(others[3]) || pairs.any(has_gap))
}
