//! The tree of sections, which `contents` and `sectnum` directives walk within a shared limit.

use rustc_hash::FxHashMap;

use crate::doctree::{Kind, NodeId, Tree};
use crate::source::limits;

/// A section and its title.
#[derive(Clone, Copy)]
pub struct TitledSection {
    pub node: NodeId,
    pub title: NodeId,
}

/// A cache of each section's subsections, and a count of the nodes that were made for them.
///
/// Only sections and their titles count towards the limit. Formatting may take a message away, and
/// the limit has to be reached at the same place afterwards.
#[derive(Default)]
pub struct Outline {
    subsections: FxHashMap<NodeId, Vec<TitledSection>>,
    nodes_made: usize,
}

/// The error that the directives together make more than [`limits::OUTLINE_NODES`] nodes.
pub struct TooLarge;

impl Outline {
    /// The sections that are children of `parent`.
    pub fn subsections(&mut self, tree: &Tree<'_>, parent: NodeId) -> Vec<TitledSection> {
        let find = || {
            let nodes = tree.children(parent).filter(|&child| tree.kind(child) == Kind::Section);
            nodes
                .filter_map(|node| Some(TitledSection { node, title: tree.first_child(node)? }))
                .collect()
        };
        self.subsections.entry(parent).or_insert_with(find).clone()
    }

    /// Counts the `nodes` that are about to be made for one section, and fails past the limit.
    pub fn charge(&mut self, nodes: usize) -> Result<(), TooLarge> {
        self.nodes_made += nodes;
        if self.nodes_made > limits::OUTLINE_NODES { Err(TooLarge) } else { Ok(()) }
    }
}
