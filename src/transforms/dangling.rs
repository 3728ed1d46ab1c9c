//! Resolves the remaining references by name, and reports unknown names and unused targets.

use crate::diagnostic::MessageKind;
use crate::doctree::{Attr, Document, Flag, Kind, NodeId};

use super::targets::mark_id_used;

pub fn apply(doc: &mut Document<'_>) {
    let tree = &doc.tree;
    let (mut references, mut targets) = (Vec::new(), Vec::new());
    let kinds = [Kind::Reference, Kind::FootnoteReference, Kind::CitationReference, Kind::Target];
    for node in tree.find_any(&kinds) {
        match tree.kind(node) {
            Kind::Target if tree.has(node, Attr::Anonymous) => {}
            Kind::Target => targets.push(node),
            _ if tree.is(node, Flag::Resolved) => {}
            _ => references.push(node),
        }
    }
    for reference in references {
        resolve(doc, reference);
    }
    for target in targets {
        // Any document of a Sphinx project may use a label.
        let is_label = doc.context.dialect.is_sphinx() && !doc.tree.has(target, Attr::Refuri);
        if !is_label && !doc.tree.is(target, Flag::Referenced) {
            let name = [Attr::Names, Attr::Refid, Attr::Ids]
                .into_iter()
                .find_map(|attr| doc.tree.get(target, attr));
            doc.report_at(target, MessageKind::UnusedTarget(name.unwrap_or_default()));
        }
    }
}

fn resolve(doc: &mut Document<'_>, reference: NodeId) {
    let Some(name) = doc.tree.get(reference, Attr::Refname) else { return };
    let entry = doc.names.by_name.get(name).copied();
    if let Some(id) = entry.and_then(|entry| entry.id) {
        doc.tree.remove(reference, Attr::Refname);
        doc.tree.set(reference, Attr::Refid, id);
        doc.tree.flag(reference, Flag::Resolved);
        return mark_id_used(doc, doc.names.by_id[id], id);
    }
    let kind = match doc.tree.kind(reference) {
        _ if entry.is_some() => MessageKind::AmbiguousTarget(name),
        Kind::FootnoteReference => MessageKind::UnknownFootnote(name),
        Kind::CitationReference => MessageKind::UnknownCitation(name),
        _ => MessageKind::UnknownTarget(name),
    };
    let span = doc.tree.span(reference);
    let message = doc.report(kind.at(span));
    // It is linked after the replacement, so that it gets a new id only if it inherits none.
    let problematic = doc.tree.create_with_text(Kind::Problematic, doc.tree.text(reference), span);
    doc.tree.replace(reference, &[problematic]);
    doc.link_problematic(problematic, message);
}
