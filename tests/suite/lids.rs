//! Lids and saucers: how they fit their pots, and the files that they go to.

use proptest::{option, prelude::*};
use voxlathe::{
    Job,
    formats::Volume,
    pottery::{Decoration, Inside, Lip, Pot, Pottery, Profile, Wave},
};

use crate::{
    finishing::{CAN, surface},
    support::{
        Sandbox, assert_near, list,
        mesh::{self, Surface, Triangle},
        seeded,
        slices::{Slice, extent},
        whole,
    },
};

/// The least gap between a pot and the part of a lid that passes its rim.
/// It is negative if they collide.
fn least_gap(pot: &[Triangle], lid: &[Triangle]) -> f64 {
    let top = extent(pot, 2)[1];
    let bottom = extent(lid, 2)[0];
    let heights =
        || (0..=8).map(|step| bottom + 1e-3 + (top - bottom - 2e-3) * f64::from(step) / 8.0);
    let near_rim: Vec<_> =
        pot.iter().filter(|it| it.iter().any(|at| at[2] > bottom)).copied().collect();
    // Each slice of the flange passes every slice of the pot above it, on the way up.
    let mut passing: Vec<_> = heights().flat_map(|z| Slice::level(lid, z).0).flatten().collect();
    passing.iter_mut().for_each(|point| *point = point.map(|c| (c * 1e3).round() / 1e3));
    passing.sort_by(|a, b| a.partial_cmp(b).unwrap());
    passing.dedup();
    let passing: Vec<_> = passing.iter().copied().step_by(passing.len() / 500 + 1).collect();
    let gap_at = |z| {
        let wall = Slice::level(&near_rim, z);
        let gap = |&[x, y]: &[f64; 2]| {
            let is_in_mouth = x.hypot(y) < wall.hits([0.0; 2], y.atan2(x).to_degrees())[0];
            if is_in_mouth { wall.distance([x, y]) } else { -1.0 }
        };
        passing.iter().map(gap).fold(f64::INFINITY, f64::min)
    };
    heights().map(gap_at).fold(f64::INFINITY, f64::min)
}

fn decorations() -> impl Strategy<Value = Decoration> {
    let waves = prop::sample::select(vec![Wave::Wave, Wave::Scallop, Wave::Reed]);
    let grooves = (option::of(5..14u32), -2.0..3.0, waves);
    let insides = prop::sample::select(vec![Inside::Follow, Inside::Follow, Inside::Plain]);
    (option::of(3..9u32), option::of(-150.0..150.0), grooves, insides).prop_map(
        |(sides, twist, (flutes, depth, wave), inside)| {
            let mut decoration = Decoration::default().with_twist(twist.unwrap_or(0.0));
            decoration.sides = sides;
            decoration
                .with_flutes(flutes.unwrap_or(0))
                .with_flute_depth(depth)
                .with_wave(wave)
                .with_inside(inside)
        },
    )
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn a_lid_seats_with_its_clearance_lifts_off_and_cannot_fall_in(
        belly in 28.0..40.0,
        flare in -9.0..9.0f64,
        wall in 2.0..4.5,
        clearance in 0.2..1.2,
        shrinkage in 0.0..15.0,
        is_round in any::<bool>(),
        decoration in decorations(),
    ) {
        let profile = Profile::from_points(&[[25.0, 0.0], [belly, 30.0], [belly + flare, 55.0]]).unwrap();
        let pottery = Pottery::default().with_wall(wall).with_shrinkage(shrinkage).with_decoration(decoration);
        let pottery = pottery.with_lip(if is_round { Lip::Round } else { Lip::Flat });
        let made = Pot::smooth(&profile, &pottery.with_lid(true).with_clearance(clearance), 1.0).unwrap();
        let (pot, lid) = (surface(&made), surface(made.lid().unwrap()));
        prop_assert_eq!(mesh::manifold(&lid), Surface { shells: 1, genus: 0 });
        let top = extent(&pot, 2)[1];
        prop_assert!(extent(&lid, 2)[0] < top - 5.0);

        // A level gap is wider than the clearance where the wall slopes, as it does under a twist.
        let play = clearance / (1.0 - shrinkage / 100.0);
        let gap = least_gap(&pot, &lid);
        prop_assert!(play - 0.03 < gap && gap < 1.6 * play + 0.03, "{gap} for {play}");

        // The brim lies on all of the rim, however the lid is pushed aside.
        let brim = Slice::level(&lid, top + 1e-3);
        for [x, y] in Slice::level(&pot, top - 1e-3).points().step_by(7) {
            prop_assert!(brim.contains([x, y]) && brim.distance([x, y]) > play);
        }
    }
}

