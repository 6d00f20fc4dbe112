//! The backbone of the `local` setting. In each of D + 1 waves, the boxes woken in the wave before
//! elect a sender for each direction, whose receiver wakes the next box.

mod checks;
mod narration;

use super::announce::{self, Announcer, ChosenBy};
use super::election::{Candidacy, Election, ElectionPlan};
use super::wake::wake_box;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

/// A wave has one part for each direction, and a part is an election and two announcements.
#[derive(Clone)]
pub struct Waves {
    slots: Slots,
    plan: ElectionPlan,
    /// The directions in which it has been a candidate, one bit each.
    stood: u32,
    election: Option<Election>,
    announcer: Announcer,
}

impl Waves {
    pub fn after(previous: Slots, extent: Extent) -> Self {
        let plan = ElectionPlan::new(extent);
        let parts = (extent.diameter + 1) * Direction::COUNT;
        let slots = previous.then(parts * (plan.slots_needed() + announce::SLOTS));
        Self { slots, plan, stood: 0, election: None, announcer: Announcer::default() }
    }

    fn part_slots(&self) -> u64 {
        self.plan.slots_needed() + announce::SLOTS
    }

    /// Parts are counted through all the waves.
    fn election_slots(&self, part: u64) -> Slots {
        self.slots.part(part * self.part_slots(), self.plan.slots_needed())
    }

    /// In the one wave after its box was woken, it stands wherever it has a neighbour.
    fn next_election(&mut self, me: &Member) -> Option<Election> {
        let woken = me.box_woken?;
        let direction = Direction::among(me.directions & !self.stood).next()?;
        self.stood |= direction.bit();
        let wave_length = Direction::COUNT * self.part_slots() * self.slots.slot_length();
        let wave = woken.saturating_sub(self.slots.start).div_ceil(wave_length);
        let slots = self.election_slots(wave * Direction::COUNT + direction.number());
        (slots.end() < self.slots.end()).then(|| Election::new(self.plan, me, direction, slots))
    }
}

impl Subroutine for Waves {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn start(&mut self, me: &mut Member, _now: &Now) {
        self.election = self.next_election(me);
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        let in_election =
            self.election.as_ref().and_then(|election| election.next_turn(me, now.round));
        earliest(in_election, self.announcer.next_turn())
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        if let Some(announcement) = self.announcer.transmit(me, now, ChosenBy::Election) {
            wake_box(me, now);
            return Some(announcement);
        }
        self.election.as_mut()?.transmit(me, now)
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        if announce::is_from_own_box(me, message) {
            wake_box(me, now);
        }
        self.announcer.receive(me, now, self.slots, from, message);
        if let Some(election) = &mut self.election {
            election.receive(me, now, from, message);
        }
    }

    /// The winner of an election becomes the sender. Won or lost, the next election follows.
    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if let Some(election) = &mut self.election {
            election.conclude(me, now);
            match election.candidacy {
                Candidacy::Won => {
                    let slots = election.slots.then(announce::SLOTS);
                    self.announcer.become_sender(me, election.direction, slots);
                }
                Candidacy::Lost => {}
                _ => return,
            }
        }
        self.election = self.next_election(me);
    }
}
