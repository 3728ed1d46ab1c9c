//! A project's own patterns, matched against its prose.

use std::sync::Arc;

use regex::Captures;

use crate::settings::HouseRule;
use crate::syntax::{Content, Link};

use super::prelude::*;

pub static HOUSE_RULE: RuleDefinition =
    rule!("house-rule", Style, RunsPatterns).checks(&[Check::Document(check)]);

/// Stands for each byte that is not prose.
const HIDDEN: char = '\0';

fn check(checker: &mut Checker<'_, '_>) {
    let lint = &checker.settings.lint;
    let rules: Vec<_> =
        lint.patterns.iter().filter(|rule| lint.selects(&rule.selector())).collect();
    let mut parsed_literal = None;
    syntax::walk(checker.syntax.blocks, &mut |node| match node {
        SyntaxNode::Directive(directive) => {
            if let Some(Content::Preformatted(code)) = directive.call().map(|call| call.content) {
                parsed_literal = Some(code.passage.span());
            }
        }
        SyntaxNode::Prose(prose) if parsed_literal != Some(prose.passage.span()) => {
            let text = readable(prose);
            for rule in &rules {
                let found = rule.pattern.0.captures_iter(&text);
                checker
                    .diagnostics
                    .extend(found.filter_map(|found| diagnostic(rule, prose, &found)));
            }
        }
        _ => {}
    });
}

fn diagnostic(
    rule: &HouseRule,
    prose: &Prose<'_>,
    found: &Captures<'_>,
) -> Option<DiagnosticBuilder> {
    let (old, range) = (found.get_match().as_str(), found.get_match().range());
    let new = rule.replace.as_ref().map(|template| {
        let mut new = String::new();
        found.expand(template, &mut new);
        new
    });
    if old.is_empty() || old.contains(HIDDEN) || new.as_deref() == Some(old) {
        return None;
    }
    let message = rule.message.clone().unwrap_or_else(|| match new.as_deref() {
        None | Some("") => format!("avoid \"{old}\""),
        Some(new) => format!("write \"{new}\", not \"{old}\""),
    });
    let span = prose.passage.span_at(range.clone());
    let fix = new.map(|new| {
        let title =
            if new.is_empty() { "remove it".to_owned() } else { format!("write \"{new}\"") };
        FixBuilder::new(Safety::Safe, title)
            .replace(span, with_breaks_of(&prose.passage.text[range], &new))
    });
    let house_name = Some(Arc::clone(&rule.name.0));
    Some(DiagnosticBuilder { house_name, ..HOUSE_RULE.at(span, message).fix(fix) })
}

/// `new` with a line break between the same words as in `old`.
fn with_breaks_of(old: &str, new: &str) -> String {
    let mut gaps = old.chars().filter(|c| matches!(c, ' ' | '\n'));
    new.chars().map(|c| if c == ' ' { gaps.next().unwrap_or(c) } else { c }).collect()
}

/// The text on one line, with all but its prose hidden. Offsets carry over.
fn readable(prose: &Prose<'_>) -> String {
    let hide =
        |text: &mut String, end: usize| text.extend(std::iter::repeat_n(HIDDEN, end - text.len()));
    let mut text = String::with_capacity(prose.passage.text.len());
    for shown in prose.inlines.iter().filter_map(|inline| prose_in(prose, inline)) {
        hide(&mut text, shown.start);
        for (index, word) in prose.passage.text[shown].split([' ', '\n']).enumerate() {
            text.extend((index > 0).then_some(' '));
            let end = text.len() + word.len();
            if is_address(word) { hide(&mut text, end) } else { text.push_str(word) }
        }
    }
    hide(&mut text, prose.passage.text.len());
    text
}

/// The part of an inline that is read as words, and is neither code nor a name.
fn prose_in(prose: &Prose<'_>, inline: &Inline<'_>) -> Option<Range<usize>> {
    let (Range { start, end }, written) = (inline.range(), prose.written(inline));
    let title = || {
        let (opening, bracket) = (written.find('`')? + 1, written.rfind('<')?);
        Some(start + opening..start + written[..bracket].trim_end().len().max(opening))
    };
    match inline.kind {
        InlineKind::Text(_) => Some(start..end),
        InlineKind::Emphasis(_) => Some(start + 1..end - 1),
        InlineKind::Strong(_) => Some(start + 2..end - 2),
        InlineKind::Link(Link { embedded: Some(_), .. }) => title(),
        InlineKind::Link(_) | InlineKind::Target(_) => {
            match (written.find('`'), written.rfind('`')) {
                (Some(opening), Some(closing)) if opening < closing => {
                    Some(start + opening + 1..start + closing)
                }
                _ => Some(start..start + written.trim_end_matches('_').len()),
            }
        }
        InlineKind::Interpreted(Interpreted { role: Some(role), text, .. })
            if matches!(role.text, "ref" | "doc" | "term" | "numref" | "download")
                && text.ends_with('>') =>
        {
            title()
        }
        _ => None,
    }
}

/// An address that the parser does not make a link of, or that is a link's text.
fn is_address(word: &str) -> bool {
    let word = word.trim_start_matches(|c: char| !c.is_alphanumeric());
    let has_host_and_path = word.split_once('/').is_some_and(|(host, _)| {
        host.rsplit_once('.').is_some_and(|(_, last)| {
            last.len() > 1 && last.bytes().all(|byte| byte.is_ascii_lowercase())
        })
    });
    has_host_and_path || word.contains("://") || word.starts_with("www.")
}
