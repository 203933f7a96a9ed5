//! Shows several labelled volumes as one.

use std::sync::Arc;

use voxlathe_formats::{Label, Span, Volume};

use super::{Joined, Shared, same_voxels_as_inner, spans};

/// A volume with a part added. Both keep their colours.
#[derive(Debug)]
pub(crate) struct Assembled {
    inner: Joined,
    main: Shared,
    part: Shared,
    /// What each label of the part is among those of the main volume.
    part_labels: Vec<Label>,
}

impl Assembled {
    pub fn new(main: Shared, part: Shared, part_labels: Vec<Label>) -> Self {
        Self { inner: Joined::new(Arc::clone(&main), Arc::clone(&part)), main, part, part_labels }
    }
}

impl Volume for Assembled {
    same_voxels_as_inner!();

    fn labels(&self, z: i32, wanted: &[Span], out: &mut Vec<Label>) {
        let part = spans::layer(&*self.part, z);
        if part.is_empty() {
            return self.main.labels(z, wanted, out);
        }
        let is_in_part = |x: i32, y: i32| {
            let next = part.get(part.partition_point(|span| (span.y, span.x1) <= (y, x)));
            next.is_some_and(|span| span.y == y && span.x0 <= x)
        };
        let labels_of = |volume: &Shared, of_part: bool| {
            let mut labels = Vec::new();
            volume.labels(
                z,
                &spans::filter(wanted, |x, y| is_in_part(x, y) == of_part),
                &mut labels,
            );
            labels.into_iter()
        };
        let mut main = labels_of(&self.main, false);
        let mut added = labels_of(&self.part, true).map(|label| self.part_labels[label as usize]);
        let next = |[x, y]: [i32; 2]| if is_in_part(x, y) { added.next() } else { main.next() };
        out.extend(spans::pixels(wanted).filter_map(next));
    }
}
