//! Links whose brackets, spaces or backticks are mistyped.

use crate::syntax::{Destination, Embedded, Link};

use super::prelude::*;

pub static MALFORMED_LINK: RuleDefinition =
    rule!("malformed-link", Suspicious, BreaksLink).checks(&[
        Check::Attempt(check_marks),
        Check::Inline(&[InlineShape::Link], check_brackets),
        Check::Inline(&[InlineShape::Address], check_backticks),
    ]);
pub static LINK_WITHOUT_SCHEME: RuleDefinition = rule!("link-without-scheme", Suspicious)
    .checks(&[Check::Inline(&[InlineShape::Link], check_scheme)]);

/// Reports `` `text<address>`_ ``, `` `text <address`_ `` and the like.
fn check_brackets<'a>(checker: &mut Checker<'_, 'a>, prose: &Prose<'a>, inline: &Inline<'a>) {
    let InlineKind::Link(Link { embedded: None, text, .. }) = inline.kind else { return };
    let range = inline.range();
    let Some(closing) = prose.written(inline).rfind('`') else { return };
    let content = range.start + 1..range.start + closing;
    let Some(parts) = LinkParts::read(prose.passage, content.clone()) else { return };
    if checker.names.target(text).is_some() {
        return;
    }
    let (opening, closing) = (parts.opening(), parts.closing());
    let (reason, safety) = match (opening.contains('<'), closing.contains('>')) {
        // Without brackets, it may be a name whose target is missing.
        (false, false) if prose.written(inline).ends_with("__") && opening.is_empty() => return,
        (false, false) => ("lacks the angle brackets around its address", Safety::Unsafe),
        (false, true) => ("lacks the \"<\" before its address", Safety::Safe),
        (true, false) => ("lacks the \">\" after its address", Safety::Safe),
        _ if opening.starts_with('<') && !text.starts_with('<') => {
            ("lacks the space before \"<\"", Safety::Safe)
        }
        _ if !opening.ends_with('<') || !closing.starts_with('>') => {
            ("has a space inside its angle brackets", Safety::Safe)
        }
        _ => ("has stray characters around its address", Safety::Unsafe),
    };
    let fix =
        parts.fix(safety, "write it as `text <address>`_", range.end - content.end - 1, range.end);
    let diagnostic =
        MALFORMED_LINK.on(prose.passage, range, format!("this link {reason}, so it leads nowhere"));
    checker.report(diagnostic.fix(fix));
}

/// Reports ``` ``text <address>``_ ``` and `` `text <address>`___ ``.
fn check_marks(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    let Some((opening, closing)) = attempt.balanced() else { return };
    let underscores = attempt.underscores();
    let has_address = || LinkParts::read(attempt.passage, opening.end..closing.start).is_some();
    let (message, fix) = match (opening.as_str(), underscores) {
        ("`", 3..) => (
            "a link ends in one or two underscores",
            FixBuilder::new(Safety::Unsafe, "keep two underscores")
                .replace(attempt.span_at(closing.end..attempt.range().end), "__"),
        ),
        ("``", 1..) if has_address() => (
            "a link takes single backticks",
            attempt.fix_marks(Safety::Safe, "use single backticks", "`"),
        ),
        _ => return,
    };
    checker.report(attempt.diagnostic(&MALFORMED_LINK, message).fix(fix));
}

/// Reports `text <address>_` and `` `text` <address>_ ``.
fn check_backticks(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let InlineKind::Address(_) = inline.kind else { return };
    let (passage, range) = (prose.passage, inline.range());
    let Some(before) = passage.text[..range.start].strip_suffix('<') else { return };
    if !ahead(passage.text, range.end).starts_with(">_") {
        return;
    }
    let message = "the address of this link is not inside backticks";
    let diagnostic = MALFORMED_LINK.on(passage, before.len()..range.end + 2, message);
    let text = before.trim_end().strip_suffix('`').filter(|text| !text.ends_with('`'));
    let fix = text.map(|text| {
        FixBuilder::new(Safety::Safe, "move the backtick")
            .replace(passage.span_at(text.len()..text.len() + 1), "")
            .replace(passage.span_at(range.end + 1..range.end + 1), "`")
    });
    checker.report(diagnostic.help("write it as `text <address>`_").fix(fix));
}

/// Reports `` `text <www.example.org>`_ ``.
fn check_scheme(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let InlineKind::Link(Link { embedded: Some(embedded), .. }) = inline.kind else { return };
    let Embedded { destination: Destination::Address(address), written } = embedded else { return };
    let host = address.split('/').next().unwrap_or_default();
    let is_host = host.starts_with("www.")
        || [".com", ".org", ".net", ".io"].iter().any(|top| host.ends_with(top));
    if is_host && !host.contains([':', '@', '#']) {
        let fix = FixBuilder::new(Safety::Unsafe, "add \"https://\"")
            .replace(written.span_at(0..0), "https://");
        let message = "this address has no scheme, so it leads to a file next to the page";
        checker.report(LINK_WITHOUT_SCHEME.on(prose.passage, inline.range(), message).fix(fix));
    }
}
