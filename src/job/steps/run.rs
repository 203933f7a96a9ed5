//! Takes the scene of a source through the steps of its job, and then through its last cut.

use voxlathe_formats::{
    Flat, Format, Progress, Rgb, Scene, SharedVolume, Step, StepOptions, Volume, read_palette,
};

use crate::{
    Class, Counts, Fault, Job, Selection,
    body::adapters::trimmed,
    exact::section::Crop,
    inspect::Tally,
    job::outcome::Outcome,
    message::{length, message, option},
};

/// After steps, classes are counted voxel by voxel for up to this many voxels…
const MAX_COUNTED: u64 = 1 << 24;
/// …or for this many for each face of the box, which costs no more than the surface.
const COUNTED_PER_FACE: u64 = 2;
/// The colours of a `.vox`.
const VOX_COLORS: usize = 255;

impl Job {
    /// Whether its cutaway and its layers wait for its steps. A shape does them itself otherwise,
    /// and so keeps its counts and its smooth surface.
    fn cuts_last(&self) -> bool {
        let may_scale = self.own_voxel_size().or(self.outer_voxel_size).is_some();
        let height_needs_all = may_scale || self.selection.layers.is_some();
        self.converts() || self.steps.reshapes() || self.steps.height.is_some() && height_needs_all
    }

    /// Its cutaway and its layers, if it has any that come after its steps.
    pub(super) fn last_cut(&self) -> Option<Crop> {
        let Selection { cutaway, layers, .. } = self.selection.clone();
        let cut = Selection { cutaway, layers, ..Selection::default() };
        (self.cuts_last() && cut != Selection::default()).then(|| cut.crop())
    }

    /// What its last cut leaves of a scene.
    pub(in crate::job) fn selected_from(&self, scene: Scene) -> Result<Scene, Fault> {
        let Some(crop) = self.last_cut() else { return Ok(scene) };
        Ok(scene.cut(|whole: SharedVolume| trimmed(&whole, &crop, self.options.threads))?)
    }

    /// The job of its source alone.
    fn before_last_cut(&self) -> Self {
        let mut job = self.clone();
        if self.cuts_last() {
            job.selection.cutaway = false;
            job.selection.layers = None;
        }
        job
    }

    fn palette_colors(&self) -> Result<Vec<Rgb>, Fault> {
        let mut colors = Vec::new();
        if let Some(path) = &self.steps.palette_file {
            let read = || Ok::<_, Fault>(read_palette(&self.supplied.bytes_of(path)?)?);
            colors = read().map_err(|fault| fault.in_file(path.display()))?;
        }
        colors.extend(&self.steps.palette);
        Ok(colors)
    }
}

/// The steps of one job as they run.
struct Run<'a> {
    job: &'a Job,
    outcome: Outcome,
    options: StepOptions,
    progress: &'a dyn Progress,
    /// Whether a step has changed which voxels there are, other than by a move.
    has_new_voxels: bool,
}

impl Outcome {
    /// The result of a job that has steps, or that converts a file.
    pub(in crate::job) fn after_steps(job: &Job, progress: &dyn Progress) -> Result<Self, Fault> {
        // A wrong file is found before the work is done.
        let palette = job.palette_colors()?;
        let mut outcome = Self::of_source(&job.before_last_cut(), progress)?;
        outcome.adopt_voxel_size(job);
        let names: Vec<_> = outcome.report.parts.iter().map(|part| part.name).collect();
        let options = StepOptions::default()
            .with_shows_holes(!job.selection.fix.contains(Class::Surface))
            .with_threads(job.options.threads);
        let mut run = Run { job, outcome, options, progress, has_new_voxels: false };
        run.name(names.len())?;
        run.reshape()?;
        run.recolor(palette)?;
        run.split_into(&names)?;
        run.cut()?;
        run.count()?;
        Ok(run.outcome)
    }
}

