//! The paper's algorithms and theorems against the export engine and against brute force.
//! Each `erratum` test runs what the paper prints, and shows that it fails.

use std::collections::{BTreeMap, BTreeSet};

use voxlathe::{Plane, Shape, paper};

use crate::support::{
    Position, Sandbox, Voxels, count, files, flood,
    reference::{self, cube},
    whole,
};

fn of_classes(voxels: &Voxels, classes: &[u8]) -> BTreeSet<Position> {
    voxels.iter().filter(|(_, class)| classes.contains(class)).map(|(&p, _)| p).collect()
}

#[test]
fn the_incremental_circle_is_the_circle_of_definition_1() {
    for r in (0..=64).chain([255, 1000]) {
        assert_eq!(paper::circle(r), reference::circle(r.into()), "r = {r}");
    }
}

#[test]
fn avh_gives_the_absentees_of_the_inner_plane() {
    for r in 0..=64 {
        let sphere = whole(&Shape::sphere_on(r.into(), Plane::Inner).unwrap());
        let mirrored = paper::avh(r).into_iter().flat_map(|[x, y, z]| [[x, y, z], [x, y, -z]]);
        assert!(mirrored.collect::<BTreeSet<_>>() == of_classes(&sphere, &[2]), "r = {r}");
    }
}

#[test]
fn erratum_what_avs_leaves_empty_is_exactly_the_stray_class() {
    let mut spheres = Voxels::new();
    for r in 0..=64 {
        spheres.extend(whole(&Shape::sphere(r.into()).unwrap()));
        let (ball, absentees) = (whole(&Shape::ball(r.into()).unwrap()), paper::avs(r));
        assert!(absentees.iter().all(|p| ball.contains_key(p)), "r = {r}");
        let mut on_spheres = spheres.iter().peekable();
        for (position, &class) in &ball {
            let on_sphere = on_spheres.next_if(|(p, _)| *p == position).map(|(_, &class)| class);
            assert_eq!(on_sphere, (class <= 2).then_some(class), "r = {r}, {position:?}");
            assert!(class <= 2 || absentees.contains(position) == (class != 5), "{position:?}");
        }
        assert_eq!((on_spheres.next(), count(&ball, 5) > 0), (None, r >= 5));
    }
}

#[test]
fn the_intervals_hold_in_the_first_octant_and_only_there() {
    let (plane, mut wrong_elsewhere) = (reference::Plane::new(41), 0);
    for (r, k, i) in
        cube(40).map(|[r, k, i]| (r, k, i)).filter(|&(r, k, i)| r > 0 && k > 0 && i >= 0)
    {
        let [in_i, in_j] = [paper::interval_i, paper::interval_j]
            .map(|interval| interval(r as u32, k as u32).contains(&i128::from(i * i)));
        let expected = [&plane.circles[r as usize], &plane.gaps[r as usize + 1]]
            .map(|set| set.contains(&[i, k]));
        assert!(i > k || [in_i, in_j] == expected, "r = {r}, ({i}, {k})");
        wrong_elsewhere += usize::from([in_i, in_j] != expected);
    }
    assert!(wrong_elsewhere > 0);
}

#[test]
fn theorem_1_counts_disc_absentees() {
    let (plane, mut total) = (reference::Plane::new(150), 0);
    for (r, gap) in (0..).zip(&plane.gaps) {
        total += gap.len() as u64;
        assert_eq!(paper::disc_absentees(r).unwrap(), total, "r = {r}");
    }
}

#[test]
fn erratum_theorem_1_as_printed_is_negative() {
    let r = 20.0f64;
    let strip = |k: f64| {
        ((2.0 * k + 1.0) * r - k * (k + 1.0)).sqrt().ceil()
            - (2.0 * k + 1.0 + 0.5 * (8.0 * k * k + 4.0 * k + 1.0).sqrt()).ceil()
    };
    let strips = (r - (r / 2f64.sqrt()).ceil()) as i32 + 1;
    assert!((0..strips).map(|k| strip(k.into())).sum::<f64>() < 0.0);
}

#[test]
fn theorem_5_finds_the_absentees_of_a_sphere() {
    let plane = reference::Plane::new(30);
    for r in 0..=30 {
        let found = cube(r + 1).filter(|&p| paper::is_sphere_absentee(r as u32, p));
        assert!(
            found.collect::<BTreeSet<_>>() == of_classes(&plane.sphere(r, true), &[2]),
            "r = {r}"
        );
    }
}

#[test]
fn erratum_theorem_5_as_printed_leaves_the_sphere_leaking() {
    let plane = reference::Plane::new(41);
    for r in [20, 30, 40] {
        let mut sphere = plane.sphere(r, true);
        sphere.retain(|_, class| *class == 1);
        for (ring, z) in (1..r).flat_map(|ring| (-r..=r).map(move |z| (ring, z))) {
            if paper::interval_i(r as u32, z.unsigned_abs()).contains(&i128::from(ring * ring)) {
                sphere.extend(plane.gaps[ring as usize + 1].iter().map(|&[x, y]| ([x, y, z], 2)));
            }
        }
        assert!(!flood::enclosed(&sphere).contains(&[0; 3]), "r = {r}");
    }
}

