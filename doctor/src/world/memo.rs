//! The results of a function, shared between threads.

use std::hash::Hash;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

/// It holds at least the `KEPT` results that were last asked for, and at most twice as many.
pub struct Memo<K, V, const KEPT: usize = { usize::MAX }>(Mutex<Generations<K, V>>);

struct Generations<K, V> {
    young: FxHashMap<K, V>,
    old: FxHashMap<K, V>,
}

impl<K, V, const KEPT: usize> Default for Memo<K, V, KEPT> {
    fn default() -> Self {
        Self(Mutex::new(Generations {
            young: FxHashMap::default(),
            old: FxHashMap::default(),
        }))
    }
}

impl<K: Hash + Eq, V: Clone, const KEPT: usize> Memo<K, V, KEPT> {
    pub fn get_or_make(&self, key: K, make: impl FnOnce() -> V) -> V {
        let aged = {
            let mut values = self.lock();
            if let Some(value) = values.young.get(&key) {
                return value.clone();
            }
            values.old.remove(&key)
        };
        let value = aged.unwrap_or_else(make);
        let mut values = self.lock();
        let Generations { young, old } = &mut *values;
        if young.len() >= KEPT {
            std::mem::swap(young, old);
            young.clear();
        }
        young.insert(key, value.clone());
        value
    }

    fn lock(&self) -> MutexGuard<'_, Generations<K, V>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T: Hash + Eq> Memo<Arc<T>, Arc<T>> {
    /// The one copy of all that equal `value`.
    pub fn shared(&self, value: T) -> Arc<T> {
        let value = Arc::new(value);
        self.get_or_make(value.clone(), || value)
    }
}

/// A [`Memo`] for each thread. Threads work on different fonts, so in a shared one they would wait
/// for each other, and crowd out each other's results.
pub struct ThreadMemo<K, V, const KEPT: usize>([Apart<Memo<K, V, KEPT>>; 16]);

/// It shares no line of the processor's cache with its neighbours.
#[repr(align(128))]
struct Apart<T>(T);

impl<K, V, const KEPT: usize> Default for ThreadMemo<K, V, KEPT> {
    fn default() -> Self {
        Self(std::array::from_fn(|_| Apart(Memo::default())))
    }
}

impl<K: Hash + Eq, V: Clone, const KEPT: usize> ThreadMemo<K, V, KEPT> {
    pub fn get_or_make(&self, key: K, make: impl FnOnce() -> V) -> V {
        let thread = rayon::current_thread_index().unwrap_or(0);
        self.0[thread % self.0.len()].0.get_or_make(key, make)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_in_steady_use_outlives_the_others() {
        let (memo, mut made) = (Memo::<u32, u32, 2>::default(), Vec::new());
        for key in [0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 1] {
            let value = memo.get_or_make(key, || {
                made.push(key);
                10 * key
            });
            assert_eq!(value, 10 * key);
        }
        assert_eq!(made, [0, 1, 2, 3, 4, 5, 1]);
    }
}
