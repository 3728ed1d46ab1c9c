use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, LazyLock};

use rustc_hash::FxHashMap;

use super::{Encoding, SourceFile, limits};

/// The way to files, so that tests and an editor's unsaved buffers can stand in for the disk.
pub trait Files: Sync {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    fn read_text(&self, path: &Path, encoding: Encoding) -> io::Result<String> {
        Ok(encoding.decode(self.read(path)?).map_err(io::Error::other)?.text)
    }

    /// What is at `path`, with links followed.
    fn kind(&self, path: &Path) -> Option<FileKind>;

    /// What a folder holds, in no order. One that cannot be read holds nothing.
    fn list(&self, folder: &Path) -> Vec<Entry>;

    /// The absolute path without links, as far as it exists.
    fn real_path(&self, path: &Path) -> PathBuf;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    File,
    Folder,
}

/// A file or a folder in a listing.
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

/// Other files, with new texts for some: a draft, standard input, an editor's buffers.
pub struct Overlay<'f> {
    base: &'f dyn Files,
    /// By real path, so that a new text is also seen through a link.
    texts: FxHashMap<PathBuf, Arc<SourceFile>>,
}

impl<'f> Overlay<'f> {
    pub fn new(base: &'f dyn Files, files: impl IntoIterator<Item = Arc<SourceFile>>) -> Self {
        let texts = files.into_iter().map(|file| (base.real_path(file.path()), file)).collect();
        Self { base, texts }
    }

    pub fn insert(&mut self, file: Arc<SourceFile>) {
        self.texts.insert(self.base.real_path(file.path()), file);
    }

    /// The new text of a file, if it has one.
    pub fn text(&self, path: &Path) -> Option<&str> {
        Some(self.texts.get(&self.base.real_path(path))?.text())
    }
}

impl Files for Overlay<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.text(path).map_or_else(|| self.base.read(path), |text| Ok(text.into()))
    }

    fn read_text(&self, path: &Path, encoding: Encoding) -> io::Result<String> {
        self.text(path).map_or_else(|| self.base.read_text(path, encoding), |text| Ok(text.into()))
    }

    fn kind(&self, path: &Path) -> Option<FileKind> {
        self.base.kind(path).or_else(|| self.text(path).map(|_| FileKind::File))
    }

    fn list(&self, folder: &Path) -> Vec<Entry> {
        self.base.list(folder)
    }

    fn real_path(&self, path: &Path) -> PathBuf {
        self.base.real_path(path)
    }
}

/// `path` without `.`, and without each `..` that follows a name. The disk is not asked.
pub fn normalize_path(path: &Path) -> PathBuf {
    resolve_from(Path::new(""), path)
}

fn resolve_from(base: &Path, path: &Path) -> PathBuf {
    let mut normal = PathBuf::with_capacity(base.as_os_str().len() + 1 + path.as_os_str().len());
    normal.push(base);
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
