//! Which voxels a mesh becomes, against brute force.

use proptest::prelude::*;
use voxlathe::formats::Fill;

use super::*;
use crate::support::{assert_same, flood, seeded};

const STEPS: [Position; 6] = [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]];

/// One to three lumpy balls, which mostly overlap.
fn lumps() -> impl Strategy<Value = Vec<Vec<Triangle>>> {
    let lump =
        ([-4.0..4.0, -4.0..4.0, -4.0..4.0], 3.0..7.0, [-3.0..3.0, -3.0..3.0, -3.0..3.0], 4..8usize);
    let lump = lump.prop_map(|(centre, radius, wave, rings): (Point, f64, Point, usize)| {
        blob(centre, rings, |direction| radius * (1.0 + 0.3 * (dot(direction, wave) + 1.0).sin()))
    });
    prop::collection::vec(lump, 1..4)
}

fn neighbours(voxel: Position, centre: Point) -> impl Iterator<Item = (Position, Point)> {
    STEPS.into_iter().map(move |step| {
        ([0, 1, 2].map(|a| voxel[a] + step[a]), [0, 1, 2].map(|a| centre[a] + f64::from(step[a])))
    })
}

/// Whether an edge passes through a square of four centres, this one among them, while the mesh
/// crosses none of the square's sides.
fn is_beside_rod(triangles: &[Triangle], centre: Point) -> bool {
    let edges = || triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    let is_pierced_alone = |[across, along]: [Position; 2]| {
        let corner = |[u, v]: [i32; 2]| {
            [0, 1, 2].map(|a| centre[a] + f64::from(u * across[a] + v * along[a]))
        };
        let [a, b, c, d] = [[0, 0], [1, 0], [1, 1], [0, 1]].map(corner);
        let sides = [[a, b], [b, c], [c, d], [d, a]];
        sides.iter().all(|&[from, to]| hits(triangles, from, to).is_empty())
            && edges().any(|[from, to]| !hits(&[[a, b, c], [a, c, d]], from, to).is_empty())
    };
    // The steps are in pairs along each axis.
    let squares = (0..6).flat_map(|a| (0..a / 2 * 2).map(move |b| [STEPS[a], STEPS[b]]));
    squares.into_iter().any(is_pierced_alone)
}

/// Each centre inside is a voxel, and any other voxel is the nearer end of a crossed line or is
/// beside a rod. Centres whose winding number is within `doubt` of a half may go either way.
#[track_caller]
fn assert_solid(found: &Colors, triangles: &[Triangle], doubt: f64) {
    let grid = grid(triangles);
    assert!(found.keys().all(|voxel| grid.contains_key(voxel)));
    let winding = |point| winding_number(triangles, point).abs();
    for (&voxel, &centre) in &grid {
        let own = winding(centre);
        let mut walls = neighbours(voxel, centre).filter(|&(_, next)| {
            let hits = hits(triangles, centre, next);
            let [first, last] =
                [f64::min, f64::max].map(|pick| hits.iter().copied().fold(f64::NAN, pick));
            first.midpoint(last) < 0.501 && winding(next) < 0.5 + doubt
        });
        if found.contains_key(&voxel) {
            let is_due = own > 0.5 - doubt || walls.next().is_some();
            assert!(is_due || is_beside_rod(triangles, centre), "{voxel:?} is extra at {own}");
        } else {
            assert!(own < 0.5 + doubt, "{voxel:?} is missing at {own}");
        }
    }
    assert_sealed(found, triangles);
}

/// No step from one empty voxel to the next crosses the mesh.
#[track_caller]
fn assert_sealed(found: &Colors, triangles: &[Triangle]) {
    for (voxel, centre) in grid(triangles).into_iter().filter(|(at, _)| !found.contains_key(at)) {
        for (next, end) in neighbours(voxel, centre).filter(|(at, _)| !found.contains_key(at)) {
            assert!(hits(triangles, centre, end).is_empty(), "a leak from {voxel:?} to {next:?}");
        }
    }
}

fn solid(triangles: &[Triangle]) -> Colors {
    voxelized(&soup(triangles), &millimetres())
}

