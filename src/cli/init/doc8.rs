//! What doc8's settings become.

use std::collections::BTreeMap;

use crate::diagnostic::Group;
use crate::lint::rules;
use crate::settings::{Override, Selector};

use super::builder::ConfigBuilder;
use super::tool_config::{ToolConfig, ToolSetting};

/// In the order in which doc8 tries them.
pub const FILES: [&str; 6] =
    ["doc8.ini", ".config/doc8.ini", "tox.ini", "pep8.ini", "setup.cfg", "pyproject.toml"];

static CHECKS: [(&str, Selector); 6] = [
    ("D000", Selector::Group(Group::Markup)),
    ("D001", Selector::Rule(&rules::LINE_TOO_LONG.rule)),
    ("D002", Selector::Rule(&rules::TRAILING_SPACE.rule)),
    ("D003", Selector::Rule(&rules::TAB_CHARACTER.rule)),
    ("D004", Selector::Rule(&rules::CARRIAGE_RETURN.rule)),
    ("D005", Selector::Rule(&rules::MISSING_FINAL_NEWLINE.rule)),
];

pub fn migrate(config: &ToolConfig, builder: &mut ConfigBuilder) {
    let ignored = config.items("ignore");
    for (code, rules) in &CHECKS {
        let names = [rules.name().to_owned()];
        match (rules, ignored.contains(code)) {
            (Selector::Rule(_), false) => {
                builder.add(&Override::extend("lint.extend-select", &names))
            }
            (Selector::Group(_), true) => builder.add(&Override::extend("lint.ignore", &names)),
            _ => {}
        }
    }
    config.settings.iter().for_each(|setting| migrate_setting(setting, builder));
}

fn migrate_setting(setting: &ToolSetting, builder: &mut ConfigBuilder) {
    let label = &setting.label;
    match setting.key.as_str() {
        "ignore" => setting.items().for_each(|code| _ = rules_for(code, builder)),
        "max-line-length" => match setting.value.parse::<i64>() {
            Ok(width) => builder.migrate(setting, &Override::set("line-width", width)),
            Err(_) => builder.omit(label, "it is not a number"),
        },
        "ignore-path" => {
            let patterns: Vec<_> = setting.items().map(pattern).collect();
            builder.migrate(setting, &Override::extend("exclude", &patterns));
        }
        "ignore-path-errors" => {
            let table = per_file_ignores(setting, builder);
            builder.migrate(setting, &Override::set("lint.per-file-ignores", table));
        }
        "file-encoding" => builder
            .migrate(setting, &Override::set("docutils.input-encoding", setting.value.as_str())),
        "allow-long-titles" if setting.is_true() => {}
        "allow-long-titles" => {
            builder.omit(label, "a title cannot be wrapped, so it is always spared")
        }
        "sphinx" if setting.is_true() => {}
        "sphinx" => builder.add(&Override::set("dialect", "docutils")),
        "extensions" | "extension" | "default-extension" => {
            builder
                .omit(label, "name such files on the command line, or in conf.py's source_suffix");
        }
        _ => builder.omit(label, "rstlint has no such setting"),
    }
}

/// From items like `path;D001;D002`.
fn per_file_ignores(
    setting: &ToolSetting,
    builder: &mut ConfigBuilder,
) -> BTreeMap<String, Vec<String>> {
    let mut table = BTreeMap::<_, Vec<_>>::new();
    for item in setting.items() {
        let (path, codes) = item.split_once(';').unwrap_or((item, ""));
        let codes = codes.split(';').map(str::trim).filter(|code| !code.is_empty());
        table
            .entry(pattern(path.trim()))
            .or_default()
            .extend(codes.filter_map(|code| rules_for(code, builder)));
    }
    table
}

fn rules_for(code: &str, builder: &mut ConfigBuilder) -> Option<String> {
    let check = CHECKS.iter().find(|(known, _)| *known == code);
    if check.is_none() {
        builder.omit(format_args!("ignoring {code:?}"), "doc8 itself has no such check");
    }
    check.map(|(_, rules)| rules.name().to_owned())
}

/// doc8's paths start from the project's folder, where a bare name of ours matches at any depth.
fn pattern(path: &str) -> String {
    format!("/{}", path.trim_start_matches("./").trim_start_matches('/'))
}
