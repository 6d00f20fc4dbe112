//! Token elimination in words.

use super::construct::{Baton, BatonKind, Search};
use super::smallest_token::{Action, Side};
use crate::sim::node::prelude::*;
use crate::sim::protocols::btd::plan::Plan;
use crate::sim::run::journal::Death;
use crate::words::{grouped, listed};

const REPLY: Rule = "just asked to join: reply";
const CHECK: Rule = "else ask the least on my list";
const DESCEND: Rule = "else pass the token to a child";
const RETURN: Rule = "else return it to my parent";
const ECHO: Rule = "2nd half: the addressee echoes";
const TAKE: Rule = "end: the addressee acts on it";
const SKIP: Rule = "no reply: skip that node";
const RESET: Rule = "smaller token: forget all, serve it";
const IGNORE: Rule = "larger token: ignore it";
const ACCEPT: Rule = "it is for me: be the addressee";
const STRIKE: Rule = "another is asked or joins: never ask it";
const HANDOVER_IS_OVER: &str =
    "This round ends the handover, so all that it brings has been heard.";

/// For each half of a handover: the activity, and who speaks.
pub const CUES: [(&str, &str); 2] = [
    (
        "First half of the handover: one message for each token",
        "In the first half of a handover, only one node speaks for each token.",
    ),
    (
        "Second half of the handover: the time for echoes",
        "In the second half of a handover, only the addressees of the first half speak.",
    ),
];

pub const NO_ECHO: (&str, &str) =
    ("Second half of the handover, with no echo", "The echo is taken away, so nobody speaks.");

pub static TOKEN_AT_DESTINATION: Guarantee = Guarantee {
    name: "token-at-destination",
    promise: "After each handover, a token goes on only from the one node to which its message was sent, and which heard it (Lemma 1, property i).",
};
pub static ONE_TOKEN_A_BOX: Guarantee = Guarantee {
    name: "one-token-a-box",
    promise: "After each handover, no two tokens go on from the same box (Lemma 1, property ii).",
};
pub static SMALLEST_TOKEN_DELIVERED: Guarantee = Guarantee {
    name: "smallest-token-delivered",
    promise: "Each handover delivers the smallest token's message to its addressee (Lemma 1, property iii).",
};
pub static ONLY_SMALLEST_FINISHES: Guarantee = Guarantee {
    name: "only-smallest-finishes",
    promise: "No token but the smallest takes its tree to be finished (Lemma 4).",
};
pub static TREE_SPANS: Guarantee = Guarantee {
    name: "tree-spans",
    promise: "The BTD tree spans the network from the least source (Lemmas 2 and 4).",
};
pub static FEW_INTERNAL_NODES: Guarantee = Guarantee {
    name: "few-internal-nodes",
    promise: "No box has more than 37 internal nodes of the BTD tree (Lemma 3).",
};

pub static TOKEN_ELIMINATION: PhaseKind = PhaseKind {
    name: "token-elimination",
    title: "Token elimination",
    purpose: "Without positions, a token decides who speaks as it grows a tree for the \
              rumours. Separate trees would keep rumours apart, so only the smallest token \
              may finish.",
    routine: false,
    goal: Goal::Ends("Leave one token, with a tree that holds every node."),
    guarantees: &[
        &TOKEN_AT_DESTINATION,
        &ONE_TOKEN_A_BOX,
        &SMALLEST_TOKEN_DELIVERED,
        &ONLY_SMALLEST_FINISHES,
        &TREE_SPANS,
        &FEW_INTERNAL_NODES,
    ],
    code: &[
        (0, "1st half: each token sends one of:"),
        (1, REPLY),
        (1, CHECK),
        (1, DESCEND),
        (1, RETURN),
        (0, ECHO),
        (0, TAKE),
        (0, "on hearing any message:"),
        (1, RESET),
        (1, IGNORE),
        (1, ACCEPT),
        (1, STRIKE),
    ],
    paper: "Section 6, BTD_Construct and Smallest_Token",
    departure: "In the paper a check that gets no reply is skipped, which lets a losing token finish. Here \
                that token dies.",
};

pub static PRINTED_ELIMINATION: PhaseKind = PhaseKind {
    purpose: "A token decides who speaks as it grows a tree for the rumours. As printed, it \
              skips a node that does not reply, so a losing token can finish.",
    code: &[
        (0, "1st half: each token sends one of:"),
        (1, REPLY),
        (1, CHECK),
        (1, DESCEND),
        (1, RETURN),
        (0, ECHO),
        (0, TAKE),
        (1, SKIP),
        (0, "on hearing any message:"),
        (1, RESET),
        (1, IGNORE),
        (1, ACCEPT),
        (1, STRIKE),
    ],
    departure: "",
    ..TOKEN_ELIMINATION
};

