//! Smallest_Token carries one baton in two runs of the SSF. The screen calls it a handover.
//!
//! In part one the holder sends it. In part two the addressee echoes the token, so that of two
//! would-be holders near each other, the one with the larger token hears the smaller and drops its
//! baton. The dropping needs no code here: a smaller token resets all of a node's state.

use super::construct::{Baton, Errand, Search};
use super::{ACCEPT, CHECK, DESCEND, ECHO, IGNORE, REPLY, RETURN, SKIP, STRIKE, TAKE};
use crate::sim::node::event::EventKind;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::reason::Reason;
use crate::sim::protocols::btd::message::BtdMessage;
use crate::sim::protocols::btd::plan::Plan;
use crate::sim::{Label, Round};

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

    /// For a baton of `token` that is addressed to this node. `before` is what it was doing.
    pub fn accept(baton: Baton, token: Label, before: Option<Self>, now: &Now<Plan>) -> Self {
        let from = baton.from;
        if before.is_none_or(|before| (before.baton, before.side) != (baton, Side::Addressee)) {
            now.note(ACCEPT, || match baton.errand {
                Errand::Token => format!(
                    "claims token {token}, and gets it unless it hears of a smaller one first"
                ),
                Errand::Check => "will join, unless it hears of a smaller token first".to_owned(),
                Errand::Reply => format!("learns that node {from} has joined"),
            });
        }
        Self { baton, side: Side::Addressee, start: now.plan.smallest_token_start(now.round) }
    }

    pub fn end(&self, plan: &Plan) -> Round {
        self.start + plan.smallest_token_length()
    }

    pub fn next_turn(&self, now: &Now<Plan>) -> Round {
        self.next_transmission(now.plan, now.round).unwrap_or(self.end(now.plan))
    }

    pub fn transmit(
        &self,
        token: Label,
        search: &Search,
        now: &Now<Plan>,
    ) -> Option<Sent<BtdMessage>> {
        if self.next_transmission(now.plan, now.round - 1) != Some(now.round) {
            return None;
        }
        let Baton { errand, from, to } = self.baton;
        let (me, message) = match (self.side, errand) {
            (Side::Sender, Errand::Token) => (from, BtdMessage::Token { token, to }),
            (Side::Sender, Errand::Check) => (from, BtdMessage::Check { token, to }),
            (Side::Sender, Errand::Reply) => (from, BtdMessage::Reply { token, to }),
            (Side::Addressee, _) => (to, BtdMessage::Echo { token }),
        };
        Some(now.send(message, || {
            let reason = match self.side {
                Side::Sender => why_send(self.baton, token, search),
                Side::Addressee => why_echo(self.baton, token),
            };
            reason.repeats(now.plan.is_repeat(me, self.start, now.round))
        }))
    }

    /// At its end, the addressee takes the baton, and returns the one to send on.
    pub fn finish(&self, token: Label, search: &mut Search, now: &Now<Plan>) -> Option<Baton> {
        let (Baton { errand, from, to: me }, former_parent) = (self.baton, search.marked_by);
        let next = search.take(self.baton);
        let reason = || {
            Reason::by(TAKE).turn("This round ends the handover, so every echo has had its turn.")
        };
        if errand == Errand::Check && former_parent != Some(from) {
            now.emit(EventKind::Joins { parent: from }, || {
                let does = match former_parent {
                    None => format!("joins token {token}'s tree, under node {from}"),
                    Some(former) => format!("takes node {from} as its parent in token {token}'s tree, in place of node {former}"),
                };
                (reason().caption("joins").does(does))
                    .because(format!("Node {me} was asked to join by node {from}, and has heard of no smaller token."))
                    .achieves(format!("It will reply next. The token itself has not moved from node {from}."))
            });
        }
        now.emit(EventKind::TakesToken { token }, || match errand {
            Errand::Check => reason().does(format!("may now reply for token {token}")),
            Errand::Reply => (reason()
                .caption("gains a child")
                .does(format!("counts node {from} as its child in token {token}'s tree")))
            .because(format!("Node {me} has node {from}'s yes, and has heard of no smaller token."))
            .achieves(outlook(next)),
            Errand::Token => {
                (reason().caption("takes the token").does(format!("takes token {token}")))
                    .because(format!(
                        "Node {me} was passed it by node {from}, and has heard of no smaller token."
                    ))
                    .achieves(outlook(next))
            }
        });
        next
    }

    fn next_transmission(&self, plan: &Plan, after: Round) -> Option<Round> {
        match self.side {
            Side::Sender => plan.next_in_ssf(self.baton.from, self.start, 1, after),
            Side::Addressee => {
                plan.next_in_ssf(self.baton.to, self.start + plan.ssf.length(), 1, after)
            }
        }
    }
}

