//! A profile made into a vessel at one voxel size.

use std::sync::Arc;

use super::{
    Pottery, Profile, Reading,
    clay::{Clay, Design},
    drain, hollows,
};
use crate::{Error, Shape, outline::Outline, section::Section};

/// A profile made into a vessel at one voxel size.
#[derive(Clone, Debug)]
pub struct Pot {
    pub(super) reading: Reading,
    pub(super) inner: bool,
    pub(super) voxel_size: f64,
    pub(super) pottery: Pottery,
    pub(super) outline: Outline,
    pub(super) section: Arc<Section>,
    /// The section before the drain was bored.
    pub(super) unbored: Arc<Section>,
    warnings: Vec<String>,
}

impl Pot {
    /// Revolves a profile with voxels of `voxel_size` millimetres.
    ///
    /// Fails for options that contradict each other or the profile, for a wall that leaves no
    /// cavity, and for a pot of more than 100,000 voxels in radius or 200,000 in height.
    pub fn new(profile: &Profile, pottery: &Pottery, voxel_size: f64) -> Result<Self, Error> {
        pottery.check()?;
        let mut options = voxlathe_formats::Options::default();
        options.voxel_size = voxel_size;
        options.check()?;
        let design = Design::new(profile, pottery, voxel_size)?;
        Self::of_clay(&design, design.clay()?, voxel_size)
    }

    fn of_clay(design: &Design, mut clay: Clay, voxel_size: f64) -> Result<Self, Error> {
        let Design { profile, pottery, reading, .. } = *design;
        let mut warnings = profile.warnings.clone();
        if reading == Reading::Wall {
            warnings.extend(hollows::settle(design, &mut clay)?);
        }
        warnings.extend(design.thinness(&clay.outline));
        if profile.unscaled && pottery.height.is_none() {
            warnings.push("the drawing has no physical size and was read at 96 pixels to the inch; check the height, or set it with `height`".into());
        }
        let unbored = Arc::new(clay.section());
        let bored = drain::bored(design, &clay)?;
        let section = match pottery.drain {
            Some(_) => Arc::new(bored.section()),
            None => Arc::clone(&unbored),
        };
        Ok(Self {
            reading,
            inner: design.is_inner(),
            voxel_size,
            pottery: pottery.clone(),
            outline: bored.outline,
            section,
            unbored,
            warnings,
        })
    }

    /// Its voxels.
    pub fn shape(&self) -> Shape {
        Shape::revolved(Arc::clone(&self.section), self.outline.clone())
    }

    /// What was assumed about the profile, and what may disappoint.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
