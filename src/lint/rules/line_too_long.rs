//! Lines of prose that are too long, and that wrapping would shorten.

use rustc_hash::FxHashSet;

use crate::source::width::char_columns;
use crate::syntax::{Content, Row};

use super::prelude::*;

pub static LINE_TOO_LONG: RuleDefinition =
    rule!("line-too-long", Style, NotInDocstrings).checks(&[Check::Document(check)]);

fn check(checker: &mut Checker<'_, '_>) {
    // A walk meets a table or a title before the prose in it.
    let mut unwrappable = UnwrappableProse::default();
    syntax::walk(checker.syntax.blocks, &mut |node| match node {
        SyntaxNode::Prose(prose) if !unwrappable.0.contains(&prose.passage.span()) => {
            check_prose(checker, prose)
        }
        _ => unwrappable.learn(node),
    });
}

/// The prose whose lines cannot be broken, or only by redrawing a table.
#[derive(Default)]
struct UnwrappableProse(FxHashSet<Span>);

impl UnwrappableProse {
    fn learn(&mut self, node: SyntaxNode<'_>) {
        match node {
            SyntaxNode::Block(block) => match block.kind {
                BlockKind::Heading(heading) => self.add(&heading.title),
                BlockKind::DefinitionList(items) | BlockKind::FieldList(items) => {
                    items.iter().for_each(|item| self.add(&item.head));
                }
                BlockKind::Table(table) => self.add_rows(table.rows),
                _ => {}
            },
            SyntaxNode::Directive(directive) => match directive.call().map(|call| call.content) {
                Some(Content::Preformatted(prose)) => self.add(&prose),
                Some(Content::Lines(lines)) => lines.iter().for_each(|line| self.add(&line.prose)),
                Some(Content::Csv(table)) => {
                    [table.header, table.rows].into_iter().for_each(|rows| self.add_rows(rows))
                }
                Some(Content::Glossary(entries)) => {
                    entries.iter().flat_map(|entry| entry.head).for_each(|term| self.add(term));
                }
                _ => {}
            },
            SyntaxNode::Siblings(_) | SyntaxNode::Prose(_) => {}
        }
    }

    fn add(&mut self, prose: &Prose<'_>) {
        self.0.insert(prose.passage.span());
    }

    fn add_rows(&mut self, rows: &[Row<'_>]) {
        for cell in rows.iter().copied().flatten() {
            syntax::walk(cell.body, &mut |node| {
                if let SyntaxNode::Prose(prose) = node {
                    self.add(prose);
                }
            });
        }
    }
}

fn check_prose(checker: &mut Checker<'_, '_>, prose: &Prose<'_>) {
    let limit = checker.settings.line_width;
    let mut offset = 0;
    for line in prose.passage.lines() {
        let range = offset..offset + line.text.len();
        offset = range.end + 1;
        let location = checker.syntax.sources.locate(line.span());
        let (text, tab_width) = (location.file.text(), checker.document.context.settings.tab_width);
        let (before, after) = (&text[..location.range.start], &text[location.range.end..]);
        let margin = width(before.rsplit(['\n', '\r']).next().unwrap_or_default(), tab_width);
        // A `::` is part of the line, but not of the prose.
        let marker = after.split(['\n', '\r']).next().unwrap_or_default().trim_end();
        let length = margin + columns(line.text) + columns(marker);
        if length > limit
            && can_be_wrapped(prose, range, limit.saturating_sub(margin + columns(marker)))
        {
            let message = format!("this line is {length} columns long, and the limit is {limit}");
            let diagnostic = LINE_TOO_LONG.at(excess(line, limit.saturating_sub(margin)), message);
            checker.report(diagnostic.help("wrap it; \"rstfmt --wrap fill\" wraps all prose"));
        }
    }
}

/// Whether a word that ends beyond `room` would fit on a line of its own.
fn can_be_wrapped(prose: &Prose<'_>, line: Range<usize>, room: usize) -> bool {
    let breaks =
        prose.passage.text[line.clone()].match_indices(' ').map(|(offset, _)| line.start + offset);
    let (mut start, mut column) = (line.start, 0);
    breaks.filter(|&offset| can_break_at(prose, offset)).chain([line.end]).any(|end| {
        let word = columns(&prose.passage.text[std::mem::replace(&mut start, end + 1)..end]);
        column += word + 1;
        column - 1 > room && (1..=room).contains(&word)
    })
}

/// Whether the space at `offset` is outside literals, roles and links, which stay on one line.
fn can_break_at(prose: &Prose<'_>, offset: usize) -> bool {
    let kind = prose.inline_at(offset).kind;
    matches!(kind, InlineKind::Text(_) | InlineKind::Emphasis(_) | InlineKind::Strong(_))
}

/// The part of `line` beyond `room` columns, or its end.
fn excess(line: Slice<'_>, room: usize) -> Span {
    let mut column = 0;
    let first = line.text.char_indices().find(|&(_, c)| {
        column += char_columns(c);
        column > room
    });
    line.after(first.map_or(line.text.len(), |(offset, _)| offset)).span()
}

/// The columns that the start of a line takes.
fn width(text: &str, tab_width: usize) -> usize {
    text.chars().fold(0, |column, c| match c {
        '\t' => (column + 1).next_multiple_of(tab_width.max(1)),
        _ => column + char_columns(c),
    })
}
