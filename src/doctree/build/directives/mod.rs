//! Runs directives. A parsed [`Directive`] goes in, and its nodes come out, or a message in their
//! place.

mod body;
mod images;
mod meta;
mod object_names;
mod objects;
mod parts;
mod sphinx;
mod sphinx_checks;
mod substitutions;
mod tables;
mod unknown;
mod verbatim;

use crate::diagnostic::{Level, MessageKind, SystemMessage};
use crate::dialect::Action;
use crate::doctree::{Attr, Flag, Kind, NodeId};
use crate::source::{Slice, Span};
use crate::syntax::{Blocks, Call, Content, Directive, DirectiveStatus, Inclusion};

use super::Builder;

/// A well-formed directive and its place in the document.
#[derive(Clone, Copy)]
struct CallSite<'a> {
    name: Slice<'a>,
    call: &'a Call<'a>,
    span: Span,
    /// The node that is to hold the result.
    parent: NodeId,
}

/// The nodes that a directive yields, or the message that takes their place.
type DirectiveResult<'a> = Result<Vec<NodeId>, SystemMessage<'a>>;

impl<'a> Builder<'a> {
    /// Adds the result of `directive` to `parent`. A heading in an included file sets `parent` to
    /// its section.
    pub(super) fn directive(
        &mut self,
        directive: &'a Directive<'a>,
        span: Span,
        parent: &mut NodeId,
    ) {
        let outer = self.enter_description(directive);
        self.add_result(directive, span, parent);
        if let Some(outer) = outer {
            self.leave_description(outer);
        }
    }

    fn add_result(&mut self, directive: &'a Directive<'a>, span: Span, parent: &mut NodeId) {
        let name = directive.name;
        self.note_effects(directive);
        if !directive.guess.is_empty() {
            self.note_apparent_names(directive);
        }
        let result = match directive.status {
            DirectiveStatus::Unknown => self.unknown(directive, span, *parent),
            DirectiveStatus::Malformed(_, message) => Err(*message),
            DirectiveStatus::Known(Call { content: Content::Included(inclusion), .. }) => {
                return self.include(inclusion, parent);
            }
            DirectiveStatus::Known(call) => {
                self.run(CallSite { name, call, span, parent: *parent })
            }
        };
        match result {
            Ok(nodes) => self.doc.tree.extend(*parent, nodes),
            Err(message) => self.doc.report_in(*parent, message),
        }
    }

    fn run(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        let nothing = |()| Vec::new();
        self.note_unlisted_options(site);
        match site.call.signature.action {
            Action::Admonition(kind) => self.admonition(site, kind),
            Action::BlockQuote(class) => self.quotes_with_class(site, class),
            Action::Class => self.class(site),
            Action::Code if self.doc.context.dialect.is_sphinx() => self.listing(site),
            Action::Code => self.code(site),
            Action::Compound => self.container(site, Kind::Compound),
            Action::Container => self.container(site, Kind::Container),
            Action::Contents => self.contents(site),
            Action::CsvTable => self.csv_table(site),
            Action::Date => self.date(site),
            Action::DefaultRole => self.set_default_role(site.call).map(nothing),
            Action::Figure => self.figure(site),
            Action::Footer => self.decorate(site, Kind::Footer).map(nothing),
            Action::Header => self.decorate(site, Kind::Header).map(nothing),
            Action::Image => self.image(site),
            Action::Include => self.included_text(site),
            Action::LineBlock => self.line_block_directive(site),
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

    /// Adds included blocks. The definitions and comments of a standard include are hidden.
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

    /// Makes `node` an explicit target, if the option `key` gives a name.
    fn name_by_option(&mut self, node: NodeId, site: CallSite<'a>, key: &str) {
        if let Some(option) = site.call.option(key) {
            // The node borrows the option's span, so that a clash of names is reported there.
            let span = self.doc.tree.span(node);
            self.doc.tree.set_span(node, option.field.value_span());
            self.doc.define_explicit(node, option.field.value.text, node);
            self.doc.tree.set_span(node, span);
        }
    }

    /// Gives `node` each of `attrs` that the directive has an option of the same name for.
    fn copy_options(&mut self, node: NodeId, site: CallSite<'a>, attrs: &[Attr]) {
        for &attr in attrs {
            if let Some(value) = site.call.text(attr.name()) {
                self.doc.tree.set(node, attr, value);
            }
        }
    }

    /// The node for the directive's title, if it has one, then the messages about that.
    fn title(&mut self, site: CallSite<'a>) -> (Option<NodeId>, Vec<NodeId>) {
        let Some(prose) = &site.call.title else { return (None, Vec::new()) };
        let (title, messages) = self.text_element(Kind::Title, prose, site.parent);
        (Some(title), messages)
    }

    /// The directive's body under a detached node, so that it can be checked and taken apart.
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

    /// Fails if the directive has no content, or its content could not be read.
    fn require_content(self) -> Result<(), SystemMessage<'a>> {
        match self.call.content {
            Content::Empty => Err(self.call.missing_content(Level::Error)),
            Content::Failed(message) => Err(*message),
            _ => Ok(()),
        }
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
