//! Opens a file that may hold voxels or a mesh.

use std::path::{Path, PathBuf};

use crate::{
    ColoredMesh, Companions, Error, Format, Import, Label, Progress, ReadOptions, Volume,
    Voxelized,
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
    pub warnings: Vec<String>,
    /// Every file that was read: the mesh, then its materials, buffers and textures.
    pub files: Vec<PathBuf>,
}

/// Reads a file with one of the [readable extensions](Format::readable_extensions), and leaves a
/// mesh as triangles. A mesh may name only files in or below its own folder.
///
/// Fails as [`read`](crate::read) does, and for more than 50 million triangles.
pub fn open(path: &Path, options: &ReadOptions, progress: &dyn Progress) -> Result<Opened, Error> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    open_input(Input::of_bytes(&[], &extension, options, progress), Some(path))
}

/// Like [`open`], for the bytes of a file with this extension, which has no dot. It opens no file:
/// a mesh finds the files that it names among `companions`.
///
/// ```
/// use voxlathe_formats::{ReadOptions, open_bytes};
///
/// let text = b"mtllib a.mtl\nusemtl red\nv 0 0 0\nv 2 0 0\nv 0 3 0\nf 1 2 3\n";
/// let companions = [("a.mtl", &b"newmtl red\nKd 1 0 0\n"[..])];
/// let import = open_bytes(text, "obj", &companions, &ReadOptions::default(), &())?.into_mesh()?;
/// // In OBJ, y is up.
/// assert_eq!(import.mesh.mesh().extremes(), Some([[0.0; 3], [2.0, 0.0, 3.0]]));
/// assert!(import.warnings.is_empty());
/// # Ok::<(), voxlathe_formats::Error>(())
/// ```
pub fn open_bytes(
    bytes: &[u8],
    extension: &str,
    companions: Companions,
    options: &ReadOptions,
    progress: &dyn Progress,
) -> Result<Opened, Error> {
    let mut input = Input::of_bytes(bytes, extension, options, progress);
    input.companions = companions;
    open_input(input, None)
}

/// Reads a file with one of the [readable extensions](Format::readable_extensions). A mesh is
/// [voxelised](crate::ColoredMesh::voxelize).
///
/// Fails for a damaged file, for more than 600 million voxels, for voxels that do not fit
/// within ±[`Bounds::LIMIT`](crate::Bounds::LIMIT), and when memory runs out.
pub fn read(path: &Path, options: &ReadOptions) -> Result<Import, Error> {
    read_with(path, options, &())
}

/// Like [`read`], and reports the bytes that it has read.
pub fn read_with(
    path: &Path,
    options: &ReadOptions,
    progress: &dyn Progress,
) -> Result<Import, Error> {
    open(path, options, progress)?.into_voxels(options, progress)
}

/// Like [`read`], for the bytes of a file with this extension, which has no dot. It opens no
/// file, so it refuses a volume whose header and data are apart.
///
/// ```
/// use voxlathe_formats::{ReadOptions, Volume, read_bytes};
///
/// let import = read_bytes(b"x,y,z\n0,0,0\n0.5,0,0\n", "csv", &ReadOptions::default())?;
/// assert_eq!(import.voxels.count(), 2);
/// assert_eq!(import.voxel_size, 0.5);
/// # Ok::<(), voxlathe_formats::Error>(())
/// ```
pub fn read_bytes(bytes: &[u8], extension: &str, options: &ReadOptions) -> Result<Import, Error> {
    open_bytes(bytes, extension, &[], options, &())?.into_voxels(options, &())
}

fn open_input(mut input: Input, path: Option<&Path>) -> Result<Opened, Error> {
    let options = input.options;
    options.check()?;
    let Some(format) = Format::from_readable_extension(&input.extension) else {
        let known = Format::list(|format| !format.readable_extensions().is_empty());
        return Err(Error::Options(format!("this kind of file cannot be read; use {known}")));
    };
    if options.read_columns.is_some() && !matches!(format, Format::Xyz | Format::Npy) {
        return Err(Error::Options(format!(
            "`read_columns` is for tables of points, and a .{format} file is none; leave it out"
        )));
    }
    options.check_for(format, &mut input)?;
    path.map(|path| input.open(path)).transpose()?;

    match format.read(&mut input)? {
        Held::Mesh(found) => {
            let mesh = found.upright(options.read_up)?;
            let Input { warnings, files, .. } = input;
            Ok(Opened::Mesh(MeshImport { format, mesh, warnings, files }))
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
    pub fn into_mesh(self) -> Result<MeshImport, Error> {
        match self {
            Self::Mesh(import) => Ok(import),
            Self::Voxels(_) => Err(Error::input(format!(
                "it holds no triangles; use a mesh in {}",
                Format::list(Format::may_hold_mesh)
            ))),
        }
    }

    /// The voxels, after [voxelising](ColoredMesh::voxelize) a mesh. They are then listed one by
    /// one, so this fails for more than 600 million.
    pub fn into_voxels(
        self,
        options: &ReadOptions,
        progress: &dyn Progress,
    ) -> Result<Import, Error> {
        match self {
            Self::Voxels(import) => Ok(import),
            Self::Mesh(MeshImport { format, mesh, mut warnings, files }) => {
                let mut made = mesh.voxelize(options, progress)?;
                drop(mesh);
                warnings.append(&mut made.warnings);
                finish(format, list(&made)?, options, warnings, files)
            }
        }
    }
}

fn list(made: &Voxelized) -> Result<Painted, Error> {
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
