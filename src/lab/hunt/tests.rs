use std::num::NonZeroUsize;

use super::*;
use crate::scenario::Scenario;
use crate::sim::protocols::{
    BTD, CENTRAL, Entry, NAIVE_FLOOD, OWN_COORDINATES, ROUND_ROBIN, SETTINGS,
};
use crate::sim::radio::model::{AsPrinted, Constant, Constants, Model};
use crate::sim::run::incidents::Incident;
use crate::sim::tests::{finished, with_c};

fn settings(protocol: &'static Entry, constants: Constants) -> Scenario {
    Scenario { constants, ..Scenario::blank(protocol) }
}

fn tally(search: Search, settings: &Scenario, threads: usize) -> Tally {
    let pool = Pool { threads: NonZeroUsize::new(threads), cancelled: &|| false };
    crate::task::block_on(Hunt::new(search, settings).unwrap().run(&pool, |_| {})).unwrap()
}

fn breaks(scenario: &Scenario) -> bool {
    scenario.setup().is_ok_and(|setup| {
        setup.network.is_connected() && !finished(&setup).journal().broken.is_empty()
    })
}

#[test]
fn known_faults_are_found_on_a_few_nodes_of_which_none_can_go() {
    let safe = Constants::default();
    let check = AsPrinted { check: true, ..AsPrinted::default() };
    for (protocol, constants, most) in [
        (&BTD, Constants { as_printed: check, ..safe }, 6),
        (&NAIVE_FLOOD, safe, 5),
        (&BTD, with_c(1), 5),
        (&CENTRAL, Constants { dilution: Constant::fixed(1), ..safe }, 5),
    ] {
        let find: Find = tally(Search::USUAL, &settings(protocol, constants), 2).best.unwrap();
        let scenario: &Scenario = &find.scenario;
        assert!(breaks(scenario) && scenario.stations.len() <= most, "{scenario:?}");
        let run = finished(&scenario.setup().unwrap());
        let first = &run.journal().broken[0];
        assert_eq!((first.round, Some(first.guarantee)), (find.round, find.broken));
        for node in 0..scenario.stations.len() {
            let (mut fewer_nodes, mut fewer_rumours) = (scenario.clone(), scenario.clone());
            fewer_nodes.stations.remove(node);
            assert!(!breaks(&fewer_nodes), "{fewer_nodes:?}");
            if let Some(left) = scenario.stations[node].rumours.checked_sub(1) {
                fewer_rumours.stations[node].rumours = left;
                assert!(!breaks(&fewer_rumours), "{fewer_rumours:?}");
            }
        }
    }
}

#[test]
fn every_try_is_connected_and_within_its_limits() {
    for (nodes, range, max_label) in [(1, 1.0, None), (30, 7.3, None), (12, 1e-6, Some(5))] {
        let mut like = settings(&BTD, Constants { max_label, ..Constants::default() });
        like.model = Model { range, ..like.model };
        let hunt = Hunt::new(Search { nodes, ..Search::USUAL }, &like).unwrap();
        for task in 0..500 {
            let stations = awkward::stations(hunt.limits(), &mut hunt.rng(task));
            let network = &hunt.scenario(&stations).setup().unwrap().network;
            assert!(network.is_connected(), "{stations:?}");
            assert!(network.node_count() as u64 <= nodes && network.rumour_count() <= 4);
        }
    }
}

#[test]
fn safe_constants_give_nothing_to_find_until_receptions_are_lost() {
    let search = Search { tries: 60, nodes: 8, ..Search::USUAL };
    for protocol in SETTINGS {
        let mut like = Scenario::blank(protocol);
        assert_eq!(tally(search, &like, 2), Tally { tried: 60, broke: 0, best: None });
        like.incidents = vec![Incident::RandomLoss { rate: 0.5, seed: 3 }];
        let find: Find = tally(Search { tries: 8, ..search }, &like, 2).best.unwrap();
        assert!(breaks(&find.scenario) && find.scenario.incidents == like.incidents);
    }
}

#[test]
fn with_wide_labels_a_hunt_finds_nothing_until_c_is_below_k() {
    let search = Search { tries: 40, nodes: 5, rumours: 2, ..Search::USUAL };
    for protocol in [&OWN_COORDINATES, &BTD] {
        let mut like = Scenario::blank(protocol);
        like.constants.max_label = Some(1_000_000_000);
        assert_eq!(tally(search, &like, 2), Tally { tried: 40, broke: 0, best: None });
        like.constants.selectivity = Constant::fixed(1);
        assert!(tally(search, &like, 2).broke > 0, "{}", protocol.name);
    }
}

#[test]
fn the_result_is_the_same_on_any_number_of_threads() {
    for objective in [Objective::Break, Objective::Slowest] {
        let (search, like) =
            (Search { objective, tries: 400, ..Search::USUAL }, Scenario::blank(&NAIVE_FLOOD));
        let alone: Tally = tally(search, &like, 1);
        assert!(alone.best.is_some() && alone == tally(search, &like, 5));
    }
}

#[test]
fn the_slowest_network_for_round_robin_has_its_labels_against_the_flow() {
    let search = Search { objective: Objective::Slowest, nodes: 8, rumours: 1, ..Search::USUAL };
    let find: Find = tally(search, &Scenario::blank(&ROUND_ROBIN), 2).best.unwrap();
    assert_eq!(finished(&find.scenario.setup().unwrap()).journal().informed_at, Some(find.round));
    // Labels 8 down to 1 along a line: node 2 sends in the seventh frame.
    assert!(find.round >= 6 * 8 + 2, "{find:?}");
}
