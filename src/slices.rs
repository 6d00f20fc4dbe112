//! Long work in slices. It is written as a future that pauses often, so that a thread can drop it
//! when it is cancelled, and a browser can take turns between it and the window.

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

use crate::sim::Round;
use crate::sim::run::history::Recorder;
use crate::sim::run::simulation::Simulation;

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

/// As [`Simulation::advance_to`].
pub async fn advance_to(run: &mut dyn Simulation, round: Round) {
    while run.next_event().is_some_and(|next| next < round) && run.advance() {
        pause().await;
    }
    run.advance_to(round);
}

/// As [`Recorder::record_more`].
pub async fn record_more(recorder: &mut Recorder) -> bool {
    while !recorder.history().latest().is_over() {
        if recorder.record_more(|| true) {
            return true;
        }
        pause().await;
    }
    false
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::scenario::{Overrides, examples};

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

    #[test]
    fn a_recording_in_slices_has_the_checkpoints_of_one_in_a_piece() {
        let setup = examples::ALL[0].load(&Overrides::default()).unwrap().setup;
        let [mut plain, mut sliced] = [(); 2].map(|()| Recorder::new(setup.start(), usize::MAX));
        let mut checkpoints = 0;
        while plain.record_more(|| false) {
            assert!(whole(record_more(&mut sliced)));
            assert_eq!(sliced.history().latest().round(), plain.history().latest().round());
            checkpoints += 1;
        }
        assert!(checkpoints > 1 && !whole(record_more(&mut sliced)));
    }
}
