//! Profiles drawn as SVG.
//!
//! ```text
//! text ─► check ─► plain ─► usvg ─► shapes ─► choice ─► curves ─► search ─► Profile
//!         is it    geometry         what is   which is  polylines  where is
//!         sound?   alone            visible   the pot?             the axis?
//! ```

mod chain;
mod check;
mod choice;
mod clones;
mod css;
mod curves;
mod plain;
mod search;
mod shapes;
mod transform;

use kurbo::Shape;
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

pub(crate) use self::check::parse as parse_drawing;
use self::{choice::choose, curves::Ruler, plain::Plain, search::Guess, shapes::Drawn};
use super::{Axis, AxisPlace, AxisSide, Profile, ProfileOptions, closing, is_closed, silhouette};
use crate::{
    Fault,
    body::outline::Point,
    message::{message, option},
};

/// SVG's pixel is 1/96 inch.
const MM_PER_PIXEL: f64 = 25.4 / 96.0;
/// A shape of this name is a handle without being asked for.
const HANDLE: &str = "handle";

pub(super) fn read(text: &str, options: &ProfileOptions) -> Result<Profile, Fault> {
    if options.read_columns.is_some() {
        return Err(Fault::usage(message![
            option("read_columns"),
            " names the columns of a table, and this is a drawing; leave it out",
        ]));
    }
    let document = check::parse(text)?;
    let plain = Plain::of(&document)?;
    let tree = usvg::Tree::from_str(&plain.text, &usvg::Options::default(), &Default::default())
        .map_err(|error| {
            Fault::input(format!(
                "it is not a usable SVG drawing ({error}); save it again as plain SVG"
            ))
        })?;
    let page = Page::of(document.root_element(), tree.size());
    let mut profile = from_shapes(&Drawn::all(&tree, &plain), &page, options)?;
    profile.warnings.extend(plain.warnings.iter().cloned());
    profile.unscaled = !has_physical_size(document.root_element());
    Ok(profile)
}

fn from_shapes(shapes: &[Drawn], page: &Page, options: &ProfileOptions) -> Result<Profile, Fault> {
    let mut others: Vec<_> = shapes.iter().collect();
    let plain_handle = || (options.path.is_none() && has_handle(&others)).then_some(HANDLE);
    let handle = options.handle_path.as_deref().or_else(plain_handle);
    let handle = handle.map(|name| take(&mut others, Some(name), "handle_path")).transpose()?;
    let mut warnings = Vec::new();
    if let Some(whole) = choice::silhouette(&others).filter(|_| options.path.is_none()) {
        warnings.push(message![
            "the other shapes lie inside shape ",
            whole.name(),
            " and were left out; choose one with ",
            option("path"),
        ]);
        others = vec![whole];
    }
    let figure = take(&mut others, options.path.as_deref(), "path")?;
    let first = figure[0];
    let in_shape = |error: Fault| error.at(message!["shape ", first.name()]);
    let ruler = Ruler::for_figure(&figure).map_err(in_shape)?;
    let mut curves = ruler.curves(&figure).map_err(in_shape)?;

    let mut as_seen = match closing::small_gap(&curves) {
        Some(_) => vec![closing::closed(&curves[0])],
        None => curves.clone(),
    };
    let outermost = silhouette::without_holes(&as_seen);
    let Guess { axis, warning } = match (options.axis, options.rim_diameter) {
        _ if curves.is_empty() => Guess { axis: Axis::Left, warning: None },
        (Some(Axis::At(x)), _) => Guess { axis: Axis::At(page.millimetres(x)), warning: None },
        (Some(axis), _) => Guess { axis, warning: None },
        (None, Some(_)) => search::guess_side(&outermost),
        (None, None) => {
            search::guess(&outermost, centre_line(&others, &figure).map(|x| ruler.round(x)))
        }
    };
    let place = AxisPlace::given(axis, options.rim_diameter, &curves);
    if place.side == AxisSide::Centre {
        let count = as_seen.len();
        as_seen.retain(|curve| outermost.contains(curve) || search::is_mirrored(curve, &curves));
        if as_seen.len() < count {
            warnings.push(message![
                "a hole on one side only was taken for a highlight and left out; to keep it, \
                 draw one half and set ",
                option("axis"),
            ]);
        }
        curves = as_seen;
    }
    let is_guessed = options.axis.is_none() && options.rim_diameter.is_none();
    let other_axis =
        (is_guessed && place.side == AxisSide::Left && search::is_mostly_filled(&outermost))
            .then(|| AxisPlace::given(Axis::Right, None, &curves));
    let mut profile = Profile::new(curves, place, |_| first.place())?;
    profile.axis.x = page.user_units(place.x);
    profile.even_odd = first.path.fill().is_none_or(|fill| fill.rule() == usvg::FillRule::EvenOdd);
    profile.closing = profile.find_closing(figure.len() == 1 && first.is_filled());
    profile.other_axis = other_axis.map(|other| AxisPlace { x: page.user_units(other.x), ..other });
    profile.warnings.extend(warning.into_iter().chain(warnings));
    if figure.iter().any(|shape| shape.is_clipped) {
        profile.warnings.push("the shape is clipped or masked in the drawing, and all of it was used; cut the path itself".into());
    }
    profile.handle = handle.map(|handle| centre_of_handle(&handle, &ruler, place.x)).transpose()?;
    Ok(profile)
}

