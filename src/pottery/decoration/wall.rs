//! Keeps the wall as thick as it was, along the normal, under a decorated skin.
//!
//! A wall that only moves along the radius gets thin where it slopes. So each point of the
//! lining looks outwards from the axis, and stops where it first comes within a wall's thickness
//! of the skin: at the first of the balls that roll along the skin's rings.
//!
//! ```text
//!                 .-'''-.
//!   axis ───────►(   o───┼── skin
//!          lining '-...-'
//! ```

use super::{
    Formula, Grid, Inside, grid,
    rings::{Ring, Role, SAME_PLACE},
    search::{Fan, Search, Strip, strips},
};
use crate::{
    Fault,
    body::{Thin, outline::RADIUS},
    message::{message, option},
    threads,
};

/// A drain keeps its size unless it comes this near to the skin.
const DRAIN_WALL: f64 = 0.3;
/// Next to a drain, a ring keeps at least this share of its distance from it.
const FUNNEL: f64 = 0.1;
/// A ring that comes this near to the axis has closed.
const CLOSED: f32 = 0.05;
/// The narrowest that a level ledge may become.
const NARROWEST_LEDGE: f32 = 0.02;

/// The thickness and the form that the inside of the wall must have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wall {
    /// The usual thickness.
    pub thickness: f64,
    /// Clay that was thicker than this may be thinned to it.
    pub thickest: f64,
    pub thin: Thin,
    pub inside: Inside,
    /// The radius of a drain, which stays round, or 0.
    pub drain: f64,
}

impl Wall {
    /// Gives every ring of the lining its radii. Fails if that closes the way into the pot.
    pub(super) fn line(&self, grid: &mut Grid, threads: usize) -> Result<(), Fault> {
        let fan = Fan::of(grid);
        let strips: Vec<_> = grid.contours.iter().flat_map(|contour| strips(contour)).collect();
        let lining = grid.contours.iter().flatten().filter(|ring| ring.role == Role::Lining);
        let drain = lining.clone().filter(|ring| self.is_drain(ring));
        let drain_top = drain.map(Ring::z).fold(f64::NEG_INFINITY, f64::max);
        let radii = threads::map(lining, threads, |ring| {
            self.radii(&mut Search::new(grid, &fan, ring.z()), &strips, ring, drain_top)
        });
        let lining = grid.contours.iter_mut().flatten().filter(|ring| ring.role == Role::Lining);
        lining.zip(radii).for_each(|(ring, radii)| ring.radii = radii);
        for contour in &mut grid.contours {
            keep_ledges(contour);
            close_narrows(contour)?;
        }
        Ok(())
    }

    /// `drain_top` is the height at which a drain meets the cavity.
    fn radii(
        &self,
        search: &mut Search,
        strips: &[Strip],
        ring: &Ring,
        drain_top: f64,
    ) -> Vec<f32> {
        let grid = search.grid;
        let round = |radius: f64| vec![radius as f32; grid.columns.len()];
        let is_near = |strip: &&Strip| {
            strip.low.z() < ring.z() + self.thickest
                && strip.high.z() > ring.z() - self.thickest
                && (ring.is_within(strip.low.plain) || ring.is_within(strip.high.plain))
        };
        let near: Vec<_> = strips.iter().filter(is_near).collect();
        let gaps = near.iter().map(|strip| strip.distance_to(ring.plain));
        let gap = gaps.fold(self.thickest, f64::min);
        let mut clear = |radii, ball| search.clear_of(&near, ring, radii, ball);
        if self.is_drain(ring) {
            return rounded(clear(round(ring.plain[RADIUS]), gap.min(DRAIN_WALL)));
        }
        let mut radii = match self.inside {
            Inside::Plain => rounded(clear(round(ring.plain[RADIUS]), gap)),
            Inside::Follow => {
                clear(grid::radii(grid.formula, &grid.columns, ring, Formula::backing), gap)
            }
        };
        // A floor that slopes to a drain gets higher, but must not grow over it.
        if ring.z() < drain_top + self.thickest {
            let funnel = self.drain + (ring.plain[RADIUS] - self.drain) * FUNNEL;
            let funnel = rounded(clear(round(funnel), gap.min(DRAIN_WALL)));
            radii.iter_mut().zip(funnel).for_each(|(radius, least)| *radius = radius.max(least));
        }
        radii
    }

    fn is_drain(&self, ring: &Ring) -> bool {
        ring.role == Role::Lining && (ring.plain[RADIUS] - self.drain).abs() < SAME_PLACE
    }
}

/// The least of some radii, all the way round.
fn rounded(mut radii: Vec<f32>) -> Vec<f32> {
    let least = radii.iter().copied().fold(f32::INFINITY, f32::min);
    radii.fill(least);
    radii
}

/// Both edges of a level ledge meet the same balls. The inner edge must stay the inner one.
fn keep_ledges(contour: &mut [Ring]) {
    for at in 0..contour.len() {
        let Ok([a, b]) = contour.get_disjoint_mut([at, (at + 1) % contour.len()]) else { continue };
        let [inner, outer] = if a.plain[RADIUS] < b.plain[RADIUS] { [a, b] } else { [b, a] };
        if inner.role == Role::Lining && (inner.z() - outer.z()).abs() < SAME_PLACE {
            for (radius, limit) in inner.radii.iter_mut().zip(&outer.radii) {
                *radius = radius.min(limit - NARROWEST_LEDGE);
            }
        }
    }
}

/// Shrinks the rings that have closed to the axis, and with them the air that they shut off.
fn close_narrows(contour: &mut [Ring]) -> Result<(), Fault> {
    let is_closed = |ring: &Ring| ring.radii.iter().any(|&radius| radius < CLOSED);
    let mut start = 0;
    while start < contour.len() {
        let length = contour[start..].iter().take_while(|ring| ring.role == Role::Lining).count();
        let end = start + length;
        let is_axis = |at: usize| contour[at % contour.len()].role == Role::Axis;
        let has_ceiling = is_axis(start + contour.len() - 1);
        let has_floor = is_axis(end);
        // The lining runs downwards. Under a ceiling, its first rings may close without harm.
        let lining = &mut contour[start..end];
        let apex =
            if has_ceiling { lining.iter().take_while(|ring| is_closed(ring)).count() } else { 0 };
        let open = apex + lining[apex..].iter().take_while(|ring| !is_closed(ring)).count();
        if open < length && (!has_floor || volume(&lining[open..]) >= volume(&lining[..open])) {
            return Err(Fault::usage(message![
                "with this decoration the wall closes the neck or the drain; use a thinner ",
                option("wall"),
                ", a smaller depth, or a ",
                option("band"),
                " that leaves the narrow part out",
            ]));
        }
        for at in (0..apex).chain(open..length) {
            lining[at].radii.clear();
        }
        start = end + 1;
    }
    Ok(())
}

/// The air inside some rings of the plain pot, up to a constant factor.
fn volume(rings: &[Ring]) -> f64 {
    rings.windows(2).map(|pair| pair[0].plain[RADIUS].powi(2) * (pair[0].z() - pair[1].z())).sum()
}
