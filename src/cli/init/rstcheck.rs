//! Migrates rstcheck's settings.

use std::path::PathBuf;

use toml::Table;

use crate::diagnostic::{Group, Rule};
use crate::dialect::{Dialect, SphinxConfig};
use crate::lint::rules;
use crate::settings::{NameSettings, Override};

use super::builder::ConfigBuilder;
use super::tool_config::{ToolConfig, ToolSetting};

/// The files that may hold rstcheck's settings, in the order in which it tries them.
pub const FILES: [&str; 3] = [".rstcheck.cfg", "pyproject.toml", "setup.cfg"];

/// The languages of code blocks that both tools check by parsing, and the rule for each.
static PARSED_LANGUAGES: [(&str, &Rule); 6] = [
    ("doctest", &rules::INVALID_DOCTEST.rule),
    ("json", &rules::INVALID_JSON.rule),
    ("python", &rules::INVALID_PYTHON.rule),
    ("rst", &rules::INVALID_RST.rule),
    ("xml", &rules::INVALID_XML.rule),
    ("yaml", &rules::INVALID_YAML.rule),
];

/// The languages that rstcheck checks by running a command, and an equivalent command for each.
const COMMANDS: [(&str, &[&str]); 3] = [
    ("bash", &["bash", "-n"]),
    ("c", &["gcc", "-fsyntax-only", "-x", "c", "-"]),
    ("cpp", &["g++", "-fsyntax-only", "-x", "c++", "-"]),
];

/// The names that are known without being listed, in a project with these files.
pub fn dialect(files: &[PathBuf]) -> Dialect {
    if files.iter().any(|file| file.ends_with("conf.py")) {
        Dialect::sphinx(SphinxConfig::default(), &NameSettings::default(), "en")
    } else {
        Dialect::docutils(&NameSettings::default(), "en")
    }
}

/// Adds the equivalent of rstcheck's settings to `builder`.
pub fn migrate(config: &ToolConfig, dialect: &Dialect, builder: &mut ConfigBuilder) {
    let ignored = config.items("ignore-languages");
    builder.add(&Override::extend("lint.extend-select", &[Group::Code.name().to_owned()]));
    for (_, rule) in PARSED_LANGUAGES.iter().filter(|(language, _)| ignored.contains(language)) {
        builder.add(&Override::extend("lint.ignore", &[rule.name.to_owned()]));
    }
    for (language, command) in COMMANDS.iter().filter(|(language, _)| !ignored.contains(language)) {
        builder.suggest_command(format!("{language} = {command:?}"));
    }
    for setting in &config.settings {
        if let Err(reason) = migrate_setting(setting, dialect, builder) {
            builder.omit(&setting.label, reason);
        }
    }
}

/// Adds what one setting stands for, or says why that cannot be done.
fn migrate_setting(
    setting: &ToolSetting,
    dialect: &Dialect,
    builder: &mut ConfigBuilder,
) -> Result<(), &'static str> {
    match setting.key.as_str() {
        "ignore-languages" => {}
        "ignore-directives" => {
            let names = unknown_names(setting, builder, |name| dialect.directive(name).is_some());
            let shapes: Table = names.into_iter().map(|name| (name, "verbatim".into())).collect();
            if !shapes.is_empty() {
                builder.try_add(&Override::set("names.directives", shapes))?;
            }
        }
        "ignore-roles" => {
            let names = unknown_names(setting, builder, |name| dialect.role(name).is_some());
            if !names.is_empty() {
                builder.try_add(&Override::extend("names.roles", &names))?;
            }
        }
        "ignore-substitutions" => {
            let names: Vec<_> = setting.items().map(str::to_owned).collect();
            builder.try_add(&Override::extend("names.substitutions", &names))?;
        }
        "report-level" => match setting.value.to_lowercase().as_str() {
            "" | "1" | "info" | "2" | "warning" => {}
            _ => {
                builder.add(&Override::set("lint.fail-on", "error"));
                return Err("fail-on is the nearest, but docutils' warnings are errors here");
            }
        },
        "ignore-messages" => return Err("ignore rules by name, or use a suppression comment"),
        "sphinx-source-dir" => return Err("the source folder is found from conf.py"),
        _ => return Err("rstlint has no such setting"),
    }
    Ok(())
}

/// The listed names that rstlint does not know. Declaring a known one would turn off its checks.
fn unknown_names(
    setting: &ToolSetting,
    builder: &mut ConfigBuilder,
    is_known: impl Fn(&str) -> bool,
) -> Vec<String> {
    let (known, unknown): (Vec<_>, Vec<_>) =
        setting.items().map(str::to_lowercase).partition(|name| is_known(name));
    if !known.is_empty() {
        let what = format!("{:?} in rstcheck's {}", known.join(", "), setting.key);
        builder.omit(what, "rstlint knows these names, and checks their use");
    }
    unknown
}
