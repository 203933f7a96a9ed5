//! The released ways to make and measure voxels and meshes.

use super::Error;
use crate::{
    ColoredMesh, Label, Mesh, Progress, ReadOptions, Repaired, Rgb, Texture, Topology, VoxelSet,
    Voxelized,
};

impl VoxelSet {
    /// Collects voxels in any order. Where two share a position, the later one stays.
    ///
    /// Fails for a position beyond ±[`Bounds::LIMIT`](crate::Bounds::LIMIT), for 2³² voxels or more, and when
    /// memory runs out.
    pub fn new(voxels: impl IntoIterator<Item = ([i32; 3], Label)>) -> Result<Self, Error> {
        Ok(Self::try_new(voxels)?)
    }
}

impl Topology {
    /// Like [`of`](Self::of), but running out of memory is an error. It needs 64 bytes for
    /// each span of the fullest layer.
    pub fn try_of(voxels: &VoxelSet) -> Result<Self, Error> {
        Ok(Self::try_measure(voxels)?)
    }
}

impl Mesh {
    /// Joins vertices by triangles, each counter-clockwise when seen from outside. Every vertex
    /// has label 1.
    ///
    /// Fails when a triangle names a vertex that is not there, or a coordinate is not finite.
    pub fn new(vertices: Vec<[f32; 3]>, triangles: Vec<[u32; 3]>) -> Result<Self, Error> {
        Ok(Self::try_new(vertices, triangles)?)
    }

    /// Gives each vertex a label, and so a colour and a class. `.ply`, `.glb`, `.3mf` and
    /// pictures blend the colours across each triangle.
    ///
    /// Fails unless there is one label for each vertex.
    pub fn with_labels(self, labels: Vec<Label>) -> Result<Self, Error> {
        Ok(self.try_with_labels(labels)?)
    }

    /// The mesh that a person would take this one for. Vertices in one place are joined, doubled
    /// triangles are dropped, flipped ones are turned, and each hole is closed with triangles
    /// between the vertices of its rim. Vertices keep their labels.
    ///
    /// Fails when memory runs out.
    pub fn repaired(&self) -> Result<Repaired, Error> {
        Ok(self.try_repaired()?)
    }
}

impl Texture {
    /// A picture of rows of `width` pixels, from the top.
    ///
    /// Fails unless the pixels are one or more whole rows.
    pub fn new(width: usize, pixels: Vec<Rgb>) -> Result<Self, Error> {
        Ok(Self::try_new(width, pixels)?)
    }
}

impl ColoredMesh {
    /// Gives each vertex a colour, which is blended across its triangles.
    ///
    /// Fails unless there is one for each vertex.
    pub fn with_vertex_colors(self, colors: &[Rgb]) -> Result<Self, Error> {
        Ok(self.try_with_vertex_colors(colors)?)
    }

    /// Gives it a texture, which repeats, and each vertex its place in it: (0, 0) is the bottom left
    /// corner and (1, 1) the top right.
    ///
    /// Fails unless there is one place for each vertex.
    pub fn with_texture(self, texture: &Texture, uvs: &[[f32; 2]]) -> Result<Self, Error> {
        Ok(self.try_with_texture(texture, uvs)?)
    }

    /// Adds the triangles of another mesh, which keep their colours.
    ///
    /// Fails for more than 50 million triangles or vertices, and when memory runs out.
    pub fn append(&mut self, other: &Self) -> Result<(), Error> {
        Ok(self.try_append(other)?)
    }

    /// Turns the mesh into voxels, by the `voxel_size` or `resolution`, the `fill` and the `threads`
    /// of the options. The grid is centred on the mesh's box, with as few voxels as cover it.
    ///
    /// A mesh with holes has the inside that its generalised winding number gives, once it is
    /// [repaired](crate::Mesh::repaired) in every other way.
    ///
    /// Fails for a bad option, for a mesh without size, for more than 32,768 voxels along a side or
    /// 250 million on the surface, and when memory runs out.
    pub fn voxelize(
        &self,
        options: &ReadOptions,
        progress: &dyn Progress,
    ) -> Result<Voxelized, Error> {
        Ok(self.try_voxelize(options, progress)?)
    }
}
