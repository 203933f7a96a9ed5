//! Options built in one expression: a `with_` method for each public field.

use crate::{Columns, Options, Up};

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
}
