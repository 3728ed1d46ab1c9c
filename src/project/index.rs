//! The names of a whole project, and where they are defined and used.

use std::iter::repeat;
use std::path::Path;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::dialect::{Referent, Unseen};

use super::glob::Glob;
use super::record::{Definition, DefinitionList, DocumentId, NameKind, Record};
use super::{Absence, Format, Manual, Workspace, closest};

/// The labels of the pages that every build has.
const SUPPLIED_LABELS: &[&str] = &["genindex", "modindex", "py-modindex", "routingtable", "search"];

/// What makes a source in another format bring in text from elsewhere.
const INCLUDING_MARKS: &[&str] = &["{include}", "include::", "{auto", ".. auto"];

pub struct Index {
    records: Vec<Arc<Record>>,
    definitions: DefinitionList,
    /// The citations that something refers to.
    cited: FxHashSet<String>,
    /// The names of the documents that a toctree lists or a document includes.
    listed: FxHashSet<String>,
    /// By [`Glob::start`].
    listing_patterns: FxHashMap<String, Vec<Glob>>,
    /// What the names of the pages that summaries generate start with.
    summary_prefixes: FxHashSet<String>,
    /// The first document that defines each role.
    role_definers: FxHashMap<String, Arc<DocumentId>>,
    /// Markdown and notebooks, in lower case. They are searched, not parsed.
    other_text: String,
    has_other_patterns: bool,
    /// For how many more missing toctree entries the nearest document is sought.
    guesses_left: usize,
    /// Whether the build makes pages or includes text that are not there yet.
    has_generated_sources: bool,
    /// Whether a directive brings in text that cannot be seen.
    has_unseen_text: bool,
    has_unseen_labels: bool,
}

impl Index {
    pub(super) fn new(manual: &Manual, workspace: &Workspace<'_>) -> Self {
        let (project, sphinx) = (&manual.project, manual.sphinx());
        let paths = manual.documents(workspace).values();
        let (ours, others): (Vec<_>, Vec<_>) =
            paths.partition(|path| project.sources.format_of(path) == Some(Format::Rst));
        let records = workspace.read_each(&ours, |path| manual.record(path, workspace));
        let is_any_unreadable = records.iter().any(Option::is_none);
        let records: Vec<_> = records.into_iter().flatten().collect();
        let other_text: String =
            others.iter().map(|path| lowercase_text(path, workspace)).collect();
        let definitions = records.iter().flat_map(|record| record.definitions.all()).cloned();
        let references = records.iter().flat_map(|record| &record.references);
        let citations = references.filter(|reference| reference.referent == Referent::Citation);
        let roles = records.iter().rev().flat_map(|record| record.roles.iter().zip(repeat(record)));
        let mut index = Self {
            definitions: DefinitionList::new(definitions.collect()),
            cited: citations
                .map(|reference| &reference.target)
                .chain(records.iter().flat_map(|record| &record.seemingly_cited))
                .cloned()
                .collect(),
            listed: FxHashSet::default(),
            listing_patterns: FxHashMap::default(),
            summary_prefixes: records.iter().flat_map(|it| &it.summary_prefixes).cloned().collect(),
            role_definers: roles
                .map(|(role, it)| (role.clone(), Arc::clone(&it.document)))
                .collect(),
            guesses_left: closest::GUESSES,
            has_other_patterns: other_text.contains("glob:"),
            has_generated_sources: is_any_unreadable || sphinx.adds(Unseen::Documents),
            has_unseen_text: records.iter().any(|record| record.has_unseen_text)
                || INCLUDING_MARKS.iter().any(|mark| other_text.contains(mark))
                || sphinx.has_unknown_extension()
                || project.may_define_names,
            has_unseen_labels: sphinx.adds(Unseen::Labels),
            other_text,
            records: Vec::new(),
        };
        records.iter().for_each(|record| index.note_listings(record, manual, workspace));
        Self { records, ..index }
    }

