//! Fewer colours, without mixing classes.
//!
//! Each class starts as one group. The group whose colours differ most is cut in two, until there
//! are enough groups. Each then takes the colour of its most central member, so that every colour
//! of the result is one of the original's.

use std::{cmp::Ordering, collections::BinaryHeap};

use glam::DVec3;

use super::{Label, Rgb};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Paint {
    pub class: u8,
    pub color: Rgb,
}

/// A label that is in use.
pub(super) struct Shade {
    pub paint: Paint,
    /// The voxels that have it, at least 1.
    pub weight: u64,
    pub label: Label,
}

impl Shade {
    fn point(&self) -> DVec3 {
        self.paint.color.map(f64::from).into()
    }
}

/// Shades that get the same paint.
pub(super) struct Group<'a> {
    pub paint: Paint,
    pub shades: &'a [Shade],
}

/// Divides shades, which are sorted by class, into at most `limit` groups, sorted by paint.
pub(super) fn reduce(shades: &mut [Shade], limit: usize) -> Vec<Group<'_>> {
    let classes = shades.chunk_by_mut(|a, b| a.paint.class == b.paint.class);
    let mut clusters: BinaryHeap<_> = classes.map(Cluster::new).collect();
    while clusters.len() < limit
        && clusters.peek().is_some_and(|widest| widest.error() > 0.0)
        && let Some(widest) = clusters.pop()
    {
        clusters.extend(widest.split());
    }
    let mut groups: Vec<_> = clusters.into_iter().map(Cluster::into_group).collect();
    groups.sort_by_key(|group| group.paint);
    groups
}

struct Cluster<'a> {
    shades: &'a mut [Shade],
    mean: DVec3,
    /// For each channel, the weighted sum of the squared distances from the mean.
    spread: DVec3,
}

impl<'a> Cluster<'a> {
    fn new(shades: &'a mut [Shade]) -> Self {
        let weighted = |value: &dyn Fn(DVec3) -> DVec3| -> DVec3 {
            shades.iter().map(|shade| value(shade.point()) * shade.weight as f64).sum()
        };
        // Measuring from a member keeps a channel that does not vary at exactly 0.
        let first = shades[0].point();
        let mean = first + weighted(&|point| point - first) / weighted(&|_| DVec3::ONE);
        let spread = weighted(&|point| (point - mean) * (point - mean));
        Self { shades, mean, spread }
    }

    fn error(&self) -> f64 {
        self.spread.element_sum()
    }

    /// Cuts across the channel that varies most, at its mean.
    fn split(self) -> [Self; 2] {
        let channel = self.spread.max_position();
        let value = |shade: &Shade| shade.paint.color[channel];
        self.shades.sort_unstable_by_key(value);
        let greatest = self.shades.last().map_or(0, value);
        let is_low = |value: u8| f64::from(value) <= self.mean[channel] && value < greatest;
        let middle = self.shades.partition_point(|shade| is_low(value(shade))).max(1);
        let (low, high) = self.shades.split_at_mut(middle);
        [low, high].map(Self::new)
    }

    fn into_group(self) -> Group<'a> {
        let distance = |shade: &Shade| shade.point().distance_squared(self.mean);
        let central = self.shades.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Group { paint: central.unwrap_or(&self.shades[0]).paint, shades: self.shades }
    }
}

impl Ord for Cluster<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.error().total_cmp(&other.error())
    }
}

impl PartialOrd for Cluster<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cluster<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cluster<'_> {}

#[cfg(test)]
mod tests {
    use super::*;

    /// Takes the class, grey and weight of each shade, and gives the class and grey of each group.
    fn reduced(greys: &[[u8; 3]], limit: usize) -> Vec<[u8; 2]> {
        let shade = |&[class, grey, weight]: &[u8; 3]| Shade {
            paint: Paint { class, color: [grey; 3] },
            weight: weight.into(),
            label: 1,
        };
        let mut shades: Vec<_> = greys.iter().map(shade).collect();
        let groups = reduce(&mut shades, limit);
        groups.iter().map(|group| [group.paint.class, group.paint.color[0]]).collect()
    }

    #[test]
    fn near_colours_merge_into_the_one_used_most() {
        let greys = [[1, 10, 1], [1, 12, 9], [1, 100, 1], [1, 200, 1]];
        assert_eq!(reduced(&greys, 3), [[1, 12], [1, 100], [1, 200]]);
    }

    #[test]
    fn classes_never_merge_and_equal_colours_never_part() {
        let greys = [[1, 10, 1], [1, 10, 1], [2, 10, 1]];
        assert_eq!(reduced(&greys, 9), [[1, 10], [2, 10]]);
    }
}
