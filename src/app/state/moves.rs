//! The ways in which the playhead moves, and where each lands.

use std::time::Duration;

use super::player::{Stride, Way};
use crate::app::platform::clock::Stopwatch;
use crate::explain::stops::{Pace, Stop};
use crate::sim::Round;
use crate::sim::node::phase::{OPEN, Phase};
use crate::sim::run::history::History;
use crate::sim::run::simulation::Simulation;

/// Playback slows down rather than search for longer than this.
const SEARCH_BUDGET: Duration = Duration::from_millis(3);

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    To(Round),
    /// To the last transmission from `earliest` up to `round`, or else to `round`.
    Scrub {
        round: Round,
        earliest: Round,
    },
    Step(Stride, Way, Pace),
    /// Playback's: on by so many stops, but past no turning point.
    Leap(u64, Pace),
}

impl Move {
    /// It may lie beyond the recording.
    pub fn landing(self, from: Round, scout: &mut Scout, history: &History) -> Round {
        match self {
            Self::To(round) => round,
            Self::Scrub { round, earliest } => {
                let busy: Option<Round> = scout.busy_until(history, round);
                busy.filter(|&busy| busy >= earliest).unwrap_or(round)
            }
            Self::Step(stride, way, pace) => {
                let target: Option<Round> = scout.step(history, from, stride, way, pace);
                target.unwrap_or(if way == Way::Forward { from } else { 0 })
            }
            Self::Leap(count, pace) => match pace.leap(history.latest(), from) {
                Some(stop) => stop,
                None => scout.leap(history, from, count, pace),
            },
        }
    }
}

/// A copy of the run that goes ahead to find the next stop. It is made when first needed.
#[derive(Default)]
pub struct Scout(Option<Box<dyn Simulation>>);

impl Scout {
    /// It stands where it was left, or else not long before `round`.
    fn near(&mut self, history: &History, round: Round) -> &mut Box<dyn Simulation> {
        let run: Box<dyn Simulation> = match self.0.take() {
            Some(run) => run,
            None => history.run_up_to(round + 1),
        };
        self.0.insert(run)
    }

    fn at(&mut self, history: &History, round: Round) -> &mut Box<dyn Simulation> {
        let run: &mut Box<dyn Simulation> = self.near(history, round);
        history.seek(run, round);
        run
    }

    /// The first round after `round` with a transmission, or else the run's last.
    pub fn busy_after(&mut self, history: &History, round: Round) -> Round {
        let run = self.at(history, round);
        while run.advance() && !run.is_busy() {}
        run.round()
    }

    /// The last recorded round up to `round` with a transmission.
    pub fn busy_until(&mut self, history: &History, round: Round) -> Option<Round> {
        self.at(history, round.min(history.latest().round())).journal().last_busy
    }

    fn step(
        &mut self,
        history: &History,
        from: Round,
        stride: Stride,
        way: Way,
        pace: Pace,
    ) -> Option<Round> {
        let (journal, last) = (history.latest().journal(), history.latest().round());
        // A phase that ends by messages has no end until the recording gets there.
        let known_end = |phase: &Phase| if phase.end == OPEN { last } else { phase.end };
        match (stride, way) {
            (Stride::Event, Way::Forward) => {
                let run = self.near(history, from);
                Some(pace.after(history, run, from))
            }
            (Stride::Event, Way::Back) => Some(pace.before(history, from)),
            (Stride::Round, Way::Forward) => Some(from + 1),
            (Stride::Round, Way::Back) => from.checked_sub(1),
            (Stride::Transmission, Way::Forward) => Some(self.busy_after(history, from)),
            (Stride::Transmission, Way::Back) => self.busy_until(history, from.checked_sub(1)?),
            (Stride::Step, Way::Forward) => journal.step_at(from + 1).map(|step| step.end),
            (Stride::Step, Way::Back) => journal.step_at(from).map(|step| step.start),
            (Stride::Phase, Way::Forward) => journal.phase_at(from + 1).map(known_end),
            (Stride::Phase, Way::Back) => journal.phase_at(from).map(|phase| phase.start),
        }
    }

    fn leap(&mut self, history: &History, from: Round, mut count: u64, pace: Pace) -> Round {
        let run = self.at(history, from);
        let (limit, began) = (history.latest().round(), Stopwatch::start());
        while count > 0 && run.next_event().is_some_and(|next| next <= limit) {
            run.watch_next();
            count = match pace.judge(&**run) {
                Some(Stop::TurningPoint | Stop::Grave) => 0,
                _ if began.elapsed() > SEARCH_BUDGET && run.is_busy() => 0,
                Some(Stop::Ordinary) => count - 1,
                None => count,
            };
        }
        run.round()
    }
}
