//! The playhead: which round is shown, and how it moves. Looking never changes the run.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::live_run::LiveRun;
use crate::scene::Subject;
use crate::sim::Round;
use crate::sim::engine::Simulation;
use crate::sim::moment::Moment;
use crate::sim::setup::Setup;

pub const SPEEDS: [f32; 9] = [0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0];

/// At 1×, the least number of rounds with a transmission that are shown each second.
const BASE_RATE: f32 = 5.0;
/// At 1×, the most seconds that a routine phase and any other may take.
const ROUTINE_PHASE_SECONDS: f32 = 2.0;
const PHASE_SECONDS: f32 = 70.0;
/// Playback slows down rather than make a frame wait longer than this.
const FRAME_BUDGET: Duration = Duration::from_millis(8);
const RECORDING_REFRESH: Duration = Duration::from_millis(50);
/// Stands for the last round, wherever that turns out to be.
const END: Round = Round::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Back,
    Forward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    Round,
    Transmission,
    Step,
    Phase,
}

impl Stride {
    pub const ALL: [Self; 4] = [Self::Round, Self::Transmission, Self::Step, Self::Phase];

    /// The title, and what a step of this size is.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Round => ("Round", "One round, even if it is silent"),
            Self::Transmission => ("Transmission", "To the next round in which somebody transmits"),
            Self::Step => (
                "Protocol step",
                "To the end of the protocol's own step, such as one Smallest_Token",
            ),
            Self::Phase => ("Phase", "To the end of the phase"),
        }
    }
}

pub struct Player {
    run: LiveRun,
    /// Stands at `wanted`, or as near as the recording has come.
    cursor: Box<dyn Simulation>,
    moment: Moment,
    wanted: Round,
    playing: bool,
    speed: f32,
    /// Rounds with a transmission that playback is due to show.
    owed: f32,
    pub stride: Stride,
    /// Whether playback jumps from where a phase's goal was met to its end.
    pub skips_padding: bool,
}

impl Player {
    pub fn new(setup: &Arc<Setup>) -> Self {
        let run = LiveRun::start(setup);
        let cursor = run.history().at(0);
        let moment = cursor.moment();
        Self {
            run,
            cursor,
            moment,
            wanted: 0,
            playing: false,
            speed: 1.0,
            owed: 0.0,
            stride: Stride::Transmission,
            skips_padding: true,
        }
    }

    pub fn start_over(&mut self, setup: &Arc<Setup>) {
        self.seek(0);
        self.rerun(setup);
    }

    /// The playhead keeps its round, or stays at the end if it was there.
    pub fn rerun(&mut self, setup: &Arc<Setup>) {
        self.run = LiveRun::start(setup);
        self.cursor = self.run.history().at(self.wanted.min(self.latest().round()));
        self.moment = self.cursor.moment();
    }

