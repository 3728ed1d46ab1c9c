//! Reads Sphinx extensions. A `conf.py` that has been followed goes in, and the [`Registry`] of
//! all that it, its extensions and its theme add to Sphinx comes out.
//!
//! Each `setup()` is followed with a stand-in for the application. What cannot be followed becomes
//! an [`Opening`], so that no kind of name is taken to be complete when it may not be.

mod application;
mod directive;
mod domain;
mod expression;
mod guards;
mod hooks;
mod pattern;
mod registry;
mod source_hook;
mod survey;
mod surveyor;
mod theme;

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::source::limits;

use super::interpreter::{APPLICATION, CallArguments, FrameId, Interpreter, Object};

pub use pattern::NamePattern;
pub use registry::*;
pub use surveyor::markup_effects;

use directive::read_directive;
use survey::Survey;

/// The state of reading one project's extensions.
struct ExtensionReader<'i, 'p> {
    interpreter: &'i mut Interpreter<'p>,
    /// The variables of `conf.py`, which are also `app.config`.
    conf: FrameId,
    is_described: &'i dyn Fn(&str) -> bool,
    registry: Registry,
    loaded: FxHashSet<&'p str>,
    /// Whether the code so far may have set any setting.
    is_conf_open: bool,
    // The code below is read last, since a `setup()` may still change it.
    directives: Vec<PendingDirective<'p>>,
    /// Each role's extension and code.
    roles: Vec<(&'p str, Object<'p>)>,
    /// Each hook's extension, event and code.
    hooks: VecDeque<(&'p str, &'p str, Object<'p>)>,
    /// Each transform's extension and class.
    transforms: Vec<(&'p str, Object<'p>)>,
    /// Each builder's extension and class.
    builders: Vec<(&'p str, Object<'p>)>,
    /// The name and the folder of each theme that an extension adds.
    themes: Vec<(&'p str, Object<'p>)>,
}

/// A directive whose class has not been read yet.
struct PendingDirective<'p> {
    extension: &'p str,
    domain: &'p str,
    name: &'p str,
    class: Object<'p>,
}

/// Sets up the extensions and the theme of the `conf.py` whose variables are in `conf`.
///
/// `is_described` says whether the caller knows an extension or a theme already. Such a one need
/// not be installed. If it is, it is read only for the names that it registers.
pub fn read_extensions<'p>(
    interpreter: &mut Interpreter<'p>,
    conf: FrameId,
    is_described: &dyn Fn(&str) -> bool,
) -> Registry {
    for name in ["app.config", "app.env.config", "app.builder.config"] {
        interpreter.aliases.insert(name, Object::Namespace(conf));
    }
    let mut reader = ExtensionReader {
        is_conf_open: interpreter.is_open(conf),
        interpreter,
        conf,
        is_described,
        registry: Registry::default(),
        loaded: FxHashSet::default(),
        directives: Vec::new(),
        roles: Vec::new(),
        hooks: VecDeque::new(),
        transforms: Vec::new(),
        builders: Vec::new(),
        themes: Vec::new(),
    };
    let listed = reader.setting("extensions").unwrap_or(Object::Unknown);
    let listed = reader.interpreter.constant(listed).into_collection();
    reader.registry.requested.extend(listed.texts().map(str::to_owned));
    reader.take_calls(CONF);
    reader.load_listed();
    reader.set_up(CONF, conf);
    reader.load_themes();
    reader.read_code();
    if reader.interpreter.is_exhausted() {
        reader.registry.open(CONF, Effect::Extensions);
    }
    reader.registry
}

impl<'p> ExtensionReader<'_, 'p> {
    /// Loads what `extensions` lists. An extension may add to the list meanwhile.
    fn load_listed(&mut self) {
        loop {
            let Some(list) = self.setting("extensions") else { return };
            let (listed, count) = (self.interpreter.iterate(list), self.loaded.len());
            for &module in listed.elements() {
                match self.interpreter.resolve(module).as_text() {
                    Some(module) => self.load(module),
                    None => self.registry.open(CONF, Effect::Extensions),
                }
            }
            if listed.has_unknown_part {
                self.registry.open(CONF, Effect::Extensions);
            }
            if self.loaded.len() == count {
                return;
            }
        }
    }

    fn load(&mut self, extension: &'p str) {
        if self.loaded.len() >= limits::PYTHON_MODULES {
            return self.registry.open(CONF, Effect::Extensions);
        }
        if !self.loaded.insert(extension) {
            return;
        }
        if !extension.starts_with("sphinx.") {
            match self.interpreter.module(extension) {
                Some(module) => self.set_up(extension, module),
                None => self.open(extension, Effect::Anything),
            }
        }
        self.registry.extensions.push(extension.to_owned());
    }

    fn set_up(&mut self, extension: &'p str, module: FrameId) {
        if let Some(setup) = self.interpreter.variable(module, "setup") {
            self.interpreter.call(setup, "", CallArguments::new([Object::External(APPLICATION)]));
        }
        self.take_calls(extension);
    }

    /// Reads the hooks, transforms, roles and directives that have been registered.
    fn read_code(&mut self) {
        let is_described = self.is_described;
        while let Some((extension, event, hook)) = self.hooks.pop_front() {
            if !is_described(extension) {
                self.read_hook(extension, event, hook);
                self.take_calls(extension);
            }
        }
        for (extension, transform) in std::mem::take(&mut self.transforms) {
            if !is_described(extension) {
                self.read_transform(extension, transform);
            }
        }
        for (extension, builder) in std::mem::take(&mut self.builders) {
            // These methods run before any document is read, so they may write one.
            let lineage = self.interpreter.lineage(builder);
            let survey = Survey::of_methods(self.interpreter, &lineage, &["__init__", "init"]);
            if survey.effects().contains(&Effect::Files) {
                self.open(extension, Effect::Files);
            }
        }
        for (extension, role) in std::mem::take(&mut self.roles) {
            if !is_described(extension) {
                // A role whose code is unknown is taken to define nothing, as nearly all do.
                let effects = Survey::of(self.interpreter, role).effects().into_iter();
                for effect in effects
                    .filter(|it| !matches!(it, Effect::Anything | Effect::Files | Effect::Markup))
                {
                    self.registry.open(extension, effect);
                }
            }
        }
        for PendingDirective { extension, domain, name, class } in
            std::mem::take(&mut self.directives)
        {
            let class = (!is_described(extension))
                .then(|| read_directive(self.interpreter, class))
                .flatten();
            let [extension, domain, name] = [extension, domain, name].map(str::to_owned);
            self.registry.directives.push(RegisteredDirective { extension, domain, name, class });
        }
    }

    /// The value of a setting, unless it is certainly not set.
    fn setting(&mut self, name: &str) -> Option<Object<'p>> {
        let value = self.interpreter.variable(self.conf, name)?;
        Some(self.interpreter.resolve(value))
    }

    /// Notes what an extension may do, unless the caller knows better.
    fn open(&mut self, extension: &str, effect: Effect) {
        if !(self.is_described)(extension) {
            self.registry.open(extension, effect);
        }
    }
}