    fn note_listings(&mut self, record: &Record, manual: &Manual, workspace: &Workspace<'_>) {
        let sources = &manual.project.sources;
        let is_generated = |absence| absence != Absence::Certain;
        self.listed.extend(record.included.iter().filter_map(|path| sources.name_of(path)));
        self.has_generated_sources |= record
            .missing
            .iter()
            .any(|path| is_generated(manual.absence_of_included(path, workspace)));
        let summaries = record.summary_prefixes.iter().map(|prefix| format!("{prefix}*"));
        let entries = record.toctree.iter().map(|entry| entry.name.clone());
        for name in entries.chain(record.seemingly_listed.iter().cloned()).chain(summaries) {
            if Glob::is_pattern(&name) && !self.listed.contains(&name) {
                let pattern = Glob::new(&name);
                self.listing_patterns.entry(pattern.start()).or_default().push(pattern);
            }
            self.listed.insert(name);
        }
        let unmet = record
            .toctree
            .iter()
            .filter(|entry| !entry.is_glob && !manual.has_page(&entry.name, workspace));
        for entry in unmet {
            if is_generated(manual.absence_of_document(&entry.name, workspace)) {
                self.has_generated_sources = true;
            } else if self.guesses_left > 0 {
                self.guesses_left -= 1;
                // The slip is reported at the entry, and not again at the document that was meant.
                self.listed
                    .extend(manual.nearest_document(&entry.name, workspace).map(str::to_owned));
            }
        }
    }

    pub fn records(&self) -> &[Arc<Record>] {
        &self.records
    }

    pub fn definitions(&self) -> &DefinitionList {
        &self.definitions
    }

    /// The definitions of a name, in the order of a build.
    pub fn definitions_of(&self, kind: NameKind, name: &str) -> &[Definition] {
        self.definitions.named(kind, &kind.key(name))
    }

    /// Whether the name is Sphinx's own, or stands in a source that is not parsed.
    pub fn seems_to_have(&self, kind: NameKind, name: &str) -> bool {
        // A label that is made of a title may start with the name of its document.
        let last_part = name.rsplit(':').next().unwrap_or(name);
        (kind == NameKind::Label && SUPPLIED_LABELS.contains(&name))
            || self.is_in_other_text(last_part)
    }

    /// What a name that nothing here defines amounts to.
    pub fn absence_of_name(&self) -> Absence {
        let is_open = self.has_unseen_labels || self.has_unseen_text || self.has_generated_sources;
        if is_open { Absence::Unknowable } else { Absence::Certain }
    }

    /// Whether a citation is, or may be, referred to.
    pub fn may_cite(&self, label: &str) -> bool {
        self.cited.contains(label)
            || self.has_unseen_text
            || self.has_generated_sources
            || self.is_in_other_text(label)
    }

    /// The first document that defines a role of that lower-case name.
    pub fn definer_of_role(&self, name: &str) -> Option<&DocumentId> {
        self.role_definers.get(name).map(Arc::as_ref)
    }

    /// Whether a summary generates a page of that name.
    pub fn summarises(&self, name: &str) -> bool {
        let folder = name.rfind('/').map_or(0, |slash| slash + 1);
        starts(name).any(|start| start.len() >= folder && self.summary_prefixes.contains(start))
    }

    /// `None` if a toctree lists the document, or another document includes it.
    pub fn absence_from_toctrees(&self, document: &DocumentId) -> Option<Absence> {
        let name = &document.name;
        let mut patterns = starts(name).filter_map(|it| self.listing_patterns.get(it)).flatten();
        let is_listed = self.listed.contains(name)
            || patterns.any(|pattern| pattern.matches(name))
            || self.is_in_other_text(name.rsplit('/').next().unwrap_or(name));
        (!is_listed).then_some(if self.has_generated_sources || self.has_other_patterns {
            Absence::Unknowable
        } else if self.has_unseen_text {
            Absence::Likely
        } else {
            Absence::Certain
        })
    }

    fn is_in_other_text(&self, name: &str) -> bool {
        memchr::memmem::find(self.other_text.as_bytes(), name.to_lowercase().as_bytes()).is_some()
    }
}

/// From the empty one to the whole, as far as the name of a file can go.
fn starts(name: &str) -> impl Iterator<Item = &str> {
    const LONGEST_PATH: usize = 4096;
    (0..=name.len().min(LONGEST_PATH)).filter_map(|end| name.get(..end))
}

fn lowercase_text(path: &Path, workspace: &Workspace<'_>) -> String {
    /// Longer lines are a notebook's encoded pictures.
    const LINE_LENGTH: usize = 10_000;
    let bytes = workspace.files.read(path).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let is_picture = |line: &str| {
        line.len() > LINE_LENGTH && !line.trim().trim_start_matches("\"image/png\": ").contains(' ')
    };
    text.split_inclusive('\n').filter(|line| !is_picture(line)).map(str::to_lowercase).collect()
}
