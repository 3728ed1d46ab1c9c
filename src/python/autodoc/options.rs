//! The options of a directive, which decide what autodoc describes.

use std::collections::BTreeMap;

/// Options by name. One without a value has the empty string.
pub type OptionValues = BTreeMap<String, String>;

/// Whose docstring the description of a class shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ClassContent {
    #[default]
    Class,
    Constructor,
    Both,
}

/// The members that an option such as `:members:` asks for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum MemberList {
    #[default]
    None,
    All,
    Named(Vec<String>),
}

/// The options of one directive, with the project's defaults filled in.
#[derive(Clone, Debug, Default)]
pub struct AutodocOptions {
    pub members: MemberList,
    pub private_members: MemberList,
    pub special_members: MemberList,
    pub excluded_members: Vec<String>,
    /// With `:inherited-members:`, the names of the base classes whose members are left out.
    pub inherited_members: Option<Vec<String>>,
    pub has_undocumented_members: bool,
    pub has_imported_members: bool,
    pub ignores_module_all: bool,
    pub class_content: ClassContent,
    /// `:no-index:`: the objects are shown, but are no targets for references.
    pub is_unindexed: bool,
}

impl ClassContent {
    /// From the value of `autoclass_content` or `:class-doc-from:`.
    pub fn named(name: &str) -> Option<Self> {
        match name {
            "class" => Some(Self::Class),
            "init" => Some(Self::Constructor),
            "both" => Some(Self::Both),
            _ => None,
        }
    }
}

impl MemberList {
    fn new(value: Option<String>) -> Self {
        match value.as_deref().map(names) {
            None => Self::None,
            Some(names) if names.is_empty() => Self::All,
            Some(names) => Self::Named(names),
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        *self == Self::All || self.names().iter().any(|listed| listed == name)
    }

    /// The names that are spelled out.
    pub fn names(&self) -> &[String] {
        if let Self::Named(names) = self { names } else { &[] }
    }
}

impl AutodocOptions {
    pub(super) fn new(
        written: &OptionValues,
        defaults: &OptionValues,
        default_content: ClassContent,
    ) -> Self {
        let value = |name: &str| {
            let is_negated = written.contains_key(&format!("no-{name}"));
            let default = defaults.get(name).filter(|_| !is_negated);
            match (written.get(name), default) {
                // A default without a value overrides even a list in the directive.
                (_, Some(default)) if default.is_empty() => Some(String::new()),
                (Some(own), Some(default)) if let Some(more) = own.strip_prefix('+') => {
                    Some(format!("{default},{more}"))
                }
                (own, default) => Some(own.or(default)?.trim_start_matches('+').to_owned()),
            }
        };
        let class_content = value("class-doc-from").and_then(|name| ClassContent::named(&name));
        Self {
            members: MemberList::new(value("members")),
            private_members: MemberList::new(value("private-members")),
            special_members: MemberList::new(value("special-members")),
            excluded_members: names(&value("exclude-members").unwrap_or_default()),
            inherited_members: value("inherited-members").as_deref().map(names),
            has_undocumented_members: value("undoc-members").is_some(),
            has_imported_members: value("imported-members").is_some(),
            ignores_module_all: value("ignore-module-all").is_some(),
            class_content: class_content.unwrap_or(default_content),
            is_unindexed: value("no-index").is_some() || written.contains_key("noindex"),
        }
    }

    /// Whether members are chosen by rule, and not by name.
    pub fn wants_all_members(&self) -> bool {
        self.members == MemberList::All || self.inherited_members.is_some()
    }

    /// The members that the options name.
    pub fn named_members(&self) -> impl Iterator<Item = &String> {
        [&self.members, &self.private_members, &self.special_members]
            .into_iter()
            .flat_map(MemberList::names)
    }
}

fn names(list: &str) -> Vec<String> {
    list.split(',').map(str::trim).filter(|name| !name.is_empty()).map(str::to_owned).collect()
}
