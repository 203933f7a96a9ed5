//! Finds what lies straight below some points.

use glam::{DVec2, DVec3};

use super::Solid;

/// Points sorted into square cells by their x and y.
struct Cells {
    corner: DVec2,
    edge: f64,
    /// The cells along each side.
    side: usize,
    points: Vec<Vec<usize>>,
}

impl Cells {
    fn new(points: &[DVec3]) -> Self {
        let bounds = super::Box3::around(points.iter().copied());
        let side = points.len().isqrt().max(1);
        let edge = (bounds.size().truncate().max_element() / side as f64).max(f64::MIN_POSITIVE);
        let mut cells = Self {
            corner: bounds.min.truncate(),
            edge,
            side,
            points: vec![Vec::new(); side * side],
        };
        for (index, point) in points.iter().enumerate() {
            let [column, row] = cells.of(point.truncate());
            cells.points[row * side + column].push(index);
        }
        cells
    }

    /// The column and the row of the nearest cell.
    fn of(&self, point: DVec2) -> [usize; 2] {
        ((point - self.corner) / self.edge).to_array().map(|at| (at as usize).min(self.side - 1))
    }

    /// Every point of the cells that a rectangle touches.
    fn near(&self, min: DVec2, max: DVec2) -> impl Iterator<Item = usize> {
        let [left, front] = self.of(min);
        let [right, back] = self.of(max);
        let rows = (front..back + 1).map(move |row| &self.points[row * self.side..][left..=right]);
        rows.flatten().flatten().copied()
    }
}

impl Solid {
    /// The highest triangle straight below each point, if there is one. Time follows the triangles plus the points.
    pub fn triangles_below(&self, points: &[DVec3]) -> Vec<Option<[u32; 3]>> {
        let cells = Cells::new(points);
        let mut hits = vec![(f64::NEG_INFINITY, None); points.len()];
        for &triangle in &self.triangles {
            let corners @ [a, b, c] = self.corners(triangle);
            let min = a.min(b).min(c);
            let max = a.max(b).max(c).truncate();
            for index in cells.near(min.truncate(), max) {
                let point = points[index];
                let is_near = point.cmpge(min).all() && point.truncate().cmple(max).all();
                if is_near
                    && let Some(z) = height_at(corners, point.truncate())
                    && hits[index].0 < z
                    && z < point.z
                {
                    hits[index] = (z, Some(triangle));
                }
            }
        }
        hits.into_iter().map(|(_, triangle)| triangle).collect()
    }
}

/// The height of a triangle at a place of the plane, if it covers that place.
fn height_at(corners: [DVec3; 3], place: DVec2) -> Option<f64> {
    let [a, b, c] = corners.map(|corner| corner.truncate() - place);
    let weights = DVec3::new(b.perp_dot(c), c.perp_dot(a), a.perp_dot(b));
    let is_inside = weights.min_element() >= 0.0 || weights.max_element() <= 0.0;
    let heights = DVec3::from(corners.map(|corner| corner.z));
    let total = weights.element_sum();
    (is_inside && total != 0.0).then(|| weights.dot(heights) / total)
}
