//! Reads a configuration file, and applies flags to it.

use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Table;
use toml::de::{DeTable, DeValue};

use crate::diagnostic::RuleList;
use crate::source::{Disk, Encoding, Files, absolute_path};

use super::{Override, Settings, SettingsError};

/// The name of rstlint's own configuration file.
pub const FILE_NAME: &str = ".rstlint.toml";
/// The name of the file that has the settings under `[tool.rstlint]`.
pub const PYPROJECT: &str = "pyproject.toml";

/// The part of a `pyproject.toml` that leads to the settings.
#[derive(Deserialize)]
struct PyProject<T> {
    tool: Option<Tools<T>>,
}

/// The `[tool]` table of a `pyproject.toml`.
#[derive(Deserialize)]
struct Tools<T> {
    rstlint: Option<T>,
}

/// The text of a configuration file, with LF for all line ends.
pub fn read(path: &Path) -> Result<String, SettingsError> {
    let bytes = Disk.read(path).map_err(|error| SettingsError::new(path.display(), error))?;
    let decoded =
        Encoding::UTF_8.decode(bytes).map_err(|error| SettingsError::new(path.display(), error))?;
    Ok(decoded.text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Whether a `pyproject.toml` has `[tool.rstlint]`, or is broken and mentions rstlint.
pub fn has_our_table(text: &str) -> bool {
    text.contains("rstlint")
        && toml::from_str::<PyProject<Table>>(text)
            .map_or(true, |file| file.tool.is_some_and(|tools| tools.rstlint.is_some()))
}

/// The settings in `text`, the content of the file at `path`, with `overrides` laid over them.
pub fn from_text(
    text: &str,
    path: &Path,
    overrides: &[Override],
    rules: RuleList,
) -> Result<Settings, SettingsError> {
    let root = absolute_path(path.parent().unwrap_or(Path::new("")));
    // Read on its own first, as only then does an error know its line.
    let mut settings: Settings = parse(text, path)?;
    settings.lint.bind(rules);
    if let Some((index, cause)) = settings.lint.taken_name(rules) {
        let offset = offset_of_house_name(text, path, index).unwrap_or_default();
        return Err(SettingsError::at(path, text, offset, &cause));
    }
    for selector in settings.lint.selectors() {
        let at_name = |cause| SettingsError::at_word(path, text, selector.name(), cause);
        settings.lint.verify(selector, rules).map_err(at_name)?;
    }
    if overrides.iter().any(Override::is_edit) {
        let mut table: Table = parse(text, path)?;
        overrides.iter().for_each(|flag| flag.edit(&mut table));
        settings = table.try_into().map_err(|error: toml::de::Error| {
            SettingsError::new("the command line", error.to_string().trim_end().replace('\n', " "))
        })?;
        settings.lint.bind(rules);
        if let Some((_, cause)) = settings.lint.taken_name(rules) {
            return Err(SettingsError::new("the command line", cause + " in `lint.patterns.name`"));
        }
    }
    if let (Some(prefix), Some(folder)) = (&mut settings.docutils.root_prefix, path.parent()) {
        *prefix = folder.join(&prefix);
    }
    settings.sphinx.resolve(&root).map_err(|cause| SettingsError::new(path.display(), cause))?;
    settings.root = root;
    settings.lint.select_configured_rules(rules);
    overrides.iter().for_each(|flag| flag.finish(&mut settings));
    Ok(settings)
}

/// Where the name of the house rule with that index is in the text of a configuration file.
fn offset_of_house_name(text: &str, path: &Path, index: usize) -> Option<usize> {
    let mut table = &DeValue::Table(DeTable::parse(text).ok()?.into_inner());
    if path.ends_with(PYPROJECT) {
        table = table.get("tool")?.get_ref().get("rstlint")?.get_ref();
    }
    let patterns = table.get("lint")?.get_ref().get("patterns")?.get_ref();
    Some(patterns.get(index)?.get_ref().get("name")?.span().start)
}

fn parse<T: DeserializeOwned + Default>(text: &str, path: &Path) -> Result<T, SettingsError> {
    if text.is_empty() {
        return Ok(T::default());
    }
    let parsed = if path.ends_with(PYPROJECT) {
        toml::from_str::<PyProject<T>>(text)
            .map(|file| file.tool.and_then(|tools| tools.rstlint).unwrap_or_default())
    } else {
        toml::from_str(text)
    };
    parsed.map_err(|error| SettingsError::in_file(path, text, &error))
}
