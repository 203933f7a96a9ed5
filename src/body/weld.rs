//! Joins vertices that are one, or that a file would make one.

use std::collections::HashMap;

use voxlathe_formats::topology::Sets;

use super::Solid;

impl Solid {
    /// Makes one vertex of those that are in the very same place.
    pub fn weld(&mut self) {
        let mut firsts = HashMap::new();
        let first_there = |(number, vertex): (u32, &glam::DVec3)| {
            *firsts.entry((*vertex + 0.0).to_array().map(f64::to_bits)).or_insert(number)
        };
        let kept: Vec<_> = (0..).zip(&self.vertices).map(first_there).collect();
        self.renumber(|vertex| kept[vertex as usize]);
    }

    /// Joins the ends of edges that single precision might round to one point, which would tear the surface.
    pub fn collapse_short_edges(&mut self) {
        /// A few steps of single precision, as a share of the greatest coordinate.
        const SHORTEST_EDGE: f64 = 1e-6;
        let shortest = SHORTEST_EDGE * self.bounds().farthest_coordinate();
        let mut points = Sets::default();
        points.add(self.vertices.len());
        for [from, to] in self.edges() {
            if self.position(from).abs_diff_eq(self.position(to), shortest) {
                points.join(from, to);
            }
        }
        self.renumber(|vertex| points.root(vertex));
    }

    /// Whether each edge is run as often one way as the other.
    pub fn is_closed(&self) -> bool {
        let sorted = |keep: fn(&[u32; 2]) -> bool| {
            let mut edges: Vec<_> =
                self.edges().filter(keep).map(|[a, b]| (a.min(b), a.max(b))).collect();
            edges.sort_unstable();
            edges
        };
        !self.triangles.is_empty() && sorted(|[a, b]| a < b) == sorted(|[a, b]| a > b)
    }

    fn renumber(&mut self, mut kept: impl FnMut(u32) -> u32) {
        for vertex in self.triangles.as_flattened_mut() {
            *vertex = kept(*vertex);
        }
        self.triangles.retain(|&[a, b, c]| a != b && b != c && c != a);
        self.tidy();
    }
}
