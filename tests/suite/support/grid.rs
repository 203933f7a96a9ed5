//! Dense voxels sampled from meshes, to pour liquids into and slide solids through.

use voxlathe::formats::Mesh;

use super::Position;

/// Where a cell is sampled. No face of a mould passes exactly through such a point.
const SAMPLE: [f64; 3] = [0.371, 0.529, 0.113];

/// An upright column of cells, with the lowest in bit 0.
type Column = u128;

#[derive(Clone)]
pub struct Grid {
    /// Columns run from minus this to plus this, in x and in y.
    reach: i32,
    bottom: i32,
    columns: Vec<Column>,
}

impl Grid {
    /// An empty grid that holds these meshes, also after any turn about the z axis, with a margin.
    pub fn around(meshes: &[Mesh]) -> Self {
        let vertices = || meshes.iter().flat_map(Mesh::vertices);
        let reach = vertices().map(|[x, y, _]| x.hypot(*y) as i32).max().unwrap() + 3;
        let bottom = vertices().map(|vertex| vertex[2] as i32).min().unwrap() - 3;
        let height = vertices().map(|vertex| vertex[2] as i32).max().unwrap() + 3 - bottom;
        assert!(height < Column::BITS as i32, "use larger voxels");
        Self { reach, bottom, columns: vec![0; (2 * reach + 1).pow(2) as usize] }
    }

    fn emptied(&self) -> Self {
        Self { columns: vec![0; self.columns.len()], ..*self }
    }

    fn index(&self, [x, y]: [i32; 2]) -> Option<usize> {
        let is_inside = x.abs() <= self.reach && y.abs() <= self.reach;
        is_inside.then(|| ((x + self.reach) * (2 * self.reach + 1) + y + self.reach) as usize)
    }

    /// The x and y of each column, in order.
    fn places(&self) -> impl Iterator<Item = [i32; 2]> + use<> {
        let reach = self.reach;
        (-reach..=reach).flat_map(move |x| (-reach..=reach).map(move |y| [x, y]))
    }

    /// The cells of a column from this height up.
    fn at_or_above(&self, z: i32) -> Column {
        Column::MAX.checked_shl((z - self.bottom).max(0) as u32).unwrap_or(0)
    }

    fn at(&self, z: i32) -> Column {
        self.at_or_above(z) ^ self.at_or_above(z + 1)
    }

    pub fn has(&self, [x, y, z]: Position) -> bool {
        self.index([x, y]).is_some_and(|index| self.columns[index] & self.at(z) != 0)
    }

    /// The cell whose sample is nearest to a point.
    pub fn cell_at(point: [f64; 3]) -> Position {
        [0, 1, 2].map(|axis| (point[axis] - SAMPLE[axis]).round() as i32)
    }

    fn filled_columns(&self) -> impl Iterator<Item = ([i32; 2], Column)> {
        self.places().zip(self.columns.iter().copied()).filter(|&(_, column)| column != 0)
    }

    pub fn positions(&self) -> impl Iterator<Item = Position> {
        self.filled_columns().flat_map(move |([x, y], column)| {
            let bits = column.trailing_zeros()..=column.ilog2();
            bits.filter(move |bit| column >> bit & 1 == 1)
                .map(move |bit| [x, y, self.bottom + bit as i32])
        })
    }

    pub fn count(&self) -> u32 {
        self.columns.iter().map(|column| column.count_ones()).sum()
    }

    /// The cells inside a mesh that is turned about the z axis, by the crossings of each upright line.
    pub fn sample(&self, mesh: &Mesh, degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let place = |vertex: u32| {
            let [x, y, z] = mesh.vertices()[vertex as usize].map(f64::from);
            [x * cos - y * sin - SAMPLE[0], x * sin + y * cos - SAMPLE[1], z - SAMPLE[2]]
        };
        let mut grid = self.emptied();
        for triangle in mesh.triangles() {
            let corners @ [a, b, c] = triangle.map(place);
            let span = |axis: usize| {
                a[axis].min(b[axis]).min(c[axis]).ceil() as i32
                    ..=a[axis].max(b[axis]).max(c[axis]).floor() as i32
            };
            for x in span(0) {
                for y in span(1) {
                    if let Some(z) = crossing(corners, x.into(), y.into()) {
                        grid.columns[self.index([x, y]).unwrap()] ^=
                            self.at_or_above(z.ceil() as i32);
                    }
                }
            }
        }
        assert!(
            grid.columns.iter().all(|column| column.leading_zeros() > 0),
            "the mesh has a hole"
        );
        grid
    }

