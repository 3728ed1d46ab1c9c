//! Reads and sets the attributes of nodes.

use bumpalo::collections::Vec as ArenaVec;
use rustc_hash::FxHashSet;

use super::{Attr, Attributes, NodeId, Tree};

impl<'a> Tree<'a> {
    /// Whether `node` has a value for `attr`.
    pub fn has(&self, node: NodeId, attr: Attr) -> bool {
        self.attributes(node).present & attr.bit() != 0
    }

    /// The value of an attribute, or the first value of a list.
    pub fn get(&self, node: NodeId, attr: Attr) -> Option<&'a str> {
        self.values(node, attr).next()
    }

    /// The values of a list attribute, in order.
    pub fn values(&self, node: NodeId, attr: Attr) -> impl DoubleEndedIterator<Item = &'a str> {
        let entries = if self.has(node, attr) { self.entries(node) } else { &[] };
        entries.iter().filter(move |entry| entry.0 == attr).map(|entry| entry.1)
    }

    /// Like [`Self::values`], but copied, so that the caller can change the tree while it reads
    /// them.
    pub fn list(&self, node: NodeId, attr: Attr) -> &'a [&'a str] {
        ArenaVec::from_iter_in(self.values(node, attr), self.arena).into_bump_slice()
    }

    /// Every attribute of `node`, with one entry for each value of a list.
    pub fn entries(&self, node: NodeId) -> &[(Attr, &'a str)] {
        &self.attributes(node).values
    }

    /// Makes `value` the only value of an attribute.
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

    /// Removes an attribute with all its values.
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

    /// Gives `heir` those ids, names and classes of `node` that it lacks, each once.
    pub fn inherit(&mut self, heir: NodeId, node: NodeId) {
        for attr in Attr::BASIC {
            let mut own: FxHashSet<_> = self.values(heir, attr).collect();
            for value in self.list(node, attr).iter().filter(|value| own.insert(value)) {
                self.push(heir, attr, value);
            }
        }
    }

    pub(super) fn attributes(&self, node: NodeId) -> &Attributes<'a> {
        &self.attributes[self.node(node).attributes as usize]
    }

    pub(super) fn attributes_mut(&mut self, node: NodeId) -> &mut Attributes<'a> {
        if self.node(node).attributes == 0 {
            self.node_mut(node).attributes = self.attributes.len() as u32;
            self.attributes
                .push(Attributes { present: 0, values: ArenaVec::with_capacity_in(2, self.arena) });
        }
        let index = self.node(node).attributes as usize;
        &mut self.attributes[index]
    }
}
