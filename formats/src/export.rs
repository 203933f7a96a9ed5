//! One scene, volume or mesh on its way into one file.

use std::io::{self, Seek, SeekFrom, Write};

use voxlathe_text::message::{Message, message, option};

use crate::{
    Fault, Format, Mesh, Options, Palette, Pivot, Progress, Rgb, Scene, Volume, Written,
    cuboid::Cuboid,
    format::Capacity,
    progress::stoppable,
    scene::Holds,
    write::{Encoder, MeshInput, Planned, Sink, VoxelInput},
};

/// A file that is planned but not yet written, so that its size can be checked first.
pub struct Export<'a> {
    encoder: Box<dyn Encoder + 'a>,
    prepared: bool,
    /// What the format cannot hold.
    losses: Vec<Message>,
}

impl<'a> Export<'a> {
    /// Plans a file for a scene. A format without objects gets it [flattened](Scene::flatten), or its
    /// [smooth surface](Scene::surface), and a [message](Self::messages) names what is lost. The
    /// scene's voxel size comes before that of the options.
    ///
    /// Fails as [`try_new`](Self::try_new) does, and if the scene cannot be flattened.
    pub fn of_scene(scene: &'a Scene, format: Format, options: &Options) -> Result<Self, Fault> {
        let voxel_size = scene.voxel_size().unwrap_or(options.voxel_size);
        let options = options.clone().with_voxel_size(voxel_size);
        options.try_check()?;
        let capacity = &format.row().capacity;
        let mut export = match capacity {
            Capacity::Scene(_, write) => Self::of(write(scene, options), Vec::new())?,
            Capacity::Print => Self::of_one_model(scene.as_printed(), format, &options)?,
            Capacity::Model | Capacity::Picture => Self::of_one_model(scene, format, &options)?,
        };
        export.losses.extend(scene.warning_of_losses(capacity.holds())?);
        if matches!(capacity.holds(), Holds::Animation | Holds::Objects) {
            export.losses.extend(scene.warning_of_overlaps());
        }
        Ok(export)
    }

    fn of(planned: Planned<'a>, losses: Vec<Message>) -> Result<Self, Fault> {
        Ok(Self { encoder: planned.map_err(Fault::in_writing)?, prepared: false, losses })
    }

    fn of_one_model(scene: &'a Scene, format: Format, options: &Options) -> Result<Self, Fault> {
        let all_frames = shared_cuboid(scene, format, options)?;
        let options = options.clone();
        if format.takes_mesh(&options)
            && let Some(mesh) = scene.surface()?
        {
            let palette = scene.palette();
            return Self::of_mesh_input(MeshInput { mesh, palette, options, all_frames }, format);
        }
        let flat = scene.flatten()?;
        let (volume, palette) = (flat.voxels(), flat.palette());
        Self::of_voxel_input(VoxelInput { volume, palette, options, all_frames }, format)
    }

    /// Plans a file quickly, whatever the size of the volume. A label that the
    /// palette lacks is black.
    ///
    /// Fails for a bad option, for a volume beyond ±[`Bounds::LIMIT`](crate::Bounds::LIMIT), and for
    /// one that is plainly too large for the format.
    pub fn try_new(
        volume: &'a dyn Volume,
        palette: &'a Palette,
        format: Format,
        options: &Options,
    ) -> Result<Self, Fault> {
        options.try_check()?;
        let input = VoxelInput { volume, palette, options: options.clone(), all_frames: None };
        Self::of_voxel_input(input, format)
    }

    fn of_voxel_input(mut input: VoxelInput<'a>, format: Format) -> Result<Self, Fault> {
        input.volume.bounds().check_limit()?;
        input.palette = input.palette.covering(input.volume.last_label().unwrap_or(0));
        let losses = [lost_paint(format, input.palette), lost_pivot(format, &input.options)];
        Self::of((format.row().write)(input), losses.into_iter().flatten().collect())
    }

    /// Plans a file for a ready-made mesh, in the colours of its [labels](Mesh::with_labels).
    ///
    /// Fails for a bad option, or for a format that does not [take a mesh](Format::takes_mesh).
    pub fn try_of_mesh(
        mesh: &'a Mesh,
        palette: &'a Palette,
        format: Format,
        options: &Options,
    ) -> Result<Self, Fault> {
        options.try_check()?;
        let input = MeshInput { mesh, palette, options: options.clone(), all_frames: None };
        Self::of_mesh_input(input, format)
    }

    fn of_mesh_input(input: MeshInput<'a>, format: Format) -> Result<Self, Fault> {
        let Some(write) = format.row().write_mesh.filter(|_| format.takes_mesh(&input.options))
        else {
            let others = Format::list(|other| other.takes_mesh(&Options::default()));
            return Err(Fault::Options(message![
                ".{format} holds no triangles; use {others}, or .ply with ",
                option("mesh")
            ]));
        };
        let losses = Vec::from_iter(lost_paint(format, input.palette));
        Self::of(write(input), losses)
    }

    /// Counts what a header must announce, which takes one pass over the volume for
    /// `.vox` and meshes. Fails when the exact count is past the format's limit.
    pub fn try_prepare(&mut self, progress: &dyn Progress) -> Result<(), Fault> {
        if !self.prepared {
            stoppable(progress, |progress| self.encoder.prepare(progress))
                .map_err(Fault::in_writing)?;
            self.prepared = true;
        }
        Ok(())
    }

    /// What the file will hold. After [`try_prepare`](Self::try_prepare) this is exact, except
    /// for the length of text and of compressed formats, which is an estimate.
    pub fn expected(&self) -> Written {
        self.encoder.expected()
    }

    /// What a user should know about the file, such as colours that it cannot keep.
    pub fn messages(&self) -> Vec<Message> {
        [self.encoder.warnings(), self.losses.clone()].concat()
    }

