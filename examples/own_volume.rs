//! A volume of your own, a stepped pyramid, written to three formats.
//!
//! No voxel is stored. The writers ask for a part of a layer when they need it.

use voxlathe::{
    Error,
    formats::{Bounds, Extent, Label, Options, Palette, Span, Volume, Window},
};

struct Pyramid {
    height: i32,
}

impl Pyramid {
    /// The square of layer `z`, if it has one.
    fn square(&self, z: i32) -> Option<Window> {
        let half = self.height - z;
        (0..self.height).contains(&z).then_some(Window { x0: -half, x1: half, y0: -half, y1: half })
    }
}

impl Volume for Pyramid {
    fn bounds(&self) -> Bounds {
        Bounds::between([-self.height, -self.height, 0], [self.height - 1; 3])
    }

    fn count(&self) -> u64 {
        (0..self.height).filter_map(|z| self.extent(z)).map(|extent| extent.voxels).sum()
    }

    fn extent(&self, z: i32) -> Option<Extent> {
        let window = self.square(z)?;
        Some(Extent { window, voxels: ((window.x1 - window.x0) as u64).pow(2) })
    }

    fn spans(&self, z: i32, window: Window, out: &mut Vec<Span>) {
        let Some(square) = self.square(z) else { return };
        let x0 = square.x0.max(window.x0);
        let x1 = square.x1.min(window.x1);
        let rows = square.y0.max(window.y0)..square.y1.min(window.y1);
        out.extend(rows.filter(|_| x0 < x1).map(|y| Span { y, x0, x1 }));
    }

    fn labels(&self, z: i32, spans: &[Span], out: &mut Vec<Label>) {
        let voxels = spans.iter().map(|span| span.width()).sum();
        out.extend(std::iter::repeat_n(1 + z as Label % 2, voxels));
    }
}

fn main() -> Result<(), Error> {
    let pyramid = Pyramid { height: 16 };
    let sandstone = Palette::new([[222, 190, 140], [190, 150, 100]]);
    for path in ["pyramid.vox", "pyramid.stl", "pyramid.png"] {
        let exported = voxlathe::export(&pyramid, &sandstone, path, &Options::default())?;
        println!("{path}: {} bytes", exported.written.bytes);
    }
    assert_eq!(voxlathe::inspect("pyramid.vox".as_ref(), None)?.total, pyramid.count());
    Ok(())
}
