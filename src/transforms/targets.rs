//! Resolves the references to external targets, and to internal ones that kept their names.

use crate::doctree::{Attr, Document, Flag, Kind, NodeId};

pub fn apply(doc: &mut Document<'_>) {
    for target in doc.tree.find_all(Kind::Target) {
        let address = doc.tree.get(target, Attr::Refuri);
        if address.is_none() && doc.tree.has(target, Attr::Refid) {
            continue;
        }
        for user in resolve_users_of_names(doc, target) {
            let id = || doc.names.by_name.get(doc.tree.get(user, Attr::Refname)?)?.id;
            if let Some((attr, value)) = address
                .map(|address| (Attr::Refuri, address))
                .or_else(|| Some((Attr::Refid, id()?)))
            {
                doc.tree.remove(user, Attr::Refname);
                doc.tree.set(user, attr, value);
            }
        }
    }
}

/// Marks the unresolved users of `target`'s names as resolved, and returns them.
pub fn resolve_users_of_names(doc: &mut Document<'_>, target: NodeId) -> Vec<NodeId> {
    let mut resolved = Vec::new();
    for &name in doc.tree.list(target, Attr::Names) {
        let Some(users) = doc.names.users_of_name.get(name) else { continue };
        for node in [target].iter().chain(doc.names.donors_by_name.get(name)) {
            doc.tree.flag(*node, Flag::Referenced);
        }
        for &user in users {
            if !doc.tree.is(user, Flag::Resolved) {
                doc.tree.flag(user, Flag::Resolved);
                resolved.push(user);
            }
        }
    }
    resolved
}

/// Records that `node` is linked to by that id, and so is any target that the id came from.
pub fn mark_id_used(doc: &mut Document<'_>, node: NodeId, id: &str) {
    for node in [node].iter().chain(doc.names.donors_by_id.get(id)) {
        doc.tree.flag(*node, Flag::Referenced);
    }
}
