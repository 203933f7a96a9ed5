//! A profile made into a vessel: its body, and its voxels of one size.

use std::sync::Arc;

use super::{
    AxisPlace, Pottery, Profile, Reading, capacity,
    clay::{Clay, Design, Purpose},
    decoration::Glaze,
    draft::{Draft, Drafter},
    lid::Lid,
    lip,
    saucer::Saucer,
    voxels::{PotVoxels, Sections},
};
use crate::{
    Fault, Shape,
    body::{
        Body, Thin, VoxelGrid,
        outline::{HEIGHT, Point},
    },
    exact::section::Crop,
    fault::stored_warnings,
    message::Message,
    shape::{Coat, Placed},
    threads,
};

/// A profile made into a vessel: its body, and its voxels of one size.
#[derive(Clone, Debug)]
pub struct Pot {
    pub(super) reading: Reading,
    pub(super) inner: bool,
    pub(super) axis: AxisPlace,
    pub(super) pottery: Pottery,
    pub(super) placed: Arc<Placed>,
    pub(super) voxels: PotVoxels,
    pub(super) gauge: Gauge,
    coat: Option<Arc<dyn Coat>>,
    /// The size of the fired pot over that of the profile, across and up.
    pub(super) scale: Point,
    warnings: Vec<Message>,
    /// The warnings as the strings that [`Self::warnings`] gives.
    pub(crate) stored_warnings: Vec<String>,
    lid: Option<Box<Self>>,
    saucer: Option<Box<Self>>,
    /// The same upside down, if it prints better that way.
    upturned: Option<Shape>,
}

/// Whether a pot is measured on its voxels or on its solid. Each holds the pot with its drain plugged, if it has a drain.
#[derive(Clone, Debug)]
pub(super) enum Gauge {
    Voxels { plugged: Option<PotVoxels> },
    Smooth { plugged: Option<Body> },
}

impl Pot {
    pub(crate) fn build(
        profile: &Profile,
        pottery: &Pottery,
        voxel_size: f64,
        smooth: bool,
        threads: usize,
    ) -> Result<Self, Fault> {
        pottery.check()?;
        voxlathe_formats::Options::default().with_voxel_size(voxel_size).try_check()?;
        let profile = &*profile.as_meant(pottery.wall.is_some(), pottery.solid);
        let in_voxels = Design::new(profile, pottery, voxel_size, Purpose::Section)?;
        let purpose = if smooth { Purpose::SmoothBody } else { Purpose::SampledBody };
        let design = Design::new(profile, pottery, voxel_size, purpose)?;
        let drafter = Drafter::new(&design, threads)?;
        let mut warnings = profile.warnings.clone();

        let fit = match smooth {
            true => drafter.smooth_fit()?,
            false => voxel_fit(&in_voxels, &drafter, threads)?,
        };
        let scale = fit.as_ref().map(|fit| fit.scale);
        warnings.extend(fit.and_then(|fit| fit.warning));

        let voxel_clay = in_voxels.clay(scale)?;
        let voxel_scale = voxel_clay.placement.scale.map(|scale| scale / in_voxels.units_per_mm);
        let foot_layer = voxel_clay.placement.foot_layer;
        let grid = VoxelGrid::from_layer(foot_layer, voxel_size);
        let sections = match Sections::new(&in_voxels, voxel_clay) {
            // Voxels that are too coarse for a smooth pot are no fault of it.
            Err(_) if smooth => None,
            sections => Some(sections?),
        };
        let (clay, stem_warning) = drafter.clay(scale)?;
        match &sections {
            Some(sections) if !smooth => warnings.extend_from_slice(&sections.warnings),
            _ => warnings.extend(stem_warning),
        }
        warnings.extend(design.unscaled_warning());
        warnings.extend(lip::warning(&design, &clay));

        let draft = drafter.finished(&clay)?;
        warnings.extend(drafter.warnings(&draft));
        let plugged = pottery.drain.map(|_| drafter.hollow(&clay)).transpose()?;
        let voxels = |draft: &Draft, section| PotVoxels::new(draft, section, grid, threads);
        let gauge = if smooth {
            Gauge::Smooth { plugged: plugged.map(|draft| draft.body) }
        } else {
            let section = sections.as_ref().map(|sections| &sections.plugged);
            Gauge::Voxels { plugged: plugged.map(|draft| voxels(&draft, section)) }
        };
        let sample = || voxels(&draft, sections.as_ref().map(|sections| &sections.bored));
        let voxels = match draft.sculpture {
            // The report needs the overhang, which the body keeps. Sampling leaves a core time for it.
            Some(_) => threads::join(threads, sample, || draft.body.overhang()).0,
            None => sample(),
        };
        let glaze = draft.sculpture.as_ref().and_then(|sculpture| Glaze::new(sculpture, grid));
        let body_scale = clay.placement.scale.map(|scale| scale / design.units_per_mm);
        let mut pot = Self {
            reading: design.reading,
            inner: design.is_inner(),
            axis: profile.axis,
            pottery: pottery.clone(),
            voxels,
            placed: Arc::new(Placed::new(draft.body.clone(), grid)),
            gauge,
            coat: glaze.map(|glaze| Arc::new(glaze) as _),
            scale: if smooth { body_scale } else { voxel_scale },
            stored_warnings: stored_warnings(&warnings),
            warnings,
            lid: None,
            saucer: None,
            upturned: None,
        };
        let lid = pottery.lid.then(|| pot.make_lid(&design, &clay, &draft, threads));
        pot.lid = lid.transpose()?.map(Box::new);
        if pottery.saucer {
            let saucer = Saucer::new(&design, &clay, &draft.body, foot_layer)?;
            pot.saucer = Some(Box::new(pot.make_saucer(&saucer, smooth, threads)?));
        }
        Ok(pot)
    }

