use rand::RngExt;

use super::layouts::random;
use super::*;
use crate::scenario::Overrides;
use crate::scenario::generate::{Recipe, Shape};
use crate::sim::protocols::ALL;
use crate::sim::run::history::{History, Recorder};
use crate::slices::whole;

fn setup(protocol: &'static Entry) -> Arc<Setup> {
    let nodes = if *protocol == OWN_COORDINATES { 30 } else { 200 };
    let recipe = Recipe { shape: Shape::Uniform, nodes, seed: 5, rumours: 12 };
    let stations = recipe.generate(&Overrides::default()).unwrap().scenario.stations;
    Setup::new(&stations, Model::default(), protocol, with_c(4)).unwrap()
}

fn recorded(setup: &Arc<Setup>, budget: usize) -> History {
    let mut recorder = whole(Recorder::new(setup.start(), budget));
    while whole(recorder.record_more()) {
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
            let mut cursor = whole(history.at(0));
            for round in &rounds {
                whole(history.seek(&mut cursor, *round));
                assert_eq!((cursor.moment(), cursor.journal().clone()), truth[round]);
            }
        }
        // Naive flooding is over before a third checkpoint is due.
        let is_thinned = kept[0] > kept[1] && kept[1] > kept[2];
        assert_eq!(is_thinned, protocol.name != "naive-flood", "{}: {kept:?}", protocol.name);
    }
}

#[test]
fn recording_stops_when_cancelled() {
    let mut recorder = whole(Recorder::new(setup(ALL[0]).start(), usize::MAX));
    assert_eq!(crate::slices::unless(|| true, recorder.record_more()), None);
    assert_eq!(recorder.history().latest().round(), 0);
}

#[test]
fn a_round_with_pauses_in_it_is_the_same_round() {
    use crate::sim::run::incidents::Incident;
    let incidents = vec![
        Incident::RadioOff { node: 3, from: 1, to: 5_000 },
        Incident::RandomLoss { rate: 0.001, seed: 1 },
    ];
    let mut paused_within = std::collections::BTreeSet::new();
    for (protocol, incidents) in ALL.iter().flat_map(|&p| [(p, vec![]), (p, incidents.clone())]) {
        let network = setup(protocol).network.clone();
        let setup = Setup::on(network, protocol, with_c(4), incidents).unwrap();
        let (mut plain, mut sliced) = (setup.start(), setup.start());
        for is_watched in [true, false, false].into_iter().cycle().take(3_000) {
            let Some(round) = plain.next_event() else { break };
            if is_watched {
                plain.watch_to(round)
            } else {
                plain.advance_to(round)
            }
            let go_on = || {
                paused_within.insert(protocol.name);
                false
            };
            let go_on = std::cell::RefCell::new(go_on);
            crate::slices::unless(
                || go_on.borrow_mut()(),
                sliced.play_in_slices(round, is_watched),
            );
            let seen = |run: &dyn Simulation| {
                let told = (run.air(), run.events().to_vec(), run.touched().to_vec());
                (told, run.next_event(), run.work())
            };
            assert_eq!(seen(&*sliced), seen(&*plain), "{}, round {round}", protocol.name);
        }
        assert_eq!((sliced.moment(), sliced.journal()), (plain.moment(), plain.journal()));
    }
    assert_eq!(paused_within.len(), ALL.len());
}
