//! Completion of directives, options, roles and names.

mod context;
mod prefix;

use std::collections::BTreeMap;

use gen_lsp_types::{CompletionItem, CompletionItemKind as Kind, CompletionParams, TextEdit};

use crate::dialect::{Namespace, Referent, Role};
use crate::names::{Definition, DocumentId};
use crate::source::Location;

use super::error::LspResult;
use super::names::{MentionSearch, NameForm, Usage, namespace_of};
use super::state::State;
use context::CompletionContext;
use prefix::{CompletionPrefix, is_name_character};

/// Names to choose from, each with where it comes from if that is worth showing.
type Choices = BTreeMap<String, Option<String>>;

/// Makes the items for one cursor.
struct Completer<'c> {
    state: &'c State,
    cursor: &'c Location,
    context: CompletionContext,
    typed: &'c str,
    /// The rest of the line.
    after: &'c str,
}

/// Answers `textDocument/completion`.
pub fn complete(state: &State, request: CompletionParams) -> LspResult<Vec<CompletionItem>> {
    let cursor = &state.cursor(&request.text_document_position_params)?;
    let (file, offset) = (&cursor.file, cursor.range.start);
    let line = file.line_around(offset);
    let is_unasked = request.context.is_some_and(|context| context.trigger_character.is_some());
    let prefix = match CompletionPrefix::at_end_of(&file.text()[line.start..offset]) {
        // A lone backtick starts a literal more often than a link.
        Some(CompletionPrefix::Target("")) if is_unasked => return Ok(Vec::new()),
        Some(prefix) => prefix,
        None => return Ok(Vec::new()),
    };
    let settings = state.settings_or_default(file.path());
    let reader = state.index.workspace.reader(file, &settings);
    let context =
        reader.parse(file, |syntax, it| CompletionContext::new(syntax, it.dialect, cursor));
    let (typed, after) = (prefix.typed(), &file.text()[offset..line.end]);
    Ok(Completer { state, cursor, context, typed, after }.complete(&prefix))
}

impl Completer<'_> {
    fn complete(&self, prefix: &CompletionPrefix<'_>) -> Vec<CompletionItem> {
        let CompletionContext { dialect, roles, options } = &self.context;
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
                let role = role.to_lowercase();
                let objects = dialect
                    .as_sphinx()
                    .and_then(|it| it.objects.role(&role, dialect.primary_domain()));
                match dialect.role(&role) {
                    Some(Role::CrossReference(_)) if let Some(role) = objects => self.items(
                        self.shared(role.namespace, |it| it.is_for(role)),
                        Kind::Reference,
                        closing,
                    ),
                    Some(Role::CrossReference(Referent::Document)) => {
                        self.items(self.documents(), Kind::File, closing)
                    }
                    Some(Role::CrossReference(referent))
                        if let Some(namespace) = namespace_of(referent) =>
                    {
                        self.items(self.shared(namespace, |_| true), Kind::Reference, closing)
                    }
                    _ => Vec::new(),
                }
            }
            CompletionPrefix::Target(_) => {
                self.items(self.defined(Namespace::Target), Kind::Reference, "`_")
            }
            CompletionPrefix::Substitution(_) => {
                let mut names = plain(dialect.supplied_substitutions());
                names.extend(self.defined(Namespace::Substitution));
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

    /// What the document and its includes define in a namespace.
    fn defined(&self, namespace: Namespace) -> Choices {
        let page = MentionSearch::new(self.state, &self.cursor.file).page(self.cursor.file.path());
        let wanted = page.mentions.iter().filter(|mention| {
            mention.usage == Usage::Definition
                && matches!(mention.form, NameForm::Phrase | NameForm::Title)
                && mention.names.iter().any(|name| name.namespace == namespace)
        });
        plain(wanted.map(|mention| &mention.text))
    }

    /// What the whole project defines in a namespace, each name with its document.
    fn shared(&self, namespace: Namespace, is_wanted: impl Fn(&Definition) -> bool) -> Choices {
        let Some(project) = self.state.project(self.cursor.file.path()) else {
            return self.defined(namespace);
        };
        let table = project.table();
        let definitions = table.definitions.within(namespace).iter().filter(|it| is_wanted(it));
        definitions.map(|it| (it.text.clone(), Some(it.document.name.clone()))).collect()
    }

    /// Those in and under the document's own folder by a relative name, unless a `/` is typed.
    fn documents(&self) -> Choices {
        let path = self.cursor.file.path();
        let Some(index) = self.state.project(path) else { return Choices::new() };
        let own = DocumentId::new(path, &index.project);
        plain(index.documents().paths.keys().map(|name| own.link_to(name, self.typed)))
    }
}

fn plain(names: impl IntoIterator<Item = impl Into<String>>) -> Choices {
    names.into_iter().map(|name| (name.into(), None)).collect()
}
