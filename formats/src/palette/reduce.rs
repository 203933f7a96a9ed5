//! Fewer colours, without mixing classes or materials.
//!
//! Each class of each material starts as one cluster, and clusters are cut in two until there are
//! enough to choose from. The first half of the cuts go to the clusters whose
//! colours lie farthest apart, however few voxels have them, so that a small feature such as an eye
//! keeps its colour. The others go where most voxels would change most. Each cluster stands for its
//! most central member, and [`select`] chooses among those by how they look. So every colour of the
//! result is one of the original's.

use glam::DVec3;
use voxlathe_text::SortFew;

use super::{Label, Rgb, select::select};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Paint {
    pub class: u8,
    /// The number of its material, or 0 for matt paint.
    pub material: u8,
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

/// Shades that get the same paint. Other groups may get it too.
pub(super) struct Group<'a> {
    pub paint: Paint,
    pub shades: &'a [Shade],
}

/// Colours that differ by no more than this in any channel are one to the eye, on a few voxels.
const ALIKE: f64 = 16.0;

/// The clusters to choose from. With more colours than this, none is far from another, and all stay.
const LEAST_CLUSTERS: usize = 200;

/// At most `limit` of some colours, each of which comes with its weight.
pub(crate) fn choose_colors(colors: impl Iterator<Item = (Rgb, u64)>, limit: usize) -> Vec<Rgb> {
    let shade =
        |(color, weight)| Shade { paint: Paint { class: 0, material: 0, color }, weight, label: 0 };
    let mut shades: Vec<_> = colors.map(shade).collect();
    let mut chosen: Vec<_> = reduce(&mut shades, limit).iter().map(|it| it.paint.color).collect();
    chosen.dedup();
    chosen
}

/// Gives shades, which are sorted by class and material, at most `limit` paints. The groups are
/// sorted by paint.
pub(super) fn reduce(shades: &mut [Shade], limit: usize) -> Vec<Group<'_>> {
    let mut groups = clusters(shades, LEAST_CLUSTERS.max(limit));
    let weight = |group: &Group| group.shades.iter().map(|shade| shade.weight as f64).sum();
    let candidates: Vec<_> = groups.iter().map(|it| (it.paint, weight(it))).collect();
    for (group, paint) in groups.iter_mut().zip(select(&candidates, limit)) {
        group.paint = paint;
    }
    groups.sort_few_by_key(|group| group.paint);
    groups
}

/// Divides shades into at most `limit` groups.
fn clusters(shades: &mut [Shade], limit: usize) -> Vec<Group<'_>> {
    let kind = |shade: &Shade| (shade.paint.class, shade.paint.material);
    let classes = shades.chunk_by_mut(|a, b| kind(a) == kind(b));
    let mut clusters: Vec<_> = classes.map(Cluster::new).collect();
    while clusters.len() < limit / 2
        && let Some(widest) =
            take_greatest(&mut clusters, ALIKE, |cluster| cluster.size().max_element())
    {
        let channel = widest.size().max_position();
        let middle = widest.least.midpoint(widest.greatest)[channel];
        clusters.extend(widest.split(channel, middle));
    }
    while clusters.len() < limit
        && let Some(worst) =
            take_greatest(&mut clusters, 0.0, |cluster| cluster.spread.element_sum())
    {
        let channel = worst.spread.max_position();
        let mean = worst.mean[channel];
        clusters.extend(worst.split(channel, mean));
    }
    clusters.into_iter().map(Cluster::into_group).collect()
}

/// Removes the cluster with the greatest measure, if that is above `floor`.
fn take_greatest<'a>(
    clusters: &mut Vec<Cluster<'a>>,
    floor: f64,
    measure: impl Fn(&Cluster) -> f64,
) -> Option<Cluster<'a>> {
    let measures = clusters.iter().map(measure).enumerate();
    let (index, greatest) = measures.max_by(|a, b| a.1.total_cmp(&b.1))?;
    (greatest > floor).then(|| clusters.swap_remove(index))
}

struct Cluster<'a> {
    shades: &'a mut [Shade],
    /// The corners of the box around its colours.
    least: DVec3,
    greatest: DVec3,
    mean: DVec3,
    /// For each channel, the weighted sum of the squared distances from the mean.
    spread: DVec3,
}

impl<'a> Cluster<'a> {
    fn new(shades: &'a mut [Shade]) -> Self {
        // Measuring from a member keeps a channel that does not vary at exactly 0.
        let first = shades[0].point();
        let [mut least, mut greatest] = [first; 2];
        let mut sum = DVec3::ZERO;
        let mut weight = 0.0;
        for shade in &*shades {
            least = least.min(shade.point());
            greatest = greatest.max(shade.point());
            sum += (shade.point() - first) * shade.weight as f64;
            weight += shade.weight as f64;
        }
        let mean = first + sum / weight;
        let error =
            |shade: &Shade| (shade.point() - mean) * (shade.point() - mean) * shade.weight as f64;
        let spread = shades.iter().map(error).sum();
        Self { shades, least, greatest, mean, spread }
    }

    fn size(&self) -> DVec3 {
        self.greatest - self.least
    }

    /// Cuts across a channel that varies, after the value `at`.
    fn split(self, channel: usize, at: f64) -> [Self; 2] {
        let last_low = at.clamp(self.least[channel], self.greatest[channel] - 1.0) as u8;
        let mut lows = 0;
        for index in 0..self.shades.len() {
            let is_low = self.shades[index].paint.color[channel] <= last_low;
            self.shades.swap(lows, index);
            lows += usize::from(is_low);
        }
        let (low, high) = self.shades.split_at_mut(lows);
        [low, high].map(Self::new)
    }

    fn into_group(self) -> Group<'a> {
        let distance = |shade: &Shade| shade.point().distance_squared(self.mean);
        let central = self.shades.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        Group { paint: central.unwrap_or(&self.shades[0]).paint, shades: self.shades }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Takes the class, grey and weight of each shade, and gives the class and grey of each group.
    fn reduced(greys: &[[u8; 3]], limit: usize) -> Vec<[u8; 2]> {
        let shade = |&[class, grey, weight]: &[u8; 3]| Shade {
            paint: Paint { class, material: 0, color: [grey; 3] },
            weight: weight.into(),
            label: 1,
        };
        let mut shades: Vec<_> = greys.iter().map(shade).collect();
        let mut groups = reduce(&mut shades, limit);
        groups.dedup_by_key(|group| group.paint);
        groups.iter().map(|group| [group.paint.class, group.paint.color[0]]).collect()
    }

    #[test]
    fn near_colours_merge_into_the_one_used_most() {
        let greys = [[1, 10, 1], [1, 12, 9], [1, 100, 1], [1, 200, 1]];
        assert_eq!(reduced(&greys, 3), [[1, 12], [1, 100], [1, 200]]);
    }

    #[test]
    fn a_rare_colour_far_from_the_others_stays() {
        let common = (0..40).map(|grey| [1, grey, 255]).cycle().take(40_000);
        let greys: Vec<_> = common.chain([[1, 250, 1]]).collect();
        assert!(reduced(&greys, 4).contains(&[1, 250]));
    }

    #[test]
    fn classes_never_merge_and_equal_colours_never_part() {
        let greys = [[1, 10, 1], [1, 10, 1], [2, 10, 1]];
        assert_eq!(reduced(&greys, 9), [[1, 10], [2, 10]]);
    }
}
