//! Roles, and the table of docutils' own.

use super::Namespace;

/// What a role makes of its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Styled(Style),
    Code,
    Math,
    Raw,
    Pep,
    Rfc,
    /// A name that docutils reserves, and rejects.
    Unimplemented,
    /// `title <target>`, or a target alone.
    CrossReference(Referent),
    /// Like a cross-reference, to a document by its number in that series.
    Numbered(&'static str),
    /// Its text means something to Sphinx or an extension alone.
    Foreign,
}

/// What a cross-reference leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Referent {
    /// `:any:`
    Any,
    /// `[label]_`
    Citation,
    /// `:doc:`
    Document,
    /// `:download:`
    Download,
    /// `:eq:`
    Equation,
    /// An object that is shown with parentheses after its name.
    Function,
    /// `:ref:`
    Label,
    /// `:numref:`
    NumberedLabel,
    /// Anything else that a domain describes.
    Object,
    /// `:term:`
    Term,
}

/// The element that a role simply wraps its text in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Abbreviation,
    Acronym,
    Emphasis,
    /// No meaning beyond its classes.
    Inline,
    Literal,
    Strong,
    Subscript,
    Superscript,
    TitleReference,
}

impl Referent {
    /// Where its target is looked up, if that is in the table of names.
    pub fn namespace(self) -> Option<Namespace> {
        match self {
            Self::Label | Self::NumberedLabel => Some(Namespace::Label),
            Self::Equation => Some(Namespace::Equation),
            Self::Term => Some(Namespace::Term),
            Self::Citation => Some(Namespace::Citation),
            _ => None,
        }
    }
}

impl Role {
    /// The role of text in single backticks, until `default-role` changes it.
    pub const DEFAULT: Self = Self::Styled(Style::TitleReference);

    /// The English names of docutils' usable roles.
    pub(super) fn names() -> impl Iterator<Item = &'static str> {
        ROLES.iter().filter(|(_, role)| *role != Self::Unimplemented).map(|&(name, _)| name)
    }

    /// docutils' role of that English name.
    pub(super) fn named(name: &str) -> Option<Self> {
        let index = ROLES.binary_search_by_key(&name, |&(name, _)| name).ok()?;
        Some(ROLES[index].1)
    }
}

/// docutils' roles under their English names, sorted.
const ROLES: &[(&str, Role)] = &[
    ("ab", Role::Styled(Style::Abbreviation)),
    ("abbreviation", Role::Styled(Style::Abbreviation)),
    ("ac", Role::Styled(Style::Acronym)),
    ("acronym", Role::Styled(Style::Acronym)),
    ("anonymous-reference", Role::Unimplemented),
    ("citation-reference", Role::Unimplemented),
    ("code", Role::Code),
    ("emphasis", Role::Styled(Style::Emphasis)),
    ("footnote-reference", Role::Unimplemented),
    ("i", Role::Unimplemented),
    ("index", Role::Unimplemented),
    ("literal", Role::Styled(Style::Literal)),
    ("math", Role::Math),
    ("named-reference", Role::Unimplemented),
    ("pep", Role::Pep),
    ("pep-reference", Role::Pep),
    ("raw", Role::Raw),
    ("restructuredtext-unimplemented-role", Role::Unimplemented),
    ("rfc", Role::Rfc),
    ("rfc-reference", Role::Rfc),
    ("strong", Role::Styled(Style::Strong)),
    ("sub", Role::Styled(Style::Subscript)),
    ("subscript", Role::Styled(Style::Subscript)),
    ("substitution-reference", Role::Unimplemented),
    ("sup", Role::Styled(Style::Superscript)),
    ("superscript", Role::Styled(Style::Superscript)),
    ("t", Role::DEFAULT),
    ("target", Role::Unimplemented),
    ("title", Role::DEFAULT),
    ("title-reference", Role::DEFAULT),
    ("uri", Role::Unimplemented),
    ("uri-reference", Role::Unimplemented),
    ("url", Role::Unimplemented),
];

#[cfg(test)]
mod tests {
    #[test]
    fn the_table_is_sorted() {
        assert!(super::ROLES.is_sorted_by_key(|(name, _)| name));
    }
}
