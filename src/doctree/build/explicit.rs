//! Footnotes, citations, targets and substitution definitions.

use crate::diagnostic::MessageKind;
use crate::doctree::{Attr, Kind, NodeId, TargetKind};
use crate::source::{Lines, Slice, Span, escape, name};
use crate::syntax::{Destination, Footnote, Substitution, SubstitutionValue, Target, is_email};

use super::Builder;

impl<'a> Builder<'a> {
    /// Adds a footnote or a citation, as `kind` says.
    pub(super) fn note(&mut self, kind: Kind, note: &'a Footnote<'a>, span: Span, parent: NodeId) {
        let node = self.doc.tree.create(kind, span);
        let name = self.read_label(node, note.label.text);
        if !self.doc.tree.has(node, Attr::Auto) {
            self.add_slice(node, Kind::Label, note.label);
        }
        if let Some(name) = name {
            self.doc.tree.push(node, Attr::Names, name);
        }
        if kind == Kind::Footnote {
            // The id is made from the name, which a clash in `register` would take away.
            self.doc.assign_id(node);
        }
        if let Some(name) = name {
            self.doc.register(node, name, TargetKind::Explicit, node);
        }
        self.doc.notes.push(node);
        if note.body.is_empty() {
            self.doc.report_in(node, MessageKind::EmptyFootnote.at(span));
        }
        self.body(note.body, node);
        self.doc.tree.append(parent, node);
    }

    /// Marks a note, or a reference to one, as automatic if its label says so. Returns its name.
    pub(super) fn read_label(&mut self, node: NodeId, label: &'a str) -> Option<&'a str> {
        let name = match label.split_at_checked(1) {
            Some((mark @ ("#" | "*"), name)) => {
                self.doc.tree.set(node, Attr::Auto, if mark == "#" { "1" } else { mark });
                name
            }
            _ => label,
        };
        (!name.is_empty()).then(|| name::normalize(self.doc.context.arena, name))
    }

    /// Adds a hyperlink target that is written in `lines`.
    pub(super) fn target(&mut self, target: &'a Target<'a>, lines: Lines<'a>, parent: NodeId) {
        let arena = self.doc.context.arena;
        let node = self.doc.tree.create(Kind::Target, Slice::span_of(lines));
        self.doc.tree.set_text(node, self.joined(lines));
        let alias = match target.destination {
            Destination::Alias(alias) => Some(name::normalize(arena, alias)),
            Destination::Address("") => None,
            Destination::Address(address) => {
                let address =
                    if target.name.is_some() { self.with_scheme(address) } else { address };
                self.doc.tree.set(node, Attr::Refuri, address);
                None
            }
        };
        if let Some(alias) = alias {
            self.doc.tree.set(node, Attr::Refname, alias);
            self.doc.indirect_targets.push(node);
        }
        if let Some(written) = target.name {
            self.doc.define_explicit(node, escape::unescape(arena, written.text), parent);
        } else {
            self.doc.tree.set(node, Attr::Anonymous, "1");
            self.doc.assign_id(node);
        }
        if let Some(alias) = alias.filter(|_| self.doc.tree.has(node, Attr::Names)) {
            self.doc.use_name(node, alias);
        }
        self.doc.tree.append(parent, node);
    }

    /// `address`, with `mailto:` before it if it is a bare mail address.
    pub(super) fn with_scheme(&self, address: &'a str) -> &'a str {
        if is_email(address) { self.doc.concat(&["mailto:", address]) } else { address }
    }

    /// Adds a substitution definition, or a message in its place if it cannot be used.
    pub(super) fn substitution(
        &mut self,
        substitution: &'a Substitution<'a>,
        span: Span,
        parent: NodeId,
    ) {
        let arena = self.doc.context.arena;
        let name = name::collapse_space(arena, escape::mark(arena, substitution.name.text));
        let mut node = self.doc.tree.create(Kind::SubstitutionDefinition, span);
        self.doc.tree.push(node, Attr::Names, name);
        let earlier_references = self.doc.sphinx.references.len();
        match substitution.value {
            SubstitutionValue::Directive(directive) => {
                self.directive(directive, directive.name.span().to(span), &mut node)
            }
            SubstitutionValue::Missing(blocks) => self.body(blocks, node),
        }
        let page = &mut self.doc.sphinx;
        if page.references.len() > earlier_references {
            page.dormant_references.insert(node, page.references.split_off(earlier_references));
        }
        let tree = &mut self.doc.tree;
        let blocks: Vec<_> =
            tree.children(node).filter(|&child| !tree.kind(child).is_inline()).collect();
        tree.extend(parent, blocks);
        let shown = escape::resolve(arena, name);
        if let Some((kind, place)) = self.substitution_error(node, shown) {
            let message = self.doc.report(kind.at(place));
            if matches!(kind, MessageKind::BrokenSubstitution(_)) {
                let paragraph = self.doc.tree.add(message, Kind::Paragraph, span);
                self.doc.tree.move_children(node, paragraph);
            }
            return self.doc.tree.append(parent, message);
        }
        if let Some(earlier) = self.doc.substitutions.insert(name, node) {
            let first = self.doc.tree.span(earlier);
            let kind = MessageKind::DuplicateSubstitution { name: shown, first };
            self.doc.report_in(parent, kind.at(substitution.name.span()));
            self.doc.mark_duplicate(earlier, name);
        }
        self.doc.substitution_names.insert(name::lowercase(arena, name), name);
        self.doc.tree.append(parent, node);
    }

    /// Why a definition cannot be used, and where. Its content is copied to each use, so that must
    /// have no names or ids.
    fn substitution_error(
        &self,
        definition: NodeId,
        name: &'a str,
    ) -> Option<(MessageKind<'a>, Span)> {
        let tree = &self.doc.tree;
        if tree.first_child(definition).is_none() {
            return Some((MessageKind::EmptySubstitution(name), tree.span(definition)));
        }
        tree.descendants(definition).skip(1).find_map(|node| {
            let what = match tree.kind(node) {
                Kind::Problematic => {
                    return Some((MessageKind::BrokenSubstitution(name), tree.span(node)));
                }
                Kind::Reference if tree.has(node, Attr::Anonymous) => {
                    "an anonymous link without an embedded address"
                }
                Kind::FootnoteReference | Kind::CitationReference => {
                    "a reference to a footnote or a citation"
                }
                _ if tree.has(node, Attr::Ids) || tree.has(node, Attr::Names) => {
                    "a target; end a link in two underscores"
                }
                _ => return None,
            };
            Some((MessageKind::ForbiddenInSubstitution { what }, tree.span(node)))
        })
    }
}
