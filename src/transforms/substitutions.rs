//! Replaces each substitution reference with a copy of its definition's content.
//!
//! References inside definitions are replaced too, so a circle of definitions shrinks until one
//! holds itself. That is how circles are found.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Limit, MessageKind};
use crate::doctree::{Attr, Document, Kind, NodeId};
use crate::source::{Span, chars, limits, name};

/// The state of expanding all substitution references of a document.
struct SubstitutionExpander<'a> {
    /// The references that are left, each with the place in the source that led to it.
    queue: VecDeque<(NodeId, Span)>,
    /// The definitions that have been seen to hold themselves.
    circular: FxHashSet<&'a str>,
    /// The number of nodes that have been copied so far.
    nodes: usize,
}

pub fn apply(doc: &mut Document<'_>) {
    let references = doc.tree.find_all(Kind::SubstitutionReference);
    let queue = references.into_iter().map(|node| (node, doc.tree.span(node))).collect();
    let mut expansion = SubstitutionExpander { queue, circular: FxHashSet::default(), nodes: 0 };
    while let Some((reference, origin)) = expansion.queue.pop_front() {
        if expansion.nodes > limits::SUBSTITUTED_NODES {
            let message = doc.report(MessageKind::LimitExceeded(Limit::Expansion).at(origin));
            return doc.reject(reference, message);
        }
        let Err(kind) = expansion.expand(doc, reference, origin) else { continue };
        let message = match kind {
            MessageKind::UndefinedSubstitution(_) => doc.report_at(reference, kind),
            _ => doc.report(kind.at(origin)),
        };
        match (kind, doc.tree.parent(reference)) {
            (MessageKind::CircularSubstitution(_), Some(parent))
                if doc.tree.kind(parent) == Kind::SubstitutionDefinition =>
            {
                doc.tree.replace(parent, &[message])
            }
            _ => doc.reject(reference, message),
        }
    }
}

impl<'a> SubstitutionExpander<'a> {
    /// Replaces one reference, and queues the references in its replacement.
    fn expand(
        &mut self,
        doc: &mut Document<'a>,
        reference: NodeId,
        origin: Span,
    ) -> Result<(), MessageKind<'a>> {
        let name = doc.tree.get(reference, Attr::Refname).unwrap_or_default();
        let exact = doc.substitutions.contains_key(name).then_some(name);
        if exact.is_none() && doc.context.dialect.supplied_substitutions().any(|own| own == name) {
            let text = doc.tree.create_text(doc.tree.text(reference), doc.tree.span(reference));
            doc.tree.replace(reference, &[text]);
            return Ok(());
        }
        let key = exact
            .or_else(|| defined_name(doc, name))
            .ok_or(MessageKind::UndefinedSubstitution(name))?;
        let definition = doc.substitutions[key];
        self.measure(doc, definition)?;
        let page = &mut doc.sphinx;
        page.references.extend(page.dormant_references.remove(&definition).unwrap_or_default());
        trim_neighbours(doc, reference, definition);
        let copy = doc.tree.deep_copy(definition);
        let is_reference = |&node: &NodeId| doc.tree.kind(node) == Kind::SubstitutionReference;
        for nested in doc.tree.descendants(copy).filter(is_reference) {
            let nested_key =
                doc.tree.get(nested, Attr::Refname).and_then(|name| defined_name(doc, name));
            if nested_key.is_some_and(|nested_key| self.circular.contains(nested_key)) {
                return Err(MessageKind::CircularSubstitution(name));
            }
            if nested_key == Some(key) {
                self.circular.insert(key);
            }
            self.queue.push_back((nested, origin));
        }
        let content = doc.tree.take_children(copy);
        doc.tree.replace(reference, &content);
        for node in content {
            if let (Kind::Reference, Some(name)) =
                (doc.tree.kind(node), doc.tree.get(node, Attr::Refname))
            {
                doc.use_name(node, name);
            }
        }
        Ok(())
    }

    /// Counts the nodes of a definition, and refuses one whose text is longer than a line may be.
    fn measure(&mut self, doc: &Document<'a>, definition: NodeId) -> Result<(), MessageKind<'a>> {
        let limit = doc.context.settings.line_length_limit;
        let mut length = 0;
        for node in doc.tree.descendants(definition) {
            self.nodes += 1;
            if matches!(doc.tree.kind(node), Kind::Text | Kind::Image) {
                length += doc.tree.plain_text(node).chars().count();
            }
            if length > limit {
                return Err(MessageKind::LimitExceeded(Limit::SubstitutionLength(limit)));
            }
        }
        Ok(())
    }
}

/// The name of the last definition that differs from `name` at most in case.
fn defined_name<'a>(doc: &Document<'a>, name: &'a str) -> Option<&'a str> {
    doc.substitution_names.get(name::lowercase(doc.context.arena, name)).copied()
}

/// Removes the white space beside `reference` that the definition's trim options ask to.
fn trim_neighbours(doc: &mut Document<'_>, reference: NodeId, definition: NodeId) {
    let tree = &mut doc.tree;
    let (previous, next) = (tree.previous(reference), tree.next(reference));
    let mut trim = |attr, neighbour: Option<NodeId>, trim: fn(&str) -> &str| {
        if let Some(text) =
            neighbour.filter(|&node| tree.has(definition, attr) && tree.kind(node) == Kind::Text)
        {
            tree.set_text(text, trim(tree.text(text)));
        }
    };
    trim(Attr::Ltrim, previous, chars::trim_end);
    trim(Attr::Rtrim, next, chars::trim_start);
}
