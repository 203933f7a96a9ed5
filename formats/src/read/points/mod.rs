//! Makes voxels of a stream of points, without holding the points.
//!
//! The grid and the range of the colours are certain only after the last point. So they are
//! guessed from the first batch, and voxels are made at once while a [`Survey`] takes note of
//! every point. If the whole survey disagrees with the guess, the file is read once more. So is
//! one whose points lie on no grid, since the size of its voxels follows from its box.
//!
//! ```text
//! file ─► batches ─┬─► survey ─► plan ─┐ equal?
//!                  └─► guess ─► voxels ┴─► yes: done    no: batches ─► plan ─► voxels
//! ```

mod grid;
mod survey;
mod tones;
mod vertices;

use grid::Grid;
pub(crate) use survey::Survey;
pub(crate) use tones::Tone;
use tones::Tones;
pub(crate) use vertices::of_vertices;
use voxlathe_text::message::Message;

use super::{
    Input, Painted, check_count,
    mesh::options::fit_voxels,
    paint::{Paint, Paints},
};
use crate::{Fault, Palette, Volume, VoxelSet, voxel_set::Builder};

/// Enough points to show their grid, and few enough to stay in the cache.
pub(crate) const BATCH_POINTS: usize = 8192;

/// A point as its file gives it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Point {
    /// In millimetres, and finite.
    pub position: [f64; 3],
    pub tone: Tone,
}

/// Takes the next points of a file.
pub(crate) type Consumer<'a> = &'a mut dyn FnMut(&[Point]) -> Result<(), Fault>;

/// Gathers single points for a [`Consumer`].
pub(crate) struct Batch<'a> {
    points: Vec<Point>,
    consume: Consumer<'a>,
    consumed: u64,
}

impl<'a> Batch<'a> {
    pub fn new(consume: Consumer<'a>) -> Self {
        Self { points: Vec::new(), consume, consumed: 0 }
    }

    #[inline]
    pub fn push(&mut self, point: Point) -> Result<(), Fault> {
        self.points.push(point);
        if self.points.len() == BATCH_POINTS { self.flush() } else { Ok(()) }
    }

    /// Hands over points that are gathered already, without copying them.
    pub fn extend(&mut self, points: &[Point]) -> Result<(), Fault> {
        self.flush()?;
        self.consumed += points.len() as u64;
        points.chunks(BATCH_POINTS).try_for_each(&mut self.consume)
    }

    fn flush(&mut self) -> Result<(), Fault> {
        if !self.points.is_empty() {
            (self.consume)(&self.points)?;
        }
        self.consumed += self.points.len() as u64;
        self.points.clear();
        Ok(())
    }

    /// Hands over the last points, and returns the number of all.
    pub fn finish(mut self) -> Result<u64, Fault> {
        self.flush()?;
        Ok(self.consumed)
    }
}

/// A file of points whose header has been read.
pub(crate) trait PointFile {
    /// The pitch that the file records.
    fn pitch(&self) -> Option<f64>;

    /// Hands over every point from the first, up to [`BATCH_POINTS`] at a time, and returns
    /// any warnings.
    fn scan(&self, input: &mut Input, consume: Consumer) -> Result<Vec<Message>, Fault>;

    /// What the colours and classes of these points mean.
    fn shading(&self, survey: &Survey) -> Result<Shading, Fault>;
}

/// How points get their paint.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Shading {
    /// The factor that takes a channel to 0…255, if the colours are to be used.
    pub color_scale: Option<f32>,
    pub has_classes: bool,
    pub warnings: Vec<Message>,
}

impl Shading {
    fn paint(&self, tone: &Tone, known: &Palette) -> Paint {
        let class = if self.has_classes { tone.class } else { 0 };
        match self.color_scale {
            Some(scale) => Paint { class, color: tone.color.map(|c| (c * scale + 0.5) as u8) },
            None => Paint::of_class(class, known),
        }
    }
}

/// Everything that decides which voxel a point becomes.
#[derive(PartialEq)]
struct Plan {
    grid: Grid,
    shading: Shading,
}

/// Voxels that are being made to a plan.
struct Snapper {
    plan: Plan,
    builder: Builder,
    paints: Paints,
}

