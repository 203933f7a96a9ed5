//! One model of a 3MF package: its objects, and what it builds of them.

use std::sync::Arc;

use glam::DAffine3;
use rustc_hash::FxHashMap;

use super::{
    archive::Archive,
    elements::{self, Element, list, optional, required},
    extensions::{Extensions, check_required},
    paint::{Dialect, Paint},
    properties::{Base, Properties},
    unsound,
};
use crate::{
    ColoredMesh, Fault,
    memory::grow,
    mesh::Look,
    read::mesh::{Builder, pictures::Pictures},
};

const UNITS: [(&str, f64); 6] = [
    ("micron", 0.001),
    ("millimeter", 1.0),
    ("centimeter", 10.0),
    ("inch", 25.4),
    ("foot", 304.8),
    ("meter", 1000.0),
];
/// The types of the objects that are no part of the product.
const NO_MODELS: [&str; 3] = ["support", "solidsupport", "other"];

/// A build item or a component.
#[derive(Clone)]
pub(super) struct Placement {
    /// The model that holds the object, if it is another.
    pub part: Option<Arc<str>>,
    pub object: u32,
    pub transform: DAffine3,
    /// Slicers can keep an item on the plate without printing it.
    pub is_printable: bool,
}

#[derive(Default)]
pub(super) struct Object {
    /// Empty if it has none.
    pub name: String,
    /// Whether it is of the product, and no support or other aid.
    pub is_model: bool,
    pub mesh: ColoredMesh,
    /// Whether the model gives any of its triangles a colour or a texture.
    pub has_colors: bool,
    pub paint: Paint,
    pub components: Vec<Placement>,
}

pub(super) struct Model {
    pub millimetres_per_unit: f64,
    pub objects: FxHashMap<u32, Object>,
    pub build: Vec<Placement>,
}

/// An object while it is read.
#[derive(Default)]
struct Draft {
    id: u32,
    name: String,
    is_model: bool,
    builder: Builder,
    paint: Paint,
    /// The builder also holds copies, which the file does not count.
    vertices: u32,
    /// The group and the place in it of the colour of triangles that name none.
    property: Option<(u32, u32)>,
    /// The first triangle of each stretch with one base.
    bases: Vec<(usize, Base)>,
    components: Vec<Placement>,
}

impl Model {
    pub fn read(
        archive: &mut Archive,
        part: &str,
        pictures: &mut Pictures,
        extensions: &mut Extensions,
    ) -> Result<Self, Fault> {
        let mut model =
            Self { millimetres_per_unit: 1.0, objects: FxHashMap::default(), build: Vec::new() };
        let mut properties = Properties::default();
        let mut drafts = Vec::<Draft>::new();
        elements::for_each(archive.part(part)?, |element| {
            // These two are nearly all of a model, and lie in an element that has been noticed.
            if !matches!(element.name(), "vertex" | "triangle") {
                extensions.notice(&element);
            }
            match (element.name(), drafts.last_mut()) {
                ("vertex", Some(draft)) => draft.add_vertex(&element)?,
                ("triangle", Some(draft)) => draft.add_triangle(&element, &properties)?,
                ("component", Some(draft)) => draft.components.push(Placement::parse(&element)?),
                ("object", _) => {
                    grow(&mut drafts, 1)?;
                    drafts.push(Draft::new(&element)?);
                }
                ("item", _) => model.build.push(Placement::parse(&element)?),
                ("model", _) => model.millimetres_per_unit = read_head(&element)?,
                _ => properties.add(&element)?,
            }
            Ok(())
        })?;
        // Textures are other parts, which can be read only now.
        for Draft { id, name, is_model, builder, paint, bases, components, .. } in drafts {
            let has_colors = bases.iter().any(|&(_, base)| base != Base::Unpainted);
            let mut mesh = builder.finish();
            for (first, base) in bases {
                mesh.use_material(first, properties.material(base, archive, pictures))?;
            }
            model
                .objects
                .insert(id, Object { name, is_model, mesh, has_colors, paint, components });
        }
        Ok(model)
    }
}

