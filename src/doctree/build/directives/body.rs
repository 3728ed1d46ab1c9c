//! Directives that wrap or mark ordinary text.

use crate::diagnostic::{MessageKind, SystemMessage};
use crate::dialect::{Admonition, class_names};
use crate::doctree::build::Builder;
use crate::doctree::{Kind, NodeId, Pending};
use crate::source::name;
use crate::syntax::Content;

use super::{CallSite, DirectiveResult};

impl<'a> Builder<'a> {
    pub(super) fn admonition(
        &mut self,
        site: CallSite<'a>,
        admonition: Admonition,
    ) -> DirectiveResult<'a> {
        site.require_content()?;
        let kind = match admonition {
            Admonition::Attention => Kind::Attention,
            Admonition::Caution => Kind::Caution,
            Admonition::Danger => Kind::Danger,
            Admonition::Error => Kind::Error,
            Admonition::Hint => Kind::Hint,
            Admonition::Important => Kind::Important,
            Admonition::Note => Kind::Note,
            Admonition::Tip => Kind::Tip,
            Admonition::Other | Admonition::Titled => Kind::Admonition,
            Admonition::Warning => Kind::Warning,
        };
        let node = self.element(kind, site);
        let (title, messages) = self.title(site);
        self.doc.tree.extend(node, title.into_iter().chain(messages));
        if let (Some(title), None) = (site.call.title, site.call.option("class")) {
            let name = name::identifier(self.doc.context.arena, title.passage.text);
            self.doc.tree.add_classes(node, &[self.doc.concat(&["admonition-", name])]);
        }
        self.body(site.body(), node);
        Ok(vec![node])
    }

    pub(super) fn sidebar(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        if self.doc.tree.kind(site.parent) == Kind::Sidebar {
            return Err(site.misplaced("outside other sidebars"));
        }
        if let (Some(subtitle), None) = (site.call.option("subtitle"), site.call.title) {
            let reason = "a sidebar needs a title to have a subtitle";
            return Err(MessageKind::ConflictingOptions { reason }.at(subtitle.field.span()));
        }
        self.topic(site, Kind::Sidebar)
    }

    /// A `topic` or a `sidebar`, as `kind` says.
    pub(super) fn topic(&mut self, site: CallSite<'a>, kind: Kind) -> DirectiveResult<'a> {
        self.require_section_level(site)?;
        site.require_content()?;
        let (title, mut messages) = self.title(site);
        let subtitle =
            site.call.option("subtitle").and_then(|option| option.prose.as_ref()).map(|prose| {
                let (subtitle, more) = self.text_element(Kind::Subtitle, prose, site.parent);
                messages.extend(more);
                subtitle
            });
        let node = self.doc.tree.create(kind, site.span);
        self.doc.tree.extend(node, title.into_iter().chain(subtitle).chain(messages));
        self.apply_common_options(node, site);
        self.body(site.body(), node);
        Ok(vec![node])
    }

    /// Fails unless the directive is where a section could start, or in a sidebar.
    pub(super) fn require_section_level(
        &self,
        site: CallSite<'a>,
    ) -> Result<(), SystemMessage<'a>> {
        match self.doc.tree.kind(site.parent) {
            Kind::Document | Kind::Section | Kind::Sidebar | Kind::Fragment => Ok(()),
            _ => Err(site.misplaced("where a section could start, or in a sidebar")),
        }
    }

    /// `container`, or `compound`, which is the same without the argument.
    pub(super) fn container(&mut self, site: CallSite<'a>, kind: Kind) -> DirectiveResult<'a> {
        site.require_content()?;
        let classes = self.argument_classes(site)?;
        let node = self.element(kind, site);
        self.doc.tree.add_classes(node, classes);
        self.body(site.body(), node);
        Ok(vec![node])
    }

    /// Gives classes to the directive's content or, if it has none, to the next element.
    pub(super) fn class(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        let classes = self.argument_classes(site)?;
        if site.body().is_empty() {
            return Ok(vec![self.doc.placeholder(Pending::Class(classes), site.span)]);
        }
        let fragment = self.fragment(site);
        let nodes = self.doc.tree.take_children(fragment);
        nodes.iter().for_each(|&node| self.doc.tree.add_classes(node, classes));
        Ok(nodes)
    }

    fn argument_classes(&self, site: CallSite<'a>) -> Result<&'a [&'a str], SystemMessage<'a>> {
        let Some(argument) = site.call.arguments.first() else { return Ok(&[]) };
        let invalid =
            MessageKind::InvalidArgument { expected: "class names, each with a letter in it" };
        class_names(self.doc.context.arena, argument.text).ok_or(invalid.at(argument.span()))
    }

    /// `epigraph`, `highlights` or `pull-quote`: block quotes with that class.
    pub(super) fn quotes_with_class(
        &mut self,
        site: CallSite<'a>,
        class: &'static str,
    ) -> DirectiveResult<'a> {
        site.require_content()?;
        let Content::Quotes(quotes) = site.call.content else { return Ok(Vec::new()) };
        let nodes = self.quotes(quotes, site.parent);
        for &node in &nodes {
            if self.doc.tree.kind(node) == Kind::BlockQuote {
                self.doc.tree.add_classes(node, &[class]);
            }
        }
        Ok(nodes)
    }

    pub(super) fn rubric(&mut self, site: CallSite<'a>) -> Vec<NodeId> {
        let node = self.doc.tree.create(Kind::Rubric, site.span);
        let messages = site.call.title.as_ref().map(|title| self.inlines(title, node, site.parent));
        self.apply_common_options(node, site);
        [node].into_iter().chain(messages.into_iter().flatten()).collect()
    }

    pub(super) fn parsed_literal(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        site.require_content()?;
        let Content::Preformatted(prose) = &site.call.content else { return Ok(Vec::new()) };
        let node = self.doc.tree.create(Kind::LiteralBlock, site.span);
        let messages = self.inlines(prose, node, site.parent);
        self.apply_common_options(node, site);
        Ok([node].into_iter().chain(messages).collect())
    }

    pub(super) fn line_block_directive(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        site.require_content()?;
        let Content::Lines(lines) = site.call.content else { return Ok(Vec::new()) };
        let block = self.element(Kind::LineBlock, site);
        let messages = self.fill_line_block(lines, block, std::iter::repeat(site.parent));
        Ok([block].into_iter().chain(messages).collect())
    }
}
