//! Turns straight quotes, runs of hyphens and three dots into typographic marks.

use crate::diagnostic::MessageKind;
use crate::dialect::{language_tags, quotes_for};
use crate::doctree::{Attr, Document, Kind, NodeId};
use crate::settings::SmartQuotes;
use crate::source::chars::{is_alphanumeric, is_space};
use crate::source::escape::MARK;

const ALTERNATIVE: &str = "-x-altquot";
const APOSTROPHE: &str = "’";

/// How one language quotes.
struct Quoting<'a> {
    /// The opening and the closing mark.
    double: [&'a str; 2],
    single: [&'a str; 2],
    is_english: bool,
}

pub fn apply(doc: &mut Document<'_>) {
    if doc.context.settings.smart_quotes == SmartQuotes::Off {
        return;
    }
    let tree = &doc.tree;
    let is_block_of_prose = |&node: &NodeId| {
        tree.kind(node).holds_text()
            && !is_exempt(tree.kind(node))
            && !tree.parent_kind(node).is_some_and(Kind::holds_text)
    };
    let mut unknown = Vec::new();
    for block in tree.descendants(NodeId::ROOT).filter(is_block_of_prose).collect::<Vec<_>>() {
        let language = language_of(doc, block);
        let quoting = quoting(doc, &language).unwrap_or_else(|| {
            if !unknown.contains(&language) {
                doc.report(
                    MessageKind::NoSmartQuotes { language: doc.keep(&language) }
                        .at(doc.tree.span(block)),
                );
                unknown.push(language);
            }
            Quoting { double: ["\""; 2], single: ["'"; 2], is_english: false }
        });
        educate_block(doc, block, &quoting);
    }
}

fn is_exempt(kind: Kind) -> bool {
    kind.keeps_space() || kind.is_invisible() || kind == Kind::OptionString
}

fn language_of(doc: &Document<'_>, node: NodeId) -> String {
    let mut classes =
        doc.tree.ancestors(node).flat_map(|node| doc.tree.values(node, Attr::Classes));
    let settings = doc.context.settings;
    let language = classes
        .find_map(|class| class.strip_prefix("language-"))
        .unwrap_or(&settings.language_code);
    match settings.smart_quotes {
        SmartQuotes::Alternative if language.contains(ALTERNATIVE) => {
            language.replace(ALTERNATIVE, "")
        }
        SmartQuotes::Alternative => [language, ALTERNATIVE].concat(),
        _ => language.to_owned(),
    }
}

fn quoting<'a>(doc: &Document<'a>, language: &str) -> Option<Quoting<'a>> {
    language_tags(language).into_iter().find_map(|tag| {
        let configured = doc
            .context
            .settings
            .smartquotes_locales
            .get(&tag)
            .map(|marks| marks.each_ref().map(String::as_str));
        let [open_double, close_double, open_single, close_single] =
            configured.or_else(|| quotes_for(&tag))?;
        Some(Quoting {
            double: [open_double, close_double],
            single: [open_single, close_single],
            is_english: tag.starts_with("en"),
        })
    })
}

fn educate_block(doc: &mut Document<'_>, block: NodeId, quoting: &Quoting<'_>) {
    let is_literal =
        |kind| is_exempt(kind) || matches!(kind, Kind::Literal | Kind::Math | Kind::Problematic);
    // A quote at the start of a text node is judged by the end of the node before.
    let mut context = ' ';
    for node in doc
        .tree
        .descendants(block)
        .filter(|&node| doc.tree.kind(node) == Kind::Text)
        .collect::<Vec<_>>()
    {
        let text = doc.tree.text(node);
        if !doc.tree.ancestors(node).skip(1).take(2).any(|holder| is_literal(doc.tree.kind(holder)))
        {
            let educated = quoting.educate(format!("{context}{}", educate_dashes(text)));
            doc.tree.set_text(node, doc.keep(&educated[context.len_utf8()..]));
        }
        context = text
            .chars()
            .next_back()
            .map_or(context, |last| if matches!(last, '"' | '\'') { ';' } else { last });
    }
}

fn educate_dashes(text: &str) -> String {
    let marks = [("---", "—"), ("--", "–"), ("...", "…"), (". . .", "…")];
    marks
        .into_iter()
        .fold(text.to_owned(), |text, (plain, mark)| replace(&text, plain, mark, |_, _| true))
}

impl Quoting<'_> {
    /// Decides the surest cases first; each step sees the marks of those before.
    fn educate(&self, mut text: String) -> String {
        let ([open_double, close_double], [open_single, close_single]) = (self.double, self.single);
        let mut step = |plain: &str, mark: &str, applies: &dyn Fn(&str, &str) -> bool| {
            text = replace(&text, plain, mark, applies)
        };
        let before_word = |_: &str, after: &str| after.starts_with(is_word);
        let closes_phrase = |before: &str, after: &str| {
            before.ends_with(is_opener)
                && (after.starts_with(' ')
                    || after.strip_prefix(is_punctuation).is_some_and(|rest| rest.starts_with(' ')))
        };
        let opens_phrase = |before: &str, after: &str| {
            let follows_gap = before
                .ends_with(|c| is_space(c) || is_opener(c) || matches!(c, '\u{200b}' | '\u{200c}'));
            follows_gap && after.starts_with(|c| is_word(c) || is_punctuation(c))
        };
        let is_decade =
            |after: &str| matches!(after.as_bytes(), [b'0'..=b'9', b'0'..=b'9', b's', ..]);
        step("\"'", &[open_double, open_single].concat(), &before_word);
        step("'\"", &[open_single, open_double].concat(), &before_word);
        step("'", close_single, &closes_phrase);
        step("\"", close_double, &closes_phrase);
        step("'", APOSTROPHE, &|_, after| self.is_english && is_decade(after));
        step("'", open_single, &opens_phrase);
        step("'", APOSTROPHE, &|before, after| {
            before.ends_with(is_word) && after.starts_with(is_word)
        });
        step("'", close_single, &|before, _| !before.ends_with(is_space));
        step("'", open_single, &|_, _| true);
        step("\"", open_double, &opens_phrase);
        step("\"", close_double, &|before, after| {
            !before.ends_with(is_space) || after.starts_with(is_space)
        });
        step("\"", open_double, &|_, _| true);
        text
    }
}

/// Replaces each `plain` that is not escaped and that `applies` accepts, given the text around it.
fn replace(text: &str, plain: &str, mark: &str, applies: impl Fn(&str, &str) -> bool) -> String {
    let mut result = String::with_capacity(text.len());
    let (mut copied, mut from) = (0, 0);
    while let Some(start) = text[from..].find(plain).map(|offset| from + offset) {
        from = start + 1;
        if !text[..start].ends_with(MARK) && applies(&text[..start], &text[start + plain.len()..]) {
            result.extend([&text[copied..start], mark]);
            (copied, from) = (start + plain.len(), start + plain.len());
        }
    }
    result + &text[copied..]
}

fn is_word(c: char) -> bool {
    c == '_' || is_alphanumeric(c)
}

fn is_punctuation(c: char) -> bool {
    c == ' ' || c.is_ascii_punctuation() && c != '&'
}

fn is_opener(c: char) -> bool {
    matches!(c, '(' | '[' | '{' | '-' | '–' | '—')
}
