//! Rules, their groups and severities.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A set of rules, by how sure they are that they have found a mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Group {
    /// docutils or Sphinx is certain to warn.
    Markup,
    /// It builds, but hardly as its author meant.
    Suspicious,
    /// A matter of taste.
    Style,
    /// The code in a document does not parse.
    Code,
}

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Severity {
    /// A matter of taste.
    Info,
    /// It builds, but hardly as its author meant.
    Warning,
    /// docutils or Sphinx is certain to warn.
    Error,
}

/// One cause of diagnostics. `lint::rules` declares them all.
#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    /// Its position in the list of rules. It comes first, so that it decides the order.
    pub index: usize,
    /// The name that settings, comments and reports use.
    pub name: &'static str,
    pub group: Group,
    /// What the rule finds and why it matters, in reStructuredText.
    pub page: &'static str,
    pub properties: &'static [Property],
}

/// All built-in rules, each at its [`Rule::index`].
pub type RuleList = &'static [&'static Rule];

/// What a rule can declare about itself, to change how its diagnostics are treated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Property {
    /// A document that includes the file can settle its diagnostics, so includers are looked for.
    Contextual,
    /// It is off in docstrings: the matter is up to the page that shows one, or to the Python file.
    NotInDocstrings,
    /// It reports an undefined name, which a file that the build generates may define.
    NeedsDefinition,
    /// What it reports depends on the extensions that are installed, so in a Sphinx project a
    /// comment that suppresses it never counts as unused.
    NeedsExtensions,
    /// It judges a docstring as a whole, so a comment in one section never counts as unused.
    SpansSections,
    /// Only its checks report. The system messages of this rule are too often no mistake.
    IgnoresMessages,
    /// Its mistake makes docutils drop a directive, with all that the directive defines.
    DropsDirective,
    /// It judges a directive's content as a whole, so it cascades from a [`Self::ChangesBlocks`].
    JudgesContent,
    /// Its mistake changes which blocks there are.
    ChangesBlocks,
    /// Its mistake splits a paragraph, and any inline markup that runs over the split.
    SplitsParagraph,
    /// Its mistake can keep an anonymous link from being read, which leaves a target over.
    BreaksLink,
    /// In a project that sets `nitpicky`, it is selected with the group `markup`.
    Nitpick,
    /// It runs the house rules in `lint.patterns`, and is selected if there are any.
    RunsPatterns,
    /// It runs the commands in `lint.commands`, and is selected if there are any.
    RunsCommands,
}

impl Rule {
    /// Whether the rule declares `property`.
    pub fn has(&self, property: Property) -> bool {
        self.properties.contains(&property)
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl Group {
    pub const ALL: [Self; 4] = [Self::Markup, Self::Suspicious, Self::Style, Self::Code];
    /// The groups that are on unless the settings say otherwise.
    pub const DEFAULT: [Self; 2] = [Self::Markup, Self::Suspicious];

    /// The name that settings and flags use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Markup => "markup",
            Self::Suspicious => "suspicious",
            Self::Style => "style",
            Self::Code => "code",
        }
    }

    /// The severity that its rules have unless the settings say otherwise.
    pub fn severity(self) -> Severity {
        match self {
            Self::Markup => Severity::Error,
            Self::Suspicious | Self::Code => Severity::Warning,
            Self::Style => Severity::Info,
        }
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Info => "info",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}
