//! Targets, footnotes and substitutions that are read as comments or as text.

use crate::lint::blocks::definition::{DefinitionLine, ExplicitKind, is_address};
use crate::source::Location;
use crate::syntax::{DirectiveStatus, Substitution, SubstitutionValue};

use super::prelude::*;
use super::{INVALID_SUBSTITUTION, rule_of};

pub static MALFORMED_DEFINITION: RuleDefinition =
    rule!("malformed-definition", Suspicious).checks(&[
        Check::Block(
            &[
                BlockShape::OtherParagraph,
                BlockShape::DefinitionList,
                BlockShape::Substitution,
                BlockShape::Comment,
            ],
            check,
        ),
        Check::Block(&[BlockShape::DirectiveBlock], check_directive),
    ]);
pub static TARGET_WITHOUT_UNDERSCORE: RuleDefinition =
    rule!("target-without-underscore", Suspicious)
        .checks(&[Check::Block(&[BlockShape::Comment], check_underscore)]);

/// Words that open a remark, as in `.. source: https://example.org`.
const REMARKS: &[&str] = &[
    "based on",
    "copied from",
    "example",
    "fixme",
    "from",
    "link",
    "note",
    "original",
    "ref",
    "reference",
    "references",
    "rstfmt",
    "rstlint",
    "see",
    "see also",
    "source",
    "taken from",
    "todo",
    "url",
    "via",
];

fn check(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let (block, tail) = (cursor.block(), cursor.tail());
    let (message_rule, effect) = match block.kind {
        BlockKind::Comment(_) => (message_rule(tail), "is a comment"),
        BlockKind::Substitution(Substitution { value: SubstitutionValue::Missing(_), .. }) => {
            (Some(&INVALID_SUBSTITUTION.rule), "defines nothing")
        }
        _ if is_text(block) && block.lines[0].text.starts_with(['.', '…', '_', '[', '|']) => {
            (None, "is printed as text")
        }
        _ => return,
    };
    let Some(definition) = DefinitionLine::of(block.lines[0]) else { return };
    if definition.written.text == definition.correct
        || message_rule.is_none() && !is_meant(checker, &definition, block)
    {
        return;
    }
    let correct = definition.correct.trim_end();
    let message =
        format!("this {} does not start with \"{correct}\", so it {effect}", definition.noun());
    let safety = if definition.has_dots { Safety::Safe } else { Safety::Unsafe };
    let fix = FixBuilder::writing(safety, correct)
        .replace(definition.written.span(), &definition.correct);
    let rule = message_rule.unwrap_or(&MALFORMED_DEFINITION);
    let diagnostic = rule.at(definition.written.trim_end().span(), message).fix(fix);
    // As an item, "_`name`: address" defines the name and shows the address.
    let is_listed = !definition.has_dots
        && definition.written.text.starts_with("_`")
        && follows_marker(checker, block.lines[0]);
    let diagnostic = diagnostic.defining(definition.defined()).explaining_blocks(tail, 1);
    checker.report(diagnostic.hidden_if(is_listed));
}

/// Whether a bullet or an enumerator stands before `line` in the source.
fn follows_marker(checker: &Checker<'_, '_>, line: Slice<'_>) -> bool {
    let Location { file, range } = checker.document.sources.locate(line.span());
    let before = behind(file.text(), range.start).rsplit('\n').next().unwrap_or_default();
    before.trim_end().ends_with(['*', '-', '+', '.', ')'])
}

/// Reports `.. name::` before a title, in case a page needs the label `name`.
fn check_directive(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    if let [block, next, ..] = cursor.tail()
        && let BlockKind::Directive(directive) = block.kind
        && let (DirectiveStatus::Unknown, [Slice { text: "", .. }]) =
            (directive.status, directive.block)
        && next.heading().is_some()
    {
        let name = directive.name;
        let fix = FixBuilder::writing(Safety::Unsafe, &format!(".. _{}:", name.text))
            .replace(name.span().to(block.span()), format!("_{}:", name.text));
        let message = "this label is written as a directive, so no reference can lead here";
        let diagnostic = MALFORMED_DEFINITION.at(name.span(), message).fix(fix);
        checker.report(diagnostic.defining(Prerequisite::new(name.text)).hidden_if(true));
    }
}

