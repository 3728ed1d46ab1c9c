//! The `[lint]` table: which rules run, and how grave their findings are.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::diagnostic::{Group, Rule, Severity};
use crate::source::spelling;

use super::{PathPatterns, Settings};

#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct LintSettings {
    pub select: Vec<Selector>,
    pub extend_select: Vec<Selector>,
    pub ignore: Vec<Selector>,
    /// The least severity that makes the exit status 1.
    pub fail_on: Severity,
    pub severity: BTreeMap<Selector, Severity>,
    pub per_file_ignores: PerFileIgnores,
}

/// A rule, a group or `all`. The more specific is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub enum Selector {
    All,
    Group(Group),
    Rule(Rule),
}

#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(try_from = "BTreeMap<String, Vec<Selector>>", into = "BTreeMap<String, Vec<Selector>>")]
pub struct PerFileIgnores(Vec<(PathPatterns, Vec<Selector>)>);

/// The rules that are on for one file.
#[derive(Clone, Debug, PartialEq)]
pub struct Selection([bool; Rule::ALL.len()]);

impl Default for LintSettings {
    fn default() -> Self {
        Self {
            select: vec![Selector::Group(Group::Markup), Selector::Group(Group::Suspicious)],
            extend_select: Vec::new(),
            ignore: Vec::new(),
            fail_on: Severity::Info,
            severity: BTreeMap::new(),
            per_file_ignores: PerFileIgnores::default(),
        }
    }
}

impl LintSettings {
    /// The severity that the settings give a rule, if they give it one.
    pub fn severity_of(&self, rule: Rule) -> Option<Severity> {
        self.severity
            .iter()
            .rev()
            .find(|(selector, _)| selector.covers(rule))
            .map(|(_, &severity)| severity)
    }
}

impl Selection {
    /// The more specific of selecting and ignoring wins, and ignoring wins a tie.
    pub fn new(settings: &Settings, path: &Path) -> Self {
        let lint = &settings.lint;
        let for_path =
            lint.per_file_ignores.0.iter().filter(|(patterns, _)| settings.matches(patterns, path));
        let ignored_here: Vec<_> = for_path.flat_map(|(_, selectors)| selectors).collect();
        Self(std::array::from_fn(|index| {
            let covers = |selector: &&Selector| selector.covers(Rule::ALL[index]);
            let selected = lint.select.iter().chain(&lint.extend_select).filter(covers).max();
            selected > lint.ignore.iter().filter(covers).max() && !ignored_here.iter().any(covers)
        }))
    }

    pub fn contains(&self, rule: Rule) -> bool {
        self.0[rule as usize]
    }
}

impl Selector {
    pub fn covers(self, rule: Rule) -> bool {
        self == Self::All || self == Self::Group(rule.group()) || self == Self::Rule(rule)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::All => "all",
            Self::Group(group) => group.name(),
            Self::Rule(rule) => rule.name(),
        }
    }

    /// The selector of that name, or a message that gives the nearest one.
    pub fn named(name: &str) -> Result<Self, String> {
        let all = || {
            [Self::All]
                .into_iter()
                .chain(Group::ALL.map(Self::Group))
                .chain(Rule::ALL.iter().map(|&rule| Self::Rule(rule)))
        };
        all().find(|selector| selector.name() == name).ok_or_else(|| {
            match spelling::nearest(name, all().map(Self::name)) {
                Some(nearest) => format!("unknown rule `{name}`; did you mean `{nearest}`?"),
                None => format!("unknown rule `{name}`; `rstlint --list-rules` lists them"),
            }
        })
    }
}

impl TryFrom<String> for Selector {
    type Error = String;

    fn try_from(name: String) -> Result<Self, String> {
        Self::named(&name)
    }
}

impl From<Selector> for String {
    fn from(selector: Selector) -> Self {
        selector.name().to_owned()
    }
}

impl TryFrom<BTreeMap<String, Vec<Selector>>> for PerFileIgnores {
    type Error = ignore::Error;

    fn try_from(table: BTreeMap<String, Vec<Selector>>) -> Result<Self, ignore::Error> {
        table
            .into_iter()
            .map(|(pattern, selectors)| Ok((vec![pattern].try_into()?, selectors)))
            .collect::<Result<_, _>>()
            .map(Self)
    }
}

impl From<PerFileIgnores> for BTreeMap<String, Vec<Selector>> {
    fn from(ignores: PerFileIgnores) -> Self {
        ignores
            .0
            .into_iter()
            .map(|(patterns, selectors)| (Vec::from(patterns).concat(), selectors))
            .collect()
    }
}
