//! What the files that run a build say about where a project is. None of them is run.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::source::{Encoding, FileKind, Files, limits, normalize_path};

/// The files that may run `sphinx-build`, or tell a service to.
const BUILD_FILES: &[&str] = &[
    ".gitlab-ci.yml",
    ".readthedocs.yaml",
    ".readthedocs.yml",
    "CMakeLists.txt",
    "GNUmakefile",
    "Justfile",
    "Makefile",
    "Makefile.am",
    "Makefile.in",
    "justfile",
    "meson.build",
    "noxfile.py",
    "pyproject.toml",
    "readthedocs.yml",
    "setup.cfg",
    "tox.ini",
];

/// The options of `sphinx-build` that are followed by a value, other than `-c`.
const VALUED_OPTIONS: &[&str] = &[
    "-A",
    "-D",
    "-M",
    "-b",
    "-d",
    "-j",
    "-t",
    "-w",
    "--builder",
    "--define",
    "--doctree-dir",
    "--html-define",
    "--jobs",
    "--tag",
    "--warning-file",
];

/// A build file that speaks of Sphinx.
pub struct BuildFile {
    pub path: PathBuf,
    /// The folder that its commands run in.
    folder: PathBuf,
    text: String,
}

/// The folders that one build is given. They exist.
#[derive(Clone, Debug, PartialEq)]
pub struct Invocation {
    pub conf_folder: PathBuf,
    /// `None` where the build goes by the place of `conf.py`.
    pub source: Option<PathBuf>,
}

impl BuildFile {
    /// Those of `folder`, its workflows included.
    pub fn all_in(files: &dyn Files, folder: &Path) -> Vec<Self> {
        let workflows = files.list(&folder.join(".github/workflows")).into_iter();
        let mut workflows: Vec<_> = workflows.map(|entry| entry.path).collect();
        workflows.sort();
        let paths = BUILD_FILES.iter().map(|name| folder.join(name)).chain(workflows);
        let read = paths.filter_map(|path| {
            let text = files.read_text(&path, Encoding::UTF_8).ok()?;
            let is_relevant = text.len() <= limits::BUILD_FILE_SIZE
                && text.to_ascii_lowercase().contains("sphinx");
            is_relevant.then(|| Self { path, folder: folder.to_owned(), text })
        });
        read.collect()
    }

    /// The builds whose folders are stated.
    pub fn invocations(&self, files: &dyn Files) -> Vec<Invocation> {
        let lines = logical_lines(&self.text);
        let variables: FxHashMap<_, _> = lines.iter().filter_map(|it| assignment(it)).collect();
        let invocation = |line: &String| {
            let line = expand(line, &variables);
            let words: Vec<_> = words(&line).collect();
            let base = match words[..] {
                ["cd", folder, ..] => self.folder_named(folder, &self.folder, files)?,
                _ => self.folder.clone(),
            };
            let find = |written| self.folder_named(written, &base, files);
            if let ["configuration:", conf] = words[..] {
                let conf_folder = find(conf.strip_suffix("conf.py")?)?;
                return Some(Invocation { conf_folder, source: None });
            }
            let (conf_folder, positional) = arguments(&words)?;
            // A variable that is not set here may stand before the folders, for further options.
            let source = positional.into_iter().find(|it| !is_variable(it)).and_then(find)?;
            let conf_folder = conf_folder.map_or(Some(source.clone()), find)?;
            Some(Invocation { conf_folder, source: Some(source) })
        };
        lines.iter().filter_map(invocation).collect()
    }

    /// Whether one of its words is a path to a folder of the same name as `folder`.
    pub fn mentions(&self, folder: &Path) -> bool {
        words(&self.text)
            .any(|word| Path::new(word.trim_end_matches(')')).file_name() == folder.file_name())
    }

    /// A variable at the start of a path, such as `{toxinidir}`, is taken for the file's folder.
    fn folder_named(&self, written: &str, base: &Path, files: &dyn Files) -> Option<PathBuf> {
        let path = match written.split_once('/') {
            Some((first, rest)) if is_variable(first) => self.folder.join(rest),
            _ => base.join(written),
        };
        Some(normalize_path(&path)).filter(|path| files.kind(path) == Some(FileKind::Folder))
    }
}

/// Joins each line that ends in a backslash or a comma to the next, and drops comments.
fn logical_lines(text: &str) -> Vec<String> {
    let (mut lines, mut is_continued) = (Vec::<String>::new(), false);
    for line in text.lines().map(str::trim).filter(|line| !line.starts_with('#')) {
        let content = line.trim_end_matches('\\');
        match lines.last_mut().filter(|_| is_continued) {
            Some(last) => last.extend([" ", content]),
            None => lines.push(content.to_owned()),
        }
        is_continued = line.ends_with(['\\', ',']);
    }
    lines
}

/// The two sides of `NAME = value`, or of one of Make's other assignments.
fn assignment(line: &str) -> Option<(&str, &str)> {
    let (name, value) = line.split_once('=')?;
    let name = name.trim_end_matches([':', '?']).trim_end();
    name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_').then_some((name, value.trim()))
}

/// Replaces `$(NAME)` and `${NAME}` where the file sets the variable.
fn expand(line: &str, variables: &FxHashMap<&str, &str>) -> String {
    let (mut text, mut done) = (line.to_owned(), 0);
    for _ in 0..limits::BUILD_FILE_EXPANSIONS {
        let Some(start) = text[done..].find('$').map(|offset| done + offset) else { break };
        let name =
            text[start + 1..].strip_prefix(['(', '{']).and_then(|it| it.split_once([')', '}']));
        match name.and_then(|(name, _)| Some((name.len(), *variables.get(name)?))) {
            Some((length, value)) if text.len() + value.len() <= limits::BUILD_COMMAND_SIZE => {
                text.replace_range(start..start + "$()".len() + length, value);
                done = start;
            }
            _ => done = start + 1,
        }
    }
    text
}

/// The words of a shell command, or the strings of a list in Python or TOML.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, '"' | '\'' | ',' | '[' | ']');
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// The value of `-c` and the positional arguments, if the words run Sphinx.
fn arguments<'w>(words: &[&'w str]) -> Option<(Option<&'w str>, Vec<&'w str>)> {
    let runs_sphinx = |(before, word): (&&str, &&str)| {
        let name = word.to_ascii_lowercase().replace(['-', '_'], "");
        ["sphinxbuild", "sphinxautobuild", "sphinxexecutable"].iter().any(|it| name.contains(it))
            || (*before == "-m" && *word == "sphinx")
    };
    let start = [""].iter().chain(words).zip(words).position(runs_sphinx)?;
    let (mut conf_folder, mut positional) = (None, Vec::new());
    let mut rest = words[start + 1..].iter().copied();
    while let Some(word) = rest.next() {
        match word {
            "-c" | "--conf-dir" => conf_folder = rest.next(),
            _ if VALUED_OPTIONS.contains(&word) => _ = rest.next(),
            _ if word.starts_with('-') => {
                conf_folder = word.strip_prefix("--conf-dir=").or(conf_folder);
            }
            _ => positional.push(word),
        }
    }
    Some((conf_folder, positional))
}

fn is_variable(word: &str) -> bool {
    word.starts_with(['$', '{', '@']) && !word.contains('/')
}
