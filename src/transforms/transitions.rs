//! Moves a transition that ends a section to after that section, and reports misplaced ones.

use crate::diagnostic::{MessageKind, TransitionError};
use crate::doctree::{Document, Kind, NodeId, Tree};

pub fn apply(doc: &mut Document<'_>) {
    for transition in doc.tree.find_all(Kind::Transition) {
        let tree = &doc.tree;
        if !matches!(tree.parent_kind(transition), Some(Kind::Document | Kind::Section)) {
            report(doc, transition, TransitionError::Nested);
            continue;
        }
        let error = error_before(tree, transition);
        if is_last(tree, transition) {
            let followed =
                tree.ancestors(transition).skip(1).find(|&section| tree.next(section).is_some());
            match followed {
                Some(section) => doc.tree.insert_after(section, transition),
                None => report(doc, transition, TransitionError::AtEnd),
            }
        }
        if let Some(error) = error {
            report(doc, transition, error);
        }
    }
}

/// The error if a transition has no content, or another transition, before it.
pub fn error_before(tree: &Tree<'_>, transition: NodeId) -> Option<TransitionError> {
    let before = std::iter::successors(tree.previous(transition), |&node| tree.previous(node));
    let mut kinds = before.map(|node| tree.kind(node)).peekable();
    match kinds.peek() {
        Some(Kind::Transition) => Some(TransitionError::Doubled),
        _ => kinds.all(separates_nothing).then_some(TransitionError::AtStart),
    }
}

/// Whether a transition has no content after it in its parent.
pub fn is_last(tree: &Tree<'_>, transition: NodeId) -> bool {
    std::iter::successors(tree.next(transition), |&node| tree.next(node))
        .all(|node| separates_nothing(tree.kind(node)))
}

/// Whether such a node does not count as content beside a transition.
fn separates_nothing(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Decoration
            | Kind::Meta
            | Kind::Pending
            | Kind::SubstitutionDefinition
            | Kind::Subtitle
            | Kind::Target
            | Kind::Title
    )
}

/// Whether Sphinx is certain to report the error too. It runs on docutils 0.22, which takes a
/// target or a definition beside the transition for content.
fn is_reported_by_sphinx(tree: &Tree<'_>, transition: NodeId, error: TransitionError) -> bool {
    match error {
        TransitionError::AtStart => {
            tree.previous(transition).is_none_or(|node| !tree.kind(node).is_invisible())
        }
        TransitionError::AtEnd => tree.next(transition).is_none(),
        // An extension may well put its directive's content straight into the section.
        TransitionError::Nested => tree.parent_kind(transition) != Some(Kind::Directive),
        TransitionError::Doubled => true,
    }
}

fn report(doc: &mut Document<'_>, transition: NodeId, error: TransitionError) {
    let message = MessageKind::MisplacedTransition(error).at(doc.tree.span(transition));
    if doc.context.dialect.is_sphinx() && !is_reported_by_sphinx(&doc.tree, transition, error) {
        return doc.uncertain_messages.push(message);
    }
    let node = doc.report(message);
    if doc.tree.parent_kind(transition).is_some_and(Kind::holds_body) {
        doc.tree.insert_after(transition, node);
    }
}
