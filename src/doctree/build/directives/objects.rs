//! The directives that describe objects, or set the current module, class or program.
//!
//! They are told by their names, since extensions replace them with subclasses of their own.

use std::sync::Arc;

use crate::dialect::{Action, DocstringContext, Namespace, Naming, ObjectDirective};
use crate::doctree::build::Builder;
use crate::doctree::sphinx_names::{AutodocCall, AutodocRequest, Declarations, DescribedObject};
use crate::python::autodoc::AutodocTarget;
use crate::python::domain::{PyObjectType, PyScope, signature_name};
use crate::source::{Slice, chars, name};
use crate::syntax::{Call, Directive, DirectiveStatus};

use super::object_names;

/// What the end of a description sets the Python scope back to.
pub(super) struct OuterScope {
    class: String,
    /// `None` if a change of the module lasts.
    module: Option<String>,
}

impl<'a> Builder<'a> {
    /// What the directive of that name means for objects.
    pub(super) fn object_directive(&self, name: Slice<'a>) -> Option<ObjectDirective> {
        let sphinx = self.doc.context.dialect.as_sphinx()?;
        let key = name::lowercase(self.doc.context.arena, name.text);
        let of_base =
            || sphinx.objects.directive(sphinx.project_directive(key, self.domain)?.base?, "");
        sphinx.objects.directive(key, self.domain).or_else(of_base)
    }

    /// Notes what a directive describes, and enters the scope of its content.
    pub(super) fn enter_description(&mut self, directive: &'a Directive<'a>) -> Option<OuterScope> {
        self.doc.context.dialect.as_sphinx()?;
        let Some(meaning) = self.object_directive(directive.name) else {
            return self.guess_description(directive);
        };
        let signatures = signatures(directive);
        let first = signatures.first().map_or("", |line| line.text);
        match (meaning, directive.call()) {
            (ObjectDirective::Python(object_type), _) => {
                return self.describe_python(directive, Some(object_type), &signatures);
            }
            (ObjectDirective::Description(namespace, naming), _) => {
                self.describe(directive, namespace, naming, &signatures);
            }
            (ObjectDirective::Command(namespace, naming), _) => {
                let command = self.describe(directive, namespace, naming, &signatures);
                self.set_program(command.as_deref().unwrap_or(first));
            }
            (ObjectDirective::Program, _) => self.set_program(first),
            (ObjectDirective::CurrentModule, _) => {
                let module = if first == "None" { "" } else { first };
                Arc::make_mut(&mut self.references).python.module = module.to_owned();
            }
            (ObjectDirective::Autodoc(object_type), Some(call)) => {
                return self.call_autodoc(call, object_type, *signatures.first()?);
            }
            (ObjectDirective::Autosummary, Some(call)) => self.call_autosummary(call),
            (ObjectDirective::Generator(namespaces), Some(_)) => {
                self.doc.sphinx.has_unseen_prose = true;
                self.doc.sphinx.generated_names.extend(namespaces);
            }
            (_, None) => self.doc.sphinx.has_generated_text = true,
        }
        None
    }

    pub(super) fn leave_description(&mut self, OuterScope { class, module }: OuterScope) {
        let scope = &mut Arc::make_mut(&mut self.references).python;
        scope.class = class;
        if let Some(module) = module {
            scope.module = module;
        }
    }

    /// Makes `inner` the scope. That of a module lasts.
    fn enter(&mut self, object_type: PyObjectType, inner: PyScope) -> Option<OuterScope> {
        let scope = &mut Arc::make_mut(&mut self.references).python;
        let PyScope { module, class } = std::mem::replace(scope, inner);
        let module = Some(module).filter(|outer| *outer != scope.module);
        (object_type != PyObjectType::Module).then_some(OuterScope { class, module })
    }

    fn set_program(&mut self, written: &str) {
        let words = chars::words(written).filter(|_| written != "None");
        Arc::make_mut(&mut self.references).program = words.collect::<Vec<_>>().join("-");
    }

    /// An extension's directive whose argument looks like a signature may describe an object.
    fn guess_description(&mut self, directive: &'a Directive<'a>) -> Option<OuterScope> {
        use Action::{Description, Element, Generator};
        let may_describe = match directive.status {
            DirectiveStatus::Known(call) => {
                matches!(call.signature.action, Description | Element | Generator)
                    && self.is_project_directive(directive)
            }
            DirectiveStatus::Malformed(..) => false,
            DirectiveStatus::Unknown => true,
        };
        may_describe.then(|| self.describe_python(directive, None, &signatures(directive)))?
    }

    fn is_project_directive(&self, directive: &Directive<'a>) -> bool {
        let key = name::lowercase(self.doc.context.arena, directive.name.text);
        let sphinx = self.doc.context.dialect.as_sphinx();
        sphinx.is_some_and(|sphinx| sphinx.project_directive(key, self.domain).is_some())
    }

