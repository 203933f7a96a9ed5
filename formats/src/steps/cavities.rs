//! Fills the empty cells that are sealed off from the outside.

use std::sync::Arc;

use voxlathe_text::SortFew;

use super::{
    Work,
    gaps::{Gap, flood, pockets},
    labels::{Lookup, labelled},
    objects::{self, Part, together},
    rows::Rows,
};
use crate::{Fault, Geometry, Label, Scene, Volume, scene::overlaid, topology::Pocket};

/// A sealed hollow.
struct Cavity {
    /// A voxel of its outer wall, whose object and colour the filling gets.
    wall: [i32; 3],
    gaps: Vec<Gap>,
}

pub(super) fn filled(scene: &Scene, work: Work) -> Result<Scene, Fault> {
    objects::change(scene, None, &mut |parts, _| {
        // Several objects may enclose what none does alone.
        let all = together(parts)?;
        let mut own: Vec<Vec<Cavity>> = parts.iter().map(|_| Vec::new()).collect();
        for cavity in all.as_ref().map_or(Ok(Vec::new()), |all| cavities(all, work))? {
            if let Some(owner) = parts.iter().rposition(|part| part.shows(cavity.wall)) {
                own[owner].push(cavity);
            }
        }
        let fill = |(part, own): (&Part, Vec<Cavity>)| match all.is_some() && !part.is_hidden {
            true => with_filling(part, &own, work),
            false => with_filling(part, &cavities(&part.voxels, work)?, work),
        };
        parts.iter().zip(own).map(fill).collect()
    })
}

fn cavities(volume: &dyn Volume, work: Work) -> Result<Vec<Cavity>, Fault> {
    let rows = Rows::of(volume, work)?;
    let cavity = |Pocket { seed: [x, y, z], .. }| Cavity {
        wall: [x, y, z + 1],
        gaps: flood(&rows, [x, y, z]),
    };
    Ok(work.progress.until_stop(pockets(&rows).into_iter()).map(cavity).collect())
}

fn with_filling(part: &Part, cavities: &[Cavity], work: Work) -> Result<Option<Geometry>, Fault> {
    let mut walls = Vec::new();
    let plain = part.voxels.clone().relabelled(part.geometry.palette.plain_labels());
    Lookup::labels(&plain, cavities.iter().map(|cavity| cavity.wall), &mut walls);
    let mut gaps: Vec<(Gap, Label)> = Vec::new();
    for (cavity, label) in cavities.iter().zip(walls) {
        gaps.extend(cavity.gaps.iter().map(|&gap| (gap, label)));
    }
    gaps.sort_few_by_key(|(gap, _)| (gap.z, gap.span));
    let (Some((first, _)), Some((last, _))) = (gaps.first(), gaps.last()) else { return Ok(None) };
    let filling = Rows::build(first.z..last.z + 1, work, &|z| {
        let layer = gaps[gaps.partition_point(|(gap, _)| gap.z < z)..].iter();
        layer.take_while(|(gap, _)| gap.z == z).map(|(gap, _)| gap.span).collect()
    })?;
    let filling = labelled(Arc::new(filling), &part.voxels, move |z, spans, out| {
        for span in spans {
            let is_before =
                |(gap, _): &(Gap, Label)| (gap.z, gap.span.y, gap.span.x1) <= (z, span.y, span.x0);
            let label = gaps.get(gaps.partition_point(is_before)).map_or(0, |&(_, label)| label);
            out.resize(out.len() + span.width(), label);
        }
    });
    Ok(Some(part.with_voxels(overlaid(vec![part.voxels.clone(), filling])?)))
}
