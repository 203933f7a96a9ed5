//! Paint, filaments, textures and mixtures.

use super::*;
use crate::support::{Sandbox, mesh};

#[test]
fn the_stored_projects_have_their_colours() {
    let painted = Opened::sound(&case("painted.3mf")).voxels();
    assert_eq!([painted[&[9, 9, 19]], painted[&[9, 9, 0]]], [[0xC0, 0x30, 0x20], WHITE]);
    // Half of the light is 188 in sRGB.
    assert!(Opened::sound(&case("composite.3mf")).voxels().values().all(|&it| it == [188; 3]));
}

#[test]
fn a_mixture_fills_in_missing_shares_and_ignores_extra_ones() {
    for (values, expected) in [("", [188, 0, 188]), ("0.2", RED), ("0 0.1 0.9", BLUE)] {
        let resources = format!(
            r##"<basematerials id="2"><base displaycolor="#FF0000"/><base displaycolor="#0000FF"/></basematerials>
            <compositematerials id="3" matid="2" matindices="0 1"><composite values="{values}"/></compositematerials>{}"##,
            object(r#"id="1" pid="3" pindex="0""#, &cube())
        );
        assert_eq!(Opened::sound(&package(&resources, ITEM, &[])).voxels()[&[0; 3]], expected);
    }
}

#[test]
fn a_texture_and_vertex_colours_stay_in_place_through_a_cut() {
    let volumes = [("ModelPart", 0, cube()), ("NegativeVolume", 0, block([4.0; 3], [11.0; 3]))];
    let triangles = all_triangles(&volumes);
    let groups = r##"<texture2d id="2" path="/t.png" tilestyleu="clamp"/>
        <texture2dgroup id="3" texid="2"><tex2coord u="0" v="0"/><tex2coord u="1" v="0"/></texture2dgroup>
        <colorgroup id="4"><color color="#FF0000"/><color color="#0000FF"/></colorgroup>"##;
    for group in [3, 4] {
        let by_x = |id: usize| {
            let [a, b, c] = triangles[id].map(|[x, ..]| u8::from(x > 5.0));
            format!(r#"pid="{group}" p1="{a}" p2="{b}" p3="{c}""#)
        };
        let voxels = |triangles: &[Triangle], others: &[(&str, &str)]| {
            let resources = groups.to_owned() + &painted_object(r#"id="1""#, triangles, by_x);
            Opened::sound(&package(&resources, ITEM, others)).voxels()
        };
        let whole = voxels(&cube(), &[]);
        let cut = voxels(&triangles, &[(PRUSA_PARTS, &prusa_parts(&volumes)), PRUSA_COLORS]);
        assert_eq!(cut.len(), 1000 - 216);
        // A row of the top that the cut has divided, and that lies clear of the new faces.
        for at in (1..9).map(|x| [x, 2, 9]) {
            let is_alike =
                (0..3).all(|channel| cut[&at][channel].abs_diff(whole[&at][channel]) < 4);
            assert!(is_alike, "{group} {at:?}: {:?} for {:?}", cut[&at], whole[&at]);
        }
        assert!(cut[&[1, 2, 9]][0] > 200 && cut[&[8, 2, 9]][2] > 200);
    }
}

#[test]
fn paint_follows_the_pieces_that_the_slicer_divided_a_triangle_into() {
    // Red is 8, green 0C and blue 1C. The last digit tells how the triangle is divided.
    let rows: [(&str, [Rgb; 4]); 6] = [
        ("1C", [BLUE; 4]),
        // In four: the corners in their order, and the middle.
        ("80C1C03", [RED, GREEN, BLUE, WHITE]),
        // The side across from the first corner is halved, or that across from the third.
        ("80C1", [RED, RED, GREEN, RED]),
        ("80C9", [RED, GREEN, GREEN, GREEN]),
        // The two sides at the second corner are halved.
        ("80C1C6", [BLUE, RED, GREEN, GREEN]),
        // In four, with the piece at the first corner divided again.
        ("888830003", [RED, WHITE, WHITE, WHITE]),
    ];
    let places = [[10, 2], [28, 4], [29, 20], [22, 9]];
    for (code, expected) in rows {
        for (attribute, colors) in
            [("slic3rpe:mmu_segmentation", PRUSA_COLORS), ("paint_color", ORCA_COLORS)]
        {
            let paint = format!(r#"{attribute}="{code}""#);
            let opened = Opened::sound(&painted_cube(&paint, &[colors]));
            opened.assert_volume(32.0 * 32.0 * 32.0);
            let voxels = opened.voxels();
            assert_eq!(places.map(|[x, y]| voxels[&[x, y, 31]]), expected, "{code}");
        }
    }
}

#[test]
fn each_slicer_has_its_own_code_for_the_twentieth_filament() {
    let colors = format!("; filament_colour = {}#FF0000", "#FFFFFF;".repeat(19));
    for paint in [r#"mmu_segmentation="03EC""#, r#"paint_color="2FC""#] {
        let voxels = Opened::sound(&painted_cube(paint, &[(PRUSA_SETTINGS, &colors)])).voxels();
        assert_eq!(voxels[&[22, 9, 31]], RED, "{paint}");
    }
}

#[test]
fn paint_and_the_filament_of_a_part_survive_a_cut() {
    let volumes = [("ModelPart", 3, cube()), ("NegativeVolume", 0, bore())];
    let top = |id: usize| if id < 10 { String::new() } else { r#"paint_color="88883""#.into() };
    let resources = painted_object(r#"id="1""#, &all_triangles(&volumes), top);
    let others = [(PRUSA_PARTS, &*prusa_parts(&volumes)), PRUSA_COLORS];
    let voxels = Opened::sound(&package(&resources, ITEM, &others)).voxels();
    assert_eq!((voxels.len(), voxels[&[5, 5, 1]], voxels[&[5, 0, 5]]), (712, GREEN, GREEN));
    assert!(voxels[&[5, 0, 9]][0] > 150);
}

#[test]
fn a_painted_3mf_of_ours_is_read_back_in_its_colours() {
    let sandbox = Sandbox::new();
    let slabs = [(0, "255 0 0"), (4, "0 255 0"), (8, "0 0 255")];
    let slab = |(x, color): (i32, &'static str)| {
        cuboid([[x, 0, 0], [x + 3, 3, 3]]).map(move |[x, y, z]| format!("{x} {y} {z} {color}\n"))
    };
    sandbox.write("a.xyz", slabs.into_iter().flat_map(slab).collect::<String>());
    for slicer in ["prusa", "orca"] {
        let name = format!("{slicer}.3mf");
        sandbox.run(&format!("convert a.xyz --voxel-size 1 --slicer {slicer} -o {name}"));
        let file = sandbox.read(&name);
        assert!(mesh::threemf_text(&file).contains("mmu_segmentation"));
        let voxels = Opened::sound(&file).voxels();
        assert_eq!(voxels.len(), 192);
        assert_eq!([1, 5, 10].map(|x| voxels[&[x, 1, 3]]), [RED, GREEN, BLUE]);
    }
}
