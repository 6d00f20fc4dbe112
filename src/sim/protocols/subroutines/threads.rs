//! The two threads of the `own-coordinates` setting, which share each step's rounds.
//!
//! Thread 1, in odd rounds, is one pairing step among the roots, so each box's trees merge. In
//! Thread 2, in even rounds, each root has seven members speak. That wakes their neighbours, and
//! once every box has one root it is free of interference, so all neighbours become known.

use super::member::Member;
use super::message::{Answer, BoxMessage, Says};
use super::message_tree::{ADOPT, RETIRE};
use super::pairing::{HELLO, NOTE_NEAREST, PAIR, PICK, Pairing};
use super::stage::{Overview, Routine, Stage};
use super::tree_walk::{ANSWER, CALL, CALLED, Content, QUEUE, TreeWalk};
use crate::sim::node::event::EventKind;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::protocol::earliest;
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::node::report::Inspection;
use crate::sim::run::journal::Journal;
use crate::sim::schedule::{Cue, Slots, Ssf};
use crate::sim::{Label, NodeIndex, Round};

/// Seven calls and their answers.
const CALLING_SLOTS: u64 = 14;

const NOTE_NEIGHBOUR: Rule = "note a new sender as a neighbour";
const FOUND_TREE: Rule = "awake and in no tree: be a root";

const AIM: &str =
    "A node here learns who its neighbours are only by hearing them, so every node must be heard.";

static ONE_ROOT_A_BOX: Guarantee = Guarantee {
    name: "one-root-a-box",
    promise: "After the two threads, every box has exactly one root.",
};
static NEIGHBOURS_KNOWN: Guarantee = Guarantee {
    name: "neighbours-known",
    promise: "After the two threads, each node knows exactly its neighbours.",
};

static THREADS: PhaseKind = PhaseKind {
    name: "threads",
    title: "Two threads",
    purpose: "Odd rounds merge the trees of each box. In even rounds each root has its members \
              speak in turn, which wakes their neighbours and tells them who is near.",
    routine: false,
    goal: Goal::Observed {
        aim: "Leave one root in each box, and have every node hear all its neighbours.",
        fact: "every box has one root and every node knows its neighbours",
    },
    guarantees: &[&ONE_ROOT_A_BOX, &NEIGHBOURS_KNOWN],
    code: &[
        (0, "Thread 1, among roots:"),
        (1, HELLO),
        (2, NOTE_NEAREST),
        (1, PICK),
        (2, PAIR),
        (0, "Thread 2, round and round:"),
        (1, CALL),
        (1, CALLED),
        (2, ANSWER),
        (1, QUEUE),
        (0, NOTE_NEIGHBOUR),
        (0, "at the step's end, in each pair:"),
        (1, ADOPT),
        (1, RETIRE),
        (0, FOUND_TREE),
    ],
    paper: "Sections 5.1 and 5.2, Thread1 and Thread2",
    departure: "In the paper a root retires on hearing any smaller label, and a member sends a whole set \
                of nodes at once. Here two roots must pick each other, and a member names only \
                its first child and its next sibling.",
};

#[derive(Clone, Copy)]
pub struct Threads {
    slots: Slots,
    ssf: Ssf,
    /// Of both threads together.
    step_slots: u64,
}

impl Threads {
    pub fn after(previous: Slots, ssf: Ssf, steps: u64) -> Self {
        let step_slots = 2 * Pairing::slots_needed(ssf).max(CALLING_SLOTS);
        Self { slots: previous.then(steps * step_slots), ssf, step_slots }
    }

    fn step_length(&self) -> Round {
        self.step_slots * self.slots.slot_length()
    }

    /// The step to which `round` belongs.
    fn step_at(&self, round: Round) -> Slots {
        let step = (round - self.slots.start - 1) / self.step_length();
        self.slots.part(step * self.step_slots, self.step_slots)
    }
}

