//! Lists of every kind, and line blocks.

use crate::diagnostic::MessageKind;
use crate::doctree::{Attr, Kind, NodeId};
use crate::source::{Slice, Span, chars, limits, name};
use crate::syntax::{
    Enumerator, InlineKind, Item, Items, LineBlockLine, ProgramOption, Prose, Sequence,
};

use super::Builder;

impl<'a> Builder<'a> {
    pub(super) fn bullet_list(&mut self, items: Items<'a, Slice<'a>>, span: Span, parent: NodeId) {
        let list = self.doc.tree.add(parent, Kind::BulletList, span);
        self.doc.tree.set(list, Attr::Bullet, items[0].head.text);
        for item in items {
            self.item_body(Kind::ListItem, item, list);
        }
    }

    pub(super) fn enumerated_list(
        &mut self,
        items: Items<'a, Enumerator<'a>>,
        span: Span,
        parent: NodeId,
    ) {
        let first = items[0].head;
        let list = self.doc.tree.add(parent, Kind::EnumeratedList, span);
        let sequence = match first.sequence {
            Sequence::Automatic | Sequence::Arabic => "arabic",
            Sequence::LowerAlpha => "loweralpha",
            Sequence::UpperAlpha => "upperalpha",
            Sequence::LowerRoman => "lowerroman",
            Sequence::UpperRoman => "upperroman",
        };
        self.doc.tree.set(list, Attr::Enumtype, sequence);
        self.doc.tree.set(list, Attr::Prefix, first.enclosure.prefix());
        self.doc.tree.set(list, Attr::Suffix, first.enclosure.suffix());
        if first.ordinal != 1 {
            self.doc.tree.set_number(list, Attr::Start, first.ordinal);
            self.doc
                .report_in(parent, MessageKind::ListStart(first.label()).at(first.whole.span()));
        }
        for item in items {
            let node = self.item_body(Kind::ListItem, item, list);
            let line = item.lines[0].text;
            let text = chars::trim_start(&line[item.head.whole.text.len()..]);
            self.doc.tree.set_text(node, &line[..line.len() - text.len()]);
        }
    }

    pub(super) fn definition_list(
        &mut self,
        items: Items<'a, Prose<'a>>,
        span: Span,
        parent: NodeId,
    ) {
        let list = self.doc.tree.create(Kind::DefinitionList, span);
        for (item, host) in items.iter().zip(hosts(parent, list)) {
            let node = self.doc.tree.add(list, Kind::DefinitionListItem, item.span());
            let messages = self.term(&item.head, node, host);
            let definition =
                self.doc.tree.add(node, Kind::Definition, Slice::span_of(&item.lines[1..]));
            self.doc.tree.extend(definition, messages);
            let term = item.lines[0];
            if let Some(before) = term.text.strip_suffix("::") {
                let colons = term.after(before.len()).span();
                self.doc.report_in(definition, MessageKind::LiteralBlockAsDefinition.at(colons));
            }
            self.body(item.body, definition);
        }
        self.doc.tree.append(parent, list);
    }

    /// Adds a term to `item`, and a classifier for each ` : ` in its plain text.
    fn term(&mut self, prose: &'a Prose<'a>, item: NodeId, host: NodeId) -> Vec<NodeId> {
        let mut messages = Vec::new();
        let mut part = self.doc.tree.add(item, Kind::Term, prose.passage.span());
        for inline in prose.inlines {
            let InlineKind::Text(mut rest) = inline.kind else {
                let (written, span) = (prose.written(inline), prose.span_of(inline));
                messages.extend(self.inline(inline.kind, written, span, part, host));
                continue;
            };
            let span_from = |rest: &str, length: usize| {
                let start = inline.range().end - rest.len();
                prose.passage.span_at(start..start + length)
            };
            while let Some((before, after)) = rest.split_once(" : ") {
                let text = chars::trim_end(before);
                let span = span_from(rest, text.len());
                self.doc.tree.add_text(part, text, span);
                self.doc.tree.set_span(part, self.doc.tree.span(part).to(span));
                rest = after.trim_start_matches(' ');
                let span = span_from(rest, 0).to(prose.passage.span());
                part = self.doc.tree.add(item, Kind::Classifier, span);
            }
            self.doc.tree.add_text(part, rest, span_from(rest, rest.len()));
        }
        messages
    }

    pub(super) fn field_list(&mut self, items: Items<'a, Prose<'a>>, span: Span, parent: NodeId) {
        let list = self.doc.tree.add(parent, Kind::FieldList, span);
        for (item, host) in items.iter().zip(hosts(parent, list)) {
            let field = self.doc.tree.add(list, Kind::Field, item.span());
            let (name, messages) = self.text_element(Kind::FieldName, &item.head, host);
            self.doc.tree.append(field, name);
            let body = self.doc.tree.add(field, Kind::FieldBody, body_span(item));
            self.doc.tree.extend(body, messages);
            self.body(item.body, body);
        }
    }

