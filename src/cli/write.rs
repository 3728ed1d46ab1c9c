//! Replaces a file's content all at once, or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::failure::Failure;
use super::input::Original;

/// Gives the file of `original` a new text, in its own encoding.
pub fn rewrite(original: &Original, text: &str) -> Result<(), Failure> {
    let path = original.file.path();
    let (old, new) = (original.encode(original.file.text())?, original.encode(text)?);
    replace(path, &old, &new)
        .map_err(|error| Failure::of_file(path, format_args!("not written: {error}")))
}

fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    // Writing to where a symbolic link leads keeps the link.
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    if metadata.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    let mut copy = tempfile::Builder::new()
        .prefix(".rstlint-")
        .tempfile_in(target.parent().unwrap_or(Path::new(".")))?;
    copy.write_all(new)?;
    keep_owner(copy.as_file(), &metadata);
    copy.as_file().set_permissions(metadata.permissions())?;
    copy.as_file().sync_data()?;
    if fs::read(&target)? != old {
        return Err(io::Error::other("the file has changed since it was read"));
    }
    copy.persist(&target)?;
    Ok(())
}

/// Only a privileged user can give a file away, so failing to is no error.
#[cfg(unix)]
fn keep_owner(file: &fs::File, original: &fs::Metadata) {
    use std::os::unix::fs::{MetadataExt, fchown};
    _ = fchown(file, Some(original.uid()), Some(original.gid()));
}

#[cfg(not(unix))]
fn keep_owner(_: &fs::File, _: &fs::Metadata) {}
