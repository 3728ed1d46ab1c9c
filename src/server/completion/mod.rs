//! Completion of directives, options, roles and names.

mod prefix;
mod scope;

use std::collections::BTreeMap;

use gen_lsp_types::{CompletionItem, CompletionItemKind as Kind, CompletionParams, TextEdit};

use crate::dialect::{Referent, Role};
use crate::project::NameKind;
use crate::source::Location;

use super::error::LspResult;
use super::names::{Form, Name, Part, Search, shared_kind};
use super::position::line_around;
use super::state::State;
use prefix::{CompletionPrefix, is_name_character};
use scope::Scope;

/// Names to choose from, each with where it comes from if that is worth showing.
type Choices = BTreeMap<String, Option<String>>;

struct Completer<'c> {
    state: &'c State<'c>,
    cursor: &'c Location,
    scope: Scope,
    typed: &'c str,
    /// The rest of the line.
    after: &'c str,
}

pub fn complete(state: &State<'_>, request: CompletionParams) -> LspResult<Vec<CompletionItem>> {
    let cursor = &state.cursor(&request.text_document_position_params)?;
    let (file, offset) = (&cursor.file, cursor.range.start);
    let line = line_around(file, offset);
    let is_unasked = request.context.is_some_and(|context| context.trigger_character.is_some());
    let prefix = match CompletionPrefix::at_end_of(&file.text()[line.start..offset]) {
        // A lone backtick starts a literal more often than a link.
        Some(CompletionPrefix::Target("")) if is_unasked => return Ok(Vec::new()),
        Some(prefix) => prefix,
        None => return Ok(Vec::new()),
    };
    let settings = state.settings_or_default(file.path());
    let reader = state.workspace.reader(file, &settings);
    let scope = reader.read(file, |syntax, tree| Scope::new(syntax, tree.context.dialect, cursor));
    let (typed, after) = (prefix.typed(), &file.text()[offset..line.end]);
    Ok(Completer { state, cursor, scope, typed, after }.complete(&prefix))
}

impl Completer<'_> {
    fn complete(&self, prefix: &CompletionPrefix<'_>) -> Vec<CompletionItem> {
        let Scope { dialect, roles, options } = &self.scope;
        match *prefix {
            CompletionPrefix::Directive(_) => {
                self.items(plain(dialect.directive_names().to_vec()), Kind::Keyword, ":: ")
            }
            CompletionPrefix::Colon(_) if !options.is_empty() => {
                self.items(plain(options.iter().copied()), Kind::Property, ": ")
            }
            CompletionPrefix::Colon(_) => {
                let names = dialect.role_names().iter().chain(roles.iter()).cloned();
                self.items(plain(names), Kind::Function, ":")
            }
            CompletionPrefix::Referent { role, is_titled, .. } => {
                let closing = if is_titled { ">`" } else { "`" };
                match dialect.role(&role.to_lowercase()) {
                    Some(Role::CrossReference(Referent::Document)) => {
                        self.items(self.documents(), Kind::File, closing)
                    }
                    Some(Role::CrossReference(referent))
                        if let Some(kind) = shared_kind(referent) =>
                    {
                        self.items(self.shared(kind), Kind::Reference, closing)
                    }
                    _ => Vec::new(),
                }
            }
            CompletionPrefix::Target(_) => {
                let names = self.defined(|name| matches!(name, Name::Target(_)));
                self.items(names, Kind::Reference, "`_")
            }
            CompletionPrefix::Substitution(_) => {
                let mut names = plain(dialect.supplied_substitutions());
                names.extend(self.defined(|name| matches!(name, Name::Substitution(_))));
                self.items(names, Kind::Variable, "|")
            }
        }
    }

    /// Each replaces the name that the cursor is in, and adds what is missing of `closing`.
    fn items(&self, choices: Choices, kind: Kind, closing: &str) -> Vec<CompletionItem> {
        let rest = self.after.trim_start_matches(is_name_character);
        let present =
            closing.trim_end().chars().zip(rest.chars()).take_while(|(a, b)| a == b).count();
        let (replaced, closing) = match present {
            0 if closing.ends_with('`') && rest.starts_with('`') => {
                (self.after.len() - rest.len(), closing.trim_end_matches('`'))
            }
            0 => (0, closing),
            _ => (self.after.len() - rest.len() + present, closing.trim_end()),
        };
        let offset = self.cursor.range.start;
        let range = self
            .state
            .encoding
            .range(&self.cursor.file, &(offset - self.typed.len()..offset + replaced));
        let item = |(label, detail): (String, _)| CompletionItem {
            text_edit: Some(TextEdit::new(range, label.clone() + closing).into()),
            label,
            detail,
            kind: Some(kind),
            ..Default::default()
        };
        choices.into_iter().map(item).collect()
    }

    /// What the document and its includes define under such a name.
    fn defined(&self, is_wanted: impl Fn(&Name) -> bool) -> Choices {
        let page = Search::new(self.state, &self.cursor.file).page(self.cursor.file.path());
        let wanted = page.mentions.iter().filter(|mention| {
            mention.part == Part::Definition
                && matches!(mention.form, Form::Phrase | Form::Title)
                && mention.names.iter().any(&is_wanted)
        });
        plain(wanted.map(|mention| &mention.text))
    }

    fn shared(&self, kind: NameKind) -> Choices {
        let Some(manual) = self.state.manual(self.cursor.file.path()) else {
            return self.defined(|name| matches!(name, Name::Shared(own, _) if *own == kind));
        };
        let all = manual.index(&self.state.workspace).definitions().all().iter();
        let of_kind = all.filter(|definition| definition.kind == kind);
        of_kind.map(|found| (found.name.clone(), Some(found.document.name.clone()))).collect()
    }

    /// Those in and under the document's own folder by a relative name, unless a `/` is typed.
    fn documents(&self) -> Choices {
        let path = self.cursor.file.path();
        let Some(manual) = self.state.manual(path) else { return Choices::new() };
        let own = manual.project.sources.name_of(path).unwrap_or_default();
        let folder = &own[..own.rfind('/').map_or(0, |slash| slash + 1)];
        plain(manual.documents(&self.state.workspace).keys().map(|name| {
            let relative = name.strip_prefix(folder).filter(|_| !self.typed.starts_with('/'));
            relative.map_or_else(|| format!("/{name}"), str::to_owned)
        }))
    }
}

fn plain(names: impl IntoIterator<Item = impl Into<String>>) -> Choices {
    names.into_iter().map(|name| (name.into(), None)).collect()
}
