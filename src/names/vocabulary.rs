//! The words of a repository, which bound the names that its unseen text and code can make.
//!
//! Code builds a name out of text that it has: its own, and that of the files which it reads. So a
//! name with a word that stands nowhere but in references is hardly made by any of it.

use std::hash::Hasher;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use memchr::{memchr, memmem};
use rustc_hash::{FxHashSet, FxHasher};

use crate::dialect::{Name, is_in_catalogue};
use crate::memo::Tracked;
use crate::parallel::Threads;
use crate::project::{SphinxProject, Workspace};
use crate::python::extension::{Effect, markup_effects};
use crate::python::search_path::Provenance;
use crate::source::{Encoding, Files, limits};

/// What widely used extensions put into the names that they make.
const EXTENSION_WORDS: &str =
    "arguments autoapi cmdoption download envvar exhale glr module options positional sphx";

/// The suffixes of large files from which no name is made.
const SKIPPED_SUFFIXES: &[&str] =
    &["gif", "gz", "jpg", "lock", "map", "mo", "pdf", "png", "po", "pot", "so", "svg", "zip"];

/// What starts a placeholder, or ends a string to which more is added.
const PLACEHOLDER_MARKS: [char; 6] = ['{', '%', '$', '@', '"', '\''];

/// Shorter words occur in any text.
const SHORTEST_WORD: usize = 3;

/// The longest text between backticks that is taken for a reference, in bytes.
const LONGEST_REFERENCE: usize = 300;

/// How many files one thread takes at a time.
const FILES_PER_BATCH: usize = 64;

/// The words in the files of a repository and of its installed extensions, less those in references.
#[derive(Default)]
pub struct Vocabulary {
    anywhere: WordSet,
    /// Those in targets, directives and their like, in the files that are no pages.
    in_markup: WordSet,
    /// Whether such a file has a label with a placeholder in it.
    has_label_template: bool,
    /// Whether such a file has the description of an object with a placeholder in it.
    has_description_template: bool,
}

/// The hashes of words in lower case.
#[derive(Default)]
struct WordSet(FxHashSet<u64>);

impl Vocabulary {
    /// `None` if not all files are there, or if they are past the limits.
    pub(super) fn read(
        project: &SphinxProject,
        workspace: &Workspace,
        threads: &Threads,
    ) -> Option<Self> {
        let (paths, size) = (paths(project, workspace)?, AtomicUsize::new(0));
        let read = |batch: &[PathBuf]| {
            let mut vocabulary = Self::default();
            for path in batch {
                let text = text_of(path, &workspace.files);
                if size.fetch_add(text.len(), Ordering::Relaxed) > limits::VOCABULARY_SIZE {
                    return None;
                }
                vocabulary.add_file(path, &text, project);
            }
            Some(vocabulary)
        };
        let batches: Vec<_> = paths.chunks(FILES_PER_BATCH).collect();
        let parts = threads.map(&batches, 1, |batch| workspace.files.track(|| read(batch)));
        let parts: Vec<_> = parts.into_iter().map(Tracked::into_value).collect();
        let mut all = Self::default();
        all.anywhere.add(EXTENSION_WORDS.as_bytes());
        for part in parts {
            let part = part?;
            all.anywhere.0.extend(part.anywhere.0);
            all.in_markup.0.extend(part.in_markup.0);
            all.has_label_template |= part.has_label_template;
            all.has_description_template |= part.has_description_template;
        }
        (size.into_inner() <= limits::VOCABULARY_SIZE).then_some(all)
    }

    /// Whether code could put `name` together from words that it has.
    pub fn can_compose(&self, name: &Name) -> bool {
        self.anywhere.covers(&name.key)
    }

    /// Whether the markup in a file which is no page could define `name`, once it is filled in.
    pub fn has_in_markup(&self, name: &Name) -> bool {
        let has_template = match name.namespace.object_domain() {
            Some(_) => self.has_description_template,
            None => self.has_label_template,
        };
        if has_template { self.can_compose(name) } else { self.in_markup.covers(&name.key) }
    }

    fn add_file(&mut self, path: &Path, mut text: &[u8], project: &SphinxProject) {
        self.anywhere.add(path.as_os_str().as_encoded_bytes());
        if !project.config.sources.status(path).may_be_built() {
            for start in ["..", ":name:", ":label:", ")="].map(|mark| memmem::find_iter(text, mark))
            {
                self.add_markup(text, start);
            }
        }
        while let Some((before, after)) = split_at_reference(text) {
            self.anywhere.add(before);
            text = after;
        }
        self.anywhere.add(text);
    }

    /// Adds each line that has a mark of markup at one of `offsets`.
    fn add_markup(&mut self, text: &[u8], offsets: impl Iterator<Item = usize>) {
        let mut end = 0;
        for offset in offsets {
            let is_markup = match text[offset..] {
                [b'.', b'.', b' ', ..] => offset == 0 || text[offset - 1] != b'.',
                [b')', b'=', b'\r' | b'\n', ..] | [b':', ..] => true,
                _ => false,
            };
            if is_markup && offset >= end {
                let start = memchr::memrchr(b'\n', &text[..offset]).unwrap_or(0);
                end = memchr(b'\n', &text[offset..]).map_or(text.len(), |length| offset + length);
                self.in_markup.add(&text[start..end]);
                let markup = String::from_utf8_lossy(&text[offset..end]);
                self.has_label_template |= is_label_template(&markup);
                self.has_description_template |= is_description_template(&markup);
            }
        }
    }
}

