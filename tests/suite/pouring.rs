//! Makes each mould in voxels, as a potter would: pours the plaster, takes off the forms, casts
//! the pot, and takes off the plaster.

use std::f64::consts::PI;

use proptest::prelude::*;
use voxlathe::{
    Selection, Shape,
    formats::Mesh,
    mould::{Mould, Moulding, Pose, Pour, PourReport},
    pottery::{Decoration, Pot, Pottery, Profile},
};

use crate::support::{Position, assert_near, cuboid, grid::Grid, mesh, seeded};

const UP: Position = [0, 0, 1];

/// What is cast apart from a pot, as the start of the names of its parts.
const APART: [&str; 3] = ["handle-", "lid-", "saucer-"];

/// A mould, and what it was made for.
struct Workshop<'a> {
    mould: Mould,
    moulding: &'a Moulding,
    voxel_size: f64,
    space: Grid,
}

fn joined(all: Grid, more: &Grid) -> Grid {
    all.combined(more, |a, b| a | b)
}

impl<'a> Workshop<'a> {
    fn new(mould: Mould, moulding: &'a Moulding, voxel_size: f64) -> Self {
        let forms = mould.forms().iter().map(|form| form.mesh(Pose::Assembled).unwrap());
        Self { space: Grid::around(&forms.collect::<Vec<_>>()), mould, moulding, voxel_size }
    }

    fn mesh(&self, name: &str) -> Mesh {
        self.mould.part(name).unwrap().mesh(Pose::Assembled).unwrap()
    }

    fn voxels(&self, name: &str) -> Grid {
        self.space.sample(&self.mesh(name), 0.0)
    }

    fn millilitres(&self, voxels: f64) -> f64 {
        voxels * self.voxel_size.powi(3) / 1000.0
    }

    /// A form, put together from what is printed.
    fn assemble(&self, form: &str) -> Grid {
        let names = self.mould.forms().iter().map(|part| part.name());
        let is_cut_from_it = |name: &str| {
            name.rsplit_once('-').is_some_and(|(whole, end)| whole == form && end.len() == 1)
        };
        let prints = names.filter(|name| *name == form || is_cut_from_it(name));
        prints.fold(self.space.clone(), |all, name| {
            let part = self.voxels(name);
            assert_eq!(
                all.combined(&part, |a, b| a & b).count(),
                0,
                "{name} overlaps another part"
            );
            joined(all, &part)
        })
    }

    /// Fills the forms from their opening, and takes them off the piece.
    fn pour_plaster(&self, pour: &Pour) {
        let [core, wall] = [pour.core, pour.wall].map(|name| self.assemble(name));
        let name = pour.plaster;
        assert_eq!(core.combined(&wall, |a, b| a & b).count(), 0, "{name}: its forms overlap");
        let part = self.space.sample(&self.mesh(name), -pour.turn);
        let brim = part.reach(pour.up);
        let level = |position: &Position| (0..3).map(|at| position[at] * pour.up[at]).sum::<i32>();
        let open_face: Vec<_> = part.positions().filter(|at| level(at) == brim).collect();
        let poured =
            joined(core.clone(), &wall).pour(open_face[open_face.len() / 2], pour.up, brim);
        let poured = poured.unwrap_or_else(|| panic!("{name} leaks"));

        // Separate meshes of one face differ by rounding, which moves a stray voxel.
        let strays = poured.combined(&part, |a, b| a ^ b);
        let places: Vec<_> = strays.positions().map(|at| (at, part.has(at))).take(30).collect();
        assert!(strays.count() <= 1 + part.count() / 5000, "{name} differs at {places:?}");

        let set = poured.combined(&part, |a, b| a & b);
        assert_eq!(wall.collisions(pour.up, &joined(set.clone(), &core)), 0, "{}", pour.wall);
        assert_eq!(core.collisions(pour.up.map(|c| -c), &set), 0, "{}", pour.core);
    }

