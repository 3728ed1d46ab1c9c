//! Reads the functions that extensions connect to events, and their transforms.

use crate::python::interpreter::{APPLICATION, CallArguments, Object};

use super::ExtensionReader;
use super::guards::{Act, reference_guards};
use super::pattern::{NamePattern, ReferenceFilter};
use super::registry::Effect;
use super::survey::Survey;

/// The events that come before any document is read.
const EARLY_EVENTS: &[&str] =
    &["config-inited", "builder-inited", "env-get-outdated", "env-before-read-docs"];

/// The other events that come before references are resolved.
const READING_EVENTS: &[&str] = &[
    "doctree-read",
    "env-check-consistency",
    "env-get-updated",
    "env-updated",
    "object-description-transform",
    "write-started",
];

/// The settings that matter enough for a hook that names one to be followed.
const SETTINGS: &[&str] = &[
    "default_role",
    "exclude_patterns",
    "extlinks",
    "include_patterns",
    "intersphinx_mapping",
    "nitpick_ignore",
    "nitpick_ignore_regex",
    "rst_epilog",
    "rst_prolog",
    "source_suffix",
    "suppress_warnings",
];

impl<'p> ExtensionReader<'_, 'p> {
    /// Notes what a function that is connected to `event` may add to the project.
    pub(super) fn read_hook(&mut self, extension: &'p str, event: &str, hook: Object<'p>) {
        match event {
            _ if EARLY_EVENTS.contains(&event) => self.read_early_hook(extension, event, hook),
            _ if READING_EVENTS.contains(&event) => self.read_transform(extension, hook),
            "source-read" | "include-read" => self.read_source_hook(extension, hook),
            "missing-reference" | "warn-missing-reference" => self.read_resolver(hook),
            _ => {}
        }
    }

    /// Reads a transform, or a hook that works on a doctree or on the environment.
    pub(super) fn read_transform(&mut self, extension: &'p str, code: Object<'p>) {
        let survey = self.survey(extension, code);
        if survey.mentions(&["ReferencesResolver"]) {
            self.add_resolvers(vec![ReferenceFilter::default()], &survey);
        } else if survey.mentions(&["pending_xref", "reftarget"]) {
            for &editor in &survey.editors {
                let filters = reference_guards(self.interpreter, editor, Act::Edit);
                self.add_resolvers(filters, &survey);
            }
        }
    }

    fn read_resolver(&mut self, hook: Object<'p>) {
        let hook = self.interpreter.resolve(hook);
        let survey = Survey::of(self.interpreter, hook);
        let mut filters = match hook {
            Object::Function(function) => reference_guards(self.interpreter, function, Act::Answer),
            _ => vec![ReferenceFilter::default()],
        };
        for &helper in survey.editors.iter().filter(|&&editor| Object::Function(editor) != hook) {
            filters.extend(reference_guards(self.interpreter, helper, Act::Edit));
        }
        self.add_resolvers(filters, &survey);
    }

    /// Code that tests no target is taken to be about the names that its strings suggest.
    pub(super) fn add_resolvers(&mut self, filters: Vec<ReferenceFilter>, survey: &Survey<'p>) {
        let suggested = || survey.strings.iter().copied().flat_map(NamePattern::suggested_by);
        for filter in filters {
            if filter.targets.is_none() && self.interpreter.spend(survey.strings.len()) {
                let targets = Some(suggested().collect());
                self.registry.resolvers.push(ReferenceFilter { targets, ..filter.clone() });
            }
            self.registry.resolvers.push(filter);
        }
    }

    /// Such a hook often does the work of `setup()` once the settings are known.
    fn read_early_hook(&mut self, extension: &'p str, event: &str, hook: Object<'p>) {
        let survey = Survey::of(self.interpreter, hook);
        let is_registration =
            |it: &Effect| matches!(it, Effect::Directives | Effect::Roles | Effect::Extensions);
        let (registrations, mut effects): (Vec<_>, Vec<_>) =
            survey.effects().into_iter().partition(is_registration);
        effects.extend(survey.calls_unread_code.then_some(Effect::Files));
        // The documents that it writes need not be named in any toctree.
        if effects.contains(&Effect::Files) && !survey.markup_effects.is_empty() {
            effects.extend(survey.text_effects());
        }
        effects.into_iter().for_each(|effect| self.registry.open(extension, effect));
        if !registrations.is_empty()
            || survey.mentions(SETTINGS)
            || survey.calls(&["connect", "add_transform", "add_post_transform"])
        {
            let mut arguments = CallArguments::new([Object::External(APPLICATION)]);
            arguments
                .positional
                .extend((event == "config-inited").then_some(Object::Namespace(self.conf)));
            self.interpreter.call_perhaps(hook, arguments);
            self.take_calls(extension);
        }
    }

    /// Searches code that may run on any document, and notes what it may do.
    pub(super) fn survey(&mut self, extension: &str, code: Object<'p>) -> Survey<'p> {
        let survey = Survey::of(self.interpreter, code);
        // A file that is written once the documents have been found is no document.
        for effect in survey.effects().into_iter().filter(|effect| *effect != Effect::Files) {
            self.registry.open(extension, effect);
        }
        survey
    }
}
