//! Stage 2 of BTD_Traversals: each token grows a tree (`construct`), one message for each run of
//! Smallest_Token (`smallest_token`), until only the smallest is left (`census`).

pub mod census;
pub mod checks;
pub mod construct;
pub mod smallest_token;

use self::checks::{
    FEW_INTERNAL_NODES, ONE_TOKEN_A_BOX, ONLY_SMALLEST_FINISHES, SMALLEST_TOKEN_DELIVERED,
    TOKEN_AT_DESTINATION, TREE_SPANS,
};
use crate::sim::node::phase::{Goal, PhaseKind};
use crate::sim::node::reason::Rule;

const REPLY: Rule = "just asked to join: reply";
const CHECK: Rule = "else ask the least on my list";
const DESCEND: Rule = "else pass the token to a child";
const RETURN: Rule = "else return it to my parent";
const ECHO: Rule = "2nd half: the addressee echoes";
const TAKE: Rule = "end: the addressee acts on it";
pub const SKIP: Rule = "no reply: skip that node";
pub const RESET: Rule = "smaller token: forget all, serve it";
const IGNORE: Rule = "larger token: ignore it";
const ACCEPT: Rule = "it is for me: be the addressee";
const STRIKE: Rule = "another is asked or joins: never ask it";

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

pub static TOKEN_ELIMINATION: PhaseKind = PhaseKind {
    name: "token-elimination",
    title: "Token elimination",
    purpose: "Each token grows a tree, and dies on reaching a node that has heard of a smaller token. \
              So only the smallest can span the network.",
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
    purpose: "As printed: each token grows a tree, and passes over any node that does not reply to \
              its check.",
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