impl Run<'_> {
    fn take(&mut self, step: Step) -> Result<(), Fault> {
        let stepped = self.outcome.scene.after(&step, &self.options, self.progress)?;
        self.outcome.scene = stepped.scene;
        self.outcome.report.unfixed[Class::Surface] += stepped.left_out;
        self.outcome.report.messages.extend(stepped.messages);
        self.has_new_voxels |= matches!(step, Step::Scale(_));
        Ok(())
    }

    fn take_all(&mut self, steps: impl IntoIterator<Item = Step>) -> Result<(), Fault> {
        steps.into_iter().try_for_each(|step| self.take(step))
    }

    /// Names what the source has made. Of several `parts`, that is the first.
    fn name(&mut self, parts: usize) -> Result<(), Fault> {
        let Some(name) = &self.job.steps.name else { return Ok(()) };
        let scene = &mut self.outcome.scene;
        *scene = match parts {
            0 => scene.named(name)?,
            _ => scene
                .with_objects_at(|it| it == 0)
                .named(name)?
                .union(&scene.with_objects_at(|it| it > 0))?,
        };
        Ok(())
    }

    fn reshape(&mut self) -> Result<(), Fault> {
        let steps = &self.job.steps;
        self.has_new_voxels = steps.turns() || steps.without_surface().is_some();
        self.take_all(steps.crop.clone().map(Step::Crop))?;
        if self.outcome.pose.is_none_or(|pose| pose.sets_only_height) {
            self.take_all(steps.turning())?;
        }
        self.take_all(steps.move_by.map(Step::Move))?;
        self.combine("add", &steps.add, Step::Add)?;
        self.combine("intersect", &steps.intersect, Step::Intersect)?;
        self.combine("subtract", &steps.subtract, Step::Subtract)?;
        if let Some(height) = steps.height {
            self.give_height(height)?;
        }
        self.take_all(steps.offsetting())
    }

    fn combine(
        &mut self,
        name: &'static str,
        sources: &[Job],
        step: fn(Scene) -> Step,
    ) -> Result<(), Fault> {
        for source in sources {
            let threads = self.options.threads;
            let scene = self.outcome.scene_of_source(name, source, threads, self.progress)?;
            self.take(step(scene))?;
        }
        Ok(())
    }

    fn give_height(&mut self, height: f64) -> Result<(), Fault> {
        let Some(voxel_size) = self.job.own_voxel_size().or(self.job.outer_voxel_size) else {
            return self.take(Step::Height(height));
        };
        let layers = self.outcome.scene.bounds()?.size[2];
        // A mesh got its height before it was sampled.
        if self.outcome.pose.is_some() || layers == 0 {
            return Ok(());
        }
        let factor = (height / voxel_size).round().max(1.0) / f64::from(layers);
        if !Step::FACTORS.contains(&factor) {
            return Err(Fault::usage(message![
                option("height"),
                " would scale its {layers} layers of ",
                length(voxel_size),
                " past the limit of 1000 times; change ",
                option("voxel_size"),
            ]));
        }
        self.take(Step::Scale([factor; 3]))
    }

    fn recolor(&mut self, palette: Vec<Rgb>) -> Result<(), Fault> {
        let steps = &self.job.steps;
        let classes = steps.class_colors.iter().map(|&(class, color)| (class as u8, color));
        self.take_all((classes.len() > 0).then(|| Step::ClassColors(classes.collect())))?;
        let writes_vox = self.job.outputs.iter().any(|output| output.format() == Format::Vox);
        if palette.len() > VOX_COLORS && writes_vox {
            self.outcome.report.messages.push(message![
                option("palette"),
                format!(" has {} colours, and a .vox holds {VOX_COLORS}; ", palette.len()),
                "it keeps their order only if no voxel has a later one",
            ]);
        }
        self.take_all((!palette.is_empty()).then_some(Step::Palette(palette)))?;
        self.take_all(steps.max_colors.map(Step::MaxColors))
    }

    /// A pot's lid and saucer stay parts of their own. What was added goes with the pot.
    fn split_into(&mut self, names: &[&str]) -> Result<(), Fault> {
        for (place, &name) in names.iter().enumerate() {
            let is_added = |object| place == 0 && object >= names.len();
            let part = self.outcome.scene.with_objects_at(|it| it == place || is_added(it));
            self.outcome.parts.push((name.into(), self.job.selected_from(part)?));
        }
        Ok(())
    }

    fn cut(&mut self) -> Result<(), Fault> {
        if self.job.last_cut().is_none() {
            return Ok(());
        }
        self.has_new_voxels = true;
        let whole = self.outcome.scene.clone();
        let layers = whole.flatten()?.voxels().bounds().range(2);
        self.outcome.scene = self.job.selected_from(whole.clone())?;
        self.outcome.uncut = Some(whole);
        if self.outcome.scene.flatten()?.voxels().count() == 0 && !layers.is_empty() {
            self.outcome.report.messages.push(message![
                "the selection holds no voxels, so the result is empty; keep ",
                option("layers"),
                format!(" within {}..{}", layers.start, layers.end - 1),
            ]);
        }
        Ok(())
    }

    /// Replaces the figures of the source, where they no longer hold.
    fn count(&mut self) -> Result<(), Fault> {
        if !self.has_new_voxels && !self.job.converts() {
            return Ok(());
        }
        let Outcome { scene, parts, report, .. } = &mut self.outcome;
        report.vessel = None;
        report.parts.clear();
        report.counts = Counts::default();
        if self.job.outer_voxel_size.is_some() {
            return Ok(());
        }
        let chosen = |(name, _): &&(String, Scene)| Some(name.as_str()) == self.job.chosen_part();
        let part = parts.iter().find(chosen).or(parts.first());
        let flat = part.map_or(&*scene, |(_, part)| part).flatten()?;
        if flat.palette().classes() > 0 && (self.job.steps.is_empty() || is_cheap_to_count(flat)) {
            report.counts = Tally::of(flat)?.classes().unwrap_or_default();
        }
        Ok(())
    }
}

fn is_cheap_to_count(flat: &Flat) -> bool {
    let [x, y, z] = flat.voxels().bounds().size.map(u64::from);
    let faces = 2 * (x * y + y * z + z * x);
    flat.voxels().count() <= MAX_COUNTED.max(COUNTED_PER_FACE * faces)
}
