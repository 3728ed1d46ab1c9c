//! Removes what the settings ask to be left out.

use crate::doctree::{Attr, Document, Kind, NodeId};

/// Removes the classes, and the elements with the classes, that the settings list.
pub fn classes(doc: &mut Document<'_>) {
    let (settings, tree) = (doc.context.settings, &mut doc.tree);
    if settings.strip_classes.is_empty() && settings.strip_elements_with_classes.is_empty() {
        return;
    }
    let lists = |list: &[String], class: &str| list.iter().any(|listed| listed == class);
    for node in tree.descendants(NodeId::ROOT).collect::<Vec<_>>() {
        if tree
            .values(node, Attr::Classes)
            .any(|class| lists(&settings.strip_elements_with_classes, class))
        {
            tree.detach(node);
        }
        tree.retain(node, Attr::Classes, |class| !lists(&settings.strip_classes, class));
    }
}

/// Removes all comments, if the settings ask for that.
pub fn comments(doc: &mut Document<'_>) {
    if doc.context.settings.strip_comments {
        for comment in doc.tree.find_all(Kind::Comment) {
            doc.tree.detach(comment);
        }
    }
}
