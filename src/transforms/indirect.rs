//! Resolves indirect targets, which name other targets, and redirects the references to them.

use rustc_hash::FxHashSet;

use crate::diagnostic::MessageKind;
use crate::doctree::{Attr, Document, Flag, Kind, NodeId};

use super::targets::{mark_id_used, resolve_users_of_names};

pub fn apply(doc: &mut Document<'_>) {
    for target in doc.indirect_targets.clone() {
        if !doc.tree.is(target, Flag::Resolved) {
            resolve_chain(doc, target);
        }
        redirect_users(doc, target);
    }
}

/// An indirect target, the node that it names, and that node's id.
struct ChainStep<'a> {
    target: NodeId,
    next: NodeId,
    id: &'a str,
}

/// Walks to the end of the chain that `target` starts, then resolves it from there backwards.
fn resolve_chain(doc: &mut Document<'_>, mut target: NodeId) {
    let mut steps = Vec::new();
    while let Some(name) = doc.tree.get(target, Attr::Refname) {
        let entry = doc.names.by_name.get(name).copied();
        let Some(next) = entry.and_then(|entry| entry.node) else {
            let ambiguous = entry.map(|_| MessageKind::AmbiguousTarget(name));
            fail(doc, target, ambiguous.unwrap_or(MessageKind::UnknownTarget(name)));
            break;
        };
        let id = entry.and_then(|entry| entry.id).unwrap_or_else(|| doc.assign_id(next));
        mark_id_used(doc, next, id);
        let tree = &mut doc.tree;
        let goes_on = tree.kind(next) == Kind::Target
            && !tree.is(next, Flag::Resolved)
            && tree.has(next, Attr::Refname);
        if goes_on && tree.is(target, Flag::Resolving) {
            fail(doc, target, MessageKind::CircularTarget(name));
            break;
        }
        tree.flag(target, Flag::Resolving);
        steps.push(ChainStep { target, next, id });
        if !goes_on {
            break;
        }
        target = next;
    }
    for ChainStep { target, next, id } in steps.into_iter().rev() {
        match doc.tree.get(next, Attr::Refuri) {
            Some(address) => doc.tree.set(target, Attr::Refuri, address),
            None => doc.use_id(target, doc.tree.get(next, Attr::Refid).unwrap_or(id)),
        }
        doc.tree.remove(target, Attr::Refname);
        doc.tree.flag(target, Flag::Resolved);
    }
}

/// Reports a target that leads nowhere, and makes its users problematic.
fn fail<'a>(doc: &mut Document<'a>, target: NodeId, kind: MessageKind<'a>) {
    let message = doc.report_at(target, kind);
    doc.assign_id(message);
    let by_id = doc.tree.values(target, Attr::Ids).filter_map(|id| doc.names.users_of_id.get(id));
    let mut seen = FxHashSet::default();
    let mut users: Vec<_> = doc.users_of_names(target).chain(by_id.flatten().copied()).collect();
    users.retain(|&user| seen.insert(user));
    users.into_iter().for_each(|user| doc.reject(user, message));
    doc.tree.flag(target, Flag::Resolved);
}

/// Points all that uses `target`, directly or through other targets, at where it leads.
fn redirect_users(doc: &mut Document<'_>, target: NodeId) {
    let leads_to = |attr| Some((attr, doc.tree.get(target, attr)?));
    let Some((attr, destination)) = leads_to(Attr::Refid).or_else(|| leads_to(Attr::Refuri)) else {
        return;
    };
    let mut targets = vec![target];
    while let Some(target) = targets.pop() {
        let mut users = resolve_users_of_names(doc, target);
        users.iter().for_each(|&user| doc.tree.remove(user, Attr::Refname));
        for &id in doc.tree.list(target, Attr::Ids) {
            let Some(by_id) = doc.names.users_of_id.get(id).cloned() else { continue };
            mark_id_used(doc, target, id);
            for user in by_id {
                if !doc.tree.is(user, Flag::Resolved) {
                    doc.tree.remove(user, Attr::Refid);
                    doc.tree.flag(user, Flag::Resolved);
                    users.push(user);
                }
            }
        }
        for user in users {
            match attr {
                Attr::Refid => doc.use_id(user, destination),
                _ => doc.tree.set(user, attr, destination),
            }
            targets.extend(Some(user).filter(|&user| doc.tree.kind(user) == Kind::Target));
        }
    }
}
