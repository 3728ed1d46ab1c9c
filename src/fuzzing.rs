//! What the targets in `fuzz/` run. Each panics where a promise does not hold.
//!
//! An input is a page, another that may include it or be included, and a `conf.py`, parted by
//! `\x01`. The last two are absent if they are empty. Its length picks the settings, so that the
//! project's own pages serve as seeds.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

use crate::diagnostic::{Diagnostic, Safety, Severity};
use crate::lint::Linter;
use crate::names::Index;
use crate::report::{Colors, OutputFormat};
use crate::settings::Settings;
use crate::source::{Entry, FileKind, Files, Overlay, SourceFile};

const FOLDER: &str = "/project";
const NAMES: [&str; 3] = ["index.rst", "other.rst", "conf.py"];

const FURTHER_RUNS: usize = 5;

static SETTINGS: LazyLock<Vec<Settings>> = LazyLock::new(|| {
    let choices = [
        "dialect = 'docutils'",
        "dialect = 'sphinx'\nformat.style = 'strict'",
        "lint.select = ['all']\nline-width = 24\nformat = { style = 'strict', indent = 4, headings = 'python' }",
        "dialect = 'sphinx'\nlint.select = ['all']\nformat = { wrap = 'sentence', indent = 2, bullet = '*' }",
        "docutils = { character-level-inline-markup = true, smart-quotes = true, validate = true }",
    ];
    choices.iter().map(|text| Settings::from_toml(text).unwrap()).collect()
});

/// Parses, transforms and lints, and shows the results.
pub fn lint(input: &[u8]) {
    with_page(input, |page, settings, index| {
        index
            .workspace
            .reader(page, settings)
            .read(page, |_, document| document.view().to_string());
        let docstring = SourceFile::new("/project/module.py", format!("'''{}'''", page.text()));
        for file in [page, &docstring] {
            let diagnostics = Linter::new(index).lint(file, settings);
            for format in [OutputFormat::Full, OutputFormat::Json] {
                format.write(&diagnostics, Colors::Off, &mut io::sink()).unwrap();
            }
        }
    });
}

/// Fixing brings no new errors, and comes to an end.
pub fn fix(input: &[u8]) {
    with_page(input, |page, settings, index| {
        let errors = |found: &[Diagnostic]| {
            found.iter().filter(|one| one.severity == Severity::Error).count()
        };
        let before = errors(&Linter::new(index).lint(page, settings));
        let fixed = Linter::new(index).fix(page, settings, Safety::Unsafe);
        assert!(errors(&fixed.diagnostics) <= before, "{}", fixed.file.text());
        // One run has only so many trials.
        let mut file = fixed.file;
        let comes_to_rest = (0..FURTHER_RUNS).any(|_| {
            let again = Linter::new(index).fix(&file, settings, Safety::Unsafe);
            file = again.file;
            again.count == 0
        });
        assert!(comes_to_rest, "{}", file.text());
    });
}

/// The guard does not trip, for the page or for some of its lines, and a second run changes
/// nothing.
pub fn format(input: &[u8]) {
    with_page(input, |page, settings, index| {
        let run = |file: &Arc<SourceFile>, index: &Index| match crate::format::format(
            file, None, settings, index,
        ) {
            Ok(formatted) => SourceFile::new(file.path(), formatted.text),
            Err(error) => panic!("{error}"),
        };
        let once = run(page, index);
        let written = Overlay::new(Arc::new(index.workspace.files.clone()), [Arc::clone(&once)]);
        assert_eq!(once.text(), run(&once, &Index::over(Arc::new(written))).text());
        let first = 1 + input.len() / SETTINGS.len() % page.line_starts().len();
        let lines = first..=first + input.len() % 3;
        if let Err(error) = crate::format::format(page, Some(&lines), settings, index) {
            panic!("in lines {lines:?}, {error}");
        }
    });
}

fn with_page(input: &[u8], check: impl Fn(&Arc<SourceFile>, &Settings, &Index)) {
    // The programs refuse all else before they parse.
    let Some(text) = str::from_utf8(input).ok().filter(|text| !text.contains('\0')) else { return };
    let paths = NAMES.iter().map(|name| Path::new(FOLDER).join(name));
    let mut all = paths.zip(text.split('\x01')).map(|(path, text)| SourceFile::new(path, text));
    let Some(page) = all.next() else { return };
    let files = all.filter(|file| !file.text().is_empty()).chain([Arc::clone(&page)]);
    let index = Index::over(Arc::new(Overlay::new(&EmptyFolder, files)));
    check(&page, &SETTINGS[input.len() % SETTINGS.len()], &index);
}

/// A file system with nothing in it but [`FOLDER`].
struct EmptyFolder;

impl Files for EmptyFolder {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Err(io::ErrorKind::NotFound.into())
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        Path::new(FOLDER).starts_with(path).then_some(FileKind::Folder)
    }

    fn list(&self, _: &Path) -> Vec<Entry> {
        Vec::new()
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }
}
