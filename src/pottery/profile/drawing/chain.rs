//! Strings loose pieces together, end to end, in any order and direction.

use std::collections::HashMap;

use voxlathe_text::SortFew;

use crate::body::outline::{Point, distance};

/// The most ends in one cell of the grid that are considered. More can only be a blot.
const MAX_CROWD: usize = 8;

/// A piece in a chain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Link {
    pub piece: usize,
    pub is_reversed: bool,
}

/// Pieces that follow each other.
#[derive(Debug, PartialEq)]
pub(super) struct Chain {
    pub links: Vec<Link>,
    /// Whether the last piece leads back to the first.
    pub is_loop: bool,
}

/// The chains of pieces that have these ends. Ends within `gap` are joined, the nearest first, if
/// `may_join` allows their pieces. Every piece is in one chain.
pub(super) fn chains(
    ends: &[[Point; 2]],
    gap: f64,
    may_join: impl Fn(usize, usize) -> bool,
) -> Vec<Chain> {
    // End 2n is the start of piece n, and end 2n + 1 is its finish.
    let partners =
        pair_up(ends.as_flattened(), gap, |a, b| a / 2 != b / 2 && may_join(a / 2, b / 2));
    let loose_ends = (0..partners.len()).filter(|&end| partners[end].is_none());
    let mut is_used = vec![false; ends.len()];
    let mut chains = Vec::new();
    // Once the chains with loose ends are taken, only loops remain.
    for first in loose_ends.chain(0..partners.len()) {
        let mut links = Vec::new();
        let mut entry = Some(first);
        while let Some(end) = entry.filter(|end| !is_used[end / 2]) {
            is_used[end / 2] = true;
            links.push(Link { piece: end / 2, is_reversed: end % 2 == 1 });
            entry = partners[end ^ 1];
        }
        if !links.is_empty() {
            chains.push(Chain { links, is_loop: entry.is_some() });
        }
    }
    chains
}

/// For each point, the one that it is joined to.
fn pair_up(
    points: &[Point],
    gap: f64,
    may_join: impl Fn(usize, usize) -> bool,
) -> Vec<Option<usize>> {
    let mut grid: HashMap<[i64; 2], Vec<usize>> = HashMap::new();
    let mut pairs = Vec::new();
    for (at, &point) in points.iter().enumerate() {
        let [x, y] = point.map(|c| (c / gap).floor() as i64);
        let near = |c: i64| c.saturating_sub(1)..=c.saturating_add(1);
        let cells = near(x).flat_map(|x| near(y).map(move |y| [x, y]));
        let crowds = cells.filter_map(|cell| grid.get(&cell));
        for &other in crowds.flat_map(|crowd| crowd.iter().rev().take(MAX_CROWD)) {
            let apart = distance(point, points[other]);
            if apart <= gap && may_join(at, other) {
                pairs.push((apart, [other, at]));
            }
        }
        grid.entry([x, y]).or_default().push(at);
    }
    pairs.sort_few_by(|a, b| a.0.total_cmp(&b.0));
    let mut partners = vec![None; points.len()];
    for (_, [a, b]) in pairs {
        if partners[a].is_none() && partners[b].is_none() {
            partners[a] = Some(b);
            partners[b] = Some(a);
        }
    }
    partners
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_are_ordered_and_turned() {
        let ends = [
            [[1.0, 0.0], [2.0, 0.0]],
            [[0.0, 0.0], [1.01, 0.0]],
            [[3.0, 0.0], [2.0, 0.0]],
            [[7.0, 0.0], [8.0, 0.0]],
            [[7.0, 0.0], [8.0, 0.0]],
        ];
        let link = |piece, is_reversed| Link { piece, is_reversed };
        let open =
            Chain { links: vec![link(1, false), link(0, false), link(2, true)], is_loop: false };
        let ring = Chain { links: vec![link(3, false), link(4, true)], is_loop: true };
        assert_eq!(chains(&ends, 0.1, |_, _| true), [open, ring]);
    }
}
