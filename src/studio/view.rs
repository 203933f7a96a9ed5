//! Everything that the page shows of a design: its curve, wall, meshes, layer, report and command.

use std::{
    ops::RangeInclusive,
    sync::{Arc, Mutex, PoisonError},
};

use serde::{Deserialize, Serialize};

use super::{
    layer::LayerView,
    profile::{self, Polyline, Wall},
    reply::{Complaint, Reply},
    save,
    scene::Scene,
    sketch::{Sketch, is_mould},
    whole::Whole,
};
use crate::{Fault, Report, Selection, batch::Refusal, message::Message};

/// How to look at a design. None of this changes the report or a download.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Look {
    cutaway: bool,
    /// The last layer to show, from 1 at the foot. It is also drawn from above.
    layer: Option<u32>,
    /// Mark the absentees that are left open.
    holes: bool,
    /// A point or a slider is being dragged, so speed comes before detail.
    draft: bool,
}

#[derive(Default, Serialize)]
struct View {
    /// The command for the chosen download.
    command: Option<String>,
    /// The profile. It is there even when no pot can be made of it.
    curves: Vec<Polyline>,
    wall: Option<Wall>,
    model: Option<Model>,
    error: Option<Complaint>,
}

#[derive(Serialize)]
struct Model {
    report: Report,
    /// Those of the report, as pieces.
    warnings: Vec<Message>,
    /// How the view differs from the export.
    note: Option<Message>,
    /// How many layers there are.
    layers: u32,
    layer: Option<LayerView>,
    #[serde(flatten)]
    scene: Scene,
}

/// Makes views. It keeps the last design, so that another look at that makes nothing again.
#[derive(Default)]
pub struct Views(Mutex<Option<Kept>>);

struct Kept {
    /// Its [`Sketch::summary`].
    summary: String,
    is_draft: bool,
    whole: Arc<Whole>,
}

impl Views {
    pub fn view(&self, sketch: &Sketch, look: &Look) -> Reply {
        let mut view = View {
            command: sketch.export().ok().map(|design| save::command(&design)),
            curves: profile::curves(sketch),
            ..View::default()
        };
        view.error = self.fill(&mut view, sketch, look).err().map(Complaint::from);
        Reply::with_file(&view, view.model.as_ref().map_or(&[], |model| &model.scene.glbs))
    }

    /// To be called when the file with some id may have changed.
    pub fn forget(&self) {
        self.swap(None);
    }

    fn fill(&self, view: &mut View, sketch: &Sketch, look: &Look) -> Result<(), Refusal> {
        if !is_mould(sketch.command) {
            // Layers are numbered at the real size.
            let whole = self.whole(sketch, look.draft && look.layer.is_none())?;
            view.wall = whole.wall.clone();
            view.model = Some(model(&whole, look)?);
            return Ok(());
        }
        view.wall = Whole::wall_of_pot(sketch, look.draft);
        // A mould takes too long to follow a drag, so it waits for the end of one.
        if !look.draft {
            view.model = Some(model(&*self.whole(sketch, false)?, &Look::default())?);
        }
        Ok(())
    }

    fn whole(&self, sketch: &Sketch, is_draft: bool) -> Result<Arc<Whole>, Refusal> {
        // A draft that is not coarser is as good as the real thing.
        let serves = |kept: &Kept| {
            kept.summary == sketch.summary
                && (is_draft || !kept.is_draft || kept.whole.note.is_none())
        };
        let kept = match self.swap(None).filter(serves) {
            Some(kept) => kept,
            None => {
                let whole = Arc::new(Whole::make(sketch, sketch.command, is_draft)?);
                Kept { summary: sketch.summary.clone(), is_draft, whole }
            }
        };
        let whole = Arc::clone(&kept.whole);
        self.swap(Some(kept));
        Ok(whole)
    }

    fn swap(&self, kept: Option<Kept>) -> Option<Kept> {
        std::mem::replace(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner), kept)
    }
}

fn model(whole: &Whole, look: &Look) -> Result<Model, Fault> {
    let exact = whole.exact();
    let report = exact.report.clone();
    let warnings = report.messages.clone();
    let bounds = exact.bounds();
    let holes = exact.holes.as_ref().filter(|_| look.holes);
    let layer = look.layer.map(|number| LayerView::of(&exact.list, holes, bounds, number));
    let layers = bounds.size[2];
    let mut kept = Selection::default().with_cutaway(look.cutaway);
    kept.layers = layer.as_ref().and_then(|layer| layers_shown(whole, layer.number(), layers));
    let scene = Scene::new(&whole.shown, &kept, look.holes)?;
    Ok(Model { report, warnings, note: whole.note.clone(), layers, layer, scene })
}

/// The layers of the shown voxels that reach up to one of the design's own, unless that is the last.
fn layers_shown(whole: &Whole, number: u32, layers: u32) -> Option<RangeInclusive<i32>> {
    let shown = whole.shown.bounds();
    (number < layers).then(|| {
        let count = (u64::from(number) * u64::from(shown.size[2])).div_ceil(layers.into());
        shown.origin[2]..=shown.origin[2] + count.max(1) as i32 - 1
    })
}
