//! Finds whether a surface touches itself, and whether it can be untangled in a few seconds.

use glam::DVec3;

use super::{Boxes, fits_in_memory};

/// The most triangles that are untangled.
const MAX_TRIANGLES: usize = 300_000;
/// The search ends after so many pairs of triangles whose boxes meet, and more for each triangle.
const MAX_NEAR_PAIRS: usize = 5_000_000;
const NEAR_PAIRS_PER_TRIANGLE: usize = 20;
/// A triangle that touches `n` others is cut along `n` lines, which can cross in `n²` points.
const MAX_POINTS: usize = 500_000;
/// A line takes as long as this many points.
const POINTS_PER_LINE: usize = 10;
/// Exact fractions take this many times the memory of a join.
const MEMORY_FACTOR: usize = 4;

pub(super) type Triangle = [DVec3; 3];

/// The places where triangles that are no neighbours touch or cross.
pub(super) struct Contacts {
    pub are_found: bool,
    pub can_be_untangled: bool,
}

impl Contacts {
    pub fn of(vertices: &[DVec3], triangles: &[[u32; 3]]) -> Self {
        let corners = |id: usize| triangles[id].map(|vertex| vertices[vertex as usize]);
        let boxes = Boxes::new(triangles.len(), &corners);
        let most_pairs = MAX_NEAR_PAIRS + NEAR_PAIRS_PER_TRIANGLE * triangles.len();
        let mut near_pairs = 0;
        let mut points = 0usize;
        let is_whole_search = (0..triangles.len()).map(corners).all(|one| {
            let mut lines = 0;
            boxes.for_each_near(one, &mut |id| {
                let other = corners(id);
                let is_neighbour = one.iter().any(|corner| other.contains(corner));
                near_pairs += 1;
                lines += usize::from(!is_neighbour && touch(one, other));
            });
            points = points.saturating_add(lines.saturating_mul(lines + POINTS_PER_LINE));
            near_pairs <= most_pairs && points <= MAX_POINTS
        });
        let can_be_untangled = is_whole_search && has_room_to_untangle(triangles.len());
        Self { are_found: points > 0, can_be_untangled }
    }
}

/// Whether so many triangles are within the limit and the memory.
pub(super) fn has_room_to_untangle(triangles: usize) -> bool {
    triangles <= MAX_TRIANGLES && fits_in_memory(MEMORY_FACTOR * triangles)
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
