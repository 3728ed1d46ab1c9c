//! Finds the files that the command line stands for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::{DirEntry, WalkBuilder};
use rustc_hash::FxHashSet;

use crate::docstring::is_python;
use crate::parallel::Threads;
use crate::project::{BuildStatus, Workspace, has_rst_suffix, is_foreign_folder};
use crate::settings::Resolver;
use crate::source::{Files, normalize_path};

use super::arguments::CommonArguments;
use super::failure::Failure;
use super::input::{Input, InputSource};

/// For fewer, a thread costs more than it saves.
const PATHS_PER_THREAD: usize = 128;

/// The inputs, sorted and each only once, and the failures on the way to them.
pub fn discover(
    arguments: &CommonArguments,
    resolver: &Arc<Resolver>,
    workspace: &Workspace,
    threads: &Threads,
) -> (Vec<Input>, Vec<Failure>) {
    let default = [PathBuf::from(if arguments.stdin_filename.is_some() { "-" } else { "." })];
    let paths = if arguments.paths.is_empty() { &default[..] } else { &arguments.paths };
    let finder = InputFinder { resolver, workspace };
    let found = threads.map(paths, PATHS_PER_THREAD, |path| {
        if path.as_os_str() == "-" {
            let name = arguments.stdin_filename.as_deref().unwrap_or(Path::new("<stdin>"));
            return vec![finder.named(name, InputSource::StandardInput)];
        }
        match path.metadata().ok() {
            Some(metadata) if metadata.is_dir() => finder.walk(path),
            metadata => {
                vec![finder.named(path, InputSource::File).map(|it| Input { metadata, ..it })]
            }
        }
    });
    let (mut inputs, mut failures) = (Vec::new(), Vec::new());
    for outcome in found.into_iter().flatten() {
        match outcome {
            Ok(input) => inputs.push(input),
            Err(failure) => failures.push(failure),
        }
    }
    inputs.retain(|input| input.source == InputSource::StandardInput || !input.is_excluded());
    inputs.sort_by(|left, right| left.path.as_os_str().cmp(right.path.as_os_str()));
    inputs.dedup_by(|left, right| left.path == right.path);
    (inputs, failures)
}

/// Makes inputs of named files, and of those that it finds in folders.
struct InputFinder<'f> {
    resolver: &'f Arc<Resolver>,
    workspace: &'f Workspace,
}

impl InputFinder<'_> {
    fn named(&self, path: &Path, source: InputSource) -> Result<Input, Failure> {
        // Past a link, `..` does not undo the name before it.
        let path = if path.iter().any(|part| part == "..") {
            path.to_owned()
        } else {
            normalize_path(path)
        };
        let mut settings = self.resolver.for_file(&path)?;
        let config = self.workspace.config(&path, &settings);
        if let Some(encoding) = config.map(|it| it.encoding_under(&settings.docutils))
            && encoding != settings.docutils.input_encoding
        {
            Arc::make_mut(&mut settings).docutils.input_encoding = encoding;
        }
        Ok(Input { settings, path, source, metadata: None })
    }

    fn walk(&self, folder: &Path) -> Vec<Result<Input, Failure>> {
        let resolver = Arc::clone(self.resolver);
        let mut walker = WalkBuilder::new(folder);
        walker.hidden(false).require_git(false).filter_entry(move |entry| {
            !is_folder(entry)
                || !(is_foreign_folder(entry.path()) || is_excluded(entry.path(), &resolver))
        });
        let (mut entries, mut found) = (Vec::new(), Vec::new());
        for entry in walker.build() {
            match entry {
                Ok(entry) => entries.extend(Some(entry).filter(|entry| self.is_wanted(entry))),
                Err(error) => found.push(Err(Failure::new(error))),
            }
        }
        self.drop_needless_links(&mut entries);
        found.extend(entries.iter().map(|entry| self.named(entry.path(), InputSource::File)));
        found
    }

    fn is_wanted(&self, entry: &DirEntry) -> bool {
        let path = entry.path();
        if is_folder(entry) {
            return false;
        }
        // Settings that cannot be read are reported for the documents that they concern.
        let Ok(settings) = self.resolver.for_file(path) else { return has_rst_suffix(path) };
        let is_template = || self.workspace.status(path, &settings) == Some(BuildStatus::Template);
        (self.workspace.is_document(path, &settings) || settings.lint.docstrings && is_python(path))
            && !is_template()
            && !settings.matches(&settings.exclude, path)
    }

    /// Drops the links that lead nowhere, out of the repository, or to a file that is found anyway.
    fn drop_needless_links(&self, entries: &mut Vec<DirEntry>) {
        if !entries.iter().any(DirEntry::path_is_symlink) {
            return;
        }
        entries.sort_by_cached_key(|entry| (entry.path_is_symlink(), entry.path().to_owned()));
        let mut seen = FxHashSet::default();
        entries.retain(|entry| {
            let (path, target) = (entry.path(), self.workspace.files.real_path(entry.path()));
            let is_ours = || path.is_file() && self.workspace.is_in_home_of(path, path);
            (!entry.path_is_symlink() || is_ours()) && seen.insert(target)
        });
    }
}

fn is_excluded(folder: &Path, resolver: &Resolver) -> bool {
    resolver.for_file(folder).is_ok_and(|settings| settings.matches(&settings.exclude, folder))
}

fn is_folder(entry: &DirEntry) -> bool {
    entry.file_type().is_some_and(|kind| kind.is_dir())
}
