//! Chooses a Minecraft block for each label.
//!
//! A colour gets the nearest of the sixteen concretes. But classes must stay apart, so their
//! colours get different concretes, with the least sum of squared distances.

use std::collections::BTreeMap;

use voxlathe_text::quote;

use crate::{Error, Label, Palette, Rgb, palette::LabelTable};

/// The index of `minecraft:air`.
pub(super) const AIR: u8 = 0;
/// An index is stored as a varint, and those below this take one byte.
const MAX_KINDS: usize = 128;
/// Far longer than any of the game's own, with all its states.
const MAX_ID_BYTES: usize = 256;

/// Each dye, with the mean colour of its concrete's texture.
const CONCRETES: [(&str, Rgb); 16] = [
    ("white", [207, 213, 214]),
    ("orange", [224, 97, 1]),
    ("magenta", [169, 48, 159]),
    ("light_blue", [36, 137, 199]),
    ("yellow", [241, 175, 21]),
    ("lime", [94, 169, 24]),
    ("pink", [214, 101, 143]),
    ("gray", [55, 58, 62]),
    ("light_gray", [125, 125, 115]),
    ("cyan", [21, 119, 136]),
    ("purple", [100, 31, 156]),
    ("blue", [45, 47, 143]),
    ("brown", [96, 60, 32]),
    ("green", [73, 91, 36]),
    ("red", [142, 33, 33]),
    ("black", [8, 10, 15]),
];

pub(super) struct Blocks {
    /// The schematic's palette. Air comes first.
    pub ids: Vec<String>,
    /// Each label's place in it.
    pub indices: LabelTable<u8>,
    pub warning: Option<String>,
}

impl Blocks {
    /// Makes a label that the palette lacks black, where it would otherwise be air.
    pub fn allow_strays(&mut self) {
        let black = index_of("minecraft:black_concrete", &mut self.ids);
        self.indices.set_fallback(black as u8);
    }

    /// `overrides` holds the user's block for some classes.
    pub fn choose(palette: &Palette, overrides: &BTreeMap<u8, String>) -> Result<Self, Error> {
        let mut chosen = BTreeMap::new();
        for (&class, id) in overrides {
            chosen.insert(class, full_id(id)?);
        }
        let concrete_ids = CONCRETES.map(|(dye, _)| format!("minecraft:{dye}_concrete"));
        let is_free = |concrete: &usize| !chosen.values().any(|id| *id == concrete_ids[*concrete]);
        let free: Vec<_> = (0..CONCRETES.len()).filter(is_free).collect();
        let colors = class_colors(palette, |class| !chosen.contains_key(&class));
        let apart = keep_apart(&colors, &free);

        let mut ids = vec!["minecraft:air".to_owned()];
        let indices = palette.table(|label| {
            let color = palette.color(label);
            let own = colors.iter().zip(&apart).find(|&(&other, _)| other == color);
            let concrete = own.map_or_else(|| nearest(color), |(_, &concrete)| concrete);
            let id = chosen.get(&palette.class(label)).unwrap_or(&concrete_ids[concrete]);
            if label == 0 { AIR } else { index_of(id, &mut ids) as u8 }
        });
        if ids.len() > MAX_KINDS {
            let message = "`blocks` is past the limit of 127 kinds of block; use fewer";
            return Err(Error::Options(message.into()));
        }
        let warning = if palette.classes() == 0 && !chosen.is_empty() {
            Some("the voxels have no classes, so `blocks` has no effect".into())
        } else {
            (apart.len() < colors.len()).then(|| {
                "there are more classes than concretes, so some share one; set them with `blocks`"
                    .into()
            })
        };
        Ok(Self { ids, indices, warning })
    }
}

fn index_of(id: &str, ids: &mut Vec<String>) -> usize {
    ids.iter().position(|known| known == id).unwrap_or_else(|| {
        ids.push(id.into());
        ids.len() - 1
    })
}

/// The first colour of each wanted class. Classes that are painted alike stay alike.
fn class_colors(palette: &Palette, is_wanted: impl Fn(u8) -> bool) -> Vec<Rgb> {
    let mut colors = Vec::new();
    for class in (1..=palette.classes()).filter(|&class| is_wanted(class)) {
        let first = (1..=palette.len() as Label).find(|&label| palette.class(label) == class);
        colors.extend(first.map(|label| palette.color(label)).filter(|new| !colors.contains(new)));
    }
    colors
}

