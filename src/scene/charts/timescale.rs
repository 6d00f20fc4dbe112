//! The uneven time axis of the timeline and the plot.
//!
//! A phase's width depends on how much happens in it and not on its length, and the padding at its end
//! is squeezed, so that a short busy stretch is as easy to reach as a long silent one.

use crate::sim::Round;
use crate::sim::node::phase::{OPEN, Phase};
use crate::sim::run::simulation::Simulation;

/// Widths, with a routine phase as 1. A main phase has the least, plus its share of the rest.
const LEAST_MAIN_WEIGHT: f64 = 1.8;
const SHARED_MAIN_WEIGHT: f64 = 5.0;
/// The most of a phase's width that its padding may take.
const PADDING_SHARE: f64 = 0.2;

pub struct Timescale<'a> {
    pub bands: Vec<Band<'a>>,
}

/// One phase's stretch of the axis.
pub struct Band<'a> {
    pub phase: &'a Phase,
    /// Its start, where its goal was met, and its end: each a round and a place from 0 to 1.
    pub knots: [(Round, f64); 3],
}

impl<'a> Timescale<'a> {
    pub fn of(run: &'a dyn Simulation) -> Self {
        let is_minor = |phase: &Phase| phase.kind.routine || phase.goal_met == Some(phase.start);
        let phases = &run.journal().phases;
        let busy: u64 =
            phases.iter().filter(|phase| !is_minor(phase)).map(|phase| phase.useful_rounds).sum();
        let weight = |phase: &Phase| match is_minor(phase) {
            true => 1.0,
            false => {
                LEAST_MAIN_WEIGHT
                    + SHARED_MAIN_WEIGHT * phase.useful_rounds as f64 / busy.max(1) as f64
            }
        };
        let total: f64 = phases.iter().map(weight).sum();
        let mut left = 0.0;
        let band = |phase: &'a Phase| {
            let (start, width) = (phase.start, weight(phase) / total);
            let end = if phase.end == OPEN { run.round().max(start + 1) } else { phase.end };
            let goal_met = phase.goal_met.unwrap_or(end);
            let padding = (end - goal_met) as f64 / (end - start) as f64;
            let squeezed = if goal_met == start { padding } else { padding.min(PADDING_SHARE) };
            let knots =
                [(start, left), (goal_met, left + width * (1.0 - squeezed)), (end, left + width)];
            left += width;
            Band { phase, knots }
        };
        Self { bands: phases.iter().map(band).collect() }
    }

    fn stretches(&self) -> impl Iterator<Item = [(Round, f64); 2]> {
        let halves = self
            .bands
            .iter()
            .flat_map(|band| [[band.knots[0], band.knots[1]], [band.knots[1], band.knots[2]]]);
        halves.filter(|[from, to]| from.0 < to.0)
    }

    pub fn place_of(&self, round: Round) -> f64 {
        self.stretches().find(|[_, to]| round <= to.0).map_or(1.0, |[from, to]| {
            from.1 + (to.1 - from.1) * (round - from.0) as f64 / (to.0 - from.0) as f64
        })
    }

    pub fn round_at(&self, place: f64) -> Round {
        let stretch =
            self.stretches().find(|[_, to]| place <= to.1).or_else(|| self.stretches().last());
        stretch.map_or(0, |[from, to]| {
            let share = ((place - from.1) / (to.1 - from.1)).clamp(0.0, 1.0);
            from.0 + (share * (to.0 - from.0) as f64).round() as Round
        })
    }
}
