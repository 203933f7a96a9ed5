//! Where a region touches itself or the axis in a single point, its revolved surface is no
//! manifold. A speck of material there joins the two sides.

use i_overlay::{
    core::{fill_rule::FillRule, overlay::Overlay, overlay_rule::OverlayRule},
    i_float::int::point::IntPoint,
};

use super::{GRID, Outline, TOLERANCE};

/// Each round uses larger specks, and the last are a sixth of a voxel.
const MAX_ROUNDS: i32 = 8;

impl Outline {
    pub fn unpinched(mut self) -> Self {
        // A speck on a hair-thin spike can make new pinches, which a larger one covers.
        for round in 1..=MAX_ROUNDS {
            let reach = round * (TOLERANCE * GRID) as i32;
            let speck = |at: &IntPoint<i32>| {
                let corner =
                    |(x, y): (i32, i32)| IntPoint::new((at.x + x * reach).max(0), at.y + y * reach);
                [(-1, -1), (1, -1), (1, 1), (-1, 1)].map(corner).to_vec()
            };
            let specks = Self(self.pinches().iter().map(speck).collect());
            if specks.is_empty() {
                break;
            }
            self = self.union(&specks);
        }
        self
    }

    fn pinches(&self) -> Vec<IntPoint<i32>> {
        let mut overlay = Overlay::from_subj(&self.0);
        // A corner that rests on a straight edge is then a vertex of that edge too.
        overlay.options.preserve_output_collinear = true;
        let mut pinches = Vec::new();
        let mut vertices = Vec::new();
        for contour in
            overlay.overlay(OverlayRule::Subject, FillRule::NonZero).into_iter().flatten()
        {
            let on_axis = |at: usize| contour[at % contour.len()].x == 0;
            let is_lone =
                |&at: &usize| on_axis(at) && !on_axis(at + 1) && !on_axis(at + contour.len() - 1);
            pinches.extend((0..contour.len()).filter(is_lone).map(|at| contour[at]));
            vertices.extend(contour);
        }
        vertices.sort_unstable();
        pinches.extend(vertices.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]));
        pinches
    }
}
