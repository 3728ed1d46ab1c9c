//! Finds the file of a module from its dotted name, as `sys.path` would.

use std::path::{Path, PathBuf};

use crate::source::{Encoding, FileKind, Files, limits, normalize_path};

/// The folders in which a project's modules are sought: its own first, then the installed ones.
#[derive(Clone, Debug, Default)]
pub struct SearchPath {
    /// The real path of the repository's top folder.
    repository: PathBuf,
    /// The folders that `conf.py` adds, and those that hold the repository's packages.
    folders: Vec<PathBuf>,
    /// The `site-packages` of the Python environments, and what their `.pth` files add.
    site_folders: Vec<PathBuf>,
}

/// Where a module was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModuleFile {
    /// The file, such as `a/b.py` or `a/b/__init__.py`. For a namespace package, its first folder.
    pub path: PathBuf,
    pub format: ModuleFormat,
    pub provenance: Provenance,
}

/// What kind of file a module is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModuleFormat {
    /// A `.py` file.
    Source,
    /// A `.pyi` file with no source beside it. It usually describes a compiled module.
    Stub,
    /// A shared library or Cython source, which cannot be read.
    Compiled,
    /// A folder without `__init__.py`.
    NamespacePackage,
}

/// Whose a module is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Provenance {
    /// The project's own, which may be quoted and fixed.
    Repository,
    /// Installed, or otherwise outside the repository. It only lends its names.
    Installed,
}

/// The files whose folder is the top of a Python distribution.
const BUILD_FILES: &[&str] = &["pyproject.toml", "setup.py", "setup.cfg"];

/// The keys under `[tool]` in `pyproject.toml` that name folders with packages in them.
const PACKAGE_PARENT_KEYS: &[&[&str]] = &[
    &["setuptools", "package-dir", ""],
    &["setuptools", "packages", "find", "where"],
    &["poetry", "packages", "from"],
    &["hatch", "build", "sources"],
    &["hatch", "build", "targets", "wheel", "sources"],
    &["maturin", "python-source"],
    &["pdm", "build", "package-dir"],
    &["uv", "build-backend", "module-root"],
];

/// The keys that name the folders of the packages themselves.
const PACKAGE_KEYS: &[&[&str]] = &[
    &["hatch", "build", "packages"],
    &["hatch", "build", "targets", "wheel", "packages"],
    &["scikit-build", "wheel", "packages"],
];

/// The environments that `$VIRTUAL_ENV` and `$CONDA_PREFIX` name.
pub fn active_environments() -> Vec<PathBuf> {
    let values = ["VIRTUAL_ENV", "CONDA_PREFIX"].into_iter().filter_map(std::env::var_os);
    values.filter(|value| !value.is_empty()).map(PathBuf::from).collect()
}

impl SearchPath {
    /// The search path of a project in `folder`, before its `conf.py` adds to it.
    ///
    /// `repository` is `folder` or one above it, and both are absolute.
    pub fn new(
        files: &dyn Files,
        repository: &Path,
        folder: &Path,
        mut environments: Vec<PathBuf>,
    ) -> Self {
        let has = |top: &Path, name: &str| files.kind(&top.join(name)).is_some();
        let mut folders = Vec::new();
        for top in folder.ancestors().take_while(|top| top.starts_with(repository)) {
            environments.push(top.join(".venv"));
            if top == repository || BUILD_FILES.iter().any(|name| has(top, name)) {
                folders.extend(declared_folders(files, top));
                let usual = ["src", "lib"].into_iter().filter(|name| has(top, name));
                folders.extend(usual.map(|name| top.join(name)));
                folders.push(top.to_owned());
            }
        }
        let repository = files.real_path(repository);
        let sites = environments.iter().flat_map(|top| site_packages(files, top));
        let with_added = sites.flat_map(|site| {
            let added = path_file_entries(files, &site);
            std::iter::once(site).chain(added)
        });
        Self { repository, folders, site_folders: with_added.take(limits::SEARCH_PATH).collect() }
    }

    /// Searches an absolute `folder` before all others.
    pub fn prepend(&mut self, folder: PathBuf) {
        self.folders.retain(|other| *other != folder);
        self.folders.insert(0, folder);
        self.folders.truncate(limits::SEARCH_PATH);
    }

    /// Searches an absolute `folder` after the others, but before installed packages.
    pub fn append(&mut self, folder: PathBuf) {
        if !self.folders.contains(&folder) && self.folders.len() < limits::SEARCH_PATH {
            self.folders.push(folder);
        }
    }

