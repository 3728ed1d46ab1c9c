//! Reads a Sphinx project's `conf.py` without running it. Its path goes in, and its settings come
//! out, with all that it and its extensions register.

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use regex::Regex;

use crate::source::Files;

use super::constant::{Collection, Constant, GAP, Partial};
use super::extension::{CONF, Effect, Opening, Registry, read_extensions};
use super::interpreter::{FrameId, Interpreter, Object, PLACEHOLDER, Storage};
use super::search_path::SearchPath;

/// What a `conf.py` and its extensions were found to set and to register.
#[derive(Clone, Debug, Default)]
pub struct Conf {
    /// The variables of `conf.py`, once extensions have had their turn.
    variables: BTreeMap<String, Constant>,
    /// Whether code that was not followed may have set any other.
    has_unknown_part: bool,
    /// The extensions that `conf.py` names in its own text, and not in a file that it imports.
    pub stated_extensions: Partial<Vec<String>>,
    /// With the folders that `conf.py` adds.
    pub search_path: SearchPath,
    pub registry: Arc<Registry>,
}

/// The settings that are an empty list, or an empty dictionary, until they are set. Extensions add
/// to them.
const LISTS: &[&str] =
    &["exclude_patterns", "nitpick_ignore", "nitpick_ignore_regex", "suppress_warnings"];
const DICTIONARIES: &[&str] = &["extlinks", "intersphinx_mapping"];

/// The settings that are `None` until they are set. Extensions add to them too.
const OPTIONAL_TEXTS: &[&str] = &["rst_epilog", "rst_prolog"];

/// The settings in which only what `conf.py` itself says matters. Themes add their own folders.
const OWN_FOLDERS: &[&str] = &["html_extra_path", "html_static_path", "templates_path"];

/// A placeholder in a template: `@NAME@`, `${NAME}` or `{{ name }}`.
static TEMPLATE_FIELD: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"(?-u)@\w+@|\$\{\w+\}|\{\{ *[\w.]+ *\}\}").expect("the expression is valid")
});

impl Conf {
    /// Follows the `conf.py`, or the template of one, at an absolute `path`.
    ///
    /// `is_described` says which extensions and themes the caller knows already.
    pub fn read(
        files: &dyn Files,
        path: &Path,
        mut search_path: SearchPath,
        is_described: &dyn Fn(&str) -> bool,
    ) -> Self {
        let folder = path.parent().unwrap_or(path);
        // The build usually runs there, and a folder that `conf.py` computes is most often this.
        search_path.append(folder.to_owned());
        let storage = Storage::default();
        let mut interpreter = Interpreter::new(&storage, files, search_path, folder);
        let followed = follow(&mut interpreter, path, is_described);
        Self { search_path: interpreter.search_path, ..followed.unwrap_or_else(Self::unknown) }
    }

    /// A configuration that may say anything.
    pub fn unknown() -> Self {
        let openings = vec![Opening { extension: CONF.to_owned(), effect: Effect::Extensions }];
        let registry = Arc::new(Registry { openings, ..Registry::default() });
        let stated_extensions = Partial { known: Vec::new(), has_unknown_part: true };
        Self { has_unknown_part: true, stated_extensions, registry, ..Self::default() }
    }

    /// `None` if the setting is certainly not there.
    pub fn get(&self, name: &str) -> Option<Constant> {
        self.variables.get(name).cloned().or(self.has_unknown_part.then_some(Constant::Unknown))
    }

    /// A setting that is a text, if it is stated in full.
    pub fn text(&self, name: &str) -> Option<String> {
        self.variables.get(name)?.as_text().map(str::to_owned)
    }

    /// A setting that is a whole number, if it is stated.
    pub fn integer(&self, name: &str) -> Option<i64> {
        if let Constant::Integer(number) = self.variables.get(name)? { Some(*number) } else { None }
    }

    /// A setting that is a list or a dictionary. It is empty if it is not there.
    pub fn collection(&self, name: &str) -> Collection {
        self.get(name).map(Constant::into_collection).unwrap_or_default()
    }

    /// All extensions that are loaded, listed or not.
    pub fn extensions(&self) -> Collection {
        let names = self.registry.extensions.iter().map(|name| Constant::Text(name.clone()));
        Collection {
            items: names.map(|name| (name, Constant::None)).collect(),
            has_unknown_part: self.registry.source_of(&Effect::Extensions).is_some(),
            is_conditional: false,
        }
    }

