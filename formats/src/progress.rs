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

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicUsize;

    use super::*;
    use crate::{Export, Format, Options, Palette, ReadOptions, Reading, VoxelSet};
    use crate::{Geometry, Object, Scene, Step, StepOptions};

    /// Asks to stop at one question alone, which must be enough.
    struct StopAt {
        question: usize,
        asked: AtomicUsize,
    }

    impl Progress for StopAt {
        fn should_stop(&self) -> bool {
            self.asked.fetch_add(1, Relaxed) == self.question
        }
    }

    /// Stops the work at its first questions, at later ones ever further apart, and at none.
    fn assert_stops(
        name: impl std::fmt::Display,
        work: impl Fn(&dyn Progress) -> Result<(), Fault>,
    ) {
        let mut question = 0;
        loop {
            let progress = StopAt { question, asked: AtomicUsize::new(0) };
            let result = work(&progress);
            if progress.asked.into_inner() <= question {
                return assert!(question > 0 && result.is_ok(), "{name}: {result:?}");
            }
            assert!(matches!(result, Err(Fault::Stopped)), "{name} at {question}: {result:?}");
            question += 1 + question / 2;
        }
    }

    #[test]
    fn every_long_step_stops_wherever_it_is_asked() {
        let stairs = (0..70).flat_map(|z| (0..70 - z).map(move |x| ([x, z, z], 1 + x as u32 % 2)));
        let palette = Palette::new([[255, 0, 0], [0, 0, 255]]);
        let geometry = Geometry::new(VoxelSet::try_new(stairs).unwrap(), palette);
        let scene = Scene::new([Object::new("stairs", geometry)]).unwrap();
        let steps = [
            Step::Subtract(scene.clone()),
            Step::Scale([0.7; 3]),
            Step::Rotate([10.0, 20.0, 30.0]),
            Step::FillCavities,
            Step::Thicken(2.0),
            Step::Hollow(1.0),
            Step::MaxColors(1),
        ];
        for (number, step) in steps.iter().enumerate() {
            assert_stops(number, |it| scene.after(step, &StepOptions::default(), it).map(drop));
        }
    }

    #[test]
    fn every_writer_and_reader_stops_wherever_it_is_asked() {
        let stairs = (0..70).flat_map(|z| (0..70 - z).map(move |x| ([x, z, z], 1 + x as u32 % 2)));
        let voxels = VoxelSet::try_new(stairs).unwrap();
        let palette = Palette::new([[255, 0, 0], [0, 0, 255]]);
        let options =
            Options { threads: 2, tile_size: 40, image_size: [64; 2], ..Options::default() };
        let read_options = ReadOptions::default().with_voxel_size(1.0);
        for &format in Format::ALL {
            let export = || Export::try_new(&voxels, &palette, format, &options);
            assert_stops(format, |progress| {
                export()?.try_write(&mut io::sink(), progress).map(drop)
            });
            assert_stops(format, |progress| {
                export()?.try_write_seeking(&mut io::Cursor::new(Vec::new()), progress).map(drop)
            });
            let mut file = Vec::new();
            export().unwrap().try_write(&mut file, &()).unwrap();
            if format == Format::Raw {
                assert_stops(format, |progress| {
                    export()?.try_fill(&mut vec![0; file.len()], progress)
                });
            } else if !format.readable_extensions().is_empty() {
                assert_stops(format, |progress| {
                    let mut reading =
                        Reading::of_bytes(&file, format.extension(), &[], &read_options, progress)?;
                    reading.scene(&read_options, progress).map(drop)
                });
            }
        }
    }
}
