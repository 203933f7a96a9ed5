//! The options for reading that only a mesh, or a cloud of points on no grid, has a use for.

use voxlathe_text::message::{Message, length, message, option};

use crate::{
    Fault, ReadOptions,
    options::{check_voxel_size, voxel_sizes},
};

/// The voxels along the longest side, if no option says. One `.vox` model holds as many.
const DEFAULT_RESOLUTION: u32 = 256;

/// Which voxels a mesh becomes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fill {
    /// Every voxel whose centre is inside. Where a wall passes between two centres and holds
    /// neither, it gets the nearer one.
    #[default]
    Solid,
    /// Only voxels that the mesh touches, and enough of them that no path of empty voxels, from
    /// face to face, crosses it.
    Surface,
    /// The surface, and everything beneath it down to its lowest point, for terrain and reliefs.
    Below,
}

impl ReadOptions {
    /// The most voxels along a side of a mesh.
    pub const MAX_RESOLUTION: u32 = 32_768;

    /// Fails when the size of the voxels is out of its range, or is given in two ways.
    pub fn try_check(&self) -> Result<(), Fault> {
        self.voxel_size.map(check_voxel_size).transpose().map_err(Fault::Options)?;
        for &edge in self.read_spacing.iter().flatten() {
            check_voxel_size(edge).map_err(Fault::Options)?;
        }
        let message = match self.resolution {
            Some(_) if self.voxel_size.is_some() => {
                message![
                    option("resolution"),
                    " and ",
                    option("voxel_size"),
                    " both set the grid; give only one of them"
                ]
            }
            Some(resolution) if !(1..=Self::MAX_RESOLUTION).contains(&resolution) => {
                message![
                    option("resolution"),
                    " {resolution} is out of range; use 1 to 32768 voxels"
                ]
            }
            _ => return Ok(()),
        };
        Err(Fault::Options(message))
    }

    /// A warning for each option that does nothing to a file of voxels or points, but for those
    /// that were `applied` to it.
    pub(crate) fn idle_without_mesh(&self, applied: &[&str]) -> impl Iterator<Item = Message> {
        let options = [
            ("resolution", self.resolution.is_some()),
            ("fill", self.fill != Default::default()),
            ("read_up", self.read_up.is_some()),
        ];
        let given =
            options.into_iter().filter(|&(name, is_given)| is_given && !applied.contains(&name));
        given.map(|(name, _)| {
            let mut warning = message![option(name), " has no effect, because the file is no mesh"];
            if name == "resolution" {
                warning.push(message!["; resample its voxels with ", option("scale")]);
            }
            warning
        })
    }
}

/// The edge of the voxels of a `thing`, such as a mesh, whose longest side has so many millimetres.
pub(crate) fn fit_voxels(
    thing: &str,
    longest: f64,
    options: &ReadOptions,
    warnings: &mut Vec<Message>,
) -> Result<f64, Fault> {
    if options.voxel_size.is_none() && options.resolution.is_none() {
        warnings.push(message![
            "the {thing}'s longest side was made {DEFAULT_RESOLUTION} voxels; choose with ",
            option("resolution"),
            " or ",
            option("voxel_size")
        ]);
    }
    let resolution = options.resolution.unwrap_or(DEFAULT_RESOLUTION);
    let voxel_size = options.voxel_size.unwrap_or(longest / f64::from(resolution));
    check_voxel_size(voxel_size).map_err(|_| {
        Fault::input(message![
            "the {thing} is ",
            length(significant(longest)),
            " long, so its voxels would not be ",
            voxel_sizes(),
            "; scale it or change ",
            option("resolution")
        ])
    })
}

/// The number to four significant digits.
fn significant(number: f64) -> f64 {
    format!("{number:.3e}").parse().unwrap_or(number)
}