fn distance(color: Rgb, concrete: usize) -> u32 {
    let channels = color.into_iter().zip(CONCRETES[concrete].1);
    channels.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
}

fn nearest(color: Rgb) -> usize {
    (0..CONCRETES.len()).min_by_key(|&concrete| distance(color, concrete)).unwrap_or(0)
}

/// A different one of the `free` concretes for each colour, for as many as there are.
fn keep_apart(colors: &[Rgb], free: &[usize]) -> Vec<usize> {
    #[derive(Clone, Default)]
    struct Choice {
        cost: u32,
        concretes: Vec<usize>,
    }
    // For each set of concretes, as bits: the best way to give them to the colours so far.
    let mut best = BTreeMap::from([(0u16, Choice::default())]);
    for &color in colors.iter().take(free.len()) {
        let mut next = BTreeMap::<u16, Choice>::new();
        for (taken, choice) in &best {
            for &concrete in free.iter().filter(|&&concrete| taken >> concrete & 1 == 0) {
                let cost = choice.cost + distance(color, concrete);
                let set = taken | 1 << concrete;
                if next.get(&set).is_none_or(|rival| cost < rival.cost) {
                    let concretes = [&choice.concretes[..], &[concrete]].concat();
                    next.insert(set, Choice { cost, concretes });
                }
            }
        }
        best = next;
    }
    best.into_values().min_by_key(|choice| choice.cost).unwrap_or_default().concretes
}

/// Checks `namespace:name[key=value,…]`, and adds `minecraft:` where there is no namespace.
fn full_id(id: &str) -> Result<String, Error> {
    let lower = id.trim().to_ascii_lowercase();
    let is_word = |word: &str| {
        !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "_-./".contains(c))
    };
    let is_state = |state: &str| {
        state.split_once('=').is_some_and(|(key, value)| is_word(key) && is_word(value))
    };
    let (name, states) = lower.split_at(lower.find('[').unwrap_or(lower.len()));
    let (namespace, name) = name.split_once(':').unwrap_or(("minecraft", name));
    let listed = states.strip_prefix('[').and_then(|states| states.strip_suffix(']'));
    let has_sound_states =
        states.is_empty() || listed.is_some_and(|list| list.split(',').all(is_state));
    if is_word(namespace) && is_word(name) && has_sound_states && id.len() <= MAX_ID_BYTES {
        return Ok(format!("{namespace}:{name}{states}"));
    }
    Err(Error::Options(format!(
        "{} in `blocks` is not the id of a block; write it as stone or minecraft:oak_log[axis=x]",
        quote(id)
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn blocks(palette: &Palette, overrides: &[(u8, &str)]) -> Vec<String> {
        let overrides = overrides.iter().map(|&(class, id)| (class, id.into())).collect();
        let blocks = Blocks::choose(palette, &overrides).unwrap();
        let id = |label| &blocks.ids[usize::from(blocks.indices.getter()(label))];
        let short = |label| id(label).replace("minecraft:", "").replace("_concrete", "");
        (1..=palette.len() as Label).map(short).collect()
    }

    #[test]
    fn colours_may_share_a_block_and_classes_may_not() {
        // Both are nearest to cyan, and the blue loses less by its second choice.
        let colors = Palette::new([[0, 114, 178], [0, 158, 115]]);
        assert_eq!(blocks(&colors, &[]), ["cyan", "cyan"]);
        assert_eq!(blocks(&colors.with_classes(2), &[]), ["light_blue", "cyan"]);
    }

    #[test]
    fn a_block_that_the_user_took_is_not_given_again() {
        let palette = Palette::new([[0, 114, 178], [0; 3]]).with_classes(2);
        assert_eq!(blocks(&palette, &[(2, "Cyan_Concrete")]), ["light_blue", "cyan"]);
    }

    #[test]
    fn seventeen_classes_use_every_concrete_and_warn() {
        let palette = Palette::new((0..17).map(|grey| [grey; 3])).with_classes(17);
        let blocks = Blocks::choose(&palette, &BTreeMap::new()).unwrap();
        assert_eq!(blocks.ids.len(), 17);
        assert!(blocks.warning.unwrap().contains("share"));
    }

    #[test]
    fn ids_are_checked() {
        assert_eq!(full_id("create:cog[axis=x,lit=true]").unwrap(), "create:cog[axis=x,lit=true]");
        for id in ["", "oak log", "a:b:c", "log[axis]", "log[axis=x", "stöne"] {
            assert!(full_id(id).is_err(), "{id}");
        }
    }
}
