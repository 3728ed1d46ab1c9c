//! What is known of a Python value once the code that makes it has been followed.

/// Stands in a text for a part that is computed.
pub const GAP: char = '\0';

/// A value, as far as the code states it.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Unknown,
    None,
    Boolean(bool),
    Integer(i64),
    /// A string or a path, with a [`GAP`] for each part that is computed.
    Text(String),
    Collection(Collection),
}

/// A list, a tuple, a set or a dictionary.
#[derive(Clone, Debug, PartialEq)]
pub struct Collection<T = Constant> {
    /// The keys of a dictionary with their values, or the elements of any other with `None`.
    pub items: Vec<(T, T)>,
    /// Whether it may hold more.
    pub has_unknown_part: bool,
    /// Whether it may hold less.
    pub is_conditional: bool,
}

/// A setting of which `conf.py` may compute more than it states.
#[derive(Clone, Debug, Default)]
pub struct Partial<T> {
    pub known: T,
    pub has_unknown_part: bool,
}

impl Constant {
    /// The text, if all of it is known.
    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { (!text.contains(GAP)).then_some(text) } else { None }
    }

    /// A lone value counts as a list of one, as it does for many settings.
    pub fn into_collection(self) -> Collection {
        let mut collection = Collection::default();
        match self {
            Self::Collection(collection) => return collection,
            Self::None => {}
            other => collection.insert(other, Self::None),
        }
        collection
    }
}

impl<T> Default for Collection<T> {
    fn default() -> Self {
        Self { items: Vec::new(), has_unknown_part: false, is_conditional: false }
    }
}

impl<T> Collection<T> {
    /// A collection that may hold anything.
    pub fn unknown() -> Self {
        Self { has_unknown_part: true, ..Self::default() }
    }

    /// Whether it holds its items, no more and no less.
    pub fn is_exact(&self) -> bool {
        !self.has_unknown_part && !self.is_conditional
    }

    /// The elements, or the keys of a dictionary.
    pub fn elements(&self) -> impl Iterator<Item = &T> {
        self.items.iter().map(|(element, _)| element)
    }

    pub fn extend(&mut self, other: Self) {
        self.items.extend(other.items);
        self.has_unknown_part |= other.has_unknown_part;
        self.is_conditional |= other.is_conditional;
    }
}

impl Collection {
    /// Adds an item. A key that is computed may stand for any.
    pub fn insert(&mut self, key: Constant, value: Constant) {
        self.has_unknown_part |= match &key {
            Constant::Text(text) => text.contains(GAP),
            other => *other == Constant::Unknown,
        };
        self.items.push((key, value));
    }

    /// The elements or keys that are known texts.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.elements().filter_map(Constant::as_text)
    }

    /// The keys of a dictionary that are known texts, with their values.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Constant)> {
        self.items.iter().filter_map(|(key, value)| Some((key.as_text()?, value)))
    }

    /// The elements that are pairs of known texts, as those of `nitpick_ignore` are.
    pub fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.elements().filter_map(|element| match element {
            Constant::Collection(Self { items, .. }) if items.len() == 2 => {
                Some((items[0].0.as_text()?, items[1].0.as_text()?))
            }
            _ => None,
        })
    }

    pub fn contains(&self, text: &str) -> bool {
        self.texts().any(|item| item == text)
    }

    /// Whether it holds `text`, or has an unknown part that could.
    pub fn may_contain(&self, text: &str) -> bool {
        self.has_unknown_part || self.contains(text)
    }
}