impl Snapper {
    fn new(plan: Plan) -> Self {
        Self { plan, builder: Builder::default(), paints: Paints::default() }
    }

    fn add(&mut self, points: &[Point], tones: &Tones, known: &Palette) -> Result<(), Fault> {
        let Plan { grid, shading } = &self.plan;
        let labels = tones.list.iter().map(|tone| self.paints.label(shading.paint(tone, known)));
        let labels = labels.collect::<Result<Vec<_>, _>>()?;
        let mut places = tones.places.iter();
        for row in points.chunk_by(|a, b| a.position[1..] == b.position[1..]) {
            let y = grid.index(1, row[0].position[1]);
            let z = grid.index(2, row[0].position[2]);
            for (point, &place) in row.iter().zip(&mut places) {
                let x = grid.index(0, point.position[0]);
                self.builder.push([x, y, z], labels[place as usize])?;
            }
        }
        Ok(())
    }

    fn finish(self) -> Result<Snapped, Fault> {
        let Self { plan, builder, paints } = self;
        Ok(Snapped { plan, paints: paints.into_list(), voxels: builder.finish()? })
    }
}

/// Makes a voxel of each point.
pub(crate) fn read(input: &mut Input, file: &dyn PointFile) -> Result<Painted, Fault> {
    let options = input.options;
    let plan_for = |survey: &Survey| -> Result<Option<Plan>, Fault> {
        let shading = file.shading(survey)?;
        let grid = Grid::find(survey, options, file.pitch())?;
        Ok(grid.map(|grid| Plan { grid, shading }))
    };

    let mut survey = Survey::default();
    let mut tones = Tones::default();
    let mut guess = None;
    let warnings = file.scan(input, &mut |points| {
        let is_first = survey.count == 0;
        check_count(survey.count + points.len() as u64)?;
        tones.collect(points);
        survey.see(points, &tones.list)?;
        if is_first {
            guess = plan_for(&survey).ok().flatten().map(Snapper::new);
        }
        // The failure may be the guess's fault. If it is not, the second pass reports it.
        guess.take_if(|snapper| snapper.add(points, &tones, &options.classes).is_err());
        Ok(())
    })?;

    input.warnings.extend(warnings);

    if let Some(plan) = plan_for(&survey)? {
        let snapped = match guess.take().filter(|guess| guess.plan == plan) {
            Some(snapper) => snapper.finish()?,
            None => snap(input, file, plan)?,
        };
        if snapped.plan.grid.is_borne_out(&survey, &snapped.voxels, options)? {
            return Ok(snapped.painted(&survey, file.pitch(), &mut input.warnings));
        }
    }
    drop(guess);
    let longest = survey.size().into_iter().fold(0.0, f64::max);
    let pitch = fit_voxels("cloud", longest, options, &mut input.warnings)?;
    input.applied.push("resolution");
    let plan = Plan { grid: Grid::around(&survey, pitch), shading: file.shading(&survey)? };
    Ok(snap(input, file, plan)?.painted(&survey, None, &mut input.warnings))
}

/// Reads the file once more.
fn snap(input: &mut Input, file: &dyn PointFile, plan: Plan) -> Result<Snapped, Fault> {
    let known = &input.options.classes;
    let mut snapper = Snapper::new(plan);
    let mut tones = Tones::default();
    file.scan(input, &mut |points| {
        tones.collect(points);
        snapper.add(points, &tones, known)
    })?;
    snapper.finish()
}

/// The voxels of all the points.
struct Snapped {
    plan: Plan,
    voxels: VoxelSet,
    paints: Vec<Paint>,
}

impl Snapped {
    /// `recorded` is the pitch that the file states.
    fn painted(
        self,
        survey: &Survey,
        recorded: Option<f64>,
        warnings: &mut Vec<Message>,
    ) -> Painted {
        let Self { plan: Plan { grid, shading }, voxels, paints } = self;
        warnings.extend(shading.warnings);
        if voxels.count() < survey.count {
            warnings.push(
                format!(
                    "{} points fell into {} voxels; the last point in each gives its colour",
                    survey.count,
                    voxels.count()
                )
                .into(),
            );
        }
        warnings.extend(grid.warnings(survey, recorded));
        Painted { voxels, paints, voxel_size: Some(grid.pitch) }
    }
}
