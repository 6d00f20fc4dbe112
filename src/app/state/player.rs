//! The playhead: which round is shown, and how it moves. Looking never changes the run.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::moves::Move;
use super::playback::Backstage;
use super::preferences::Preferences;
use super::recall::{Figures, Recall};
use super::start::Start;
use crate::app::platform::job;
use crate::app::platform::live_run::LiveRun;
use crate::app::platform::soon::{self, LARGE, Soon};
use crate::explain::snapshot::Snapshot;
use crate::explain::stops::{Departure, Pace, Stop};
use crate::explain::tape::{Column, Memory};
use crate::sim::run::history::History;
use crate::sim::run::simulation::Simulation;
use crate::sim::{NodeIndex, Round};

pub const SPEEDS: [f32; 9] = [0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0];

/// At 1×, the least number of stops that are shown each second.
const BASE_RATE: f32 = 3.0;
/// At 1×, the most seconds that a routine phase and any other may take.
const ROUTINE_PHASE_SECONDS: f32 = 2.0;
const PHASE_SECONDS: f32 = 120.0;

/// At 1×, the seconds for which playback rests on a death or a broken guarantee.
const LINGER_SECONDS: f32 = 3.5;
/// Stands for the last round, wherever that turns out to be.
const END: Round = Round::MAX;
/// A held key asks for steps faster than a long run can give them, and must stop when it is let go.
const MOST_STEPS_WAITING: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Back,
    Forward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Stride {
    Event,
    Round,
    Transmission,
    Step,
    Phase,
}

impl Stride {
    pub const ALL: [Self; 5] =
        [Self::Event, Self::Round, Self::Transmission, Self::Step, Self::Phase];

    /// The title, and what a step of this size is.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Event => (
                "Event",
                "To the next round in which something new is said or happens. Repeats are folded.",
            ),
            Self::Round => ("Round", "One round, even if it is silent"),
            Self::Transmission => ("Transmission", "To the next round in which somebody transmits"),
            Self::Step => {
                ("Protocol step", "To the end of the protocol's own step, such as one handover")
            }
            Self::Phase => ("Phase", "To the end of the phase"),
        }
    }
}

struct Horizon {
    round: Round,
    /// The run at that round, from when the playhead goes back.
    run: Option<Soon<Box<dyn Simulation>>>,
}

pub struct Player {
    run: LiveRun,
    /// Stands at `wanted`, or as near as the recording and the replay have come.
    snapshot: Snapshot,
    backstage: Backstage,
    /// For a move to be made before the window goes on.
    patience: Duration,
    wanted: Round,
    /// Each sets out once `wanted` has been reached.
    steps: VecDeque<Move>,
    playing: bool,
    /// While a lesson's question is open, how far the run has been shown.
    horizon: Option<Horizon>,
    /// Stops that playback is due to show.
    owed: f32,
    /// Seconds for which playback is yet to rest.
    lingering: f32,
    /// What the step to this round passed over.
    passed_over: Option<String>,
    recall: Recall,
}

impl Player {
    pub fn new(start: Start) -> Self {
        Self::of(LiveRun::start(start.recorder), start.snapshot)
    }

    fn of(run: LiveRun, snapshot: Snapshot) -> Self {
        Self {
            run,
            patience: soon::patience(snapshot.network().weight()),
            snapshot,
            backstage: Backstage::default(),
            wanted: 0,
            steps: VecDeque::new(),
            playing: false,
            horizon: None,
            owed: 0.0,
            lingering: 0.0,
            passed_over: None,
            recall: Recall::default(),
        }
    }

    fn give_way_to(&mut self, run: LiveRun, snapshot: Snapshot) {
        let next = Self::of(run, snapshot);
        #[cfg(test)]
        let next = Self { patience: self.patience, ..next };
        job::discard(vec![std::mem::replace(self, next)]);
    }

    /// The same run is not recorded twice.
    pub fn start_over(&mut self, Start { setup, recorder, snapshot, .. }: Start) {
        let kept: Option<LiveRun> = self.run.hand_over(&setup);
        self.give_way_to(kept.unwrap_or_else(|| LiveRun::start(recorder)), snapshot);
    }

    /// The playhead keeps its round, or stays at the end if it was there.
    pub fn rerun(&mut self, Start { recorder, snapshot, .. }: Start) {
        self.run.cancel();
        let (playing, wanted) = (self.playing, self.wanted);
        let is_large: bool = snapshot.network().weight() >= LARGE;
        let record = if is_large { LiveRun::start } else { LiveRun::after_an_edit };
        self.give_way_to(record(recorder), snapshot);
        (self.playing, self.wanted) = (playing, wanted);
        // A small network that showed its round 0 meanwhile would flicker.
        self.backstage.ask(Move::To(wanted));
        self.go_on(if is_large { self.patience } else { Duration::MAX });
    }