fn enclosed(found: &Colors) -> Vec<Position> {
    flood::enclosed(&found.keys().map(|&voxel| (voxel, 1)).collect())
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 0, ..seeded(12) })]

    #[test]
    fn whole_meshes_have_the_centres_inside_them(lumps in lumps()) {
        let triangles = lumps.concat();
        assert_solid(&solid(&triangles), &triangles, 0.0);
    }

    #[test]
    fn meshes_with_holes_follow_the_winding_number(
        lumps in lumps(),
        cut in [-1.0..1.0, -1.0..1.0, -1.0..1.0],
        every in 5..40usize,
    ) {
        // One side is cut away, and single triangles are missing all over.
        let whole = lumps.concat().into_iter().enumerate();
        let kept = whole.filter(|(id, [a, ..])| id % every != 0 && dot(*a, cut) < 3.0);
        let triangles: Vec<_> = kept.map(|(_, triangle)| triangle).collect();
        // Far holes are summed as dipoles, which moves the number a little.
        assert_solid(&solid(&triangles), &triangles, 0.02);
    }

    #[test]
    fn flipped_and_doubled_triangles_change_nothing(lumps in lumps(), every in 4..9usize) {
        let whole = lumps.concat();
        let expected = solid(&whole);
        let mut damaged = whole.clone();
        damaged.iter_mut().step_by(every).for_each(|triangle| triangle.swap(0, 1));
        damaged.extend(whole.iter().step_by(every + 1));
        damaged.extend(flipped(&whole).iter().step_by(every + 2));
        assert_same(&solid(&damaged), &expected, "damaged");
        assert_same(&solid(&flipped(&whole)), &expected, "inside out");
        assert_same(&solid(&[flipped(&whole), whole].concat()), &expected, "two-sided");
    }

    #[test]
    fn a_surface_is_sealed_and_has_only_voxels_that_the_mesh_touches(lumps in lumps()) {
        let triangles = lumps.concat();
        let found = voxelized(&soup(&triangles), &millimetres().with_fill(Fill::Surface));
        let enclosed = enclosed(&found);
        assert_sealed(&found, &triangles);
        for (voxel, centre) in grid(&triangles) {
            let mut ends = neighbours(voxel, centre).map(|(_, end)| end);
            let is_touched = ends.any(|end| hits(&triangles, centre, end).iter().any(|&at| at < 0.5));
            prop_assert_eq!(found.contains_key(&voxel), is_touched);
            prop_assert!(is_touched || winding_number(&triangles, centre) < 0.5 || enclosed.contains(&voxel));
        }
    }
}

#[test]
fn a_hollow_stays_empty_and_a_mirrored_part_does_not_become_one() {
    let outer = block([0.0; 3], [10.0; 3]);
    let inner = block([3.0; 3], [7.0; 3]);
    let hollow = [outer.clone(), flipped(&inner)].concat();
    assert_eq!(solid(&hollow).len(), 1000 - 64);
    assert_eq!(solid(&flipped(&hollow)).len(), 1000 - 64);
    assert_eq!(solid(&[outer.clone(), inner].concat()).len(), 1000);
    let beside = flipped(&block([8.0, 0.5, 0.5], [14.0, 2.0, 2.0]));
    let overlapping = solid(&[outer, beside.clone()].concat());
    assert!(enclosed(&overlapping).is_empty() && overlapping.len() >= 1004);

    // This one is within the box of the ball, and sticks out of the ball itself.
    let ball = blob([0.0; 3], 12, |_| 10.0);
    let corner = block([2.2; 3], [8.2; 3]);
    let united = solid(&[ball.clone(), corner.clone()].concat());
    assert_same(&solid(&[ball, flipped(&corner)].concat()), &united, "a mirrored corner");
}

#[test]
fn solids_that_share_a_face_have_no_gap_and_no_hole() {
    let left = block([0.0; 3], [4.0; 3]);
    let mirrored: Vec<_> =
        left.iter().map(|triangle| triangle.map(|[x, y, z]| [8.0 - x, y, z])).collect();
    let both = soup(&[left, flipped(&mirrored)].concat());
    let made = both.voxelize(&millimetres(), &()).unwrap();
    assert_eq!((made.voxels.count(), made.warnings), (128, vec![]));
    assert_eq!(both.mesh().repaired().unwrap().mesh.volume().round(), 128.0);
}

#[test]
fn the_thinnest_wall_has_no_hole() {
    let shell = [blob([0.0; 3], 14, |_| 9.3), flipped(&blob([0.0; 3], 14, |_| 9.29))].concat();
    let found = solid(&shell);
    assert_solid(&found, &shell, 0.0);
    assert!(enclosed(&found).contains(&[0, 0, 9]));
}

#[test]
fn a_tall_sliver_is_the_same_in_every_slab_and_on_any_number_of_threads() {
    let tips = [[0.1, 0.2, 0.0], [9.7, 1.1, 30.2], [2.3, 8.9, 55.5], [8.1, 7.4, 70.3]];
    let faces = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]].map(|ids| ids.map(|id| tips[id]));
    assert_solid(&solid(&faces), &faces, 0.0);
    let fine = |threads| {
        voxelized(&soup(&faces), &ReadOptions::default().with_resolution(400).with_threads(threads))
    };
    assert_same(&fine(3), &fine(1), "threads");
}

