//! The one table of a project's names, made from the summaries of its documents.

use std::sync::{Arc, OnceLock};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::dialect::{Certainty, Completeness, Name, Namespace, Reach, Reason, Referent};
use crate::project::{Glob, SourceFormat, SphinxProject, Workspace};
use crate::python::extension::Effect;

use super::definition::{DefinitionList, Origin};
use super::documents::{Documents, stem};
use super::suggestion::MAX_SEARCHES;
use super::summary::{Summary, position_of};
use super::toctree;
use super::unparsed::UnparsedDocuments;

/// The labels of the pages that every build has.
const BUILT_IN_LABELS: &[&str] = &["genindex", "modindex", "py-modindex", "routingtable", "search"];

/// What the documents of a project define and use, and how complete that is.
pub struct NameTable {
    /// Those of the documents in reStructuredText, in the order of their names.
    pub summaries: Vec<Arc<Summary>>,
    pub definitions: DefinitionList,
    completeness: FxHashMap<Namespace, Completeness>,
    /// The Python objects that may have described members which are not known here, each with a
    /// dot after its name. A lone dot stands for a search that could stop at any such member.
    pub unseen_members: Completeness,
    /// The citations that something refers to, and how complete that set is.
    cited: (FxHashSet<String>, Completeness),
    /// The documents that something lists, and how complete that set is.
    listed: (ListedDocuments, Completeness),
    /// The labels that a document refers to, and none defines.
    missed_labels: OnceLock<FxHashSet<String>>,
    /// Each document whose toctree closes a circle, with the one that it leads back to.
    pub circles: FxHashSet<(String, String)>,
    pub backticks: BacktickCount,
}

/// How often some text has inline literals, and how often single backticks with no role.
#[derive(Clone, Copy)]
pub struct BacktickCount {
    pub double: usize,
    pub single: usize,
}

/// The documents that a toctree lists or a document includes.
#[derive(Default)]
struct ListedDocuments {
    names: FxHashSet<String>,
    /// By [`Glob::start`].
    patterns: FxHashMap<String, Vec<Glob>>,
}

