//! Turns the colours and classes that a file holds into labels and a palette.

use rustc_hash::FxHashMap;

use crate::{Label, Palette, Rgb};

/// Red, green, blue and the class, or 0 for none, in the place of a label.
pub(crate) type Paint = Label;

/// For voxels without a colour. It is not the colour of a class.
pub(crate) const UNPAINTED: Rgb = [190; 3];

#[inline]
pub(crate) fn paint([r, g, b]: Rgb, class: u8) -> Paint {
    Paint::from_be_bytes([class, r, g, b])
}

/// The paint of a voxel that has only a class, or only a number that is no class.
pub(crate) fn of_class(class: u8, known: &Palette) -> Paint {
    if (1..=known.classes()).contains(&class) {
        paint(known.color(class.into()), class)
    } else {
        paint(UNPAINTED, 0)
    }
}

/// Replaces each paint with a label.
pub(crate) fn relabel(paints: &mut [Paint], known: &Palette) -> Palette {
    let mut labels = FxHashMap::<Paint, Label>::default();
    for run in paints.chunk_by(|a, b| a == b) {
        labels.entry(run[0]).or_default();
    }
    let mut used: Vec<(Paint, u8, Rgb)> = labels
        .keys()
        .map(|&paint| (paint, paint.to_be_bytes()))
        .map(|(paint, [class, r, g, b])| (paint, class, [r, g, b]))
        .collect();
    used.sort_unstable();
    let classes = usize::from(known.classes());
    let is_class = |class: u8| (1..=classes).contains(&class.into());
    if used.iter().all(|&(_, class, _)| class == 0) {
        for (_, class, color) in &mut used {
            *class = known
                .colors()
                .iter()
                .take(classes)
                .position(|known| known == color)
                .map_or(0, |at| at as u8 + 1);
        }
    }

    let palette = if classes > 0 && used.iter().all(|&(_, class, _)| is_class(class)) {
        let (mut colors, mut shades) = (Vec::new(), vec![0; classes]);
        for &(paint, class, color) in &used {
            let class = usize::from(class - 1);
            let at = class + classes * shades[class];
            shades[class] += 1;
            colors.extend((colors.len()..=at).map(|at| known.color((at % classes) as Label + 1)));
            colors[at] = color;
            labels.insert(paint, at as Label + 1);
        }
        colors.extend((colors.len()..classes).map(|at| known.color(at as Label + 1)));
        // A class with several colours gets no name in a legend: its colours speak for themselves.
        let names = (1..=classes as Label)
            .map_while(|class| known.name(class))
            .filter(|_| colors.len() == classes)
            .collect::<Vec<_>>();
        Palette::new(colors).with_classes(known.classes()).with_names(names)
    } else {
        let mut colors: Vec<Rgb> = used.iter().map(|&(_, _, color)| color).collect();
        colors.sort_unstable();
        colors.dedup();
        labels.extend(used.iter().map(|(paint, _, color)| {
            (*paint, colors.partition_point(|other| other < color) as Label + 1)
        }));
        Palette::new(colors)
    };
    for run in paints.chunk_by_mut(|a, b| a == b) {
        run.fill(labels[&run[0]]);
    }
    palette
}

/// The factor that takes colour channels to 0…255, judged by their greatest value.
/// `fractional` says that they may run from 0 to 1.
pub(crate) fn channel_scale(greatest: f64, fractional: bool) -> f64 {
    match greatest {
        ..=1.0 if fractional => 255.0,
        ..=255.0 => 1.0,
        _ => 255.0 / 65535.0,
    }
}