#[test]
fn theorems_7_and_8_find_lines_and_circles() {
    let ball = reference::Plane::new(30).ball(30);
    for (&[x, y, z], &class) in &ball {
        let is_tip = class == 2 && ball[&[x, y, z - z.signum()]] == 3;
        assert_eq!(paper::is_line_absentee([x, y, z]), class == 3 || is_tip, "({x}, {y}, {z})");
        assert_eq!(paper::is_circle_absentee([x, y, z]), class == 4, "({x}, {y}, {z})");
    }
}

#[test]
fn erratum_lines_of_the_printed_length_leave_the_ball() {
    let plane = reference::Plane::new(2);
    let outside = |tip: i32| {
        let lines = plane.gaps[2].iter().flat_map(|&[x, y]| (-tip..=tip).map(move |z| [x, y, z]));
        lines.filter(|p| !plane.ball(2).contains_key(p)).count()
    };
    // Between the circles of radius 1 and 2, ⌊√r′⌋ is 1.
    assert_eq!((outside(1), outside(1 + 1)), (0, 8));
}

#[test]
fn erratum_only_the_outer_plane_gives_the_totals_of_table_3() {
    let total = |plane| {
        let sphere = whole(&Shape::sphere_on(2, plane).unwrap());
        sphere.len() + flood::enclosed(&sphere).len()
    };
    assert_eq!((total(Plane::Outer), total(Plane::Inner)), (73, 81));
}

#[test]
fn erratum_the_loops_do_not_work_as_printed() {
    // Read as `until`, the first run of a circle stops after one pixel. The top row has more.
    let (mut s, mut i, w) = (0, 0, 10 - 1);
    while i == 0 || s > w {
        (s, i) = (s + 2 * i + 1, i + 1);
    }
    assert_ne!(i, reference::circle(10).iter().filter(|&&[x, y]| x >= 0 && y == 10).count());

    // The inner loop of AVS, at h = 0 and from the end of that row: j stops at 0
    // while i falls without end, so j ≥ i holds for ever.
    let (mut i, mut j) = (3i64, 10);
    for _ in 0..100_000 {
        assert!(j >= i);
        if i * i < j { j -= 1 } else { i -= 1 }
    }
    assert!(i < -99_000 && j >= 0);
}

/// Whether `square` is in strip h at height `k`, between the paper's two parabolas.
fn in_strip(h: u32, square: f64, k: f64) -> bool {
    let h = f64::from(h);
    ((2.0 * h + 1.0) * k + h * h..(2.0 * h + 1.0) * k + (h + 1.0) * (h + 1.0)).contains(&square)
}

#[test]
fn theorems_6_9_and_10_hold_with_the_radius_of_the_ring() {
    let plane = reference::Plane::new(30);
    let rings: BTreeMap<_, _> = (0..)
        .zip(&plane.circles)
        .flat_map(|(r, circle)| circle.iter().map(move |&p| (p, r)))
        .collect();
    let mut missed_as_printed = 0;
    for ([x, y, z], class) in plane.ball(30) {
        let [a, b]: [i32; 2] = rings.get(&[x, y]).map_or([x, y], |&ring| [ring, z]);
        let (i, k) = (a.abs().min(b.abs()), a.abs().max(b.abs()));
        let expected = (0..30).find(|&h| k > 0 && in_strip(h, (i * i).into(), k.into()));
        assert_eq!(paper::family([x, y, z]), expected, "({x}, {y}, {z})");
        assert_eq!(expected.is_some(), class != 1);
        if class == 4 && a <= z {
            missed_as_printed +=
                usize::from(!(0..30).any(|h| in_strip(h, (x * x + y * y).into(), z.into())));
        }
    }
    assert!(missed_as_printed > 0, "the paraboloids of Theorem 9 need no correction");
}

#[test]
fn family_colours_follow_h() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 30 --color family --only-absentees -o a.ply");
    let voxels = files::ply(&sandbox.read("a.ply"), 1.0).into_iter();
    let pairs: BTreeSet<_> =
        voxels.map(|(p, [r, g, b, _])| (paper::family(p).unwrap() % 6, [r, g, b])).collect();
    let colors: BTreeSet<_> = pairs.iter().map(|(_, color)| color).collect();
    assert_eq!((pairs.len(), colors.len()), (6, 6));
}

#[test]
fn classify_agrees_with_the_definitions() {
    let plane = reference::Plane::new(16);
    let (ball, sphere) = (plane.ball(16), plane.sphere(16, false));
    let spheres: BTreeMap<_, _> = (0..=16)
        .flat_map(|r| plane.sphere(r, false).into_keys().map(move |p| (p, r as u32)))
        .collect();
    for p in cube(18) {
        let found = paper::classify(16, p).unwrap();
        assert_eq!(found.in_ball.then_some(found.class as u8), ball.get(&p).copied(), "{p:?}");
        assert_eq!(found.on_sphere, sphere.contains_key(&p), "{p:?}");
        assert_eq!(found.sphere.filter(|_| found.in_ball), spheres.get(&p).copied(), "{p:?}");
    }
}
