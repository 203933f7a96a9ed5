//! Renders an SVG drawing as a picture.

use resvg::tiny_skia::{Pixmap, Transform};
use voxlathe_text::decode;

use super::{Decoded, Image, MAX_SIDE, Pixels};
use crate::{Fault, pottery::profile::parse_drawing};

const MAX_BYTES: usize = 16 << 20;
/// Enough to see whether a file starts as XML does.
const HEAD: usize = 256;

pub(super) fn is_drawing(bytes: &[u8]) -> bool {
    decode(&bytes[..bytes.len().min(HEAD)]).trim_start().starts_with('<')
}

/// The page, with its longer side as long as a pot can show. No other file is ever opened.
pub(super) fn render(bytes: &[u8]) -> Result<Decoded, Fault> {
    if bytes.len() > MAX_BYTES {
        return Err(Fault::input("the drawing is larger than the limit of 16 MiB; save it as PNG"));
    }
    let text = decode(bytes);
    let has_more_than_shapes = parse_drawing(&text)?
        .descendants()
        .any(|node| matches!(node.tag_name().name(), "text" | "image"));
    let mut resolvers = usvg::Resolvers::default();
    resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
    resolvers.image_href.resolve_data = Box::new(|_, _, _, _| None);
    let unusable = |cause: &dyn std::fmt::Display| {
        Fault::input(format!("it is not a usable SVG drawing ({cause}); save it as PNG"))
    };
    let tree = usvg::Tree::from_str(&text, &usvg::Options::default(), &resolvers)
        .map_err(|error| unusable(&error))?;

    let page = [tree.size().width(), tree.size().height()];
    let [width, height] =
        page.map(|side| (MAX_SIDE as f32 * side / page[0].max(page[1])).round().max(1.0));
    let mut canvas =
        Pixmap::new(width as u32, height as u32).ok_or_else(|| unusable(&"it has no size"))?;
    let scale = Transform::from_scale(width / page[0], height / page[1]);
    resvg::render(&tree, scale, &mut canvas.as_mut());
    let colors = canvas.pixels().iter().map(|pixel| pixel.demultiply());
    let colors = colors.map(|color| [color.red(), color.green(), color.blue(), color.alpha()]);
    let pixels =
        Pixels { width: width as usize, height: height as usize, colors: colors.collect() };
    let left_out =
        "text and embedded pictures are left out; turn text into paths, or save it as PNG";
    let image = Image { pixels: pixels.into(), aspect: f64::from(page[0] / page[1]) };
    Ok(Decoded { image, warning: has_more_than_shapes.then_some(left_out) })
}
