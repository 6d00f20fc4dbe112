//! Incidents, the graph model, the printed rules and naive flooding.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use super::layouts::{layout, model};
use super::*;
use crate::sim::node::event::Mishap;
use crate::sim::protocols::{ALL, NAIVE_FLOOD, RANDOM, ROUND_ROBIN};
use crate::sim::radio::channel::{self, Disagreement, Reception};
use crate::sim::radio::model::Hearing;
use crate::sim::radio::network::Network;
use crate::sim::run::incidents::Incident;
use crate::sim::run::outcome::{idle_incidents, shortfalls};

pub fn disturbed(calm: &Setup, incidents: &[Incident]) -> Arc<Setup> {
    let (stations, model) = (calm.network.stations(), *calm.network.model());
    Setup::with_incidents(stations, model, calm.protocol, calm.constants, incidents.to_vec())
        .unwrap()
}

fn printed(rules: &str, constants: Constants) -> Constants {
    Constants { as_printed: rules.parse().unwrap(), ..constants }
}

/// Each run with no incidents, and with a few that are aimed at its own transmissions.
pub fn disturbed_runs(seeds: std::ops::Range<u64>) -> impl Iterator<Item = [Arc<Setup>; 2]> {
    let seeds = seeds.filter(|&seed| (2..13).contains(&layout(seed).len()));
    seeds.flat_map(|seed| ALL.iter().map(move |protocol| (seed, protocol))).map(
        |(seed, protocol)| {
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            let hearing = if seed % 5 == 0 { Hearing::Graph } else { Hearing::Sinr };
            let small = Constants { dilution: Constant::fixed(3), ..with_c(2 + seed as u32 % 2) };
            let constants = printed(if seed % 3 == 0 { "retire,check,push" } else { "" }, small);
            let calm =
                Setup::new(&layout(seed), Model { hearing, ..model(seed) }, protocol, constants)
                    .unwrap();
            let airs = airs(&calm);
            let incident = |kind: u64| {
                let (round, air) = &airs[random.random_range(0..airs.len())];
                let (sender, round) = (air.transmissions[0].sender, *round);
                let listener = calm.network.neighbours(sender).next().unwrap();
                let [from, to] = [sender, listener].map(|node| calm.network.label(node));
                let node = if random.random() { from } else { to };
                match kind % 4 {
                    0 => Incident::Lose { round, from, to },
                    1 => Incident::Crash { node, from: round },
                    2 => Incident::RadioOff {
                        node,
                        from: round,
                        to: round + random.random_range(0..300),
                    },
                    _ => Incident::RandomLoss {
                        rate: [0.02, 0.3, 1.0][random.random_range(0..3)],
                        seed,
                    },
                }
            };
            let incidents: Vec<Incident> = (seed..=seed + seed / 4 % 3).map(incident).collect();
            [Arc::clone(&calm), disturbed(&calm, &incidents)]
        },
    )
}

#[test]
fn under_any_incidents_a_run_ends_and_is_the_same_up_to_the_round_that_it_names() {
    let (mut differing, mut failed) = (0, 0);
    for [calm, struck] in disturbed_runs(0..200) {
        let (run, before, after) = (finished(&struck), airs(&calm), airs(&struck));
        let case = format!("{} with {:?}", calm.protocol.name, struck.incidents);
        let same = before.iter().zip(&after).take_while(|(a, b)| a == b).count();
        let first =
            [before.get(same), after.get(same)].into_iter().flatten().map(|air| air.0).min();
        assert_eq!(run.journal().first_disturbed, first, "{case}");
        for (round, air) in &after {
            let senders = air.transmissions.iter().map(|sent| sent.sender);
            for node in senders.chain(air.receptions.iter().map(|link| link.listener)) {
                let is_out = |incident: &Incident| {
                    incident.outage(*round).is_some_and(|out| out.0 == calm.network.label(node))
                };
                assert!(!struck.incidents.iter().any(is_out), "{case}");
            }
        }
        let left_out: usize = shortfalls(&*run).iter().map(|shortfall| shortfall.nodes.len()).sum();
        assert_eq!(left_out, calm.network.node_count() - run.journal().counts().informed, "{case}");
        assert_eq!(broken_names(&*run).contains(&"all-informed"), left_out > 0, "{case}");
        (differing, failed) =
            (differing + usize::from(first.is_some()), failed + usize::from(left_out > 0));
    }
    assert!(differing > 400 && failed > 200, "{differing} differ and {failed} fail");
}

fn row() -> Vec<Station> {
    stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, 1.8, 0.0)], &[1])
}

#[test]
fn a_node_whose_radio_is_off_spends_its_message_all_the_same() {
    let off = Incident::RadioOff { node: 2, from: 2, to: 2 };
    let run = finished(&disturbed(&safe_setup(&row(), &ROUND_ROBIN), &[off]));
    assert_eq!((run.journal().transmissions, run.journal().first_disturbed), (1, Some(2)));
    assert_eq!(
        shortfalls(&*run)[0].sentences(),
        "Node 3 missed rumour 0 from node 2 in round 2 because node 2's radio was off, and never \
         heard it again. That leaves node 3 uninformed."
    );
}

