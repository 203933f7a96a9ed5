//! The figures of a voxel file or a mesh that `inspect` gives and a conversion does not.

use super::{scale::Across, sketch::Sketch};
use crate::{Inspection, options::Command};

/// `None` for a design that is no model, or that cannot be made. Its view says why.
pub fn measure(sketch: &Sketch) -> Option<Inspection> {
    let design = sketch.design(Command::inspect());
    let job = sketch.job(&design).ok()?;
    Across::of(&design, &job).ok()?;
    let mut inspection = job.try_inspect(&()).ok()?;
    // A scan may have millions, and the page shows none.
    inspection.color_counts.clear();
    Some(inspection)
}
