//! What the stub pages that autosummary generates describe.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::python::domain::{PyObjectType, PyScope, join};
use crate::python::importer::PyObject;
use crate::python::module::Module;
use crate::python::standard_library::is_standard_module;
use crate::source::{Encoding, FileKind, Files};

use super::settings::AutosummarySettings;
use super::template::{self, TemplateDirective};
use super::{Autodoc, AutodocOptions, AutodocTarget, Expansion, Likelihood, OptionValues, Subject};

/// The directives that Sphinx's own templates come to.
const CLASS_TEMPLATE: &str =
    ".. autoclass::\n{% for _ in constructor %}.. automethod::{% endfor %}";
const MODULE_TEMPLATE: &str = ".. automodule::\n.. autosummary::\n:toctree:\n:recursive:\n{% for _ in modules %}_{% endfor %}";
const BASE_TEMPLATE: &str = ".. auto{{ objtype }}::";

/// An entry of an `autosummary` directive with `:toctree:`, which gets a page of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
struct StubRequest {
    /// The absolute name of the object.
    name: String,
    /// The value of `:template:`.
    template: Option<String>,
    /// Whether the submodules of a package get pages too.
    is_recursive: bool,
    likelihood: Likelihood,
}

/// Works out what stub pages describe.
pub struct Autosummary<'a> {
    pub autodoc: &'a Autodoc<'a>,
    pub settings: &'a AutosummarySettings,
    pub files: &'a dyn Files,
}

impl StubRequest {
    /// For an entry of a directive with those options.
    fn new(name: String, options: &OptionValues, likelihood: Likelihood) -> Self {
        let (template, is_recursive) =
            (options.get("template").cloned(), options.contains_key("recursive"));
        Self { name, template, is_recursive, likelihood }
    }
}

