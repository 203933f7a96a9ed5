//! What a user would miss when a scene goes into a format that holds less.

use std::collections::BTreeSet;

use voxlathe_text::message::{Message, message, option};

use super::{Placed, Scene};
use crate::{Fault, Label, Material, Volume};

/// How much of a scene a format holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holds {
    /// Objects, frames and materials.
    Scene,
    /// The objects that show, with their frames and materials.
    Animation,
    /// The objects that show in one frame, with their materials.
    Objects,
    /// One model in colour.
    Model,
    /// A picture of one, in which nobody looks for names.
    Picture,
}

/// What a scene had and a file has not.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Losses {
    /// Whether there were several objects, and names to tell them apart.
    pub names: bool,
    /// The frames, if there were several.
    pub frames: u32,
    pub hidden_objects: usize,
}

impl Scene {
    /// The materials that show in its first frame, each with its label in the scene's
    /// [palette](Self::palette) and its number of voxels. Fails as [`flatten`](Self::flatten) does.
    pub fn materials_in_use(&self) -> Result<Vec<(Label, Material, u64)>, Fault> {
        let palette = self.palette();
        if !palette.has_materials() {
            return Ok(Vec::new());
        }
        let voxels = self.flatten()?.joined.tally()?.iter().copied();
        let used = (0..).zip(voxels).filter(|&(_, voxels)| voxels > 0);
        let with_material = |(label, voxels)| Some((label, palette.material(label)?, voxels));
        Ok(used.filter_map(with_material).collect())
    }

    /// For a format that keeps objects apart, and so cannot let the later cover the earlier.
    pub(crate) fn warning_of_overlaps(&self) -> Option<Message> {
        let visible = self.visible(0);
        let count = |placed: &Placed| placed.geometry.voxels().map_or(0, |voxels| voxels.count());
        let apart =
            visible.get(1).map(|_| visible.iter().map(count).fold(0, u64::saturating_add))?;
        // A scene that is too large to flatten goes without.
        let covered = apart.saturating_sub(self.flatten().ok()?.voxels().count());
        let plural = if covered == 1 { "" } else { "s" };
        (covered > 0).then(|| {
            message![
                "its objects overlap by {covered} voxel{plural}, and faces that coincide may flicker \
                 or render black; ",
                option("merge"),
                " makes one object",
            ]
        })
    }

    /// What it would lose as one still object, with what it has lost already.
    pub(super) fn losses_when_flat(&self) -> Losses {
        let visible = self.distinct_objects(|object| !self.hides(object));
        let is_named = visible.iter().any(|object| !object.given_name.is_empty());
        let names: BTreeSet<_> = self.visible(0).iter().map(|it| it.object.name()).collect();
        Losses {
            names: self.lost.names || (is_named && names.len() > 1),
            frames: self.lost.frames.max(self.frames()),
            hidden_objects: self.lost.hidden_objects,
        }
    }

    /// The one warning for a format that holds this much, if a user would miss anything.
    pub(crate) fn warning_of_losses(&self, holds: Holds) -> Result<Option<Message>, Fault> {
        let is_whole = holds == Holds::Scene;
        let Losses { names, frames, hidden_objects } = match holds {
            Holds::Scene | Holds::Animation => self.lost,
            Holds::Objects => Losses { frames: self.lost.frames.max(self.frames()), ..self.lost },
            Holds::Model | Holds::Picture => self.losses_when_flat(),
        };
        let is_flat = matches!(holds, Holds::Model | Holds::Picture);
        let materials = if is_flat { self.materials_in_use()? } else { Vec::new() };
        let kinds: BTreeSet<_> = materials.iter().map(|(_, it, _)| it.kind.name()).collect();
        let loses_names = names && holds != Holds::Picture;

        let mut lost = Vec::new();
        if !kinds.is_empty() {
            lost.push(format!("the materials ({})", Vec::from_iter(kinds).join(", ")));
        }
        if frames > 1 {
            lost.push(format!("all but the first frame of {frames}"));
        }
        if loses_names {
            lost.push("the names of its objects".into());
        }
        if hidden_objects > 0 && is_whole {
            let plural = if hidden_objects == 1 { "" } else { "s" };
            lost.push(format!("{hidden_objects} hidden object{plural}"));
        }
        let Some(last) = lost.pop() else { return Ok(None) };
        let lost = if lost.is_empty() { last } else { format!("{} and {last}", lost.join(", ")) };

        let mut warning = match holds {
            Holds::Scene | Holds::Animation => message!["as one object it loses {lost}"],
            _ => message!["it loses {lost}, which .vox keeps"],
        };
        if frames > 1 {
            warning.push(message!["; choose a frame with ", option("frame")]);
        } else if loses_names {
            warning.push(message!["; choose objects with ", option("object")]);
            warning.push(message![", or ask for one with ", option("merge")]);
        }
        Ok(Some(warning))
    }
}
