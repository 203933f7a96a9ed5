//! Numbers nodes and models by where they stand, so that two files with one scene are equal.

use std::collections::BTreeSet;

use super::file::{ROOT, VoxFile};

/// Nodes and models are numbered in the order in which a walk from the root meets them. What
/// nothing uses follows, in the order of its contents.
pub fn renumbered(file: &VoxFile) -> VoxFile {
    // Without a graph, the order of the models is that of the frames.
    if file.nodes.is_empty() {
        return file.clone();
    }
    let children: BTreeSet<_> = file.nodes.values().flat_map(|node| node.children()).collect();
    let mut tops: Vec<_> = file.nodes.keys().filter(|id| !children.contains(id)).collect();
    tops.sort_by_cached_key(|&&id| (id != ROOT, contents(file, id)));
    let mut order = Vec::new();
    tops.into_iter().for_each(|&id| walk(file, id, &mut order));
    assert_eq!(order.len(), file.nodes.len());

    let mut model_order = Vec::new();
    let nodes = order.iter().map(|id| {
        let node_number = |id| order.iter().position(|&other| other == id).unwrap() as i32;
        file.nodes[id].map(node_number, |model| place_in(&mut model_order, model))
    });
    let nodes = (0..).zip(nodes).collect();
    let mut unused: Vec<_> =
        (0..file.models.len()).filter(|id| !model_order.contains(id)).collect();
    unused.sort_by_key(|&id| &file.models[id]);
    let models = model_order.into_iter().chain(unused).map(|id| file.models[id].clone()).collect();
    VoxFile { nodes, models, ..file.clone() }
}

fn walk(file: &VoxFile, id: i32, order: &mut Vec<i32>) {
    if !order.contains(&id) {
        order.push(id);
        file.nodes[&id].children().iter().for_each(|&child| walk(file, child, order));
    }
}

/// The place of an item in a list, to which it is added if it is new.
fn place_in(list: &mut Vec<usize>, item: usize) -> usize {
    list.iter().position(|&other| other == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// A node and all below it, without their numbers.
fn contents(file: &VoxFile, id: i32) -> String {
    let (mut below, mut models) = (Vec::new(), Vec::new());
    let bare = file.nodes[&id].map(
        |child| {
            below.push(contents(file, child));
            0
        },
        |model| {
            models.push(&file.models[model]);
            0
        },
    );
    format!("{bare:?} {below:?} {models:?}")
}
