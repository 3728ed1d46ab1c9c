//! Attaches, moves and detaches nodes. A node that has a parent leaves it first.

use super::{Flag, Kind, NodeId, Tree};

impl Tree<'_> {
    /// Makes `node` the last child of `parent`.
    #[inline]
    pub fn append(&mut self, parent: NodeId, node: NodeId) {
        self.insert(parent, node, None);
    }

    /// Appends each of `nodes` to `parent`.
    pub fn extend(&mut self, parent: NodeId, nodes: impl IntoIterator<Item = NodeId>) {
        nodes.into_iter().for_each(|node| self.append(parent, node));
    }

    /// Makes `node` the first child of `parent`.
    pub fn prepend(&mut self, parent: NodeId, node: NodeId) {
        self.detach(node);
        self.insert(parent, node, self.first_child(parent));
    }

    /// Puts `node` before `next`, a child of `parent`, or else last.
    #[inline(always)]
    pub fn insert(&mut self, parent: NodeId, node: NodeId, next: Option<NodeId>) {
        if self.parent(node).is_some() {
            self.detach(node);
        }
        debug_assert!(next.is_none_or(|next| self.parent(next) == Some(parent)));
        debug_assert!(self.ancestors(parent).all(|ancestor| ancestor != node));
        let previous = next.map_or(self.last_child(parent), |next| self.previous(next));
        let links = self.node_mut(node);
        (links.parent, links.previous, links.next) = (Some(parent), previous, next);
        links.flags |= Flag::Placed as u8;
        let within = links.within;
        self.add_search_bits(parent, within);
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

    /// Takes `node` out of its parent, if it has one. It keeps its children.
    pub fn detach(&mut self, node: NodeId) {
        let links = self.node_mut(node);
        if let Some(parent) = links.parent.take() {
            let (previous, next) = (links.previous.take(), links.next.take());
            if links.within != 0 {
                self.search_cache.take();
            }
            debug_assert_eq!(
                previous.map_or(self.first_child(parent), |it| self.next(it)),
                Some(node)
            );
            self.link(parent, previous, next);
        }
    }

    /// Detaches the children of `node`, and returns them.
    pub fn take_children(&mut self, node: NodeId) -> Vec<NodeId> {
        let children: Vec<_> = self.children(node).collect();
        children.iter().for_each(|&child| self.detach(child));
        children
    }

    /// Appends the children of `from` to `to`.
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
    #[inline(always)]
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
