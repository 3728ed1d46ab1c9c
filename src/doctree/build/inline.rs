//! Builds the nodes for inline markup.

use crate::diagnostic::MessageKind;
use crate::doctree::{Attr, Flag, Kind, NodeId, TargetKind};
use crate::source::{Span, chars, escape, name};
use crate::syntax::{Destination, InlineKind, Link, Prose, ReferenceKind};

use super::Builder;

impl<'a> Builder<'a> {
    /// Adds the nodes of `prose` to `parent`, and returns the messages about them.
    pub(super) fn inlines(
        &mut self,
        prose: &'a Prose<'a>,
        parent: NodeId,
        host: NodeId,
    ) -> Vec<NodeId> {
        let (mut span_at, mut messages) = (prose.passage.spans(), Vec::new());
        for inline in prose.inlines {
            let span = span_at(inline.range());
            match inline.kind {
                InlineKind::Text(text) => self.doc.tree.add_text(parent, text, span),
                InlineKind::Literal(text) => {
                    self.doc.literal_count += 1;
                    let literal = self.doc.tree.add(parent, Kind::Literal, span);
                    self.doc.tree.add_text(literal, text, span);
                }
                kind => {
                    messages.extend(self.inline(kind, prose.written(inline), span, parent, host))
                }
            }
        }
        messages
    }

    /// Adds the nodes of one inline to `parent`, and returns the message about it, if there is one.
    pub(super) fn inline(
        &mut self,
        kind: InlineKind<'a>,
        written: &'a str,
        span: Span,
        parent: NodeId,
        host: NodeId,
    ) -> Option<NodeId> {
        let arena = self.doc.context.arena;
        let tree = &mut self.doc.tree;
        let node = match kind {
            InlineKind::Text(text) => Ok(tree.create_text(text, span)),
            InlineKind::Emphasis(text) => Ok(tree.create_with_text(Kind::Emphasis, text, span)),
            InlineKind::Strong(text) => Ok(tree.create_with_text(Kind::Strong, text, span)),
            InlineKind::Literal(text) => Ok(tree.create_with_text(Kind::Literal, text, span)),
            InlineKind::Target(text) => {
                let node = tree.create_with_text(Kind::Target, text, span);
                self.doc.define_explicit(node, escape::resolve(arena, text), host);
                Ok(node)
            }
            InlineKind::Interpreted(interpreted) => self.interpreted(interpreted, span),
            InlineKind::Link(link) => {
                self.link(link, written, span, parent, host);
                return None;
            }
            InlineKind::Substitution(name, kind) => {
                Ok(self.substitution_reference(name, kind, written, span))
            }
            InlineKind::FootnoteReference(label) => {
                self.trim_before_footnote(parent);
                Ok(self.note_reference(Kind::FootnoteReference, label, written, span))
            }
            InlineKind::CitationReference(label) => {
                Ok(self.note_reference(Kind::CitationReference, label, written, span))
            }
            InlineKind::Address(text) => {
                Ok(self.doc.link(text, escape::resolve(arena, text), span))
            }
            InlineKind::Email(text) => {
                let address = self.doc.concat(&["mailto:", escape::resolve(arena, text)]);
                Ok(self.doc.link(text, address, span))
            }
            InlineKind::Pep(text, number) => {
                Ok(self.doc.link(text, self.pep_address(number), span))
            }
            InlineKind::Rfc(text, number) => {
                Ok(self.doc.link(text, self.rfc_address(number, ""), span))
            }
            InlineKind::Unclosed(delimiter) => Err(MessageKind::Unclosed(delimiter).at(span)),
            InlineKind::TwoRoles => Err(MessageKind::TwoRoles.at(span)),
            InlineKind::RoleOnLink => Err(MessageKind::RoleOnLink.at(span)),
        };
        let (node, message) = match node {
            Ok(node) => (node, None),
            Err(error) => {
                let message = self.doc.report(error);
                (self.doc.problematic(message, written, span), Some(message))
            }
        };
        self.doc.tree.append(parent, node);
        message
    }

