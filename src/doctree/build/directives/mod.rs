//! What each directive adds to the doctree.

mod body;
mod images;
mod meta;
pub mod parts;
mod sphinx;
mod sphinx_checks;
mod substitutions;
mod tables;
mod unknown;
mod verbatim;

use crate::diagnostic::{Level, MessageKind, SystemMessage};
use crate::dialect::Action;
use crate::doctree::{Flag, Kind, NodeId, TargetKind};
use crate::source::{Slice, Span, name};
use crate::syntax::{Blocks, Call, Content, Directive, DirectiveStatus, Inclusion};

use super::Builder;

/// A well-formed directive at its place in the document.
#[derive(Clone, Copy)]
struct CallSite<'a> {
    name: Slice<'a>,
    call: &'a Call<'a>,
    span: Span,
    /// The node that is to hold the result.
    parent: NodeId,
}

/// The nodes that a directive yields, or the fault that takes their place.
type DirectiveResult<'a> = Result<Vec<NodeId>, SystemMessage<'a>>;

impl<'a> Builder<'a> {
    /// Adds the result of `directive` to `parent`, which the headings of an included file move.
    pub(super) fn directive(
        &mut self,
        directive: &'a Directive<'a>,
        span: Span,
        parent: &mut NodeId,
    ) {
        let name = directive.name;
        if !directive.guess.is_empty() {
            self.note_apparent_names(directive);
        }
        let outcome = match directive.status {
            DirectiveStatus::Unknown => self.unknown(directive, span),
            DirectiveStatus::Malformed(_, fault) => Err(*fault),
            DirectiveStatus::Known(Call { content: Content::Included(inclusion), .. }) => {
                return self.include(inclusion, parent);
            }
            DirectiveStatus::Known(call) => {
                self.run(CallSite { name, call, span, parent: *parent })
            }
        };
        match outcome {
            Ok(nodes) => self.doc.tree.extend(*parent, nodes),
            Err(fault) => self.doc.report_in(*parent, fault),
        }
    }

    fn run(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        let nothing = |()| Vec::new();
        self.doubt_unlisted_options(site);
        match site.call.signature.action {
            Action::Admonition(kind) => self.admonition(site, kind),
            Action::BlockQuote(class) => self.classed_quotes(site, class),
            Action::Class => self.class(site),
            Action::Code if self.doc.context.dialect.is_sphinx() => self.listing(site),
            Action::Code => self.code(site),
            Action::Compound => self.compound(site),
            Action::Container => self.container(site),
            Action::Contents => self.contents(site),
            Action::CsvTable => self.csv_table(site),
            Action::Date => self.date(site),
            Action::DefaultRole => self.set_default_role(site.call).map(nothing),
            Action::Figure => self.figure(site),
            Action::Footer => self.decorate(site, Kind::Footer).map(nothing),
            Action::Header => self.decorate(site, Kind::Header).map(nothing),
            Action::Image => self.image(site),
            Action::Include => self.included_text(site),
            Action::LineBlock => self.bare_line_block(site),
            Action::ListTable => self.list_table(site),
            Action::Math => self.math(site),
            Action::Meta => self.meta(site).map(nothing),
            Action::ParsedLiteral => self.parsed_literal(site),
            Action::Raw => self.raw(site),
            Action::Replace => self.replacement(site),
            Action::Role => self.define_role(site.call).map(nothing),
            Action::Rubric => Ok(self.rubric(site)),
            Action::SectionNumbers => Ok(self.section_numbers(site)),
            Action::Sidebar => self.sidebar(site),
            Action::Table => self.titled_table(site),
            Action::TargetNotes => Ok(self.target_notes(site)),
            Action::Test => Err(MessageKind::TestDirective.at(site.name.span())),
            Action::Title => Ok(self.document_title(site)),
            Action::Topic => self.topic(site, Kind::Topic),
            Action::Unicode => self.unicode(site),

            Action::Autosummary => Ok(self.autosummary(site)),
            Action::Bullets => self.bullets(site),
            Action::DefaultDomain => Ok(self.set_default_domain(site)),
            Action::Description => Ok(vec![self.general_element(Kind::Container, site)]),
            Action::Card | Action::Element | Action::Tab => Ok(self.foreign_element(site)),
            Action::Equation => Ok(self.equation(site)),
            Action::Generator => Ok(self.generator(site)),
            Action::Glossary => Ok(self.glossary(site)),
            Action::Graphviz | Action::LiteralInclude => Ok(self.shown_file(site)),
            Action::Index => Ok(self.index(site)),
            Action::Marker => Ok(self.marker(site)),
            Action::Only => Ok(self.only(site)),
            Action::Toctree => Ok(self.toctree(site)),
        }
    }