/// The rule of the parser's message about the comment that `tail` starts with.
fn message_rule(tail: Blocks<'_>) -> Option<&'static Rule> {
    let kind = notice(tail.get(1)?)?.kind;
    matches!(kind, MessageKind::MalformedTarget | MessageKind::MalformedSubstitution)
        .then(|| rule_of(kind))
}

fn is_meant(checker: &Checker<'_, '_>, definition: &DefinitionLine<'_>, block: &Block<'_>) -> bool {
    let written = definition.written.text;
    let is_comment = matches!(block.kind, BlockKind::Comment(_));
    // A definition after a second `..` is switched off on purpose.
    if is_comment && written[2..].trim_start().starts_with('.') {
        return false;
    }
    match definition.kind {
        ExplicitKind::Target if definition.has_dots => {
            written.contains(':') || is_address(definition.rest)
        }
        ExplicitKind::Target => {
            is_address(definition.rest)
                || is_wanted(checker, definition.name) && written.ends_with(':')
        }
        ExplicitKind::Note if written.starts_with("..") => {
            !definition.rest.starts_with('(')
                && (!is_comment
                    || !definition.name.starts_with(char::is_alphabetic)
                    || is_wanted(checker, definition.name))
        }
        ExplicitKind::Note => {
            !written.contains('_') && is_wanted(checker, definition.name.trim_start_matches('#'))
        }
        ExplicitKind::Substitution => {
            written.contains("::") || definition.has_dots && written.contains(':')
        }
    }
}

/// Whether something links to a name that nothing has.
fn is_wanted(checker: &Checker<'_, '_>, name: &str) -> bool {
    let (names, name) = (&checker.document.names, name.to_lowercase());
    names.users_of_name.contains_key(name.as_str()) && !names.by_name.contains_key(name.as_str())
}

/// Reports `.. name:`, `.. name: address`, `.. name_:` or `.. -name:`.
fn check_underscore(checker: &mut Checker<'_, '_>, cursor: BlockCursor<'_>) {
    let block = cursor.block();
    let BlockKind::Comment([line, more @ ..]) = block.kind else { return };
    let Some((written, rest)) =
        line.text.split_once(": ").or(line.text.strip_suffix(':').zip(Some("")))
    else {
        return;
    };
    let name = written.trim_start_matches('-').trim_end_matches('_');
    let rest = if rest.is_empty() && more.len() == 1 { more[0].text } else { rest.trim_start() };
    if line.start > block.lines[0].span().end
        || !name.starts_with(|c: char| c.is_alphanumeric() || c == '`')
        || name.contains(':')
    {
        return;
    }
    let is_directive = checker.document.context.dialect.directive(&name.to_lowercase()).is_some();
    let is_remark = is_directive || REMARKS.contains(&name.to_lowercase().as_str());
    let words = name.split(' ').count();
    let is_label =
        more.is_empty() && rest.is_empty() && words <= 2 && !name.starts_with(char::is_uppercase);
    let has_shape = is_label || more.len() <= 1 && is_address(rest) && words == 1;
    let is_wanted = is_wanted(checker, name.trim_matches('`'));
    if is_wanted || has_shape && !is_remark {
        let span = line.slice(0..written.len()).span();
        let safety = if is_wanted { Safety::Safe } else { Safety::Unsafe };
        let message = "this target has no underscore before its name, so it is a comment";
        let fix = FixBuilder::new(safety, format!("write \".. _{name}:\""))
            .replace(span, format!("_{name}"));
        // A comment shows nothing, so the reader only misses a target that something needs.
        let diagnostic = TARGET_WITHOUT_UNDERSCORE.at(span, message).style_if(!is_wanted);
        checker.report(diagnostic.fix(fix).defining(Prerequisite::new(name.trim_matches('`'))));
    }
}
