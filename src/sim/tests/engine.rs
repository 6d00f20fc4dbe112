use super::layouts::layout;
use super::*;
use crate::sim::protocols::{ALL, DECAY, RANDOM, ROUND_ROBIN, SSF_FLOOD};

#[test]
fn nodes_send_only_when_awake_only_what_they_hold_and_only_a_few_words() {
    for seed in 0..12 {
        for protocol in ALL {
            let mut run =
                Setup::new(&layout(seed), Model::default(), protocol, with_c(3)).unwrap().start();
            let network = &run.setup().clone().network;
            let mut holds: Vec<Vec<u32>> =
                network.nodes().map(|node| run.rumours(node).all().to_vec()).collect();
            let mut awake: Vec<bool> = holds.iter().map(|held| !held.is_empty()).collect();
            while run.advance() {
                let air = run.air();
                for sent in &air.transmissions {
                    assert!(awake[sent.sender]);
                    assert!(sent.rumour.is_none_or(|rumour| holds[sent.sender].contains(&rumour)));
                    assert!(sent.body.len() <= 12);
                    assert!(sent.body.values().all(|word| !word.is_array() && !word.is_object()));
                }
                for link in &air.receptions {
                    awake[link.listener] = true;
                    let held = &mut holds[link.listener];
                    let news =
                        air.sent_by(link.sender).unwrap().rumour.filter(|r| !held.contains(r));
                    held.extend(news);
                }
            }
            for (node, view) in run.moment().nodes.iter().enumerate() {
                assert_eq!((view.awake, run.rumours(node).all()), (awake[node], &holds[node][..]));
            }
        }
    }
}

#[test]
fn the_touched_are_listed_once_each_whether_watched_or_not() {
    for protocol in ALL {
        let setup = Setup::new(&layout(3), Model::default(), protocol, with_c(3)).unwrap();
        let (mut quick, mut watched) = (setup.start(), setup.start());
        while quick.advance() && watched.watch_next() {
            let mut touched = quick.touched().to_vec();
            touched.sort_unstable();
            assert!(touched.is_sorted_by(|a, b| a < b));
            assert_eq!(touched, watched.touched());
        }
    }
}

#[test]
fn silence_costs_no_work() {
    let nodes = stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (1_000_000_000, 1.8, 0.0)], &[2]);
    for protocol in [&BTD, &OWN_COORDINATES, &ROUND_ROBIN] {
        let run = finished(&Setup::new(&nodes, Model::default(), protocol, round_robin()).unwrap());
        assert!(run.round() >= 4_000_000_000 && run.journal().informed_at.is_some());
        assert!(run.work() < 5 * run.journal().transmissions);
    }
}

#[test]
fn round_robin_sends_in_its_own_round_of_each_frame() {
    let nodes = stations(&[(3, 0.0, 0.0), (1, 0.9, 0.0), (2, 1.8, 0.0)], &[3, 3]);
    let mut run = safe_setup(&nodes, &ROUND_ROBIN).start();
    let mut sent = Vec::new();
    while run.advance() {
        sent.extend(
            run.air().transmissions.iter().map(|t| (run.round(), t.sender + 1, t.rumour.unwrap())),
        );
    }
    assert_eq!(sent, [(3, 3, 0), (4, 1, 0), (5, 2, 0), (6, 3, 1), (7, 1, 1), (8, 2, 1)]);
    assert_eq!((run.journal().informed_at, run.round()), (Some(7), 3 * (3 + 2)));
}

#[test]
fn a_lone_node_is_informed_from_the_start() {
    for protocol in ALL {
        let run = finished(&safe_setup(&stations(&[(1, 0.0, 0.0)], &[1]), protocol));
        assert_eq!((run.journal().informed_at, broken_names(&*run)), (Some(0), vec![]));
    }
}

#[test]
fn random_transmits_at_its_stated_rate_for_its_stated_time_and_follows_its_seed() {
    let nodes =
        stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, 1.8, 0.0), (4, 0.9, 0.9)], &[1, 2, 3, 4]);
    let setup = |random_seed, rounds| {
        let constants = Constants {
            random_seed,
            random_rounds: std::num::NonZeroU32::new(rounds),
            ..Constants::default()
        };
        Setup::new(&nodes, Model::default(), &RANDOM, constants).unwrap()
    };
    let long = finished(&setup(1, 10_000));
    // Δ = 3, so the four nodes transmit once a round between them; the deviation is 87.
    assert!((9_700..10_300).contains(&long.journal().transmissions) && long.round() == 10_000);
    assert_eq!(finished(&setup(1, 0)).round(), 8 * 4 * 8);
    assert_eq!(finished(&setup(1, 2)).journal().informed_at, None);
    assert_eq!(airs(&setup(1, 50)), airs(&setup(1, 50)));
    assert_ne!(airs(&setup(1, 50)), airs(&setup(2, 50)));
}

#[test]
fn decay_halves_its_chance_from_round_to_round_of_a_cycle() {
    // Δ = 3, so a cycle has three rounds.
    let nodes =
        stations(&[(1, 0.0, 0.0), (2, 0.1, 0.0), (3, 0.2, 0.0), (4, 0.3, 0.0)], &[1, 2, 3, 4]);
    let constants = Constants { random_rounds: 3000.try_into().ok(), ..Constants::default() };
    let mut sent: [usize; 3] = [0; 3];
    for (round, air) in airs(&Setup::new(&nodes, Model::default(), &DECAY, constants).unwrap()) {
        sent[(round as usize - 1) % 3] += air.transmissions.len();
    }
    assert!(
        sent[0] == 4000 && sent[1].abs_diff(2000) < 100 && sent[2].abs_diff(1000) < 100,
        "{sent:?}"
    );
}

#[test]
fn selective_flooding_under_round_robin_is_round_robin() {
    for nodes in (0..20).map(super::layouts::layout) {
        let sent = |protocol| {
            airs(&Setup::new(&nodes, Model::default(), protocol, round_robin()).unwrap())
        };
        assert_eq!(sent(&SSF_FLOOD), sent(&ROUND_ROBIN));
    }
}

#[test]
fn a_remembered_round_has_the_receptions_that_the_channel_works_out() {
    let mut repeats: [usize; 2] = [0, 0];
    for protocol in [&OWN_COORDINATES, &SSF_FLOOD] {
        let row = Vec::from_iter((1..=12).map(|label| (label, 0.6 * f64::from(label), 0.0)));
        let setup =
            Setup::new(&stations(&row, &[1, 12]), Model::default(), protocol, with_c(1)).unwrap();
        let (mut run, mut times) = (setup.start(), std::collections::BTreeMap::new());
        while run.advance() {
            let afresh = crate::sim::radio::channel::receptions(&setup.network, run.transmitters());
            assert_eq!(run.receptions(), afresh);
            let count: &mut usize = times.entry(run.transmitters().to_vec()).or_default();
            *count += usize::from(run.transmitters().len() > 1);
            repeats[usize::from(run.failure_count() > 0)] += usize::from(*count > 2);
        }
    }
    assert!(repeats.iter().all(|&count| count > 0), "with and without a miss: {repeats:?}");
}
