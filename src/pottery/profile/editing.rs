//! What an editor needs of a profile: its curve, and a few points to drag it by.

use super::{Profile, is_closed, spline::spline};
use crate::body::outline::{Point, distance};

/// How closely curves are followed, as a share of the profile's size: a pixel on a large screen.
const FINE: f64 = 1.0 / 2000.0;
/// How far the spline through the control points may stray: under a millimetre on a vase.
const CLOSE: f64 = 1.0 / 280.0;
/// More handles than this would crowd each other.
const MAX_CONTROL_POINTS: usize = 32;
/// The places along the curve at which a handle may stand, besides its corners.
const STATIONS: usize = 160;
/// The steps, in stations, by which a handle looks for a better place.
const STRIDES: [usize; 6] = [8, 4, 4, 2, 2, 1];
/// The cosine of the least turn that is a corner: 25°.
const CORNER: f64 = 0.9;

impl Profile {
    /// Each curve as a polyline of `[radius, height]` in millimetres. With `smooth`, it is the
    /// curve that [`Pottery::spline`](crate::pottery::Pottery::spline) passes through the points.
    pub fn polylines(&self, smooth: bool) -> Vec<Vec<[f64; 2]>> {
        let polyline = |curve: &Vec<Point>| {
            if smooth { spline(curve, FINE * size(curve)) } else { curve.clone() }
        };
        self.curves.iter().map(polyline).collect()
    }

    /// At most 32 points whose spline follows [`polylines`](Self::polylines) closely, or `None`
    /// for a profile of several curves. A closed curve repeats its first point.
    ///
    /// ```
    /// use voxlathe::pottery::Profile;
    ///
    /// let cone = Profile::from_points(&[[10.0, 0.0], [20.0, 20.0], [30.0, 40.0]])?;
    /// assert_eq!(cone.control_points(false), Some(vec![[10.0, 0.0], [30.0, 40.0]]));
    /// # Ok::<(), voxlathe::Error>(())
    /// ```
    pub fn control_points(&self, smooth: bool) -> Option<Vec<[f64; 2]>> {
        let [points] = &self.curves[..] else { return None };
        if smooth && points.len() <= MAX_CONTROL_POINTS {
            return Some(points.clone());
        }
        let curve = self.polylines(smooth).swap_remove(0);
        let fit = Fit { tolerance: CLOSE * size(&curve), stations: stations(&curve) };
        let mut chosen = fit.grow(is_closed(&curve));
        fit.prune(&mut chosen);
        Some(fit.points(&chosen))
    }

    /// The earlier name of [`control_points`](Self::control_points). It is not about a [`handle`](Self::handle).
    pub fn handles(&self, smooth: bool) -> Option<Vec<[f64; 2]>> {
        self.control_points(smooth)
    }
}

/// The greatest distance from the first point, which is about the curve's extent.
fn size(curve: &[Point]) -> f64 {
    curve.iter().map(|&point| distance(curve[0], point)).fold(0.0, f64::max)
}

/// The ends, the corners, and points at even distances along the curve.
fn stations(curve: &[Point]) -> Vec<Point> {
    let length: f64 = curve.windows(2).map(|pair| distance(pair[0], pair[1])).sum();
    let spacing = length / STATIONS as f64;
    let mut stations = vec![curve[0]];
    let mut since_last = 0.0;
    for (at, pair) in curve.windows(2).enumerate() {
        let chord = distance(pair[0], pair[1]);
        let mut along = spacing - since_last;
        while along < chord - spacing / 4.0 {
            stations.push(between(pair[0], pair[1], along.max(0.0) / chord));
            along = along.max(0.0) + spacing;
        }
        since_last = chord - (along - spacing);
        let keeps_end = match curve.get(at + 2) {
            // The jitter of a scanned curve is no corner.
            Some(&next) => since_last > spacing / 8.0 && turn(pair[0], pair[1], next) < CORNER,
            None => true,
        };
        if keeps_end {
            stations.push(pair[1]);
            since_last = 0.0;
        }
    }
    stations.dedup();
    stations
}

/// The cosine of the turn at `b`.
fn turn(a: Point, b: Point, c: Point) -> f64 {
    let dot = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]);
    dot / (distance(a, b) * distance(b, c))
}

fn between(a: Point, b: Point, share: f64) -> Point {
    [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * share)
}

