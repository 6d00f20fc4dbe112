//! Stage 1 of BTD_Traversals: sources thin themselves out until no two neighbours compete.

use super::Btd;
use super::message::BtdMessage;
use super::plan::Plan;
use crate::sim::node::event::EventKind;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind};
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::World;
use crate::sim::{Label, NodeIndex, Round};

const HELLO: Rule = "in my rounds, say my label";
const GIVE_UP: Rule = "on hearing a smaller label, give up";
const ISSUE: Rule = "if still competing, issue a token";

/// The activity, and who speaks.
pub const CUE: (&str, &str) = ("", "Only a source that still competes speaks in stage 1.");

static SURVIVORS_APART: Guarantee = Guarantee {
    name: "survivors-apart",
    promise: "After stage 1, no two sources that still compete are neighbours.",
};

pub static STAGE_ONE: PhaseKind = PhaseKind {
    name: "stage-1",
    title: "Stage 1",
    purpose: "Sources say their labels. One that hears a smaller label gives up, and those \
              that are left each issue a token.",
    routine: true,
    goal: Goal::Observed {
        aim: "Thin out the sources until no two neighbours compete.",
        fact: "no two neighbouring sources still compete",
    },
    guarantees: &[&SURVIVORS_APART],
    code: &[(0, "through the selectors and k − 1 SSF runs:"), (1, HELLO), (1, GIVE_UP), (0, ISSUE)],
    paper: "Section 6, BTD_Traversals, stage 1",
    departure: "The paper shows only that good selectors exist. Here they are drawn by a hash, and k − 1 \
                SSF runs follow to make sure.",
};

/// A source that has heard no smaller label.
#[derive(Clone, Copy)]
pub struct Competitor(pub Label);

impl Competitor {
    pub fn next_turn(self, now: &Now<Plan>) -> Round {
        now.plan.next_hello(self.0, now.round).unwrap_or(now.plan.stage_one_end)
    }

    pub fn transmit(self, now: &Now<Plan>) -> Option<Sent<BtdMessage>> {
        now.plan.next_hello(self.0, now.round - 1).filter(|&due| due == now.round)?;
        Some(now.send(BtdMessage::Hello, || {
            Reason::by(HELLO)
                .does("says hello, with its label")
                .caption("hello")
                .because(
                    "It is a source and has heard no smaller label, so it still competes to issue \
                     a token. A neighbouring source with a larger label will give up on hearing it.",
                )
                .if_no_news("Nobody gives up: no larger source that still competes hears it. The sender cannot know that, so it keeps on.")
                .repeats(now.plan.next_hello(self.0, 0) != Some(now.round))
        }))
    }

    pub fn gives_up(self, now: &Now<Plan>, from: Label) -> bool {
        let gives_up = from < self.0;
        if gives_up {
            now.emit(EventKind::GivesUp, || {
                Reason::by(GIVE_UP).does(format!(
                    "give[s|] up, as {from} is the smaller label, and will issue no token"
                ))
            });
        }
        gives_up
    }

    pub fn issues_token(self, now: &Now<Plan>) -> bool {
        let is_time = now.round == now.plan.stage_one_end;
        if is_time {
            now.emit(EventKind::TokenIssued, || {
                Reason::by(ISSUE).caption("issues a token")
                    .does("[issues|each issue] a token, numbered with its own label")
                    .because("[It|Each] is a source, and heard no smaller source in stage 1.")
                    .turn("Stage 1 has a fixed length, which all nodes know, and this is its last round.")
                    .achieves("Every token will try to grow a tree over the whole network. It dies on reaching a node that knows of a smaller one.")
            });
        }
        is_time
    }
}

/// The sources that may still have a competing neighbour.
#[derive(Clone, Debug, Default)]
pub struct Contested(Vec<NodeIndex>);

impl Contested {
    /// For round 0 and the rounds of stage 1.
    pub fn watch(&mut self, world: &World<Btd>, journal: &mut Journal) {
        let (network, round) = (world.network, world.round);
        if round == 0 {
            self.0 = network.sources().collect();
        }
        let competes = |node: NodeIndex| {
            let Btd { competitor, traversal, .. } = &world.nodes[node];
            (competitor.is_some() || traversal.is_some()) && !world.disturbance.has_crashed(node)
        };
        let is_contested =
            |node: NodeIndex| competes(node) && network.neighbours(node).any(competes);
        while self.0.pop_if(|node| !is_contested(*node)).is_some() {}
        if self.0.is_empty() {
            journal.open_goals(round).for_each(|phase| phase.goal_met = Some(round));
        } else if round == world.plan.stage_one_end {
            let crowded = self.0.iter().copied().filter(|&node| is_contested(node));
            journal.check(&SURVIVORS_APART, round, network.labels(crowded));
        }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.0)
    }
}
