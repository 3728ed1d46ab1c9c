//! Which anonymous link or target is likeliest to be the one without a partner.
//!
//! docutils can only count them. But authors put a group of targets soon after their links.

use crate::diagnostic::Property;
use crate::lint::builder::DiagnosticBuilder;
use crate::lint::rules::ANONYMOUS_MISMATCH;
use crate::source::{SourceMap, Span};
use crate::syntax::{BlockKind, InlineKind, ReferenceKind, SyntaxNode, SyntaxTree, walk};

use super::Cascade;

/// An anonymous link with its text, or an anonymous target with its address.
struct AnonymousItem<'a> {
    is_link: bool,
    span: Span,
    text: &'a str,
}

/// Moves the diagnostic about a mismatch to the likeliest culprit. If that is a target, returns the
/// span in which its link should be.
pub(super) fn blame<'a>(
    diagnostics: &mut [DiagnosticBuilder],
    syntax: &'a SyntaxTree<'a>,
) -> Option<Span> {
    let diagnostic = diagnostics.iter_mut().find(|found| found.rule == ANONYMOUS_MISMATCH)?;
    let items = items(syntax);
    let total = Some(surplus(&items)).filter(|&total| total != 0)?;
    // A group is some links, and the targets after them.
    let groups = || items.chunk_by(|before, after| before.is_link || !after.is_link);
    let exact = groups().find(|group| surplus(group) == total);
    let group =
        exact.or_else(|| groups().find(|group| surplus(group).signum() == total.signum()))?;
    let (links, targets) = group.split_at(group.partition_point(|end| end.is_link));
    if total > 0 {
        diagnostic.span = odd_one(links, targets).span;
        return None;
    }
    diagnostic.span = odd_one(targets, links).span;
    let before = items.iter().take_while(|end| end.span != group[0].span).last();
    Some(Span::new(before.map_or(0, |end| end.span.end), group[group.len() - 1].span.end))
}

/// Makes the mismatch the consequence of a broken link in `span`.
pub(super) fn trace(cascade: &mut Cascade, span: Span, sources: &SourceMap) {
    let is_broken_link = |diagnostic: &DiagnosticBuilder| {
        let is_anonymous = |&span: &Span| {
            let place = sources.locate(span);
            place.file.text()[place.range].contains("__")
        };
        let is_of_link = diagnostic.rule.has(Property::BreaksLink);
        (span.start..span.end).contains(&diagnostic.span.start)
            && (is_of_link || diagnostic.explains.iter().any(is_anonymous))
    };
    let consequence = cascade.diagnostics.iter().position(|found| found.rule == ANONYMOUS_MISMATCH);
    if let Some((consequence, cause)) =
        consequence.zip(cascade.diagnostics.iter().position(is_broken_link))
    {
        cascade.link(consequence, cause);
    }
}

fn items<'a>(syntax: &'a SyntaxTree<'a>) -> Vec<AnonymousItem<'a>> {
    let mut items = Vec::new();
    walk(syntax.blocks, &mut |node| match node {
        SyntaxNode::Block(block)
            if let BlockKind::Target(target) = block.kind
                && target.name.is_none() =>
        {
            items.push(AnonymousItem {
                is_link: false,
                span: block.span(),
                text: target.written.text,
            });
        }
        SyntaxNode::Prose(prose) => items.extend(prose.inlines.iter().filter_map(|inline| {
            let text = match inline.kind {
                InlineKind::Link(link)
                    if link.kind == ReferenceKind::Anonymous && link.embedded.is_none() =>
                {
                    link.text
                }
                InlineKind::Substitution(name, Some(ReferenceKind::Anonymous)) => name,
                _ => return None,
            };
            Some(AnonymousItem { is_link: true, span: prose.span_of(inline), text })
        })),
        _ => {}
    });
    items
}

/// How many more links there are than targets.
fn surplus(items: &[AnonymousItem<'_>]) -> isize {
    items.iter().map(|end| if end.is_link { 1 } else { -1 }).sum()
}

/// The one of `many` without which the others best match `few`, in order. Of equals, the last.
fn odd_one<'e, 'a>(
    many: &'e [AnonymousItem<'a>],
    few: &[AnonymousItem<'_>],
) -> &'e AnonymousItem<'a> {
    let (mut gain, mut best) = (0, (0, 0));
    for (index, other) in few.iter().enumerate() {
        gain += likeness(&many[index], other) - likeness(&many[index + 1], other);
        best = best.max((gain, index + 1));
    }
    &many[best.1]
}

/// How many words of a link's text are in a target's address.
fn likeness(one: &AnonymousItem<'_>, other: &AnonymousItem<'_>) -> isize {
    let (link, target) = if one.is_link { (one, other) } else { (other, one) };
    let (text, address) = (link.text.to_lowercase(), target.text.to_lowercase());
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 2);
    words.take(20).filter(|word| address.contains(word)).count() as isize
}
