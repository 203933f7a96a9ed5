//! The caps over the holes of a mesh, in a tree of balls, and their winding number at a point.
//!
//! Far caps are summed as dipoles, after Barill and others (2018).

use std::f64::consts::PI;

use glam::DVec3;

use super::crossings::{Segment, Triangle, slice};
use crate::mesh::winding;

/// From how many of its radii away a part counts as a dipole.
#[derive(Clone, Copy)]
pub(super) struct Far(f64);

impl Far {
    /// Good to about a hundredth.
    pub const EXACT: Self = Self(3.0);
    /// Good to a few hundredths, and about three times as quick among many caps.
    pub const ROUGH: Self = Self(1.7);
}

/// A part of the caps, or an edge of a rim, within a ball.
#[derive(Clone)]
pub(super) struct Part {
    pub centre: DVec3,
    radius: f64,
    /// The sum of the triangles' normals, each as long as its triangle's area.
    dipole: DVec3,
    pub area: f64,
    kind: Kind,
}

#[derive(Clone)]
enum Kind {
    Edge([DVec3; 2]),
    /// Two smaller parts, and the triangle between them if they are of one cap.
    Pair(Box<[Part; 2]>, Option<Triangle>),
}

/// What the caps are like as seen from a point.
#[derive(Clone, Copy)]
pub(super) struct Probe {
    pub winding: f64,
    /// No rim is nearer.
    pub clearance: f64,
}

impl Part {
    /// The whole [cap](crate::mesh::cap) over a hole.
    pub fn over(rim: &[DVec3]) -> Self {
        let closing_edge = Self::of_stretch(&[rim[rim.len() - 1], rim[0]]);
        Self::pair([Self::of_stretch(rim), closing_edge], None)
    }

    /// The part of a cap over a stretch of its rim.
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
    pub fn of_parts(mut parts: Vec<Self>) -> Option<Self> {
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

    pub fn probe(&self, point: DVec3, far: Far) -> Probe {
        let mut probe = Probe { winding: 0.0, clearance: f64::INFINITY };
        self.add_to(&mut probe, point, far);
        probe
    }

    fn add_to(&self, probe: &mut Probe, point: DVec3, far: Far) {
        let offset = self.centre - point;
        let distance = offset.length();
        if distance > far.0 * self.radius {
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
                halves.iter().for_each(|half| half.add_to(probe, point, far));
            }
        }
    }

    /// Adds the segments in which layer `z` cuts it.
    pub fn cut(&self, z: i32, segments: &mut Vec<Segment>) {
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