impl Narrate<Plan> for Action<'_> {
    fn narrate(self, now: &Now<Plan>) -> Reason {
        match self {
            Self::Transmits { handover, token, search } => {
                let reason = match handover.side {
                    Side::Sender => sends(handover.baton, token, search),
                    Side::Addressee => echoes(handover.baton, token),
                };
                let (me, run) = handover.own_run(now.plan);
                reason.repeats(run.is_repeat(me, now.round))
            }
            Self::Serves { token, former: Some(former) } => Reason::by(RESET)
                .does(format!("drop[s|] token {former} to serve the smaller token {token}")),
            Self::Serves { token, former: None } => Reason::by(RESET).does(format!(
                "now serve[s|] token {token}, the first that [it has|they have] heard of"
            )),
            Self::Ignores { least } => Reason::by(IGNORE).does(format!(
                "ignore[s|] it, as [it serves|they serve] the smaller token {least}"
            )),
            Self::Refuses { token, least } => Reason::by(IGNORE).does(format!(
                "ignores it, as it serves the smaller token {least}. \
                 Token {token} will die by the end of this handover"
            )),
            Self::Accepts { baton } => Reason::by(ACCEPT).does(match baton.kind {
                BatonKind::Token => "will take it, unless it hears of a smaller token first".into(),
                BatonKind::Check => "will join, unless it hears of a smaller token first".into(),
                BatonKind::Reply => format!("learns that node {} has joined", baton.from),
            }),
            Self::StrikesOff { marked } => {
                Reason::by(STRIKE).does(format!("now know[s|] not to ask node {marked}"))
            }
            Self::Joins { token, baton, former_parent } => joins(baton, token, former_parent),
            Self::Takes { token, baton, next } => takes(baton, token, next),
            Self::Skips { checked, next } => Reason::by(SKIP)
                .does(format!("goes on without node {checked}"))
                .caption(format!("skips {checked}"))
                .what_for(
                    "As printed, a node that does not reply is skipped. It may serve a \
                     smaller token, and then a losing tree can finish.",
                )
                .turn("This round ends the handover in which the reply was due.")
                .achieves(outlook(next)),
        }
    }
}

fn sends(Baton { kind, to, .. }: Baton, token: Label, search: &Search) -> Reason {
    let reason = match kind {
        BatonKind::Check => Reason::by(CHECK)
            .does(format!("asks node {to} to join token {token}'s tree"))
            .caption(format!("asks {to} to join"))
            .what_for(
                "A node left out of the tree might never get the rumours. Asking one \
                 neighbour at a time keeps the replies from colliding.",
            )
            .because(format!(
                "It holds token {token}, and node {to} has the least label of the \
                 neighbours that it does not know to be in the tree. The token stays where it is."
            )),
        BatonKind::Reply => Reason::by(REPLY)
            .does(format!("replies yes to node {to}"))
            .caption(format!("yes to {to}"))
            .what_for(
                "A node that serves a smaller token stays silent. Only a yes tells the \
                 asker that it has a new child.",
            )
            .because(format!("It has just joined token {token}'s tree under node {to}.")),
        BatonKind::Token if Some(to) == search.parent => Reason::by(RETURN)
            .does(format!("returns token {token} to its parent, node {to}"))
            .caption(format!("token back to {to}"))
            .what_for("This branch is done. If the token stayed here, no other branch could grow.")
            .because("It has no neighbour left to ask, and no child left for the token to visit."),
        BatonKind::Token => Reason::by(DESCEND)
            .does(format!("passes token {token} to its child, node {to}"))
            .caption(format!("token to {to}"))
            .what_for(
                "Only a token's holder may ask others to join. Unless each child gets a \
                 turn, the tree stops growing here.",
            )
            .because(format!("It has no neighbour left to ask, and node {to} is next to visit.")),
    };
    reason.if_no_news(
        "It cannot know who has heard it, so it sends the same in each of its \
     rounds.",
    )
}

fn echoes(Baton { kind, from, .. }: Baton, token: Label) -> Reason {
    let prospect = match kind {
        BatonKind::Token => format!(
            "Node {from} has passed it token {token}, which becomes its own only as this handover ends."
        ),
        BatonKind::Check => format!("Node {from} has asked it to join token {token}'s tree."),
        BatonKind::Reply => {
            format!("It has node {from}'s reply, and is about to go on with token {token}.")
        }
    };
    Reason::by(ECHO)
        .does(format!("echoes the number of token {token}"))
        .caption(format!("echoes token {token}"))
        .what_for(
            "It cannot know whether a larger token is about to go on nearby. If so, this \
             stops it, so that the two do not jam each other.",
        )
        .because(prospect)
}

