//! Solids of meshes that are all loose pieces, beside their surfaces.

use std::f64::consts::TAU;

use glam::DVec3;

use crate::measure::{Bench, Sample, median, verdict};

type Triangle = [DVec3; 3];

const ROUNDS: usize = 5;
/// A solid may take this many times as long as its surface, and this many seconds more.
const TIMES_SURFACE: f64 = 3.0;
const SPARE_SECONDS: f64 = 0.5;
/// For ten times the leaves.
const MOST_GROWTH: f64 = 12.0;
/// Of the crown, the tuft and the ball, in millimetres.
const RADIUS: f64 = 50.0;

pub fn run(bench: &Bench) {
    if !bench.wants("foliage") {
        return;
    }
    println!("\n| At 256 | Surface | Solid | Target |\n|---|--:|--:|--:|");
    let few = row(bench, "2000 loose leaves", &leaves(2000));
    let many = row(bench, "20,000 loose leaves", &leaves(20_000));
    let growth = many.seconds / few.seconds;
    let missed = verdict(growth, MOST_GROWTH);
    println!("| Ten times the leaves | | **{growth:.1}×** | {MOST_GROWTH}×{missed} |");
    row(bench, "500 long needles", &needles(500));
    for (rings, jitter) in [(70, 0.05), (70, 0.5), (140, 0.05)] {
        let ball = jittered_ball(rings, jitter);
        row(bench, &format!("A ball of {} triangles, jittered by {jitter} mm", ball.len()), &ball);
    }
}

/// Prints the times of a mesh, and gives that of its solid.
fn row(bench: &Bench, name: &str, triangles: &[Triangle]) -> Sample {
    bench.write_stl("loose.stl", triangles);
    let [surface, solid] = ["surface", "solid"].map(|fill| {
        let call = format!("convert loose.stl --resolution 256 --fill {fill} -o out/a.vox");
        median((0..ROUNDS).map(|_| bench.run(bench.voxlathe(&call))).collect())
    });
    let most = TIMES_SURFACE * surface.seconds + SPARE_SECONDS;
    let missed = verdict(solid.seconds, most);
    println!("| {name} | {surface} | {solid} | {most:.2} s{missed} |");
    solid
}

/// The same numbers in every run.
struct Random(u64);

impl Random {
    /// A point in the ball of radius 1.
    fn point(&mut self) -> DVec3 {
        let mut coordinate = || {
            // Knuth's linear congruential generator, whose high bits are the good ones.
            self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            f64::from((self.0 >> 32) as i32) / f64::from(i32::MAX)
        };
        let mut in_cube =
            std::iter::repeat_with(|| DVec3::new(coordinate(), coordinate(), coordinate()));
        in_cube.find(|point| point.length() <= 1.0).unwrap()
    }
}

/// Squares of 3 mm at any slant, all through a round crown.
fn leaves(count: usize) -> Vec<Triangle> {
    let mut random = Random(1);
    let leaf = |_| {
        let centre = RADIUS * random.point();
        let (across, along) = random.point().normalize().any_orthonormal_pair();
        let [a, b, c, d] = [-across - along, across - along, across + along, along - across]
            .map(|corner| centre + 1.5 * corner);
        [[a, b, c], [a, c, d]]
    };
    (0..count).flat_map(leaf).collect()
}

/// Each is one triangle, 0.05 mm wide.
fn needles(count: usize) -> Vec<Triangle> {
    let mut random = Random(2);
    let needle = |_| {
        let [tip, foot] = [(); 2].map(|()| RADIUS * random.point());
        [tip, foot, foot + 0.05 * random.point().normalize()]
    };
    (0..count).map(needle).collect()
}

/// Each corner of each triangle is moved by up to `jitter`.
fn jittered_ball(rings: u32, jitter: f64) -> Vec<Triangle> {
    let at = |ring: u32, step: u32| {
        let [(across, down), (y, x)] =
            [ring, step].map(|turn| libm::sincos(f64::from(turn) / f64::from(2 * rings) * TAU));
        RADIUS * DVec3::new(across * x, across * y, -down)
    };
    let cells = (0..rings).flat_map(|ring| (0..2 * rings).map(move |step| (ring, step)));
    let halves = cells.flat_map(|(i, j)| {
        let [a, b, c, d] = [at(i, j), at(i, j + 1), at(i + 1, j + 1), at(i + 1, j)];
        [[a, b, c], [a, c, d]]
    });
    let mut random = Random(3);
    halves.map(|triangle| triangle.map(|corner| corner + jitter * random.point())).collect()
}
