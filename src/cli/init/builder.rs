//! Builds the text of a new configuration, with comments on the settings that it leaves out.

use std::fmt::Display;

use toml::Table;

use crate::settings::{Override, Settings};

use super::tool_config::ToolConfig;

/// The configuration for a project that has no settings to migrate.
const STARTER: &str = r#"# Settings for rstlint and rstfmt. Save this as .rstlint.toml.
# "rstlint --show-settings" prints every setting, and "rstlint --list-rules"
# every rule.

line-width = 79
# exclude = ["vendor/"]

[lint]
select = ["markup", "suspicious"]
# extend-select = ["style", "code"]
"#;

/// The migrated settings, and the comments to print around them.
#[derive(Default)]
pub struct ConfigBuilder {
    table: Table,
    /// The files that the settings come from, in words.
    sources: Vec<String>,
    /// The settings that were not migrated, each with the reason.
    omissions: Vec<String>,
    /// Lines of `[lint.commands]`, printed as comments for the user to opt into.
    commands: Vec<String>,
}

impl ConfigBuilder {
    /// Notes that settings were taken from `config`.
    pub fn add_source(&mut self, config: &ToolConfig) {
        self.sources.push(config.to_string());
    }

    /// Makes a change that is known to be valid.
    pub fn add(&mut self, change: &Override) {
        change.edit(&mut self.table);
    }

    /// Makes a change unless the settings would reject it.
    pub fn try_add(&mut self, change: &Override) -> Result<(), &'static str> {
        let mut alone = Table::new();
        change.edit(&mut alone);
        Settings::from_toml(&alone.to_string()).or(Err("rstlint does not take this value"))?;
        self.add(change);
        Ok(())
    }

    /// Notes that a setting was not migrated, and why.
    pub fn omit(&mut self, what: impl Display, reason: &str) {
        self.omissions.push(format!("- {what}:\n  {reason}"));
    }

    /// Adds a commented-out line of `[lint.commands]`.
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
