//! Builds a doctree. A syntax tree goes in, and a [`Document`] comes out, before any transform.
//!
//! Ids are numbered, and clashes of names reported, in the order in which nodes are made. So that
//! order is part of the result, as is the *host*: the container in which a message about a clash is
//! put while one of its children is still being built.

mod cross_references;
mod directives;
mod explicit;
mod inline;
mod lists;
mod roles;
mod section;
mod table;

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::dialect::ReferenceContext;
use crate::source::{Lines, Passage, Slice, Span};
use crate::syntax::{Adornment, Block, BlockKind, Blocks, Context, Prose, Quote, SyntaxTree};

use super::{Document, Kind, NodeId};
use roles::RoleDefinition;

/// Builds the doctree of a parsed document, before any transform.
pub fn build<'a>(context: Context<'a>, syntax: &'a SyntaxTree<'a>) -> Document<'a> {
    let last = syntax.blocks.iter().rfind(|block| !block.lines.is_empty());
    let end = last.map_or(0, |block| block.span().end);
    let docstring = context.dialect.docstring.as_ref();
    let mut builder = Builder {
        doc: Document::new(context, &syntax.sources, Span::new(0, end)),
        adornments: Vec::new(),
        roles: FxHashMap::default(),
        default_role: None,
        domain: context.dialect.primary_domain(),
        references: Arc::new(docstring.map(|it| it.references.clone()).unwrap_or_default()),
        described_directive: String::new(),
    };
    builder.default_role = builder.configured_default_role();
    builder.doc.prolog_and_epilog = [syntax.prolog.span, syntax.epilog.span];
    // Sphinx leaves a field list on the first line ahead of the prolog.
    let starts_with_fields = syntax.blocks.first().is_some_and(|first| {
        matches!(first.kind, BlockKind::FieldList(_)) && first.span().start == 0
    });
    let (fields, rest) = syntax.blocks.split_at(usize::from(starts_with_fields));
    let mut section = NodeId::ROOT;
    for blocks in [fields, syntax.prolog.blocks, rest, syntax.epilog.blocks] {
        builder.blocks(blocks, &mut section);
    }
    builder.doc.roles = builder.roles.into_keys().collect();
    builder.doc.sphinx.final_context = builder.references;
    builder.doc
}

/// The document that is being built, and the state that its earlier blocks have set.
struct Builder<'a> {
    doc: Document<'a>,
    /// The adornment of each section level so far, from the top one down.
    adornments: Vec<Adornment>,
    /// The roles that the document has defined, by their names in lower case.
    roles: FxHashMap<&'a str, RoleDefinition<'a>>,
    default_role: Option<RoleDefinition<'a>>,
    /// The Sphinx domain whose roles need no prefix.
    domain: &'a str,
    references: Arc<ReferenceContext>,
    /// The name in the last `rst:directive`, whose options may follow.
    described_directive: String,
}

impl<'a> Builder<'a> {
    /// Adds `blocks` to `parent`.
    fn body(&mut self, blocks: Blocks<'a>, mut parent: NodeId) {
        self.blocks(blocks, &mut parent);
    }

    /// Adds `blocks` to `parent`. Each heading among them sets `parent` to its new section.
    fn blocks(&mut self, blocks: Blocks<'a>, parent: &mut NodeId) {
        let may_open_section = |block: &Block<'_>| {
            matches!(block.kind, BlockKind::Heading(_) | BlockKind::Directive(_))
        };
        for run in blocks.chunk_by(|_, next| !may_open_section(next)) {
            run.iter().for_each(|block| self.block(block, parent));
            if let Some(last) = run.iter().rev().find_map(|block| block.lines.last()) {
                self.extend_sections(*parent, *last);
            }
        }
    }

    fn block(&mut self, block: &'a Block<'a>, section: &mut NodeId) {
        let (parent, span) = (*section, block.span());
        match block.kind {
            BlockKind::Paragraph(paragraph) if paragraph.prose.inlines.is_empty() => {}
            BlockKind::Paragraph(paragraph) => {
                let node = self.doc.tree.create(Kind::Paragraph, span);
                let messages = self.inlines(&paragraph.prose, node, parent);
                self.doc.tree.append(parent, node);
                self.doc.tree.extend(parent, messages);
            }
            BlockKind::LiteralBlock(lines) => {
                self.add_verbatim(parent, Kind::LiteralBlock, lines, span)
            }
            BlockKind::QuotedLiteralBlock => {
                self.add_verbatim(parent, Kind::LiteralBlock, block.lines, span)
            }
            BlockKind::Doctest => self.add_verbatim(parent, Kind::DoctestBlock, block.lines, span),
            BlockKind::Comment(lines) => self.add_verbatim(parent, Kind::Comment, lines, span),
            BlockKind::Heading(heading) => *section = self.section(heading, block.lines, parent),
            BlockKind::Transition => _ = self.doc.tree.add(parent, Kind::Transition, span),
            BlockKind::BulletList(items) => self.bullet_list(items, span, parent),
            BlockKind::EnumeratedList(items) => self.enumerated_list(items, span, parent),
            BlockKind::DefinitionList(items) => self.definition_list(items, span, parent),
            BlockKind::FieldList(items) => self.field_list(items, span, parent),
            BlockKind::PepHeader(items) => self.pep_header(items, span, parent),
            BlockKind::OptionList(items) => self.option_list(items, span, parent),
            BlockKind::LineBlock(lines) => self.line_block(lines, span, parent),
            BlockKind::BlockQuote(quotes) => {
                let nodes = self.quotes(quotes, parent);
                self.doc.tree.extend(parent, nodes);
            }
            BlockKind::Table(table) => self.drawn_table(table, span, parent),
            BlockKind::Footnote(note) => self.note(Kind::Footnote, note, span, parent),
            BlockKind::Citation(note) => self.note(Kind::Citation, note, span, parent),
            BlockKind::Target(target) => self.target(target, block.lines, parent),
            BlockKind::Substitution(substitution) => self.substitution(substitution, span, parent),
            BlockKind::Directive(directive) => self.directive(directive, span, section),
            BlockKind::Broken(message) | BlockKind::Notice(message) => {
                self.doc.report_in(parent, *message)
            }
        }
    }

    /// An element without a parent that holds `prose`, and the messages about that.
    fn text_element(
        &mut self,
        kind: Kind,
        prose: &'a Prose<'a>,
        host: NodeId,
    ) -> (NodeId, Vec<NodeId>) {
        let node = self.doc.tree.create(kind, prose.passage.span());
        (node, self.inlines(prose, node, host))
    }

    /// Adds an element whose text is `lines`, unparsed.
    fn add_verbatim(&mut self, parent: NodeId, kind: Kind, lines: Lines<'a>, span: Span) {
        let (node, text) = (self.doc.tree.add(parent, kind, span), self.joined(lines));
        self.doc.tree.add_text(node, text, Slice::span_of(lines));
    }

    fn joined(&self, lines: Lines<'a>) -> &'a str {
        Passage::join(self.doc.context.arena, lines).text
    }

    /// A node for each quote, and the messages about their attributions.
    fn quotes(&mut self, quotes: &'a [Quote<'a>], host: NodeId) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for quote in quotes {
            let node = self.doc.tree.create(Kind::BlockQuote, Slice::span_of(quote.lines));
            self.body(quote.body, node);
            nodes.push(node);
            if let Some(attribution) = &quote.attribution {
                let (element, messages) =
                    self.text_element(Kind::Attribution, &attribution.prose, host);
                self.doc.tree.append(node, element);
                nodes.extend(messages);
            }
        }
        nodes
    }
}
