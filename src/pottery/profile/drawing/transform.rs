//! Transforms written in CSS. They have units, which the `transform` attribute does not, and usvg
//! drops them. The definitions are those of CSS Transforms, levels 1 and 2.

use kurbo::{Affine, Rect, Vec2};
use svgtypes::{Angle, Length, LengthUnit, TransformOrigin};

use super::css::Style;

/// The size of a letter where no font is set, in pixels.
const DEFAULT_EM: f64 = 16.0;

/// Why a transform was not applied.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Flaw {
    /// It is not CSS, so a browser ignores it too.
    Invalid,
    /// A browser would apply it, but it needs a third dimension or arithmetic.
    Unsupported,
}

/// The transform of an element whose style changes it.
#[derive(Clone, Debug, Default)]
pub(super) struct CssTransform {
    /// CSS functions, the outermost first.
    pub functions: String,
    /// The `transform` attribute, which comes after them unless the style replaces it.
    pub attribute: Option<Affine>,
    pub origin: Option<TransformOrigin>,
    /// Whether percentages and the origin refer to the element's own bounds, not to the viewport.
    pub own_box: bool,
}

impl CssTransform {
    /// `None` if the attributes say it all.
    pub fn of(element: roxmltree::Node, style: &Style) -> Option<Self> {
        let property = |name| style.get(name).or(element.attribute(name));
        let own_box = style.get("transform-box").is_some_and(|name| name != "view-box");
        let mut functions = String::new();
        for name in ["translate", "rotate", "scale"] {
            if let Some(value) = style.get(name).filter(|value| *value != "none") {
                let arguments: Vec<_> = value.split_whitespace().collect();
                functions += &format!("{name}({}) ", arguments.join(","));
            }
        }
        if functions.is_empty() && style.get("transform").is_none() && !own_box {
            return None;
        }
        let attribute = match style.get("transform") {
            Some(list) => {
                functions += if list == "none" { "" } else { list };
                None
            }
            None => element.attribute("transform").and_then(|text| text.parse().ok()),
        };
        let affine = |t: svgtypes::Transform| Affine::new([t.a, t.b, t.c, t.d, t.e, t.f]);
        let origin = property("transform-origin").and_then(|text| text.parse().ok());
        Some(Self { functions, attribute: attribute.map(affine), origin, own_box })
    }

    /// The matrix, for an element with this reference box.
    pub fn resolve(&self, reference: Rect) -> Result<Affine, Flaw> {
        let mut matrix = Affine::IDENTITY;
        let mut rest = self.functions.trim();
        while !rest.is_empty() {
            let (call, after) = rest.split_once(')').ok_or(Flaw::Invalid)?;
            let (name, arguments) = call.split_once('(').ok_or(Flaw::Invalid)?;
            if arguments.contains('(') {
                return Err(Flaw::Unsupported);
            }
            let arguments: Vec<_> = arguments.split(',').map(str::trim).collect();
            matrix *= function(&name.to_lowercase(), &arguments, reference)?;
            rest = after.trim_start();
        }
        matrix *= self.attribute.unwrap_or_default();
        let offset = self.origin.map_or(Vec2::ZERO, |origin| {
            let x = pixels(origin.x_offset, reference.width());
            let y = pixels(origin.y_offset, reference.height());
            Vec2::new(x, y)
        });
        let origin = reference.origin().to_vec2() + offset;
        Ok(Affine::translate(origin) * matrix * Affine::translate(-origin))
    }
}

