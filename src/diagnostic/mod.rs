//! Diagnostics and fixes at their places in files, rules as plain data, and the parser's messages.
//!
//! The parser and the transforms make a [`SystemMessage`], `lint` makes a [`Diagnostic`], and the
//! reports and the server read that. This module holds only the types and the messages' text.

mod rule;
mod system_message;
mod wording;

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

pub use rule::{Group, Property, Rule, RuleList, Severity};
pub use system_message::{
    Construct, Delimiter, Level, Limit, MessageKind, SystemMessage, TableError, TitleError,
    TransitionError,
};
pub use wording::counted;

use crate::source::{Location, Position, SourceFile};

/// Something that a rule reports, at its place in a file.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub(crate) rule: &'static Rule,
    /// The name of the house rule, if one found it.
    pub(crate) house_name: Option<Arc<str>>,
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) location: Location,
    pub(crate) help: Option<String>,
    /// The other place that is involved, and a label for it.
    pub(crate) related: Option<(Location, String)>,
    pub(crate) fix: Option<Fix>,
}

/// The edits that resolve a diagnostic, in the file that the diagnostic is in.
#[derive(Clone, Debug)]
pub struct Fix {
    /// What it does, in the imperative.
    pub title: String,
    pub safety: Safety,
    /// The edits in source order. They do not overlap.
    pub edits: Vec<Edit>,
}

/// Whether a fix may be applied without review.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Safety {
    /// Only one intent is plausible.
    Safe,
    /// It may change what the author meant.
    Unsafe,
}

/// New text for a range of bytes in a file's decoded text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl Edit {
    /// `text` with `edits` made. They must be in order, and must not overlap.
    pub fn apply(text: &str, edits: &[Self]) -> String {
        let (mut edited, mut done) = (String::with_capacity(text.len()), 0);
        for edit in edits {
            edited.extend([&text[done..edit.range.start], &edit.text]);
            done = edit.range.end;
        }
        edited + &text[done..]
    }
}

impl Diagnostic {
    /// Drops the text of `file` after the last line that `diagnostics` are about.
    ///
    /// A run keeps its diagnostics until the end, and would otherwise keep all of their files.
    pub(crate) fn release_rest(diagnostics: &mut [Self], file: &Arc<SourceFile>) {
        let edits = diagnostics.iter().flat_map(|found| &found.fix).flat_map(|fix| &fix.edits);
        let last_edit = edits.map(|edit| edit.range.end).max();
        let places = diagnostics.iter_mut().flat_map(Self::locations_mut);
        let own: Vec<_> = places.filter(|place| Arc::ptr_eq(&place.file, file)).collect();
        if let Some(end) = own.iter().map(|place| place.range.end).max() {
            let start = file.start_through(last_edit.map_or(end, |edit| edit.max(end)));
            // Computed now, in parallel, and not later while the report is written.
            start.line_starts();
            own.into_iter().for_each(|place| place.file = Arc::clone(&start));
        }
    }

    /// Its own location, and the related one.
    pub(crate) fn locations_mut(&mut self) -> impl Iterator<Item = &mut Location> {
        self.related.iter_mut().map(|(location, _)| location).chain([&mut self.location])
    }

    /// The name of the rule that found it.
    pub fn rule(&self) -> &str {
        self.house_name.as_deref().unwrap_or(self.rule.name)
    }

    /// Its severity, after the settings have been applied.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is wrong. The wording may change in any release.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }

    /// The file that it is in: the document, or one that it includes.
    pub fn path(&self) -> &Path {
        self.location.file.path()
    }

    /// Where its first character is.
    pub fn start(&self) -> Position {
        self.location.start()
    }

    /// The position just after its last character.
    pub fn end(&self) -> Position {
        self.location.end()
    }

    /// Sorts by place, and drops repeats, such as those from a file that is included twice.
    pub(crate) fn sort(diagnostics: &mut Vec<Self>) {
        fn key(diagnostic: &Diagnostic) -> (&std::ffi::OsStr, usize, &Rule, &str) {
            let start = diagnostic.location.range.start;
            (diagnostic.path().as_os_str(), start, diagnostic.rule, diagnostic.rule())
        }
        // Of a docstring that is checked alone and with its page, the more telling repeat stays.
        let rank = |it: &Diagnostic| std::cmp::Reverse((it.severity, it.fix.is_some()));
        diagnostics.sort_by(|left, right| (key(left), rank(left)).cmp(&(key(right), rank(right))));
        diagnostics.dedup_by(|left, right| key(left) == key(right));
    }
}
