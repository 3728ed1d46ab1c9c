//! Reads a `source-read` hook: which documents it changes, and which placeholders it fills in.

use crate::python::interpreter::{APPLICATION, CallArguments, ExternalCall, Object};

use super::ExtensionReader;
use super::guards::rewritten_documents;
use super::pattern::NamePattern;
use super::registry::{Effect, SourceHook};

const JINJA_FUNCTIONS: &[&str] = &["render", "render_string"];
const JINJA_TAGS: &[&str] = &["{{", "{%", "{#"];

/// The other functions that fill in a text, besides `replace`.
const FORMATTING_FUNCTIONS: &[&str] =
    &["format", "format_map", "safe_substitute", "sub", "subn", "substitute"];

/// The usual forms of a placeholder, for a hook that does not show its own.
const USUAL_PLACEHOLDERS: &str =
    r"(?-u)\{\{|\{%|\{\w+\}|\$\w|@\w+@|%\(?\w+[%)]|\|\w+\||<[A-Z_]+>|__[A-Z_]+__";

impl<'p> ExtensionReader<'_, 'p> {
    /// Notes which documents a `source-read` hook changes, and the placeholders that it fills in.
    pub(super) fn read_source_hook(&mut self, extension: &'p str, hook: Object<'p>) {
        let hook = self.interpreter.resolve(hook);
        let survey = self.survey(extension, hook);
        let documents = rewritten_documents(self.interpreter, hook);
        if documents.is_empty() {
            return;
        }
        // Followed on an unknown text, it shows the strings that it replaces.
        self.interpreter.call_perhaps(hook, CallArguments::new([Object::External(APPLICATION)]));
        let calls = self.interpreter.take_calls();
        let replaced: Vec<_> = calls.iter().filter_map(replaced_text).collect();
        let (renders, formats) =
            (survey.calls(JINJA_FUNCTIONS), survey.calls(FORMATTING_FUNCTIONS));
        let fills_in = renders || formats || survey.calls(&["replace"]);
        if !survey.markup_effects.is_empty() || !fills_in {
            let effects = survey.text_effects().into_iter().chain([Effect::Markup]);
            effects.for_each(|effect| self.registry.open(extension, effect));
        }
        let has_unknown_form =
            formats || replaced.contains(&None) || (replaced.is_empty() && !renders);
        // A lone mark is replaced in a path or a name, and not in the document.
        let words = replaced.into_iter().flatten().filter(|it| it.contains(char::is_alphanumeric));
        let texts = words.chain(JINJA_TAGS.iter().copied().filter(|_| renders));
        let usual = has_unknown_form.then(|| NamePattern::regex(USUAL_PLACEHOLDERS)).flatten();
        let placeholders =
            texts.map(|text| NamePattern::Substring(text.to_owned())).chain(usual).collect();
        self.registry.source_hooks.push(SourceHook { documents, placeholders });
    }
}

/// For a call of `replace`, the text that it replaces, if that is known.
fn replaced_text<'p>(call: &ExternalCall<'p>) -> Option<Option<&'p str>> {
    (call.name == "replace").then(|| call.arguments.get(0, "")?.as_text())
}
