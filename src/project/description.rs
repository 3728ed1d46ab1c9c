//! The files that a Python package gives PyPI as its description.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::{Table, Value};

use crate::memo::{Memo, TrackedFiles};
use crate::python::setup_script::description_files;
use crate::settings::{DocutilsSettings, SmartQuotes};
use crate::source::{Encoding, Files, normalize_path};

use super::repository::has_rst_suffix;

/// Where `pyproject.toml` may name it: by the standard, for setuptools, and for Poetry.
const KEYS: [&[&str]; 3] = [
    &["project", "readme"],
    &["tool", "setuptools", "dynamic", "readme"],
    &["tool", "poetry", "readme"],
];

/// Takes the text of a package's settings, and returns the files of its description, if it has one.
type NameReader = fn(&str) -> Option<Vec<String>>;

/// The files that make up the description of the package that each folder is in.
#[derive(Default)]
pub struct Descriptions(Memo<PathBuf, Arc<[PathBuf]>>);

impl Descriptions {
    /// Whether the nearest package has the file at an absolute path in its description.
    pub fn contain(&self, files: &TrackedFiles, path: &Path) -> bool {
        self.parts_near(files, path).iter().any(|part| part == path)
    }

    /// The files that are joined into the description of the package around `path`.
    pub fn parts_near(&self, files: &TrackedFiles, path: &Path) -> Arc<[PathBuf]> {
        let Some(folder) = path.parent() else { return Arc::default() };
        self.0.get(files, folder, || {
            let readers: [(&str, NameReader); 3] = [
                ("pyproject.toml", named_in_pyproject),
                ("setup.cfg", named_in_setup_cfg),
                ("setup.py", description_files),
            ];
            let read = |name| files.read_text(&folder.join(name), Encoding::UTF_8).ok();
            let texts = readers.map(|(name, named_in)| read(name).map(|text| named_in(&text)));
            if texts.iter().all(Option::is_none) {
                return self.parts_near(files, folder);
            }
            let names = texts.into_iter().flatten().flatten().next().unwrap_or_default();
            names.iter().map(|name| normalize_path(&folder.join(name))).collect()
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

fn named_in_pyproject(text: &str) -> Option<Vec<String>> {
    let root = Value::Table(text.parse::<Table>().ok()?);
    let readme =
        KEYS.iter().find_map(|keys| keys.iter().try_fold(&root, |table, key| table.get(key)))?;
    let names: Vec<_> = match readme.get("file").unwrap_or(readme) {
        Value::Array(files) => files.iter().filter_map(Value::as_str).collect(),
        file => file.as_str().into_iter().collect(),
    };
    Some(if_rst(&names, readme.get("content-type").and_then(Value::as_str)))
}

/// The files after `long_description = file:`.
fn named_in_setup_cfg(text: &str) -> Option<Vec<String>> {
    let value_of = |wanted: &str| {
        let mut lines = text.lines();
        let first = lines.find_map(|line| {
            let (key, value) = line.split_once(['=', ':'])?;
            (key.trim_end().replace('-', "_") == wanted).then_some(value)
        })?;
        let more = lines.take_while(|line| line.starts_with([' ', '\t']));
        Some([first].into_iter().chain(more).map(str::trim).collect::<String>())
    };
    let value = value_of("long_description")?;
    let names: Vec<_> = value.strip_prefix("file:")?.split(',').map(str::trim).collect();
    Some(if_rst(&names, value_of("long_description_content_type").as_deref()))
}

/// `names`, or none if they are in another format.
fn if_rst(names: &[&str], content_type: Option<&str>) -> Vec<String> {
    let is_ours = |name: &&&str| match content_type {
        Some(content_type) => content_type.starts_with("text/x-rst"),
        None => has_rst_suffix(Path::new(name)),
    };
    names.iter().filter(is_ours).map(|&name| name.to_owned()).collect()
}
