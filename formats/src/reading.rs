//! A file on its way into a scene.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use voxlathe_text::{
    EMPTY_FILE,
    message::{Message, message, option},
};

use crate::{
    ColoredMesh, Companions, Fault, Format, Geometry, Object, Palette, Progress, ReadOptions,
    Scene, Volume, Voxelized,
    format::Found,
    progress::stoppable,
    read::{Input, Painted, mesh, paint::Legend, points},
    scene::{Choice, ONLY_OBJECT},
    steps::{MeshPose, Posed},
};

/// A file that has been read, with one of the [readable extensions](Format::readable_extensions).
///
/// ```
/// use voxlathe_formats::{Export, Format, Options, ReadOptions, Reading};
///
/// let options = ReadOptions::default();
/// let mut reading = Reading::of_bytes(b"x,y,z\n0,0,0\n0.5,0,0\n", "csv", &[], &options, &())?;
/// let scene = reading.scene(&options, &())?;
/// assert_eq!(scene.voxel_size(), Some(0.5));
///
/// let mut file = Vec::new();
/// Export::of_scene(&scene, Format::Vox, &Options::default())?.try_write(&mut file, &())?;
/// assert!(file.starts_with(b"VOX "));
/// # Ok::<(), voxlathe_formats::Fault>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The format that it had.
    pub format: Format,
    /// What was assumed or left out.
    pub messages: Vec<Message>,
    /// Every file that was read: the one that was named, then any that it led to.
    pub files: Vec<PathBuf>,
    /// The names by which the objects and groups of a mesh can be [chosen](ReadOptions::objects), up
    /// to 10,000. Those that are chosen become one object of voxels.
    pub mesh_objects: Vec<String>,
    pub(crate) contents: Contents,
}

/// Triangles stay as they are until a scene is asked for, since a mould needs no voxels.
#[derive(Clone, Debug)]
pub(crate) enum Contents {
    Scene(Box<Scene>),
    Mesh(Arc<ColoredMesh>),
}

impl Reading {
    /// Reads a file. A mesh may name only files in or below its own folder.
    ///
    /// Fails for a damaged file, for more than 600 million voxels or 50 million triangles, for an
    /// object or a frame that the file does not have, and when memory runs out.
    pub fn of_file(
        path: &Path,
        options: &ReadOptions,
        progress: &dyn Progress,
    ) -> Result<Self, Fault> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        stoppable(progress, |progress| {
            Self::of_input(Input::of_bytes(&[], &extension, options, progress), Some(path))
        })
    }

    /// Like [`of_file`](Self::of_file), for the bytes of a file with this extension, which has no
    /// dot. It opens no file: a mesh finds the files that it names among `companions`.
    pub fn of_bytes(
        bytes: &[u8],
        extension: &str,
        companions: Companions,
        options: &ReadOptions,
        progress: &dyn Progress,
    ) -> Result<Self, Fault> {
        stoppable(progress, |progress| {
            let mut input = Input::of_bytes(bytes, extension, options, progress);
            input.companions = companions;
            Self::of_input(input, None)
        })
    }

    /// A mesh in millimetres and with z up, as if it had been read from a `.ply`.
    pub fn of_mesh(mesh: impl Into<Arc<ColoredMesh>>) -> Self {
        let contents = Contents::Mesh(mesh.into());
        Self {
            format: Format::Ply,
            messages: Vec::new(),
            files: Vec::new(),
            mesh_objects: Vec::new(),
            contents,
        }
    }

    /// A scene as if it had been read from a `.vox`, with the objects and the frame that the options
    /// choose, and their voxel size. Fails for an object or a frame that it does not have.
    pub fn of_scene(scene: Scene, options: &ReadOptions) -> Result<Self, Fault> {
        options.try_check()?;
        let mut scene = chosen(scene, options)?;
        scene.voxel_size = options.voxel_size.or(scene.voxel_size);
        Ok(Self {
            format: Format::Vox,
            messages: options.idle_without_mesh(&[]).collect(),
            files: Vec::new(),
            mesh_objects: Vec::new(),
            contents: Contents::Scene(scene.into()),
        })
    }

    fn of_input(mut input: Input, path: Option<&Path>) -> Result<Self, Fault> {
        let options = input.options;
        let format = readable_format(&input)?;
        options.check_for(format, &mut input)?;
        path.map(|path| input.open(path)).transpose()?;

        let mut mesh_objects = Vec::new();
        let contents =
            match format.read(&mut input).map_err(|fault| explained(fault, &mut input))? {
                Found::Scene(scene) => Contents::Scene(chosen(scene, options)?.into()),
                Found::Voxels(painted) => {
                    Contents::Scene(chosen(scene_of(painted, options)?, options)?.into())
                }
                Found::Mesh(mut found) => {
                    check_choice_in_mesh(&found, options)?;
                    mesh_objects = std::mem::take(&mut found.names);
                    contents_of(found, &mut input).map_err(|fault| explained(fault, &mut input))?
                }
            };
        if let Contents::Scene(scene) = &contents {
            input.warnings.extend(options.idle_without_mesh(&input.applied));
            if scene.flatten()?.voxels().count() == 0 {
                let is_blank = input.is_blank();
                input.warn(if is_blank {
                    "the file is empty"
                } else {
                    "the file holds no visible voxels"
                });
            }
        }
        Ok(Self { format, messages: input.warnings, files: input.files, mesh_objects, contents })
    }

    /// Everything that a mesh file shows, in millimetres and with z up. It is as whole or as
    /// damaged as the file has it: see [`Mesh::try_repaired`](crate::Mesh::try_repaired).
    pub fn mesh(&self) -> Option<&ColoredMesh> {
        match &self.contents {
            Contents::Mesh(mesh) => Some(mesh),
            Contents::Scene(_) => None,
        }
    }

    /// What the file holds. A mesh is [voxelised](ColoredMesh::try_voxelize) by the options, which
    /// may fail or add to the [`messages`](Self::messages).
    pub fn scene(
        &mut self,
        options: &ReadOptions,
        progress: &dyn Progress,
    ) -> Result<Scene, Fault> {
        let mesh = match &self.contents {
            Contents::Scene(scene) => return Ok(Scene::clone(scene)),
            Contents::Mesh(mesh) => mesh,
        };
        let Voxelized { voxels, palette, voxel_size, messages, .. } =
            mesh.try_voxelize(options, progress)?;
        self.messages.extend(messages);
        Ok(lone(Geometry::new(voxels, palette))?.with_voxel_size(voxel_size))
    }

    /// Like [`scene`](Self::scene), for a mesh that is turned and scaled before it is voxelised.
    #[doc(hidden)]
    pub fn posed_scene(
        &mut self,
        pose: &MeshPose,
        options: &ReadOptions,
        progress: &dyn Progress,
    ) -> Result<Scene, Fault> {
        let posed = match &self.contents {
            Contents::Mesh(mesh) => pose.apply(mesh, options, &mut self.messages)?,
            Contents::Scene(_) => None,
        };
        let Some(Posed { mesh, voxel_size, step }) = posed else {
            return self.scene(options, progress);
        };
        self.contents = Contents::Mesh(mesh.into());
        let options = ReadOptions { resolution: None, ..options.clone() };
        self.scene(&options.with_voxel_size(voxel_size), progress)?.moved(step)
    }
}