    /// For a painted `.3mf`, the colour of each filament from the first. They are known after
    /// [`try_prepare`](Self::try_prepare).
    pub fn filaments(&self) -> Vec<Rgb> {
        self.encoder.filaments()
    }

    /// For `.raw`, the NRRD header to store beside the file named `data_file`.
    pub fn detached_header(&self, data_file: &str) -> Option<String> {
        self.encoder.detached_header(data_file)
    }

    /// The extensions of the files that belong beside this one: `nhdr` for `.raw`, and `mtl` and
    /// `png` for an `.obj` with materials or a texture.
    pub fn side_extensions(&self) -> &'static [&'static str] {
        self.encoder.side_extensions()
    }

    /// The contents of those files, given the name of this file and a name for each of them. The
    /// files name each other, so call it before this one is written. It [prepares](Self::try_prepare)
    /// the export, and fails as that does.
    pub fn try_side_files(
        &mut self,
        own_name: &str,
        names: &[String],
        progress: &dyn Progress,
    ) -> Result<Vec<Vec<u8>>, Fault> {
        let wanted = self.side_extensions().len();
        if names.len() != wanted {
            return Err(Fault::Options(message!["give {wanted} names, one for each side file"]));
        }
        self.try_prepare(progress)?;
        self.encoder.side_files(own_name, names).map_err(|error| Fault::from(error).in_writing())
    }

    /// Streams the file to `out`, which needs no buffer of its own.
    pub fn try_write(
        &mut self,
        out: &mut (dyn Write + Send),
        progress: &dyn Progress,
    ) -> Result<Written, Fault> {
        self.try_prepare(progress)?;
        let bytes = self.encode(out, progress).map_err(Fault::in_writing)?;
        Ok(Written { bytes, ..self.expected() })
    }

    /// Writes the file to the start of `zeros`, which must hold nothing but zeros, and fails if that is
    /// too short. For `.raw` this is much quicker than [`try_write`](Self::try_write): every
    /// thread fills its own part, and empty voxels cost nothing.
    pub fn try_fill(&mut self, zeros: &mut [u8], progress: &dyn Progress) -> Result<(), Fault> {
        self.try_prepare(progress)?;
        stoppable(progress, |progress| {
            self.encoder.fill(zeros, progress).map_err(|error| unwrapped(error).in_writing())
        })
    }

    /// Whether [`try_write_seeking`](Self::try_write_seeking) is quicker if it is not
    /// [prepared](Self::try_prepare), as for `.stl`.
    pub fn counts_while_writing(&self) -> bool {
        !self.prepared && self.encoder.fixed_head().is_some()
    }

    /// Writes the same bytes as [`try_write`](Self::try_write). Where it
    /// [can](Self::counts_while_writing), it counts as it writes and then goes back to the header,
    /// so a volume past the format's limit may be found only after bytes have been written.
    pub fn try_write_seeking(
        &mut self,
        out: &mut (impl Write + Seek + Send),
        progress: &dyn Progress,
    ) -> Result<Written, Fault> {
        if !self.counts_while_writing() {
            return self.try_write(out, progress);
        }
        let mut write = || {
            let start = out.stream_position()?;
            let bytes = self.encode(out, progress)?;
            self.encoder.adopt_counts()?;
            out.seek(SeekFrom::Start(start))?;
            out.write_all(&self.encoder.fixed_head().unwrap_or_default())?;
            out.seek(SeekFrom::Start(start + bytes))?;
            out.flush()?;
            Ok(Written { bytes, ..self.expected() })
        };
        write().map_err(Fault::in_writing)
    }

    /// Returns the length of the file.
    fn encode(&self, out: Sink, progress: &dyn Progress) -> Result<u64, Fault> {
        stoppable(progress, |progress| {
            let mut out = Counted { out, bytes: 0, progress };
            let result = self.encoder.write(&mut out, progress).and_then(|()| out.flush());
            result.map_err(unwrapped)?;
            Ok(out.bytes)
        })
    }
}

/// The mesher's own errors come wrapped.
fn unwrapped(error: io::Error) -> Fault {
    error.downcast().unwrap_or_else(Fault::Io)
}

/// The box around all frames, where one frame of an animation must be placed as the others are.
fn shared_cuboid(
    scene: &Scene,
    format: Format,
    options: &Options,
) -> Result<Option<Cuboid>, Fault> {
    let is_asked = match format {
        Format::Png => options.fixed_scale || options.voxel_pixels.is_some(),
        _ => options.pivot != Pivot::Origin,
    };
    if is_asked && (scene.is_frame() || scene.frames() > 1) {
        return scene.cuboid_of_all_frames().map(Some);
    }
    // Nobody asked for this, so an animation that is too large to measure is no error.
    let is_one_of_series = format == Format::Png && scene.is_frame();
    Ok(is_one_of_series.then(|| scene.cuboid_of_all_frames().ok()).flatten())
}

fn lost_pivot(format: Format, options: &Options) -> Option<Message> {
    (format == Format::Ply && !options.mesh && options.pivot != Pivot::Origin)
        .then(|| message![option("pivot"), " moves only meshes; add ", option("mesh")])
}

fn lost_paint(format: Format, palette: &Palette) -> Option<Message> {
    let lost = ".stl holds no colours, so its paint is lost; write .3mf to print in colour";
    (format == Format::Stl && palette.print_colors().is_some()).then(|| lost.into())
}

/// Counts the bytes that pass. It fails once the work should stop, which ends every writer.
struct Counted<'a> {
    out: Sink<'a>,
    bytes: u64,
    progress: &'a dyn Progress,
}

impl Write for Counted<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.progress.check()?;
        let written = self.out.write(bytes)?;
        self.bytes += written as u64;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
