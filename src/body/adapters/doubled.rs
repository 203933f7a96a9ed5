//! Makes an even diameter out of an odd one, by letting each centre plane stand twice.
//!
//! ```text
//! x:  −2 −1  0  1  2             −2 −1  0  1  2  3
//!      a  b  c  d  e     ──►      a  b  c  c  d  e
//! ```

use voxlathe_formats::{Bounds, Extent, Label, LayerSpans, Span, Volume, Window};

use super::{Shared, spans};

/// A volume with its planes x = 0 and y = 0 doubled, and perhaps z = 0.
#[derive(Debug)]
pub(crate) struct Doubled {
    pub inner: Shared,
    /// Whether z = 0 is doubled too.
    pub in_height: bool,
}

/// The coordinate that `at` is a copy of.
fn source(at: i32) -> i32 {
    if at > 0 { at - 1 } else { at }
}

/// Whether the plane x = 0 stands twice, and whether y = 0 does. Rings and gaps then do so too.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct EvenSides(pub [bool; 2]);

impl EvenSides {
    /// The pixel that this one is a copy of.
    #[inline]
    pub fn source(self, pixel: [i32; 2]) -> [i32; 2] {
        [0, 1].map(|axis| if self.0[axis] { source(pixel[axis]) } else { pixel[axis] })
    }
}

/// Where a half-open range begins or ends after doubling.
fn moved(end: i32) -> i32 {
    if end > 0 { end + 1 } else { end }
}

impl Doubled {
    fn source_layer(&self, z: i32) -> i32 {
        if self.in_height { source(z) } else { z }
    }
}

impl Volume for Doubled {
    fn bounds(&self) -> Bounds {
        let mut bounds = self.inner.bounds();
        for axis in 0..if self.in_height { 3 } else { 2 } {
            let range = bounds.range(axis);
            bounds.origin[axis] = moved(range.start);
            bounds.size[axis] = (moved(range.end) - moved(range.start)) as u32;
        }
        bounds
    }

    fn count(&self) -> u64 {
        self.bounds().range(2).map(|z| Span::count(&spans::layer(self, z))).sum()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let extent = self.inner.extent(self.source_layer(z))?;
        let Window { x0, x1, y0, y1 } = extent.window;
        let window = Window { x0: moved(x0), x1: moved(x1), y0: moved(y0), y1: moved(y1) };
        Some(Extent { window, ..extent })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        self.layer(z)(window, out);
    }

    fn layer(&self, z: i32) -> LayerSpans<'_> {
        let layer = self.inner.layer(self.source_layer(z));
        Box::new(move |window, out| copy(&layer, window, out))
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let mut originals = Vec::with_capacity(2 * spans.len());
        for span in spans {
            let y = source(span.y);
            let up_to_the_plane = Span { y, x0: span.x0, x1: span.x1.min(1) };
            let beyond_it = Span { y, x0: span.x0.max(1) - 1, x1: span.x1 - 1 };
            originals.extend([up_to_the_plane, beyond_it].into_iter().filter(|s| s.x0 < s.x1));
        }
        self.inner.labels(self.source_layer(z), &originals, out);
    }
}

/// Appends the copies of a layer's spans that lie in `window`.
fn copy(layer: &LayerSpans, window: Window, out: &mut Vec<Span>) {
    if window.x0 >= window.x1 || window.y0 >= window.y1 {
        return;
    }
    let within = Window {
        x0: source(window.x0),
        x1: source(window.x1 - 1) + 1,
        y0: source(window.y0),
        y1: source(window.y1 - 1) + 1,
    };
    let mut originals = Vec::new();
    layer(within, &mut originals);
    let mut copies = Vec::with_capacity(originals.len());
    for row in originals.chunk_by(|a, b| a.y == b.y) {
        for y in moved(row[0].y)..moved(row[0].y + 1) {
            copies.extend(row.iter().map(|span| Span {
                y,
                x0: moved(span.x0),
                x1: moved(span.x1),
            }));
        }
    }
    window.clip(&copies, out);
}
