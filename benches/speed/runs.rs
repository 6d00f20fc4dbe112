//! Whole runs, and `info`.

use crate::measure::{at_most, best_of, peak_memory, uniform};
use crate::scenario::{self, Overrides};
use crate::sim::Round;
use crate::sim::protocols::{
    BTD, CENTRAL, CENTRAL_GRANULAR, Entry, Figures, LOCAL, OWN_COORDINATES,
};

/// Seconds, from the list of nodes to the schedule's end, and transmissions.
fn run(nodes: usize, protocol: &'static Entry) -> (f64, f64) {
    let (scenario, mut transmissions) = (uniform(nodes, protocol, 3.0).scenario, 0);
    let repeats = if *protocol == OWN_COORDINATES && nodes > 100 { 1 } else { 3 };
    let seconds = best_of(repeats, || {
        let mut run = scenario.setup().expect("a valid scenario").start();
        run.advance_to(Round::MAX);
        assert!(run.journal().broken.is_empty());
        transmissions = run.journal().transmissions;
    });
    (seconds, transmissions as f64)
}

pub fn bench() {
    for (protocol, nodes, target) in [
        (&BTD, 10_000, 2.0),
        (&CENTRAL, 10_000, 2.0),
        (&CENTRAL_GRANULAR, 10_000, 2.0),
        (&LOCAL, 10_000, 20.0),
        (&OWN_COORDINATES, 1_000, 5.0),
    ] {
        peak_memory();
        let (large, memory, small) =
            (run(nodes, protocol), peak_memory(), run(nodes / 10, protocol));
        at_most(
            &format!("{}, {nodes} nodes, {} transmissions", protocol.name, large.1),
            large.0,
            target,
            "s",
        );
        memory.into_iter().for_each(|memory| at_most("  peak memory", memory, 500.0, "MiB"));
        at_most(
            "  a transmission, over one with a tenth of the nodes",
            large.0 / large.1 / (small.0 / small.1),
            2.0,
            "×",
        );
    }
    let file = tempfile::NamedTempFile::new().expect("a temporary file");
    scenario::save(&uniform(100_000, &BTD, 3.0).scenario, file.path()).expect("a writable file");
    let info = || {
        let loaded = scenario::load(file.path(), &Overrides::default()).expect("a valid file");
        Figures::of(&loaded.setup)
    };
    at_most("info, 100,000 nodes, from the file to the exact diameter", best_of(1, info), 5.0, "s");
}
