//! One layer from above, with its counts, for those who build a shape by hand.

use std::{cmp::Reverse, collections::HashMap};

use serde::Serialize;

use crate::{
    Made,
    formats::{Bounds, Rgb, Span, Volume, hex},
};

/// A scan may have thousands of colours. The commonest are listed.
const MAX_COUNTS: usize = 8;

/// Voxels side by side in a row: their y, the first x, and how many there are.
type Stretch = [i32; 3];

#[derive(Serialize)]
pub struct LayerView {
    /// From 1 at the foot.
    number: u32,
    /// As `layers` and the files number it.
    z: i32,
    /// The least x and y of the whole model, so that every layer is drawn in the same place.
    origin: [i32; 2],
    size: [u32; 2],
    total: u64,
    /// The commonest first.
    counts: Vec<Count>,
    patches: Vec<Patch>,
    /// The absentees that are left open.
    holes: Vec<Stretch>,
    /// The layer that this one lies on.
    below: Vec<Stretch>,
}

#[derive(Serialize)]
struct Count {
    name: Option<String>,
    color: String,
    count: u64,
}

/// The voxels of one colour.
#[derive(Serialize)]
struct Patch {
    color: String,
    rows: Vec<Stretch>,
}

impl LayerView {
    /// The layer with this number, or the nearest one within the `bounds` of the parts.
    pub fn of(parts: &[Made], holes: Option<&Made>, bounds: Bounds, number: u32) -> Self {
        let number = number.min(bounds.size[2]).max(1);
        let z = bounds.origin[2] + number as i32 - 1;
        let mut rows_by_look: HashMap<(Rgb, Option<&str>), Vec<Stretch>> = HashMap::new();
        for part in parts {
            for (label, row) in labelled_rows(part.volume(), z) {
                let look = (part.palette().color(label), part.palette().name(label));
                rows_by_look.entry(look).or_default().push(row);
            }
        }
        let mut groups: Vec<_> = rows_by_look.into_iter().collect();
        groups.sort_by_cached_key(|(look, rows)| (Reverse(voxels_in(rows)), *look));
        let counts = groups.iter().take(MAX_COUNTS).map(|((color, name), rows)| Count {
            name: name.map(String::from),
            color: hex(*color),
            count: voxels_in(rows),
        });
        Self {
            number,
            z,
            origin: [bounds.origin[0], bounds.origin[1]],
            size: [bounds.size[0], bounds.size[1]],
            total: groups.iter().map(|(_, rows)| voxels_in(rows)).sum(),
            counts: counts.collect(),
            holes: holes.map(|holes| rows(holes.volume(), z)).unwrap_or_default(),
            below: parts.iter().flat_map(|part| rows(part.volume(), z - 1)).collect(),
            patches: groups
                .into_iter()
                .map(|((color, _), rows)| Patch { color: hex(color), rows })
                .collect(),
        }
    }

    pub fn number(&self) -> u32 {
        self.number
    }
}

fn voxels_in(rows: &[Stretch]) -> u64 {
    rows.iter().map(|&[_, _, length]| length as u64).sum()
}

fn spans(volume: &dyn Volume, z: i32) -> Vec<Span> {
    let mut spans = Vec::new();
    if let Some(extent) = volume.bounds().range(2).contains(&z).then(|| volume.extent(z)).flatten()
    {
        volume.spans(z, extent.window, &mut spans);
    }
    spans
}

fn rows(volume: &dyn Volume, z: i32) -> Vec<Stretch> {
    spans(volume, z).into_iter().map(|span| [span.y, span.x0, span.x1 - span.x0]).collect()
}

/// The spans of a layer, split where their label changes.
fn labelled_rows(volume: &dyn Volume, z: i32) -> Vec<(u32, Stretch)> {
    let spans = spans(volume, z);
    let mut labels = Vec::new();
    if !spans.is_empty() {
        volume.labels(z, &spans, &mut labels);
    }
    let mut rows = Vec::new();
    let mut rest = &labels[..];
    for span in spans {
        let own;
        (own, rest) = rest.split_at(span.width());
        let mut x = span.x0;
        for alike in own.chunk_by(|a, b| a == b) {
            rows.push((alike[0], [span.y, x, alike.len() as i32]));
            x += alike.len() as i32;
        }
    }
    rows
}
