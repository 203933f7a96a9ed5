//! The inside of a mesh with holes, by the generalised winding number.
//!
//! The mesh is closed with a cap over each hole, and the closed mesh is counted along rows like any
//! other. The winding number of the open mesh is that whole number less the winding number of the
//! caps. Rounded, the caps' is 0 nearly everywhere, so a layer is divided only where it changes.
//!
//! Jacobson, Kavan and Sorkine-Hornung (2013) define the number. Far caps are summed as dipoles,
//! after Barill and others (2018).

use std::f64::consts::PI;

use glam::{DVec2, DVec3};

use super::{
    crossings::{Segment, Triangle, slice},
    rows::Step,
};
use crate::{
    Window,
    mesh::{cap, winding},
};

/// A hole of less area, in voxel faces, is simply closed, which moves hardly a voxel. That spares
/// the search around each of the thousands that a scan may have.
const SMALL_AREA: f64 = 4.0;
/// The largest holes are never simply closed, however small they are.
const EXACT_HOLES: usize = 64;
/// Small holes with this share of the mesh's area mean loose triangles, each of which is its own
/// rim. Simply closing those would leave no inside.
const MAX_SMALL_SHARE: f64 = 0.3;
/// From this many radii away, a part of a cap counts as a dipole.
const FAR: f64 = 3.0;
/// A rectangle that reaches this far from its middle is judged by five points, even beside a rim.
const FINE: f64 = 2.2;

/// A part of the caps, or an edge of a rim, within a ball.
struct Part {
    centre: DVec3,
    radius: f64,
    /// The sum of the triangles' normals, each as long as its triangle's area.
    dipole: DVec3,
    area: f64,
    kind: Kind,
}

enum Kind {
    Edge([DVec3; 2]),
    /// Two smaller parts, and the triangle between them if they are of one cap.
    Pair(Box<[Part; 2]>, Option<Triangle>),
}

/// What the caps are like as seen from a point.
struct Probe {
    winding: f64,
    /// No rim is nearer.
    clearance: f64,
}

impl Part {
    /// The part of a [`cap`] over a stretch of its rim.
    fn of_stretch(points: &[DVec3]) -> Self {
        let last = points.len() - 1;
        if let [from, to] = *points {
            let radius = from.distance(to) / 2.0;
            let kind = Kind::Edge([from, to]);
            return Self {
                centre: from.midpoint(to),
                radius,
                dipole: DVec3::ZERO,
                area: 0.0,
                kind,
            };
        }
        let middle = last / 2;
        let halves = [&points[..=middle], &points[middle..]].map(Self::of_stretch);
        Self::pair(halves, Some([points[last], points[middle], points[0]]))
    }

    /// Pairs parts that are near each other, until one is left.
    fn of_parts(mut parts: Vec<Self>) -> Option<Self> {
        if parts.len() < 2 {
            return parts.pop();
        }
        let centres = parts.iter().map(|part| part.centre);
        let size = centres.clone().reduce(DVec3::max)? - centres.reduce(DVec3::min)?;
        let axis = size.max_position();
        let half = parts.len() / 2;
        parts.select_nth_unstable_by(half, |a, b| a.centre[axis].total_cmp(&b.centre[axis]));
        let others = parts.split_off(half);
        Some(Self::pair([Self::of_parts(parts)?, Self::of_parts(others)?], None))
    }

    fn pair(halves: [Self; 2], triangle: Option<Triangle>) -> Self {
        let [one, other] = &halves;
        let [a, b, c] = triangle.unwrap_or_default();
        let normal = (b - a).cross(c - a) / 2.0;
        let area = one.area + other.area + normal.length();
        let moment =
            one.centre * one.area + other.centre * other.area + (a + b + c) / 3.0 * normal.length();
        let centre = if area > 1e-9 { moment / area } else { one.centre.midpoint(other.centre) };
        // The triangle's corners are on the rim, so the balls of the halves hold them.
        let reach = |half: &Self| half.centre.distance(centre) + half.radius;
        let radius = reach(one).max(reach(other));
        let dipole = one.dipole + other.dipole + normal;
        Self { centre, radius, dipole, area, kind: Kind::Pair(Box::new(halves), triangle) }
    }

    fn add_to(&self, probe: &mut Probe, point: DVec3) {
        let offset = self.centre - point;
        let distance = offset.length();
        if distance > FAR * self.radius {
            probe.winding += self.dipole.dot(offset) / (4.0 * PI * distance.powi(3));
            probe.clearance = probe.clearance.min(distance - self.radius);
            return;
        }
        match &self.kind {
            &Kind::Edge([from, to]) => {
                let share = (point - from).dot(to - from) / from.distance_squared(to);
                let nearest = from.lerp(to, share.clamp(0.0, 1.0));
                probe.clearance = probe.clearance.min(point.distance(nearest));
            }
            Kind::Pair(halves, triangle) => {
                probe.winding += triangle.map_or(0.0, |triangle| winding(triangle, point));
                halves.iter().for_each(|half| half.add_to(probe, point));
            }
        }
    }

