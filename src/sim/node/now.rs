//! What a node is handed each time that it is called: the round, and a sink to report to.

use std::cell::{Cell, RefCell};

use super::event::{Event, EventKind};
use super::message::Sent;
use super::reason::{Reason, Rule};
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

/// One round's events. A node can write in it but not read it.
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

    pub fn send<M>(&self, message: M, reason: impl FnOnce() -> Reason) -> Sent<M> {
        Sent { message, reason: self.sink.map(|_| boxed(reason)) }
    }

    pub fn emit(&self, what: EventKind, reason: impl FnOnce() -> Reason) {
        if let Some(sink) = self.sink {
            sink.write(what, reason);
        }
    }

    /// Reports a change that matters only within the stage.
    pub fn note(&self, rule: Rule, does: impl FnOnce() -> String) {
        self.emit(EventKind::Notes, || Reason::by(rule).does(does()));
    }

    /// Reports something worth a sentence, though it is no news.
    pub fn mention(&self, rule: Rule, does: impl FnOnce() -> String) {
        self.emit(EventKind::Follows, || Reason::by(rule).does(does()));
    }

    /// Only lights the line.
    pub fn follow(&self, rule: Rule) {
        self.mention(rule, String::new);
    }
}