    pub fn combined(&self, other: &Self, operation: fn(Column, Column) -> Column) -> Self {
        let pairs = self.columns.iter().zip(&other.columns);
        Self { columns: pairs.map(|(&a, &b)| operation(a, b)).collect(), ..*self }
    }

    /// How far the cells reach along an axis, in either sense.
    pub fn reach(&self, direction: Position) -> i32 {
        let farthest = |([x, y], column): ([i32; 2], Column)| {
            let bit = if direction[2] > 0 { column.ilog2() } else { column.trailing_zeros() };
            x * direction[0] + y * direction[1] + (self.bottom + bit as i32) * direction[2]
        };
        self.filled_columns().map(farthest).max().unwrap()
    }

    /// The liquid that is poured in at `start` up to the level `brim`, or `None` if it runs away.
    pub fn pour(&self, start: Position, up: Position, brim: i32) -> Option<Self> {
        let liquid = self.flood(start, up, brim);
        let has_leaked = liquid.filled_columns().any(|([x, _], _)| x == -self.reach);
        (!has_leaked).then_some(liquid)
    }

    /// The air beside and below these cells, up to the height `brim`.
    pub fn air_around(&self, brim: i32) -> Self {
        self.flood([self.reach, 0, self.bottom], [0, 0, 1], brim)
    }

    /// The empty cells that share faces with `start`, up to a level along `up`.
    fn flood(&self, start: Position, up: Position, brim: i32) -> Self {
        let mut liquid = self.emptied();
        let mut front = vec![([start[0], start[1]], self.at(start[2]))];
        while let Some(([x, y], wet)) = front.pop() {
            let Some(index) = self.index([x, y]) else { continue };
            let under_brim = match up[2] {
                1 => !self.at_or_above(brim + 1),
                -1 => self.at_or_above(-brim),
                _ if x * up[0] + y * up[1] <= brim => Column::MAX,
                _ => 0,
            };
            let dry = under_brim & !self.columns[index] & !liquid.columns[index];
            if wet & dry != 0 {
                let downwards = rise((wet & dry).reverse_bits(), dry.reverse_bits()).reverse_bits();
                let run = rise(downwards, dry);
                liquid.columns[index] |= run;
                front.extend(
                    [[x - 1, y], [x + 1, y], [x, y - 1], [x, y + 1]].map(|next| (next, run)),
                );
            }
        }
        liquid
    }

    /// The cells of `obstacle` that these would hit if they slid all the way along y or z.
    pub fn collisions(&self, direction: Position, obstacle: &Self) -> u32 {
        let mut swept = self.clone();
        for row in swept.columns.chunks_mut(2 * self.reach as usize + 1) {
            let mut passed = 0;
            let mut sweep = |column: &mut Column| {
                passed |= *column;
                *column = passed;
            };
            let upwards = |column: Column| rise(column, Column::MAX);
            match direction {
                [0, 1, 0] => row.iter_mut().for_each(&mut sweep),
                [0, -1, 0] => row.iter_mut().rev().for_each(&mut sweep),
                [0, 0, 1] => row.iter_mut().for_each(|column| *column = upwards(*column)),
                [0, 0, -1] => row
                    .iter_mut()
                    .for_each(|column| *column = upwards(column.reverse_bits()).reverse_bits()),
                _ => panic!("nothing slides along {direction:?}"),
            }
        }
        swept.combined(obstacle, |a, b| a & b).count()
    }
}

/// The seeds, and the cells of `room` above each as far as the next gap. A carry does the climbing.
fn rise(seeds: Column, room: Column) -> Column {
    (room.wrapping_add(seeds) ^ room) & room | seeds
}

/// The height at which an upright line passes through a triangle.
fn crossing([a, b, c]: [[f64; 3]; 3], x: f64, y: f64) -> Option<f64> {
    let area = |p: [f64; 3], q: [f64; 3]| (p[0] - x) * (q[1] - y) - (q[0] - x) * (p[1] - y);
    let [u, v, w] = [area(b, c), area(c, a), area(a, b)];
    let is_inside = (u > 0.0 && v > 0.0 && w > 0.0) || (u < 0.0 && v < 0.0 && w < 0.0);
    is_inside.then(|| (u * a[2] + v * b[2] + w * c[2]) / (u + v + w))
}
