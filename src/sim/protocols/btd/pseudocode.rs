//! BTD's pseudocode. Nodes note the lines that they run.

use super::message::BtdMessage;
use crate::sim::Label;
use crate::sim::node::pseudocode::{Code, Rule};

pub const HELLO: Rule = "in my rounds, say my label";
pub const GIVE_UP: Rule = "on hearing a smaller label, give up";
pub const ISSUE: Rule = "if still competing, issue a token";

pub const STAGE_ONE: Code =
    &[(0, "through the selectors and k − 1 SSF runs:"), (1, HELLO), (1, GIVE_UP), (0, ISSUE)];

pub const REPLY: Rule = "just checked: reply, and join";
pub const CHECK: Rule = "else check the least node in L";
pub const DESCEND: Rule = "else pass it to the next child";
pub const RETURN: Rule = "else return it to my parent";
pub const ECHO: Rule = "part 2: the addressee echoes the token";
pub const TAKE: Rule = "end: the addressee holds the token";
pub const RESET: Rule = "smaller token: forget all, serve it";
pub const IGNORE: Rule = "larger token: ignore it";
pub const ACCEPT: Rule = "it is for me: claim the token";
pub const STRIKE: Rule = "another is marked: strike it from L";

pub const TOKEN_ELIMINATION: Code = &[
    (0, "part 1: a token's holder sends once:"),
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
];

const ARRIVAL: Rule = "when the token arrives:";
pub const COUNT: Rule = "first time: add one to the count";
pub const EXPECT: Rule = "first time: work out the walk's end";
pub const PULL: Rule = "leaf: send my rumours to my parent";
pub const WALK_DOWN: Rule = "pass it to the next child";
pub const WALK_UP: Rule = "or, with none left, to my parent";
pub const END_WALK: Rule = "root with none left: the walk is over";

pub const COUNTING_WALK: Code =
    &[(0, ARRIVAL), (1, COUNT), (1, WALK_DOWN), (1, WALK_UP), (1, END_WALK)];
pub const SYNCHRONISING_WALK: Code =
    &[(0, ARRIVAL), (1, EXPECT), (1, WALK_DOWN), (1, WALK_UP), (1, END_WALK)];
pub const PULLING_WALK: Code =
    &[(0, ARRIVAL), (1, PULL), (1, WALK_DOWN), (1, WALK_UP), (1, END_WALK)];

pub const POP: Rule = "at its start, pop my stack";
pub const SPREAD: Rule = "in my rounds, send that rumour";
pub const STACK: Rule = "put any new rumour on my stack";

pub const SPREADING: Code =
    &[(0, "internal nodes, for n + k SSF runs:"), (1, POP), (1, SPREAD), (1, STACK)];

/// The line that sends a message.
pub fn sending(message: BtdMessage, parent: Option<Label>) -> Rule {
    match message {
        BtdMessage::Hello => HELLO,
        BtdMessage::Reply { .. } => REPLY,
        BtdMessage::Check { .. } => CHECK,
        BtdMessage::Token { to, .. } if Some(to) == parent => RETURN,
        BtdMessage::Token { .. } => DESCEND,
        BtdMessage::Echo { .. } => ECHO,
        BtdMessage::Walk { to, .. } if Some(to) == parent => WALK_UP,
        BtdMessage::Walk { .. } => WALK_DOWN,
        BtdMessage::Pull { .. } => PULL,
        BtdMessage::Spread { .. } => SPREAD,
    }
}
