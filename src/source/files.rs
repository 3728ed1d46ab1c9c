use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::LazyLock;

use super::limits;

/// The way to files, so that tests and an editor's unsaved buffers can stand in for the disk.
pub trait Files: Sync {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;
}

/// The regular files of the file system.
pub struct Disk;

impl Files for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        // Asked before opening, because opening a named pipe blocks.
        let metadata = fs::metadata(path)?;
        if !metadata.is_file() {
            return Err(io::Error::other("not a regular file"));
        }
        if metadata.len() > limits::FILE_SIZE {
            let megabytes = limits::FILE_SIZE >> 20;
            return Err(io::Error::other(format!("larger than the limit of {megabytes} MiB")));
        }
        let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
        fs::File::open(path)?.take(limits::FILE_SIZE).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// `path` without `.`, and without each `..` that follows a name. The disk is not asked.
pub fn normalize_path(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match (component, normal.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => _ = normal.pop(),
            _ => normal.push(component),
        }
    }
    normal
}

/// `path` from the root of the file system, normalised. Links are not followed.
pub fn absolute_path(path: &Path) -> PathBuf {
    static WORKING_DIRECTORY: LazyLock<PathBuf> =
        LazyLock::new(|| std::env::current_dir().unwrap_or_default());
    normalize_path(&WORKING_DIRECTORY.join(path))
}
