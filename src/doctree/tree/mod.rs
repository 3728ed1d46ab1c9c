//! Nodes in one `Vec`, linked by index.

mod attributes;
mod moves;
mod search;

use std::cell::OnceCell;
use std::num::NonZeroU32;

use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

use crate::source::{Span, escape};

use super::{Attr, Kind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(NonZeroU32);

/// State of a node that is no part of the document.
#[derive(Clone, Copy, Debug)]
pub enum Flag {
    /// A reference or an indirect target that needs no more work.
    Resolved = 1,
    /// A target that something links to.
    Referenced = 2,
    /// It has or had a parent.
    Placed = 4,
    /// It takes part in the transforms, but is not shown: what a standard include defines.
    Hidden = 8,
    /// An indirect target whose chain is being followed.
    Resolving = 16,
}

pub struct Tree<'a> {
    arena: &'a Bump,
    nodes: ArenaVec<'a, NodeData<'a>>,
    /// Most nodes have no attributes, and share the empty entry at index zero.
    attributes: ArenaVec<'a, Attributes<'a>>,
    /// One bit for each [`Attr`] that a node has ever had.
    seen_attributes: u64,
    /// The document's nodes that have a [search bit](Kind::search_bit), until one of them moves.
    sought: OnceCell<Vec<NodeId>>,
}

#[derive(Clone)]
struct NodeData<'a> {
    kind: Kind,
    flags: u8,
    /// The [search bits](Kind::search_bit) of the node and of all that it has ever held.
    within: u16,
    span: Span,
    text: &'a str,
    attributes: u32,
    parent: Option<NodeId>,
    first_child: Option<NodeId>,
    last_child: Option<NodeId>,
    previous: Option<NodeId>,
    next: Option<NodeId>,
}

#[derive(Clone)]
struct Attributes<'a> {
    /// One bit for each [`Attr`] in `values`.
    present: u64,
    /// A list has one entry for each of its values.
    values: ArenaVec<'a, (Attr, &'a str)>,
}

impl NodeId {
    pub const ROOT: Self = Self(NonZeroU32::MIN);
}

impl NodeData<'_> {
    #[inline(always)]
    fn new(kind: Kind, span: Span) -> Self {
        let (parent, first_child, last_child, previous, next) = Default::default();
        let (flags, within, text, attributes) = (0, kind.search_bit(), "", 0);
        Self {
            kind,
            flags,
            within,
            span,
            text,
            attributes,
            parent,
            first_child,
            last_child,
            previous,
            next,
        }
    }
}

impl<'a> Tree<'a> {
    pub fn new(arena: &'a Bump, span: Span) -> Self {
        /// Source bytes for each node, in a document with much markup. Growing costs more than room.
        const DENSITY: u32 = 14;
        let capacity = ((span.end - span.start) / DENSITY) as usize;
        let nodes = ArenaVec::with_capacity_in(capacity, arena);
        let mut attributes = ArenaVec::with_capacity_in(capacity / 4, arena);
        attributes.push(Attributes { present: 0, values: ArenaVec::new_in(arena) });
        let mut tree =
            Self { arena, nodes, attributes, seen_attributes: 0, sought: OnceCell::new() };
        tree.create(Kind::Document, span);
        tree
    }

    /// A node without a parent.
    #[inline]
    pub fn create(&mut self, kind: Kind, span: Span) -> NodeId {
        self.store(NodeData::new(kind, span))
    }

    /// A text node without a parent.
    pub fn create_text(&mut self, marked: &'a str, span: Span) -> NodeId {
        self.store(NodeData { text: marked, ..NodeData::new(Kind::Text, span) })
    }

    /// An element without a parent that holds some text.
    #[inline]
    pub fn create_with_text(&mut self, kind: Kind, marked: &'a str, span: Span) -> NodeId {
        let node = self.create(kind, span);
        self.add_text(node, marked, span);
        node
    }

    /// A new last child of `parent`.
    #[inline(always)]
    pub fn add(&mut self, parent: NodeId, kind: Kind, span: Span) -> NodeId {
        self.store_last(parent, NodeData::new(kind, span))
    }