    pub fn subject(&self) -> Subject<'_> {
        Subject { run: &*self.cursor, moment: &self.moment }
    }

    /// The run at the playhead.
    pub fn now(&self) -> &dyn Simulation {
        &*self.cursor
    }

    /// The run as far as it has been recorded.
    pub fn latest(&self) -> &dyn Simulation {
        self.run.history().latest()
    }

    pub fn round(&self) -> Round {
        self.cursor.round()
    }

    pub fn is_playing(&self) -> bool {
        self.playing
    }

    pub fn speed(&self) -> f32 {
        self.speed
    }

    pub fn set_speed(&mut self, speed: f32) {
        self.speed = speed.clamp(SPEEDS[0], SPEEDS[SPEEDS.len() - 1]);
    }

    pub fn toggle_play(&mut self) {
        if !self.playing && self.cursor.is_over() {
            self.seek(0);
        }
        self.playing ^= true;
        self.owed = 1.0;
    }

    pub fn seek(&mut self, round: Round) {
        self.playing = false;
        self.go_to(round);
    }

    pub fn seek_end(&mut self) {
        self.seek(END);
    }

    pub fn scrub(&mut self, round: Round, earliest: Round) {
        self.seek(round);
        if let Some(busy) = self.cursor.journal().last_busy.filter(|&busy| busy >= earliest) {
            self.seek(busy);
        }
    }

    pub fn step(&mut self, stride: Stride, way: Way) {
        let (round, journal) = (self.round(), self.latest().journal());
        let target = match (stride, way) {
            (Stride::Round, Way::Forward) => Some(round + 1),
            (Stride::Round, Way::Back) => round.checked_sub(1),
            (Stride::Transmission, Way::Forward) => {
                self.advance_to_transmission(END);
                Some(self.round())
            }
            (Stride::Transmission, Way::Back) if self.cursor.is_busy() => {
                self.run.history().at(round - 1).journal().last_busy
            }
            (Stride::Transmission, Way::Back) => self.cursor.journal().last_busy,
            (Stride::Step, Way::Forward) => journal.step_at(round + 1).map(|step| step.end),
            (Stride::Step, Way::Back) => journal.step_at(round).map(|step| step.start),
            (Stride::Phase, Way::Forward) => {
                journal.phase_at(round + 1).map(|phase| self.known_end(phase.end))
            }
            (Stride::Phase, Way::Back) => journal.phase_at(round).map(|phase| phase.start),
        };
        self.seek(target.unwrap_or(if way == Way::Forward { round } else { 0 }));
    }

    /// A phase that ends by messages has no end until the recording gets there.
    fn known_end(&self, end: Round) -> Round {
        if end == crate::sim::phase::OPEN { self.latest().round() } else { end }
    }

    /// Once a frame: takes in the recording's progress, and plays.
    pub fn tick(&mut self, context: &egui::Context) {
        if !self.run.is_complete() {
            self.run.wait(Duration::ZERO);
            self.go_to(self.wanted);
            context.request_repaint_after(RECORDING_REFRESH);
        }
        if self.playing {
            // The first frame after a pause reports the whole pause.
            self.play(context.input(|input| input.stable_dt).min(0.25));
            context.request_repaint();
        }
    }

    /// Playback shows the rounds with a transmission at an even pace, and skips the silence.
    fn play(&mut self, seconds: f32) {
        let phase = self.latest().journal().phase_at(self.round() + 1);
        let phase_end = phase.map_or(END, |phase| phase.end);
        let skip_from =
            phase.and_then(|phase| phase.goal_met).filter(|_| self.skips_padding).unwrap_or(END);
        let hurried = phase.map_or(0.0, |phase| {
            let shown = if self.skips_padding { phase.useful_rounds } else { phase.busy_rounds };
            shown as f32 / if phase.kind.routine { ROUTINE_PHASE_SECONDS } else { PHASE_SECONDS }
        });
        self.owed += seconds * self.speed * BASE_RATE.max(hurried);
        let (began, from) = (Instant::now(), self.round());
        if from >= skip_from {
            if self.owed >= 1.0 {
                self.go_to(phase_end);
            }
        } else {
            while self.owed >= 1.0 && self.advance_to_transmission(skip_from) {
                self.owed -= 1.0;
                if self.round() > phase_end || began.elapsed() > FRAME_BUDGET {
                    break;
                }
            }
            if self.round() != from {
                self.go_to(self.round());
            }
        }
        self.owed = self.owed.fract();
        self.playing = !self.cursor.is_over();
    }

    /// Returns false if `limit`, or the end of what has been recorded, came first.
    fn advance_to_transmission(&mut self, limit: Round) -> bool {
        let recorded = self.latest().round().min(limit);
        while self.cursor.next_event().is_some_and(|next| next <= recorded) {
            self.cursor.advance();
            if self.cursor.is_busy() {
                return true;
            }
        }
        false
    }

    fn go_to(&mut self, round: Round) {
        let reachable = round.min(self.latest().round());
        self.run.history().seek(&mut self.cursor, reachable);
        self.wanted = if self.cursor.is_over() { END } else { round };
        if self.moment.round != reachable {
            self.moment = self.cursor.moment();
        }
    }

    #[cfg(test)]
    pub fn finish_recording(&mut self) {
        self.run.wait(Duration::from_secs(600));
        self.go_to(self.wanted);
    }
}
