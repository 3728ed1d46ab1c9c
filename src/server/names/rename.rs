//! Gives a name a new spelling wherever it is mentioned, or else changes nothing.

use std::collections::HashMap;
use std::sync::Arc;

use gen_lsp_types::{PrepareRenameParams, PrepareRenamePlaceholder, RenameParams, WorkspaceEdit};

use crate::diagnostic::{Edit, Safety};
use crate::dialect::{Name, Namespace};
use crate::docstring::is_python;
use crate::lint::{FixBuilder, FixLocator};
use crate::server::edits;
use crate::server::error::{LspError, LspResult};
use crate::server::state::State;
use crate::source::name::is_simple_name;
use crate::source::{Location, SourceFile, chars};

use super::collect::MentionCollector;
use super::mention::{Mention, NameForm, Usage};
use super::search::{MentionSearch, Occurrences};

/// Each of these would need an escape in one kind of mention, and none in another.
const MARKS: [char; 7] = ['`', '*', '|', '<', '>', '\\', '\0'];

/// Answers `textDocument/prepareRename`.
pub fn prepare_rename(
    state: &State,
    request: PrepareRenameParams,
) -> LspResult<Option<PrepareRenamePlaceholder>> {
    let cursor = state.cursor(&request.text_document_position_params)?;
    let page = MentionSearch::new(state, &cursor.file).page(cursor.file.path());
    Ok(page.under(&cursor).filter(|mention| mention.form != NameForm::Fixed).map(|mention| {
        let range = state.encoding.range(&cursor.file, &mention.location.range);
        PrepareRenamePlaceholder { range, placeholder: mention.text.clone() }
    }))
}

/// Answers `textDocument/rename`.
pub fn rename(state: &State, request: RenameParams) -> LspResult<WorkspaceEdit> {
    let cursor = state.cursor(&request.text_document_position_params)?;
    let (mut search, path) = (MentionSearch::new(state, &cursor.file), cursor.file.path());
    let page = search.page(path);
    let start = page.under(&cursor).filter(|mention| mention.form != NameForm::Fixed);
    let start = start.ok_or_else(|| LspError::new("there is no name here"))?;
    let occurrences = search.occurrences(path, start);
    let name = chars::words(&request.new_name).collect::<Vec<_>>().join(" ");
    let renaming = Renaming::new(state, &occurrences, &name)?;
    renaming.check_clashes(&mut search)?;

    let mut changes = HashMap::new();
    for members in
        occurrences.members.chunk_by(|a, b| a.location.file.path() == b.location.file.path())
    {
        let file = &members[0].location.file;
        let is_own = file.path() == path || state.index.workspace.is_in_home_of(path, file.path());
        let outside = || LspError::new(format!("{} is outside the project", file.path().display()));
        let uri = state.uri(file.path()).filter(|_| is_own).ok_or_else(outside)?;
        let edits = edits::between(file, renaming.rewrite(file, members)?.text());
        changes.insert(uri, state.encoding.text_edits(file, &edits));
    }
    Ok(WorkspaceEdit { changes: Some(changes), ..Default::default() })
}

/// A new name for all occurrences of an old one.
struct Renaming<'r> {
    state: &'r State,
    occurrences: &'r Occurrences,
    name: &'r str,
    /// The labels that `autosectionlabel` makes of a title, each with what it puts before that.
    prefixes: Vec<(&'r Name, &'r str)>,
}

/// A mention that is still to be changed: its place among those of its file, and its new name.
type PendingRename = (usize, String);

impl<'r> Renaming<'r> {
    fn new(state: &'r State, occurrences: &'r Occurrences, name: &'r str) -> LspResult<Self> {
        if name.is_empty() || name.contains(MARKS) {
            return Err(LspError::new("a name cannot be empty, nor have any of ` * | < > \\"));
        }
        let is_written = |it: &Mention| it.form != NameForm::Fixed && !it.location.range.is_empty();
        let is_defined = occurrences.members.iter().any(|member| member.usage == Usage::Definition);
        if !is_defined || !occurrences.members.iter().all(is_written) {
            return Err(LspError::new("this name is not defined in a place that can be changed"));
        }
        let titles = occurrences.members.iter().filter(|member| member.form == NameForm::Title);
        let prefixes = titles.flat_map(|title| {
            let labels = title.names.iter().filter(|name| name.namespace.is_shared());
            labels
                .filter_map(|name| Some((name, name.key.strip_suffix(&title.text.to_lowercase())?)))
        });
        Ok(Self { state, occurrences, name, prefixes: prefixes.collect() })
    }

    fn prefixed(&self, old: &Name) -> String {
        let prefix =
            self.prefixes.iter().find(|(name, _)| *name == old).map_or("", |found| found.1);
        [prefix, self.name.strip_prefix(prefix).unwrap_or(self.name)].concat()
    }

    /// What a member is to be called.
    fn name_for(&self, member: &Mention) -> String {
        match (&member.names[..], member.usage) {
            ([old], Usage::Reference) => self.prefixed(old),
            _ => self.bare_name().to_owned(),
        }
    }

    /// The new name without a prefix that the user has left on it.
    fn bare_name(&self) -> &str {
        let prefixes = self.prefixes.iter().map(|(_, prefix)| prefix).filter(|it| !it.is_empty());
        prefixes.filter_map(|prefix| self.name.strip_prefix(prefix)).next().unwrap_or(self.name)
    }

