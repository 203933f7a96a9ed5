//! Where the slip goes into a body: at its mouth, or through a neck that is set on its top.

use glam::{DVec2, DVec3};

use super::{
    heights::{Heights, Pool},
    shapes::{self, Ring},
    trace::clip,
};
use crate::{
    Fault,
    body::{Body, Box3, BoxTree, Segment, Triangle},
    message::{Message, length, message, option},
};

/// Slip does not drain back out of a mouth with a smaller radius.
pub(super) const NARROWEST: f64 = 2.0;
const WIDEST_NECK: f64 = 10.0;
const NECK_SIDES: u32 = 60;
/// The plaster between a shoulder and the ledge above it is this thick at its edge.
const COLLAR: f64 = 4.0;
/// A lip is widest within this of the rim, and at most this much wider. On a pot that is higher
/// than the third, both grow with it. Anything larger is a shoulder, and keeps its shape.
const LIP_REACH: f64 = 12.0;
const LIP_OVERHANG: f64 = 7.0;
const LIP_SCALE_HEIGHT: f64 = 250.0;
/// A wall that comes in by more than this for each millimetre up leaves a knife edge under the ledge.
const STEEPEST_INWARD: f64 = 0.7;
/// A rim that varies by less is level.
const LEVEL_RIM: f64 = 1.0;
/// A section of the rim is taken this far under it.
const UNDER_RIM: f64 = 0.01;
/// The cells across a map of heights.
pub(super) const CELLS: f64 = 160.0;

/// A body that ends in a level rim, ready for a well.
pub(super) struct Mouthed {
    pub triangles: Vec<Triangle>,
    /// The middle of the rim.
    pub centre: DVec3,
    /// Points whose convex hull is the rim.
    pub rim: Vec<DVec2>,
    /// Whether the triangles are those of the body.
    pub is_unchanged: bool,
    pub has_neck: bool,
    /// Whether it is a vessel with a hole in its floor.
    pub has_drain: bool,
    pub warnings: Vec<Message>,
}

impl Mouthed {
    /// The surface stands on z = 0.
    pub fn new(surface: &BoxTree) -> Result<Self, Fault> {
        let bounds = surface.bounds();
        let top = bounds.max.z;
        let cell = bounds.size().truncate().max_element() / CELLS;
        let heights = Heights::new(surface.triangles().iter().copied(), bounds, cell);
        let is_wide = |cells: usize| cells as f64 * cell * cell >= 2.0 * NARROWEST * NARROWEST;
        let pools = heights.pools().into_iter().filter(|pool| is_wide(pool.cells.len()));
        let is_mouth = |pool: &Pool| pool.level > 0.6 * top && pool.depth > 0.2 * top;
        let mouth = pools.filter(is_mouth).max_by_key(|pool| pool.cells.len());
        let plateau = heights.least_within(1).iter().filter(|&&z| z > top - UNDER_RIM).count();
        let mouthed = match &mouth {
            Some(pool) if pool.level < top - LEVEL_RIM => Self::uneven(surface, pool.level),
            Some(pool) => Self::level(surface, pool.level),
            None if is_wide(plateau) && is_one_piece(surface) => Self::level(surface, top),
            None => Self::necked(surface, &heights)?,
        };
        Ok(Self { has_drain: mouth.is_some_and(|pool| pool.has_hole), ..mouthed })
    }

    fn with_rim(triangles: Vec<Triangle>, rim: Vec<DVec2>, z: f64) -> Self {
        Self {
            triangles,
            centre: middle(&rim).extend(z),
            rim,
            is_unchanged: false,
            has_neck: false,
            has_drain: false,
            warnings: Vec::new(),
        }
    }

    /// The rim is whole at the height `rim`. Where it would leave a knife edge, the wall goes straight up.
    fn level(surface: &BoxTree, rim: f64) -> Self {
        let top = surface.bounds().max.z;
        let width = |depth: f64| mean_reach(&surface.section(rim - depth.max(UNDER_RIM)));
        let comes_in = |depth: f64| width(depth) - width(0.0) > STEEPEST_INWARD * depth;
        let (from, to) = if [0.5, 2.0].into_iter().any(comes_in) {
            let step = 0.1;
            let scale = (rim / LIP_SCALE_HEIGHT).max(1.0);
            let steps = (scale * LIP_REACH).min(rim / 4.0) / step;
            let mut depths = (1..steps as u32).map(|at| f64::from(at) * step);
            let widest = depths.find(|&depth| width(depth + step) <= width(depth) + 1e-6);
            match widest.filter(|&depth| width(depth) - width(0.0) <= scale * LIP_OVERHANG) {
                Some(widest) => (rim - widest, top),
                None => (rim - UNDER_RIM, top + COLLAR),
            }
        } else {
            (rim - UNDER_RIM, top)
        };
        let section = surface.section(from);
        if from >= top - 2.0 * UNDER_RIM && to == top {
            let whole = Self::with_rim(surface.triangles().to_vec(), section.concat(), top);
            return Self { is_unchanged: true, ..whole };
        }
        let mut triangles: Vec<_> =
            surface.triangles().iter().flat_map(|&it| below(it, from)).collect();
        for [a, b] in &section {
            let [low_a, low_b, high_b, high_a] =
                [a.extend(from), b.extend(from), b.extend(to), a.extend(to)];
            triangles.extend([[low_a, low_b, high_b], [low_a, high_b, high_a]]);
        }
        Self::with_rim(triangles, section.concat(), to)
    }

