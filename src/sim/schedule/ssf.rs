//! Strongly selective families: among any c ids, each is alone in some set.

use crate::sim::{Label, Round};

/// An (M, c)-SSF on the ids `0..M`. A label's id is the label minus 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ssf {
    /// One set for each id. It is selective for every c.
    RoundRobin { ids: u64 },
    /// An id's base-`prime` digits are a polynomial f, and for each x below `points` the id is in
    /// set x·`prime` + f(x). Two polynomials of m digits agree on fewer than m points, so c − 1
    /// others cannot spoil all (c − 1)(m − 1) + 1 of them.
    KautzSingleton { prime: u64, points: u64 },
}

impl Ssf {
    /// The shortest family of either kind.
    pub fn new(ids: u64, c: u64) -> Self {
        let mut best = Self::RoundRobin { ids };
        // With more digits than bits, even the least prime gains nothing.
        for digits in 2..=ids.next_power_of_two().ilog2() {
            let points = (c.clamp(1, ids) - 1) * u64::from(digits - 1) + 1;
            if points.saturating_mul(points) >= best.length() {
                break;
            }
            let fits = |&q: &u64| q.saturating_pow(digits) >= ids && is_prime(q);
            if let Some(prime) = (points..).find(fits)
                && prime * points < best.length()
            {
                best = Self::KautzSingleton { prime, points };
            }
        }
        best
    }

    /// L, the number of sets.
    pub fn length(&self) -> u64 {
        match *self {
            Self::RoundRobin { ids } => ids,
            Self::KautzSingleton { prime, points } => prime * points,
        }
    }

    /// The first set from `from` on that holds `id`.
    pub fn next_set(&self, id: u64, from: u64) -> Option<u64> {
        match *self {
            Self::RoundRobin { .. } => (id >= from).then_some(id),
            Self::KautzSingleton { prime, points } => (from / prime..points)
                .map(|x| x * prime + evaluate(id, x, prime))
                .find(|&set| set >= from),
        }
    }

    /// As `next_set`, with the family repeated `runs` times over.
    pub fn next_set_in_runs(&self, id: u64, from: u64, runs: u64) -> Option<u64> {
        let length = self.length();
        let (run, set) = match self.next_set(id, from % length) {
            Some(set) => (from / length, set),
            None => (from / length + 1, self.next_set(id, 0)?),
        };
        (run < runs).then(|| run * length + set)
    }

    /// Whether `id` is in a set before `set`, which is counted through repeated runs.
    pub fn is_repeat(&self, set: u64, id: u64) -> bool {
        self.next_set(id, 0) != Some(set % self.length())
    }

    /// How many sets hold each id.
    pub fn sets_an_id(&self) -> u64 {
        match *self {
            Self::RoundRobin { .. } => 1,
            Self::KautzSingleton { points, .. } => points,
        }
    }

    pub fn contains(&self, set: u64, id: u64) -> bool {
        self.next_set(id, set) == Some(set)
    }
}

/// `count` runs of an SSF on labels, one set a round, that follow round `start`.
#[derive(Clone, Copy)]
pub struct SsfRuns {
    pub ssf: Ssf,
    pub start: Round,
    pub count: u64,
}

impl SsfRuns {
    pub fn end(self) -> Round {
        self.start + self.count * self.ssf.length()
    }

    /// The first of `label`'s rounds after `after`.
    pub fn next_round(self, label: Label, after: Round) -> Option<Round> {
        let (id, from) = (u64::from(label - 1), after.saturating_sub(self.start));
        Some(self.start + 1 + self.ssf.next_set_in_runs(id, from, self.count)?)
    }

    pub fn is_round_of(self, label: Label, round: Round) -> bool {
        (self.start + 1..=self.end()).contains(&round)
            && self.ssf.contains((round - self.start - 1) % self.ssf.length(), u64::from(label - 1))
    }

    /// Whether `label` has had a round before `round` in the same run.
    pub fn is_repeat(self, label: Label, round: Round) -> bool {
        self.ssf.is_repeat(round - self.start - 1, u64::from(label - 1))
    }

    /// Whether `label` has no round after `round` in the same run.
    pub fn is_last_try(self, label: Label, round: Round) -> bool {
        let count = (round - self.start).div_ceil(self.ssf.length());
        Self { count, ..self }.next_round(label, round).is_none()
    }
}

fn evaluate(mut digits: u64, x: u64, prime: u64) -> u64 {
    let (mut sum, mut power) = (0_u64, 1_u64);
    while digits > 0 {
        sum = (sum + digits % prime * power) % prime;
        power = power * x % prime;
        digits /= prime;
    }
    sum
}

fn is_prime(number: u64) -> bool {
    number >= 2 && (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor))
}
