//! The kinds of name that documents define and refer to.

/// A set of names that are looked up together. One word may be a name in several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Namespace {
    // Across a Sphinx project
    /// What `:ref:` leads to.
    Label,
    /// What `:eq:` leads to.
    Equation,
    /// A term of a glossary.
    Term,
    Citation,
    /// A document, by a name such as `guide/install`.
    Document,
    /// A file, by its absolute path.
    File,

    // The objects that a Sphinx project describes
    /// By its full dotted name.
    Python,
    /// After the name of its program and a space, if it has one.
    ProgramOption,
    EnvironmentVariable,
    /// What `confval` describes.
    ConfigValue,
    /// A token of a grammar, after the name of its group and a colon, if it has one.
    Token,
    /// By the last part of its name.
    C,
    /// By its whole signature, which is not read.
    Cpp,
    /// By the last part of its name.
    JavaScript,
    /// What `rst:directive` describes, or after that and a colon, one of its options.
    RstDirective,
    RstRole,
    /// An object of a type that the project adds, by the index of that type in its registry.
    ProjectType(u32),

    // Within one document
    Directive,
    Role,
    Substitution,
    /// What a link such as `name_` leads to.
    Target,
    /// A footnote, or outside Sphinx a citation, that has a label.
    Footnote,

    // Paired by their order, so their keys are numbers
    /// `` `text`__ ``
    AnonymousTarget,
    /// `[#]_`
    NumberedFootnote,
    /// `[*]_`
    SymbolFootnote,
}

/// A name in the form in which it is looked up.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name {
    pub namespace: Namespace,
    /// In lower case, unless case matters in the namespace.
    pub key: String,
}

impl Namespace {
    /// The namespaces whose names each document of a Sphinx project defines for all the others.
    pub const SHARED: [Self; 4] = [Self::Label, Self::Equation, Self::Term, Self::Citation];

    /// Whether it is one of [`Self::SHARED`].
    pub fn is_shared(self) -> bool {
        Self::SHARED.contains(&self)
    }

    /// The namespaces of objects that every Sphinx project has.
    pub const OBJECTS: [Self; 10] = [
        Self::Python,
        Self::ProgramOption,
        Self::EnvironmentVariable,
        Self::ConfigValue,
        Self::Token,
        Self::C,
        Self::Cpp,
        Self::JavaScript,
        Self::RstDirective,
        Self::RstRole,
    ];

    /// The domain of its objects. `None` if it holds no objects.
    pub fn object_domain(self) -> Option<&'static str> {
        use Namespace::*;
        match self {
            Python => Some("py"),
            ProgramOption | EnvironmentVariable | ConfigValue | Token | ProjectType(_) => {
                Some("std")
            }
            C => Some("c"),
            Cpp => Some("cpp"),
            JavaScript => Some("js"),
            RstDirective | RstRole => Some("rst"),
            _ => None,
        }
    }

    /// The name that is so written in this namespace.
    pub fn name(self, written: &str) -> Name {
        let ignores_case = matches!(self, Self::Label | Self::Term | Self::Role | Self::Target);
        let key = if ignores_case { written.to_lowercase() } else { written.to_owned() };
        Name { namespace: self, key }
    }
}
