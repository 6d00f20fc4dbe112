//! What the observer sees and no node does: goals, the ends of phases, and broken guarantees.

use super::Passage;
use crate::sim::node::guarantee::{ALL_INFORMED, Guarantee};
use crate::sim::node::phase::{Goal, Phase};
use crate::sim::run::journal::Breach;
use crate::sim::run::outcome::{Shortfall, breaks_anyway};
use crate::sim::run::simulation::Simulation;
use crate::words::{self, grouped};

/// For a goal that has been met.
pub fn goal_status(phase: &Phase) -> Option<String> {
    let round = phase.goal_met?;
    let when = if round == phase.start {
        "From the phase's start".to_owned()
    } else {
        format!("Since round {}", grouped(round))
    };
    let rest = if round < phase.end {
        " Nodes cannot know that, so the rest of the phase is padding."
    } else {
        ""
    };
    Some(format!("{when}, {}.{rest}", phase.kind.goal.fact()))
}

/// For a phase on the way to informing everyone, when that has happened already.
pub fn already_informed(run: &dyn Simulation) -> Option<String> {
    let (journal, round) = (run.journal(), run.round());
    journal.phase_at(round).filter(|phase| phase.kind.goal != Goal::AllInformed)?;
    let since = match journal.informed_at.filter(|&at| at < round)? {
        0 => "the start".to_owned(),
        at => format!("round {}", grouped(at)),
    };
    Some(format!(
        "Every node has been informed since {since}. No node can know that, so the protocol goes on."
    ))
}

fn now(goal: Goal) -> String {
    format!("Now {}.", goal.fact())
}

/// The milestones of the round at which `run` stands.
pub fn reached(run: &dyn Simulation) -> Vec<String> {
    let (journal, round) = (run.journal(), run.round());
    let Some(phase) = journal.phase_at(round) else { return Vec::new() };
    let informed = (journal.informed_at == Some(round)).then(|| now(Goal::AllInformed));
    let goal = (phase.goal_met == Some(round) && phase.kind.goal != Goal::AllInformed)
        .then(|| now(phase.kind.goal));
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
pub fn phase_end(run: &dyn Simulation) -> Option<Passage> {
    let phase = run.journal().phase_at(run.round()).filter(|phase| phase.end == run.round())?;
    let next = run.journal().phase_at(phase.end.saturating_add(1));
    let what_for = match phase.kind.goal {
        Goal::Ends(_) => "No node has anything left to send in it.",
        _ => {
            "Nodes cannot see when a phase has done its job. A fixed length lets them all end it \
             together."
        }
    };
    Some(Passage {
        what: end_of(run, phase),
        what_for: what_for.to_owned(),
        turn: "This is its last round, and nobody transmits in it.".to_owned(),
        result: next.map_or(String::new(), |next| format!("Next: {}", next.kind.purpose)),
        ..Passage::default()
    })
}

/// For the round in which a goal is met, if nothing else happens in it.
pub fn goal_met(run: &dyn Simulation) -> Option<Passage> {
    let phase =
        run.journal().phase_at(run.round()).filter(|phase| phase.goal_met == Some(run.round()))?;
    Some(Passage {
        what: now(phase.kind.goal),
        what_for: "No node can see that, so all go on until the phase's fixed end.".to_owned(),
        turn: "Earlier rounds brought it about, but the simulator tests this goal only \
         now."
            .to_owned(),
        ..Passage::default()
    })
}

/// The lost reception behind a breach, or that it is not known.
pub fn why_broken(run: &dyn Simulation, breach: &Breach) -> String {
    match breach.cause {
        Some(miss) if breaks_anyway(run, breach) => format!(
            "Node {} missed node {} in round {} through an incident, but the guarantee breaks \
             without that incident too.",
            miss.listener,
            miss.sender,
            grouped(miss.round)
        ),
        Some(miss) => format!(
            "Node {} missed node {} in round {}{}.",
            miss.listener,
            miss.sender,
            grouped(miss.round),
            miss.circumstance()
        ),
        None if !run.setup().network.is_connected() => {
            "The network is disconnected, and nothing is promised on such a one.".to_owned()
        }
        None if let unusual @ [_, ..] = &suspects(run, breach)[..] => unusual.join(" "),
        None if run.journal().failed_receptions == 0 => {
            "No lost reception is to blame: there has been none.".to_owned()
        }
        None => "Which lost reception led to this, if any, is not known.".to_owned(),
    }
}

/// What sets the run apart from those for which the guarantees hold. None is proved to be the cause.
fn suspects(run: &dyn Simulation, breach: &Breach) -> Vec<String> {
    let printed = run.setup().printed_rules();
    let rules = (!printed.is_empty()).then(|| {
        format!(
            "This run has {} as the paper prints it, in place of our rule.",
            words::listed(&printed)
        )
    });
    let incidents = run.journal().first_disturbed.map(|round| match breaks_anyway(run, breach) {
        true => "It breaks in this round even without the incidents.".to_owned(),
        false => format!("Incidents have changed the run since round {}.", grouped(round)),
    });
    let lacks = run.setup().lacks().map(|part| format!("This run has no {part}."));
    rules.into_iter().chain(lacks).chain(incidents).collect()
}

/// Names a constant that is too small to be safe, if receptions have been lost under it.
pub fn small_constants(run: &dyn Simulation) -> Option<String> {
    let setup = run.setup();
    if run.journal().first_disturbed.is_some()
        || !setup.network.is_connected()
        || run.journal().failed_receptions == 0
    {
        return None;
    }
    match (setup.too_little_dilution(), setup.too_little_selectivity()) {
        (Some(delta), _) => Some(format!(
            "With δ = {delta}, boxes that share a round can be near enough to interfere."
        )),
        (None, Some(c)) => {
            Some(format!("With c = {c}, a node can collide in every round that the SSF gives it."))
        }
        _ => None,
    }
}

pub fn breach(run: &dyn Simulation, guarantee: &Guarantee, shortfalls: &[Shortfall]) -> Passage {
    if let Some(error) = &run.journal().script_error {
        return Passage {
            is_grave: true,
            rule: guarantee.name,
            what: "The script has an error, which stops the run.".to_owned(),
            what_for: words::capitalised(&format!("{error}.")),
            nodes: Vec::from_iter(error.node),
            ..Passage::default()
        };
    }
    let breach = run.journal().broken.iter().find(|breach| breach.guarantee == guarantee);
    let nodes = breach.map(|breach| breach.nodes.clone()).unwrap_or_default();
    let cause: String = match if *guarantee == ALL_INFORMED { shortfalls } else { &[] } {
        [] => breach.map(|breach| why_broken(run, breach)).unwrap_or_default(),
        [only] => only.sentences(),
        [first, ..] => first.sentences() + " The rest are left out for other causes.",
    };
    Passage {
        is_grave: true,
        rule: guarantee.name,
        what: format!("This guarantee breaks: “{}”", guarantee.promise),
        what_for: Vec::from_iter([cause].into_iter().chain(small_constants(run))).join(" "),
        turn: "This is the round by which it had to hold. The nodes notice nothing.".to_owned(),
        result: format!("It concerns {}.", words::nodes(&nodes)),
        nodes,
        ..Passage::default()
    }
}
