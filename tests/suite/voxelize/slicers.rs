//! The projects of slicers, and the materials of 3MF.

use proptest::prelude::*;
use voxlathe::formats::{Fault, Reading};

use super::{
    files::{MODEL, png, zipped},
    *,
};
use crate::support::{Sandbox, assert_near, mesh, seeded};

const WHITE: Rgb = [255; 3];
const PRUSA_PARTS: &str = "Metadata/Slic3r_PE_model.config";
const PRUSA_SETTINGS: &str = "Metadata/Slic3r_PE.config";
const ORCA_PARTS: &str = "Metadata/model_settings.config";
const ORCA_SETTINGS: &str = "Metadata/project_settings.config";
/// White, red, green and blue. An extruder's colour comes before that of its filament.
const PRUSA_COLORS: (&str, &str) = (
    PRUSA_SETTINGS,
    "; default_filament_colour = #000000\r\n; extruder_colour = \"\";\"#FF0000\";\"\";\"\"\r\n\
     ; filament_colour = #FFFFFF;#123456;#00FF00;#0000FF\r\n",
);
const ORCA_COLORS: (&str, &str) =
    (ORCA_SETTINGS, r##"{"filament_colour": ["#FFFFFF", "#FF0000FF", "#00FF00", "#0000FF"]}"##);
const ITEM: &str = r#"<item objectid="1"/>"#;

/// An object with a mesh. `more` gives further attributes of each triangle, by its number.
fn painted_object(head: &str, triangles: &[Triangle], more: impl Fn(usize) -> String) -> String {
    let vertex = |[x, y, z]: &Point| format!(r#"<vertex x="{x}" y="{y}" z="{z}"/>"#);
    let triangle = |id: usize| {
        let [a, b, c] = [0, 1, 2].map(|corner| 3 * id + corner);
        format!(r#"<triangle v1="{a}" v2="{b}" v3="{c}" {}/>"#, more(id))
    };
    format!(
        "<object {head}><mesh><vertices>{}</vertices><triangles>{}</triangles></mesh></object>",
        triangles.as_flattened().iter().map(vertex).collect::<String>(),
        (0..triangles.len()).map(triangle).collect::<String>(),
    )
}

fn object(head: &str, triangles: &[Triangle]) -> String {
    painted_object(head, triangles, |_| String::new())
}

fn package(resources: &str, build: &str, others: &[(&str, &str)]) -> Vec<u8> {
    let model = format!("<model><resources>{resources}</resources><build>{build}</build></model>");
    let texture = png(&[RED, RED, BLUE, BLUE]);
    let mut parts = vec![(MODEL, model.as_bytes()), ("t.png", &texture)];
    parts.extend(others.iter().map(|(name, text)| (*name, text.as_bytes())));
    zipped(&parts)
}

/// A volume of PrusaSlicer: its type, its extruder and its triangles.
type SlicerVolume<'a> = (&'a str, u32, Vec<Triangle>);

fn prusa_parts(volumes: &[SlicerVolume]) -> String {
    let mut end = 0;
    let listed = volumes.iter().map(|(kind, extruder, triangles)| {
        end += triangles.len();
        format!(
            r#"<volume firstid="{}" lastid="{}"><metadata key="name" value="A & B"/>
            <metadata key="volume_type" value="{kind}"/><metadata key="extruder" value="{extruder}"/></volume>"#,
            end - triangles.len(),
            end - 1
        )
    });
    format!(r#"<config><object id="1">{}</object></config>"#, listed.collect::<String>())
}

fn all_triangles(volumes: &[SlicerVolume]) -> Vec<Triangle> {
    volumes.iter().flat_map(|(.., triangles)| triangles.clone()).collect()
}

fn prusa(volumes: &[SlicerVolume]) -> Vec<u8> {
    let resources = object(r#"id="1""#, &all_triangles(volumes));
    package(&resources, ITEM, &[(PRUSA_PARTS, &prusa_parts(volumes)), PRUSA_COLORS])
}

fn cube() -> Vec<Triangle> {
    block([0.0; 3], [10.0; 3])
}

/// It takes 6 × 6 × 8 out of the top of the cube.
fn bore() -> Vec<Triangle> {
    block([2.0; 3], [8.0, 8.0, 12.0])
}

fn cup() -> [SlicerVolume<'static>; 2] {
    [("ModelPart", 0, cube()), ("NegativeVolume", 0, bore())]
}

struct Opened(Reading);

impl Opened {
    fn choosing(file: &[u8], objects: &[&str]) -> Result<Self, Fault> {
        let mut options = ReadOptions::default();
        options.objects = objects.iter().map(|&name| name.into()).collect();
        Reading::of_bytes(file, "3mf", &[], &options, &()).map(Self)
    }

    /// The file must give no warning, and be closed.
    #[track_caller]
    fn sound(file: &[u8]) -> Self {
        let opened = Self::choosing(file, &[]).unwrap();
        assert_eq!(opened.0.messages, []);
        assert_eq!(opened.mesh().repaired().unwrap().holes, 0);
        opened
    }

    /// The file must give one warning, with these words and a remedy.
    #[track_caller]
    fn warning(file: &[u8], words: &str) -> Self {
        let opened = Self::choosing(file, &[]).unwrap();
        let warnings: Vec<_> = opened.0.messages.iter().map(|it| it.to_text()).collect();
        let is_expected = |only: &str| only.contains(words) && only.contains("; ");
        assert!(matches!(&warnings[..], [only] if is_expected(only)), "{warnings:?}");
        opened
    }

    fn mesh(&self) -> &Mesh {
        self.0.mesh().unwrap().mesh()
    }

    #[track_caller]
    fn assert_volume(&self, expected: f64) {
        assert_near(self.mesh().volume(), expected, 1e-5);
    }

    /// The voxels of 1 mm, counted from the least corner.
    fn voxels(&self) -> Colors {
        let voxels = voxelized(self.0.mesh().unwrap(), &millimetres());
        let [least, _] = crate::support::corners(voxels.keys());
        voxels.into_iter().map(|(at, color)| ([0, 1, 2].map(|a| at[a] - least[a]), color)).collect()
    }
}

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

/// A cube of 32 whose triangle (0, 0), (32, 0), (32, 32) of the top has this attribute.
fn painted_cube(paint: &str, others: &[(&str, &str)]) -> Vec<u8> {
    let on_top = |id: usize| if id == 10 { paint.into() } else { String::new() };
    package(&painted_object(r#"id="1""#, &block([0.0; 3], [32.0; 3]), on_top), ITEM, others)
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
fn colour_or_shape_that_is_not_read_gives_a_warning() {
    let red = r#"paint_color="8""#;
    let heights =
        r#"<custom_gcodes_per_print_z><code print_z="2" type="0"/></custom_gcodes_per_print_z>"#;
    for (paint, other, words) in [
        (red, ("a.txt", ""), "whose colours it does not record"),
        (r#"paint_color="5C""#, ORCA_COLORS, "whose colours it does not record"),
        (r#"paint_color="883""#, ORCA_COLORS, "paint of some triangles is damaged"),
        (r#"paint_color="é""#, ORCA_COLORS, "paint of some triangles is damaged"),
        ("", (ORCA_SETTINGS, "{"), "project_settings.config' is damaged"),
        ("", (PRUSA_SETTINGS, "; filament_colour = red"), "Slic3r_PE.config' is damaged"),
        ("", (ORCA_PARTS, "<config><object"), "list of parts is damaged"),
        ("", (PRUSA_PARTS, &prusa_parts(&cup())), "list of parts is damaged"),
        ("", (PRUSA_PARTS, &prusa_parts(&[("Ghost", 0, cube())])), "unknown kind"),
        ("", ("Metadata/Prusa_Slicer_custom_gcode_per_print_z.xml", heights), "at some heights"),
        ("", ("Metadata/Slic3r_PE_sla_drain_holes.txt", "object_id=1|"), "drain holes"),
    ] {
        Opened::warning(&painted_cube(paint, &[other]), words).assert_volume(32.0 * 32.0 * 32.0);
    }
}

#[test]
fn an_extension_gives_a_warning_only_if_it_is_used() {
    let namespace = "http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02";
    let file = |triangles: &[Triangle], lattice: &str| {
        let head = format!(r#"id="1" xmlns:b="{namespace}""#);
        let resources = object(&head, triangles).replace("</mesh>", &format!("{lattice}</mesh>"));
        package(&resources, ITEM, &[])
    };
    Opened::sound(&file(&cube(), ""));
    for lattice in ["<b:beamlattice/>", &format!(r#"<beamlattice xmlns="{namespace}"/>"#)] {
        Opened::warning(&file(&cube(), lattice), "beamlattice");
        let refusal = Opened::choosing(&file(&[], lattice), &[]).err().unwrap();
        assert!(refusal.to_string().contains("beamlattice"));
    }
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
