//! Collect as the paper prints it: a source retires on hearing any smaller label of its box.
//!
//! After k − 1 runs of the SSF, the sources name the larger labels that they have stored, as in the
//! paper's Gather-Message, and that builds the message tree. One whom nobody stored is left out.

mod checks;
mod narration;

use std::collections::BTreeSet;

use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

enum Action<'a> {
    SaysHello(&'a PrintedCollect, &'a Member),
    Stores(Label),
    HearsSmaller(Label),
    Retires(Label),
    Names(Option<Label>),
    Joins(Label),
}

#[derive(Clone)]
pub struct PrintedCollect {
    slots: Slots,
    family: Family,
    runs: u64,
    /// The run of the SSF that it is in.
    run: u64,
    /// The least label that it has heard, if that is below its own.
    smaller: Option<Label>,
    /// The larger labels that it heard as a root, and that nobody has named yet.
    stored: BTreeSet<Label>,
    /// Those that have been named, in order. They speak after the root.
    named: Vec<Label>,
    /// How many speakers have said that they have no more.
    finished: usize,
}

impl PrintedCollect {
    /// Each of at most k sources is named once, and says once that it has no more to name.
    pub fn new(family: Family, rumours: u64) -> Self {
        let runs = rumours - 1;
        let slots =
            Slots::origin(family.delta()).then(runs * (family.ssf.length() + 2) + runs.min(1));
        let (stored, named) = (BTreeSet::new(), Vec::new());
        Self { slots, family, runs, run: 0, smaller: None, stored, named, finished: 0 }
    }

    /// The run in which it says hello, as long as it is a root and runs are left.
    fn hello_slots(&self, me: &Member) -> Option<Slots> {
        let length = self.family.ssf.length();
        (me.is_root() && self.run < self.runs).then(|| self.slots.part(self.run * length, length))
    }

    fn naming_slots(&self) -> Slots {
        let hellos = self.runs * self.family.ssf.length();
        self.slots.part(hellos, self.slots.count - hellos)
    }

    fn next_transmission(&self, me: &Member, after: Round) -> Option<Round> {
        if let Some(slots) = self.hello_slots(me) {
            let slot = self.family.ssf.next_set(me.id, slots.first_after(after, me.turn))?;
            return slots.round(slot, me.turn);
        }
        let is_speaker = match self.finished {
            0 => me.is_root(),
            finished => self.named.get(finished - 1) == Some(&me.label),
        };
        let naming = self.naming_slots();
        naming.round(naming.first_after(after, me.turn), me.turn).filter(|_| is_speaker)
    }

    /// A root stores a larger label, and will retire under the least of the smaller ones.
    fn hear_hello(&mut self, me: &Member, now: &Now, from: Label) {
        if from > me.label && self.stored.insert(from) {
            now.note(Action::Stores(from));
        } else if from < self.smaller.unwrap_or(me.label) {
            self.smaller = Some(from);
            now.note(Action::HearsSmaller(from));
        }
    }

    /// The speaker names the least label that it has stored, or says that none is left.
    fn name_child(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        let (to, tree) = (self.stored.first().copied(), me.tree.as_mut()?);
        let next_sibling = tree.first_child;
        tree.first_child = to.or(next_sibling);
        self.note_naming(to);
        Some(now.send(Payload::Child { to, next_sibling }, Action::Names(to)))
    }

    fn note_naming(&mut self, child: Option<Label>) {
        self.finished += usize::from(child.is_none());
        self.named.extend(child);
        self.stored.retain(|&label| Some(label) != child);
    }
}

impl Subroutine for PrintedCollect {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn takes_part(&self, me: &Member) -> bool {
        me.tree.is_some()
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        self.next_transmission(me, now.round).or(self.hello_slots(me).map(Slots::end))
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        self.next_transmission(me, now.round - 1).filter(|&due| due == now.round)?;
        let hello = Payload::Hello { x: me.position.x, y: me.position.y };
        match self.hello_slots(me) {
            Some(_) => Some(now.send(hello, Action::SaysHello(self, me))),
            None => self.name_child(me, now),
        }
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        match message.payload {
            _ if message.home() != me.home => {}
            Payload::Hello { .. } if self.hello_slots(me).is_some() => {
                self.hear_hello(me, now, from)
            }
            Payload::Child { to, next_sibling } => {
                self.note_naming(to);
                if let Some(tree) = me.tree.as_mut().filter(|_| to == Some(me.label)) {
                    (tree.parent, tree.next_sibling) = (Some(from), next_sibling);
                    now.note(Action::Joins(from));
                }
            }
            _ => {}
        }
    }

    /// At the end of a run, a root that has heard a smaller label retires.
    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if self.hello_slots(me).map(Slots::end) == Some(now.round) {
            self.run += 1;
            if let (Some(parent), Some(tree)) = (self.smaller, &mut me.tree) {
                tree.parent = Some(parent);
                now.emit(EventKind::Retires { parent }, Action::Retires(parent));
            }
        }
    }
}
