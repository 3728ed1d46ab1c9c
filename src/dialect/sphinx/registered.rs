//! The directives and roles that a project's own code registers, in the terms of the catalogue.

use std::collections::BTreeSet;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use crate::dialect::{
    Action, Arguments, ContentKind, OptionSpec, Options, Signature, ValueType, directives,
};
use crate::python::extension::{ContentUse, DirectiveClass, Effect, OptionTable};

use super::bundled::AUTO;
use super::catalogue::{DomainTable, LEAF};
use super::index::find;
use super::own_tables;

/// A directive that was found in the code of `conf.py` or an extension.
#[derive(Clone, Debug, Default)]
pub struct ProjectDirective {
    /// `None` if it is not known how its block is read.
    pub signature: Option<&'static Signature>,
    /// The directive of Sphinx's whose class it has or derives from, such as `std:option`.
    pub base: Option<&'static str>,
    /// What it may add to the project where it is used.
    pub effects: BTreeSet<Effect>,
}

/// The classes of docutils and Sphinx that directives derive from, each with a directive that has
/// its arguments, options and content.
const BASE_CLASSES: &[(&[&str], &str)] = &[
    (&["Admonition"], "admonition"),
    (&["Attention", "BaseAdmonition", "Caution", "Danger", "Error", "Hint"], "note"),
    (&["Important", "Note", "SeeAlso", "SphinxAdmonition", "Tip", "Todo", "Warning"], "note"),
    (&["CSVTable"], "csv-table"),
    (&["Class"], "rst-class"),
    (&["Cmdoption"], "std:option"),
    (&["CodeBlock"], "code-block"),
    (&["Compound"], "compound"),
    (&["ConfigurationValue"], "std:confval"),
    (&["Container"], "container"),
    (&["EnvVar"], "std:envvar"),
    (&["Figure"], "figure"),
    (&["GenericObject", "ObjectDescription"], "describe"),
    (&["Glossary"], "std:glossary"),
    (&["Image"], "image"),
    (&["Include"], "include"),
    (&["ListTable"], "list-table"),
    (&["LiteralInclude"], "literalinclude"),
    (&["Only"], "only"),
    (&["ParsedLiteral"], "parsed-literal"),
    (&["PyAttribute"], "py:attribute"),
    (&["PyClassMethod"], "py:classmethod"),
    (&["PyClasslike"], "py:class"),
    (&["PyDecoratorFunction", "PyFunction", "PyObject"], "py:function"),
    (&["PyDecoratorMethod", "PyMethod"], "py:method"),
    (&["PyStaticMethod"], "py:staticmethod"),
    (&["PyVariable"], "py:data"),
    (&["RSTTable"], "table"),
    (&["Rubric"], "rubric"),
    (&["Sidebar"], "sidebar"),
    (&["TocTree"], "toctree"),
    (&["Topic"], "topic"),
    (&["VersionChange"], "versionadded"),
];

impl ProjectDirective {
    /// A directive whose class is not known, and which may therefore do anything.
    pub(super) fn unread() -> Self {
        Self { effects: [Effect::Anything].into(), ..Self::default() }
    }

    pub(super) fn new(class: &DirectiveClass) -> Self {
        let mut effects = class.effects.clone();
        let Some(base_class) = class.base.as_deref() else {
            return Self { signature: signature(class, LEAF), base: None, effects };
        };
        if base_class == "AutodocDirective" {
            effects.extend([Effect::Markup, Effect::Objects(Some("py".to_owned()))]);
            return Self { signature: Some(&AUTO), base: None, effects };
        }
        let base = BASE_CLASSES.iter().find(|entry| entry.0.contains(&base_class)).map(|it| it.1);
        let of_sphinx = |name| find(own_tables(), name, "", DomainTable::directive);
        let Some(inherited) = base.and_then(|name| of_sphinx(name).or(directives::named(name)))
        else {
            return Self::unread();
        };
        // The target of a signature is for the roles of its domain, and hardly for `:ref:`.
        if inherited.action == Action::Description && effects.remove(&Effect::Labels) {
            effects.insert(Effect::Prose);
        }
        // With methods of its own, it may do the work of its base in ways that are not known.
        if !class.methods.is_empty() {
            let domain = base.and_then(|name| Some(name.split_once(':')?.0.to_owned()));
            effects.extend(match inherited.action {
                Action::Include => Some(Effect::Markup),
                Action::Glossary => Some(Effect::Terms),
                _ => domain.map(|domain| Effect::Objects(Some(domain))),
            });
        }
        Self { signature: signature(class, *inherited), base, effects }
    }
}

