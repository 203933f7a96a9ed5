//! Counts a mesh, and keeps it if it is small enough.

use std::io;

use glam::Vec3;

use super::{Corner, Vertex, frame::Placement};
use crate::{Label, Mesh, memory, mesher::Receiver};

/// About 7 million triangles. Keeping a mesh halves the time, but memory must stay bounded.
pub(crate) const MAX_KEPT_BYTES: usize = 128 << 20;
/// A position and two triangles.
const KEPT_BYTES_PER_VERTEX: u64 = 36;
/// Long lists are kept this far from full between planes, so that they grow where failing is harmless.
const HEADROOM: usize = 1 << 13;

/// What a header announces.
#[derive(Clone, Copy, Default)]
pub(crate) struct Census {
    pub vertices: u64,
    pub triangles: u64,
    /// The box around the vertices in the file's space, if there are any.
    pub extremes: Option<Extremes>,
    pub bridged: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Extremes {
    pub min: Vec3,
    pub max: Vec3,
}

impl Census {
    pub(super) fn add(&mut self, positions: &[[f32; 3]], triangles: usize) {
        self.vertices += positions.len() as u64;
        self.triangles += triangles as u64;
        let mut points = positions.iter().map(|&position| Vec3::from(position));
        let first = self.extremes.or_else(|| points.next().map(|at| Extremes { min: at, max: at }));
        let widen = |old: Extremes, at| Extremes { min: old.min.min(at), max: old.max.max(at) };
        self.extremes = first.map(|first| points.fold(first, widen));
    }
}

/// A whole mesh in the file's space.
#[derive(Default)]
pub(crate) struct Kept {
    pub positions: Vec<[f32; 3]>,
    /// One for each vertex, or none if all are 1.
    pub labels: Vec<Label>,
    /// One for each vertex, or none.
    pub normals: Vec<[f32; 3]>,
    /// One for each vertex, or none.
    pub uvs: Vec<[f32; 2]>,
    pub triangles: Vec<[u32; 3]>,
}

impl Kept {
    pub fn of_mesh(mesh: &Mesh, placement: &Placement) -> Self {
        Self {
            positions: mesh.vertices().iter().map(|&vertex| placement.position(vertex)).collect(),
            labels: mesh.labels().to_vec(),
            triangles: mesh.triangles().to_vec(),
            ..Self::default()
        }
    }

    #[inline]
    pub fn vertex(&self, id: usize) -> Vertex {
        Vertex {
            position: self.positions[id],
            label: self.labels.get(id).copied().unwrap_or(1),
            normal: self.normals.get(id).copied(),
            uv: self.uvs.get(id).copied(),
        }
    }

    /// Its vertices are numbered from `first_vertex`.
    #[inline]
    pub fn triangle(&self, number: usize, first_vertex: u32) -> [Corner; 3] {
        let corner =
            |id: u32| Corner { id: first_vertex + id, position: self.positions[id as usize] };
        let [a, b, c] = self.triangles[number];
        [corner(a), corner(b), corner(c)]
    }

    /// The memory of a mesh without normals or a texture.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.positions[..])
            + size_of_val(&self.labels[..])
            + size_of_val(&self.triangles[..])
    }

    fn make_headroom(&mut self) -> io::Result<()> {
        memory::make_headroom(&mut self.positions, HEADROOM)?;
        memory::make_headroom(&mut self.triangles, HEADROOM)?;
        memory::make_headroom(&mut self.labels, HEADROOM)
    }
}

pub(super) struct Counter {
    placement: Placement,
    has_labels: bool,
    /// Whether `kept` holds everything so far, and not just the current plane.
    is_keeping: bool,
    /// The most bytes that it may take.
    room: usize,
    kept: Kept,
    /// How many of its positions are in the file's space. Those of a plane are moved together.
    placed: usize,
    /// What has been dropped.
    dropped: Census,
}

impl Counter {
    pub fn new(
        placement: Placement,
        has_labels: bool,
        estimated_vertices: u64,
        room: usize,
    ) -> Self {
        // The estimate is rough, so only a mesh a quarter over the limit is given up from the start.
        let is_keeping = estimated_vertices * KEPT_BYTES_PER_VERTEX < room as u64 / 4 * 5;
        Self {
            placement,
            has_labels,
            is_keeping,
            room,
            kept: Kept::default(),
            placed: 0,
            dropped: Census::default(),
        }
    }

    pub fn census(&self) -> Census {
        let mut census = self.dropped;
        census.add(&self.kept.positions, self.kept.triangles.len());
        census
    }

    pub fn into_kept(mut self) -> Option<Kept> {
        // A scene may keep many small meshes, which must not each keep their headroom.
        self.kept.positions.shrink_to_fit();
        self.kept.labels.shrink_to_fit();
        self.kept.triangles.shrink_to_fit();
        self.is_keeping.then_some(self.kept)
    }
}

impl Receiver for Counter {
    /// The number of the vertex. It matters only while the mesh is kept.
    type Corner = u32;

    #[inline(always)]
    fn vertex(&mut self, position: [f32; 3], label: Label) -> u32 {
        let id = self.kept.positions.len() as u32;
        self.kept.positions.push(position);
        if self.has_labels {
            self.kept.labels.push(label);
        }
        id
    }

    #[inline(always)]
    fn triangle(&mut self, corners: [u32; 3]) {
        self.kept.triangles.push(corners);
    }

    fn pause(&mut self) -> io::Result<()> {
        for position in &mut self.kept.positions[self.placed..] {
            *position = self.placement.position(*position);
        }
        self.is_keeping =
            self.is_keeping && self.kept.bytes() <= self.room && self.kept.make_headroom().is_ok();
        if !self.is_keeping {
            self.dropped = self.census();
            self.kept = Kept::default();
        }
        self.placed = self.kept.positions.len();
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use glam::DVec3;

    use super::*;
    use crate::{
        Up,
        write::triangles::{Frame, Origin},
    };

    #[test]
    fn a_mesh_that_is_too_large_to_keep_is_still_counted() {
        let frame = Frame { up: Up::Z, millimetres_per_unit: 1.0, origin: Origin::Own };
        for (estimate, is_kept) in [(0, true), (1 << 40, false)] {
            let mut counter =
                Counter::new(frame.around(DVec3::ZERO, 2.0), false, estimate, MAX_KEPT_BYTES);
            for position in [[1.0, 5.0, 0.0], [3.0, -1.0, 1.0]] {
                let id = counter.vertex(position, 1);
                counter.triangle([id; 3]);
                counter.pause().unwrap();
            }
            let Census { vertices, triangles, extremes, .. } = counter.census();
            assert_eq!([vertices, triangles], [2, 2]);
            assert_eq!(extremes.unwrap().min, Vec3::new(2.0, -2.0, 0.0));
            assert_eq!(extremes.unwrap().max, Vec3::new(6.0, 10.0, 2.0));
            assert_eq!(counter.into_kept().is_some(), is_kept);
        }
    }
}