#[test]
fn an_upright_wall_has_just_the_clearance_all_round() {
    let profile = Profile::from_points(&CAN).unwrap();
    let hexagon = 30f64.to_radians().cos();
    for (decoration, share) in
        [(Decoration::default(), 1.0), (Decoration::default().with_sides(6), hexagon)]
    {
        let pottery = Pottery::default().with_wall(4.0).with_lid(true).with_decoration(decoration);
        let pot = Pot::smooth(&profile, &pottery, 1.0).unwrap();
        let lid = surface(pot.lid().unwrap());
        for degrees in [30.0, 150.0, 270.0] {
            let [bore, flange] = Slice::level(&lid, 77.0).hits([0.0; 2], degrees)[..] else {
                panic!()
            };
            assert!((flange - (40.0 * share - 4.0 - 0.4)).abs() < 0.04, "{flange}");
            assert!((flange - bore - 4.0).abs() < 0.04, "{bore}");
        }
        // A ball as wide as the wall fits in the dome.
        let slice = Slice::upright(&lid, 30.0);
        for radius in [12.0, 18.0, 24.0] {
            let [under, over] = slice.hits([radius, 0.0], 90.0)[..] else { panic!() };
            assert!(slice.distance([radius, under.midpoint(over)]) > 1.9);
        }
        assert!(
            least_gap(
                &surface(&pot),
                &Vec::from_iter(lid.iter().map(|it| it.map(|[x, y, z]| [x + 0.6, y, z])))
            ) < 0.0
        );
    }
}

#[test]
fn the_voxels_of_a_lid_and_a_saucer_touch_the_pot_only_to_bear_weight() {
    for decoration in [Decoration::default(), Decoration::default().with_sides(5).with_twist(70.0)]
    {
        let pottery =
            Pottery::default().with_wall(4.0).with_lid(true).with_saucer(true).with_height(70.0);
        let made =
            Pot::new(&Profile::preset("jar").unwrap(), &pottery.with_decoration(decoration), 1.5)
                .unwrap();
        let pot = whole(&made.shape());
        for (other, down) in [(made.lid().unwrap(), -1), (made.saucer().unwrap(), 1)] {
            let other = whole(&other.shape());
            let has_pot = |[x, y, z]: [i32; 3], [dx, dy, dz]: [i32; 3]| {
                pot.contains_key(&[x + dx, y + dy, z + dz])
            };
            let beside = || (0..9).map(|at| [at % 3 - 1, at / 3 - 1, 0]);
            assert!(other.keys().all(|&at| beside().all(|step| !has_pot(at, step))));
            assert!(other.keys().filter(|&&at| has_pot(at, [0, 0, down])).count() > 50);
        }
    }
}

#[test]
fn a_pot_stands_on_the_floor_of_a_saucer_in_its_style() {
    let decoration = Decoration::default().with_sides(6).with_flutes(12);
    let pottery = Pottery::default().with_wall(3.3).with_saucer(true).with_shrinkage(12.0);
    for preset in ["planter", "bowl", "goblet"] {
        let pottery = pottery.clone().with_decoration(decoration.clone().with_band(45.0..=100.0));
        let made = Pot::smooth(&Profile::preset(preset).unwrap(), &pottery, 1.0).unwrap();
        let (pot, saucer) = (surface(&made), surface(made.saucer().unwrap()));
        assert_eq!(mesh::manifold(&saucer), Surface { shells: 1, genus: 0 });
        let floor = Slice::upright(&saucer, 0.0).hits([5.0, -10.0], 90.0);
        assert!((floor[0] - 6.25).abs() < 0.01 && (floor[1] - 10.0).abs() < 0.01, "{floor:?}");
        let rim = extent(&saucer, 2)[1];
        assert!(8.0 < rim && rim < extent(&pot, 2)[1] / 3.0);
        for z in [0.1, rim / 2.0, rim - 0.1] {
            let (pot, saucer) = (Slice::level(&pot, z), Slice::level(&saucer, z));
            for degrees in (0..60).map(f64::from) {
                assert!(
                    saucer.hits([0.0; 2], degrees)[0]
                        > pot.hits([0.0; 2], degrees).last().unwrap() + 3.0
                );
            }
            let [corner, side] = [0.0, 30.0].map(|degrees| saucer.hits([0.0; 2], degrees)[1]);
            assert_near(side / corner, 30f64.to_radians().cos(), 0.002);
        }
    }
}

