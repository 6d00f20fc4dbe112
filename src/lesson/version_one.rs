//! Converts a step of version 1 on loading, so that its moments and answers stay as they were.
//!
//! Three guarantees were not yet checked. And five goals were counts of messages, which with small
//! constants can be reached before the goal holds, or though it never does.

use std::collections::HashSet;
use std::sync::Arc;

use super::key::{answer_name, key_of};
use super::model::OriginalKey;
use super::scene::check_claim;
use super::when::check_work;
use super::{Fact, LessonStep, Place, Scene, Value, When};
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

fn breaches(journal: &Journal) -> impl Iterator<Item = &Breach> {
    journal.broken.iter().filter(|breach| !LATER_GUARANTEES.contains(&breach.guarantee.name))
}

/// Changes only what would mean something else today. The step's answers keep their key.
pub fn convert(step: &mut LessonStep) -> Result<(), String> {
    let original = OriginalKey { key: key_of(step), answer_name: answer_name(step) };
    let setup: Arc<Setup> = step.setup()?;
    convert_scene(&mut step.scene, &setup)?;
    if let Some(question) = &mut step.question {
        convert_scene(&mut question.reveal, &setup)?;
        if question.fact == Some(Fact::AnythingBroken) {
            let [then, now] = anything_broken(&question.reveal.place, &setup)?;
            // The reason was written for the old answer, which stays as the author's own.
            if then != now {
                (question.fact, question.answer) = (None, Some(then));
                question.choices.iter_mut().for_each(|choice| choice.words = choice.label());
            }
        }
    }
    step.original_key = (original.key != key_of(step)).then_some(original);
    Ok(())
}

fn convert_scene(scene: &mut Scene, setup: &Arc<Setup>) -> Result<(), String> {
    if let Place::Run(when) = &mut scene.place {
        convert_moment(when, setup)?;
    }
    for (fact, claimed) in scene.claims.iter_mut().filter(|claim| claim.0 == Fact::AnythingBroken) {
        let [then, now] = anything_broken(&scene.place, setup)?;
        check_claim(*fact, claimed, &then)?;
        *claimed = now;
    }
    Ok(())
}

/// Its value in version 1, and its value today.
fn anything_broken(place: &Place, setup: &Arc<Setup>) -> Result<[Value; 2], String> {
    let snapshot = place.snapshot(setup)?;
    let then = breaches(snapshot.run.journal()).next().map_or(Value::No, |_| Value::Yes);
    Ok([then, Fact::AnythingBroken.value(&snapshot)?])
}

/// A moment that has moved since is named by its old round.
pub fn convert_moment(when: &mut When, setup: &Arc<Setup>) -> Result<(), String> {
    match when {
        When::Before(inner) | When::Next(inner) => convert_moment(inner, setup)?,
        When::GoalOf(_)
        | When::Event { kind: Kind::GoalMet | Kind::GuaranteeBreaks, node: None, .. } => {
            match (old_round(when, setup)?, when.round(setup)) {
                (Some(then), now) if now != Ok(then) => *when = When::Round(then),
                (Some(_), _) => {}
                (None, now) => return now.and(Err(when.never_comes())),
            }
        }
        _ => {}
    }
    Ok(())
}

fn old_round(when: &When, setup: &Arc<Setup>) -> Result<Option<Round>, String> {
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
        check_work(&*run)?;
    }
}

#[derive(Default)]
struct Goals {
    /// How many messages the present phase still needs, if its goal was a count.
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
