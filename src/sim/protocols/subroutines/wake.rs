//! Wake: in one slot, each root of the `local` setting wakes its box for the first wave.

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::stage::{HEARD_BY_ALL_NEIGHBOURS, Overview, Routine, Stage};
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::node::rumours::Rumours;
use crate::sim::schedule::{Cue, Slots};
use crate::sim::{Label, NodeIndex, Round};

const WAKE_BOX: Rule = "root: transmit once";
pub const JOIN_WAVE: Rule = "box woken: work in the next wave";

static WAKE: PhaseKind = PhaseKind {
    name: "wake",
    title: "Wake",
    purpose: "Each root transmits once, which wakes its whole box.",
    routine: true,
    goal: Goal::Observed {
        aim: "Wake every box that has a source.",
        fact: "every root has woken its box",
    },
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS],
    code: &[(0, WAKE_BOX), (0, JOIN_WAVE)],
    paper: "Section 4, Local-Multicast",
    departure: "In the paper the sources elect this node with Gen-Inter-Box-Broadcast. Here it is the root that Collect left.",
};

/// A member has announced something to the box.
pub fn wake_box(me: &mut Member, now: &Now) {
    if me.box_woken.is_none() {
        me.box_woken = Some(now.round);
        me.recognise_leader();
        now.note(JOIN_WAVE, || {
            "now know[s|] that [its|their] box is to elect its senders next".to_owned()
        });
        if me.backbone_role.leader == Some(me.label) {
            now.note(JOIN_WAVE, || {
                "has the least label in the box, and so becomes its leader".to_owned()
            });
        }
    }
}

pub struct Wake(Slots);

impl Wake {
    pub fn after(previous: Slots) -> Self {
        Self(previous.then(1))
    }
}

impl Stage for Wake {
    fn slots(&self) -> Slots {
        self.0
    }

    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&WAKE, Steps::of_slots(self.0))
    }

    fn cue(&self, round: Round) -> Cue {
        Cue::in_slots("Roots wake their boxes", "This slot is for roots only.", self.0, round)
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        Some(Box::new(Waking(self.0)))
    }

    fn goal_holds(&self, all: &Overview) -> bool {
        let has_root = |mates: &&[NodeIndex]| mates.iter().any(|&node| all.member(node).is_root());
        (all.are_finished)()
            && all
                .network
                .boxes_of_sources()
                .filter(has_root)
                .flatten()
                .all(|&node| all.member(node).box_woken.is_some())
    }
}

#[derive(Clone)]
struct Waking(Slots);

impl Routine for Waking {
    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        self.0.round(0, me.turn).filter(|&round| me.is_root() && round > now.round)
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        self.0.round(0, me.turn).filter(|&round| me.is_root() && round == now.round)?;
        wake_box(me, now);
        Some(now.send(Says::Wake, || {
            Reason::by(WAKE_BOX).does("tells its box to get to work").caption("wake up").because(
                "It is a root, so its box has a source. The backbone grows outwards from such \
                 boxes, and their elections need every node of the box.",
            )
        }))
    }

    fn receive(&mut self, me: &mut Member, now: &Now, _from: Label, message: BoxMessage) {
        if message.home() == me.home {
            wake_box(me, now);
        }
    }

    fn is_finished(&self, me: &Member, _rumours: &Rumours) -> bool {
        !me.is_root() || me.box_woken.is_some()
    }
}
