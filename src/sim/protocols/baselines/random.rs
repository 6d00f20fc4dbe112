//! The random baseline: an awake node transmits with probability 1/(Δ + 1), cycling through the
//! rumours that it holds. It is seeded, runs for a stated number of rounds, and may fail.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::flood::{Action, Flood};
use super::narration;
use crate::sim::node::prelude::*;

/// The default length, in units of (Δ + 1)(n + k) rounds.
const USUAL_LENGTH: u64 = 8;

#[derive(Clone)]
pub struct Random {
    dice: Xoshiro256PlusPlus,
    next_transmission: Round,
    next_rumour: usize,
    /// How many of its rumours it has sent at least once.
    ever_sent: usize,
}

fn length(plan: &RandomParameters) -> Round {
    let usual = USUAL_LENGTH * (plan.max_degree + 1) * (plan.basics.nodes + plan.basics.rumours);
    plan.rounds.map_or(usual, |rounds| Round::from(rounds.get()))
}

impl Protocol for Random {
    type Knowledge = Degree;
    type Plan = RandomParameters;
    type Message = Flood;

    fn plan(parameters: RandomParameters) -> RandomParameters {
        parameters
    }

    fn phases(plan: &RandomParameters) -> Vec<PlannedPhase> {
        vec![PlannedPhase::of(&narration::GOSSIP, Steps::of_rounds(length(plan)))]
    }

    fn cue(_plan: &RandomParameters, _step: Step, _round: Round) -> Cue {
        Cue { speakers: narration::NOBODY_WON, ..Cue::default() }
    }

    fn new(me: Degree, now: &Now<RandomParameters>) -> Self {
        let stream: u64 = Xoshiro256PlusPlus::seed_from_u64(now.plan.seed).random();
        let dice = Xoshiro256PlusPlus::seed_from_u64(stream ^ u64::from(me.label));
        Self { dice, next_transmission: 0, next_rumour: 0, ever_sent: 0 }
    }

    fn next_turn(&self, now: &Now<RandomParameters>) -> Option<Round> {
        Some(self.next_transmission).filter(|&round| round <= length(now.plan))
    }

    fn transmit(&mut self, now: &Now<RandomParameters>) -> Option<Sent<Flood>> {
        let held = now.rumours.all();
        let index = if self.next_rumour < held.len() { self.next_rumour } else { 0 };
        self.next_rumour = index + 1;
        let (rumour, is_repeat) = (*held.get(index)?, index < self.ever_sent);
        self.ever_sent = self.ever_sent.max(index + 1);
        let one_in = now.plan.max_degree + 1;
        Some(now.send(Flood { rumour }, Action::Gossips { rumour, one_in, is_repeat }))
    }

    fn can_ignore(&self, _from: Label, _message: &Flood) -> bool {
        true
    }

    /// Draws the whole wait at once, from the distribution that a toss each round would give.
    fn conclude(&mut self, now: &Now<RandomParameters>) {
        if self.next_transmission <= now.round {
            let silent = 1.0 - (now.plan.max_degree as f64 + 1.0).recip();
            let wait = libm::log(1.0 - self.dice.random::<f64>()) / libm::log(silent);
            self.next_transmission = now.round + 1 + wait as Round;
        }
    }
}
