//! One call of the command line, or one job of a batch file, as a value.

mod case;
mod cast;
mod convert;
mod delivery;
mod export;
mod file_names;
mod inputs;
mod made;
#[cfg(feature = "engine")]
mod memory;
mod mould;
mod naming;
mod outcome;
mod output;
mod place;
pub(crate) mod placeholders;
mod pot;
mod remedy;
mod replace;
mod report;
mod space;
mod staging;
mod steps;
mod template;
mod write;

use std::path::PathBuf;

use voxlathe_formats::{Options, Progress, ReadOptions};

pub use cast::CastSize;
pub(crate) use cast::is_model;
pub(crate) use export::try_export;
pub use export::{Exported, export_scene, try_save};
pub use made::Made;
#[cfg(feature = "engine")]
pub(crate) use memory::MemoryFile;
pub use output::Output;
#[cfg(feature = "batch")]
pub(crate) use placeholders::Placeholder;
pub use report::{OutputReport, PartReport, Report};
pub use staging::discard_unfinished_outputs;
pub use steps::Steps;

use crate::{
    Class, Colors, Fault, Selection, Shape,
    message::{Message, message, option, suggestion},
    model_file::Supplied,
    mould::Moulding,
    pottery::{Pottery, Profile, ProfileOptions},
    shape::Name,
};

/// Where a job's voxels come from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Source {
    /// A shape, such as a ball or a torus.
    Shape(Shape),
    /// A profile to revolve.
    Profile(Profile, Pottery),
    /// A profile to read when the job runs, and to revolve. The path `-` is standard input.
    ProfileFile(PathBuf, ProfileOptions, Pottery),
    /// A voxel file or a mesh to convert or to mould, and the voxel size to read it with, if not its own.
    /// It keeps its colours. Of a selection, only the cutaway, the layers and the fix of steps apply.
    VoxelFile(PathBuf, Option<f64>),
}

/// Voxels to make, and the files to write them to.
#[derive(Clone, Debug, derive_setters::Setters)]
#[setters(prefix = "with_", strip_option, generate_private = false)]
#[non_exhaustive]
pub struct Job {
    /// What to make.
    pub source: Source,
    /// Which of its voxels to keep.
    pub selection: Selection,
    /// How to colour them.
    pub colors: Colors,
    /// What to do to them. The cutaway and the layers of the selection come after that.
    pub steps: Steps,
    /// Give meshes the smooth surface that the voxels approximate.
    pub smooth: bool,
    /// The voxel size, the threads, and the options of the formats.
    pub options: Options,
    /// The files to write. With none, the job only reports. In a path, `{file}` stands for the name of
    /// the source, and `{object}` and `{frame}` give each object and each frame a file.
    pub outputs: Vec<Output>,
    /// Create the folders of the outputs where they are missing. A placeholder implies this.
    pub create_folders: bool,
    /// Make the mould of a profile or a file in place of the thing itself. Its parts are its forms.
    pub mould: Option<Moulding>,
    /// The size at which a [`Source::VoxelFile`] is moulded.
    pub cast_size: CastSize,
    /// The one part to write. Without it, each output but a picture stands for a file for each
    /// part: see [`files`](Self::files). It comes before [`Moulding::part`].
    pub part: Option<String>,
    /// An SVG file for the [throwing template](crate::pottery::template) of a profile.
    pub template: Option<PathBuf>,
    /// For a [`Source::VoxelFile`] that is a table, what its columns hold, as in
    /// [`ReadOptions::read_columns`](voxlathe_formats::ReadOptions::read_columns).
    pub read_columns: Option<String>,
    /// How to read a [`Source::VoxelFile`]. Its own voxel size, [`read_columns`](field@Self::read_columns)
    /// and the threads of [`options`](field@Self::options) come before those given here.
    pub reading: ReadOptions,
    /// The files of voxels or meshes that it holds in memory.
    pub(crate) supplied: Supplied,
    /// Whether the voxel size of its options was asked for, even if it is the default.
    pub(crate) is_given_voxel_size: bool,
    /// The voxel size of the job in which it is the source of a step.
    pub(crate) outer_voxel_size: Option<f64>,
    /// The options that it was given and has no use for.
    pub(crate) idle_options: Vec<IdleOption>,
    /// The number that its files get in a batch, if another source would give the same names.
    pub(crate) namesake_number: Option<u32>,
}

/// An option that does nothing in its job.
#[derive(Clone, Debug)]
pub(crate) struct IdleOption {
    #[cfg_attr(not(feature = "batch"), allow(dead_code, reason = "only batch files ask for it"))]
    pub name: &'static str,
    pub warning: Message,
}

impl Job {
    /// A job that makes a disc, a sphere, a shell or a ball.
    pub fn shape(shape: Shape) -> Self {
        Self::new(Source::Shape(shape))
    }

    /// A job that revolves a profile.
    pub fn revolve(profile: Profile, pottery: Pottery) -> Self {
        Self::new(Source::Profile(profile, pottery))
    }

