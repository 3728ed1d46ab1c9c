//! Replaces a file's content all at once, or not at all.

use std::fs;
use std::io::{self, Write};
#[cfg(unix)]
use std::os::unix::fs::{MetadataExt, fchown};
use std::path::Path;

use super::failure::Failure;
use super::input::InputText;

/// Gives the file of `original` a new text, in its own encoding.
pub fn rewrite(original: &InputText, text: &str) -> Result<(), Failure> {
    let path = original.file.path();
    let (old, new) = (original.encode(original.file.text())?, original.encode(text)?);
    replace(path, &old, &new)
        .map_err(|error| Failure::of_file(path, format_args!("not written: {error}")))
}

/// Replaces the content of `path` by `new`, provided that it is still `old`.
fn replace(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    // Writing to where a symbolic link leads keeps the link.
    let target = fs::canonicalize(path)?;
    let (metadata, folder) = (fs::metadata(&target)?, target.parent().unwrap_or(Path::new(".")));
    // Renaming ignores the permissions of the file, and a privileged user those of the folder too.
    if metadata.permissions().readonly() {
        return Err(io::Error::other("the file is read-only"));
    }
    if cfg!(unix) && fs::metadata(folder)?.permissions().readonly() {
        return Err(io::Error::other("its folder is read-only"));
    }
    let mut copy = tempfile::Builder::new().prefix(".rstlint-").tempfile_in(folder)?;
    copy.as_file_mut().write_all(new)?;
    // Only a privileged user can give a file away, so failing to is no error.
    #[cfg(unix)]
    let _ = fchown(copy.as_file(), Some(metadata.uid()), Some(metadata.gid()));
    copy.as_file().set_permissions(metadata.permissions())?;
    copy.as_file().sync_data()?;
    if fs::read(&target)? != old {
        return Err(io::Error::other("the file has changed since it was read"));
    }
    #[cfg(unix)]
    if metadata.nlink() > 1 {
        // Renaming would break the file's other hard links. The copy shows that the disk has room,
        // and keeps the new text if the process is killed while it writes.
        return overwrite(&target, new).inspect_err(|_| _ = overwrite(&target, old));
    }
    copy.persist(&target)?;
    Ok(())
}

#[cfg(unix)]
fn overwrite(path: &Path, content: &[u8]) -> io::Result<()> {
    let mut file = fs::OpenOptions::new().write(true).open(path)?;
    file.write_all(content)?;
    file.set_len(content.len() as u64)?;
    file.sync_data()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_file_that_changed_since_it_was_read_is_kept() {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, "edited meanwhile").unwrap();
        let error = super::replace(file.path(), b"as read", b"formatted").unwrap_err();
        assert!(error.to_string().contains("has changed"));
        assert_eq!(std::fs::read(&file).unwrap(), b"edited meanwhile");
    }
}