    /// Notes each signature, and enters the scope that the last one opens.
    fn describe_python(
        &mut self,
        directive: &'a Directive<'a>,
        object_type: Option<PyObjectType>,
        signatures: &[Slice<'a>],
    ) -> Option<OuterScope> {
        let option = |key| Some(directive.call()?.option(key)?.field.value.text);
        let is_class = directive.name.text.ends_with("class");
        let guessed = if is_class { PyObjectType::Class } else { PyObjectType::Function };
        let (mut objects, mut inner) = (Vec::new(), None);
        for line in signatures {
            let written = match object_type {
                Some(PyObjectType::Module) => Some(line.text),
                // A signature that goes on in the next line is taken to be well formed.
                _ if line.text.ends_with('\\') => {
                    line.text.split('(').next().and_then(signature_name)
                }
                _ => signature_name(line.text),
            };
            let Some(written) = written else { continue };
            let scope = &self.references.python;
            let (name, scope) =
                scope.describe(object_type.unwrap_or(guessed), written, option("module"));
            let span = line.slice(0..written.len()).span();
            objects.push(DescribedObject { namespace: Namespace::Python, name, object_type, span });
            inner = Some(scope);
        }
        let canonical =
            option("canonical").filter(|_| object_type != Some(PyObjectType::TypeAlias));
        let alias = objects.last().zip(canonical);
        let alias = alias.map(|(last, name)| DescribedObject { name: name.into(), ..*last });
        self.doc.sphinx.apparent.objects.extend(alias);
        self.note_objects(directive, objects, object_type.is_some());
        self.enter(object_type.or(is_class.then_some(guessed))?, inner?)
    }

    /// Notes the objects of any other description. Returns the name of the last.
    fn describe(
        &mut self,
        directive: &'a Directive<'a>,
        namespace: Namespace,
        naming: Naming,
        signatures: &[Slice<'a>],
    ) -> Option<String> {
        let owner = match naming {
            Naming::Options => &self.references.program,
            _ => &self.described_directive,
        };
        let names = object_names::names(naming, signatures, owner);
        let last = names.last().map(|(name, _)| name.clone());
        if let (Naming::Directive, Some(last)) = (naming, &last) {
            self.described_directive.clone_from(last);
        }
        let objects = names.into_iter().map(|(name, span)| DescribedObject {
            namespace,
            name,
            object_type: None,
            span,
        });
        self.note_objects(directive, objects.collect(), naming != Naming::Computed);
        last.filter(|_| naming != Naming::Computed)
    }

    /// The objects are only apparent unless both their names and the directive's code are known.
    fn note_objects(
        &mut self,
        directive: &'a Directive<'a>,
        mut objects: Vec<DescribedObject>,
        are_names_known: bool,
    ) {
        let has = |key| directive.call().is_some_and(|call| call.option(key).is_some());
        if has("no-index") || has("noindex") {
            return;
        }
        // The signatures of one description may repeat a name.
        objects.sort_by(|a, b| a.name.cmp(&b.name));
        objects.dedup_by(|a, b| a.name == b.name);
        let is_own_type =
            objects.iter().all(|it| matches!(it.namespace, Namespace::ProjectType(_)));
        let is_certain = are_names_known
            && directive.call().is_some()
            && (is_own_type || !self.is_project_directive(directive));
        let names = &mut self.doc.sphinx;
        let Declarations { objects: all, .. } =
            if is_certain { &mut names.defined } else { &mut names.apparent };
        all.extend(objects);
    }

    fn call_autodoc(
        &mut self,
        call: &'a Call<'a>,
        object_type: PyObjectType,
        signature: Slice<'a>,
    ) -> Option<OuterScope> {
        let scope = &self.references.python;
        let Some(target) = AutodocTarget::new(object_type, signature.text, scope) else {
            self.doc.sphinx.has_generated_text = true;
            return None;
        };
        let (_, inner) = target.describe(scope);
        let name = signature.slice(0..signature.text.find('(').unwrap_or(signature.text.len()));
        self.note_autodoc_call(call, vec![(AutodocRequest::Object(target), name)]);
        self.enter(object_type, inner)
    }

    fn call_autosummary(&mut self, call: &'a Call<'a>) {
        let entries = call.content_lines.iter().filter_map(|line| {
            let line = line.trim_start();
            let entry = line.after(usize::from(line.text.starts_with('~')));
            let word = chars::words(entry.text).next()?;
            let name = signature_name(word).filter(|name| entry.text.starts_with(name))?;
            let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_');
            is_name.then(|| (AutodocRequest::Entry(name.to_owned()), entry.slice(0..name.len())))
        });
        self.note_autodoc_call(call, entries.collect());
    }

    fn note_autodoc_call(
        &mut self,
        call: &'a Call<'a>,
        requests: Vec<(AutodocRequest, Slice<'a>)>,
    ) {
        let options = call.options.iter().map(|it| (it.key.into(), it.field.value.text.into()));
        self.doc.sphinx.defined.autodoc_calls.push(AutodocCall {
            requests: requests.into_iter().map(|(request, name)| (request, name.span())).collect(),
            options: options.collect(),
            context: DocstringContext {
                references: (*self.references).clone(),
                default_domain: self.domain.to_owned(),
                default_role: self.default_role.map_or("", |role| role.name).to_owned(),
            },
        });
    }
}

/// The lines of a directive's argument, less those that continue the one before.
fn signatures<'a>(directive: &'a Directive<'a>) -> Vec<Slice<'a>> {
    let lines: Vec<_> = match directive.call() {
        Some(call) => call.arguments.iter().take(1).flat_map(|it| it.lines()).collect(),
        None => {
            let head = directive.block.iter().skip_while(|line| line.is_empty());
            let is_option = |line: &Slice<'_>| {
                line.text.starts_with(':') && line.start != directive.block[0].start
            };
            head.take_while(|line| !line.is_empty() && !is_option(line)).copied().collect()
        }
    };
    let mut is_continued = false;
    let starts = lines
        .into_iter()
        .filter(|line| !std::mem::replace(&mut is_continued, line.text.ends_with('\\')));
    starts.map(Slice::trim).collect()
}
