//! Which anonymous link or target is likeliest to be the one without a partner.
//!
//! docutils can only count them. But authors put a group of targets soon after their links.

use crate::diagnostic::Rule;
use crate::lint::finding::Finding;
use crate::source::{SourceMap, Span};
use crate::syntax::{BlockKind, InlineKind, Naming, Node, SyntaxTree, walk};

use super::{Ledger, Name};

/// An anonymous link with its text, or an anonymous target with its address.
struct End<'a> {
    is_link: bool,
    span: Span,
    text: &'a str,
}

/// Moves the finding about a mismatch to the likeliest culprit.
pub(super) fn blame<'a>(findings: &mut [Finding], syntax: &'a SyntaxTree<'a>) {
    let Some(finding) = findings.iter_mut().find(|found| found.rule == Rule::AnonymousMismatch)
    else {
        return;
    };
    finding.needs = Some(Name::Anonymous);
    let ends = ends(syntax);
    let total = surplus(&ends);
    // A group is some links, and the targets after them.
    let groups = || ends.chunk_by(|before, after| before.is_link || !after.is_link);
    let exact = groups().find(|group| surplus(group) == total);
    let Some(group) = exact
        .or_else(|| groups().find(|group| surplus(group).signum() == total.signum()))
        .filter(|_| total != 0)
    else {
        return;
    };
    let (links, targets) = group.split_at(group.partition_point(|end| end.is_link));
    finding.span = if total > 0 { odd_one(links, targets) } else { odd_one(targets, links) }.span;
    let before = ends.iter().take_while(|end| end.span != group[0].span).last();
    finding.hides =
        Some(Span::new(before.map_or(0, |end| end.span.end), group[group.len() - 1].span.end));
}

/// Makes the mismatch the echo of a broken link in its group.
pub(super) fn trace(ledger: &mut Ledger, sources: &SourceMap) {
    let findings = &ledger.findings;
    let Some(echo) = findings.iter().position(|found| found.rule == Rule::AnonymousMismatch) else {
        return;
    };
    let Some(group) = findings[echo].hides else { return };
    let is_broken_link = |finding: &Finding| {
        let place = sources.locate(finding.explains.first().copied().unwrap_or(finding.span));
        let text = &place.file.text()[place.range];
        text.contains("__") && !finding.explains.is_empty()
            || finding.rule == Rule::UnknownTarget
            || text.starts_with('`') && !finding.explains.is_empty()
    };
    let is_near = |finding: &Finding| (group.start..group.end).contains(&finding.span.start);
    if let Some(cause) =
        findings.iter().position(|finding| is_near(finding) && is_broken_link(finding))
    {
        ledger.link(echo, cause);
    }
}

fn ends<'a>(syntax: &'a SyntaxTree<'a>) -> Vec<End<'a>> {
    let mut ends = Vec::new();
    walk(syntax.blocks, &mut |node| match node {
        Node::Block(block)
            if let BlockKind::Target(target) = block.kind
                && target.name.is_none() =>
        {
            ends.push(End { is_link: false, span: block.span(), text: target.written.text });
        }
        Node::Prose(prose) => ends.extend(prose.inlines.iter().filter_map(|inline| {
            let text = match inline.kind {
                InlineKind::Link(link)
                    if link.naming == Naming::Anonymous && link.embedded.is_none() =>
                {
                    link.text
                }
                InlineKind::Substitution(name, Some(Naming::Anonymous)) => name,
                _ => return None,
            };
            Some(End { is_link: true, span: prose.span_of(inline), text })
        })),
        _ => {}
    });
    ends
}

/// How many more links there are than targets.
fn surplus(ends: &[End<'_>]) -> isize {
    ends.iter().map(|end| if end.is_link { 1 } else { -1 }).sum()
}

/// The one of `many` without which the others best match `few`, in order. Of equals, the last.
fn odd_one<'e, 'a>(many: &'e [End<'a>], few: &[End<'_>]) -> &'e End<'a> {
    let (mut gain, mut best) = (0, (0, 0));
    for (index, other) in few.iter().enumerate() {
        gain += likeness(&many[index], other) - likeness(&many[index + 1], other);
        best = best.max((gain, index + 1));
    }
    &many[best.1]
}

/// How many words of a link's text are in a target's address.
fn likeness(one: &End<'_>, other: &End<'_>) -> isize {
    let (link, target) = if one.is_link { (one, other) } else { (other, one) };
    let (text, address) = (link.text.to_lowercase(), target.text.to_lowercase());
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| word.len() > 2);
    words.take(20).filter(|word| address.contains(word)).count() as isize
}
