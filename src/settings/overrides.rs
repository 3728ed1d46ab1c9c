//! The changes that flags make to a configuration.

use std::str::FromStr;

use toml::{Table, Value};

use crate::external::CommandRunner;

use super::{DialectChoice, RuleFlags, Settings};

/// One change from the command line. A key is dotted, as in `lint.select`.
#[derive(Clone, Debug)]
pub enum Override {
    /// Sets a key.
    Set(String, Value),
    /// Adds to a list.
    Extend(String, Vec<Value>),
    Dialect(DialectChoice),
    Rules(RuleFlags),
    /// Permits the commands that the configuration names.
    RunCommands,
}

impl Override {
    /// The change that sets `key`.
    pub fn set(key: &str, value: impl Into<Value>) -> Self {
        Self::Set(key.to_owned(), value.into())
    }

    /// The change that adds `values` to the list at `key`.
    pub fn extend(key: &str, values: &[String]) -> Self {
        Self::Extend(key.to_owned(), values.iter().map(|value| value.as_str().into()).collect())
    }

    /// Whether [`Self::edit`] makes this change, and not [`Self::finish`].
    pub(super) fn is_edit(&self) -> bool {
        matches!(self, Self::Set(..) | Self::Extend(..))
    }

    /// Makes a change that has a key, in the TOML table before it is deserialized.
    pub fn edit(&self, table: &mut Table) {
        match self {
            Self::Set(key, value) => *entry(table, key) = value.clone(),
            Self::Extend(key, more) => match entry(table, key) {
                Value::Array(list) => list.extend_from_slice(more),
                other => *other = Value::Array(more.clone()),
            },
            Self::Dialect(_) | Self::Rules(_) | Self::RunCommands => {}
        }
    }

    /// Makes a change that has no key, in the deserialized settings.
    pub(super) fn finish(&self, settings: &mut Settings) {
        match self {
            Self::Set(..) | Self::Extend(..) => {}
            Self::Dialect(dialect) => settings.dialect = *dialect,
            Self::Rules(flags) => flags.apply(&mut settings.lint),
            Self::RunCommands => settings.runner = Some(CommandRunner::new(settings.root.clone())),
        }
    }
}

/// The value at a dotted key. Tables are made on the way, in place of anything else.
fn entry<'t>(table: &'t mut Table, key: &str) -> &'t mut Value {
    let (first, rest) =
        key.split_once('.').map_or((key, None), |(first, rest)| (first, Some(rest)));
    let value = table.entry(first.trim()).or_insert(Value::Table(Table::new()));
    if rest.is_some() && !value.is_table() {
        *value = Value::Table(Table::new());
    }
    match (value, rest) {
        (Value::Table(inner), Some(rest)) => entry(inner, rest),
        (value, _) => value,
    }
}

/// `KEY=VALUE`, where the value is TOML or a bare word.
impl FromStr for Override {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (key, value) = text.split_once('=').ok_or("expected KEY=VALUE")?;
        Ok(Self::set(key, value.trim().parse().unwrap_or_else(|_| Value::from(value.trim()))))
    }
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::super::load::{FILE_NAME, from_text};
    use super::*;

    #[test]
    fn only_the_flag_permits_commands() {
        let load = |text, flags: &[Override]| from_text(text, Path::new(FILE_NAME), flags, &[]);
        assert!(load("", &[]).unwrap().runner.is_none());
        assert!(load("", &[Override::RunCommands]).unwrap().runner.is_some());
        for setting in ["run-commands = true", "runner = { folder = '.' }"] {
            assert!(load(setting, &[]).is_err());
            assert!(load("", &[setting.parse().unwrap()]).is_err());
        }
    }
}
