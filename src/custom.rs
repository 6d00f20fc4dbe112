//! Write your own protocol, and see it in the window beside the paper's.
//!
//! A protocol is the state machine of one [`Node`]. Hand it to [`crate::main_with`].
//! `examples/selective_flooding.rs` is a whole one.

use crate::sim::node::knowledge::{Basics, Knowledge};
pub use crate::sim::node::knowledge::{NeighbourLabels, OwnLabel, OwnPosition};
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
pub use crate::sim::node::protocol::Message;
use crate::sim::node::protocol::{self, Protocol};
pub use crate::sim::node::rumours::Rumour;
use crate::sim::protocols::{Entry, Sight};
pub use crate::sim::radio::geometry::Point;
use crate::sim::run::engine;
use crate::sim::schedule::Ssf;
pub use crate::sim::{Label, Round};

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

    /// [`OwnLabel`], [`NeighbourLabels`] or [`OwnPosition`].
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
}

/// What a node can be told about itself. There are only the three.
pub trait Setting: sealed::Sealed {}

impl Setting for OwnLabel {}
impl Setting for NeighbourLabels {}
impl Setting for OwnPosition {}

mod sealed {
    use super::{Basics, Knowledge, NeighbourLabels, OwnLabel, OwnPosition, Sight};

    pub trait Sealed: Knowledge<Common = Basics> {
        const SIGHT: (Sight, &'static str);
    }

    impl Sealed for OwnLabel {
        const SIGHT: (Sight, &'static str) = (Sight::OwnLabel, "Knows only its own label");
    }

    impl Sealed for NeighbourLabels {
        const SIGHT: (Sight, &'static str) =
            (Sight::NeighbourLabels, "Knows its neighbours' labels");
    }

    impl Sealed for OwnPosition {
        const SIGHT: (Sight, &'static str) = (Sight::OwnPosition, "Knows only its own position");
    }
}

/// What all nodes know.
#[derive(Clone, Copy, Debug)]
pub struct Common {
    /// n.
    pub nodes: u64,
    /// N, the largest possible label.
    pub max_label: u64,
    /// k.
    pub rumours: u64,
    family: Ssf,
}

impl Common {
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

/// Keeps the engine's own, larger trait out of the public API.
#[derive(Clone)]
pub(crate) struct Adapter<N>(N);

impl<N: Node> Adapter<N> {
    pub(crate) const ENTRY: &'static Entry = &Entry {
        name: N::NAME,
        title: N::TITLE,
        knows: <N::Knowledge as sealed::Sealed>::SIGHT.1,
        bound: "unknown",
        growth: None,
        sight: <N::Knowledge as sealed::Sealed>::SIGHT.0,
        features: &[],
        ssf_ids: Some(|setup| u64::from(setup.max_label())),
        start: engine::start::<Self, ()>,
    };

    const PHASE: &'static PhaseKind = &PhaseKind {
        name: N::NAME,
        title: N::TITLE,
        purpose: N::IDEA,
        routine: false,
        goal: Goal::AllInformed,
        code: &[],
    };
}

fn public<'a>(now: &protocol::Now<'a, Common>) -> Now<'a> {
    Now { round: now.round, common: now.plan, held: now.rumours.all() }
}

impl<N: Node> Protocol for Adapter<N> {
    type Knowledge = N::Knowledge;
    type Plan = Common;
    type Message = N::Message;

    fn plan(Basics { nodes, max_label, rumours, selectivity, .. }: Basics) -> Common {
        Common { nodes, max_label, rumours, family: Ssf::new(max_label, selectivity) }
    }

    fn phases(common: &Common) -> Vec<PlannedPhase> {
        vec![PlannedPhase::of(
            Self::PHASE,
            Steps { name: "round", length: 1, count: N::rounds(common) },
        )]
    }

    fn new(knowledge: N::Knowledge, _now: &protocol::Now<Common>) -> Self {
        Self(N::new(knowledge))
    }

    fn next_turn(&self, now: &protocol::Now<Common>) -> Option<Round> {
        self.0
            .next_turn(&public(now))
            .filter(|&turn| now.round < turn && turn <= N::rounds(now.plan))
    }

    /// A node cannot make up a rumour: such a message is never sent.
    fn transmit(&mut self, now: &protocol::Now<Common>) -> Option<N::Message> {
        self.0
            .transmit(&public(now))
            .filter(|message| message.rumour().is_none_or(|rumour| now.rumours.holds(rumour)))
    }

    fn receive(&mut self, now: &protocol::Now<Common>, from: Label, message: N::Message) {
        self.0.receive(&public(now), from, message);
    }
}
