//! Collect as the paper prints it: a source retires on hearing any smaller label of its box.
//!
//! After k − 1 runs of the SSF, the sources name the larger labels that they have stored, as in the
//! paper's Gather-Message, and that builds the message tree. One whom nobody stored is left out.

use std::collections::BTreeSet;

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::message_tree::{ONE_TREE, ONE_TREE_A_BOX, check_trees, split_sources};
use super::stage::{Overview, Routine, Stage};
use crate::sim::node::event::EventKind;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{PhaseKind, PlannedPhase, Steps};
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::node::report::Inspection;
use crate::sim::run::journal::Journal;
use crate::sim::schedule::{Cue, Matrix, Pattern, Slots, Ssf};
use crate::sim::{Label, Round};

const HELLO: Rule = "say hello in my slots";
const STORE: Rule = "store any larger label heard";
const RETIRE: Rule = "heard a smaller one: retire";
const NAME: Rule = "name each that I stored, a slot each";
const JOIN: Rule = "named: be the speaker's child";

static COLLECT: PhaseKind = PhaseKind {
    name: "collect",
    title: "Collect",
    purpose: "As printed: a source retires on hearing any smaller label of its box, and trusts that \
              a smaller one has heard it in return.",
    routine: false,
    goal: ONE_TREE,
    guarantees: &[&ONE_TREE_A_BOX],
    code: &[
        (0, "each root, k − 1 times:"),
        (1, HELLO),
        (1, STORE),
        (1, RETIRE),
        (0, "the root, then each that is named:"),
        (1, NAME),
        (0, JOIN),
    ],
    paper: "Section 3.1, Gran-Independent-Collect-Info",
    departure: "",
};

#[derive(Clone, Copy)]
pub struct PrintedCollect {
    slots: Slots,
    ssf: Ssf,
    runs: u64,
}

impl PrintedCollect {
    /// Each of at most k sources is named once, and says once that it has no more to name.
    pub fn after(previous: Slots, ssf: Ssf, rumours: u64) -> Self {
        let runs = rumours - 1;
        Self { slots: previous.then(runs * (ssf.length() + 2) + runs.min(1)), ssf, runs }
    }

    fn run(&self, number: u64) -> Slots {
        self.slots.part(number * self.ssf.length(), self.ssf.length())
    }

    fn naming(&self) -> Slots {
        let hellos = self.runs * self.ssf.length();
        self.slots.part(hellos, self.slots.count - hellos)
    }
}

impl Stage for PrintedCollect {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn phase(&self) -> PlannedPhase {
        let length = self.ssf.length() * self.slots.slot_length();
        let runs = Steps { name: "SSF run", length, count: self.runs };
        PlannedPhase { kind: &COLLECT, steps: [runs, Steps::of_slots(self.naming())].into() }
    }

    fn cue(&self, round: Round) -> Cue {
        if round > self.naming().start {
            let speakers = "The root has the first slot, and then each source in the order in which it was named.";
            return Cue::in_slots("Sources name their children", speakers, self.slots, round);
        }
        let matrix = Some(Matrix::of_slots(Pattern::Ssf(self.ssf), self.slots, round));
        Cue {
            matrix,
            ..Cue::in_slots("Roots say hello", "Only roots say hello.", self.slots, round)
        }
    }

    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>> {
        me.tree?;
        Some(Box::new(Collecting {
            stage: *self,
            run: 0,
            smaller: None,
            stored: BTreeSet::new(),
            named: Vec::new(),
            finished: 0,
        }))
    }

    fn goal_holds(&self, all: &Overview) -> bool {
        split_sources(all).is_empty()
    }

    fn promises_delivery(&self, says: Says) -> bool {
        matches!(says, Says::Child { .. })
    }

    fn check_end<'a>(&self, all: &'a Overview, journal: &'a mut Journal) {
        check_trees(all, journal)
    }
}

#[derive(Clone)]
struct Collecting {
    stage: PrintedCollect,
    run: u64,
    /// The least label that it has heard, if that is below its own.
    smaller: Option<Label>,
    /// The larger labels that it heard as a root, and that nobody has named yet.
    stored: BTreeSet<Label>,
    /// In order. They speak after the root.
    named: Vec<Label>,
    /// How many speakers have said that they have no more.
    finished: usize,
}

