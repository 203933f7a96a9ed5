//! A printable boundary whose triangles have labels, for printing in several colours.
//!
//! The bridges of the plain boundary are added to the volume, which is then meshed in colour. Since
//! it touches itself nowhere, joining the vertices that share a place leaves a 2-manifold.

use std::{collections::BTreeMap, io, mem};

use rustc_hash::FxHashMap;

use super::{
    Boundary, Receiver, Style,
    layer::{END, LayerEnds},
    plain::PlainSlicer,
    slice::{Limits, Slice, Slicer},
};
use crate::{
    Bounds, Extent, Fault, Label, Progress, Span, Volume, Window, memory, volume::difference,
};

/// A mesh in colour is held whole, at about 30 bytes for each triangle.
const MAX_TRIANGLES: u64 = 50_000_000;

/// A closed mesh with a label for each triangle.
#[derive(Default)]
pub(crate) struct PaintedMesh {
    pub vertices: Vec<[f32; 3]>,
    pub triangles: Vec<[u32; 3]>,
    pub labels: Vec<Label>,
}

/// A volume with its bridges.
pub(crate) struct Bridged<'a> {
    plain: &'a Boundary<'a>,
    /// The label of each bridge, by z, y and x.
    bridges: BTreeMap<[i32; 3], Label>,
}

impl<'a> Bridged<'a> {
    pub fn of(plain: &'a Boundary<'a>, progress: &dyn Progress) -> Result<Self, Fault> {
        let mut bridges = BTreeMap::new();
        let mut slicer = PlainSlicer::new(Limits(plain.format), true);
        let [mut below, mut own, mut added] = [const { Vec::new() }; 3];
        for z in plain.volume.bounds().range(2) {
            progress.check()?;
            mem::swap(&mut below, &mut own);
            plain.fetch(z, &mut own)?;
            slicer.slice(&own, &mut Slice::under(z))?;
            difference(&spans_of(slicer.mended()), &own, 0, &mut added);
            Fault::check_limit(
                plain.format,
                "triangles in colour",
                bridges.len() as u64,
                MAX_TRIANGLES,
            )?;
            // A bridge takes the label of a voxel beside it, or else of one below.
            let mut rest: Vec<_> =
                added.iter().flat_map(|span| (span.x0..span.x1).map(|x| [x, span.y])).collect();
            for (layer, spans) in [(z, &own), (z - 1, &below)] {
                let mut places = Vec::new();
                let mut models = Vec::new();
                rest.retain(|&[x, y]| {
                    let model = voxel_near([x, y], spans);
                    places.extend(model.map(|_| [z, y, x]));
                    models.extend(model);
                    model.is_none()
                });
                let mut labels = Vec::new();
                if !models.is_empty() {
                    plain.volume.labels(layer, &models, &mut labels);
                }
                bridges.extend(places.into_iter().zip(labels));
            }
            bridges.extend(rest.into_iter().map(|[x, y]| ([z, y, x], 1)));
        }
        Ok(Self { plain, bridges })
    }

    /// The number of voxels that were added.
    pub fn bridges(&self) -> u64 {
        self.bridges.len() as u64
    }

    /// The boundary, with each label replaced by what `merged` makes of it.
    pub fn mesh(
        &self,
        merged: &(dyn Fn(Label) -> Label + Sync),
        progress: &dyn Progress,
    ) -> Result<PaintedMesh, Fault> {
        let volume = Merged { bridged: self, merged };
        let boundary = Boundary { volume: &volume, style: Style::colored(), ..*self.plain };
        let mut welder = Welder::default();
        progress.begin("meshing", boundary.steps());
        let walked = boundary.walk(&mut welder, progress);
        let triangles = welder.mesh.triangles.len() as u64;
        Fault::check_limit(boundary.format, "triangles in colour", triangles, MAX_TRIANGLES)?;
        walked.map(|_| welder.mesh)
    }

    /// The x and the label of each bridge in a span of layer `z`.
    fn within(&self, z: i32, span: Span) -> impl Iterator<Item = (i32, Label)> {
        let found = self.bridges.range([z, span.y, span.x0]..[z, span.y, span.x1]);
        found.map(|(&[.., x], &label)| (x, label))
    }
}

