//! What a package holds that is not read.

use super::*;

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
