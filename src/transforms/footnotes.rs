//! Labels automatic footnotes, and links footnotes and citations with their references.

use crate::diagnostic::MessageKind;
use crate::doctree::{Attr, Document, Flag, Kind, NodeId, TargetKind};

/// The labels of `[*]` footnotes. After the last they start again, doubled.
const SYMBOLS: [&str; 10] = ["*", "†", "‡", "§", "¶", "#", "♠", "♥", "♦", "♣"];

pub fn apply(doc: &mut Document<'_>) {
    let automatic = |nodes: &[NodeId], mark| -> Vec<_> {
        nodes.iter().copied().filter(|&node| doc.tree.get(node, Attr::Auto) == Some(mark)).collect()
    };
    let (numbered, numbered_references) =
        (automatic(&doc.notes, "1"), automatic(&doc.note_references, "1"));
    let (symbolic, symbolic_references) =
        (automatic(&doc.notes, "*"), automatic(&doc.note_references, "*"));

    let unnamed = number(doc, &numbered);
    pair(doc, &numbered_references, &unnamed);
    for (index, &note) in symbolic.iter().enumerate() {
        let symbol = SYMBOLS[index % SYMBOLS.len()];
        add_label(doc, note, doc.keep(symbol.repeat(index / SYMBOLS.len() + 1)));
    }
    pair(doc, &symbolic_references, &symbolic);
    for note in doc.notes.clone() {
        if !doc.tree.has(note, Attr::Auto) {
            for reference in references_to(doc, note) {
                doc.tree.remove(reference, Attr::Refname);
                connect(doc, reference, note);
            }
        }
    }
}

/// Gives each note the next number that is no name yet. Returns those that have no name.
fn number(doc: &mut Document<'_>, notes: &[NodeId]) -> Vec<NodeId> {
    let mut numbers = (1u64..).map(|number| number.to_string());
    let mut unnamed = Vec::new();
    for &note in notes {
        let free = numbers.find(|number| !doc.names.by_name.contains_key(number.as_str()));
        let label = doc.keep(free.unwrap_or_default());
        add_label(doc, note, label);
        for reference in references_to(doc, note) {
            doc.tree.remove(reference, Attr::Refname);
            show_label(doc, reference, note);
            connect(doc, reference, note);
        }
        if !doc.tree.has(note, Attr::Names) && !doc.tree.has(note, Attr::Dupnames) {
            doc.define(note, label, TargetKind::Explicit, note);
            unnamed.push(note);
        }
    }
    unnamed
}

/// Gives each unresolved reference the next of `notes`.
fn pair(doc: &mut Document<'_>, references: &[NodeId], notes: &[NodeId]) {
    let mut open = references.to_vec();
    open.retain(|&reference| !doc.tree.is(reference, Flag::Resolved));
    for (&reference, &note) in open.iter().zip(notes) {
        show_label(doc, reference, note);
        connect(doc, reference, note);
    }
    if let Some(surplus @ [first, ..]) = open.get(notes.len()..) {
        let message =
            doc.report_at(*first, MessageKind::TooFewFootnotes { available: notes.len() });
        doc.assign_id(message);
        for &reference in surplus {
            // A reference with a name is reported later, as an unknown name.
            if !doc.tree.has(reference, Attr::Refname) {
                doc.reject(reference, message);
            }
        }
    }
}

/// The unresolved references of the right kind that use a name of `note`.
fn references_to(doc: &Document<'_>, note: NodeId) -> Vec<NodeId> {
    let tree = &doc.tree;
    let kind = if tree.kind(note) == Kind::Citation {
        Kind::CitationReference
    } else {
        Kind::FootnoteReference
    };
    let users = doc.users_of_names(note);
    users.filter(|&user| tree.kind(user) == kind && !tree.is(user, Flag::Resolved)).collect()
}

fn add_label<'a>(doc: &mut Document<'a>, note: NodeId, text: &'a str) {
    let label = doc.tree.create_with_text(Kind::Label, text, doc.tree.span(note));
    doc.tree.prepend(note, label);
}

/// Gives `reference` the label of `note` as its text.
fn show_label(doc: &mut Document<'_>, reference: NodeId, note: NodeId) {
    let tree = &mut doc.tree;
    let label = tree.first_child(note).map_or("", |label| tree.plain_text(label));
    tree.add_text(reference, label, tree.span(reference));
}

/// Links `reference` to `note`, and `note` back to it.
fn connect(doc: &mut Document<'_>, reference: NodeId, note: NodeId) {
    let tree = &mut doc.tree;
    if let Some((note_id, reference_id)) =
        tree.get(note, Attr::Ids).zip(tree.get(reference, Attr::Ids))
    {
        tree.set(reference, Attr::Refid, note_id);
        tree.push(note, Attr::Backrefs, reference_id);
    }
    tree.flag(reference, Flag::Resolved);
    tree.flag(note, Flag::Referenced);
}
