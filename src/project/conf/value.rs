//! What is known of a Python value.

/// Stands in a text for a part that is computed.
pub const GAP: char = '\0';

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Unknown,
    None,
    Boolean(bool),
    Text(String),
    Collection(Collection),
}

/// A list, a tuple, a set or a dictionary.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Collection {
    /// The texts that it holds. In a dictionary they are the keys, and have values.
    pub items: Vec<(String, Value)>,
    /// Whether it may hold more.
    pub has_unknown_part: bool,
    /// Whether it may hold less.
    pub is_conditional: bool,
}

impl Value {
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let mut list = Collection::default();
        for item in items {
            match item {
                // As `dict()` reads a pair.
                Self::Collection(Collection { items, .. }) if items.len() == 2 => {
                    list.items.push((items[0].0.clone(), Self::Text(items[1].0.clone())));
                }
                _ => list.insert(item, Self::None),
            }
        }
        Self::Collection(list)
    }

    /// The text, if all of it is known.
    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { (!text.contains(GAP)).then_some(text) } else { None }
    }

    pub fn into_text(self) -> String {
        if let Self::Text(text) = self { text } else { GAP.into() }
    }

    /// A lone text counts as a list of one, as it does for many settings.
    pub fn into_collection(self) -> Collection {
        let mut collection = Collection::default();
        match self {
            Self::Collection(collection) => return collection,
            Self::None => {}
            other => collection.insert(other, Self::None),
        }
        collection
    }

    /// `self + other`, or `self | other`.
    pub fn plus(self, other: Self) -> Self {
        match (self, other) {
            pair @ ((Self::Collection(_), _) | (_, Self::Collection(_))) => {
                let mut sum = pair.0.into_collection();
                sum.extend(pair.1.into_collection());
                Self::Collection(sum)
            }
            pair @ ((Self::Text(_), _) | (_, Self::Text(_))) => {
                Self::Text(pair.0.into_text() + &pair.1.into_text())
            }
            _ => Self::Unknown,
        }
    }

    /// One of the two, and it is not known which.
    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (left, right) if left == right => left,
            (Self::Text(short), Self::Text(long))
                if long.contains('\n') && long.contains(&short) =>
            {
                Self::Text(long)
            }
            pair @ ((Self::Collection(_), _) | (_, Self::Collection(_))) => {
                pair.0.plus(pair.1).perhaps()
            }
            (_, Self::Text(text)) | (Self::Text(text), _) => Self::Text(text).widened(),
            _ => Self::Unknown,
        }
    }

    /// The value, if some or all of it may not be there.
    pub fn perhaps(mut self) -> Self {
        if let Self::Collection(collection) = &mut self {
            collection.is_conditional = true;
        }
        self
    }

    /// The value after unseen code has had the chance to add to it.
    pub fn widened(self) -> Self {
        match self {
            Self::Text(text) => Self::Text(format!("{text}\n\n{GAP}")),
            other => other.plus(Self::Unknown),
        }
    }

    /// Roughly the bytes that it takes.
    pub fn weight(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::Text(text) => text.len(),
                Self::Collection(all) => {
                    all.items.iter().map(|(key, value)| key.len() + value.weight()).sum()
                }
                Self::Unknown | Self::None | Self::Boolean(_) => 0,
            }
    }
}

impl Collection {
    pub fn insert(&mut self, key: Value, value: Value) {
        match key.as_text() {
            Some(key) => self.items.push((key.to_owned(), value)),
            None => self.has_unknown_part = true,
        }
    }

    pub fn extend(&mut self, other: Self) {
        self.items.extend(other.items);
        self.has_unknown_part |= other.has_unknown_part;
        self.is_conditional |= other.is_conditional;
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.items.iter().map(|(text, _)| text.as_str())
    }

    pub fn contains(&self, text: &str) -> bool {
        self.texts().any(|item| item == text)
    }

    pub fn may_contain(&self, text: &str) -> bool {
        self.has_unknown_part || self.contains(text)
    }
}
