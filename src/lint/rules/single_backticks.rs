//! Code and references in single backticks, where no default role makes anything of them.

use crate::dialect::Namespace;
use crate::names::{BacktickCount, Scope};

use super::prelude::*;

pub static MISSING_ROLE: RuleDefinition =
    rule!("missing-role", Suspicious, Contextual).checks(&[Check::Project(check_references)]);
pub static SINGLE_BACKTICKS: RuleDefinition =
    rule!("single-backticks", Suspicious, Contextual, NotInDocstrings)
        .checks(&[Check::Document(check_document), Check::Project(check_page)]);

/// Single backticks are slips, and no habit, if there are this many literals for each pair.
const LITERALS_PER_SLIP: usize = 7;
/// With this many, the project does not use them for a plain word such as a variable either.
const LITERALS_PER_WORD: usize = 15;

/// Checks a document that has no project by its own habit.
fn check_document(checker: &mut Checker<'_, '_>) {
    let document = checker.document;
    let count =
        BacktickCount { double: document.literal_count, single: document.title_references.len() };
    if !document.context.dialect.is_sphinx() {
        let all = document.title_references.iter();
        checker.diagnostics.extend(all.filter_map(|&(text, span)| as_code(text, span, count)));
    }
}

fn check_page(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let all = title_references(scope).iter();
    all.filter_map(|(text, span)| as_code(text, *span, scope.table().backticks)).collect()
}

/// Those of the page, unless `conf.py` may set a default role.
fn title_references<'s>(scope: &Scope<'s>) -> &'s [(String, Span)] {
    let has_no_role = scope.config.conf.flag("default_role", false) == Some(false)
        && !scope.config.sphinx.prolog.has_unknown_part
        && !scope.config.sphinx.may_have_other_parser;
    if has_no_role && !scope.summary.is_docstring { &scope.summary.title_references } else { &[] }
}

/// The diagnostic for `text`, if it is code and single backticks are rare by `count`.
fn as_code(text: &str, span: Span, count: BacktickCount) -> Option<DiagnosticBuilder> {
    let is_rarer_than = |literals: usize| count.double >= count.single * literals;
    let is_title = text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase);
    let is_word = !is_title && !text.contains([' ', '\n']) && text.contains(char::is_alphanumeric);
    let is_slip = is_rarer_than(LITERALS_PER_SLIP) && is_code(text)
        || is_rarer_than(LITERALS_PER_WORD) && is_word;
    // Those are failed links and roles, or formulas.
    let is_other = text.contains(['`', '<', '^']) || text.starts_with(['~', ':']) || is_url(text);
    (is_slip && !is_other).then(|| {
        let fix = FixBuilder::making_literal(span, "`");
        SINGLE_BACKTICKS
            .at(span, "in single backticks, this code is shown in italics, as the title of a book")
            .help("use double backticks, like the rest of the documentation")
            .fix(fix)
    })
}

/// Whether `text` could be no title, and no name of a variable in prose.
fn is_code(text: &str) -> bool {
    let has_joint = text.as_bytes().windows(2).any(|pair| {
        b"./(".contains(&pair[0]) && pair[1].is_ascii_alphabetic()
            || pair[0].is_ascii_lowercase() && pair[1].is_ascii_uppercase()
    });
    matches!(text, "False" | "None" | "True" | "false" | "null" | "true")
        || text.contains(['_', '=', '{', '$', '['])
        || text.contains(" --")
        || text.contains("()")
        || text.len() > 1 && text.starts_with(['-', '/', '@', '"'])
        || has_joint && !text.contains([' ', '\n'])
}

/// Reports `` `text <label>` `` and `` `~package.Class` ``.
fn check_references(scope: &Scope<'_>) -> Vec<DiagnosticBuilder> {
    let check = |(text, span): &(String, Span)| {
        let role = role_for(scope, text)?;
        let message = "this reference has no role, so it is shown as it is written, with no link";
        let fix = FixBuilder::new(Safety::Unsafe, format!("add :{role}:"))
            .insert(span.start, format!(":{role}:"));
        Some(MISSING_ROLE.at(*span, message).fix(fix))
    };
    title_references(scope).iter().filter_map(check).collect()
}

/// The role that would make a reference of `text`, if it has the form of one.
fn role_for(scope: &Scope<'_>, text: &str) -> Option<&'static str> {
    let is_dotted = |name: &str| {
        name.contains('.')
            && name.trim_end_matches("()").chars().all(|c| c.is_alphanumeric() || "._".contains(c))
    };
    if let Some(name) = text.strip_prefix('~') {
        return (is_dotted(name) && name.contains(char::is_alphabetic)).then_some("obj");
    }
    let (title, target) = text.strip_suffix('>')?.rsplit_once('<')?;
    let is_defined = |namespace: Namespace| scope.definition(&namespace.name(target)).is_some();
    let is_page = || scope.documents().contains(&scope.summary.document.resolve(target));
    match title.ends_with([' ', '\n']) {
        true if is_defined(Namespace::Label) => Some("ref"),
        true if is_defined(Namespace::Python) => Some("obj"),
        true if is_page() => Some("doc"),
        _ => None,
    }
}
