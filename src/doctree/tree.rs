//! Nodes in one `Vec`, linked by index.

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
    nodes: ArenaVec<'a, Node<'a>>,
    /// Most nodes have no attributes, and share the empty entry at index zero.
    attributes: ArenaVec<'a, Attributes<'a>>,
    /// One bit for each [`Attr`] that a node has ever had.
    seen_attributes: u64,
}

#[derive(Clone)]
struct Node<'a> {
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

impl Node<'_> {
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
        let mut tree = Self { arena, nodes, attributes, seen_attributes: 0 };
        tree.create(Kind::Document, span);
        tree
    }

    /// A node without a parent.
    #[inline]
    pub fn create(&mut self, kind: Kind, span: Span) -> NodeId {
        self.store(Node::new(kind, span))
    }

    /// A text node without a parent.
    pub fn create_text(&mut self, marked: &'a str, span: Span) -> NodeId {
        self.store(Node { text: marked, ..Node::new(Kind::Text, span) })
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
        self.store_last(parent, Node::new(kind, span))
    }

    /// Gives `parent` a text node, unless the text is empty.
    #[inline(always)]
    pub fn add_text(&mut self, parent: NodeId, marked: &'a str, span: Span) {
        if !marked.is_empty() {
            self.store_last(parent, Node { text: marked, ..Node::new(Kind::Text, span) });
        }
    }

    /// A copy of `node` with its attributes, but without children.
    pub fn copy(&mut self, node: NodeId) -> NodeId {
        let Node { kind, span, text, attributes, .. } = *self.node(node);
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
    fn store(&mut self, node: Node<'a>) -> NodeId {
        let id = NodeId(NonZeroU32::MIN.saturating_add(self.nodes.len() as u32));
        self.nodes.push(node);
        id
    }

    /// Most nodes are made in their place, which takes less than moving one there.
    #[inline(always)]
    fn store_last(&mut self, parent: NodeId, node: Node<'a>) -> NodeId {
        let (previous, within) = (self.last_child(parent), node.within);
        let flags = Flag::Placed as u8;
        let id = self.store(Node { flags, parent: Some(parent), previous, ..node });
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
        let mut next = Some(holder).filter(|_| bits != 0);
        while let Some(node) =
            next.map(|node| self.node_mut(node)).filter(|it| bits & !it.within != 0)
        {
            node.within |= bits;
            next = node.parent;
        }
    }

    fn node(&self, node: NodeId) -> &Node<'a> {
        &self.nodes[node.0.get() as usize - 1]
    }

    fn node_mut(&mut self, node: NodeId) -> &mut Node<'a> {
        &mut self.nodes[node.0.get() as usize - 1]
    }
}

