//! A profile made into a vessel at one voxel size.

use std::sync::Arc;

use super::{
    Pottery, Profile, Reading,
    body::Body,
    capacity,
    clay::{Clay, Design},
    decorate::Decorator,
    drain, hollows,
};
use crate::{Error, Selection, Shape, decoration::Sculpture, outline::Outline};

/// A profile made into a vessel at one voxel size.
#[derive(Clone, Debug)]
pub struct Pot {
    pub(super) reading: Reading,
    pub(super) inner: bool,
    pub(super) axis: super::AxisPlace,
    pub(super) voxel_size: f64,
    pub(super) pottery: Pottery,
    /// The section of the plain pot, in voxels.
    pub(super) outline: Outline,
    pub(super) body: Body,
    /// The body before its drain was bored, if it has one.
    pub(super) unbored: Option<Body>,
    pub(super) threads: usize,
    pub(super) sculpture: Option<Arc<Sculpture>>,
    scale: f64,
    warnings: Vec<String>,
}

impl Pot {
    /// Revolves a profile with voxels of `voxel_size` millimetres, and decorates it.
    ///
    /// Fails for options that contradict each other or the profile, for a wall that leaves no
    /// cavity, for a picture that cannot be read, and for a pot of more than 100,000 voxels in
    /// radius or 200,000 in height. A pot that is not round may have 2000 and 4000.
    pub fn new(profile: &Profile, pottery: &Pottery, voxel_size: f64) -> Result<Self, Error> {
        Self::with_threads(profile, pottery, voxel_size, 0)
    }

    pub(crate) fn with_threads(
        profile: &Profile,
        pottery: &Pottery,
        voxel_size: f64,
        threads: usize,
    ) -> Result<Self, Error> {
        pottery.check()?;
        voxlathe_formats::Options::default().with_voxel_size(voxel_size).check()?;
        let profile = &*profile.as_meant(pottery.wall.is_some(), pottery.solid);
        let design = Design::new(profile, pottery, voxel_size)?;
        let decorator = Decorator::new(&design, threads)?;
        let mut warnings = profile.warnings.clone();
        let clay = sized_clay(&design, decorator.as_ref(), &mut warnings)?;

        let bored = drain::bored(&design, &clay)?;
        let mut carved = None;
        let mut sculpture = None;
        if let Some(decorator) = &decorator {
            let body = carved.insert(decorator.body(&clay)?);
            let whole = sculpture.insert(Arc::new(decorator.finish(body, &bored)?));
            warnings.extend(decorator.warnings(whole, voxel_size));
        }
        Ok(Self {
            reading: design.reading,
            inner: design.is_inner(),
            axis: profile.axis,
            voxel_size,
            pottery: pottery.clone(),
            body: Body::new(&bored, sculpture.as_deref())?,
            unbored: pottery.drain.map(|_| Body::new(&clay, carved.as_ref())).transpose()?,
            outline: bored.outline,
            threads,
            sculpture,
            scale: clay.placement.scale / design.voxels_per_mm,
            warnings,
        })
    }

    /// Its voxels.
    pub fn shape(&self) -> Shape {
        let shape = match &self.body {
            Body::Round(section) => Shape::revolved(Arc::clone(section), self.outline.clone()),
            Body::Sculpted(form, _) => Shape::sculpted(form.clone()),
        };
        shape.decorated(self.sculpture.clone())
    }

    /// The size of the fired pot over that of the profile: 1, unless a height or a capacity was asked for.
    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// What was assumed about the profile, and what may disappoint.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// The clay at the height or the capacity that was asked for, with no air sealed into its foot.
fn sized_clay(
    design: &Design,
    decorator: Option<&Decorator>,
    warnings: &mut Vec<String>,
) -> Result<Clay, Error> {
    let holds = |scale: f64| {
        let mut clay = design.at_scale(scale)?;
        hollows::settle(design, &mut clay)?;
        let carved = decorator.map(|decorator| decorator.body(&clay)).transpose()?;
        Ok(Body::new(&clay, carved.as_ref())?.findings(&Selection::default().crop(), 1).water.held)
    };
    let Pottery { capacity, height, .. } = *design.pottery;
    let mut clay = match capacity {
        Some(millilitres) => {
            let fit = capacity::fit(design, millilitres, holds)?;
            warnings.extend(fit.warning);
            design.at_scale(fit.scale)?
        }
        None => design.clay()?,
    };
    warnings.extend(hollows::settle(design, &mut clay)?);
    warnings.extend(design.thinness(&clay.outline));
    if design.profile.unscaled && height.or(capacity).is_none() {
        warnings.push("the drawing has no physical size and was read at 96 pixels to the inch; check the height, or set it with `height`".into());
    }
    Ok(clay)
}
