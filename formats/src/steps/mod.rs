//! Steps: each takes a scene and gives another.
//!
//! ```text
//! Step ─► objects: for each object and frame ─┬─► cut        crop, intersect, subtract
//!   │                                         ├─► resample   scale, mirror, rotate
//!   │                                         ├─► offset     thicken, hollow
//!   │                                         └─► cavities
//!   └───► the tree or the palettes alone ───────► arrange, colors
//! ```
//!
//! A step works out where its voxels are as spans, so its cost follows the surface. Their labels
//! are looked up in the volume before the step when a writer asks for them.

mod arrange;
mod cavities;
mod colors;
mod cut;
mod gaps;
mod labels;
mod mesh;
mod methods;
mod objects;
mod offset;
mod resample;
mod rows;
mod spans;
mod transform;
mod warnings;
mod work;

use std::ops::RangeInclusive;

pub use mesh::MeshPose;
pub(crate) use mesh::Posed;
pub(crate) use resample::Lattice;
use voxlathe_text::message::{Message, message, option};
use work::Work;

use crate::{Fault, Progress, Rgb, Scene, options::check_voxel_size, progress::stoppable};

/// One of the three axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// To the right.
    X,
    /// To the back.
    Y,
    /// Upwards.
    Z,
}

/// A change to a [`Scene`]. It keeps the names, materials and frames of the objects.
///
/// The *box* of a scene is the one around all that shows in any frame. A length is in millimetres,
/// and a voxel of a scene that has no [size](Scene::voxel_size) counts as 1 mm.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Step {
    /// Keeps the voxels whose x, y and z are in these ranges.
    Crop([RangeInclusive<i32>; 3]),
    /// Resamples by a factor along x, y and z, from 0.001 to 1000. The least corner of the voxel
    /// (0, 0, 0) stays in its place, and a whole number repeats each voxel exactly.
    Scale([f64; 3]),
    /// Reverses an axis within the box.
    Mirror(Axis),
    /// Turns right-handed by degrees about x, then y, then z, around the middle of the box. Quarter
    /// turns are exact.
    Rotate([f64; 3]),
    /// Moves by whole voxels.
    Move([i32; 3]),
    /// Adds the objects of another scene. Where two overlap, the added one shows.
    Add(Scene),
    /// Keeps the voxels that another scene has too.
    Intersect(Scene),
    /// Removes the voxels that another scene has.
    Subtract(Scene),
    /// Sets the size of a voxel so that the box has this height.
    Height(f64),
    /// Fills every empty cell from which no path through faces leads to the outside.
    FillCavities,
    /// Adds the cells whose centres are within this length of that of a voxel.
    Thicken(f64),
    /// Keeps the voxels whose centres are within this length of that of an empty cell.
    Hollow(f64),
    /// Replaces the colours of some classes, each given by its number.
    ClassColors(Vec<(u8, Rgb)>),
    /// Gives each voxel the nearest of up to 1024 colours, which become the labels 1, 2, 3 and so on.
    Palette(Vec<Rgb>),
    /// Keeps at most this many of its colours, from 1 to 1024.
    MaxColors(u32),
    /// Names its only object, or else a new group of all its objects.
    Name(String),
}

/// How steps run.
#[derive(Clone, Debug, Default, PartialEq, Eq, derive_setters::Setters)]
#[setters(prefix = "with_")]
#[non_exhaustive]
pub struct StepOptions {
    /// Leave out the voxels that keep a turned or scaled model sealed and joined.
    pub shows_holes: bool,
    /// The number of threads. The default, 0, means one for each core.
    pub threads: usize,
}

/// The result of a [`Step`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stepped {
    /// The new scene.
    pub scene: Scene,
    /// The voxels that were left out of its first frame to [show holes](StepOptions::shows_holes).
    pub left_out: u64,
    /// Warnings, such as of a cut that touches nothing.
    pub messages: Vec<Message>,
}

impl From<Scene> for Stepped {
    fn from(scene: Scene) -> Self {
        Self { scene, left_out: 0, messages: Vec::new() }
    }
}

impl Step {
    /// The least and the greatest factor of a scale.
    pub const FACTORS: RangeInclusive<f64> = 0.001..=1000.0;
    /// The most colours of a palette.
    pub const MAX_COLORS: u32 = 1024;