fn calling_slots(step: Slots) -> Slots {
    step.thread(1).part(0, CALLING_SLOTS)
}

impl Stage for Threads {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn phase(&self) -> PlannedPhase {
        let count = self.slots.count / self.step_slots;
        PlannedPhase::of(&THREADS, Steps { name: "step", length: self.step_length(), count })
    }

    fn cue(&self, round: Round) -> Cue {
        let step = self.step_at(round);
        let (pairing, calling) =
            (Pairing::new(step.thread(0), 0, self.ssf).slots, calling_slots(step));
        let cue = match (pairing.slot_at(round), calling.slot_at(round)) {
            (Some(_), _) => Pairing::cue(pairing, self.ssf, "In Thread 1 only roots speak.", round),
            (_, Some(slot)) if slot % 2 == 0 => {
                Cue::in_slots("Roots call", "This slot is for a root's call.", calling, round)
            }
            (_, Some(_)) => Cue::in_slots(
                "Members answer",
                "This slot is for a member that has just been called.",
                calling,
                round,
            ),
            (None, None) => Cue {
                activity: "Waiting for the other thread".to_owned(),
                speakers: "The two threads have alternate rounds. This one has done its part of the step, and waits for the other.",
                ..Cue::default()
            },
        };
        Cue { thread: Some(if step.thread(0).slot_at(round).is_some() { 1 } else { 2 }), ..cue }
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        let step = self.slots.part(0, 0);
        Some(Box::new(Threading {
            stage: *self,
            step,
            pairing: None,
            walk: TreeWalk::endless(),
            sent: 0,
        }))
    }

    /// Trees change only between steps.
    fn goal_holds(&self, all: &Overview) -> bool {
        // Only neighbours can be heard, so counting will do. The guarantee compares the lists.
        let knows_all = |node: NodeIndex| {
            all.member(node).neighbours().len() == all.network.neighbours(node).len()
        };
        (all.round - self.slots.start).is_multiple_of(self.step_length())
            && all.network.nodes().all(knows_all)
            && boxes_without_one_root(all).next().is_none()
    }

    fn promises_delivery(&self, _says: Says) -> bool {
        false
    }

    fn check_end<'a>(&self, all: &'a Overview, journal: &'a mut Journal) {
        all.check(journal, &ONE_ROOT_A_BOX, boxes_without_one_root(all).flatten().copied());
        let mistaken: Vec<NodeIndex> = all.nodes_that(|node| is_mistaken(all, node));
        all.check(journal, &NEIGHBOURS_KNOWN, mistaken);
    }
}

/// The boxes that do not have exactly one root, with everyone else under it.
fn boxes_without_one_root<'a>(all: &Overview<'a>) -> impl Iterator<Item = &'a [NodeIndex]> {
    let is_loose =
        |&&node: &&NodeIndex| all.member(node).tree.is_none_or(|tree| tree.parent.is_none());
    all.network.boxes().filter(move |mates| {
        !all.member(mates[0]).is_root() || mates.iter().filter(is_loose).count() > 1
    })
}

/// Whether its list of neighbours is not the true one.
fn is_mistaken(all: &Overview, node: NodeIndex) -> bool {
    let network = all.network;
    let truth =
        network.neighbours(node).map(|other| (network.label(other), network.grid_box(other)));
    !truth.eq(all.member(node).neighbours())
}

#[derive(Clone)]
struct Threading {
    stage: Threads,
    /// The latest step in which it has been touched; an empty one before the first.
    step: Slots,
    /// A root's part in this step's Thread 1.
    pairing: Option<Pairing>,
    walk: TreeWalk,
    /// How many of its rumours it has sent in Thread 2.
    sent: usize,
}