fn readable_format(input: &Input) -> Result<Format, Fault> {
    input.options.try_check()?;
    let Some(format) = Format::from_readable_extension(&input.extension) else {
        let known = Format::list(|format| !format.readable_extensions().is_empty());
        return Err(Fault::Options(message!["this kind of file cannot be read; use {known}"]));
    };
    if input.options.read_columns.is_some() && !matches!(format, Format::Xyz | Format::Npy) {
        return Err(Fault::Options(message![
            option("read_columns"),
            " is for tables of points, and a .{format} file is none; leave it out"
        ]));
    }
    Ok(format)
}

/// A reader would call an empty file damaged, or of another format.
fn explained(fault: Fault, input: &mut Input) -> Fault {
    match fault {
        Fault::Input(_) if input.is_blank() => Fault::input(EMPTY_FILE),
        other => other,
    }
}

/// The mesh as it shows, or the voxels of its vertices if it has no faces.
fn contents_of(found: mesh::Found, input: &mut Input) -> Result<Contents, Fault> {
    if found.is_cloud() {
        let painted = points::of_vertices(input, &found)?;
        return Ok(Contents::Scene(scene_of(painted, input.options)?.into()));
    }
    let mut mesh = found.upright(input.options.read_up)?;
    if !mesh.drop_invisible() {
        input.warn("all its faces are transparent, and were taken as opaque");
    }
    Ok(Contents::Mesh(Arc::new(mesh)))
}

/// The objects and the frame that the options ask for.
fn chosen(mut scene: Scene, options: &ReadOptions) -> Result<Scene, Fault> {
    // The frame comes first, so that an object that stands still can be taken from any frame.
    if let Some(frame) = options.frame {
        scene = scene.at_frame(frame)?;
    }
    if !options.objects.is_empty() {
        scene = scene.select(&options.objects)?;
    }
    if options.merge { scene.merged() } else { Ok(scene) }
}

/// A format that has objects has chosen among them already.
fn check_choice_in_mesh(found: &mesh::Found, options: &ReadOptions) -> Result<(), Fault> {
    if options.frame.is_some_and(|frame| frame > 0) {
        return Err(Fault::Options(message![
            "a mesh is read without its animation; leave out ",
            option("frame"),
        ]));
    }
    if found.names.is_empty() {
        let mut choice = Choice::new(&options.objects);
        choice.takes(ONLY_OBJECT);
        choice.finish()?;
    } else if found.mesh.mesh().triangles().is_empty() && !options.objects.is_empty() {
        return Err(Fault::Options(message![
            "the chosen objects hold no triangles; give ",
            option("object"),
            " another name",
        ]));
    }
    Ok(())
}

fn lone(geometry: Geometry) -> Result<Scene, Fault> {
    Scene::new([Object::new(ONLY_OBJECT, geometry)])
}

/// Gives the voxels that a reader found their labels and their palette.
pub(crate) fn scene_of(painted: Painted, options: &ReadOptions) -> Result<Scene, Fault> {
    let Painted { mut voxels, paints, voxel_size } = painted;
    let Legend { mut palette, labels } = Legend::of(&voxels.tally()?, &paints, &options.classes)?;
    let given = &options.read_palette;
    let colors = paints.iter().skip(1).map(|paint| paint.color);
    if !given.is_empty() && palette.classes() == 0 && colors.eq(given.iter().copied()) {
        // The values of an array stay as they are, with the palette that was given for them.
        palette = Palette::new(given.iter().copied()).into();
    } else {
        voxels.relabel(&labels)?;
    }
    let mut scene = lone(Geometry::listed(voxels, palette))?;
    scene.voxel_size = voxel_size;
    Ok(scene)
}
