//! Opens a file that may hold voxels or a mesh.

use std::path::{Path, PathBuf};

use voxlathe_text::message::{Message, message, option};

use crate::{
    ColoredMesh, Companions, Fault, Format, Import, Label, Progress, ReadOptions, Volume,
    Voxelized,
    compat::stored,
    import::finish,
    read::{Held, Input, Painted, check_count, paint::Paint},
    volume::{labelled, pieces},
    voxel_set::Builder,
};

/// The voxels of a mesh that are listed at once.
const PIECE_VOXELS: u64 = 1 << 18;

/// What a file holds.
#[derive(Clone, Debug)]
pub enum Opened {
    /// Voxels, or points that became voxels.
    Voxels(Import),
    /// Triangles.
    Mesh(MeshImport),
}

/// The contents of a mesh file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MeshImport {
    /// The format that it had.
    pub format: Format,
    /// Everything that it shows, in millimetres and with z up. It is as whole or as damaged as the
    /// file has it: see [`Mesh::repaired`](crate::Mesh::repaired).
    pub mesh: ColoredMesh,
    /// What was left out.
    pub messages: Vec<Message>,
    /// The same, as strings.
    pub warnings: Vec<String>,
    /// Every file that was read: the mesh, then its materials, buffers and textures.
    pub files: Vec<PathBuf>,
}

/// Reads a file with one of the [readable extensions](Format::readable_extensions), and leaves a
/// mesh as triangles. A mesh may name only files in or below its own folder.
///
/// Fails as [`read`](crate::read) does, and for more than 50 million triangles.
pub fn try_open(
    path: &Path,
    options: &ReadOptions,
    progress: &dyn Progress,
) -> Result<Opened, Fault> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    open_input(Input::of_bytes(&[], &extension, options, progress), Some(path))
}

/// Like [`try_open`], for the bytes of a file with this extension, which has no dot. It opens no file:
/// a mesh finds the files that it names among `companions`.
pub fn try_open_bytes(
    bytes: &[u8],
    extension: &str,
    companions: Companions,
    options: &ReadOptions,
    progress: &dyn Progress,
) -> Result<Opened, Fault> {
    let mut input = Input::of_bytes(bytes, extension, options, progress);
    input.companions = companions;
    open_input(input, None)
}

fn open_input(mut input: Input, path: Option<&Path>) -> Result<Opened, Fault> {
    let options = input.options;
    options.try_check()?;
    let Some(format) = Format::from_readable_extension(&input.extension) else {
        let known = Format::list(|format| !format.readable_extensions().is_empty());
        return Err(Fault::Options(
            format!("this kind of file cannot be read; use {known}").into(),
        ));
    };
    if options.read_columns.is_some() && !matches!(format, Format::Xyz | Format::Npy) {
        return Err(Fault::Options(message![
            option("read_columns"),
            " is for tables of points, and a .{format} file is none; leave it out"
        ]));
    }
    options.check_for(format, &mut input)?;
    path.map(|path| input.open(path)).transpose()?;

    match format.read(&mut input)? {
        Held::Mesh(found) => {
            let mesh = found.upright(options.read_up)?;
            let Input { warnings: messages, files, .. } = input;
            Ok(Opened::Mesh(MeshImport {
                format,
                mesh,
                warnings: stored(&messages),
                messages,
                files,
            }))
        }
        Held::Voxels(painted) => {
            let mut warnings = input.warnings;
            warnings.extend(options.idle_without_mesh());
            if painted.voxels.count() == 0 {
                warnings.push("the file holds no visible voxels".into());
            }
            finish(format, painted, options, warnings, input.files).map(Opened::Voxels)
        }
    }
}

impl Opened {
    /// The mesh. Fails if the file holds voxels or points.
    pub fn try_into_mesh(self) -> Result<MeshImport, Fault> {
        match self {
            Self::Mesh(import) => Ok(import),
            Self::Voxels(_) => Err(Fault::input(format!(
                "it holds no triangles; use a mesh in {}",
                Format::list(Format::may_hold_mesh)
            ))),
        }
    }

    /// The voxels, after [voxelising](ColoredMesh::voxelize) a mesh. They are then listed one by
    /// one, so this fails for more than 600 million.
    pub fn try_into_voxels(
        self,
        options: &ReadOptions,
        progress: &dyn Progress,
    ) -> Result<Import, Fault> {
        match self {
            Self::Voxels(import) => Ok(import),
            Self::Mesh(MeshImport { format, mesh, mut messages, files, .. }) => {
                let mut made = mesh.try_voxelize(options, progress)?;
                drop(mesh);
                messages.append(&mut made.messages);
                finish(format, list(&made)?, options, messages, files)
            }
        }
    }
}

fn list(made: &Voxelized) -> Result<Painted, Fault> {
    check_count(made.voxels.count())?;
    let mut builder = Builder::default();
    let mut spans = Vec::new();
    let mut labels = Vec::new();
    for (z, piece) in pieces(&made.voxels, PIECE_VOXELS) {
        spans.clear();
        labels.clear();
        made.voxels.spans(z, piece.window, &mut spans);
        made.voxels.labels(z, &spans, &mut labels);
        for (span, labels) in labelled(&spans, &labels) {
            for (x, &label) in (span.x0..).zip(labels) {
                builder.push([x, span.y, z].map(i64::from), label)?;
            }
        }
    }
    let paint = |label| Paint { class: 0, color: made.palette.color(label) };
    Ok(Painted {
        voxels: builder.finish()?,
        paints: (0..=made.palette.len() as Label).map(paint).collect(),
        voxel_size: Some(made.voxel_size),
    })
}
