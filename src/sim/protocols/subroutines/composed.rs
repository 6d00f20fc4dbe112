//! Makes a protocol out of a setting's list of stages, and starts each when its time comes.

use std::marker::PhantomData;
use std::sync::Arc;

use super::member::Member;
use super::message::BoxMessage;
use super::stage::{Routine, Stage};
use crate::sim::node::knowledge::Knowledge;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{PlannedPhase, Step};
use crate::sim::node::protocol::{Common, Protocol};
use crate::sim::node::report::{Inspection, Report};
use crate::sim::schedule::{Cue, Seat};
use crate::sim::{Label, Round};

pub trait Setting: 'static {
    type Knowledge: Knowledge;
    /// What `member` needs of the common knowledge.
    type Derived: Send + Sync;

    fn plan(common: <Self::Knowledge as Knowledge>::Common)
    -> (Self::Derived, Vec<Box<dyn Stage>>);

    fn member(knowledge: Self::Knowledge, derived: &Self::Derived) -> Member;
}

pub struct Timetable<S: Setting> {
    derived: S::Derived,
    /// None is empty.
    stages: Vec<Box<dyn Stage>>,
    /// The last round of each.
    ends: Vec<Round>,
    /// The round in which the last stage starts.
    last_start: Round,
    /// The last round in which message trees are needed.
    trees_until: Round,
}

impl<S: Setting> Timetable<S> {
    /// Round 0 is in no stage.
    pub(super) fn stage_at(&self, round: Round) -> Option<&dyn Stage> {
        let index = self.ends.iter().position(|&end| round <= end).filter(|_| round > 0)?;
        Some(&*self.stages[index])
    }

    pub(super) fn ends_stage(&self, round: Round) -> bool {
        self.ends.contains(&round)
    }
}

pub struct Composed<S> {
    pub(super) me: Member,
    /// Its part in the present stage. Checkpoints share it until it changes.
    pub(super) routine: Option<Arc<dyn Routine>>,
    /// The last round of the stage that it has entered; 0 while it sleeps.
    stage_end: Round,
    setting: PhantomData<fn() -> S>,
}

impl<S> Clone for Composed<S> {
    fn clone(&self) -> Self {
        Self { me: self.me.clone(), routine: self.routine.clone(), ..*self }
    }
}

impl<S: Setting> Composed<S> {
    fn enter(&mut self, stage: Option<&dyn Stage>) {
        self.routine = stage.and_then(|stage| stage.routine(&self.me)).map(Arc::from);
        self.stage_end = stage.map_or(Round::MAX, |stage| stage.slots().end());
    }

    fn run<T>(&mut self, act: impl FnOnce(&mut dyn Routine, &mut Member) -> T) -> Option<T> {
        Some(act(dyn_clone::arc_make_mut(self.routine.as_mut()?), &mut self.me))
    }
}

impl<S: Setting> Protocol for Composed<S> {
    type Knowledge = S::Knowledge;
    type Plan = Timetable<S>;
    type Message = BoxMessage;

    fn plan(common: Common<Self>) -> Timetable<S> {
        let (derived, mut stages) = S::plan(common);
        stages.retain(|stage| stage.slots().count > 0);
        let last_start = stages.last().map_or(0, |stage| stage.slots().start);
        let last_with_trees = stages.iter().rfind(|stage| stage.uses_trees());
        let trees_until = last_with_trees.map_or(0, |stage| stage.slots().end());
        let ends: Vec<Round> = stages.iter().map(|stage| stage.slots().end()).collect();
        Timetable { derived, stages, ends, last_start, trees_until }
    }

    fn phases(plan: &Timetable<S>) -> Vec<PlannedPhase> {
        plan.stages.iter().map(|stage| stage.phase()).collect()
    }

    fn cue(plan: &Timetable<S>, _step: Step, round: Round) -> Cue {
        plan.stage_at(round).map(|stage| stage.cue(round)).unwrap_or_default()
    }

    fn new(knowledge: S::Knowledge, now: &Now<Timetable<S>>) -> Self {
        let mut me = S::member(knowledge, &now.plan.derived);
        if !now.rumours.own().is_empty() {
            me.found_tree();
        }
        Self { me, routine: None, stage_end: 0, setting: PhantomData }
    }

    /// At the latest, the end of the stage, to start the next.
    fn next_turn(&self, now: &Now<Timetable<S>>) -> Option<Round> {
        let routine = self.routine.as_ref();
        (routine.and_then(|routine| routine.next_turn(&self.me, &now.without_plan())))
            .or(Some(self.stage_end).filter(|&end| end <= now.plan.last_start))
    }

    fn transmit(&mut self, now: &Now<Timetable<S>>) -> Option<Sent<BoxMessage>> {
        let sent = self.run(|routine, me| routine.transmit(me, &now.without_plan()))??;
        Some(sent.map(|says| BoxMessage::new(says, self.me.home)))
    }

    fn receive(&mut self, now: &Now<Timetable<S>>, from: Label, message: BoxMessage) {
        let has_just_woken = now.round > self.stage_end;
        if has_just_woken {
            self.enter(now.plan.stage_at(now.round));
        }
        self.run(|routine, me| routine.receive(me, &now.without_plan(), from, message));
    }

    fn can_ignore(&self, from: Label, message: &BoxMessage) -> bool {
        self.routine.as_ref().is_none_or(|routine| routine.can_ignore(&self.me, from, message))
    }

    fn can_tune_out(&self, message: &BoxMessage) -> bool {
        self.routine.as_ref().is_some_and(|routine| routine.can_tune_out(&self.me, message))
    }

    fn conclude(&mut self, now: &Now<Timetable<S>>) {
        self.run(|routine, me| routine.conclude(me, &now.without_plan()));
        if now.round == self.stage_end {
            self.enter(now.plan.stage_at(now.round + 1));
            self.run(|routine, me| routine.start(me, &now.without_plan()));
        }
    }

    fn report(&self, now: &Now<Timetable<S>>) -> Report {
        let tree = self.me.tree.filter(|_| now.round < now.plan.trees_until);
        let mut report = Report {
            parent: tree.and_then(|tree| tree.parent),
            is_root: tree.is_some() && self.me.is_root(),
            backbone_role: self.me.is_in_backbone().then(|| self.me.backbone_role.clone()),
            ..Report::default()
        };
        if let Some(routine) = &self.routine {
            routine.report(&now.without_plan(), &mut report);
        }
        report
    }

    fn inspect(&self, now: &Now<Timetable<S>>) -> Inspection {
        let mut inspection = self.me.inspect();
        if let Some(routine) = self.routine.as_ref().filter(|_| now.round < self.stage_end) {
            routine.inspect(&now.without_plan(), &mut inspection);
        }
        inspection
    }

    fn relays(&self) -> bool {
        self.me.is_in_backbone()
    }

    fn seat(&self) -> Option<Seat> {
        let me = &self.me;
        Some(Seat { id: me.id, turn: me.turn, position: me.position, rank: me.rank() })
    }

    fn heap_bytes(&self) -> usize {
        self.routine.as_deref().map_or(0, size_of_val) + self.me.heap_bytes()
    }
}
