//! Lifts the floor inside a ring, on which the pot then stands.
//!
//! ```text
//!   #        #        #        #
//!   #        #   ─►   ##########
//!   ##########        ##      ##
//! ```

use i_overlay::core::fill_rule::FillRule;

use super::{Reading, clay::Design, drain};
use crate::{
    Fault,
    body::outline::{HEIGHT, Outline, Point, RADIUS},
    fault::{round_down, round_up},
    message::{length, message, option, suggestion},
};

/// The foot is the clay within this height of the bottom.
const FLAT: f64 = 0.05;
/// The inside of the ring leans by this much (the tangent of 15°), so that it leaves a mould.
const TAPER: f64 = 0.268;
/// A foot's radius is at least this many widths of its ring.
const SMALLEST_FOOT: f64 = 1.5;
/// Under a foot that narrows upwards, the recess keeps this share of the ring's width from the outside.
const COVER: f64 = 0.98;

/// The radius of the foot: that of the clay which touches the table.
pub(super) fn radius(clay: &Outline) -> f64 {
    let bottom = clay.heights().start;
    clay.between(bottom..bottom + FLAT).radii().end
}

/// The section with the design's foot ring, or as it is if there is none.
pub(super) fn with_ring(design: &Design, clay: Outline) -> Result<Outline, Fault> {
    let Some(millimetres) = design.pottery.foot_ring.filter(|&lift| lift > 0.0) else {
        return Ok(clay);
    };
    let floor = drain::floor(&clay).filter(|_| design.reading != Reading::Surface);
    let floor = floor.ok_or_else(|| {
        Fault::usage(message![
            "there is no floor to lift; add ",
            option("wall"),
            ", or leave out ",
            option("foot_ring"),
        ])
    })?;
    let width = design.usual_thickness(&clay);
    let foot = radius(&clay);
    check_foot(design, foot, width)?;

    let thickness = match design.reading {
        Reading::Wall => design.base(),
        // The floor of a goblet is as thick as its stem is long.
        _ => (floor.end - floor.start).min(2.0 * width),
    };
    let heights = clay.heights();
    let filled = clay.shadow();
    let narrows = Outline::rectangle(0.0..SMALLEST_FOOT * width, heights.clone());
    let stem = narrows.difference(&filled).heights().start;
    let highest = (heights.end - thickness).min(stem) - width;
    let ceiling = floor.start + millimetres * design.units_per_mm;
    if ceiling > highest {
        let most = round_down((highest - floor.start) / design.units_per_mm);
        return Err(Fault::usage(message![
            "a foot ring of ",
            length(millimetres),
            " lifts the floor out of the pot; use ",
            suggestion("foot_ring", most),
            " or less",
        ]));
    }

    let inside = foot - width;
    let at_ceiling = (inside - TAPER * (ceiling - heights.start)).max(inside / 2.0);
    let recess = vec![
        [0.0, heights.start - 1.0],
        [inside, heights.start - 1.0],
        [inside, heights.start],
        [at_ceiling, ceiling],
        [0.0, ceiling],
    ];
    let outside = silhouette(&filled.between(heights.start..ceiling + width));
    let recess = Outline::filled(&[recess], FillRule::NonZero).difference(&Outline::stroke(
        &outside,
        COVER * width,
        0.0,
    ));
    Ok(clay.union(&filled.between(floor.start..ceiling + thickness)).difference(&recess))
}

/// Fails for a foot whose radius leaves no room inside a ring of this width.
fn check_foot(design: &Design, foot: f64, width: f64) -> Result<(), Fault> {
    /// A thinner wall, in millimetres, is no remedy.
    const THINNEST_WALL: f64 = 1.0;
    if foot >= SMALLEST_FOOT * width {
        return Ok(());
    }
    let across = 2.0 * foot / design.units_per_mm;
    let needed = round_up(2.0 * SMALLEST_FOOT * width / design.units_per_mm);
    let wall = round_down(across / 2.0 / SMALLEST_FOOT);
    let remedy = match design.reading == Reading::Wall && wall >= THINNEST_WALL {
        true => message!["use ", suggestion("wall", wall), " or less"],
        false => message!["use ", suggestion("foot_ring", 0)],
    };
    Err(Fault::usage(message![
        "the foot is ",
        length(across).decimals(1),
        " across, too pointed for a ",
        option("foot_ring"),
        "; draw it flat and at least ",
        length(needed),
        " across, or ",
        remedy,
    ]))
}

/// The outside of a region that is filled to the axis, from its heel upwards.
fn silhouette(filled: &Outline) -> Vec<Point> {
    let mut contour = filled.contours().next().unwrap_or_default();
    let on_axis = (0..contour.len()).filter(|&at| contour[at][RADIUS] == 0.0);
    let start = on_axis.min_by(|&a, &b| contour[a][HEIGHT].total_cmp(&contour[b][HEIGHT]));
    contour.rotate_left(start.unwrap_or(0));
    contour.retain(|point| point[RADIUS] > 0.0);
    contour
}
