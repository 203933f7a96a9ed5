//! What is too large to mould. Each limit is checked before the work that it bounds.

use crate::{
    Fault,
    body::{Body, BoxTree},
    message::{length, message, option},
};

/// The least and the greatest height, and the greatest width, in millimetres.
const LOWEST: f64 = 2.0;
const LARGEST: f64 = 1000.0;
/// With these three, a mould takes under 2 GiB.
const MOST_TRIANGLES: usize = 4_000_000;
const MOST_SEGMENTS: usize = 10_000_000;
const MOST_SKIN_POINTS: usize = 900_000;

/// `size` is a width and a height.
pub(super) fn check_size([width, height]: [f64; 2]) -> Result<(), Fault> {
    if height >= LOWEST && width.max(height) <= LARGEST {
        return Ok(());
    }
    Err(Fault::usage(message![
        "the wet clay is ",
        length(width).decimals(1),
        " across and ",
        length(height).decimals(1),
        " high, and a mould takes from ",
        length(LOWEST),
        " to ",
        length(LARGEST),
        "; scale it with ",
        option("height"),
    ]))
}

pub(super) fn check_body(body: &Body) -> Result<(), Fault> {
    let size = body.bounds().size();
    check_size([size.x.max(size.y), size.z])?;
    if size.x.min(size.y) < LOWEST {
        return Err(Fault::usage(message![
            "the shape is under ",
            length(LOWEST),
            " thick, so it cannot be cast; scale it with ",
            option("height"),
        ]));
    }
    check_count(body.surface().triangles.len(), MOST_TRIANGLES, "triangles")
}

/// Fails if the level sections of a surface would be too many to hold.
pub(super) fn check_sections(surface: &BoxTree, levels: &[f64]) -> Result<(), Fault> {
    let under = |z: f64| levels.partition_point(|&level| level < z);
    let crossed = surface
        .triangles()
        .iter()
        .map(|[a, b, c]| under(a.z.max(b.z).max(c.z)) - under(a.z.min(b.z).min(c.z)));
    check_count(crossed.fold(0, usize::saturating_add), MOST_SEGMENTS, "edges in its sections")
}

/// Fails if the faces of the plaster have too many points to be cut and joined.
pub(super) fn check_skins(points: usize) -> Result<(), Fault> {
    check_count(points, MOST_SKIN_POINTS, "points on the face of the plaster")
}

fn check_count(count: usize, most: usize, what: &str) -> Result<(), Fault> {
    if count <= most {
        return Ok(());
    }
    Err(Fault::usage(message![
        "the mould would take more than 2 GiB of memory: it has {count} {what}, past the limit \
         of {most}; use a smaller ",
        option("height"),
        ", coarser decoration or a simpler mesh",
    ]))
}