#[test]
fn a_lost_token_is_traced_to_its_incident() {
    let calm = safe_setup(&row(), &BTD);
    let is_check =
        |air: &&(Round, crate::sim::run::moment::Air)| air.1.transmissions[0].kind == "check";
    let round = airs(&calm).iter().find(is_check).unwrap().0;
    for (incident, mishap) in [
        (Incident::Lose { round, from: 1, to: 2 }, Mishap::Lost),
        (Incident::Crash { node: 1, from: round }, Mishap::Crashed(1)),
        (Incident::Crash { node: 2, from: round + 1 }, Mishap::Crashed(2)),
    ] {
        let run = finished(&disturbed(&calm, &[incident]));
        assert_eq!(run.journal().smallest_token_lost().unwrap().1.mishap, Some(mishap));
        assert_eq!(idle_incidents(&*run), [""; 0]);
    }
}

#[test]
fn an_incident_that_cannot_be_is_refused_and_one_that_comes_to_nothing_is_told() {
    let calm = safe_setup(&row(), &ROUND_ROBIN);
    let loss = Incident::RandomLoss { rate: 0.5, seed: 0 };
    for (incidents, cause) in [
        (vec![Incident::Crash { node: 9, from: 1 }], "there is no node 9"),
        (vec![Incident::Crash { node: 1, from: 0 }], "rounds count from 1"),
        (vec![Incident::RadioOff { node: 1, from: 5, to: 4 }], "ends before it begins"),
        (vec![Incident::Lose { round: 1, from: 1, to: 1 }], "no node hears itself"),
        (vec![Incident::RandomLoss { rate: f64::NAN, seed: 0 }], "from 0 to 1"),
        (vec![loss, loss], "only one rate"),
    ] {
        let fault =
            Setup::with_incidents(&row(), Model::default(), &BTD, calm.constants, incidents);
        assert!(fault.unwrap_err().to_string().contains(cause), "{cause}");
    }
    let idle = [
        Incident::Lose { round: 1, from: 1, to: 3 },
        Incident::Crash { node: 1, from: Round::MAX },
    ];
    let run = finished(&disturbed(&calm, &idle));
    let told = idle_incidents(&*run);
    assert!(
        told[0].ends_with("no such reception") && told[1].ends_with("ends in round 12"),
        "{told:?}"
    );
    assert_eq!(run.journal().first_disturbed, None);
}

#[test]
fn random_loss_takes_its_share_of_the_receptions() {
    let constants =
        Constants { random_rounds: std::num::NonZeroU32::new(20_000), ..Constants::default() };
    let calm = Setup::new(&row(), Model::default(), &RANDOM, constants).unwrap();
    let heard = |seed: u64| {
        finished(&disturbed(&calm, &[Incident::RandomLoss { rate: 0.25, seed }]))
            .journal()
            .receptions
    };
    let share = heard(1) as f64 / finished(&calm).journal().receptions as f64;
    assert!((share - 0.75).abs() < 0.015 && heard(1) != heard(2), "{share}");
}

#[test]
fn in_the_graph_model_a_listener_hears_its_one_transmitting_neighbour() {
    let mut kinds = std::collections::BTreeSet::new();
    for seed in 0..60 {
        let [sinr, graph] = [Hearing::Sinr, Hearing::Graph]
            .map(|hearing| Network::new(&layout(seed), Model { hearing, ..model(seed) }).unwrap());
        let senders: Vec<_> =
            graph.nodes().filter(|node| (node * 7 + seed as usize).is_multiple_of(3)).collect();
        let mut expected = Vec::new();
        for listener in graph.nodes().filter(|node| !senders.contains(node)) {
            if let [sender] =
                Vec::from_iter(graph.neighbours(listener).filter(|node| senders.contains(node)))[..]
            {
                expected.push(Reception { sender, listener });
            }
        }
        expected.sort();
        assert_eq!(channel::receptions(&graph, &senders), expected);
        let heard = channel::receptions(&sinr, &senders);
        let only = |a: &[Reception], b: &[Reception], kind| {
            Vec::from_iter(a.iter().filter(|link| !b.contains(link)).map(|&link| (link, kind)))
        };
        let mut differ = [
            only(&heard, &expected, Disagreement::Capture),
            only(&expected, &heard, Disagreement::FarInterference),
        ]
        .concat();
        differ.sort();
        assert_eq!(channel::disagreements(&graph, &senders), differ);
        kinds.extend(differ.iter().map(|found| found.1));
    }
    assert_eq!(kinds.len(), 2);
}

#[test]
fn naive_flooding_crosses_a_row_at_once_and_fails_on_a_diamond() {
    assert_eq!(finished(&safe_setup(&row(), &NAIVE_FLOOD)).journal().informed_at, Some(2));
    let diamond = stations(&[(1, 0.0, 0.0), (2, 0.7, 0.6), (3, 0.7, -0.6), (4, 1.4, 0.0)], &[1]);
    let run = finished(&safe_setup(&diamond, &NAIVE_FLOOD));
    assert_eq!((run.round(), &run.journal().broken[0].nodes[..]), (2, &[4][..]));
}

