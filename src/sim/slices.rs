//! Long work in slices. It is written as a future that pauses often, so that a thread can drop it
//! when it is cancelled, and a browser can take turns between it and the window.

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

/// Ends a slice.
pub async fn pause() {
    let mut has_paused: bool = false;
    poll_fn(
        |_| if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await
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