impl Collecting {
    fn says_hello(&self, me: &Member) -> bool {
        me.is_root() && self.run < self.stage.runs
    }

    fn next_transmission(&self, me: &Member, after: Round) -> Option<Round> {
        if self.says_hello(me) {
            let slots = self.stage.run(self.run);
            let slot = self.stage.ssf.next_set(me.id, slots.first_after(after, me.turn))?;
            return slots.round(slot, me.turn);
        }
        let is_speaker = match self.finished {
            0 => me.is_root(),
            finished => self.named.get(finished - 1) == Some(&me.label),
        };
        let naming = self.stage.naming();
        naming.round(naming.first_after(after, me.turn), me.turn).filter(|_| is_speaker)
    }

    fn note_naming(&mut self, child: Option<Label>) {
        self.finished += usize::from(child.is_none());
        self.named.extend(child);
        self.stored.retain(|&label| Some(label) != child);
    }
}

impl Routine for Collecting {
    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        let end_of_run = self.says_hello(me).then(|| self.stage.run(self.run).end());
        self.next_transmission(me, now.round).or(end_of_run)
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        self.next_transmission(me, now.round - 1).filter(|&due| due == now.round)?;
        if self.says_hello(me) {
            let slot = self.stage.slots.slot_at(now.round)?;
            return Some(now.send(Says::Hello { x: me.position.x, y: me.position.y }, || {
                (Reason::by(HELLO).does("says hello to its box").caption("hello").for_box())
                    .because(
                        "It is a source that has not retired. Any larger one that hears it will.",
                    )
                    .if_no_news(
                        "No rival in its box hears anything new. The sender cannot know that.",
                    )
                    .repeats(self.run > 0 || self.stage.ssf.is_repeat(slot, me.id))
            }));
        }
        let (to, tree) = (self.stored.first().copied(), me.tree.as_mut()?);
        let next_sibling = tree.first_child;
        tree.first_child = to.or(next_sibling);
        self.note_naming(to);
        Some(now.send(Says::Child { to, next_sibling }, || {
            let reason =
                Reason::by(NAME).for_box().if_no_news("The next source that was named may speak.");
            match to {
                Some(child) => (reason.does(format!("names node {child} as its child")))
                    .caption(format!("names {child}"))
                    .because(format!(
                        "It stored node {child}'s hello, and nobody has named that node yet."
                    )),
                None => (reason.does("says that it has no more children").caption("no more"))
                    .because("Every larger label that it stored has been named."),
            }
        }))
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        match message.says {
            _ if message.home() != me.home => {}
            Says::Hello { .. } if self.says_hello(me) => {
                if from > me.label && self.stored.insert(from) {
                    now.note(STORE, || format!("store[s|] the label of node {from}"));
                } else if from < self.smaller.unwrap_or(me.label) {
                    self.smaller = Some(from);
                    now.note(RETIRE, || {
                        format!("[has|have] heard the smaller label {from}, and will retire")
                    });
                }
            }
            Says::Child { to, next_sibling } => {
                self.note_naming(to);
                if let Some(tree) = me.tree.as_mut().filter(|_| to == Some(me.label)) {
                    (tree.parent, tree.next_sibling) = (Some(from), next_sibling);
                    now.note(JOIN, || format!("is now in the tree, under node {from}"));
                }
            }
            _ => {}
        }
    }

    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if !self.says_hello(me) || now.round != self.stage.run(self.run).end() {
            return;
        }
        self.run += 1;
        if let (Some(parent), Some(tree)) = (self.smaller, &mut me.tree) {
            tree.parent = Some(parent);
            now.emit(EventKind::Retires { parent }, || {
                (Reason::by(RETIRE)
                    .caption("retires")
                    .does(format!("retire[s|] under node {parent}")))
                .because(format!("[It has|They have] heard the smaller label {parent}."))
                .turn("This round ends a run of the SSF.")
                .achieves(
                    "[It|They] cannot know whether a smaller label heard [it|them] in return.",
                )
            });
        }
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        inspection.list("stored labels", &self.stored);
    }
}