    /// The next rerun keeps this round, even if it is the last.
    pub fn hold_round(&mut self) {
        self.backstage.cancel(|_| true);
        self.steps.clear();
        (self.playing, self.wanted) = (false, self.aim());
    }

    /// For another protocol, whose rounds mean something else: the next rerun shows its start or its end.
    pub fn forget_round(&mut self) {
        self.wanted = if self.wanted == END { END } else { 0 };
    }

    /// Stops a run that is no longer shown. The next one starts at round 0.
    pub fn retire(&mut self) {
        self.run.cancel();
        self.hold_round();
        self.seek(0);
        self.wanted = 0;
    }

    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    pub fn history(&self) -> &History {
        self.run.history()
    }

    /// The run at the playhead.
    pub fn now(&self) -> &dyn Simulation {
        &*self.snapshot.run
    }

    /// The run as far as it has been recorded.
    pub fn latest(&self) -> &dyn Simulation {
        self.history().latest()
    }

    /// As much of the run as views may show.
    pub fn known(&self) -> &dyn Simulation {
        let Some(horizon) = &self.horizon else { return self.latest() };
        let run = horizon.run.as_ref().and_then(Soon::get).filter(|_| horizon.round > self.round());
        run.map_or(self.now(), |run| &**run)
    }

    /// Once a frame.
    pub fn hide_future(&mut self, hides: bool) {
        // A later round that is only waiting to be left must not set the horizon.
        let reached: Round = if self.destination() < self.round() { 0 } else { self.round() };
        let further = self.horizon.take().filter(|horizon| horizon.round >= reached);
        let mut horizon: Horizon = further.unwrap_or(Horizon { round: reached, run: None });
        if hides && horizon.round > self.round() {
            let begin = || {
                let (history, round) = (self.history().clone(), horizon.round);
                Soon::new(self.patience, async move { history.at(round).await })
            };
            horizon.run.get_or_insert_with(begin).wait(Duration::ZERO);
        }
        self.horizon = hides.then_some(horizon);
    }

    /// The last round that views may show, if there is such a limit.
    pub fn horizon(&self) -> Option<Round> {
        self.horizon.as_ref().map(|_| self.known().round())
    }

    pub fn round(&self) -> Round {
        self.now().round()
    }

    /// The round on show, or the one that a seek is on its way to.
    pub fn destination(&self) -> Round {
        self.wanted.min(self.latest().round())
    }

    /// The same, even where the recording has yet to get there.
    pub fn aim(&self) -> Round {
        if self.wanted == END { self.round() } else { self.wanted }
    }

    pub fn tape(&self) -> &[Column] {
        let page: &[Column] = self.recall.tape(self.history(), self.round());
        &page[..page
            .partition_point(|column| self.horizon().is_none_or(|last| column.round <= last))]
    }

    pub fn memory(&self, node: NodeIndex) -> Option<Arc<Memory>> {
        self.recall.memory(self.history(), self.round(), node)
    }

    pub fn figures(&self) -> Option<Figures> {
        self.recall.figures(self.now().setup())
    }

    /// Whether it has work under way, and must be looked in on.
    pub fn is_working(&self) -> bool {
        !self.run.is_complete()
            || self.backstage.is_busy()
            || !self.steps.is_empty()
            || self.recall.is_under_way()
            || self.horizon.iter().flat_map(|horizon| &horizon.run).any(Soon::is_under_way)
    }

    pub fn passed_over(&self) -> Option<&str> {
        self.passed_over.as_deref()
    }

    pub fn is_playing(&self) -> bool {
        self.playing
    }

    pub fn toggle_play(&mut self) {
        if !self.playing && self.now().is_over() && !self.backstage.is_busy() {
            self.seek(0);
        }
        let was_playing: bool = self.playing;
        self.pause();
        self.steps.clear();
        self.playing = !was_playing;
        (self.owed, self.lingering) = (1.0, 0.0);
    }

    pub fn pause(&mut self) {
        self.playing = false;
        self.backstage.cancel(|made| matches!(made, Move::Leap(..)));
    }

    pub fn seek(&mut self, round: Round) {
        self.wanted = round;
        self.make(Move::To(round));
    }

