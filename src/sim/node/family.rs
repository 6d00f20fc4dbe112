//! Which selective family a phase runs: the user's, or the shortest that a lemma proves for its job.

use super::knowledge::Basics;
use crate::sim::radio::model::Constant;
use crate::sim::schedule::{SEPARATING_DILUTION, Ssf};

/// What a selective family is run for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Job {
    /// With at most one sender a box in each slot, under the protocol's δ.
    Collect,
    CollectOnLabels,
    ThreadOne,
    Election,
    StageOne,
    Handover,
    Spreading,
    Flooding,
    /// That of a protocol from outside.
    Unknown,
}

/// Why a c is enough. docs/protocols.md has the proofs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// At most c take part, so each has a set to itself.
    Counting,
    /// They stand so far apart that together they cannot spoil all of a sender's sets.
    Averaging,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Family {
    pub job: Job,
    pub ssf: Ssf,
    pub c: u64,
    /// δ, unless boxes take no turns.
    pub dilution: Option<u64>,
    /// Counting settles stage 1 in one run, where averaging needs k − 1. Other jobs repeat by their
    /// own rules, and have 1 here.
    pub runs: u64,
    /// The lemma that shows c to be enough, if one does.
    pub lemma: Option<Lemma>,
}

impl Family {
    /// The family on the ids `0..ids`.
    pub fn new(job: Job, ids: u64, basics: &Basics) -> Self {
        let (counting, averaging) = Self::proved(job, ids, basics);
        let c: u64 = match basics.selectivity {
            Constant::Safe => {
                return averaging.filter(|it| it.rounds() < counting.rounds()).unwrap_or(counting);
            }
            Constant::RoundRobin => ids,
            Constant::Fixed(c) => c.get().into(),
        };
        let ssf = Ssf::new(ids, c);
        let is_enough = |proved: &Self| c >= proved.c || ssf == Ssf::RoundRobin { ids };
        let proved: Option<Self> = [counting].into_iter().chain(averaging).find(is_enough);
        Self {
            job,
            ssf,
            c,
            dilution: basics.dilution,
            runs: if job == Job::StageOne { basics.rumours - 1 } else { 1 },
            lemma: proved.and_then(|proved| proved.lemma),
        }
    }

    /// What counting proves for a job, and what averaging does.
    fn proved(job: Job, ids: u64, basics: &Basics) -> (Self, Option<Self>) {
        let Basics { nodes, rumours, safe, dilution, .. } = *basics;
        let by = |lemma: Lemma, c: u64| Self {
            job,
            ssf: Ssf::new(ids, c),
            c,
            dilution,
            runs: 1,
            lemma: Some(lemma),
        };
        let counting = |most: u64| by(Lemma::Counting, most.max(1));
        let averaging = |c: u64| by(Lemma::Averaging, c);
        // A label that has a set to itself is alone in the whole network, and needs no dilution.
        // Otherwise boxes of one turn must be a range apart, so that the closest pair pairs.
        let pairing = |most: u64| {
            let separating = u64::from(SEPARATING_DILUTION);
            let separates = basics.selectivity == Constant::Safe || basics.delta() >= separating;
            let apart = Self { dilution: Some(separating), ..averaging(safe.apart) };
            (Self { dilution: None, ..counting(most) }, separates.then_some(apart))
        };
        match job {
            Job::Collect => (counting(rumours), None),
            Job::CollectOnLabels => pairing(rumours),
            Job::ThreadOne => pairing(nodes),
            Job::StageOne => {
                let once = Self { runs: u64::from(rumours > 1), ..counting(rumours) };
                (once, Some(Self { runs: rumours - 1, ..averaging(safe.apart) }))
            }
            Job::Handover => (counting(rumours), Some(averaging(safe.echo))),
            Job::Spreading => (counting(nodes - 1), Some(averaging(safe.tree))),
            Job::Flooding => (counting(nodes), None),
            Job::Election | Job::Unknown => (counting(ids), None),
        }
    }

    /// δ, which is 1 where boxes take no turns.
    pub fn delta(&self) -> u64 {
        self.dilution.unwrap_or(1)
    }

    fn rounds(&self) -> u64 {
        (self.ssf.length() * self.delta().pow(2)).saturating_mul(self.runs)
    }
}
