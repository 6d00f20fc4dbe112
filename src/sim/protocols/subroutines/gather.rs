//! Gather (Gather-Message): each root walks its tree once, and every member answers with all its
//! own rumours. The whole box hears them. A call and a rumour take a slot each, so 2k suffice.

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::stage::{HEARD_BY_ALL_NEIGHBOURS, Overview, Routine, Stage};
use super::tree_walk::{ANSWER, CALL, CALLED, Content, QUEUE, SPEAKERS, TreeWalk};
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::reason::NOBODY_LEARNS;
use crate::sim::node::report::Inspection;
use crate::sim::node::rumours::Rumours;
use crate::sim::run::journal::Journal;
use crate::sim::schedule::{Cue, Slots};
use crate::sim::{Label, NodeIndex, Round};

const AIM: &str = "Each source must say its rumours aloud, so that its whole box has them before Push carries them further.";

static LEADER_HAS_RUMOURS: Guarantee = Guarantee {
    name: "leader-has-rumours",
    promise: "After Gather, each leader holds all the rumours of its box.",
};

static GATHER: PhaseKind = PhaseKind {
    name: "gather",
    title: "Gather",
    purpose: "Each root calls the sources of its tree one by one, and they say their rumours for \
              the whole box to hear.",
    routine: false,
    goal: Goal::Observed {
        aim: "Have every source tell its whole box its rumours.",
        fact: "every source has told its whole box its rumours",
    },
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS, &LEADER_HAS_RUMOURS],
    code: &[
        (0, "until the tree has been walked:"),
        (1, CALL),
        (1, CALLED),
        (2, ANSWER),
        (2, "and again for each further rumour"),
        (1, QUEUE),
    ],
    paper: "Section 3.1, Gather-Message",
    departure: "In the paper a member lists its children one by one. Here it names its first child and \
                its next sibling, which fit in the message with its rumour.",
};

pub struct Gather(Slots);

impl Gather {
    pub fn after(previous: Slots, rumours: u64) -> Self {
        Self(previous.then(2 * rumours))
    }
}

impl Stage for Gather {
    fn slots(&self) -> Slots {
        self.0
    }

    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&GATHER, Steps::of_slots(self.0))
    }

    fn cue(&self, round: Round) -> Cue {
        Cue::in_slots("Calls and answers", SPEAKERS, self.0, round)
    }

    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>> {
        me.tree?;
        Some(Box::new(Gathering { slots: self.0, walk: TreeWalk::default(), sent: 0 }))
    }

    fn goal_holds(&self, all: &Overview) -> bool {
        (all.are_finished)()
            && all.network.boxes_of_sources().all(|mates| hold_all_of(all, mates, mates))
    }

    fn check_end<'a>(&self, all: &'a Overview, journal: &'a mut Journal) {
        let lacking =
            all.network.boxes_of_sources().filter(|mates| !hold_all_of(all, &mates[..1], mates));
        all.check(journal, &LEADER_HAS_RUMOURS, lacking.map(|mates| mates[0]));
    }
}

fn hold_all_of(all: &Overview, nodes: &[NodeIndex], mates: &[NodeIndex]) -> bool {
    let mut due = mates.iter().flat_map(|&mate| all.rumours[mate].own());
    due.all(|&rumour| nodes.iter().all(|&node| all.rumours[node].holds(rumour)))
}

#[derive(Clone)]
struct Gathering {
    slots: Slots,
    walk: TreeWalk,
    sent: usize,
}

impl Routine for Gathering {
    fn start(&mut self, me: &mut Member, _now: &Now) {
        self.walk.start_over(me);
        self.walk.resume(me, self.slots);
    }

    fn next_turn(&self, _me: &Member, _now: &Now) -> Option<Round> {
        self.walk.next_turn()
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        let content = || {
            let own = now.rumours.own();
            let rumour = own.get(self.sent).copied();
            self.sent += 1;
            Content { rumour, has_more: self.sent < own.len(), directions: None }
        };
        self.walk.transmit(me, now, self.slots, AIM, content, |reason, answer| {
            match answer.rumour {
                Some(rumour) => (reason.does(format!("answers with its own rumour {rumour}")))
                    .caption(format!("rumour {rumour}"))
                    .if_no_news(NOBODY_LEARNS),
                None => reason.does("answers that it has no rumour left to say").caption("answers"),
            }
        })
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        self.walk.receive(me, now, self.slots, from, message.says);
    }

    fn is_finished(&self, _me: &Member, rumours: &Rumours) -> bool {
        self.sent >= rumours.own().len()
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        self.walk.inspect(inspection);
    }
}
