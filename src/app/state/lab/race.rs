//! Two protocols on one network and one clock. Both runs are recorded in the background.

use std::sync::Arc;
use std::time::Duration;

use crate::app::platform::live_run::LiveRun;
use crate::app::state::player::Way;
use crate::explain::snapshot::Snapshot;
use crate::scenario::Scenario;
use crate::sim::Round;
use crate::sim::protocols::{BTD, Entry, ROUND_ROBIN};
use crate::sim::run::simulation::Simulation;

const STEPS_A_SECOND: f32 = 4.0;
/// Playback adds at least this part of the clock at each step, since one run may be ten thousand
/// times as long as the other.
const HURRY: Round = 25;

pub struct Race {
    pub scenario: Arc<Scenario>,
    pub protocols: [&'static Entry; 2],
    /// Or why that protocol cannot run.
    pub lanes: [Result<Lane, String>; 2],
    round: Round,
    /// While it plays, the part of a step that is due.
    owed: Option<f32>,
}

pub struct Lane {
    run: LiveRun,
    /// Stands at the clock, or at the run's end.
    pub snapshot: Snapshot,
    scout: Box<dyn Simulation>,
}

impl Race {
    /// The scenario's own protocol against round robin.
    pub fn new(scenario: &Arc<Scenario>) -> Self {
        let rival = if *scenario.protocol == ROUND_ROBIN { &BTD } else { &ROUND_ROBIN };
        let protocols = [scenario.protocol, rival];
        let lanes = protocols.map(|protocol| Lane::start(scenario, protocol));
        Self { scenario: Arc::clone(scenario), protocols, lanes, round: 0, owed: None }
    }

    pub fn enter(&mut self, side: usize, protocol: &'static Entry) {
        self.protocols[side] = protocol;
        self.lanes[side] = Lane::start(&self.scenario, protocol);
        self.seek(0);
    }

    fn running(&self) -> impl Iterator<Item = &Lane> {
        self.lanes.iter().flatten()
    }

    /// Whether a run is still being recorded.
    pub fn poll(&mut self, patience: Duration) -> bool {
        self.lanes.iter_mut().flatten().for_each(|lane| lane.run.wait(patience));
        self.is_recording()
    }

    pub fn is_recording(&self) -> bool {
        self.running().any(|lane| !lane.run.is_complete())
    }

    pub fn round(&self) -> Round {
        self.round
    }

    /// The last round that both lanes can show.
    pub fn last_round(&self) -> Round {
        let unfinished = self.running().filter(|lane| !lane.run.is_complete());
        let longest: Option<Round> = self.running().map(Lane::recorded).max();
        unfinished.map(Lane::recorded).min().or(longest).unwrap_or(0)
    }

    pub fn is_playing(&self) -> bool {
        self.owed.is_some()
    }

    fn is_over(&self) -> bool {
        !self.is_recording() && self.round == self.last_round()
    }

    pub fn toggle_play(&mut self) {
        if self.is_over() {
            self.go_to(0);
        }
        self.owed = self.owed.xor(Some(1.0));
    }

    pub fn pause(&mut self) {
        self.owed = None;
    }

    pub fn seek(&mut self, round: Round) {
        self.pause();
        self.go_to(round);
    }

    /// To the nearest round in which either transmits.
    pub fn step(&mut self, way: Way) {
        let round: Round = self.round;
        let target: Round = match way {
            Way::Forward => self.busy_after(round),
            Way::Back => {
                let lanes = self.lanes.iter_mut().flatten();
                lanes.filter_map(|lane| lane.busy_before(round)).max().unwrap_or(0)
            }
        };
        self.seek(target);
    }

    /// Once a frame, while it is on show.
    pub fn play(&mut self, seconds: f32) {
        let Some(owed) = self.owed.map(|owed| owed + seconds * STEPS_A_SECOND) else { return };
        if owed >= 1.0 {
            let hurried: Round = self.round + self.round / HURRY;
            // It does not hurry past the round in which a run has informed everyone.
            let finishes = self.running().filter_map(|lane| lane.latest().journal().informed_at);
            let finish: Option<Round> = finishes.filter(|&round| round > self.round).min();
            let target: Round = self.busy_after(hurried);
            self.go_to(finish.map_or(target, |finish| finish.min(target)));
        }
        self.owed = (!self.is_over()).then_some(owed.fract());
    }

    fn busy_after(&mut self, round: Round) -> Round {
        let last: Round = self.last_round();
        let lanes = self.lanes.iter_mut().flatten();
        lanes.filter_map(|lane| lane.busy_after(round)).min().unwrap_or(last)
    }

    fn go_to(&mut self, round: Round) {
        self.round = round.min(self.last_round());
        for lane in self.lanes.iter_mut().flatten() {
            let round: Round = self.round.min(lane.recorded());
            if round != lane.snapshot.moment.round {
                lane.snapshot.seek(lane.run.history(), round);
            }
        }
    }
}

impl Lane {
    fn start(scenario: &Scenario, protocol: &'static Entry) -> Result<Self, String> {
        let setup =
            Scenario { protocol, ..scenario.clone() }.setup().map_err(|fault| fault.to_string())?;
        let run = LiveRun::start(&setup);
        let scout: Box<dyn Simulation> = run.history().at(0);
        Ok(Self { snapshot: Snapshot::reach(scout.fork(), 0), scout, run })
    }

    fn latest(&self) -> &dyn Simulation {
        self.run.history().latest()
    }

    fn recorded(&self) -> Round {
        self.latest().round()
    }

    /// Among the rounds that have been recorded.
    fn busy_after(&mut self, round: Round) -> Option<Round> {
        self.latest().journal().last_busy.filter(|&last| last > round)?;
        Some(self.run.history().busy_after(&mut self.scout, round))
    }

    fn busy_before(&mut self, round: Round) -> Option<Round> {
        self.run.history().busy_until(&mut self.scout, round.checked_sub(1)?)
    }
}
