//! The examples show what they are there to show.

use crate::explain::pipeline::fronts;
use crate::explain::scenario_hint::scenario_hint;
use crate::scenario::{Loaded, Overrides, examples};
use crate::sim::protocols::{self, ROUND_ROBIN};
use crate::sim::tests::{safe_setup, stations};

#[test]
fn in_each_coordinate_example_boxes_push_together_in_a_quarter_of_the_busy_rounds() {
    for name in ["central", "central-granular", "local", "own-coordinates"] {
        let example = examples::showing(protocols::named(name).unwrap()).unwrap();
        let setup = example.load(&Overrides::default()).unwrap().setup;
        let (mut run, mut busy, mut together) = (setup.start(), 0, 0);
        while run.advance() {
            if run.journal().phase_at(run.round()).is_some_and(|phase| phase.kind.name == "push") {
                busy += usize::from(run.is_busy());
                together +=
                    usize::from(setup.network.by_box(run.transmitters().iter().copied()).len() > 1);
            }
        }
        assert!(busy > 30 && 4 * together >= busy, "{name}: {together} of {busy}");
        assert_eq!((setup.protocol.name, &run.journal().broken[..]), (name, &[][..]));
        assert_eq!(scenario_hint(&setup), None);
    }
}

#[test]
fn a_rumour_s_front_is_the_round_in_which_it_first_gets_each_hop_further() {
    let row = stations(&[(1, 0.0, 0.0), (3, 0.9, 0.0), (2, 1.8, 0.0), (4, 2.7, 0.0)], &[1, 4]);
    let found = crate::task::block_on(fronts(&mut *safe_setup(&row, &ROUND_ROBIN).start()));
    let found: Vec<_> = found.into_iter().map(|front| (front.source, front.arrivals)).collect();
    // Node i has rounds i, i + 4 and so on. Node 2 spends round 6 on rumour 0, so rumour 1 waits for 10.
    assert_eq!(found, [(1, vec![1, 3, 6]), (4, vec![4, 10, 11])]);
}

#[test]
fn released_examples_keep_their_networks_and_constants() {
    for line in include_str!("../../../tests/fixtures/examples.txt").lines().skip(1) {
        let (name, digest) = line.split_once(' ').unwrap();
        let Loaded { mut scenario, stated: constants, .. } =
            examples::named(name).unwrap().load_as_released().unwrap();
        scenario.stations.sort_by_key(|station| station.label);
        let model = scenario.model;
        let sum: f64 = (1..)
            .zip(&scenario.stations)
            .map(|(rank, station)| {
                f64::from(rank)
                    * (f64::from(station.label + 7 * station.rumours)
                        + 3.0 * station.position.x
                        + 5.0 * station.position.y)
            })
            .sum();
        let now = format!(
            "{} {} {} {} {} {} {} {:?} {sum:.4}",
            scenario.protocol.name,
            model.range,
            model.alpha,
            model.beta,
            model.epsilon,
            constants.dilution,
            constants.selectivity,
            constants.max_label
        );
        assert_eq!(now, digest, "{name}");
    }
}
