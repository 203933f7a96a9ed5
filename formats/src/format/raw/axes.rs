//! What each axis of a NRRD volume is: a direction in space, or the numbers of one cell.

use super::header::Header;
use crate::{Fault, read::dense::Channels};

/// More layers of segments than anyone draws.
const MAX_CHANNELS: u64 = 256;

pub(super) struct Axes {
    /// The cells along every axis of the file, the fastest first.
    sizes: Vec<u64>,
    /// The places in `sizes` of the directions in space: two for a picture, else three.
    pub spatial: Vec<usize>,
    /// The axis with several numbers for each cell, if there is one.
    pub channels: Option<Channels>,
}

impl Axes {
    pub fn of(header: &Header) -> Result<Self, Fault> {
        let sizes = header.sizes()?;
        let kinds: Vec<_> = header.field("kinds").unwrap_or("").split_whitespace().collect();
        let directions = directions(header);
        let is_spatial = |&axis: &usize| {
            let kind = kinds.get(axis).map_or("domain".into(), |kind| kind.to_lowercase());
            let has_no_direction = directions.get(axis).is_some_and(Option::is_none);
            matches!(kind.as_str(), "domain" | "space" | "time" | "???" | "none")
                && !has_no_direction
        };
        let (mut spatial, others): (Vec<_>, Vec<_>) = (0..sizes.len()).partition(is_spatial);
        // A spare axis of one cell, as for a single time, is dropped.
        while spatial.len() > 3
            && let Some(spare) = spatial.iter().rposition(|&axis| sizes[axis] == 1)
        {
            spatial.remove(spare);
        }
        if !(2..=3).contains(&spatial.len()) {
            return Err(header.unsupported("dimension", "three axes in space, and one time"));
        }
        let others: Vec<_> = others.into_iter().filter(|&axis| sizes[axis] > 1).collect();
        let channels = match others[..] {
            [] => None,
            [axis] if sizes[axis] <= MAX_CHANNELS => Some(Channels {
                count: sizes[axis] as usize,
                place: spatial.iter().filter(|&&other| other < axis).count(),
            }),
            _ => return Err(too_many_numbers(header)),
        };
        Ok(Self { sizes, spatial, channels })
    }

    /// The number of axes in the file.
    pub fn dimension(&self) -> usize {
        self.sizes.len()
    }

    /// The cells along each direction in space. A picture is one slice.
    pub fn box_sizes(&self) -> [u64; 3] {
        [0, 1, 2].map(|place| self.spatial.get(place).map_or(1, |&axis| self.sizes[axis]))
    }
}

pub(super) fn too_many_numbers(header: &Header) -> Fault {
    header.unsupported("kinds", "one number or one colour for each voxel")
}

/// The text of each vector in `space directions`, or `None` where it says `none`.
pub(super) fn directions(header: &Header) -> Vec<Option<&str>> {
    let mut directions = Vec::new();
    for part in header.field("space directions").unwrap_or("").split(')') {
        let (before, vector) = part.split_once('(').map_or((part, None), |(a, b)| (a, Some(b)));
        directions.extend(before.split_whitespace().map(|_| None));
        directions.extend(vector.map(Some));
    }
    directions
}