/// Whether there are several figures, and one is called a handle.
fn has_handle<'a>(shapes: &[&'a Drawn<'a>]) -> bool {
    choose(shapes, None, "path").is_err() && choose(shapes, Some(HANDLE), "handle_path").is_ok()
}

/// Chooses a figure, and takes its shapes out of `shapes`.
fn take<'a>(
    shapes: &mut Vec<&'a Drawn<'a>>,
    wanted: Option<&str>,
    field: &'static str,
) -> Result<choice::Figure<'a>, Fault> {
    let figure = choose(shapes, wanted, field)?;
    shapes.retain(|shape| figure.binary_search_by_key(&shape.number, |own| own.number).is_err());
    Ok(figure)
}

fn centre_of_handle(handle: &[&Drawn], ruler: &Ruler, axis: f64) -> Result<Vec<Point>, Fault> {
    match &ruler.curves(handle)?[..] {
        [curve] if !is_closed(curve) => {
            let mut line: Vec<_> = curve.iter().map(|&[x, z]| [(x - axis).abs(), z]).collect();
            line.dedup();
            Ok(line)
        }
        _ => Err(Fault::usage(message![
            option("handle_path"),
            " picks shape ",
            handle[0].name(),
            ", which is not one open stroke; draw the handle's centre line from wall to wall",
        ])),
    }
}

/// The x of the only upright line that stands beside a figure for most of its height.
fn centre_line(others: &[&Drawn], figure: &[&Drawn]) -> Option<f64> {
    let figure = choice::bounds(figure);
    let slack = curves::JOIN_SHARE * figure.height();
    let mut lines = others.iter().map(|shape| shape.outline.bounding_box()).filter(|line| {
        let shared_height = line.y1.min(figure.y1) - line.y0.max(figure.y0);
        let is_beside = line.x0 <= figure.x0 + slack || line.x1 >= figure.x1 - slack;
        line.width() <= slack && is_beside && shared_height >= 0.8 * figure.height()
    });
    let line = lines.next().filter(|_| lines.next().is_none())?;
    let x = line.center().x;
    // A line through the profile's very edge is on that edge.
    Some([figure.x0, figure.x1].into_iter().find(|edge| (edge - x).abs() <= slack).unwrap_or(x))
}

fn has_physical_size(root: Node) -> bool {
    let width = root.attribute("width").and_then(|width| width.trim().parse::<Length>().ok());
    width.is_some_and(|width| {
        !matches!(width.unit, LengthUnit::None | LengthUnit::Px | LengthUnit::Percent)
    })
}

/// How an x in the drawing's own units lies on the page.
struct Page {
    /// Pixels in one unit.
    scale: f64,
    /// The x at the left of the view.
    start: f64,
    /// Pixels from the left of the page to the view.
    margin: f64,
}

impl Page {
    fn of(root: Node, page: usvg::Size) -> Self {
        let Some(view) = root.attribute("viewBox").and_then(|text| text.parse::<ViewBox>().ok())
        else {
            return Self { scale: 1.0, start: 0.0, margin: 0.0 };
        };
        let aspect = root.attribute("preserveAspectRatio").and_then(|text| text.parse().ok());
        let aspect: AspectRatio = aspect.unwrap_or_default();
        let across = f64::from(page.width()) / view.w;
        let down = f64::from(page.height()) / view.h;
        let fitted = if aspect.slice { across.max(down) } else { across.min(down) };
        let (scale, share_at_left) = match aspect.align {
            Align::None => (across, 0.0),
            Align::XMinYMin | Align::XMinYMid | Align::XMinYMax => (fitted, 0.0),
            Align::XMidYMin | Align::XMidYMid | Align::XMidYMax => (fitted, 0.5),
            Align::XMaxYMin | Align::XMaxYMid | Align::XMaxYMax => (fitted, 1.0),
        };
        Self { scale, start: view.x, margin: share_at_left * (across - scale) * view.w }
    }

    fn millimetres(&self, x: f64) -> f64 {
        ((x - self.start) * self.scale + self.margin) * MM_PER_PIXEL
    }

    /// To a thousandth, which hides the noise of single precision.
    fn user_units(&self, millimetres: f64) -> f64 {
        let x = (millimetres / MM_PER_PIXEL - self.margin) / self.scale + self.start;
        (x * 1000.0).round() / 1000.0 + 0.0
    }
}
