//! Meshes: manifold, of the exact volume, and in the right place and colour.

use std::{cell::RefCell, collections::BTreeMap, f64::consts::PI};

use proptest::{collection::btree_map, prelude::*, test_runner::TestRunner};
use voxlathe::formats::{Export, Format, Options, Palette};

use crate::support::{
    COLORS, Sandbox, Voxels, assert_near, cuboid, export, files, flood,
    mesh::{self, Surface, Triangle},
    reference, seeded, voxel_set, whole,
};

const TORUS: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" width="50mm" height="50mm" viewBox="0 0 50 50"><circle cx="20" cy="9" r="7"/></svg>"#;

/// Checks the printable mesh, and returns the number of bridges.
fn printable(voxels: &Voxels) -> u64 {
    let (set, palette, mut file) = (voxel_set(voxels), Palette::new(COLORS), Vec::new());
    let mut options = Options::default();
    options.voxel_size = 0.5;
    let written =
        Export::new(&set, &palette, Format::Stl, &options).unwrap().write(&mut file, &()).unwrap();
    let (triangles, bridged) = (mesh::stl(&file), written.bridged.unwrap());
    let Surface { shells, .. } = mesh::manifold(&triangles);
    assert_eq!(
        mesh::volume(&triangles),
        (voxels.len() as u64 + bridged) as f64 / 8.0,
        "{voxels:?}"
    );
    if bridged == 0 && !voxels.is_empty() {
        let [parts, spaces] = [true, false].map(|filled| flood::groups(voxels, filled, 6).len());
        assert_eq!(shells as usize, parts + spaces - 1);
    }
    assert_eq!(
        mesh::threemf(&export(&set, Format::ThreeMf, &options)),
        mesh::in_corner(&triangles)
    );
    bridged
}

/// The exposed faces of each class.
fn faces(voxels: &Voxels) -> BTreeMap<u8, f64> {
    let mut faces = BTreeMap::new();
    for (&position, &class) in voxels {
        for (axis, step) in (0..3).flat_map(|axis| [(axis, -1), (axis, 1)]) {
            let mut beside = position;
            beside[axis] += step;
            if !voxels.contains_key(&beside) {
                *faces.entry(class).or_default() += 1.0;
            }
        }
    }
    faces
}

/// The coloured mesh is the exact boundary, closed, with each face in the colour of its voxel.
fn check_colored(voxels: &Voxels) {
    let mut options = Options::default();
    options.mesh = true;
    let triangles = mesh::ply(&export(&voxel_set(voxels), Format::Ply, &options));
    let (painted, mut areas, mut edges) =
        (files::painted(voxels), BTreeMap::new(), BTreeMap::new());
    for &(triangle, paint) in &triangles {
        let (normal, area) = (mesh::normal(triangle), mesh::area(&[triangle]));
        let centre = |axis: usize| triangle.iter().map(|corner| corner[axis]).sum::<f64>() / 3.0;
        let behind =
            [0, 1, 2].map(|axis| (centre(axis) - normal[axis] / (4.0 * area)).round() as i32);
        assert_eq!(painted.get(&behind), Some(&paint));
        *areas.entry(paint[3]).or_default() += area;
        let [a, b, c] = triangle.map(|corner| corner.map(|c| (2.0 * c) as i32));
        for (from, to) in [(a, b), (b, c), (c, a)] {
            *edges.entry((from.min(to), from.max(to))).or_default() +=
                if from < to { 1 } else { -1 };
        }
    }
    assert!(edges.values().all(|balance: &i32| *balance == 0), "there is a T-junction");
    assert_eq!(areas, faces(voxels));
    assert_eq!(
        mesh::volume(&Vec::from_iter(triangles.iter().map(|(t, _)| *t))),
        voxels.len() as f64
    );
}

