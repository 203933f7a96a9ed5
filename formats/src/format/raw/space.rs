//! Where the cells of a NRRD volume lie: their size, their directions and their origin.

use glam::{DMat3, DVec3};
use voxlathe_text::message::{Message, length, message, option, quoted};
use voxlathe_text::millimetres;

use super::{
    axes::{Axes, directions},
    header::{Header, UP_KEY},
};
use crate::{Fault, Up, options::check_voxel_size, read::turn::Turn, steps::Lattice};

/// How far a cell's edges may be from a cube's, as a share of one. It covers rounded cosines.
const TOLERANCE: f64 = 1e-4;
/// A cell with less than this share of the volume of a brick with its edges is flat.
const FLAT: f64 = 0.01;

pub(super) struct Space {
    /// In millimetres, unless neither the file nor the user tells.
    pub voxel_size: Option<f64>,
    /// Takes a cell's indices to a step in the volume.
    pub turn: Turn,
    /// The voxel of the first cell.
    pub origin: [i64; 3],
    /// Where the turned cells lie, unless they are voxels already.
    pub resampling: Option<Lattice>,
}

impl Space {
    /// `chosen` is the user's voxel size.
    pub fn of(
        header: &Header,
        axes: &Axes,
        chosen: Option<f64>,
        warnings: &mut Vec<Message>,
    ) -> Result<Self, Fault> {
        let mut doubts = Vec::new();
        let frame = Frame::of(header, axes, &mut doubts)?;
        // Doubts about the size do not matter to a user who gives it.
        if chosen.is_none() {
            warnings.append(&mut doubts);
        }
        let turn = upright(header);
        match frame {
            Some(frame) => frame.turned(turn).space(chosen, warnings),
            None => Ok(Self { voxel_size: chosen, turn, origin: [0; 3], resampling: None }),
        }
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
    /// From a cell to the next along each of the file's directions in space.
    steps: [DVec3; 3],
    origin: DVec3,
}

impl Frame {
    fn of(header: &Header, axes: &Axes, doubts: &mut Vec<Message>) -> Result<Option<Self>, Fault> {
        let origin = header.field("space origin").map_or(Some(DVec3::ZERO), vector);
        let mut origin = origin.ok_or_else(|| header.invalid("space origin"))?;
        let steps = if header.field("space directions").is_some() {
            let units = DVec3::from_slice(&units(header, "space units", 3, doubts));
            origin *= units;
            let directions = directions(header);
            let step = |&axis: &usize| Some(vector((*directions.get(axis)?)?)? * units);
            let steps: Option<Vec<_>> = axes.spatial.iter().map(step).collect();
            steps.ok_or_else(|| header.invalid("space directions"))?
        } else if let Some(steps) = spacings(header, axes, doubts) {
            steps
        } else {
            return Ok(None);
        };
        // A picture is one slice, as thick as its finest spacing, that does not face down.
        let slice = || {
            let across = steps[0].cross(steps[1]).normalize_or_zero();
            let sign = across[across.abs().max_position()].signum();
            across * sign * steps[0].length().min(steps[1].length())
        };
        let third = steps.get(2).copied().unwrap_or_else(slice);
        Ok(Some(Self { steps: [steps[0], steps[1], third], origin }))
    }

    fn turned(self, turn: Turn) -> Self {
        let apply = |vector: DVec3| DVec3::from(turn.apply(vector.into()));
        Self { steps: self.steps.map(apply), origin: apply(self.origin) }
    }