    /// The module of that absolute dotted name, or `None` if it is absent.
    ///
    /// A submodule that the repository's copy of a package lacks is sought in the installed copy
    /// too, since a build generates or compiles some.
    pub fn find(&self, files: &dyn Files, name: &str) -> Option<ModuleFile> {
        let is_part = |part: &str| {
            !part.is_empty() && part.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
        };
        if !name.split('.').all(is_part) {
            return None;
        }
        let relative: PathBuf = name.split('.').collect();
        let stems = || self.folders.iter().chain(&self.site_folders).map(|it| it.join(&relative));
        let namespace = || {
            let folder = stems().find(|stem| files.kind(stem) == Some(FileKind::Folder))?;
            Some((folder, ModuleFormat::NamespacePackage))
        };
        let (path, format) = (stems().find_map(|stem| readable_module(files, &stem)))
            .or_else(|| stems().find_map(|stem| compiled_module(files, &stem)))
            .or_else(namespace)?;
        Some(ModuleFile { provenance: self.provenance(files, &path), path, format })
    }

    /// Whose the file at `path` is, once links are followed.
    pub fn provenance(&self, files: &dyn Files, path: &Path) -> Provenance {
        let is_own = files.real_path(path).strip_prefix(&self.repository).is_ok_and(|inside| {
            !inside.iter().any(|part| part == ".git" || part == "site-packages")
        });
        if is_own { Provenance::Repository } else { Provenance::Installed }
    }

    /// The module that an installed distribution offers as the entry point `name` of `group`.
    pub fn entry_point(&self, files: &dyn Files, group: &str, name: &str) -> Option<String> {
        let entries = self.site_folders.iter().flat_map(|folder| files.list(folder));
        let mut distributions: Vec<_> = entries
            .map(|entry| entry.path)
            .filter(|path| path.extension().is_some_and(|suffix| suffix == "dist-info"))
            .collect();
        // The distribution is usually named after it, which spares reading the others.
        let prefix = name.replace('-', "_");
        distributions.sort_by_cached_key(|path| {
            let file_name = path.file_name().unwrap_or_default().to_string_lossy();
            (!file_name.contains(&prefix), path.clone())
        });
        distributions.into_iter().find_map(|folder| {
            let text = files.read_text(&folder.join("entry_points.txt"), Encoding::UTF_8).ok()?;
            let lines = text.lines().map(str::trim);
            let section = lines.skip_while(|line| *line != format!("[{group}]")).skip(1);
            let mut pairs = section
                .take_while(|line| !line.starts_with('['))
                .filter_map(|line| line.split_once('='));
            let (_, target) = pairs.find(|(key, _)| key.trim() == name)?;
            Some(target.split(':').next()?.trim().to_owned())
        })
    }
}

impl ModuleFile {
    /// Whether it can have submodules. Its relative imports then start at itself.
    pub fn is_package(&self) -> bool {
        self.format == ModuleFormat::NamespacePackage
            || self.path.file_prefix().is_some_and(|name| name == "__init__")
    }
}

/// The source or the stub of the module whose path, without a suffix, is `stem`.
fn readable_module(files: &dyn Files, stem: &Path) -> Option<(PathBuf, ModuleFormat)> {
    let is_folder = files.kind(stem) == Some(FileKind::Folder);
    let stems = [is_folder.then(|| stem.join("__init__")), Some(stem.to_owned())];
    let formats = [("py", ModuleFormat::Source), ("pyi", ModuleFormat::Stub)];
    let mut candidates = formats.iter().flat_map(|&(suffix, format)| {
        stems.iter().flatten().map(move |stem| (stem.with_extension(suffix), format))
    });
    candidates.find(|(path, _)| files.kind(path) == Some(FileKind::File))
}

/// A shared library has the platform in its name, as `a.cpython-312-darwin.so` has.
fn compiled_module(files: &dyn Files, stem: &Path) -> Option<(PathBuf, ModuleFormat)> {
    let path = files.list(stem.parent()?).into_iter().map(|entry| entry.path).find(|path| {
        path.file_prefix() == stem.file_name()
            && path.extension().is_some_and(|it| it == "so" || it == "pyd" || it == "pyx")
    })?;
    Some((path, ModuleFormat::Compiled))
}

/// The folders that the `pyproject.toml` in `top` says its packages are in.
fn declared_folders(files: &dyn Files, top: &Path) -> Vec<PathBuf> {
    let text = files.read_text(&top.join("pyproject.toml"), Encoding::UTF_8).unwrap_or_default();
    let Some(tool) = text.parse::<toml::Table>().ok().and_then(|mut all| all.remove("tool")) else {
        return Vec::new();
    };
    let named = |keys: &'static [&[&str]]| {
        keys.iter().flat_map(|key| strings_at(&tool, key)).map(|folder| top.join(folder))
    };
    let parents = named(PACKAGE_KEYS).map(|package| package.join(".."));
    let all = named(PACKAGE_PARENT_KEYS).chain(parents);
    all.map(|folder| normalize_path(&folder)).take(limits::SEARCH_PATH).collect()
}

/// The strings at a dotted key, through any arrays on the way.
fn strings_at<'v>(value: &'v toml::Value, key: &[&str]) -> Vec<&'v str> {
    match (value, key) {
        (toml::Value::Array(all), _) => all.iter().flat_map(|item| strings_at(item, key)).collect(),
        (toml::Value::String(text), []) => vec![text],
        (toml::Value::Table(table), [first, rest @ ..]) => {
            table.get(*first).map_or_else(Vec::new, |inner| strings_at(inner, rest))
        }
        _ => Vec::new(),
    }
}

