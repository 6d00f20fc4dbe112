//! Reaches any round of a run, forward or back, by checkpoints and replay.

use std::sync::Arc;

use super::outcome;
use super::rerun::Rerun;
use super::simulation::Simulation;
use crate::sim::Round;

/// Work between checkpoints at the least, so that copying them stays a small part of a run.
const LEAST_SPACING: u64 = 2_000;
const SPACING_PER_NODE: u64 = 8;

/// Checkpoints of one run. A clone shares them, so it is cheap to hand to another thread.
#[derive(Clone)]
pub struct History {
    /// Ascending, from round 0 to the latest round recorded.
    checkpoints: Vec<Arc<dyn Simulation>>,
}

impl History {
    /// `run` stands at round 0.
    pub fn beginning_with(run: Box<dyn Simulation>) -> Self {
        Self { checkpoints: vec![run.into()] }
    }

    /// The run as far as it has been recorded.
    pub fn latest(&self) -> &dyn Simulation {
        &*self.checkpoints[self.checkpoints.len() - 1]
    }

    /// Moves `cursor`, a simulation of the same run, to `round`, from a checkpoint if that is sooner.
    pub fn seek(&self, cursor: &mut Box<dyn Simulation>, round: Round) {
        let checkpoint = self.checkpoint_for(round);
        // A copy costs about as much as a turn of every node.
        let copying = cursor.setup().network.node_count() as u64;
        if cursor.round() > round || cursor.work() + copying < checkpoint.work() {
            *cursor = checkpoint.fork();
        }
        cursor.advance_to(round);
    }

    /// A simulation standing at `round`.
    pub fn at(&self, round: Round) -> Box<dyn Simulation> {
        let mut run: Box<dyn Simulation> = self.checkpoint_for(round).fork();
        run.advance_to(round);
        run
    }

    /// A simulation standing at the last checkpoint before `round`, which is not 0.
    pub fn run_up_to(&self, round: Round) -> Box<dyn Simulation> {
        self.checkpoint_for(round - 1).fork()
    }

    /// The first stands in for any earlier round, as a sandbox has no round 0.
    fn checkpoint_for(&self, round: Round) -> &dyn Simulation {
        &*self.checkpoints[self.checkpoints[1..].partition_point(|kept| kept.round() <= round)]
    }

    #[cfg(test)]
    pub fn checkpoint_footprints(&self) -> Vec<usize> {
        self.checkpoints.iter().map(|kept| kept.footprint()).collect()
    }
}

/// Plays a run and keeps its [`History`] within a budget of bytes.
pub struct Recorder {
    run: Box<dyn Simulation>,
    history: History,
    footprints: Vec<usize>,
    budget: usize,
    spacing: u64,
    /// Once the run is over, the reruns that its verdict still needs. The last is being played.
    reruns: Option<Vec<Rerun>>,
    rerun: Option<Box<dyn Simulation>>,
}

impl Recorder {
    pub fn new(run: Box<dyn Simulation>, budget: usize) -> Self {
        let nodes = run.setup().network.node_count() as u64;
        Self {
            history: History::beginning_with(run.fork()),
            footprints: vec![run.footprint()],
            run,
            budget,
            spacing: LEAST_SPACING.max(nodes * SPACING_PER_NODE),
            reruns: None,
            rerun: None,
        }
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    /// Plays on for a short while, at most to the next checkpoint. Returns false if the run was over.
    pub fn record_more(&mut self) -> bool {
        if self.history.latest().is_over() {
            return false;
        }
        let due = self.history.latest().work() + self.spacing;
        let pause = due.min(self.run.work() + LEAST_SPACING);
        while self.run.work() < pause && self.run.advance() {}
        // The end is held back until its verdict is ready, so that no view has to play a rerun.
        let is_early = if self.run.is_over() { self.rerun_more() } else { self.run.work() < due };
        if is_early {
            return true;
        }
        self.history.checkpoints.push(self.run.fork().into());
        self.footprints.push(self.run.footprint());
        while self.footprints.iter().sum::<usize>() > self.budget && self.footprints.len() > 2 {
            // Past this point only the two ends are kept, and wider spacing would gain nothing.
            if self.footprints.len() > 3 {
                self.spacing = self.spacing.saturating_mul(2);
            }
            drop_every_other(&mut self.history.checkpoints);
            drop_every_other(&mut self.footprints);
        }
        true
    }

    /// Plays a rerun on for a short while. Returns false if none was left.
    fn rerun_more(&mut self) -> bool {
        let setup = self.run.setup();
        let waiting = self.reruns.get_or_insert_with(|| outcome::reruns_needed(&*self.run));
        let Some(next) = waiting.last() else { return false };
        let run = self.rerun.get_or_insert_with(|| setup.start_rerun(next));
        let pause = run.work() + LEAST_SPACING;
        while run.work() < pause && run.advance() {}
        if let Some(finished) = waiting.pop_if(|_| run.is_over()) {
            outcome::remember(setup, finished, &**run);
            self.rerun = None;
        }
        true
    }
}

/// Keeps the first and the last.
fn drop_every_other<T>(items: &mut Vec<T>) {
    let last = items.len() - 1;
    let mut indices = 0_usize..;
    items.retain(|_| indices.next().is_some_and(|index| index % 2 == 0 || index == last));
}
