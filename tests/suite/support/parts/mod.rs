//! The parts of a `.glb` or an `.obj`, read by the descriptions of those formats, and their faces.

pub mod glb;
pub mod obj;

use std::{
    collections::{BTreeMap, HashSet},
    io::Cursor,
    rc::Rc,
};

use super::{
    Position,
    mesh::{Triangle, normal},
};

pub type Rgb = [u8; 3];
/// The colour of the face between a voxel and its neighbour.
pub type Faces = BTreeMap<(Position, Position), Rgb>;

pub struct Picture {
    pub size: [usize; 2],
    pub pixels: Vec<Rgb>,
}

impl Picture {
    pub fn decode(file: &[u8]) -> Self {
        let mut reader = png::Decoder::new(Cursor::new(file)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        let size = [frame.width as usize, frame.height as usize];
        Self { size, pixels: bytes.as_chunks().0.to_vec() }
    }

    /// From 0 to 1, to the right and downwards.
    pub fn at(&self, uv: [f64; 2]) -> Rgb {
        assert!(uv.iter().all(|share| (0.0..1.0).contains(share)), "{uv:?} is off the picture");
        let [x, y] = [0, 1].map(|axis| (uv[axis] * self.size[axis] as f64) as usize);
        self.pixels[y * self.size[0] + x]
    }
}

#[derive(Clone)]
pub enum Paint {
    Color(Rgb),
    Texture(Rc<Picture>, [[f64; 2]; 3]),
}

#[derive(Clone)]
pub struct Facet {
    /// In millimetres, with z up.
    pub corners: Triangle,
    pub paint: Paint,
    pub material: String,
}

impl Facet {
    /// At the point with these shares of its corners, which may lie outside it.
    pub fn color(&self, shares: [f64; 3]) -> Rgb {
        match &self.paint {
            Paint::Color(color) => *color,
            Paint::Texture(picture, uvs) => {
                picture.at([0, 1].map(|axis| (0..3).map(|at| shares[at] * uvs[at][axis]).sum()))
            }
        }
    }

    /// The shares of its corners in a point of its plane.
    pub fn shares(&self, point: [f64; 3]) -> [f64; 3] {
        let axis = self.axis();
        let [a, b, c] = self.corners;
        let whole = normal(self.corners)[axis];
        [[point, b, c], [a, point, c], [a, b, point]].map(|part| normal(part)[axis] / whole)
    }

    pub fn axis(&self) -> usize {
        let normal = normal(self.corners);
        (0..3).max_by(|&a, &b| normal[a].abs().total_cmp(&normal[b].abs())).unwrap()
    }
}

pub struct Part {
    pub name: String,
    pub facets: Vec<Facet>,
}

impl Part {
    /// Its faces, if its voxels are 1 mm wide and centred on whole numbers. Each is looked at near
    /// its four corners, which must all be covered once and agree.
    #[track_caller]
    pub fn faces(&self) -> Faces {
        // No edge between two corners of voxels passes through these points.
        const NEAR_CORNERS: [[f64; 2]; 4] =
            [[-0.4871, -0.4713], [0.4853, -0.4691], [-0.4677, 0.4837], [0.4659, 0.4819]];
        let mut seen = BTreeMap::<_, Vec<Rgb>>::new();
        for facet in &self.facets {
            let axis = facet.axis();
            let [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
            let outward = normal(facet.corners)[axis].signum();
            let cells = |along: usize| {
                let ends = facet.corners.map(|corner| (corner[along] + 0.5).round() as i32);
                *ends.iter().min().unwrap()..*ends.iter().max().unwrap()
            };
            for [a, b] in cells(u).flat_map(|a| cells(v).map(move |b| [a, b])) {
                for [right, up] in NEAR_CORNERS {
                    let mut point = facet.corners[0];
                    [point[u], point[v]] = [f64::from(a) + right, f64::from(b) + up];
                    let shares = facet.shares(point);
                    if shares.iter().all(|&share| share > 0.0) {
                        let [inside, outside] = [-0.5, 0.5].map(|step| {
                            let mut centre = point;
                            centre[axis] += step * outward;
                            centre.map(|at| at.round() as i32)
                        });
                        seen.entry((inside, outside)).or_default().push(facet.color(shares));
                    }
                }
            }
        }
        let agreed = |(face, colors): (_, Vec<Rgb>)| {
            assert_eq!(colors, [colors[0]; 4], "{}: {face:?}", self.name);
            (face, colors[0])
        };
        seen.into_iter().map(agreed).collect()
    }

    /// The edges that no opposite edge meets, as at a T-junction.
    pub fn cracks(&self) -> usize {
        let halves = |corner: [f64; 3]| corner.map(|at| (2.0 * at).round() as i64);
        let triangles = self.facets.iter().map(|facet| facet.corners.map(halves));
        let edges: HashSet<_> = triangles.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        edges.iter().filter(|&&[from, to]| !edges.contains(&[to, from])).count()
    }
}

/// The least and the greatest corner of some parts, to a thousandth of a millimetre.
pub fn box_of(parts: &[Part]) -> [[f64; 3]; 2] {
    let corners = || parts.iter().flat_map(|part| &part.facets).flat_map(|facet| facet.corners);
    let extreme = |pick: fn(f64, f64) -> f64, axis: usize| {
        (corners().map(|corner| corner[axis]).reduce(pick).unwrap() * 1000.0).round() / 1000.0
    };
    [f64::min, f64::max].map(|pick| [0, 1, 2].map(|axis| extreme(pick, axis)))
}

/// The faces of some voxels where `shows` holds for a voxel and its neighbour, or that is empty.
pub fn faces_of<T>(
    voxels: &BTreeMap<Position, T>,
    color: impl Fn(&T) -> Rgb,
    shows: impl Fn(&T, &T) -> bool,
) -> Faces {
    let mut faces = Faces::new();
    for (&voxel, own) in voxels {
        for (axis, step) in (0..3).flat_map(|axis| [(axis, -1), (axis, 1)]) {
            let mut neighbour = voxel;
            neighbour[axis] += step;
            if voxels.get(&neighbour).is_none_or(|other| shows(own, other)) {
                faces.insert((voxel, neighbour), color(own));
            }
        }
    }
    faces
}

/// From y up to z up.
fn upright([x, y, z]: [f64; 3]) -> [f64; 3] {
    [x, -z, y]
}