#[test]
fn each_part_has_its_file_its_pose_and_its_figures() {
    let sandbox = Sandbox::new();
    let call = "revolve --points 20,0;20,40 --wall 3 --lid --saucer --smooth --image-size 100";
    let report = sandbox.json(&format!("{call} -o a.stl -o a.glb -o a.png"));
    assert_eq!(
        sandbox.names("").join(" "),
        "a-lid.glb a-lid.stl a-saucer.glb a-saucer.stl a.glb a.png a.stl"
    );
    let assembled = |name: &str| {
        let triangles =
            Vec::from_iter(mesh::glb(&sandbox.read(name)).into_iter().map(|(it, _)| it));
        // In metres, with y up.
        extent(&triangles, 1).map(|at| at * 1000.0)
    };
    let [foot, rim] = assembled("a.glb");
    assert!((assembled("a-lid.glb")[0] - (rim - 6.0)).abs() < 0.01);
    assert!((assembled("a-saucer.glb")[0] - (foot - 3.0)).abs() < 0.01);
    let parts = report["parts"].as_array().unwrap();
    assert_eq!(parts.len(), 3);
    for (part, file) in parts.iter().zip(["a.stl", "a-lid.stl", "a-saucer.stl"]) {
        let printed = mesh::stl(&sandbox.read(file));
        assert_eq!(extent(&printed, 2)[0], 0.0);
        assert_near(
            part["vessel"]["material_ml"].as_f64().unwrap(),
            mesh::volume(&printed) / 1000.0,
            1e-4,
        );
        let alone =
            sandbox.json(&format!("{call} --part {} -o b.stl", part["name"].as_str().unwrap()));
        assert!(sandbox.read("b.stl") == sandbox.read(file));
        assert_eq!((&alone["vessel"], &alone["counts"]), (&part["vessel"], &part["counts"]));
    }
    assert!(
        sandbox.read("a.png") != {
            sandbox.run(&format!("{call} --part pot -o b.png"));
            sandbox.read("b.png")
        }
    );
    sandbox.refuses(&format!("{call} -o - --format stl"), 2, &["--part"]);
    sandbox.refuses("revolve --preset cup --wall 3 --part lid -o c.stl", 2, &["--lid"]);

    // A flat lid lies on its top, with the flange upwards.
    sandbox.run(&format!("{call} --lid-rise 0 --knob 0 --part lid -o flat.stl"));
    let flat = mesh::stl(&sandbox.read("flat.stl"));
    assert!(
        Slice::level(&flat, 1.0).contains([0.0; 2]) && !Slice::level(&flat, 4.0).contains([0.0; 2])
    );
}

#[test]
fn everything_works_together_in_a_batch_file_and_in_memory() {
    let options = [
        ("preset", "mug"),
        ("wall", "4"),
        ("width", "70"),
        ("capacity", "150"),
        ("shrinkage", "10"),
        ("lip", "round"),
        ("foot-ring", "3"),
        ("drain", "4"),
        ("drains", "3"),
        ("sides", "8"),
        ("text", "Tea"),
        ("stripe", "90..100=102030"),
        ("voxel-size", "2"),
        ("lid", "true"),
        ("saucer", "true"),
    ];
    let sandbox = Sandbox::new();
    let lines = options.map(|(name, value)| match value {
        "true" => format!("{name} = true\n"),
        _ => format!("{name} = '{value}'\n"),
    });
    let outputs = "output = ['a.vox', 'a.ply', 'a.3mf', 'a.xyz', 'a.png']\nimage-size = 100";
    sandbox.write("jobs.toml", format!("[[job]]\n{}{outputs}", lines.concat()));
    sandbox.run("batch jobs.toml");
    let made = Job::from_options("revolve", options).unwrap().make().unwrap();
    assert_eq!(Vec::from_iter(made.part_names()), ["pot", "lid", "saucer"]);
    for (name, file) in [("pot", "a"), ("lid", "a-lid"), ("saucer", "a-saucer")] {
        let part = made.part(name).unwrap();
        assert_eq!(
            sandbox
                .text(&format!("{file}.xyz"))
                .lines()
                .filter(|line| !line.starts_with('#'))
                .count(),
            list(part.volume()).len()
        );
        assert_eq!(
            sandbox.json(&format!("inspect {file}.vox"))["total"],
            Volume::count(part.volume())
        );
        assert_eq!(mesh::manifold(&mesh::threemf(&sandbox.read(&format!("{file}.3mf")))).shells, 1);
    }
}
