//! Options built in one expression: a `with_` method for each public field.

use std::collections::BTreeMap;

use crate::{Columns, Options, Palette, ReadOptions, Up, View, VoxVersion};

impl Options {
    /// Sets [`voxel_size`](field@Self::voxel_size).
    #[must_use]
    pub fn with_voxel_size(self, voxel_size: f64) -> Self {
        Self { voxel_size, ..self }
    }

    /// Sets [`up`](field@Self::up).
    #[must_use]
    pub fn with_up(self, up: Up) -> Self {
        Self { up, ..self }
    }

    /// Sets [`ascii`](field@Self::ascii).
    #[must_use]
    pub fn with_ascii(self, ascii: bool) -> Self {
        Self { ascii, ..self }
    }

    /// Sets [`mesh`](field@Self::mesh).
    #[must_use]
    pub fn with_mesh(self, mesh: bool) -> Self {
        Self { mesh, ..self }
    }

    /// Sets [`columns`](field@Self::columns).
    #[must_use]
    pub fn with_columns(self, columns: Columns) -> Self {
        Self { columns, ..self }
    }

    /// Sets [`tile_size`](field@Self::tile_size).
    #[must_use]
    pub fn with_tile_size(self, tile_size: u32) -> Self {
        Self { tile_size, ..self }
    }

    /// Sets [`image_size`](field@Self::image_size).
    #[must_use]
    pub fn with_image_size(self, image_size: [u32; 2]) -> Self {
        Self { image_size, ..self }
    }

    /// Sets [`threads`](field@Self::threads).
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Sets [`vox_version`](field@Self::vox_version).
    #[must_use]
    pub fn with_vox_version(self, vox_version: VoxVersion) -> Self {
        Self { vox_version, ..self }
    }

    /// Sets [`view`](field@Self::view).
    #[must_use]
    pub fn with_view(self, view: View) -> Self {
        Self { view, ..self }
    }

    /// Sets [`blocks`](field@Self::blocks).
    #[must_use]
    pub fn with_blocks(self, blocks: BTreeMap<u8, String>) -> Self {
        Self { blocks, ..self }
    }
}

impl ReadOptions {
    /// Sets [`voxel_size`](field@Self::voxel_size).
    #[must_use]
    pub fn with_voxel_size(self, voxel_size: f64) -> Self {
        Self { voxel_size: Some(voxel_size), ..self }
    }

    /// Sets [`classes`](field@Self::classes).
    #[must_use]
    pub fn with_classes(self, classes: Palette) -> Self {
        Self { classes, ..self }
    }

    /// Sets [`read_columns`](field@Self::read_columns).
    #[must_use]
    pub fn with_read_columns(self, read_columns: String) -> Self {
        Self { read_columns: Some(read_columns), ..self }
    }

    /// Sets [`threads`](field@Self::threads).
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }
}
