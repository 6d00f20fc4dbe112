//! One round, ready to be shown: the run standing at it, with what the views work out from it.

use std::cell::OnceCell;

use super::backbone::Backbone;
use super::events;
use super::story::Story;
use super::why;
use super::zones::{Zone, zones};
use crate::sim::long_list::LongList;
use crate::sim::node::event::Event;
use crate::sim::radio::channel::{Disagreement, Reception};
use crate::sim::radio::network::Network;
use crate::sim::run::history::History;
use crate::sim::run::moment::Moment;
use crate::sim::run::outcome::{Shortfall, at_the_end};
use crate::sim::run::sandbox::Sandbox;
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex, Round};
use crate::slices::{each, pause, whole};

pub struct Snapshot {
    pub run: Box<dyn Simulation>,
    pub moment: Moment,
    /// Without the failed receptions.
    pub events: LongList<Event>,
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
    pub async fn reach(mut run: Box<dyn Simulation>, round: Round) -> Self {
        run.watch_to_in_slices(round).await;
        Self::of(run).await
    }

    /// Moves to `round` of the same run, forward or back.
    pub async fn seek(self, history: &History, round: Round) -> Self {
        let mut run: Box<dyn Simulation> = self.run;
        history.seek(&mut run, round.saturating_sub(1)).await;
        Self::reach(run, round).await
    }

    pub async fn at(history: &History, round: Round) -> Self {
        Self::reach(history.at(round.saturating_sub(1)).await, round).await
    }

    /// The radio alone, with these `transmitters`.
    pub async fn of_sandbox(setup: &Setup, transmitters: &[Label]) -> Self {
        Self::of(Box::new(Sandbox::new(setup, transmitters).await)).await
    }

    /// It has its reasons only if the round was watched.
    pub async fn of(run: Box<dyn Simulation>) -> Self {
        let moment: Moment = run.moment_in_slices().await;
        let mut events: Vec<Event> = Vec::new();
        each(events::of_round(&*run), |event: Event| events.push(event)).await;
        let events: LongList<Event> = events.into();
        let shortfalls: Vec<Shortfall> = at_the_end(&*run).await;
        let (story, grips, backbone, zones, disagreements) = Default::default();
        Self { run, moment, events, shortfalls, story, grips, backbone, zones, disagreements }
    }

    /// Works out what the window would otherwise ask for in the middle of a frame.
    pub async fn prepare(&mut self) {
        pause().await;
        self.grips();
        pause().await;
        self.story =
            Story::from_parts(&*self.run, &self.events, &self.moment.air, &self.shortfalls)
                .await
                .into();
        pause().await;
        self.backbone = Backbone::of(&self.run.setup().network, &self.moment).await.into();
    }

    pub fn network(&self) -> &Network {
        &self.run.setup().network
    }

    pub fn story(&self) -> &Story {
        self.story.get_or_init(|| {
            whole(Story::from_parts(&*self.run, &self.events, &self.moment.air, &self.shortfalls))
        })
    }

    /// The nodes that hold or claim a token, or have been asked to join one.
    pub fn grips(&self) -> &[NodeIndex] {
        let has_grip = |&node: &NodeIndex| self.moment.nodes[node].report.grip.is_some();
        self.grips.get_or_init(|| self.network().nodes().filter(has_grip).collect())
    }

    pub fn backbone(&self) -> &Backbone {
        self.backbone.get_or_init(|| whole(Backbone::of(self.network(), &self.moment)))
    }

    pub fn disagreements(&self) -> &[(Reception, Disagreement)] {
        self.disagreements.get_or_init(|| whole(why::disagreements(&*self.run)))
    }

    pub fn has_disagreements(&self) -> bool {
        self.disagreements.get().is_some()
    }

    /// For a caller that has had the channel work them out in slices.
    pub fn adopt_disagreements(&self, all: Vec<(Reception, Disagreement)>) {
        _ = self.disagreements.set(why::on_the_air(&*self.run, all));
    }

    pub fn zones(&self) -> &[Zone] {
        self.zones.get_or_init(|| whole(zones(self.network(), self.run.transmitters())))
    }

    pub fn has_zones(&self) -> bool {
        self.zones.get().is_some()
    }

    /// For a caller that has worked them out in slices.
    pub fn adopt_zones(&self, zones: Vec<Zone>) {
        _ = self.zones.set(zones);
    }
}
