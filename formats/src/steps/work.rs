//! The threads, the progress and the limits of one step.

use std::{ops::Range, panic::RefUnwindSafe};

use voxlathe_text::message::{message, option};

use super::{StepOptions, spans};
use crate::{
    Fault, Progress, Span, Stored, Volume,
    memory::{check_available, out_of_memory},
    threads,
    volume::samples,
};

/// The most spans that a step holds or makes. They take 3 GB.
const MAX_SPANS: f64 = 250e6;
/// Work on fewer layers is done before a thread would start, and shows no progress.
const FEW_LAYERS: usize = 48;
/// The layers from which the spans of a volume are estimated.
const SAMPLED_LAYERS: i64 = 16;

/// One step while it runs.
#[derive(Clone, Copy)]
pub(crate) struct Work<'a> {
    /// The option of the step.
    pub stage: &'static str,
    pub options: &'a StepOptions,
    pub progress: &'a dyn Progress,
}

impl Work<'_> {
    /// For a reader that resamples the cells of a file.
    pub const OF_READER: Work<'static> = Work {
        stage: "voxel_size",
        options: &StepOptions { shows_holes: true, threads: 1 },
        progress: &(),
    };

    /// Announces work on some layers, and gives the threads for it.
    pub fn begin(self, layers: &Range<i32>) -> usize {
        if layers.len() < FEW_LAYERS {
            return 1;
        }
        self.progress.begin(&self.stage.replace('_', " "), layers.len() as u64);
        self.options.threads
    }

    /// The result of `make` for each layer.
    pub fn each_layer<Made: Send>(
        self,
        layers: Range<i32>,
        make: impl Fn(i32) -> Made + Sync,
    ) -> Result<Vec<Made>, Fault> {
        let threads = self.begin(&layers);
        let made = threads::map(layers, threads, |z| {
            self.progress.advance(1);
            (!self.progress.should_stop()).then(|| make(z))
        });
        made.into_iter().collect::<Option<_>>().ok_or(Fault::Stopped)
    }

    /// The voxels that `source` gives for each layer.
    pub fn store(
        self,
        layers: Range<i32>,
        source: impl Fn(i32) -> Vec<Span> + Send + Sync + RefUnwindSafe + 'static,
    ) -> Result<Stored, Fault> {
        let threads = self.begin(&layers);
        let stored = Stored::with_progress(layers, threads, self.progress, source);
        self.progress.check()?;
        Ok(stored)
    }

    /// Fails unless there is room for `growth` times the spans of a volume.
    pub fn check_room(self, volume: &dyn Volume, growth: f64) -> Result<(), Fault> {
        // A sample of a sparse volume may count a full layer many times over.
        self.check_spans(estimated_spans(volume).min(volume.count() as f64) * growth)
    }

    /// Fails unless there is room for this many spans.
    pub fn check_spans(self, needed: f64) -> Result<(), Fault> {
        if needed > MAX_SPANS {
            return Err(Fault::input(message![
                option(self.stage),
                " would need more than the limit of 250 million runs of voxels; use fewer voxels, \
                 or keep a part with ",
                option("crop"),
            ]));
        }
        check_available(needed as usize * size_of::<Span>()).map_err(out_of_memory)
    }
}

fn estimated_spans(volume: &dyn Volume) -> f64 {
    let layers = volume.bounds().range(2);
    let sampled = samples(layers.clone(), SAMPLED_LAYERS).map(|z| spans::layer(volume, z).len());
    sampled.sum::<usize>() as f64 * layers.len() as f64 / SAMPLED_LAYERS as f64
}
