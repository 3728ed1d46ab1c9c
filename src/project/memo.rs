//! Answers that threads share, each worked out once.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

pub struct Memo<K, V>(Mutex<FxHashMap<K, Arc<OnceLock<V>>>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    /// Others who ask for the same key wait. `compute` may ask for other keys.
    pub fn get<Q>(&self, key: &Q, compute: impl FnOnce() -> V) -> V
    where
        K: Borrow<Q>,
        Q: Hash + Eq + ToOwned<Owned = K> + ?Sized,
    {
        let mut cells = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let known = cells.get(key).cloned();
        let cell = known.unwrap_or_else(|| Arc::clone(cells.entry(key.to_owned()).or_default()));
        drop(cells);
        cell.get_or_init(compute).clone()
    }

    /// A memo with what `renew` makes of each answer so far.
    pub fn filter_map(&self, renew: impl Fn(&K, &V) -> Option<V>) -> Self
    where
        K: Clone,
    {
        let cells = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let renewed = cells.iter().filter_map(|(key, cell)| {
            Some((key.clone(), Arc::new(OnceLock::from(renew(key, cell.get()?)?))))
        });
        Self(Mutex::new(renewed.collect()))
    }

    /// The answer, if it has been worked out.
    pub fn peek<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).get(key)?.get().cloned()
    }
}
