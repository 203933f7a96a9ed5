//! The projects of slicers, and the materials of 3MF. This file writes and opens the packages.

mod colors;
mod shapes;
mod warnings;

use voxlathe::formats::{Fault, Reading};

use super::{
    files::{MODEL, png, zipped},
    *,
};
use crate::support::assert_near;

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

/// A cube of 32 whose triangle (0, 0), (32, 0), (32, 32) of the top has this attribute.
fn painted_cube(paint: &str, others: &[(&str, &str)]) -> Vec<u8> {
    let on_top = |id: usize| if id == 10 { paint.into() } else { String::new() };
    package(&painted_object(r#"id="1""#, &block([0.0; 3], [32.0; 3]), on_top), ITEM, others)
}
