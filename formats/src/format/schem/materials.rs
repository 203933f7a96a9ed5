//! The coloured blocks of Minecraft, and which of them looks most like a colour.

use crate::{
    Rgb,
    palette::{Look, Swatches},
};

/// The mean colours of the textures of one dye's blocks.
struct Dye {
    name: &'static str,
    concrete: Rgb,
    terracotta: Rgb,
    wool: Rgb,
}

const fn dye(name: &'static str, concrete: Rgb, terracotta: Rgb, wool: Rgb) -> Dye {
    Dye { name, concrete, terracotta, wool }
}

const DYES: [Dye; 16] = [
    dye("white", [207, 213, 214], [210, 178, 161], [234, 236, 237]),
    dye("orange", [224, 97, 1], [162, 84, 38], [241, 118, 20]),
    dye("magenta", [169, 48, 159], [150, 88, 109], [190, 69, 180]),
    dye("light_blue", [36, 137, 199], [113, 109, 138], [58, 175, 217]),
    dye("yellow", [241, 175, 21], [186, 133, 35], [249, 198, 40]),
    dye("lime", [94, 169, 24], [104, 118, 53], [112, 185, 26]),
    dye("pink", [214, 101, 143], [162, 78, 79], [238, 141, 172]),
    dye("gray", [55, 58, 62], [58, 42, 36], [63, 68, 72]),
    dye("light_gray", [125, 125, 115], [135, 107, 98], [142, 142, 135]),
    dye("cyan", [21, 119, 136], [87, 91, 91], [21, 138, 145]),
    dye("purple", [100, 31, 156], [118, 70, 86], [122, 42, 173]),
    dye("blue", [45, 47, 143], [74, 60, 91], [53, 57, 157]),
    dye("brown", [96, 60, 32], [77, 51, 36], [114, 72, 41]),
    dye("green", [73, 91, 36], [76, 83, 42], [85, 110, 28]),
    dye("red", [142, 33, 33], [143, 61, 47], [161, 39, 35]),
    dye("black", [8, 10, 15], [37, 23, 16], [21, 21, 26]),
];
const PLAIN_TERRACOTTA: Rgb = [152, 94, 68];

/// The usual colours of the classes, which always get the concrete of this dye if it is free.
const CLASS_DYES: [(Rgb, &str); 5] = [
    ([0xC8; 3], "white"),
    ([0x00, 0x72, 0xB2], "light_blue"),
    ([0xF0, 0xE4, 0x42], "yellow"),
    ([0xD5, 0x5E, 0x00], "orange"),
    ([0x00, 0x9E, 0x73], "cyan"),
];

/// The concretes come first among the [`Material`]s.
pub(super) const CONCRETES: usize = DYES.len();
/// Concrete is plain and does not burn, so another block must be nearer by this much…
const CONCRETE_LEAD: f64 = 0.03;
/// …or this many times nearer.
const CLEARLY_NEARER: f64 = 6.0;

/// A block of one colour.
pub(super) struct Material {
    pub id: String,
    color: Rgb,
    /// The class colour that it is meant for.
    class_color: Option<Rgb>,
}

/// Every concrete, terracotta and wool.
pub(super) fn materials() -> Vec<Material> {
    let material = |name: String, color: Rgb| Material {
        id: format!("minecraft:{name}"),
        color,
        class_color: None,
    };
    let concretes = DYES.iter().map(|dye| Material {
        class_color: CLASS_DYES.iter().find(|(_, name)| *name == dye.name).map(|&(color, _)| color),
        ..material(format!("{}_concrete", dye.name), dye.concrete)
    });
    let others = DYES.iter().flat_map(|Dye { name, terracotta, wool, .. }| {
        [
            material(format!("{name}_terracotta"), *terracotta),
            material(format!("{name}_wool"), *wool),
        ]
    });
    concretes.chain(others).chain([material("terracotta".into(), PLAIN_TERRACOTTA)]).collect()
}

/// The colours of the materials.
pub(super) fn swatches(materials: &[Material]) -> Swatches {
    Swatches::new(&materials.iter().map(|material| material.color).collect::<Vec<_>>())
}

/// The place of the material that looks most like a colour.
pub(super) fn nearest(swatches: &Swatches, color: Rgb) -> usize {
    swatches.cheapest(color, |place, distance| match place < CONCRETES {
        true => distance,
        false => (distance + CONCRETE_LEAD).min(distance * CLEARLY_NEARER),
    })
}

impl Material {
    /// How unlike the colour of a class it is.
    pub fn distance_from_class(&self, color: Rgb) -> f64 {
        if self.class_color == Some(color) {
            0.0
        } else {
            Look::of(color).distance(Look::of(self.color))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_colour_of_a_block_gets_that_block() {
        let all = materials();
        for Dye { name, concrete, terracotta, wool } in DYES {
            for (kind, color) in
                [("concrete", concrete), ("terracotta", terracotta), ("wool", wool)]
            {
                assert_eq!(
                    all[nearest(&swatches(&all), color)].id,
                    format!("minecraft:{name}_{kind}")
                );
            }
        }
    }
}
