//! The playhead: which round is shown, and how it moves. Looking never changes the run.

use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

use super::moves::{Lookahead, Move};
use super::query_cache::{Figures, QueryCache};
use super::recording::Recording;
use crate::app::platform::task::Poll;
use crate::app::settings::{Direction, Preferences, StepSize};
use crate::explain::recent::{Column, NodeHistory};
use crate::explain::snapshot::Snapshot;
use crate::explain::stops::{Departure, Pace, Stop};
use crate::explain::story::Passage;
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
/// In play the words stay for as long as it takes to read them, however many rounds go by.
const WORDS_A_SECOND: f32 = 5.0;
/// Stands for the last round, wherever that turns out to be.
const END: Round = Round::MAX;
/// A held key asks for steps faster than a long run can give them, and must stop when it is let go.
const MOST_STEPS_WAITING: usize = 8;

struct Horizon {
    round: Round,
    /// The run at that round, from when the playhead goes back.
    run: Option<Box<dyn Simulation>>,
}

pub struct Player {
    run: Recording,
    /// Stands at `wanted`, or as near as the recording has come.
    snapshot: Snapshot,
    lookahead: Lookahead,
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
    /// In play, the words on show, with their round and the seconds for which they are yet to stay.
    told: Option<(Passage, Round, f32)>,
    /// What the step to this round passed over.
    passed_over: Option<String>,
    queries: QueryCache,
}

impl Player {
    pub fn new(setup: Arc<Setup>) -> Self {
        let run = Recording::start(setup);
        Self {
            snapshot: Snapshot::at(run.history(), 0),
            run,
            lookahead: Lookahead::default(),
            wanted: 0,
            steps: VecDeque::new(),
            playing: false,
            horizon: None,
            owed: 0.0,
            lingering: 0.0,
            told: None,
            passed_over: None,
            queries: QueryCache::default(),
        }
    }

    /// The same run is not recorded twice.
    pub fn start_over(&mut self, setup: Arc<Setup>) {
        if self.run.is_of(&setup) {
            self.horizon = None;
            return self.seek(0);
        }
        self.run.cancel();
        *self = Self::new(setup);
    }

    /// The playhead keeps its round, or stays at the end if it was there.
    pub fn rerun(&mut self, setup: Arc<Setup>) {
        self.run.cancel();
        *self = Self { playing: self.playing, wanted: self.wanted, ..Self::new(setup) };
        self.show(self.wanted);
    }

    /// Unlike that of the run on show, it has its protocol even while the run is starting.
    pub fn setup(&self) -> &Arc<Setup> {
        &self.run.setup
    }

    pub fn is_starting(&self) -> bool {
        self.run.is_starting()
    }

    pub fn is_recording(&self) -> bool {
        self.run.is_running()
    }

    /// The next rerun keeps this round, even if it is the last.
    pub fn hold_round(&mut self) {
        self.steps.clear();
        (self.playing, self.wanted) = (false, self.aim());
    }

    /// For another protocol, whose rounds mean something else: the next rerun shows its start or its end.
    pub fn forget_round(&mut self) {
        self.wanted = if self.wanted == END { END } else { 0 };
    }

    /// The next rerun shows this round, or its last.
    pub fn aim_at(&mut self, round: Round) {
        self.wanted = round;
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
        let run = horizon.run.as_ref().filter(|_| horizon.round > self.round());
        run.map_or(self.now(), |run| &**run)
    }

