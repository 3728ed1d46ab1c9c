//! Moves the names and ids of internal targets to the element that follows them.

use crate::doctree::{Attr, Document, Kind, NodeId, Tree};

pub fn apply(doc: &mut Document<'_>) {
    // Consecutive targets all name one element. Their names move there together, nearest first.
    let mut row = Vec::new();
    for target in doc.tree.find_all(Kind::Target) {
        if !is_internal(&doc.tree, target) {
            continue;
        }
        let tree = &doc.tree;
        let next = tree.following(target).find(|&node| tree.kind(node) != Kind::SystemMessage);
        let heir = match next.filter(|&next| can_inherit(tree.kind(next))) {
            Some(next) => {
                row.push(target);
                if tree.kind(next) == Kind::Target && is_internal(tree, next) {
                    continue;
                }
                next
            }
            None => target,
        };
        if let Some(&last) = row.last().filter(|_| tree.kind(heir) == Kind::Caption) {
            doc.tree.detach(last);
        }
        for donor in row.drain(..).rev() {
            move_names(doc, donor, heir);
        }
    }
}

/// Whether `target` is a block that leads to the element after it.
fn is_internal(tree: &Tree<'_>, target: NodeId) -> bool {
    let leads_elsewhere =
        [Attr::Refid, Attr::Refname, Attr::Refuri].iter().any(|&attr| tree.has(target, attr));
    !leads_elsewhere && !tree.parent_kind(target).is_some_and(Kind::holds_text)
}

fn can_inherit(kind: Kind) -> bool {
    kind == Kind::Target
        || !(kind.is_invisible() || matches!(kind, Kind::Citation | Kind::Footnote))
}

fn move_names(doc: &mut Document<'_>, donor: NodeId, heir: NodeId) {
    let ids = doc.tree.list(donor, Attr::Ids);
    for &id in ids {
        doc.tree.push(heir, Attr::Ids, id);
        doc.names.by_id.insert(id, heir);
        doc.names.donors_by_id.insert(id, donor);
    }
    for &name in doc.tree.list(donor, Attr::Names) {
        doc.tree.push(heir, Attr::Names, name);
        doc.names.donors_by_name.insert(name, donor);
    }
    doc.tree.remove(donor, Attr::Ids);
    doc.tree.remove(donor, Attr::Names);
    if let Some(id) = ids.first() {
        doc.use_id(donor, id);
    }
}
