//! The random baselines: an awake node transmits by chance, cycling through the rumours that it
//! holds. They are seeded, run for a stated number of rounds, and may fail.

use std::marker::PhantomData;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::flood::{Action, Flood};
use super::narration;
use crate::sim::node::prelude::*;

/// The default length, in units of n + k periods.
const USUAL_LENGTH: u64 = 8;

/// How likely a node is to transmit, for the largest degree Δ.
pub trait Odds: Clone + Send + Sync + 'static {
    const PHASE: &'static PhaseKind;

    /// The rounds in which a node transmits once or twice.
    fn period(max_degree: u64) -> Round;

    fn one_in(max_degree: u64, round: Round) -> u64;

    /// Draws the first round after `after` in which it transmits.
    fn draw(max_degree: u64, after: Round, dice: &mut Xoshiro256PlusPlus) -> Round;
}

/// 1/(Δ + 1) in every round.
#[derive(Clone)]
pub struct Steady;

impl Odds for Steady {
    const PHASE: &'static PhaseKind = &narration::GOSSIP;

    fn period(max_degree: u64) -> Round {
        max_degree + 1
    }

    fn one_in(max_degree: u64, _round: Round) -> u64 {
        max_degree + 1
    }

    /// The whole wait at once, from the distribution that a toss each round would give.
    fn draw(max_degree: u64, after: Round, dice: &mut Xoshiro256PlusPlus) -> Round {
        let silent = 1.0 - (max_degree as f64 + 1.0).recip();
        after + 1 + (libm::log(1.0 - dice.random::<f64>()) / libm::log(silent)) as Round
    }
}

/// Bar-Yehuda, Goldreich and Itai's: 1/2^i in round i of each cycle, counting from 0.
#[derive(Clone)]
pub struct Decay;

impl Odds for Decay {
    const PHASE: &'static PhaseKind = &narration::DECAY;

    fn period(max_degree: u64) -> Round {
        Round::from((max_degree + 1).next_power_of_two().ilog2()) + 1
    }

    fn one_in(max_degree: u64, round: Round) -> u64 {
        1 << ((round - 1) % Self::period(max_degree))
    }

    fn draw(max_degree: u64, after: Round, dice: &mut Xoshiro256PlusPlus) -> Round {
        let mut round: Round = after + 1;
        while dice.random_range(0..Self::one_in(max_degree, round)) > 0 {
            round += 1;
        }
        round
    }
}

#[derive(Clone)]
pub struct Random<O> {
    dice: Xoshiro256PlusPlus,
    next_transmission: Round,
    next_rumour: usize,
    /// How many of its rumours it has sent at least once.
    ever_sent: usize,
    odds: PhantomData<O>,
}

fn length<O: Odds>(plan: &RandomParameters) -> Round {
    let usual =
        USUAL_LENGTH * O::period(plan.max_degree) * (plan.basics.nodes + plan.basics.rumours);
    plan.rounds.map_or(usual, |rounds| Round::from(rounds.get()))
}

impl<O: Odds> Protocol for Random<O> {
    type Knowledge = Degree;
    type Plan = RandomParameters;
    type Message = Flood;

    fn plan(parameters: RandomParameters) -> RandomParameters {
        parameters
    }

    fn phases(plan: &RandomParameters) -> Vec<PlannedPhase> {
        vec![PlannedPhase::of(O::PHASE, Steps::of_rounds(length::<O>(plan)))]
    }

    fn cue(_plan: &RandomParameters, _step: Step, _round: Round) -> Cue {
        Cue { speakers: narration::NOBODY_WON, ..Cue::default() }
    }

    fn new(me: Degree, now: &Now<RandomParameters>) -> Self {
        let stream: u64 = Xoshiro256PlusPlus::seed_from_u64(now.plan.seed).random();
        let dice = Xoshiro256PlusPlus::seed_from_u64(stream ^ u64::from(me.label));
        Self { dice, next_transmission: 0, next_rumour: 0, ever_sent: 0, odds: PhantomData }
    }

    fn next_turn(&self, now: &Now<RandomParameters>) -> Option<Round> {
        Some(self.next_transmission).filter(|&round| round <= length::<O>(now.plan))
    }

    fn transmit(&mut self, now: &Now<RandomParameters>) -> Option<Sent<Flood>> {
        let held = now.rumours.all();
        let index = if self.next_rumour < held.len() { self.next_rumour } else { 0 };
        self.next_rumour = index + 1;
        let (rumour, is_repeat) = (*held.get(index)?, index < self.ever_sent);
        self.ever_sent = self.ever_sent.max(index + 1);
        let one_in = O::one_in(now.plan.max_degree, now.round);
        Some(now.send(Flood { rumour }, Action::Gossips { rumour, one_in, is_repeat }))
    }

    fn can_ignore(&self, _from: Label, _message: &Flood) -> bool {
        true
    }

    fn conclude(&mut self, now: &Now<RandomParameters>) {
        if self.next_transmission <= now.round {
            self.next_transmission = O::draw(now.plan.max_degree, now.round, &mut self.dice);
        }
    }
}