impl Threading {
    /// Any awake node that is in no tree founds one.
    fn begin_step(&mut self, me: &mut Member, now: &Now) {
        if me.tree.is_none() {
            me.found_tree();
            now.emit(EventKind::BecomesRoot, || {
                Reason::by(FOUND_TREE).caption("is a root")
                    .does("become[s|] [a root|roots]")
                    .because("[It|Each] is awake but in no message tree, and only a tree's nodes get to speak.")
                    .turn("A new step of the two threads starts after this round.")
                    .achieves("[It|Each] can now be heard by its neighbours, and pair with any other root of its box.")
            });
        }
        self.step = self.stage.step_at(now.round + 1);
        let next = || Pairing::new(self.step.thread(0), 0, self.stage.ssf).following(self.pairing);
        self.pairing = me.is_root().then(next);
        self.walk.resume(me, calling_slots(self.step));
    }
}

fn word_answer(reason: Reason, answer: Answer) -> Reason {
    let reason = reason.if_no_news(
        "Nobody learns of a new neighbour or rumour. No node can know that, so each speaks again and again until the phase ends.",
    );
    match answer.rumour {
        Some(rumour) => reason
            .and_because("An answer also has room for one rumour that it has not yet sent in this phase, which gives the rumours a head start.")
            .does(format!("answers, and adds rumour {rumour}"))
            .caption(format!("rumour {rumour}")),
        None => reason.does("answers, to be heard by its neighbours").caption("answers"),
    }
}

impl Routine for Threading {
    fn start(&mut self, me: &mut Member, now: &Now) {
        self.begin_step(me, now);
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        if me.tree.is_some() && !me.is_root() {
            return self.walk.next_turn();
        }
        let in_thread_one =
            self.pairing.as_ref().and_then(|pairing| pairing.next_transmission(me, now.round));
        earliest(in_thread_one, self.walk.next_turn()).or(Some(self.step.end()))
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        let stake = || {
            "It is a root, and its box must end up with only one. Another may appear in any step, \
             so it says hello in every one. Roots that hear each other will pair off."
                .to_owned()
        };
        let is_thread_one = (now.round - self.stage.slots.start) % 2 == 1;
        if is_thread_one {
            self.pairing.as_ref()?.transmit(me, now, stake)
        } else {
            let content = || {
                let rumour = now.rumours.all().get(self.sent).copied();
                self.sent += usize::from(rumour.is_some());
                Content { rumour, ..Content::default() }
            };
            self.walk.transmit(me, now, calling_slots(self.step), AIM, content, word_answer)
        }
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        if now.round > self.step.end() {
            self.step = self.stage.step_at(now.round);
        }
        if !me.knows(from) {
            me.note_neighbour(from, message.home());
            now.note(NOTE_NEIGHBOUR, || format!("note[s|] node {from} as a neighbour"));
        }
        if let Some(pairing) = &mut self.pairing {
            pairing.receive(me, now, from, message);
        }
        self.walk.receive(me, now, calling_slots(self.step), from, message.says);
    }

    /// Nearly all that a node hears in this stage is another box's routine, or a call to another.
    fn can_ignore(&self, me: &Member, from: Label, message: &BoxMessage) -> bool {
        let concerns_me = message.home() == me.home
            && (me.is_root() || message.says == Says::Call { to: me.label });
        !concerns_me && me.tree.is_some() && me.knows(from)
    }

    /// A node never leaves the trees or forgets a neighbour, and a sender stays in its box.
    fn can_tune_out(&self, me: &Member, message: &BoxMessage) -> bool {
        message.home() != me.home
    }

    /// Pairs take effect at the end of a step.
    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if now.round != self.step.end() {
            return;
        }
        if let Some(pairing) = self.pairing.filter(|pairing| pairing.partner.is_some()) {
            pairing.merge(me, now);
            self.walk.start_over(me);
        }
        if now.round < self.stage.slots.end() {
            self.begin_step(me, now);
        }
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        if let Some(pairing) = &self.pairing {
            pairing.inspect(inspection);
        }
        self.walk.inspect(inspection);
    }
}
