//! A `[[lint.patterns]]` table: a project's own rule about its prose.

use std::sync::Arc;

use regex::Regex;
use serde::{Deserialize, Serialize};

use crate::diagnostic::Group;

use super::Selector;

/// A pattern that a project forbids in its prose, and what to write instead.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct HouseRule {
    /// The name under which it reports. Several tables may share one.
    pub name: HouseName,
    #[serde(rename = "match")]
    pub pattern: HousePattern,
    /// The text of the fix, in which `$1` and `${name}` stand for the pattern's groups.
    pub replace: Option<String>,
    pub message: Option<String>,
}

/// A name that lists of rules and suppression comments can hold.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct HouseName(pub Arc<str>);

/// A regular expression that is written as a string.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct HousePattern(pub Regex);

impl HouseRule {
    /// The group of every house rule.
    pub const GROUP: Group = Group::Style;

    /// The selector of its name.
    pub fn selector(&self) -> Selector {
        Selector::House(Arc::clone(&self.name.0))
    }
}

impl TryFrom<String> for HouseName {
    type Error = &'static str;

    fn try_from(name: String) -> Result<Self, Self::Error> {
        let is_word =
            |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
        let name = name.split('-').all(is_word).then(|| Self(name.into()));
        name.ok_or("a rule's name is words joined by hyphens")
    }
}

impl From<HouseName> for String {
    fn from(name: HouseName) -> Self {
        name.0.to_string()
    }
}

impl TryFrom<String> for HousePattern {
    type Error = regex::Error;

    fn try_from(pattern: String) -> Result<Self, regex::Error> {
        Regex::new(&pattern).map(Self)
    }
}

impl From<HousePattern> for String {
    fn from(pattern: HousePattern) -> Self {
        pattern.0.as_str().to_owned()
    }
}
