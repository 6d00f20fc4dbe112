//! The run between two moments of a lesson, in a few seconds: a few stops are told, and the rest
//! go by quickly.

use std::collections::VecDeque;
use std::time::Duration;

use crate::app::platform::job::{self, Job};
use crate::explain::stops::{Pace, Stop};
use crate::sim::Round;
use crate::sim::run::history::History;
use crate::sim::run::simulation::Simulation;
use crate::slices;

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

pub struct Journey {
    /// Meanwhile it stands at its start.
    planning: Option<Job<VecDeque<Beat>>>,
    /// The present one first.
    beats: VecDeque<Beat>,
    /// For how long the present one has been on show.
    seconds: f32,
}

impl Journey {
    /// To just before `until`. `None` if it is seen at once that nothing happens on the way.
    pub fn plan(history: &History, from: Round, until: Round) -> Option<Self> {
        let history: History = history.clone();
        let plan = async move || beats(history.at(from).await, until).await;
        let job = Job::spawn(async move |reporter| reporter.report(plan().await));
        let beats = VecDeque::from([Beat { round: from, is_told: false }]);
        let mut journey = Self { planning: Some(job), beats, seconds: 0.0 };
        journey.take_plan(job::AT_ONCE);
        journey.beat().is_some().then_some(journey)
    }

    fn take_plan(&mut self, patience: Duration) {
        let Some(job) = &mut self.planning else { return };
        let found: Option<VecDeque<Beat>> = job.collect(patience).pop();
        if found.is_some() || job.is_done() {
            (self.beats, self.planning) = (found.unwrap_or_default(), None);
        }
    }

    /// `None` once it has arrived.
    pub fn beat(&self) -> Option<Beat> {
        self.beats.front().copied()
    }

    pub fn go_on(&mut self, seconds: f32) {
        if self.planning.is_some() {
            return self.take_plan(Duration::ZERO);
        }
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

async fn beats(mut run: Box<dyn Simulation>, until: Round) -> VecDeque<Beat> {
    let (limit, mut stops) = (run.work() + MOST_WORK, Vec::new());
    while run.work() < limit
        && run.next_event().is_some_and(|next| next < until)
        && run.watch_next_in_slices().await
    {
        // A message makes a better stop than a silent round does.
        stops.extend(
            Pace::DEFAULT
                .judge(&*run)
                .map(|stop| (run.round(), (stop == Stop::Grave, run.is_busy(), stop))),
        );
        slices::pause().await;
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
