//! Notes on versions, such as `deprecated`, whose text has taken the place of the version.

use super::prelude::*;

pub static MISSING_VERSION: RuleDefinition =
    rule!("missing-version", Suspicious).checks(&[Check::Directive(check)]);

fn check(checker: &mut Checker<'_, '_>, directive: &Directive<'_>) {
    let Some(call) = directive.call().filter(|call| is_version_directive(call.name.text)) else {
        return;
    };
    let [version, text, ..] = call.arguments else { return };
    // A version may be a word, but then the text starts anew, or on the next line.
    let is_word = version.text.trim_end_matches([',', ':']).chars().all(char::is_alphabetic);
    let is_on_next_line = version.span().start > directive.block[0].span().end;
    let starts_sentence = version.text.starts_with(char::is_uppercase)
        && version.text.ends_with(char::is_lowercase)
        && text.span().start == version.span().end + 1
        && !text.text.starts_with(|c: char| c.is_ascii_digit() || c.is_uppercase());
    if is_word && (is_on_next_line || starts_sentence) || version.text.starts_with([':', '`']) {
        let message = format!("there is no version here, so \"{}\" is shown as one", version.text);
        let help = format!("write \".. {}:: 1.2\", and the text below it", call.name.text);
        checker.report(MISSING_VERSION.at(version.span(), message).help(help));
    }
}
