//! Elects one of a box's candidates, in place of Gen-Inter-Box-Broadcast.
//!
//! Under the safe family each rank has a slot, and the first candidate to speak wins. A fixed family
//! runs halving and selection, which take O(lg² n) slots but are proved only under round robin.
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
use crate::sim::radio::model::Constant;

enum Action {
    GoesOn,
    Stops { is_smaller: Option<bool> },
    Wins(Direction),
    SpeaksFirst(Direction),
    HearsWinner,
    IsBeaten,
}

/// The timetable that all of a run's elections share.
#[derive(Clone, Copy, Debug)]
pub struct ElectionPlan {
    pub family: Family,
    /// 0 if candidates speak by rank.
    halvings: u64,
    depth: u32,
}

impl ElectionPlan {
    pub fn new(Extent { basics, max_degree, .. }: Extent) -> Self {
        let halvings = match basics.selectivity {
            Constant::Safe => 0,
            _ => u64::from((max_degree + 1).ilog2()) + 1,
        };
        let family = Family::new(Job::Election, max_degree + 1, &basics);
        Self { family, halvings, depth: basics.nodes.next_power_of_two().ilog2() + 1 }
    }

    pub fn is_by_rank(&self) -> bool {
        self.halvings == 0
    }

    pub fn slots_needed(&self) -> u64 {
        if self.is_by_rank() {
            return self.family.ssf.length();
        }
        self.halving_slots() + self.halvings * self.selection_slots()
    }

    fn halving_slots(&self) -> u64 {
        self.halvings * Pairing::slots_needed(self.family.ssf)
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
    Waiting { speaks_at: Option<Round> },
    Halving { step: u64, pairing: Pairing },
    Selecting { stopped_in: u64, tournament: Tournament, speaks_at: Option<Round> },
    Won,
    Lost,
}

impl Election {
    pub fn new(plan: ElectionPlan, me: &Member, direction: Direction, slots: Slots) -> Self {
        let candidacy = match plan.is_by_rank() {
            true => Candidacy::Waiting { speaks_at: slots.round(me.id, me.turn) },
            false => Candidacy::Halving { step: 0, pairing: Pairing::new(slots, plan.family.ssf) },
        };
        Self { plan, direction, slots, candidacy }
    }

    pub fn next_turn(&self, me: &Member, after: Round) -> Option<Round> {
        match &self.candidacy {
            Candidacy::Waiting { speaks_at } => *speaks_at,
            Candidacy::Halving { pairing, .. } => Some(pairing.next_turn(me, after)),
            Candidacy::Selecting { tournament, speaks_at, .. } => {
                tournament.next_turn(me, after).or(*speaks_at)
            }
            Candidacy::Won | Candidacy::Lost => None,
        }
    }

    /// A candidate that is left when its slot comes has won, and tells its box.
    pub fn transmit(&mut self, me: &Member, now: &Now) -> Option<Sent<Payload>> {
        let role = Role::Candidate(self.direction);
        match &mut self.candidacy {
            Candidacy::Waiting { speaks_at } if *speaks_at == Some(now.round) => {
                self.candidacy = Candidacy::Won;
                Some(now.send(Payload::Elected, Action::SpeaksFirst(self.direction)))
            }
            Candidacy::Halving { pairing, .. } => pairing.transmit(me, now, role),
            Candidacy::Selecting { speaks_at, .. } if *speaks_at == Some(now.round) => {
                self.candidacy = Candidacy::Won;
                Some(now.send(Payload::Elected, Action::Wins(self.direction)))
            }
            Candidacy::Selecting { tournament, .. } => tournament.transmit(me, now, role),
            Candidacy::Waiting { .. } | Candidacy::Won | Candidacy::Lost => None,
        }
    }

    pub fn receive(&mut self, me: &Member, now: &Now, from: Label, message: BoxMessage) {
        let is_own_winner = matches!(message.payload, Payload::Elected)
            && message.home() == me.home
            && now.round > self.slots.start;
        match &mut self.candidacy {
            Candidacy::Halving { pairing, .. } => pairing.receive(me, now, from, message),
            Candidacy::Waiting { .. } | Candidacy::Selecting { .. } if is_own_winner => {
                self.withdraw(now, Action::HearsWinner)
            }
            Candidacy::Selecting { tournament, .. } => tournament.receive(me, now, from, message),
            Candidacy::Waiting { .. } | Candidacy::Won | Candidacy::Lost => {}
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
