//! What a `.vox` file holds besides what a scene understands. It is kept to be written again.

use std::sync::Arc;

use super::{Contents, Geometry, Object};
use crate::Palette;

/// A dictionary of a `.vox` file, as its bytes. Where it contradicts the scene, the scene is right.
#[derive(Clone, Debug, Default)]
pub(crate) struct Attributes(pub Option<Arc<[u8]>>);

/// The parts of a file that belong to no object.
#[derive(Debug)]
pub(crate) struct Kept {
    /// The colour indices from 1 to 255, which are the labels of the file's voxels.
    pub palette: Arc<Palette>,
    /// Every chunk but the models and the nodes, each whole and in the order of the file: the
    /// colours, materials, layers, cameras, and any that is not known.
    pub chunks: Vec<Vec<u8>>,
    /// Whether the file has a scene graph. Without one, its models are frames.
    pub has_graph: bool,
}

/// All that a file defines, whether its scene uses it or not.
#[derive(Debug, Default)]
pub(crate) struct Defined {
    /// The models, in the order of the file.
    pub geometries: Vec<Arc<Geometry>>,
    pub loose: Vec<Loose>,
}

/// A node that no other holds.
#[derive(Debug)]
pub(crate) enum Loose {
    Object(Arc<Object>),
    Contents(Arc<Contents>),
}
