//! The colours of a volume as a grid, and those that the bytes of an array stand for.

use crate::{
    Fault, Options, Palette, Progress, Rgb, Volume,
    palette::BytePalette,
    volume::{LayerReader, labelled, pieces},
};

/// The voxels that are filled in between two reports of progress.
const PIECE_VOXELS: u64 = 1 << 18;

/// The colours of the bytes 1, 2, 3 and so on in a `.raw` or a `.npy` with this palette.
pub fn colors_of_bytes(palette: &Palette) -> Vec<Rgb> {
    BytePalette::for_grid(palette).palette.colors().into()
}

/// Writes red, green, blue and 255 for each voxel into zeros that are laid out as a `.raw`.
///
/// Fails if `zeros` is too short, and when `progress` asks to stop.
pub fn fill_colors(
    volume: &dyn Volume,
    palette: &Palette,
    options: &Options,
    zeros: &mut [[u8; 4]],
    progress: &dyn Progress,
) -> Result<(), Fault> {
    let bounds = options.up.bounds(volume.bounds());
    let [width, depth, height] = bounds.size.map(|side| side as usize);
    if (zeros.len() as u128) < width as u128 * depth as u128 * height as u128 {
        return Err(Fault::Options("the array is too small; give one of the model's size".into()));
    }
    let mut reader = LayerReader::default();
    progress.begin("listing", volume.count());
    for (z, piece) in pieces(volume, PIECE_VOXELS) {
        let filled = reader.read(volume, z, piece.window, |spans, labels| {
            for (span, labels) in labelled(spans, labels) {
                let first = options.up.turn([span.x0, span.y, z]);
                let [x, y, z] = [0, 1, 2].map(|axis| (first[axis] - bounds.origin[axis]) as usize);
                for (cell, &label) in zeros[(z * depth + y) * width + x..].iter_mut().zip(labels) {
                    let [r, g, b] = palette.color(label);
                    *cell = [r, g, b, u8::MAX];
                }
            }
        });
        progress.advance(filled);
        if progress.should_stop() {
            return Err(Fault::Stopped);
        }
    }
    Ok(())
}