    fn cut(&self, z: i32, segments: &mut Vec<Segment>) {
        if let Kind::Pair(halves, triangle) = &self.kind
            && (self.centre.z - f64::from(z)).abs() <= self.radius
        {
            if let Some(triangle) = triangle {
                slice(*triangle, z..z + 1, |_, segment| segments.push(segment));
            }
            halves.iter().for_each(|half| half.cut(z, segments));
        }
    }
}

/// The caps over the holes of a mesh.
#[derive(Default)]
pub(super) struct Caps {
    pub triangles: Vec<Triangle>,
    /// The caps that are not small.
    large: Option<Part>,
}

impl Caps {
    /// Both the rims and the area of the mesh are in voxels.
    pub fn over(rims: impl Iterator<Item = Vec<DVec3>>, mesh_area: impl FnOnce() -> f64) -> Self {
        let mut triangles = Vec::new();
        let mut large = Vec::new();
        for rim in rims {
            triangles.extend(cap(&rim));
            let closing_edge = Part::of_stretch(&[rim[rim.len() - 1], rim[0]]);
            let whole = Part::pair([Part::of_stretch(&rim), closing_edge], None);
            large.push(whole);
        }
        large.sort_by(|a, b| b.area.total_cmp(&a.area));
        let exact = large.partition_point(|cap| cap.area >= SMALL_AREA).max(EXACT_HOLES);
        let small_area: f64 = large.iter().skip(exact).map(|cap| cap.area).sum();
        if small_area == 0.0 || small_area < MAX_SMALL_SHARE * mesh_area() {
            large.truncate(exact);
        }
        Self { triangles, large: Part::of_parts(large) }
    }

    /// Adds the steps that take the caps' own winding number out of layer `z`.
    pub fn subtract(&self, z: i32, window: Window, steps: &mut Vec<Step>) {
        if let Some(caps) = &self.large {
            let mut segments = Vec::new();
            caps.cut(z, &mut segments);
            Search { caps, z, steps }.divide(window, &segments);
        }
    }
}

/// Divides a layer into rectangles in which the caps' winding number rounds to one value.
struct Search<'a> {
    caps: &'a Part,
    z: i32,
    steps: &'a mut Vec<Step>,
}

impl Search<'_> {
    fn divide(&mut self, cell: Window, segments: &[Segment]) {
        let Window { x0, x1, y0, y1 } = cell;
        let corners = [[x0, y0], [x1 - 1, y0], [x0, y1 - 1], [x1 - 1, y1 - 1]];
        let corners = corners.map(|corner| DVec2::from(corner.map(f64::from)));
        if corners[0] == corners[3] {
            return self.subtract(cell, self.probe(corners[0]).winding.round());
        }
        let segments: Vec<_> =
            segments.iter().copied().filter(|&cut| meets(cut, &corners)).collect();
        let has_many = (x1 - x0) * (y1 - y0) > corners.len() as i32;
        if has_many
            && segments.is_empty()
            && let Some(rounded) = self.rounded_throughout(&corners)
        {
            return self.subtract(cell, rounded);
        }
        let [x, y] = [x0.midpoint(x1), y0.midpoint(y1)];
        let halves = if x1 - x0 > y1 - y0 {
            [Window { x1: x, ..cell }, Window { x0: x, ..cell }]
        } else {
            [Window { y1: y, ..cell }, Window { y0: y, ..cell }]
        };
        halves.into_iter().for_each(|half| self.divide(half, &segments));
    }

    /// Away from the caps and their rims the number is smooth, so a few points stand for the rest.
    fn rounded_throughout(&self, corners: &[DVec2; 4]) -> Option<f64> {
        let middle = self.probe(corners[0].midpoint(corners[3]));
        if corners[0].distance(corners[3]) / 2.0 > FINE.max(middle.clearance / 2.0) {
            return None;
        }
        let values = corners.map(|corner| self.probe(corner).winding);
        let least = values.into_iter().fold(middle.winding, f64::min);
        let most = values.into_iter().fold(middle.winding, f64::max);
        let margin = (most - least) / 4.0;
        ((least - margin).round() == (most + margin).round()).then_some(least.round())
    }

    fn probe(&self, point: DVec2) -> Probe {
        let mut probe = Probe { winding: 0.0, clearance: f64::INFINITY };
        self.caps.add_to(&mut probe, point.extend(self.z.into()));
        probe
    }

    fn subtract(&mut self, cell: Window, winding: f64) {
        let change = winding as i32;
        for y in (cell.y0..cell.y1).take_while(|_| change != 0) {
            self.steps.push(Step { x: cell.x0, y, change: -change });
            self.steps.push(Step { x: cell.x1, y, change });
        }
    }
}

/// Whether a segment meets a rectangle, whose first corner is its least and last its greatest.
fn meets([from, to]: Segment, corners: &[DVec2; 4]) -> bool {
    let sides = corners.map(|corner| (to - from).perp_dot(corner - from));
    from.min(to).cmple(corners[3]).all()
        && from.max(to).cmpge(corners[0]).all()
        && sides.iter().any(|&side| side <= 0.0)
        && sides.iter().any(|&side| side >= 0.0)
}
