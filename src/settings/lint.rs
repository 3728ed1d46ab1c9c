//! The `[lint]` table: which rules run, and the severity of their diagnostics.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::diagnostic::{Group, Property, RuleList, Severity};
use crate::external::Command;
use crate::source::spelling;

use super::{HouseRule, PathPatterns, Selector, Settings};

/// The options of the linter.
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
    /// Whether a walk through folders also finds Python files.
    pub docstrings: bool,
    pub patterns: Vec<HouseRule>,
    /// The command that checks the code blocks of each language.
    pub commands: BTreeMap<String, Command>,
}

/// The rules that are off in the files that each pattern matches.
#[derive(Clone, Debug, Default, Deserialize, Serialize)]
#[serde(try_from = "BTreeMap<String, Vec<Selector>>", into = "BTreeMap<String, Vec<Selector>>")]
pub struct PerFileIgnores(Vec<(PathPatterns, Vec<Selector>)>);

impl Default for LintSettings {
    fn default() -> Self {
        Self {
            select: Group::DEFAULT.map(Selector::Group).into(),
            extend_select: Vec::new(),
            ignore: Vec::new(),
            fail_on: Severity::Info,
            severity: BTreeMap::new(),
            per_file_ignores: PerFileIgnores::default(),
            docstrings: false,
            patterns: Vec::new(),
            commands: BTreeMap::new(),
        }
    }
}

impl LintSettings {
    /// Whether the lists turn `rule` on. The more specific entry wins, and `ignore` wins a tie.
    pub fn selects(&self, rule: &Selector) -> bool {
        let includes = |selector: &&Selector| selector.includes(rule);
        let selected = self.select.iter().chain(&self.extend_select).filter(includes).max();
        selected > self.ignore.iter().filter(includes).max()
    }

    /// The severity that the settings give a rule, if they give it one.
    pub fn severity_of(&self, rule: &Selector) -> Option<Severity> {
        let most_specific = self.severity.iter().rfind(|(selector, _)| selector.includes(rule));
        most_specific.map(|(_, &severity)| severity)
    }

    /// Checks that a selector names a rule or a group. The error suggests the nearest that does.
    pub fn verify(&self, selector: &Selector, rules: RuleList) -> Result<(), String> {
        let house = || self.patterns.iter().map(HouseRule::selector);
        if !matches!(selector, Selector::House(_)) || house().any(|own| own == *selector) {
            return Ok(());
        }
        let known: Vec<_> = Selector::built_in(rules).chain(house()).collect();
        let name = selector.name();
        Err(match spelling::nearest(name, known.iter().map(Selector::name)) {
            Some(nearest) => format!("unknown rule `{name}`; did you mean `{nearest}`?"),
            None => format!("unknown rule `{name}`; `rstlint --list-rules` lists them"),
        })
    }

    /// The index of the first house rule that takes a built-in name, and the message about it.
    pub(super) fn taken_name(&self, rules: RuleList) -> Option<(usize, String)> {
        let is_built_in = |name: &str| Selector::built_in(rules).any(|known| known.name() == name);
        let names = self.patterns.iter().map(|rule| &rule.name.0);
        let (index, name) = names.enumerate().find(|(_, name)| is_built_in(name))?;
        Some((index, format!("`{name}` is the name of a built-in rule or group")))
    }

    /// Every selector in any of its lists.
    pub fn selectors(&self) -> impl Iterator<Item = &Selector> {
        let per_file = self.per_file_ignores.0.iter().flat_map(|(_, selectors)| selectors);
        let lists = self.select.iter().chain(&self.extend_select).chain(&self.ignore);
        lists.chain(self.severity.keys()).chain(per_file)
    }

    /// Looks up the names in all of its lists, which deserializing cannot do.
    pub fn bind(&mut self, rules: RuleList) {
        let bound = |selector: &Selector| Selector::named(selector.name(), rules);
        let per_file = self.per_file_ignores.0.iter_mut().map(|(_, selectors)| selectors);
        let lists = [&mut self.select, &mut self.extend_select, &mut self.ignore];
        for selector in lists.into_iter().chain(per_file).flatten() {
            *selector = bound(selector);
        }
        self.severity = self.severity.iter().map(|(name, &level)| (bound(name), level)).collect();
    }

    /// Selects the rules that run `patterns` and `commands`, if there are any of those.
    pub(super) fn select_configured_rules(&mut self, rules: RuleList) {
        let configured = rules.iter().filter(|rule| {
            rule.has(Property::RunsPatterns) && !self.patterns.is_empty()
                || rule.has(Property::RunsCommands) && !self.commands.is_empty()
        });
        for selector in configured.map(|&rule| Selector::Rule(rule)) {
            if !self.extend_select.contains(&selector) {
                self.extend_select.push(selector);
            }
        }
    }
}

impl Settings {
    /// What `per-file-ignores` lists for a file.
    pub(crate) fn ignored_in(&self, path: &Path) -> Vec<&Selector> {
        let entries = self.lint.per_file_ignores.0.iter();
        let matching = entries.filter(|(patterns, _)| self.matches(patterns, path));
        matching.flat_map(|(_, selectors)| selectors).collect()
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
