//! The parts of a document that a `source-read` hook fills in before the build parses it.

use std::sync::LazyLock;

use memchr::memmem;

use crate::python::extension::{Effect, NamePattern};
use crate::source::{SourceFile, absolute_path, limits};

use super::sphinx_project::SphinxProject;

static JINJA_TAGS: LazyLock<[NamePattern; 2]> =
    LazyLock::new(|| ["{{", "{%"].map(|tag| NamePattern::Substring(tag.to_owned())));

/// The forms of placeholder that are filled in within one document.
pub struct Placeholders<'p>(Vec<&'p NamePattern>);

impl SphinxProject {
    /// The placeholders of `document`. `None` if the build reads it as it stands.
    pub fn placeholders(&self, document: &SourceFile) -> Option<Placeholders<'_>> {
        let hooks = &self.config.conf.registry.source_hooks;
        let mut patterns = Vec::new();
        if !hooks.is_empty() {
            let name =
                self.config.sources.name_of(&absolute_path(document.path())).unwrap_or_default();
            let concerned =
                hooks.iter().filter(|hook| hook.documents.iter().any(|it| it.matches(&name)));
            patterns.extend(concerned.flat_map(|hook| &hook.placeholders));
        }
        if self.sphinx().has_unknown_extension() && has_tag_at_margin(document.text()) {
            patterns.extend(JINJA_TAGS.iter());
        }
        (!patterns.is_empty()).then_some(Placeholders(patterns))
    }
}

impl Placeholders<'_> {
    /// Whether one is in the lines around `offset` of `text`, up to the nearest blank ones.
    pub fn are_near(&self, text: &str, offset: usize) -> bool {
        let start = text.floor_char_boundary(offset.saturating_sub(limits::PLACEHOLDER_DISTANCE));
        let end = text.floor_char_boundary(offset + limits::PLACEHOLDER_DISTANCE);
        let is_filled = |line: &&str| !line.trim().is_empty();
        let line_start = text[start..offset].rfind('\n').map_or(start, |at| start + at + 1);
        let before = text[start..line_start].lines().rev().take_while(is_filled);
        let after = text[line_start..end].lines().take_while(is_filled);
        before.chain(after).any(|line| self.are_in(line))
    }

    /// Whether they decide which blocks and names `text` has, so that none of it can be judged.
    pub fn shape(&self, text: &str) -> bool {
        self.lines(text)
            .any(|line| line.contains("{%") || brings_in_text(line) || is_definition(line))
    }

    /// What a document with that text may add to its project once it is filled in.
    pub fn effects(&self, text: &str) -> Vec<Effect> {
        let has = |test: fn(&str) -> bool| self.lines(text).any(test);
        let is_directive = |line: &str| line.trim_start().starts_with(".. ") && line.contains("::");
        let is_bare = |line: &str| !line.trim().contains(' ') || line.trim_start().starts_with('{');
        let follows_tag = |(before, line): (&str, &str)| {
            before.contains("%}") && line.trim_start().starts_with(".. _")
        };
        let conditions = [
            (Effect::Markup, has(brings_in_text)),
            (Effect::Objects(None), has(brings_in_text) || has(is_directive)),
            (
                Effect::Labels,
                has(brings_in_text)
                    || has(is_definition)
                    || text.lines().zip(text.lines().skip(1)).any(follows_tag),
            ),
            (Effect::Terms, text.contains("glossary::") && has(|_| true)),
            (Effect::Toctrees, text.contains("toctree::") && has(is_bare)),
        ];
        conditions.into_iter().filter_map(|(effect, holds)| holds.then_some(effect)).collect()
    }

    /// The lines that have one.
    fn lines<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        text.lines().filter(|line| self.are_in(line))
    }

    fn are_in(&self, text: &str) -> bool {
        self.0.iter().any(|pattern| pattern.matches(text))
    }
}

/// Whether a line with a placeholder stands for whole blocks.
fn brings_in_text(line: &str) -> bool {
    match line.trim().strip_prefix("{%") {
        Some(tag) => ["include", "extends"]
            .iter()
            .any(|word| tag.trim_start_matches(['-', ' ']).starts_with(word)),
        None => {
            line.contains("include::")
                || !line.trim_end().contains(' ')
                || (line.starts_with("{{") && line.trim_end().ends_with("}}"))
        }
    }
}

/// Whether a line with a placeholder defines a name that may be made of it.
fn is_definition(line: &str) -> bool {
    let line = line.trim();
    (line.starts_with(".. _") && line.ends_with(':')) || line.starts_with(":name:")
}

/// Whether a line starts with a Jinja tag. In an example of a template, the tags are indented.
pub(super) fn has_tag_at_margin(text: &str) -> bool {
    let is_tag = |line: &str| {
        let line = line.lines().next().unwrap_or_default();
        (line.starts_with("{%") && line.contains("%}"))
            || (line.starts_with("{{") && line.contains("}}"))
    };
    is_tag(text) || memmem::find_iter(text.as_bytes(), "\n{").any(|end| is_tag(&text[end + 1..]))
}