    /// Fills one mould from its well, and takes the pieces off in the order and along the pulls of
    /// the report. `prefix` starts the names of its parts. Gives the cast.
    fn cast(&self, prefix: &str) -> Grid {
        let is_own = |pour: &&PourReport| pour.name.starts_with(&format!("{prefix}plaster"));
        let pours: Vec<_> = self.mould.report().pours.iter().filter(is_own).collect();
        let meshes: Vec<_> = pours.iter().map(|pour| self.mesh(pour.name)).collect();
        let fill = |degrees: f64| {
            let pieces: Vec<_> = meshes.iter().map(|it| self.space.sample(it, degrees)).collect();
            let plaster = pieces.iter().fold(self.space.clone(), joined);
            let brim = plaster.reach(UP);
            let cast = plaster.pour([0, 0, brim], UP, brim).expect("the mould leaks");
            (pieces, plaster, cast)
        };
        for (at, pour) in pours.iter().enumerate() {
            let [x, y, z] = pour.pull;
            assert_near(x.hypot(y).hypot(z), 1.0, 1e-9);
            // Cells slide along the axes, so the whole mould is turned.
            let (degrees, pull) = match z {
                0.0 => (90.0 - y.atan2(x).to_degrees(), [0, 1, 0]),
                _ => (0.0, [0, 0, z as i32]),
            };
            let (pieces, _, cast) = fill(degrees);
            let rest = pieces[at + 1..].iter().fold(cast, joined);
            assert_eq!(pieces[at].collisions(pull, &rest), 0, "{} locks", pour.name);
        }
        let (_, plaster, cast) = fill(0.0);
        self.check_thickness(&plaster, &format!("{prefix}cast"));
        let part = self.voxels(&format!("{prefix}cast"));
        let strays = cast.combined(&part, |a, b| a ^ b).count();
        assert!(strays <= 2 + part.count() / 100, "{prefix}cast: {strays} voxels differ");
        cast
    }

    /// From the cavity, a step of the plaster's thickness in any direction never reaches the air beside or below.
    fn check_thickness(&self, plaster: &Grid, cast: &str) {
        // The slots under side pieces are open to the air, and are keys.
        let has_slots = self.mould.report().pieces > self.mould.report().side_pieces.max(1);
        let air = plaster.air_around(plaster.reach(UP));
        // The nearest sample is up to √3 / 2 voxels away.
        let share = if has_slots { 0.2 } else { 1.0 };
        let step = share * self.moulding.plaster / self.voxel_size - 0.87;
        let surface = self.mesh(cast);
        for vertex in surface.vertices().iter().step_by(surface.vertices().len() / 300 + 1) {
            for direction in directions() {
                let point = [0, 1, 2].map(|axis| f64::from(vertex[axis]) + step * direction[axis]);
                assert!(!air.has(Grid::cell_at(point)), "the plaster is thin at {vertex:?}");
            }
        }
    }

    fn check_meshes(&self) {
        let report = self.mould.report();
        let volume = |name: &str| {
            let part = self.mould.part(name).unwrap().mesh(Pose::Printed).unwrap();
            let corner = |vertex: u32| part.vertices()[vertex as usize].map(f64::from);
            let triangles: Vec<_> =
                part.triangles().iter().map(|triangle| triangle.map(corner)).collect();
            assert_eq!(mesh::manifold(&triangles).shells, 1, "{name}");
            self.millilitres(mesh::volume(&triangles))
        };
        report.pours.iter().for_each(|pour| assert_near(pour.plaster_ml, volume(pour.name), 0.01));
        assert_near(report.plaster_ml, report.pours.iter().map(|it| it.plaster_ml).sum(), 0.01);
        assert_near(report.slip_ml, volume("cast"), 0.02);
        report.parts.iter().for_each(|part| assert_near(part.volume_ml, volume(part.name), 0.03));
    }

    /// Makes all of its plaster and all of its casts. Gives the main one.
    fn work(&self) -> Grid {
        self.check_meshes();
        self.mould.pours().iter().for_each(|pour| self.pour_plaster(pour));
        let has = |prefix: &&str| self.mould.part(&format!("{prefix}cast")).is_ok();
        APART.into_iter().filter(has).for_each(|prefix| drop(self.cast(prefix)));
        self.cast("")
    }

