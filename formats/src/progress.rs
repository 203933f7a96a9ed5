//! How long work reports on itself, and how it is asked to stop.

use std::{
    io,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use crate::Fault;

/// Hears how far long work has come, and may ask it to stop. `()` ignores it.
pub trait Progress: Sync {
    /// A stage of `steps` steps begins.
    fn begin(&self, _stage: &str, _steps: u64) {}
    /// This many more steps are done.
    fn advance(&self, _steps: u64) {}
    /// Whether to give up. It is asked between steps, from any thread, so it must be quick. Work
    /// that hears `true` finishes the steps that it has begun and ends with [`Fault::Stopped`].
    fn should_stop(&self) -> bool {
        false
    }
}

impl Progress for () {}

/// For work within [`stoppable`].
impl dyn Progress + '_ {
    /// Fails if the work should stop.
    pub(crate) fn check(&self) -> io::Result<()> {
        if self.should_stop() { Err(io::Error::other(Fault::Stopped)) } else { Ok(()) }
    }

    /// The items, which end early if the work should stop. [`check`](Self::check) before relying
    /// on having seen them all.
    pub(crate) fn until_stop<I: Iterator>(&self, items: I) -> impl Iterator<Item = I::Item> {
        items.take_while(|_| !self.should_stop())
    }
}

/// Runs work that may be asked to stop. If it was, the result is [`Fault::Stopped`] whatever the
/// work returns: a decoder may take a stopped read for a damaged file, or for a missing texture.
pub(crate) fn stoppable<Made>(
    progress: &dyn Progress,
    work: impl FnOnce(&dyn Progress) -> Result<Made, Fault>,
) -> Result<Made, Fault> {
    let latch = Latch { progress, has_stopped: AtomicBool::new(false) };
    let result = work(&latch);
    if latch.has_stopped.into_inner() { Err(Fault::Stopped) } else { result }
}

/// Progress that keeps asking to stop once it has asked.
struct Latch<'a> {
    progress: &'a dyn Progress,
    has_stopped: AtomicBool,
}

impl Progress for Latch<'_> {
    fn begin(&self, stage: &str, steps: u64) {
        self.progress.begin(stage, steps);
    }

    fn advance(&self, steps: u64) {
        self.progress.advance(steps);
    }

    fn should_stop(&self) -> bool {
        if self.progress.should_stop() {
            self.has_stopped.store(true, Relaxed);
        }
        self.has_stopped.load(Relaxed)
    }
}
