//! Markup that touches a word, and so is not recognised.

use crate::dialect::punctuation::{may_follow_markup, may_precede_markup};
use crate::syntax::note_label;

use super::prelude::*;

pub static GLUED_MARKUP: RuleDefinition = rule!("glued-markup", Suspicious)
    .checks(&[Check::Attempt(check), Check::Text(b'[', check_footnote)]);

/// A space that separates markup and is not shown.
const ESCAPED_SPACE: &str = "\\ ";
/// Endings that belong to the word before them.
const SUFFIXES: [&str; 12] =
    ["able", "d", "ed", "er", "ers", "es", "ing", "ish", "ly", "ness", "s", "th"];
const INDEX_ROLES: [&str; 4] = ["sub", "subscript", "sup", "superscript"];

fn check(checker: &mut Checker<'_, '_>, attempt: &MarkupAttempt<'_>) {
    if attempt.balanced().is_none() {
        return;
    }
    let Some(mut missing) = MissingSeparators::around(checker, attempt.passage, attempt.range())
    else {
        return;
    };
    if attempt.prefix.as_ref().is_some_and(|prefix| INDEX_ROLES.contains(&&*prefix.name)) {
        missing.before = missing.before.and(Some(ESCAPED_SPACE));
        missing.after = missing.after.and(Some(ESCAPED_SPACE));
    }
    let diagnostic = attempt.diagnostic(&GLUED_MARKUP, missing.message(attempt.noun()));
    let rest_of_word = ahead(attempt.passage.text, attempt.range().end).split([' ', '\n']).next();
    checker.report(match rest_of_word {
        _ if attempt.has_apostrophe() => diagnostic.help("write ' for an apostrophe"),
        Some(rest)
            if attempt.marks.last().as_str() == "`" && rest.matches('`').count() % 2 == 1 =>
        {
            diagnostic.help("one of these backticks is a stray one; remove it")
        }
        Some(rest) if rest.strip_prefix('<').is_some_and(is_url) => {
            diagnostic.help("write a link as `text <address>`_")
        }
        _ => missing.advise(diagnostic),
    });
}

/// Reports `word[1]_`.
fn check_footnote<'a>(checker: &mut Checker<'_, 'a>, prose: &Prose<'a>, bracket: usize) {
    let text = prose.passage.text;
    let Some((_, label)) = note_label(ahead(text, bracket)) else { return };
    let range = bracket..bracket + label.len() + "[]_".len();
    let is_note = text[range.end - 1..].starts_with('_')
        && (label.starts_with(['#', '*']) || checker.names.has_note(label));
    if is_note
        && let Some(missing) = MissingSeparators::around(checker, prose.passage, range.clone())
    {
        let diagnostic = GLUED_MARKUP.on(prose.passage, range, missing.message("reference"));
        checker.report(missing.advise(diagnostic));
    }
}

/// The separators that a piece of markup lacks.
struct MissingSeparators<'a> {
    passage: Passage<'a>,
    markup: Range<usize>,
    before: Option<&'static str>,
    after: Option<&'static str>,
}

impl<'a> MissingSeparators<'a> {
    fn around(
        checker: &Checker<'_, '_>,
        passage: Passage<'a>,
        markup: Range<usize>,
    ) -> Option<Self> {
        let before = char_before(passage.text, markup.start)
            .filter(|&c| !may_precede_markup(c) && c != '\\')
            .map(|c| {
                if is_range(&passage.text[..markup.start]) { ESCAPED_SPACE } else { separator(c) }
            });
        let rest = ahead(passage.text, markup.end);
        // Words in parentheses are a remark, and not the arguments of a call.
        let remark = rest.strip_prefix('(').and_then(|it| it.split(')').next());
        let is_remark = remark.is_some_and(|it| {
            it.starts_with(char::is_uppercase) || it.contains(' ') && !it.contains(',')
        });
        let mut words = rest.split(|c: char| !c.is_alphanumeric());
        let is_suffix = words.next().is_some_and(|word| SUFFIXES.contains(&word));
        let after =
            char_at(passage.text, markup.end).filter(|&c| !may_follow_markup(c)).map(|c| match c {
                _ if is_suffix => ESCAPED_SPACE,
                _ if is_remark => " ",
                _ => separator(c),
            });
        let is_glued = before.or(after).is_some()
            && !touches_template_tag(passage.text, &markup)
            && !checker.document.context.settings.character_level_inline_markup;
        is_glued.then_some(Self { passage, markup, before, after })
    }

    fn message(&self, noun: &str) -> String {
        let side = match (self.before, self.after) {
            (Some(_), Some(_)) => "around",
            (Some(_), None) => "before",
            _ => "after",
        };
        format!("this {noun} touches the text {side} it, so its marks are printed")
    }

    fn advise(&self, diagnostic: DiagnosticBuilder) -> DiagnosticBuilder {
        let is_unseen = self.before != Some(" ") && self.after != Some(" ");
        let mut fix = match is_unseen {
            true => FixBuilder::new(Safety::Safe, "insert an escaped space"),
            false => FixBuilder::new(Safety::Unsafe, "insert a space"),
        };
        for (offset, separator) in [(self.markup.start, self.before), (self.markup.end, self.after)]
        {
            if let Some(separator) = separator {
                fix = fix.replace(self.passage.span_at(offset..offset), separator);
            }
        }
        diagnostic.help("separate them with a space, or with \"\\ \" if none should show").fix(fix)
    }
}

/// Whether a neighbour is one of Jinja's tags, which will be replaced by text of any kind.
fn touches_template_tag(text: &str, markup: &Range<usize>) -> bool {
    ["}}", "%}"].iter().any(|end| text[..markup.start].ends_with(end))
        || ["{{", "{%"].iter().any(|start| text[markup.end..].starts_with(start))
}

/// A space next to a word or a sentence's punctuation, but none next to a symbol or in the scripts
/// from Thai on, most of which have no spaces.
fn separator(neighbour: char) -> &'static str {
    let is_spaced =
        neighbour.is_alphanumeric() && neighbour < '\u{e00}' || ".,;!?)".contains(neighbour);
    if is_spaced { " " } else { ESCAPED_SPACE }
}

/// Whether `text` ends in the two dots that join the ends of a range.
fn is_range(text: &str) -> bool {
    text.strip_suffix("..").is_some_and(|before| !before.ends_with('.'))
}