impl NameTable {
    /// `summaries` has `None` for each document that cannot be read.
    pub(super) fn new(
        summaries: Vec<Option<Arc<Summary>>>,
        documents: &Documents,
        project: &SphinxProject,
        workspace: &Workspace,
    ) -> Self {
        let (config, sphinx) = (&project.config, project.sphinx());
        let is_any_unreadable = summaries.iter().any(Option::is_none);
        let summaries: Vec<_> = summaries.into_iter().flatten().collect();
        let all = || summaries.iter();

        let mut listed = ListedDocuments::default();
        all().for_each(|summary| listed.add(summary, project));
        let entries = all().flat_map(|it| &it.toctree).filter(|entry| !entry.is_glob);
        let (mistyped, generated): (Vec<_>, Vec<_>) = entries
            .filter(|entry| !documents.has_page(&entry.name))
            .partition(|entry| project.document_completeness(&entry.name, workspace).is_complete());
        // A typo is reported at its entry, and not again at the document that was meant.
        let meant = mistyped.iter().take(MAX_SEARCHES).filter_map(|it| documents.nearest(&it.name));
        listed.names.extend(meant.map(str::to_owned));

        let mut missing = all().flat_map(|summary| &summary.missing);
        let has_generated_files = !generated.is_empty();
        let has_generated_includes =
            missing.any(|path| !project.include_completeness(path, workspace).is_complete());
        let is_unparsed = |path: &&_| config.sources.format_of(path) != Some(SourceFormat::Rst);
        let unparsed = documents.paths.values().map(AsRef::as_ref).filter(is_unparsed);
        let unparsed = UnparsedDocuments::read(unparsed, project, workspace);
        let has_generated_text =
            all().any(|summary| summary.has_generated_text) || unparsed.has_generated_text;
        let by_documents = (sphinx.completeness(Namespace::Document))
            .open_if(config.conf_path().is_none(), Reason::NoConf)
            .open_if(is_any_unreadable, Reason::UnreadableDocument)
            .open_if(has_generated_files, Reason::GeneratedFiles);
        let by_unparsed = unparsed.completeness();
        let effects = || all().flat_map(|summary| &summary.effects);
        let may = |effect| sphinx.has_effect(&effect) || effects().any(|it| *it == effect);
        let by_text = Completeness::COMPLETE
            .open_if(has_generated_text, Reason::GeneratedText)
            .open_if(sphinx.has_unknown_extension(), Reason::UnknownExtension)
            .open_if(may(Effect::Markup) || has_generated_includes, Reason::CopiedText);
        let has_unseen_prose = all().any(|summary| summary.has_unseen_prose) || may(Effect::Prose);
        let is_generated = |namespace| all().any(|it| it.generated_names.contains(&namespace));
        let is_unread = |namespace| all().any(|it| it.unread_names.contains(&namespace));
        let of_listed = by_documents
            .clone()
            .union(&by_unparsed)
            .open_if(unparsed.has_glob() || has_generated_includes, Reason::GeneratedFiles)
            .open_if(
                !by_text.is_complete()
                    || is_generated(Namespace::Label)
                    || is_unread(Namespace::Label)
                    || may(Effect::Toctrees),
                Reason::UnseenToctree,
            );
        let unseen = by_documents.union(&by_text);

        let definitions = all().flat_map(|summary| summary.definitions.all()).cloned();
        let definitions =
            DefinitionList::new(definitions.chain(unparsed.labels.iter().cloned()).collect());
        let namespaces = Namespace::SHARED.into_iter().chain(sphinx.object_namespaces());
        let mut completeness = FxHashMap::from_iter(namespaces.map(|namespace| {
            let by_code = sphinx.completeness(namespace).union(&namespace.opened_by(effects()));
            let by_unparsed = match namespace {
                Namespace::Label => &unparsed.label_completeness(),
                _ => &by_unparsed,
            };
            let completeness = (by_code.union(&unseen).union(by_unparsed))
                .union(&unread_signatures(namespace, &definitions))
                .open_if(is_generated(namespace), Reason::GeneratedText)
                .open_if(is_unread(namespace), Reason::UnreadSource)
                .open_if(has_unseen_prose && namespace.is_shared(), Reason::UnseenProse);
            (namespace, completeness)
        }));
        let stubs =
            Reach::Prefixes(all().flat_map(|it| &it.autosummary_prefixes).cloned().collect());
        completeness.insert(
            Namespace::Document,
            Completeness::COMPLETE.open(Reason::GeneratedFiles, stubs),
        );
        let references = all().flat_map(|it| it.references.iter().chain(&it.apparent_references));
        let cited = references.filter(|reference| reference.referent == Referent::Citation);
        let cited = cited.map(|it| &it.target).chain(all().flat_map(|it| &it.cited_in_docstrings));
        let of_cited = unseen
            .union(&by_unparsed)
            .open_if(is_unread(Namespace::Citation), Reason::UnreadSource)
            .open_if(has_unseen_prose || is_generated(Namespace::Citation), Reason::GeneratedText);
        Self {
            definitions,
            completeness,
            unseen_members: unseen_members(&summaries),
            cited: (cited.cloned().collect(), of_cited),
            listed: (listed, of_listed),
            missed_labels: OnceLock::new(),
            circles: toctree::circles(
                &summaries,
                documents,
                config.sources.root_document.as_deref(),
            ),
            backticks: BacktickCount {
                double: all().map(|it| it.literal_count).sum(),
                single: all().map(|it| it.title_references.len()).sum(),
            },
            summaries,
        }
    }

    /// All the reasons why a build may have a name that no document defines.
    pub fn reasons(&self, Name { namespace, key }: &Name) -> Vec<Reason> {
        let sought = match namespace {
            Namespace::Label if BUILT_IN_LABELS.contains(&&**key) => return vec![Reason::BuiltIn],
            Namespace::Document => key,
            // A label that is made of a title may start with the name of its document.
            _ => key.rsplit(':').next().unwrap_or(key),
        };
        let all = self.completeness.get(namespace).into_iter();
        all.flat_map(|it| it.reasons(sought).chain(it.reasons(key))).collect()
    }

