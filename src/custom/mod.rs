//! Write your own protocol, and see it in the window beside the paper's.
//!
//! A protocol is the state machine of one [`Node`]. Hand it to [`crate::main_with`].
//! `examples/selective_flooding.rs` is a whole one, and `examples/wake_tree.rs` has all the
//! optional parts.

mod adapter;
mod entry;
mod guarantee_checker;
pub(crate) mod script;
mod sealed;
#[cfg(test)]
mod tests;
mod whole_map;

pub(crate) use self::adapter::Adapter;
pub use self::whole_map::WholeMap;
use crate::sim::node::family::{Family, Job};
use crate::sim::node::guarantee::{self, ALL_INFORMED};
use crate::sim::node::knowledge::{Basics, Truth};
pub use crate::sim::node::knowledge::{NeighbourLabels, NeighbourPositions, OwnLabel, OwnPosition};
pub use crate::sim::node::message::Message;
use crate::sim::node::phase::{Goal, PhaseKind};
pub use crate::sim::node::reason::Reason;
pub use crate::sim::node::report::Inspection;
pub use crate::sim::node::rumours::Rumour;
use crate::sim::protocols::Sight;
pub use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Network;
use crate::sim::schedule::Ssf;
pub use crate::sim::{Label, Round};

static UNIT_SIZE_MESSAGE: guarantee::Guarantee = guarantee::Guarantee {
    name: "unit-size-message",
    promise: "A message holds at most one rumour and 12 other values.",
};
static NO_FORGED_RUMOUR: guarantee::Guarantee = guarantee::Guarantee {
    name: "no-forged-rumour",
    promise: "A node sends only rumours that it holds. A message with any other is not sent.",
};
/// What every protocol from outside is held to.
const COMMON_GUARANTEES: &[&guarantee::Guarantee] =
    &[&UNIT_SIZE_MESSAGE, &NO_FORGED_RUMOUR, &ALL_INFORMED];

/// One node's part in a protocol.
///
/// In each round, the nodes whose turn it is [`transmit`](Node::transmit), those that hear something
/// [`receive`](Node::receive), and both are then asked for their [`next_turn`](Node::next_turn).
/// Sources are first asked in round 0. Any other node sleeps until it hears something.
pub trait Node: Clone + Send + Sync + 'static {
    /// For `--protocol`, scenarios and the trace.
    const NAME: &'static str;
    /// For menus.
    const TITLE: &'static str;
    /// A sentence or two, shown while it runs.
    const IDEA: &'static str;
    /// In order. The last runs on to the end of [`rounds`](Node::rounds), and none beyond it.
    const PHASES: &'static [Phase] = &[];
    /// Promises of its own, besides that of informing everyone.
    const GUARANTEES: &'static [Guarantee<Self>] = &[];

    /// [`OwnLabel`], [`NeighbourLabels`], [`OwnPosition`], [`NeighbourPositions`] or [`WholeMap`].
    type Knowledge: Setting;
    type Message: Message;

    fn new(knowledge: Self::Knowledge) -> Self;

    /// How many rounds the protocol runs for. No turn comes after the last.
    fn rounds(common: &Common) -> Round;

    /// The first round after `now.round` in which the node wants to transmit, unless it hears
    /// something first. A round that is not after `now.round` counts as none.
    fn next_turn(&self, now: &Now) -> Option<Round>;

    /// `None` listens after all.
    fn transmit(&mut self, now: &Now) -> Option<Self::Message>;

    /// A rumour in the message is already in `now.held`.
    fn receive(&mut self, _now: &Now, _from: Label, _message: Self::Message) {}

    /// The end of a round in which it had a turn or heard something, and for a source of round 0.
    fn conclude(&mut self, _now: &Now) {}

    /// Why it sent `message`. It is asked right after `transmit`, and only while somebody watches.
    fn reason_for(&self, _now: &Now, _message: &Self::Message) -> Reason {
        Reason::default()
    }

    /// Adds its variables to the inspector.
    fn show_variables(&self, _now: &Now, _inspection: &mut Inspection) {}

    /// Its parent in a tree. The edge is drawn, and the default step stops at each new one.
    fn tree_parent(&self) -> Option<Label> {
        None
    }

    /// Memory that a clone of it allocates, so that a long run keeps fewer checkpoints.
    fn heap_bytes(&self) -> usize {
        0
    }
}

/// What a node can be told about itself. There are only the five.
pub trait Setting: sealed::Sealed {}

