//! The name of a role, followed by its text without backticks: `:func:len`.

use super::prelude::*;

pub static ROLE_WITHOUT_BACKTICKS: RuleDefinition =
    rule!("role-without-backticks", Suspicious).checks(&[Check::Text(b':', check)]);

/// What may be typed in place of a backtick.
const QUOTES: [char; 3] = ['\'', '"', '´'];

/// What was probably meant as the text of a role.
struct RoleText<'a> {
    reason: &'static str,
    /// With any marks that it has.
    written: &'a str,
    text: &'a str,
}

fn check(checker: &mut Checker<'_, '_>, prose: &Prose<'_>, colon: usize) {
    let (passage, text) = (prose.passage, prose.passage.text);
    if char_before(text, colon).is_some_and(|c| !c.is_whitespace() && !"([\"".contains(c)) {
        return;
    }
    let Some(name) = role_name_at(text, colon, &checker.names) else { return };
    let start = colon + name.len() + "::".len();
    let rest = ahead(text, start);
    if !rest
        .starts_with(|c: char| c.is_alphanumeric() || "_~!./<".contains(c) || QUOTES.contains(&c))
    {
        return;
    }
    let guess = closed(prose, start).or_else(|| quoted(rest)).unwrap_or_else(|| first_word(rest));
    let end = start + guess.written.len();
    // Without a letter, it is just the name of the role, in a sentence about it.
    if guess.text.contains(char::is_alphanumeric) && !text[end..].starts_with(":`") {
        let fix = FixBuilder::new(Safety::Unsafe, "put its text in backticks")
            .replace(passage.span_at(start..end), format!("`{}`", guess.text));
        let message = format!("this role {}, so it is printed as text", guess.reason);
        checker.report(ROLE_WITHOUT_BACKTICKS.on(passage, colon..end, message).fix(fix));
    }
}

/// The text from `start` to a backtick that is no part of other markup.
fn closed<'a>(prose: &Prose<'a>, start: usize) -> Option<RoleText<'a>> {
    let rest = ahead(prose.passage.text, start);
    let (text, after) = rest.split_once('`')?;
    let is_loose = matches!(prose.inline_at(start + text.len()).kind, InlineKind::Text(_));
    let written = &rest[..=text.len()];
    let text = text.strip_prefix(QUOTES).filter(|rest| !rest.contains(QUOTES)).unwrap_or(text);
    let guess = RoleText { reason: "lacks its opening backtick", written, text };
    (is_loose && !after.starts_with(char::is_alphanumeric)).then_some(guess)
}

fn quoted(rest: &str) -> Option<RoleText<'_>> {
    let quote = rest.chars().next().filter(|c| QUOTES.contains(c))?;
    let (text, _) = rest[quote.len_utf8()..].split_once(quote)?;
    let written = &rest[..text.len() + 2 * quote.len_utf8()];
    (!text.starts_with(' ')).then_some(RoleText {
        reason: "has quotes for backticks",
        written,
        text,
    })
}

fn first_word(rest: &str) -> RoleText<'_> {
    let word = rest[..word_len(rest)].trim_end_matches('"');
    RoleText { reason: "lacks its backticks", written: word, text: word }
}
