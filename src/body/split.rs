//! Divides triangles along a line on a surface, so that a colour or a slope can change there.

use std::collections::HashMap;

use glam::DVec3;

use super::Solid;

/// The halvings that find a place on an edge.
const HALVINGS: u32 = 10;
/// Refining stops after this many rounds, or once it has added this many vertices.
const MOST_ROUNDS: u32 = 4;
const MOST_ADDED: usize = 250_000;

/// The share of the way along an edge at which `is_before` stops being true.
pub(crate) fn crossing(is_before: impl Fn(f64) -> bool) -> f64 {
    let mut before = 0.0;
    let mut after = 1.0;
    for _ in 0..HALVINGS {
        let middle = f64::midpoint(before, after);
        *if is_before(middle) { &mut before } else { &mut after } = middle;
    }
    f64::midpoint(before, after)
}

impl Solid {
    /// Divides the edges of a closed surface, and the triangles beside them.
    ///
    /// `divide` gets the ends of each edge once, as numbers and as points. It gives a new vertex,
    /// which has the next number, or `None` to leave that edge whole.
    pub fn divide_edges(&mut self, mut divide: impl FnMut([u32; 2], [DVec3; 2]) -> Option<DVec3>) {
        let mut middles = HashMap::new();
        let mut is_touched = vec![false; self.vertices.len()];
        for index in 0..self.triangles.len() {
            let [a, b, c] = self.triangles[index];
            // A closed surface runs each edge once from its lesser end.
            for ends @ [from, to] in [[a, b], [b, c], [c, a]] {
                if from < to
                    && let Some(point) = divide(ends, [self.position(from), self.position(to)])
                {
                    middles.insert(ends, self.add(point));
                    is_touched[from as usize] = true;
                }
            }
        }
        for index in 0..self.triangles.len() {
            let [a, b, c] = self.triangles[index];
            let middle = |from: u32, to: u32| {
                let ends = [from.min(to), from.max(to)];
                is_touched[ends[0] as usize].then(|| middles.get(&ends).copied())?
            };
            self.divide_triangle(index, [middle(a, b), middle(b, c), middle(c, a)]);
        }
    }

    /// `middles` has the new vertex, if any, on the edge from each corner.
    fn divide_triangle(&mut self, index: usize, mut middles: [Option<u32>; 3]) {
        let starts = |&at: &usize| middles[at].is_some() && middles[(at + 2) % 3].is_none();
        let first = (0..3).find(starts).unwrap_or(0);
        let mut corners = self.triangles[index];
        corners.rotate_left(first);
        middles.rotate_left(first);
        let [a, b, c] = corners;
        let length = |from: u32, to: u32| self.position(from).distance_squared(self.position(to));
        let parts: &[[u32; 3]] = match middles {
            [Some(ab), Some(bc), Some(ca)] => {
                &[[ab, bc, ca], [a, ab, ca], [b, bc, ab], [c, ca, bc]]
            }
            // What is left beside the corner b is cut along its shorter diagonal.
            [Some(ab), Some(bc), None] if length(ab, c) < length(a, bc) => {
                &[[ab, b, bc], [ab, bc, c], [a, ab, c]]
            }
            [Some(ab), Some(bc), None] => &[[ab, b, bc], [a, ab, bc], [a, bc, c]],
            [Some(ab), None, _] => &[[a, ab, c], [ab, b, c]],
            [None, ..] => return,
        };
        self.triangles[index] = parts[0];
        self.triangles.extend(&parts[1..]);
    }

    /// Halves the edges longer than `shortest` for which `is_halved` says so, and then their halves.
    /// It gets an edge as in [`divide_edges`](Self::divide_edges).
    pub fn refine(
        &mut self,
        shortest: f64,
        mut is_halved: impl FnMut([u32; 2], [DVec3; 2]) -> bool,
    ) {
        let before = self.vertices.len();
        // An edge between two older vertices has been asked about.
        let mut first_new = 0;
        for _ in 0..MOST_ROUNDS {
            let count = self.vertices.len();
            if count == first_new || count - before > MOST_ADDED {
                break;
            }
            self.divide_edges(|ends, points @ [a, b]| {
                let is_new = ends[1] as usize >= first_new;
                (is_new && a.distance(b) > shortest && is_halved(ends, points))
                    .then(|| a.midpoint(b))
            });
            first_new = count;
        }
    }

    /// Divides the triangles at a height. Vertices within `snap` of it are moved there.
    pub fn split_at_height(&mut self, z: f64, snap: f64) {
        for vertex in self.vertices.iter_mut().filter(|vertex| (vertex.z - z).abs() < snap) {
            vertex.z = z;
        }
        self.divide_edges(|_, [a, b]| {
            ((a.z - z) * (b.z - z) < 0.0).then(|| a.lerp(b, (z - a.z) / (b.z - a.z)).with_z(z))
        });
    }
}
