//! The box around all the frames of a scene.

use voxlathe_text::message::{message, option};

use super::{Placed, Scene, geometry::get_or_make};
use crate::{Bounds, Fault, cuboid::Cuboid};

/// Every object is placed in every frame, and this many take a few seconds.
const MAX_PLACINGS: u64 = 50_000_000;

impl Scene {
    /// Whether it was taken [from an animation](Self::at_frame).
    pub(crate) fn is_frame(&self) -> bool {
        self.animation.is_some()
    }

    /// The box around what shows in any frame: of itself, or of the animation that it was taken from.
    pub(crate) fn cuboid_of_all_frames(&self) -> Result<Cuboid, Fault> {
        let whole = self.animation.as_deref().unwrap_or(self);
        get_or_make(&whole.derived.cuboid, || whole.measure()).copied()
    }

    /// The box around the voxels that show in any frame.
    ///
    /// Fails if that is beyond ±[`Bounds::LIMIT`], and for more than 50 million objects in all frames.
    pub fn bounds(&self) -> Result<Bounds, Fault> {
        let mut all = Bounds::default();
        for placed in self.shown_in_any_frame()? {
            all = all.union(placed.bounds()?);
        }
        Ok(all)
    }

    fn measure(&self) -> Result<Cuboid, Fault> {
        let mut all = Cuboid::EMPTY;
        for placed in self.shown_in_any_frame()? {
            all = all.union(cuboid_of(&placed)?);
        }
        Ok(all)
    }

    fn shown_in_any_frame(&self) -> Result<impl Iterator<Item = Placed<'_>>, Fault> {
        let frames = self.frames();
        if u64::from(frames) * self.root.reach().objects > MAX_PLACINGS {
            return Err(Fault::input(message![
                "its {frames} frames are too many to measure, past the limit of 50 million \
                 objects in all; keep fewer with ",
                option("object"),
            ]));
        }
        Ok((0..frames).flat_map(|frame| self.visible(frame)))
    }
}

/// That of its smooth surface, if it has one.
fn cuboid_of(placed: &Placed) -> Result<Cuboid, Fault> {
    let Some(surface) = placed.geometry.surface()? else {
        return Ok(Cuboid::of_voxels(placed.bounds()?));
    };
    let moved = |corners: [[f32; 3]; 2]| corners.map(|at| placed.placement.apply_to_point(at));
    Ok(surface.extremes().map(moved).map_or(Cuboid::EMPTY, Cuboid::between))
}
