//! Who was not reached when a run ended, and why.
//!
//! An incident or one of our own rules is called the cause only if a rerun without it does better.
//! Each rerun is played once for a setup. A `Recorder` plays them ahead, so that no view waits.

use std::sync::Arc;

use super::causes;
use super::incidents::Incident;
use super::journal::Breach;
use super::rerun::{Rerun, RerunResult};
use super::sandbox::NO_PROTOCOL;
use super::setup::Setup;
pub use super::shortfall::{Cause, Shortfall, not_counted};
use super::simulation::Simulation;
use crate::sim::node::event::Miss;
use crate::sim::{Label, NodeIndex, Round};
use crate::words::grouped;

/// Every uninformed node is in one of them, and those that have crashed come last.
/// There are none before a run is over, and none in the sandbox.
pub fn shortfalls(run: &dyn Simulation) -> Vec<Shortfall> {
    if !has_failed(run) {
        return Vec::new();
    }
    let (setup, network) = (run.setup(), &run.setup().network);
    let disturbed = run.journal().first_disturbed.map_or(Cause::Unknown, Cause::Disturbed);
    let mut shortfalls: Vec<Shortfall> = Vec::new();
    let (mut anyway, mut by_several): (Vec<Label>, Vec<Label>) = (Vec::new(), Vec::new());
    for Shortfall { mut nodes, cause } in causes::trace(run) {
        if let Some(without_suspect) = without_suspect(setup, cause) {
            let mut take_left_out_in = |rerun: Rerun| -> Vec<Label> {
                let result = result_of(setup, rerun);
                nodes.extract_if(.., |node| result.uninformed.binary_search(node).is_ok()).collect()
            };
            anyway.extend(take_left_out_in(without_incidents(setup)));
            by_several.extend(take_left_out_in(without_suspect));
        }
        match cause == disturbed {
            true => by_several.extend(nodes),
            false => shortfalls.push(Shortfall { nodes, cause }),
        }
    }
    let is_excused = |&node: &NodeIndex| !run.is_informed(node) && !run.is_left_out(node);
    let crashed = network.labels(network.nodes().filter(is_excused));
    let rest =
        [(by_several, disturbed), (anyway, Cause::NotTheIncidents), (crashed, Cause::Crashed)];
    shortfalls.extend(rest.map(|(nodes, cause)| Shortfall { nodes, cause }));
    shortfalls.retain(|shortfall| !shortfall.nodes.is_empty());
    shortfalls.iter_mut().for_each(|shortfall| shortfall.nodes.sort_unstable());
    shortfalls
}

/// The name of a rule of ours with whose printed form every survivor would have been informed.
pub fn our_rule_to_blame(run: &dyn Simulation) -> Option<&'static str> {
    let succeeds = |rerun: Rerun| result_of(run.setup(), rerun).survivors_informed;
    with_printed_rules(run).into_iter().find_map(|(rule, rerun)| succeeds(rerun).then_some(rule))
}

/// Whether the guarantee breaks in the same round without the incident that the breach names, or
/// without any incident if it names no lost reception.
pub fn breaks_anyway(run: &dyn Simulation, breach: &Breach) -> bool {
    let is_same =
        |other: &Breach| (other.guarantee, other.round) == (breach.guarantee, breach.round);
    without_suspect_of(run, breach)
        .is_some_and(|rerun| result_of(run.setup(), rerun).broken.iter().any(is_same))
}

/// A sentence for each incident that affected no message, in a run that is over.
/// Such a crash still changes who survives.
pub fn idle_incidents(run: &dyn Simulation) -> Vec<String> {
    let tell = |(_, incident): (usize, &Incident)| {
        let why = match incident {
            _ if incident.round() > Some(run.round()) => {
                &format!("the run ends in round {}", grouped(run.round()))
            }
            Incident::Lose { .. } => "there is no such reception",
            Incident::RandomLoss { .. } => "no reception is unlucky",
            Incident::Crash { .. } => "it has nothing more to send or hear",
            Incident::RadioOff { .. } => "it has nothing to send or hear meanwhile",
        };
        format!("no message is affected when {incident}: {why}")
    };
    let incidents = run.setup().incidents.iter().enumerate();
    incidents.filter(|&(index, _)| !run.journal().effective.contains(index)).map(tell).collect()
}

