//! No turn and no scale opens a hole, by flood fill.

use proptest::{collection::vec, prelude::*};
use voxlathe::{Shape, formats::Scene};

use super::{scene_of, volume, voxels_of};
use crate::support::{
    Position, Sandbox, Voxels, corners, count, cuboid, files, flood, seeded,
    steps::{filtered, hollowed, near, square_distance},
    whole,
};

type Point = [f64; 3];

/// A turn or a scale.
#[derive(Clone, Copy, Debug)]
enum Change {
    Turn(Point),
    Scale(Point),
}

impl Change {
    fn any() -> impl Strategy<Value = Self> {
        // Multiples of 45° put many centres exactly on faces and edges.
        let angle = || prop_oneof![-180.0..180.0, (-4..4).prop_map(|it| f64::from(it * 45))];
        let factor = || prop_oneof![0.3..1.7, Just(0.5), Just(1.0)];
        prop_oneof![
            [angle(), angle(), angle()].prop_map(Self::Turn),
            [factor(), factor(), factor()].prop_map(Self::Scale),
        ]
    }

    fn of(self, scene: &Scene) -> Voxels {
        voxels_of(&match self {
            Self::Turn(degrees) => scene.rotated(degrees).unwrap(),
            Self::Scale(factors) => scene.scaled(factors).unwrap(),
        })
    }

    /// Where the centre of a voxel of a model goes.
    fn point(self, voxel: Position, [min, max]: [Position; 2]) -> Point {
        let middle = [0, 1, 2].map(|a| f64::from(min[a] + max[a]) / 2.0);
        match self {
            Self::Scale(factors) => {
                [0, 1, 2].map(|a| (f64::from(voxel[a]) + 0.5) * factors[a] - 0.5)
            }
            Self::Turn(degrees) => {
                let mut p = [0, 1, 2].map(|a| f64::from(voxel[a]) - middle[a]);
                for (axis, [i, j]) in [[1, 2], [2, 0], [0, 1]].into_iter().enumerate() {
                    let (sin, cos) = libm::sincos(degrees[axis].to_radians());
                    [p[i], p[j]] = [cos * p[i] - sin * p[j], sin * p[i] + cos * p[j]];
                }
                [0, 1, 2].map(|a| p[a] + middle[a])
            }
        }
    }

    fn cell(self, voxel: Position, bounds: [Position; 2]) -> Position {
        self.point(voxel, bounds).map(|it| it.round() as i32)
    }
}

fn parts(voxels: &Voxels) -> usize {
    flood::groups(voxels, true, 26).len()
}

/// The thinnest wall around some lumps that each hold the origin.
fn shell() -> impl Strategy<Value = Voxels> {
    vec(([-3..4, -3..4, -3..4], 10.0..13.0f64), 1..4).prop_map(|lumps| {
        let cells = lumps.into_iter().flat_map(|(middle, radius)| near(middle, radius));
        hollowed(&cells.map(|p| (p, 1)).collect(), 1.0)
    })
}