    fn include(&mut self, inclusion: &Inclusion<'a>, parent: &mut NodeId) {
        let last = self.doc.tree.last_child(*parent);
        self.blocks(inclusion.blocks, parent);
        if inclusion.excerpt.is_none() {
            let tree = &mut self.doc.tree;
            let added =
                std::iter::successors(tree.last_child(*parent), |&node| tree.previous(node));
            for node in added.take_while(|&node| Some(node) != last).collect::<Vec<_>>() {
                if tree.kind(node).is_invisible() {
                    tree.flag(node, Flag::Hidden);
                }
            }
        }
    }

    /// An element without a parent, with the classes and the name from the directive's options.
    fn element(&mut self, kind: Kind, site: CallSite<'a>) -> NodeId {
        let node = self.doc.tree.create(kind, site.span);
        self.apply_common_options(node, site);
        node
    }

    fn apply_common_options(&mut self, node: NodeId, site: CallSite<'a>) {
        self.doc.tree.add_classes(node, site.call.classes("class"));
        self.name_by_option(node, site, "name");
    }

    fn name_by_option(&mut self, node: NodeId, site: CallSite<'a>, key: &str) {
        if let Some(option) = site.call.option(key) {
            // While it has the option's span, a clash of names is reported there.
            let span = self.doc.tree.span(node);
            self.doc.tree.set_span(node, option.field.value_span());
            self.doc.define(
                node,
                name::normalize(self.doc.context.arena, option.field.value.text),
                TargetKind::Explicit,
                node,
            );
            self.doc.tree.set_span(node, span);
        }
    }

    /// The node for the directive's title, if it has one, then the messages about that.
    fn title(&mut self, site: CallSite<'a>) -> (Option<NodeId>, Vec<NodeId>) {
        let (title, messages) = site
            .call
            .title
            .as_ref()
            .map(|prose| self.text_element(Kind::Title, prose, site.parent))
            .unzip();
        (title, messages.unwrap_or_default())
    }

    /// The directive's body, built on its own so that it can be looked at and taken apart.
    fn fragment(&mut self, site: CallSite<'a>) -> NodeId {
        let fragment = self.doc.tree.create(Kind::Fragment, site.span);
        self.body(site.body(), fragment);
        fragment
    }
}

impl<'a> CallSite<'a> {
    fn body(self) -> Blocks<'a> {
        if let Content::Body(blocks) = self.call.content { blocks } else { &[] }
    }

    fn require_content(self) -> Result<(), SystemMessage<'a>> {
        match self.call.content {
            Content::Empty => Err(self.missing_content(Level::Error)),
            Content::Failed(fault) => Err(*fault),
            _ => Ok(()),
        }
    }

    fn missing_content(self, level: Level) -> SystemMessage<'a> {
        MessageKind::MissingContent { directive: self.name.text, level }.at(self.name.span())
    }

    fn invalid_content(self, expected: &'static str, span: Span) -> SystemMessage<'a> {
        MessageKind::InvalidContent { directive: self.name.text, expected }.at(span)
    }

    fn misplaced(self, place: &'static str) -> SystemMessage<'a> {
        MessageKind::MisplacedDirective { directive: self.name.text, place }.at(self.name.span())
    }

    /// The span of an option's value, or else of the directive's name.
    fn option_span(self, key: &str) -> Span {
        self.call.option(key).map_or(self.name.span(), |option| option.field.value_span())
    }
}