    /// The summary of the document of that name, if it is in reStructuredText.
    pub fn summary(&self, name: &str) -> Option<&Summary> {
        Some(&self.summaries[position_of(name, &self.summaries)?])
    }

    /// Whether a document refers to that lower-case label, although none defines it.
    pub fn misses_label(&self, label: &str) -> bool {
        let missed = self.missed_labels.get_or_init(|| {
            let references = self.summaries.iter().flat_map(|it| &it.references);
            let labels = references.filter(|it| it.referent.namespace() == Some(Namespace::Label));
            let names = labels.map(|it| Namespace::Label.name(&it.target));
            names.filter(|it| self.definitions.named(it).is_empty()).map(|it| it.key).collect()
        });
        missed.contains(label)
    }

    /// How certain it is that nothing refers to a citation.
    pub fn certainty_uncited(&self, label: &str) -> Certainty {
        let (cited, completeness) = &self.cited;
        if cited.contains(label) { Certainty::Unlikely } else { completeness.certainty(label) }
    }

    /// How certain it is that no toctree lists a document, and no other includes it.
    pub fn certainty_unlisted(&self, name: &str) -> Certainty {
        let (listed, completeness) = &self.listed;
        if listed.contains(name) { Certainty::Unlikely } else { completeness.certainty(stem(name)) }
    }
}

impl ListedDocuments {
    fn add(&mut self, summary: &Summary, project: &SphinxProject) {
        let sources = &project.config.sources;
        self.names.extend(summary.included.iter().filter_map(|path| sources.name_of(path)));
        let entries = summary.toctree.iter().chain(&summary.apparent_toctree);
        let stubs = summary.autosummary_prefixes.iter().map(|prefix| format!("{prefix}*"));
        for name in entries.map(|entry| entry.name.clone()).chain(stubs) {
            if Glob::is_pattern(&name) && !self.names.contains(&name) {
                let pattern = Glob::new(&name);
                self.patterns.entry(pattern.start()).or_default().push(pattern);
            }
            self.names.insert(name);
        }
    }

    fn contains(&self, name: &str) -> bool {
        let starts = (0..=name.len()).filter_map(|end| name.get(..end));
        let mut patterns = starts.filter_map(|start| self.patterns.get(start)).flatten();
        self.names.contains(name) || patterns.any(|pattern| pattern.matches(name))
    }
}

/// The names that the signatures of C++, or those that an extension's code reads, may define.
fn unread_signatures(namespace: Namespace, definitions: &DefinitionList) -> Completeness {
    let are_unread = matches!(namespace, Namespace::Cpp | Namespace::ProjectType(_));
    let all = definitions
        .within(namespace)
        .iter()
        .filter(|it| are_unread && it.origin == Origin::Apparent);
    match all.map(|it| it.text.to_lowercase() + "\n").collect::<String>() {
        text if text.is_empty() => Completeness::COMPLETE,
        text => Completeness::COMPLETE.open(Reason::Hook, Reach::FoundIn(text.into())),
    }
}

/// See [`NameTable::unseen_members`].
fn unseen_members(summaries: &[Arc<Summary>]) -> Completeness {
    let owners = |reason| {
        let all = summaries.iter().flat_map(|summary| &summary.open_objects);
        FxHashSet::from_iter(all.filter(|it| it.1 == reason).map(|(name, _)| format!("{name}.")))
    };
    let mut unread = owners(Reason::UnreadSource);
    // What code adds is seldom referred to by its last part alone.
    unread.extend((!unread.is_empty()).then(|| ".".to_owned()));
    (Completeness::COMPLETE.open(Reason::UnreadSource, Reach::Names(unread)))
        .open(Reason::DynamicCode, Reach::Names(owners(Reason::DynamicCode)))
}
