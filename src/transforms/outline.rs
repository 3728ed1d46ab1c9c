//! The sections of a document, for the directives that each go through all of them.

use rustc_hash::FxHashMap;

use crate::doctree::{Kind, NodeId, Tree};
use crate::source::limits;

#[derive(Clone, Copy)]
pub struct TitledSection {
    pub node: NodeId,
    pub title: NodeId,
}

/// Only sections and their titles count towards the limit. Formatting may take a message away, and
/// the limit has to be reached at the same place afterwards.
#[derive(Default)]
pub struct Outline {
    subsections: FxHashMap<NodeId, Vec<TitledSection>>,
    nodes_made: usize,
}

/// The directives together make more than [`limits::OUTLINE_NODES`].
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

    /// Counts the `nodes` that are about to be made for one section.
    pub fn charge(&mut self, nodes: usize) -> Result<(), TooLarge> {
        self.nodes_made += nodes;
        if self.nodes_made > limits::OUTLINE_NODES { Err(TooLarge) } else { Ok(()) }
    }
}
