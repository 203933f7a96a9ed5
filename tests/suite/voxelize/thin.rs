//! What is thinner than a voxel: wires, frames, ribbons and leaves.

use proptest::prelude::*;
use voxlathe::formats::Fill;

use super::*;
use crate::support::{assert_same, flood, seeded};

fn cross(a: Point, b: Point) -> Point {
    [a[1] * b[2] - b[1] * a[2], a[2] * b[0] - b[2] * a[0], a[0] * b[1] - b[0] * a[1]]
}

fn scaled_to(length: f64, vector: Point) -> Point {
    vector.map(|at| at * length / dot(vector, vector).sqrt())
}

/// A closed square bar from one point to another.
fn bar(from: Point, to: Point, width: f64) -> Vec<Triangle> {
    let along = minus(to, from);
    let across = scaled_to(width, cross(along, [0.31, 0.57, 0.76]));
    let up = scaled_to(width, cross(along, across));
    let place =
        |[x, y, z]: Point| [0, 1, 2].map(|a| from[a] + x * across[a] + y * up[a] + z * along[a]);
    let unit = block([-0.5, -0.5, 0.0], [0.5, 0.5, 1.0]);
    unit.into_iter().map(|triangle| triangle.map(place)).collect()
}

/// Bars that overlap a little where they meet.
fn bars(ends: impl Iterator<Item = [Point; 2]>, width: f64) -> Vec<Triangle> {
    let longer = |[from, to]: [Point; 2]| {
        let step = scaled_to(width / 2.0, minus(to, from));
        bar(minus(from, step), minus(to, step.map(|at| -at)), width)
    };
    ends.flat_map(longer).collect()
}

fn point() -> impl Strategy<Value = Point> {
    [0.0..30.0, 0.0..30.0, 0.0..40.0]
}

fn width() -> impl Strategy<Value = f64> {
    prop_oneof![0.001..0.05, 0.05..1.6]
}

fn parts(found: &Colors) -> usize {
    flood::groups(&found.keys().map(|&voxel| (voxel, 1)).collect(), true, 26).len()
}

fn distance(point: Point, [from, to]: [Point; 2]) -> f64 {
    let [offset, along] = [point, to].map(|end| minus(end, from));
    let share = (dot(offset, along) / dot(along, along)).clamp(0.0, 1.0);
    let gap = [0, 1, 2].map(|a| offset[a] - share * along[a]);
    dot(gap, gap).sqrt()
}

