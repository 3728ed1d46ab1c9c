//! The file that a Python package gives PyPI as its description.

use std::path::{Path, PathBuf};

use toml::{Table, Value};

use crate::settings::{DialectChoice, DocutilsSettings, Settings, SmartQuotes};
use crate::source::{Encoding, absolute_path, normalize_path};

use super::Workspace;

/// Where `pyproject.toml` may name it: by the standard, for setuptools, and for Poetry.
const KEYS: [&[&str]; 3] = [
    &["project", "readme"],
    &["tool", "setuptools", "dynamic", "readme"],
    &["tool", "poetry", "readme"],
];

impl Workspace<'_> {
    /// Whether a file is read as PyPI reads it, as the nearest `pyproject.toml` names it.
    pub fn is_description(&self, path: &Path, settings: &Settings) -> bool {
        settings.dialect == DialectChoice::Auto
            && self.is_named_as_description(&absolute_path(path))
    }

    pub(super) fn is_named_as_description(&self, path: &Path) -> bool {
        path.parent()
            .and_then(|folder| self.description_for(folder))
            .is_some_and(|description| description == path)
    }

    fn description_for(&self, folder: &Path) -> Option<PathBuf> {
        self.descriptions.get(folder, || {
            match self.files.read_text(&folder.join("pyproject.toml"), Encoding::UTF_8) {
                Ok(text) => Some(normalize_path(&folder.join(named_in(&text)?))),
                Err(_) => self.description_for(folder.parent()?),
            }
        })
    }
}

/// The settings that PyPI renders with. It knows nothing of a project's own.
pub(super) fn pypi_settings() -> DocutilsSettings {
    DocutilsSettings {
        doctitle_xform: false,
        file_insertion_enabled: false,
        raw_enabled: false,
        smart_quotes: SmartQuotes::On,
        ..DocutilsSettings::default()
    }
}

fn named_in(pyproject: &str) -> Option<String> {
    let root = Value::Table(pyproject.parse::<Table>().ok()?);
    let readme =
        KEYS.iter().find_map(|keys| keys.iter().try_fold(&root, |table, key| table.get(key)))?;
    // A description that is joined from several files is not checked as a whole.
    let file = match readme.get("file").unwrap_or(readme) {
        Value::Array(files) if files.len() == 1 => files[0].as_str(),
        file => file.as_str(),
    }?;
    let is_ours = match readme.get("content-type").and_then(Value::as_str) {
        Some(content_type) => content_type.starts_with("text/x-rst"),
        None => super::has_rst_suffix(Path::new(file)),
    };
    is_ours.then(|| file.to_owned())
}
