//! The way to the file system, and paths.

use std::fs;
use std::io::{self, Read};
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};
use std::sync::LazyLock;
use std::time::SystemTime;

use super::{Encoding, limits};

/// The way to files, so that tests and an editor's unsaved buffers can stand in for the disk.
pub trait Files: Send + Sync {
    /// The bytes of a regular file within the limit on size.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// The decoded text of a file.
    fn read_text(&self, path: &Path, encoding: Encoding) -> io::Result<String> {
        Ok(encoding.decode(self.read(path)?).map_err(io::Error::other)?.text)
    }

    /// What is at `path`, with links followed.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// What a folder holds, in the file system's order. One that cannot be read holds nothing.
    fn list(&self, folder: &Path) -> Vec<Entry>;

    /// The absolute path without links, as far as it exists.
    fn real_path(&self, path: &Path) -> PathBuf;

    /// When a file was last written, if that is known.
    fn modified(&self, _: &Path) -> Option<SystemTime> {
        None
    }

    /// A number that changes with the content of a file. By default, files count as unchanging.
    fn version(&self, _: &Path) -> u64 {
        0
    }

    /// A number that grows whenever any answer may have changed.
    fn revision(&self) -> u64 {
        0
    }
}

/// What a path leads to. Pipes and devices are neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FileKind {
    File,
    Folder,
}

/// A file or a folder in a listing.
#[derive(Clone, PartialEq, Hash)]
pub struct Entry {
    pub path: PathBuf,
    /// For a link, the kind of what it leads to.
    pub kind: FileKind,
    pub is_link: bool,
}

/// The regular files of the file system.
pub struct Disk;

impl Disk {
    /// Reads a file whose `metadata` is known. That has to come first, as opening a pipe blocks.
    pub fn read_known(path: &Path, metadata: &fs::Metadata) -> io::Result<Vec<u8>> {
        if !metadata.is_file() {
            return Err(io::Error::other("not a regular file"));
        }
        if metadata.len() > limits::FILE_SIZE {
            return Err(too_large());
        }
        // One call is enough unless the size has changed or was wrong, as in `/proc`.
        let (mut file, mut bytes) = (fs::File::open(path)?, vec![0; metadata.len() as usize + 1]);
        let count = file.read(&mut bytes)?;
        bytes.truncate(count);
        if count as u64 != metadata.len() {
            file.take(limits::FILE_SIZE + 1).read_to_end(&mut bytes)?;
        }
        if bytes.len() as u64 > limits::FILE_SIZE {
            return Err(too_large());
        }
        Ok(bytes)
    }
}

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        Self::read_known(path, &fs::metadata(path)?)
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        FileKind::of(fs::metadata(path).ok()?.file_type())
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        let entries = fs::read_dir(folder).into_iter().flatten().flatten();
        let described = entries.filter_map(|entry| {
            let (path, file_type) = (entry.path(), entry.file_type().ok()?);
            let is_link = file_type.is_symlink();
            let kind = if is_link { self.kind(&path) } else { FileKind::of(file_type) }?;
            Some(Entry { path, kind, is_link })
        });
        described.collect()
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| {
            let path = absolute_path(path);
            future_real_path(&path).unwrap_or(path)
        })
    }

    fn modified(&self, path: &Path) -> Option<SystemTime> {
        fs::metadata(path).ok()?.modified().ok()
    }
}

/// The real path that a missing file will have once it is saved.
fn future_real_path(path: &Path) -> Option<PathBuf> {
    // From the root down, as the missing part may have any length.
    let ancestors: Vec<&Path> = path.ancestors().collect();
    let existing = ancestors.into_iter().rev().take_while(|ancestor| ancestor.exists()).last()?;
    let mut real_path = fs::canonicalize(existing).ok()?;
    real_path.extend(path.strip_prefix(existing).ok()?);
    Some(real_path)
}

/// The error for a file past [`limits::FILE_SIZE`].
pub fn too_large() -> io::Error {
    io::Error::other(format!("larger than the limit of {} MiB", limits::FILE_SIZE >> 20))
}

impl FileKind {
    fn of(file_type: fs::FileType) -> Option<Self> {
        if file_type.is_dir() {
            Some(Self::Folder)
        } else {
            file_type.is_file().then_some(Self::File)
        }
    }
}

/// `path` without `.`, and without each `..` that follows a name. The disk is not asked.
pub fn normalize_path(path: &Path) -> PathBuf {
    resolve_from(Path::new(""), path)
}

fn resolve_from(base: &Path, path: &Path) -> PathBuf {
    let mut normal = PathBuf::with_capacity(base.as_os_str().len() + 1 + path.as_os_str().len());
    normal.push(base);
    // Nearly every path is normal already, and taking one apart is slow.
    let bytes = path.as_os_str().as_encoded_bytes();
    let is_normal = MAIN_SEPARATOR == '/'
        && !matches!(bytes, [] | [b'.', ..] | [.., b'/'])
        && !memchr::memchr_iter(b'/', bytes)
            .any(|at| matches!(bytes.get(at + 1), Some(b'.' | b'/')));
    if is_normal {
        normal.push(path);
        return normal;
    }
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
            Component::ParentDir if normal.has_root() => {}
            _ => normal.push(component),
        }
    }
    normal
}

/// `path` from the root of the file system, normalised. Links are not followed.
pub fn absolute_path(path: &Path) -> PathBuf {
    static WORKING_DIRECTORY: LazyLock<PathBuf> =
        LazyLock::new(|| std::env::current_dir().unwrap_or_default());
    resolve_from(&WORKING_DIRECTORY, path)
}
