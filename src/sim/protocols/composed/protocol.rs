//! Makes a protocol out of a setting's list of subroutines, and starts each when its time comes.

use std::marker::PhantomData;
use std::sync::Arc;

use super::member::Member;
use super::message::BoxMessage;
use super::narration;
use super::subroutine::Subroutine;
use crate::sim::node::prelude::*;

pub trait Setting: 'static {
    type Knowledge: Knowledge;
    /// What `member` needs of the common knowledge.
    type Derived: Send + Sync;

    fn plan(
        common: <Self::Knowledge as Knowledge>::Common,
    ) -> (Self::Derived, Vec<Arc<dyn Subroutine>>);

    fn member(knowledge: Self::Knowledge, derived: &Self::Derived) -> Member;
}

pub struct Timetable<S: Setting> {
    derived: S::Derived,
    /// Only those that take any rounds.
    subroutines: Vec<Arc<dyn Subroutine>>,
    /// The last round of each.
    pub(super) ends: Vec<Round>,
    /// The round before the last subroutine's first.
    last_start: Round,
    /// The last round in which message trees are needed.
    trees_until: Round,
}

impl<S: Setting> Timetable<S> {
    /// Round 0 is in no subroutine.
    pub(super) fn at(&self, round: Round) -> Option<&Arc<dyn Subroutine>> {
        let index = self.ends.iter().position(|&end| round <= end).filter(|_| round > 0)?;
        Some(&self.subroutines[index])
    }
}

pub struct Composed<S> {
    pub(super) me: Member,
    /// Its own copy of the subroutine that it takes part in.
    pub(super) running: Option<Box<dyn Subroutine>>,
    /// The last round of the subroutine that it has entered; 0 while it sleeps.
    end: Round,
    setting: PhantomData<fn() -> S>,
}

impl<S> Clone for Composed<S> {
    fn clone(&self) -> Self {
        Self {
            me: self.me.clone(),
            running: self.running.as_deref().map(dyn_clone::clone_box),
            ..*self
        }
    }
}

impl<S: Setting> Composed<S> {
    fn enter(&mut self, next: Option<&Arc<dyn Subroutine>>) {
        let joined = next.filter(|next| next.takes_part(&self.me));
        self.running = joined.map(|next| dyn_clone::clone_box(&**next));
        self.end = next.map_or(Round::MAX, |next| next.slots().end());
    }

    fn run<T>(&mut self, act: impl FnOnce(&mut dyn Subroutine, &mut Member) -> T) -> Option<T> {
        Some(act(self.running.as_deref_mut()?, &mut self.me))
    }
}

impl<S: Setting> Protocol for Composed<S> {
    type Knowledge = S::Knowledge;
    type Plan = Timetable<S>;
    type Message = BoxMessage;

    fn plan(common: Common<Self>) -> Timetable<S> {
        let (derived, mut subroutines) = S::plan(common);
        subroutines.retain(|subroutine| subroutine.slots().count > 0);
        let last_start = subroutines.last().map_or(0, |last| last.slots().start);
        let last_with_trees = subroutines.iter().rfind(|subroutine| subroutine.uses_trees());
        let trees_until = last_with_trees.map_or(0, |last| last.slots().end());
        let ends = subroutines.iter().map(|subroutine| subroutine.slots().end()).collect();
        Timetable { derived, subroutines, ends, last_start, trees_until }
    }

    fn phases(plan: &Timetable<S>) -> Vec<PlannedPhase> {
        plan.subroutines.iter().map(|subroutine| subroutine.phase()).collect()
    }

    fn cue(plan: &Timetable<S>, _step: Step, round: Round) -> Cue {
        plan.at(round).map(|subroutine| subroutine.cue(round)).unwrap_or_default()
    }

    fn new(knowledge: S::Knowledge, now: &Now<Timetable<S>>) -> Self {
        let mut me = S::member(knowledge, &now.plan.derived);
        me.turn =
            now.plan.subroutines.last().map_or(0, |push| push.slots().turn_of(me.position, 0));
        if !now.rumours.own().is_empty() {
            me.start_tree();
        }
        Self { me, running: None, end: 0, setting: PhantomData }
    }

    /// At the latest it is the subroutine's last round, in which the node starts the next.
    fn next_turn(&self, now: &Now<Timetable<S>>) -> Option<Round> {
        let own = self.running.as_ref().and_then(|it| it.next_turn(&self.me, &now.without_plan()));
        own.or(Some(self.end).filter(|&end| end <= now.plan.last_start))
    }

    fn transmit(&mut self, now: &Now<Timetable<S>>) -> Option<Sent<BoxMessage>> {
        let sent = self.run(|running, me| running.transmit(me, &now.without_plan()))??;
        Some(sent.map(|payload| BoxMessage::new(payload, self.me.home)))
    }

    fn receive(&mut self, now: &Now<Timetable<S>>, from: Label, message: BoxMessage) {
        let has_just_woken = now.round > self.end;
        if has_just_woken {
            self.enter(now.plan.at(now.round));
        }
        self.run(|running, me| running.receive(me, &now.without_plan(), from, message));
    }

    fn can_ignore(&self, from: Label, message: &BoxMessage) -> bool {
        self.running.as_ref().is_none_or(|running| running.can_ignore(&self.me, from, message))
    }

    fn can_tune_out(&self, message: &BoxMessage) -> bool {
        self.running.as_ref().is_some_and(|running| running.can_tune_out(&self.me, message))
    }

    fn conclude(&mut self, now: &Now<Timetable<S>>) {
        self.run(|running, me| running.conclude(me, &now.without_plan()));
        if now.round == self.end {
            self.enter(now.plan.at(now.round + 1));
            self.run(|running, me| running.start(me, &now.without_plan()));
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
        if let Some(running) = &self.running {
            running.report(&now.without_plan(), &mut report);
        }
        report
    }

    fn inspect(&self, now: &Now<Timetable<S>>) -> Inspection {
        let mut inspection = narration::inspect(&self.me);
        if let Some(running) = self.running.as_ref().filter(|_| now.round < self.end) {
            running.inspect(&now.without_plan(), &mut inspection);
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
        self.running.as_deref().map_or(0, size_of_val) + self.me.heap_bytes()
    }
}
