//! What a node is handed each time that it is called: the round, and where to report its events.

use std::cell::{Cell, RefCell};

use super::event::{Event, EventKind};
use super::message::Sent;
use super::reason::Reason;
use super::rumours::Rumours;
use crate::sim::{Label, Round};

/// All that a node can see, besides its own state.
pub struct Now<'a, Plan = ()> {
    pub round: Round,
    pub plan: &'a Plan,
    /// The engine adds every rumour that the node hears, before it calls `receive`.
    pub rumours: &'a Rumours,
    /// `None` while nobody watches, and then no reason is ever worked out.
    pub sink: Option<&'a EventSink>,
}

/// Collects one round's events. A node can add to them but not read them.
pub struct EventSink {
    round: Round,
    /// The node that is writing, and the sender whose transmission it is dealing with.
    author: Cell<(Label, Option<Label>)>,
    events: RefCell<Vec<Event>>,
}

impl EventSink {
    pub fn of(round: Round) -> Self {
        Self { round, author: Cell::default(), events: RefCell::default() }
    }

    pub fn set_author(&self, node: Label, sender: Option<Label>) {
        self.author.set((node, sender));
    }

    #[cold]
    pub fn write(&self, what: EventKind, reason: impl FnOnce() -> Reason) {
        let (node, sender) = self.author.get();
        let event = Event { round: self.round, node: Some(node), what, sender, reason: reason() };
        self.events.borrow_mut().push(event);
    }

    pub fn into_events(self) -> Vec<Event> {
        self.events.into_inner()
    }
}

#[cold]
fn boxed(reason: impl FnOnce() -> Reason) -> Box<Reason> {
    Box::new(reason())
}

impl<'a, Plan> Now<'a, Plan> {
    /// For a subroutine that has its own timetable.
    pub fn without_plan(&self) -> Now<'a> {
        Now { round: self.round, plan: &(), rumours: self.rumours, sink: self.sink }
    }

    pub fn send<M>(&self, message: M, action: impl Narrate<Plan>) -> Sent<M> {
        Sent { message, reason: self.sink.map(|_| boxed(|| action.narrate(self))) }
    }

    pub fn emit(&self, what: EventKind, action: impl Narrate<Plan>) {
        if let Some(sink) = self.sink {
            sink.write(what, || action.narrate(self));
        }
    }

    /// Reports a change that matters only within the phase.
    pub fn note(&self, action: impl Narrate<Plan>) {
        self.emit(EventKind::Notes, action);
    }

    /// Reports that a rule ran and told the node nothing new.
    pub fn mention(&self, action: impl Narrate<Plan>) {
        self.emit(EventKind::Follows, action);
    }
}

/// Turns an action into words. A procedure's rules emit its `Action`s, and its `narration.rs`
/// implements this. It is called only in a round that is watched.
pub trait Narrate<Plan = ()> {
    fn narrate(self, now: &Now<Plan>) -> Reason;
}

/// The engine and protocols from outside have no actions, and give their words directly.
impl<Plan, F: FnOnce() -> Reason> Narrate<Plan> for F {
    fn narrate(self, _now: &Now<Plan>) -> Reason {
        self()
    }
}
