//! Elects one of a box's candidates in O(lg² n) slots, in place of Gen-Inter-Box-Broadcast.
//!
//! *Halving:* in each pairing step only the smaller of a pair goes on, and everyone else stops.
//! Those who stop in a box's last step are far apart, or two would have paired. *Selection:* for
//! each step, last to first, those who stopped in it play a tournament, and its winner silences
//! the rest. Message trees are left alone.

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pairing::{Pairing, STEP_IS_OVER};
use super::tournament::{LEVEL_IS_OVER, Tournament};
use crate::sim::node::event::EventKind;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::node::report::Inspection;
use crate::sim::radio::grid::Direction;
use crate::sim::schedule::{Cue, Slots, Ssf};
use crate::sim::{Label, Round};

pub const GO_ON: Rule = "smaller of a pair: pair again";
pub const STOP: Rule = "otherwise stop, and note when";
pub const ELECTED: Rule = "winner: tell the box";
pub const WITHDRAW: Rule = "beaten or told: withdraw";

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
            return Pairing::cue(
                slots,
                self.ssf,
                "Only candidates that are still pairing speak now.",
                round,
            );
        };
        let tournament = self.tournament(slots, slot / self.selection_slots());
        if round <= tournament.end() {
            Tournament::cue(
                tournament,
                "Each group of candidates plays its own tournament, and only its unbeaten ones speak now.",
                round,
            )
        } else {
            Cue::in_slots(
                "Winners speak up",
                "This slot is for the winner of the tournament that has just ended.",
                slots,
                round,
            )
        }
    }
}

/// One candidate's part.
#[derive(Clone, Debug)]
pub struct Election {
    rules: Rules,
    pub direction: Direction,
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
    pub fn new(rules: Rules, direction: Direction, slots: Slots) -> Self {
        let pairing = Pairing::new(slots, 0, rules.ssf);
        Self { rules, direction, slots, standing: Standing::Halving { step: 0, pairing } }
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

    pub fn transmit(&mut self, me: &Member, now: &Now) -> Option<Sent<Says>> {
        let direction = self.direction;
        let candidacy = || {
            let neighbour = me.least_neighbour_towards(direction).unwrap_or_default();
            format!(
                "Its neighbour, node {neighbour}, is in the box to the {direction}, so it is a candidate to be its box's sender that way."
            )
        };
        match &mut self.standing {
            Standing::Halving { pairing, .. } => pairing.transmit(me, now, || {
                let others = match me.box_mates().count() {
                    0 => "Every candidate starts by looking for rivals in its box.",
                    _ => "It does not know which box-mates are candidates too; those that hear each other will pair off.",
                };
                format!("{} {others}", candidacy())
            }),
            Standing::Selecting { speaks_at, .. } if *speaks_at == Some(now.round) => {
                self.standing = Standing::Won;
                Some(now.send(Says::Elected, || {
                    Reason::by(ELECTED)
                        .does("tells its box that it has won the election")
                        .caption("has won").for_box()
                        .because(format!(
                            "It is unbeaten in its tournament and has heard of no earlier winner, \
                             so it will be a sender to the {direction}. Any other candidate must now drop out."
                        ))
                        .if_no_news("No other candidate of its box hears it, so nobody drops out.")
                }))
            }
            Standing::Selecting { tournament, .. } => tournament.transmit(me, now, candidacy),
            Standing::Won | Standing::Lost => None,
        }
    }

    pub fn receive(&mut self, me: &Member, now: &Now, from: Label, message: BoxMessage) {
        match &mut self.standing {
            Standing::Halving { pairing, .. } => pairing.receive(me, now, from, message),
            Standing::Selecting { .. }
                if message.says == Says::Elected && message.home() == me.home =>
            {
                self.withdraw(now, || Reason::by(WITHDRAW));
            }
            Standing::Selecting { tournament, .. } => tournament.receive(me, now, from, message),
            Standing::Won | Standing::Lost => {}
        }
    }

    fn withdraw(&mut self, now: &Now, reason: impl FnOnce() -> Reason) {
        self.standing = Standing::Lost;
        now.emit(EventKind::Withdraws, || {
            reason().caption("drops out").does("drop[s|] out of the election")
        });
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

    pub fn conclude(&mut self, me: &Member, now: &Now) {
        match &mut self.standing {
            &mut Standing::Halving { step, pairing } if now.round == pairing.slots.end() => {
                self.end_halving_step(me, now, step, pairing);
            }
            Standing::Selecting { tournament, .. } => {
                let has_lost = tournament.conclude(me, now.round).is_some() && tournament.beaten;
                if has_lost {
                    self.withdraw(now, || {
                        Reason::by(WITHDRAW)
                            .because("[It|Each] heard a smaller label in its own cell.")
                            .turn(LEVEL_IS_OVER)
                            .achieves("Fewer candidates are left to become the sender.")
                    });
                }
            }
            _ => {}
        }
    }

    fn end_halving_step(&mut self, me: &Member, now: &Now, step: u64, pairing: Pairing) {
        let (rules, slots) = (self.rules, self.slots);
        let is_smaller = pairing.partner.map(|partner| me.label < partner.0);
        let goes_on = is_smaller == Some(true) && step + 1 < rules.halvings;
        self.standing = if goes_on {
            let next = Pairing::new(slots, step + 1, rules.ssf).following(Some(pairing));
            Standing::Halving { step: step + 1, pairing: next }
        } else {
            let bouts = rules.tournament(slots, rules.halvings - 1 - step);
            let speaks_at = bouts.then(1).round(0, me.turn);
            Standing::Selecting { stopped_in: step, tournament: Tournament::new(bouts), speaks_at }
        };
        now.emit(EventKind::Notes, || {
            let reason = match goes_on {
                true => (Reason::by(GO_ON).caption("goes on").does("go[es|] on to the next pairing step"))
                    .achieves("At most half of the candidates go on, so the pairing soon ends."),
                false => Reason::by(STOP).caption("stops pairing").does("stop[s|] pairing, and wait[s|] for a tournament").achieves(
                    "[It|Each] is still a candidate. Tournaments come next, starting with those that paired \
                     longest, and the first winner becomes the sender.",
                ),
            };
            reason.turn(STEP_IS_OVER).because(match is_smaller {
                Some(true) if goes_on => "[It|Each] is the smaller label of a pair.",
                Some(true) => "This was the last pairing step of the election.",
                Some(false) => "[It|Each] is the larger label of a pair, and only the smaller pairs again.",
                None => "[It|Each] found no partner in its box. To go on pairing, a node needs a partner with a larger label.",
            })
        });
    }
}
