//! Long work in slices. It is written as a future that pauses often, so that a thread can drop it
//! when it is cancelled, and a browser can take turns between it and the window.

use std::future::poll_fn;
use std::ops::Range;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// Nodes that are dealt with between two pauses. Tests slice small networks too; benchmarks do not.
pub const NODES_A_SLICE: usize = if cfg!(all(test, debug_assertions)) { 16 } else { 1_024 };

/// A node with more neighbours than this counts as several.
pub const LINKS_A_NODE: usize = 32;

/// For a trait object's method, which cannot be `async`.
pub type Sliced<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

/// Cuts `0..count` into pieces of at most `size`.
pub fn pieces(count: usize, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..count).step_by(size).map(move |first| first..count.min(first + size))
}

/// For items that each take about as long as a node does.
pub async fn each<T>(items: impl IntoIterator<Item = T>, mut act: impl FnMut(T)) {
    let mut items = items.into_iter();
    while items.by_ref().take(NODES_A_SLICE).map(&mut act).count() == NODES_A_SLICE {
        pause().await;
    }
}

/// Not stable. A long list is split at its median until the parts are short.
pub async fn sort<T, K: Ord>(list: &mut [T], key: impl Fn(&T) -> K) {
    let is_long = |part: &[T]| part.len() > 8 * NODES_A_SLICE;
    let (pauses, mut parts): (bool, Vec<&mut [T]>) = (is_long(list), vec![list]);
    while let Some(part) = parts.pop() {
        pause_if(pauses).await;
        if is_long(part) {
            let (lower, _, upper) = part.select_nth_unstable_by_key(part.len() / 2, &key);
            parts.extend([lower, upper]);
        } else {
            part.sort_unstable_by_key(&key);
        }
    }
}

/// Ends a slice.
pub async fn pause() {
    let mut has_paused: bool = false;
    poll_fn(
        |_| if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await
}

/// A pause has its driver read the clock, which takes longer than a small piece of work.
pub async fn pause_if(is_due: bool) {
    if is_due {
        pause().await;
    }
}

/// For a loop that has come to `count`.
pub async fn pause_every(size: usize, count: usize) {
    pause_if(count.is_multiple_of(size)).await;
}

/// Works slice by slice. `None` if `should_stop` at a pause, from which it can go on later.
pub fn resume<T>(
    mut work: Pin<&mut (impl Future<Output = T> + ?Sized)>,
    should_stop: impl Fn() -> bool,
) -> Option<T> {
    let mut context = Context::from_waker(Waker::noop());
    loop {
        match work.as_mut().poll(&mut context) {
            Poll::Ready(result) => return Some(result),
            Poll::Pending if should_stop() => return None,
            Poll::Pending => {}
        }
    }
}

/// Gives the work up if `should_stop` at a pause.
pub fn unless<T>(should_stop: impl Fn() -> bool, work: impl Future<Output = T>) -> Option<T> {
    resume(pin!(work), should_stop)
}

/// Does all of the work at once.
pub fn whole<T>(work: impl Future<Output = T>) -> T {
    unless(|| false, work).expect("nothing stops it")
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn a_long_list_is_sorted_with_pauses_and_a_short_one_without() {
        for (count, has_pauses) in [(0, false), (NODES_A_SLICE, false), (50 * NODES_A_SLICE, true)]
        {
            let mut list = Vec::from_iter((0..count).map(|place| place * 7_919 % 101));
            let mut sorted = list.clone();
            sorted.sort();
            let pauses = Cell::new(0);
            unless(|| pauses.replace(pauses.get() + 1) == usize::MAX, sort(&mut list, |&n| n));
            assert_eq!((list, pauses.get() > 8), (sorted, has_pauses));
        }
    }

    #[test]
    fn work_that_is_stopped_at_every_pause_goes_on_where_it_was() {
        let done = Cell::new(0);
        let mut work = pin!(async {
            for _ in 0..3 {
                done.set(done.get() + 1);
                pause().await;
            }
            "over"
        });
        let turns = [(); 4].map(|()| (resume(work.as_mut(), || true), done.get()));
        assert_eq!(turns, [(None, 1), (None, 2), (None, 3), (Some("over"), 3)]);
    }
}
