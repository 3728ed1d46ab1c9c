//! Turns straight quotes, runs of hyphens and three dots into typographic marks.
//!
//! Each quote opens, closes or is an apostrophe, by the characters on either side of it.

use crate::diagnostic::MessageKind;
use crate::dialect::{language_tags, quotes_for};
use crate::doctree::{Attr, Document, Kind, NodeId};
use crate::settings::SmartQuotes;
use crate::source::chars::{is_alphanumeric, is_space};
use crate::source::escape::MARK;

/// The subtag that selects a language's alternative quotation marks.
const ALTERNATIVE: &str = "-x-altquot";
const APOSTROPHE: &str = "’";

/// The quotation marks of one language.
struct QuoteStyle<'a> {
    /// The opening and the closing double mark. Some, as in French, have a space on the inside.
    double: [&'a str; 2],
    /// The opening and the closing single mark.
    single: [&'a str; 2],
    /// Whether the `'` in `'80s` is an apostrophe, as in English.
    shortens_decades: bool,
}

/// The class of the character before a quote.
#[derive(Clone, Copy)]
enum Before {
    Space,
    /// A double quote that has become an opening mark with a space after it.
    PaddedQuote,
    /// An opening bracket or a dash.
    Opener,
    /// A zero-width space or non-joiner.
    ZeroWidth,
    Word,
    Other,
}

/// The class of the character after a quote.
#[derive(Clone, Copy)]
enum After {
    Word,
    /// ASCII punctuation other than `&`.
    Punctuation,
    Space,
    /// White space other than a plain space, such as a line break.
    Break,
    Other,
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
        let style = style_of(doc, &language).unwrap_or_else(|| {
            if !unknown.contains(&language) {
                doc.report_at(block, MessageKind::NoSmartQuotes { language: doc.keep(&language) });
                unknown.push(language);
            }
            QuoteStyle { double: ["\""; 2], single: ["'"; 2], shortens_decades: false }
        });
        educate_block(doc, block, &style);
    }
}

/// Whether the text of such an element is left as it is.
fn is_exempt(kind: Kind) -> bool {
    kind.keeps_space() || kind.is_invisible() || kind == Kind::OptionString
}

/// The language tag for `node`: from the nearest `language-…` class, or else from the settings.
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

/// The marks for a language tag: those in the settings, or else the built-in ones.
fn style_of<'a>(doc: &Document<'a>, language: &str) -> Option<QuoteStyle<'a>> {
    language_tags(language).into_iter().find_map(|tag| {
        let configured = doc.context.settings.smartquotes_locales.get(&tag);
        let configured = configured.map(|marks| marks.each_ref().map(String::as_str));
        let [open_double, close_double, open_single, close_single] =
            configured.or_else(|| quotes_for(&tag))?;
        Some(QuoteStyle {
            double: [open_double, close_double],
            single: [open_single, close_single],
            shortens_decades: tag.starts_with("en"),
        })
    })
}

/// Replaces the quotes, dashes and dots in the text nodes of `block`, except in literals.
fn educate_block(doc: &mut Document<'_>, block: NodeId, style: &QuoteStyle<'_>) {
    let is_literal =
        |kind| is_exempt(kind) || matches!(kind, Kind::Literal | Kind::Math | Kind::Problematic);
    // The last character of the previous text node, which a quote at the start of one follows.
    let mut context = ' ';
    let texts = doc.tree.descendants(block).filter(|&node| doc.tree.kind(node) == Kind::Text);
    for node in texts.collect::<Vec<_>>() {
        let text = doc.tree.text(node);
        if !doc.tree.ancestors(node).skip(1).take(2).any(|holder| is_literal(doc.tree.kind(holder)))
        {
            let educated = style.educate(&format!("{context}{}", educate_dashes(text)));
            doc.tree.set_text(node, doc.keep(&educated[context.len_utf8()..]));
        }
        // A quote at the end of a node counts as any other punctuation.
        context = text.chars().next_back().map_or(context, |c| if is_quote(c) { ';' } else { c });
    }
}