    /// A setting that is on or off, or `None` if it is computed.
    pub fn flag(&self, name: &str, default: bool) -> Option<bool> {
        match self.get(name) {
            None => Some(default),
            Some(Constant::None) => Some(false),
            Some(Constant::Boolean(flag)) => Some(flag),
            Some(Constant::Integer(number)) => Some(number != 0),
            Some(other) => other.as_text().map(|text| !text.is_empty()),
        }
    }

    /// A setting that is reStructuredText, with a word in place of each part that is computed.
    pub fn markup(&self, name: &str) -> Partial<Option<String>> {
        match self.get(name) {
            None | Some(Constant::None) => Partial::default(),
            Some(Constant::Text(text)) => Partial {
                has_unknown_part: text.lines().any(may_define_unseen_name),
                known: Some(text.replace(GAP, "computed")),
            },
            Some(_) => Partial { known: None, has_unknown_part: true },
        }
    }
}

/// A gap is harmless in the value of a target or a substitution whose name is stated.
fn may_define_unseen_name(line: &str) -> bool {
    line.split_once(GAP)
        .is_some_and(|(before, _)| !before.contains(": ") || before.contains("include::"))
}

/// `None` if the file is not Python, or is past the limits.
fn follow(
    interpreter: &mut Interpreter<'_>,
    path: &Path,
    is_described: &dyn Fn(&str) -> bool,
) -> Option<Conf> {
    let bytes = interpreter.files.read(path).ok()?;
    let mut text = String::from_utf8_lossy(&bytes).into_owned();
    if path.extension().is_some_and(|suffix| suffix != "py") {
        text = TEMPLATE_FIELD.replace_all(&text, PLACEHOLDER).into_owned();
    }
    let conf = interpreter.run_script(path, &text)?;
    let own = variables(interpreter, conf);
    let has_unknown_part = interpreter.is_open(conf);
    if interpreter.is_exhausted() {
        return None;
    }
    set_defaults(interpreter, conf);
    let registry = read_extensions(interpreter, conf, is_described);
    let mut all = variables(interpreter, conf);
    let is_empty = |value: &Constant| value.clone().into_collection() == Collection::default();
    all.retain(|name, value| {
        !OWN_FOLDERS.contains(&&**name) && (own.contains_key(name) || !is_empty(value))
    });
    // An extension that sets what cannot be told leaves no more open than one that is not at hand.
    let is_blurred = interpreter.is_exhausted() || (interpreter.is_open(conf) && !has_unknown_part);
    if is_blurred {
        all.clear();
    }
    all.extend(own.into_iter().filter(|(name, _)| is_blurred || OWN_FOLDERS.contains(&&**name)));
    Some(Conf {
        stated_extensions: stated_extensions(&registry, &text),
        variables: all,
        has_unknown_part,
        registry: Arc::new(registry),
        ..Conf::default()
    })
}

/// Sets the settings that extensions add to, unless `conf.py` has.
fn set_defaults(interpreter: &mut Interpreter<'_>, conf: FrameId) {
    let mut defaults = Vec::new();
    defaults.extend(LISTS.iter().map(|&name| (name, interpreter.sequence(Collection::default()))));
    defaults.extend(
        DICTIONARIES.iter().map(|&name| (name, interpreter.dictionary(Collection::default()))),
    );
    defaults.extend(OPTIONAL_TEXTS.iter().map(|&name| (name, Object::None)));
    defaults.retain(|(name, _)| interpreter.variable(conf, name).is_none());
    defaults.iter().for_each(|&(name, value)| interpreter.set_variable(conf, name, value));
}

/// See [`Conf::stated_extensions`]. `text` is that of `conf.py`.
fn stated_extensions(registry: &Registry, text: &str) -> Partial<Vec<String>> {
    let (known, unstated): (Vec<_>, Vec<_>) =
        registry.requested.iter().cloned().partition(|name| text.contains(name));
    let is_computed = |it: &Opening| {
        it.extension == CONF && matches!(it.effect, Effect::Anything | Effect::Extensions)
    };
    Partial {
        known,
        has_unknown_part: !unstated.is_empty() || registry.openings.iter().any(is_computed),
    }
}

fn variables(interpreter: &mut Interpreter<'_>, conf: FrameId) -> BTreeMap<String, Constant> {
    let all = interpreter.variables(conf).into_iter();
    all.map(|(name, value)| {
        // Most imports are modules and functions, which need not be read to be no settings.
        let is_needless = match value {
            Object::Imported(path) => !path.contains(':') || !interpreter.is_relevant(path),
            _ => false,
        };
        (name.to_owned(), if is_needless { Constant::Unknown } else { interpreter.constant(value) })
    })
    .collect()
}
