//! A map and a set that are quick to compile.
//!
//! Each use of `HashMap` compiles a whole table anew, and every user's first build pays for that.
//! These keep their entries in a vector, in the order of insertion, and share one `HashIndex`.

use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use rustc_hash::FxBuildHasher;

use crate::hash_index::HashIndex;

/// As `HashMap`, without removal.
#[derive(Clone, Debug)]
pub struct Map<K, V> {
    index: HashIndex,
    entries: Vec<(K, V)>,
}

/// The place of a key in a [`Map`].
pub struct Entry<'a, K, V> {
    map: &'a mut Map<K, V>,
    key: K,
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self {
            index: HashIndex::new(),
            entries: Vec::new(),
        }
    }
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// How many keys it has.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether it has no key.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The keys and their values, in the order of insertion.
    pub fn entries(&self) -> &[(K, V)] {
        &self.entries
    }

    /// The value of a key.
    pub fn get<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.entries[self.find(key)?].1)
    }

    /// The value of a key, to change.
    pub fn get_mut<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        let number: usize = self.find(key)?;
        Some(&mut self.entries[number].1)
    }

    /// Whether a key has a value.
    pub fn contains_key<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.find(key).is_some()
    }

    /// Sets the value of a key, and gives the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let number: usize = self.number(&key);
        if number < self.entries.len() {
            return Some(std::mem::replace(&mut self.entries[number].1, value));
        }
        self.entries.push((key, value));
        None
    }

    /// The place of a key, which may have no value yet.
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V> {
        Entry { map: self, key }
    }

    /// Where a key is in `entries`.
    fn find<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let is_equal = |number: usize| self.entries[number].0.borrow() == key;
        self.index.find(FxBuildHasher.hash_one(key), &is_equal)
    }

    /// The same, or else their end, where the caller must add it.
    fn number(&mut self, key: &K) -> usize {
        match self.find(key) {
            Some(number) => number,
            None => self.index.add(FxBuildHasher.hash_one(key)),
        }
    }
}

impl<'a, K: Hash + Eq, V> Entry<'a, K, V> {
    /// The value, which is made from the key if there is none.
    pub fn or_insert_with_key(self, make: impl FnOnce(&K) -> V) -> &'a mut V {
        let number: usize = self.map.number(&self.key);
        let entries: &mut Vec<(K, V)> = &mut self.map.entries;
        if number == entries.len() {
            let value: V = make(&self.key);
            entries.push((self.key, value));
        }
        &mut entries[number].1
    }

    /// The value, which is made if there is none.
    pub fn or_insert_with(self, make: impl FnOnce() -> V) -> &'a mut V {
        self.or_insert_with_key(|_| make())
    }

    /// The value, which is `value` if there was none.
    pub fn or_insert(self, value: V) -> &'a mut V {
        self.or_insert_with_key(|_| value)
    }

    /// The value, which is the default if there was none.
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with_key(|_| V::default())
    }
}

impl<K: Hash + Eq + Borrow<Q>, Q: Hash + Eq + ?Sized, V> Index<&Q> for Map<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut map: Self = Self::default();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

/// As `HashSet`, without removal.
#[derive(Clone, Debug)]
pub struct Set<K>(Map<K, ()>);

impl<K> Default for Set<K> {
    fn default() -> Self {
        Self(Map::default())
    }
}

impl<K: Hash + Eq> Set<K> {
    /// How many members it has.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The members, in the order of insertion.
    pub fn iter(&self) -> impl Iterator<Item = &K> {
        self.0.entries.iter().map(|it| &it.0)
    }

    /// Whether `key` is a member.
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.0.contains_key(key)
    }

    /// Adds a member, and tells whether it is new.
    pub fn insert(&mut self, key: K) -> bool {
        self.0.insert(key, ()).is_none()
    }
}

impl<K: Hash + Eq> Extend<K> for Set<K> {
    fn extend<I: IntoIterator<Item = K>>(&mut self, keys: I) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<K: Hash + Eq> FromIterator<K> for Set<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set: Self = Self::default();
        set.extend(keys);
        set
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::Map;

    #[test]
    fn a_map_agrees_with_the_standard_one() {
        let mut rng: fastrand::Rng = fastrand::Rng::with_seed(1);
        let mut ours: Map<String, u8> = Map::default();
        let mut standard: HashMap<String, u8> = HashMap::new();
        for _ in 0..5000 {
            let (key, value): (String, u8) = (rng.u16(..2000).to_string(), rng.u8(..));
            assert_eq!(ours.get(key.as_str()), standard.get(&key));
            match rng.bool() {
                true => assert_eq!(ours.insert(key.clone(), value), standard.insert(key, value)),
                false => assert_eq!(
                    ours.entry(key.clone()).or_insert(value),
                    standard.entry(key).or_insert(value)
                ),
            }
            assert_eq!(ours.len(), standard.len());
        }
    }
}
