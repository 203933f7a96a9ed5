//! Fills everything beneath a surface, as for terrain and reliefs.

use super::{rows::unite, slab::SampledLayer};
use crate::{Fault, Progress, Span, memory::grow};

/// As many as the surface may have voxels. A span has one of the fill's sides at each end.
const MAX_SPANS: usize = 125_000_000;

/// Gives each layer the voxels of all the layers above it.
pub(super) fn filled(
    mut layers: Vec<SampledLayer>,
    progress: &dyn Progress,
) -> Result<Vec<SampledLayer>, Fault> {
    progress.begin("filling", layers.len() as u64);
    let mut above: &[Span] = &[];
    let mut total = 0;
    for layer in layers.iter_mut().rev() {
        let most = above.len() + layer.spans.len();
        if total + most > MAX_SPANS {
            return Err(Fault::input(
                "the sides of the fill are past the limit of 250 million voxels; use larger voxels",
            ));
        }
        let mut spans = Vec::new();
        grow(&mut spans, most)?;
        unite(above, layer.spans.iter().copied(), &mut spans);
        total += spans.len();
        layer.spans = spans.into();
        above = &layer.spans;
        progress.advance(1);
        progress.check()?;
    }
    Ok(layers)
}
