//! What the observer sees and no node does: goals, the ends of phases, and broken guarantees.

use super::Passage;
use crate::explain::events::Group;
use crate::sim::node::event::Miss;
use crate::sim::node::guarantee::{ALL_INFORMED, Guarantee};
use crate::sim::node::phase::{Goal, Phase};
use crate::sim::run::journal::Breach;
use crate::sim::run::outcome::shortfalls;
use crate::sim::run::simulation::Simulation;
use crate::words::{self, capitalised, grouped};

/// For a goal that has been met: since when, to follow the goal itself.
pub fn goal_status(phase: &Phase) -> Option<String> {
    let round = phase.goal_met?;
    let when = if round == phase.start {
        "from the phase's start".to_owned()
    } else {
        format!("since round {}", grouped(round))
    };
    let rest = if round < phase.end {
        " Nodes cannot know that, so the rest of the phase is padding."
    } else {
        ""
    };
    Some(format!("{when}.{rest}"))
}

/// The milestones of the round at which `run` stands.
pub fn reached(run: &dyn Simulation) -> Vec<String> {
    let (journal, round) = (run.journal(), run.round());
    let Some(phase) = journal.phase_at(round) else { return Vec::new() };
    let informed = (journal.informed_at == Some(round))
        .then(|| "Now every node holds every rumour.".to_owned());
    let goal = (phase.goal_met == Some(round) && phase.kind.goal != Goal::AllInformed)
        .then(|| format!("Now {}.", phase.kind.goal.text()));
    let end = (phase.end == round).then(|| end_of(run, phase));
    [informed, goal, end].into_iter().flatten().collect()
}

fn end_of(run: &dyn Simulation, phase: &Phase) -> String {
    match run.journal().phase_at(phase.end.saturating_add(1)) {
        Some(next) => format!("“{}” ends, and “{}” comes next.", phase.kind.title, next.kind.title),
        None => format!("“{}” ends, and with it the run.", phase.kind.title),
    }
}

/// For a phase's last round, if nothing else happens in it.
pub fn ending(run: &dyn Simulation) -> Option<Passage> {
    let phase = run.journal().phase_at(run.round()).filter(|phase| phase.end == run.round())?;
    let next = run.journal().phase_at(phase.end.saturating_add(1));
    let because = match phase.kind.goal {
        Goal::Ends(_) => "No node has anything left to send in it.",
        _ => {
            "Nodes cannot see when a phase has done its job. So it has a fixed length, which they all work out alike."
        }
    };
    Some(Passage {
        what: end_of(run, phase),
        because: because.to_owned(),
        turn: "This is its last round, and nobody transmits in it.".to_owned(),
        result: next.map_or(String::new(), |next| format!("Next: {}", next.kind.purpose)),
        ..Passage::default()
    })
}

/// The lost reception behind a breach, or that it is not known.
fn why_broken(run: &dyn Simulation, breach: &Breach) -> String {
    if *breach.guarantee == ALL_INFORMED
        && let Some(first) = shortfalls(run).first()
    {
        return format!("{}: {}.", capitalised(&words::nodes(&first.nodes)), first.cause);
    }
    match breach.cause {
        Some(Miss { round, sender, listener }) => {
            format!("Node {listener} missed node {sender} in round {}.", grouped(round))
        }
        None if !run.setup().network.is_connected() => {
            "The network is disconnected, and nothing is promised on such a one.".to_owned()
        }
        None if run.journal().failed_receptions == 0 => {
            "No lost reception is to blame: there has been none.".to_owned()
        }
        None => "Which lost reception led to this, if any, is not known.".to_owned(),
    }
}

pub fn breach(run: &dyn Simulation, guarantee: &Guarantee, act: &Group) -> Passage {
    let breach = run.journal().broken.iter().find(|breach| breach.guarantee == guarantee);
    let nodes = breach.map(|breach| breach.nodes.clone()).unwrap_or_default();
    Passage {
        is_grave: true,
        what: act.sentence(),
        because: breach.map(|breach| why_broken(run, breach)).unwrap_or_default(),
        turn: "The simulator checks it in this round. The nodes notice nothing.".to_owned(),
        result: format!(
            "This no longer holds, at {}: “{}”",
            words::nodes(&nodes),
            guarantee.promise
        ),
        nodes,
        ..Passage::default()
    }
}