#[test]
fn as_printed_a_source_retires_unheard_and_its_rumour_is_lost() {
    let nodes =
        [(3, 0.07, 0.58), (12, 0.16, 0.54), (14, 0.17, 0.30), (17, 0.47, 0.61), (21, 0.15, 0.28)];
    let nodes = stations(&nodes, &[3, 12, 14, 17, 21]);
    let constants = printed("retire", Constants { max_label: Some(25), ..with_c(3) });
    let run = finished(&Setup::new(&nodes, Model::default(), &OWN_COORDINATES, constants).unwrap());
    assert_eq!(broken_names(&*run)[0], "one-tree-a-box");
    assert!(run.journal().informed_at.is_none() && !run.rumours(0).holds(3));
}

#[test]
fn as_printed_a_losing_token_finishes() {
    let nodes = stations(&[(1, 1.8, 0.1), (2, 0.9, 0.1), (3, 2.7, 0.1), (4, 0.0, 0.1)], &[3, 4]);
    let broken = |rules: &str| {
        let setup =
            Setup::new(&nodes, Model::default(), &BTD, printed(rules, Constants::default()));
        Vec::from_iter(
            finished(&setup.unwrap())
                .journal()
                .broken
                .iter()
                .map(|breach| (breach.guarantee.name, breach.nodes.clone())),
        )
    };
    assert_eq!((broken(""), broken("check")), (vec![], vec![("only-smallest-finishes", vec![4])]));
}

#[test]
fn as_printed_push_crosses_twenty_hops_in_three_iterations() {
    let nodes: Vec<_> = (0..80).map(|i| (i + 1, 0.01 + 0.249 * f64::from(i), 0.1)).collect();
    let setup = Setup::new(
        &stations(&nodes, &[1]),
        Model::default(),
        &CENTRAL,
        printed("push", Constants::default()),
    );
    let run = finished(&setup.unwrap());
    let number = |round: Round| run.journal().step_at(round).unwrap().number;
    assert_eq!((number(run.journal().informed_at.unwrap()), number(run.round())), (3, 20 + 2));
    assert_eq!(run.journal().broken, []);
}

#[test]
fn when_nobody_shares_a_slot_the_printed_collect_loses_nobody() {
    for seed in 0..60 {
        for protocol in [&CENTRAL, &LOCAL, &OWN_COORDINATES] {
            let setup = Setup::new(
                &layout(seed),
                model(seed),
                protocol,
                printed("retire", Constants::default()),
            );
            assert_eq!(
                finished(&setup.unwrap()).journal().broken,
                [],
                "{}, seed {seed}",
                protocol.name
            );
        }
    }
}

#[test]
fn a_node_that_has_crashed_issues_no_token_and_stands_in_nobody_s_way() {
    let nodes = stations(&[(1, 0.1, 0.1), (2, 0.3, 0.1)], &[1, 2]);
    let run =
        finished(&disturbed(&safe_setup(&nodes, &BTD), &[Incident::Crash { node: 1, from: 1 }]));
    let [life] = run.journal().tokens[..] else { panic!("{:?}", run.journal().tokens) };
    let death = life.death.unwrap();
    assert_eq!(
        (life.token, death.beaten_by, death.miss.unwrap().mishap),
        (2, None, Some(Mishap::Crashed(1)))
    );
    assert!(
        !broken_names(&*run).contains(&"survivors-apart")
            && run.view(0).report.least_token.is_none()
    );
}

#[test]
fn an_outage_is_blamed_for_what_it_does_and_for_no_more() {
    let off = |from: Round, to: Round| Incident::RadioOff { node: 3, from, to };
    let run = finished(&disturbed(&safe_setup(&row(), &ROUND_ROBIN), &[off(1, 1), off(2, 99)]));
    let [idle] = &idle_incidents(&*run)[..] else { panic!("only the first changes nothing") };
    assert!(run.journal().informed_at.is_none() && idle.contains("from round 1 to 1"));
    let run =
        finished(&disturbed(&safe_setup(&row(), &RANDOM), &[Incident::Crash { node: 2, from: 1 }]));
    assert!(shortfalls(&*run)[0].sentences().starts_with("The incidents changed the run"));
    let diamond = stations(&[(1, 0.0, 0.0), (2, 0.7, 0.6), (3, 0.7, -0.6), (4, 1.4, 0.0)], &[1]);
    let run = finished(&disturbed(
        &safe_setup(&diamond, &NAIVE_FLOOD),
        &[Incident::Crash { node: 4, from: 2 }],
    ));
    assert_eq!((run.journal().first_disturbed, shortfalls(&*run).len()), (None, 1));
    assert_eq!(
        shortfalls(&*run)[0].sentences(),
        "Node 4 has crashed. The run is judged by the survivors."
    );
}
