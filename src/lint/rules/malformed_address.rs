//! Links and targets that are well-formed, but whose address cannot work.

use crate::syntax::{Destination, Embedded, Link};

use super::prelude::*;

pub static MALFORMED_ADDRESS: RuleDefinition = rule!("malformed-address", Suspicious).checks(&[
    Check::Inline(&[InlineShape::Link, InlineShape::Address], check_inline),
    Check::Block(&[BlockShape::Target], check_target),
]);

fn check_inline(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let span = prose.span_of(inline);
    let diagnostic = match inline.kind {
        InlineKind::Address(address)
            if address.matches('(').count() > address.matches(')').count()
                && char_at(prose.passage.text, inline.range().end) == Some(')') =>
        {
            let message = "the link ends before the \")\" that belongs to this address";
            Some(MALFORMED_ADDRESS.at(span, message).help("write it as `<address>`__"))
        }
        InlineKind::Address(_) => judge(prose.passage.slice(inline.range())),
        InlineKind::Link(&Link {
            text,
            embedded: Some(Embedded { destination: Destination::Address(address), written }),
            ..
        }) => {
            let is_swapped =
                is_url(text) && !text.contains(' ') && !address.contains([':', '/', '#']);
            let swapped = is_swapped.then(|| {
                let message = "the text and the address of this link have changed places";
                MALFORMED_ADDRESS.at(span, message).help("write it as `text <address>`_")
            });
            swapped.or_else(|| judge(written))
        }
        _ => None,
    };
    checker.diagnostics.extend(diagnostic.map(|it| it.explaining(span)));
}

fn check_target(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    if let BlockKind::Target(target) = cursor.block().kind
        && let Destination::Address(_) = target.destination
    {
        checker.diagnostics.extend(judge(target.written));
    }
}

/// What is wrong with an address as it is written, if anything.
fn judge(address: Passage<'_>) -> Option<DiagnosticBuilder> {
    let text = address.text;
    let host = text.strip_prefix("https://").or(text.strip_prefix("http://"));
    if host
        .is_some_and(|it| !it.starts_with("http") && memchr::memchr(b' ', it.as_bytes()).is_none())
    {
        return None;
    }
    let at = |range, message: &str| MALFORMED_ADDRESS.at(address.span_at(range), message);
    if let Some(inner) =
        text.strip_prefix('<').and_then(|it| it.strip_suffix('>')).filter(|it| is_url(it))
    {
        let fix =
            FixBuilder::new(Safety::Unsafe, "remove the brackets").replace(address.span(), inner);
        return Some(at(0..text.len(), "the angle brackets become part of this address").fix(fix));
    }
    let scheme = ["https", "http"].into_iter().find(|scheme| text.starts_with(scheme))?;
    let rest = text[scheme.len()..].trim_start_matches([':', '/', ';']);
    let (joint, start) = (&text[scheme.len()..text.len() - rest.len()], text.len() - rest.len());
    if is_url(rest) && rest.starts_with("http") {
        let fix = FixBuilder::new(Safety::Unsafe, "remove the first")
            .replace(address.span_at(0..start), "");
        return Some(
            at(0..text.len(), "this address has two schemes, so it leads nowhere").fix(fix),
        );
    }
    let host = rest.split('/').next().unwrap_or_default();
    if !["", "/", "://", ":///"].contains(&joint) && host.contains('.') {
        let right = format!("{scheme}://");
        let fix =
            FixBuilder::writing(Safety::Unsafe, &right).replace(address.span_at(0..start), &right);
        return Some(
            at(0..text.len(), &format!("this address does not start with \"{right}\"")).fix(fix),
        );
    }
    // An address may be wrapped, but no line of it has several words.
    let has_words = |line: &Slice<'_>| {
        let words = line.text.replace("\\ ", "");
        words.split_whitespace().filter(|word| word.chars().all(char::is_alphabetic)).count() > 1
    };
    let message = "these words are joined to the address, so the link leads nowhere";
    let diagnostic = MALFORMED_ADDRESS.at(address.lines().find(has_words)?.trim().span(), message);
    Some(diagnostic.help("move them out, or write %20 for a space in the address"))
}
