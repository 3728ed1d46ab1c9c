//! `--init`: a first configuration, with what a project has told doc8 and rstcheck.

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
            builder.omit(
                file.display(),
                &format!("run rstlint --init {} for that folder", inner.display()),
            );
        }
    }
    Ok(builder.into_text())
}

/// Each tool reads the first of its files that has settings for it, and no other.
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

/// The project's files, down to a depth at which its documents have begun.
fn files_below(folder: &Path) -> Vec<PathBuf> {
    let mut walker = WalkBuilder::new(folder);
    walker.hidden(false).require_git(false).max_depth(Some(3)).sort_by_file_name(Ord::cmp);
    walker.build().flatten().map(ignore::DirEntry::into_path).collect()
}
