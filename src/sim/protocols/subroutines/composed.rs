//! Makes a protocol out of a setting's list of stages.

use std::marker::PhantomData;
use std::sync::Arc;

use dyn_clone::DynClone;

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pseudocode;
use crate::sim::node::knowledge::Knowledge;
use crate::sim::node::phase::{PlannedPhase, Step};
use crate::sim::node::protocol::{Common, Now, Protocol};
use crate::sim::node::report::{Inspection, Report};
use crate::sim::node::rumours::Rumours;
use crate::sim::schedule::Cue;
use crate::sim::schedule::{Seat, Slots};
use crate::sim::{Label, Round};

pub trait Setting: 'static {
    type Knowledge: Knowledge;
    /// What `member` needs of the common knowledge.
    type Derived: Send + Sync;

    fn plan(common: <Self::Knowledge as Knowledge>::Common)
    -> (Self::Derived, Vec<Box<dyn Stage>>);

    fn member(knowledge: Self::Knowledge, derived: &Self::Derived) -> Member;
}

/// One phase of the timetable.
pub trait Stage: Send + Sync {
    fn slots(&self) -> Slots;

    fn phase(&self) -> PlannedPhase;

    /// For a round within the stage's slots.
    fn cue(&self, round: Round) -> Cue;

    /// `None` if the node can have no part in it.
    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>>;
}

/// One node's part in a stage. The methods are those of [`Protocol`].
pub trait Routine: DynClone + Send + Sync {
    fn slots(&self) -> Slots;

    /// Also asked before the stage starts.
    fn next_turn(&self, me: &Member, now: Tick) -> Option<Round>;

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says>;

    fn receive(&mut self, _me: &mut Member, _now: Tick, _from: Label, _message: BoxMessage) {}

    fn can_ignore(&self, _me: &Member, _from: Label, _message: &BoxMessage) -> bool {
        false
    }

    /// Also called for the round before the stage's first, if the node has a turn then.
    fn conclude(&mut self, _me: &mut Member, _now: Tick) {}

    fn report(&self, _me: &Member, _now: Tick, _report: &mut Report) {}

    fn inspect(&self, _now: Tick, _inspection: &mut Inspection) {}

    /// Whether the stage needs the message trees, which are forgotten after the last that does.
    fn uses_trees(&self) -> bool {
        true
    }
}

/// All that a routine can see, besides the node's own state.
#[derive(Clone, Copy)]
pub struct Tick<'a> {
    pub round: Round,
    pub rumours: &'a Rumours,
}

pub struct Timetable<S: Setting> {
    derived: S::Derived,
    stages: Vec<Box<dyn Stage>>,
}

pub struct Composed<S> {
    pub(super) me: Member,
    /// What is left to run, the next one last.
    routines: Vec<Scheduled>,
    setting: PhantomData<fn() -> S>,
}

#[derive(Clone)]
struct Scheduled {
    start: Round,
    end: Round,
    /// Checkpoints share it until it runs.
    routine: Arc<dyn Routine>,
}

impl<S> Clone for Composed<S> {
    fn clone(&self) -> Self {
        Self { me: self.me.clone(), routines: self.routines.clone(), setting: PhantomData }
    }
}

fn tick<'a, P>(now: &Now<'a, P>) -> Tick<'a> {
    Tick { round: now.round, rumours: now.rumours }
}

fn running(routines: &mut Vec<Scheduled>, round: Round) -> Option<&mut dyn Routine> {
    while routines.pop_if(|over| over.end < round).is_some() {}
    Some(dyn_clone::arc_make_mut(
        &mut routines.last_mut().filter(|next| next.start < round)?.routine,
    ))
}

impl<S: Setting> Protocol for Composed<S> {
    type Knowledge = S::Knowledge;
    type Plan = Timetable<S>;
    type Message = BoxMessage;

    fn plan(common: Common<Self>) -> Timetable<S> {
        let (derived, stages) = S::plan(common);
        Timetable { derived, stages }
    }