fn why_send(Baton { errand, to, .. }: Baton, token: Label, search: &Search) -> Reason {
    let reason = match errand {
        Errand::Check => (Reason::by(CHECK)
            .does(format!("asks node {to} to join token {token}'s tree")))
        .caption(format!("asks {to} to join"))
        .because(format!(
            "It holds token {token}, and node {to} has the least label of the neighbours \
                 that it does not know to be in the tree. This is only a check: the token stays where it is."
        )),
        Errand::Reply => (Reason::by(REPLY).does(format!("replies yes to node {to}")))
            .caption(format!("yes to {to}"))
            .because(format!(
                "It has just joined token {token}'s tree under node {to}, which keeps the token \
                 and cannot go on without this reply."
            )),
        Errand::Token if Some(to) == search.parent => (Reason::by(RETURN)
            .does(format!("returns token {token} to its parent, node {to}")))
        .caption(format!("token to {to}"))
        .because("It has no neighbour left to ask, and no child left for the token to visit."),
        Errand::Token => (Reason::by(DESCEND)
            .does(format!("passes token {token} to its child, node {to}")))
        .caption(format!("token to {to}"))
        .because(format!(
            "It has no neighbour left to ask. So the token visits its children one by one, \
                 for each to ask its own neighbours, and node {to} is next."
        )),
    };
    reason.if_no_news("Nothing changes. The sender cannot know who has heard it, so it sends the same in each of its rounds.")
}

fn why_echo(Baton { errand, from, .. }: Baton, token: Label) -> Reason {
    let prospect = match errand {
        Errand::Token => format!(
            "Node {from} has passed it token {token}, which becomes its own only as this handover ends."
        ),
        Errand::Check => format!("Node {from} has asked it to join token {token}'s tree."),
        Errand::Reply => {
            format!("It has node {from}'s reply, and is about to go on with token {token}.")
        }
    };
    Reason::by(ECHO)
        .does(format!("echoes the number of token {token}"))
        .caption("echo")
        .because(format!("{prospect} First it warns its neighbours: any that serves a larger token must drop that."))
        .if_no_news("Nobody who hears it serves a larger token, so nothing changes. The sender cannot know that.")
}

fn outlook(next: Option<Baton>) -> String {
    match next {
        Some(Baton { errand: Errand::Check, to, .. }) => {
            format!("Next it will ask node {to} to join.")
        }
        Some(Baton { to, .. }) => {
            format!("It has nobody left to ask, so the token goes to node {to} next.")
        }
        None => {
            "It is the root, with nobody left to ask or visit, so it takes the tree to be finished."
                .to_owned()
        }
    }
}

/// Under the printed rule, for a check that got no reply.
pub fn tell_of_skip(checked: Label, next: Option<Baton>, now: &Now<Plan>) {
    now.emit(EventKind::Notes, || {
        (Reason::by(SKIP).caption("skips").does(format!("goes on without node {checked}")))
            .because(format!("Node {checked} has not replied to its check, and as printed the holder then does nothing about it."))
            .turn("This round ends the handover in which the reply was due.")
            .achieves(outlook(next))
    });
}

/// For a message of a larger token than the `least` that node `me` knows.
pub fn ignore(message: BtdMessage, from: Label, me: Label, least: Label, now: &Now<Plan>) {
    if let Some(token) = message.token()
        && baton_in(message, from).is_some_and(|baton| {
            baton.to == me && !(now.plan.skips_checks && baton.errand == Errand::Check)
        })
    {
        now.emit(EventKind::Refuses, || {
            Reason::by(IGNORE).does(format!(
                "ignores it, as it serves the smaller token {least}, and so is in no tree of token \
                 {token}. The sender cannot know that. Token {token} will die by the end of this handover"
            ))
        });
    } else {
        now.mention(IGNORE, || {
            format!("ignore[s|] it, as [it serves|they serve] the smaller token {least}")
        });
    }
}

/// For a baton that is addressed to another node.
pub fn overhear(baton: Baton, search: &mut Search, now: &Now<Plan>) {
    if let Some(marked) = search.overhear(baton) {
        now.note(STRIKE, || format!("now know[s|] not to ask node {marked}"));
    }
}

pub fn baton_in(message: BtdMessage, from: Label) -> Option<Baton> {
    let (errand, to) = match message {
        BtdMessage::Token { to, .. } => (Errand::Token, to),
        BtdMessage::Check { to, .. } => (Errand::Check, to),
        BtdMessage::Reply { to, .. } => (Errand::Reply, to),
        _ => return None,
    };
    Some(Baton { errand, from, to })
}
