//! Whose turn a round is: why a node transmits now, or why nobody does.

use super::Passage;
use crate::sim::radio::grid;
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::sim::schedule::{Cue, Pattern, Ssf, Turn};
use crate::sim::{Label, NodeIndex, Round};
use crate::words::{self, agreeing, capitalised, counted, ordinal};

/// The nodes in the lit boxes or squares, and those of them that the round is for.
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

/// A small δ is mentioned only in a round in which a reception fails.
fn dilution(run: &dyn Simulation, turn: Turn) -> String {
    let setup: &Setup = run.setup();
    let (all, one) =
        if turn.depth == 0 { ("Boxes", "box") } else { ("These small squares", "square") };
    match setup.too_little_dilution() {
        Some(1) => format!(
            "With a dilution of δ = 1, every {one} has every round, so near ones can interfere."
        ),
        Some(chosen) if run.failure_count() > 0 => format!(
            "{all} take turns, and its {one} has this round. But the dilution δ is {chosen}, below the \
             safe value, so those that share a round can be near enough to interfere."
        ),
        None if Some(turn.dilution) < setup.dilution.map(u64::from) => {
            "Boxes take turns, and its box has this round. The SSF bears what interference \
             is left."
                .to_owned()
        }
        _ => format!("{all} take turns to keep interference low, and its {one} has this round."),
    }
}

/// If box-mates of `sender` transmit too: who, and whether that is meant to be.
fn sharing(run: &dyn Simulation, cue: &Cue, sender: NodeIndex) -> Option<String> {
    let (network, turn) = (&run.setup().network, cue.turn?);
    let home = |node: NodeIndex| grid::cell(network.position(node), turn.depth);
    let mates = network.labels(network.neighbours(sender).filter(|&node| {
        run.transmitters().binary_search(&node).is_ok() && home(node) == home(sender)
    }));
    let why = match (cue.matrix.map(|matrix| matrix.pattern), cue.thread) {
        (Some(Pattern::Ssf(ssf)), _) if ssf.sets_an_id() > 1 => {
            "The SSF mixes them differently in other slots, where they may get through."
        }
        (Some(Pattern::Ssf(_)), _) => "With so small a c, they share every slot that they have.",
        (_, Some(_)) => {
            "The box still has several roots, and each runs its own calls. Such collisions are expected until Thread 1 has left one."
        }
        _ => "That is not meant to happen: something was missed earlier.",
    };
    let told = format!(
        "{} in the same box [has|have] this slot too. {why}",
        capitalised(&words::nodes(&mates))
    );
    (!mates.is_empty()).then(|| agreeing(&told, mates.len()))
}

/// Why this round is `sender`'s: what the timetable tells, and its `own` account if it has one.
pub fn turn_of(run: &dyn Simulation, cue: &Cue, sender: NodeIndex, own: &str) -> String {
    let label = run.setup().network.label(sender);
    let pattern = cue.matrix.map(|matrix| matrix.pattern);
    let Some(turn) = cue.turn else {
        return match pattern {
            _ if !own.is_empty() => own.to_owned(),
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
        _ if !own.is_empty() => own.to_owned(),
        Some(Pattern::Ssf(Ssf::RoundRobin { .. })) => {
            "Within a box the nodes take the slots in turn, and this one is its own.".to_owned()
        }
        Some(Pattern::Ssf(_)) => {
            "Within the box the SSF, a timetable that all nodes know, gives it this slot."
                .to_owned()
        }
        Some(Pattern::Quarters { .. }) => {
            "A square's four quarters take the slots in turn, and this one is its quarter's."
                .to_owned()
        }
        Some(Pattern::Ranks(_)) => format!(
            "A box's backbone nodes take the slots in label order, and it is the {}.",
            ordinal(run.seat(sender).rank.unwrap_or(0) + 1)
        ),
        _ => cue.speakers.to_owned(),
    };
    let told = [dilution(run, turn), within].into_iter().chain(sharing(run, cue, sender));
    Vec::from_iter(told).join(" ")
}

pub fn silence(run: &dyn Simulation, cue: &Cue) -> Passage {
    let told = |what_for: &str| Passage {
        what: "Nobody transmits.".to_owned(),
        what_for: what_for.to_owned(),
        ..Passage::default()
    };
    let is_padding =
        run.journal().phase_at(run.round()).is_some_and(|phase| phase.is_padding(run.round()));
    match (cue.turn, cue.matrix, cue.speakers) {
        _ if let muted @ [_, ..] = &run.disturbance().muted[..] => {
            let who =
                capitalised(&words::nodes(&run.setup().network.labels(muted.iter().copied())));
            told(&agreeing(
                &format!("{who} would transmit now, but [is|are] off the air."),
                muted.len(),
            ))
        }
        (None, None, "") => told("No node has a message for this round."),
        (None, None, speakers) => told(speakers),
        _ if !cue.with_no_candidate.is_empty() && !has_candidate(run) => {
            told(cue.with_no_candidate)
        }
        _ => Passage {
            because: unused_turn(run, cue),
            turn: place_in_timetable(cue, run.round()),
            ..told(match is_padding {
                true => "The phase has done its job, but no node can see that.",
                false => {
                    "A fixed timetable lets nodes take turns without talking, but \
                 wastes some."
                }
            })
        },
    }
}

fn has_candidate(run: &dyn Simulation) -> bool {
    run.setup().network.nodes().any(|node| run.view(node).report.is_candidate)
}

fn place_in_timetable(cue: &Cue, round: Round) -> String {
    match (cue.turn, cue.matrix) {
        (Some(turn), _) => format!(
            "The grid's squares take turns in {}, and this is the turn of the {}.",
            counted(turn.dilution.pow(2), "group"),
            ordinal(turn.number + 1)
        ),
        (None, Some(matrix)) => format!(
            "The timetable has {}, each for certain labels, and this is the {}.",
            counted(matrix.pattern.columns(), "turn"),
            ordinal(matrix.column_at(round) + 1)
        ),
        (None, None) => String::new(),
    }
}

fn unused_turn(run: &dyn Simulation, cue: &Cue) -> String {
    let (lit, admitted) = owners(run, cue);
    if !admitted.is_empty() {
        let who = words::nodes(&admitted);
        return agreeing(
            &format!("This round is for {who}, which [has|have] nothing to send. {}", cue.speakers),
            admitted.len(),
        );
    }
    let places = if cue.turn.is_some_and(|turn| turn.depth > 0) {
        "small squares of the grid"
    } else {
        "boxes"
    };
    match (cue.turn, cue.matrix) {
        (Some(_), _) if lit.is_empty() => format!(
            "This round belongs to {places} that have no node in them, here or out of view. Empty ones get their turn too."
        ),
        (Some(_), Some(matrix)) => {
            let lack = match matrix.pattern {
                Pattern::Quarters { .. } => "the quarter that has this slot is empty".to_owned(),
                Pattern::Ranks(_) => format!(
                    "this slot is for a box's {} backbone node, and nobody there has that rank. An iteration has room for as many as any box might have",
                    ordinal(matrix.column_at(run.round()) + 1)
                ),
                _ => "the SSF gives this slot to nobody there".to_owned(),
            };
            format!("The {places} that have this round hold {}, but {lack}.", words::nodes(&lit))
        }
        _ => "The timetable has room for every possible label, and no node's label has this round."
            .to_owned(),
    }
}
