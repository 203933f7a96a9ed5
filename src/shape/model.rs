//! A selected part of a shape, as a volume that files can be written from.

use std::sync::Arc;

use voxlathe_formats::{Bounds, Extent, Label, LayerSpans, Palette, Span, Volume, Window};

use super::{Selection, Shape, selected::Selected};
use crate::{
    Class, ColorBy, Colors, Counts, Fault,
    body::adapters::{Cropped, Doubled, Families, Painted, Shared, spans},
};

/// The voxels of a [`Shape`] that a [`Selection`] keeps.
///
/// A round model holds its section and no voxels: as a [`Volume`] it computes any part of any
/// layer on request. [`palette`](Self::palette) explains its labels.
///
/// ```
/// use voxlathe::{Class, Model, Selection, Shape};
///
/// let disc = Model::new(&Shape::disc(2)?, &Selection::default())?;
/// assert_eq!(disc.class_at([1, 1, 0]), Some(Class::Surface));
/// assert_eq!(disc.voxels().filter(|&(_, class)| class == Class::Surface).count(), 4);
/// # Ok::<(), voxlathe::Error>(())
/// ```
#[derive(Debug)]
pub struct Model {
    shape: Shape,
    selection: Selection,
    /// The voxels before any adapter, labelled with their class numbers.
    base: Shared,
    /// The voxels as they are written.
    colored: Shared,
    by: ColorBy,
    counts: Counts,
    unfixed: Counts,
}

impl Model {
    /// Counts the selected voxels, in O(r) for a disc or a thin sphere and O(r²) otherwise.
    pub(crate) fn try_new(shape: &Shape, selection: &Selection) -> Result<Self, Fault> {
        Self::with_threads(shape, selection, 0)
    }

    pub(crate) fn with_threads(
        shape: &Shape,
        selection: &Selection,
        threads: usize,
    ) -> Result<Self, Fault> {
        selection.check(shape.name)?;
        let Selected { voxels, covered } = Selected::of(shape, selection, threads);
        let counts = covered.only(selection.kept());
        let left_out =
            |class| if class == Class::Swept { 0 } else { covered[class] - counts[class] };
        let model = Self {
            shape: shape.clone(),
            selection: selection.clone(),
            colored: Arc::clone(&voxels),
            base: voxels,
            by: ColorBy::Class,
            counts,
            unfixed: Counts::from_fn(left_out),
        };
        Ok(model.colored_by(ColorBy::Class))
    }

    /// Gives the voxels the labels that show this.
    #[must_use]
    pub fn colored_by(self, by: ColorBy) -> Self {
        let mut voxels = Arc::clone(&self.base);
        if let Some(paint) = self.shape.paint() {
            voxels = Arc::new(Painted {
                inner: voxels,
                painter: Arc::clone(paint),
                unpainted: by.labels(),
            });
        }
        if by == ColorBy::Family {
            voxels = Arc::new(Families { inner: voxels, even: self.shape.even_sides() });
        }
        Self { colored: self.at_full_size(voxels), by, ..self }
    }

    /// What its labels mean, paint included, with these colours for the classes. What they
    /// stand for is set by [`colored_by`](Self::colored_by). It explains the labels of the
    /// shape's [smooth mesh](Shape::smooth_mesh) too, unless the model is coloured by family.
    pub fn palette(&self, colors: &Colors) -> Palette {
        let mut palette = colors.with_by(self.by).palette();
        if let Some(paint) = self.shape.paint() {
            paint.extend(&mut palette);
        }
        palette
    }

    /// The voxels of the model, by class.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// The absentees that the selection leaves empty, by class.
    pub fn unfixed(&self) -> Counts {
        self.unfixed
    }

    /// Every voxel with its class, in the order of z, y and x. It holds one row of classes at a time.
    pub fn voxels(&self) -> impl Iterator<Item = ([i32; 3], Class)> + use<> {
        let volume = self.at_full_size(Arc::clone(&self.base));
        volume.bounds().range(2).flat_map(move |z| {
            let volume = Arc::clone(&volume);
            let layer = spans::layer(&*volume, z);
            let rows: Vec<_> = layer.chunk_by(|a, b| a.y == b.y).map(<[Span]>::to_vec).collect();
            rows.into_iter().flat_map(move |row| classed(&*volume, z, &row))
        })
    }

    /// The class of the voxel at a position, if the model has one there.
    pub fn class_at(&self, position: [i32; 3]) -> Option<Class> {
        let bounds = self.bounds();
        if (0..3).any(|axis| !bounds.range(axis).contains(&position[axis])) {
            return None;
        }
        let [x, y, z] = position;
        let volume = self.at_full_size(Arc::clone(&self.base));
        let mut spans = Vec::new();
        volume.spans(z, Window { x0: x, x1: x + 1, y0: y, y1: y + 1 }, &mut spans);
        classed(&*volume, z, &spans).first().map(|&(_, class)| class)
    }

    /// Doubles the centre planes for an even diameter. The selection then applies to the result.
    fn at_full_size(&self, voxels: Shared) -> Shared {
        if !self.shape.is_even() {
            return voxels;
        }
        let doubled = Doubled { inner: voxels, in_height: self.shape.is_even_in_height() };
        let crop = self.selection.crop();
        Arc::new(Cropped { inner: Arc::new(doubled), crop, count: self.counts.total() })
    }
}

/// The voxels of some spans, in a volume whose labels are class numbers.
fn classed(volume: &dyn Volume, z: i32, spans: &[Span]) -> Vec<([i32; 3], Class)> {
    let mut labels = Vec::new();
    volume.labels(z, spans, &mut labels);
    let voxels = spans::pixels(spans).zip(labels);
    voxels.filter_map(|([x, y], label)| Some(([x, y, z], Class::numbered(label)?))).collect()
}

impl Volume for Model {
    fn bounds(&self) -> Bounds {
        self.colored.bounds()
    }

    fn count(&self) -> u64 {
        self.counts.total()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        self.colored.extent(z)
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.colored.spans(z, window, out);
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        self.colored.labels(z, spans, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        self.colored.layer(z)
    }

    fn last_label(&self) -> Option<Label> {
        self.shape.paint().is_none().then(|| self.by.labels())
    }

    fn is_mirrored(&self, axis: usize) -> bool {
        self.colored.is_mirrored(axis)
    }
}
