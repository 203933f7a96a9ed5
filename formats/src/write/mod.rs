//! What the writers of several formats share.

pub(crate) mod assembly;
mod decimals;
mod encoder;
pub(crate) mod gzip;
pub(crate) mod ordered;
pub(crate) mod png;
pub(crate) mod points;
pub(crate) mod triangles;

pub(crate) use decimals::Decimals;
pub use encoder::Written;
pub(crate) use encoder::{
    Encoder, MeshInput, Planned, Sink, VoxelInput, no_room_for_strays, threads_for,
};