impl WordSet {
    /// Adds each word, and each part of one that is written like `GasKiln`.
    fn add(&mut self, text: &[u8]) {
        for word in words(text) {
            if self.0.insert(hash(word)) || word[1..].iter().any(u8::is_ascii_uppercase) {
                self.0.extend(parts(word).map(hash));
            }
        }
    }

    fn covers(&self, name: &str) -> bool {
        let has = |word: &[u8]| word.len() < SHORTEST_WORD || self.0.contains(&hash(word));
        // Code may join two words with nothing between them.
        let is_joined = |word: &[u8]| {
            let mut ends = SHORTEST_WORD + 1..=word.len().saturating_sub(SHORTEST_WORD);
            ends.any(|end| has(&word[..end]) && has(&word[end..]))
        };
        // Numbers and hashes are computed.
        let is_spelled = |part: &&str| part.bytes().all(|byte| byte.is_ascii_alphabetic());
        let mut spelled = name.split(|c: char| !c.is_alphanumeric()).filter(is_spelled);
        name.len() > LONGEST_REFERENCE
            || spelled.all(|word| {
                let word = word.as_bytes();
                has(word) || parts(word).all(|part| has(part) || is_joined(part))
            })
    }
}

fn is_label_template(markup: &str) -> bool {
    let label = markup.strip_prefix(".. _").and_then(|rest| rest.split(':').next());
    label.or(markup.strip_prefix(":name:")).is_some_and(|label| label.contains(PLACEHOLDER_MARKS))
}

fn is_description_template(markup: &str) -> bool {
    markup.split_once("::").is_some_and(|(directive, argument)| {
        let name = argument.split('(').next().unwrap_or_default();
        markup_effects(&format!("{directive}::")).any(|it| it == Effect::Objects(None))
            && name.contains(PLACEHOLDER_MARKS)
    })
}

/// The files whose words count. `None` if there are too many, or a submodule is not checked out.
fn paths(project: &SphinxProject, workspace: &Workspace) -> Option<Vec<PathBuf>> {
    let (config, files) = (&project.config, &workspace.files);
    let top = workspace.finder.home(config.conf_path()?);
    let submodules = files.read_text(&top.join(".gitmodules"), Encoding::UTF_8).unwrap_or_default();
    let mut submodules = submodules.lines().filter_map(|line| line.trim().strip_prefix("path = "));
    if submodules.any(|folder| files.list(&top.join(folder)).is_empty()) {
        return None;
    }
    let repositories = &workspace.finder.repositories;
    let mut paths = repositories.files_under(&top);
    for name in config.conf.registry.extensions.iter().filter(|name| !is_in_catalogue(name)) {
        let found = config.conf.search_path.find(files, name);
        let Some(found) = found.filter(|it| it.provenance == Provenance::Installed) else {
            continue;
        };
        match found.path.parent().filter(|_| found.is_package() || name.contains('.')) {
            Some(folder) => paths.extend(repositories.all_files_under(folder)),
            None => paths.push(found.path),
        }
    }
    paths.sort_unstable_by(|left, right| left.as_os_str().cmp(right.as_os_str()));
    paths.dedup();
    (paths.len() <= limits::VOCABULARY_FILES).then_some(paths)
}

/// The bytes of a file, or none if it is no text.
fn text_of(path: &Path, files: &dyn Files) -> Vec<u8> {
    /// A file that is no text has a null byte early on.
    const SAMPLE: usize = 1024;
    let suffix = path.extension().unwrap_or_default();
    let is_text = |bytes: &Vec<u8>| memchr(0, &bytes[..bytes.len().min(SAMPLE)]).is_none();
    if SKIPPED_SUFFIXES.iter().any(|skipped| suffix == *skipped) {
        return Vec::new();
    }
    files.read(path).ok().filter(is_text).unwrap_or_default()
}

/// The text before and after the first one in single backticks.
fn split_at_reference(text: &[u8]) -> Option<(&[u8], &[u8])> {
    memchr::memchr_iter(b'`', text).find_map(|open| {
        let (before, inside) = (&text[..open], &text[open + 1..]);
        let can_open = before.last().is_none_or(|&it| it != b'`' && !it.is_ascii_alphanumeric())
            && inside.first().is_some_and(|&it| it != b'`' && !it.is_ascii_whitespace())
            && !before.ends_with(b"_");
        let reach = &inside[..inside.len().min(LONGEST_REFERENCE)];
        let close = can_open.then(|| memchr(b'`', reach))??;
        Some((before, &inside[close + 1..]))
    })
}

/// The runs of ASCII letters that are long enough to count.
fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|byte| !byte.is_ascii_alphabetic()).filter(|word| word.len() >= SHORTEST_WORD)
}

/// The parts of a word, each of which starts with a capital.
fn parts(word: &[u8]) -> impl Iterator<Item = &[u8]> {
    word.chunk_by(|before, after| before.is_ascii_uppercase() || after.is_ascii_lowercase())
}

fn hash(word: &[u8]) -> u64 {
    /// The bit in which the cases of an ASCII letter differ, for each of eight bytes.
    const LOWER_CASE: u64 = 0x2020_2020_2020_2020;
    let mut hasher = FxHasher::default();
    for chunk in word.chunks(8) {
        let packed = chunk.iter().fold(0, |packed, &byte| packed << 8 | u64::from(byte));
        hasher.write_u64(packed | LOWER_CASE);
    }
    hasher.finish()
}