    /// Gives `parent` a text node, unless the text is empty.
    #[inline(always)]
    pub fn add_text(&mut self, parent: NodeId, marked: &'a str, span: Span) {
        if !marked.is_empty() {
            self.store_last(parent, NodeData { text: marked, ..NodeData::new(Kind::Text, span) });
        }
    }

    /// A copy of `node` with its attributes, but without children.
    pub fn copy(&mut self, node: NodeId) -> NodeId {
        let NodeData { kind, span, text, attributes, .. } = *self.node(node);
        let copy = self.create(kind, span);
        self.set_text(copy, text);
        if attributes != 0 {
            *self.attributes_mut(copy) = self.attributes(node).clone();
        }
        copy
    }

    pub fn deep_copy(&mut self, node: NodeId) -> NodeId {
        let copy = self.copy(node);
        for child in self.children(node).collect::<Vec<_>>() {
            let child = self.deep_copy(child);
            self.append(copy, child);
        }
        copy
    }

    pub fn kind(&self, node: NodeId) -> Kind {
        self.node(node).kind
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.node(node).span
    }

    pub fn set_span(&mut self, node: NodeId, span: Span) {
        self.node_mut(node).span = span;
    }

    /// The marked text of a text node. For a reference or a target it is the markup as written, and
    /// for an item of an enumerated list its marker.
    pub fn text(&self, node: NodeId) -> &'a str {
        self.node(node).text
    }

    pub fn set_text(&mut self, node: NodeId, text: &'a str) {
        self.node_mut(node).text = text;
    }

    /// What `node` and its descendants read as.
    pub fn plain_text(&self, node: NodeId) -> &'a str {
        if let Some(text) = self.only_child(node, Kind::Text) {
            return escape::resolve(self.arena, self.text(text));
        }
        let pieces = self.descendants(node).filter_map(|node| match self.kind(node) {
            Kind::Text => Some(escape::resolve(self.arena, self.text(node))),
            Kind::Image => self.get(node, Attr::Alt),
            _ => None,
        });
        let mut text = bumpalo::collections::String::new_in(self.arena);
        pieces.for_each(|piece| text.push_str(piece));
        text.into_bump_str()
    }

    pub fn is(&self, node: NodeId, flag: Flag) -> bool {
        self.node(node).flags & flag as u8 != 0
    }

    pub fn flag(&mut self, node: NodeId, flag: Flag) {
        self.node_mut(node).flags |= flag as u8;
    }

    #[inline(always)]
    fn store(&mut self, node: NodeData<'a>) -> NodeId {
        let id = NodeId(NonZeroU32::MIN.saturating_add(self.nodes.len() as u32));
        self.nodes.push(node);
        id
    }

    /// Most nodes are made in their place, which takes less than moving one there.
    #[inline(always)]
    fn store_last(&mut self, parent: NodeId, node: NodeData<'a>) -> NodeId {
        let (previous, within) = (self.last_child(parent), node.within);
        let flags = Flag::Placed as u8;
        let id = self.store(NodeData { flags, parent: Some(parent), previous, ..node });
        self.adopt_last(parent, previous, id, within);
        id
    }

    /// Makes `parent` and its last child so far lead to `node`, which already leads to them.
    #[inline(always)]
    fn adopt_last(&mut self, parent: NodeId, previous: Option<NodeId>, node: NodeId, within: u16) {
        match previous {
            Some(previous) => self.node_mut(previous).next = Some(node),
            None => self.node_mut(parent).first_child = Some(node),
        }
        self.node_mut(parent).last_child = Some(node);
        self.note_within(parent, within);
    }

    #[inline(always)]
    fn note_within(&mut self, holder: NodeId, bits: u16) {
        if bits == 0 {
            return;
        }
        self.sought.take();
        let mut next = Some(holder);
        while let Some(node) =
            next.map(|node| self.node_mut(node)).filter(|it| bits & !it.within != 0)
        {
            node.within |= bits;
            next = node.parent;
        }
    }

    fn node(&self, node: NodeId) -> &NodeData<'a> {
        &self.nodes[node.0.get() as usize - 1]
    }

    fn node_mut(&mut self, node: NodeId) -> &mut NodeData<'a> {
        &mut self.nodes[node.0.get() as usize - 1]
    }
}
