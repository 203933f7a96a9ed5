//! What a wall leaves inside a profile: the cavity, and air that it would seal in.
//!
//! Where a profile is narrower than two walls, they meet and shut off the air below. Under a
//! stem that air is a fault, and is filled with clay. Under a neck it was the pot.
//!
//! ```text
//!   #      #        ##
//!    ######         ##       a stem has a real cup above it,
//!      ##         ##  ##     and a foot that widens to the bottom
//!    ##..##      #      #
//!   ########      ######
//! ```

use voxlathe_formats::topology::Water;
use voxlathe_text::SortFew;

use super::clay::{Clay, Design};
use crate::{
    Fault,
    body::outline::{FAR, Outline},
    exact::section::Crop,
    message::{Message, length, message, option},
};

/// A channel up the axis that is narrower than this, in radius, may have no voxel.
const NARROWEST_CHANNEL: f64 = 0.15;
/// Clay that fills a hollow reaches this far into its wall, so that rounding leaves no film of air.
const OVERLAP: f64 = 0.01;
/// A cup holds at least this many cubes of the wall's thickness. Less is only the flare of a lip.
const SMALLEST_CUP: f64 = 10.0;
/// A foot is widest within this share of its height.
const FOOT_SHARE: f64 = 0.25;

/// The air that a wall seals in.
struct Pocket {
    outline: Outline,
    volume: f64,
}

impl Pocket {
    /// Those that are sealed if the air within `radius` of the axis is left out.
    fn beyond(radius: f64, clay: &Outline) -> Vec<Self> {
        let air = Outline::rectangle(radius..FAR, -FAR..FAR).difference(clay);
        let sealed = air.pieces().filter(|piece| piece.radii().end < FAR);
        sealed.map(|outline| Self { volume: outline.volume(), outline }).collect()
    }

    /// Whether it is the inside of a foot, which is widest near the bottom.
    fn is_foot(&self) -> bool {
        let heights = self.outline.heights();
        let knee = heights.start + FOOT_SHARE * (heights.end - heights.start);
        self.outline.between(knee..FAR).radii().end < self.outline.radii().end
    }
}

/// Fills the air that the wall seals into a foot, and gives a warning where that took a guess.
///
/// Fails if the wall leaves nowhere for water to go.
pub(super) fn settle(design: &Design, clay: &mut Clay) -> Result<Option<Message>, Fault> {
    let Some(wall) = design.pottery.wall else { return Ok(None) };
    let Water { held, sealed, .. } = clay.section().water(&Crop::WHOLE);
    if held + sealed == 0 {
        let floor = design
            .pottery
            .base
            .map_or(Message::default(), |base| message![" and a base of ", length(base)]);
        return Err(Fault::usage(message![
            "a wall of ",
            length(wall),
            floor,
            " leaves no cavity; use a thinner ",
            option("wall"),
            " or ",
            option("base"),
            ", a smaller ",
            option("voxel_size"),
            ", or ",
            option("solid"),
        ]));
    }
    let mut pockets = Pocket::beyond(NARROWEST_CHANNEL, &clay.outline);
    pockets.sort_few_by(|a, b| a.volume.total_cmp(&b.volume));
    // Only a pocket on the axis lies under a neck or a stem.
    let on_the_axis = |pocket: &&Pocket| pocket.outline.radii().start < 2.0 * NARROWEST_CHANNEL;
    let Some(largest) = pockets.iter().rfind(on_the_axis) else {
        fill(clay, &pockets);
        return Ok(None);
    };
    let is_most = sealed > held;
    let has_lid = clay.curves[0].last().is_some_and(|&[radius, _]| radius == 0.0);
    if has_lid {
        let bottom = largest.outline.heights().start;
        pockets.retain(|pocket| pocket.is_foot() && pocket.outline.heights().end < bottom);
        fill(clay, &pockets);
        let warning = "the profile ends on the axis, so the vessel is closed at the top";
        return Ok(is_most.then(|| warning.into()));
    }
    let has_cup = held as f64 >= SMALLEST_CUP * design.wall().powi(3);
    if is_most && !(has_cup && largest.is_foot()) {
        return Err(Fault::usage(message![
            "a wall of ",
            length(wall),
            " closes the neck and leaves no open cavity; use a thinner ",
            option("wall"),
            ", a larger ",
            option("height"),
            " or a smaller ",
            option("voxel_size"),
        ]));
    }
    let is_plain = !is_most && (largest.is_foot() || largest.volume < design.wall().powi(3));
    let closure = largest.outline.heights().end - clay.outline.heights().start;
    let warning = (!is_plain).then(|| {
        message![
            "the wall closes the pot at a height of ",
            length(closure / design.units_per_mm).decimals(0),
            ", which was taken for a stem, so all below it is solid; if it is a neck, use a \
             thinner ",
            option("wall"),
        ]
    });
    fill(clay, &pockets);
    Ok(warning)
}

fn fill(clay: &mut Clay, pockets: &[Pocket]) {
    let mut specks = Pocket::beyond(0.0, &clay.outline);
    specks.retain(|speck| speck.outline.radii().end <= NARROWEST_CHANNEL);
    for pocket in pockets.iter().chain(&specks) {
        clay.outline = clay.outline.union(&pocket.outline.grown(OVERLAP));
    }
    if pockets.is_empty() {
        return;
    }
    // What is left along the axis is a thread of air, up to where the cavity widens.
    let air = Outline::rectangle(NARROWEST_CHANNEL..FAR, -FAR..FAR).difference(&clay.outline);
    let core = Outline::rectangle(0.0..2.0 * NARROWEST_CHANNEL, clay.outline.heights());
    let mut threads = core.clone();
    for piece in air.intersection(&core).pieces() {
        threads = threads.difference(&Outline::rectangle(0.0..FAR, piece.heights()));
    }
    clay.outline = clay.outline.union(&threads);
}
