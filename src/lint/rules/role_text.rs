//! The text of Sphinx's cross-references.

use super::MALFORMED_ROLE;
use super::prelude::*;

pub static IGNORED_TILDE: RuleDefinition =
    rule!("ignored-tilde", Suspicious).checks(&[Check::Inline(&[InlineShape::Role], check_tilde)]);
pub static REDUNDANT_PARENTHESES: RuleDefinition = rule!("redundant-parentheses", Style)
    .checks(&[Check::Inline(&[InlineShape::Role], check_parentheses)]);

/// The roles of places in the documentation.
const PAGE_ROLES: [&str; 5] = ["doc", "download", "numref", "ref", "term"];
/// The roles of objects with dotted names.
const OBJECT_ROLES: [&str; 14] = [
    "any", "attr", "class", "const", "data", "deco", "exc", "func", "macro", "member", "meth",
    "mod", "obj", "type",
];

/// Reports `` :ref:`title <label` `` and `` :ref:`title label>` ``.
pub fn check_brackets(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let Some((role, text)) = role_and_text(inline) else { return };
    let Some((_, last)) = text.text.rsplit_once([' ', '\n']) else { return };
    let is_target = |word: &str| {
        word.len() > 1 && word.ends_with(char::is_alphanumeric) && !word.contains(['<', '>'])
    };
    let end = text.span().end;
    let (bracket, position) = match (last.strip_prefix('<'), last.strip_suffix('>')) {
        (Some(target), None) if is_target(target) => (">", end),
        (None, Some(target)) if is_target(target) && !text.text.contains('<') => {
            ("<", end - last.len() as u32)
        }
        _ => return,
    };
    if is_among(role, &OBJECT_ROLES) || is_among(role, &PAGE_ROLES) {
        let fix = FixBuilder::new(Safety::Unsafe, format!("add the \"{bracket}\""))
            .insert(position, bracket);
        let message = format!("the target of this role lacks its \"{bracket}\"");
        checker.report(MALFORMED_ROLE.on(prose.passage, inline.range(), message).fix(fix));
    }
}

/// Reports `` :meth:`!~list.pop` ``.
fn check_tilde(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, inline: &Inline<'_>) {
    let Some((role, text)) = role_and_text(inline) else { return };
    let Some(path) = text.text.strip_prefix("!~").or(text.text.strip_prefix("~!")) else { return };
    // In C++, a tilde starts the name of a destructor.
    if let Some((_, last)) = path.rsplit_once('.')
        && is_among(role, &OBJECT_ROLES)
    {
        let shortened = text.span_at(0..text.text.len() - last.len());
        let fix =
            FixBuilder::new(Safety::Unsafe, format!("write \"!{last}\"")).replace(shortened, "!");
        let diagnostic = IGNORED_TILDE.at(
            prose.span_of(inline),
            "\"!\" and \"~\" do not work together, so the whole name is shown",
        );
        checker.report(diagnostic.help("shorten the name yourself, and keep the \"!\"").fix(fix));
    }
}

/// Reports `` :func:`len()` ``.
fn check_parentheses(checker: &mut Checker<'_, '_>, _: &Prose<'_>, inline: &Inline<'_>) {
    if let Some((role, text)) = role_and_text(inline)
        && text.text.len() > 2
        && text.text.ends_with("()")
        && is_among(role, &["func", "meth"])
        && !text.text.ends_with("operator()")
    {
        let span = text.after(text.text.len() - 2).span();
        let fix = FixBuilder::new(Safety::Unsafe, "remove the parentheses").replace(span, "");
        let message = "Sphinx adds these parentheses itself";
        checker.report(REDUNDANT_PARENTHESES.at(span, message).fix(fix));
    }
}

fn role_and_text<'a>(inline: &Inline<'a>) -> Option<(&'a str, Passage<'a>)> {
    let InlineKind::Interpreted(interpreted) = inline.kind else { return None };
    Some((interpreted.role?.text, interpreted.written))
}

/// Whether a role is one of `names`, in any domain.
fn is_among(role: &str, names: &[&str]) -> bool {
    role.rsplit(':').next().is_some_and(|name| names.contains(&name))
}
