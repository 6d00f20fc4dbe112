//! Moments named by what happens in them, so that they survive a change to the scenario.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::notation::written;
use crate::explain::events::{Filter, Kind};
use crate::explain::watcher::Watcher;
use crate::sim::node::phase::{OPEN, Phase};
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, Round};
use crate::words::ordinal;

/// A lesson is played whenever it is opened, so its runs must be short.
pub const MAX_WORK: u64 = 5_000_000;
pub(super) const TOO_LONG: &str = "the run is too long for a lesson; use fewer nodes";

/// Phases go by their names in the trace, or on the screen.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub enum When {
    #[default]
    Start,
    End,
    AllInformed,
    Round(Round),
    /// The round before the phase's first.
    StartOf(String),
    EndOf(String),
    /// The round in which the phase's goal is met.
    GoalOf(String),
    /// The end of the phase's protocol step of that number.
    AfterStep(String, u64),
    /// The `nth` round with such an event.
    Event {
        kind: Kind,
        #[serde(skip_serializing_if = "Option::is_none")]
        nth: Option<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        node: Option<Label>,
        #[serde(skip_serializing_if = "Option::is_none")]
        phase: Option<String>,
    },
    /// The first round of the phase in which at least so many nodes transmit.
    Together(usize, String),
    /// The round before another moment.
    Before(Box<When>),
    /// The first round with a transmission after another moment.
    Next(Box<When>),
}

impl When {
    pub fn round(&self, setup: &Arc<Setup>) -> Result<Round, String> {
        let phase_round = |name: &str, round_of: &dyn Fn(&Phase) -> Option<Round>| {
            let has_ended = |run: &dyn Simulation| {
                find(run, name).is_some_and(|phase| run.round() >= phase.end)
            };
            let run = play(setup.start(), has_ended)?;
            let phase = find(&*run, name).ok_or_else(|| no_such_phase(&*run, name))?;
            Ok::<Option<Round>, String>(
                round_of(phase).filter(|&round| round <= phase.end && round < OPEN),
            )
        };
        let is_in = |run: &dyn Simulation, name: &str| {
            run.journal().phase_at(run.round()).is_some_and(|phase| is_called(phase, name))
        };
        let first = |holds: &dyn Fn(&dyn Simulation) -> bool| {
            play(setup.start(), holds).map(|run| holds(&*run).then(|| run.round()))
        };
        let found = match self {
            Self::Start => Some(0),
            Self::End => Some(play(setup.start(), |_| false)?.round()),
            Self::Round(round) => {
                let is_beyond = |next: Round| next >= *round;
                let run = play(setup.start(), |run| run.next_event().is_none_or(is_beyond))?;
                if run.is_over() && run.round() < *round {
                    return Err(format!("the run ends in round {}, before {self}", run.round()));
                }
                Some(*round)
            }
            Self::AllInformed => first(&|run| run.journal().informed_at.is_some())?,
            Self::StartOf(name) => phase_round(name, &|phase| Some(phase.start))?,
            Self::EndOf(name) => phase_round(name, &|phase| Some(phase.end))?,
            Self::GoalOf(name) => phase_round(name, &|phase| phase.goal_met)?,
            Self::AfterStep(name, number) => {
                phase_round(name, &|phase| phase.end_of_step(*number))?
            }
            Self::Together(count, name) => {
                first(&|run| run.transmitters().len() >= *count && is_in(run, name))?
            }
            Self::Before(when) => when.round(setup)?.checked_sub(1),
            Self::Next(when) => {
                let after = when.round(setup)?;
                first(&|run| run.round() > after && run.is_busy())?
            }
            Self::Event { kind, nth, node, phase } => {
                let mut watcher = Watcher::new(setup.start(), Filter::of([*kind], *node));
                let mut left = nth.unwrap_or(1).max(1);
                while left > 0
                    && let Some(has_any) = watcher.has_any_next()
                {
                    check_work(watcher.run())?;
                    left -= usize::from(
                        has_any && phase.as_ref().is_none_or(|name| is_in(watcher.run(), name)),
                    );
                }
                if let Some(name) =
                    phase.as_ref().filter(|name| find(watcher.run(), name).is_none())
                {
                    return Err(no_such_phase(watcher.run(), name));
                }
                (left == 0).then(|| watcher.run().round())
            }
        };
        found.ok_or_else(|| self.never_comes())
    }

    pub(super) fn never_comes(&self) -> String {
        format!("the moment {self} never comes in this run")
    }

    pub(super) fn in_words(&self) -> String {
        match self {
            Self::Start => "at the start".to_owned(),
            Self::End => "at the end of the run".to_owned(),
            Self::AllInformed => "once everyone is informed".to_owned(),
            Self::StartOf(name) => format!("at the start of “{name}”"),
            Self::EndOf(name) => format!("at the end of “{name}”"),
            Self::Next(_) => "at the next transmission".to_owned(),
            Self::Event { kind: Kind::TokenDies, nth, node: None, .. } => {
                format!("at the {} death of a token", ordinal(nth.unwrap_or(1) as u64))
            }
            _ => "at the step's moment".to_owned(),
        }
    }
}

/// As a lesson's file has it.
impl fmt::Display for When {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&written(self))
    }
}

fn find<'a>(run: &'a dyn Simulation, name: &str) -> Option<&'a Phase> {
    run.journal().phases.iter().find(|phase| is_called(phase, name))
}

fn is_called(phase: &Phase, name: &str) -> bool {
    phase.kind.name == name || phase.kind.title.eq_ignore_ascii_case(name)
}

fn no_such_phase(run: &dyn Simulation, name: &str) -> String {
    let both = |phase: &Phase| format!("{} (“{}”)", phase.kind.name, phase.kind.title);
    let names: Vec<String> = run.journal().phases.iter().map(both).collect();
    format!("the run has no phase `{name}`; it has {}", names.join(", "))
}

/// Advances until `stop` holds or the run is over.
pub(super) fn play(
    mut run: Box<dyn Simulation>,
    stop: impl Fn(&dyn Simulation) -> bool,
) -> Result<Box<dyn Simulation>, String> {
    while !stop(&*run) && run.advance() {
        check_work(&*run)?;
    }
    Ok(run)
}

pub(super) fn check_work(run: &dyn Simulation) -> Result<(), String> {
    if run.work() > MAX_WORK { Err(TOO_LONG.to_owned()) } else { Ok(()) }
}