#[test]
fn a_sheet_gets_its_surface_and_a_warning() {
    let sheet = [[[0.0, 0.0, 0.0], [12.0, 0.0, 5.0], [0.0, 9.0, 3.0]]];
    let made = soup(&sheet).voxelize(&millimetres(), &()).unwrap();
    assert!(made.warnings[0].contains("encloses nothing"), "{:?}", made.warnings);
    let surface = voxelized(&soup(&sheet), &millimetres().with_fill(Fill::Surface));
    assert_same(&colors_of(&made), &surface, "sheet");
    assert!(surface.len() > 12 * 9 / 2 - 9);
}

#[test]
fn the_grid_has_as_few_voxels_as_cover_the_box() {
    let mesh = soup(&block([-7.0, 100.0, 3.0], [23.0, 110.1, 9.0]));
    let size = |options: ReadOptions| mesh.voxelize(&options, &()).unwrap().voxels.bounds().size;
    assert_eq!(size(millimetres()), [30, 11, 6]);
    assert_eq!(size(ReadOptions::default().with_resolution(5)), [5, 2, 1]);
    let made = mesh.voxelize(&ReadOptions::default(), &()).unwrap();
    assert_eq!((made.voxels.bounds().size[0], made.voxel_size), (256, 30.0 / 256.0));
    assert!(made.warnings[0].contains("256 voxels"));
    let refusal = |options: ReadOptions| mesh.voxelize(&options, &()).unwrap_err().to_string();
    assert!(refusal(ReadOptions::default().with_voxel_size(1e-4)).contains("32,768"));
    assert!(refusal(ReadOptions::default().with_resolution(30_000)).contains("250 million"));
    assert!(refusal(millimetres().with_resolution(9)).contains("only one"));
}

#[test]
fn repairing_closes_a_mesh_and_turns_it_outwards() {
    let mut damaged = flipped(&block([0.0; 3], [2.0, 3.0, 4.0]));
    damaged.truncate(10);
    damaged[3].swap(0, 1);
    damaged.push(damaged[5]);
    let repaired = soup(&damaged).mesh().repaired().unwrap();
    let mesh = repaired.mesh;
    assert_eq!((repaired.holes, mesh.vertices().len(), mesh.triangles().len()), (1, 8, 12));
    assert_eq!(mesh.volume(), 24.0);
}

#[test]
fn cracks_from_rounding_are_no_holes() {
    let ball = blob([0.0; 3], 10, |_| 7.3);
    let cracked = soup(&shaken(&ball, 2e-5));
    assert_eq!(cracked.mesh().repaired().unwrap().holes, 0);
    assert_same(&voxelized(&cracked, &millimetres()), &solid(&ball), "cracked");
}

#[test]
fn loose_triangles_still_enclose_a_solid() {
    let loose = shaken(&blob([0.0; 3], 12, |_| 5.3), 0.02);
    assert_solid(&solid(&loose), &loose, 0.05);
}

#[test]
fn faces_that_meet_without_sharing_edges_still_enclose_their_volume() {
    // Each face has a vertex of its own on each of its sides.
    let corners = box_corners([0.0; 3], [4.0; 3]);
    let mut triangles = Vec::new();
    for face in BOX_FACES.map(|ids| ids.map(|id| corners[id])) {
        let centre = [0, 1, 2].map(|a| face[0][a].midpoint(face[2][a]));
        for (from, to) in (0..4).map(|side| (face[side], face[(side + 1) % 4])) {
            let on_side = [0, 1, 2].map(|a| 0.75 * from[a] + 0.25 * to[a]);
            triangles.extend([[from, on_side, centre], [on_side, to, centre]]);
        }
    }
    assert_eq!(soup(&triangles).mesh().repaired().unwrap().mesh.volume(), 64.0);
    assert_eq!(solid(&triangles).len(), 64);
}

#[test]
fn a_flat_sheet_encloses_nothing_at_any_resolution() {
    for [x, y] in [[0.0, 0.0], [0.3, 0.2]] {
        let [a, b, c, d] =
            [[0.0, 0.0], [9.0, 0.0], [9.0, 7.0], [0.0, 7.0]].map(|[u, v]| [u, v, x * u + y * v]);
        for resolution in 2..30 {
            let options = ReadOptions::default().with_resolution(resolution);
            let made = soup(&[[a, b, c], [a, c, d]]).voxelize(&options, &()).unwrap();
            assert!(made.warnings[0].contains("encloses nothing"), "{resolution}");
        }
    }
}
