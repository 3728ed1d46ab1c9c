//! Migrates doc8's settings.

use std::collections::BTreeMap;

use crate::diagnostic::Group;
use crate::lint::rules;
use crate::settings::{Override, Selector};

use super::builder::ConfigBuilder;
use super::tool_config::{ToolConfig, ToolSetting};

/// The files that may hold doc8's settings, in the order in which it tries them.
pub const FILES: [&str; 6] =
    ["doc8.ini", ".config/doc8.ini", "tox.ini", "pep8.ini", "setup.cfg", "pyproject.toml"];

/// The code of each of doc8's checks, and the rules that do its job.
static CHECKS: [(&str, Selector); 6] = [
    ("D000", Selector::Group(Group::Markup)),
    ("D001", Selector::Rule(&rules::LINE_TOO_LONG.rule)),
    ("D002", Selector::Rule(&rules::TRAILING_SPACE.rule)),
    ("D003", Selector::Rule(&rules::TAB_CHARACTER.rule)),
    ("D004", Selector::Rule(&rules::CARRIAGE_RETURN.rule)),
    ("D005", Selector::Rule(&rules::MISSING_FINAL_NEWLINE.rule)),
];

/// Adds the equivalent of doc8's settings to `builder`.
pub fn migrate(config: &ToolConfig, builder: &mut ConfigBuilder) {
    let ignored = config.items("ignore");
    for (code, rules) in &CHECKS {
        let key = match (rules, ignored.contains(code)) {
            (Selector::Rule(_), false) => "lint.extend-select",
            (Selector::Group(_), true) => "lint.ignore",
            _ => continue,
        };
        builder.add(&Override::extend(key, &[rules.name().to_owned()]));
    }
    for setting in &config.settings {
        if let Err(reason) = migrate_setting(setting, builder) {
            builder.omit(&setting.label, reason);
        }
    }
}

/// Adds what one setting stands for, or says why that cannot be done.
fn migrate_setting(setting: &ToolSetting, builder: &mut ConfigBuilder) -> Result<(), &'static str> {
    let value = setting.value.as_str();
    let change = match setting.key.as_str() {
        "ignore" => {
            setting.items().for_each(|code| _ = rules_for(code, builder));
            return Ok(());
        }
        "max-line-length" => {
            Override::set("line-width", value.parse::<i64>().or(Err("it is not a number"))?)
        }
        "ignore-path" => Override::extend("exclude", &Vec::from_iter(setting.items().map(pattern))),
        "ignore-path-errors" => Override::set("lint.per-file-ignores", by_path(setting, builder)),
        "file-encoding" => Override::set("docutils.input-encoding", value),
        "allow-long-titles" | "sphinx" if setting.is_true() => return Ok(()),
        "allow-long-titles" => return Err("a title cannot be wrapped, so it is always spared"),
        "sphinx" => Override::set("dialect", "docutils"),
        "extensions" | "extension" | "default-extension" => {
            return Err("name such files on the command line, or in conf.py's source_suffix");
        }
        _ => return Err("rstlint has no such setting"),
    };
    builder.try_add(&change)
}

/// The rules to ignore for each path, from items like `path;D001;D002`.
fn by_path(setting: &ToolSetting, builder: &mut ConfigBuilder) -> BTreeMap<String, Vec<String>> {
    let mut table = BTreeMap::<_, Vec<_>>::new();
    for item in setting.items() {
        let (path, codes) = item.split_once(';').unwrap_or((item, ""));
        let codes = codes.split(';').map(str::trim).filter(|code| !code.is_empty());
        let rules = codes.filter_map(|code| rules_for(code, builder));
        table.entry(pattern(path.trim())).or_default().extend(rules);
    }
    table
}

/// The rule or group for one of doc8's codes. An unknown code is noted as omitted.
fn rules_for(code: &str, builder: &mut ConfigBuilder) -> Option<String> {
    let check = CHECKS.iter().find(|(known, _)| *known == code);
    if check.is_none() {
        builder.omit(format_args!("ignoring {code:?}"), "doc8 itself has no such check");
    }
    check.map(|(_, rules)| rules.name().to_owned())
}

/// An anchored pattern for one of doc8's paths, since a bare name would match at any depth.
fn pattern(path: &str) -> String {
    format!("/{}", path.trim_start_matches("./").trim_start_matches('/'))
}