    /// Under the height `rim`, a cast holds a shape within a voxel, and is no more than its easing beyond it.
    fn compare(&self, cast: &Grid, shape: &Grid, rim: i32) {
        let is_near = |[x, y, z]: Position, other: &Grid, reach: i32| {
            let around = [[x - reach, y - reach, z - reach], [x + reach, y + reach, z + reach]];
            cuboid(around).any(|position| other.has(position))
        };
        let eased = (self.mould.report().eased_mm / self.voxel_size).ceil() as i32;
        for position in cast.combined(shape, |a, b| a ^ b).positions().filter(|at| at[2] < rim) {
            let is_close = is_near(position, cast, 1) && is_near(position, shape, 1 + eased);
            assert!(is_close, "the cast is off at {position:?}");
        }
    }
}

/// Spread evenly over the sphere, along a golden spiral.
fn directions() -> impl Iterator<Item = [f64; 3]> {
    (0..200).map(|at| {
        let z = 1.0 - (f64::from(at) + 0.5) / 100.0;
        let (sin, cos) = (f64::from(at) * PI * (3.0 - 5f64.sqrt())).sin_cos();
        [cos * (1.0 - z * z).sqrt(), sin * (1.0 - z * z).sqrt(), z]
    })
}

/// The pieces of a mould that works, or why there is none.
fn make(
    profile: &Profile,
    pottery: &Pottery,
    moulding: &Moulding,
    voxel_size: f64,
) -> Result<u32, String> {
    let mould =
        Mould::new(profile, pottery, moulding, voxel_size).map_err(|error| error.to_string())?;
    let workshop = Workshop::new(mould, moulding, voxel_size);
    let cast = workshop.work();

    let mut solid = pottery.clone().with_solid(true);
    solid.decoration.handles = Some(0);
    let pot =
        Pot::new(profile, &solid, voxel_size).unwrap().shape().smooth_mesh(&Selection::default());
    let pot = workshop.space.sample(&pot.unwrap(), 0.0);
    // A rolled lip is carried straight up.
    workshop.compare(&cast, &pot, pot.reach(UP) - 1);
    Ok(workshop.mould.report().pieces)
}

/// The pieces of a mould that works for a mesh in millimetres, and its cast in millilitres.
fn make_of_mesh(shape: &Mesh, moulding: &Moulding) -> (u32, f64) {
    let workshop = Workshop::new(Mould::of_mesh(shape, moulding, 1.0).unwrap(), moulding, 1.0);
    let cast = workshop.work();
    (workshop.mould.report().pieces, workshop.millilitres(cast.count().into()))
}

#[test]
#[should_panic = "the plaster is thin"]
fn the_simulation_notices_a_leak_a_lock_and_thin_plaster() {
    let jar = Profile::from_points(&[[10.0, 0.0], [20.0, 15.0], [12.0, 30.0]]).unwrap();
    let thin = Moulding::default().with_plaster(8.0);
    let mould = Mould::new(&jar, &Pottery::default(), &thin, 1.0).unwrap();
    let claimed = thin.with_plaster(11.0);
    let workshop = Workshop::new(mould, &claimed, 1.0);
    assert!(workshop.voxels("core").pour([0, 25, 5], [0, 1, 0], 25).is_none());
    assert!(workshop.voxels("plaster-1").collisions([0, 0, -1], &workshop.voxels("cast")) > 0);
    workshop.cast("");
}

#[test]
fn every_preset_is_poured_and_cast() {
    for name in Profile::presets() {
        let is_open = matches!(name, "bowl" | "planter" | "plate");
        let pottery = Pottery::default().with_shrinkage(12.0);
        let moulding = Moulding::default().with_form_wall(3.2);
        let voxel_size = if name == "cup" { 1.4 } else { 2.9 };
        let pieces = make(&Profile::preset(name).unwrap(), &pottery, &moulding, voxel_size);
        assert_eq!(pieces, Ok(if is_open { 1 } else { 2 }), "{name}");
    }
}

