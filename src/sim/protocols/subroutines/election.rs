//! Elects one of a box's candidates in O(lg² n) slots, in place of Gen-Inter-Box-Broadcast.
//!
//! *Halving:* in each pairing step only the smaller of a pair goes on, and everyone else stops.
//! Those who stop in a box's last step are far apart, or two would have paired. *Selection:* for
//! each step, last to first, those who stopped in it play a tournament, and its winner silences
//! the rest. Message trees are left alone.

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pairing::Pairing;
use super::pseudocode;
use super::tournament::Tournament;
use crate::sim::node::report::Inspection;
use crate::sim::schedule::Cue;
use crate::sim::schedule::{Slots, Ssf};
use crate::sim::{Label, Round};

/// The shape that all of a run's elections share.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    ssf: Ssf,
    halvings: u64,
    depth: u32,
}

impl Rules {
    pub fn new(ssf: Ssf, nodes: u64, max_degree: u64) -> Self {
        Self {
            ssf,
            halvings: u64::from((max_degree + 1).ilog2()) + 1,
            depth: nodes.next_power_of_two().ilog2() + 1,
        }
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
        slots
            .part(self.halving_slots() + index * self.selection_slots(), self.selection_slots() - 1)
    }

    pub fn cue(&self, slots: Slots, round: Round) -> Cue {
        let Some(slot) =
            slots.slot_at(round).and_then(|slot| slot.checked_sub(self.halving_slots()))
        else {
            return Pairing::cue(slots, self.ssf, round);
        };
        let tournament = self.tournament(slots, slot / self.selection_slots());
        if round <= tournament.end() {
            Tournament::cue(tournament, round)
        } else {
            Cue::in_slots("Winners speak up", slots, round)
        }
    }
}

/// One candidate's part.
#[derive(Clone, Debug)]
pub struct Election {
    rules: Rules,
    pub slots: Slots,
    pub standing: Standing,
}

#[derive(Clone, Debug)]
pub enum Standing {
    Halving { step: u64, pairing: Pairing },
    Selecting { stopped_in: u64, tournament: Tournament, speaks_at: Option<Round> },
    Won,
    Lost,
}

impl Election {
    pub fn new(rules: Rules, slots: Slots) -> Self {
        let pairing = Pairing::new(slots, 0, rules.ssf);
        Self { rules, slots, standing: Standing::Halving { step: 0, pairing } }
    }

    pub fn next_turn(&self, me: &Member, after: Round) -> Option<Round> {
        match &self.standing {
            Standing::Halving { pairing, .. } => Some(pairing.next_turn(me, after)),
            Standing::Selecting { tournament, speaks_at, .. } => {
                tournament.next_turn(me, after).or(*speaks_at)
            }
            Standing::Won | Standing::Lost => None,
        }
    }

    pub fn transmit(&mut self, me: &Member, round: Round) -> Option<Says> {
        match &self.standing {
            Standing::Halving { pairing, .. } => pairing.transmit(me, round),
            Standing::Selecting { speaks_at, .. } if *speaks_at == Some(round) => {
                self.standing = Standing::Won;
                Some(Says::Elected)
            }
            Standing::Selecting { tournament, .. } => tournament.transmit(me, round),
            Standing::Won | Standing::Lost => None,
        }
    }

    pub fn receive(&mut self, me: &mut Member, round: Round, from: Label, message: BoxMessage) {
        match &mut self.standing {
            Standing::Halving { pairing, .. } => _ = pairing.receive(me, round, from, message),
            Standing::Selecting { .. }
                if message.says == Says::Elected && message.home() == me.home =>
            {
                me.applied.note(round, pseudocode::WITHDRAW);
                self.standing = Standing::Lost;
            }
            Standing::Selecting { tournament, .. } => tournament.receive(me, round, from, message),
            Standing::Won | Standing::Lost => {}
        }
    }

    pub fn inspect(&self, inspection: &mut Inspection) {
        match &self.standing {
            Standing::Halving { step, pairing } => {
                inspection.show("halving step", step + 1);
                pairing.inspect(inspection);
            }
            Standing::Selecting { stopped_in, .. } => {
                inspection.show("stopped in step", stopped_in + 1)
            }
            Standing::Won | Standing::Lost => {}
        }
    }

    pub fn conclude(&mut self, me: &mut Member, round: Round) {
        let (rules, slots) = (self.rules, self.slots);
        match &mut self.standing {
            &mut Standing::Halving { step, pairing } if round == pairing.slots.end() => {
                let goes_on = pairing.partner.is_some_and(|partner| me.label < partner.0);
                me.applied.note(round, if goes_on { pseudocode::GO_ON } else { pseudocode::STOP });
                self.standing = if goes_on && step + 1 < rules.halvings {
                    Standing::Halving {
                        step: step + 1,
                        pairing: Pairing::new(slots, step + 1, rules.ssf),
                    }
                } else {
                    let bouts = rules.tournament(slots, rules.halvings - 1 - step);
                    let speaks_at = bouts.then(1).round(0, me.turn);
                    Standing::Selecting {
                        stopped_in: step,
                        tournament: Tournament::new(bouts),
                        speaks_at,
                    }
                };
            }
            Standing::Selecting { tournament, .. } => {
                let has_lost = tournament.conclude(me, round).is_some() && tournament.beaten;
                if has_lost {
                    me.applied.note(round, pseudocode::WITHDRAW);
                    self.standing = Standing::Lost;
                }
            }
            _ => {}
        }
    }
}
