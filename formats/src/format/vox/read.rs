//! Flattens a MagicaVoxel scene into voxels.

use dot_vox::{Dict, Model, SceneNode};

use super::{
    chunks::{self, Chunks},
    note::VoxNote,
};
use crate::read::{Painted, ReadOptions, check_count, paint::paint};
use crate::{
    Error, VoxelSet,
    text::quote,
    voxel_set::{pack, within_limit},
};

/// Instances let a small file describe a huge scene, so what they expand to has its own limits.
const MAX_VISITS: usize = 2_000_000;
const MAX_INSTANCED_VOXELS: u64 = 50_000_000;
const MAX_DEPTH: usize = 256;

/// A rotation or reflection of the grid, then a translation.
#[derive(Clone, Copy)]
struct Transform {
    /// For each axis of the result, the axis that it is taken from and its sign.
    rows: [(usize, i64); 3],
    translation: [i64; 3],
}

impl Transform {
    const IDENTITY: Self = Self { rows: [(0, 1), (1, 1), (2, 1)], translation: [0; 3] };

    fn parse(frame: &Dict) -> Result<Self, Error> {
        let bad = |what, text: &str| Error::damaged(format!("{} is not a {what}", quote(text)));
        let mut transform = Self::IDENTITY;
        if let Some(text) = frame.get("_t") {
            let numbers: Option<Vec<i64>> =
                text.split_whitespace().map(|n| n.parse::<i32>().ok().map(i64::from)).collect();
            transform.translation = numbers
                .and_then(|numbers| numbers.try_into().ok())
                .ok_or_else(|| bad("translation", text))?;
        }
        if let Some(text) = frame.get("_r") {
            // Two bits each give the columns of the first two rows, and three more give the signs.
            let bits = text.trim().parse::<u8>().map_or(0, usize::from);
            let (first, second) = (bits & 3, bits >> 2 & 3);
            if first == second || first == 3 || second == 3 {
                return Err(bad("rotation", text));
            }
            let columns = [first, second, 3 - first - second];
            transform.rows = [0, 1, 2]
                .map(|row| (columns[row], if bits >> (4 + row) & 1 == 1 { -1 } else { 1 }));
        }
        Ok(transform)
    }

    fn turn(&self, vector: [i64; 3]) -> [i64; 3] {
        self.rows.map(|(axis, sign)| sign * vector[axis])
    }

    /// The transform of a child, seen from outside this one.
    fn then(&self, child: &Self) -> Self {
        let moved = self.turn(child.translation);
        Self {
            rows: self.rows.map(|(axis, sign)| (child.rows[axis].0, sign * child.rows[axis].1)),
            translation: [0, 1, 2].map(|axis| moved[axis] + self.translation[axis]),
        }
    }

    /// A model turns about the corner of its middle voxel. Doubling keeps voxel centres whole.
    fn place(&self, voxel: [u8; 3], size: [u32; 3]) -> [i64; 3] {
        let centre = self.turn(
            [0, 1, 2].map(|axis| 2 * (i64::from(voxel[axis]) - i64::from(size[axis] / 2)) + 1),
        );
        [0, 1, 2].map(|axis| (centre[axis] >> 1) + self.translation[axis])
    }
}

/// A walk through the visible part of the scene graph.
struct Walk<'a> {
    chunks: &'a Chunks,
    placed: Vec<(&'a Model, Option<Transform>)>,
    path: Vec<u32>,
    visits: usize,
    note: Option<VoxNote>,
    animated: bool,
}

