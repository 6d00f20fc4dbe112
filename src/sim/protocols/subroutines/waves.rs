//! The backbone of the `local` setting. Roots wake their boxes; then in each of D + 1 waves the
//! boxes woken in the wave before elect a sender for each direction, whose receiver wakes the next.

use super::announce::{self, Announcer};
use super::composed::{Routine, Stage, Tick};
use super::election::{Election, Rules, Standing};
use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pseudocode;
use crate::sim::node::knowledge::Extent;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::protocol::earliest;
use crate::sim::node::report::{Inspection, Report};
use crate::sim::radio::grid::Direction;
use crate::sim::schedule::Cue;
use crate::sim::schedule::{Slots, Ssf};
use crate::sim::{Label, Round};

pub static WAKE: PhaseKind = PhaseKind {
    name: "wake",
    title: "Wake",
    purpose: "Each root transmits once, which wakes its whole box.",
    routine: true,
    goal: Goal::Observed("every root has woken its box"),
    code: pseudocode::WAKE,
};

pub static WAVES: PhaseKind = PhaseKind {
    name: "waves",
    title: "Backbone waves",
    purpose: "A newly woken box elects a sender for each direction. Each sender names a receiver, \
              which wakes the next box for the next wave.",
    routine: false,
    goal: Goal::Observed("the backbone is complete"),
    code: pseudocode::WAVES,
};

fn wake_box(me: &mut Member, round: Round) {
    if me.box_woken.is_none() {
        me.box_woken = Some(round);
        me.recognise_leader();
        me.applied.note(round, pseudocode::JOIN_WAVE);
    }
}

#[derive(Clone, Copy)]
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
        Cue::in_slots("Roots wake their boxes", self.0, round)
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        Some(Box::new(Waking(self.0)))
    }
}

#[derive(Clone)]
struct Waking(Slots);

impl Routine for Waking {
    fn slots(&self) -> Slots {
        self.0
    }

    fn next_turn(&self, me: &Member, now: Tick) -> Option<Round> {
        self.0.round(0, me.turn).filter(|&round| me.is_root() && round > now.round)
    }

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says> {
        self.0.round(0, me.turn).filter(|&round| me.is_root() && round == now.round)?;
        wake_box(me, now.round);
        Some(Says::Wake)
    }

    fn receive(&mut self, me: &mut Member, now: Tick, _from: Label, message: BoxMessage) {
        if message.home() == me.home {
            wake_box(me, now.round);
        }
    }
}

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
        Cue { activity: format!("Election for direction {direction}. {}", cue.activity), ..cue }
    }

    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>> {
        let announcer = Announcer::default();
        Some(Box::new(Waving {
            stage: *self,
            directions_left: me.directions(),
            election: None,
            elections_lost: 0,
            announcer,
        }))
    }
}

#[derive(Clone)]
struct Waving {
    stage: Waves,
    /// The directions for which it has yet to stand, one bit each.
    directions_left: u32,
    election: Option<(Direction, Election)>,
    announcer: Announcer,
    elections_lost: u8,
}

impl Waving {
    /// A box works in the one wave after it was woken.
    fn next_election(&mut self, me: &Member) -> Option<(Direction, Election)> {
        let woken = me.box_woken?;
        let direction = Direction::all().find(|way| self.directions_left & way.bit() != 0)?;
        self.directions_left ^= direction.bit();
        let wave = woken.saturating_sub(self.stage.slots.start).div_ceil(self.stage.wave_length());
        let slots = self.stage.election_slots(wave * Direction::COUNT + direction.number());
        (slots.end() < self.stage.slots.end())
            .then(|| (direction, Election::new(self.stage.rules, slots)))
    }
}

impl Routine for Waving {
    fn slots(&self) -> Slots {
        self.stage.slots
    }

    fn next_turn(&self, me: &Member, now: Tick) -> Option<Round> {
        if now.round < self.stage.slots.start {
            return me.box_woken.map(|_| self.stage.slots.start);
        }
        let in_election =
            self.election.as_ref().and_then(|(_, election)| election.next_turn(me, now.round));
        earliest(in_election, self.announcer.next_turn())
    }

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says> {
        if let Some(announcement) = self.announcer.transmit(me, now.round) {
            wake_box(me, now.round);
            return Some(announcement);
        }
        self.election.as_mut()?.1.transmit(me, now.round)
    }

    fn receive(&mut self, me: &mut Member, now: Tick, from: Label, message: BoxMessage) {
        if matches!(message.says, Says::Sender { .. } | Says::Receiver { .. })
            && message.home() == me.home
        {
            wake_box(me, now.round);
        }
        self.announcer.receive(me, self.stage.slots, now.round, from, message);
        if let Some((_, election)) = &mut self.election {
            election.receive(me, now.round, from, message);
        }
    }

    fn inspect(&self, _now: Tick, inspection: &mut Inspection) {
        if let Some((direction, election)) = &self.election {
            inspection.show("stands for direction", direction);
            election.inspect(inspection);
        }
    }

    fn conclude(&mut self, me: &mut Member, now: Tick) {
        if let Some((direction, election)) = &mut self.election {
            election.conclude(me, now.round);
            match election.standing {
                Standing::Won => self.announcer.become_sender(
                    me,
                    *direction,
                    election.slots.then(announce::SLOTS),
                ),
                Standing::Lost => self.elections_lost += 1,
                Standing::Halving { .. } | Standing::Selecting { .. } => return,
            }
        }
        self.election = self.next_election(me);
    }

    fn report(&self, _me: &Member, now: Tick, report: &mut Report) {
        report.elections_lost = self.elections_lost;
        report.is_candidate =
            self.election.as_ref().is_some_and(|(_, election)| election.slots.start < now.round);
    }

    fn uses_trees(&self) -> bool {
        false
    }
}