/// The voxels are in no more parts than `most_parts`, lie along the bars, and leave none out.
#[track_caller]
fn assert_follows(triangles: &[Triangle], ends: &[[Point; 2]], width: f64, most_parts: usize) {
    let grid = grid(triangles);
    for fill in [Fill::Solid, Fill::Surface] {
        let found = voxelized(&soup(triangles), &millimetres().with_fill(fill));
        assert!(parts(&found) <= most_parts, "{} parts as a {fill:?}", parts(&found));
        let centres: Vec<_> = found.keys().map(|voxel| grid[voxel]).collect();
        for &centre in &centres {
            // A voxel is half its diagonal from the surface at most.
            assert!(ends.iter().any(|&ends| distance(centre, ends) < 0.87 + width), "{centre:?}");
        }
        for (&[from, to], step) in ends.iter().flat_map(|ends| (0..=20).map(move |it| (ends, it))) {
            let on_bar = [0, 1, 2].map(|a| from[a] + (to[a] - from[a]) * f64::from(step) / 20.0);
            let is_near = |centre: &Point| minus(*centre, on_bar).iter().all(|gap| gap.abs() < 2.0);
            assert!(centres.iter().any(is_near), "{on_bar:?} is lost as a {fill:?}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(40) })]

    #[test]
    fn wires_at_any_slant_are_whole(
        wires in prop::collection::vec(prop::collection::vec(point(), 2..6), 1..4),
        width in width(),
    ) {
        let pairs = wires.iter().flat_map(|wire| wire.windows(2).map(|pair| [pair[0], pair[1]]));
        let ends: Vec<_> = pairs.collect();
        assert_follows(&bars(ends.iter().copied(), width), &ends, width, wires.len());
    }

    #[test]
    fn a_frame_at_any_slant_is_one_part(
        corners in [point(), point(), point(), point()],
        width in width(),
    ) {
        let pairs = (0..4).flat_map(|a| (0..a).map(move |b| [corners[a], corners[b]]));
        let ends: Vec<_> = pairs.collect();
        assert_follows(&bars(ends.iter().copied(), width), &ends, width, 1);
    }

    #[test]
    fn a_ribbon_that_is_one_sheet_is_whole(from in point(), to in point(), width in 0.001..0.9) {
        let ribbon = &bar(from, to, width)[..2];
        assert_follows(ribbon, &[[from, to]], width, 1);
    }

    #[test]
    fn a_short_neck_joins_two_balls(direction in [-1.0..1.0, -1.0..1.0, 0.1..1.0], gap in 0.5..4.0) {
        let far = scaled_to(8.0 + gap, direction);
        let balls = [[0.0; 3], far].map(|centre| blob(centre, 6, |_| 4.0)).concat();
        let dumbbell = [balls, bar([0.0; 3], far, 0.02)].concat();
        for fill in [Fill::Solid, Fill::Surface] {
            prop_assert_eq!(parts(&voxelized(&soup(&dumbbell), &millimetres().with_fill(fill))), 1);
        }
    }
}

#[test]
fn an_upright_leg_is_one_straight_column_in_its_own_colour() {
    let mut table = soup(&block([0.0, 0.0, 37.0], [8.0, 8.0, 40.0])).with_color(RED);
    // The leg stands midway between four lines of centres.
    table.append(&soup(&block([1.9, 2.9, 0.0], [2.1, 3.1, 37.0])).with_color(BLUE)).unwrap();
    let found = voxelized(&table, &millimetres());
    let leg: Vec<_> = found.iter().filter(|([_, _, z], _)| *z < 37).collect();
    assert_eq!(leg.len(), 37);
    assert!(leg.iter().all(|&(voxel, &color)| voxel[..2] == leg[0].0[..2] && color == BLUE));
}

/// Squares at any slant, scattered through a box.
fn leaves(count: u32, side: f64) -> Vec<Triangle> {
    let random = |seed: u32| (f64::from(seed) * 12.9898).sin().abs() * 43_758.545 % 1.0;
    let leaf = |number: u32| {
        let point = |place: u32| [0, 1, 2].map(|axis| random(9 * number + 3 * place + axis));
        let centre = point(0).map(|at| 60.0 * at);
        let across = scaled_to(side, minus(point(1), [0.5; 3]));
        let up = scaled_to(side, cross(across, minus(point(2), [0.5; 3])));
        let corner = |[u, v]: [f64; 2]| [0, 1, 2].map(|a| centre[a] + u * across[a] + v * up[a]);
        let [a, b, c, d] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(corner);
        [[a, b, c], [a, c, d]]
    };
    (0..count).flat_map(leaf).collect()
}

#[test]
fn leaves_beside_a_trunk_are_their_surface_and_the_trunk_is_solid() {
    let trunk = block([70.0, 20.0, 0.0], [80.0, 30.0, 60.0]);
    let tree = soup(&[leaves(300, 3.0), trunk].concat());
    let [solid, surface] =
        [Fill::Solid, Fill::Surface].map(|it| voxelized(&tree, &millimetres().with_fill(it)));
    let last = solid.keys().map(|voxel| voxel[0]).max().unwrap();
    let count = |found: &Colors, is_trunk: bool| {
        found.keys().filter(|voxel| (voxel[0] > last - 12) == is_trunk).count()
    };
    assert_eq!(count(&solid, true), 10 * 10 * 60);
    // Two leaves between the same two centres are one wall of a solid.
    assert!(count(&solid, false).abs_diff(count(&surface, false)) < count(&surface, false) / 100);
}

#[test]
fn a_large_ball_of_loose_triangles_is_solid_among_leaves() {
    const RADIUS: f64 = 25.0;
    let ball = blob([90.0, 30.0, 30.0], 16, |_| RADIUS);
    // The block keeps the grid in its place.
    let around = [leaves(200, 3.0), block([118.0; 3], [120.0; 3])].concat();
    let [whole, torn] = [ball.clone(), shaken(&ball, 0.05)]
        .map(|ball| voxelized(&soup(&[&around[..], &ball].concat()), &millimetres()));
    let differing = whole.keys().filter(|at| !torn.contains_key(*at)).count()
        + torn.keys().filter(|at| !whole.contains_key(*at)).count();
    // Shaking moves the surface by 0.05 of a voxel, so about that share of its voxels may differ.
    assert!((differing as f64) < 0.1 * 2.0 * TAU * RADIUS * RADIUS, "{differing}");
    // The leaves lie where x is about 0 or less, and may enclose a voxel by chance.
    let of_ball = torn.keys().filter(|voxel| voxel[0] > 3).map(|&voxel| (voxel, 1));
    assert_eq!(flood::enclosed(&of_ball.collect()), Vec::<Position>::new());
}

#[test]
fn a_box_of_six_loose_faces_is_solid() {
    let faces = block([0.0; 3], [12.0; 3]);
    // Each face is a little smaller than its side of the box.
    let shrunk = |face: &[Triangle]| {
        let middle = [0, 1, 2].map(|a| face[0][0][a].midpoint(face[0][2][a]));
        let corner = move |at: Point| [0, 1, 2].map(|a| middle[a] + 0.99 * (at[a] - middle[a]));
        [face[0], face[1]].map(|triangle| triangle.map(corner))
    };
    let loose: Vec<_> = faces.chunks(2).flat_map(shrunk).collect();
    assert_eq!(voxelized(&soup(&loose), &millimetres()).len(), 12 * 12 * 12);
}

#[test]
fn filling_below_adds_every_voxel_beneath_the_surface() {
    // A slope, and a roof that hangs over part of it.
    let slope = [[[0.0, 0.0, 0.0], [20.0, 0.0, 9.0], [0.0, 14.0, 3.0]]];
    let roof = [[[5.0, 5.0, 30.0], [25.0, 5.0, 33.0], [5.0, 18.0, 36.0]]];
    let sheets = soup(&[slope, roof].concat()).with_color(GREEN);
    let surface = voxelized(&sheets, &millimetres().with_fill(Fill::Surface));
    let columns =
        surface.keys().flat_map(|&[x, y, top]| (0..=top).map(move |z| ([x, y, z], GREEN)));
    let made = sheets.voxelize(&millimetres().with_fill(Fill::Below), &()).unwrap();
    assert_same(&colors_of(&made), &columns.collect(), "below");
    assert!(made.warnings.is_empty());
    assert!(sheets.voxelize(&millimetres(), &()).unwrap().warnings[0].contains("below"));
}

#[test]
fn a_bare_room_says_that_it_was_filled() {
    let walls = block([0.0; 3], [9.0; 3]);
    let warnings = |walls| soup(walls).voxelize(&millimetres(), &()).unwrap().warnings;
    assert!(warnings(&walls).is_empty());
    assert!(warnings(&flipped(&walls))[0].contains("faces inwards"));
}
