//! Seeks in a recorded run, up to the state of every node, with no window.

use rand::RngExt;

use crate::measure::{at_most, best_of, peak_memory, uniform};
use crate::sim::Round;
use crate::sim::protocols::ALL;
use crate::sim::run::history::Recorder;
use crate::sim::run::setup::MEMORY_BUDGET;
use crate::sim::tests::layouts::random;

pub fn bench() {
    for &protocol in ALL {
        peak_memory();
        let mut recorder =
            Recorder::new(uniform(1_000, protocol, 3.0).setup.start(), MEMORY_BUDGET);
        while recorder.record_more() {}
        let (history, mut random) = (recorder.history(), random(1));
        let phases = history.latest().journal().phases.iter().cycle().take(120);
        let seek = |round: Round| {
            best_of(3, || {
                let mut cursor = history.at(round.saturating_sub(1));
                cursor.watch_to(round);
                cursor.moment()
            })
        };
        let rounds = phases.map(|phase| random.random_range(phase.start..=phase.end));
        at_most(
            &format!("slowest of 120 seeks, no window, 1,000 nodes, {}", protocol.name),
            1e3 * rounds.map(seek).fold(0.0, f64::max),
            50.0,
            "ms",
        );
        let kept: usize = history.checkpoint_footprints().iter().sum();
        at_most("  history", kept as f64 / f64::from(1 << 20), (MEMORY_BUDGET >> 20) as f64, "MiB");
        peak_memory().into_iter().for_each(|memory| at_most("  peak memory", memory, 500.0, "MiB"));
    }
}
