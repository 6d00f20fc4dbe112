//! The first half of Construct-Backbone, for nodes that have learnt their neighbours. Each member
//! says in which directions it has neighbours; the least for each direction is its sender.

use super::member::Member;
use super::message::{Answer, BoxMessage, Says};
use super::stage::{HEARD_BY_ALL_NEIGHBOURS, Overview, Routine, Stage};
use super::tree_walk::{ANSWER, CALL, CALLED, Content, QUEUE, SPEAKERS, TreeWalk};
use crate::sim::node::event::EventKind;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::node::report::Inspection;
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::grid::Direction;
use crate::sim::schedule::{Cue, Slots};
use crate::sim::{Label, Round};
use crate::words::listed;

const LEAD: Rule = "least label of the box: lead it";
const YIELD: Rule = "leave a smaller label its directions";

const AIM: &str = "The box must find out who has a neighbour in each direction: the least such label will be its sender that way.";

static ROLL_CALL: PhaseKind = PhaseKind {
    name: "roll-call",
    title: "Roll call",
    purpose: "Each node tells its box in which directions it has neighbours. The least label for \
              each direction will be the sender.",
    routine: true,
    goal: Goal::Observed {
        aim: "Hear from each node in which directions it has neighbours.",
        fact: "every node has answered",
    },
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS],
    code: &[
        (0, LEAD),
        (0, "until the tree has been walked:"),
        (1, CALL),
        (1, CALLED),
        (2, ANSWER),
        (2, "and my directions, as 20 bits"),
        (1, QUEUE),
        (1, YIELD),
    ],
    paper: "Section 5.3, Construct-Backbone",
    departure: "The paper has a roll call for each of the 20 directions. Here one answer holds all 20.",
};

pub struct RollCall(Slots);

impl RollCall {
    pub fn after(previous: Slots, nodes: u64) -> Self {
        Self(previous.then(2 * nodes))
    }
}

impl Stage for RollCall {
    fn slots(&self) -> Slots {
        self.0
    }

    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&ROLL_CALL, Steps::of_slots(self.0))
    }

    fn cue(&self, round: Round) -> Cue {
        Cue::in_slots("Calls and answers", SPEAKERS, self.0, round)
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        Some(Box::new(Answering { slots: self.0, walk: TreeWalk::default() }))
    }

    fn goal_holds(&self, all: &Overview) -> bool {
        (all.are_finished)()
            && all.network.nodes().all(|node| all.member(node).has_answered_roll_call)
    }
}

#[derive(Clone)]
struct Answering {
    slots: Slots,
    walk: TreeWalk,
}

/// "the east and north".
fn compass(directions: u32) -> String {
    format!("the {}", listed(&Vec::from_iter(Direction::among(directions))))
}

impl Routine for Answering {
    fn start(&mut self, me: &mut Member, now: &Now) {
        me.recognise_leader();
        if me.backbone_role.leader == Some(me.label) {
            now.emit(EventKind::Notes, || {
                Reason::by(LEAD)
                    .does("become[s|] the leader[|s] of [its box|their boxes]")
                    .because("[It|Each] has heard no smaller label in its box.")
                    .turn("The two threads are over, so nodes now trust their lists of neighbours.")
                    .achieves("Leaders are the first nodes of the backbone.")
            });
        }
        me.chosen_directions = me.directions();
        self.walk.start_over(me);
        self.walk.resume(me, self.slots);
    }

    fn next_turn(&self, _me: &Member, _now: &Now) -> Option<Round> {
        self.walk.next_turn()
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        let content = || Content { directions: Some(me.directions()), ..Content::default() };
        let sent = self.walk.transmit(me, now, self.slots, AIM, content, |reason, _| {
            let does = match me.directions() {
                0 => "answers that it knows no neighbour in another box".to_owned(),
                mask => format!("answers that it has neighbours to {}", compass(mask)),
            };
            reason
                .does(does)
                .caption("answers").for_box()
                .if_no_news("Nobody has to give way: no larger box-mate that hears it still hopes to be the sender in a direction that it names.")
        })?;
        me.has_answered_roll_call |= matches!(sent.message, Says::Answer(_));
        Some(sent)
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        self.walk.receive(me, now, self.slots, from, message.says);
        if let Says::Answer(Answer { directions: Some(theirs), .. }) = message.says
            && message.home() == me.home
            && from < me.label
            && me.chosen_directions & theirs != 0
        {
            now.note(YIELD, || {
                format!(
                    "give[s|] up being the sender to {}, in favour of node {from}, the smaller label",
                    compass(me.chosen_directions & theirs)
                )
            });
            me.chosen_directions &= !theirs;
        }
    }

    fn is_finished(&self, me: &Member, _rumours: &Rumours) -> bool {
        me.has_answered_roll_call
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        self.walk.inspect(inspection);
    }
}
