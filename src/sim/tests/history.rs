use rand::RngExt;

use super::layouts::random;
use super::*;
use crate::scenario::Overrides;
use crate::scenario::generate::{Recipe, Shape};
use crate::sim::protocols::ALL;
use crate::sim::run::history::{History, Recorder};

fn setup(protocol: &'static Entry) -> Arc<Setup> {
    let nodes = if *protocol == OWN_COORDINATES { 30 } else { 200 };
    let recipe = Recipe { shape: Shape::Uniform, nodes, seed: 5, rumours: 12 };
    let stations = recipe.generate(&Overrides::default()).unwrap().scenario.stations;
    Setup::new(&stations, Model::default(), protocol, with_c(4)).unwrap()
}

fn recorded(setup: &Arc<Setup>, budget: usize) -> History {
    let mut recorder = Recorder::new(setup.start(), budget);
    while recorder.record_more() {
        let footprints = recorder.history().checkpoint_footprints();
        assert!(footprints.len() == 2 || footprints.iter().sum::<usize>() <= budget);
    }
    recorder.history().clone()
}

#[test]
fn seeking_anywhere_matches_playing_straight_there_under_any_budget() {
    for protocol in ALL {
        let setup = setup(protocol);
        let end = finished(&setup);
        let mut random = random(1);
        let mut rounds: Vec<Round> =
            (0..40).map(|_| random.random_range(0..=end.round())).collect();
        rounds.extend([0, end.round(), end.journal().last_busy.unwrap()]);
        let mut ascending = rounds.clone();
        ascending.sort_unstable();
        let mut straight = setup.start();
        let mut truth = std::collections::BTreeMap::new();
        for round in ascending {
            straight.advance_to(round);
            truth.insert(round, (straight.moment(), straight.journal().clone()));
        }
        let mut kept = Vec::new();
        for budget in [usize::MAX, 4 * setup.start().footprint().max(end.footprint()), 0] {
            let history = recorded(&setup, budget);
            assert_eq!(history.latest().journal(), end.journal());
            kept.push(history.checkpoint_footprints().len());
            let mut cursor = history.at(0);
            for round in &rounds {
                history.seek(&mut cursor, *round);
                assert_eq!((cursor.moment(), cursor.journal().clone()), truth[round]);
            }
        }
        // Naive flooding is over before a third checkpoint is due.
        let is_thinned = kept[0] > kept[1] && kept[1] > kept[2];
        assert_eq!(is_thinned, protocol.name != "naive-flood", "{}: {kept:?}", protocol.name);
    }
}
