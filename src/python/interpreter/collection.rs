//! Lists, tuples, sets and dictionaries: making, reading and changing them.

use rustc_hash::FxHashMap;

use crate::python::constant::Collection;

use super::object::CollectionId;
use super::{CallArguments, Interpreter, Object};

/// The items of a collection.
type Contents<'p> = Collection<Object<'p>>;

impl<'p> Interpreter<'p> {
    /// A new list, tuple or set.
    pub fn sequence(&mut self, elements: Contents<'p>) -> Object<'p> {
        self.collections.push(elements);
        Object::Sequence(CollectionId(self.collections.len() - 1))
    }

    /// A dictionary of these entries. Of two with the same key, the later value wins.
    pub fn dictionary(&mut self, mut entries: Contents<'p>) -> Object<'p> {
        let mut positions = FxHashMap::default();
        for (key, value) in std::mem::take(&mut entries.items) {
            let next = entries.items.len();
            entries.has_unknown_part |= !key.is_literal();
            let position =
                if key.is_literal() { *positions.entry(key).or_insert(next) } else { next };
            match entries.items.get(position) {
                None => entries.items.push((key, value)),
                Some(&(_, old)) if entries.is_conditional => {
                    let joined = self.nested(|this| this.join(old, value));
                    entries.items[position].1 = joined.unwrap_or(Object::Unknown);
                }
                Some(_) => entries.items[position].1 = value,
            }
        }
        self.collections.push(entries);
        Object::Dictionary(CollectionId(self.collections.len() - 1))
    }

    pub(super) fn list_of(&mut self, elements: impl IntoIterator<Item = Object<'p>>) -> Object<'p> {
        let items: Vec<_> = elements.into_iter().map(|element| (element, Object::None)).collect();
        self.spend(items.len());
        self.sequence(Contents { items, ..Contents::default() })
    }

    pub(super) fn copy_of(&mut self, id: CollectionId) -> Contents<'p> {
        if self.spend(self[id].items.len()) { self[id].clone() } else { Contents::unknown() }
    }

    /// What a loop over the object meets.
    pub fn iterate(&mut self, iterable: Object<'p>) -> Contents<'p> {
        let id = self.resolve(iterable).as_collection();
        let mut all = id.map_or_else(Contents::unknown, |id| self.copy_of(id));
        all.items.iter_mut().for_each(|item| item.1 = Object::None);
        all
    }

    /// The entries of the dictionary that `dict()` makes of the object.
    pub fn entries(&mut self, source: Object<'p>) -> Contents<'p> {
        match self.resolve(source) {
            Object::Dictionary(id) => self.copy_of(id),
            Object::Namespace(frame) => {
                let variables = self.variables(frame).into_iter();
                let items: Vec<_> = variables.map(|(name, it)| (Object::Text(name), it)).collect();
                self.spend(items.len());
                Contents { items, has_unknown_part: self.is_open(frame), is_conditional: false }
            }
            pairs => {
                let mut all = self.iterate(pairs);
                for item in &mut all.items {
                    *item = match *self.iterate(item.0).items {
                        [(key, _), (value, _)] => (key, value),
                        _ => (Object::Unknown, Object::Unknown),
                    };
                }
                all
            }
        }
    }

    /// The entries that `dict(…)` or `update(…)` takes from its arguments.
    pub(super) fn gather(&mut self, arguments: &CallArguments<'p>) -> Contents<'p> {
        let mut all =
            Contents { has_unknown_part: arguments.has_unknown_part, ..Contents::default() };
        arguments.positional.iter().for_each(|&source| all.extend(self.entries(source)));
        all.items.extend(arguments.keywords.iter().map(|&(key, value)| (Object::Text(key), value)));
        all
    }

    /// `left + right` or `left | right`, where one is a collection.
    pub(super) fn concatenate(&mut self, left: Object<'p>, right: Object<'p>) -> Object<'p> {
        self.combine(left, right, false)
    }

    /// A collection that is one of the two.
    pub(super) fn union(&mut self, first: Object<'p>, second: Object<'p>) -> Object<'p> {
        let second = if second == Object::None { self.list_of([]) } else { second };
        self.combine(first, second, true)
    }

    fn combine(&mut self, left: Object<'p>, right: Object<'p>, is_conditional: bool) -> Object<'p> {
        let mut all = Contents { is_conditional, ..Contents::default() };
        if [left, right].iter().any(|side| matches!(side, Object::Dictionary(_))) {
            [left, right].into_iter().for_each(|side| all.extend(self.entries(side)));
            return self.dictionary(all);
        }
        [left, right].into_iter().for_each(|side| all.extend(self.iterate(side)));
        if is_conditional {
            // Or a list would double with each branch that adds to it.
            let mut seen = rustc_hash::FxHashSet::default();
            all.items.retain(|&(element, _)| seen.insert(element));
        }
        self.sequence(all)
    }

    /// The object, where it may also not have been made.
    pub(super) fn make_conditional(&mut self, object: Object<'p>) -> Object<'p> {
        if let Some(id) = object.as_collection() {
            self.collections[id.0].is_conditional = true;
        }
        object
    }

    /// `owner[key]`. `None` if there is certainly no such item.
    pub(super) fn item(&mut self, owner: Object<'p>, key: Object<'p>) -> Option<Object<'p>> {
        match (owner, key) {
            (Object::Sequence(id), Object::Integer(index)) if self[id].is_exact() => {
                let items = &self[id].items;
                let index = if index < 0 { index + items.len() as i64 } else { index };
                Some(items.get(usize::try_from(index).ok()?)?.0)
            }
            (Object::Dictionary(id), _) if key.is_literal() => match self.position(id, key) {
                Some(position) => Some(self[id].items[position].1),
                None => self[id].has_unknown_part.then_some(Object::Unknown),
            },
            (Object::Namespace(_), Object::Text(name)) => Some(self.attribute(owner, name)),
            _ => Some(Object::Unknown),
        }
    }

    /// Whether a collection holds `element`, if that is known.
    pub(super) fn contains(&mut self, id: CollectionId, element: Object<'p>) -> Option<bool> {
        let is_found = self.position(id, element.is_literal().then_some(element)?).is_some();
        let all = &self[id];
        let is_sure = match is_found {
            true => !all.is_conditional,
            false => !all.has_unknown_part && all.elements().all(|other| other.is_literal()),
        };
        is_sure.then_some(is_found)
    }

    fn position(&mut self, id: CollectionId, key: Object<'p>) -> Option<usize> {
        self.spend(self[id].items.len() / 16);
        self[id].elements().position(|&other| other == key)
    }

    /// Calls a method of a list, a set or a dictionary.
    pub(super) fn call_collection_method(
        &mut self,
        owner: Object<'p>,
        id: CollectionId,
        name: &str,
        arguments: &CallArguments<'p>,
    ) -> Object<'p> {
        let is_dictionary = matches!(owner, Object::Dictionary(_));
        let one = |key, value| Contents { items: vec![(key, value)], ..Contents::default() };
        match (name, &*arguments.positional) {
            ("copy", _) if is_dictionary => {
                let copy = self.copy_of(id);
                return self.dictionary(copy);
            }
            ("copy" | "keys", _) => {
                let copy = self.iterate(owner);
                return self.sequence(copy);
            }
            ("values" | "items", _) => {
                let mut view = self.copy_of(id);
                for item in &mut view.items {
                    let element =
                        if name == "items" { self.list_of([item.0, item.1]) } else { item.1 };
                    *item = (element, Object::None);
                }
                return self.sequence(view);
            }
            ("union", &[other]) => return self.concatenate(owner, other),
            ("get", &[key, ref default @ ..]) => {
                let default = default.first().copied().unwrap_or(Object::None);
                return match self.item(owner, key) {
                    Some(value) if self[id].is_conditional => self.join(value, default),
                    found => found.unwrap_or(default),
                };
            }
            ("setdefault", &[key, default]) => {
                if self.position(id, key).is_none() {
                    self.add_items(owner, id, one(key, default));
                }
                return self.item(owner, key).unwrap_or(default);
            }
            ("__setitem__", &[key, value]) if is_dictionary => {
                self.add_items(owner, id, one(key, value))
            }
            ("append" | "add", &[element]) => self.add_items(owner, id, one(element, Object::None)),
            ("insert" | "__setitem__", &[index, element]) => {
                self.add_items(owner, id, one(element, Object::None));
                let all = &mut self.collections[id.0];
                if name == "insert" && index == Object::Integer(0) {
                    all.items.rotate_right(1);
                } else {
                    all.is_conditional = true;
                }
            }
            ("update", _) if is_dictionary => {
                let entries = self.gather(arguments);
                self.add_items(owner, id, entries);
            }
            ("extend" | "update", &[iterable]) => {
                let elements = self.iterate(iterable);
                self.add_items(owner, id, elements);
            }
            ("remove" | "discard", &[element])
                if self.active.is_certain() && element.is_literal() =>
            {
                if let Some(position) = self.position(id, element) {
                    self.collections[id.0].items.remove(position);
                }
            }
            ("index" | "count" | "difference" | "intersection" | "sort" | "reverse", _) => {}
            ("remove" | "discard" | "pop" | "popitem" | "clear" | "difference_update", _) => {
                self.make_conditional(owner);
            }
            _ => _ = self.widen(owner),
        }
        Object::Unknown
    }

    fn add_items(&mut self, owner: Object<'p>, id: CollectionId, mut added: Contents<'p>) {
        added.is_conditional |= !self.active.is_certain();
        if matches!(owner, Object::Dictionary(_)) {
            for (key, value) in std::mem::take(&mut added.items) {
                added.has_unknown_part |= !key.is_literal();
                match self.position(id, key).filter(|_| key.is_literal()) {
                    Some(position) => {
                        let old = self[id].items[position].1;
                        let new = if added.is_conditional { self.join(old, value) } else { value };
                        self.collections[id.0].items[position].1 = new;
                    }
                    None => added.items.push((key, value)),
                }
                if self.is_exhausted() {
                    return;
                }
            }
        }
        self.collections[id.0].extend(added);
    }
}