/// The same signature, but taking any further option.
pub fn with_open_options(signature: &'static Signature) -> &'static Signature {
    match signature.options {
        Options::Listed(listed) => intern(signature.open_options(listed)),
        Options::None | Options::Open(_) => signature,
    }
}

/// The signature of `class`, whose base has the signature `inherited`.
fn signature(class: &DirectiveClass, inherited: Signature) -> Option<&'static Signature> {
    let arguments = Arguments {
        required: class.required_arguments.unwrap_or(inherited.arguments.required),
        optional: class.optional_arguments.unwrap_or(inherited.arguments.optional),
        last_takes_rest: (class.final_argument_whitespace)
            .unwrap_or(inherited.arguments.last_takes_rest),
        last_is_prose: inherited.arguments.last_is_prose && class.methods.is_empty(),
    };
    let content = match (
        class.has_content.unwrap_or(inherited.content != ContentKind::None),
        class.content,
    ) {
        (false, _) => ContentKind::None,
        (true, Some(ContentUse::Body)) => ContentKind::Body,
        (true, Some(ContentUse::Sections)) => ContentKind::Sections,
        (true, Some(ContentUse::Verbatim)) => ContentKind::Verbatim,
        (true, None) if inherited.content != ContentKind::None => inherited.content,
        (true, None | Some(ContentUse::Unknown)) => return None,
    };
    let is_unchanged = class.methods.is_empty()
        && class.options.is_none()
        && (arguments, content) == (inherited.arguments, inherited.content);
    let action = match inherited.action {
        action if is_unchanged => action,
        Action::Description if arguments.required > 0 => Action::Description,
        // Its content means more than its kind says.
        Action::CsvTable | Action::Glossary | Action::Include | Action::Toctree => return None,
        _ => Action::Element,
    };
    let options = match &class.options {
        // Its base may be docutils' class of that name and not Sphinx's, with other options.
        None if class.base.is_some() && !matches!(inherited.options, Options::None) => {
            Options::Open(inherited.options.listed())
        }
        None => Options::None,
        Some(table) => options(table, inherited.options),
    };
    // In a signature, an option of that name makes a label.
    let makes_label = class.adds_name || inherited.options.type_of("name").is_some();
    if !makes_label && options.type_of("name").is_some() && action != Action::Description {
        return None;
    }
    Some(intern(Signature { action, arguments, options, content }))
}

fn options(table: &OptionTable, inherited: Options) -> Options {
    static TABLES: Interned<[OptionSpec]> = LazyLock::new(Mutex::default);
    let inherited = if table.has_unknown_part { inherited.listed() } else { &[] };
    let listed = interned(&TABLES, format!("{table:?}{inherited:?}"), || {
        let own = table
            .options
            .iter()
            .map(|(name, conversion)| (&*name.clone().leak(), value_type(conversion.as_deref())));
        // An inherited option may have been replaced by one of another type.
        let is_new = |name: &&str| table.options.iter().all(|(own, _)| own != name);
        let others = inherited.iter().map(|option| option.0).filter(is_new);
        own.chain(others.map(|name| (name, ValueType::Text))).collect()
    });
    match listed {
        _ if table.has_unknown_part => Options::Open(listed),
        [] => Options::None,
        _ => Options::Listed(listed),
    }
}

/// The type of the values that a conversion function of docutils or Python accepts.
fn value_type(conversion: Option<&str>) -> ValueType {
    match conversion {
        Some("class_option") => ValueType::Classes,
        Some("flag") => ValueType::Flag,
        Some("int") => ValueType::Integer,
        Some("nonnegative_int") => ValueType::Count,
        Some("positive_int") => ValueType::PositiveInteger,
        Some("unchanged_required") => ValueType::RequiredText,
        _ => ValueType::Text,
    }
}

/// Values that live as long as the catalogue does, by a description of each. A server reads the
/// same extensions again and again, so each is made only once.
type Interned<T> = LazyLock<Mutex<FxHashMap<String, &'static T>>>;

fn interned<T: ?Sized>(
    all: &Interned<T>,
    key: String,
    make: impl FnOnce() -> Box<T>,
) -> &'static T {
    let mut all = all.lock().unwrap_or_else(PoisonError::into_inner);
    all.entry(key).or_insert_with(|| Box::leak(make()))
}

fn intern(signature: Signature) -> &'static Signature {
    static SIGNATURES: Interned<Signature> = LazyLock::new(Mutex::default);
    interned(&SIGNATURES, format!("{signature:?}"), || Box::new(signature))
}