#[test]
fn a_recessed_foot_is_cast_in_one_piece_or_three() {
    let moulding = Moulding::default().with_plaster(12.0);
    let ring = [[0.0, 4.0], [12.0, 4.0], [14.0, 0.0], [18.0, 0.0]];
    // The recess of a pedestal is higher than any seam that a bottom could be pulled off.
    let pedestal = [[0.0, 18.0], [4.0, 18.0], [19.0, 0.0], [23.0, 0.0], [8.0, 22.0]];
    for (foot, rim, pieces) in [(&ring[..], 34.0, 1), (&ring, 20.0, 3), (&pedestal, 34.0, 3)] {
        let profile = Profile::from_points(&[foot, &[[30.0, 35.0], [rim, 50.0]]].concat()).unwrap();
        assert_eq!(make(&profile, &Pottery::default(), &moulding, 0.9), Ok(pieces));
    }
}

#[test]
fn decorated_pots_are_cast_in_as_many_pieces_as_they_need() {
    let moulding = Moulding::default().with_plaster(12.0);
    let plain = Decoration::default;
    for (preset, decoration, pieces) in [
        ("bowl", plain().with_flutes(12), 1..=1),
        ("cup", plain().with_sides(6), 2..=2),
        ("cup", plain().with_sides(5), 2..=2),
        ("planter", plain().with_ripples(6).with_ripple_depth(2.0), 2..=2),
        ("cup", plain().with_flutes(12), 3..=6),
        ("cup", plain().with_sides(4).with_twist(90.0), 3..=6),
    ] {
        let pottery = Pottery::default().with_height(45.0).with_decoration(decoration);
        let made = make(&Profile::preset(preset).unwrap(), &pottery, &moulding, 1.1).unwrap();
        assert!(pieces.contains(&made), "{made} pieces for {pottery:?}");
    }
}

fn footed_jar() -> Profile {
    let points = [[0.0, 3.0], [10.0, 3.0], [12.0, 0.0], [16.0, 0.0], [26.0, 25.0], [17.0, 45.0]];
    Profile::from_points(&points).unwrap()
}

#[test]
fn any_number_of_side_pieces_stands_on_a_bottom() {
    for sides in 3..=6 {
        let moulding = Moulding::default().with_plaster(12.0).with_side_pieces(sides);
        assert_eq!(make(&footed_jar(), &Pottery::default(), &moulding, 1.1), Ok(sides + 1));
    }
}

#[test]
fn a_lid_and_a_saucer_are_cast_in_moulds_of_their_own() {
    let pottery = Pottery::default().with_wall(3.0).with_lid(true).with_saucer(true);
    let moulding = Moulding::default().with_plaster(10.0);
    let mould = Mould::new(&footed_jar(), &pottery, &moulding, 1.1).unwrap();
    let apart: Vec<_> = mould.report().apart.iter().map(|cast| cast.name).collect();
    assert_eq!(apart, ["lid", "saucer"], "{:?}", mould.warnings());
    Workshop::new(mould, &moulding, 1.1).work();
}

#[test]
fn an_eased_pot_comes_out_of_too_few_pieces() {
    let swirl = Decoration::default().with_flutes(10).with_flute_depth(3.0).with_twist(60.0);
    let pottery = Pottery::default().with_decoration(swirl);
    let tight = Moulding::default().with_plaster(10.0);
    for (pieces, ease) in [(3, 3.0), (1, 12.0)] {
        let moulding = tight.clone().with_pieces(pieces);
        assert!(make(&footed_jar(), &pottery, &moulding, 1.1).unwrap_err().contains("`ease`"));
        assert_eq!(make(&footed_jar(), &pottery, &moulding.with_ease(ease), 1.1), Ok(pieces));
    }
}

#[test]
fn forms_that_are_cut_to_fit_a_bed_hold_plaster() {
    let beaker = Profile::from_points(&[[15.0, 0.0], [25.0, 60.0]]).unwrap();
    let small = Moulding::default().with_plaster(12.0).with_bed([85.0, 80.0, 70.0]);
    for (profile, moulding, pieces) in [
        (footed_jar(), small.clone(), 3),
        (footed_jar(), small.clone().with_side_pieces(4), 5),
        (beaker, small, 1),
    ] {
        let mould = Mould::new(&profile, &Pottery::default(), &moulding, 1.0).unwrap();
        assert!(mould.forms().iter().any(|form| form.name() == "core-b"));
        for [x, y, z] in mould.forms().iter().map(|form| form.size_mm()) {
            assert!(x.max(y) <= 85.0 && x.min(y) <= 80.0 && z <= 70.0, "{x} × {y} × {z}");
        }
        assert_eq!(make(&profile, &Pottery::default(), &moulding, 1.1), Ok(pieces));
    }
}

