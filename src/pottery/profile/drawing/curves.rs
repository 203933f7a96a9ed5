//! From the Bézier curves of shapes to polylines.

use kurbo::Shape;

use super::{chain::chains, choice, shapes::Drawn};
use crate::{
    Fault,
    body::outline::{Point, distance},
    pottery::profile::{check_count, is_closed},
};

/// Ends of two pieces this close, as a share of the figure's size, are one point.
pub(super) const JOIN_SHARE: f64 = 1e-3;
/// The ends of one piece have to be this close. Wider gaps are for [`Closing`](crate::pottery::profile::Closing).
const CLOSE_SHARE: f64 = 1e-4;
/// How far a polyline may stray from its curve, as a share of the figure's size.
const FLATNESS: f64 = 5e-6;
/// usvg works in single precision. Rounding to six digits restores the figures that were typed.
const DIGITS: f64 = 6.0;

/// Measures heights from the foot of a profile, to a precision that suits its size.
pub(super) struct Ruler {
    foot: f64,
    size: f64,
}

impl Ruler {
    pub fn for_figure(figure: &[&Drawn]) -> Result<Self, Fault> {
        check_count(figure.iter().map(|shape| shape.outline.elements().len()).sum())?;
        let bounds = choice::bounds(figure);
        let size = bounds.size().max_side();
        if !size.is_normal() {
            return Err(Fault::input("it has no usable size; draw it again"));
        }
        Ok(Self { foot: bounds.y0, size })
    }

    pub fn round(&self, length: f64) -> f64 {
        // A size just under a power of ten is rounded like one just over it.
        let scale = libm::pow(10.0, DIGITS - 1.0 - libm::log10(self.size * 1.001).floor());
        (length * scale).round() / scale
    }

    /// The figure as closed outlines and open curves, with pieces that meet joined.
    pub fn curves(&self, figure: &[&Drawn]) -> Result<Vec<Vec<Point>>, Fault> {
        let mut pieces = self.flatten(figure)?;
        pieces.retain(|piece| piece.iter().any(|point| *point != piece[0]));
        let (mut curves, open): (Vec<_>, Vec<_>) =
            pieces.into_iter().partition(|piece| is_closed(piece));
        let ends: Vec<_> = open.iter().map(|piece| [piece[0], piece[piece.len() - 1]]).collect();
        for chain in chains(&ends, JOIN_SHARE * self.size, |_, _| true) {
            let mut curve: Vec<Point> = Vec::new();
            for link in chain.links {
                let mut piece = open[link.piece].clone();
                if link.is_reversed {
                    piece.reverse();
                }
                curve.extend(&piece[usize::from(!curve.is_empty())..]);
            }
            if chain.is_loop
                || distance(curve[0], curve[curve.len() - 1]) <= CLOSE_SHARE * self.size
            {
                curve.push(curve[0]);
            }
            curves.push(curve);
        }
        Ok(curves)
    }

    fn flatten(&self, figure: &[&Drawn]) -> Result<Vec<Vec<Point>>, Fault> {
        let mut pieces: Vec<Vec<Point>> = Vec::new();
        let mut count = 0;
        for segment in figure.iter().flat_map(|shape| shape.outline.segments()) {
            let mut points = Vec::new();
            kurbo::flatten(segment.path_elements(0.0), self.size * FLATNESS, |element| {
                let measured = |p: kurbo::Point| [self.round(p.x), self.round(p.y - self.foot)];
                points.extend(element.end_point().map(measured));
            });
            count += points.len() - 1;
            check_count(count)?;
            match pieces.last_mut() {
                Some(piece) if piece.last() == points.first() && !is_closed(piece) => {
                    piece.extend(&points[1..]);
                }
                _ => pieces.push(points),
            }
        }
        Ok(pieces)
    }
}