    fn check_clashes(&self, search: &mut MentionSearch<'_>) -> LspResult<()> {
        for (document, old) in &self.occurrences.names {
            let new = match old.namespace {
                Namespace::Target => old.namespace.name(self.bare_name()),
                Namespace::Substitution => old.namespace.name(self.name),
                namespace if namespace.is_shared() => namespace.name(&self.prefixed(old)),
                _ => continue,
            };
            let page = search.page(document);
            // A target may take the name of a title, as long as no link leads there by it.
            let is_taken = page.named(&new).any(|other| other.usage == Usage::Definition)
                && page.named(&new).any(|other| other.form != NameForm::Title);
            let is_taken_elsewhere = || !search.shared_definitions(&new).is_empty();
            if new != *old && (is_taken || is_taken_elsewhere()) {
                return Err(LspError::new(format!("the name \"{}\" is taken", self.name)));
            }
        }
        Ok(())
    }

    /// The file with its members renamed. Tables and underlines grow as they do for a fix.
    fn rewrite(&self, file: &Arc<SourceFile>, members: &[Mention]) -> LspResult<Arc<SourceFile>> {
        let misfit = || {
            LspError::new(format!("\"{}\" does not fit in {}", self.name, file.path().display()))
        };
        if is_python(file.path()) {
            return self.replace(file, members).ok_or_else(misfit);
        }
        let (before, _) = self.read(file, &mut Vec::new());
        let place_of = |member: &Mention| {
            let Location { range, .. } = &member.location;
            let first = before.partition_point(|other| other.location.range.start < range.start);
            let is_same =
                |other: &Mention| other.location.range == *range && other.form == member.form;
            Some(first + before[first..].iter().position(is_same)?)
        };
        let tasks: Option<Vec<PendingRename>> =
            members.iter().map(|member| Some((place_of(member)?, self.name_for(member)))).collect();
        let Some(tasks) = tasks else { return self.replace(file, members).ok_or_else(misfit) };

        let (mut file, mut waiting) = (Arc::clone(file), tasks.clone());
        loop {
            let (mentions, edits) = self.read(&file, &mut waiting);
            let is_done = |(place, name): &PendingRename| {
                mentions[*place].text.to_lowercase() == name.to_lowercase()
            };
            if mentions.len() != before.len() {
                return Err(misfit());
            } else if edits.is_empty() {
                return tasks.iter().all(is_done).then_some(file).ok_or_else(misfit);
            }
            file = SourceFile::new(file.path(), Edit::apply(file.text(), &edits));
        }
    }

    /// The file's own mentions, and the edits for as many tasks as do not touch each other. Those
    /// are struck off.
    fn read(
        &self,
        file: &Arc<SourceFile>,
        tasks: &mut Vec<PendingRename>,
    ) -> (Vec<Mention>, Vec<Edit>) {
        let (workspace, settings) =
            (&self.state.index.workspace, self.state.settings_or_default(file.path()));
        let reader = workspace.reader(file, &settings);
        reader.read(file, |syntax, document| {
            let mut mentions = MentionCollector::all(syntax, document, &reader, workspace);
            mentions
                .retain(|it| Arc::ptr_eq(&it.location.file, file) && !it.location.range.is_empty());
            mentions.sort_by_key(|mention| mention.location.range.start);
            let fix = |(place, name): &PendingRename| {
                let mention = mentions.get(*place)?;
                let text = spelling(mention.form, name)?;
                Some((
                    FixBuilder::new(Safety::Unsafe, "").replace(mention.span, text),
                    mention.span,
                ))
            };
            let fixes: Vec<_> = tasks.iter().map(fix).collect();
            let mut locator = FixLocator::new(syntax, fixes.iter().flatten().map(|(fix, _)| fix));
            let (mut fixes, mut edits) = (fixes.into_iter(), Vec::<Edit>::new());
            tasks.retain(|_| {
                let fix = fixes.next().flatten().and_then(|(fix, span)| locator.fix(fix, span));
                let Some(fix) = fix else { return false };
                let must_wait =
                    edits.last().is_some_and(|last| fix.edits[0].range.start <= last.range.end);
                edits.extend(fix.edits.into_iter().filter(|_| !must_wait));
                must_wait
            });
            (mentions, edits)
        })
    }

    /// For a file that is reStructuredText only in parts, where nothing can be checked.
    fn replace(&self, file: &SourceFile, members: &[Mention]) -> Option<Arc<SourceFile>> {
        let edit = |member: &Mention| {
            let text =
                spelling(member.form, self.name).filter(|_| member.form != NameForm::Title)?;
            is_simple_name(self.name).then_some(Edit { range: member.location.range.clone(), text })
        };
        let edits: Vec<_> = members.iter().map(edit).collect::<Option<_>>()?;
        Some(SourceFile::new(file.path(), Edit::apply(file.text(), &edits)))
    }
}

/// How to write a name in the place of one of that form, if it can be.
fn spelling(form: NameForm, name: &str) -> Option<String> {
    let (is_simple, is_number) = (is_simple_name(name), name.bytes().all(|it| it.is_ascii_digit()));
    match form {
        NameForm::Bare if !is_simple => Some(format!("`{name}`")),
        NameForm::Number | NameForm::Footnote | NameForm::Citation if !is_simple => None,
        NameForm::Number if !is_number => Some(format!("#{name}")),
        NameForm::Citation if is_number => None,
        NameForm::Fixed => None,
        _ => Some(name.to_owned()),
    }
}
