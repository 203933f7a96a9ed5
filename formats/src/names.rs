//! The names of the formats. What each one is and does stands in the table in `format`.

/// Makes the enum and its list together, so that the list cannot miss a format.
macro_rules! formats {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// A file format.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $name,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$name,)*];
        }
    };
}

formats! {
    /// MagicaVoxel.
    Vox,
    /// A PLY point cloud, or a mesh with [`Options::mesh`](crate::Options::mesh).
    Ply,
    /// One byte for each voxel of the bounding box.
    Raw,
    /// One line of text for each voxel.
    Xyz,
    /// A binary STL mesh for printing.
    Stl,
    /// A 3MF mesh for printing.
    ThreeMf,
    /// A binary glTF scene in colour.
    Glb,
    /// A rendered picture.
    Png,
    /// A NRRD volume in one file, compressed with gzip.
    Nrrd,
    /// A NumPy array of bytes, of the shape (z, y, x).
    Npy,
    /// A Sponge schematic of version 2.
    Schem,
    /// A building plan with one grid for each layer.
    Svg,
    /// Wavefront OBJ meshes, with vertex colours or a texture.
    Obj,
}
