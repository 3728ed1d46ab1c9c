//! Walks the tree and finds nodes in it.

use super::{Attr, Kind, NodeId, Tree};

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

    /// The previous sibling.
    pub fn previous(&self, node: NodeId) -> Option<NodeId> {
        self.node(node).previous
    }

    /// The next sibling.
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
        let is_wanted = |node: &NodeId| kinds.contains(&self.kind(*node));
        if kinds.iter().any(|kind| kind.search_bit() == 0) {
            return self.descendants(NodeId::ROOT).filter(is_wanted).collect();
        }
        if kinds.iter().all(|kind| kind.search_bit() & self.node(NodeId::ROOT).within == 0) {
            return Vec::new();
        }
        // One allocation, where collecting would grow the list several times.
        let mut found = self.search_cache.get_or_init(|| self.search()).clone();
        found.retain(is_wanted);
        found
    }

    /// The attached nodes that have a search bit, in document order.
    fn search(&self) -> Vec<NodeId> {
        let (mut found, mut next) = (Vec::new(), Some(NodeId::ROOT));
        while let Some(id) = next {
            let node = self.node(id);
            if node.within != 0 && node.kind.search_bit() != 0 {
                found.push(id);
            }
            let inner = node.first_child.filter(|_| node.within != 0);
            next = inner.or(node.next).or_else(|| self.following(id).next());
        }
        debug_assert!(
            self.descendants(NodeId::ROOT)
                .filter(|&it| self.kind(it).search_bit() != 0)
                .eq(found.clone())
        );
        found
    }
}