    fn make_lid(
        &self,
        design: &Design,
        clay: &Clay,
        draft: &Draft,
        threads: usize,
    ) -> Result<Self, Fault> {
        let lid = Lid::new(design, clay, draft)?;
        let size = lid.body.bounds().size() / design.voxel_size;
        super::decorate::check_sampled_size(design, "lid", size.x.max(size.y) / 2.0, size.z)?;
        let grid = self.placed.grid;
        let is_thick = design.usual_thickness(&clay.outline) >= 2.0 * design.voxel();
        let thin = if is_thick { Thin::Vanishes } else { Thin::Stays };
        let of_body = |body: Body| Self {
            reading: Reading::Model,
            inner: false,
            axis: self.axis,
            pottery: Pottery { shrinkage: self.pottery.shrinkage, ..Pottery::default() },
            voxels: PotVoxels::sampled(Arc::new(body.voxels(grid, thin, threads)), threads),
            placed: Arc::new(Placed::new(body, grid)),
            gauge: match self.gauge {
                Gauge::Voxels { .. } => Gauge::Voxels { plugged: None },
                Gauge::Smooth { .. } => Gauge::Smooth { plugged: None },
            },
            coat: None,
            scale: [1.0; 2],
            warnings: Vec::new(),
            stored_warnings: Vec::new(),
            lid: None,
            saucer: None,
            upturned: None,
        };
        let upturned = lid.printed().map(|body| of_body(body).shape());
        Ok(Self { upturned, ..of_body(lid.body) })
    }

    fn make_saucer(&self, saucer: &Saucer, smooth: bool, threads: usize) -> Result<Self, Fault> {
        let mut grid = self.placed.grid;
        let made = Self::build(&saucer.profile, &saucer.pottery, grid.voxel_size, smooth, threads)?;
        // Its voxels are whole layers under the pot's, and its surface just touches the pot's.
        grid.origin.z += (self.placed.body.bounds().min.z - saucer.floor) / grid.voxel_size;
        let placed = Arc::new(Placed::new(made.placed.body.clone(), grid));
        Ok(Self {
            placed,
            axis: self.axis,
            warnings: Vec::new(),
            stored_warnings: Vec::new(),
            ..made
        })
    }

    /// Its lid, in its place on the rim, if [`Pottery::lid`] asked for one.
    pub fn lid(&self) -> Option<&Self> {
        self.lid.as_deref()
    }

    /// Its saucer, in its place under the foot, if [`Pottery::saucer`] asked for one.
    pub fn saucer(&self) -> Option<&Self> {
        self.saucer.as_deref()
    }

    /// Its shape upside down, if it prints better that way.
    pub(crate) fn upturned_shape(&self) -> Option<Shape> {
        self.upturned.clone()
    }

    /// Its voxels and its smooth surface.
    pub fn shape(&self) -> Shape {
        Shape::of_body(Arc::clone(&self.placed), self.voxels.voxels.clone(), self.coat.clone())
    }

    /// The size of the fired pot over that of the profile: 1, unless a size or a capacity was asked for.
    /// Where a width stretches the profile, it is that of the height.
    pub fn scale(&self) -> f64 {
        self.scale[HEIGHT]
    }

    /// Warnings: the guesses made about the profile, and the options that will not show.
    pub(crate) fn messages(&self) -> &[Message] {
        &self.warnings
    }
}

/// The scale at which the pot's voxels have the capacity that is asked for, if one is.
fn voxel_fit(
    in_voxels: &Design,
    drafter: &Drafter,
    threads: usize,
) -> Result<Option<capacity::Fit>, Fault> {
    let voxel_size = in_voxels.voxel_size;
    let holds = |scale: f64| {
        let mut clay = in_voxels.clay(Some(scale))?;
        super::hollows::settle(in_voxels, &mut clay)?;
        let section = Arc::new(clay.section());
        let water = if drafter.decorator.is_some() {
            let draft = drafter.hollow(&drafter.clay(Some(scale))?.0)?;
            let grid = VoxelGrid::new(voxel_size);
            PotVoxels::new(&draft, Some(&section), grid, threads).contents(&Crop::WHOLE).0
        } else {
            section.water(&Crop::WHOLE)
        };
        Ok(water.held as f64 * voxel_size.powi(3))
    };
    capacity::fit(in_voxels, holds)
}
