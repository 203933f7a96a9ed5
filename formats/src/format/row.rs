//! The columns of the table of formats, and the questions that they answer.

use std::{fmt, path::Path};

use crate::{
    Fault, Format, Options, Scene,
    read::{Held, Input, Painted, mesh},
    scene::Holds,
    write::{MeshInput, Planned, VoxelInput},
};

/// How a format is read, by what its files hold.
pub(crate) enum Reader {
    None,
    Voxels(fn(&mut Input) -> Result<Painted, Fault>),
    Mesh(fn(&mut Input) -> Result<mesh::Found, Fault>),
    Either(fn(&mut Input) -> Result<Held, Fault>),
    Scene(fn(&mut Input) -> Result<Scene, Fault>),
}

/// What a reader found.
pub(crate) enum Found {
    Scene(Scene),
    Voxels(Painted),
    Mesh(mesh::Found),
}

/// How much of a scene a format holds, and how it is written.
pub(crate) enum Capacity {
    /// Its objects, and as much else as it says, by this function.
    Scene(Holds, for<'a> fn(&'a Scene, Options) -> Planned<'a>),
    /// One model.
    Model,
    /// One model, as it lies on a printer.
    Print,
    /// A picture of one model.
    Picture,
}

impl Capacity {
    pub fn holds(&self) -> Holds {
        match self {
            Self::Scene(holds, _) => *holds,
            Self::Model | Self::Print => Holds::Model,
            Self::Picture => Holds::Picture,
        }
    }
}

/// Everything that sets one format apart.
pub(crate) struct FormatRow {
    /// The first names the format. The others are only read.
    pub extensions: &'static [&'static str],
    /// What a file holds, for help texts.
    pub description: &'static str,
    /// Whether the file can be shown in a terminal.
    pub text: When,
    /// Whether the file holds triangles.
    pub triangles: When,
    /// Whether [`Options::up`] applies.
    pub follows_up: bool,
    pub capacity: Capacity,
    /// Plans a file for a volume.
    pub write: fn(VoxelInput) -> Planned,
    /// Plans a file for a ready-made mesh.
    pub write_mesh: Option<fn(MeshInput) -> Planned>,
    pub read: Reader,
}

/// Something that may depend on the options.
pub(crate) enum When {
    Never,
    Always,
    Asked(fn(&Options) -> bool),
}

impl When {
    fn holds(&self, options: &Options) -> bool {
        match self {
            Self::Never => false,
            Self::Always => true,
            Self::Asked(is_asked) => is_asked(options),
        }
    }
}

impl Format {
    /// The file extension, in lower case and without a dot.
    pub fn extension(self) -> &'static str {
        self.row().extensions[0]
    }

    /// The extensions under which the format is read. There are none if it is only written.
    pub fn readable_extensions(self) -> &'static [&'static str] {
        if matches!(self.row().read, Reader::None) { &[] } else { self.row().extensions }
    }

    /// The format that is read under this extension, in any letter case.
    pub fn from_readable_extension(extension: &str) -> Option<Self> {
        let is_same = |known: &&str| known.eq_ignore_ascii_case(extension);
        Self::ALL.iter().copied().find(|format| format.readable_extensions().iter().any(is_same))
    }

    /// Whether a [`Reading`](crate::Reading) may find triangles in a file of this format.
    pub fn may_hold_mesh(self) -> bool {
        matches!(self.row().read, Reader::Mesh(_) | Reader::Either(_))
    }

    pub(crate) fn read(self, input: &mut Input) -> Result<Found, Fault> {
        match self.row().read {
            Reader::None => {
                Err(Fault::Options(format!(".{self} is only written; use another file").into()))
            }
            Reader::Voxels(read) => read(input).map(Found::Voxels),
            Reader::Mesh(read) => read(input).map(Found::Mesh),
            Reader::Either(read) => Ok(match read(input)? {
                Held::Voxels(painted) => Found::Voxels(painted),
                Held::Mesh(found) => Found::Mesh(found),
            }),
            Reader::Scene(read) => read(input).map(Found::Scene),
        }
    }

    /// What a file holds, in a few words, such as "a MagicaVoxel scene".
    pub fn description(self) -> &'static str {
        self.row().description
    }

    /// The format with this extension, in any letter case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.extension().eq_ignore_ascii_case(extension))
    }

    /// The format that a path's extension names.
    pub fn from_path(path: &Path) -> Option<Self> {
        Self::from_extension(path.extension()?.to_str()?)
    }

    /// Whether the file holds triangles under these options.
    pub fn is_mesh(self, options: &Options) -> bool {
        self.row().triangles.holds(options)
    }

    /// Whether the file is plain text under these options.
    pub fn is_text(self, options: &Options) -> bool {
        self.row().text.holds(options)
    }

    /// Whether [`Export::of_mesh`](crate::Export::of_mesh) can write it under these options:
    /// it holds triangles, or shows them.
    pub fn takes_mesh(self, options: &Options) -> bool {
        let row = self.row();
        let is_declined = matches!(row.triangles, When::Asked(is_asked) if !is_asked(options));
        row.write_mesh.is_some() && !is_declined
    }

    /// Whether a slicer is what opens it.
    pub fn is_for_printers(self) -> bool {
        matches!(self.row().capacity, Capacity::Print)
    }

    /// Whether [`Options::up`] applies. The other formats always stand upright.
    pub fn follows_up(self) -> bool {
        self.row().follows_up
    }

    /// The extensions of the formats that `keep` accepts, for a message: ".stl, .3mf or .glb".
    pub fn list(keep: impl Fn(Self) -> bool) -> String {
        let kept = Self::ALL.iter().filter(|&&format| keep(format));
        let names: Vec<_> = kept.map(|format| format!(".{format}")).collect();
        match names.split_last() {
            Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
            _ => names.concat(),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.extension())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    #[test]
    fn no_two_formats_share_an_extension() {
        let mut seen = BTreeSet::new();
        for extension in Format::ALL.iter().flat_map(|format| format.row().extensions) {
            assert!(seen.insert(extension), "{extension}");
        }
    }

    #[test]
    fn a_list_reads_as_a_sentence() {
        assert_eq!(Format::list(|format| format == Format::Vox), ".vox");
        let is_mesh = |format: Format| format.is_mesh(&Options::default());
        assert_eq!(Format::list(is_mesh), ".stl, .3mf, .glb or .obj");
    }
}
