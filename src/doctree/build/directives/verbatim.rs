//! Directives whose content is not reStructuredText: code, maths, raw output and included text.

use crate::doctree::build::Builder;
use crate::doctree::{Attr, Kind, NodeId};
use crate::source::width::expand_tabs;
use crate::source::{Passage, Slice, Span, limits, name};
use crate::syntax::{Content, Excerpt};

use super::{CallSite, DirectiveResult};

impl<'a> Builder<'a> {
    pub(super) fn code(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        site.require_content()?;
        let lines = site.call.content_lines;
        let node =
            self.code_block(site, site.call.arguments.first().map_or("", |language| language.text));
        self.add_listing(site, node, self.joined(lines), lines.len(), Slice::span_of(lines));
        Ok(vec![node])
    }

    /// An `include` whose text is not parsed.
    pub(super) fn included_text(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        site.require_content()?;
        let (call, span) = (site.call, site.call.arguments[0].span());
        let Content::File(excerpt) = call.content else { return Ok(Vec::new()) };
        let tab_width = call
            .integer("tab-width")
            .map_or(Ok(self.doc.context.settings.tab_width), usize::try_from);
        let text = self.text_of(excerpt);
        let text = tab_width
            .map_or(text, |width| self.doc.keep(expand_tabs(text, width.min(limits::TAB_WIDTH))));
        let trimmed = text.strip_suffix('\n').unwrap_or(text);
        let (node, text, count) = match (call.option("literal"), call.text("code")) {
            (Some(_), _) => {
                let text = if call.option("number-lines").is_some() { trimmed } else { text };
                (self.element(Kind::LiteralBlock, site), text, text.lines().count())
            }
            // docutils pads the line numbers here as if there were only one line.
            (None, Some(language)) => (self.code_block(site, language), trimmed, 1),
            // The text is for another parser, so what it defines is unknown.
            (None, None) => {
                self.doc.sphinx.has_generated_text = true;
                return Ok(Vec::new());
            }
        };
        self.set_source(node, excerpt);
        self.add_listing(site, node, text, count, span);
        Ok(vec![node])
    }

    fn code_block(&mut self, site: CallSite<'a>, language: &'a str) -> NodeId {
        let node = self.doc.tree.create(Kind::LiteralBlock, site.span);
        self.doc
            .tree
            .add_classes(node, &["code", language][..1 + usize::from(!language.is_empty())]);
        self.apply_common_options(node, site);
        node
    }

    /// Adds `text` to a literal block. Any line numbers are padded to fit `count` lines.
    fn add_listing(
        &mut self,
        site: CallSite<'a>,
        node: NodeId,
        text: &'a str,
        count: usize,
        span: Span,
    ) {
        if site.call.option("number-lines").is_none() {
            return self.doc.tree.add_text(node, text, span);
        }
        let first = i128::from(site.call.integer("number-lines").unwrap_or(1));
        let width = (first + count as i128).to_string().len();
        let empty_last_line = (text.is_empty() || text.ends_with('\n')).then_some("");
        for (number, line) in (first..).zip(text.split_inclusive('\n').chain(empty_last_line)) {
            let label = self.doc.tree.add(node, Kind::Inline, span);
            self.doc.tree.add_classes(label, &["ln"]);
            self.doc.tree.add_text(label, self.doc.keep(format!("{number:width$} ")), span);
            self.doc.tree.add_text(node, line, span);
        }
    }

    /// A block for each part between blank lines. Only the first takes the directive's name.
    pub(super) fn math(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        site.require_content()?;
        let content = Passage::join(self.doc.context.arena, site.call.content_lines);
        let (mut nodes, mut start) = (Vec::new(), 0);
        for formula in content.text.split("\n\n") {
            if !formula.is_empty() {
                let span = content.span_at(start..start + formula.len());
                let node = self.doc.tree.create_with_text(Kind::MathBlock, formula, span);
                self.doc.tree.add_classes(node, site.call.classes("class"));
                match site.call.text("name") {
                    Some(name) if !nodes.is_empty() => self.doc.tree.set(node, Attr::Name, name),
                    _ => self.name_by_option(node, site, "name"),
                }
                nodes.push(node);
            }
            start += formula.len() + "\n\n".len();
        }
        Ok(nodes)
    }

    pub(super) fn raw(&mut self, site: CallSite<'a>) -> DirectiveResult<'a> {
        site.require_content()?;
        let node = self.element(Kind::Raw, site);
        let format = name::normalize(self.doc.context.arena, site.call.arguments[0].text);
        self.doc.tree.set(node, Attr::Format, format);
        let (text, span) = match site.call.content {
            Content::File(excerpt) => {
                self.set_source(node, excerpt);
                (self.text_of(excerpt), site.option_span("file"))
            }
            _ => (self.joined(site.call.content_lines), Slice::span_of(site.call.content_lines)),
        };
        self.doc.tree.add_text(node, text, span);
        Ok(vec![node])
    }

    fn set_source(&mut self, node: NodeId, excerpt: Excerpt<'a>) {
        self.doc.tree.set(node, Attr::Source, self.doc.keep(excerpt.path.to_string_lossy()));
    }

    /// The text of an excerpt, with `\n` for each line end.
    fn text_of(&self, excerpt: Excerpt<'a>) -> &'a str {
        self.doc.keep(excerpt.text.replace("\r\n", "\n").replace('\r', "\n"))
    }
}
