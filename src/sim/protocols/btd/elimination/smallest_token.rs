//! Smallest_Token carries one baton in two runs of the SSF. The screen calls it a handover.
//!
//! In part one the holder sends it. In part two the addressee echoes the token, so that of two
//! would-be holders near each other, the one with the larger token hears the smaller and drops it.

use super::construct::{Baton, BatonKind, Search};
use crate::sim::node::prelude::*;
use crate::sim::protocols::btd::message::BtdMessage;
use crate::sim::protocols::btd::plan::Plan;

pub enum Action<'a> {
    Transmits { handover: &'a Handover, token: Label, search: &'a Search },
    Serves { token: Label, former: Option<Label> },
    Ignores { least: Label },
    Refuses { token: Label, least: Label },
    Accepts { baton: Baton },
    StrikesOff { marked: Label },
    Joins { token: Label, baton: Baton, former_parent: Option<Label> },
    Takes { token: Label, baton: Baton, next: Option<Baton> },
    Skips { checked: Label, next: Option<Baton> },
}

/// What a node does with a message, given its token.
pub enum Verdict {
    Ignore,
    Continue,
    /// It forgets all that it did for its former token, and drops any baton that it had.
    Reset,
}

/// A node serves only the `least` token that it has heard of. `own_baton` is the message, if that
/// is addressed to this node.
pub fn smaller_token_wins(
    least: Option<Label>,
    token: Label,
    own_baton: Option<Baton>,
    now: &Now<Plan>,
) -> Verdict {
    match least {
        Some(least) if token == least => Verdict::Continue,
        Some(least) if token > least => {
            // The larger token dies with its baton, unless that is a check and checks are skipped.
            match own_baton.filter(|own| own.kind != BatonKind::Check || !now.plan.skips_checks) {
                Some(_) => now.emit(EventKind::Refuses, Action::Refuses { token, least }),
                None => now.mention(Action::Ignores { least }),
            }
            Verdict::Ignore
        }
        former => {
            let kind =
                former.map_or(EventKind::Notes, |from| EventKind::Defects { from, to: token });
            now.emit(kind, Action::Serves { token, former });
            Verdict::Reset
        }
    }
}

/// A baton for another node may show that a neighbour is in the tree already.
pub fn overhear(baton: Baton, search: &mut Search, now: &Now<Plan>) {
    if let Some(marked) = search.overhear(baton) {
        now.note(Action::StrikesOff { marked });
    }
}

/// As printed, the holder goes on without a node that has not replied. Returns the next baton.
pub fn skip_unanswered_check(
    checked: Label,
    search: &mut Search,
    now: &Now<Plan>,
) -> Option<Baton> {
    let next = search.next_baton();
    now.note(Action::Skips { checked, next });
    next
}

/// One node's part in the Smallest_Token that follows round `start`.
#[derive(Clone, Copy, Debug)]
pub struct Handover {
    pub baton: Baton,
    pub side: Side,
    start: Round,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Sender,
    Addressee,
}

impl Handover {
    /// Sends `baton` in the Smallest_Token that starts next round.
    pub fn send(baton: Baton, now: &Now<Plan>) -> Self {
        Self { baton, side: Side::Sender, start: now.round }
    }

    /// The node that a baton names becomes its addressee. `before` is what it was doing.
    pub fn accept(baton: Baton, before: Option<Self>, now: &Now<Plan>) -> Self {
        if before.is_none_or(|before| (before.baton, before.side) != (baton, Side::Addressee)) {
            now.note(Action::Accepts { baton });
        }
        Self { baton, side: Side::Addressee, start: now.plan.handover_start(now.round) }
    }

    /// The node's label and its run of the SSF: the first for a sender, the second for an addressee.
    pub fn own_run(&self, plan: &Plan) -> (Label, SsfRuns) {
        let first = SsfRuns { ssf: plan.handover.ssf, start: self.start, count: 1 };
        match self.side {
            Side::Sender => (self.baton.from, first),
            Side::Addressee => (
                self.baton.to,
                SsfRuns { start: first.end(), count: plan.has_echo.into(), ..first },
            ),
        }
    }

    pub fn end(&self, plan: &Plan) -> Round {
        self.start + plan.handover_length()
    }

    pub fn next_turn(&self, now: &Now<Plan>) -> Round {
        let (me, run) = self.own_run(now.plan);
        run.next_round(me, now.round).unwrap_or(self.end(now.plan))
    }

    /// The sender sends the baton, and the addressee echoes its token.
    pub fn transmit(
        &self,
        token: Label,
        search: &Search,
        now: &Now<Plan>,
    ) -> Option<Sent<BtdMessage>> {
        let ((me, run), to) = (self.own_run(now.plan), self.baton.to);
        let message = match (self.side, self.baton.kind) {
            (Side::Sender, BatonKind::Token) => BtdMessage::Token { token, to },
            (Side::Sender, BatonKind::Check) => BtdMessage::Check { token, to },
            (Side::Sender, BatonKind::Reply) => BtdMessage::Reply { token, to },
            (Side::Addressee, _) => BtdMessage::Echo { token },
        };
        let action = Action::Transmits { handover: self, token, search };
        run.is_round_of(me, now.round).then(|| now.send(message, action))
    }

    /// At the end, an addressee that no smaller token has reset takes the baton. Returns the next.
    pub fn take_baton(&self, token: Label, search: &mut Search, now: &Now<Plan>) -> Option<Baton> {
        let (baton, former_parent) = (self.baton, search.marked_by);
        let next = search.take(baton);
        if search.marked_by != former_parent {
            let joins = Action::Joins { token, baton, former_parent };
            now.emit(EventKind::Joins { parent: baton.from }, joins);
        }
        now.emit(EventKind::TakesToken { token }, Action::Takes { token, baton, next });
        next
    }
}
