//! Playing a run in slices.

use std::sync::Arc;

use crate::sim::Round;
use crate::sim::protocols::Sight;
use crate::sim::run::history::{History, Recorder};
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
pub use crate::sim::slices::{pause, resume, unless, whole};

/// A pause has its driver read the clock, which takes longer than a small round does.
const WORK_A_SLICE: u64 = 500;

/// As [`Setup::start`].
pub async fn start(setup: &Arc<Setup>) -> Box<dyn Simulation> {
    // These nodes know D, which starting them would work out in one piece.
    if matches!(setup.protocol.sight, Sight::AllPositions | Sight::NeighbourPositions) {
        setup.network.widest_diameter_in_slices().await;
    }
    setup.network.prepare_channel().await;
    pause().await;
    let run: Box<dyn Simulation> = setup.start();
    pause().await;
    run
}

/// As [`Simulation::advance_to`].
pub async fn advance_to(run: &mut dyn Simulation, round: Round) {
    let mut due: u64 = run.work() + WORK_A_SLICE;
    while run.next_event().is_some_and(|next| next < round) && run.advance() {
        if run.work() >= due {
            due = run.work() + WORK_A_SLICE;
            pause().await;
        }
    }
    run.advance_to(round);
}

/// Moves `cursor`, a simulation of the same run, to `round`.
pub async fn seek(history: &History, cursor: &mut Box<dyn Simulation>, round: Round) {
    if history.jump_towards(cursor, round) {
        pause().await;
    }
    advance_to(&mut **cursor, round).await;
}

/// A simulation standing at `round`.
pub async fn at(history: &History, round: Round) -> Box<dyn Simulation> {
    let mut run: Box<dyn Simulation> = history.run_up_to(round.saturating_add(1));
    pause().await;
    advance_to(&mut *run, round).await;
    run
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
    use std::pin::pin;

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
