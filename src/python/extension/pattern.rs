//! The names that a hook is about.

use regex::{Regex, RegexBuilder};

use crate::source::limits;

/// A test of a name against a constant.
#[derive(Clone, Debug)]
pub enum NamePattern {
    Any,
    Exact(String),
    Prefix(String),
    Suffix(String),
    Substring(String),
    Regex(Regex),
}

/// The references that pass the tests in a hook. A part is `None` where it is not tested.
#[derive(Clone, Debug, Default)]
pub struct ReferenceFilter {
    pub targets: Option<Vec<NamePattern>>,
    /// Roles without their domain, such as `class`.
    pub roles: Option<Vec<NamePattern>>,
    pub domains: Option<Vec<NamePattern>>,
}

impl NamePattern {
    /// `None` if it uses a feature that only Python's expressions have.
    pub(super) fn regex(source: &str) -> Option<Self> {
        RegexBuilder::new(source).size_limit(limits::HOOK_PATTERN).build().ok().map(Self::Regex)
    }

    /// The names that code with this string in it may be about: itself, and what it is a part of.
    pub(super) fn suggested_by(text: &str) -> Vec<Self> {
        let is_in_name = |c: char| c.is_alphanumeric();
        match text {
            "" | "." => Vec::new(),
            _ if !text.ends_with(is_in_name) => vec![Self::Prefix(text.to_owned())],
            _ if !text.starts_with(is_in_name) => vec![Self::Suffix(text.to_owned())],
            _ => vec![
                Self::Exact(text.to_owned()),
                Self::Prefix(format!("{text}.")),
                Self::Suffix(format!(".{text}")),
            ],
        }
    }

    pub fn matches(&self, name: &str) -> bool {
        match self {
            Self::Any => true,
            Self::Exact(text) => name == text,
            Self::Prefix(text) => name.starts_with(text),
            Self::Suffix(text) => name.ends_with(text),
            Self::Substring(text) => name.contains(text),
            Self::Regex(regex) => regex.is_match(name),
        }
    }
}

impl ReferenceFilter {
    /// Whether references by a role, such as `class` in `py`, can pass it.
    pub fn passes_role(&self, domain: &str, role: &str) -> bool {
        [(&self.domains, domain), (&self.roles, role)].iter().all(|(part, name)| {
            part.as_ref().is_none_or(|all| all.iter().any(|pattern| pattern.matches(name)))
        })
    }

    /// A filter that passes at least what both pass.
    pub(super) fn and(self, other: Self) -> Self {
        Self {
            targets: other.targets.or(self.targets),
            roles: other.roles.or(self.roles),
            domains: other.domains.or(self.domains),
        }
    }

    /// A filter that passes at least what either passes.
    pub(super) fn or(self, other: Self) -> Self {
        let join = |one: Option<Vec<_>>, other: Option<Vec<_>>| Some([one?, other?].concat());
        Self {
            targets: join(self.targets, other.targets),
            roles: join(self.roles, other.roles),
            domains: join(self.domains, other.domains),
        }
    }

    /// How many patterns it has.
    pub(super) fn size(&self) -> usize {
        [&self.targets, &self.roles, &self.domains].into_iter().flatten().map(Vec::len).sum()
    }
}