    /// Once a frame.
    pub fn hide_future(&mut self, hides: bool) {
        let reached = self.round();
        let further = self.horizon.take().filter(|horizon| horizon.round >= reached);
        let mut horizon: Horizon = further.unwrap_or(Horizon { round: reached, run: None });
        if hides && horizon.round > self.round() {
            horizon.run.get_or_insert_with(|| self.history().at(horizon.round));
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

    pub fn radio_page(&self) -> &[Column] {
        let page: &[Column] = self.queries.radio_page(self.history(), self.round());
        &page[..page
            .partition_point(|column| self.horizon().is_none_or(|last| column.round <= last))]
    }

    pub fn memory(&self, node: NodeIndex) -> Rc<NodeHistory> {
        self.queries.memory(self.history(), self.round(), node)
    }

    pub fn figures(&self) -> Option<Figures> {
        self.queries.figures(self.setup())
    }

    pub fn passed_over(&self) -> Option<&str> {
        self.passed_over.as_deref()
    }

    pub fn is_playing(&self) -> bool {
        self.playing
    }

    pub fn toggle_play(&mut self) {
        if !self.playing && self.is_at_end() {
            self.seek(0);
        }
        let was_playing: bool = self.playing;
        self.pause();
        self.steps.clear();
        self.playing = !was_playing;
        (self.owed, self.lingering, self.told) = (1.0, 0.0, None);
    }

    pub fn pause(&mut self) {
        self.playing = false;
    }

    pub fn seek(&mut self, round: Round) {
        self.make(Move::To(round));
    }

    pub fn seek_end(&mut self) {
        self.seek(END);
    }

    pub fn scrub(&mut self, round: Round, earliest: Round) {
        self.make(Move::Scrub { round, earliest });
    }

    pub fn step(&mut self, step: Move) {
        self.pause();
        if self.steps.len() < MOST_STEPS_WAITING {
            self.steps.push_back(step);
        }
        self.take_step();
    }

    fn make(&mut self, next: Move) {
        self.pause();
        self.steps.clear();
        self.go(next);
    }

    /// A step waits until the recording has brought the playhead to the round that is wanted.
    fn take_step(&mut self) {
        while (!self.is_recording() || [END, self.round()].contains(&self.wanted))
            && let Some(step) = self.steps.pop_front()
        {
            self.go(step);
        }
    }

    fn is_at_end(&self) -> bool {
        !self.is_recording() && self.round() == self.latest().round()
    }

    /// Takes in what has been recorded, and follows it to the round that is wanted.
    pub fn poll(&mut self, poll: &mut Poll) {
        if self.run.poll(poll) {
            (self.snapshot, self.lookahead) =
                (Snapshot::at(self.history(), 0), Lookahead::default());
            self.queries = QueryCache::default();
        }
        self.queries.poll(poll);
        if self.destination() != self.round() {
            self.show(self.wanted);
        }
        self.take_step();
    }

    fn go(&mut self, next: Move) {
        let (from, departure) = (self.round(), Departure::from(self.now()));
        let aim = next.landing(from, &mut self.lookahead, self.run.history());
        self.show(aim);
        if let Move::Step(StepSize::Event, Direction::Forward, pace) = next
            && self.round() != from
        {
            self.passed_over = departure.passed_over(self.now(), pace);
        }
    }

    /// Shows `aim`, or the last round that has been recorded.
    fn show(&mut self, aim: Round) {
        let round = aim.min(self.latest().round());
        if round != self.round() {
            self.snapshot.seek(self.run.history(), round);
            self.queries.move_to(round);
            self.passed_over = None;
        }
        self.wanted = if self.now().is_over() && !self.is_starting() { END } else { aim };
    }

    #[cfg(test)]
    pub fn finish_recording(&mut self) {
        self.poll(&mut Poll { patience: std::time::Duration::from_secs(600), ..Poll::default() });
    }

    /// Once a frame.
    pub fn tick(&mut self, context: &egui::Context, preferences: &Preferences) {
        if self.playing {
            // The first frame after a pause reports the whole pause.
            let seconds = context.input(|input| input.stable_dt).min(0.25);
            let Preferences { skips_padding, stride, speed, .. } = *preferences;
            let pace = Pace { skips_padding, folds_repeats: stride == StepSize::Event };
            self.play(seconds * speed, pace);
            self.hold_words(seconds);
            context.request_repaint();
        }
    }

    /// A death or a breach is told at once.
    fn hold_words(&mut self, seconds: f32) {
        let lead = &self.snapshot.story().passages[0];
        self.told.iter_mut().for_each(|told| told.2 -= seconds);
        self.told.take_if(|told| told.2 <= 0.0 || lead.is_grave);
        let words = lead.what.split(' ').chain(lead.what_for.split(' ')).count();
        self.told.get_or_insert_with(|| {
            (lead.clone(), self.snapshot.moment.round, words as f32 / WORDS_A_SECOND)
        });
    }

    /// In play, the passage that is on show and its round.
    pub fn told(&self) -> Option<(&Passage, Round)> {
        self.told.as_ref().filter(|_| self.playing).map(|told| (&told.0, told.1))
    }

    /// Playback shows the stops at an even rate, and hurries where a phase has too many.
    fn play(&mut self, seconds: f32, pace: Pace) {
        let from = self.round();
        if self.lingering > 0.0 {
            self.lingering -= seconds;
        } else if self.round() == self.wanted {
            self.move_on(seconds, pace);
        }
        if self.round() != from && pace.judge(self.now()) == Some(Stop::Grave) {
            (self.lingering, self.owed) = (LINGER_SECONDS, 0.0);
        }
        self.playing = !self.is_at_end();
    }

    fn move_on(&mut self, seconds: f32, pace: Pace) {
        let hurried = self.latest().journal().phase_at(self.round() + 1).map_or(0.0, |phase| {
            let shown = pace.stops_in(phase, self.snapshot.network());
            shown as f32 / if phase.kind.routine { ROUTINE_PHASE_SECONDS } else { PHASE_SECONDS }
        });
        self.owed += seconds * BASE_RATE.max(hurried);
        if self.owed >= 1.0 {
            self.go(Move::Leap(self.owed as u64, pace));
            self.owed = self.owed.fract();
        }
    }
}