fn joins(Baton { from, to: me, .. }: Baton, token: Label, former_parent: Option<Label>) -> Reason {
    Reason::by(TAKE)
        .does(match former_parent {
            None => format!("joins token {token}'s tree, under node {from}"),
            Some(former) => format!(
                "takes node {from} as its parent in token {token}'s tree, in place of node {former}"
            ),
        })
        .caption("joins")
        .what_for(
            "The rumours will travel along the last tree left, so every node must be in it. \
             Joining waits for the handover's end, in case a smaller token is heard.",
        )
        .because(format!(
            "Node {me} was asked to join by node {from}, and has heard of no smaller token."
        ))
        .turn(HANDOVER_IS_OVER)
        .achieves(format!("It will reply next. The token itself has not moved from node {from}."))
}

fn takes(Baton { kind, from, to: me }: Baton, token: Label, next: Option<Baton>) -> Reason {
    let reason = Reason::by(TAKE).turn(HANDOVER_IS_OVER);
    match kind {
        BatonKind::Check => reason.does(format!("may now reply for token {token}")),
        BatonKind::Reply => reason
            .does(format!("counts node {from} as its child in token {token}'s tree"))
            .caption(format!("gains child {from}"))
            .what_for(
                "The token will visit each child later, to grow the tree from there. An \
                 uncounted child would be a dead end.",
            )
            .because(format!("Node {me} has node {from}'s yes, and has heard of no smaller token."))
            .achieves(outlook(next)),
        BatonKind::Token => reason
            .does(format!("takes token {token}"))
            .caption(format!("takes token {token}"))
            .what_for(
                "Only a token's holder may grow its tree, which keeps speakers few. Taking \
                 it waits for the handover's end, in case a smaller token is heard.",
            )
            .because(format!(
                "Node {me} was passed it by node {from}, and has heard of no smaller token."
            ))
            .achieves(outlook(next)),
    }
}

fn outlook(next: Option<Baton>) -> String {
    match next {
        Some(Baton { kind: BatonKind::Check, to, .. }) => {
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

/// No node knows that a token has died, so the observer reports it.
pub struct TokenDeath {
    pub token: Label,
    /// The last node to have the token's baton.
    pub sender: Label,
    pub death: Death,
    pub tokens_left: Vec<Label>,
}

impl TokenDeath {
    pub fn narrate(&self, plan: &Plan) -> Reason {
        let reason = self.death.beaten_by.map_or_else(|| self.lost(), |by| self.beaten(by));
        let token = self.token;
        let turn = match plan.ends_handover(self.death.round) {
            true => format!(
                "This round ends the handover, and no node is left to send token {token}'s next message."
            ),
            false => format!("No node is left to send token {token}'s next message."),
        };
        reason.turn(turn).achieves(match self.tokens_left[..] {
            [] => "No token is left.".to_owned(),
            [last] => format!("Only token {last} is left."),
            _ => format!("Tokens {} are left.", listed(&self.tokens_left)),
        })
    }

    fn beaten(&self, smaller: Label) -> Reason {
        let Self { token, sender, death: Death { at, round: now, .. }, .. } = *self;
        let when = match self.death.warning.map(|(_, round)| round) {
            None => format!("issued the smaller token {smaller} itself"),
            Some(round) if round == now => {
                format!("hears of the smaller token {smaller} in this round")
            }
            Some(round) => {
                format!("heard of the smaller token {smaller} in round {}", grouped(round))
            }
        };
        let consequence = match sender == at {
            true => format!("So it drops token {token}"),
            false => format!("So it does not act on node {sender}'s message for token {token}"),
        };
        Reason::default()
            .does(format!("Token {token} dies at node {at}"))
            .what_for(format!(
                "Node {at} knows of the smaller token {smaller}. Larger tokens die so that \
                 one tree is left to carry all the rumours."
            ))
            .because(format!("Node {at} {when}. {consequence}."))
    }

    fn lost(&self) -> Reason {
        let Self { token, sender, death: Death { at, miss, .. }, .. } = *self;
        Reason::default()
            .does(format!("Token {token} is lost: its message never reached node {at}"))
            .because(match miss {
                Some(miss) => format!(
                    "Node {at} never heard node {sender}'s message, last {} in round {}{}.",
                    if miss.mishap.is_some() { "due" } else { "sent" },
                    grouped(miss.round),
                    miss.circumstance()
                ),
                None => "Which lost reception led to this is not known.".to_owned(),
            })
            .what_for(
                "Only the node that a message is for may send the token's next one, and \
                 nobody tries again. So this tree stops growing.",
            )
    }
}
