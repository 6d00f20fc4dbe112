//! The three settings with coordinates.

use std::collections::{BTreeMap, BTreeSet};

use super::layouts::{layout, model};
use super::*;
use crate::sim::radio::error::SetupError;
use crate::sim::radio::grid::Direction;
use crate::sim::radio::network::Network;
use crate::sim::schedule::Ssf;

/// The leaders, the least sender for each pair of linked boxes, and its least neighbour there.
fn least_backbone(network: &Network) -> Vec<Label> {
    let mut crossings = BTreeMap::new();
    for (a, b) in network.links().flat_map(|(a, b)| [(a, b), (b, a)]) {
        let least = crossings.entry((network.grid_box(a), network.grid_box(b))).or_insert((a, b));
        *least = (a, b).min(*least);
    }
    let helpers =
        crossings.into_iter().filter(|((from, to), _)| from != to).flat_map(|(_, (a, b))| [a, b]);
    let leaders = network.by_box(network.nodes()).into_iter().map(|mates| mates[0]);
    network.labels(BTreeSet::from_iter(helpers.chain(leaders)))
}

#[test]
fn what_cannot_be_scheduled_is_refused() {
    let nodes = stations(&[(1, 0.0, 0.0), (1_000_000_000, 0.5, 0.0)], &[1; 100]);
    let flat = Model { alpha: 2.000_000_1, ..Model::default() };
    assert_eq!(
        Setup::new(&nodes, flat, &CENTRAL, Constants::default()).unwrap_err(),
        SetupError::NoSafeDilution
    );
    assert!(Setup::new(&nodes, flat, &BTD, Constants::default()).is_ok());
    let sparse = Constants { dilution: Constant::fixed(1000), ..round_robin() };
    assert_eq!(
        Setup::new(&nodes, Model::default(), &OWN_COORDINATES, sparse).unwrap_err(),
        SetupError::ScheduleTooLong
    );
}

#[test]
fn the_directions_are_the_square_without_its_centre_and_corners() {
    let square = (-2..=2_i64).flat_map(|i| (-2..=2_i64).map(move |j| (i, j)));
    let expected: BTreeSet<_> =
        square.filter(|&(i, j)| (i, j) != (0, 0) && (i.abs(), j.abs()) != (2, 2)).collect();
    assert_eq!(BTreeSet::from_iter(Direction::all().map(Direction::offset)), expected);
}

#[test]
fn each_schedule_is_as_long_as_its_formula() {
    for seed in 0..60 {
        let constants = if seed % 2 == 0 { with_c(3) } else { round_robin() };
        for protocol in &PAPER[..4] {
            let setup = Setup::new(&layout(seed), model(seed), protocol, constants).unwrap();
            let network = &setup.network;
            let [n, k, degree] =
                [network.node_count(), network.rumour_count(), network.max_degree()]
                    .map(|v| v as u64);
            let d = u64::from(network.diameter().unwrap());
            let l =
                |ids| Ssf::new(ids, constants.selectivity.value().map_or(ids, u64::from)).length();
            let lg = |value: u64| (value as f64).log2();
            let backbone =
                least_backbone(network).into_iter().map(|label| network.index_of(label).unwrap());
            let w = network.by_box(backbone).iter().map(Vec::len).max().unwrap() as u64;
            let slots = match protocol.name {
                "central" => {
                    (k - 1) * 2 * l(network.fullest_box() as u64) + 2 * k + (2 * d + k + 1) * w
                }
                "central-granular" => {
                    4 * network.granularity().map_or(0.0, |g| g.log2().ceil()) as u64
                        + 2 * k
                        + (2 * d + k + 1) * w
                }
                "local" => {
                    let (pairing, halvings) =
                        (2 * l(degree + 1), lg(degree + 1).floor() as u64 + 1);
                    let election = halvings * (pairing + 4 * (lg(n).ceil() as u64 + 1) + 1);
                    (k - 1) * pairing
                        + 1
                        + (d + 1) * 20 * (election + 2)
                        + 2 * k
                        + (2 * d + k + 1) * 41.min(degree + 1)
                }
                _ => {
                    let pairing = 2 * l(u64::from(setup.max_label()));
                    (k - 1) * pairing
                        + 2 * k
                        + (5 * n + 1) * 2 * pairing.max(14)
                        + 2 * n
                        + 40
                        + (n + k) * 41.min(n)
                }
            };
            let delta = u64::from(setup.safe.dilution.unwrap());
            assert_eq!(
                finished(&setup).round(),
                slots * delta * delta,
                "{}, seed {seed}",
                protocol.name
            );
        }
    }
}

#[test]
fn the_backbone_is_the_one_that_least_labels_define() {
    for seed in 0..60 {
        for protocol in [&CENTRAL, &CENTRAL_GRANULAR, &OWN_COORDINATES] {
            let setup = safe_setup(&layout(seed), protocol);
            let backbone = finished(&setup).journal().backbone.clone().unwrap();
            assert_eq!(*backbone, least_backbone(&setup.network), "{}, seed {seed}", protocol.name);
        }
    }
}

