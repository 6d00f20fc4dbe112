use super::closest_pair::FirstPairing;
use super::dilution::{Dilution, RINGS, boxes_of_ring, transmitter};
use super::race::Race;
use super::*;
use crate::explain::snapshot::Snapshot;
use crate::sim::protocols::{CENTRAL_GRANULAR, LOCAL};
use crate::sim::radio::channel::Reception;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{Constant, Constants, Model, Without};
use crate::sim::radio::network::Station;
use crate::sim::tests::layouts::layout;
use crate::sim::tests::{finished, stations, with_c};
use crate::task::block_on;

fn setup(nodes: &[Station], protocol: &'static Entry, constants: Constants) -> Arc<Setup> {
    Setup::new(nodes, Model::default(), protocol, constants).unwrap()
}

fn dilution(delta: u32, alpha: f64) -> Dilution {
    let constants = Constants { dilution: Constant::fixed(delta), ..Constants::default() };
    let model = Model { alpha, ..Model::default() };
    let lone = stations(&[(1, 0.0, 0.0)], &[1]);
    Dilution::of(&Setup::new(&lone, model, &CENTRAL, constants).unwrap()).unwrap()
}

#[test]
fn the_rings_drown_the_sender_just_when_the_channel_says_so() {
    for (delta, alpha) in (2..=8).flat_map(|delta| [2.1, 2.5, 3.0, 4.0].map(|alpha| (delta, alpha)))
    {
        let found = dilution(delta, alpha);
        for (rings, sum) in RINGS.into_iter().zip(found.sums).take(4) {
            let others = (1..=rings)
                .flat_map(boxes_of_ring)
                .map(|it| transmitter(it, delta, found.listener));
            let places: Vec<Point> =
                [found.listener, found.sender].into_iter().chain(others).collect();
            assert_eq!(places.len() as i32, (2 * rings + 1).pow(2) + 1);
            let nodes = Vec::from_iter((1..).zip(places).map(|(label, position)| Station {
                label,
                position,
                rumours: 1,
            }));
            let model = Model { alpha, ..Model::default() };
            let all = Setup::new(&nodes, model, &BTD, with_c(1)).unwrap();
            let sandbox = Snapshot::of_sandbox(&all, &Vec::from_iter(2..=nodes.len() as u32));
            let is_heard = sandbox.run.receptions().contains(&Reception { sender: 1, listener: 0 });
            assert_eq!(is_heard, sum <= 1.0, "δ = {delta}, α = {alpha}, {rings} rings");
        }
    }
}

#[test]
fn the_sum_crosses_between_5_and_6_and_stops_settling_near_alpha_2() {
    assert!(dilution(5, 3.0).drowned_by().is_some_and(|(rings, _)| rings > 1));
    assert!(dilution(6, 3.0).bound < 1.0);
    let last_gain = |it: Dilution| (it.sums[6] - it.sums[5]) / (it.sums[5] - it.sums[4]);
    assert!(
        (last_gain(dilution(9, 3.0)) - 0.5).abs() < 0.03 && last_gain(dilution(9, 2.05)) > 0.95
    );
    assert!(dilution(9, 2.1).drowned_by().is_some());
}

#[test]
fn the_closest_pair_pairs_just_when_each_gets_through() {
    let square = [(9, 0.65, 0.357), (3, 0.356, 0.661), (2, 0.056, 0.355), (8, 0.354, 0.054)];
    let nodes = stations(&square, &[2, 3, 8, 9]);
    for (c, expected) in [(2, [Some(181), None]), (3, [Some(73), Some(289)])] {
        let setup = setup(&nodes, &OWN_COORDINATES, with_c(c));
        let found = block_on(FirstPairing::of(&setup)).unwrap();
        assert_eq!(setup.network.labels(found.pair), [3, 9]);
        assert_eq!([0, 1].map(|side| found.heard_in(side)), expected);
        let mut run = setup.start();
        run.advance_to(run.journal().step_at(1).unwrap().end);
        assert_eq!(run.view(found.pair[1]).report.parent == Some(3), c == 3);
    }
}

#[test]
fn with_safe_constants_the_closest_pair_always_gets_through() {
    let setups = (0..40).flat_map(|seed| {
        [&CENTRAL, &LOCAL, &OWN_COORDINATES]
            .map(|it| setup(&layout(seed), it, Constants::default()))
    });
    let found: Vec<FirstPairing> =
        setups.filter_map(|it| block_on(FirstPairing::of(&it))).collect();
    assert!(
        found.len() > 20 && found.iter().all(|it| it.heard_in(0).and(it.heard_in(1)).is_some())
    );
}

#[test]
fn without_pipelining_everyone_is_still_informed_and_never_sooner() {
    let mut slower = 0;
    for (seed, protocol) in
        (0..48).zip([&CENTRAL, &CENTRAL_GRANULAR, &LOCAL, &OWN_COORDINATES].into_iter().cycle())
    {
        let nodes = layout(seed);
        if *protocol == OWN_COORDINATES && nodes.len() > 16 {
            continue;
        }
        let race = block_on(Race::of(&setup(&nodes, protocol, Constants::default()))).unwrap();
        let [quick, slow] = race.lanes.map(|lane| lane.informed_at.unwrap());
        let twin = race.twin.latest().journal();
        assert!(
            quick <= slow && twin.informed_at == Some(slow) && twin.broken.is_empty(),
            "{seed}"
        );
        slower += usize::from(quick < slow);
    }
    assert!(slower > 10);
}

#[test]
fn without_the_echo_two_tokens_go_on_from_one_box() {
    let nodes = stations(&[(1, -0.8, 0.5), (2, 1.5, 0.5), (3, 0.1, 0.3), (4, 0.6, 0.3)], &[1, 2]);
    for (without, has_echo) in [(Without::Nothing, true), (Without::Echo, false)] {
        let mut run = setup(&nodes, &BTD, Constants { without, ..Constants::default() }).start();
        run.advance_to(36);
        let handover = run.journal().handover_at(36).unwrap();
        assert_eq!(handover.properties, Some([true, has_echo, true]));
        assert_eq!(handover.batons[&1].is_echoed, has_echo);
        assert_eq!(
            run.journal().tokens[1].death.and_then(|it| it.warning),
            has_echo.then_some((3, 35))
        );
    }
}

/// The lesson says that nine can be done.
#[test]
fn a_box_can_have_nine_internal_nodes() {
    let inner = [
        (0.69, 0.35),
        (0.69, 0.69),
        (0.35, 0.69),
        (0.02, 0.69),
        (0.02, 0.35),
        (0.02, 0.02),
        (0.35, 0.02),
        (0.69, 0.02),
    ];
    let outer = [
        (1.68, 0.35),
        (1.29, 1.29),
        (0.35, 1.68),
        (-0.59, 1.29),
        (-0.98, 0.35),
        (-0.59, -0.59),
        (0.35, -0.98),
        (1.29, -0.59),
    ];
    let places = [(0.35, 0.35)].into_iter().chain(inner).chain(outer);
    let nodes =
        stations(&Vec::from_iter((1..).zip(places).map(|(label, (x, y))| (label, x, y))), &[1]);
    let end = Snapshot::of(finished(&setup(&nodes, &BTD, Constants::default())));
    assert_eq!(internal_nodes::most_in_a_box(&end), 9);
}
