//! The playhead: which round is shown, and how it moves. Looking never changes the run.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::playback::{Backstage, LARGE, Leap};
use super::preferences::Preferences;
use crate::app::platform::clock::Stopwatch;
use crate::app::platform::job;
use crate::app::platform::live_run::LiveRun;
use crate::explain::snapshot::Snapshot;
use crate::explain::stops::{Departure, Pace, Stop};
use crate::explain::tape::{self, Column, Memory};
use crate::sim::node::phase::{OPEN, Phase};
use crate::sim::run::history::History;
use crate::sim::run::setup::Setup;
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

pub struct Player {
    run: LiveRun,
    /// Stands at `wanted`, or as near as the recording has come.
    snapshot: Snapshot,
    /// Goes ahead of the snapshot to find the next stop.
    scout: Box<dyn Simulation>,
    backstage: Backstage,
    wanted: Round,
    playing: bool,
    /// While a lesson's question is open, the run as far as it has been shown.
    horizon: Option<Box<dyn Simulation>>,
    /// Stops that playback is due to show.
    owed: f32,
    /// Seconds for which playback is yet to rest.
    lingering: f32,
    /// What the step to this round passed over.
    passed_over: Option<String>,
    /// Where a step leads that took long to find, and is made in the next frame.
    found: Option<Round>,
    tape: OnceCell<Vec<Column>>,
    memory: RefCell<Option<(NodeIndex, Rc<Memory>)>>,
}

impl Player {
    pub fn new(setup: &Arc<Setup>) -> Self {
        Self::at(LiveRun::start(setup), 0)
    }

    fn at(run: LiveRun, wanted: Round) -> Self {
        let round = wanted.min(run.history().latest().round());
        let scout = run.history().at(round.saturating_sub(1));
        let snapshot = Snapshot::reach(scout.fork(), round);
        Self {
            run,
            snapshot,
            scout,
            backstage: Backstage::default(),
            wanted,
            playing: false,
            horizon: None,
            owed: 0.0,
            lingering: 0.0,
            passed_over: None,
            found: None,
            tape: OnceCell::new(),
            memory: RefCell::new(None),
        }
    }

    /// The same run is not recorded twice.
    pub fn start_over(&mut self, setup: &Arc<Setup>) {
        let kept: Option<LiveRun> = self.run.hand_over(setup);
        *self = Self::at(kept.unwrap_or_else(|| LiveRun::start(setup)), 0);
    }

    /// The playhead keeps its round, or stays at the end if it was there.
    pub fn rerun(&mut self, setup: &Arc<Setup>) {
        self.run.cancel();
        *self =
            Self { playing: self.playing, ..Self::at(LiveRun::after_an_edit(setup), self.wanted) };
    }

    /// The next rerun keeps this round, even if it is the last.
    pub fn hold_round(&mut self) {
        self.pause();
        self.wanted = self.round();
    }

    /// Stops a run that is no longer shown. The next one starts at round 0.
    pub fn retire(&mut self) {
        self.run.cancel();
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
        match self.horizon.as_deref() {
            Some(horizon) if horizon.round() < self.round() => self.now(),
            horizon => horizon.unwrap_or(self.latest()),
        }
    }

    /// Once a frame.
    pub fn hide_future(&mut self, hides: bool) {
        let (now, reached) = (&self.snapshot.run, self.horizon.take());
        let further = reached.filter(|reached| reached.round() >= now.round());
        self.horizon = hides.then(|| further.unwrap_or_else(|| now.fork()));
    }

    /// The last round that views may show, if there is such a limit.
    pub fn horizon(&self) -> Option<Round> {
        self.horizon.as_ref().map(|_| self.known().round())
    }

    pub fn round(&self) -> Round {
        self.now().round()
    }

    pub fn tape(&self) -> &[Column] {
        let page = self.tape.get_or_init(|| tape::page(self.history(), self.now()));
        &page[..page
            .partition_point(|column| self.horizon().is_none_or(|last| column.round <= last))]
    }

    pub fn memory(&self, node: NodeIndex) -> Rc<Memory> {
        let mut known = self.memory.borrow_mut();
        known.take_if(|known| known.0 != node);
        let find = || (node, Rc::new(tape::memory(self.history(), self.now(), node)));
        Rc::clone(&known.get_or_insert_with(find).1)
    }

    pub fn passed_over(&self) -> Option<&str> {
        self.passed_over.as_deref()
    }

    pub fn is_playing(&self) -> bool {
        self.playing
    }

    pub fn toggle_play(&mut self) {
        if !self.playing && self.now().is_over() {
            self.seek(0);
        }
        self.playing ^= true;
        self.backstage.cancel();
        (self.owed, self.lingering) = (1.0, 0.0);
    }

    pub fn pause(&mut self) {
        self.playing = false;
        self.backstage.cancel();
    }

    pub fn seek(&mut self, round: Round) {
        self.pause();
        self.found = None;
        self.go_to(round);
    }

    pub fn seek_end(&mut self) {
        self.seek(END);
    }

    pub fn scrub(&mut self, round: Round, earliest: Round) {
        let busy = self.last_busy_until(round);
        self.seek(busy.filter(|&busy| busy >= earliest).unwrap_or(round));
    }