fn distance_to_polyline(point: Point, polyline: &[Point]) -> f64 {
    let squared_to_chord = |pair: &[Point]| {
        let chord = [pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]];
        let offset = [point[0] - pair[0][0], point[1] - pair[0][1]];
        let along = (offset[0] * chord[0] + offset[1] * chord[1])
            / (chord[0].powi(2) + chord[1].powi(2)).max(f64::MIN_POSITIVE);
        let along = along.clamp(0.0, 1.0);
        (offset[0] - along * chord[0]).powi(2) + (offset[1] - along * chord[1]).powi(2)
    };
    polyline.windows(2).map(squared_to_chord).fold(f64::INFINITY, f64::min).sqrt()
}

/// Chooses handles, as indices of stations in rising order.
struct Fit {
    stations: Vec<Point>,
    tolerance: f64,
}

/// How far a spline is from a station.
struct Miss {
    station: usize,
    distance: f64,
}

impl Fit {
    fn points(&self, chosen: &[usize]) -> Vec<Point> {
        let mut points: Vec<_> = chosen.iter().map(|&station| self.stations[station]).collect();
        points.dedup();
        points
    }

    /// How far each station is from the spline through the chosen ones.
    fn misses(&self, chosen: &[usize]) -> impl Iterator<Item = Miss> {
        let curve = spline(&self.points(chosen), self.tolerance / 8.0);
        self.stations.iter().enumerate().map(move |(station, &point)| Miss {
            station,
            distance: distance_to_polyline(point, &curve),
        })
    }

    fn worst_miss(&self, chosen: &[usize]) -> Miss {
        let worst = self.misses(chosen).max_by(|a, b| a.distance.total_cmp(&b.distance));
        worst.expect("a curve has two ends")
    }

    /// Starts from the ends, and adds a handle where the spline misses most.
    fn grow(&self, closed: bool) -> Vec<usize> {
        let last = self.stations.len() - 1;
        let mut chosen = if closed { vec![0, last / 3, 2 * last / 3, last] } else { vec![0, last] };
        while chosen.len() < MAX_CONTROL_POINTS {
            let miss = self.worst_miss(&chosen);
            match chosen.binary_search(&miss.station) {
                Err(place) if miss.distance > self.tolerance => chosen.insert(place, miss.station),
                _ => break,
            }
        }
        chosen
    }

    /// Drops each handle whose work its two neighbours can take over by sliding along the curve.
    fn prune(&self, chosen: &mut Vec<usize>) {
        for place in (1..chosen.len() - 1).rev() {
            let mut fewer = chosen.clone();
            fewer.remove(place);
            for stride in STRIDES {
                self.slide(&mut fewer, place - 1, stride);
                self.slide(&mut fewer, place, stride);
            }
            if self.worst_miss(&fewer).distance <= self.tolerance {
                *chosen = fewer;
            }
        }
    }

    /// Moves a handle by `stride` stations either way, if that fits better. The ends stay.
    fn slide(&self, chosen: &mut [usize], place: usize, stride: usize) {
        if place == 0 || place + 1 == chosen.len() {
            return;
        }
        let free = chosen[place - 1] + 1..chosen[place + 1];
        let start = chosen[place];
        let mut best = Miss { station: start, distance: f64::INFINITY };
        for station in [start, start.saturating_sub(stride), start + stride] {
            if !free.contains(&station) {
                continue;
            }
            chosen[place] = station;
            let distance = self.worst_miss(chosen).distance;
            if distance < best.distance {
                best = Miss { station, distance };
            }
        }
        chosen[place] = best.station;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_few_handles_follow_each_preset_within_a_millimetre() {
        for name in Profile::presets() {
            let preset = Profile::preset(name).unwrap();
            let handles = preset.control_points(false).unwrap();
            assert!(handles.len() <= 20, "{name}: {}", handles.len());
            let redrawn = &Profile::from_points(&handles).unwrap().polylines(true)[0];
            for &point in &preset.polylines(false)[0] {
                assert!(distance_to_polyline(point, redrawn) < 1.0, "{name}: {point:?}");
            }
        }
    }

    #[test]
    fn a_closed_curve_stays_closed() {
        let square = [[10.0, 0.0], [20.0, 0.0], [20.0, 10.0], [10.0, 10.0], [10.0, 0.0]];
        let handles = Profile::from_points(&square).unwrap().control_points(false).unwrap();
        assert_eq!(handles.first(), handles.last());
        assert!(square.iter().all(|corner| handles.contains(corner)), "{handles:?}");
    }
}
