//! Makes the body of a pot from its design. No voxels are involved.

use std::sync::Arc;

use super::{
    capacity,
    clay::{Clay, Design},
    decorate::Decorator,
    decoration::Sculpture,
    drain, hollows,
};
use crate::{Fault, body::Body, message::Message};

/// The body of a pot, with the decoration that it was given.
#[derive(Clone, Debug)]
pub(super) struct Draft {
    pub body: Body,
    /// The body without its handles, and without its drains if it has several.
    pub bare: Body,
    pub sculpture: Option<Arc<Sculpture>>,
}

/// Makes the body of one design, at any scale.
pub(super) struct Drafter<'a> {
    pub design: &'a Design<'a>,
    pub decorator: Option<Decorator<'a>>,
}

impl<'a> Drafter<'a> {
    /// Fails for a picture that cannot be read.
    pub fn new(design: &'a Design, threads: usize) -> Result<Self, Fault> {
        Ok(Self { design, decorator: Decorator::new(design, threads)? })
    }

    /// One that leaves the decoration out.
    pub fn plain(design: &'a Design) -> Self {
        Self { design, decorator: None }
    }

    /// Warnings about the parts of a draft's decoration that will not show.
    pub fn warnings(&self, draft: &Draft) -> Vec<Message> {
        let both = self.decorator.as_ref().zip(draft.sculpture.as_ref());
        both.map(|(decorator, sculpture)| decorator.warnings(sculpture)).unwrap_or_default()
    }

    /// The scale at which the smooth pot has the capacity that is asked for, if one is.
    pub fn smooth_fit(&self) -> Result<Option<capacity::Fit>, Fault> {
        let holds = |scale| {
            let (clay, _) = self.clay(Some(scale))?;
            Ok(self.hollow(&clay)?.body.contents().held)
        };
        capacity::fit(self.design, holds)
    }

    /// The plain section before its drain is bored, and any warning about its stem.
    /// `scale` is that of a capacity. Without one, the pot is as high as was asked or drawn.
    pub fn clay(&self, scale: Option<f64>) -> Result<(Clay, Option<Message>), Fault> {
        let mut clay = self.design.clay(scale)?;
        match hollows::settle(self.design, &mut clay) {
            Ok(warning) => Ok((clay, warning)),
            Err(error) if self.design.is_smooth() => Err(error),
            // For a pot of voxels, the voxels decide whether there is a cavity.
            Err(_) => Ok((clay, None)),
        }
    }

    /// All that shapes the cavity: the [plugged](Self::plugged) pot, with a relief no finer than its grid.
    pub fn hollow(&self, clay: &Clay) -> Result<Draft, Fault> {
        let round = Body::round(clay.outline.clone(), self.design.unit);
        let carved = self.decorator.as_ref().map(|decorator| decorator.carve(clay)).transpose()?;
        let bare = carved.as_ref().map_or(Ok(round.clone()), |carved| carved.bare(round))?;
        Ok(Draft { body: bare.clone(), bare, sculpture: carved.map(Arc::new) })
    }

    /// The pot without its drain, its handles and its paint.
    pub fn plugged(&self, clay: &Clay) -> Result<Draft, Fault> {
        let carved = self.decorator.as_ref().map(|decorator| decorator.carve(clay));
        self.draft(clay, carved.transpose()?)
    }

    /// The whole pot.
    pub fn finished(&self, clay: &Clay) -> Result<Draft, Fault> {
        let bored = drain::bored(self.design, clay)?;
        let finish = |decorator: &Decorator| decorator.finish(decorator.carve(clay)?, &bored);
        self.draft(&bored, self.decorator.as_ref().map(finish).transpose()?)
    }

    fn draft(&self, clay: &Clay, sculpture: Option<Sculpture>) -> Result<Draft, Fault> {
        let round = Body::round(clay.outline.clone(), self.design.unit);
        let (bare, body) = match &sculpture {
            Some(sculpture) => sculpture.bodies(round)?,
            None => (round.clone(), round),
        };
        Ok(Draft { body, bare, sculpture: sculpture.map(Arc::new) })
    }
}