impl<'a> Walk<'a> {
    fn visit(&mut self, id: u32, transform: Transform) -> Result<(), Error> {
        let Chunks { data, nodes, layers } = self.chunks;
        let node = nodes.get(&id).map(|&at| &data.scenes[at]).ok_or_else(|| {
            Error::damaged(format!("the scene graph refers to a node {id} that does not exist"))
        })?;
        if self.path.contains(&id) {
            return Err(Error::damaged(format!(
                "the scene graph has a cycle: node {id} contains itself"
            )));
        }
        self.visits += 1;
        if self.visits > MAX_VISITS || self.path.len() >= MAX_DEPTH {
            return Err(Error::input(
                "the scene graph is past the limit of 2 million instanced nodes or 256 levels; merge some of its objects",
            ));
        }
        let (SceneNode::Transform { attributes, .. }
        | SceneNode::Group { attributes, .. }
        | SceneNode::Shape { attributes, .. }) = node;
        if attributes.get("_hidden").is_some_and(|hidden| hidden == "1") {
            return Ok(());
        }
        self.note = self.note.take().or_else(|| VoxNote::parse(attributes.get("_name")?));
        self.path.push(id);
        match node {
            SceneNode::Transform { layer_id, .. }
                if layers.get(layer_id).is_some_and(|&at| data.layers[at].hidden()) => {}
            SceneNode::Transform { frames, child, .. } => {
                self.animated |= frames.len() > 1;
                let first = frames.iter().min_by_key(|frame| frame.frame_index().unwrap_or(0));
                let own = first
                    .map_or(Ok(Transform::IDENTITY), |frame| Transform::parse(&frame.attributes))?;
                self.visit(*child, transform.then(&own))?;
            }
            SceneNode::Group { children, .. } => {
                children.iter().try_for_each(|&child| self.visit(child, transform))?
            }
            SceneNode::Shape { models, .. } => {
                self.animated |= models.len() > 1;
                if let Some(id) = models
                    .iter()
                    .min_by_key(|model| model.frame_index().unwrap_or(0))
                    .map(|model| model.model_id)
                {
                    let model = data.models.get(id as usize).ok_or_else(|| {
                        Error::damaged(format!(
                            "a shape refers to a model {id} that does not exist"
                        ))
                    })?;
                    self.placed.push((model, Some(transform)));
                }
            }
        }
        self.path.pop();
        Ok(())
    }
}

pub(super) fn read(bytes: &[u8], options: &ReadOptions) -> Result<Painted, Error> {
    let chunks = chunks::parse(bytes)?;
    let data = &chunks.data;
    let mut walk = Walk {
        chunks: &chunks,
        placed: Vec::new(),
        path: Vec::new(),
        visits: 0,
        note: None,
        animated: false,
    };
    if data.scenes.is_empty() {
        // Before scene graphs, the models of a file were the frames of an animation.
        walk.placed.extend(data.models.first().map(|model| (model, None)));
        walk.animated = data.models.len() > 1;
    } else {
        walk.visit(0, Transform::IDENTITY)?;
    }
    let count: u64 = walk.placed.iter().map(|(model, _)| model.voxels.len() as u64).sum();
    if count > MAX_INSTANCED_VOXELS.max(bytes.len() as u64 / 4) {
        return Err(Error::input(format!(
            "its instances expand to {count} voxels, past the limit of 50 million; hide or delete some"
        )));
    }
    check_count(count)?;

    let note = walk.note.take().unwrap_or_default();
    let paints: Vec<_> = (data.palette.iter().zip(1..=255u8))
        .map(|(color, index)| {
            paint([color.r, color.g, color.b], note.classes.of(index, options.classes.classes()))
        })
        .collect();
    let mut packed = Vec::with_capacity(count as usize);
    for (model, transform) in &walk.placed {
        let size = [model.size.x, model.size.y, model.size.z];
        for voxel in &model.voxels {
            let local = [voxel.x, voxel.y, voxel.z];
            if (0..3).any(|axis| u32::from(local[axis]) >= size[axis]) {
                return Err(Error::damaged(format!(
                    "the voxel {local:?} lies outside its model of size {size:?}"
                )));
            }
            let world =
                transform.map_or(local.map(i64::from), |transform| transform.place(local, size));
            packed.push((
                pack(within_limit(
                    [0, 1, 2].map(|axis| world[axis] + i64::from(note.shift[axis])),
                )?),
                paints[usize::from(voxel.i)],
            ));
        }
    }
    Ok(Painted {
        voxels: VoxelSet::from_packed(packed),
        voxel_size: options.voxel_size.unwrap_or(note.voxel_size),
        warnings: Vec::from_iter(
            walk.animated.then(|| "only the first frame of the animation was read".into()),
        ),
    })
}
