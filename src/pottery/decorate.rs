//! Puts a design's decoration on its clay.

use std::sync::Arc;

use super::{
    Reading,
    clay::{Clay, Design},
    drain,
};
use crate::{
    Error,
    decoration::{
        Decoration, Formula, Handles, Outside, Paint, Picture, Pixels, Sculpture, Wall, fineness,
    },
    solid::Thin,
};

// A pot that is not round has no formula for its layers, so each is visited.
const MAX_RADIUS: f64 = 2000.0;
const MAX_HEIGHT: f64 = 2.0 * MAX_RADIUS;
/// From this many voxels, the centres inside a wall seal it whichever way it slopes.
const SEALING_WALL: f64 = 2.0;
/// A drawn wall keeps its thickness up to this many times its mean.
const THICKEST_DRAWN_WALL: f64 = 3.0;
/// A solid keeps this many millimetres around a recess in its foot.
const SOLID_FOOT_RING: f64 = 4.0;

/// A decoration with its pictures read.
pub(super) struct Decorator<'a> {
    design: &'a Design<'a>,
    decoration: &'a Decoration,
    relief: Option<Arc<Pixels>>,
    paint: Option<Arc<Pixels>>,
    threads: usize,
}

impl<'a> Decorator<'a> {
    /// Gives `None` for a plain pot.
    pub fn new(design: &'a Design, threads: usize) -> Result<Option<Self>, Error> {
        let decoration = &design.pottery.decoration;
        if *decoration == Decoration::default() && design.profile.handle.is_none() {
            return Ok(None);
        }
        let read = |picture: &Option<Picture>| picture.as_ref().map(Picture::pixels).transpose();
        let relief = read(&decoration.relief)?;
        let paint = read(&decoration.paint)?;
        Ok(Some(Self { design, decoration, relief, paint, threads }))
    }

    /// What shapes the cavity: all but handles and paint. `clay` is the pot before its drain is bored.
    pub fn body(&self, clay: &Clay) -> Result<Sculpture, Error> {
        let scale = self.design.voxels_per_mm;
        let formula = Formula::new(self.decoration, self.relief.as_deref(), &clay.outline, scale);
        let outside = Outside::new(formula, &clay.outline);
        outside.check_depth(scale)?;
        if !outside.formula.is_round() {
            self.check_size(&outside, 0.0)?;
        }
        Ok(Sculpture {
            outside: Arc::new(outside),
            outline: clay.outline.clone(),
            wall: self.wall(clay),
            handles: None,
            paint: None,
            threads: self.threads,
        })
    }

    /// The whole decoration, on the same clay with its drain bored.
    pub fn finish(&self, body: &Sculpture, bored: &Clay) -> Result<Sculpture, Error> {
        let outside = Arc::clone(&body.outside);
        let place =
            |line: &Vec<_>| line.iter().map(|&point| bored.placement.place(point)).collect();
        let drawn = self.design.profile.handle.as_ref().map(place);
        let handles = Handles::new(self.decoration, drawn, &outside, self.design.voxels_per_mm)?;
        if let Some(handles) = &handles {
            self.check_size(&outside, handles.reach(&outside))?;
        }
        Ok(Sculpture {
            outline: bored.outline.clone(),
            wall: Wall { drain: drain::radius(self.design).unwrap_or(0.0), ..body.wall },
            handles,
            paint: Paint::new(self.paint.as_deref(), &self.decoration.stripe, &outside)
                .map(Arc::new),
            threads: self.threads,
            outside,
        })
    }

    /// What will not show as it was meant to.
    pub fn warnings(&self, sculpture: &Sculpture, voxel_size: f64) -> Vec<String> {
        let pictures = [("relief", &self.relief), ("paint", &self.paint)];
        let pictures: Vec<_> = pictures
            .iter()
            .filter_map(|(field, pixels)| Some((*field, pixels.as_deref()?)))
            .collect();
        let mut warnings = fineness(&sculpture.outside, &pictures, voxel_size);
        let Decoration { twist, sides, flutes, .. } = *self.decoration;
        if twist != 0.0 && sides.is_none() && flutes == 0 && pictures.is_empty() {
            warnings.push("`twist` does not show on a round pot; add `sides` or `flutes`".into());
        }
        if sculpture.handles.as_ref().is_some_and(|handles| handles.thinnest() < SEALING_WALL) {
            warnings.push(
                "the handle is under two voxels thick, so it will be weak and uneven; use a larger `handle_thickness` or a smaller `voxel_size`"
                    .into(),
            );
        }
        warnings
    }

    fn wall(&self, clay: &Clay) -> Wall {
        let design = self.design;
        let mean = clay.outline.mean_width();
        let thickness = match clay.reading {
            Reading::Wall => design.wall(),
            Reading::Solid => SOLID_FOOT_RING * design.voxels_per_mm,
            Reading::Surface | Reading::Outline => mean,
        };
        let seals = match clay.reading {
            Reading::Wall => design.wall().min(design.base()) >= SEALING_WALL,
            Reading::Solid => true,
            Reading::Surface | Reading::Outline => false,
        };
        Wall {
            thickness,
            thickest: if clay.reading == Reading::Outline {
                THICKEST_DRAWN_WALL * mean
            } else {
                thickness
            },
            thin: if seals { Thin::Vanishes } else { Thin::Stays },
            inside: self.decoration.inside,
            drain: 0.0,
        }
    }

    fn check_size(&self, outside: &Outside, handle_reach: f64) -> Result<(), Error> {
        let radius = (outside.widest() + outside.formula.outwards()).max(handle_reach);
        let height = outside.heights().end - outside.heights().start;
        let excess = (radius / MAX_RADIUS).max(height / MAX_HEIGHT);
        if excess <= 1.0 {
            return Ok(());
        }
        Err(Error::usage(format!(
            "the decorated pot would be {radius:.0} voxels in radius and {height:.0} high, past the limits of {MAX_RADIUS} and {MAX_HEIGHT} for a pot that is not round; use `voxel_size` {} or more",
            self.design.coarser_voxel_size(excess)
        )))
    }
}
