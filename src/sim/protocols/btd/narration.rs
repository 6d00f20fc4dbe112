//! BTD's phases and steps by name, and a node's variables for the inspector.

use super::elimination::construct::BatonKind;
use super::elimination::narration::{self as elimination, PRINTED_ELIMINATION, TOKEN_ELIMINATION};
use super::elimination::smallest_token::{Handover, Side};
use super::plan::Plan;
use super::spread::narration::{self as spread, SPREADING};
use super::stage_one::narration::{self as stage_one, STAGE_ONE};
use super::traversal::{Duty, Progress, Traversal};
use super::walk::narration as walk;
use crate::sim::node::prelude::*;

const SELECTOR: &str = "selector";
const SSF_RUN: &str = "SSF run";
const HANDOVER: &str = "handover";

pub fn first_phase(plan: &Plan) -> PlannedPhase {
    let one = |selector: &Selector| Steps { name: SELECTOR, length: selector.length, count: 1 };
    let runs = ssf_runs(plan.stage_one_runs.ssf, plan.stage_one_runs.count);
    let steps = plan.selectors.each().iter().map(one).chain([runs]);
    PlannedPhase { kind: &STAGE_ONE, steps: steps.collect(), family: Some(plan.stage_one) }
}

/// The phase that begins after round `start`, when the tokens have got as far as `progress`.
pub fn later_phase(plan: &Plan, progress: Progress, start: Round) -> PlannedPhase {
    match progress {
        Progress::Construct => PlannedPhase::of(
            if plan.skips_checks { &PRINTED_ELIMINATION } else { &TOKEN_ELIMINATION },
            Steps::unbounded(HANDOVER, plan.handover_length()),
        )
        .under(plan.handover),
        Progress::Walk(which) => PlannedPhase::of(walk::phase(which), Steps::unbounded("hop", 1)),
        Progress::Spread { end } => {
            let runs = end.saturating_sub(start).div_ceil(plan.spreading.ssf.length());
            PlannedPhase::of(&SPREADING, ssf_runs(plan.spreading.ssf, runs)).under(plan.spreading)
        }
    }
}

fn ssf_runs(ssf: Ssf, count: u64) -> Steps {
    Steps { name: SSF_RUN, length: ssf.length(), count }
}

pub fn cue(plan: &Plan, step: Step, round: Round) -> Cue {
    let (pattern, (activity, speakers)) = match step.name {
        SELECTOR => {
            (Pattern::Selector(plan.selectors.each()[step.number as usize - 1]), stage_one::CUE)
        }
        HANDOVER => {
            let half = usize::from(round - step.start > plan.handover.ssf.length());
            let words = if half == 1 && !plan.has_echo {
                elimination::NO_ECHO
            } else {
                elimination::CUES[half]
            };
            (Pattern::Ssf(plan.handover.ssf), words)
        }
        SSF_RUN if round > plan.stage_one_end => (Pattern::Ssf(plan.spreading.ssf), spread::CUE),
        SSF_RUN => (Pattern::Ssf(plan.stage_one_runs.ssf), stage_one::CUE),
        _ => return Cue::default(),
    };
    let matrix = Some(Matrix::repeating(pattern, step.start, 1, round));
    Cue { activity: activity.to_owned(), speakers, matrix, ..Cue::default() }
}

pub fn inspect(me: &NeighbourLabels, competes: bool, traversal: Option<&Traversal>) -> Inspection {
    let mut inspection =
        Inspection { known_neighbours: me.neighbours.to_vec(), ..Inspection::default() };
    inspection.nodes("neighbours", me.neighbours.iter());
    inspection.list("least token", traversal.map(|traversal| traversal.token));
    let Some(traversal) = traversal else {
        inspection.flag("competing", competes);
        return inspection;
    };
    let search = &traversal.search;
    let status = match (search.visited, search.marked_by) {
        (true, _) => "visited",
        (false, Some(_)) => "marked",
        (false, None) => "unmarked",
    };
    inspection.show("status", status);
    inspection.nodes("left to ask", search.unmarked.iter().rev());
    inspection.list("parent", search.parent.or(search.marked_by));
    inspection.nodes("children", &search.children);
    inspection.list("to send", traversal.duty.and_then(next_message));
    if let Some((_, round)) = traversal.walker.expected_end {
        inspection.show("walk ends in round", round);
    }
    if let Some(spreader) = &traversal.spreader {
        inspection.list("stack, top first", spreader.stack.iter().rev());
        inspection.list("sending rumour", spreader.sending);
    }
    inspection
}

fn next_message(duty: Duty) -> Option<String> {
    Some(match duty {
        Duty::Handover(Handover { side: Side::Addressee, .. }) => "echo".to_owned(),
        Duty::Handover(Handover { baton, .. }) => match baton.kind {
            BatonKind::Token => format!("token to {}", baton.to),
            BatonKind::Check => format!("check to {}", baton.to),
            BatonKind::Reply => format!("reply to {}", baton.to),
        },
        Duty::Hop { to, .. } => format!("token to {to}"),
        Duty::Await { .. } | Duty::Keep { .. } => return None,
    })
}
