//! Which files are a project's documents, and what it calls them.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::source::{Entry, FileKind, Files, limits, normalize_path};

use super::glob::Glob;
use super::repository::is_foreign_folder;
use crate::python::{Collection, Conf, Constant};

/// The suffixes of sources that are not reStructuredText, and the extensions that read them.
const OTHER_FORMATS: &[(&str, &[&str])] = &[
    (".md", &["m2r", "m2r2", "myst_nb", "myst_parser", "recommonmark", "sphinx_mdinclude"]),
    (".ipynb", &["myst_nb", "nbsphinx"]),
    (".nblink", &["nbsphinx_link"]),
    (".markdown", &[]),
    (".myst", &[]),
];

/// A project's source folder, with the settings that choose its documents.
pub struct Sources {
    /// An absolute path.
    pub folder: PathBuf,
    /// The name of the document at the top of the toctree. `None` if it is computed.
    pub root_document: Option<String>,
    suffixes: Vec<(String, SourceFormat)>,
    included: SourcePatterns,
    excluded: SourcePatterns,
    /// The folders of files that are copied as they are.
    assets: SourcePatterns,
    templates: SourcePatterns,
}

/// The markup language that a source suffix stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SourceFormat {
    Rst,
    /// Markdown, a notebook or anything else that is not parsed here.
    Other,
}

/// What a build does with a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuildStatus {
    /// The file is a document of the project.
    Built,
    /// Whether the file is built depends on what `conf.py` computes.
    MaybeBuilt,
    /// `exclude_patterns` or `include_patterns` leaves the file out.
    Excluded,
    /// The file is in a `templates_path`: Jinja, not yet reStructuredText.
    Template,
    /// The file is not in the source folder, or has no source suffix.
    NotSource,
}

/// A setting that lists patterns of paths.
struct SourcePatterns {
    globs: Vec<Glob>,
    has_unknown_part: bool,
    is_conditional: bool,
}

impl Sources {
    pub fn new(folder: PathBuf, conf: &Conf) -> Self {
        let root = conf.get("root_doc").or_else(|| conf.get("master_doc"));
        let included = conf.get("include_patterns").unwrap_or(Constant::Text("**".into()));
        let mut assets = conf.collection("html_static_path");
        assets.extend(conf.collection("html_extra_path"));
        let mut templates = conf.collection("templates_path");
        if templates.has_unknown_part {
            templates.insert(Constant::Text("_templates".into()), Constant::None);
        }
        Self {
            folder,
            root_document: root.map_or(Some("index".into()), |root| Some(root.as_text()?.into())),
            suffixes: suffixes(conf),
            included: SourcePatterns::new(&included.into_collection()),
            excluded: SourcePatterns::new(&conf.collection("exclude_patterns")),
            assets: SourcePatterns::new(&assets),
            templates: SourcePatterns::new(&templates),
        }
    }

    /// Sources in which each file with `suffix` is a document, and no other is.
    pub(super) fn with_suffix(folder: PathBuf, suffix: &str) -> Self {
        let suffixes = vec![(suffix.to_owned(), SourceFormat::Rst)];
        Self { root_document: None, suffixes, ..Self::new(folder, &Conf::default()) }
    }

    /// Whether the root document would be there, if `folder` were the source folder.
    pub(super) fn has_root_in(&self, folder: &Path, files: &dyn Files) -> bool {
        self.file_named(self.root_document.as_deref().unwrap_or("index"), folder, files).is_some()
    }

