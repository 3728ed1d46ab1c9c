//! What the calls to the Sphinx application, and to docutils, register.

use crate::python::constant::Collection;
use crate::python::interpreter::{APPLICATION, ExternalCall, Object, last_part};

use super::domain::{object_naming, read_domain, sphinx_domain};
use super::pattern::{NamePattern, ReferenceFilter};
use super::registry::{
    CONF, Effect, ObjectNaming, ObjectTypeKind, RegisteredDocumenter, RegisteredHook,
    RegisteredObjectType, RegisteredRole,
};
use super::survey::{Survey, writes_files};
use super::{ExtensionReader, PendingDirective};

/// The methods with which a domain resolves a reference.
const RESOLVING_METHODS: &[&str] = &["find_obj", "resolve_any_xref", "resolve_xref"];

impl<'p> ExtensionReader<'_, 'p> {
    /// Takes in the calls that `extension` has made since this was last done.
    pub(super) fn take_calls(&mut self, extension: &'p str) {
        for call in self.interpreter.take_calls() {
            if let Err(effect) = self.take_call(extension, &call) {
                self.open(extension, effect);
            }
        }
        if !self.is_conf_open && self.interpreter.is_open(self.conf) {
            self.is_conf_open = true;
            self.open(extension, Effect::Anything);
        }
    }

    /// The error is what the call may do, if that is not known in full.
    fn take_call(&mut self, extension: &'p str, call: &ExternalCall<'p>) -> Result<(), Effect> {
        let argument =
            |position, keyword| call.arguments.get(position, keyword).unwrap_or(Object::None);
        match call.name {
            "setup_extension" => {
                let module = self.text(argument(0, "extname")).ok_or(Effect::Extensions)?;
                self.registry.requested.extend((extension == CONF).then(|| module.to_owned()));
                self.load(module);
            }
            "add_directive" | "register_directive" => {
                self.add_directive(
                    extension,
                    Object::Text(""),
                    argument(0, "name"),
                    argument(1, "cls"),
                )?;
            }
            "add_directive_to_domain" => {
                self.add_directive(
                    extension,
                    argument(0, "domain"),
                    argument(1, "name"),
                    argument(2, "cls"),
                )?;
            }
            "add_role" | "register_role" | "register_local_role" | "register_canonical_role" => {
                self.add_role(
                    extension,
                    Object::Text(""),
                    argument(0, "name"),
                    argument(1, "role"),
                )?;
            }
            "add_generic_role" | "register_generic_role" => {
                self.add_role(extension, Object::Text(""), argument(0, "name"), Object::None)?;
            }
            "add_role_to_domain" => {
                self.add_role(
                    extension,
                    argument(0, "domain"),
                    argument(1, "name"),
                    argument(2, "role"),
                )?;
            }
            "add_object_type" | "add_description_unit" => {
                self.add_object_type(extension, call, ObjectTypeKind::Description)?;
            }
            "add_crossref_type" => {
                self.add_object_type(extension, call, ObjectTypeKind::CrossReference)?
            }
            "add_domain" => self.add_domain(extension, argument(0, "domain"))?,
            "add_autodocumenter" => self.add_documenter(extension, argument(0, "cls"))?,
            "add_lexer" => self.add_lexer(argument(0, "alias"))?,
            "add_source_suffix" => {
                let suffix = self.text(argument(0, "suffix")).ok_or(Effect::Files)?;
                let file_type = self.text(argument(1, "filetype")).map(str::to_owned);
                self.registry.source_suffixes.push((suffix.to_owned(), file_type));
            }
            "add_config_value" => {
                if let Some(name) = self.text(argument(0, "name"))
                    && self.interpreter.variable(self.conf, name).is_none()
                    && !(self.is_described)(extension)
                {
                    self.interpreter.set_variable(self.conf, name, argument(1, "default"));
                }
            }
            "add_html_theme" => {
                let name = self.text(argument(0, "name"));
                self.themes.extend(name.map(|name| (name, argument(1, "theme_path"))));
            }
            "add_transform" | "add_post_transform" => {
                self.transforms.push((extension, argument(0, "transform")));
            }
            "add_builder" => self.builders.push((extension, argument(0, "builder"))),
            "add_source_parser" => self.transforms.push((extension, argument(0, "parser"))),
            "connect" if call.path.is_none_or(|path| path.starts_with(APPLICATION)) => {
                let hook = call.arguments.get(1, "callback");
                match (self.text(argument(0, "event")), hook) {
                    (Some(event), Some(hook)) => {
                        let (extension_name, event_name) = (extension.to_owned(), event.to_owned());
                        self.registry
                            .hooks
                            .push(RegisteredHook { extension: extension_name, event: event_name });
                        self.hooks.push_back((extension, event, hook));
                    }
                    (None, Some(_)) if call.path.is_some() => return Err(Effect::Anything),
                    _ => {}
                }
            }
            _ => return self.take_other_call(extension, call),
        }
        Ok(())
    }

    fn take_other_call(
        &mut self,
        extension: &'p str,
        call: &ExternalCall<'p>,
    ) -> Result<(), Effect> {
        let is_application = |argument| match argument {
            Object::External(path) => {
                path == APPLICATION || path.starts_with("app.add_") || path == "app.setup_extension"
            }
            _ => false,
        };
        let has_application = call.arguments.values().any(is_application);
        match call.path.and_then(|path| path.rsplit_once('.')) {
            Some((table, "__setitem__" | "update" | "setdefault")) => {
                self.change_table(extension, table, call)
            }
            Some((module, "setup")) if has_application => {
                self.load(module);
                Ok(())
            }
            None | Some(("functools", _)) if has_application => Err(Effect::Anything),
            _ if writes_files(call.path.unwrap_or(call.name)) => Err(Effect::Files),
            _ => Ok(()),
        }
    }

    /// Takes in a change to one of the tables of docutils or Sphinx, by its dotted name.
    fn change_table(
        &mut self,
        extension: &'p str,
        table: &str,
        call: &ExternalCall<'p>,
    ) -> Result<(), Effect> {
        let name = last_part(table);
        let (add, effect): (fn(&mut Self, _, _, _, _) -> _, _) = match name {
            "directives" | "_directives" | "_directive_registry" => {
                (Self::add_directive, Effect::Directives)
            }
            "roles" | "_roles" | "_role_registry" => (Self::add_role, Effect::Roles),
            "option_spec" => return Err(Effect::Options),
            "lexers" | "lexer_classes" if call.name == "__setitem__" => {
                return self.add_lexer(call.arguments.get(0, "").unwrap_or(Object::None));
            }
            "lexers" | "lexer_classes" | "LEXERS" | "_lexer_cache" => return Err(Effect::Lexers),
            "labels" | "anonlabels" => return Err(Effect::Labels),
            _ => return Ok(()),
        };
        let domain = if name.starts_with('_') { Some("") } else { sphinx_domain(table) };
        let entries = match (call.name, &*call.arguments.positional) {
            ("update", &[entries]) => self.interpreter.entries(entries),
            (_, &[key, value]) => Collection { items: vec![(key, value)], ..Default::default() },
            _ => return Err(effect),
        };
        let domain = domain.filter(|_| !entries.has_unknown_part).ok_or(effect)?;
        entries
            .items
            .into_iter()
            .try_for_each(|(name, it)| add(self, extension, Object::Text(domain), name, it))
    }

    fn add_directive(
        &mut self,
        extension: &'p str,
        domain: Object<'p>,
        name: Object<'p>,
        class: Object<'p>,
    ) -> Result<(), Effect> {
        let (domain, name) = self.text(domain).zip(self.text(name)).ok_or(Effect::Directives)?;
        self.directives.push(PendingDirective { extension, domain, name, class });
        Ok(())
    }

    fn add_role(
        &mut self,
        extension: &'p str,
        domain: Object<'p>,
        name: Object<'p>,
        role: Object<'p>,
    ) -> Result<(), Effect> {
        let (domain, name) = self.text(domain).zip(self.text(name)).ok_or(Effect::Roles)?;
        let [extension_name, domain, name] = [extension, domain, name].map(str::to_owned);
        self.registry.roles.push(RegisteredRole { extension: extension_name, domain, name });
        self.roles.push((extension, role));
        Ok(())
    }

    fn add_lexer(&mut self, name: Object<'p>) -> Result<(), Effect> {
        let name = self.text(name).ok_or(Effect::Lexers)?;
        self.registry.lexers.push(name.to_owned());
        Ok(())
    }

    fn add_object_type(
        &mut self,
        extension: &'p str,
        call: &ExternalCall<'p>,
        kind: ObjectTypeKind,
    ) -> Result<(), Effect> {
        let mut text = |position, keyword| self.text(call.arguments.get(position, keyword)?);
        let Some((directive, role)) = text(0, "directivename").zip(text(1, "rolename")) else {
            self.open(extension, Effect::Roles);
            return Err(Effect::Directives);
        };
        let parse_node = (call.arguments.get(3, "parse_node"))
            .filter(|&function| kind == ObjectTypeKind::Description && function != Object::None);
        let naming =
            parse_node.map_or(ObjectNaming::Whole, |it| object_naming(self.interpreter, it));
        let sets_program = parse_node
            .is_some_and(|it| Survey::of(self.interpreter, it).mentions(&["std:program"]));
        let (directive, role) = (directive.to_owned(), role.to_owned());
        self.registry.object_types.push(RegisteredObjectType {
            extension: extension.to_owned(),
            directive,
            role,
            kind,
            naming,
            sets_program,
        });
        Ok(())
    }

    fn add_domain(&mut self, extension: &'p str, class: Object<'p>) -> Result<(), Effect> {
        let mut read = read_domain(self.interpreter, extension, class).ok_or(Effect::Anything)?;
        let domain = Object::Text(self.interpreter.keep(&read.domain.name));
        for (name, class) in read.directives {
            self.add_directive(extension, domain, Object::Text(name), class)?;
        }
        for (name, role) in read.roles {
            self.add_role(extension, domain, Object::Text(name), role)?;
        }
        if !(self.is_described)(extension) {
            let lineage = self.interpreter.lineage(class);
            let survey = Survey::of_methods(
                self.interpreter,
                &lineage,
                &["__init__", "setup", "process_doc"],
            );
            for effect in survey.effects() {
                match effect {
                    Effect::Directives | Effect::Roles => read.domain.has_unknown_part = true,
                    Effect::Objects(None) | Effect::Files => {}
                    _ => self.open(extension, effect),
                }
            }
            let domain = read.domain.name.clone();
            if read.domain.base == Some(&domain) {
                // It replaces a domain of Sphinx's, most often to resolve a few more names.
                let survey = Survey::of_methods(self.interpreter, &lineage, RESOLVING_METHODS);
                let domains = Some(vec![NamePattern::Exact(domain)]);
                if !survey.words.is_empty() {
                    self.add_resolvers(
                        vec![ReferenceFilter { domains, ..Default::default() }],
                        &survey,
                    );
                }
            } else {
                self.open(extension, Effect::Objects(Some(domain)));
            }
        }
        self.registry.domains.push(read.domain);
        Ok(())
    }

    /// A documenter gives autodoc a directive for its type of object.
    fn add_documenter(&mut self, extension: &'p str, class: Object<'p>) -> Result<(), Effect> {
        let class = self.interpreter.resolve(class);
        let object_type = self.interpreter.attribute(class, "objtype");
        let (extension_name, known_type) = (extension.to_owned(), self.text(object_type));
        let documenter = RegisteredDocumenter {
            extension: extension_name,
            object_type: known_type.map(str::to_owned),
        };
        self.registry.documenters.push(documenter);
        if matches!(object_type, Object::External(_)) {
            // It replaces one of autodoc's own.
            return Ok(());
        }
        let name = format!("auto{}", known_type.ok_or(Effect::Directives)?);
        let (name, class) = (self.interpreter.keep(&name), Object::External("AutodocDirective"));
        self.add_directive(extension, Object::Text(""), Object::Text(name), class)
    }

    fn text(&mut self, object: Object<'p>) -> Option<&'p str> {
        self.interpreter.resolve(object).as_text()
    }
}