    /// Adds a reference, and the target that a named link with an embedded destination defines.
    fn link(
        &mut self,
        link: &Link<'a>,
        written: &'a str,
        span: Span,
        parent: NodeId,
        host: NodeId,
    ) {
        let arena = self.doc.context.arena;
        let embedded = link.embedded.map(|embedded| match embedded.destination {
            Destination::Address(address) => (Attr::Refuri, self.with_scheme(address)),
            Destination::Alias(alias) => (Attr::Refname, name::normalize(arena, alias)),
        });
        let text = embedded
            .filter(|_| link.text.is_empty())
            .map_or(link.text, |(_, destination)| destination);
        let label = name::collapse_space(arena, escape::resolve(arena, text));
        let reference = self.doc.tree.add(parent, Kind::Reference, span);
        self.doc.tree.add_text(reference, text, span);
        self.doc.tree.set_text(reference, written);
        self.doc.tree.set(reference, Attr::Name, label);
        let Some((attr, destination)) = embedded else {
            return self.refer(reference, label, link.kind);
        };
        let target = (link.kind == ReferenceKind::Named)
            .then(|| self.doc.tree.add(parent, Kind::Target, span));
        for node in target.into_iter().chain([reference]) {
            match attr {
                Attr::Refname => self.doc.use_name(node, destination),
                _ => self.doc.tree.set(node, attr, destination),
            }
        }
        if let Some(target) = target {
            let bracketed = &written["`".len() + link.text.len()..written.len() - "`_".len()];
            self.doc.tree.set_text(target, escape::mark(arena, bracketed));
            match attr {
                Attr::Refname => self.doc.indirect_targets.push(target),
                _ => self.doc.tree.flag(target, Flag::Referenced),
            }
            self.doc.define(target, name::lowercase(arena, label), TargetKind::Implicit, host);
        }
    }

    /// Points `reference` at the target named `label`, or at the next anonymous one.
    fn refer(&mut self, reference: NodeId, label: &'a str, kind: ReferenceKind) {
        match kind {
            ReferenceKind::Named => {
                self.doc.use_name(reference, name::lowercase(self.doc.context.arena, label))
            }
            ReferenceKind::Anonymous => self.doc.tree.set(reference, Attr::Anonymous, "1"),
        }
    }

    fn substitution_reference(
        &mut self,
        marked: &'a str,
        kind: Option<ReferenceKind>,
        written: &'a str,
        span: Span,
    ) -> NodeId {
        let arena = self.doc.context.arena;
        let name = name::collapse_space(arena, escape::resolve(arena, marked));
        let node = self.doc.tree.create_with_text(Kind::SubstitutionReference, marked, span);
        self.doc.tree.set_text(node, written);
        self.doc.tree.set(node, Attr::Refname, name);
        let Some(kind) = kind else { return node };
        let reference = self.doc.tree.create(Kind::Reference, span);
        self.doc.tree.set_text(reference, escape::unescape(arena, written));
        self.doc.tree.append(reference, node);
        self.refer(reference, name, kind);
        reference
    }

    fn note_reference(
        &mut self,
        kind: Kind,
        label: &'a str,
        written: &'a str,
        span: Span,
    ) -> NodeId {
        let node = self.doc.tree.create(kind, span);
        self.doc.tree.set_text(node, written);
        if let Some(name) = self.read_label(node, label) {
            self.doc.use_name(node, name);
        }
        if !self.doc.tree.has(node, Attr::Auto) {
            self.doc.tree.add_text(node, label, span);
        }
        self.doc.assign_id(node);
        self.doc.note_references.push(node);
        node
    }

    /// Removes the space before a footnote reference, if the settings ask for that.
    fn trim_before_footnote(&mut self, parent: NodeId) {
        let tree = &mut self.doc.tree;
        if self.doc.context.settings.trim_footnote_reference_space
            && let Some(text) =
                tree.last_child(parent).filter(|&last| tree.kind(last) == Kind::Text)
        {
            tree.set_text(text, chars::trim_end(tree.text(text)));
        }
    }
}
