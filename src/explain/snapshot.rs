//! One round, ready to be shown: the run standing at it, with what the views work out from it.

use std::cell::OnceCell;

use super::backbone::Backbone;
use super::story::Story;
use super::zones::{Zone, zones};
use super::{events, why};
use crate::sim::node::event::Event;
use crate::sim::radio::channel::{Disagreement, Reception};
use crate::sim::radio::network::Network;
use crate::sim::run::history::History;
use crate::sim::run::moment::Moment;
use crate::sim::run::outcome::{self, Shortfall};
use crate::sim::run::sandbox::Sandbox;
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex, Round};

pub struct Snapshot {
    pub run: Box<dyn Simulation>,
    pub moment: Moment,
    /// The round's events, but for its failed receptions.
    pub events: Vec<Event>,
    /// Who is left out, if the run is over.
    pub shortfalls: Vec<Shortfall>,
    story: OnceCell<Story>,
    grips: OnceCell<Vec<NodeIndex>>,
    backbone: OnceCell<Backbone>,
    zones: OnceCell<Vec<Zone>>,
    disagreements: OnceCell<Vec<(Reception, Disagreement)>>,
}

impl Snapshot {
    /// Plays `run` on to `round`.
    pub fn reach(mut run: Box<dyn Simulation>, round: Round) -> Self {
        run.watch_to(round);
        Self::of(run)
    }

    /// Moves to `round` of the same run, forward or back.
    pub fn seek(&mut self, history: &History, round: Round) {
        history.seek(&mut self.run, round.saturating_sub(1));
        self.run.watch_to(round);
        (self.moment, self.events) = (self.run.moment(), events::of_round(&*self.run).collect());
        self.shortfalls = outcome::shortfalls(&*self.run);
        (self.story, self.grips, self.backbone, self.zones, self.disagreements) =
            Default::default();
    }

    pub fn at(history: &History, round: Round) -> Self {
        Self::reach(history.at(round.saturating_sub(1)), round)
    }

    /// The radio alone, with these `transmitters`.
    pub fn of_sandbox(setup: &Setup, transmitters: &[Label]) -> Self {
        Self::of(Box::new(Sandbox::new(setup, transmitters)))
    }

    /// The nodes' reasons are there only if `run` has watched its last round.
    pub fn of(run: Box<dyn Simulation>) -> Self {
        let moment: Moment = run.moment();
        let events: Vec<Event> = events::of_round(&*run).collect();
        let shortfalls: Vec<Shortfall> = outcome::shortfalls(&*run);
        let (story, grips, backbone, zones, disagreements) = Default::default();
        Self { run, moment, events, shortfalls, story, grips, backbone, zones, disagreements }
    }

    pub fn network(&self) -> &Network {
        &self.run.setup().network
    }

    pub fn story(&self) -> &Story {
        self.story.get_or_init(|| {
            Story::from_parts(&*self.run, &self.events, &self.moment.air, &self.shortfalls)
        })
    }

    /// The nodes that hold or claim a token, or have been asked to join one.
    pub fn grips(&self) -> &[NodeIndex] {
        let has_grip = |&node: &NodeIndex| self.moment.nodes[node].report.token_status.is_some();
        self.grips.get_or_init(|| self.network().nodes().filter(has_grip).collect())
    }

    pub fn backbone(&self) -> &Backbone {
        self.backbone.get_or_init(|| Backbone::of(self.network(), &self.moment))
    }

    pub fn disagreements(&self) -> &[(Reception, Disagreement)] {
        self.disagreements.get_or_init(|| why::disagreements(&*self.run))
    }

    pub fn zones(&self) -> &[Zone] {
        self.zones.get_or_init(|| zones(self.network(), self.run.transmitters()))
    }
}
