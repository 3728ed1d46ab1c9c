//! Backslashes that are meant to be shown, but are read as escapes.

use crate::dialect::Sphinx;
use crate::source::escape::MARK;

use super::prelude::*;

pub static LOST_BACKSLASH: RuleDefinition =
    rule!("lost-backslash", Suspicious).checks(&[Check::Prose(check)]);

/// The roles that paths and names with backslashes are written in, and that take escapes as usual.
const UNESCAPING_ROLES: [&str; 7] =
    ["class", "command", "file", "kbd", "method", "namespace", "samp"];

fn check(checker: &mut Checker<'_, '_>, prose: &Prose<'_>) {
    if !prose.has_backslash {
        return;
    }
    // An extension may turn what is between dollar signs into a formula.
    let sphinx = checker.document.context.dialect.as_sphinx();
    if prose.passage.text.matches('$').count() > 1 && sphinx.is_some_and(may_read_dollars) {
        return;
    }
    for inline in prose.inlines {
        let (marked, end) = match inline.kind {
            InlineKind::Text(marked) => (marked, inline.range().end),
            InlineKind::Emphasis(marked) => (marked, inline.range().end - "*".len()),
            InlineKind::Strong(marked) => (marked, inline.range().end - "**".len()),
            InlineKind::Interpreted(&Interpreted { role: Some(role), text, .. })
                if UNESCAPING_ROLES.contains(&role.text)
                    && prose.written(inline).ends_with('`') =>
            {
                (text, inline.range().end - "`".len())
            }
            _ => continue,
        };
        if !marked.contains(MARK) {
            continue;
        }
        let mut start = end - marked.len();
        for word in marked.split([' ', '\n']) {
            // One at the very start parts markup from a letter, or keeps a list from starting.
            let is_needed = |offset: &usize| start + offset == inline.range().start;
            let is_lost = |&offset: &usize| is_meant_to_show(&word[offset + 1..]);
            let escapes = word.match_indices(MARK).map(|(offset, _)| offset);
            let lost: Vec<_> = escapes.filter(|it| is_lost(it) && !is_needed(it)).collect();
            if !lost.is_empty() && !word.contains(['`', '*', '|']) {
                checker.report(diagnostic(
                    prose.passage.slice(start..start + word.len()),
                    word,
                    &lost,
                ));
            }
            start += word.len() + 1;
        }
    }
}

fn may_read_dollars(sphinx: &Sphinx) -> bool {
    let is_about_math = |name: &String| name.contains("dollar") || name.contains("texext");
    sphinx.has_unknown_extension() || sphinx.config.registry.extensions.iter().any(is_about_math)
}

/// Whether a backslash before `rest` does nothing. It may keep an address from being a link, or be
/// left over from markup before a plural's ending.
fn is_meant_to_show(rest: &str) -> bool {
    rest.starts_with(|c: char| c.is_ascii_alphabetic())
        && !is_url(rest)
        && rest.trim_end_matches(['.', ',']) != "s"
}

fn diagnostic(word: Passage<'_>, marked: &str, lost: &[usize]) -> DiagnosticBuilder {
    let fix = lost
        .iter()
        .fold(FixBuilder::new(Safety::Unsafe, "double each backslash"), |fix, &offset| {
            fix.replace(word.span_at(offset..offset), "\\")
        });
    let message =
        format!("a backslash is an escape, so this is shown as \"{}\"", marked.replace(MARK, ""));
    let diagnostic = LOST_BACKSLASH.at(word.span(), message);
    diagnostic.help("put it in double backticks, or double each backslash").fix(fix)
}
