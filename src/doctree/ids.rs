//! Gives nodes their names and ids, and settles clashes of names as docutils does.

use std::collections::hash_map::Entry;

use bumpalo::collections::Vec as ArenaVec;

use crate::diagnostic::MessageKind;
use crate::source::Span;
use crate::source::name::{identifier, normalize};

use super::names::{NameBinding, TargetKind};
use super::{Attr, Document, Flag, Kind, NodeId, Tree};

impl<'a> Document<'a> {
    /// Gives `node` a normalised name, and an id. A message about a clash goes into `host`, if
    /// that can hold one.
    pub fn define(&mut self, node: NodeId, name: &'a str, kind: TargetKind, host: NodeId) {
        self.tree.push(node, Attr::Names, name);
        self.register(node, name, kind, host);
    }

    /// Like [`Self::define`], for an explicit target whose name is not normalised yet.
    pub fn define_explicit(&mut self, node: NodeId, name: &'a str, host: NodeId) {
        self.define(node, normalize(self.context.arena, name), TargetKind::Explicit, host);
    }

    /// Like [`Self::define`], for a node that already lists the name.
    pub fn register(&mut self, node: NodeId, name: &'a str, kind: TargetKind, host: NodeId) {
        match self.names.by_name.entry(name) {
            Entry::Vacant(entry) => {
                let span = name_span(&self.tree, node);
                entry.insert(NameBinding { node: Some(node), id: None, kind, span });
            }
            Entry::Occupied(entry) => {
                let earlier = *entry.get();
                self.settle_clash(node, name, kind, earlier, host);
            }
        }
        if kind == TargetKind::Explicit || self.context.settings.legacy_ids {
            self.assign_id(node);
        }
    }

    /// Decides which of two nodes keeps `name`, if either does, and reports the clash.
    fn settle_clash(
        &mut self,
        node: NodeId,
        name: &'a str,
        kind: TargetKind,
        earlier: NameBinding<'a>,
        host: NodeId,
    ) {
        let same = |attr| {
            earlier.node.is_some_and(|old| {
                self.tree.has(node, attr) && self.tree.get(node, attr) == self.tree.get(old, attr)
            })
        };
        let first = earlier.span;
        let (winner, clash) = match (earlier.kind, kind) {
            _ if same(Attr::Refname) || same(Attr::Refuri) => {
                (earlier.node, MessageKind::RepeatedTarget { name, first })
            }
            (TargetKind::Explicit, TargetKind::Explicit) => {
                (None, MessageKind::DuplicateTarget { name, first })
            }
            (TargetKind::Implicit, TargetKind::Explicit) => {
                (Some(node), MessageKind::ShadowedImplicitTarget { name, first })
            }
            (TargetKind::Explicit, TargetKind::Implicit) => {
                (earlier.node, MessageKind::DuplicateImplicitTarget { name, first })
            }
            (TargetKind::Implicit, TargetKind::Implicit) => {
                (None, MessageKind::DuplicateImplicitTarget { name, first })
            }
        };
        let id = earlier.id.filter(|_| winner == earlier.node);
        self.names.by_name.insert(
            name,
            NameBinding { node: winner, id, kind: kind.max(earlier.kind), span: first },
        );
        for loser in
            [earlier.node, Some(node)].into_iter().flatten().filter(|&rival| Some(rival) != winner)
        {
            self.mark_duplicate(loser, name);
        }
        match (earlier.node, winner) {
            (None, Some(_)) => return,
            (Some(old), None) => _ = self.assign_id(old),
            _ => {}
        }
        let message = self.report(clash.at(name_span(&self.tree, node)));
        if self.tree.kind(node) != Kind::Target || self.tree.first_child(node).is_some() {
            let id = self.assign_id(node);
            self.tree.push(message, Attr::Backrefs, id);
        }
        if self.tree.kind(host).holds_body() {
            self.tree.append(host, message);
        }
    }

    /// Moves `name` from the `names` of `node` to its `dupnames`.
    pub fn mark_duplicate(&mut self, node: NodeId, name: &'a str) {
        self.tree.retain(node, Attr::Names, |own| own != name);
        self.tree.push(node, Attr::Dupnames, name);
        self.tree.flag(node, Flag::Referenced);
    }