/// All the reruns that the functions above can ask for, for a run that is over.
pub(super) fn reruns_needed(run: &dyn Simulation) -> Vec<Rerun> {
    let setup = run.setup();
    let traced = if has_failed(run) { causes::trace(run) } else { Vec::new() };
    let for_nodes = traced.iter().filter_map(|shortfall| without_suspect(setup, shortfall.cause));
    let mut needed: Vec<Rerun> = Vec::new();
    for rerun in (for_nodes.flat_map(|rerun| [without_incidents(setup), rerun]))
        .chain(run.journal().broken.iter().filter_map(|breach| without_suspect_of(run, breach)))
        .chain(with_printed_rules(run).into_iter().map(|(_, rerun)| rerun))
    {
        if !needed.contains(&rerun) {
            needed.push(rerun);
        }
    }
    needed
}

/// Remembers how a rerun of `setup` has ended.
pub(super) fn remember(setup: &Setup, rerun: Rerun, run: &dyn Simulation) -> Arc<RerunResult> {
    let network = &setup.network;
    let result = Arc::new(RerunResult {
        uninformed: network.labels(network.nodes().filter(|&node| !run.is_informed(node))),
        survivors_informed: run.are_survivors_informed(),
        broken: run.journal().broken.clone(),
    });
    setup.reruns.insert(rerun, Arc::clone(&result));
    result
}

fn result_of(setup: &Setup, rerun: Rerun) -> Arc<RerunResult> {
    setup.reruns.get(&rerun).unwrap_or_else(|| {
        let mut run = setup.start_rerun(&rerun);
        run.advance_to(Round::MAX);
        remember(setup, rerun, &*run)
    })
}

fn has_failed(run: &dyn Simulation) -> bool {
    run.is_over()
        && run.journal().informed_at.is_none()
        && run.journal().script_error.is_none()
        && *run.setup().protocol != NO_PROTOCOL
}

fn without_incidents(setup: &Setup) -> Rerun {
    Rerun { incidents: Vec::new(), as_printed: setup.constants.as_printed }
}

/// `None` if no incident is behind the miss.
fn without_incident_behind(setup: &Setup, miss: Miss) -> Option<Rerun> {
    miss.mishap?;
    let incidents = setup.incidents.iter().copied().filter(|incident| !incident.is_behind(miss));
    Some(Rerun { incidents: incidents.collect(), ..without_incidents(setup) })
}

/// `None` if the cause blames no incident.
fn without_suspect(setup: &Setup, cause: Cause) -> Option<Rerun> {
    match cause {
        Cause::TokenLost(_, miss) | Cause::RumourLost(_, miss) => {
            without_incident_behind(setup, miss)
        }
        Cause::Disturbed(_) => Some(without_incidents(setup)),
        _ => None,
    }
}

fn without_suspect_of(run: &dyn Simulation, breach: &Breach) -> Option<Rerun> {
    match breach.cause {
        Some(miss) => without_incident_behind(run.setup(), miss),
        None => run.journal().first_disturbed.map(|_| without_incidents(run.setup())),
    }
}

/// A rerun for each rule of ours that the protocol uses, if a survivor is left out that could have
/// been reached.
fn with_printed_rules(run: &dyn Simulation) -> Vec<(&'static str, Rerun)> {
    let (setup, network) = (run.setup(), &run.setup().network);
    if !has_failed(run) || !network.is_connected() || run.left_out().is_empty() {
        return Vec::new();
    }
    let mut rules = setup.protocol.printed_rules().names();
    rules.retain(|rule| !setup.printed_rules().contains(rule));
    let rerun = |rule: &'static str| {
        let as_printed = setup.constants.as_printed.with(rule)?;
        Some((rule, Rerun { incidents: setup.incidents.clone(), as_printed }))
    };
    rules.into_iter().filter_map(rerun).collect()
}
