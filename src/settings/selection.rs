//! Names for sets of rules, and which rules they turn on.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::diagnostic::{Group, Property, Rule, RuleList};

use super::{HouseRule, LintSettings, Settings};

/// `all`, a group or a rule. The more specific is the greater.
///
/// Deserializing makes a `House` of every rule's name, until [`LintSettings::bind`] looks it up.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(from = "String", into = "String")]
pub enum Selector {
    All,
    Group(Group),
    Rule(&'static Rule),
    /// Any other name. It is valid if a house rule has it: see [`LintSettings::verify`].
    House(Arc<str>),
}

/// The choice of rules on the command line.
#[derive(Clone, Debug, Default)]
pub struct RuleFlags {
    pub select: Option<Vec<Selector>>,
    pub extend_select: Vec<Selector>,
    pub ignore: Vec<Selector>,
}

/// The rules that run, as a flag for each [`Rule::index`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Selection(Box<[bool]>);

impl Selector {
    /// The group or the one of `rules` that has this name, or else a house rule's selector.
    pub fn named(name: &str, rules: RuleList) -> Self {
        let built_in = Self::built_in(rules).find(|selector| selector.name() == name);
        built_in.unwrap_or_else(|| Self::House(name.into()))
    }

    /// `all`, each group and each of `rules`.
    pub fn built_in(rules: RuleList) -> impl Iterator<Item = Self> {
        let rules = rules.iter().map(|&rule| Self::Rule(rule));
        [Self::All].into_iter().chain(Group::ALL.map(Self::Group)).chain(rules)
    }

    /// The name that settings, flags and comments use.
    pub fn name(&self) -> &str {
        match self {
            Self::All => "all",
            Self::Group(group) => group.name(),
            Self::Rule(rule) => rule.name,
            Self::House(name) => name,
        }
    }

    /// Whether it stands for all that `other` does.
    pub fn includes(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::All, _) => true,
            (Self::Rule(rule), Self::House(_)) => rule.has(Property::RunsPatterns),
            (Self::Group(group), Self::Rule(rule)) => *group == rule.group,
            (Self::Group(group), Self::House(_)) => *group == HouseRule::GROUP,
            _ => self == other,
        }
    }
}

impl RuleFlags {
    /// Changes the lists so that the flags win over them, however specific they are.
    pub(super) fn apply(&self, lint: &mut LintSettings) {
        if let Some(select) = &self.select {
            lint.select.clone_from(select);
            lint.extend_select.clear();
            lint.ignore.clear();
        }
        let withdraw = |list: &mut Vec<Selector>, flags: &[Selector]| {
            list.retain(|listed| !flags.iter().any(|flag| flag.includes(listed)));
        };
        withdraw(&mut lint.ignore, &self.extend_select);
        withdraw(&mut lint.extend_select, &self.ignore);
        if self.select.is_none() {
            withdraw(&mut lint.select, &self.ignore);
        }
        lint.extend_select.extend_from_slice(&self.extend_select);
        lint.ignore.extend_from_slice(&self.ignore);
    }
}

impl Selection {
    /// Those of `rules` that the settings turn on.
    pub fn new(settings: &Settings, rules: RuleList) -> Self {
        Self::by_groups(settings, rules, |rule| rule.group)
    }

    /// Like [`Self::new`], for a project that sets `nitpicky`.
    pub fn nitpicky(settings: &Settings, rules: RuleList) -> Self {
        let group_of =
            |rule: &Rule| if rule.has(Property::Nitpick) { Group::Markup } else { rule.group };
        Self::by_groups(settings, rules, group_of)
    }

    fn by_groups(settings: &Settings, rules: RuleList, group_of: fn(&Rule) -> Group) -> Self {
        debug_assert!(rules.iter().enumerate().all(|(index, rule)| rule.index == index));
        let lint = &settings.lint;
        // A rule goes with its group, unless it is named.
        let groups = Group::ALL.map(|group| lint.selects(&Selector::Group(group)));
        let mut is_on: Box<[_]> =
            rules.iter().map(|rule| groups[group_of(rule) as usize]).collect();
        for selector in [&lint.select, &lint.extend_select, &lint.ignore].into_iter().flatten() {
            if let Selector::Rule(rule) = selector {
                is_on[rule.index] = lint.selects(selector);
            }
        }
        for (rule, is_on) in rules.iter().zip(&mut is_on) {
            if rule.has(Property::RunsPatterns) {
                *is_on = lint.patterns.iter().any(|rule| lint.selects(&rule.selector()));
            } else if rule.has(Property::RunsCommands) {
                *is_on &= settings.runner.is_some();
            }
        }
        Self(is_on)
    }

    /// Whether `rule` runs.
    pub fn contains(&self, rule: &Rule) -> bool {
        self.0[rule.index]
    }
}

impl From<String> for Selector {
    fn from(name: String) -> Self {
        Self::named(&name, &[])
    }
}

impl From<Selector> for String {
    fn from(selector: Selector) -> Self {
        selector.name().to_owned()
    }
}