#[test]
fn all_256_corner_configurations_are_manifold_and_bridged_only_where_needed() {
    for bits in 0..256 {
        let cells: Vec<_> = cuboid([[0; 3], [1; 3]]).collect();
        let pick = |filled| -> Voxels {
            (0..8).filter(|at| bits >> at & 1 == filled).map(|at| (cells[at], 1)).collect()
        };
        // The boundary is a disc around the middle exactly when each kind of cell hangs together.
        let sound = [0, 1].iter().all(|&filled| flood::groups(&pick(filled), true, 6).len() <= 1);
        let bridged = printable(&pick(1));
        assert!((bridged == 0) == sound && bridged <= 4, "{bits:08b} has {bridged} bridges");
        check_colored(&pick(1));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn random_volumes_are_manifold(voxels in btree_map([-3..4, -3..3, 2..8], 1u8..4, 0..240)) {
        printable(&voxels);
        check_colored(&voxels);
    }

    /// Equal layers are passed over, but a layer that has gained bridges no longer equals the next.
    #[test]
    fn repeated_layers_are_manifold(layers in proptest::collection::vec((btree_map([0..5, 0..5], 1u8..3, 0..18), 1..4), 1..5)) {
        let stack = layers.iter().flat_map(|(layer, copies)| (0..*copies).map(move |_| layer));
        let mut voxels = Voxels::new();
        for (layer, z) in stack.zip(0..) {
            voxels.extend(layer.iter().map(|(&[x, y], &class)| ([x, y, z], class)));
        }
        printable(&voxels);
        check_colored(&voxels);
    }

    #[test]
    fn random_boxes_are_manifold(boxes in proptest::collection::vec(([0..14, 0..14, 0..9], [0..9, 0..9, 0..4], 0u8..3), 1..14)) {
        let mut voxels = Voxels::new();
        for (min, size, class) in boxes {
            voxels.extend(cuboid([min, [0, 1, 2].map(|axis| min[axis] + size[axis])]).map(|p| (p, class)));
        }
        voxels.retain(|_, class| *class != 0);
        printable(&voxels);
        check_colored(&voxels);
    }
}

fn lowest(triangles: &[Triangle]) -> f64 {
    triangles.as_flattened().iter().map(|corner| corner[2]).fold(f64::INFINITY, f64::min)
}

#[test]
fn shapes_have_their_genus_as_voxels_and_smooth() {
    let sandbox = Sandbox::new();
    sandbox.write("torus.svg", TORUS);
    for (shape, shells, genus) in [
        ("ball -r 30", 1, 0),
        ("ball -r 30 --cutaway --half", 1, 0),
        ("sphere -r 30", 2, 0),
        ("sphere -r 10 --half", 1, 0),
        ("sphere -r 30 --thickness 4 --cutaway", 1, 0),
        ("sphere -r 30 --thickness 4 --layers -9..9", 1, 1),
        ("disc -r 30", 1, 0),
        ("revolve --preset cup", 1, 0),
        ("revolve --preset amphora --wall 4 --height 150", 1, 0),
        ("revolve --preset bottle --solid --height 100", 1, 0),
        ("revolve --preset cup --wall 3 --cutaway", 1, 0),
        ("revolve --preset planter --wall 3 --drain 10 --height 60", 1, 1),
        ("revolve --preset planter --wall 3 --drain 10 --height 60 --cutaway", 1, 0),
        ("revolve torus.svg --axis 0", 1, 1),
    ] {
        let report = sandbox.json(&format!("{shape} -o a.stl"));
        let blocky = mesh::stl(&sandbox.read("a.stl"));
        assert_eq!(mesh::manifold(&blocky), Surface { shells, genus }, "{shape}");
        let [total, bridged] =
            [&report["total"], &report["outputs"][0]["bridged"]].map(|n| n.as_f64().unwrap());
        assert_eq!(mesh::volume(&blocky), total + bridged, "{shape}");
        sandbox.run(&format!("{shape} --smooth -o a.stl"));
        let smooth = mesh::stl(&sandbox.read("a.stl"));
        assert_eq!(mesh::manifold(&smooth), Surface { shells, genus }, "{shape} --smooth");
        assert_near(mesh::volume(&smooth), total, 0.1);
        assert_eq!([lowest(&blocky), lowest(&smooth)], [0.0; 2]);
    }
}

#[test]
fn any_profile_has_a_manifold_smooth_mesh_or_a_reason() {
    const CASES: u32 = 300;
    let points = proptest::collection::vec((0..12, 0..12), 2..7);
    let readings = ["", "--wall 2", "--wall 3 --base 1", "--solid", "closed"];
    let cases = (points, proptest::sample::select(readings.to_vec()), any::<[bool; 3]>());
    let meshed = RefCell::new(Vec::new());
    let result = TestRunner::new(seeded(CASES)).run(&cases, |(points, reading, switches)| {
        let sandbox = Sandbox::new();
        let closing = points.first().filter(|_| reading == "closed");
        let rows = points.iter().chain(closing).map(|(r, z)| format!("{} {}\n", 3 * r, 3 * z));
        sandbox.write("a.txt", rows.collect::<String>());
        let flags = ["--spline", "--cutaway", "--drain 4"].into_iter().zip(switches);
        let flags: Vec<_> = flags.filter_map(|(flag, is_on)| is_on.then_some(flag)).collect();
        let call = format!("revolve a.txt {} {}", reading.replace("closed", ""), flags.join(" "));
        let output = sandbox.output(&format!("{call} --smooth -o a.stl"));
        if output.status.success() {
            let triangles = mesh::stl(&sandbox.read("a.stl"));
            mesh::manifold(&triangles);
            prop_assert!(mesh::volume(&triangles) > 0.0);
            meshed.borrow_mut().push(reading);
        } else {
            // The profile is at fault, so it is refused in the same words without a mesh.
            prop_assert!(output.stderr.starts_with(b"error: "));
            // Only whether a wall leaves a cavity is judged on each solid itself.
            let is_about_the_cavity = String::from_utf8_lossy(&output.stderr).contains("cavity");
            prop_assert!(is_about_the_cavity || sandbox.output(&call).stderr == output.stderr);
        }
        Ok(())
    });
    result.unwrap();
    // Random points often cross themselves, but every reading must have been put to the test.
    for reading in readings {
        let count = meshed.borrow().iter().filter(|&&other| other == reading).count();
        assert!(count >= 10, "only {count} profiles were meshed with '{reading}'");
    }
}

#[test]
fn merging_halves_the_triangles_of_a_ball() {
    let sandbox = Sandbox::new();
    let report = sandbox.json("ball -r 100 -o a.stl");
    let triangles = mesh::stl(&sandbox.read("a.stl"));
    // The area is the number of exposed faces, and the plain mesh has two triangles for each.
    assert!(triangles.len() as f64 <= mesh::area(&triangles));
    assert_eq!(report["outputs"][0]["triangles"], triangles.len());
    assert_eq!(report["outputs"][0]["bridged"], 0);
}

#[test]
fn the_smooth_vase_is_small_and_has_the_volume_of_its_voxels() {
    let sandbox = Sandbox::new();
    for (wall, size) in
        [("--wall 3", 1.0f64), ("--wall 3", 0.25), ("--wall 3", 0.1), ("--solid", 1.0), ("", 1.0)]
    {
        let report = sandbox
            .json(&format!("revolve --preset vase {wall} --voxel-size {size} --smooth -o a.stl"));
        let triangles = mesh::stl(&sandbox.read("a.stl"));
        assert!(triangles.len() < 200_000);
        assert_near(
            mesh::volume(&triangles),
            report["total"].as_f64().unwrap() * size.powi(3),
            0.02,
        );
    }
    sandbox.run("ball -r 50 --smooth -o a.stl");
    assert_near(
        mesh::volume(&mesh::stl(&sandbox.read("a.stl"))),
        4.0 / 3.0 * PI * 50.4f64.powi(3),
        0.005,
    );
}

#[test]
fn a_smooth_surface_is_within_one_voxel_of_the_voxel_surface() {
    let sandbox = Sandbox::new();
    for shape in [
        "sphere -r 20 --thickness 5 --cutaway",
        "revolve --preset vase --wall 4 --height 70 --drain 6",
    ] {
        sandbox.run(&format!("{shape} --smooth --mesh -o a.ply -o a.xyz"));
        let voxels = files::xyz(&sandbox.text("a.xyz"), 1.0);
        for corner in
            mesh::ply(&sandbox.read("a.ply")).into_iter().flat_map(|(triangle, _)| triangle)
        {
            // A point is near the surface when it is near both a voxel and an empty cell.
            let cells = reference::cube(1)
                .map(|step| [0, 1, 2].map(|a| corner[a].round() as i32 + step[a]));
            let gap =
                |cell: &[i32; 3], a: usize| ((f64::from(cell[a]) - corner[a]).abs() - 0.5).max(0.0);
            let near =
                cells.filter(|cell| (0..3).map(|a| gap(cell, a).powi(2)).sum::<f64>() <= 1.0);
            let kinds: Vec<_> = near.map(|cell| voxels.contains_key(&cell)).collect();
            assert!(kinds.contains(&true) && kinds.contains(&false), "{shape}: {corner:?}");
        }
    }
}

#[test]
fn glb_is_upright_in_metres_with_linear_colours() {
    let sandbox = Sandbox::new();
    sandbox.run("ball -r 9 --half --voxel-size 2 -o a.glb -o a.ply --mesh --ascii");
    let (glb, ply) = (mesh::glb(&sandbox.read("a.glb")), mesh::ply(&sandbox.read("a.ply")));
    assert_eq!(glb.len(), ply.len());
    for ((turned, linear), (triangle, paint)) in glb.into_iter().zip(ply) {
        for ([x, y, z], found) in triangle.into_iter().zip(turned) {
            (0..3).for_each(|axis| assert_near(found[axis], [x, z, -y][axis] / 1000.0, 1e-6));
        }
        // sRGB 200 is 57.76% of full light.
        assert!(paint[0] != 200 || (linear[0] - 0.5776).abs() < 1e-4);
    }
    check_colored(&whole(&voxlathe::Shape::sphere(9).unwrap()));
}
