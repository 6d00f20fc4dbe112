//! Whose turn a round is: why a node transmits now, or why nobody does.

use super::Passage;
use crate::sim::run::simulation::Simulation;
use crate::sim::schedule::{Cue, Pattern, Ssf, Turn};
use crate::sim::{Label, NodeIndex};
use crate::words::{self, agreeing, counted, ordinal};

/// The nodes in the lit boxes or cells, and those of them that the round is for.
fn owners(run: &dyn Simulation, cue: &Cue) -> (Vec<Label>, Vec<Label>) {
    let network = &run.setup().network;
    let is_lit =
        |&node: &NodeIndex| cue.turn.is_none_or(|turn| turn.lights(network.position(node)));
    let is_admitted = |&node: &NodeIndex| {
        cue.matrix.is_none_or(|matrix| {
            matrix.pattern.admits(run.seat(node), matrix.column_at(run.round()))
        })
    };
    let lit: Vec<NodeIndex> = network.nodes().filter(is_lit).collect();
    let admitted = network.labels(lit.iter().copied().filter(is_admitted));
    (network.labels(lit), admitted)
}

fn dilution(turn: Turn) -> String {
    let (all, one) = if turn.depth == 0 { ("Boxes", "box") } else { ("Cells", "cell") };
    match turn.dilution {
        1 => format!("With δ = 1, every {one} has every round"),
        _ => format!("{all} take turns so as not to interfere, and this round is its {one}'s"),
    }
}

/// Why this round is `sender`'s, as far as the timetable tells.
pub fn turn_of(run: &dyn Simulation, cue: &Cue, sender: NodeIndex) -> String {
    let label = run.setup().network.label(sender);
    let pattern = cue.matrix.map(|matrix| matrix.pattern);
    let Some(turn) = cue.turn else {
        return match pattern {
            Some(Pattern::Ssf(Ssf::RoundRobin { .. })) => {
                format!("Labels take turns, one a round, and this round is label {label}'s.")
            }
            Some(Pattern::Ssf(ssf)) => format!(
                "The SSF, a timetable that all nodes know, gives label {label} this round. It gets {} \
                 in every {}{}.",
                counted(ssf.sets_an_id(), "round"),
                words::grouped(ssf.length()),
                if ssf.sets_an_id() > 1 {
                    ", so that one may get through where another collides"
                } else {
                    ""
                }
            ),
            Some(Pattern::Selector(selector)) => format!(
                "A selector, a scattered timetable that all nodes know, gives label {label} {}.",
                match selector.contenders {
                    1 => "every round".to_owned(),
                    x => format!("one round in every {}, and this is one", words::grouped(x)),
                }
            ),
            _ => String::new(),
        };
    };
    let within = match pattern {
        Some(Pattern::Ssf(Ssf::RoundRobin { .. })) => {
            "Within a box the nodes take the slots in turn, and this one is its own.".to_owned()
        }
        Some(Pattern::Ssf(_)) => {
            "Within the box the SSF, a timetable that all nodes know, gives it this slot."
                .to_owned()
        }
        Some(Pattern::Quarters { .. }) => {
            "Each quarter of a cell has its own slot, and it stands in this one.".to_owned()
        }
        Some(Pattern::Ranks(_)) => format!(
            "A box's backbone nodes take the slots in label order, and it is the {}.",
            ordinal(run.seat(sender).rank.unwrap_or(0) + 1)
        ),
        _ => cue.speakers.to_owned(),
    };
    format!("{}. {within}", dilution(turn))
}

pub fn silence(run: &dyn Simulation, cue: &Cue) -> Passage {
    let speakers =
        if cue.speakers.is_empty() { "No node has asked for this round." } else { cue.speakers };
    let turn = if cue.turn.is_some() || cue.matrix.is_some() {
        unused_turn(run, cue)
    } else {
        String::new()
    };
    let (because, turn) =
        if turn.is_empty() { (speakers.to_owned(), turn) } else { (turn, speakers.to_owned()) };
    Passage {
        what: "Nobody transmits.".to_owned(),
        because,
        turn,
        result:
            "Nothing. No node can tell that a round will go unused, so the timetable skips none."
                .to_owned(),
        ..Passage::default()
    }
}

fn unused_turn(run: &dyn Simulation, cue: &Cue) -> String {
    let (lit, admitted) = owners(run, cue);
    let places = if cue.turn.is_some_and(|turn| turn.depth > 0) { "cells" } else { "boxes" };
    if !admitted.is_empty() {
        let idle = format!(
            "This round is for {}, which [has|have] nothing to send.",
            words::nodes(&admitted)
        );
        return agreeing(&idle, admitted.len());
    }
    match (cue.turn, cue.matrix) {
        (Some(_), _) if lit.is_empty() => format!(
            "The {places} of the grid take turns, even the empty ones, and those that have this round hold no node."
        ),
        (Some(_), Some(matrix)) => {
            let lack = match matrix.pattern {
                Pattern::Quarters { .. } => "the quarter that has this slot is empty".to_owned(),
                Pattern::Ranks(_) => format!(
                    "this slot is for a box's {} backbone node, and none there takes itself for that",
                    ordinal(matrix.column_at(run.round()) + 1)
                ),
                _ => "the SSF gives this slot to nobody there".to_owned(),
            };
            format!("The {places} that have this round hold {}, but {lack}.", words::nodes(&lit))
        }
        _ => "The timetable must serve every possible label, and no node's label has this round."
            .to_owned(),
    }
}
