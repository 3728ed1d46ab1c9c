//! Lists the addresses of external targets as footnotes, for print.

use rustc_hash::FxHashMap;

use crate::doctree::{Attr, Document, Kind, NodeId, Pending, TargetKind};

pub fn apply(doc: &mut Document<'_>) {
    for (placeholder, pending) in doc.pending.clone() {
        if let Pending::TargetNotes(classes) = pending {
            let notes = make_notes(doc, classes);
            doc.tree.replace(placeholder, &notes);
        }
    }
}

/// Makes a footnote for each address in use, and refers to it after each link.
pub fn make_notes<'a>(doc: &mut Document<'a>, classes: &[&'a str]) -> Vec<NodeId> {
    let tree = &doc.tree;
    let targets = tree.find_all(Kind::Target).into_iter();
    let named = targets.map(|target| (target, doc.users_of_names(target).collect::<Vec<_>>()));
    let anonymous =
        tree.find_all(Kind::Reference).into_iter().filter(|&link| tree.has(link, Attr::Anonymous));
    let used: Vec<_> = named
        .chain(anonymous.map(|link| (link, vec![link])))
        .filter(|(_, users)| !users.is_empty())
        .collect();
    let mut notes = Vec::new();
    let mut names = FxHashMap::default();
    for (holder, users) in used {
        let Some(address) = doc.tree.get(holder, Attr::Refuri) else { continue };
        let name = *names.entry(address).or_insert_with(|| {
            let (note, name) = footnote(doc, address, holder);
            notes.push(note);
            name
        });
        for user in users {
            if doc.tree.kind(user) != Kind::Target {
                refer_after(doc, user, name, classes);
            }
        }
    }
    notes
}

/// A footnote that shows an address, and its name.
fn footnote<'a>(doc: &mut Document<'a>, address: &'a str, holder: NodeId) -> (NodeId, &'a str) {
    let span = doc.tree.span(holder);
    let note = doc.tree.create(Kind::Footnote, span);
    // A document's own names are in lower case, so this one cannot clash with them.
    let id = doc.assign_id(note);
    let name = doc.concat(&["TARGET_NOTE: ", id]);
    doc.tree.set(note, Attr::Auto, "1");
    let (paragraph, link) =
        (doc.tree.add(note, Kind::Paragraph, span), doc.link(address, address, span));
    doc.tree.append(paragraph, link);
    doc.define(note, name, TargetKind::Explicit, note);
    doc.notes.push(note);
    (note, name)
}

fn refer_after<'a>(doc: &mut Document<'a>, link: NodeId, name: &'a str, classes: &[&'a str]) {
    let span = doc.tree.span(link);
    let reference = doc.tree.create(Kind::FootnoteReference, span);
    doc.tree.set(reference, Attr::Auto, "1");
    doc.tree.add_classes(reference, classes);
    doc.assign_id(reference);
    doc.use_name(reference, name);
    doc.note_references.push(reference);
    let tree = &mut doc.tree;
    tree.insert_after(link, reference);
    if !doc.context.settings.trim_footnote_reference_space {
        let space = if classes.is_empty() {
            tree.create_text(" ", span)
        } else {
            tree.create_with_text(Kind::Inline, " ", span)
        };
        tree.add_classes(space, classes);
        tree.insert_after(link, space);
    }
}