    /// The rim dips to `lowest`. Its dips are filled, to be cut out of the cast.
    fn uneven(surface: &BoxTree, lowest: f64) -> Self {
        let top = surface.bounds().max.z;
        let from = lowest - LEVEL_RIM;
        let corners = surface.triangles().as_flattened().iter().filter(|corner| corner.z > from);
        let mut points: Vec<_> =
            surface.section(from).concat().iter().map(|it| it.extend(from)).collect();
        points.extend(corners);
        let crown = Body::hull(points).surface().vertices.clone();
        let filling = Body::hull(crown.iter().flat_map(|&point| [point, point.with_z(top)]));
        let triangles = surface.triangles().iter().copied().chain(filling.triangles());
        let rim = crown.iter().map(|point| point.truncate()).collect();
        let warnings = vec![message![
            "the rim is not level, so the cast is filled from a height of ",
            length(from).decimals(0),
            " up; cut the rim when the cast is leather-hard",
        ]];
        Self { warnings, ..Self::with_rim(triangles.collect(), rim, top) }
    }

    /// The neck stands on a high place near the middle, and is as wide as fits there.
    fn necked(surface: &BoxTree, heights: &Heights) -> Result<Self, Fault> {
        /// A seat may be this much lower for each millimetre that it is nearer to the middle.
        const CENTRING: f64 = 0.25;
        let bounds = surface.bounds();
        let widest = (bounds.size().max_element() / 12.0).clamp(NARROWEST, WIDEST_NECK);
        let seat = |radius: f64| {
            let lowest = heights.least_within((radius / heights.cell).ceil() as usize);
            let worth = |&at: &usize| {
                lowest[at] - CENTRING * heights.centre(at).distance(bounds.centre().truncate())
            };
            let best = (0..lowest.len()).max_by(|a, b| worth(a).total_cmp(&worth(b)))?;
            lowest[best].is_finite().then(|| (radius, heights.centre(best).extend(lowest[best])))
        };
        let seats: Vec<_> = [1.0, 0.7, 0.5, 0.0]
            .into_iter()
            .filter_map(|it| seat(NARROWEST.max(it * widest)))
            .collect();
        // A wide neck gives way to a narrow one that stands much higher.
        let highest = seats.iter().map(|(_, seat)| seat.z).fold(0.0, f64::max);
        let Some(&(radius, seat)) = seats.iter().find(|(radius, seat)| seat.z >= highest - radius)
        else {
            return Err(Fault::usage(message![
                "no part of the shape is ",
                length(2.0 * NARROWEST),
                " across, so slip cannot be poured in and out; use a larger ",
                option("height"),
            ]));
        };
        let circle = shapes::circle(NECK_SIDES).into_iter().map(DVec2::from);
        let rim: Vec<_> = circle.map(|corner| seat.truncate() + radius * corner).collect();
        let top = bounds.max.z + COLLAR;
        let ends = [(seat.z - heights.cell).max(seat.z / 2.0), top];
        let corners: Vec<_> = rim.iter().map(DVec2::to_array).collect();
        let neck = shapes::loft(&ends.map(|z| Ring::scaled(&corners, 1.0, z)));
        let triangles = surface.triangles().iter().copied().chain(neck.triangles());
        Ok(Self { has_neck: true, ..Self::with_rim(triangles.collect(), rim, top) })
    }
}

/// Whether the middle of a flat top is on the body, as it is not between two flat ears.
fn is_one_piece(surface: &BoxTree) -> bool {
    let top = surface.bounds().max.z;
    let centre = middle(&surface.section(top - UNDER_RIM).concat());
    surface.distance(centre.extend(top), 0.0) < UNDER_RIM
}

/// The centre of the area of some points' convex hull, which a regular shape turns about.
fn middle(points: &[DVec2]) -> DVec2 {
    let prism = Body::hull(points.iter().flat_map(|point| [point.extend(0.0), point.extend(1.0)]));
    let tops = prism.triangles().filter(|corners| corners.iter().all(|corner| corner.z > 0.5));
    let weighted = |[a, b, c]: Triangle| (a + b + c) / 3.0 * (b - a).cross(c - a).z;
    let sum: DVec3 = tops.map(weighted).sum();
    let of_box = || Box3::around(points.iter().map(|point| point.extend(0.0))).centre();
    // The height of each centre is 1, so the sum's height is the whole weight.
    if sum.z > 0.0 { sum / sum.z } else { of_box() }.truncate()
}

/// Half the mean width of a section, which is the radius of a round one.
pub(super) fn mean_reach(section: &[Segment]) -> f64 {
    let directions = shapes::directions(12);
    let reach = |direction: &DVec2| {
        section.iter().map(|[point, _]| point.dot(*direction)).reduce(f64::max).unwrap_or(0.0)
    };
    directions.iter().map(reach).sum::<f64>() / directions.len() as f64
}

/// The part of a triangle that is under a height.
fn below([a, b, c]: Triangle, z: f64) -> Vec<Triangle> {
    let mut corners = Vec::new();
    for [from, to] in [[a, b], [b, c], [c, a]] {
        let shares = clip([DVec2::new(0.0, from.z), DVec2::new(1.0, to.z)], |point| z - point.y);
        corners.extend(shares.into_iter().flatten().map(|share| from.lerp(to, share.x)));
    }
    corners.dedup();
    let fan = corners.windows(2).skip(1).filter(|pair| pair[1] != corners[0]);
    fan.map(|pair| [corners[0], pair[0], pair[1]]).collect()
}
