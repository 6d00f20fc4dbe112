//! The layouts behind our departures from the paper.
//! The unanswered check is with BTD's tests.

use super::*;
use crate::sim::radio::channel::{Reception, receptions};
use crate::sim::radio::grid::BOX_SIDE;
use crate::sim::radio::network::Network;

#[test]
fn hearing_can_be_one_way_yet_pairing_loses_nobody() {
    let nodes =
        [(3, 0.07, 0.58), (12, 0.16, 0.54), (14, 0.17, 0.30), (17, 0.47, 0.61), (21, 0.15, 0.28)];
    let constants = Constants { max_label: Some(25), ..with_c(3) };
    let setup = Setup::new(
        &stations(&nodes, &[3, 12, 14, 17, 21]),
        Model::default(),
        &OWN_COORDINATES,
        constants,
    )
    .unwrap();
    let first_step = setup.start().journal().step_at(1).unwrap();
    let first_pass = airs(&setup).into_iter().filter(|(round, _)| *round <= first_step.end / 2);
    let heard: Vec<Reception> = first_pass.flat_map(|(_, air)| air.receptions).collect();
    let seventeen = setup.network.index_of(17).unwrap();
    assert!(heard.iter().any(|link| link.listener == seventeen && link.sender < seventeen));
    assert!(!heard.iter().any(|link| link.sender == seventeen && link.listener < seventeen));
    assert_eq!(finished(&setup).journal().broken, []);
}

#[test]
fn with_c_of_2_not_even_the_closest_pair_pairs() {
    let nodes = [(9, 0.65, 0.357), (3, 0.356, 0.661), (2, 0.056, 0.355), (8, 0.354, 0.054)];
    let nodes: Vec<Station> = stations(&nodes, &[2, 3, 8, 9]);
    let roots_after_collect = |constants: Constants| {
        let mut run =
            Setup::new(&nodes, Model::default(), &OWN_COORDINATES, constants).unwrap().start();
        run.advance_to(run.journal().phases[0].end);
        (0..4).filter(|&node| run.view(node).report.is_root).count()
    };
    assert_eq!([with_c(2), Constants::default()].map(roots_after_collect), [4, 1]);
}

#[test]
fn our_push_of_one_hop_an_iteration_can_need_more_than_d_plus_2k() {
    let nodes: Vec<_> = (0..80).map(|i| (i + 1, 0.01 + 0.249 * f64::from(i), 0.1)).collect();
    let setup = safe_setup(&stations(&nodes, &[1]), &CENTRAL);
    let run = finished(&setup);
    let needed = run.journal().step_at(run.journal().informed_at.unwrap()).unwrap();
    assert_eq!((setup.network.diameter(), needed.name, needed.number), (Some(20), "iteration", 23));
}

#[test]
fn a_dilution_of_5_does_not_reach_every_neighbour_and_the_safe_one_does() {
    let is_heard = |delta: f64| {
        let listener = (-0.996, -0.087);
        let mut nodes = vec![(1, listener.0, listener.1), (2, 0.0, 0.0)];
        for (i, j) in
            (-3..=3).flat_map(|i| (-3..=3).map(move |j| (i, j))).filter(|&at| at != (0, 0))
        {
            let nearest = |index: i32, to: f64| {
                let low = f64::from(index) * delta * BOX_SIDE;
                to.clamp(low + 1e-6, low + BOX_SIDE - 1e-6)
            };
            nodes.push((nodes.len() as u32 + 1, nearest(i, listener.0), nearest(j, listener.1)));
        }
        let network = Network::new(&stations(&nodes, &[2]), Model::default()).unwrap();
        receptions(&network, &Vec::from_iter(1..nodes.len()))
            .contains(&Reception { sender: 1, listener: 0 })
    };
    assert!(!is_heard(5.0) && is_heard(6.0));
}

#[test]
fn a_box_full_of_sources_plays_its_tournament_without_a_collision() {
    // Diluted on the pivotal grid, all of this box's cells would transmit at once.
    let at = |index: u32| 0.02 + 0.085 * f64::from(index);
    let nodes: Vec<_> = (0..64).map(|i| (i * 37 % 64 + 1, at(i % 8), at(i / 8))).collect();
    let run = finished(&safe_setup(&stations(&nodes, &Vec::from_iter(1..=64)), &CENTRAL_GRANULAR));
    assert_eq!(run.journal().broken, []);
    assert_eq!(run.journal().phases[0].goal_met, Some(run.journal().phases[0].end));
}