fn function(name: &str, arguments: &[&str], reference: Rect) -> Result<Affine, Flaw> {
    let across = |text| length(text, reference.width());
    let down = |text| length(text, reference.height());
    Ok(match (name, arguments) {
        ("matrix", &[a, b, c, d, e, f]) => {
            Affine::new([number(a)?, number(b)?, number(c)?, number(d)?, number(e)?, number(f)?])
        }
        ("translate" | "translatex", &[x]) => Affine::translate((across(x)?, 0.0)),
        ("translatey", &[y]) => Affine::translate((0.0, down(y)?)),
        ("translate", &[x, y]) | ("translate3d", &[x, y, _]) => {
            Affine::translate((across(x)?, down(y)?))
        }
        ("translatez" | "scalez", [_]) => Affine::IDENTITY,
        ("scale", &[both]) => Affine::scale(number(both)?),
        ("scale", &[x, y]) | ("scale3d", &[x, y, _]) => {
            Affine::scale_non_uniform(number(x)?, number(y)?)
        }
        ("scalex", &[x]) => Affine::scale_non_uniform(number(x)?, 1.0),
        ("scaley", &[y]) => Affine::scale_non_uniform(1.0, number(y)?),
        ("rotate" | "rotatez", &[turn]) => Affine::rotate(radians(turn)?),
        // Seen from the front, a turn out of the page only foreshortens.
        ("rotatex", &[turn]) => Affine::scale_non_uniform(1.0, libm::cos(radians(turn)?)),
        ("rotatey", &[turn]) => Affine::scale_non_uniform(libm::cos(radians(turn)?), 1.0),
        ("skew" | "skewx", &[x]) => Affine::skew(libm::tan(radians(x)?), 0.0),
        ("skewy", &[y]) => Affine::skew(0.0, libm::tan(radians(y)?)),
        ("skew", &[x, y]) => Affine::skew(libm::tan(radians(x)?), libm::tan(radians(y)?)),
        ("matrix3d" | "rotate3d" | "perspective" | "var", _) => return Err(Flaw::Unsupported),
        _ => return Err(Flaw::Invalid),
    })
}

fn number(text: &str) -> Result<f64, Flaw> {
    let (figures, scale) = text.strip_suffix('%').map_or((text, 1.0), |figures| (figures, 0.01));
    figures.parse().map(|value: f64| value * scale).map_err(|_| Flaw::Invalid)
}

/// In CSS only zero may go without a unit.
fn length(text: &str, whole: f64) -> Result<f64, Flaw> {
    match text.parse::<Length>() {
        Ok(length) if length.unit != LengthUnit::None || length.number == 0.0 => {
            Ok(pixels(length, whole))
        }
        Ok(_) => Err(Flaw::Invalid),
        Err(_) if text.contains(' ') => Err(Flaw::Invalid),
        Err(_) => Err(Flaw::Unsupported),
    }
}

fn radians(text: &str) -> Result<f64, Flaw> {
    let angle: Angle = text.parse().map_err(|_| Flaw::Invalid)?;
    let has_unit = text.ends_with(char::is_alphabetic);
    if has_unit || angle.number == 0.0 {
        Ok(angle.to_degrees().to_radians())
    } else {
        Err(Flaw::Invalid)
    }
}

/// A length in user units. A percentage is of `whole`.
pub(super) fn pixels(length: Length, whole: f64) -> f64 {
    const INCH: f64 = 96.0;
    let unit = match length.unit {
        LengthUnit::None | LengthUnit::Px => 1.0,
        LengthUnit::In => INCH,
        LengthUnit::Cm => INCH / 2.54,
        LengthUnit::Mm => INCH / 25.4,
        LengthUnit::Pt => INCH / 72.0,
        LengthUnit::Pc => INCH / 6.0,
        LengthUnit::Em => DEFAULT_EM,
        LengthUnit::Ex => DEFAULT_EM / 2.0,
        LengthUnit::Percent => whole / 100.0,
    };
    length.number * unit
}

#[cfg(test)]
mod tests {
    use super::*;

    fn moved(functions: &str) -> Result<(f64, f64), Flaw> {
        let transform = CssTransform { functions: functions.into(), ..CssTransform::default() };
        let point =
            transform.resolve(Rect::new(0.0, 0.0, 200.0, 100.0))? * kurbo::Point::new(2.0, 4.0);
        Ok(point.round().into())
    }

    #[test]
    fn functions_apply_from_the_right() {
        assert_eq!(moved("translate(10px, 1in) scale(50%)"), Ok((11.0, 98.0)));
        assert_eq!(moved("translateX(10%)rotate(.25turn)"), Ok((16.0, 2.0)));
        assert_eq!(moved("skewX(45deg)"), Ok((6.0, 4.0)));
    }

    #[test]
    fn the_syntax_of_the_attribute_is_not_css() {
        for text in ["rotate(90)", "translate(5, 5)", "scale(1 2)", "scale(2"] {
            assert_eq!(moved(text), Err(Flaw::Invalid), "{text}");
        }
        assert_eq!(moved("translate(calc(1px + 2%))"), Err(Flaw::Unsupported));
    }
}
