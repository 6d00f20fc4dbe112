//! Finds the next round that playback shows: at once, or for a large network in the background.

use std::time::Duration;

use crate::app::platform::clock::Stopwatch;
use crate::app::platform::job::Job;
use crate::explain::snapshot::Snapshot;
use crate::explain::stops::{Pace, Stop};
use crate::sim::Round;
use crate::sim::run::history::History;
use crate::sim::run::simulation::Simulation;

/// Playback slows down rather than search for longer than this.
const SEARCH_BUDGET: Duration = Duration::from_millis(3);
/// From this many nodes on, preparing a round would take much of a frame.
pub const LARGE: usize = 2_000;

/// To the `count`th stop after `from`, but past no turning point.
#[derive(Clone, Copy)]
pub struct Leap {
    pub from: Round,
    pub count: u64,
    pub pace: Pace,
}

impl Leap {
    pub fn landing(self, history: &History, scout: &mut Box<dyn Simulation>) -> Round {
        if let Some(stop) = self.pace.leap(history.latest(), self.from) {
            return stop;
        }
        let (limit, began, mut count) = (history.latest().round(), Stopwatch::start(), self.count);
        history.seek(scout, self.from);
        while count > 0 && scout.next_event().is_some_and(|next| next <= limit) {
            scout.watch_next();
            count = match self.pace.judge(&**scout) {
                Some(Stop::TurningPoint | Stop::Grave) => 0,
                _ if began.elapsed() > SEARCH_BUDGET && scout.is_busy() => 0,
                Some(Stop::Ordinary) => count - 1,
                None => count,
            };
        }
        scout.round()
    }
}

type Crew = (Snapshot, Box<dyn Simulation>);

/// Prepares the next snapshot while the present one is on show.
#[derive(Default)]
pub struct Backstage {
    spare: Option<Crew>,
    job: Option<Job<Crew>>,
}

impl Backstage {
    pub fn is_busy(&self) -> bool {
        self.job.is_some()
    }

    pub fn prepare(&mut self, history: &History, leap: Leap) {
        let (history, spare) = (history.clone(), self.spare.take());
        self.job = Some(Job::spawn(async move |reporter| {
            let (mut snapshot, mut scout) = spare
                .unwrap_or_else(|| (Snapshot::of(history.at(leap.from)), history.at(leap.from)));
            let round = leap.landing(&history, &mut scout).min(history.latest().round());
            snapshot.seek(&history, round);
            // Worked out here, so that the window need not.
            snapshot.story();
            snapshot.backbone();
            reporter.report((snapshot, scout));
        }));
    }

    /// Swaps `shown` for the prepared snapshot, if that is ready.
    pub fn deliver(&mut self, shown: &mut Snapshot) -> bool {
        let Some((ready, scout)) =
            self.job.as_mut().and_then(|job| job.collect(Duration::ZERO).pop())
        else {
            return false;
        };
        (self.job, self.spare) = (None, Some((std::mem::replace(shown, ready), scout)));
        true
    }

    pub fn cancel(&mut self) {
        self.job = None;
    }
}
