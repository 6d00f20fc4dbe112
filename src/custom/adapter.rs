//! Runs a [`Node`] on the engine, whose own, larger trait stays out of the public API.

use super::sealed::Told;
use super::{Common, Node, Now, Phase};
use crate::sim::node::event::EventKind;
use crate::sim::node::message::{Message, Sent};
use crate::sim::node::now;
use crate::sim::node::phase::{PhaseKind, PlannedPhase, Steps};
use crate::sim::node::protocol::Protocol;
use crate::sim::node::reason::Reason;
use crate::sim::node::report::{Inspection, Report};
use crate::sim::{Label, Round};

#[derive(Clone)]
pub(crate) struct Adapter<N> {
    pub(super) node: N,
    /// Whether it has tried to send a rumour that it does not hold.
    pub(super) has_forged: bool,
}

impl<N: Node> Adapter<N> {
    const ONE_PHASE: &'static [Phase] = &[Phase::new(N::NAME, N::TITLE, N::IDEA, N::rounds)];

    /// Each phase with its last round. Together they last just as long as the protocol.
    pub(super) fn phase_ends(common: &Common) -> impl Iterator<Item = (&'static PhaseKind, Round)> {
        let phases = if N::PHASES.is_empty() { Self::ONE_PHASE } else { N::PHASES };
        let (all, mut end) = (common.last_round, 0_u64);
        phases.iter().enumerate().map(move |(index, phase)| {
            let is_last = index + 1 == phases.len();
            end = if is_last { all } else { all.min(end.saturating_add((phase.rounds)(common))) };
            (&phase.kind, end)
        })
    }

    /// Calls the node, and reports a join if its parent has changed.
    fn act<T>(&mut self, now: &now::Now<Common>, act: impl FnOnce(&mut N, &Now) -> T) -> T {
        let before = now.sink.map(|_| self.node.tree_parent());
        let result = act(&mut self.node, &public(now));
        if let Some(before) = before
            && let Some(parent) = self.node.tree_parent().filter(|&parent| Some(parent) != before)
        {
            now.emit(EventKind::Joins { parent }, || {
                Reason::default().does(format!("take[s|] node {parent} as [its|their] parent"))
            });
        }
        result
    }
}

fn public<'a>(now: &now::Now<'a, Common>) -> Now<'a> {
    Now { round: now.round, common: now.plan, held: now.rumours.all() }
}

impl<N: Node> Protocol for Adapter<N> {
    type Knowledge = Told<N::Knowledge>;
    type Plan = Common;
    type Message = N::Message;

    fn plan(common: Common) -> Common {
        Common { last_round: N::rounds(&common), ..common }
    }

    fn phases(common: &Common) -> Vec<PlannedPhase> {
        let mut start: Round = 0;
        let plan = |(kind, end): (&'static PhaseKind, Round)| {
            PlannedPhase::of(kind, Steps::of_rounds(end - std::mem::replace(&mut start, end)))
        };
        Self::phase_ends(common).map(plan).collect()
    }

    fn new(Told(knowledge): Self::Knowledge, _now: &now::Now<Common>) -> Self {
        Self { node: N::new(knowledge), has_forged: false }
    }

    fn next_turn(&self, now: &now::Now<Common>) -> Option<Round> {
        let turn = self.node.next_turn(&public(now));
        turn.filter(|&turn| now.round < turn && turn <= now.plan.last_round)
    }

    /// A message with a rumour that the node lacks is never sent.
    fn transmit(&mut self, now: &now::Now<Common>) -> Option<Sent<N::Message>> {
        let message = self.act(now, N::transmit)?;
        let is_honest = message.rumour().is_none_or(|rumour| now.rumours.holds(rumour));
        self.has_forged |= !is_honest;
        is_honest.then(|| now.send(message, || self.node.reason_for(&public(now), &message)))
    }

    fn receive(&mut self, now: &now::Now<Common>, from: Label, message: N::Message) {
        self.act(now, |node, now| node.receive(now, from, message));
    }

    fn conclude(&mut self, now: &now::Now<Common>) {
        self.act(now, N::conclude);
    }

    fn heap_bytes(&self) -> usize {
        self.node.heap_bytes()
    }

    fn report(&self, _now: &now::Now<Common>) -> Report {
        Report { parent: self.node.tree_parent(), ..Report::default() }
    }

    fn inspect(&self, now: &now::Now<Common>) -> Inspection {
        let mut inspection = Inspection::default();
        self.node.show_variables(&public(now), &mut inspection);
        inspection
    }
}
