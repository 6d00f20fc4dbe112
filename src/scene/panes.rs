//! What each pane says, as a list of blocks. The window and the slides lay the same blocks out, and
//! the window puts its controls between them.

use ecolor::Color32;
use emath::Rect;

use super::Theme;
use super::charts::reception::{self, Share};
use super::charts::rumours::{self, Tile};
use super::shape::Sketch;
use crate::explain::recent::NodeHistory;
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::Theorem;
use crate::explain::why::{Account, nothing_to_hear};
use crate::explain::{inspector, pseudocode};
use crate::scenario::Names;
use crate::sim::node::rumours::Rumour;
use crate::sim::radio::network::Network;
use crate::sim::run::simulation::Simulation;
use crate::sim::{NodeIndex, Round};
use crate::words::grouped;

/// The tabs under the narration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Why,
    Node,
    Code,
    Rumours,
    /// It has a tab only while it is open.
    WhatIf,
    /// So has this.
    Theorem(Theorem),
}

impl Pane {
    pub const ALL: [Self; 5] = [Self::Why, Self::Node, Self::Code, Self::Rumours, Self::WhatIf];

    pub fn theorem(self) -> Option<Theorem> {
        if let Self::Theorem(theorem) = self { Some(theorem) } else { None }
    }

    /// The tab's name, its name in the menu, and what it shows.
    pub fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Why => (
                "Why?",
                "Why and why not",
                "Why the selected node did or did not hear a transmitter",
            ),
            Self::Node => {
                ("Node", "Node inspector", "The selected node's variables and last messages")
            }
            Self::Code => {
                ("Code", "Pseudocode", "The phase's pseudocode, with the running lines lit")
            }
            Self::Rumours => ("Rumours", "Rumour list", "How far each rumour has spread"),
            Self::WhatIf => {
                ("If", "What if…", "Lose a message, crash a node, or change the radio or the rules")
            }
            Self::Theorem(theorem) => ("Paper", theorem.title(), theorem.gist()),
        }
    }
}

pub enum Block<'a> {
    Heading(String, Color32),
    Subheading(&'static str),
    Sentence(String),
    /// A sentence of less weight.
    Remark(String),
    /// Small print.
    Aside(String),
    /// Why the pane has nothing to show.
    Empty(String),
    /// Lines that must not be wrapped.
    Formula([String; 2]),
    /// A signal against the noise and the interference.
    Bars(&'a Account, &'a Network),
    /// A statement, and whether it holds, once that is known.
    Check(Option<bool>, String),
    /// So many lines high. It is drawn in a rectangle, with text of a size.
    Figure(f32, Box<dyn Fn(Rect, f32) -> Sketch + 'a>),
    /// The key to one part of the bars.
    Share(Share),
    Variable {
        name: String,
        value: String,
    },
    /// What a node sent or heard in a round.
    Message(String, Round),
    Code(pseudocode::Line, Option<pseudocode::Arrow>),
    Rumours(Vec<Tile>),
}

/// Whether `listener` hears the sender that `account` is about, and why.
pub fn verdict(
    network: &Network,
    listener: NodeIndex,
    account: Option<&Account>,
    theme: &Theme,
) -> Vec<Block<'static>> {
    let Some(account) = account else {
        return vec![Block::Empty(nothing_to_hear(network, listener))];
    };
    let mut blocks = vec![
        Block::Heading(account.headline(network), reception::verdict_colour(account, theme)),
        Block::Sentence(account.tell(network)),
    ];
    blocks.extend(account.other_model().map(|other| Block::Remark(other.to_owned())));
    blocks
}

/// The figures behind a [`verdict`]. There are none unless the SINR decides it.
pub fn figures<'a>(network: &'a Network, account: &'a Account, theme: &Theme) -> Vec<Block<'a>> {
    if !account.has_figures(network) {
        return Vec::new();
    }
    let mut blocks = vec![Block::Formula(account.formula()), Block::Bars(account, network)];
    blocks.extend(reception::key(account, network, theme).into_iter().map(Block::Share));
    blocks
}

pub fn node_heading(
    snapshot: &Snapshot,
    node: NodeIndex,
    names: &Names,
    theme: &Theme,
) -> Vec<Block<'static>> {
    let mut blocks = vec![Block::Heading(inspector::heading(snapshot, node), theme.ink)];
    blocks.extend(names.get(&snapshot.network().label(node)).cloned().map(Block::Aside));
    blocks
}

pub fn variables(run: &dyn Simulation, node: NodeIndex) -> Vec<Block<'static>> {
    let variables = inspector::variables(run, node).into_iter();
    variables.map(|(name, value)| Block::Variable { name, value }).collect()
}

/// A node's last messages, the newest first.
pub fn messages(past: &NodeHistory) -> Vec<Block<'static>> {
    let mut blocks = vec![Block::Subheading("Last messages")];
    for (round, text) in past.messages.iter().rev() {
        blocks.push(Block::Message(format!("{}: {text}", grouped(round)), *round));
    }
    blocks.extend(past.messages.is_empty().then(|| Block::Aside("None lately.".to_owned())));
    blocks
}

/// The phase's pseudocode. An arrow marks the lines that the `followed` node ran last.
pub fn code(
    snapshot: &Snapshot,
    followed: Option<(NodeIndex, &NodeHistory)>,
) -> Vec<Block<'static>> {
    let lines = pseudocode::lines(snapshot, followed.map_or(&[], |(_, past)| &past.rules));
    if lines.is_empty() {
        return vec![Block::Empty(pseudocode::NONE.to_owned())];
    }
    let notes = [
        lines.iter().any(pseudocode::Line::is_lit).then(|| pseudocode::NOTE.to_owned()),
        followed.map(|(node, _)| pseudocode::followed_note(snapshot, &lines, node)),
        pseudocode::constants(snapshot),
    ];
    let notes = notes.into_iter().flatten().map(Block::Aside);
    let block = |line: pseudocode::Line| {
        let arrow = followed.and_then(|(node, _)| line.arrow(snapshot.network().label(node)));
        Block::Code(line, arrow)
    };
    lines.into_iter().map(block).chain(notes).collect()
}

/// How far each of the first `most` rumours has spread.
pub fn rumours(run: &dyn Simulation, followed: Option<Rumour>, most: usize) -> Vec<Block<'static>> {
    let all: usize = run.setup().network.rumour_count();
    let tiles = (0..).take(all.min(most)).map(|rumour| Tile::of(run, rumour, followed));
    let mut blocks = vec![Block::Aside(rumours::NOTE.to_owned()), Block::Rumours(tiles.collect())];
    blocks.extend((all > most).then(|| Block::Aside(format!("and {} more", grouped(all - most)))));
    blocks
}

/// The sign of a [`Block::Check`], and its colour.
pub fn check_mark(holds: Option<bool>, theme: &Theme) -> (&'static str, Color32) {
    match holds {
        Some(true) => ("✓", theme.rumour),
        Some(false) => ("✗", theme.failure),
        None => ("○", theme.faint_ink),
    }
}