    /// `text` without its source suffix, and the format that the suffix stands for.
    pub fn split_suffix<'t>(&self, text: &'t str) -> Option<(&'t str, SourceFormat)> {
        self.suffixes
            .iter()
            .find_map(|(suffix, format)| Some((text.strip_suffix(suffix)?, *format)))
    }

    /// The format of a file, if it has a source suffix.
    pub fn format_of(&self, path: &Path) -> Option<SourceFormat> {
        Some(self.split_suffix(path.to_str()?)?.1)
    }

    /// The name of the document at an absolute path, such as `guide/install`.
    pub fn name_of(&self, path: &Path) -> Option<String> {
        Some(self.split_suffix(&self.relative(path)?)?.0.to_owned())
    }

    /// The file in `folder` that would be the document `name`, built or not.
    pub fn file_named(&self, name: &str, folder: &Path, files: &dyn Files) -> Option<PathBuf> {
        self.paths_for(name, folder).find(|path| files.kind(path) == Some(FileKind::File))
    }

    /// The paths in `folder` that the document `name` could have, one for each suffix.
    pub fn paths_for(&self, name: &str, folder: &Path) -> impl Iterator<Item = PathBuf> {
        self.suffixes.iter().map(move |(suffix, _)| folder.join(format!("{name}{suffix}")))
    }

    /// The file that `written` stands for in the document at an absolute path.
    pub fn resolve(&self, written: &str, document: &Path) -> PathBuf {
        normalize_path(&match written.strip_prefix(['/', '\\']) {
            Some(from_top) => self.folder.join(from_top.trim_start_matches('/')),
            None => document.parent().unwrap_or(document).join(written),
        })
    }

    /// What a build does with the file at an absolute path.
    pub fn status(&self, path: &Path) -> BuildStatus {
        let Some(relative) = self.relative(path) else { return BuildStatus::NotSource };
        let is_excluded = self.excluded.cover(&relative);
        let is_included = self.included.globs.iter().any(|glob| glob.matches(&relative));
        if self.templates.cover(&relative) {
            BuildStatus::Template
        } else if self.split_suffix(&relative).is_none() {
            BuildStatus::NotSource
        } else if (is_excluded && !self.excluded.is_conditional)
            || (!is_included && !self.included.has_unknown_part)
        {
            BuildStatus::Excluded
        } else if is_excluded
            || self.excluded.has_unknown_part
            || !is_included
            || self.included.is_conditional
            // Only the HTML builders pass over these.
            || self.assets.cover(&relative)
        {
            BuildStatus::MaybeBuilt
        } else {
            BuildStatus::Built
        }
    }

    /// The files that are or may be built, sorted, and the links among them and their folders.
    /// Like Sphinx, it enters linked folders.
    pub fn documents(&self, files: &dyn Files) -> (Vec<PathBuf>, Vec<PathBuf>) {
        let mut links = Vec::new();
        let (mut found, mut folders, mut seen) = (Vec::new(), vec![self.folder.clone()], 0);
        let (top, mut followed) = (files.real_path(&self.folder), FxHashSet::default());
        // A link is followed once, and never to a folder that leads back to it.
        let mut may_follow = |link: &Path, folder: &Path| {
            let (target, folder) = (files.real_path(link), files.real_path(folder));
            !top.starts_with(&target)
                && !folder.starts_with(&target)
                && followed.insert((target, folder))
        };
        while let Some(folder) = folders.pop().filter(|_| seen < limits::SEARCHED_FILES) {
            let mut entries = files.list(&folder);
            entries.sort_by(|left, right| left.path.cmp(&right.path));
            seen += entries.len();
            for Entry { path, kind, is_link } in entries {
                let link = is_link.then(|| path.clone());
                match kind {
                    FileKind::File if self.is_document(&path) => found.push(path),
                    FileKind::Folder
                        if self.is_searched(&path) && (!is_link || may_follow(&path, &folder)) =>
                    {
                        folders.push(path);
                    }
                    _ => continue,
                }
                links.extend(link);
            }
        }
        found.sort();
        (found, links)
    }

    fn is_document(&self, path: &Path) -> bool {
        self.format_of(path).is_some() && self.status(path).may_be_built()
    }

    fn is_searched(&self, folder: &Path) -> bool {
        let is_excluded = self.relative(folder).is_none_or(|path| self.excluded.cover(&path));
        !is_foreign_folder(folder) && (!is_excluded || self.excluded.is_conditional)
    }

    /// From the source folder, with forward slashes.
    fn relative(&self, path: &Path) -> Option<String> {
        let relative = path.strip_prefix(&self.folder).ok()?.to_str()?;
        Some(relative.replace(std::path::MAIN_SEPARATOR, "/"))
    }
}

impl BuildStatus {
    /// Whether a build makes a page of the file, or it cannot be told that it does not.
    pub fn may_be_built(self) -> bool {
        matches!(self, Self::Built | Self::MaybeBuilt)
    }
}

impl SourcePatterns {
    fn new(written: &Collection) -> Self {
        let tidy = |pattern| str::trim_start_matches(pattern, "./").trim_end_matches('/');
        Self {
            globs: written.texts().map(tidy).map(Glob::new).collect(),
            has_unknown_part: written.has_unknown_part,
            is_conditional: written.is_conditional,
        }
    }

    /// Whether one matches `path` or a folder that it is in.
    fn cover(&self, path: &str) -> bool {
        let folders = path.match_indices('/').map(|(end, _)| &path[..end]);
        folders.chain([path]).any(|part| self.globs.iter().any(|glob| glob.matches(part)))
    }
}

fn suffixes(conf: &Conf) -> Vec<(String, SourceFormat)> {
    let mut stated = conf.get("source_suffix").unwrap_or(Constant::Unknown).into_collection();
    if stated.has_unknown_part {
        stated.insert(Constant::Text(".rst".into()), Constant::None);
    }
    for (suffix, file_type) in conf.registry.source_suffixes.clone() {
        stated.insert(Constant::Text(suffix), file_type.map_or(Constant::None, Constant::Text));
    }
    let format = |suffix: &str, parser: &Constant| {
        let is_rst = match parser.as_text() {
            Some(parser) => parser == "restructuredtext",
            None => OTHER_FORMATS.iter().all(|(other, _)| suffix != *other),
        };
        if is_rst { SourceFormat::Rst } else { SourceFormat::Other }
    };
    let stated =
        stated.entries().map(|(suffix, parser)| (suffix.to_owned(), format(suffix, parser)));
    let (extensions, notebooks) = (conf.extensions(), conf.collection("nbsphinx_custom_formats"));
    let is_read = |readers: &[&str]| readers.iter().any(|reader| extensions.may_contain(reader));
    let added =
        OTHER_FORMATS.iter().filter(|(_, readers)| is_read(readers)).map(|(suffix, _)| *suffix);
    let added =
        added.chain(notebooks.texts()).map(|suffix| (suffix.to_owned(), SourceFormat::Other));
    stated.chain(added).filter(|(suffix, _)| !suffix.is_empty()).collect()
}