    pub fn seek_end(&mut self) {
        self.seek(END);
    }

    pub fn scrub(&mut self, round: Round, earliest: Round) {
        self.make(Move::Scrub { round, earliest });
    }

    pub fn step(&mut self, stride: Stride, way: Way, skips_padding: bool) {
        self.pause();
        if self.steps.len() < MOST_STEPS_WAITING {
            self.steps.push_back(Move::Step(
                stride,
                way,
                Pace { skips_padding, folds_repeats: true },
            ));
        }
        self.take_step();
    }

    fn make(&mut self, next: Move) {
        self.pause();
        self.steps.clear();
        self.backstage.ask(next);
        self.go_on(self.patience);
    }

    /// Unless a move is under way, or the recording has yet to bring it to the round that is wanted.
    fn take_step(&mut self) {
        let due: Round = if self.run.is_complete() { self.destination() } else { self.wanted };
        let is_ready: bool = !self.backstage.is_busy() && (due == END || due == self.round());
        if let Some(step) = self.steps.pop_front_if(|_| is_ready) {
            self.backstage.ask(step);
            self.go_on(self.patience);
        }
    }

    /// Takes in what has been recorded within `patience`, and what has been worked out.
    pub fn take_in(&mut self, patience: Duration) {
        self.run.wait(patience);
        self.recall.take_in(self.round());
        self.go_on(self.patience);
        // A step does not wait for an end that is still being recorded.
        let is_outrun = self.wanted == END && !self.run.is_complete() && !self.steps.is_empty();
        if !self.backstage.is_busy() && self.destination() != self.round() && !is_outrun {
            self.backstage.ask(Move::To(self.wanted));
            self.go_on(self.patience);
        }
        self.take_step();
    }

    /// Shows the next move, if that is made within `patience`.
    fn go_on(&mut self, patience: Duration) {
        let (from, departure) = (self.round(), Departure::from(self.now()));
        let made = self.backstage.go_on(self.run.history(), &mut self.snapshot, patience);
        let Some((made, aim)) = made else { return };
        if !self.backstage.is_busy() {
            self.wanted = if self.now().is_over() { END } else { aim };
        }
        if self.round() != from {
            self.recall.move_to(self.round());
            self.passed_over = match made {
                Move::Step(Stride::Event, Way::Forward, pace) => {
                    departure.passed_over(self.now(), pace)
                }
                _ => None,
            };
        }
    }

    /// Once a frame: takes in what has been done meanwhile, and plays.
    pub fn tick(&mut self, context: &egui::Context, preferences: &Preferences) {
        let from: Round = self.round();
        self.take_in(Duration::ZERO);
        if self.playing {
            // The first frame after a pause reports the whole pause.
            let seconds = context.input(|input| input.stable_dt).min(0.25);
            let Preferences { skips_padding, stride, speed, .. } = *preferences;
            let pace = Pace { skips_padding, folds_repeats: stride == Stride::Event };
            self.play(from, seconds * speed, pace);
            context.request_repaint();
        }
    }

    /// Playback shows the stops at an even rate, and hurries where a phase has too many.
    fn play(&mut self, from: Round, seconds: f32, pace: Pace) {
        if self.lingering > 0.0 {
            self.lingering -= seconds;
        } else if self.round() == from {
            self.move_on(seconds, pace);
        }
        if self.round() != from && pace.judge(self.now()) == Some(Stop::Grave) {
            (self.lingering, self.owed) = (LINGER_SECONDS, 0.0);
        }
        self.playing = !self.now().is_over() || self.backstage.is_busy();
    }

    fn move_on(&mut self, seconds: f32, pace: Pace) {
        let hurried = self.latest().journal().phase_at(self.round() + 1).map_or(0.0, |phase| {
            let shown = pace.stops_in(phase, self.snapshot.network());
            shown as f32 / if phase.kind.routine { ROUTINE_PHASE_SECONDS } else { PHASE_SECONDS }
        });
        self.owed += seconds * BASE_RATE.max(hurried);
        if self.owed >= 1.0 && !self.backstage.is_busy() {
            self.backstage.ask(Move::Leap(self.owed as u64, pace));
            self.go_on(self.patience);
            self.owed = self.owed.fract();
        }
    }

    #[cfg(test)]
    pub fn finish_recording(&mut self) {
        self.take_in(Duration::from_secs(600));
    }

    /// As in a page that is too slow to make any move at once.
    #[cfg(test)]
    pub fn never_wait(&mut self) {
        self.patience = Duration::ZERO;
    }
}