/// Checks the extensions that the model requires, and returns its unit in millimetres.
fn read_head(element: &Element) -> Result<f64, Fault> {
    check_required(element)?;
    let [unit] = element.attributes(["unit"])?;
    let unit = unit.as_deref().unwrap_or("millimeter");
    let known = UNITS.iter().find(|(name, _)| name.eq_ignore_ascii_case(unit));
    known.map(|&(_, millimetres)| millimetres).ok_or_else(|| unsound("unit", unit))
}

impl Placement {
    fn parse(element: &Element) -> Result<Self, Fault> {
        let [object, part, text, printable] =
            element.attributes(["objectid", "path", "transform", "printable"])?;
        // The images of x, y and z, and the translation.
        let transform = match list::<f64>("transform", &text)? {
            numbers if numbers.is_empty() => DAffine3::IDENTITY,
            numbers if numbers.len() == 12 => DAffine3::from_cols_slice(&numbers),
            _ => return Err(unsound("transform", &text.unwrap_or_default())),
        };
        Ok(Self {
            part: part.map(Arc::from),
            object: required("objectid", &object)?,
            transform,
            is_printable: !matches!(printable.as_deref(), Some("0" | "false")),
        })
    }
}

impl Draft {
    fn new(element: &Element) -> Result<Self, Fault> {
        let [id, group, place, kind] = element.attributes(["id", "pid", "pindex", "type"])?;
        let is_model = kind.is_none_or(|kind| !NO_MODELS.contains(&&*kind));
        let place = optional("pindex", &place)?.unwrap_or(0);
        let property = optional("pid", &group)?.map(|group| (group, place));
        // Some programs leave an ampersand in a name unescaped. That costs only the name.
        let [name] = element.attributes(["name"]).unwrap_or_default();
        let name = name.unwrap_or_default().into_owned();
        Ok(Self { id: required("id", &id)?, name, is_model, property, ..Self::default() })
    }

    fn add_vertex(&mut self, element: &Element) -> Result<(), Fault> {
        let [x, y, z] = element.attributes(["x", "y", "z"])?;
        self.builder.vertex([required("x", &x)?, required("y", &y)?, required("z", &z)?])?;
        self.vertices += 1;
        Ok(())
    }

    fn add_triangle(&mut self, element: &Element, properties: &Properties) -> Result<(), Fault> {
        let [v1, v2, v3, group, p1, p2, p3, prusa_paint, orca_paint] = element.attributes([
            "v1",
            "v2",
            "v3",
            "pid",
            "p1",
            "p2",
            "p3",
            "mmu_segmentation",
            "paint_color",
        ])?;
        let mut corners: [u32; 3] =
            [required("v1", &v1)?, required("v2", &v2)?, required("v3", &v3)?];
        if let Some(vertex) = corners.iter().find(|&&vertex| vertex >= self.vertices) {
            let count = self.vertices;
            return Err(Fault::damaged(format!("a triangle uses vertex {vertex} of {count}")));
        }
        let group = optional("pid", &group)?.or(self.property.map(|(group, _)| group));
        let first = optional("p1", &p1)?.or(self.property.map(|(_, place)| place)).unwrap_or(0);
        let places =
            [first, optional("p2", &p2)?.unwrap_or(first), optional("p3", &p3)?.unwrap_or(first)];
        let base = group.map_or(Base::Unpainted, |group| properties.base(group, first));
        if !properties.is_empty() {
            for (corner, place) in corners.iter_mut().zip(places) {
                let look = group.map_or(Look::PLAIN, |group| properties.look(group, place));
                *corner = self.builder.with_look(*corner, look)?;
            }
        }
        if self.bases.last().is_none_or(|&(_, last)| last != base) {
            grow(&mut self.bases, 1)?;
            self.bases.push((self.builder.triangles(), base));
        }
        let codes = [(prusa_paint, Dialect::Prusa), (orca_paint, Dialect::Orca)].into_iter();
        let mut codes = codes.filter_map(|(code, dialect)| Some((code?, dialect)));
        if let Some((code, dialect)) = codes.find(|(code, _)| !code.is_empty()) {
            self.paint.add(self.builder.triangles(), &code, dialect)?;
        }
        self.builder.triangle(corners)
    }
}
