//! The centre, the colour and the class of each voxel.

use crate::{
    Fault, Options, Palette, Progress, Rgb, Volume,
    memory::reserve,
    volume::{LayerReader, pieces},
};

/// The voxels that are listed between two reports of progress.
const PIECE_VOXELS: u64 = 1 << 18;

/// One item of each list for each voxel, in the order of z, y and x.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct PointArrays {
    /// The centres, in millimetres.
    pub positions: Vec<[f32; 3]>,
    /// The colours.
    pub colors: Vec<Rgb>,
    /// The classes, from 1, or 0 for a voxel that has none.
    pub classes: Vec<u8>,
}

impl PointArrays {
    /// Lists a volume at the voxel size of the options, and with their axis up.
    ///
    /// Fails when memory runs out, and when `progress` asks to stop.
    pub fn of_volume(
        volume: &dyn Volume,
        palette: &Palette,
        options: &Options,
        progress: &dyn Progress,
    ) -> Result<Self, Fault> {
        let count = usize::try_from(volume.count()).unwrap_or(usize::MAX);
        let mut points = Self::default();
        reserve(&mut points.positions, count)?;
        reserve(&mut points.colors, count)?;
        reserve(&mut points.classes, count)?;

        let millimetres = |voxels: i32| (f64::from(voxels) * options.voxel_size) as f32;
        let mut reader = LayerReader::default();
        progress.begin("listing", volume.count());
        for (z, piece) in pieces(volume, PIECE_VOXELS) {
            let listed = reader.read(volume, z, piece.window, |spans, labels| {
                for span in spans {
                    let centre = |x| options.up.turn([x, span.y, z]).map(millimetres);
                    points.positions.extend((span.x0..span.x1).map(centre));
                }
                points.colors.extend(labels.iter().map(|&label| palette.color(label)));
                points.classes.extend(labels.iter().map(|&label| palette.class(label)));
            });
            progress.advance(listed);
            if progress.should_stop() {
                return Err(Fault::Stopped);
            }
        }
        Ok(points)
    }
}
