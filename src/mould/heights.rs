//! A surface seen from above, as the greatest height in each cell of a grid.

use std::{cmp::Reverse, collections::BinaryHeap};

use glam::{DVec2, DVec3};

use crate::body::{Box3, Triangle};

/// The height of a cell that has nothing in it.
pub(super) const EMPTY: f64 = f64::NEG_INFINITY;
/// Water that is shallower than this is no pool.
const SHALLOWEST: f64 = 0.05;

pub(super) struct Heights {
    /// The centre of the first cell.
    origin: DVec2,
    pub cell: f64,
    pub columns: usize,
    pub rows: usize,
    /// Row by row. The cells all round the edge are empty.
    pub cells: Vec<f64>,
}

/// A hollow that would hold water.
#[derive(Clone, Debug)]
pub(super) struct Pool {
    /// The height at which it overflows.
    pub level: f64,
    pub depth: f64,
    pub volume: f64,
    pub cells: Vec<usize>,
    /// Whether a hole goes right through its floor.
    pub has_hole: bool,
}

impl Heights {
    /// One cell is centred on `bounds`, which must hold the triangles.
    pub fn new(triangles: impl Iterator<Item = Triangle>, bounds: Box3, cell: f64) -> Self {
        let halves = (bounds.size().truncate() / cell / 2.0).ceil() + 2.0;
        let [columns, rows] = halves.to_array().map(|half| 2 * half as usize + 1);
        let origin = bounds.centre().truncate() - halves * cell;
        let mut heights = Self { origin, cell, columns, rows, cells: vec![EMPTY; columns * rows] };
        for triangle in triangles {
            heights.add(triangle.map(|at| ((at.truncate() - origin) / cell).extend(at.z)));
        }
        heights
    }

    /// Adds a triangle that is measured in cells. Its edges count too, so the thinnest wall has no gap.
    fn add(&mut self, [a, b, c]: Triangle) {
        let edges = [[a, b], [b, c], [c, a]];
        edges.into_iter().for_each(|[from, to]| self.add_line(from, to));
        for row in a.y.min(b.y).min(c.y).ceil() as u32..a.y.max(b.y).max(c.y).ceil() as u32 {
            let y = f64::from(row);
            let crossing = edges.iter().filter(|[from, to]| (from.y <= y) != (to.y <= y));
            let mut ends =
                crossing.map(|&[from, to]| from.lerp(to, (y - from.y) / (to.y - from.y)));
            if let (Some(from), Some(to)) = (ends.next(), ends.next()) {
                self.add_line(from, to);
            }
        }
    }

    fn add_line(&mut self, from: DVec3, to: DVec3) {
        let steps = (to - from).truncate().abs().max_element() as u32 + 1;
        for step in 0..=steps {
            let point = from.lerp(to, f64::from(step) / f64::from(steps));
            let at = (point.y + 0.5) as usize * self.columns + (point.x + 0.5) as usize;
            self.cells[at] = self.cells[at].max(point.z);
        }
    }

    pub fn centre(&self, at: usize) -> DVec2 {
        self.origin + DVec2::new((at % self.columns) as f64, (at / self.columns) as f64) * self.cell
    }

    /// For each cell, the least height within a square that reaches `reach` cells from it.
    pub fn least_within(&self, reach: usize) -> Vec<f64> {
        let along = |cells: &[f64], stride: usize| -> Vec<f64> {
            let least = |at: usize| {
                let near =
                    (0..=2 * reach).map(|step| (at + step * stride).wrapping_sub(reach * stride));
                near.map(|at| cells.get(at).copied().unwrap_or(EMPTY)).fold(f64::INFINITY, f64::min)
            };
            (0..cells.len()).map(least).collect()
        };
        along(&along(&self.cells, 1), self.columns)
    }

    fn neighbours(&self, at: usize) -> impl Iterator<Item = usize> + use<> {
        let count = self.cells.len();
        [at.wrapping_sub(1), at + 1, at.wrapping_sub(self.columns), at + self.columns]
            .into_iter()
            .filter(move |&next| next < count)
    }

    /// The level at which water would stand in each cell. It is flooded from the edge, lowest first.
    fn water(&self) -> Vec<f64> {
        let rank = |level: f64| Reverse((level * 1e6) as i64);
        let mut water = vec![None; self.cells.len()];
        water[0] = Some(EMPTY);
        let mut shore = BinaryHeap::from([(rank(EMPTY), 0)]);
        while let Some((_, at)) = shore.pop() {
            for next in self.neighbours(at) {
                if water[next].is_none() {
                    let level = self.cells[next].max(water[at].unwrap_or(EMPTY));
                    water[next] = Some(level);
                    shore.push((rank(level), next));
                }
            }
        }
        water.into_iter().flatten().collect()
    }

    pub fn pools(&self) -> Vec<Pool> {
        let water = self.water();
        let pairs = water.iter().zip(&self.cells);
        let mut is_wet: Vec<_> = pairs.map(|(&level, &floor)| level > floor + SHALLOWEST).collect();
        let mut pools = Vec::new();
        for (seed, &level) in water.iter().enumerate() {
            let mut pool = Pool { level, depth: 0.0, volume: 0.0, cells: vec![], has_hole: false };
            let mut pending = vec![seed];
            while let Some(at) = pending.pop() {
                if std::mem::take(&mut is_wet[at]) {
                    match self.cells[at] {
                        EMPTY => pool.has_hole = true,
                        floor => {
                            pool.depth = pool.depth.max(pool.level - floor);
                            pool.volume += (pool.level - floor) * self.cell * self.cell;
                        }
                    }
                    pool.cells.push(at);
                    pending.extend(self.neighbours(at));
                }
            }
            pools.extend((!pool.cells.is_empty()).then_some(pool));
        }
        pools
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mould::shapes::cuboid;

    #[test]
    fn a_tank_with_thin_walls_holds_water_to_its_notch() {
        let tank = cuboid(0.0..20.0, 0.0..20.0, 0.0..10.0)
            .minus(&cuboid(0.1..19.9, 0.1..19.9, 2.0..11.0))
            .minus(&cuboid(5.0..15.0, -1.0..5.0, 7.0..11.0));
        let pools = Heights::new(tank.triangles(), tank.bounds(), 1.0).pools();
        let found: Vec<_> = pools.iter().map(|it| (it.level.round(), it.depth.round())).collect();
        assert_eq!(found, [(7.0, 5.0)]);
    }
}
