//! What a job made.

use std::path::PathBuf;

use serde::{Serialize, Serializer};

use crate::{
    Class, Counts, Model, json::as_map, message::Message, mould::MouldReport, pottery::Vessel,
};

/// The result of a [`Job`](crate::Job). It serialises to the JSON of the command line.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The name of its command, such as `sphere`, `torus`, `revolve`, `mould` or `convert`.
    pub shape: &'static str,
    /// The radius of a sphere, a ball or a disc, unless its diameter is even.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub radius: Option<u32>,
    /// Its diameter, if it was asked for by that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diameter: Option<u32>,
    /// The bounding box of the voxels that are written.
    pub size: [u32; 3],
    /// Its least corner.
    pub origin: [i32; 3],
    /// The edge of a voxel in millimetres.
    pub voxel_size: f64,
    /// The number of voxels that are written.
    pub total: u64,
    /// Those voxels by class. All are 0 for a converted file without classes, and after steps
    /// that leave a solid of more than 16 million voxels, where each would have to be looked at.
    pub counts: Counts,
    /// The absentees that were left empty.
    #[serde(serialize_with = "absentees")]
    pub unfixed: Counts,
    /// The colour of each class, as `RRGGBB`.
    #[serde(serialize_with = "as_map")]
    pub colors: Vec<(Class, String)>,
    /// The figures of a revolved profile.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vessel: Option<Vessel>,
    /// The figures of the pot, its lid and its saucer, if there is more than the pot.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub parts: Vec<PartReport>,
    /// The figures of a mould. The voxels above are then those of its plaster, or of the part that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mould: Option<MouldReport>,
    /// The files, in the order of the job's outputs.
    pub outputs: Vec<OutputReport>,
    /// What the user should know, one line each.
    pub warnings: Vec<String>,
    /// The same warnings as pieces, for an interface to spell in its own way.
    #[serde(skip)]
    pub messages: Vec<Message>,
}

/// A pot, a lid or a saucer, measured as it stands among the others.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PartReport {
    /// `pot`, `lid` or `saucer`.
    pub name: &'static str,
    /// Its voxels by class.
    pub counts: Counts,
    /// Its absentees that were left empty.
    #[serde(serialize_with = "absentees")]
    pub unfixed: Counts,
    /// Its figures.
    pub vessel: Vessel,
}

impl PartReport {
    pub(super) fn new(name: &'static str, model: &Model, vessel: Vessel) -> Self {
        Self { name, counts: model.counts(), unfixed: model.unfixed(), vessel }
    }
}

/// One file of a job.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct OutputReport {
    /// The path as it was given.
    #[serde(serialize_with = "lossy")]
    pub path: PathBuf,
    /// The extension of its format.
    pub format: &'static str,
    /// Its length.
    pub bytes: u64,
    /// The triangles of a mesh.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub triangles: Option<u64>,
    /// The voxels added to an STL or 3MF mesh to make it printable.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bridged: Option<u64>,
    /// The files that were written beside it: the header of a `.raw`, or the materials and the texture
    /// of an `.obj`.
    #[serde(skip_serializing_if = "Vec::is_empty", serialize_with = "all_lossy")]
    pub beside: Vec<PathBuf>,
    /// For a painted `.3mf`, the colour of each filament as `RRGGBB`, in the order to load them.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub filaments: Vec<String>,
    /// Whether it is a pipe that its reader closed early. `bytes` is then 0.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub closed: bool,
}

impl OutputReport {
    /// Its filaments as a line for people to read, if it has any.
    #[cfg(any(feature = "cli", feature = "engine"))]
    pub(crate) fn filaments_line(&self) -> Option<String> {
        if self.filaments.is_empty() {
            return None;
        }
        let numbered = self.filaments.iter().zip(1..);
        let filaments: Vec<_> = numbered.map(|(color, at)| format!("{at} is #{color}")).collect();
        Some(format!("filaments of {}: {}", self.path.display(), filaments.join(", ")))
    }
}

fn absentees<S: Serializer>(counts: &Counts, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(Class::ABSENTEES.iter().map(|&class| (class, counts[class])))
}

fn lossy<S: Serializer>(path: &std::path::Path, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(&path.display())
}

fn all_lossy<S: Serializer>(paths: &[PathBuf], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(paths.iter().map(|path| path.to_string_lossy()))
}
