//! Cuts a solid along planes, and closes the cuts with flat faces.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::{Solid, Vector, triangulate};

/// A vertex this near to a plane is moved onto it, so that a cut makes no needle.
const SNAP: f32 = 1.0 / 256.0;
const X: usize = 0;
const Y: usize = 1;
const Z: usize = 2;

/// One of the two sides of a plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    /// That of the lesser coordinates.
    Below,
    Above,
}

impl Solid {
    /// Divides every triangle that crosses the plane where coordinate `axis` is `at`. The shape stays.
    pub fn split(&mut self, axis: usize, at: f64) {
        let at = at as f32;
        for vertex in self.vertices.iter_mut().filter(|vertex| (vertex[axis] - at).abs() < SNAP) {
            vertex[axis] = at;
        }
        let mut crossings = HashMap::new();
        for index in 0..self.triangles.len() {
            let [a, b, c] = self.triangles[index];
            let offset = |vertex: u32| self.vertices[vertex as usize][axis] - at;
            let edges = [[a, b], [b, c], [c, a]];
            let crosses = edges.map(|[from, to]| offset(from) * offset(to) < 0.0);
            let Some(first_crossing) = crosses.iter().position(|&crosses| crosses) else {
                continue;
            };
            // The corners and the crossings, in order from a crossing.
            let mut ring = Vec::with_capacity(5);
            for step in 0..3 {
                let edge = (first_crossing + step) % 3;
                let [from, to] = edges[edge];
                if crosses[edge] {
                    let ends = [from.min(to), from.max(to)];
                    ring.push(*crossings.entry(ends).or_insert_with(|| self.cross(ends, axis, at)));
                }
                ring.push(to);
            }
            // A fan from a crossing has an edge along the plane, and no triangle that is a line.
            self.triangles[index] = [ring[0], ring[1], ring[2]];
            self.triangles.extend(ring[2..].windows(2).map(|pair| [ring[0], pair[0], pair[1]]));
        }
    }

    /// Adds the vertex where an edge meets a plane.
    fn cross(&mut self, edge: [u32; 2], axis: usize, at: f32) -> u32 {
        let [a, b] = edge.map(|vertex| self.position(vertex));
        let share = (f64::from(at) - a[axis]) / (b[axis] - a[axis]);
        let mut point = [X, Y, Z].map(|i| a[i] + share * (b[i] - a[i]));
        point[axis] = at.into();
        self.add(point)
    }

    /// The part on one side of a plane, or `None` if the solid touches itself in that plane.
    pub fn keep(mut self, side: Side, axis: usize, at: f64) -> Option<Self> {
        self.split(axis, at);
        let at = f64::from(at as f32);
        self.discard(|point| (point[axis] < at) != (side == Side::Below));
        let edges = self.open_edges(|point| point[axis] == at);
        let u = (axis + 1) % 3;
        let v = (axis + 2) % 3;
        self.close(&edges, if side == Side::Below { [u, v] } else { [v, u] })?;
        self.tidy();
        Some(self)
    }

    /// The solid less the quarter x > 0, y < 0, or `None` if it touches itself in a cut face.
    pub fn without_quarter(mut self) -> Option<Self> {
        self.split(X, 0.0);
        self.split(Y, 0.0);
        self.discard(|point| point[X] > 0.0 && point[Y] < 0.0);
        let mut front = self.open_edges(|point| point[Y] == 0.0 && point[X] >= 0.0);
        // The two faces meet along the axis, wherever that is inside the solid.
        let mut on_axis = front.concat();
        on_axis.retain(|&vertex| self.position(vertex)[X] == 0.0);
        on_axis.sort_by(|&a, &b| self.position(b)[Z].total_cmp(&self.position(a)[Z]));
        front.extend(on_axis.as_chunks::<2>().0);
        self.close(&front, [X, Z])?;
        let side = self.open_edges(|point| point[X] == 0.0 && point[Y] <= 0.0);
        self.close(&side, [Y, Z])?;
        self.tidy();
        Some(self)
    }

    /// Removes the triangles that have an unwanted point just behind their middle.
    fn discard(&mut self, is_unwanted: impl Fn(Vector) -> bool) {
        /// Only a triangle that lies in a plane is so near to it.
        const BEHIND: f64 = 1e-7;
        let mut triangles = std::mem::take(&mut self.triangles);
        triangles.retain(|&triangle| {
            let [a, b, c] = triangle.map(|vertex| self.position(vertex));
            let normal = self.normal(triangle);
            let behind = |i: usize| (a[i] + b[i] + c[i]) / 3.0 - BEHIND * normal[i].signum();
            !is_unwanted([X, Y, Z].map(behind))
        });
        self.triangles = triangles;
    }

    /// The edges in a plane that have a triangle on one side only, as the missing one would run them.
    fn open_edges(&self, in_plane: impl Fn(Vector) -> bool) -> Vec<[u32; 2]> {
        let edges = self.triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let is_flat = |edge: &[u32; 2]| edge.iter().all(|&vertex| in_plane(self.position(vertex)));
        let flat: BTreeSet<_> = edges.filter(is_flat).collect();
        flat.iter().map(|&[a, b]| [b, a]).filter(|edge| !flat.contains(edge)).collect()
    }

    /// Fills loops of edges that run counter-clockwise in the plane of two axes.
    fn close(&mut self, edges: &[[u32; 2]], axes: [usize; 2]) -> Option<()> {
        let vertices: Vec<_> = edges.iter().map(|&[from, _]| from).collect();
        let places: BTreeMap<_, _> = vertices.iter().copied().zip(0..).collect();
        let points: Vec<_> =
            vertices.iter().map(|&vertex| axes.map(|axis| self.position(vertex)[axis])).collect();
        let loops = edges.iter().map(|[from, to]| Some([*places.get(from)?, *places.get(to)?]));
        let faces = triangulate(&points, &loops.collect::<Option<Vec<_>>>()?)?;
        self.triangles.extend(faces.into_iter().map(|face| face.map(|place| vertices[place])));
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::{
        super::tests::{closed_volume, cuboid},
        *,
    };

    #[test]
    fn cuts_are_closed_and_leave_the_volume_that_they_should() {
        let solid = cuboid([-2.0, -3.0, 0.0], [4.0, 1.0, 5.0]);
        let volume = |solid: Option<Solid>| (closed_volume(&solid.unwrap()) * 1e4).round() / 1e4;
        assert_eq!(volume(solid.clone().keep(Side::Below, Z, 1.5)), 6.0 * 4.0 * 1.5);
        assert_eq!(volume(solid.clone().keep(Side::Above, X, 1.0)), 3.0 * 4.0 * 5.0);
        assert_eq!(volume(solid.clone().without_quarter()), (24.0 - 4.0 * 3.0) * 5.0);
        // A face that lies in the plane belongs to the side that has the solid.
        assert_eq!(volume(solid.clone().keep(Side::Below, Z, 5.0)), 120.0);
        assert!(solid.keep(Side::Above, Z, 5.0).unwrap().triangles.is_empty());
    }
}
