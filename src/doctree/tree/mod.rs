//! The storage of a doctree: nodes in one vector, linked by index.
//!
//! Nodes are created with a kind and a span, and are then known by their [`NodeId`]. They can be
//! moved and detached, but are never removed from the vector, so an id stays valid.

mod attributes;
mod moves;
mod search;

use std::cell::OnceCell;
use std::num::NonZeroU32;

use bumpalo::Bump;
use bumpalo::collections::Vec as ArenaVec;

use crate::source::{Span, escape};

use super::{Attr, Kind};

/// The handle of a node in a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(NonZeroU32);

/// A mark that the builder or a transform puts on a node. It is not shown in the output.
#[derive(Clone, Copy, Debug)]
pub enum Flag {
    /// A reference or an indirect target that needs no more work.
    Resolved = 1,
    /// A target that something links to.
    Referenced = 2,
    /// A node that has or had a parent.
    Placed = 4,
    /// A node that takes part in the transforms but is not shown, such as a standard include's
    /// definition.
    Hidden = 8,
    /// An indirect target whose chain is being followed.
    Resolving = 16,
}

/// The nodes of one document, attached or not.
pub struct Tree<'a> {
    arena: &'a Bump,
    nodes: ArenaVec<'a, NodeData<'a>>,
    /// The attributes of the nodes. Most nodes have none, and share the empty entry at index zero.
    attributes: ArenaVec<'a, Attributes<'a>>,
    /// One bit for each [`Attr`] that a node has ever had.
    seen_attributes: u64,
    /// The attached nodes that have a [search bit](Kind::search_bit), in document order. It is
    /// cleared whenever one of them moves.
    search_cache: OnceCell<Vec<NodeId>>,
}

/// A node and its links to its neighbours.
#[derive(Clone)]
struct NodeData<'a> {
    kind: Kind,
    /// Its [`Flag`]s.
    flags: u8,
    /// The [search bits](Kind::search_bit) of the node and of all that it has ever held.
    within: u16,
    span: Span,
    text: &'a str,
    /// An index into `Tree::attributes`.
    attributes: u32,
    parent: Option<NodeId>,
    first_child: Option<NodeId>,
    last_child: Option<NodeId>,
    previous: Option<NodeId>,
    next: Option<NodeId>,
}

/// The attributes of one node.
#[derive(Clone)]
struct Attributes<'a> {
    /// One bit for each [`Attr`] in `values`.
    present: u64,
    /// A list has one entry for each of its values.
    values: ArenaVec<'a, (Attr, &'a str)>,
}

impl NodeId {
    /// The document node.
    pub const ROOT: Self = Self(NonZeroU32::MIN);
}

impl NodeData<'_> {
    #[inline(always)]
    fn new(kind: Kind, span: Span) -> Self {
        Self {
            kind,
            flags: 0,
            within: kind.search_bit(),
            span,
            text: "",
            attributes: 0,
            parent: None,
            first_child: None,
            last_child: None,
            previous: None,
            next: None,
        }
    }
}

impl<'a> Tree<'a> {
    /// A tree with only the document node, which has that span.
    pub fn new(arena: &'a Bump, span: Span) -> Self {
        /// Source bytes per node in a document with much markup. Spare room costs less than
        /// growing.
        const DENSITY: u32 = 14;
        let capacity = ((span.end - span.start) / DENSITY) as usize;
        let nodes = ArenaVec::with_capacity_in(capacity, arena);
        let mut attributes = ArenaVec::with_capacity_in(capacity / 4, arena);
        attributes.push(Attributes { present: 0, values: ArenaVec::new_in(arena) });
        let mut tree =
            Self { arena, nodes, attributes, seen_attributes: 0, search_cache: OnceCell::new() };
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

    /// A copy of `node` with all its descendants.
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

    /// The text of `node` and its descendants, with escapes resolved and each image as its `alt`.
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

    /// Whether `node` has `flag`.
    pub fn is(&self, node: NodeId, flag: Flag) -> bool {
        self.node(node).flags & flag as u8 != 0
    }

    /// Sets `flag` on `node`.
    pub fn flag(&mut self, node: NodeId, flag: Flag) {
        self.node_mut(node).flags |= flag as u8;
    }

    #[inline(always)]
    fn store(&mut self, node: NodeData<'a>) -> NodeId {
        let id = NodeId(NonZeroU32::MIN.saturating_add(self.nodes.len() as u32));
        self.nodes.push(node);
        id
    }

    /// Stores `node` as the last child of `parent`, which is faster than storing it and then moving
    /// it.
    #[inline(always)]
    fn store_last(&mut self, parent: NodeId, node: NodeData<'a>) -> NodeId {
        let (previous, within) = (self.last_child(parent), node.within);
        debug_assert!(previous.is_none_or(|previous| self.next(previous).is_none()));
        let flags = Flag::Placed as u8;
        let id = self.store(NodeData { flags, parent: Some(parent), previous, ..node });
        match previous {
            Some(previous) => self.node_mut(previous).next = Some(id),
            None => self.node_mut(parent).first_child = Some(id),
        }
        self.node_mut(parent).last_child = Some(id);
        self.add_search_bits(parent, within);
        id
    }

    /// Records in `holder` and its ancestors that they hold nodes with these search bits.
    #[inline(always)]
    fn add_search_bits(&mut self, holder: NodeId, bits: u16) {
        if bits == 0 {
            return;
        }
        self.search_cache.take();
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