fn spans_of(layer: &LayerEnds) -> Vec<Span> {
    let mut spans = Vec::new();
    for (place, row) in layer.rows.iter().enumerate() {
        let ends = layer.ends_at(place).strip_suffix(&[END]).unwrap_or_default();
        spans.extend(ends.as_chunks().0.iter().map(|&[x0, x1]| Span { y: row.y, x0, x1 }));
    }
    spans
}

/// A voxel of `spans` at a place or next to it.
fn voxel_near([x, y]: [i32; 2], spans: &[Span]) -> Option<Span> {
    const STEPS: [[i32; 2]; 9] =
        [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]];
    STEPS.into_iter().map(|[dx, dy]| Span::voxel(x + dx, y + dy)).find(|voxel| {
        let next = spans.partition_point(|span| (span.y, span.x1) <= (voxel.y, voxel.x0));
        spans.get(next).is_some_and(|span| span.y == voxel.y && span.x0 <= voxel.x0)
    })
}

struct Merged<'a> {
    bridged: &'a Bridged<'a>,
    merged: &'a (dyn Fn(Label) -> Label + Sync),
}

impl Volume for Merged<'_> {
    fn bounds(&self) -> Bounds {
        self.bridged.plain.volume.bounds()
    }

    fn count(&self) -> u64 {
        self.bridged.plain.volume.count() + self.bridged.bridges()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        // A bridge may lie beside the layer's own window.
        let own = self.bridged.plain.volume.extent(z)?;
        Some(Extent { window: self.bounds().window(), ..own })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        let mut spans = Vec::new();
        self.bridged.plain.volume.spans(z, window, &mut spans);
        let rows = self.bridged.bridges.range([z, window.y0, i32::MIN]..[z, window.y1, i32::MIN]);
        let bridges = rows.map(|(&[_, y, x], _)| Span::voxel(x, y));
        spans.extend(bridges.filter(|voxel| (window.x0..window.x1).contains(&voxel.x0)));
        spans.sort();
        spans.dedup_by(|next, span| {
            let touches = (next.y, next.x0) == (span.y, span.x1);
            if touches {
                span.x1 = next.x1;
            }
            touches
        });
        out.append(&mut spans);
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let mut between = Vec::new();
        for &span in spans {
            let mut x0 = span.x0;
            for x1 in self.bridged.within(z, span).map(|(x, _)| x).chain([span.x1]) {
                between.extend((x0 < x1).then_some(Span { y: span.y, x0, x1 }));
                x0 = x1 + 1;
            }
        }
        let mut own = Vec::new();
        self.bridged.plain.volume.labels(z, &between, &mut own);
        let mut own = own.into_iter();
        for &span in spans {
            let mut bridges = self.bridged.within(z, span).peekable();
            out.extend((span.x0..span.x1).map(|x| {
                let bridge = bridges.next_if(|&(at, _)| at == x).map(|(_, label)| label);
                (self.merged)(bridge.or_else(|| own.next()).unwrap_or(0))
            }));
        }
    }
}

/// Joins the vertices that a mesh in colour has at one place, one for each label there.
#[derive(Default)]
struct Welder {
    mesh: PaintedMesh,
    /// The vertex at each place of the current plane, by the bits of its position.
    in_plane: FxHashMap<[u32; 3], u32>,
}

impl Receiver for Welder {
    /// The number of the joined vertex, and the label that it came with.
    type Corner = (u32, Label);

    fn vertex(&mut self, position: [f32; 3], label: Label) -> Self::Corner {
        let id = *self.in_plane.entry(position.map(f32::to_bits)).or_insert_with(|| {
            self.mesh.vertices.push(position);
            self.mesh.vertices.len() as u32 - 1
        });
        (id, label)
    }

    fn triangle(&mut self, [(a, label), (b, _), (c, _)]: [Self::Corner; 3]) {
        self.mesh.triangles.push([a, b, c]);
        self.mesh.labels.push(label);
    }

    fn pause(&mut self) -> io::Result<()> {
        // Lists grow here, where failing is harmless, with room for a plane like the last.
        let room = 8 * self.in_plane.len();
        self.in_plane.clear();
        if self.mesh.triangles.len() as u64 > MAX_TRIANGLES {
            return Err(io::ErrorKind::OutOfMemory.into());
        }
        memory::reserve(&mut self.mesh.vertices, room)?;
        memory::reserve(&mut self.mesh.triangles, room)?;
        memory::reserve(&mut self.mesh.labels, room)
    }
}
