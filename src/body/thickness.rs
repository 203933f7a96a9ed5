//! The thinnest wall of a body, found by rays from points all over its surface.

use glam::{DVec2, DVec3};

use super::{Body, BoxTree, Solid};

/// The points that are tried, spread evenly by area.
const PROBES: usize = 40_000;
/// The two sides of a wall are parallel within this angle. A blunter wedge is an edge.
const MAX_TAPER_DEGREES: f64 = 20.0;
/// Multiples of these, less their whole parts, cover a square evenly.
const SCATTER: DVec2 = DVec2::new(0.754_877_666_246_693, 0.569_840_290_998_053);

/// A point of the surface.
struct Probe {
    point: DVec3,
    /// Square to the surface, of length 1.
    inwards: DVec3,
}

impl Body {
    /// The least distance through it between two faces that lie back to back, in millimetres.
    /// A body such as a pyramid has none.
    ///
    /// A ledge that is no deeper than it is thick does not count, so the steps of voxels are no walls.
    pub(crate) fn thinnest_wall(&self) -> Option<f64> {
        let surface = self.surface();
        let tree = BoxTree::of(self);
        let least_facing = libm::cos(MAX_TAPER_DEGREES.to_radians());
        let mut thinnest = f64::INFINITY;
        for Probe { point, inwards } in probes(surface) {
            let Some(exit) = tree.exit(point, inwards, thinnest) else { continue };
            if exit.outwards.dot(inwards) < least_facing {
                continue;
            }
            // Rays at 45° go as deep in a wall, and much deeper beside a ledge.
            let (across, along) = inwards.any_orthonormal_pair();
            let depths = [across, -across, along, -along].map(|aside| {
                tree.exit(point, inwards + aside, thinnest).map_or(thinnest, |exit| exit.steps)
            });
            thinnest = depths.into_iter().fold(exit.steps, f64::max);
        }
        thinnest.is_finite().then_some(thinnest)
    }
}

fn probes(surface: &Solid) -> Vec<Probe> {
    let area = |&triangle: &[u32; 3]| surface.normal(triangle).length();
    let area_of_each = surface.triangles.iter().map(area).sum::<f64>() / PROBES as f64;
    let mut probes = Vec::with_capacity(PROBES);
    let mut passed = 0.0;
    for triangle in &surface.triangles {
        passed += area(triangle);
        let [a, b, c] = surface.corners(*triangle);
        while (probes.len() as f64 + 0.5) * area_of_each < passed {
            let shares = (SCATTER * (probes.len() + 1) as f64).fract();
            // The far half of the square is folded into the triangle.
            let shares = if shares.element_sum() > 1.0 { 1.0 - shares } else { shares };
            probes.push(Probe {
                point: a + (b - a) * shares.x + (c - a) * shares.y,
                inwards: -surface.normal(*triangle).normalize_or_zero(),
            });
        }
    }
    probes
}
