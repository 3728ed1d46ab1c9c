//! Finds the files that the command line stands for.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ignore::{DirEntry, WalkBuilder};

use crate::project::{has_rst_suffix, is_foreign_folder};
use crate::settings::Resolver;
use crate::source::normalize_path;

use super::arguments::CommonArguments;
use super::failure::Failure;
use super::input::{Input, Origin};

/// The inputs, sorted and each only once, and the failures on the way to them.
pub fn discover(
    arguments: &CommonArguments,
    resolver: &Arc<Resolver>,
) -> (Vec<Input>, Vec<Failure>) {
    let default = [PathBuf::from(if arguments.stdin_filename.is_some() { "-" } else { "." })];
    let mut found = Vec::new();
    for path in if arguments.paths.is_empty() { &default[..] } else { &arguments.paths } {
        if path.as_os_str() == "-" {
            let name = arguments.stdin_filename.as_deref().unwrap_or(Path::new("<stdin>"));
            found.push(named(name, Origin::StandardInput, resolver));
        } else if path.is_dir() {
            found.extend(walk(path, resolver));
        } else {
            found.push(named(path, Origin::File, resolver));
        }
    }
    let (mut inputs, mut failures) = (Vec::new(), Vec::new());
    for outcome in found {
        match outcome {
            Ok(input) => inputs.push(input),
            Err(failure) => failures.push(failure),
        }
    }
    inputs.retain(|input| input.origin == Origin::StandardInput || !input.is_excluded());
    inputs.sort_by(|left, right| left.path.as_os_str().cmp(right.path.as_os_str()));
    inputs.dedup_by(|left, right| left.path == right.path);
    (inputs, failures)
}

fn named(path: &Path, origin: Origin, resolver: &Resolver) -> Result<Input, Failure> {
    // Past a link, `..` does not undo the name before it.
    let path =
        if path.iter().any(|part| part == "..") { path.to_owned() } else { normalize_path(path) };
    Ok(Input { settings: resolver.for_file(&path)?, path, origin })
}

fn walk(folder: &Path, resolver: &Arc<Resolver>) -> Vec<Result<Input, Failure>> {
    let shared = Arc::clone(resolver);
    let mut walker = WalkBuilder::new(folder);
    walker.hidden(false).require_git(false).filter_entry(move |entry| is_wanted(entry, &shared));
    let found = walker.build().filter_map(|entry| match entry {
        Ok(entry) => (!is_folder(&entry)).then(|| named(entry.path(), Origin::File, resolver)),
        Err(error) => Some(Err(Failure::new(error))),
    });
    found.collect()
}

fn is_wanted(entry: &DirEntry, resolver: &Resolver) -> bool {
    let path = entry.path();
    let is_candidate = if is_folder(entry) {
        !is_foreign_folder(path)
    } else {
        has_rst_suffix(path) && (!entry.path_is_symlink() || path.is_file())
    };
    is_candidate
        && !resolver.for_file(path).is_ok_and(|settings| settings.matches(&settings.exclude, path))
}

fn is_folder(entry: &DirEntry) -> bool {
    entry.file_type().is_some_and(|kind| kind.is_dir())
}
