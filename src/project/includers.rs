//! Finds the documents that include a file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use memchr::memmem;
use rustc_hash::FxHashMap;

use crate::diagnostic::MessageKind;
use crate::dialect::Action;
use crate::settings::Settings;
use crate::source::{FileKind, Files, absolute_path, with_arena};
use crate::syntax::{self, Call, Content, Inclusion, SyntaxNode, SyntaxTree};

use super::{Checked, Reader, Workspace};

/// A document that includes a file, directly or through other files, and how it does.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Includer {
    /// An absolute path. It can be the file itself, which may include a part of its own text.
    pub document: PathBuf,
    pub manner: Manner,
    /// Whether the directive picks or marks lines by their numbers.
    pub counts_lines: bool,
    /// The texts that the directive looks for, to start or to end at.
    pub markers: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Manner {
    /// As reStructuredText.
    Parsed,
    /// As it is written: by `literalinclude`, or by `include` with `:literal:` or `:code:`.
    Verbatim,
    /// Not at all, since the part cannot be taken from the file as it is now.
    Failed,
}

/// A set of documents that are searched together.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Scope {
    /// Those in and under a folder.
    Tree(PathBuf),
    /// Those right in a folder.
    Folder(PathBuf),
    Run,
}

/// The includers of each file, by its real path.
pub(super) type IncludeGraph = FxHashMap<PathBuf, Vec<Includer>>;

/// A document's absolute path, and the folder of its settings: as bytes, which hash more quickly.
pub(super) type DocumentKey = (OsString, OsString);

/// What one document includes.
#[derive(Default)]
pub struct Includes {
    /// The real path of each file, and how it is included.
    pub files: Vec<(PathBuf, Includer)>,
    pub has_failure: bool,
}

impl Workspace<'_> {
    /// The documents that include a file, sorted. The first call reads all documents around it.
    pub fn includers(&self, path: &Path, settings: &Settings) -> Vec<Includer> {
        let (real_path, mut includers) = (self.files.real_path(path), Vec::new());
        for scope in self.scopes(&absolute_path(path), settings) {
            let key = (scope, settings.root.clone());
            let graph = self.include_graphs.get(&key, || Arc::new(self.graph(&key.0, settings)));
            includers.extend_from_slice(graph.get(&real_path).map_or(&[], Vec::as_slice));
        }
        includers.sort();
        includers.dedup();
        includers
    }

    /// Spares a later search for includers the reading of a document that has just been checked.
    pub fn note_includes(&self, checked: &Checked, settings: &Settings) {
        let key = document_key(&absolute_path(checked.file.path()), settings);
        self.includes.get(&key, || Arc::clone(&checked.includes));
    }

    /// Finds the documents that [`Self::includers`] will search, while other threads are at work.
    pub fn prepare_search(&self, path: &Path, settings: &Settings) {
        for scope in self.scopes(&absolute_path(path), settings) {
            self.searched_in(&scope, settings);
        }
    }

    fn searched_in(&self, scope: &Scope, settings: &Settings) -> Arc<[PathBuf]> {
        let key = (scope.clone(), settings.root.clone());
        self.searched.get(&key, || self.documents_in(scope, settings).into())
    }

    fn scopes(&self, path: &Path, settings: &Settings) -> Vec<Scope> {
        let folder = path.parent().unwrap_or(path);
        if let Some(root) = self.repositories.root(folder) {
            return vec![Scope::Tree(root.to_path_buf())];
        }
        let manual = self.project_for(folder).map(|project| project.sources.folder.clone());
        let bare = || self.project(path, settings).map(|project| project.sources.folder.clone());
        let top = manual.or_else(|| bare().filter(|top| path.starts_with(top)));
        let own = (!top.as_ref().is_some_and(|top| path.starts_with(top)))
            .then(|| Scope::Folder(folder.to_owned()));
        own.into_iter().chain(top.map(Scope::Tree)).chain([Scope::Run]).collect()
    }

    fn documents_in(&self, scope: &Scope, settings: &Settings) -> Vec<PathBuf> {
        let (folder, mut paths) = match scope {
            Scope::Run => return self.run.iter().map(|path| absolute_path(path)).collect(),
            Scope::Tree(top) => (top, self.repositories.files_under(top)),
            Scope::Folder(folder) => {
                let entries = self.files.list(folder).into_iter();
                let files = entries.filter(|entry| entry.kind == FileKind::File);
                (folder, files.map(|entry| entry.path).collect())
            }
        };
        // Outside a repository the run is searched as well, and no document needs to be twice.
        let is_searched_alone = self.repositories.root(folder).is_some();
        paths.retain(|path| {
            self.is_document(path, settings)
                && (is_searched_alone || self.name_in_run(path).is_none())
        });
        paths
    }

    fn graph(&self, scope: &Scope, settings: &Settings) -> IncludeGraph {
        let key = |path| document_key(path, settings);
        // Most have been noted, and threads that only look them up get in each other's way.
        let (mut found, mut unread) = (Vec::new(), Vec::new());
        let documents = self.searched_in(scope, settings);
        for path in documents.iter() {
            match self.includes.peek(&key(path)) {
                Some(includes) => found.push(includes),
                None => unread.push(path),
            }
        }
        found.extend(self.read_each(&unread, |path| {
            self.includes.get(&key(path), || Arc::new(self.includes_of(path, settings)))
        }));
        let mut graph = IncludeGraph::default();
        for (included, includer) in found.iter().flat_map(|includes| &includes.files).cloned() {
            graph.entry(included).or_default().push(includer);
        }
        graph
    }

    fn includes_of(&self, document: &Path, settings: &Settings) -> Includes {
        let file = self.load(document, settings);
        let Some(file) = file.filter(|file| may_include(file.text(), settings)) else {
            return Includes::default();
        };
        let reader = self.reader(&file, settings);
        with_arena(|arena| {
            Includes::of(&syntax::parse(reader.context(arena), &file), &reader, self.files)
        })
    }
}

