//! Where copies of remote inventories are kept: by `--fetch-inventories`, and by earlier builds.

use std::path::{Path, PathBuf};

use etcetera::BaseStrategy;
use ring::digest::{SHA256, digest};

use crate::source::{FileKind, Files};

/// The usual names of the folder that a build writes to.
const BUILD_FOLDERS: &[&str] = &["_build", "build", "_builds", ".build", "_site", "out", "public"];

/// The path in the user's cache folder for the inventory at `url`.
///
/// All projects share that folder, so none may be able to choose the name of another's file.
pub fn fetched_path(url: &str) -> Option<PathBuf> {
    let hash = digest(&SHA256, url.as_bytes());
    let name: String = hash.as_ref().iter().map(|byte| format!("{byte:02x}")).collect();
    let cache = etcetera::choose_base_strategy().ok()?.cache_dir();
    Some(cache.join("rstlint").join("inventories").join(name + ".inv"))
}

/// The `__intersphinx_cache__` folders that builds have left in the usual places under `bases`.
pub fn build_caches<'b>(files: &dyn Files, bases: impl Iterator<Item = &'b Path>) -> Vec<PathBuf> {
    let is_folder = |path: &PathBuf| files.kind(path) == Some(FileKind::Folder);
    let builds = bases.flat_map(|base| BUILD_FOLDERS.iter().map(|name| base.join(name)));
    // `sphinx-build -M` keeps its state beside each builder's output, and `-b` inside it.
    let outputs = builds.filter(is_folder).flat_map(|build| {
        let inner = files.list(&build).into_iter().filter(|entry| entry.kind == FileKind::Folder);
        inner.map(|entry| entry.path).chain([build])
    });
    let states = outputs.flat_map(|output| ["doctrees", ".doctrees"].map(|name| output.join(name)));
    let mut caches: Vec<_> =
        states.map(|state| state.join("__intersphinx_cache__")).filter(is_folder).collect();
    caches.sort();
    caches
}
