//! The points of a section that are turned about the axis, and the part that each plays.

use crate::body::outline::{HEIGHT, Point, RADIUS, distance};

/// An edge that rises or falls by less than this is level.
const LEVEL: f64 = 0.004;
/// Two coordinates that differ by less count as the same.
pub(super) const SAME_PLACE: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// It is one point on the axis.
    Axis,
    /// It faces away from the axis, and lies where the formula says.
    Skin,
    /// It faces the axis, and keeps its distance from the skin.
    Lining,
}

/// A point of the section, turned.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    /// Where it is on the plain pot.
    pub plain: Point,
    pub role: Role,
    /// Its radius in each column, or none if it has shrunk to the axis.
    pub radii: Vec<f32>,
}

impl Ring {
    pub fn z(&self) -> f64 {
        self.plain[HEIGHT]
    }

    /// Whether a point of the skin is outside it. Skin that is nearer to the axis belongs to
    /// another wall, as a neck does under a rolled lip.
    pub fn is_within(&self, skin: Point) -> bool {
        skin[RADIUS] >= self.plain[RADIUS] - SAME_PLACE
    }
}

/// Which way an edge of a contour goes. The clay is on its left, so a rising edge faces outwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Slope {
    Rises,
    Level,
    Falls,
}

impl Slope {
    pub fn of(from: Point, to: Point) -> Self {
        match to[HEIGHT] - from[HEIGHT] {
            rise if rise > LEVEL => Self::Rises,
            rise if rise < -LEVEL => Self::Falls,
            _ => Self::Level,
        }
    }
}

/// Where a contour needs more rings than its own corners.
pub(super) struct Spacing {
    /// Heights that must have a ring, in order.
    pub levels: Vec<f64>,
    /// The longest edge of the skin, and of the lining.
    pub skin: f64,
    pub lining: f64,
    /// The greatest rise of any edge.
    pub rise: f64,
}

impl Spacing {
    /// At least as many rings as [`rings`](Self::rings) makes, without making them.
    pub fn most_rings(&self, contour: &[Point]) -> f64 {
        let edges = (0..contour.len()).map(|at| [contour[at], contour[(at + 1) % contour.len()]]);
        edges.map(|[a, b]| self.steps(a, b) + self.levels_between(a, b).len() as f64).sum()
    }

    /// The rings of a closed contour, starting at its lowest point.
    pub fn rings(&self, contour: &[Point]) -> Vec<Ring> {
        let count = contour.len();
        let height = |at: usize| (contour[at][HEIGHT], contour[at][RADIUS]);
        let lowest = (0..count).reduce(|a, b| if height(b) < height(a) { b } else { a });
        let mut rings = Vec::new();
        for at in (0..count).map(|step| lowest.unwrap_or(0) + step) {
            let [before, from, to] = [at + count - 1, at, at + 1].map(|at| contour[at % count]);
            let slope = Slope::of(from, to);
            let role = |point: Point, faces_out: bool| match point[RADIUS] {
                0.0 => Role::Axis,
                _ if faces_out => Role::Skin,
                _ => Role::Lining,
            };
            let mut push = |plain: Point, faces_out: bool| {
                rings.push(Ring { plain, role: role(plain, faces_out), radii: Vec::new() });
            };
            push(from, slope == Slope::Rises || Slope::of(before, from) == Slope::Rises);
            self.between(from, to).into_iter().for_each(|point| push(point, slope == Slope::Rises));
        }
        rings
    }

    /// The equal parts that a stretch is cut into. A level one needs none, since it stays flat.
    fn steps(&self, a: Point, b: Point) -> f64 {
        let longest = match Slope::of(a, b) {
            _ if a[RADIUS] == 0.0 && b[RADIUS] == 0.0 => return 1.0,
            Slope::Level => return 1.0,
            Slope::Rises => self.skin,
            Slope::Falls => self.lining,
        };
        (distance(a, b) / longest).max((b[HEIGHT] - a[HEIGHT]).abs() / self.rise).ceil()
    }

    fn levels_between(&self, a: Point, b: Point) -> &[f64] {
        if a[RADIUS] == 0.0 && b[RADIUS] == 0.0 {
            return &[];
        }
        let first = self.levels.partition_point(|&z| z < a[HEIGHT].min(b[HEIGHT]) + SAME_PLACE);
        let end = self.levels.partition_point(|&z| z < a[HEIGHT].max(b[HEIGHT]) - SAME_PLACE);
        &self.levels[first..end.max(first)]
    }

    /// The new points of an edge, in order.
    fn between(&self, from: Point, to: Point) -> Vec<Point> {
        let along = |a: Point, b: Point, share: f64| [0, 1].map(|i| a[i] + share * (b[i] - a[i]));
        let at_level = |&z: &f64| along(from, to, (z - from[HEIGHT]) / (to[HEIGHT] - from[HEIGHT]));
        let mut stops: Vec<_> = self.levels_between(from, to).iter().map(at_level).collect();
        if to[HEIGHT] < from[HEIGHT] {
            stops.reverse();
        }
        stops.dedup_by(|a, b| (a[HEIGHT] - b[HEIGHT]).abs() < SAME_PLACE);
        let mut points = Vec::new();
        let mut start = from;
        for stop in stops.into_iter().chain([to]) {
            let steps = self.steps(start, stop);
            points
                .extend((1..=steps as u32).map(|step| along(start, stop, f64::from(step) / steps)));
            start = stop;
        }
        points.pop();
        points
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cup_has_skin_outside_and_lining_inside() {
        let cup = [[9.0, 0.0], [9.0, 8.0], [7.0, 8.0], [7.0, 2.0], [0.0, 2.0], [0.0, 0.0]];
        let spacing = Spacing { levels: vec![5.0], skin: 3.0, lining: 9.0, rise: 9.0 };
        let rings: Vec<_> =
            spacing.rings(&cup).iter().map(|ring| (ring.plain, ring.role)).collect();
        let expected = [
            ([0.0, 0.0], Role::Axis),
            ([9.0, 0.0], Role::Skin),
            ([9.0, 2.5], Role::Skin),
            ([9.0, 5.0], Role::Skin),
            ([9.0, 8.0], Role::Skin),
            ([7.0, 8.0], Role::Lining),
            ([7.0, 5.0], Role::Lining),
            ([7.0, 2.0], Role::Lining),
            ([0.0, 2.0], Role::Axis),
        ];
        assert_eq!(rings, expected);
        assert!(spacing.most_rings(&cup) >= 9.0);
    }
}
