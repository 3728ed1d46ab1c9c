//! The rules of Sphinx's Python domain: types of objects, their full names, and where a reference
//! looks for them.

/// What a description says that its object is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PyObjectType {
    Module,
    /// A class or an exception, which every role treats alike.
    Class,
    Function,
    Method,
    Property,
    Attribute,
    Data,
    TypeAlias,
}

/// The current module and class at a place in a document. Either may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct PyScope {
    pub module: String,
    /// A dotted name within the module.
    pub class: String,
}

impl PyObjectType {
    /// The directives that describe each type, without `py:` or `auto`.
    pub const DIRECTIVES: &[(&str, Self)] = &[
        ("module", Self::Module),
        ("class", Self::Class),
        ("exception", Self::Class),
        ("function", Self::Function),
        ("decorator", Self::Function),
        ("method", Self::Method),
        ("classmethod", Self::Method),
        ("staticmethod", Self::Method),
        ("decoratormethod", Self::Method),
        ("property", Self::Property),
        ("attribute", Self::Attribute),
        ("data", Self::Data),
        ("type", Self::TypeAlias),
    ];

    /// What one of [`Self::DIRECTIVES`] describes.
    pub fn of_directive(name: &str) -> Option<Self> {
        Self::DIRECTIVES.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
    }

    /// How an inventory writes the type.
    pub fn in_inventory(self) -> &'static str {
        match self {
            Self::Module => "py:module",
            Self::Class => "py:class",
            Self::Function => "py:function",
            Self::Method => "py:method",
            Self::Property => "py:property",
            Self::Attribute => "py:attribute",
            Self::Data => "py:data",
            Self::TypeAlias => "py:type",
        }
    }
}

impl PyScope {
    /// The full name that a description of the dotted `name` gets here, and the scope of its
    /// content. `module` is the value of its `:module:` option.
    pub fn describe(
        &self,
        object_type: PyObjectType,
        name: &str,
        module: Option<&str>,
    ) -> (String, Self) {
        if object_type == PyObjectType::Module {
            return (name.to_owned(), Self { module: name.to_owned(), class: self.class.clone() });
        }
        let module = module.unwrap_or(&self.module).to_owned();
        let in_class = name.strip_prefix(&self.class).and_then(|rest| rest.strip_prefix('.'));
        let relative = in_class.unwrap_or(name);
        let path = join(&[&self.class, relative]);
        let class = match relative.rsplit_once('.') {
            _ if object_type == PyObjectType::Class => &path,
            Some((owner, _)) => owner,
            None => &self.class,
        };
        (join(&[&module, &path]), Self { class: class.to_owned(), module })
    }

    /// The full names that a reference to `target` may mean here, in the order of the search.
    pub fn candidates(&self, target: &str) -> Vec<String> {
        let Self { module, class } = self;
        let mut all = Vec::new();
        for name in [["", ""], ["", class], [module, ""], [module, class]] {
            let name = join(&[name[0], name[1], target]);
            if !all.contains(&name) {
                all.push(name);
            }
        }
        all
    }
}

/// The dotted name at the start of a signature such as `Kiln.fire(pot) -> None`, if it is one.
pub fn signature_name(signature: &str) -> Option<&str> {
    let signature = signature.trim();
    let is_in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.');
    let (name, rest) =
        signature.split_at(signature.find(|c| !is_in_name(c)).unwrap_or(signature.len()));
    let is_rest_valid = match rest.trim_start().chars().next() {
        None => true,
        Some('(' | '[') => rest.ends_with([')', ']']) || rest.contains("->"),
        Some(_) => false,
    };
    (is_rest_valid && !name.is_empty() && !name.ends_with('.')).then_some(name)
}

/// The parts that are not empty, with dots between them.
pub fn join(parts: &[&str]) -> String {
    parts.iter().copied().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(".")
}

/// What follows the last dot of a name.
pub fn last_part(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(_, last)| last)
}

/// Whether a name is written like `GasKiln`.
pub fn is_class_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase)
}
