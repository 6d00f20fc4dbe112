//! One round, ready to be shown: the run standing at it, with what the views work out from it.

use std::cell::OnceCell;

use super::backbone::Backbone;
use super::events;
use super::story::Story;
use super::why;
use super::zones::{Zone, zones};
use crate::sim::Round;
use crate::sim::node::event::Event;
use crate::sim::radio::channel::{Disagreement, Reception};
use crate::sim::radio::network::Network;
use crate::sim::run::history::History;
use crate::sim::run::moment::Moment;
use crate::sim::run::simulation::Simulation;
use crate::slices;

pub struct Snapshot {
    pub run: Box<dyn Simulation>,
    pub moment: Moment,
    /// Without the failed receptions.
    pub events: Vec<Event>,
    story: OnceCell<Story>,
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
    pub async fn seek(&mut self, history: &History, round: Round) {
        slices::seek(history, &mut self.run, round.saturating_sub(1)).await;
        self.run.watch_to(round);
        (self.moment, self.events) = (self.run.moment(), events::of_round(&*self.run));
        self.story.take();
        self.backbone.take();
        self.zones.take();
        self.disagreements.take();
    }

    /// It has its reasons only if the round was watched.
    pub fn of(run: Box<dyn Simulation>) -> Self {
        let (moment, events) = (run.moment(), events::of_round(&*run));
        let (story, backbone, zones, disagreements) = Default::default();
        Self { run, moment, events, story, backbone, zones, disagreements }
    }

    pub fn duplicate(&self) -> Self {
        Self::of(self.run.fork())
    }

    pub fn network(&self) -> &Network {
        &self.run.setup().network
    }

    pub fn story(&self) -> &Story {
        self.story.get_or_init(|| Story::of(&*self.run))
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
