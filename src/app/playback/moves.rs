//! The ways in which the playhead moves, and where each lands.

use std::time::Duration;

use web_time::Instant;

use crate::app::settings::{Direction, StepSize};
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
    Step(StepSize, Direction, Pace),
    /// A whole handover, or within one the next event.
    Handover(Direction, Pace),
    /// Playback's: on by so many stops, but past no turning point.
    Leap(u64, Pace),
}

impl Move {
    /// It may lie beyond the recording.
    pub fn landing(self, from: Round, lookahead: &mut Lookahead, history: &History) -> Round {
        match self {
            Self::To(round) => round,
            Self::Scrub { round, earliest } => {
                let busy: Option<Round> = lookahead.busy_until(history, round);
                busy.filter(|&busy| busy >= earliest).unwrap_or(round)
            }
            Self::Step(stride, way, pace) => {
                let target: Option<Round> = lookahead.step(history, from, stride, way, pace);
                target.unwrap_or(if way == Direction::Forward { from } else { 0 })
            }
            Self::Handover(way, pace) => {
                lookahead.handover(history, from, way).unwrap_or_else(|| {
                    Self::Step(StepSize::Event, way, pace).landing(from, lookahead, history)
                })
            }
            Self::Leap(count, pace) => match pace.leap(history.latest(), from) {
                Some(stop) => stop,
                None => lookahead.leap(history, from, count, pace),
            },
        }
    }
}

/// A copy of the run that goes ahead to find the next stop. It is made when first needed.
#[derive(Default)]
pub struct Lookahead(Option<Box<dyn Simulation>>);

impl Lookahead {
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
        stride: StepSize,
        way: Direction,
        pace: Pace,
    ) -> Option<Round> {
        let (journal, last) = (history.latest().journal(), history.latest().round());
        // A phase that ends by messages has no end until the recording gets there.
        let known_end = |phase: &Phase| if phase.end == OPEN { last } else { phase.end };
        match (stride, way) {
            (StepSize::Event, Direction::Forward) => {
                let run = self.near(history, from);
                Some(pace.after(history, run, from))
            }
            (StepSize::Event, Direction::Back) => Some(pace.before(history, from)),
            (StepSize::Round, Direction::Forward) => Some(from + 1),
            (StepSize::Round, Direction::Back) => from.checked_sub(1),
            (StepSize::Transmission, Direction::Forward) => Some(self.busy_after(history, from)),
            (StepSize::Transmission, Direction::Back) => {
                self.busy_until(history, from.checked_sub(1)?)
            }
            (StepSize::Step, Direction::Forward) => journal.step_at(from + 1).map(|step| step.end),
            (StepSize::Step, Direction::Back) => journal.step_at(from).map(|step| step.start),
            (StepSize::Phase, Direction::Forward) => journal.phase_at(from + 1).map(known_end),
            (StepSize::Phase, Direction::Back) => journal.phase_at(from).map(|phase| phase.start),
        }
    }

    /// `None` within a handover, and after the last.
    fn handover(&mut self, history: &History, from: Round, way: Direction) -> Option<Round> {
        let run = self.at(history, from);
        if way == Direction::Back {
            return run.journal().handover_at(from).filter(|it| it.end == from).map(|it| it.start);
        }
        while run.journal().handovers[1].end == 0 && run.advance() {}
        let next = &run.journal().handovers[1];
        (from <= next.start && !next.batons.is_empty()).then_some(next.end)
    }

    fn leap(&mut self, history: &History, from: Round, mut count: u64, pace: Pace) -> Round {
        let run = self.at(history, from);
        let (limit, began) = (history.latest().round(), Instant::now());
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
