//! The subroutines' pseudocode. Nodes note the lines that they run.

use super::message::Says;
use crate::sim::node::pseudocode::{Code, Rule};

const HELLO: Rule = "pass 1: say hello in my slots";
pub const NOTE_NEAREST: Rule = "note the nearest box-mate heard";
const PICK: Rule = "pass 2: pick it, in the same slots";
pub const PAIR: Rule = "if it picks me too, we are a pair";
pub const ADOPT: Rule = "least label: adopt the others";
pub const RETIRE: Rule = "larger label: retire under it";

pub const COLLECT: Code = &[
    (0, "each root, k − 1 times:"),
    (1, HELLO),
    (2, NOTE_NEAREST),
    (1, PICK),
    (2, PAIR),
    (1, ADOPT),
    (1, RETIRE),
];

const CONTEST: Rule = "speak in my quarter's slot";
pub const NOTE_RIVAL: Rule = "note the rivals in my cell";

pub const TOURNAMENT: Code = &[
    (0, "each root, from fine grid to coarse:"),
    (1, CONTEST),
    (1, NOTE_RIVAL),
    (1, ADOPT),
    (1, RETIRE),
];

const CALL: Rule = "root: call the next in my queue";
pub const CALLED: Rule = "if called, take the next slot to:";
const ANSWER: Rule = "answer, with my two pointers";
pub const QUEUE: Rule = "root: queue its sibling and child";

pub const GATHER: Code = &[
    (0, "until the tree has been walked:"),
    (1, CALL),
    (1, CALLED),
    (2, ANSWER),
    (2, "and again for each further rumour"),
    (1, QUEUE),
];

const WAKE_BOX: Rule = "root: transmit once";
pub const JOIN_WAVE: Rule = "box woken: work in the next wave";

pub const WAKE: Code = &[(0, WAKE_BOX), (0, JOIN_WAVE)];

pub const GO_ON: Rule = "smaller of a pair: pair again";
pub const STOP: Rule = "otherwise stop, and note when";
const ELECTED: Rule = "winner: tell the box";
pub const WITHDRAW: Rule = "beaten or told: withdraw";
const SENDER: Rule = "sender: name my receiver";
pub const NAMED: Rule = "if named, take the next slot to:";
const RECEIVER: Rule = "tell my own box";

pub const WAVES: Code = &[
    (0, "for each direction with a neighbour:"),
    (1, HELLO),
    (1, PICK),
    (2, GO_ON),
    (2, STOP),
    (1, "tournaments, last to stop first:"),
    (2, CONTEST),
    (2, ELECTED),
    (2, WITHDRAW),
    (1, SENDER),
    (0, NAMED),
    (1, RECEIVER),
    (0, JOIN_WAVE),
];

pub const NOTE_NEIGHBOUR: Rule = "note a new sender as a neighbour";
pub const FOUND_TREE: Rule = "awake and in no tree: be a root";

pub const THREADS: Code = &[
    (0, "Thread 1, among roots:"),
    (1, HELLO),
    (1, PICK),
    (0, "Thread 2, round and round:"),
    (1, CALL),
    (1, CALLED),
    (2, ANSWER),
    (1, QUEUE),
    (0, NOTE_NEIGHBOUR),
    (0, "at the step's end, in each pair:"),
    (1, ADOPT),
    (1, RETIRE),
    (0, FOUND_TREE),
];

pub const YIELD: Rule = "leave a smaller label its directions";

pub const ROLL_CALL: Code = &[
    (0, "until the tree has been walked:"),
    (1, CALL),
    (1, CALLED),
    (2, ANSWER),
    (2, "and my directions, as 20 bits"),
    (1, QUEUE),
    (1, YIELD),
];

pub const ANNOUNCEMENTS: Code =
    &[(0, "for each direction:"), (1, SENDER), (1, NAMED), (2, RECEIVER)];

const PUSH_RUMOUR: Rule = "in my slot, send the oldest unsent";
pub const KEEP: Rule = "keep any new rumour";

pub const PUSH: Code = &[
    (0, "backbone nodes, in each iteration:"),
    (1, PUSH_RUMOUR),
    (2, "that I had when it began"),
    (0, KEEP),
];

/// The line that sends a message.
pub fn sending(says: Says) -> Rule {
    match says {
        Says::Hello { .. } => HELLO,
        Says::Pick { .. } => PICK,
        Says::Contest { .. } => CONTEST,
        Says::Call { .. } => CALL,
        Says::Answer(_) => ANSWER,
        Says::Wake => WAKE_BOX,
        Says::Elected => ELECTED,
        Says::Sender { .. } => SENDER,
        Says::Receiver { .. } => RECEIVER,
        Says::Push { .. } => PUSH_RUMOUR,
    }
}
