//! Footnotes and substitutions that nothing refers to.

use rustc_hash::FxHashSet;

use crate::diagnostic::Rule;
use crate::doctree::{Attr, Kind};
use crate::lint::checker::Checker;
use crate::lint::finding::Finding;
use crate::source::{Span, escape, name};
use crate::syntax::{self, BlockKind, InlineKind, Node, Reading, SyntaxTree};

pub fn footnotes(checker: &mut Checker<'_, '_>) {
    let (document, unread) = (checker.document, unread_text(checker.syntax));
    // There, `uncited-footnote` finds them.
    if document.context.dialect.is_sphinx() {
        return;
    }
    let maybe_used: FxHashSet<_> = unread.iter().flat_map(|line| line.split(['[', ']'])).collect();
    let mut labels = Vec::new();
    syntax::walk(checker.syntax.blocks, &mut |node| {
        if let Node::Block(block) = node
            && let BlockKind::Footnote(note) = block.kind
        {
            labels.push((block.span().start, note.label));
        }
    });
    labels.sort_by_key(|&(start, _)| start);
    let tree = &document.tree;
    for &note in document.notes.iter().filter(|&&note| tree.kind(note) == Kind::Footnote) {
        let is_linked = |name| document.names.users_of_name.contains_key(name);
        let is_used = tree.has(note, Attr::Backrefs)
            || tree.has(note, Attr::Dupnames)
            || tree.values(note, Attr::Names).any(is_linked);
        if !is_used
            && let Ok(index) =
                labels.binary_search_by_key(&tree.span(note).start, |&(start, _)| start)
            && let (_, label) = labels[index]
            && !maybe_used.contains(label.text)
        {
            let finding =
                Finding::new(Rule::UnusedFootnote, label.span(), "nothing refers to this footnote");
            checker.report(
                finding.help(format!("refer to it as \"[{}]_\", or remove it", label.text)),
            );
        }
    }
}

/// Those in an included file are spared: other documents may include it for them.
pub fn substitutions(checker: &mut Checker<'_, '_>) {
    let (syntax, arena) = (checker.syntax, checker.document.context.arena);
    if checker.document.sphinx.has_generated_text {
        return;
    }
    let mut used: Vec<_> =
        unread_text(syntax).into_iter().flat_map(|line| line.split('|')).collect();
    let mut defined = Vec::new();
    syntax::walk(syntax.blocks, &mut |node| match node {
        Node::Prose(prose) => {
            used.extend(prose.inlines.iter().filter_map(|inline| match inline.kind {
                InlineKind::Substitution(name, _) => Some(name),
                _ => None,
            }))
        }
        Node::Block(block) => {
            if let BlockKind::Substitution(substitution) = block.kind {
                defined.push(substitution.name);
            }
        }
        Node::Siblings(_) | Node::Directive(_) => {}
    });
    let key = |marked| name::normalize(arena, escape::resolve(arena, marked));
    let used: FxHashSet<_> = used.into_iter().map(key).collect();
    let own = syntax.sources.part_at(Span::default());
    let own = own.span(own.range.clone());
    for name in defined.into_iter().filter(|name| name.span().end <= own.end) {
        if !used.contains(key(escape::mark(arena, name.text))) {
            let message = format!("nothing uses the substitution \"{}\"", name.text);
            checker.report(
                Finding::new(Rule::UnusedSubstitution, name.span(), message).help("remove it"),
            );
        }
    }
}

/// The lines of directives that are not understood, in which there may be references.
fn unread_text<'a>(syntax: &'a SyntaxTree<'a>) -> Vec<&'a str> {
    let mut lines = Vec::new();
    syntax::walk(syntax.blocks, &mut |node| match node {
        Node::Directive(directive) if !matches!(directive.reading, Reading::Known(_)) => {
            lines.extend(directive.block.iter().map(|line| line.text));
        }
        Node::Block(block) if matches!(block.kind, BlockKind::Broken(_)) => {
            lines.extend(block.lines.iter().map(|line| line.text));
        }
        _ => {}
    });
    lines
}
