//! The run between two moments of a lesson, in a few seconds: a few stops are told, and the rest
//! go by quickly.

use std::collections::VecDeque;

use crate::explain::stops::{Pace, Stop};
use crate::sim::Round;
use crate::sim::run::history::History;
use crate::sim::run::simulation::Simulation;

const MOST_TOLD: usize = 3;
const TOLD_SECONDS: f32 = 1.5;
/// Before each told stop, and after the last.
const MOST_PASSED: usize = 7;
const PASSED_SECONDS: f32 = 0.06;
/// The stops are found before it sets out. After this much work it cuts to its end.
const MOST_WORK: u64 = 200_000;

#[derive(Clone, Copy, Debug)]
pub struct Beat {
    pub round: Round,
    /// Whether it stays long enough for its story to be read.
    pub is_told: bool,
}

pub struct StepTransition {
    /// The present one first.
    beats: VecDeque<Beat>,
    /// For how long the present one has been on show.
    seconds: f32,
}

impl StepTransition {
    /// To just before `until`. `None` if nothing happens on the way.
    pub fn plan(history: &History, from: Round, until: Round) -> Option<Self> {
        let beats = beats(history.at(from), until);
        (!beats.is_empty()).then_some(Self { beats, seconds: 0.0 })
    }

    /// `None` once it has arrived.
    pub fn beat(&self) -> Option<Beat> {
        self.beats.front().copied()
    }

    pub fn go_on(&mut self, seconds: f32) {
        self.seconds += seconds;
        while let Some(beat) = self.beat()
            && let due = if beat.is_told { TOLD_SECONDS } else { PASSED_SECONDS }
            && self.seconds >= due
        {
            self.beats.pop_front();
            self.seconds -= due;
        }
    }
}

fn beats(mut run: Box<dyn Simulation>, until: Round) -> VecDeque<Beat> {
    let (limit, mut stops) = (run.work() + MOST_WORK, Vec::new());
    while run.work() < limit
        && run.next_event().is_some_and(|next| next < until)
        && run.watch_next()
    {
        // A message makes a better stop than a silent round does.
        stops.extend(
            Pace::DEFAULT
                .judge(&*run)
                .map(|stop| (run.round(), (stop == Stop::Grave, run.is_busy(), stop))),
        );
    }
    // The weightiest of each part of the way, and of equals the one nearest its middle.
    let parts = stops.chunks(stops.len().div_ceil(MOST_TOLD).max(1));
    let told: Vec<Round> = parts
        .filter_map(|part| {
            let ranked = part.iter().enumerate();
            let best =
                ranked.max_by_key(|(at, stop)| (stop.1, usize::MAX - at.abs_diff(part.len() / 2)));
            best.map(|(_, stop)| stop.0)
        })
        .collect();
    let mut beats: VecDeque<Beat> = VecDeque::new();
    for stretch in stops.split_inclusive(|stop| told.contains(&stop.0)) {
        let every = stretch.len().div_ceil(MOST_PASSED + 1);
        let shown = stretch.iter().rev().step_by(every).rev();
        beats.extend(shown.map(|&(round, _)| Beat { round, is_told: told.contains(&round) }));
    }
    beats
}
