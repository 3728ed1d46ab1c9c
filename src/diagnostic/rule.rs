//! Rules, their groups and severities.

use std::fmt;

use serde::{Deserialize, Serialize};

/// How sure a rule is that it has found a mistake.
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

/// How much a finding matters.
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

macro_rules! define_rules {
    ($($variant:ident = $name:literal in $group:ident $(, by $check:expr)*;)*) => {
        /// One cause of findings.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Rule {
            $($variant,)*
        }

        impl Rule {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn group(self) -> Group {
                match self {
                    $(Self::$variant => Group::$group,)*
                }
            }

            /// What the rule finds and why it matters, in reStructuredText.
            pub fn page(self) -> &'static str {
                match self {
                    $(Self::$variant => include_str!(concat!("../../rules/", $name, ".rst")),)*
                }
            }
        }
    };
}

super::with_rules!(define_rules);

impl Rule {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.name() == name)
    }
}

impl Group {
    pub const ALL: [Self; 4] = [Self::Markup, Self::Suspicious, Self::Style, Self::Code];
    /// Those that are on unless the settings say otherwise.
    pub const DEFAULT: [Self; 2] = [Self::Markup, Self::Suspicious];

    pub fn name(self) -> &'static str {
        match self {
            Self::Markup => "markup",
            Self::Suspicious => "suspicious",
            Self::Style => "style",
            Self::Code => "code",
        }
    }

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
