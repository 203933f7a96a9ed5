//! Chooses which of a few hundred colours stay, as in k-medoids.
//!
//! A colour that must change costs the square of how far it goes, times the root of its weight. The
//! root lets a face count against a cloak. The colour that would be missed least is dropped until few
//! enough are left, and then one is swapped for another while that lowers the cost.

use super::{look::Look, reduce::Paint};

/// A grey for another grey costs only this share, since they go by one name.
const GREY_SHARE: f64 = 0.3;
/// No colour has less than this share of the weight, so that a small feature of its own colour stays.
const LEAST_SHARE: f64 = 0.001;
/// A swap must lower the cost by more than rounding could.
const LEAST_GAIN: f64 = 1e-9;
/// The first round of swaps gains nearly all.
const SWAP_ROUNDS: usize = 4;

/// The paint that each of some weighted paints gets, of at most `limit`. That must allow one for
/// each class and material.
pub(super) fn select(weighted: &[(Paint, f64)], limit: usize) -> Vec<Paint> {
    if weighted.len() <= limit {
        return weighted.iter().map(|&(paint, _)| paint).collect();
    }
    let mut selection = Selection::of_all(weighted);
    while selection.kept.len() > limit {
        let (place, _) = selection.least_missed();
        selection.remove(place);
    }
    for place in (0..SWAP_ROUNDS).flat_map(|_| 0..weighted.len()) {
        selection.try_swap(place);
    }
    let groups: Vec<_> = selection.stand_ins.iter().map(|[first, _]| first.place).collect();
    groups.iter().map(|&group| paint_of_group(group, &groups, weighted)).collect()
}

/// That of the colour which was kept, unless another has most of the group's weight.
fn paint_of_group(kept: usize, groups: &[usize], weighted: &[(Paint, f64)]) -> Paint {
    let members =
        || weighted.iter().zip(groups).filter(|&(_, &group)| group == kept).map(|it| it.0);
    let total: f64 = members().map(|(_, weight)| weight).sum();
    members().find(|(_, weight)| 2.0 * weight > total).unwrap_or(&weighted[kept]).0
}

/// What a colour would become, and the cost of that.
#[derive(Clone, Copy)]
struct StandIn {
    place: usize,
    cost: f64,
}

struct Selection {
    /// For each colour, the cost of becoming each other.
    costs: Vec<Vec<f64>>,
    kept: Vec<usize>,
    /// For each colour, the two cheapest of those that are kept.
    stand_ins: Vec<[StandIn; 2]>,
}

impl Selection {
    fn of_all(weighted: &[(Paint, f64)]) -> Self {
        let least_weight = LEAST_SHARE * weighted.iter().map(|(_, weight)| weight).sum::<f64>();
        let looks: Vec<_> =
            weighted.iter().map(|&(paint, _)| (paint, Look::of(paint.color))).collect();
        let costs_of = |(&own, &(_, weight)): (_, &(_, f64))| {
            let root = weight.max(least_weight).sqrt();
            looks.iter().map(|&other| root * change(own, other)).collect()
        };
        let costs: Vec<Vec<f64>> = looks.iter().zip(weighted).map(costs_of).collect();
        let kept: Vec<_> = (0..weighted.len()).collect();
        let stand_ins = costs.iter().map(|costs| cheapest_two(costs, &kept)).collect();
        Self { costs, kept, stand_ins }
    }

    fn cost(&self) -> f64 {
        self.stand_ins.iter().map(|[first, _]| first.cost).sum()
    }

    /// The kept colour whose loss costs least, and that cost.
    fn least_missed(&self) -> (usize, f64) {
        let mut losses = vec![0.0; self.costs.len()];
        for [first, second] in &self.stand_ins {
            losses[first.place] += second.cost - first.cost;
        }
        let kept = self.kept.iter().map(|&place| (place, losses[place]));
        kept.min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default()
    }

    fn remove(&mut self, place: usize) {
        self.kept.retain(|&other| other != place);
        for (own, costs) in self.stand_ins.iter_mut().zip(&self.costs) {
            if own.iter().any(|stand_in| stand_in.place == place) {
                *own = cheapest_two(costs, &self.kept);
            }
        }
    }

    /// Keeps a colour in place of another, if that is cheaper.
    fn try_swap(&mut self, place: usize) {
        if self.kept.contains(&place) {
            return;
        }
        let before = self.cost();
        self.kept.push(place);
        for (own, costs) in self.stand_ins.iter_mut().zip(&self.costs) {
            offer(own, StandIn { place, cost: costs[place] });
        }
        let (other, loss) = self.least_missed();
        self.remove(if self.cost() + loss < before - LEAST_GAIN { other } else { place });
    }
}

/// The cost of one colour becoming another, for a weight of 1.
fn change((paint, look): (Paint, Look), (other, other_look): (Paint, Look)) -> f64 {
    if (paint.class, paint.material) != (other.class, other.material) {
        return f64::INFINITY;
    }
    let share = if look.is_grey() && other_look.is_grey() { GREY_SHARE } else { 1.0 };
    share * look.square_distance(other_look)
}

fn cheapest_two(costs: &[f64], kept: &[usize]) -> [StandIn; 2] {
    let mut best = [StandIn { place: kept[0], cost: f64::INFINITY }; 2];
    kept.iter().for_each(|&place| offer(&mut best, StandIn { place, cost: costs[place] }));
    best
}

fn offer(best: &mut [StandIn; 2], next: StandIn) {
    if next.cost < best[0].cost {
        *best = [next, best[0]];
    } else if next.cost < best[1].cost {
        best[1] = next;
    }
}
