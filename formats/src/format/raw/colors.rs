//! The colours that a NRRD header gives its values: voxlathe's own, or those of 3D Slicer's segments.

use voxlathe_text::parse_hex;

use super::header::{CLASSES_KEY, COLORS_KEY, Header};
use crate::{
    Rgb,
    read::{
        dense::label_of,
        paint::{Paint, default_color},
    },
};

/// One structure of a segmentation. Those that overlap lie in different layers.
pub(super) struct Segment {
    pub layer: usize,
    /// What its cells hold in that layer.
    pub value: i64,
    pub color: Rgb,
}

/// The segments of a `.seg.nrrd`. Any other file has none.
pub(super) fn segments(header: &Header) -> Vec<Segment> {
    let segment = |number: usize| {
        let key = |name: &str| header.key(&format!("Segment{number}_{name}"));
        ["Color", "ID", "Name", "LabelValue"].into_iter().find_map(key)?;
        // Before version 4.11, each segment had a layer of its own and the value 1.
        let value = key("LabelValue").and_then(|text| text.parse().ok());
        let layer = key("Layer").and_then(|text| text.parse().ok());
        Some(Segment {
            layer: layer.unwrap_or(if value.is_some() { 0 } else { number }),
            value: value.unwrap_or(1),
            color: key("Color")
                .and_then(color)
                .unwrap_or(default_color(label_of(number as i64 + 1))),
        })
    };
    (0..).map_while(segment).collect()
}

/// Three numbers from 0 to 1.
fn color(text: &str) -> Option<Rgb> {
    let channel = |word: &str| word.parse().ok().map(|share: f64| (255.0 * share).round() as u8);
    let channels: Option<Vec<u8>> = text.split_whitespace().map(channel).collect();
    channels?.try_into().ok()
}

/// The paint of each label of a volume with one number for each cell. Those that the header does
/// not explain get MagicaVoxel's colours.
pub(super) fn paints(header: &Header) -> Vec<Paint> {
    let words = header.key(COLORS_KEY).unwrap_or("").split_whitespace();
    let colors: Vec<_> = words.map_while(parse_hex).collect();
    let classes = header.key(CLASSES_KEY).and_then(|count| count.parse().ok()).unwrap_or(0);
    let paint = |value: u8| {
        let own = colors.get(usize::from(value).wrapping_sub(1)).copied();
        // Past voxlathe's own colours lie labels that its palette lacked, which are black.
        let own = own.or((!colors.is_empty()).then_some([0; 3]));
        Paint {
            class: if value <= classes { value } else { 0 },
            color: own.unwrap_or(default_color(value)),
        }
    };
    let mut paints: Vec<_> = (0..=u8::MAX).map(paint).collect();
    for Segment { value, color, .. } in segments(header) {
        paints[usize::from(label_of(value))] = Paint { class: 0, color };
    }
    paints
}
