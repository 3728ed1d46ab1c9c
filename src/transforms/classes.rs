//! Gives the classes of a `class` directive without content to the next visible element.

use crate::diagnostic::MessageKind;
use crate::doctree::{Document, Kind, Pending};

pub fn apply(doc: &mut Document<'_>) {
    let mut last_search = None;
    for (placeholder, pending) in doc.pending.clone() {
        let Pending::Class(classes) = pending else { continue };
        let tree = &mut doc.tree;
        // Directives in a row share their element, so it is looked for once.
        let element = match last_search {
            Some((next, element)) if next == Some(placeholder) => element,
            _ => tree.following(placeholder).find(|&node| {
                !tree.kind(node).is_invisible() && tree.kind(node) != Kind::SystemMessage
            }),
        };
        last_search = Some((tree.next(placeholder), element));
        if let Some(element) = element {
            tree.add_classes(element, classes);
            tree.detach(placeholder);
        } else {
            let message = doc.report_at(placeholder, MessageKind::DanglingClass);
            doc.tree.replace(placeholder, &[message]);
        }
    }
}
