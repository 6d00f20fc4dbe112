//! The radio with no protocol: one round, in which chosen nodes transmit.

use std::sync::Arc;

use serde_json::Map;

use super::disturbance::Disturbance;
use super::entry::{Entry, Sight};
use super::journal::Journal;
use super::moment::{NodeView, Transmission};
use super::setup::Setup;
use super::simulation::Simulation;
use crate::sim::node::event::Event;
use crate::sim::node::reason::Reason;
use crate::sim::node::report::Inspection;
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::channel::{Channel, Reception};
use crate::sim::schedule::{Cue, Seat};
use crate::sim::{Label, NodeIndex, Round};

pub static NO_PROTOCOL: Entry = Entry {
    name: "sandbox",
    title: "Sandbox",
    knows: "",
    bound: "",
    growth: None,
    sight: Sight::OwnLabel,
    features: &[],
    ssf_ids: None,
    jobs: &[],
    own_guarantees: Vec::new,
    start: |setup| Box::new(Sandbox::new(&setup, &[])),
};

#[derive(Clone)]
pub struct Sandbox {
    setup: Arc<Setup>,
    transmitters: Vec<NodeIndex>,
    heard: Vec<Reception>,
    journal: Journal,
    disturbance: Disturbance,
    no_rumours: Rumours,
}

impl Sandbox {
    /// Only the network of `setup` matters. Labels that it lacks are left out.
    pub fn new(setup: &Setup, transmitters: &[Label]) -> Self {
        let network = setup.network.clone();
        let mut transmitters: Vec<NodeIndex> =
            transmitters.iter().filter_map(|&label| network.index_of(label)).collect();
        transmitters.sort_unstable();
        transmitters.dedup();
        let mut heard: Vec<Reception> = Vec::new();
        Channel::default().resolve(&network, &transmitters, &mut heard);
        Self {
            heard,
            setup: Arc::new(Setup {
                script: Arc::default(),
                network,
                protocol: &NO_PROTOCOL,
                constants: setup.constants,
                dilution: None,
                safe: setup.safe,
                incidents: Vec::new(),
                reruns: Default::default(),
            }),
            transmitters,
            journal: Journal::default(),
            disturbance: Disturbance::default(),
            no_rumours: Rumours::default(),
        }
    }
}

impl Simulation for Sandbox {
    fn setup(&self) -> &Arc<Setup> {
        &self.setup
    }

    fn round(&self) -> Round {
        1
    }

    fn next_event(&self) -> Option<Round> {
        None
    }

    fn advance_to(&mut self, _round: Round) {}

    fn watch_to(&mut self, _round: Round) {}

    fn events(&self) -> &[Event] {
        &[]
    }

    fn journal(&self) -> &Journal {
        &self.journal
    }

    fn rumours(&self, _node: NodeIndex) -> &Rumours {
        &self.no_rumours
    }

    fn transmitters(&self) -> &[NodeIndex] {
        &self.transmitters
    }

    fn receptions(&self) -> &[Reception] {
        &self.heard
    }

    fn disturbance(&self) -> &Disturbance {
        &self.disturbance
    }

    fn touched(&self) -> &[NodeIndex] {
        &[]
    }

    fn transmissions(&self) -> Box<dyn Iterator<Item = Transmission> + '_> {
        Box::new(self.transmitters.iter().map(|&sender: &NodeIndex| Transmission {
            sender,
            kind: String::new(),
            rumour: None,
            body: Map::new(),
            reason: Reason::default().does("transmits"),
        }))
    }

    fn cue(&self) -> Cue {
        Cue::default()
    }

    fn view(&self, _node: NodeIndex) -> NodeView {
        NodeView { awake: true, ..NodeView::default() }
    }

    fn inspect(&self, _node: NodeIndex) -> Inspection {
        Inspection::default()
    }

    fn seat(&self, _node: NodeIndex) -> Seat {
        Seat::default()
    }

    fn relays(&self, _node: NodeIndex) -> bool {
        false
    }

    fn fork(&self) -> Box<dyn Simulation> {
        Box::new(self.clone())
    }

    fn work(&self) -> u64 {
        0
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.transmitters) + size_of_val(&*self.heard)
    }
}
