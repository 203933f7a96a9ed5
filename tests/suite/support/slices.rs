//! Looks at a mesh along rays and in level slices.

use super::mesh::Triangle;

pub type Flat = [f64; 2];

/// The triangles of a mesh, in its own units.
pub fn triangles(vertices: &[[f32; 3]], corners: &[[u32; 3]]) -> Vec<Triangle> {
    corners.iter().map(|ids| ids.map(|id| vertices[id as usize].map(f64::from))).collect()
}

/// The least and the greatest coordinate along an axis.
pub fn extent(mesh: &[Triangle], axis: usize) -> [f64; 2] {
    let values = mesh.as_flattened().iter().map(|corner| corner[axis]);
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], at| [low.min(at), high.max(at)])
}

/// The segments in which a plane cuts a mesh.
pub struct Slice(pub Vec<[Flat; 2]>);

impl Slice {
    /// The slice at a height, in x and y.
    pub fn level(mesh: &[Triangle], z: f64) -> Self {
        Self::across(mesh.iter().copied(), z)
    }

    /// The slice through the axis at an angle from +x, in radius and height.
    pub fn upright(mesh: &[Triangle], degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let turned = |[x, y, z]: [f64; 3]| [x * cos + y * sin, z, y * cos - x * sin];
        Self::across(mesh.iter().map(|triangle| triangle.map(turned)), 1e-7)
    }

    fn across(mesh: impl Iterator<Item = Triangle>, z: f64) -> Self {
        let segment = |[a, b, c]: Triangle| {
            let edges = [[a, b], [b, c], [c, a]].into_iter();
            let mut ends = edges.filter(|[p, q]| (p[2] < z) != (q[2] < z)).map(|[p, q]| {
                [0, 1].map(|axis| p[axis] + (q[axis] - p[axis]) * (z - p[2]) / (q[2] - p[2]))
            });
            Some([ends.next()?, ends.next()?])
        };
        Self(mesh.filter_map(segment).collect())
    }

    /// The distances at which a ray meets it, in order.
    pub fn hits(&self, from: Flat, degrees: f64) -> Vec<f64> {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let turned = |[x, y]: Flat| {
            let [x, y] = [x - from[0], y - from[1]];
            [x * cos + y * sin, y * cos - x * sin - 1e-7]
        };
        let crossing = self
            .0
            .iter()
            .map(|ends| ends.map(turned))
            .filter(|[a, b]| (a[1] < 0.0) != (b[1] < 0.0));
        let along = crossing.map(|[a, b]| a[0] + (b[0] - a[0]) * a[1] / (a[1] - b[1]));
        let mut hits: Vec<_> = along.filter(|&distance| distance > 0.0).collect();
        hits.sort_by(f64::total_cmp);
        hits
    }

    pub fn contains(&self, point: Flat) -> bool {
        self.hits(point, 17.0).len() % 2 == 1
    }

    pub fn distance(&self, [x, y]: Flat) -> f64 {
        let squared = |&[a, b]: &[Flat; 2]| {
            let (dx, dy, px, py) = (b[0] - a[0], b[1] - a[1], x - a[0], y - a[1]);
            let share = ((px * dx + py * dy) / (dx * dx + dy * dy + 1e-30)).clamp(0.0, 1.0);
            (px - share * dx).powi(2) + (py - share * dy).powi(2)
        };
        self.0.iter().map(squared).fold(f64::INFINITY, f64::min).sqrt()
    }

    /// The ends and the middle of each segment.
    pub fn points(&self) -> impl Iterator<Item = Flat> {
        self.0.iter().flat_map(|&[a, b]| [a, [a[0].midpoint(b[0]), a[1].midpoint(b[1])]])
    }
}
