//! A walk over the syntax tree, in source order.

use super::tree::{
    Block, BlockKind, Blocks, Content, Directive, Inclusion, Items, LineBlockLine, Prose, Quote,
    Row, SubstitutionValue,
};

/// A node that [`walk`] visits.
#[derive(Clone, Copy, Debug)]
pub enum SyntaxNode<'a> {
    /// The blocks of one container, visited together before each one is.
    Siblings(Blocks<'a>),
    Block(&'a Block<'a>),
    /// A directive, whether it is a block or a substitution's value.
    Directive(&'a Directive<'a>),
    Prose(&'a Prose<'a>),
}

/// Like [`walk`], for the blocks alone.
pub fn walk_blocks<'a>(blocks: Blocks<'a>, mut visit: impl FnMut(&'a Block<'a>)) {
    walk(blocks, &mut |node| {
        if let SyntaxNode::Block(block) = node {
            visit(block)
        }
    });
}

/// Like [`walk`], for the directives alone.
pub fn walk_directives<'a>(blocks: Blocks<'a>, mut visit: impl FnMut(&'a Directive<'a>)) {
    walk(blocks, &mut |node| {
        if let SyntaxNode::Directive(directive) = node {
            visit(directive)
        }
    });
}

/// Visits `blocks` and all that they hold, included files too.
pub fn walk<'a>(blocks: Blocks<'a>, visit: &mut impl FnMut(SyntaxNode<'a>)) {
    visit(SyntaxNode::Siblings(blocks));
    for block in blocks {
        visit(SyntaxNode::Block(block));
        match block.kind {
            BlockKind::Paragraph(paragraph) => visit(SyntaxNode::Prose(&paragraph.prose)),
            BlockKind::Heading(heading) => visit(SyntaxNode::Prose(&heading.title)),
            BlockKind::BulletList(items) | BlockKind::PepHeader(items) => bodies(items, visit),
            BlockKind::EnumeratedList(items) => bodies(items, visit),
            BlockKind::OptionList(items) => bodies(items, visit),
            BlockKind::DefinitionList(items) | BlockKind::FieldList(items) => {
                for item in items {
                    visit(SyntaxNode::Prose(&item.head));
                    walk(item.body, visit);
                }
            }
            BlockKind::LineBlock(all) => lines(all, visit),
            BlockKind::BlockQuote(all) => quotes(all, visit),
            BlockKind::Table(table) => rows(table.rows, visit),
            BlockKind::Footnote(note) | BlockKind::Citation(note) => walk(note.body, visit),
            BlockKind::Substitution(substitution) => match substitution.value {
                SubstitutionValue::Directive(value) => directive(value, visit),
                SubstitutionValue::Missing(blocks) => walk(blocks, visit),
            },
            BlockKind::Directive(block) => directive(block, visit),
            BlockKind::LiteralBlock(_)
            | BlockKind::QuotedLiteralBlock
            | BlockKind::Doctest
            | BlockKind::Transition
            | BlockKind::Target(_)
            | BlockKind::Comment(_)
            | BlockKind::Broken(_)
            | BlockKind::Notice(_) => {}
        }
    }
}

fn directive<'a>(directive: &'a Directive<'a>, visit: &mut impl FnMut(SyntaxNode<'a>)) {
    visit(SyntaxNode::Directive(directive));
    if !directive.body.is_empty() {
        walk(directive.body, visit);
    }
    let Some(call) = directive.call() else { return };
    let options = call.options.iter().filter_map(|option| option.prose.as_ref());
    call.title.iter().chain(options).for_each(|prose| visit(SyntaxNode::Prose(prose)));
    match &call.content {
        Content::Body(blocks) | Content::Included(Inclusion { blocks, .. }) => walk(blocks, visit),
        Content::Quotes(all) => quotes(all, visit),
        Content::Preformatted(prose) => visit(SyntaxNode::Prose(prose)),
        Content::Lines(all) => lines(all, visit),
        Content::Csv(table) => {
            [table.header, table.rows].into_iter().for_each(|part| rows(part, visit))
        }
        Content::Glossary(entries) => {
            for entry in *entries {
                entry.head.iter().for_each(|term| visit(SyntaxNode::Prose(term)));
                walk(entry.body, visit);
            }
        }
        Content::Empty
        | Content::Verbatim
        | Content::File(_)
        | Content::PlainFields(_)
        | Content::Failed(_) => {}
    }
}

fn bodies<'a, Head>(items: Items<'a, Head>, visit: &mut impl FnMut(SyntaxNode<'a>)) {
    for item in items {
        walk(item.body, visit);
    }
}

fn lines<'a>(lines: &'a [LineBlockLine<'a>], visit: &mut impl FnMut(SyntaxNode<'a>)) {
    lines.iter().for_each(|line| visit(SyntaxNode::Prose(&line.prose)));
}

fn quotes<'a>(quotes: &'a [Quote<'a>], visit: &mut impl FnMut(SyntaxNode<'a>)) {
    for quote in quotes {
        walk(quote.body, visit);
        if let Some(attribution) = &quote.attribution {
            visit(SyntaxNode::Prose(&attribution.prose));
        }
    }
}

fn rows<'a>(rows: &'a [Row<'a>], visit: &mut impl FnMut(SyntaxNode<'a>)) {
    for cell in rows.iter().copied().flatten() {
        walk(cell.body, visit);
    }
}
