//! Decides how each file is read: as part of which project, as a package's description, or alone.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::dialect::Dialect;
use crate::memo::{Memo, TrackedFiles};
use crate::settings::{DialectChoice, DocutilsSettings, NameSettings, Settings};
use crate::source::{FileKind, Files, SourceFile, absolute_path, chars, ends_line};

use super::config::ProjectConfig;
use super::description::{Descriptions, pypi_settings};
use super::discovery::ProjectFinder;
use super::docutils_conf::DocutilsConf;
use super::placeholders::has_tag_at_margin;
use super::reader::Reader;
use super::repository::{has_rst_suffix, is_readme};
use super::sources::{BuildStatus, SourceFormat};
use super::sphinx_project::{ProjectId, SphinxProject};
use super::towncrier::{Towncrier, Towncriers};

/// The files, and the projects that they are in. Each project is found on first use and then kept.
/// Threads share it.
pub struct Workspace {
    pub files: TrackedFiles,
    pub finder: ProjectFinder,
    descriptions: Descriptions,
    towncriers: Towncriers,
    /// The `docutils.conf` that holds in each folder, for files without a project.
    docutils_confs: Memo<PathBuf, Option<DocutilsConf>>,
    projects: Memo<ProjectId, Option<Arc<SphinxProject>>>,
    /// The project of `--dialect sphinx` where none is found.
    bare_config: OnceLock<Arc<ProjectConfig>>,
    /// The dialect of plain docutils, by the `[names]` table and the language.
    dialects: Memo<(NameSettings, String), Dialect>,
    /// The sorted names of the files in each folder.
    listings: Memo<PathBuf, Arc<[String]>>,
    real_paths: Memo<PathBuf, Arc<Path>>,
}

impl Workspace {
    pub fn new(files: Arc<dyn Files>) -> Self {
        let files = TrackedFiles::new(files);
        let finder = ProjectFinder::new(files.clone());
        let (descriptions, projects, bare_config, dialects, listings) = Default::default();
        let (towncriers, docutils_confs, real_paths) = Default::default();
        Self {
            files,
            finder,
            descriptions,
            towncriers,
            docutils_confs,
            projects,
            bare_config,
            dialects,
            listings,
            real_paths,
        }
    }

    /// The configuration by which a file is read, or `None` if it is not read as Sphinx.
    pub fn config(&self, path: &Path, settings: &Settings) -> Option<Arc<ProjectConfig>> {
        let path = absolute_path(path);
        let found = || self.finder.project_for(path.parent()?, &settings.sphinx);
        let bare = || Arc::new(ProjectConfig::without_conf(absolute_path(Path::new(""))));
        match settings.dialect {
            DialectChoice::Docutils | DialectChoice::Pep => None,
            DialectChoice::Auto => found().filter(|_| {
                !self.is_package_readme(&path) && !self.finder.is_repository_readme(&path)
            }),
            DialectChoice::Sphinx => {
                // The flag says where the source folder is, better than a toctree can.
                let found = found().filter(|it| !it.is_known_by_toctree());
                found.or_else(|| Some(self.bare_config.get_or_init(bare).clone()))
            }
        }
    }

    /// The Sphinx project by whose rules a file is read.
    pub fn project(&self, path: &Path, settings: &Settings) -> Option<Arc<SphinxProject>> {
        let id = ProjectId::new(&*self.config(path, settings)?, settings);
        // Asking again makes the configuration an input.
        let new = || Some(Arc::new(SphinxProject::new(self.config(path, settings)?, settings)));
        self.projects.get(&self.files, &id, new)
    }

    /// The reader for `file`.
    pub fn reader<'r>(&'r self, file: &SourceFile, settings: &'r Settings) -> Reader<'r> {
        let project = self.project(file.path(), settings);
        let (docutils, names) = match self.is_read_as_pypi_description(file.path(), settings) {
            true => (Cow::Owned(pypi_settings()), &NameSettings::default()),
            false if project.is_some() => (Cow::Borrowed(&settings.docutils), &settings.names),
            false => (self.plain_settings(file.path(), settings), &settings.names),
        };
        let plain = || {
            let key = (names.clone(), docutils.language_code.clone());
            self.dialects.get(&self.files, &key, || Dialect::docutils(&key.0, &key.1))
        };
        let mut dialect = project.as_ref().map_or_else(plain, |project| project.dialect.clone());
        dialect.has_pep_header = match settings.dialect {
            DialectChoice::Auto => starts_like_pep(file.text()),
            choice => choice == DialectChoice::Pep,
        };
        Reader { project, settings: docutils, dialect, files: &self.files }
    }

    /// The decoded text of a document, if it can be read.
    pub fn load(&self, path: &Path, settings: &Settings) -> Option<Arc<SourceFile>> {
        let (config, docutils) = (self.config(path, settings), &settings.docutils);
        let encoding = config.map_or(docutils.input_encoding, |it| it.encoding_under(docutils));
        Some(SourceFile::new(path, self.files.read_text(path, encoding).ok()?))
    }

    /// What the build of a file's project does with it.
    pub fn status(&self, path: &Path, settings: &Settings) -> Option<BuildStatus> {
        Some(self.config(path, settings)?.sources.status(&absolute_path(path)))
    }

