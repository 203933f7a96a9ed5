//! Cuts a relief into the skin of a mesh, more finely than its grid.
//!
//! Edges that pass over detail are halved. Then the mesh is divided along both sides of every
//! flank, so that the outline of a letter is a line of edges and has no saw teeth.

use glam::DVec3;

use super::{Formula, relief::Relief};
use crate::body::{Solid, crossing};

/// An edge is halved if the relief strays from it by this share of its depth.
const STRAY: f64 = 0.08;
/// The places along an edge at which that is tested.
const PROBES: [f64; 3] = [0.5, 0.25, 0.75];
/// A vertex within this share of a flank's height of a crease counts as lying on it.
const SNAP: f64 = 0.05;
/// A new vertex keeps this share of the shortest edge away from an old one.
const APART: f64 = 0.03;

/// `is_skin` says which vertices lie on the outside, which has no relief yet.
pub(super) fn engrave(solid: &mut Solid, formula: &Formula, mut is_skin: Vec<bool>) {
    for relief in &formula.reliefs {
        let darkness_of = |(&vertex, &is_skin): (&DVec3, &bool)| {
            is_skin.then(|| darkness(formula, relief, vertex))
        };
        let mut darkness: Vec<_> = solid.vertices.iter().zip(&is_skin).map(darkness_of).collect();
        refine(solid, formula, relief, &mut darkness);
        for (crease, flank) in relief.creases() {
            for value in darkness
                .iter_mut()
                .flatten()
                .filter(|value| (**value - crease).abs() < SNAP * flank)
            {
                *value = crease;
            }
            divide_along(solid, formula, relief, crease, &mut darkness);
        }
        for (vertex, darkness) in solid.vertices.iter_mut().zip(&darkness) {
            let Some(darkness) = *darkness else { continue };
            let radius = vertex.truncate().length();
            let cut = formula.level(radius, vertex.z).depth_of(relief) * relief.share(darkness);
            *vertex = (vertex.truncate() * (1.0 - cut / radius)).extend(vertex.z);
        }
        is_skin = darkness.iter().map(Option::is_some).collect();
    }
}

fn darkness(formula: &Formula, relief: &Relief, point: DVec3) -> f64 {
    relief.darkness(libm::atan2(point.y, point.x) - formula.turn(point.z), formula.v(point.z))
}

/// Halves the edges that the relief is not straight along. `values` has the darkness of each vertex of the skin.
fn refine(solid: &mut Solid, formula: &Formula, relief: &Relief, values: &mut Vec<Option<f64>>) {
    let band = &relief.frame.band;
    let margin = formula.fineness.sample;
    let heights = formula.z(band.start) - margin..formula.z(band.end) + margin;
    solid.refine(formula.fineness.shortest_edge(), |ends, [a, b]| {
        let [Some(from), Some(to)] = ends.map(|vertex| values[vertex as usize]) else {
            return false;
        };
        let strays = |along: f64| {
            let straight = relief.share(from) * (1.0 - along) + relief.share(to) * along;
            (relief.share(darkness(formula, relief, a.lerp(b, along))) - straight).abs() > STRAY
        };
        let is_halved = heights.contains(&a.z) && PROBES.into_iter().any(strays);
        values.extend(is_halved.then(|| Some(darkness(formula, relief, a.midpoint(b)))));
        is_halved
    });
}

/// Puts a vertex on each edge where the darkness passes through `crease`.
fn divide_along(
    solid: &mut Solid,
    formula: &Formula,
    relief: &Relief,
    crease: f64,
    values: &mut Vec<Option<f64>>,
) {
    let apart = APART * formula.fineness.shortest_edge();
    solid.divide_edges(|ends, [a, b]| {
        let [from, to] = ends.map(|vertex| values[vertex as usize]);
        let (from, to) = (from? - crease, to? - crease);
        if from * to >= 0.0 || a.distance(b) < 3.0 * apart {
            return None;
        }
        let along =
            crossing(|along| (darkness(formula, relief, a.lerp(b, along)) - crease) * from > 0.0);
        let least = apart / a.distance(b);
        values.push(Some(crease));
        Some(a.lerp(b, along.clamp(least, 1.0 - least)))
    });
}
