//! Where a repository starts, what it ignores, and which files it holds. All paths are absolute.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::gitignore::{Gitignore, GitignoreBuilder};

use crate::memo::{Memo, TrackedFiles};
use crate::source::{Encoding, Entry, FileKind, Files, absolute_path, limits};

/// Folders of tools and of installed packages, whose documents are not the project's own.
const FOREIGN_FOLDERS: &[&str] = &[
    ".eggs",
    ".git",
    ".hg",
    ".mypy_cache",
    ".nox",
    ".pytest_cache",
    ".svn",
    ".tox",
    ".venv",
    "__pycache__",
    "_build",
    "node_modules",
    "site-packages",
    "venv",
];

/// What marks the top folder of a checkout.
const ROOT_MARKS: &[&str] = &[".git", ".hg", ".jj", ".svn"];

/// What marks the top folder of a Python package.
const PACKAGE_MARKS: &[&str] = &["pyproject.toml", "setup.py", "setup.cfg", "PKG-INFO"];

/// Whether a folder is a tool's or holds installed packages, going by its name.
pub fn is_foreign_folder(folder: &Path) -> bool {
    folder.file_name().is_some_and(|name| FOREIGN_FOLDERS.iter().any(|foreign| name == *foreign))
}

/// Whether a path ends in `.rst` or `.rest`, in any case.
pub fn has_rst_suffix(path: &Path) -> bool {
    let suffix = path.extension().unwrap_or_default();
    suffix.eq_ignore_ascii_case("rst") || suffix.eq_ignore_ascii_case("rest")
}

pub fn is_readme(path: &Path) -> bool {
    path.file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case("readme"))
}

/// What is known of the checkouts that files are in.
pub struct Repositories {
    files: TrackedFiles,
    roots: Memo<PathBuf, Option<Arc<Path>>>,
    /// Whether each folder is the top of a checkout.
    is_root: Memo<PathBuf, bool>,
    /// Whether each folder is the top of a Python package.
    is_package: Memo<PathBuf, bool>,
    ignore_rules: Memo<PathBuf, IgnoreRules>,
}

/// The `.gitignore` files that hold in a folder, outermost first.
#[derive(Clone, Default)]
struct IgnoreRules(Vec<Arc<Gitignore>>);

impl Repositories {
    pub fn new(files: TrackedFiles) -> Self {
        let (roots, is_root, is_package, ignore_rules) = Default::default();
        Self { files, roots, is_root, is_package, ignore_rules }
    }

    /// The top folder of the checkout that `folder` is in.
    pub fn root(&self, folder: &Path) -> Option<Arc<Path>> {
        self.roots.get(&self.files, folder, || {
            folder.ancestors().find(|outer| self.is_root(outer)).map(Arc::from)
        })
    }

    /// The top of the checkout that `folder` is in, or else the nearest that stands in for one.
    pub fn top(&self, folder: &Path) -> PathBuf {
        let stand_in = || folder.ancestors().find(|outer| self.stands_in_for_root(outer));
        self.root(folder).as_deref().or_else(stand_in).unwrap_or(folder).to_owned()
    }

    /// Whether `folder` is the top of a checkout, or stands in for one.
    pub fn is_top(&self, folder: &Path) -> bool {
        self.is_root(folder) || self.stands_in_for_root(folder)
    }

    /// Whether `folder` is the working directory or the top of a package.
    pub fn stands_in_for_root(&self, folder: &Path) -> bool {
        folder.parent().is_some()
            && (folder == absolute_path(Path::new("")) || self.is_package(folder))
    }

    pub fn is_package(&self, folder: &Path) -> bool {
        let has = |mark: &&str| self.files.kind(&folder.join(mark)).is_some();
        self.is_package.get(&self.files, folder, || PACKAGE_MARKS.iter().any(has))
    }

    /// Whether a `.gitignore` covers `path`, which need not exist, or a folder that it is in.
    pub fn ignores(&self, path: &Path, kind: FileKind) -> bool {
        let kinds = std::iter::once(kind).chain(std::iter::repeat(FileKind::Folder));
        let mut steps = path
            .ancestors()
            .zip(kinds)
            .take(limits::NESTING)
            .take_while(|(inner, _)| !self.is_root(inner));
        steps.any(|(inner, kind)| {
            // The folders that are missing have no rules of their own.
            let existing =
                inner.ancestors().skip(1).find(|folder| self.files.kind(folder).is_some());
            existing.is_some_and(|folder| self.rules_in(folder).cover(inner, kind))
        })
    }

    /// The files in and under `top` that are not ignored, sorted. Linked folders are not entered.
    pub fn files_under(&self, top: &Path) -> Vec<PathBuf> {
        self.search(top, |folder| self.rules_in(folder))
    }

    /// The same, with the files that are ignored, as all of an environment usually are.
    pub fn all_files_under(&self, top: &Path) -> Vec<PathBuf> {
        self.search(top, |_| IgnoreRules::default())
    }

    fn search(&self, top: &Path, rules_in: impl Fn(&Path) -> IgnoreRules) -> Vec<PathBuf> {
        let (mut found, mut folders, mut seen) = (Vec::new(), vec![top.to_owned()], 0);
        while let Some(folder) = folders.pop().filter(|_| seen < limits::SEARCHED_FILES) {
            let rules = rules_in(&folder);
            for Entry { path, kind, is_link } in self.files.list(&folder) {
                seen += 1;
                match kind {
                    _ if rules.cover(&path, kind) => {}
                    FileKind::File => found.push(path),
                    FileKind::Folder if is_link || is_foreign_folder(&path) => {}
                    FileKind::Folder => folders.push(path),
                }
            }
        }
        found.sort_unstable_by(|left, right| left.as_os_str().cmp(right.as_os_str()));
        found
    }

    /// Whether `folder` is the top of a checkout.
    pub fn is_root(&self, folder: &Path) -> bool {
        let has = |mark: &&str| self.files.kind(&folder.join(mark)).is_some();
        self.is_root.get(&self.files, folder, || ROOT_MARKS.iter().any(has))
    }

    fn rules_in(&self, folder: &Path) -> IgnoreRules {
        self.ignore_rules.get(&self.files, folder, || {
            let outer = folder.parent().filter(|_| !self.is_root(folder));
            let mut rules = outer.map(|outer| self.rules_in(outer)).unwrap_or_default();
            rules.0.extend(self.ignore_file(folder).map(Arc::new));
            rules
        })
    }

    fn ignore_file(&self, folder: &Path) -> Option<Gitignore> {
        let text = self.files.read_text(&folder.join(".gitignore"), Encoding::UTF_8).ok()?;
        let mut builder = GitignoreBuilder::new(folder);
        for line in text.lines() {
            // Git, too, passes over a line that is no pattern.
            _ = builder.add_line(None, line);
        }
        builder.build().ok()
    }
}

impl IgnoreRules {
    fn cover(&self, path: &Path, kind: FileKind) -> bool {
        let mut matches =
            self.0.iter().rev().map(|file| file.matched(path, kind == FileKind::Folder));
        matches.find(|found| !found.is_none()).is_some_and(|found| found.is_ignore())
    }
}

/// Whether the name of a file, or that of its folder, says that it is a licence or the input of a
/// test. Such text has to be kept as it is.
pub fn is_kept_verbatim(path: &Path) -> bool {
    path.iter().rev().take(2).any(|name| {
        let name = name.to_string_lossy().to_lowercase();
        ["copying", "fixtures", "licence", "license", "testdata"]
            .iter()
            .any(|word| name.contains(word))
    })
}
