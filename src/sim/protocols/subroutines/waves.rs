//! The backbone of the `local` setting. In each of D + 1 waves, the boxes woken in the wave before
//! elect a sender for each direction, whose receiver wakes the next box.

use super::announce::{self, Announcer, NAMED, NOTE_MATE, RECEIVER, SENDER};
use super::backbone;
use super::election::{ELECTED, Election, GO_ON, Rules, STOP, Standing, WITHDRAW};
use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pairing::{HELLO, NOTE_NEAREST, PAIR, PICK};
use super::stage::{HEARD_BY_ALL_NEIGHBOURS, Overview, Routine, Stage};
use super::tournament::{CONTEST, NOTE_RIVAL};
use super::wake::{JOIN_WAVE, wake_box};
use crate::sim::node::knowledge::Extent;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{PhaseKind, PlannedPhase, Steps};
use crate::sim::node::protocol::earliest;
use crate::sim::node::report::{Inspection, Report};
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::grid::Direction;
use crate::sim::schedule::{Cue, Slots, Ssf};
use crate::sim::{Label, Round};

static WAVES: PhaseKind = PhaseKind {
    name: "waves",
    title: "Backbone waves",
    purpose: "A newly woken box elects a sender for each direction. Each sender names a receiver, \
              which wakes the next box for the next wave.",
    routine: false,
    goal: backbone::COMPLETE,
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS],
    code: &[
        (0, "for each direction with a neighbour:"),
        (1, HELLO),
        (2, NOTE_NEAREST),
        (1, PICK),
        (2, PAIR),
        (2, GO_ON),
        (2, STOP),
        (1, "tournaments, last to stop first:"),
        (2, CONTEST),
        (2, NOTE_RIVAL),
        (2, ELECTED),
        (2, WITHDRAW),
        (1, SENDER),
        (0, NAMED),
        (1, RECEIVER),
        (0, NOTE_MATE),
        (0, JOIN_WAVE),
    ],
    paper: "Section 4.1, Local-Leader-Elect",
    departure: "The paper elects with Gen-Inter-Box-Broadcast, which it cites but does not give. Here \
                pairing steps and then tournaments do that job, in the same O(lg² n) rounds.",
};

/// A wave has one turn for each direction, and a turn is an election and two announcements.
#[derive(Clone, Copy)]
pub struct Waves {
    slots: Slots,
    rules: Rules,
}

impl Waves {
    pub fn after(previous: Slots, ssf: Ssf, extent: Extent) -> Self {
        let rules = Rules::new(ssf, extent.basics.nodes, extent.max_degree);
        let turns = (extent.diameter + 1) * Direction::COUNT;
        Self { slots: previous.then(turns * (rules.slots_needed() + announce::SLOTS)), rules }
    }

    fn turn_slots(&self) -> u64 {
        self.rules.slots_needed() + announce::SLOTS
    }

    fn wave_length(&self) -> Round {
        Direction::COUNT * self.turn_slots() * self.slots.slot_length()
    }

    /// Turns are counted through all the waves.
    fn election_slots(&self, turn: u64) -> Slots {
        self.slots.part(turn * self.turn_slots(), self.rules.slots_needed())
    }
}

impl Stage for Waves {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn phase(&self) -> PlannedPhase {
        let count = self.slots.count / self.turn_slots() / Direction::COUNT;
        PlannedPhase::of(&WAVES, Steps { name: "wave", length: self.wave_length(), count })
    }

    fn cue(&self, round: Round) -> Cue {
        let turn = self.slots.slot_at(round).unwrap_or(0) / self.turn_slots();
        let (election, direction) = (self.election_slots(turn), Direction::numbered(turn));
        if round > election.end() {
            return Announcer::cue(election.then(announce::SLOTS), direction, round);
        }
        let cue = self.rules.cue(election, round);
        let activity = format!("Electing senders to the {direction}. {}", cue.activity);
        let with_no_candidate = "No node is a candidate just now. Each wave sets time aside for a \
                                 whole election in each of the 20 directions, whether or not any box needs it.";
        Cue { activity, direction: Some(direction), with_no_candidate, ..cue }
    }

    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>> {
        let announcer = Announcer::default();
        Some(Box::new(Waving {
            stage: *self,
            directions_left: me.directions(),
            election: None,
            announcer,
        }))
    }

    fn uses_trees(&self) -> bool {
        false
    }

    fn goal_holds(&self, all: &Overview) -> bool {
        backbone::is_complete(all)
    }

    /// Pairing steps and tournaments promise nothing to those further off.
    fn promises_delivery(&self, says: Says) -> bool {
        !matches!(says, Says::Hello { .. } | Says::Pick { .. } | Says::Contest { .. })
    }
}

#[derive(Clone)]
struct Waving {
    stage: Waves,
    /// The directions for which it has yet to stand, one bit each.
    directions_left: u32,
    election: Option<Election>,
    announcer: Announcer,
}

impl Waving {
    /// A box works in the one wave after it was woken.
    fn next_election(&mut self, me: &Member) -> Option<Election> {
        let woken = me.box_woken?;
        let direction = Direction::among(self.directions_left).next()?;
        self.directions_left ^= direction.bit();
        let wave = woken.saturating_sub(self.stage.slots.start).div_ceil(self.stage.wave_length());
        let slots = self.stage.election_slots(wave * Direction::COUNT + direction.number());
        (slots.end() < self.stage.slots.end())
            .then(|| Election::new(self.stage.rules, direction, slots))
    }
}

impl Routine for Waving {
    fn start(&mut self, me: &mut Member, _now: &Now) {
        self.election = self.next_election(me);
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        let in_election =
            self.election.as_ref().and_then(|election| election.next_turn(me, now.round));
        earliest(in_election, self.announcer.next_turn())
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        if let Some(announcement) =
            self.announcer.transmit(me, now, "It won the election for that direction")
        {
            wake_box(me, now);
            return Some(announcement);
        }
        self.election.as_mut()?.transmit(me, now)
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        if matches!(message.says, Says::Sender { .. } | Says::Receiver { .. })
            && message.home() == me.home
        {
            wake_box(me, now);
        }
        self.announcer.receive(me, now, self.stage.slots, from, message);
        if let Some(election) = &mut self.election {
            election.receive(me, now, from, message);
        }
    }

    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if let Some(election) = &mut self.election {
            election.conclude(me, now);
            match election.standing {
                Standing::Won => self.announcer.become_sender(
                    me,
                    election.direction,
                    election.slots.then(announce::SLOTS),
                ),
                Standing::Lost => {}
                Standing::Halving { .. } | Standing::Selecting { .. } => return,
            }
        }
        self.election = self.next_election(me);
    }

    /// With small constants, a late candidate can add an edge to boxes that have one.
    fn is_finished(&self, _me: &Member, _rumours: &Rumours) -> bool {
        self.directions_left == 0 && self.election.is_none() && self.announcer.next_turn().is_none()
    }

    fn report(&self, now: &Now, report: &mut Report) {
        report.is_candidate =
            self.election.as_ref().is_some_and(|election| election.slots.start < now.round);
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        if let Some(election) = &self.election {
            inspection.show("stands for direction", election.direction);
            election.inspect(inspection);
        }
    }
}