    /// The name of its option, for messages.
    fn option(&self) -> &'static str {
        match self {
            Self::Crop(_) => "crop",
            Self::Scale(_) => "scale",
            Self::Mirror(_) => "mirror",
            Self::Rotate(_) => "rotate",
            Self::Move(_) => "move",
            Self::Add(_) => "add",
            Self::Intersect(_) => "intersect",
            Self::Subtract(_) => "subtract",
            Self::Height(_) => "height",
            Self::FillCavities => "fill_cavities",
            Self::Thicken(_) => "thicken",
            Self::Hollow(_) => "hollow",
            Self::ClassColors(_) | Self::Palette(_) => "palette",
            Self::MaxColors(_) => "max_colors",
            Self::Name(_) => "name",
        }
    }

    /// Fails for a value that is wrong whatever the scene.
    pub fn try_check(&self) -> Result<(), Fault> {
        let counts = 1..=Self::MAX_COLORS as usize;
        let remedy = match self {
            Self::Crop(ranges) if ranges.iter().any(RangeInclusive::is_empty) => {
                "put the lower end of each range first"
            }
            Self::Scale(factors) if !factors.iter().all(|it| Self::FACTORS.contains(it)) => {
                "use factors from 0.001 to 1000"
            }
            Self::Rotate(degrees) if !degrees.iter().all(|it| it.is_finite()) => {
                "use finite numbers of degrees"
            }
            Self::Height(length) | Self::Thicken(length) | Self::Hollow(length)
                if !(length.is_finite() && *length > 0.0) =>
            {
                "use a length above 0"
            }
            Self::Palette(colors) if !counts.contains(&colors.len()) => "use 1 to 1024 colours",
            Self::MaxColors(most) if !counts.contains(&(*most as usize)) => "use 1 to 1024 colours",
            _ => return Ok(()),
        };
        Err(Fault::Options(message![option(self.option()), " is out of range; {remedy}"]))
    }
}

impl Scene {
    /// The scene after a step. The methods named for each step do the same with the default options.
    ///
    /// After a turn or a scale, air that was sealed in is sealed in, and voxels that touched by a
    /// face, an edge or a corner are still joined so. The voxels that this takes have class 2 in a
    /// palette with classes.
    ///
    /// Fails for a value out of range, for a result beyond ±[`Bounds::LIMIT`](crate::Bounds::LIMIT)
    /// or with more than 250 million spans, for an animation of more than 50 million voxels in all,
    /// and when memory runs out.
    pub fn after(
        &self,
        step: &Step,
        options: &StepOptions,
        progress: &dyn Progress,
    ) -> Result<Stepped, Fault> {
        step.try_check()?;
        stoppable(progress, |progress| {
            let work = Work { stage: step.option(), options, progress };
            let mut stepped = self.changed_by(step, work)?;
            stepped.messages.extend(warnings::of(step, self, &stepped.scene)?);
            Ok(stepped)
        })
    }

    fn changed_by(&self, step: &Step, work: Work) -> Result<Stepped, Fault> {
        let scene = match step {
            Step::Crop(ranges) => cut::crop(self, ranges, work)?,
            Step::Scale(factors) => return transform::scale(self, *factors, work),
            Step::Mirror(axis) => return transform::mirror(self, *axis, work),
            Step::Rotate(degrees) => return transform::rotate(self, *degrees, work),
            Step::Move(by) => arrange::moved(self, *by)?,
            Step::Add(other) => arrange::added(self, other)?,
            Step::Intersect(other) => cut::intersect(self, other, work)?,
            Step::Subtract(other) => cut::subtract(self, other, work)?,
            Step::Height(height) => self.at_height(*height)?,
            Step::FillCavities => cavities::filled(self, work)?,
            Step::Thicken(length) => offset::thickened(self, *length, work)?,
            Step::Hollow(length) => offset::hollowed(self, *length, work)?,
            Step::ClassColors(colors) => colors::of_classes(self, colors),
            Step::Palette(colors) => colors::matched(self, colors)?,
            Step::MaxColors(most) => colors::reduced(self, *most as usize, work)?,
            Step::Name(name) => arrange::named(self, name)?,
        };
        Ok(scene.into())
    }

    fn at_height(&self, height: f64) -> Result<Self, Fault> {
        let layers = self.bounds()?.size[Axis::Z as usize];
        if layers == 0 {
            return Ok(self.clone());
        }
        let voxel_size = check_voxel_size(height / f64::from(layers)).map_err(|cause| {
            Fault::Options(message![option("height"), " is shared by {layers} layers, and ", cause])
        })?;
        Ok(self.clone().with_voxel_size(voxel_size))
    }
}