/// A walk whose voxels may touch only by their edges or their corners.
fn wire() -> impl Strategy<Value = Voxels> {
    vec(([-1..2, -1..2, -1..2], 1..9), 2..8).prop_map(|legs| {
        let mut at = [0; 3];
        let mut voxels = Voxels::from([(at, 1)]);
        for (step, length) in legs {
            for _ in 0..length {
                at = [0, 1, 2].map(|a| at[a] + step[a]);
                voxels.insert(at, 1);
            }
        }
        voxels
    })
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_shell_stays_sealed_around_one_cavity(shell in shell(), change in Change::any(), is_halved: bool) {
        let halves = [true, false].map(|side| filtered(&shell, |p| (p[0] + p[2] < 0) == side));
        let scene = if is_halved { scene_of(&[&halves[0], &halves[1]]) } else { scene_of(&[&shell]) };
        let found = change.of(&scene);
        let air = flood::groups(&found, false, 6);
        let middle = change.cell([0; 3], corners(shell.keys()));
        prop_assert!(air[1..].iter().any(|cavity| cavity.contains(&middle)));
        prop_assert!(is_halved || air.len() == 2);
        prop_assert_eq!(parts(&found), 1);
    }

    #[test]
    fn a_wire_stays_whole_from_end_to_end(wire in wire(), change in Change::any(), is_halved: bool) {
        let halves = [0, 1].map(|side| filtered(&wire, |p| (p[0] + p[1] + p[2]).rem_euclid(2) == side));
        let scene = if is_halved { scene_of(&[&halves[0], &halves[1]]) } else { scene_of(&[&wire]) };
        let found = change.of(&scene);
        prop_assert_eq!(parts(&found), 1);
        for &voxel in wire.keys() {
            let cell = change.cell(voxel, corners(wire.keys()));
            prop_assert!(found.keys().any(|it| square_distance(it, &cell) <= 12), "{voxel:?}");
        }
    }

    #[test]
    fn a_loop_of_wire_has_no_gap(change in Change::any()) {
        let is_on_loop = |[x, y, z]: Position| x.abs() + y.abs() == 24 && z == x / 2;
        let ring: Voxels = cuboid([[-24; 3], [24; 3]]).filter(|&p| is_on_loop(p)).map(|p| (p, 1)).collect();
        let found = change.of(&scene_of(&[&ring]));
        // A loop that is cut anywhere once more is still one piece.
        for cut in [[24, 0, 12], [0, 24, 0], [-24, 0, -12]] {
            let cut = change.cell(cut, corners(ring.keys()));
            prop_assert_eq!(parts(&filtered(&found, |p| square_distance(p, &cut) > 6)), 1);
        }
    }

    #[test]
    fn noise_gets_no_more_parts_and_no_other_colour(voxels in volume(), change in Change::any()) {
        let found = change.of(&scene_of(&[&voxels]));
        prop_assert!((1..=parts(&voxels)).contains(&parts(&found)));
        prop_assert!(found.values().all(|label| count(&voxels, *label) > 0));
    }

    #[test]
    fn a_solid_keeps_its_volume_and_gets_no_cavity(degrees in [0.0..90.0, 0.0..90.0, 0.0..90.0]) {
        let ball: Voxels = near([0; 3], 12.3).map(|p| (p, 1)).collect();
        let found = Change::Turn(degrees).of(&scene_of(&[&ball]));
        prop_assert!(found.len().abs_diff(ball.len()) < ball.len() / 50);
        prop_assert_eq!(flood::enclosed(&found).len(), 0);
    }

    #[test]
    fn a_coat_of_paint_still_covers_what_is_under_it(change in Change::any()) {
        let ball: Voxels = near([0; 3], 9.5).map(|p| (p, 1)).collect();
        let coat = hollowed(&ball, 1.0).into_keys().map(|p| (p, 2));
        let found = change.of(&scene_of(&[&ball.clone().into_iter().chain(coat).collect()]));
        prop_assert_eq!(count(&hollowed(&found, 1.0), 1), 0);
    }
}

#[test]
fn the_absentees_of_a_turn_are_each_needed_and_can_be_left_out() {
    let sandbox = Sandbox::new();
    // In one colour and one class, every absentee is of the turn.
    let sphere = whole(&Shape::sphere(12).unwrap());
    let rows: String = sphere.keys().map(|[x, y, z]| format!("{x} {y} {z} 1\n")).collect();
    sandbox.write("sphere.xyz", format!("x y z class\n{rows}"));
    let turned = |flags: &str| {
        let report = sandbox.json(&format!("convert sphere.xyz --rotate 30,0,10 {flags} -o a.ply"));
        let voxels = files::ply(&sandbox.read("a.ply"), 1.0);
        (report, voxels.into_iter().map(|(p, [.., class])| (p, class)).collect::<Voxels>())
    };
    let (report, fixed) = turned("");
    let (unfixed_report, unfixed) = turned("--fix none");
    let absentees = count(&fixed, 2);
    assert!(absentees > 0 && flood::enclosed(&unfixed).is_empty());
    assert_eq!(unfixed, filtered(&fixed, |p| fixed[p] == 1));
    assert_eq!(report["counts"]["surface"], absentees);
    assert_eq!(unfixed_report["unfixed"]["surface"], absentees);

    let opens_a_hole = |p: &&Position| flood::enclosed(&filtered(&fixed, |it| it != *p)).is_empty();
    assert_eq!(
        fixed.keys().filter(|p| fixed[*p] == 2).filter(opens_a_hole).count() as u64,
        absentees
    );
}

#[test]
fn a_pot_is_sampled_anew_and_holds_water() {
    let sandbox = Sandbox::new();
    let pot = "revolve --preset cup --wall 1 --voxel-size 2";
    let upright = sandbox.json(pot)["total"].as_f64().unwrap();
    // A wall of half a voxel is a whole one, and would be two if its voxels were repeated.
    let doubled = sandbox.json(&format!("{pot} --scale 2"));
    assert!((3.5..5.5).contains(&(doubled["total"].as_f64().unwrap() / upright)), "{doubled}");
    assert!(doubled.get("vessel").is_none());

    sandbox.run(&format!("{pot} --rotate 12,7,0 -o a.ply"));
    let voxels: Voxels =
        files::ply(&sandbox.read("a.ply"), 2.0).into_keys().map(|p| (p, 1)).collect();
    let [min, max] = corners(voxels.keys());
    let water = flood::enclosed(&flood::with_lid(&voxels, (min[2] + max[2]) / 2));
    assert!(water.len() > 2000, "{}", water.len());
}