#[test]
fn local_elects_one_sender_for_each_pair_of_linked_boxes() {
    for seed in 0..80 {
        let setup = safe_setup(&layout(seed), &LOCAL);
        let network = &setup.network;
        let mut elected = Vec::new();
        for (sender, view) in finished(&setup).moment().nodes.into_iter().enumerate() {
            for (_, receiver) in view.report.backbone_role.clone().unwrap_or_default().sends {
                let there = network.grid_box(network.index_of(receiver).unwrap());
                let least =
                    network.neighbours(sender).find(|&other| network.grid_box(other) == there);
                assert_eq!(least, network.index_of(receiver));
                elected.push((network.grid_box(sender), there));
            }
        }
        elected.sort();
        let ends = network.links().map(|(a, b)| (network.grid_box(a), network.grid_box(b)));
        let linked: BTreeSet<_> =
            ends.filter(|(a, b)| a != b).flat_map(|(a, b)| [(a, b), (b, a)]).collect();
        assert_eq!(elected, Vec::from_iter(linked), "seed {seed}");
    }
}

#[test]
fn nodes_transmit_only_in_the_turn_and_the_thread_that_the_timetable_shows() {
    for seed in 0..18 {
        for protocol in &PAPER[..4] {
            let setup = Setup::new(&layout(seed), Model::default(), protocol, with_c(3)).unwrap();
            let mut run = setup.start();
            while run.advance() && run.journal().transmissions < 3000 {
                let moment = run.moment();
                for sent in &moment.air.transmissions {
                    let turn = moment.cue.turn.unwrap();
                    let at = setup.network.position(sent.sender);
                    let cell = |value: f64, depth| {
                        (value * 2_f64.sqrt() * 2_f64.powi(depth)).floor() as i64
                    };
                    let depth = turn.depth as i32;
                    assert_eq!(
                        cell(at.x, depth).rem_euclid(6) * 6 + cell(at.y, depth).rem_euclid(6),
                        turn.number as i64
                    );
                    let quarter = cell(at.x, depth + 1).rem_euclid(2)
                        + 2 * cell(at.y, depth + 1).rem_euclid(2);
                    assert_eq!(turn.quarter, (sent.kind == "contest").then_some(quarter as u64));
                    if let Some(thread) = moment.cue.thread {
                        let pairs = ["hello", "pick"].contains(&sent.kind.as_str());
                        assert_eq!((thread, moment.round % 2), if pairs { (1, 1) } else { (2, 0) });
                    }
                }
            }
        }
    }
}

#[test]
fn gather_walks_the_tree_breadth_first() {
    // 1 pairs with 3 and 2 with 4. Then 2 retires under 1, as its new first child.
    let nodes = [(1, 0.1, 0.1), (3, 0.15, 0.1), (2, 0.6, 0.6), (4, 0.55, 0.6)];
    let setup = safe_setup(&stations(&nodes, &[1, 2, 2, 3, 4]), &CENTRAL);
    let sent = airs(&setup).into_iter().flat_map(|(_, air)| air.transmissions.to_vec());
    let gathered: Vec<_> = sent
        .filter(|sent| sent.kind == "call" || sent.kind == "answer")
        .map(|sent| {
            sent.addressee().map_or_else(
                || format!("rumour {}", sent.rumour.unwrap()),
                |to| format!("call {to}"),
            )
        })
        .collect();
    let expected =
        "call 1, rumour 0, call 2, rumour 1, rumour 2, call 3, rumour 3, call 4, rumour 4";
    assert_eq!(gathered.join(", "), expected);
}

#[test]
fn a_rumour_moves_at_most_one_hop_in_a_push_iteration() {
    for seed in 0..40 {
        let mut run = safe_setup(&layout(seed), &CENTRAL).start();
        let (mut learnt, mut pushed) = (BTreeMap::new(), BTreeMap::new());
        while run.advance() {
            let (air, step) = (run.air(), run.journal().step_at(run.round()).unwrap());
            for sent in &air.transmissions {
                let Some(rumour) = sent.rumour else { continue };
                if sent.kind == "push" {
                    assert!(
                        learnt.get(&(sent.sender, rumour)).is_none_or(|&round| round <= step.start)
                    );
                    let count = pushed.entry(sent.sender).or_insert(0);
                    assert_eq!(rumour, run.rumours(sent.sender).all()[*count], "oldest first");
                    *count += 1;
                }
                for listener in air
                    .listeners_of(sent.sender)
                    .filter(|&node| !run.rumours(node).own().contains(&rumour))
                {
                    learnt.entry((listener, rumour)).or_insert(run.round());
                }
            }
        }
    }
}