    pub(super) fn pep_header(&mut self, items: Items<'a, Slice<'a>>, span: Span, parent: NodeId) {
        let list = self.doc.tree.add(parent, Kind::FieldList, span);
        self.doc.tree.add_classes(list, &["rfc2822"]);
        for item in items {
            let field = self.doc.tree.add(list, Kind::Field, item.span());
            self.add_slice(field, Kind::FieldName, item.head);
            let body = self.doc.tree.add(field, Kind::FieldBody, body_span(item));
            self.body(item.body, body);
        }
    }

    pub(super) fn option_list(
        &mut self,
        items: Items<'a, &'a [ProgramOption<'a>]>,
        span: Span,
        parent: NodeId,
    ) {
        let list = self.doc.tree.add(parent, Kind::OptionList, span);
        for item in items {
            let node = self.doc.tree.add(list, Kind::OptionListItem, item.span());
            let options = item.head[0].whole.span().to(item.head[item.head.len() - 1].whole.span());
            let group = self.doc.tree.add(node, Kind::OptionGroup, options);
            for option in item.head {
                let node = self.doc.tree.add(group, Kind::Option, option.whole.span());
                self.add_slice(node, Kind::OptionString, option.name);
                if !option.argument.is_empty() {
                    let argument =
                        self.doc.tree.add(node, Kind::OptionArgument, option.argument.span());
                    let text = name::collapse_space(self.doc.context.arena, option.argument.text);
                    self.doc.tree.add_text(argument, text, option.argument.span());
                    self.doc.tree.set(argument, Attr::Delimiter, option.delimiter);
                }
            }
            let description = self.doc.tree.add(node, Kind::Description, body_span(item));
            self.body(item.body, description);
        }
    }

    pub(super) fn line_block(
        &mut self,
        lines: &'a [LineBlockLine<'a>],
        span: Span,
        parent: NodeId,
    ) {
        let block = self.doc.tree.add(parent, Kind::LineBlock, span);
        let messages = self.fill_line_block(lines, block, hosts(parent, block));
        self.doc.tree.extend(parent, messages);
    }

    /// Fills a line block, and returns the messages about its lines.
    pub(super) fn fill_line_block(
        &mut self,
        lines: &'a [LineBlockLine<'a>],
        block: NodeId,
        hosts: impl Iterator<Item = NodeId>,
    ) -> Vec<NodeId> {
        let (mut nodes, mut messages, mut indent) = (Vec::new(), Vec::new(), 0);
        for (line, host) in lines.iter().zip(hosts) {
            let (node, more) = self.text_element(Kind::Line, &line.prose, host);
            indent = line.indent.unwrap_or(indent);
            nodes.push((node, indent));
            messages.extend(more);
        }
        self.nest_lines(&nodes, block, 0);
        messages
    }

    /// Adds the least indented lines to `block`, and a nested block for each run of the others.
    fn nest_lines(&mut self, lines: &[(NodeId, usize)], block: NodeId, depth: usize) {
        let least = lines.iter().map(|line| line.1).min().unwrap_or(0);
        let is_nested = |line: &(NodeId, usize)| line.1 > least && depth < limits::NESTING;
        for run in lines.chunk_by(|left, right| is_nested(left) == is_nested(right)) {
            if is_nested(&run[0]) {
                let span =
                    self.doc.tree.span(run[0].0).to(self.doc.tree.span(run[run.len() - 1].0));
                let nested = self.doc.tree.add(block, Kind::LineBlock, span);
                self.nest_lines(run, nested, depth + 1);
            } else {
                self.doc.tree.extend(block, run.iter().map(|line| line.0));
            }
        }
    }

    /// Adds an element for a list item, with the item's body in it.
    fn item_body<Head>(&mut self, kind: Kind, item: &Item<'a, Head>, parent: NodeId) -> NodeId {
        let node = self.doc.tree.add(parent, kind, item.span());
        self.body(item.body, node);
        node
    }

    /// Adds an element that holds just `text`.
    pub(super) fn add_slice(&mut self, parent: NodeId, kind: Kind, text: Slice<'a>) {
        let node = self.doc.tree.add(parent, kind, text.span());
        self.doc.tree.add_text(node, text.text, text.span());
    }
}

/// The host for the head of each item: the list's container for the first, then the list.
fn hosts(container: NodeId, list: NodeId) -> impl Iterator<Item = NodeId> {
    std::iter::once(container).chain(std::iter::repeat(list))
}

fn body_span<Head>(item: &Item<'_, Head>) -> Span {
    let end = item.span().end;
    Span::new(item.body.first().map_or(end, |first| first.span().start), end)
}
