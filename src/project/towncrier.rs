//! The changelog that towncrier pastes news fragments into. All paths are absolute.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use toml::{Table, Value};

use crate::memo::{Memo, TrackedFiles};
use crate::source::{Encoding, Files, normalize_path};

/// The files that may have `[tool.towncrier]`, in the order in which towncrier tries them.
const CONFIGURATION_FILES: [&str; 2] = ["towncrier.toml", "pyproject.toml"];

/// A `[tool.towncrier]` table.
pub struct Towncrier {
    pub changelog: PathBuf,
    /// The folder of the fragments. `None` for a package's `newsfragments`.
    folder: Option<PathBuf>,
    template: Option<PathBuf>,
}

/// The nearest configuration of towncrier above each folder.
#[derive(Default)]
pub struct Towncriers(Memo<PathBuf, Option<Arc<Towncrier>>>);

impl Towncriers {
    /// The settings of towncrier that hold in `folder`.
    pub fn for_folder(&self, files: &TrackedFiles, folder: &Path) -> Option<Arc<Towncrier>> {
        self.0.get(files, folder, || {
            let own = CONFIGURATION_FILES.iter().find_map(|name| {
                Towncrier::parse(
                    &files.read_text(&folder.join(name), Encoding::UTF_8).ok()?,
                    folder,
                )
            });
            own.map(Arc::new).or_else(|| self.for_folder(files, folder.parent()?))
        })
    }
}

impl Towncrier {
    fn parse(text: &str, folder: &Path) -> Option<Self> {
        let root = text.contains("towncrier").then(|| text.parse::<Table>().ok()).flatten()?;
        let table = root.get("tool")?.get("towncrier")?;
        let path =
            |key| Some(normalize_path(&folder.join(table.get(key).and_then(Value::as_str)?)));
        Some(Self {
            changelog: path("filename").unwrap_or_else(|| folder.join("NEWS.rst")),
            folder: path("directory"),
            template: path("template"),
        })
    }

    pub fn is_template(&self, path: &Path) -> bool {
        self.template.as_deref() == Some(path)
    }

    /// Whether a file is named like `12.feature.rst`, and lies among the fragments.
    pub fn is_fragment(&self, path: &Path) -> bool {
        let has_type = path.file_stem().is_some_and(|stem| Path::new(stem).extension().is_some());
        has_type
            && match &self.folder {
                Some(folder) => path.starts_with(folder),
                None => path.iter().any(|part| part == "newsfragments"),
            }
    }
}
