//! The picture of a volume.
//!
//! The exposed faces are drawn into a buffer that records the nearest voxel at each sample. Only
//! those voxels are then asked for their labels, and shaded. A volume with several voxels to a
//! pixel is first made coarser, so that the cost follows the pixels.

mod coarse;
mod raster;
mod shade;
mod survey;

use std::io;

use super::{
    Picture,
    camera::{Axes, Camera, Outline},
    legend,
};
use crate::{
    Fault, Progress, Span, Volume, cuboid::Cuboid, threads::Workers, volume::pieces,
    write::VoxelInput,
};
use coarse::Coarse;
use raster::Hits;
use survey::Survey;

/// The voxels that a thread takes at once.
const PIECE_VOXELS: u64 = 1 << 20;
/// Outlines are measured between the centres of voxels, and a voxel is about this much wider.
const VOXEL_PADDING: f64 = 1.6;

/// Fails for a volume whose picture would take more than a few minutes.
pub(crate) fn check(input: &VoxelInput) -> Result<(), Fault> {
    Survey::for_picture(input).map_or(Ok(()), |survey| survey.check_effort())
}

pub(crate) fn draw(input: &VoxelInput, progress: &dyn Progress) -> io::Result<Picture> {
    let workers = Workers::new(input.options.threads);
    let picture = Picture::blank(&input.options, true)?;
    let bounds = input.volume.bounds();
    let own = Cuboid::of_voxels(bounds);
    let camera = Camera::steady(&input.options, own, input.all_frames, picture.samples());
    let Some(survey) = Survey::for_picture(input) else {
        return draw_voxels(input, camera, picture, &workers, progress);
    };
    let camera = camera.map(|camera| camera.of_cells(bounds.origin, survey.step));
    let coarse = Coarse::new(survey, &workers, progress)?;
    let input = VoxelInput { volume: &coarse, ..input.clone() };
    draw_voxels(&input, camera, picture, &workers, progress)
}

/// Without a camera, the volume fills the picture.
fn draw_voxels(
    input: &VoxelInput,
    camera: Option<Camera>,
    mut picture: Picture,
    workers: &Workers,
    progress: &dyn Progress,
) -> io::Result<Picture> {
    let VoxelInput { volume, palette, options, .. } = input;
    let camera = camera.unwrap_or_else(|| {
        let axes = Axes::of(options.view);
        let outline = outline(*volume, &axes, workers, progress);
        Camera::framing(axes, outline, VOXEL_PADDING, picture.samples())
    });
    progress.check()?;
    let hits = Hits::find(*volume, &camera, workers, progress)?;
    let labels = hits.labels(*volume, workers, progress)?;
    shade::shade(&camera, &hits, &labels, palette, workers, &mut picture)?;
    let visible = labels.chunk_by(|a, b| a == b).map(|run| run[0]).filter(|&label| label != 0);
    legend::draw(&legend::entries(palette, visible), &mut picture);
    Ok(picture)
}

fn outline(
    volume: &dyn Volume,
    axes: &Axes,
    workers: &Workers,
    progress: &dyn Progress,
) -> Outline {
    #[derive(Default)]
    struct Found {
        outline: Outline,
        spans: Vec<Span>,
    }
    progress.begin("framing", pieces(volume, PIECE_VOXELS).count() as u64);
    let pieces = progress.until_stop(pieces(volume, PIECE_VOXELS));
    let found = workers.fold(pieces, |found: &mut Found, (z, piece)| {
        found.spans.clear();
        volume.spans(z, piece.window, &mut found.spans);
        for row in found.spans.chunk_by(|a, b| a.y == b.y) {
            for x in [row[0].x0, row[row.len() - 1].x1 - 1] {
                let centre = [x, row[0].y, z].map(f64::from);
                found.outline = found.outline.with(axes.flatten(centre.into()));
            }
        }
        progress.advance(1);
    });
    found.into_iter().map(|found| found.outline).fold(Outline::default(), Outline::join)
}