    fn space(&self, chosen: Option<f64>, warnings: &mut Vec<Message>) -> Result<Space, Fault> {
        let turn = self.nearest_turn();
        let steps = turn.apply(self.steps);
        let [x, y, z] = steps.map(DVec3::normalize_or_zero);
        if x.dot(y.cross(z)).abs() < FLAT {
            let cause = "its cells have no volume";
            let unplaced =
                Space { voxel_size: chosen, turn: Turn::NONE, origin: [0; 3], resampling: None };
            return chosen.map(|_| unplaced).ok_or_else(|| {
                Fault::input(message![
                    "{cause}; give ",
                    option("voxel_size"),
                    " to take them as cubes"
                ])
            });
        }
        let edges = DVec3::from(steps.map(DVec3::length));
        let finest = edges.min_element();
        let tilt =
            (0..3).map(|axis| steps[axis].angle_between(DVec3::AXES[axis])).fold(0.0, f64::max);
        let is_tilted = tilt > TOLERANCE;
        let is_uneven = edges.max_element() - finest > TOLERANCE * finest;
        let edge = if is_uneven { finest } else { self.steps[0].length() };
        let size = chosen.unwrap_or(rounded(edge, if is_tilted { 5 } else { 14 }));
        let voxel_size = Some(check_voxel_size(size).map_err(Fault::Input)?);
        if !is_tilted && !is_uneven {
            // The cast goes through i32's range so that later sums cannot overflow.
            let origin = self.origin.to_array().map(|mm| i64::from((mm / edge).round() as i32));
            return Ok(Space { voxel_size, turn, origin, resampling: None });
        }

        let edges = Message::joined(edges.to_array().map(|edge| length(rounded(edge, 3))), " × ");
        let slant = if is_tilted {
            format!(" and tilted by {}°", rounded(tilt.to_degrees(), 1))
        } else {
            String::new()
        };
        warnings.push(message![
            "its cells are ",
            edges,
            "{slant}, so it was resampled to cubes of ",
            length(size),
            " along x, y and z; set their edge with ",
            option("voxel_size")
        ]);
        let [x, y, z] = steps.map(|step| step / size);
        let lattice = Lattice { steps: DMat3::from_cols(x, y, z), origin: self.origin / size };
        Ok(Space { voxel_size, turn, origin: [0; 3], resampling: Some(lattice) })
    }

    /// The signed permutation that brings the steps nearest to x, y and z.
    fn nearest_turn(&self) -> Turn {
        const ORDERS: [[usize; 3]; 6] =
            [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        let cosines = |order: [usize; 3]| {
            [0, 1, 2].map(|axis| self.steps[order[axis]].normalize_or_zero()[axis])
        };
        let fit = |order: &[usize; 3]| DVec3::from(cosines(*order)).abs().element_sum();
        let best = ORDERS.into_iter().max_by(|a, b| fit(a).total_cmp(&fit(b))).unwrap_or(ORDERS[0]);
        Turn::new(best, cosines(best).map(|cosine| cosine < 0.0))
    }
}

/// The steps that `spacings` gives, if the header has a number for each direction.
fn spacings(header: &Header, axes: &Axes, doubts: &mut Vec<Message>) -> Option<Vec<DVec3>> {
    let text = header.field("spacings")?;
    let words: Vec<_> = text.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect();
    let spacing = |&axis: &usize| numbers(words.get(axis)?)?.pop();
    let spacings: Option<Vec<f64>> = axes.spatial.iter().map(spacing).collect();
    let Some(spacings) = spacings.filter(|_| words.len() == axes.dimension()) else {
        doubts.push(message![
            "its spacings are ",
            quoted(text),
            ", so a voxel was taken as ",
            length(1.0),
            "; set it with ",
            option("voxel_size")
        ]);
        return None;
    };
    let units = units(header, "units", axes.dimension(), doubts);
    let step = |place: usize| DVec3::AXES[place] * spacings[place] * units[axes.spatial[place]];
    Some((0..spacings.len()).map(step).collect())
}

/// Keeps this many digits after the first: 50 × 0.001 is 0.05, and not 0.05000000000000001.
fn rounded(number: f64, digits: usize) -> f64 {
    format!("{number:.digits$e}").parse().unwrap_or(number)
}

/// Finite numbers between spaces or commas.
fn numbers(text: &str) -> Option<Vec<f64>> {
    let words = text.split([' ', '\t', ',', '(', ')']).filter(|word| !word.is_empty());
    words.map(|word| word.parse().ok().filter(|number: &f64| number.is_finite())).collect()
}

/// A vector in two or more dimensions. A fourth is time, and is dropped.
fn vector(text: &str) -> Option<DVec3> {
    match numbers(text)?[..] {
        [x, y] => Some(DVec3::new(x, y, 0.0)),
        [x, y, z, ..] => Some(DVec3::new(x, y, z)),
        _ => None,
    }
}

/// The millimetres in each of a field's first `count` units.
fn units(header: &Header, name: &str, count: usize, doubts: &mut Vec<Message>) -> Vec<f64> {
    let text = header.field(name).unwrap_or("");
    let names: Vec<_> = if text.contains('"') {
        text.split('"').skip(1).step_by(2).collect()
    } else {
        text.split_whitespace().collect()
    };
    if let Some(unit) = names.iter().find(|unit| !unit.is_empty() && millimetres(unit).is_none()) {
        doubts.push(message![
            "the unit ",
            quoted(unit),
            " is not known and was taken as millimetres; set the edge of a voxel with ",
            option("voxel_size")
        ]);
    }
    let unit = |axis: usize| names.get(axis).or(names.last()).and_then(|unit| millimetres(unit));
    (0..count).map(|axis| unit(axis).unwrap_or(1.0)).collect()
}
