use std::collections::BTreeSet;

use super::layouts::{layout, model};
use super::*;
use crate::sim::radio::network::Network;
use crate::sim::run::journal::Death;
use crate::sim::schedule::{Selectors, Ssf};

/// The BTD tree by its definition, with no radio.
fn btd_tree(
    network: &Network,
    node: usize,
    marked: &mut BTreeSet<usize>,
    edges: &mut Vec<[Label; 2]>,
) {
    let children: Vec<_> = network.neighbours(node).filter(|&other| marked.insert(other)).collect();
    edges.extend(children.iter().map(|&child| [network.label(node), network.label(child)]));
    for child in children {
        btd_tree(network, child, marked, edges);
    }
}

#[test]
fn the_least_source_builds_the_btd_tree_on_schedule() {
    for seed in 0..200 {
        let setup = safe_setup(&layout(seed), &BTD);
        let (network, run) = (&setup.network, finished(&setup));
        let root = network.sources().next().unwrap();
        let mut edges = Vec::new();
        btd_tree(network, root, &mut BTreeSet::from([root]), &mut edges);
        assert_eq!(run.journal().tree.as_deref(), Some(&edges[..]), "seed {seed}");

        let (n, k) = (network.node_count() as u64, network.rumour_count() as u64);
        let max_label = u64::from(setup.max_label());
        let l = |c: u64| Ssf::new(max_label, c).length();
        let is_leaf =
            |node| node != root && edges.iter().all(|edge| edge[0] != network.label(node));
        let at_leaves: u32 =
            network.nodes().filter(|&v| is_leaf(v)).map(|v| network.stations()[v].rumours).sum();
        let mut expected = vec![
            ("stage-1", Selectors::new(n, max_label).length() + l(k).min((k - 1) * l(30))),
            ("token-elimination", 4 * (n - 1) * 2 * l(k.min(53))),
            ("counting-walk", 2 * (n - 1)),
            ("synchronising-walk", 2 * (n - 1)),
            ("pulling-walk", 2 * (n - 1) + u64::from(at_leaves)),
            ("resynchronising-walk", 2 * (n - 1)),
            ("spreading", (n + k) * l(83.min(n - 1))),
        ];
        expected.retain(|phase| phase.1 > 0);
        let phases =
            run.journal().phases.iter().map(|phase| (phase.kind.name, phase.end - phase.start));
        assert_eq!(Vec::from_iter(phases), expected, "seed {seed}");

        let (winner, losers) = run.journal().tokens.split_first().unwrap();
        assert_eq!((winner.token, winner.death), (network.label(root), None));
        assert!(losers.iter().all(|life| life.death.unwrap().beaten_by.unwrap() < life.token));
    }
}

#[test]
fn an_unanswered_check_kills_its_token() {
    let nodes = [(1, 1.8, 0.1), (2, 0.9, 0.1), (3, 2.7, 0.1), (4, 0.0, 0.1)];
    let mut run = safe_setup(&stations(&nodes, &[3, 4]), &BTD).start();
    while run.advance() {
        assert!(
            run.air()
                .transmissions
                .iter()
                .all(|sent| sent.kind != "walk" || sent.body["token"] == 3)
        );
    }
    let Death { at, beaten_by, .. } = run.journal().tokens[1].death.unwrap();
    assert_eq!((at, beaten_by), (2, Some(3)));
    assert_eq!(run.journal().tree.as_deref(), Some(&[[3, 1], [1, 2], [2, 4]][..]));
    assert_eq!(run.journal().broken, []);
}

#[test]
fn a_spreading_node_sends_its_newest_rumour_first() {
    let mut run = safe_setup(&stations(&[(1, 0.0, 0.0), (2, 0.5, 0.0)], &[1, 1, 2]), &BTD).start();
    let mut spread = Vec::new();
    while run.advance() {
        spread.extend(
            run.air()
                .transmissions
                .iter()
                .filter(|sent| sent.kind == "spread")
                .map(|sent| (sent.sender, sent.rumour)),
        );
    }
    assert_eq!(spread, [(0, Some(2)), (0, Some(1)), (0, Some(0))]);
}

#[test]
fn the_observer_notices_what_a_small_c_breaks() {
    let mut seen = BTreeSet::new();
    for seed in 0..600 {
        let setup =
            Setup::new(&layout(seed), model(seed), &BTD, with_c(1 + seed as u32 % 2)).unwrap();
        let run = finished(&setup);
        seen.extend(broken_names(&*run));
        let spread = run.journal().phases.iter().any(|phase| phase.kind.name == "spreading");
        if run.journal().counts().live_tokens == 0 && !spread {
            let last_death =
                run.journal().tokens.iter().map(|life| life.death.unwrap().round).max();
            assert_eq!(
                Some(run.round()),
                last_death,
                "the run ends with its last token; seed {seed}"
            );
        }
    }
    for name in [
        "one-token-a-box",
        "smallest-token-delivered",
        "tree-spans",
        "walk-end-agreed",
        "all-informed",
    ] {
        assert!(seen.contains(name), "{name} never broke: {seen:?}");
    }
}

#[test]
fn the_observer_notices_when_two_neighbours_never_hear_each_other_in_stage_one() {
    let mut deaf_pairs = 0;
    for (a, b) in (2..=200).flat_map(|b| (1..b).map(move |a| (a, b))) {
        let nodes = stations(&[(a, 0.0, 0.0), (b, 0.5, 0.0)], &[a, b]);
        let mut run = Setup::new(&nodes, Model::default(), &BTD, with_c(1)).unwrap().start();
        let (end, mut heard) = (run.journal().phases[0].end, false);
        while run.round() < end && run.advance() {
            heard |= run.air().listeners_of(0).count() > 0;
        }
        assert_eq!(broken_names(&*run).contains(&"survivors-apart"), !heard);
        deaf_pairs += usize::from(!heard);
    }
    assert!(deaf_pairs > 0);
}
