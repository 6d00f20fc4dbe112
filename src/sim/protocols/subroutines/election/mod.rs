//! Elects one of a box's candidates in O(lg² n) slots, in place of Gen-Inter-Box-Broadcast.
//!
//! *Halving:* in each pairing step only the smaller of a pair goes on, and everyone else stops.
//! Those who stop in a box's last step are far apart, or two would have paired. *Selection:* for
//! each step, last to first, those who stopped in it play a tournament, and its winner silences
//! the rest. Message trees are left alone.

pub mod narration;

use super::pairing::{Pairing, Role};
use super::tournament::Tournament;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

enum Action {
    GoesOn,
    Stops { is_smaller: Option<bool> },
    Wins(Direction),
    HearsWinner,
    IsBeaten,
}

/// The timetable that all of a run's elections share.
#[derive(Clone, Copy, Debug)]
pub struct ElectionPlan {
    ssf: Ssf,
    halvings: u64,
    depth: u32,
}

impl ElectionPlan {
    pub fn new(ssf: Ssf, nodes: u64, max_degree: u64) -> Self {
        let halvings = u64::from((max_degree + 1).ilog2()) + 1;
        Self { ssf, halvings, depth: nodes.next_power_of_two().ilog2() + 1 }
    }

    pub fn slots_needed(&self) -> u64 {
        self.halving_slots() + self.halvings * self.selection_slots()
    }

    fn halving_slots(&self) -> u64 {
        self.halvings * Pairing::slots_needed(self.ssf)
    }

    fn selection_slots(&self) -> u64 {
        Tournament::slots_needed(self.depth) + 1
    }

    /// The tournament of the `index`th selection. The slot after it is the winner's.
    fn tournament(&self, slots: Slots, index: u64) -> Slots {
        let first = self.halving_slots() + index * self.selection_slots();
        slots.part(first, Tournament::slots_needed(self.depth))
    }
}

/// One candidate's part.
#[derive(Clone, Debug)]
pub struct Election {
    plan: ElectionPlan,
    pub direction: Direction,
    pub slots: Slots,
    pub candidacy: Candidacy,
}

#[derive(Clone, Debug)]
pub enum Candidacy {
    Halving { step: u64, pairing: Pairing },
    Selecting { stopped_in: u64, tournament: Tournament, speaks_at: Option<Round> },
    Won,
    Lost,
}

impl Election {
    pub fn new(plan: ElectionPlan, direction: Direction, slots: Slots) -> Self {
        let pairing = Pairing::new(slots, plan.ssf);
        Self { plan, direction, slots, candidacy: Candidacy::Halving { step: 0, pairing } }
    }

    pub fn next_turn(&self, me: &Member, after: Round) -> Option<Round> {
        match &self.candidacy {
            Candidacy::Halving { pairing, .. } => Some(pairing.next_turn(me, after)),
            Candidacy::Selecting { tournament, speaks_at, .. } => {
                tournament.next_turn(me, after).or(*speaks_at)
            }
            Candidacy::Won | Candidacy::Lost => None,
        }
    }

    /// A candidate that is left after its tournament has won, and tells its box.
    pub fn transmit(&mut self, me: &Member, now: &Now) -> Option<Sent<Payload>> {
        let role = Role::Candidate(self.direction);
        match &mut self.candidacy {
            Candidacy::Halving { pairing, .. } => pairing.transmit(me, now, role),
            Candidacy::Selecting { speaks_at, .. } if *speaks_at == Some(now.round) => {
                self.candidacy = Candidacy::Won;
                Some(now.send(Payload::Elected, Action::Wins(self.direction)))
            }
            Candidacy::Selecting { tournament, .. } => tournament.transmit(me, now, role),
            Candidacy::Won | Candidacy::Lost => None,
        }
    }

    pub fn receive(&mut self, me: &Member, now: &Now, from: Label, message: BoxMessage) {
        let is_own_winner =
            matches!(message.payload, Payload::Elected) && message.home() == me.home;
        match &mut self.candidacy {
            Candidacy::Halving { pairing, .. } => pairing.receive(me, now, from, message),
            Candidacy::Selecting { .. } if is_own_winner => self.withdraw(now, Action::HearsWinner),
            Candidacy::Selecting { tournament, .. } => tournament.receive(me, now, from, message),
            Candidacy::Won | Candidacy::Lost => {}
        }
    }

    pub fn conclude(&mut self, me: &Member, now: &Now) {
        match &mut self.candidacy {
            &mut Candidacy::Halving { step, pairing } if now.round == pairing.slots.end() => {
                self.candidacy = self.halve(me, now, step, pairing);
            }
            Candidacy::Selecting { tournament, .. } => {
                let has_lost = tournament.end_level(me, now.round).is_some() && tournament.beaten;
                if has_lost {
                    self.withdraw(now, Action::IsBeaten);
                }
            }
            _ => {}
        }
    }

    /// The smaller of a pair goes on. Any other stops, and waits for that step's tournament.
    fn halve(&self, me: &Member, now: &Now, step: u64, pairing: Pairing) -> Candidacy {
        let is_smaller = pairing.partner.map(|partner| me.label < partner.0);
        if is_smaller == Some(true) && step + 1 < self.plan.halvings {
            now.note(Action::GoesOn);
            return Candidacy::Halving { step: step + 1, pairing: pairing.next_step() };
        }
        now.note(Action::Stops { is_smaller });
        let slots = self.plan.tournament(self.slots, self.plan.halvings - 1 - step);
        let speaks_at = slots.then(1).round(0, me.turn);
        Candidacy::Selecting { stopped_in: step, tournament: Tournament::new(slots), speaks_at }
    }

    fn withdraw(&mut self, now: &Now, cause: Action) {
        self.candidacy = Candidacy::Lost;
        now.emit(EventKind::Withdraws, cause);
    }
}
