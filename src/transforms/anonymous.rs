//! Pairs anonymous links with anonymous targets, in order.

use crate::diagnostic::MessageKind;
use crate::doctree::{Attr, Document, Flag, Kind};

pub fn apply(doc: &mut Document<'_>) {
    let tree = &doc.tree;
    if !tree.has_seen(Attr::Anonymous) {
        return;
    }
    let links = tree.find_any(&[Kind::Reference, Kind::Target]).into_iter();
    let anonymous = links.filter(|&node| tree.has(node, Attr::Anonymous));
    let (references, targets): (Vec<_>, Vec<_>) =
        anonymous.partition(|&node| tree.kind(node) == Kind::Reference);
    if let Some(&surplus) = references.get(targets.len()).or(targets.get(references.len())) {
        let kind =
            MessageKind::AnonymousMismatch { references: references.len(), targets: targets.len() };
        let message = doc.report_at(surplus, kind);
        doc.assign_id(message);
        return references.into_iter().for_each(|reference| doc.reject(reference, message));
    }
    for (reference, target) in references.into_iter().zip(targets) {
        doc.tree.flag(target, Flag::Referenced);
        let heir = doc.tree.get(target, Attr::Refid).and_then(|id| doc.names.by_id.get(id));
        let holder = heir.copied().unwrap_or(target);
        if let Some(address) = doc.tree.get(holder, Attr::Refuri) {
            doc.tree.set(reference, Attr::Refuri, address);
            doc.tree.flag(reference, Flag::Resolved);
        } else if let Some(id) = doc.tree.get(holder, Attr::Ids) {
            doc.use_id(reference, id);
        }
    }
}