    /// The last id of `node`, which gets one if it has none. Its names then lead to that id.
    pub fn assign_id(&mut self, node: NodeId) -> &'a str {
        let existing = self.tree.values(node, Attr::Ids).next_back();
        let id = existing.unwrap_or_else(|| {
            let id = self.free_id(node);
            self.take_id(node, id);
            id
        });
        for name in self.tree.values(node, Attr::Names) {
            if let Some(entry) = self.names.by_name.get_mut(name) {
                entry.id = Some(id);
            }
        }
        id
    }

    /// Gives `node` a new numbered id, such as `stem-1`. The settings may set another prefix.
    pub fn assign_numbered_id(&mut self, node: NodeId, stem: &str) -> &'a str {
        let id = self.numbered_id(self.automatic_prefix(stem));
        self.take_id(node, id);
        id
    }

    /// Sets the `refname` of `node`, and records it as a user of that name.
    pub fn use_name(&mut self, node: NodeId, name: &'a str) {
        self.tree.set(node, Attr::Refname, name);
        let none = || ArenaVec::with_capacity_in(2, self.context.arena);
        self.names.users_of_name.entry(name).or_insert_with(none).push(node);
    }

    /// The references and indirect targets that use any of the names of `node`.
    pub fn users_of_names(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let names = self.tree.values(node, Attr::Names);
        names.filter_map(|name| self.names.users_of_name.get(name)).flatten().copied()
    }

    /// Sets the `refid` of `node`, and records it as a user of that id.
    pub fn use_id(&mut self, node: NodeId, id: &'a str) {
        self.tree.set(node, Attr::Refid, id);
        let none = || ArenaVec::with_capacity_in(2, self.context.arena);
        self.names.users_of_id.entry(id).or_insert_with(none).push(node);
    }

    fn take_id(&mut self, node: NodeId, id: &'a str) {
        self.tree.push(node, Attr::Ids, id);
        self.names.by_id.insert(id, node);
    }

    /// An unused id for `node`: one made from a name of it if possible, or else a numbered one.
    fn free_id(&mut self, node: NodeId) -> &'a str {
        let (arena, settings) = (self.context.arena, self.context.settings);
        let mut taken = None;
        for name in self.tree.values(node, Attr::Names) {
            // After a prefix, a name may keep its leading digits.
            let stem = match settings.id_prefix.as_str() {
                "" => identifier(arena, name),
                _ => &identifier(arena, &format!("x{name}"))[1..],
            };
            let id = if settings.id_prefix.is_empty() {
                stem
            } else {
                self.keep(settings.id_prefix.clone() + stem)
            };
            if !stem.is_empty() && !self.names.by_id.contains_key(id) {
                return id;
            }
            taken = Some(id).filter(|_| !stem.is_empty());
        }
        let stem = taken
            .or_else(|| self.tree.get(node, Attr::Dupnames).map(|name| identifier(arena, name)));
        let prefix =
            match stem.filter(|stem| !stem.is_empty() && settings.auto_id_prefix.ends_with('%')) {
                Some(stem) => self.concat(&[stem, "-"]),
                None => self.automatic_prefix(identifier(arena, self.tree.kind(node).tag())),
            };
        self.numbered_id(prefix)
    }

    fn automatic_prefix(&self, stem: &str) -> &'a str {
        let settings = self.context.settings;
        let parts = match settings.auto_id_prefix.strip_suffix('%') {
            Some(start) => [settings.id_prefix.as_str(), start, stem, "-"],
            None => [settings.id_prefix.as_str(), &settings.auto_id_prefix, "", ""],
        };
        self.concat(&parts)
    }

    fn numbered_id(&mut self, prefix: &'a str) -> &'a str {
        loop {
            let counter = *self.names.counters.entry(prefix).and_modify(|it| *it += 1).or_insert(1);
            let id = self.concat(&[prefix, itoa::Buffer::new().format(counter)]);
            if !self.names.by_id.contains_key(id) {
                return id;
            }
        }
    }
}

/// The span to report a node's name at: that of its label or title, or else its own.
fn name_span(tree: &Tree<'_>, node: NodeId) -> Span {
    let label = tree
        .first_child(node)
        .filter(|&child| matches!(tree.kind(child), Kind::Label | Kind::Title));
    tree.span(label.unwrap_or(node))
}
