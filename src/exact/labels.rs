//! Gives each voxel of a layer the class of its band.
//!
//! A solid has long spans, whose bands are looked up. A surface has spans of a voxel or
//! two, whose bands are computed.

use std::sync::OnceLock;

use voxlathe_formats::{Label, Span};

use crate::exact::digital::{band, is_beyond};

/// The map takes 4r² bytes. Further out, bands are computed.
const MAX_RADIUS: i32 = 1500;
/// More than any band within [`MAX_RADIUS`], and a power of two, so that a mask replaces a bounds check.
const TABLE: usize = 4096;
/// Shorter spans are computed sooner than their rows are fetched from memory.
const MIN_SPAN: usize = 12;
/// Up to here, one vectorised comparison for each band is quicker than a square root.
const FEW_BANDS: usize = 8;

/// The band of every pixel near the axis. It is the same in every layer.
#[derive(Debug)]
pub(super) struct BandMap {
    radius: i32,
    /// The rows y ≥ 0, each from x = −radius to radius, made when they are first needed.
    rows: Vec<OnceLock<Box<[u16]>>>,
}

impl BandMap {
    pub fn new(radius: i32) -> Self {
        let rows = if radius <= MAX_RADIUS { radius + 1 } else { 0 };
        Self { radius, rows: (0..rows).map(|_| OnceLock::new()).collect() }
    }

    /// Appends `classes[band − first]` for each voxel of the spans.
    pub fn labels(&self, classes: &[u8], first: u32, spans: &[Span], out: &mut Vec<Label>) {
        let voxels = || spans.iter().map(|span| span.width()).sum::<usize>();
        match classes {
            &[only] => out.resize(out.len() + voxels(), only.into()),
            _ if self.rows.is_empty() || voxels() < MIN_SPAN * spans.len() => {
                compute(classes, first, spans, out)
            }
            _ => self.look_up(classes, first, spans, out),
        }
    }

    fn look_up(&self, classes: &[u8], first: u32, spans: &[Span], out: &mut Vec<Label>) {
        let mut table = [0; TABLE];
        table.iter_mut().skip(first as usize).zip(classes).for_each(|(to, from)| *to = *from);
        for &Span { y, x0, x1 } in spans {
            let row = self.rows[y.unsigned_abs() as usize]
                .get_or_init(|| (-self.radius..=self.radius).map(|x| band(x, y) as u16).collect());
            let labels = |x0: i32, x1: i32| {
                let bands = &row[(x0 + self.radius) as usize..(x1 + self.radius) as usize];
                bands.iter().map(|&band| Label::from(table[usize::from(band) % TABLE]))
            };
            // The right of the axis mirrors the left, and copying is quicker than looking up.
            let mirrored = (x1 - 1).min(-x0);
            if mirrored <= 0 {
                out.extend(labels(x0, x1));
                continue;
            }
            out.extend(labels(x0, 1));
            let axis = out.len() - 1;
            out.extend_from_within(axis - mirrored as usize..axis);
            out[axis + 1..].reverse();
            out.extend(labels(mirrored + 1, x1));
        }
    }
}

/// Lists the pixels first, a fixed number at a time. A loop over each span would mispredict its end.
fn compute(classes: &[u8], first: u32, spans: &[Span], out: &mut Vec<Label>) {
    const STRIDE: usize = 4;
    const BATCH: usize = 512;
    let mut xs = [0; BATCH + STRIDE];
    let mut ys = [0; BATCH + STRIDE];
    let mut count = 0;
    for &Span { y, mut x0, x1 } in spans {
        while x0 < x1 {
            if count >= BATCH {
                classify(classes, first, &xs[..count], &ys[..count], out);
                count = 0;
            }
            xs[count..count + STRIDE].copy_from_slice(&[0, 1, 2, 3].map(|step| x0 + step));
            ys[count..count + STRIDE].fill(y);
            count += STRIDE.min((x1 - x0) as usize);
            x0 += STRIDE as i32;
        }
    }
    classify(classes, first, &xs[..count], &ys[..count], out);
}

fn classify(classes: &[u8], first: u32, xs: &[i32], ys: &[i32], out: &mut Vec<Label>) {
    let pixels = || xs.iter().copied().zip(ys.iter().copied());
    if classes.len() > FEW_BANDS {
        let class = |(x, y)| classes.get(band(x, y).wrapping_sub(first) as usize);
        return out
            .extend(pixels().map(|pixel| class(pixel).map_or(0, |&class| Label::from(class))));
    }
    let start = out.len();
    out.resize(start + xs.len(), classes.first().map_or(0, |&class| class.into()));
    for (inner, &class) in (first..).zip(classes.iter().skip(1)) {
        for (label, (x, y)) in out[start..].iter_mut().zip(pixels()) {
            *label = if is_beyond(inner, x, y) { class.into() } else { *label };
        }
    }
}
