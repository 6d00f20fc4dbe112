//! Long work is a future that yields in its outermost loop, between rounds or runs. There a thread
//! can cancel it, and a browser can draw a frame. It waits for nothing, so it needs no executor.

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// Lets whoever drives the work stop it here.
pub async fn yield_now() {
    let mut has_yielded = false;
    let poll = |_: &mut Context| match std::mem::replace(&mut has_yielded, true) {
        true => Poll::Ready(()),
        false => Poll::Pending,
    };
    poll_fn(poll).await
}

/// Drives `work` to its end, or returns `None` at the first yield at which it `should_stop`.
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

/// As `resume`, and drops the work if it is stopped.
pub fn unless<T>(should_stop: impl Fn() -> bool, work: impl Future<Output = T>) -> Option<T> {
    resume(pin!(work), should_stop)
}

pub fn block_on<T>(work: impl Future<Output = T>) -> T {
    unless(|| false, work).expect("nothing stops it")
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn work_that_is_stopped_at_every_yield_goes_on_where_it_was() {
        let done = Cell::new(0);
        let mut work = pin!(async {
            for _ in 0..3 {
                done.set(done.get() + 1);
                yield_now().await;
            }
            "over"
        });
        let turns = [(); 4].map(|()| (resume(work.as_mut(), || true), done.get()));
        assert_eq!(turns, [(None, 1), (None, 2), (None, 3), (Some("over"), 3)]);
    }
}
