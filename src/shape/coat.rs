//! Paint on a shape.

use std::{fmt::Debug, panic::RefUnwindSafe};

use voxlathe_formats::{Label, Palette};

use crate::{
    Fault,
    body::{Body, Solid, adapters::Painter},
};

/// Colours the voxels and the smooth surface of a shape.
pub(crate) trait Coat: Painter + Debug + Send + Sync + RefUnwindSafe {
    /// Adds an entry for each colour on each class.
    fn extend(&self, palette: &mut Palette);
    /// The shape's body with enough vertices to show a picture, if there is one to paint.
    fn canvas(&self) -> Result<Option<Body>, Fault>;
    /// Adds vertices where the colour changes, and gives the label of every vertex. The surface is
    /// in millimetres, and the palette had `unpainted` entries before it was extended.
    fn label(&self, surface: &mut Solid, unpainted: Label) -> Vec<Label>;
}
