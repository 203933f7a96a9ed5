//! Puts a design's decoration on its clay.

use std::sync::Arc;

use super::{
    Reading,
    clay::{Clay, Design},
    drain,
    holes::Holes,
};
use crate::{
    Fault,
    body::Thin,
    message::{Message, message, option, suggestion},
    pottery::decoration::{
        Decals, Decoration, Fineness, Formula, Handles, Outside, Paint, Pictures, Sculpture, Wall,
        fineness,
    },
};

// A pot that is not round has no formula for its layers, so each is visited.
const MAX_RADIUS: f64 = 2000.0;
const MAX_HEIGHT: f64 = 2.0 * MAX_RADIUS;
/// From this many voxels, the centres inside a wall seal it whichever way it slopes.
const SEALING_WALL: f64 = 2.0;
/// A drawn wall keeps its thickness up to this many times its mean.
const THICKEST_DRAWN_WALL: f64 = 3.0;

/// A decoration with its pictures read.
pub(super) struct Decorator<'a> {
    design: &'a Design<'a>,
    decoration: &'a Decoration,
    pictures: Pictures,
    threads: usize,
}

impl<'a> Decorator<'a> {
    /// Gives `None` for a pot that its section describes in full.
    pub fn new(design: &'a Design, threads: usize) -> Result<Option<Self>, Fault> {
        let decoration = &design.pottery.decoration;
        let is_bare = *decoration == Decoration::default() && design.profile.handle.is_none();
        if is_bare && drain::count(design.pottery) <= 1 {
            return Ok(None);
        }
        Ok(Some(Self { design, decoration, pictures: Pictures::of(decoration)?, threads }))
    }

    /// The decoration without its handles, holes and paint, none of which changes the cavity.
    /// `clay` is the pot before its drain is bored.
    pub fn carve(&self, clay: &Clay) -> Result<Sculpture, Fault> {
        let scale = self.design.units_per_mm;
        let voxel = (!self.design.is_smooth()).then_some(self.design.voxel());
        let fineness = Fineness::new(voxel, clay.outline.radii().end, scale);
        let formula = Formula::new(self.decoration, &clay.outline, scale, fineness);
        let mut outside = Outside::new(formula, &clay.outline);
        let decals = Decals::new(self.decoration, &self.pictures, &outside, scale)?;
        outside.formula.add_reliefs(&decals, self.decoration.relief_depth * scale);
        outside.check_depth(scale)?;
        if !outside.formula.is_round() {
            self.check_size(&outside, 0.0)?;
        }
        Ok(Sculpture {
            outside: Arc::new(outside),
            outline: clay.outline.clone(),
            wall: self.wall(clay),
            handles: None,
            holes: None,
            decals,
            paint: None,
            unit: self.design.unit,
            threads: self.threads,
        })
    }

    /// The whole decoration, on the same clay with its drain bored.
    pub fn finish(&self, carved: Sculpture, bored: &Clay) -> Result<Sculpture, Fault> {
        let outside = Arc::clone(&carved.outside);
        let place =
            |line: &Vec<_>| line.iter().map(|&point| bored.placement.place(point)).collect();
        let drawn = self.design.profile.handle.as_ref().map(place);
        let handles = Handles::new(self.decoration, drawn, &outside, self.design.units_per_mm)?;
        if let Some(handles) = &handles {
            self.check_size(&outside, handles.reach(&outside))?;
        }
        let holes = Holes::new(self.design, bored, &outside.formula)?;
        if holes.is_some() {
            self.check_size(&outside, 0.0)?;
        }
        Ok(Sculpture {
            holes,
            outline: bored.outline.clone(),
            wall: Wall { drain: drain::radius(self.design).unwrap_or(0.0), ..carved.wall },
            handles,
            paint: Paint::new(
                &carved.decals.painted,
                &self.decoration.stripe,
                &outside,
                self.design.voxel(),
            )
            .map(Arc::new),
            ..carved
        })
    }

    /// Warnings about the parts of the decoration that will not show.
    pub fn warnings(&self, sculpture: &Sculpture) -> Vec<Message> {
        let voxels = (!self.design.is_smooth()).then_some(self.design.voxel());
        let mut warnings = self.pictures.warnings.clone();
        warnings.extend_from_slice(&sculpture.decals.warnings);
        warnings.extend(fineness(&sculpture.outside, &sculpture.decals, voxels, self.design.unit));
        let Decoration { twist, sides, flutes, .. } = *self.decoration;
        let has_pattern = sculpture.decals.all().any(|decal| decal.frame.goes_round());
        if twist != 0.0 && sides.is_none() && flutes == 0 && !has_pattern {
            warnings.push(message![
                option("twist"),
                " does not show on a round pot; add ",
                option("sides"),
                " or ",
                option("flutes"),
            ]);
        }
        if sculpture
            .handles
            .as_ref()
            .zip(voxels)
            .is_some_and(|(handles, voxel)| handles.thinnest() < SEALING_WALL * voxel)
        {
            warnings.push(message![
                "the handle is under two voxels thick, so it will be weak and uneven; use a \
                 larger ",
                option("handle_thickness"),
                " or a smaller ",
                option("voxel_size"),
            ]);
        }
        warnings
    }

    fn wall(&self, clay: &Clay) -> Wall {
        let design = self.design;
        let thickness = design.usual_thickness(&clay.outline);
        let seals = match clay.reading {
            Reading::Wall => design.wall().min(design.base()) >= SEALING_WALL * design.voxel(),
            Reading::Solid => true,
            _ => false,
        };
        Wall {
            thickness,
            thickest: if clay.reading == Reading::Outline {
                THICKEST_DRAWN_WALL * thickness
            } else {
                thickness
            },
            thin: if seals { Thin::Vanishes } else { Thin::Stays },
            inside: self.decoration.inside,
            drain: 0.0,
        }
    }

    fn check_size(&self, outside: &Outside, handle_reach: f64) -> Result<(), Fault> {
        let voxel = self.design.voxel();
        let radius = (outside.widest() + outside.formula.outwards()).max(handle_reach) / voxel;
        let height = (outside.heights().end - outside.heights().start) / voxel;
        check_sampled_size(self.design, "decorated pot", radius, height)
    }
}

/// Fails for a part that is too large to be sampled. Its sizes are in voxels.
pub(super) fn check_sampled_size(
    design: &Design,
    part: &str,
    radius: f64,
    height: f64,
) -> Result<(), Fault> {
    let excess = (radius / MAX_RADIUS).max(height / MAX_HEIGHT);
    if excess <= 1.0 {
        return Ok(());
    }
    Err(Fault::usage(message![
        "the {part} would be {radius:.0} voxels in radius and {height:.0} high, past the limits \
         of {MAX_RADIUS} and {MAX_HEIGHT} for a pot that is not round; use ",
        suggestion("voxel_size", design.coarser_voxel_size(excess)),
        " or more",
    ]))
}
