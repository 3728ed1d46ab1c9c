//! Another tool's settings, from an INI file or from `pyproject.toml`.

use std::fmt;
use std::path::Path;

use toml::{Table, Value};

use crate::cli::failure::Failure;
use crate::source::{Disk, Files};

/// The settings for doc8 or rstcheck in one file.
pub struct ToolConfig {
    pub tool: &'static str,
    pub file: &'static str,
    pub settings: Vec<ToolSetting>,
}

/// One key and its value in a [`ToolConfig`].
pub struct ToolSetting {
    /// The key in lower case, with hyphens for underscores.
    pub key: String,
    /// The value as text. The items of a TOML list are joined by commas, as INI files have them.
    pub value: String,
    /// The words by which a comment refers to this setting.
    pub label: String,
}

impl ToolConfig {
    /// Reads the settings for `tool` in `file`. `None` if the file is missing or has none.
    pub fn read(
        folder: &Path,
        file: &'static str,
        tool: &'static str,
    ) -> Result<Option<Self>, Failure> {
        let path = folder.join(file);
        if !path.is_file() {
            return Ok(None);
        }
        let bytes = Disk.read(&path).map_err(|error| Failure::of_file(&path, error))?;
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_start_matches('\u{feff}');
        let pairs = if file.ends_with(".toml") {
            from_toml(text, tool).map_err(|error| Failure::of_file(&path, error.message()))?
        } else {
            from_ini(text, tool)
        };
        let setting = |(key, value): (String, String)| ToolSetting {
            label: format!("{tool}'s {key} = {value:?}"),
            key: key.to_lowercase().replace('_', "-"),
            value,
        };
        let settings = pairs.map(|pairs| pairs.into_iter().map(setting).collect());
        Ok(settings.map(|settings| Self { tool, file, settings }))
    }

    /// The items of a setting, or none if it is not there.
    pub fn items(&self, key: &str) -> Vec<&str> {
        self.settings
            .iter()
            .filter(|setting| setting.key == key)
            .flat_map(ToolSetting::items)
            .collect()
    }
}

impl ToolSetting {
    /// The value, split at commas and line breaks.
    pub fn items(&self) -> impl Iterator<Item = &str> {
        self.value.split([',', '\n']).map(str::trim).filter(|item| !item.is_empty())
    }

    /// Whether the value is one of the words that Python's INI reader takes for true.
    pub fn is_true(&self) -> bool {
        matches!(self.value.to_lowercase().as_str(), "1" | "yes" | "true" | "on")
    }
}

impl fmt::Display for ToolConfig {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}'s settings in {}", self.tool, self.file)
    }
}

fn from_toml(text: &str, tool: &str) -> Result<Option<Vec<(String, String)>>, toml::de::Error> {
    fn plain(value: &Value) -> String {
        match value {
            Value::String(text) => text.clone(),
            Value::Array(items) => items.iter().map(plain).collect::<Vec<_>>().join(", "),
            other => other.to_string(),
        }
    }
    let file: Table = text.parse()?;
    let table = file.get("tool").and_then(|tools| tools.get(tool)?.as_table());
    Ok(table.map(|table| table.iter().map(|(key, value)| (key.clone(), plain(value))).collect()))
}

/// The pairs under `[tool]`. As in Python, a line indented further than its key continues the
/// value.
fn from_ini(text: &str, tool: &str) -> Option<Vec<(String, String)>> {
    let heading = format!("[{tool}]");
    let mut lines =
        text.lines().filter(|line| !line.trim().is_empty() && !line.trim().starts_with(['#', ';']));
    lines.find(|line| line.trim().starts_with(&heading))?;
    let (mut pairs, mut key_indent) = (Vec::<(String, String)>::new(), 0);
    for line in lines {
        let (indent, line) = (line.len() - line.trim_start().len(), line.trim());
        if let Some((_, value)) = pairs.last_mut().filter(|_| indent > key_indent) {
            value.extend((!value.is_empty()).then_some('\n'));
            value.push_str(line);
        } else if line.starts_with('[') {
            break;
        } else if let Some((key, value)) = line.split_once(['=', ':']) {
            pairs.push((key.trim().to_owned(), value.trim().to_owned()));
            key_indent = indent;
        }
    }
    Some(pairs)
}
