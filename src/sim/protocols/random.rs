//! The random baseline: an awake node transmits with probability 1/(Δ + 1), cycling through the
//! rumours that it holds. It is seeded, runs for a stated number of rounds, and may fail.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::round_robin::Flood;
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::node::knowledge::{Degree, Lottery};
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Step, Steps};
use crate::sim::node::protocol::Protocol;
use crate::sim::node::reason::{NOBODY_LEARNS, Reason, Rule};
use crate::sim::schedule::Cue;
use crate::sim::{Label, Round};

/// The default length, in units of (Δ + 1)(n + k) rounds.
const USUAL_LENGTH: u64 = 8;

const SEND: Rule = "send the next of my rumours";

static GOSSIP: PhaseKind = PhaseKind {
    name: "gossip",
    title: "Gossip",
    purpose: "Each awake node transmits now and then, at random, and hopes that its neighbours are silent.",
    routine: false,
    goal: Goal::AllInformed,
    code: &[(0, "in each round, with chance 1/(Δ + 1):"), (1, SEND)],
    guarantees: &[&ALL_INFORMED],
    paper: "",
    departure: "",
};

#[derive(Clone)]
pub struct Random {
    dice: Xoshiro256PlusPlus,
    next_transmission: Round,
    next_rumour: usize,
    /// How many of its rumours it has sent at least once.
    ever_sent: usize,
}

fn length(lottery: &Lottery) -> Round {
    let usual =
        USUAL_LENGTH * (lottery.max_degree + 1) * (lottery.basics.nodes + lottery.basics.rumours);
    lottery.rounds.map_or(usual, |rounds| Round::from(rounds.get()))
}

impl Protocol for Random {
    type Knowledge = Degree;
    type Plan = Lottery;
    type Message = Flood;

    fn plan(lottery: Lottery) -> Lottery {
        lottery
    }

    fn phases(lottery: &Lottery) -> Vec<PlannedPhase> {
        vec![PlannedPhase::of(&GOSSIP, Steps::of_rounds(length(lottery)))]
    }

    fn cue(_lottery: &Lottery, _step: Step, _round: Round) -> Cue {
        Cue {
            speakers: "Each awake node draws lots for each round, and none has won this one.",
            ..Cue::default()
        }
    }

    fn new(me: Degree, now: &Now<Lottery>) -> Self {
        let stream: u64 = Xoshiro256PlusPlus::seed_from_u64(now.plan.seed).random();
        let dice = Xoshiro256PlusPlus::seed_from_u64(stream ^ u64::from(me.label));
        Self { dice, next_transmission: 0, next_rumour: 0, ever_sent: 0 }
    }

    fn next_turn(&self, now: &Now<Lottery>) -> Option<Round> {
        Some(self.next_transmission).filter(|&round| round <= length(now.plan))
    }

    fn transmit(&mut self, now: &Now<Lottery>) -> Option<Sent<Flood>> {
        let held = now.rumours.all();
        let index = if self.next_rumour < held.len() { self.next_rumour } else { 0 };
        self.next_rumour = index + 1;
        let (rumour, is_repeat) = (*held.get(index)?, index < self.ever_sent);
        self.ever_sent = self.ever_sent.max(index + 1);
        Some(now.send(Flood { rumour }, || {
            Reason::by(SEND)
                .because(format!("It goes round and round the rumours that it holds, and rumour {rumour} is next."))
                .turn(format!("By chance: an awake node draws lots each round, with a chance of 1 in {}.", now.plan.max_degree + 1))
                .if_no_news(NOBODY_LEARNS)
                .repeats(is_repeat)
        }))
    }

    fn can_ignore(&self, _from: Label, _message: &Flood) -> bool {
        true
    }

    /// Draws the whole wait at once, from the distribution that a toss each round would give.
    fn conclude(&mut self, now: &Now<Lottery>) {
        if self.next_transmission <= now.round {
            let silent = 1.0 - (now.plan.max_degree as f64 + 1.0).recip();
            let wait = libm::log(1.0 - self.dice.random::<f64>()) / libm::log(silent);
            self.next_transmission = now.round + 1 + wait as Round;
        }
    }
}
