//! What lessons of version 1 meant, so that their moments and claims stay where they were.
//!
//! Three guarantees were not yet checked. And five goals were counts of messages, which with small
//! constants can be reached before the goal holds, or though it never does.

use std::collections::HashSet;
use std::sync::Arc;

use super::when::pause_or_give_up;
use super::{LessonStep, Place, Scene, When};
use crate::explain::events::Kind;
use crate::sim::Round;
use crate::sim::node::phase::Phase;
use crate::sim::radio::grid::GridBox;
use crate::sim::radio::network::Network;
use crate::sim::run::journal::{Breach, Journal};
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;

const LATER_GUARANTEES: [&str; 3] =
    ["spreading-reaches-neighbours", "unit-size-message", "no-forged-rumour"];
const COUNTED_MESSAGES: [&str; 3] = ["answer", "wake", "receiver"];

pub fn breaches(journal: &Journal) -> impl Iterator<Item = &Breach> {
    journal.broken.iter().filter(|breach| !LATER_GUARANTEES.contains(&breach.guarantee.name))
}

/// Marks the parts of a moment whose meaning has changed.
pub fn migrated(when: When) -> When {
    match when {
        When::Before(inner) => When::Before(Box::new(migrated(*inner))),
        When::Next(inner) => When::Next(Box::new(migrated(*inner))),
        When::GoalOf(_)
        | When::Event { kind: Kind::GoalMet | Kind::GuaranteeBreaks, node: None, .. } => {
            When::AsInVersionOne(Box::new(when))
        }
        same => same,
    }
}

/// Says the same in today's terms: a moment by its round, and a fact with today's value.
pub fn restate(step: &mut LessonStep) -> Result<(), String> {
    fn is_marked(when: &When) -> bool {
        match when {
            When::Before(inner) | When::Next(inner) => is_marked(inner),
            other => matches!(other, When::AsInVersionOne(_)),
        }
    }
    let setup = step.setup()?;
    let restate_scene = |scene: &mut Scene| {
        if let Place::Run(when) = &mut scene.place
            && is_marked(when)
        {
            *when = When::Round(when.round(&setup)?);
        }
        for (fact, value) in scene.claims.iter_mut().filter(|claim| claim.0 != claim.0.as_written())
        {
            *fact = fact.as_written();
            *value = fact.value(&scene.place.snapshot(&setup)?)?;
        }
        Ok::<(), String>(())
    };
    restate_scene(&mut step.scene)?;
    let Some(question) = &mut step.question else { return Ok(()) };
    restate_scene(&mut question.reveal)?;
    // Its reason was written for the old answer, which it keeps as the author's own.
    if question.fact.take_if(|fact| *fact != fact.as_written()).is_some() {
        question.choices.iter_mut().for_each(|choice| choice.words = choice.label());
        question.renumber();
    }
    Ok(())
}

/// For a moment that `migrated` has marked.
pub fn round(when: &When, setup: &Arc<Setup>) -> Result<Option<Round>, String> {
    let (mut run, mut goals) = (setup.start(), Goals::default());
    let mut left = if let When::Event { nth: Some(nth), .. } = when { *nth.max(&1) } else { 1 };
    loop {
        let (round, met) = (run.round(), goals.met_now(&*run));
        let running = run.journal().phase_at(round).map(|phase| phase.kind.name);
        let is_now = match when {
            When::GoalOf(name) => met.contains(&name.as_str()),
            When::Event { phase: Some(name), .. } if running != Some(name) => false,
            When::Event { kind: Kind::GoalMet, .. } => {
                running.is_some_and(|name| met.contains(&name))
            }
            _ => breaches(run.journal()).any(|breach| breach.round == round && round > 0),
        };
        left -= usize::from(is_now);
        if left == 0 || !run.advance() {
            return Ok((left == 0).then_some(round));
        }
        pause_or_give_up(&*run)?;
    }
}

#[derive(Default)]
struct Goals {
    /// In a phase whose goal was a count that has not yet been reached: the messages still due.
    due: Option<usize>,
}

impl Goals {
    /// The phases whose goals the round at which `run` stands has met. It must see every round.
    fn met_now(&mut self, run: &dyn Simulation) -> Vec<&'static str> {
        let (round, network) = (run.round(), &run.setup().network);
        let mut met: Vec<&'static str> = Vec::new();
        for phase in
            run.journal().phases.iter().filter(|phase| (phase.start..=phase.end).contains(&round))
        {
            if round == phase.start {
                self.due = messages_due(phase, network);
            } else if let Some(due) = &mut self.due {
                let sent = run.air().transmissions;
                *due = due.saturating_sub(
                    sent.iter().filter(|sent| COUNTED_MESSAGES.contains(&&*sent.kind)).count(),
                );
            }
            let is_counted = self.due.take_if(|due| *due == 0).is_some();
            let is_tested = phase.goal_met == Some(round) && messages_due(phase, network).is_none();
            met.extend((is_counted || is_tested).then_some(phase.kind.name));
        }
        met
    }
}

fn messages_due(phase: &Phase, network: &Network) -> Option<usize> {
    match phase.kind.name {
        _ if phase.kind.paper.is_empty() => None,
        "gather" => Some(network.rumour_count()),
        "wake" => Some(network.by_box(network.sources()).len()),
        "roll-call" => Some(network.node_count()),
        "waves" | "announcements" => {
            let ends = network.links().map(|(a, b)| (network.grid_box(a), network.grid_box(b)));
            let linked: HashSet<(GridBox, GridBox)> =
                ends.filter(|(a, b)| a != b).flat_map(|(a, b)| [(a, b), (b, a)]).collect();
            Some(linked.len())
        }
        _ => None,
    }
}