    /// Whether a file is reStructuredText: by its suffix, or since its project builds it as such.
    pub fn is_document(&self, path: &Path, settings: &Settings) -> bool {
        // Finding the project of each file in a repository would take longer than the rest.
        const OTHER_SUFFIXES: [&str; 12] =
            ["c", "cpp", "css", "h", "html", "jpg", "js", "mo", "png", "po", "py", "svg"];
        let is_other =
            path.extension().is_some_and(|it| OTHER_SUFFIXES.iter().any(|own| it == *own));
        has_rst_suffix(path)
            || !is_other
                && self.config(path, settings).is_some_and(|config| {
                    config.sources.format_of(path) == Some(SourceFormat::Rst)
                        && config.sources.status(&absolute_path(path)) == BuildStatus::Built
                })
    }

    /// Whether a file is a template, which is not linted or formatted: towncrier's, one in
    /// `templates_path`, or one with Jinja's tags that is not built as it stands.
    pub fn is_template(&self, file: &SourceFile, settings: &Settings) -> bool {
        let path = absolute_path(file.path());
        if self.towncrier(&path).is_some_and(|towncrier| towncrier.is_template(&path)) {
            return true;
        }
        let config = self.config(&path, settings);
        let Some(config) = config.filter(|config| config.layout.is_some()) else {
            return settings.dialect == DialectChoice::Auto && has_tag_at_margin(file.text());
        };
        match config.sources.status(&path) {
            BuildStatus::Template => true,
            BuildStatus::Built if config.conf.registry.source_hooks.is_empty() => false,
            _ => has_tag_at_margin(file.text()),
        }
    }

    /// Whether a file is read as PyPI reads it, since the nearest package names it.
    pub fn is_read_as_pypi_description(&self, path: &Path, settings: &Settings) -> bool {
        settings.dialect == DialectChoice::Auto
            && self.descriptions.contain(&self.files, &absolute_path(path))
    }

    /// Whether the file at an absolute path describes a package, and so is shown by itself.
    pub fn is_package_readme(&self, path: &Path) -> bool {
        let is_in_package =
            || path.parent().is_some_and(|it| self.finder.repositories.is_package(it));
        self.descriptions.contain(&self.files, path) || (is_readme(path) && is_in_package())
    }

    /// The files with which a tool joins a file before it is rendered: the changelog of a news
    /// fragment, or the other parts of a package's description.
    pub fn companions_of(&self, path: &Path) -> Vec<PathBuf> {
        let path = absolute_path(path);
        if let Some(towncrier) = self.towncrier(&path).filter(|it| it.is_fragment(&path)) {
            return vec![towncrier.changelog.clone()];
        }
        let parts = self.descriptions.parts_near(&self.files, &path);
        parts.iter().filter(|part| parts.contains(&path) && **part != path).cloned().collect()
    }

    fn towncrier(&self, path: &Path) -> Option<Arc<Towncrier>> {
        self.towncriers.for_folder(&self.files, path.parent()?)
    }

    /// The user's settings, with those of the nearest `docutils.conf` in the file's repository.
    fn plain_settings<'s>(&self, path: &Path, settings: &'s Settings) -> Cow<'s, DocutilsSettings> {
        let (path, mut docutils) = (absolute_path(path), Cow::Borrowed(&settings.docutils));
        let folder = path.parent().unwrap_or(&path);
        let conf = self.docutils_confs.get(&self.files, folder, || {
            let top = self.finder.repositories.top(folder);
            let mut around = folder.ancestors().take_while(|outer| outer.starts_with(&top));
            around.find_map(|outer| DocutilsConf::read(&self.files, outer))
        });
        conf.inspect(|conf| conf.apply(docutils.to_mut()));
        docutils
    }

    /// Whether `path`, with links followed, is in the repository of `document`, or in the [folder
    /// that stands in for one](ProjectFinder::home).
    pub fn is_in_home_of(&self, document: &Path, path: &Path) -> bool {
        self.real_path(path).starts_with(self.real_path(&self.finder.home(document)))
    }

    /// [`Files::real_path`], which is slow and is asked about the same few files again and again.
    pub fn real_path(&self, path: &Path) -> Arc<Path> {
        self.real_paths.get(&self.files, path, || self.files.real_path(path).into())
    }

    /// The names of the files in the folder of `path`, sorted.
    pub fn neighbours(&self, path: &Path) -> Arc<[String]> {
        let folder = path.parent().unwrap_or(path);
        self.listings.get(&self.files, folder, || {
            let files = self.files.list(folder).into_iter().filter(|it| it.kind == FileKind::File);
            let names = files.filter_map(|it| Some(it.path.file_name()?.to_str()?.to_owned()));
            let mut names: Vec<_> = names.collect();
            names.sort();
            names.into()
        })
    }

    /// Whether there is a file whose path is `stem` with any suffix after it.
    pub fn has_any_format(&self, stem: &Path) -> bool {
        let start = format!("{}.", stem.file_name().unwrap_or_default().display());
        let names = self.neighbours(stem);
        let next = names.get(names.partition_point(|name| *name < start));
        next.is_some_and(|name| name.starts_with(&start))
    }
}

/// Whether the first line is `PEP: …`.
pub fn starts_like_pep(text: &str) -> bool {
    let value = text.strip_prefix("PEP: ").and_then(|rest| rest.split(ends_line).next());
    value.is_some_and(|value| !chars::trim(value).is_empty())
}