#[test]
fn a_mesh_is_cast_by_its_outside() {
    let moulding = Moulding::default().with_plaster(10.0).with_well(5.0);
    let smooth = |shape: Shape| shape.smooth_mesh(&Selection::default()).unwrap();
    let cone_ml = |a: f64, b: f64, height: f64| PI * height * (a * a + a * b + b * b) / 3000.0;

    let hollow = Pottery::default().with_wall(2.0);
    let beaker = Profile::from_points(&[[15.0, 0.0], [25.0, 40.0]]).unwrap();
    let with_well = cone_ml(15.0, 25.0, 40.0) + cone_ml(35.0, 35.35, 5.0);
    for pottery in [hollow.clone(), hollow.clone().with_drain(5.0)] {
        let (pieces, millilitres) =
            make_of_mesh(&smooth(Pot::new(&beaker, &pottery, 1.0).unwrap().shape()), &moulding);
        assert_eq!(pieces, 1);
        assert_near(millilitres, with_well, 0.03);
    }
    let jar = smooth(Pot::new(&footed_jar(), &hollow, 1.0).unwrap().shape());
    assert_eq!(make_of_mesh(&jar, &moulding).0, 3);

    // A mug's seam must pass through its handle.
    let mug = hollow.with_height(45.0).with_decoration(Decoration::default().with_handles(1));
    let mug = smooth(Pot::new(&Profile::preset("cup").unwrap(), &mug, 1.0).unwrap().shape());
    let (sin, cos) = 37f32.to_radians().sin_cos();
    let turned =
        mug.vertices().iter().map(|&[x, y, z]| [x * cos - y * sin + 50.0, x * sin + y * cos, z]);
    let mug = Mesh::new(turned.collect(), mug.triangles().to_vec()).unwrap();
    assert_eq!(make_of_mesh(&mug, &moulding).0, 2);

    // A shape with no mouth gets a neck on its top.
    let egg = Profile::from_points(&[[0.0, 0.0], [10.0, 0.0], [20.0, 20.0], [0.0, 45.0]]).unwrap();
    let egg = Pot::new(&egg, &Pottery::default().with_solid(true), 1.0).unwrap();
    assert_eq!(make_of_mesh(&smooth(egg.shape()), &moulding).0, 2);
}

proptest! {
    #![proptest_config(seeded(16))]

    #[test]
    fn a_random_pot_is_cast_or_refused_with_a_reason(
        foot in 8.0..22.0,
        recess in prop::option::weighted(0.4, 1.0..6.0),
        steps in prop::collection::vec((9.0..30.0, 7.0..20.0), 1..5),
        spline: bool,
        pieces in prop::option::of(1..=3u32),
        plaster in 6.0..16.0,
    ) {
        let mut points = match recess {
            Some(depth) => vec![[0.0, depth], [foot - 5.0, depth], [foot - 3.0, 0.0], [foot, 0.0]],
            None => vec![[0.0, 0.0], [foot, 0.0]],
        };
        for (radius, rise) in steps {
            points.push([radius, points[points.len() - 1][1] + rise + recess.unwrap_or(0.0)]);
        }
        let mut moulding = Moulding::default().with_plaster(plaster).with_well(6.0);
        moulding.pieces = pieces;
        let pottery = Pottery::default().with_spline(spline);
        let made = make(&Profile::from_points(&points).unwrap(), &pottery, &moulding, 1.3);
        let has_belly = points.windows(2).any(|pair| pair[1][0] < pair[0][0] - 0.1);
        let locks = match pieces {
            Some(1) => has_belly,
            Some(2) => recess.is_some(),
            _ => false,
        };
        match made {
            Ok(made) => prop_assert!(!locks && pieces.is_none_or(|asked| asked == made)),
            Err(reason) => prop_assert!(locks && reason.contains("undercut"), "{reason}"),
        }
    }
}