    fn phases(plan: &Timetable<S>) -> Vec<PlannedPhase> {
        plan.stages.iter().map(|stage| stage.phase()).collect()
    }

    fn cue(plan: &Timetable<S>, _step: Step, round: Round) -> Cue {
        let stage = plan.stages.iter().find(|stage| stage.slots().slot_at(round).is_some());
        stage.map(|stage| stage.cue(round)).unwrap_or_default()
    }

    fn new(knowledge: S::Knowledge, now: &Now<Timetable<S>>) -> Self {
        let mut me = S::member(knowledge, &now.plan.derived);
        if !now.rumours.own().is_empty() {
            me.found_tree();
        }
        let schedule = |routine: Box<dyn Routine>| Scheduled {
            start: routine.slots().start,
            end: routine.slots().end(),
            routine: routine.into(),
        };
        let routines =
            now.plan.stages.iter().rev().filter_map(|stage| stage.routine(&me)).map(schedule);
        Self { routines: routines.collect(), me, setting: PhantomData }
    }

    fn next_turn(&self, now: &Now<Timetable<S>>) -> Option<Round> {
        self.routines.iter().rev().find_map(|next| next.routine.next_turn(&self.me, tick(now)))
    }

    fn transmit(&mut self, now: &Now<Timetable<S>>) -> Option<BoxMessage> {
        let says = running(&mut self.routines, now.round)?.transmit(&mut self.me, tick(now))?;
        self.me.applied.note(now.round, pseudocode::sending(says));
        Some(BoxMessage::new(says, self.me.home))
    }

    fn receive(&mut self, now: &Now<Timetable<S>>, from: Label, message: BoxMessage) {
        if let Some(routine) = running(&mut self.routines, now.round) {
            routine.receive(&mut self.me, tick(now), from, message);
        }
    }

    /// A routine that ignores messages must be followed by one that asks for a turn at its own
    /// start, or it would go on answering for that one.
    fn can_ignore(&self, from: Label, message: &BoxMessage) -> bool {
        self.routines.last().is_some_and(|next| next.routine.can_ignore(&self.me, from, message))
    }

    fn conclude(&mut self, now: &Now<Timetable<S>>) {
        // A round that ends one stage also starts the next.
        while let Some(next) = self.routines.last_mut().filter(|next| next.start <= now.round) {
            if next.end >= now.round {
                dyn_clone::arc_make_mut(&mut next.routine).conclude(&mut self.me, tick(now));
            }
            if next.end > now.round {
                break;
            }
            self.routines.pop();
        }
    }

    fn report(&self, now: &Now<Timetable<S>>) -> Report {
        let mut left = self.routines.iter().rev().filter(|next| next.end > now.round);
        let tree = self.me.tree.filter(|_| left.clone().any(|next| next.routine.uses_trees()));
        let mut report = Report {
            parent: tree.and_then(|tree| tree.parent),
            is_root: tree.is_some() && self.me.is_root(),
            post: self.me.is_in_backbone().then(|| self.me.post.clone()),
            applied: self.me.applied,
            ..Report::default()
        };
        if let Some(current) = left.next().filter(|next| next.start <= now.round) {
            current.routine.report(&self.me, tick(now), &mut report);
        }
        report
    }

    fn inspect(&self, now: &Now<Timetable<S>>) -> Inspection {
        let mut inspection = self.me.inspect();
        if let Some(current) =
            self.routines.iter().find(|next| (next.start..next.end).contains(&now.round))
        {
            current.routine.inspect(tick(now), &mut inspection);
        }
        inspection
    }

    fn seat(&self) -> Option<Seat> {
        let me = &self.me;
        Some(Seat { id: me.id, turn: me.turn, position: me.position, rank: me.rank() })
    }

    fn heap_bytes(&self) -> usize {
        let running = self.routines.last().map_or(0, |next| size_of_val(&*next.routine));
        running + size_of_val(&*self.routines) + self.me.heap_bytes()
    }
}
