//! One round in words: what happened and what for, with the details behind that.
//!
//! The reasons are the nodes' own. This adds what no node knows: who heard, and whose turn it was.

mod milestones;
mod passage;
mod timetable;
mod transmission;

pub use self::milestones::{already_informed, goal_status, small_constants, why_broken};
pub use self::passage::Passage;
use super::events::{self, Group};
use crate::sim::Label;
use crate::sim::node::event::{Event, EventKind};
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::run::moment::Air;
use crate::sim::run::outcome::{self, Shortfall};
use crate::sim::run::sandbox::NO_PROTOCOL;
use crate::sim::run::simulation::Simulation;
use crate::words::{self, counted};

/// The limit does not hold for turning points, which are all told.
const MOST_PASSAGES: usize = 12;
/// The class that `weight` gives to turning points.
const TURNING: u8 = 1;

#[derive(Clone, Debug, PartialEq)]
pub struct Story {
    /// Never empty; the most important first.
    pub passages: Vec<Passage>,
    /// Goals met and phases ended, unless a passage tells of them.
    pub milestones: Vec<String>,
    /// This round's transmitters, whether a passage tells of them or not.
    transmitters: Vec<Label>,
}

impl Story {
    /// For a run that has just watched a round.
    pub fn of(run: &dyn Simulation) -> Self {
        let events: Vec<Event> = events::of_round(run).collect();
        Self::from_parts(run, &events, &run.air(), &outcome::shortfalls(run))
    }

    /// As `of`, for a caller that has these parts of the round already.
    pub fn from_parts(
        run: &dyn Simulation,
        events: &[Event],
        air: &Air,
        shortfalls: &[Shortfall],
    ) -> Self {
        let transmitters = run.setup().network.labels(run.transmitters().iter().copied());
        if *run.setup().protocol == NO_PROTOCOL {
            return Self {
                passages: vec![transmission::in_sandbox(run)],
                milestones: Vec::new(),
                transmitters: Vec::new(),
            };
        }
        if run.round() == 0 {
            return Self { passages: vec![opening(run)], milestones: Vec::new(), transmitters };
        }
        let is_act = |event: &Event| event.what == EventKind::Transmits || is_timed(event);
        let effects = transmission::Effects::of(events);
        let mut acts: Vec<Group> = events::groups(events.iter().filter(|event| is_act(event)));
        acts.sort_by_cached_key(|act| weight(act.event, &effects));
        let turning_points = acts.partition_point(|act| weight(act.event, &effects).0 <= TURNING);
        acts.truncate(MOST_PASSAGES.max(turning_points + 1));
        // A transmission is the brightest thing in the picture, so one comes second at the latest.
        if let Some(index @ 2..) =
            acts.iter().position(|act| act.event.what == EventKind::Transmits)
        {
            acts[1..=index].rotate_right(1);
        }
        let cue = run.cue();
        let mut passages: Vec<Passage> = Vec::new();
        for act in &acts {
            passages.push(match act.event.what {
                EventKind::Transmits => transmission::tell(run, &cue, air, act, &effects),
                EventKind::GuaranteeBreaks(broken) => milestones::breach(run, broken, shortfalls),
                _ => timed(act),
            });
        }
        let mut milestones: Vec<String> = milestones::reached(run);
        if let Some(lead) = passages.first_mut().filter(|lead| !run.is_busy() && !lead.is_grave) {
            "Nobody transmits in this round.".clone_into(&mut lead.heard);
        }
        // The run's failure is no act of this round.
        if passages.iter().all(|passage| passage.rule == ALL_INFORMED.name) {
            let last = milestones::phase_end(run).or_else(|| milestones::goal_met(run));
            milestones.retain(|told| last.as_ref().is_none_or(|last| last.what != *told));
            passages.push(last.unwrap_or_else(|| timetable::silence(run, &cue)));
        }
        Self { passages, milestones, transmitters }
    }

    pub fn headline(&self) -> &str {
        &self.passages[0].what
    }

    /// Names the transmitters that the passages in `told` leave out, if there are any.
    pub fn untold(&self, told: &[&Passage]) -> Option<String> {
        let is_told = |label: &Label| {
            told.iter().any(|passage| passage.is_transmission && passage.nodes == [*label])
        };
        let others: Vec<Label> =
            self.transmitters.iter().copied().filter(|label| !is_told(label)).collect();
        let verb = if others.len() == 1 { "transmits" } else { "transmit" };
        (!others.is_empty())
            .then(|| words::capitalised(&format!("{} also {verb}.", words::nodes(&others))))
    }
}

/// An act that the clock brings about, and that has a reason to give.
fn is_timed(event: &Event) -> bool {
    matches!(event.what, EventKind::GuaranteeBreaks(_))
        || (event.sender.is_none() && !event.reason.purpose_and_cause().0.is_empty())
}

/// Acts are told in ascending order of this. A transmission ranks as its most important effect.
fn weight(act: &Event, effects: &transmission::Effects) -> (u8, usize, bool) {
    let of_effects =
        act.sender.into_iter().flat_map(|sender| effects.of_sender(sender)).map(|event| event.what);
    let top = match act.what {
        EventKind::Transmits => {
            of_effects.min_by_key(|&what| events::interest(what)).unwrap_or(EventKind::Follows)
        }
        own => own,
    };
    let class = match top {
        EventKind::TokenDies { .. } => 0,
        _ if top.is_turning_point() || top == EventKind::Refuses => TURNING,
        _ if act.what != EventKind::Transmits => 4,
        _ if top.is_news() => 2,
        _ if act.reason.is_repeat => 5,
        _ => 3,
    };
    (class, events::interest(top), act.reason.is_repeat)
}

fn timed(act: &Group) -> Passage {
    let reason = &act.event.reason;
    let (what_for, because) = reason.purpose_and_cause();
    Passage {
        nodes: act.nodes.clone(),
        rule: reason.rule,
        is_grave: matches!(act.event.what, EventKind::TokenDies { .. }),
        what: act.sentence(),
        what_for: act.agreeing(what_for),
        because: act.agreeing(because),
        turn: reason.turn.clone(),
        result: act.agreeing(&reason.achieves),
        ..Passage::default()
    }
}

fn opening(run: &dyn Simulation) -> Passage {
    let network = &run.setup().network;
    let sources = words::nodes(&network.labels(network.sources()));
    let rumours = counted(network.rumour_count(), "rumour");
    Passage {
        what: format!("Every node must learn {rumours}, held by {sources}."),
        what_for: "Only sources start awake. Any other node sleeps until it hears something."
            .to_owned(),
        ..Passage::default()
    }
}
