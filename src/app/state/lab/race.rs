//! Two protocols on one network and one clock. Both runs are recorded in the background.

use std::sync::Arc;
use std::time::Duration;

use crate::app::platform::soon::{self, Soon};
use crate::app::state::moves::Scout;
use crate::app::state::player::{Player, Way};
use crate::app::state::start::Start;
use crate::scenario::Scenario;
use crate::sim::Round;
use crate::sim::protocols::{BTD, Entry, ROUND_ROBIN};
use crate::sim::run::history::History;

const STEPS_A_SECOND: f32 = 4.0;
/// Playback adds at least this part of the clock at each step, since one run may be ten thousand
/// times as long as the other.
const HURRY: Round = 25;

#[derive(Debug)]
pub enum NoRun {
    Starting,
    /// With the reason.
    Refused(String),
}

pub struct Race {
    pub scenario: Arc<Scenario>,
    pub protocols: [&'static Entry; 2],
    /// Each stands at the clock or at its run's end, unless it has no run.
    pub lanes: [Result<Player, NoRun>; 2],
    starting: [Option<Soon<Result<Start, String>>>; 2],
    round: Round,
    /// While it plays, the part of a step that is due.
    owed: Option<f32>,
    scouts: [Scout; 2],
    /// For where a step leads. It has the scouts meanwhile.
    search: Option<Soon<(Round, [Scout; 2])>>,
}

impl Race {
    /// The scenario's own protocol against round robin.
    pub fn new(scenario: &Arc<Scenario>) -> Self {
        let rival = if *scenario.protocol == ROUND_ROBIN { &BTD } else { &ROUND_ROBIN };
        let protocols = [scenario.protocol, rival];
        let mut race = Self {
            scenario: Arc::clone(scenario),
            protocols,
            lanes: protocols.map(|_| Err(NoRun::Starting)),
            starting: Default::default(),
            round: 0,
            owed: None,
            scouts: Default::default(),
            search: None,
        };
        (0..).zip(protocols).for_each(|(side, protocol)| race.enter(side, protocol));
        race
    }

    pub fn enter(&mut self, side: usize, protocol: &'static Entry) {
        let scenario = Scenario { protocol, ..Scenario::clone(&self.scenario) };
        let work = async move {
            let setup = scenario.setup_in_slices().await.map_err(|fault| fault.to_string())?;
            Ok(Start::of(setup).await)
        };
        (self.protocols[side], self.starting[side]) =
            (protocol, Some(Soon::new(soon::patience(self.scenario.stations.len()), work)));
        (self.lanes[side], self.scouts[side]) = (Err(NoRun::Starting), Scout::default());
        self.seek(0);
        self.finish_starts(Duration::ZERO);
    }

    fn finish_starts(&mut self, patience: Duration) {
        for (lane, starting) in self.lanes.iter_mut().zip(&mut self.starting) {
            if let Some(start) = Soon::take(starting, patience) {
                *lane = start.map(Player::new).map_err(NoRun::Refused);
                lane.iter_mut().for_each(|lane| lane.seek(self.round));
            }
        }
    }

    fn running(&self) -> impl Iterator<Item = &Player> {
        self.lanes.iter().flatten()
    }

    /// Whether any work is still under way.
    pub fn poll(&mut self, patience: Duration) -> bool {
        self.finish_starts(patience);
        self.finish_step(patience);
        self.lanes.iter_mut().flatten().for_each(|lane| lane.take_in(patience));
        self.search.is_some() || self.is_recording() || self.running().any(Player::is_working)
    }

    pub fn is_recording(&self) -> bool {
        self.starting.iter().any(Option::is_some)
            || self.running().any(|lane| !lane.latest().is_over())
    }

    pub fn round(&self) -> Round {
        self.round
    }

    /// The last round that both lanes can show.
    pub fn last_round(&self) -> Round {
        let recorded = |lane: &Player| lane.latest().round();
        let unfinished = self.running().filter(|lane| !lane.latest().is_over());
        unfinished.map(recorded).min().or(self.running().map(recorded).max()).unwrap_or(0)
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
        (self.owed, self.search) = (self.owed.xor(Some(1.0)), None);
    }

    pub fn pause(&mut self) {
        (self.owed, self.search) = (None, None);
    }

    pub fn seek(&mut self, round: Round) {
        self.pause();
        self.go_to(round);
    }

    /// To the nearest round in which either transmits. One step is made at a time.
    pub fn step(&mut self, way: Way) {
        if self.is_playing() || self.search.is_none() {
            self.pause();
            self.begin_step(way, self.round, Round::MAX);
        }
    }

    /// Once a frame, while it is on show.
    pub fn play(&mut self, seconds: f32) {
        let Some(owed) = self.owed.map(|owed| owed + seconds * STEPS_A_SECOND) else { return };
        let are_level: bool = self.running().all(|lane| lane.round() == lane.destination());
        if owed >= 1.0 && self.search.is_none() && are_level {
            // It does not hurry past the round in which a run has informed everyone.
            let finishes = self.running().filter_map(|lane| lane.latest().journal().informed_at);
            let finish: Option<Round> = finishes.filter(|&round| round > self.round).min();
            let hurried: Round = self.round + self.round / HURRY;
            self.begin_step(Way::Forward, hurried, finish.unwrap_or(Round::MAX));
        }
        self.owed = (!self.is_over()).then_some(owed.fract());
    }

    fn begin_step(&mut self, way: Way, from: Round, limit: Round) {
        let histories: [Option<History>; 2] =
            self.lanes.each_ref().map(|lane| Some(lane.as_ref().ok()?.history().clone()));
        let (last, mut scouts) = (self.last_round(), std::mem::take(&mut self.scouts));
        let work = async move {
            let mut target: Round = if way == Way::Forward { last.min(limit) } else { 0 };
            for (history, scout) in histories.iter().zip(&mut scouts) {
                let Some(history) = history else { continue };
                if way == Way::Back {
                    let busy = scout.busy_until(history, from.saturating_sub(1)).await;
                    target = target.max(busy.unwrap_or(0));
                } else if history.latest().journal().last_busy > Some(from) {
                    target = target.min(scout.busy_after(history, from).await);
                }
            }
            (target, scouts)
        };
        self.search = Some(Soon::new(soon::patience(self.scenario.stations.len()), work));
        self.finish_step(Duration::ZERO);
    }

    fn finish_step(&mut self, patience: Duration) {
        if let Some((target, scouts)) = Soon::take(&mut self.search, patience) {
            self.scouts = scouts;
            self.go_to(target);
        }
    }

    fn go_to(&mut self, round: Round) {
        self.round = round.min(self.last_round());
        self.lanes.iter_mut().flatten().for_each(|lane| lane.seek(self.round));
    }
}
