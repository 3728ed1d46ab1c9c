//! The file that a Python package gives PyPI as its description.

use std::path::{Path, PathBuf};

use toml::{Table, Value};

use crate::memo::{Memo, TrackedFiles};
use crate::settings::{DocutilsSettings, SmartQuotes};
use crate::source::{Encoding, Files, normalize_path};

use super::repository::has_rst_suffix;

/// Where `pyproject.toml` may name it: by the standard, for setuptools, and for Poetry.
const KEYS: [&[&str]; 3] = [
    &["project", "readme"],
    &["tool", "setuptools", "dynamic", "readme"],
    &["tool", "poetry", "readme"],
];

/// The description of the package that each folder is in.
#[derive(Default)]
pub struct Descriptions(Memo<PathBuf, Option<PathBuf>>);

impl Descriptions {
    /// Whether the nearest `pyproject.toml` names the file at an absolute path as the description.
    pub fn contain(&self, files: &TrackedFiles, path: &Path) -> bool {
        let description = path.parent().and_then(|folder| self.for_folder(files, folder));
        description.is_some_and(|description| description == path)
    }

    fn for_folder(&self, files: &TrackedFiles, folder: &Path) -> Option<PathBuf> {
        self.0.get(files, folder, || {
            match files.read_text(&folder.join("pyproject.toml"), Encoding::UTF_8) {
                Ok(text) => Some(normalize_path(&folder.join(named_in(&text)?))),
                Err(_) => self.for_folder(files, folder.parent()?),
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
        None => has_rst_suffix(Path::new(file)),
    };
    is_ours.then(|| file.to_owned())
}