impl Includes {
    pub fn of<'a>(tree: &'a SyntaxTree<'a>, reader: &Reader<'_>, files: &dyn Files) -> Self {
        let mut found = Self::default();
        if !tree.has_includes {
            return found;
        }
        let document = absolute_path(tree.sources.files()[0].path());
        syntax::walk(tree.blocks, &mut |node| {
            if let SyntaxNode::Directive(directive) = node
                && let Some(call) = directive.call()
            {
                found.has_failure |= matches!(call.content, Content::Failed(_));
                found.files.extend(included_file(call, reader, &document).map(|(path, manner)| {
                    (files.real_path(&path), Includer::new(&document, manner, call))
                }));
            }
        });
        found
    }
}

impl Includer {
    fn new(document: &Path, manner: Manner, call: &Call<'_>) -> Self {
        let options = |keys: [&'static str; 4]| keys.into_iter().filter_map(|key| call.option(key));
        let mut numbers = options(["start-line", "end-line", "lines", "emphasize-lines"]);
        let markers = options(["start-after", "start-at", "end-before", "end-at"]);
        Self {
            document: document.to_owned(),
            manner,
            counts_lines: numbers.next().is_some(),
            markers: markers.map(|option| option.field.value.text.to_owned()).collect(),
        }
    }
}

fn document_key(document: &Path, settings: &Settings) -> DocumentKey {
    (document.into(), settings.root.clone().into())
}

fn included_file(
    call: &Call<'_>,
    reader: &Reader<'_>,
    document: &Path,
) -> Option<(PathBuf, Manner)> {
    match call.content {
        Content::Included(Inclusion { excerpt, .. }) => {
            Some((excerpt?.path.into(), Manner::Parsed))
        }
        Content::File(excerpt) => Some((excerpt.path.into(), Manner::Verbatim)),
        Content::Failed(fault)
            if let MessageKind::MissingIncludeText { resolved, .. }
            | MessageKind::CircularInclude { resolved, .. } = fault.kind =>
        {
            Some((resolved.into(), Manner::Failed))
        }
        _ if call.signature.action == Action::LiteralInclude => {
            let sources = &reader.manual()?.project.sources;
            Some((sources.resolve(call.arguments.first()?.text, document), Manner::Verbatim))
        }
        _ => None,
    }
}

/// Whether `text` has `include::` in any spelling. Most documents are spared a parse by this.
fn may_include(text: &str, settings: &Settings) -> bool {
    let bytes = text.as_bytes();
    // Other languages have their own word for the directive.
    settings.docutils.language_code != "en"
        || memmem::find_iter(bytes, b"::").any(|colons| {
            let before = bytes[..colons].strip_suffix(b" ").unwrap_or(&bytes[..colons]);
            before.last_chunk::<7>().is_some_and(|word| word.eq_ignore_ascii_case(b"include"))
        })
}