/// Finding nodes.
impl Tree<'_> {
    pub fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.node(node).parent
    }

    pub fn parent_kind(&self, node: NodeId) -> Option<Kind> {
        self.parent(node).map(|parent| self.kind(parent))
    }

    pub fn first_child(&self, node: NodeId) -> Option<NodeId> {
        self.node(node).first_child
    }

    pub fn last_child(&self, node: NodeId) -> Option<NodeId> {
        self.node(node).last_child
    }

    pub fn previous(&self, node: NodeId) -> Option<NodeId> {
        self.node(node).previous
    }

    pub fn next(&self, node: NodeId) -> Option<NodeId> {
        self.node(node).next
    }

    /// The child of `node`, if it has exactly one and that is of this kind.
    pub fn only_child(&self, node: NodeId, kind: Kind) -> Option<NodeId> {
        self.first_child(node)
            .filter(|&child| self.next(child).is_none() && self.kind(child) == kind)
    }

    pub fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(self.first_child(node), |&child| self.next(child))
    }

    /// The first child whose kind `skips` does not accept.
    pub fn first_child_after(&self, node: NodeId, skips: impl Fn(Kind) -> bool) -> Option<NodeId> {
        self.children(node).find(|&child| !skips(self.kind(child)))
    }

    /// `node`, its parent, and so on.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| self.parent(node))
    }

    /// `root` and all that it holds, in document order.
    pub fn descendants(&self, root: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(root), move |&current| {
            let (mut id, mut node) = (current, self.node(current));
            if node.first_child.is_some() {
                return node.first_child;
            }
            while id != root && node.next.is_none() {
                id = node.parent?;
                node = self.node(id);
            }
            node.next.filter(|_| id != root)
        })
    }

    /// The nodes that come after `node` at its own level or a higher one.
    pub fn following(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let after = |&node: &NodeId| self.ancestors(node).find_map(|node| self.next(node));
        std::iter::successors(after(&node), after)
    }

    /// Whether any node has had that attribute.
    pub fn has_seen(&self, attr: Attr) -> bool {
        self.seen_attributes & attr.bit() != 0
    }

    /// The document's nodes of that kind, in order.
    pub fn find_all(&self, kind: Kind) -> Vec<NodeId> {
        self.find_any(&[kind])
    }

    /// The document's nodes of any of these kinds, in order.
    pub fn find_any(&self, kinds: &[Kind]) -> Vec<NodeId> {
        let bits = kinds.iter().try_fold(0, |bits, kind| {
            Some(bits | Some(kind.search_bit()).filter(|&bit| bit != 0)?)
        });
        let (mut found, mut next) = (Vec::new(), Some(NodeId::ROOT));
        while let Some(id) = next {
            let node = self.node(id);
            let may_hold = bits.is_none_or(|bits| node.within & bits != 0);
            if may_hold && kinds.contains(&node.kind) {
                found.push(id);
            }
            let inner = node.first_child.filter(|_| may_hold);
            next = inner.or(node.next).or_else(|| self.following(id).next());
        }
        found
    }
}

/// Moving nodes. A node that has a parent leaves it first.
impl Tree<'_> {
    #[inline]
    pub fn append(&mut self, parent: NodeId, node: NodeId) {
        if self.parent(node).is_some() {
            self.detach(node);
        }
        let previous = self.last_child(parent);
        let links = self.node_mut(node);
        (links.parent, links.previous) = (Some(parent), previous);
        links.flags |= Flag::Placed as u8;
        let within = links.within;
        self.adopt_last(parent, previous, node, within);
    }

    pub fn extend(&mut self, parent: NodeId, nodes: impl IntoIterator<Item = NodeId>) {
        nodes.into_iter().for_each(|node| self.append(parent, node));
    }

    pub fn prepend(&mut self, parent: NodeId, node: NodeId) {
        self.detach(node);
        self.insert(parent, node, self.first_child(parent));
    }

    /// Puts `node` before `next`, a child of `parent`, or else last.
    #[inline]
    pub fn insert(&mut self, parent: NodeId, node: NodeId, next: Option<NodeId>) {
        if self.parent(node).is_some() {
            self.detach(node);
        }
        let previous = next.map_or(self.last_child(parent), |next| self.previous(next));
        let links = self.node_mut(node);
        (links.parent, links.previous, links.next) = (Some(parent), previous, next);
        links.flags |= Flag::Placed as u8;
        let within = links.within;
        self.note_within(parent, within);
        self.link(parent, previous, Some(node));
        self.link(parent, Some(node), next);
    }

    /// Puts `node` right after `sibling`, if that has a parent.
    pub fn insert_after(&mut self, sibling: NodeId, node: NodeId) {
        if let Some(parent) = self.parent(sibling) {
            self.detach(node);
            self.insert(parent, node, self.next(sibling));
        }
    }

    pub fn detach(&mut self, node: NodeId) {
        let links = self.node_mut(node);
        if let Some(parent) = links.parent.take() {
            let (previous, next) = (links.previous.take(), links.next.take());
            self.link(parent, previous, next);
        }
    }

    /// Detaches the children of `node`, and returns them.
    pub fn take_children(&mut self, node: NodeId) -> Vec<NodeId> {
        let children: Vec<_> = self.children(node).collect();
        children.iter().for_each(|&child| self.detach(child));
        children
    }

    pub fn move_children(&mut self, from: NodeId, to: NodeId) {
        while let Some(child) = self.first_child(from) {
            self.append(to, child);
        }
    }

    /// Puts `new` in the place of `old`. The first of them inherits its names and classes.
    pub fn replace(&mut self, old: NodeId, new: &[NodeId]) {
        if let Some(&heir) = new.first().filter(|&&first| self.kind(first) != Kind::Text) {
            self.inherit(heir, old);
        }
        if let Some(parent) = self.parent(old) {
            new.iter().for_each(|&node| self.insert(parent, node, Some(old)));
            self.detach(old);
        }
    }

    /// Makes two children of `parent` neighbours; `None` stands for an end.
    fn link(&mut self, parent: NodeId, left: Option<NodeId>, right: Option<NodeId>) {
        match left {
            Some(left) => self.node_mut(left).next = right,
            None => self.node_mut(parent).first_child = right,
        }
        match right {
            Some(right) => self.node_mut(right).previous = left,
            None => self.node_mut(parent).last_child = left,
        }
    }
}

