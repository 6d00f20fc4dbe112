//! A list of up to one entry a node, which is filled, copied and freed in slices.

use std::ops::{Deref, DerefMut};
use std::sync::OnceLock;

use super::slices::{NODES_A_SLICE, pause_if, pieces};

/// Each step frees a slice.
pub type Remains = Box<dyn Iterator<Item = ()>>;

static FREER: OnceLock<fn(Remains)> = OnceLock::new();

/// A drop cannot pause, so a program that must never be held up takes the freeing over.
#[cfg(any(test, target_family = "wasm"))]
pub fn leave_freeing_to(freer: fn(Remains)) {
    _ = FREER.set(freer);
}

#[derive(Clone, Debug, PartialEq)]
pub struct LongList<T: 'static>(Vec<T>);

impl<T> LongList<T> {
    pub async fn of(count: usize, entry: impl FnMut(usize) -> T) -> Self {
        Self::in_slices_of(NODES_A_SLICE, count, entry).await
    }

    pub async fn in_slices_of(
        size: usize,
        count: usize,
        mut entry: impl FnMut(usize) -> T,
    ) -> Self {
        let mut list = Self(Vec::with_capacity(count));
        for places in pieces(count, size) {
            pause_if(places.start > 0).await;
            list.0.extend(places.map(&mut entry));
        }
        list
    }
}

impl<T: Clone> LongList<T> {
    pub async fn copy(&self, slice_size: usize) -> Self {
        Self::in_slices_of(slice_size, self.len(), |index: usize| self[index].clone()).await
    }
}

impl<T> Default for LongList<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> From<Vec<T>> for LongList<T> {
    fn from(entries: Vec<T>) -> Self {
        Self(entries)
    }
}

impl<T> Deref for LongList<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for LongList<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<'a, T> IntoIterator for &'a LongList<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<T> Drop for LongList<T> {
    fn drop(&mut self) {
        if let Some(freer) = FREER.get().filter(|_| self.len() > NODES_A_SLICE) {
            let mut left: Vec<T> = std::mem::take(&mut self.0);
            freer(Box::new(std::iter::from_fn(move || {
                (!left.is_empty()).then(|| left.truncate(left.len().saturating_sub(NODES_A_SLICE)))
            })));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;
    use std::rc::Rc;

    use super::*;
    use crate::sim::slices::whole;

    thread_local!(static BIN: RefCell<Option<Vec<Remains>>> = const { RefCell::new(None) });

    #[test]
    fn a_long_list_is_freed_a_slice_at_a_time_by_whoever_asked_to() {
        // The threads of other tests have no bin, and so free at once.
        leave_freeing_to(|remains| {
            let unwanted = BIN.with_borrow_mut(|bin| match bin {
                Some(bin) => {
                    bin.push(remains);
                    None
                }
                None => Some(remains),
            });
            drop(unwanted);
        });
        BIN.set(Some(Vec::new()));
        let (shared, count) = (Rc::new(()), 2 * NODES_A_SLICE + 1);
        drop(whole(LongList::of(count, |_| shared.clone())));
        assert_eq!(Rc::strong_count(&shared) - 1, count);
        let steps = BIN.take().unwrap().remove(0).map(|()| Rc::strong_count(&shared) - 1);
        assert_eq!(Vec::from_iter(steps), [NODES_A_SLICE + 1, 1, 0]);
    }
}
