//! The thinnest wall of a body, found by rays from points all over its surface.

use glam::{DVec2, DVec3};

use super::{Body, BoxTree, Solid, tree::Crossing};

/// The points that are tried, spread evenly by area.
const PROBES: usize = 40_000;
/// The two sides of a wall are parallel within this angle. A blunter wedge is an edge.
const MAX_TAPER_DEGREES: f64 = 20.0;
/// Multiples of these, less their whole parts, cover a square evenly.
const SCATTER: DVec2 = DVec2::new(0.754_877_666_246_693, 0.569_840_290_998_053);
/// Faces this near to each other, as a share of the greatest coordinate, are in one place.
const ROUNDING: f64 = 1e-6;

/// Sends rays through a surface that may overlap itself.
struct Calipers {
    tree: BoxTree,
    /// The [`ROUNDING`] in millimetres.
    slack: f64,
}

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
    /// Nor does a face that is buried where the surface overlaps itself.
    pub(crate) fn thinnest_wall(&self) -> Option<f64> {
        let surface = self.surface();
        let tree = BoxTree::of(self);
        let calipers = Calipers { slack: ROUNDING * tree.bounds().farthest_coordinate(), tree };
        let least_facing = libm::cos(MAX_TAPER_DEGREES.to_radians());
        let mut thinnest = f64::INFINITY;
        for Probe { point, inwards } in probes(surface) {
            let Some(exit) = calipers.exit(point, inwards, thinnest) else { continue };
            if exit.outwards.dot(inwards) < least_facing || calipers.is_buried(point, inwards) {
                continue;
            }
            // Rays at 45° go as deep in a wall, and much deeper beside a ledge.
            let (across, along) = inwards.any_orthonormal_pair();
            let depths = [across, -across, along, -along].map(|aside| {
                calipers.exit(point, inwards + aside, thinnest).map_or(thinnest, |exit| exit.steps)
            });
            thinnest = depths.into_iter().fold(exit.steps, f64::max);
        }
        thinnest.is_finite().then_some(thinnest)
    }
}

impl Calipers {
    /// Where a ray that enters at a point of the surface is in the air again, within `reach` steps.
    fn exit(&self, point: DVec3, step: DVec3, reach: f64) -> Option<Crossing> {
        let slack = self.slack;
        // It starts just outside, to count every face that lies at the point.
        let crossings = self.tree.crossings(point - slack * step, step, reach + slack);
        let mut winding = 0;
        for together in crossings.chunk_by(|a, b| b.steps - a.steps < slack) {
            let was_inside = winding != 0;
            winding += together.iter().map(|crossing| change(crossing, step)).sum::<i32>();
            if winding == 0 {
                let last = together.last().filter(|_| was_inside)?;
                return Some(Crossing { steps: last.steps - slack, ..*last });
            }
        }
        None
    }

    /// Whether there is no air in front of a point of the surface.
    fn is_buried(&self, point: DVec3, inwards: DVec3) -> bool {
        let crossings = self.tree.crossings(point - self.slack * inwards, -inwards, f64::INFINITY);
        crossings.iter().map(|crossing| change(crossing, -inwards)).sum::<i32>() != 0
    }
}

/// What a crossing adds to the winding number: 1 where the ray enters, and −1 where it leaves.
fn change(crossing: &Crossing, step: DVec3) -> i32 {
    if crossing.outwards.dot(step) < 0.0 { 1 } else { -1 }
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