/// Attributes.
impl<'a> Tree<'a> {
    pub fn has(&self, node: NodeId, attr: Attr) -> bool {
        self.attributes(node).present & attr.bit() != 0
    }

    /// The value, or the first of a list.
    pub fn get(&self, node: NodeId, attr: Attr) -> Option<&'a str> {
        self.values(node, attr).next()
    }

    pub fn values(&self, node: NodeId, attr: Attr) -> impl DoubleEndedIterator<Item = &'a str> {
        let entries = if self.has(node, attr) { self.entries(node) } else { &[] };
        entries.iter().filter(move |entry| entry.0 == attr).map(|entry| entry.1)
    }

    /// The values of a list, copied so that the tree can be changed while they are gone through.
    pub fn list(&self, node: NodeId, attr: Attr) -> &'a [&'a str] {
        ArenaVec::from_iter_in(self.values(node, attr), self.arena).into_bump_slice()
    }

    pub fn entries(&self, node: NodeId) -> &[(Attr, &'a str)] {
        &self.attributes(node).values
    }

    pub fn set(&mut self, node: NodeId, attr: Attr, value: &'a str) {
        self.remove(node, attr);
        self.push(node, attr, value);
    }

    pub fn set_number(&mut self, node: NodeId, attr: Attr, number: impl std::fmt::Display) {
        self.set(node, attr, bumpalo::format!(in self.arena, "{}", number).into_bump_str());
    }

    /// Adds a value to a list.
    pub fn push(&mut self, node: NodeId, attr: Attr, value: &'a str) {
        self.seen_attributes |= attr.bit();
        let attributes = self.attributes_mut(node);
        attributes.present |= attr.bit();
        attributes.values.push((attr, value));
    }

    pub fn add_classes(&mut self, node: NodeId, classes: &[&'a str]) {
        classes.iter().for_each(|class| self.push(node, Attr::Classes, class));
    }

    pub fn remove(&mut self, node: NodeId, attr: Attr) {
        self.retain(node, attr, |_| false);
    }

    /// Keeps only those values of a list that `keep` accepts.
    pub fn retain(&mut self, node: NodeId, attr: Attr, keep: impl Fn(&str) -> bool) {
        if self.has(node, attr) {
            let attributes = self.attributes_mut(node);
            attributes.values.retain(|entry| entry.0 != attr || keep(entry.1));
            attributes.present =
                attributes.values.iter().fold(0, |present, entry| present | entry.0.bit());
        }
    }

    /// Gives `heir` those ids, names and classes of `node` that it lacks.
    pub fn inherit(&mut self, heir: NodeId, node: NodeId) {
        for attr in Attr::BASIC {
            let own = self.list(heir, attr);
            for value in self.list(node, attr).iter().filter(|value| !own.contains(value)) {
                self.push(heir, attr, value);
            }
        }
    }

    fn attributes(&self, node: NodeId) -> &Attributes<'a> {
        &self.attributes[self.node(node).attributes as usize]
    }

    fn attributes_mut(&mut self, node: NodeId) -> &mut Attributes<'a> {
        if self.node(node).attributes == 0 {
            self.node_mut(node).attributes = self.attributes.len() as u32;
            self.attributes
                .push(Attributes { present: 0, values: ArenaVec::with_capacity_in(2, self.arena) });
        }
        let index = self.node(node).attributes as usize;
        &mut self.attributes[index]
    }
}