/// `text` with dashes for its runs of hyphens, and an ellipsis for each three dots.
fn educate_dashes(text: &str) -> String {
    let (mut educated, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(first) = rest.chars().next() {
        let (mark, length) = match rest.as_bytes() {
            _ if educated.ends_with(MARK) => (first, first.len_utf8()),
            [b'-', b'-', b'-', ..] => ('—', 3),
            [b'-', b'-', ..] => ('–', 2),
            [b'.', b'.', b'.', ..] => ('…', 3),
            _ if rest.starts_with(". . .") && !rest.starts_with(". . ...") => ('…', 5),
            _ => (first, first.len_utf8()),
        };
        educated.push(mark);
        rest = &rest[length..];
    }
    educated
}

impl QuoteStyle<'_> {
    /// `text` with a typographic mark for each straight quote that is not escaped.
    fn educate(&self, text: &str) -> String {
        let mut educated = String::with_capacity(text.len());
        let mut chars = text.char_indices();
        while let Some((offset, c)) = chars.next() {
            let (preceding, rest) = text.split_at(offset);
            if !is_quote(c) || preceding.ends_with(MARK) {
                educated.push(c);
            } else if opens_two_quotations(rest) {
                educated.extend(rest.chars().take(2).map(|quote| self.marks(quote)[0]));
                chars.next();
            } else {
                educated.push_str(self.mark(c, Before::of(c, preceding, &educated), &rest[1..]));
            }
        }
        educated
    }

    /// The mark for `quote`, given what is before it and the text that follows it.
    fn mark(&self, quote: char, before: Before, following: &str) -> &str {
        let [opening, closing] = self.marks(quote);
        match (quote, before, self.after(quote, following)) {
            // Speech that breaks off, as in `"But--", he said`.
            (_, Before::Opener, _) if ends_phrase(following) => closing,
            ('\'', Before::Word, After::Word) => APOSTROPHE,
            ('\'', ..) if self.is_decade(following) => APOSTROPHE,
            ('"', Before::Space, After::Break) => closing,
            // An empty quotation.
            (_, Before::PaddedQuote, After::Space | After::Break) => closing,
            (_, Before::Space | Before::PaddedQuote, _) => opening,
            (_, Before::Opener | Before::ZeroWidth, After::Break | After::Other) => closing,
            (_, Before::Opener | Before::ZeroWidth, _) => opening,
            (_, Before::Word | Before::Other, _) => closing,
        }
    }

    /// Classifies the start of the text that follows `quote`. Another quote there is punctuation,
    /// unless it is plain which mark it becomes.
    fn after(&self, quote: char, following: &str) -> After {
        let shown = match following.strip_prefix('\'') {
            _ if opens_two_quotations(following) => return After::Other,
            Some(rest) if self.is_decade(rest) => APOSTROPHE,
            Some(_) if quote == '"' => self.single[1],
            _ => following,
        };
        match shown.chars().next() {
            Some(' ') => After::Space,
            Some(c) if is_word(c) => After::Word,
            Some(c) if is_punctuation(c) => After::Punctuation,
            Some(c) if is_space(c) => After::Break,
            _ => After::Other,
        }
    }

    fn marks(&self, quote: char) -> [&str; 2] {
        if quote == '"' { self.double } else { self.single }
    }

    fn is_decade(&self, text: &str) -> bool {
        self.shortens_decades && matches!(text.as_bytes(), [b'0'..=b'9', b'0'..=b'9', b's', ..])
    }
}

impl Before {
    /// Classifies the end of the text before `quote`, which is given as written and as educated.
    ///
    /// The space inside an opening mark counts as one, except for a third quote of a kind in a
    /// row and for a single quote after a double one.
    fn of(quote: char, written: &str, educated: &str) -> Self {
        match (written.as_bytes(), quote, educated.chars().next_back()) {
            ([.., b'"'] | [.., b'\'', b'\''], '\'', _) | ([.., b'"', b'"'], ..) => Self::Other,
            ([.., b'"'], _, Some(c)) if is_space(c) => Self::PaddedQuote,
            (.., Some(c)) if is_space(c) => Self::Space,
            (.., Some('(' | '[' | '{' | '-' | '–' | '—')) => Self::Opener,
            (.., Some('\u{200b}' | '\u{200c}')) => Self::ZeroWidth,
            (.., Some(c)) if is_word(c) => Self::Word,
            _ => Self::Other,
        }
    }
}

/// Whether `text` starts with a quote of each kind and then a word, as `"'Tis` does.
fn opens_two_quotations(text: &str) -> bool {
    let rest = text.strip_prefix("\"'").or(text.strip_prefix("'\""));
    rest.is_some_and(|rest| rest.starts_with(is_word))
}

/// Whether `text` starts with a space, or with one punctuation mark and a space.
fn ends_phrase(text: &str) -> bool {
    text.starts_with(' ') || text.strip_prefix(is_punctuation).is_some_and(|it| it.starts_with(' '))
}

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'')
}

fn is_word(c: char) -> bool {
    c == '_' || is_alphanumeric(c)
}

fn is_punctuation(c: char) -> bool {
    c == ' ' || c.is_ascii_punctuation() && c != '&'
}
