//! The words of each of docutils' languages.

use std::sync::Arc;

use rustc_hash::FxHashMap;

const WORDS: &str = include_str!("data/languages.tsv");
const QUOTES: &str = include_str!("data/quotes.tsv");

/// The names of directives, roles and fields in one of docutils' languages.
#[derive(Clone, Debug)]
pub struct Language {
    /// Each is a kind of word, the word in this language, and the English one.
    words: Arc<[[&'static str; 3]]>,
    /// The English word, by the other two.
    index: Arc<FxHashMap<[&'static str; 2], &'static str>>,
}

impl Language {
    /// The language with that code, or English if docutils has none.
    pub fn new(code: &str) -> Self {
        let mut tags = language_tags(code).into_iter().chain(["en".to_owned()]);
        let words = tags.find_map(|tag| super::section(WORDS, &tag));
        let words: Arc<[_]> = words.into_iter().flatten().collect();
        let index = words.iter().rev().map(|&[kind, local, english]| ([kind, local], english));
        Self { index: Arc::new(index.collect()), words }
    }

    /// The English name of a directive.
    pub fn directive(&self, name: &str) -> Option<&'static str> {
        self.english("directive", name)
    }

    /// The English name of a role.
    pub fn role(&self, name: &str) -> Option<&'static str> {
        self.english("role", name)
    }

    pub fn directive_names(&self) -> impl Iterator<Item = &'static str> {
        self.of_kind("directive").map(|word| word[1])
    }

    pub fn role_names(&self) -> impl Iterator<Item = &'static str> {
        self.of_kind("role").map(|word| word[1])
    }

    /// The English name of a bibliographic field.
    pub fn field(&self, name: &str) -> Option<&'static str> {
        self.english("field", name)
    }

    /// This language's title for "abstract", "contents" or "dedication".
    pub fn label(&self, english: &'static str) -> &'static str {
        self.of_kind("label").find(|word| word[2] == english).map_or(english, |word| word[1])
    }

    /// The marks that may part a list of authors, in order of preference.
    pub fn author_separators(&self) -> impl Iterator<Item = &'static str> {
        self.of_kind("separator").map(|word| word[1])
    }

    fn english(&self, kind: &'static str, local: &str) -> Option<&'static str> {
        let index: &FxHashMap<[&str; 2], _> = &self.index;
        index.get(&[kind, local]).copied()
    }

    fn of_kind(&self, kind: &'static str) -> impl Iterator<Item = &[&'static str; 3]> {
        self.words.iter().filter(move |word| word[0] == kind)
    }
}

/// The tags to look a language up under, most specific first: `de-CH` gives `de-ch`, then `de`.
pub fn language_tags(code: &str) -> Vec<String> {
    /// More than any real tag has; their combinations double with each.
    const SUBTAGS: usize = 6;
    let code = code.to_lowercase();
    let mut parts = code.split(['-', '_']);
    let base = parts.next().unwrap_or_default();
    let mut subtags = Vec::new();
    while let Some(part) = parts.next().filter(|_| subtags.len() < SUBTAGS) {
        // A single letter only introduces the next part, as in `x-altquot`.
        let extension = if part.len() == 1 { parts.next() } else { None };
        subtags.push(extension.map_or_else(|| part.to_owned(), |next| format!("{part}-{next}")));
    }
    let mut choices = vec![vec![base]];
    for subtag in &subtags {
        choices = choices
            .into_iter()
            .flat_map(|tag| [[&tag[..], &[subtag.as_str()]].concat(), tag])
            .collect();
    }
    choices.sort_by_key(|tag| std::cmp::Reverse(tag.len()));
    choices.iter().map(|tag| tag.join("-")).collect()
}

/// The opening and closing double quote of exactly that tag, then the single ones.
pub fn quotes_for(tag: &str) -> Option<[&'static str; 4]> {
    let marks = QUOTES.lines().find_map(|line| line.strip_prefix(tag)?.strip_prefix('\t'))?;
    marks.split('\t').collect::<Vec<_>>().try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_go_from_specific_to_general() {
        let tags = language_tags("fr_CH-x-altquot");
        assert_eq!(tags, ["fr-ch-x-altquot", "fr-ch", "fr-x-altquot", "fr"]);
    }

    #[test]
    fn a_regional_variant_has_its_language_s_names() {
        assert_eq!(Language::new("de-AT").directive("warnung"), Some("warning"));
    }
}
