//! Two protocols on one network and one clock. Both runs are recorded in the background.

use std::sync::Arc;

use crate::app::platform::task::Poll;
use crate::app::playback::{Lookahead, Player};
use crate::app::settings::Direction;
use crate::scenario::Scenario;
use crate::sim::Round;
use crate::sim::protocols::{BTD, Entry, ROUND_ROBIN};

const STEPS_A_SECOND: f32 = 4.0;
/// Playback adds at least this part of the clock at each step, since one run may be ten thousand
/// times as long as the other.
const HURRY: Round = 25;

pub struct Race {
    pub scenario: Arc<Scenario>,
    pub protocols: [&'static Entry; 2],
    /// Each stands at the clock or at its run's end, or says why it has no run.
    pub lanes: [Result<Player, String>; 2],
    round: Round,
    /// While it plays, the part of a step that is due.
    owed: Option<f32>,
    lookaheads: [Lookahead; 2],
}

impl Race {
    /// The scenario's own protocol against round robin.
    pub fn new(scenario: &Arc<Scenario>) -> Self {
        let rival = if *scenario.protocol == ROUND_ROBIN { &BTD } else { &ROUND_ROBIN };
        let protocols = [scenario.protocol, rival];
        Self {
            scenario: Arc::clone(scenario),
            protocols,
            lanes: protocols.map(|protocol| lane(scenario, protocol)),
            round: 0,
            owed: None,
            lookaheads: Default::default(),
        }
    }

    pub fn enter(&mut self, side: usize, protocol: &'static Entry) {
        (self.protocols[side], self.lanes[side]) = (protocol, lane(&self.scenario, protocol));
        self.lookaheads[side] = Lookahead::default();
        self.seek(0);
    }

    fn running(&self) -> impl Iterator<Item = &Player> {
        self.lanes.iter().flatten()
    }

    pub fn poll(&mut self, poll: &mut Poll) {
        self.lanes.iter_mut().flatten().for_each(|lane| lane.poll(poll));
    }

    pub fn is_recording(&self) -> bool {
        self.running().any(Player::is_recording)
    }

    pub fn round(&self) -> Round {
        self.round
    }

    /// The last round that both lanes can show.
    pub fn last_round(&self) -> Round {
        let recorded = |lane: &Player| lane.latest().round();
        let unfinished = self.running().filter(|lane| lane.is_recording());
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
    pub fn step(&mut self, way: Direction) {
        self.pause();
        self.step_from(way, self.round, Round::MAX);
    }

    /// Once a frame, while it is on show.
    pub fn play(&mut self, seconds: f32) {
        let Some(owed) = self.owed.map(|owed| owed + seconds * STEPS_A_SECOND) else { return };
        let are_level: bool = self.running().all(|lane| lane.round() == lane.destination());
        if owed >= 1.0 && are_level {
            // It does not hurry past the round in which a run has informed everyone.
            let finishes = self.running().filter_map(|lane| lane.latest().journal().informed_at);
            let finish: Option<Round> = finishes.filter(|&round| round > self.round).min();
            let hurried: Round = self.round + self.round / HURRY;
            self.step_from(Direction::Forward, hurried, finish.unwrap_or(Round::MAX));
        }
        self.owed = (!self.is_over()).then_some(owed.fract());
    }

    fn step_from(&mut self, way: Direction, from: Round, limit: Round) {
        let mut target: Round =
            if way == Direction::Forward { self.last_round().min(limit) } else { 0 };
        for (lane, lookahead) in self.lanes.iter().zip(&mut self.lookaheads) {
            let Ok(history) = lane.as_ref().map(Player::history) else { continue };
            if way == Direction::Back {
                target =
                    target.max(lookahead.busy_until(history, from.saturating_sub(1)).unwrap_or(0));
            } else if history.latest().journal().last_busy > Some(from) {
                target = target.min(lookahead.busy_after(history, from));
            }
        }
        self.go_to(target);
    }

    fn go_to(&mut self, round: Round) {
        self.round = round.min(self.last_round());
        self.lanes.iter_mut().flatten().for_each(|lane| lane.seek(self.round));
    }
}

fn lane(scenario: &Scenario, protocol: &'static Entry) -> Result<Player, String> {
    let setup = Scenario { protocol, ..scenario.clone() }.setup();
    setup.map(Player::new).map_err(|fault| fault.to_string())
}
