//! Finds a place for each system message, and drops those that are not to be shown.

use rustc_hash::FxHashSet;

use crate::doctree::{Attr, Document, Flag, Kind, NodeId};
use crate::source::Span;

/// Puts the messages that have no place into a section at the end.
pub fn gather(doc: &mut Document<'_>) {
    let (tree, threshold) = (&mut doc.tree, doc.context.settings.report_level);
    let shown = doc.messages.iter().filter(|(_, message)| message.kind.level() as u8 >= threshold);
    let unplaced: Vec<_> =
        shown.map(|&(node, _)| node).filter(|&node| !tree.is(node, Flag::Placed)).collect();
    if !unplaced.is_empty() {
        let end = tree.span(NodeId::ROOT).end;
        let section = tree.add(NodeId::ROOT, Kind::Section, Span::new(end, end));
        tree.add_classes(section, &["system-messages"]);
        let title =
            tree.create_with_text(Kind::Title, "Docutils System Messages", Span::new(end, end));
        tree.extend(section, [title].into_iter().chain(unplaced));
    }
}

/// Removes the messages below the report level. The markup that they were about becomes text.
pub fn filter(doc: &mut Document<'_>) {
    let (tree, threshold) = (&mut doc.tree, doc.context.settings.report_level);
    let mut ids = FxHashSet::default();
    for &(node, _) in
        doc.messages.iter().filter(|(_, message)| (message.kind.level() as u8) < threshold)
    {
        ids.extend(tree.values(node, Attr::Ids));
        tree.detach(node);
    }

    for problematic in tree.find_all(Kind::Problematic) {
        if tree.get(problematic, Attr::Refid).is_some_and(|id| ids.contains(id)) {
            let text = tree.create_text(tree.plain_text(problematic), tree.span(problematic));
            tree.replace(problematic, &[text]);
        }
    }
}
