//! Names for sets of rules, and which rules they turn on.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::diagnostic::{Group, Rule};

use super::{LintSettings, Settings};

/// `all`, a group or a rule. The more specific is the greater.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(from = "String", into = "String")]
pub enum Selector {
    All,
    Group(Group),
    Rule(Rule),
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

/// The rules that run.
#[derive(Clone, Debug, PartialEq)]
pub struct Selection([bool; Rule::ALL.len()]);

impl Selector {
    pub fn named(name: &str) -> Self {
        let built_in = Self::built_in().find(|selector| selector.name() == name);
        built_in.unwrap_or_else(|| Self::House(name.into()))
    }

    pub fn built_in() -> impl Iterator<Item = Self> {
        let rules = Rule::ALL.iter().map(|&rule| Self::Rule(rule));
        [Self::All].into_iter().chain(Group::ALL.map(Self::Group)).chain(rules)
    }

    pub fn name(&self) -> &str {
        match self {
            Self::All => "all",
            Self::Group(group) => group.name(),
            Self::Rule(rule) => rule.name(),
            Self::House(name) => name,
        }
    }

    /// Whether it stands for all that `other` does.
    pub fn includes(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::All, _) | (Self::Rule(Rule::House), Self::House(_)) => true,
            (Self::Group(group), Self::Rule(rule)) => *group == rule.group(),
            (Self::Group(group), Self::House(_)) => *group == Rule::House.group(),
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
    pub fn new(settings: &Settings) -> Self {
        let lint = &settings.lint;
        // A rule goes with its group, unless it is named.
        let groups = Group::ALL.map(|group| lint.selects(&Selector::Group(group)));
        let mut rules = std::array::from_fn(|index| groups[Rule::ALL[index].group() as usize]);
        for selector in [&lint.select, &lint.extend_select, &lint.ignore].into_iter().flatten() {
            if let Selector::Rule(rule) = selector {
                rules[*rule as usize] = lint.selects(selector);
            }
        }
        rules[Rule::House as usize] =
            lint.patterns.iter().any(|rule| lint.selects(&rule.selector()));
        rules[Rule::RejectedCode as usize] &= settings.runner.is_some();
        Self(rules)
    }

    pub fn contains(&self, rule: Rule) -> bool {
        self.0[rule as usize]
    }
}

impl From<String> for Selector {
    fn from(name: String) -> Self {
        Self::named(&name)
    }
}

impl From<Selector> for String {
    fn from(selector: Selector) -> Self {
        selector.name().to_owned()
    }
}
