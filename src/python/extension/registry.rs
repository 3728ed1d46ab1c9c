//! What `conf.py`, its extensions and its theme register with Sphinx.

use std::collections::BTreeSet;

use super::pattern::{NamePattern, ReferenceFilter};

/// The name under which `conf.py` itself counts as an extension.
pub const CONF: &str = "conf.py";

/// All that a project adds to Sphinx. Of two entries with the same name, the later one wins.
#[derive(Clone, Debug, Default)]
pub struct Registry {
    /// The modules that are loaded as extensions or themes, each after those that it sets up.
    pub extensions: Vec<String>,
    /// Those of them that `conf.py` itself lists or sets up.
    pub requested: Vec<String>,
    pub directives: Vec<RegisteredDirective>,
    pub roles: Vec<RegisteredRole>,
    pub domains: Vec<RegisteredDomain>,
    pub object_types: Vec<RegisteredObjectType>,
    pub documenters: Vec<RegisteredDocumenter>,
    /// The names of the lexers that are added to Pygments'.
    pub lexers: Vec<String>,
    /// Each suffix of source files, with its file type if that is known.
    pub source_suffixes: Vec<(String, Option<String>)>,
    pub hooks: Vec<RegisteredHook>,
    /// The references that a hook or a transform may resolve although nothing defines them.
    pub resolvers: Vec<ReferenceFilter>,
    pub source_hooks: Vec<SourceHook>,
    /// What the extensions may do besides, whichever directives the documents use.
    pub openings: Vec<Opening>,
}

/// A directive that an extension adds or replaces.
#[derive(Clone, Debug)]
pub struct RegisteredDirective {
    pub extension: String,
    /// Empty if it is in no domain.
    pub domain: String,
    pub name: String,
    /// `None` if its class could not be read.
    pub class: Option<DirectiveClass>,
}

/// What the class of a directive says. A field is `None` where it is left to `base`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DirectiveClass {
    /// The class of docutils or Sphinx that it is or derives from, such as `CodeBlock`. `None` for
    /// `Directive` and `SphinxDirective`.
    pub base: Option<String>,
    pub required_arguments: Option<usize>,
    pub optional_arguments: Option<usize>,
    pub final_argument_whitespace: Option<bool>,
    pub has_content: Option<bool>,
    pub options: Option<OptionTable>,
    pub content: Option<ContentUse>,
    /// The names of the methods that it adds to `base`, or replaces.
    pub methods: Vec<String>,
    /// Whether it hands its `name` option to docutils, which makes a label of it.
    pub adds_name: bool,
    /// What it may do where it is used.
    pub effects: BTreeSet<Effect>,
}

/// The `option_spec` of a directive.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OptionTable {
    /// Each name, with that of its conversion function if that is docutils' or Python's.
    pub options: Vec<(String, Option<String>)>,
    pub has_unknown_part: bool,
}

/// What a directive does with its content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ContentUse {
    /// It parses it as it stands.
    Body,
    /// It parses it as it stands, and allows titles.
    Sections,
    /// It shows it as code, or passes it through.
    Verbatim,
    Unknown,
}

/// A role that an extension adds or replaces.
#[derive(Clone, Debug)]
pub struct RegisteredRole {
    pub extension: String,
    /// Empty if it is in no domain.
    pub domain: String,
    pub name: String,
}

/// A domain. Its own directives and roles are listed with the others.
#[derive(Clone, Debug)]
pub struct RegisteredDomain {
    pub extension: String,
    pub name: String,
    /// The domain of Sphinx's whose directives and roles it inherits.
    pub base: Option<&'static str>,
    /// The types of its objects, each with the roles that refer to it.
    pub object_types: Vec<(String, Vec<String>)>,
    /// Whether it may have directives or roles that are not listed.
    pub has_unknown_part: bool,
}

/// What `add_object_type` or `add_crossref_type` adds to the `std` domain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegisteredObjectType {
    pub extension: String,
    /// The directive that defines an object. It is also the name of the type.
    pub directive: String,
    pub role: String,
    pub kind: ObjectTypeKind,
    pub naming: ObjectNaming,
    /// Whether the object also becomes the program of the options that follow.
    pub sets_program: bool,
}

/// How the objects of a project's own type are defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ObjectTypeKind {
    /// By a description with content, as `add_object_type` has it.
    Description,
    /// By a mere target, as `add_crossref_type` has it.
    CrossReference,
}

/// How the name of an object follows from its signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ObjectNaming {
    Whole,
    /// The part before the first such character.
    Before(char),
    /// `parse_node` works it out in a way that was not followed.
    Computed,
}

/// A class that changes what autodoc describes.
#[derive(Clone, Debug)]
pub struct RegisteredDocumenter {
    pub extension: String,
    /// What follows `auto` in the name of its directive. `None` if it is inherited or computed.
    pub object_type: Option<String>,
}

/// A function that an extension connects to an event.
#[derive(Clone, Debug)]
pub struct RegisteredHook {
    pub extension: String,
    pub event: String,
}

/// A `source-read` hook that changes the text of documents.
#[derive(Clone, Debug)]
pub struct SourceHook {
    /// The names of the documents that it may change.
    pub documents: Vec<NamePattern>,
    /// What a text with one of its placeholders matches.
    pub placeholders: Vec<NamePattern>,
}

/// Something that an extension may do, the details of which are not known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Opening {
    pub extension: String,
    pub effect: Effect,
}

/// What a piece of code may add to a project.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// Anything, as its code could not be read.
    Anything,
    /// It loads extensions whose names are computed.
    Extensions,
    Directives,
    Roles,
    /// Options of the directives of docutils or Sphinx.
    Options,
    /// Lexers whose names are computed.
    Lexers,
    /// Targets that can be referred to within their document.
    Targets,
    Labels,
    Terms,
    Citations,
    Substitutions,
    /// It lists documents, or marks them as needing no toctree.
    Toctrees,
    /// Objects in that domain, or in any.
    Objects(Option<String>),
    /// It parses reStructuredText that is in no document, but in a file or a docstring.
    Markup,
    /// Like [`Self::Markup`], but nothing suggests that the text defines a name.
    Prose,
    /// It writes files, which may be documents.
    Files,
}

impl Registry {
    /// The first extension that may have `effect`, whichever directives the documents use.
    pub fn source_of(&self, effect: &Effect) -> Option<&str> {
        let opening = self.openings.iter().find(|opening| opening.effect == *effect)?;
        Some(&opening.extension)
    }

    /// Notes that `extension` may have `effect`.
    pub fn open(&mut self, extension: &str, effect: Effect) {
        let is_last = |last: &Opening| last.extension == extension && last.effect == effect;
        if !self.openings.iter().rev().take(16).any(is_last) {
            self.openings.push(Opening { extension: extension.to_owned(), effect });
        }
    }
}
