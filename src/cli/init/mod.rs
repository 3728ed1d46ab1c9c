//! `--init`: a first configuration, with what a project has told doc8 and rstcheck.

mod doc8;
mod draft;
mod rstcheck;
mod section;

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use super::failure::Failure;
use draft::Draft;
use section::Section;

/// The text of a `.rstlint.toml` for the project in `folder`.
pub fn configuration(folder: &Path) -> Result<String, Failure> {
    if !folder.is_dir() {
        return Err(Failure::of_file(folder, "--init takes a folder"));
    }
    let mut draft = Draft::default();
    if let Some(section) = in_effect(folder, "doc8", &doc8::FILES, &mut draft)? {
        doc8::carry(&section, &mut draft);
    }
    let files = files_below(folder);
    if let Some(section) = in_effect(folder, "rstcheck", &rstcheck::FILES, &mut draft)? {
        rstcheck::carry(&section, &rstcheck::dialect(&files), &mut draft);
    }
    for file in files.iter().filter(|file| file.ends_with(rstcheck::FILES[0])) {
        if let Some(inner) = file.parent().filter(|&inner| inner != folder) {
            draft.leave(
                file.display(),
                &format!("run rstlint --init {} for that folder", inner.display()),
            );
        }
    }
    Ok(draft.into_text())
}

/// Each tool reads the first of its files that has settings for it, and no other.
fn in_effect(
    folder: &Path,
    tool: &'static str,
    files: &[&'static str],
    draft: &mut Draft,
) -> Result<Option<Section>, Failure> {
    let sections = files.iter().filter_map(|file| Section::read(folder, file, tool).transpose());
    let mut sections = sections.collect::<Result<Vec<_>, _>>()?.into_iter();
    let Some(first) = sections.next() else { return Ok(None) };
    draft.credit(&first);
    for shadowed in sections {
        draft.leave(&shadowed, &format!("{tool} reads only {}", first.file));
    }
    Ok(Some(first))
}

/// The project's files, down to a depth at which its documents have begun.
fn files_below(folder: &Path) -> Vec<PathBuf> {
    let mut walker = WalkBuilder::new(folder);
    walker.hidden(false).require_git(false).max_depth(Some(3)).sort_by_file_name(Ord::cmp);
    walker.build().flatten().map(ignore::DirEntry::into_path).collect()
}