    /// Sets the edge of a voxel in millimetres, and keeps the other options.
    #[must_use]
    pub fn with_voxel_size(mut self, voxel_size: f64) -> Self {
        self.options.voxel_size = voxel_size;
        self.is_given_voxel_size = true;
        self
    }

    /// A job with the default options and no outputs.
    pub fn new(source: Source) -> Self {
        Self {
            source,
            selection: Selection::default(),
            colors: Colors::default(),
            steps: Steps::default(),
            smooth: false,
            options: Options::default(),
            outputs: Vec::new(),
            create_folders: false,
            mould: None,
            cast_size: CastSize::default(),
            part: None,
            template: None,
            read_columns: None,
            reading: ReadOptions::default(),
            supplied: Supplied::default(),
            is_given_voxel_size: false,
            outer_voxel_size: None,
            idle_options: Vec::new(),
            namesake_number: None,
        }
    }

    /// Finds every [`Error::Usage`] that shows without reading an input or making a voxel.
    pub(crate) fn try_check(&self) -> Result<(), Fault> {
        self.options.try_check()?;
        match &self.source {
            Source::Shape(shape) => self.selection.check(shape.name())?,
            Source::Profile(_, pottery) | Source::ProfileFile(_, _, pottery) => {
                pottery.check().and_then(|()| self.selection.check(Name::Revolve))?
            }
            Source::VoxelFile(..) => self.check_conversion()?,
        }
        if self.smooth {
            self.check_smooth()?;
        }
        self.check_steps()?;
        self.check_mould()?;
        self.check_part_of_pot()?;
        self.check_streams()?;
        let files = self.named_files()?;
        output::check_distinct(&files)?;
        self.inputs().into_iter().try_for_each(|input| output::check_spares(&files, input))
    }

    /// Whether it writes a file in other formats, as against moulding it or making a shape.
    pub(crate) fn converts(&self) -> bool {
        matches!(self.source, Source::VoxelFile(..)) && self.mould.is_none()
    }

    /// Whether it makes several parts, which each get a file.
    fn has_several_parts(&self) -> bool {
        self.mould.is_some() || self.pottery().is_some_and(|it| pot::names(it).len() > 1)
    }

    /// Whether it makes one part that may have any objects and frames.
    fn makes_any_scene(&self) -> bool {
        self.converts() || !self.steps.is_empty() && !self.has_several_parts()
    }

    /// What it makes of its profile, if it has one.
    fn pottery(&self) -> Option<&Pottery> {
        match &self.source {
            Source::Profile(_, pottery) | Source::ProfileFile(_, _, pottery) => Some(pottery),
            _ => None,
        }
    }

    /// The files that can be checked before anything is made. For the forms of a mould, the name that
    /// was given stands in.
    fn named_files(&self) -> Result<Vec<Output>, Fault> {
        let is_stand_in = |it: &&Output| self.is_named_by_contents(it) && !it.has_placeholders();
        let mut files = self.foreseen_files()?;
        files.extend(self.outputs.iter().filter(is_stand_in).cloned());
        Ok(files)
    }

    fn check_places(&self) -> Result<(), Fault> {
        let files = self.named_files()?;
        files
            .iter()
            .flat_map(Output::places)
            .try_for_each(|place| place.check(self.creates_folders()))
    }

    fn check_smooth(&self) -> Result<(), Fault> {
        let classes = if let Source::Shape(shape) = &self.source {
            shape.classes()
        } else {
            Class::OF_SECTIONS
        };
        let message = if self.converts() {
            message![
                option("smooth"),
                " needs the curve that a shape was made from, and a voxel file has none; leave \
                 it out",
            ]
        } else if !classes.iter().all(|&class| self.selection.kept().contains(class)) {
            message![
                option("smooth"),
                " makes a closed surface, which cannot show holes or lone absentees; leave it \
                 out, or use ",
                suggestion("fix", "all"),
                " without ",
                option("only_absentees"),
            ]
        } else if !self.outputs.is_empty()
            && !self.outputs.iter().any(|output| output.format().takes_mesh(&self.options))
        {
            message![
                option("smooth"),
                " applies to meshes and pictures, and no output is one; write .stl, .3mf, .glb, \
                 .png, or .ply with ",
                option("mesh"),
            ]
        } else {
            return Ok(());
        };
        Err(Fault::usage(message))
    }

    /// Reports what [`run`](Self::run) would write, without writing. The sizes of text and of
    /// compressed files are estimates.
    pub(crate) fn try_plan(&self, progress: &dyn Progress) -> Result<Report, Fault> {
        self.try_check()?;
        write::plan(self, &Made::for_files(self, progress)?, progress)
    }

    /// Like [`run`](Self::run), and fails with a [`Fault`].
    pub fn try_run(&self, progress: &dyn Progress) -> Result<Report, Fault> {
        self.try_check()?;
        self.check_places()?;
        write::write(self, &Made::for_files(self, progress)?, progress)
    }
}