impl Setting for OwnLabel {}
impl Setting for NeighbourLabels {}
impl Setting for OwnPosition {}
impl Setting for NeighbourPositions {}
impl Setting for WholeMap {}

/// What all nodes know.
#[derive(Clone, Copy, Debug)]
pub struct Common {
    /// n.
    pub nodes: u64,
    /// N, the largest possible label.
    pub max_label: u64,
    /// k.
    pub rumours: u64,
    /// D, for nodes that know their neighbours' positions or the map.
    pub diameter: Option<u64>,
    /// Δ, for those same nodes.
    pub max_degree: Option<u64>,
    family: Ssf,
    /// What [`Node::rounds`] says, which every turn is checked against.
    last_round: Round,
}

impl Common {
    fn of(truth: Truth, sight: Sight) -> Self {
        let basics @ Basics { nodes, max_label, rumours, .. } = Basics::of(truth);
        let known = sight.includes(Sight::NeighbourPositions).then_some(truth.network);
        Self {
            nodes,
            max_label,
            rumours,
            diameter: known.map(|network| network.widest_diameter().into()),
            max_degree: known.map(|network| network.max_degree() as u64),
            family: Family::new(Job::Unknown, max_label, &basics).ssf,
            last_round: 0,
        }
    }

    /// The rounds in one run of the strongly selective family on labels, for the user's c.
    pub fn family_length(&self) -> Round {
        self.family.length()
    }

    /// The first round after `after` that is `label`'s, with the family repeated from round 1 on.
    pub fn next_family_round(&self, label: Label, after: Round) -> Round {
        let set = self.family.next_set_in_runs(u64::from(label.saturating_sub(1)), after, u64::MAX);
        set.map_or(Round::MAX, |set| set + 1)
    }
}

/// All that a node can see, besides its own state.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Now<'a> {
    pub round: Round,
    pub common: &'a Common,
    /// The rumours that it holds, oldest first.
    pub held: &'a [Rumour],
}

/// A named stretch of the schedule, for the timeline and the trace.
pub struct Phase {
    kind: PhaseKind,
    rounds: fn(&Common) -> Round,
}

impl Phase {
    /// `name` is for the trace, and `purpose` is a sentence shown while it runs.
    pub const fn new(
        name: &'static str,
        title: &'static str,
        purpose: &'static str,
        rounds: fn(&Common) -> Round,
    ) -> Self {
        let kind = PhaseKind {
            name,
            title,
            purpose,
            routine: false,
            goal: Goal::AllInformed,
            guarantees: COMMON_GUARANTEES,
            code: &[],
            paper: "",
            departure: "",
        };
        Self { kind, rounds }
    }

    /// Its pseudocode: each line after its depth of indentation. A [`Reason`] lights its line.
    pub const fn with_code(mut self, code: &'static [(u8, &'static str)]) -> Self {
        self.kind.code = code;
        self
    }
}

/// A promise of protocol `N`, checked by an observer that sees every node.
pub struct Guarantee<N: Node> {
    promise: guarantee::Guarantee,
    after: Option<&'static str>,
    at_fault: fn(&Survey<N>) -> Vec<Label>,
}

impl<N: Node> Guarantee<N> {
    /// It is checked in the schedule's last round, and has broken if `at_fault` names any node.
    pub const fn new(
        name: &'static str,
        promise: &'static str,
        at_fault: fn(&Survey<N>) -> Vec<Label>,
    ) -> Self {
        Self { promise: guarantee::Guarantee { name, promise }, after: None, at_fault }
    }

    /// Checks it in the last round of the phase with this name instead.
    pub const fn after(mut self, phase: &'static str) -> Self {
        self.after = Some(phase);
        self
    }
}

/// The whole network, for a [`Guarantee`]. No node ever sees one.
pub struct Survey<'a, N: Node> {
    network: &'a Network,
    nodes: Vec<&'a N>,
}

impl<N: Node> Survey<'_, N> {
    /// Sleepers too, ascending by label.
    pub fn nodes(&self) -> impl Iterator<Item = (Label, &N)> {
        self.network.nodes().map(|node| (self.network.label(node), self.nodes[node]))
    }

    /// Ascending.
    pub fn neighbours(&self, label: Label) -> Vec<Label> {
        let network = self.network;
        network
            .labels(network.index_of(label).into_iter().flat_map(|node| network.neighbours(node)))
    }
}
