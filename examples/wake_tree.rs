//! A protocol with all the optional parts: phases, pseudocode, reasons, variables, a tree and a
//! guarantee. Run it with `cargo run --release --example wake_tree`.
//!
//! First each node, once awake, names the node that woke it, which makes a tree for each source.
//! Then the leaves keep quiet, but for those that have heard a neighbour in another tree.

use serde::Serialize;
use sinrlab::custom::{
    Common, Guarantee, Inspection, Label, Message, Node, Now, OwnLabel, Phase, Reason, Round,
    Rumour, Survey,
};

const NAME_PARENT: &str = "once, name the node that woke me";
const SEND: &str = "send my oldest unsent rumour";

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Says {
    Awake { to: Option<Label>, root: Label },
    Flood { rumour: Rumour },
}

impl Message for Says {
    fn rumour(&self) -> Option<Rumour> {
        match *self {
            Self::Awake { .. } => None,
            Self::Flood { rumour } => Some(rumour),
        }
    }

    fn tell(&self, _sender: Label) -> String {
        match *self {
            Self::Awake { to: Some(parent), .. } => format!("names node {parent} as its parent"),
            Self::Awake { to: None, .. } => "says that it is a source".to_owned(),
            Self::Flood { rumour } => format!("sends rumour {rumour}"),
        }
    }
}

#[derive(Clone)]
struct Waker {
    label: Label,
    parent: Option<Label>,
    /// The source at the top of its tree.
    root: Label,
    children: Vec<Label>,
    is_at_border: bool,
    has_spoken: bool,
    sent: usize,
}

/// n frames, in each of which every label has one round.
fn growing_rounds(common: &Common) -> Round {
    common.nodes * common.max_label
}

fn flooding_rounds(common: &Common) -> Round {
    (common.nodes + common.rumours) * common.max_label
}

impl Waker {
    fn floods(&self) -> bool {
        self.parent.is_none() || !self.children.is_empty() || self.is_at_border
    }

    fn own_round_after(&self, round: Round, common: &Common) -> Round {
        let label = Round::from(self.label);
        (round + common.max_label - label) / common.max_label * common.max_label + label
    }
}

/// The flooding nodes that one of them cannot reach through the others.
fn cut_off(survey: &Survey<Waker>) -> Vec<Label> {
    let flooders = survey.nodes().filter(|(_, node)| node.has_spoken && node.floods());
    let mut unreached: Vec<Label> = flooders.map(|(label, _)| label).collect();
    let mut stack: Vec<Label> = Vec::from_iter(unreached.pop());
    while let Some(label) = stack.pop() {
        let neighbours = survey.neighbours(label);
        stack.extend(unreached.extract_if(.., |other| neighbours.contains(other)));
    }
    unreached
}

impl Node for Waker {
    const NAME: &str = "wake-tree";
    const TITLE: &str = "Wake tree";
    const IDEA: &str = "Leaves need not flood, unless they link two trees.";
    const PHASES: &[Phase] = &[
        Phase::new(
            "growing",
            "Grow",
            "Each node becomes the child of the node that woke it.",
            growing_rounds,
        )
        .with_code(&[(0, "in my round of a frame:"), (1, NAME_PARENT)]),
        Phase::new(
            "flooding",
            "Flood",
            "Sources, parents and nodes at a border pass on every rumour.",
            flooding_rounds,
        )
        .with_code(&[(0, "if I flood, in each frame:"), (1, SEND)]),
    ];
    const GUARANTEES: &[Guarantee<Self>] =
        &[Guarantee::new("flooders-connected", "The nodes that flood are connected.", cut_off)
            .after("growing")];

    type Knowledge = OwnLabel;
    type Message = Says;

    fn new(me: OwnLabel) -> Self {
        Self {
            label: me.label,
            parent: None,
            root: me.label,
            children: Vec::new(),
            is_at_border: false,
            has_spoken: false,
            sent: 0,
        }
    }

    fn rounds(common: &Common) -> Round {
        growing_rounds(common) + flooding_rounds(common)
    }

    fn next_turn(&self, now: &Now) -> Option<Round> {
        if !self.has_spoken {
            return Some(self.own_round_after(now.round, now.common));
        }
        let after = now.round.max(growing_rounds(now.common));
        (self.floods() && self.sent < now.held.len())
            .then(|| self.own_round_after(after, now.common))
    }

    fn transmit(&mut self, now: &Now) -> Option<Says> {
        if !std::mem::replace(&mut self.has_spoken, true) {
            return Some(Says::Awake { to: self.parent, root: self.root });
        }
        self.sent += 1;
        Some(Says::Flood { rumour: now.held[self.sent - 1] })
    }

    fn receive(&mut self, now: &Now, from: Label, message: Says) {
        let Says::Awake { to, root } = message else { return };
        if now.held.is_empty() && self.parent.is_none() {
            (self.parent, self.root) = (Some(from), root);
        }
        self.is_at_border |= root != self.root;
        if to == Some(self.label) {
            self.children.push(from);
        }
    }

    fn reason_for(&self, _now: &Now, message: &Says) -> Reason {
        let reason = match (message, self.parent) {
            (Says::Awake { .. }, Some(parent)) => Reason::by(NAME_PARENT)
                .because(format!("Node {parent} woke it, and must learn that it has a child.")),
            (Says::Awake { .. }, None) => {
                Reason::by(NAME_PARENT).because("It starts a tree, by waking its neighbours.")
            }
            (Says::Flood { .. }, Some(_)) => {
                Reason::by(SEND).because("A child, or a neighbour in another tree, relies on it.")
            }
            (Says::Flood { .. }, None) => Reason::by(SEND).because("It is a source."),
        };
        reason.turn("Each label has one round of every frame to itself.")
    }

    fn show_variables(&self, _now: &Now, inspection: &mut Inspection) {
        inspection.list("parent", self.parent);
        inspection.list("children", &self.children);
        inspection.flag("floods", self.floods());
    }

    fn tree_parent(&self) -> Option<Label> {
        self.parent
    }
}

fn main() -> std::process::ExitCode {
    sinrlab::main_with::<Waker>()
}
