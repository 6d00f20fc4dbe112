//! The announcements in words.

use super::{Action, Announcements, Announcer, ChosenBy, SLOTS};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::backbone;

pub const SENDER: Rule = "sender: name my receiver";
pub const NAMED: Rule = "if named, take the next slot to:";
pub const RECEIVER: Rule = "tell my own box";
pub const NOTE_MATE: Rule = "note my box's backbone nodes";

static ANNOUNCEMENTS: PhaseKind = PhaseKind {
    name: "announcements",
    title: "Announce",
    purpose: "A rumour would stop at a box's border unless a node across it passed it on. \
              So each sender names a receiver there.",
    routine: false,
    goal: backbone::narration::COMPLETE,
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS],
    code: &[(0, "for each direction:"), (1, SENDER), (1, NAMED), (2, RECEIVER), (1, NOTE_MATE)],
    paper: "Section 5.3, Construct-Backbone",
    departure: "Here the receiver also tells its own box, which needs to know for Push.",
};

impl Narrate for Action<'_> {
    fn narrate(self, _now: &Now) -> Reason {
        match self {
            Self::BecomesSender(direction) => {
                Reason::by(SENDER).does(format!("becomes a sender to the {direction}"))
            }
            Self::NamesReceiver { to, direction, chosen_by } => Reason::by(SENDER)
                .does(format!("names node {to} as its receiver to the {direction}"))
                .caption(format!("links to {to}"))
                .what_for(
                    "Rumours need a way from box to box. A box cannot see whether they have \
                     another, so it builds its own to every box within reach.",
                )
                .because(match chosen_by {
                    ChosenBy::Election => "It won the election for that direction,",
                    ChosenBy::RollCall => "In the roll call it heard of no smaller box-mate with a neighbour that way,",
                })
                .and_because(&format!(
                    "and node {to} has the least label of the neighbours that it knows there."
                )),
            Self::BecomesReceiver { me, sender } => Reason::by(NAMED).does(match me.is_in_backbone() {
                true => format!("is in the backbone already, and gains an edge from node {sender}"),
                false => format!("joins the backbone, by an edge from node {sender}"),
            }),
            Self::TellsBox(me) => Reason::by(RECEIVER)
                .does("tells its box that it is a receiver")
                .caption("is a receiver")
.for_box()
                .what_for(
                    "A box's backbone nodes will take turns in Push. Unless they knew of \
                     each other, two could take the same slot.",
                )
                .because(format!(
                    "Node {}, the sender of another box, named it in the slot before.",
                    me.backbone_role.receives.last().map_or(0, |link| link.1)
                )),
            Self::NotesMate(mate) => Reason::by(NOTE_MATE)
                .does(format!("note[s|] that [its|their] box-mate {mate} is in the backbone")),
        }
    }
}

impl Announcer {
    /// `round` is in one of the two `slots`.
    pub fn cue(slots: Slots, direction: Direction, round: Round) -> Cue {
        let (activity, speakers) = if slots.slot_at(round) == Some(0) {
            ("senders name their receivers", "This slot is for a box's sender in this direction.")
        } else {
            ("receivers tell their boxes", "This slot is for a receiver that has just been named.")
        };
        let activity = format!("Edges to the {direction}: {activity}");
        Cue { direction: Some(direction), ..Cue::in_slots(activity, speakers, slots, round) }
    }
}

impl Describe for Announcements {
    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&ANNOUNCEMENTS, Steps::of_slots(self.slots))
    }

    fn cue(&self, round: Round) -> Cue {
        let direction = Direction::numbered(self.slots.slot_at(round).unwrap_or(0) / SLOTS);
        Announcer::cue(self.slots_for(direction), direction, round)
    }

    fn uses_trees(&self) -> bool {
        false
    }
}
