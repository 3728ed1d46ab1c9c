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
        let flaw = flaw_before(tree, transition);
        if is_last(tree, transition) {
            let followed =
                tree.ancestors(transition).skip(1).find(|&section| tree.next(section).is_some());
            match followed {
                Some(section) => doc.tree.insert_after(section, transition),
                None => report(doc, transition, TransitionError::AtEnd),
            }
        }
        if let Some(flaw) = flaw {
            report(doc, transition, flaw);
        }
    }
}

/// What is wrong with what precedes a transition.
pub fn flaw_before(tree: &Tree<'_>, transition: NodeId) -> Option<TransitionError> {
    let mut before = std::iter::successors(tree.previous(transition), |&node| tree.previous(node))
        .map(|node| tree.kind(node));
    match tree.previous(transition).map(|node| tree.kind(node)) {
        Some(Kind::Transition) => Some(TransitionError::Doubled),
        _ => before.all(separates_nothing).then_some(TransitionError::AtStart),
    }
}

pub fn is_last(tree: &Tree<'_>, transition: NodeId) -> bool {
    std::iter::successors(tree.next(transition), |&node| tree.next(node))
        .all(|node| separates_nothing(tree.kind(node)))
}

/// Whether a transition beside only such nodes has nothing on that side.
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

/// Whether Sphinx is certain to see the flaw too. It runs on docutils 0.22, which takes a target
/// or a definition beside the transition for content.
fn is_plain_to_see(tree: &Tree<'_>, transition: NodeId, flaw: TransitionError) -> bool {
    match flaw {
        TransitionError::AtStart => {
            tree.previous(transition).is_none_or(|node| !tree.kind(node).is_invisible())
        }
        TransitionError::AtEnd => tree.next(transition).is_none(),
        // An extension may well put its directive's content straight into the section.
        TransitionError::Nested => tree.parent_kind(transition) != Some(Kind::Directive),
        TransitionError::Doubled => true,
    }
}

fn report(doc: &mut Document<'_>, transition: NodeId, flaw: TransitionError) {
    let fault = MessageKind::MisplacedTransition(flaw).at(doc.tree.span(transition));
    if doc.context.dialect.is_sphinx() && !is_plain_to_see(&doc.tree, transition, flaw) {
        return doc.doubts.push(fault);
    }
    let message = doc.report(fault);
    if doc.tree.parent_kind(transition).is_some_and(Kind::holds_body) {
        doc.tree.insert_after(transition, message);
    }
}
