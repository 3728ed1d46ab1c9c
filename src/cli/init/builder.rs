//! The configuration as it grows, with notes on what is left out of it.

use std::fmt::Display;

use toml::Table;

use crate::settings::{Override, Settings};

use super::tool_config::{ToolConfig, ToolSetting};

const STARTER: &str = r#"# Settings for rstlint and rstfmt. Save this as .rstlint.toml.
# "rstlint --show-settings" prints every setting, and "rstlint --list-rules"
# every rule.

line-width = 79
# exclude = ["vendor/"]

[lint]
select = ["markup", "suspicious"]
# extend-select = ["style", "code"]
"#;

#[derive(Default)]
pub struct ConfigBuilder {
    table: Table,
    sources: Vec<String>,
    omissions: Vec<String>,
    /// Settings that are offered as comments, for the user to opt into.
    commands: Vec<String>,
}

impl ConfigBuilder {
    pub fn add_source(&mut self, config: &ToolConfig) {
        self.sources.push(config.to_string());
    }

    /// Makes a change that is known to be valid.
    pub fn add(&mut self, change: &Override) {
        change.edit(&mut self.table);
    }

    /// Makes the change that stands for `setting`, unless the result would be refused.
    pub fn migrate(&mut self, setting: &ToolSetting, change: &Override) {
        let mut alone = Table::new();
        change.edit(&mut alone);
        match Settings::from_toml(&alone.to_string()) {
            Ok(_) => self.add(change),
            Err(_) => self.omit(&setting.label, "rstlint does not take this value"),
        }
    }

    pub fn omit(&mut self, what: impl Display, reason: &str) {
        self.omissions.push(format!("- {what}:\n  {reason}"));
    }

    pub fn suggest_command(&mut self, line: String) {
        self.commands.push(line);
    }

    pub fn into_text(self) -> String {
        let omissions = comment("Not carried over:", &self.omissions);
        if self.sources.is_empty() {
            return format!("{STARTER}{omissions}");
        }
        let sources: String =
            self.sources.iter().map(|source| format!("# From {source}.\n")).collect();
        let commands = comment(
            "To have --run-commands check these languages, as rstcheck did:\n[lint.commands]",
            &self.commands,
        );
        format!("# Save this as .rstlint.toml.\n{sources}{omissions}\n{}{commands}", self.table)
    }
}

/// A paragraph of comments, unless it would have nothing but its heading.
fn comment(heading: &str, items: &[String]) -> String {
    if items.is_empty() {
        return String::new();
    }
    let lines = heading.lines().chain(items.iter().flat_map(|item| item.lines()));
    std::iter::once("\n".to_owned()).chain(lines.map(|line| format!("# {line}\n"))).collect()
}
