//! Where the cells of a NRRD volume lie: their size, their directions and their origin.

use voxlathe_text::{millimetres, quote};

use super::header::{Header, UP_KEY};
use crate::{Error, Up, options::check_voxel_size, read::turn::Turn};

/// How far a cell's edges may be from a cube's, as a share of one. It covers rounded cosines.
const TOLERANCE: f64 = 1e-4;

type Vector = [f64; 3];

pub(super) struct Space {
    /// In millimetres, unless neither the file nor the user tells.
    pub voxel_size: Option<f64>,
    /// Takes a cell's indices to a step in the volume.
    pub turn: Turn,
    /// The voxel of the first cell.
    pub origin: [i64; 3],
}

impl Space {
    /// `chosen` is the user's voxel size.
    pub fn of(
        header: &Header,
        chosen: Option<f64>,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Error> {
        // Doubts about the size do not matter to a user who gives it.
        let mut doubts = Vec::new();
        let mut space = match Frame::of(header, &mut doubts)? {
            Some(frame) => frame.space(chosen)?,
            None => Self { voxel_size: chosen, turn: Turn::NONE, origin: [0; 3] },
        };
        if chosen.is_none() {
            warnings.append(&mut doubts);
        }
        let upright = upright(header);
        space.turn = upright.after(space.turn);
        space.origin = upright.apply(space.origin);
        Ok(space)
    }
}

/// Takes the file's space to one that is right-handed and has z up.
fn upright(header: &Header) -> Turn {
    let space = header.field("space").unwrap_or("").to_lowercase();
    if header.key(UP_KEY) == Some("y") {
        Turn::undoing(Up::Y)
    } else if matches!(space.as_str(), "las" | "left-anterior-superior" | "3d-left-handed") {
        Turn::new([0, 1, 2], [false, true, false])
    } else {
        Turn::NONE
    }
}

/// The geometry as the header gives it, in millimetres.
struct Frame {
    /// From a cell to the next along each of the file's axes: two for a picture, else three.
    steps: Vec<Vector>,
    origin: Vector,
}

impl Frame {
    fn of(header: &Header, doubts: &mut Vec<String>) -> Result<Option<Self>, Error> {
        let dimension = header.sizes()?.len();
        if header.field("space directions").is_some() {
            let units = units(header, "space units", doubts);
            let scaled = |vector: Vector| [0, 1, 2].map(|axis| vector[axis] * units[axis]);
            let steps = vectors(header, "space directions", dimension)?;
            let origin = vectors(header, "space origin", 1)?.pop().unwrap_or_default();
            return Ok(Some(Self {
                steps: steps.into_iter().map(scaled).collect(),
                origin: scaled(origin),
            }));
        }
        let Some(text) = header.field("spacings") else { return Ok(None) };
        let Some(spacings) = numbers(text).filter(|spacings| spacings.len() == dimension) else {
            doubts.push(format!(
                "its spacings are {}, so a voxel was taken as 1 mm; set it with `voxel_size`",
                quote(text)
            ));
            return Ok(None);
        };
        let units = units(header, "units", doubts);
        let step = |axis: usize| {
            [0, 1, 2].map(|other| if other == axis { spacings[axis] * units[axis] } else { 0.0 })
        };
        let origin = vectors(header, "space origin", 1)?.pop().unwrap_or_default();
        Ok(Some(Self { steps: (0..dimension).map(step).collect(), origin }))
    }

    fn space(&self, chosen: Option<f64>) -> Result<Space, Error> {
        let edge = length(self.steps[0]);
        let is_equal = |step: &Vector| (length(*step) - edge).abs() <= TOLERANCE * edge;
        match self.turn() {
            Some(turn) if self.steps.iter().all(is_equal) => {
                // 50 × 0.001 is 0.05, and not 0.05000000000000001.
                let rounded = format!("{edge:.14e}").parse().unwrap_or(edge);
                let size = check_voxel_size(chosen.unwrap_or(rounded)).map_err(Error::Input)?;
                // The cast goes through i32's range so that later sums cannot overflow.
                let origin = self.origin.map(|mm| i64::from((mm / edge).round() as i32));
                Ok(Space { voxel_size: Some(size), turn, origin })
            }
            turn if chosen.is_some() => {
                Ok(Space { voxel_size: chosen, turn: turn.unwrap_or(Turn::NONE), origin: [0; 3] })
            }
            _ => Err(Error::input(
                "its voxels are not cubes along x, y and z; \
                 resample it, or give `voxel_size` to treat them as such",
            )),
        }
    }

    /// The signed permutation that the steps make, if each runs along an axis of its own.
    fn turn(&self) -> Option<Turn> {
        let mut axes = [None; 3];
        let mut reversed = [false; 3];
        for (from, step) in self.steps.iter().enumerate() {
            let mut moving = (0..3).filter(|&axis| step[axis].abs() > TOLERANCE * length(*step));
            let axis = moving.next()?;
            if moving.next().is_some() || axes[axis].replace(from).is_some() {
                return None;
            }
            reversed[axis] = step[axis] < 0.0;
        }
        // A picture's one slice lies across the axis that is left.
        Some(Turn::new(axes.map(|from| from.unwrap_or(2)), reversed))
    }
}

/// Of a step along an axis.
fn length(step: Vector) -> f64 {
    step.map(f64::abs).into_iter().fold(0.0, f64::max)
}

/// Finite numbers between spaces or commas.
fn numbers(text: &str) -> Option<Vec<f64>> {
    let words = text.split([' ', '\t', ',', '(', ')']).filter(|word| !word.is_empty());
    words.map(|word| word.parse().ok().filter(|number: &f64| number.is_finite())).collect()
}

/// A field of `count` vectors in two or three dimensions. There are none if it is missing.
fn vectors(header: &Header, name: &str, count: usize) -> Result<Vec<Vector>, Error> {
    let Some(text) = header.field(name) else { return Ok(Vec::new()) };
    match numbers(text) {
        Some(all) if all.len() == 3 * count => Ok(all.as_chunks().0.to_vec()),
        Some(all) if all.len() == 2 * count => {
            Ok(all.as_chunks().0.iter().map(|&[x, y]| [x, y, 0.0]).collect())
        }
        _ => Err(header.invalid(name)),
    }
}

/// The millimetres in each of a field's quoted units.
fn units(header: &Header, name: &str, doubts: &mut Vec<String>) -> Vector {
    let text = header.field(name).unwrap_or("");
    let names: Vec<_> = if text.contains('"') {
        text.split('"').skip(1).step_by(2).collect()
    } else {
        text.split_whitespace().collect()
    };
    if let Some(unit) = names.iter().find(|unit| !unit.is_empty() && millimetres(unit).is_none()) {
        doubts.push(format!(
            "the unit {} is not known and was taken as millimetres; \
             set the edge of a voxel with `voxel_size`",
            quote(unit)
        ));
    }
    [0, 1, 2].map(|axis| {
        names.get(axis).or(names.last()).and_then(|unit| millimetres(unit)).unwrap_or(1.0)
    })
}
