//! Which missing targets a project's build warns of: `nitpicky` and its lists of exceptions.

use std::sync::LazyLock;

use regex::{Regex, RegexBuilder};

use crate::python::{Collection, Conf};
use crate::source::limits;

/// A pattern that is compiled on first use. `None` if only Python could, so it may match anything.
type Pattern = LazyLock<Option<Regex>, Box<dyn FnOnce() -> Option<Regex> + Send>>;

/// The settings `nitpicky`, `nitpick_ignore` and `nitpick_ignore_regex`.
pub struct Nitpick {
    /// Whether a build warns of every missing target.
    pub is_on: bool,
    /// Whether `conf.py` computes further exceptions.
    pub has_unknown_part: bool,
    /// Roles, each with a target that may be missing.
    ignored: Collection,
    ignored_patterns: Vec<[Pattern; 2]>,
}

impl Nitpick {
    pub(super) fn new(conf: &Conf) -> Self {
        let [ignored, patterns] =
            ["nitpick_ignore", "nitpick_ignore_regex"].map(|it| conf.collection(it));
        let is_partial =
            |it: &Collection| it.has_unknown_part || it.pairs().count() < it.items.len();
        Self {
            is_on: conf.flag("nitpicky", false) == Some(true),
            has_unknown_part: is_partial(&ignored) || is_partial(&patterns),
            ignored_patterns: patterns
                .pairs()
                .map(|(role, target)| [role, target].map(pattern))
                .collect(),
            ignored,
        }
    }

    /// Whether the lists have that target for a role. They may leave out the domain `std`.
    pub(super) fn ignores(&self, domain: &str, role: &str, target: &str) -> bool {
        let full = format!("{domain}:{role}");
        let spellings = if domain == "std" { &[&*full, role][..] } else { &[&*full] };
        let matches = |pattern: &Pattern, text| pattern.as_ref().is_none_or(|it| it.is_match(text));
        let is_matched = |[roles, targets]: &[Pattern; 2]| {
            spellings.iter().any(|it| matches(roles, it)) && matches(targets, target)
        };
        self.ignored.pairs().any(|(role, it)| it == target && spellings.contains(&role))
            || self.ignored_patterns.iter().any(is_matched)
    }
}

fn pattern(source: &str) -> Pattern {
    let whole = format!("^(?:{source})$");
    LazyLock::new(Box::new(move || {
        RegexBuilder::new(&whole).size_limit(limits::HOOK_PATTERN).build().ok()
    }))
}
