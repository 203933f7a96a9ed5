//! Normals that are smooth on curved surfaces and sharp across creases.

use glam::Vec3;

use super::Mesh;
use crate::topology::{Node, Sets};

/// Triangles that meet at more than this angle have a crease between them. A pot with up to
/// fourteen sides shows its facets.
const CREASE_DEGREES: f32 = 25.0;

/// A mesh with a normal at each vertex. Along a crease, each side has vertices of its own.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shaded {
    /// The same triangles in the same order. It is no longer joined across creases.
    pub mesh: Mesh,
    /// A unit vector for each of its vertices, pointing outwards.
    pub normals: Vec<[f32; 3]>,
}

/// One corner of one triangle, numbered as `3 × triangle + corner`.
type CornerId = usize;

impl Mesh {
    /// The mesh with normals for smooth shading, which stay sharp where triangles meet at more
    /// than 25°.
    pub fn shaded(&self) -> Shaded {
        let faces: Vec<Vec3> = self.triangles.iter().map(|&ids| self.face_normal(ids)).collect();
        let mut shaded = Shaded::default();
        let mut ids = vec![0; 3 * self.triangles.len()];
        let mut patches = Patches::default();
        let by_vertex = self.corners_by_vertex();
        let vertex_of = |corner: CornerId| self.triangles.as_flattened()[corner] as usize;
        for fan in by_vertex.chunk_by(|&a, &b| vertex_of(a) == vertex_of(b)) {
            let vertex = vertex_of(fan[0]);
            let first_id = shaded.normals.len();
            patches.divide(self, fan, &faces);
            let mut sums = std::mem::take(&mut patches.sums);
            for (&corner, &patch) in fan.iter().zip(&patches.of_corner) {
                // Weighing by angle makes the normal independent of how a surface is cut up.
                sums[patch] += faces[corner / 3] * self.angle_at(corner);
                ids[corner] = (first_id + patch) as u32;
            }
            for sum in &sums {
                shaded.mesh.vertices.push(self.vertices[vertex]);
                shaded.mesh.labels.push(self.labels[vertex]);
                shaded.normals.push(sum.normalize_or(Vec3::Z).into());
            }
            patches.sums = sums;
        }
        shaded.mesh.triangles = ids.as_chunks().0.to_vec();
        shaded
    }

    /// A unit vector, or zero for a triangle without area.
    fn face_normal(&self, triangle: [u32; 3]) -> Vec3 {
        let [a, b, c] = self.corners(triangle);
        (b - a).cross(c - a).normalize_or_zero().as_vec3()
    }

    /// The two other vertices of a corner's triangle.
    fn neighbours(&self, corner: CornerId) -> [u32; 2] {
        [1, 2].map(|step| self.triangles[corner / 3][(corner + step) % 3])
    }

    fn angle_at(&self, corner: CornerId) -> f32 {
        let position = |vertex: u32| Vec3::from(self.vertices[vertex as usize]);
        let apex = position(self.triangles.as_flattened()[corner]);
        let [a, b] = self.neighbours(corner).map(|vertex| position(vertex) - apex);
        libm::atan2f(a.cross(b).length(), a.dot(b))
    }

    /// Every corner, in the order of the vertices. It is a counting sort.
    fn corners_by_vertex(&self) -> Vec<CornerId> {
        let vertices = self.triangles.as_flattened();
        let mut starts = vec![0; self.vertices.len() + 1];
        for &vertex in vertices {
            starts[vertex as usize + 1] += 1;
        }
        for vertex in 1..starts.len() {
            starts[vertex] += starts[vertex - 1];
        }
        let mut corners = vec![0; vertices.len()];
        for (corner, &vertex) in vertices.iter().enumerate() {
            corners[starts[vertex as usize]] = corner;
            starts[vertex as usize] += 1;
        }
        corners
    }
}

/// The triangles around one vertex, grouped into the smooth patches between its creases.
#[derive(Default)]
struct Patches {
    /// The patch of each corner of the fan, from 0.
    of_corner: Vec<usize>,
    /// A zero for each patch.
    sums: Vec<Vec3>,
    /// The far end of each edge at the vertex, and the place in the fan of a triangle that has it.
    edges: Vec<(u32, Node)>,
    /// The places in the fan, in one set for each patch.
    sets: Sets,
    /// The patch of each place that is the root of its set.
    of_root: Vec<Option<usize>>,
}

impl Patches {
    fn divide(&mut self, mesh: &Mesh, fan: &[CornerId], faces: &[Vec3]) {
        self.edges.clear();
        for (place, &corner) in (0..).zip(fan) {
            self.edges.extend(mesh.neighbours(corner).map(|end| (end, place)));
        }
        self.edges.sort_unstable();
        self.sets.clear();
        self.sets.add(fan.len());

        let least_cosine = libm::cosf(CREASE_DEGREES.to_radians());
        let normal = |place: Node| faces[fan[place as usize] / 3];
        for pair in 1..self.edges.len() {
            let (end, one) = self.edges[pair - 1];
            let (other_end, other) = self.edges[pair];
            if end == other_end && normal(one).dot(normal(other)) >= least_cosine {
                self.sets.join(one, other);
            }
        }

        self.of_corner.clear();
        self.sums.clear();
        self.of_root.clear();
        self.of_root.resize(fan.len(), None);
        // Patches are numbered in the order of their first corners.
        for place in 0..fan.len() as Node {
            let patch = self.of_root[self.sets.root(place) as usize].get_or_insert_with(|| {
                self.sums.push(Vec3::ZERO);
                self.sums.len() - 1
            });
            self.of_corner.push(*patch);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::f32::consts::TAU;

    use super::*;

    /// The side of a prism of radius 1 and height 1.
    fn tube(sides: u32) -> Mesh {
        let mut vertices = Vec::new();
        let mut triangles = Vec::new();
        for side in 0..sides {
            let (y, x) = libm::sincosf(TAU * side as f32 / sides as f32);
            vertices.extend([[x, y, 0.0], [x, y, 1.0]]);
            let here = 2 * side;
            let next = 2 * ((side + 1) % sides);
            triangles.extend([[here, next, next + 1], [here, next + 1, here + 1]]);
        }
        Mesh::try_new(vertices, triangles).unwrap()
    }

    #[test]
    fn a_round_tube_has_radial_normals() {
        let Shaded { mesh, normals } = tube(15).shaded();
        assert_eq!(normals.len(), 30);
        for (&[x, y, _], normal) in mesh.vertices().iter().zip(normals) {
            assert!(Vec3::from(normal).abs_diff_eq(Vec3::new(x, y, 0.0), 1e-5));
        }
    }

    #[test]
    fn a_faceted_tube_has_the_normals_of_its_facets() {
        let Shaded { mesh, normals } = tube(14).shaded();
        assert_eq!(normals.len(), 4 * 14);
        for &triangle in mesh.triangles() {
            for vertex in triangle {
                let normal = Vec3::from(normals[vertex as usize]);
                assert!(normal.abs_diff_eq(mesh.face_normal(triangle), 1e-5));
            }
        }
    }
}
