//! What comes of a run that has incidents, another model of hearing, or the paper's printed rules.

use crate::scenario::Scenario;
use crate::sim::radio::channel::Reception;
use crate::sim::radio::model::Hearing;
use crate::sim::run::history::History;
use crate::sim::run::incidents::Incident;
use crate::sim::run::outcome::{idle_incidents, our_rule_to_blame};
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::words::{self, agreeing, capitalised, counted, grouped, listed};

/// With more incidents that affected no message, the rest are only counted.
const MOST_IDLE_TOLD: usize = 2;

/// What is unusual about it, if anything is.
pub fn circumstances(setup: &Setup) -> Option<String> {
    let hearing: Hearing = setup.network.model().hearing;
    describe(setup.incidents.len(), hearing, &setup.printed_rules(), setup.lacks())
}

/// The same for a scenario under any protocol.
pub fn circumstances_of(scenario: &Scenario) -> Option<String> {
    describe(
        scenario.incidents.len(),
        scenario.model.hearing,
        &scenario.constants.as_printed.names(),
        scenario.constants.without.name(),
    )
}

pub fn describe(
    incidents: usize,
    hearing: Hearing,
    printed: &[&str],
    lacks: Option<&str>,
) -> Option<String> {
    let all = [
        (incidents > 0).then(|| counted(incidents, "incident")),
        (hearing == Hearing::Graph).then(|| "the graph model".to_owned()),
        (!printed.is_empty()).then(|| format!("{} as printed", listed(printed))),
        lacks.map(|part| format!("no {part}")),
    ];
    let all: Vec<String> = all.into_iter().flatten().collect();
    (!all.is_empty()).then(|| format!("With {}", all.join(", ")))
}

/// Who is left out, once that is known.
pub fn outcome(run: &dyn Simulation) -> Option<String> {
    if let Some(round) = run.journal().informed_at {
        let is_harmless = run.is_over()
            && run.journal().broken.is_empty()
            && run.journal().first_disturbed.is_some();
        let why = if is_harmless {
            " What was missed was heard in another round, or not needed."
        } else {
            ""
        };
        return Some(format!("Everyone is informed after round {}.{why}", grouped(round)));
    }
    run.is_over().then_some(())?;
    let left_out = run.left_out();
    let who = capitalised(&words::nodes(&left_out));
    Some(match left_out.len() {
        0 if run.are_survivors_informed() => "Every surviving node is informed.".to_owned(),
        0 => "Every node has crashed.".to_owned(),
        count if count == run.setup().network.node_count() => {
            "No node ends with every rumour.".to_owned()
        }
        count => agreeing(&format!("{who} [is|are] left out."), count),
    })
}

/// Says so if the run fails only because we depart from the paper.
pub fn our_fault(run: &dyn Simulation) -> Option<String> {
    let rule = our_rule_to_blame(run)?;
    let has_crash = run.setup().incidents.iter().any(|it| matches!(it, Incident::Crash { .. }));
    let who = if has_crash { "every surviving node" } else { "everyone" };
    Some(format!("The cause is our own {rule} rule: with the paper's, {who} is informed."))
}

/// How many incidents affected no message, where there is no room for [`caveats`].
pub fn idle_count(run: &dyn Simulation) -> Option<String> {
    let count = if run.is_over() { idle_incidents(run).len() } else { 0 };
    let text = format!("{} affect[s|] no message.", counted(count, "incident"));
    (count > 0).then(|| agreeing(&text, count))
}

/// Incidents that affected no message, and what the paper does not promise.
pub fn caveats(run: &dyn Simulation) -> Vec<String> {
    let setup = run.setup();
    let mut idle = if run.is_over() { idle_incidents(run) } else { Vec::new() };
    if idle.len() > MOST_IDLE_TOLD {
        let untold = idle.drain(MOST_IDLE_TOLD - 1..).count();
        idle.push(format!("{} affect no message", counted(untold, "more incident")));
    }
    let promise = match (setup.incidents.is_empty(), setup.network.model().hearing) {
        (false, _) => Some("the paper promises nothing under faults"),
        (true, Hearing::Graph) => Some("the paper's promises are for SINR"),
        (true, Hearing::Sinr) => None,
    };
    idle.iter().map(String::as_str).chain(promise).map(|text| capitalised(text) + ".").collect()
}

/// Losses of the other receptions, within one protocol step, of the message that `lost` takes away.
pub fn repeats(history: &History, lost: Incident) -> Vec<Incident> {
    find_repeats(history, lost).unwrap_or_default()
}

fn find_repeats(history: &History, lost: Incident) -> Option<Vec<Incident>> {
    let Incident::Lose { round, from, to } = lost else { return None };
    let network = &history.latest().setup().network;
    let step = history.latest().journal().step_at(round)?;
    let link = Reception { sender: network.index_of(from)?, listener: network.index_of(to)? };
    let message = history.at(round).air().sent_by(link.sender)?.clone();
    let (mut run, mut losses) = (history.at(step.start), Vec::new());
    while run.next_event().is_some_and(|next| next <= step.end) && run.advance() {
        if run.receptions().contains(&link) && run.air().sent_by(link.sender) == Some(&message) {
            losses.push(Incident::Lose { round: run.round(), from, to });
        }
    }
    Some(losses)
}
