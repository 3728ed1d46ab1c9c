//! `--init`: takes a project's folder, and returns the text of a first configuration, with the
//! project's settings for doc8 and rstcheck migrated.

mod builder;
mod doc8;
mod rstcheck;
mod tool_config;

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use super::failure::Failure;
use builder::ConfigBuilder;
use tool_config::ToolConfig;

/// The text of a `.rstlint.toml` for the project in `folder`.
pub fn configuration(folder: &Path) -> Result<String, Failure> {
    if !folder.is_dir() {
        return Err(Failure::of_file(folder, "--init takes a folder"));
    }
    let mut builder = ConfigBuilder::default();
    if let Some(config) = effective_config(folder, "doc8", &doc8::FILES, &mut builder)? {
        doc8::migrate(&config, &mut builder);
    }
    let files = files_below(folder);
    if let Some(config) = effective_config(folder, "rstcheck", &rstcheck::FILES, &mut builder)? {
        rstcheck::migrate(&config, &rstcheck::dialect(&files), &mut builder);
    }
    for file in files.iter().filter(|file| file.ends_with(rstcheck::FILES[0])) {
        if let Some(inner) = file.parent().filter(|&inner| inner != folder) {
            let reason = format!("run rstlint --init {} for that folder", inner.display());
            builder.omit(file.display(), &reason);
        }
    }
    Ok(builder.into_text())
}

/// The settings that `tool` uses: those in the first of `files` that has any. The others are noted
/// as omitted.
fn effective_config(
    folder: &Path,
    tool: &'static str,
    files: &[&'static str],
    builder: &mut ConfigBuilder,
) -> Result<Option<ToolConfig>, Failure> {
    let configs = files.iter().filter_map(|file| ToolConfig::read(folder, file, tool).transpose());
    let mut configs = configs.collect::<Result<Vec<_>, _>>()?.into_iter();
    let Some(first) = configs.next() else { return Ok(None) };
    builder.add_source(&first);
    for shadowed in configs {
        builder.omit(&shadowed, &format!("{tool} reads only {}", first.file));
    }
    Ok(Some(first))
}

/// The files in the top three levels of `folder`, which is deep enough to find a `conf.py`.
fn files_below(folder: &Path) -> Vec<PathBuf> {
    let mut walker = WalkBuilder::new(folder);
    walker.hidden(false).require_git(false).max_depth(Some(3)).sort_by_file_name(Ord::cmp);
    walker.build().flatten().map(ignore::DirEntry::into_path).collect()
}