impl Autosummary<'_> {
    /// What one entry of a directive with those options comes to when it stands in `scope`.
    pub fn expand(&self, entry: &str, options: &OptionValues, scope: &PyScope) -> Expansion {
        let importer = self.autodoc.importer;
        let class = if scope.module.is_empty() { "" } else { &scope.class };
        let names = [[&*scope.module, class], [&scope.module, ""], ["", ""]]
            .map(|[module, class]| join(&[module, class, entry]));
        let first = entry.split('.').next().unwrap_or_default();
        // In a current module, a lone word is hardly meant as a package that is not at hand.
        let is_stray = !scope.module.is_empty()
            && first == entry
            && importer.load(first).is_none()
            && !is_standard_module(first);
        let is_there = |name: &&String| match importer.find(name) {
            Some(PyObject::External(_)) if *name == entry => !is_stray,
            found => found.is_some(),
        };
        match names.iter().find(is_there) {
            Some(name) if options.contains_key("toctree") && !self.settings.makes_no_stubs => {
                self.pages(StubRequest::new(name.clone(), options, Likelihood::Certain))
            }
            Some(_) => Expansion::default(),
            None => {
                let name = if is_stray { &names[1] } else { entry };
                let missing = vec![(name.to_owned(), self.autodoc.absence(name))];
                Expansion { descriptions: Vec::new(), missing }
            }
        }
    }

    /// What the page for `request` describes, and the pages that this one asks for in turn.
    fn pages(&self, request: StubRequest) -> Expansion {
        let (mut expansion, mut seen) = (Expansion::default(), BTreeSet::new());
        let mut requests = vec![request];
        while let Some(request) = requests.pop() {
            if seen.insert(request.name.clone())
                && let Some(subject) = self.subject(&request)
            {
                requests.extend(self.page(&subject, &request, &mut expansion));
            }
        }
        // The options of a template are written for many objects, and need not fit each.
        Expansion { missing: Vec::new(), ..expansion }
    }

    fn subject(&self, request: &StubRequest) -> Option<Subject> {
        let Autodoc { importer, .. } = self.autodoc;
        let (mut module, mut path) = importer.split(&request.name);
        // An attribute of a package hides a submodule of the same name.
        if let Some((package, name)) = request.name.rsplit_once('.').filter(|_| path.is_empty())
            && !matches!(importer.follow(importer.find(package)?, name), Some(PyObject::Module(_)))
        {
            (module, path) = (package, name);
        }
        let (module, path) = (module.to_owned(), path.to_owned());
        let mut target = AutodocTarget { object_type: PyObjectType::Data, module, path };
        let subject = self.autodoc.subject(&target)?;
        let object_type = self.autodoc.object_type(&subject.object, subject.owner.as_ref());
        target.object_type = object_type.unwrap_or(PyObjectType::Data);
        if object_type == Some(PyObjectType::Module) {
            (target.module, target.path) = (request.name.clone(), String::new());
        }
        Some(Subject { target, object_type, likelihood: request.likelihood, ..subject })
    }

    /// Adds what one page describes. Returns its own requests.
    fn page(
        &self,
        subject: &Subject,
        request: &StubRequest,
        expansion: &mut Expansion,
    ) -> Vec<StubRequest> {
        let template = self.template(subject, request.template.as_deref());
        let directives = template::directives(&template).unwrap_or_default();
        let (first, mut requests) = (expansion.descriptions.len(), Vec::new());
        let describes_subject = |directive: &&TemplateDirective| {
            directive.list.is_none()
                && (directive.name.contains("objtype")
                    || PyObjectType::of_directive(&directive.name).is_some_and(|written| {
                        subject.object_type.is_none_or(|actual| actual == written)
                    }))
        };
        let Some(main) = directives.iter().find(describes_subject) else {
            self.describe(subject, &OptionValues::new(), Likelihood::Possible, expansion);
            expansion.descriptions[first].unseen_members = Some(Likelihood::Likely);
            return requests;
        };
        let likelihood = if main.is_conditional { Likelihood::Likely } else { Likelihood::Certain };
        self.describe(subject, &main.options, likelihood, expansion);
        for directive in &directives {
            let is_summary = directive.name == "summary";
            if is_summary && !directive.options.contains_key("toctree") {
                continue;
            }
            let Some(list) = &directive.list else { continue };
            let (members, is_open) = self.list(subject, list, request);
            if is_open {
                expansion.descriptions[first].unseen_members = Some(Likelihood::Likely);
            }
            for member in members {
                let likelihood = match &subject.object {
                    _ if !directive.is_conditional => member.likelihood,
                    // Conditions mostly keep out what is private or inherited.
                    _ if member.name().starts_with('_') => Likelihood::Possible,
                    PyObject::Class(class) if class.symbols.get(member.name()).is_none() => {
                        Likelihood::Possible
                    }
                    _ => member.likelihood.min(Likelihood::Likely),
                };
                if is_summary {
                    let name = member.target.full_name();
                    requests.push(StubRequest::new(name, &directive.options, likelihood));
                } else {
                    self.describe(&member, &directive.options, likelihood, expansion);
                }
            }
        }
        requests
    }

    fn describe(
        &self,
        subject: &Subject,
        options: &OptionValues,
        likelihood: Likelihood,
        expansion: &mut Expansion,
    ) {
        let options = self.autodoc.options(options);
        let subject = Subject { likelihood: subject.likelihood.min(likelihood), ..subject.clone() };
        self.autodoc.describe(&subject, &options, &PyScope::default(), expansion);
    }

    /// The text of the project's template for the subject, or else the gist of Sphinx's.
    fn template(&self, subject: &Subject, name: Option<&str>) -> String {
        let (type_name, default) = match subject.object_type {
            Some(PyObjectType::Module) => ("module", Some(MODULE_TEMPLATE)),
            Some(PyObjectType::Class) => ("class", Some(CLASS_TEMPLATE)),
            Some(PyObjectType::Function) => ("function", None),
            Some(PyObjectType::Method) => ("method", None),
            Some(PyObjectType::Property) => ("property", None),
            Some(PyObjectType::Attribute) => ("attribute", None),
            _ => ("data", None),
        };
        let read = |name: &str| {
            let mut paths = self.settings.template_folders.iter().map(|folder| folder.join(name));
            paths.find_map(|path| self.files.read_text(&path, Encoding::UTF_8).ok())
        };
        let own = name.and_then(read);
        let own = own.or_else(|| read(&format!("autosummary/{}.rst", name.unwrap_or(type_name))));
        match (own, name, default) {
            (Some(own), ..) => own,
            // A theme or an extension may have it.
            (None, Some(_), _) => String::new(),
            (None, None, Some(default)) => default.to_owned(),
            (None, None, None) => read("autosummary/base.rst").unwrap_or(BASE_TEMPLATE.to_owned()),
        }
    }

    /// The members in one of the lists that a template is given, and whether there may be more.
    fn list(&self, owner: &Subject, list: &str, request: &StubRequest) -> (Vec<Subject>, bool) {
        use PyObjectType::{Attribute, Class, Data, Function, Method, Property};
        let Autodoc { importer, .. } = self.autodoc;
        let types: &[PyObjectType] = match list.trim_start_matches("all_") {
            "constructor" => {
                let constructor = self.autodoc.member(owner, "__init__", Likelihood::Likely);
                return (Vec::from_iter(constructor), false);
            }
            "modules" if !request.is_recursive => return (Vec::new(), false),
            "modules" => &[PyObjectType::Module],
            "functions" => &[Function],
            "classes" | "exceptions" => &[Class],
            "methods" => &[Method],
            "attributes" => &[Attribute, Property, Data],
            "members" => &[Attribute, Class, Data, Function, Method, Property],
            _ => return (Vec::new(), true),
        };
        let certain = |name| (name, Likelihood::Certain);
        let (names, is_open): (Vec<(String, Likelihood)>, bool) = match &owner.object {
            PyObject::Module(module) if types == [PyObjectType::Module] => {
                (self.submodules(module).into_iter().map(certain).collect(), false)
            }
            PyObject::Module(module) => {
                let (names, is_open) = importer.names_in(module);
                let imported = self.settings.may_list_imports.then_some(Likelihood::Possible);
                let listed = names.into_iter().filter_map(|name| {
                    let likelihood = self.autodoc.is_defined_in(module, &name).or(imported)?;
                    Some((name, likelihood))
                });
                (listed.collect(), is_open)
            }
            PyObject::Class(_) => {
                let options =
                    AutodocOptions { inherited_members: Some(Vec::new()), ..Default::default() };
                let all = self.autodoc.member_names(owner, &options);
                (all.names, all.is_open)
            }
            _ => (Vec::new(), true),
        };
        let has_private = list.starts_with("all_") || list == "members";
        let wanted = names.into_iter().filter(|(name, _)| {
            (has_private || !name.starts_with('_') || name == "__init__") && importer.step()
        });
        let members = wanted.filter_map(|(name, likelihood)| {
            let member = self.autodoc.member(owner, &name, likelihood)?;
            match member.object_type {
                Some(object_type) => types.contains(&object_type).then_some(member),
                None => Some(Subject { likelihood: Likelihood::Possible, ..member }),
            }
        });
        (members.collect(), is_open || !importer.step())
    }

    /// The last parts of the names of a package's submodules.
    fn submodules(&self, package: &Arc<Module>) -> BTreeSet<String> {
        let path = package.file.path();
        // A namespace package has a folder in place of a file.
        let folder = if path.extension().is_some() { path.parent() } else { Some(path) };
        let folder = folder.filter(|_| package.is_package);
        let entries = folder.map(|folder| self.files.list(folder)).unwrap_or_default();
        let names = entries.iter().filter(|it| it.kind == FileKind::File || !it.is_link);
        let names = names.filter_map(|entry| entry.path.file_name()?.to_str()?.split('.').next());
        let is_module = |name: &&str| {
            !name.is_empty()
                && *name != "__init__"
                && self.autodoc.importer.load(&join(&[&package.name, name])).is_some()
        };
        names.filter(is_module).map(str::to_owned).collect()
    }
}