    pub fn step(&mut self, stride: Stride, way: Way, skips_padding: bool) {
        self.finish_step();
        let began = Stopwatch::start();
        let (pace, departure) =
            (Pace { skips_padding, folds_repeats: true }, Departure::from(self.now()));
        let (round, latest) = (self.round(), self.latest());
        let journal = latest.journal();
        // A phase that ends by messages has no end until the recording gets there.
        let known_end = |phase: &Phase| if phase.end == OPEN { latest.round() } else { phase.end };
        let target = match (stride, way) {
            (Stride::Event, Way::Forward) => {
                Some(pace.after(self.run.history(), &mut self.scout, round))
            }
            (Stride::Event, Way::Back) => Some(pace.before(self.history(), round)),
            (Stride::Round, Way::Forward) => Some(round + 1),
            (Stride::Round, Way::Back) => round.checked_sub(1),
            (Stride::Transmission, Way::Forward) => {
                Some(self.run.history().busy_after(&mut self.scout, round))
            }
            (Stride::Transmission, Way::Back) => self.last_busy_until(round.saturating_sub(1)),
            (Stride::Step, Way::Forward) => journal.step_at(round + 1).map(|step| step.end),
            (Stride::Step, Way::Back) => journal.step_at(round).map(|step| step.start),
            (Stride::Phase, Way::Forward) => journal.phase_at(round + 1).map(known_end),
            (Stride::Phase, Way::Back) => journal.phase_at(round).map(|phase| phase.start),
        };
        let target: Round = target.unwrap_or(if way == Way::Forward { round } else { 0 });
        // The way back is a replay, and so is the search for it.
        if way == Way::Back && began.elapsed() > job::AT_ONCE {
            self.pause();
            return self.found = Some(target);
        }
        self.seek(target);
        if stride == Stride::Event && self.round() > round {
            self.passed_over = departure.passed_over(self.now(), pace);
        }
    }

    fn finish_step(&mut self) {
        if let Some(round) = self.found.take() {
            self.go_to(round);
        }
    }

    /// Once a frame: takes in the recording's progress, and plays.
    pub fn tick(&mut self, context: &egui::Context, preferences: &Preferences) {
        self.finish_step();
        if !self.run.is_complete() {
            self.run.wait(Duration::ZERO);
            self.go_to(self.wanted);
            context.request_repaint_after(job::REFRESH);
        }
        if self.playing {
            // The first frame after a pause reports the whole pause.
            let seconds = context.input(|input| input.stable_dt).min(0.25);
            let Preferences { skips_padding, stride, speed, .. } = *preferences;
            self.play(
                seconds * speed,
                Pace { skips_padding, folds_repeats: stride == Stride::Event },
            );
            context.request_repaint();
        }
    }

    /// Playback shows the stops at an even rate, and hurries where a phase has too many.
    fn play(&mut self, seconds: f32, pace: Pace) {
        let from = self.round();
        if self.backstage.deliver(&mut self.snapshot) {
            self.forget_last_round();
            self.go_to(self.round());
        } else if self.lingering > 0.0 {
            self.lingering -= seconds;
        } else {
            self.move_on(seconds, pace);
        }
        if self.round() != from && pace.judge(self.now()) == Some(Stop::Grave) {
            (self.lingering, self.owed) = (LINGER_SECONDS, 0.0);
        }
        self.playing = !self.now().is_over();
    }

    fn move_on(&mut self, seconds: f32, pace: Pace) {
        let hurried = self.latest().journal().phase_at(self.round() + 1).map_or(0.0, |phase| {
            let shown = pace.stops_in(phase, self.snapshot.network());
            shown as f32 / if phase.kind.routine { ROUTINE_PHASE_SECONDS } else { PHASE_SECONDS }
        });
        self.owed += seconds * BASE_RATE.max(hurried);
        if self.owed >= 1.0 && !self.backstage.is_busy() {
            let leap = Leap { from: self.round(), count: self.owed as u64, pace };
            if self.snapshot.network().node_count() >= LARGE {
                self.backstage.prepare(self.run.history(), leap);
            } else {
                let target = leap.landing(self.run.history(), &mut self.scout);
                self.go_to(target);
            }
            self.owed = self.owed.fract();
        }
    }

    fn last_busy_until(&mut self, round: Round) -> Option<Round> {
        self.run.history().busy_until(&mut self.scout, round)
    }

    fn go_to(&mut self, round: Round) {
        let reachable = round.min(self.latest().round());
        if reachable != self.round() {
            self.snapshot.seek(self.run.history(), reachable);
            self.forget_last_round();
        }
        self.wanted = if self.now().is_over() { END } else { round };
    }

    /// Drops what was worked out for the round shown before.
    fn forget_last_round(&mut self) {
        let round = self.round();
        let is_on_page = |page: &Vec<Column>| {
            page.first().zip(page.last()).is_some_and(|(a, b)| (a.round..=b.round).contains(&round))
        };
        self.memory.take();
        self.passed_over = None;
        if !self.tape.get().is_some_and(is_on_page) {
            self.tape.take();
        }
    }

    #[cfg(test)]
    pub fn finish_recording(&mut self) {
        self.run.wait(Duration::from_secs(600));
        self.go_to(self.wanted);
    }
}
