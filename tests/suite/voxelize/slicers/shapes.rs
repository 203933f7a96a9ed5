//! What is printed: parts, negative volumes, modifiers and supports.

use proptest::prelude::*;

use super::*;
use crate::support::{mesh, seeded};

#[test]
fn the_stored_projects_have_the_shapes_that_they_print() {
    for (name, count, last) in [
        ("negative.3mf", 13_500, [29, 29, 14]),
        ("orca-negative.3mf", 3392, [19; 3]),
        ("blocker.3mf", 8000, [19; 3]),
    ] {
        let voxels = Opened::sound(&case(name)).voxels();
        assert_eq!((voxels.len(), crate::support::corners(voxels.keys())[1]), (count, last));
    }
    assert_eq!(Opened::warning(&case("unprintable.3mf"), "not printable").voxels().len(), 8000);
}

#[test]
fn a_negative_volume_cuts_only_the_earlier_parts_of_its_own_object() {
    let plug = block([4.0, 4.0, 3.0], [6.0, 6.0, 5.0]);
    let [part, negative] = cup();
    let volumes = [part, negative, ("ModelPart", 0, plug)];
    let resources = [
        object(r#"id="1""#, &all_triangles(&volumes)),
        object(r#"id="2""#, &block([3.0, 3.0, 7.0], [4.0, 4.0, 8.0])),
        // PrusaSlicer writes each further copy as an object of its own.
        r#"<object id="3"><components><component objectid="1"/></components></object>"#.into(),
    ];
    let mirrored = r#"<item objectid="3" transform="-1 0 0 0 1 0 0 0 2 -5 0 0"/>"#;
    let build = format!(r#"{ITEM}<item objectid="2"/>{mirrored}"#);
    let file = package(&resources.concat(), &build, &[(PRUSA_PARTS, &prusa_parts(&volumes))]);
    Opened::sound(&file).assert_volume(3.0 * (1000.0 - 288.0 + 8.0) + 1.0);
}

#[test]
fn modifiers_and_hints_for_supports_are_no_part() {
    for kind in ["ParameterModifier", "SupportBlocker", "SupportEnforcer"] {
        Opened::sound(&prusa(&[(kind, 0, bore()), ("ModelPart", 0, cube())])).assert_volume(1000.0);
    }
    let recolored = prusa(&[("ModelPart", 0, cube()), ("ParameterModifier", 2, bore())]);
    Opened::warning(&recolored, "a modifier changes the filament").assert_volume(1000.0);
}

#[test]
fn the_parts_of_an_orca_project_may_share_a_mesh_and_come_in_any_order() {
    let component = |id: u32, scale: f64, [x, y, z]: Point| {
        let transform = format!("{scale} 0 0 0 {scale} 0 0 0 {scale} {x} {y} {z}");
        format!(r#"<component objectid="{id}" transform="{transform}"/>"#)
    };
    let components = [
        component(2, 0.5, [7.0, 7.0, 7.0]),
        component(1, 1.0, [0.0; 3]),
        component(1, 0.2, [0.0; 3]),
        component(2, 3.0, [0.0; 3]),
        component(1, 1.0, [20.0, 0.0, 0.0]),
    ];
    let resources = [
        object(r#"id="1""#, &cube()),
        object(r#"id="2" type="other""#, &cube()),
        format!(r#"<object id="3"><components>{}</components></object>"#, components.concat()),
    ];
    let parts = r#"<config><object id="3"><part id="2" subtype="negative_part"/>
        <part id="1" subtype="normal_part"/><part id="1" subtype="negative_part"/>
        <part id="2" subtype="modifier_part"/>
        <part id="1" subtype="normal_part"><metadata key="extruder" value="4"/></part>
        <metadata key="extruder" value="2"/></object>
        <plate><metadata key="extruder" value="3"/></plate></config>"#;
    let others = [(ORCA_PARTS, parts), ORCA_COLORS];
    let opened = Opened::sound(&package(&resources.concat(), r#"<item objectid="3"/>"#, &others));
    opened.assert_volume(2000.0 - 27.0 - 8.0);
    let color = |[x, ..]: &Position| if *x < 15 { RED } else { BLUE };
    let voxels = opened.voxels();
    assert!(voxels.iter().all(|(at, &found)| found == color(at)));
}

#[test]
fn negative_volumes_that_overlap_cut_once() {
    let [a, b] = [2.0, 4.0].map(|x| block([x, 2.0, 5.0], [x + 4.0, 8.0, 11.0]));
    let part = ("ModelPart", 0, cube());
    let negative = |triangles: &[Triangle]| ("NegativeVolume", 0, triangles.to_vec());
    Opened::sound(&prusa(&[part.clone(), negative(&a), negative(&b)])).assert_volume(820.0);
    Opened::sound(&prusa(&[part.clone(), negative(&[a, b].concat())])).assert_volume(820.0);
    Opened::sound(&prusa(&[part, negative(&flipped(&bore()))])).assert_volume(712.0);
}

#[test]
fn a_part_that_overlaps_itself_is_cut_as_one_solid_and_keeps_its_paint() {
    let part = [cube(), block([0.0; 3], [6.0, 6.0, 10.0]), block([5.0; 3], [15.0, 10.0, 10.0])];
    let volumes = [("ModelPart", 0, part.concat()), ("NegativeVolume", 0, bore())];
    // The far end of the third box.
    let end = |id: usize| if id / 2 == 13 { r#"paint_color="8""#.into() } else { String::new() };
    let resources = painted_object(r#"id="1""#, &all_triangles(&volumes), end);
    let others = [(PRUSA_PARTS, &*prusa_parts(&volumes)), PRUSA_COLORS];
    let opened = Opened::sound(&package(&resources, ITEM, &others));
    opened.assert_volume(712.0 + 125.0);
    assert_eq!([[14, 7, 7], [0, 7, 7]].map(|at| opened.voxels()[&at]), [RED, WHITE]);
}

#[test]
fn a_negative_volume_that_is_flush_but_for_rounding_leaves_no_skin() {
    let negative = ("NegativeVolume", 0, block([2.0; 3], [8.0, 8.0, 9.999_999]));
    let voxels = Opened::sound(&prusa(&[("ModelPart", 0, cube()), negative])).voxels();
    assert_eq!(voxels.len(), 712);
}

#[test]
fn a_part_that_cannot_be_cut_stays_whole() {
    let torn = ("NegativeVolume", 0, bore()[1..].to_vec());
    Opened::warning(&prusa(&[("ModelPart", 0, cube()), torn]), "kept whole").assert_volume(1000.0);
    let open = prusa(&[("ModelPart", 0, cube()[1..].to_vec()), ("NegativeVolume", 0, bore())]);
    assert_eq!(Opened::warning(&open, "kept whole").mesh().triangles().len(), 11);

    let all = ("NegativeVolume", 0, block([-1.0; 3], [11.0; 3]));
    let refusal = Opened::choosing(&prusa(&[("ModelPart", 0, cube()), all]), &[]).err().unwrap();
    assert!(refusal.to_string().contains("leave nothing"));
}

#[test]
fn what_is_not_printed_is_left_out_unless_it_is_all_that_is_chosen() {
    for (kind, printable) in
        [("model", "false"), ("support", "1"), ("solidsupport", "1"), ("other", "1")]
    {
        let spare = object(&format!(r#"id="2" name="spare" type="{kind}""#), &bore());
        let item = format!(r#"<item objectid="2" printable="{printable}"/>"#);
        let resources = object(r#"id="1""#, &cube()) + &spare;
        let file = package(&resources, &format!("{ITEM}{item}"), &[]);
        Opened::warning(&file, "'spare'").assert_volume(1000.0);
        Opened::choosing(&file, &["spare"]).unwrap().assert_volume(360.0);
        Opened::sound(&package(&resources, &item, &[])).assert_volume(360.0);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// A plane through the centre of a ball halves it, at any slant.
    #[test]
    fn a_painted_ball_that_is_halved_stays_closed(
        turn in 0.0..TAU,
        codes in prop::collection::vec(prop::sample::select(vec!["", "8", "841", "8486", "48481883"]), 7),
    ) {
        let (sin, cos) = turn.sin_cos();
        let turned = |[x, y, z]: Point| [x * cos - z * sin, y, x * sin + z * cos];
        let half = block([-20.0, -20.0, 0.0], [20.0; 3]).into_iter().map(|it| it.map(turned));
        let ball = blob([0.0; 3], 8, |_| 10.0);
        let volumes = [("ModelPart", 0, ball.clone()), ("NegativeVolume", 0, half.collect())];
        let paint = |id: usize| format!(r#"paint_color="{}""#, codes[id % codes.len()]);
        let resources = painted_object(r#"id="1""#, &all_triangles(&volumes), paint);
        let others = [(PRUSA_PARTS, &*prusa_parts(&volumes)), PRUSA_COLORS];
        Opened::sound(&package(&resources, ITEM, &others)).assert_volume(mesh::volume(&ball) / 2.0);
    }
}