/// The `site-packages` folders of the environment in `top`, as Unix or Windows lays it out.
fn site_packages(files: &dyn Files, top: &Path) -> Vec<PathBuf> {
    let mut versions: Vec<_> = (files.list(&top.join("lib")).into_iter())
        .filter(|entry| entry.kind == FileKind::Folder && !entry.is_link)
        .map(|entry| entry.path)
        .collect();
    versions.sort();
    let candidates = versions.into_iter().chain([top.join("Lib")]);
    let sites = candidates.map(|folder| folder.join("site-packages"));
    sites.filter(|site| files.kind(site) == Some(FileKind::Folder)).collect()
}

/// The folders that the `.pth` files in `site` add, as an editable install does.
fn path_file_entries(files: &dyn Files, site: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = (files.list(site).into_iter().map(|entry| entry.path))
        .filter(|path| path.extension().is_some_and(|suffix| suffix == "pth"))
        .collect();
    paths.sort();
    let texts = paths.iter().filter_map(|path| files.read_text(path, Encoding::UTF_8).ok());
    let folders = texts.flat_map(|text| {
        let lines = text.lines().map(str::trim_end).take(limits::SEARCH_PATH);
        lines
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
            .filter(|line| !line.starts_with("import "))
            .map(|line| normalize_path(&site.join(line)))
            .collect::<Vec<_>>()
    });
    folders.take(limits::SEARCH_PATH).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Disk;

    const SITE: &str = ".venv/lib/python3.12/site-packages";

    /// A repository of these files, and the search path of its `docs`. `SITE` stands for [`SITE`].
    fn repository(files: &[(&str, &str)]) -> (tempfile::TempDir, SearchPath) {
        let top = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = top.path().join(name.replace("SITE", SITE));
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        let search_path = SearchPath::new(&Disk, top.path(), &top.path().join("docs"), Vec::new());
        (top, search_path)
    }

    #[test]
    fn each_format_of_module_is_found() {
        let names = ["__init__.py", "a.py", "a.pyi", "b.pyi", "c.cpython-312-darwin.so", "d/e.py"];
        let paths = names.map(|name| format!("src/kiln/{name}"));
        let (_top, path) = repository(&paths.each_ref().map(|path| (path.as_str(), "")));
        let format = |name| path.find(&Disk, name).map(|it| (it.format, it.is_package()));
        assert_eq!(format("kiln"), Some((ModuleFormat::Source, true)));
        assert_eq!(format("kiln.a"), Some((ModuleFormat::Source, false)));
        assert_eq!(format("kiln.b"), Some((ModuleFormat::Stub, false)));
        assert_eq!(format("kiln.c"), Some((ModuleFormat::Compiled, false)));
        assert_eq!(format("kiln.d"), Some((ModuleFormat::NamespacePackage, true)));
        assert_eq!(format("kiln.f"), None);
    }

    #[test]
    fn the_repository_wins_over_an_installed_copy() {
        let (_top, path) = repository(&[
            ("kiln/__init__.py", ""),
            ("clay/notes.txt", ""),
            ("SITE/kiln/__init__.py", ""),
            ("SITE/kiln/_version.py", ""),
            ("SITE/clay/__init__.py", ""),
        ]);
        let provenance = |name| path.find(&Disk, name).unwrap().provenance;
        assert_eq!(provenance("kiln"), Provenance::Repository);
        assert_eq!(provenance("kiln._version"), Provenance::Installed);
        assert_eq!(provenance("clay"), Provenance::Installed);
    }

    #[test]
    fn pyproject_and_path_files_name_further_folders() {
        let (_top, path) = repository(&[
            ("pyproject.toml", "[tool.poetry]\npackages = [{include = 'kiln', from = 'code'}]"),
            ("code/kiln.py", ""),
            ("SITE/clay.pth", "import hook\n../../../../plugins\n"),
            ("plugins/clay.py", ""),
        ]);
        assert!(path.find(&Disk, "kiln").is_some() && path.find(&Disk, "clay").is_some());
    }

    #[test]
    fn a_name_cannot_be_a_path() {
        let (top, path) = repository(&[("a/b.py", "")]);
        for name in ["a/b", "a..b", "", &top.path().join("a/b").to_string_lossy()] {
            assert_eq!(path.find(&Disk, name), None, "{name}");
        }
    }

    #[test]
    fn an_entry_point_names_its_module() {
        let text =
            "[console_scripts]\nglaze = a:main\n\n[sphinx.html_themes]\nglaze = kiln.theme\n";
        let (_top, path) = repository(&[("SITE/kiln-1.0.dist-info/entry_points.txt", text)]);
        assert_eq!(path.entry_point(&Disk, "sphinx.html_themes", "glaze").unwrap(), "kiln.theme");
        assert_eq!(path.entry_point(&Disk, "sphinx.html_themes", "ash"), None);
    }
}
