//! The proved constants, and attempts to break them with labels that are chosen to collide.

use std::collections::BTreeSet;

use rand::RngExt;

use super::layouts::{layout, random};
use super::*;
use crate::sim::node::family::{Family, Job, Lemma};
use crate::sim::protocols::{ROUND_ROBIN, SSF_FLOOD, constants_in_words};
use crate::sim::radio::model::Hearing;
use crate::sim::radio::network::MAX_LABEL;
use crate::sim::schedule::{SafeConstants, Ssf};

const WIDE_LABELS: &str = include_str!("../../../docs/results/wide-labels.csv");
/// Its constants are 12, 29 and 40, so crowds that need them are small.
const STEEP: Model =
    Model { alpha: 6.0, beta: 1.0, epsilon: 1.0, range: 1.0, hearing: Hearing::Sinr };

fn with_wide_labels(
    nodes: &[Station],
    model: Model,
    protocol: &'static Entry,
    selectivity: Constant,
) -> Arc<Setup> {
    let constants = Constants { max_label: Some(MAX_LABEL), selectivity, ..Constants::default() };
    Setup::new(nodes, model, protocol, constants).unwrap()
}

fn family(setup: &Setup, job: Job) -> Family {
    setup.families().into_iter().find(|family| family.job == job).unwrap()
}

/// Label 1, and then labels that each share as many of its sets as the family allows, by turns.
fn jamming_labels(ssf: Ssf) -> impl Iterator<Item = Label> {
    let Ssf::KautzSingleton { prime, points } = ssf else { panic!("nobody jams round robin") };
    let roots_each = u64::from(u64::from(MAX_LABEL - 1).ilog(prime));
    // Label 1 has the polynomial 0, so it shares a set with another at each root of that one.
    let with_roots = move |index: u64| {
        let (first, stride) = (index * roots_each, 1 + index * roots_each / points);
        let mut digits: Vec<u64> = vec![1];
        for root in (0..roots_each).map(|step| (first + step * stride) % points) {
            let (shifted, padded) = ([&[0], &digits[..]].concat(), [&digits[..], &[0]].concat());
            digits =
                shifted.iter().zip(padded).map(|(a, b)| (a + (prime - root) * b) % prime).collect();
        }
        digits.iter().rev().fold(0, |id, digit| id * prime + digit) + 1
    };
    let mut seen: BTreeSet<u64> = BTreeSet::new();
    let labels = [1].into_iter().chain((0..1000).map(with_roots)).chain(2..);
    labels
        .filter(move |&label| label <= MAX_LABEL.into() && seen.insert(label))
        .map(|label| label as Label)
}

/// Gives `victim` label 1, and the labels that jam it to the nearest sources, and then to the rest.
fn jam(nodes: &mut [Station], victim: Point, ssf: Ssf) {
    let key = |node: &Station| (node.rumours == 0, node.position.distance(victim).to_bits());
    nodes.sort_by_key(key);
    nodes.iter_mut().zip(jamming_labels(ssf)).for_each(|(node, label)| node.label = label);
}

/// Sources on a triangular lattice. If they are out of each other's range, other nodes link them.
fn crowd(side: u32, pitch: f64, seed: u64) -> Vec<Station> {
    let (mut random, mut nodes) = (random(seed), Vec::new());
    let shift: f64 = random.random_range(0.0..1.0);
    let mut add = |column: f64, row: f64, rumours: u32| {
        let [dx, dy] = [(); 2].map(|()| shift + random.random_range(0.0..1e-4));
        let position =
            Point::new(pitch * (column + row / 2.0) + dx, pitch * row * 0.75_f64.sqrt() + dy);
        nodes.push(Station { label: nodes.len() as Label + 1, position, rumours });
    };
    for (column, row) in (0..side * side).map(|at| (f64::from(at % side), f64::from(at / side))) {
        add(column, row, 1);
        if pitch > 1.0 {
            add(column + 0.33, row + 0.33, 0);
        }
    }
    nodes
}

/// A crowd in which `job` rests on averaging, with labels that jam one of its sources in that job.
fn jammed_crowd(
    mut nodes: Vec<Station>,
    model: Model,
    protocol: &'static Entry,
    job: Job,
    c: Constant,
    seed: u64,
) -> Arc<Setup> {
    let family: Family = family(&with_wide_labels(&nodes, model, protocol, c), job);
    assert_eq!(family.lemma, Some(Lemma::Averaging));
    let victim: Point = nodes[random(seed).random_range(0..nodes.len())].position;
    jam(&mut nodes, victim, family.ssf);
    let setup = with_wide_labels(&nodes, model, protocol, c);
    assert!(setup.network.is_connected());
    setup
}

fn check_btd_in_crowds(model: Model, side: u32, seed: u64) {
    for (job, pitch) in [(Job::Handover, 1.001), (Job::Spreading, 1.001), (Job::Spreading, 0.51)] {
        // A dense crowd has no linking nodes, so it needs more sources to be as large.
        let nodes = crowd(if pitch < 1.0 { side + 2 } else { side }, pitch, seed);
        let setup = jammed_crowd(nodes, model, &BTD, job, Constant::Safe, seed);
        assert_eq!(finished(&setup).journal().broken, [], "{job:?}, seed {seed}");
    }
    // The safe family chooses averaging for stage 1 only with thousands of rumours.
    let apart = Constant::fixed(SafeConstants::of(&model).apart as u32);
    let mut run =
        jammed_crowd(crowd(side, 0.99, seed), model, &BTD, Job::StageOne, apart, seed).start();
    run.advance_to(run.journal().phases[0].end);
    assert_eq!(run.journal().broken, [], "seed {seed}");
}

/// Plays Collect, and returns the run with the number of steps in which a box had two roots.
fn check_closest_pairs(model: Model, side: u32, seed: u64) -> (Box<dyn Simulation>, u64) {
    let nodes = crowd(side, [0.05, 0.2, 0.35, 0.6][seed as usize % 4], seed);
    let setup =
        jammed_crowd(nodes, model, &OWN_COORDINATES, Job::CollectOnLabels, Constant::Safe, seed);
    let (network, mut run) = (&setup.network, setup.start());
    for step in 1.. {
        let is_root = |node: usize| run.view(node).report.is_root;
        let rivals = |&(a, b): &(usize, usize)| {
            network.grid_box(a) == network.grid_box(b) && is_root(a) && is_root(b)
        };
        let closest =
            network.links().filter(rivals).min_by_key(|&(a, b)| network.distance(a, b).to_bits());
        let Some((a, b)) = closest else { return (run, step - 1) };
        run.advance_to(run.journal().phases[0].end_of_step(step).unwrap());
        assert_eq!(run.view(a.max(b)).report.parent, Some(network.label(a.min(b))), "seed {seed}");
    }
    unreachable!()
}

#[test]
fn the_constants_have_the_known_values() {
    for (alpha, beta, epsilon, delta, [apart, echo, tree]) in [
        (3.0, 1.0, 0.5, 6, [30, 53, 83]),
        (3.0, 1.0, 0.1, 8, [65, 96, 161]),
        (3.0, 2.0, 0.5, 7, [45, 72, 117]),
        (4.0, 1.0, 0.5, 5, [19, 39, 57]),
        (2.5, 1.0, 0.5, 8, [53, 78, 131]),
        (6.0, 1.0, 1.0, 5, [12, 29, 40]),
    ] {
        let found = SafeConstants::of(&Model { alpha, beta, epsilon, ..Model::default() });
        assert_eq!(found, SafeConstants { dilution: Some(delta), apart, echo, tree });
    }
}

#[test]
fn a_model_with_no_useful_constants_falls_back_on_counting() {
    for (alpha, epsilon) in [(2.0_f64.next_up(), 0.5), (3.0, 0.0_f64.next_up())] {
        let model = Model { alpha, epsilon, ..Model::default() };
        let setup = with_wide_labels(&crowd(3, 0.5, 0), model, &BTD, Constant::Safe);
        assert!(setup.families().iter().all(|family| family.lemma == Some(Lemma::Counting)));
    }
}

#[test]
fn with_labels_of_16_bits_every_setting_beats_round_robin() {
    let station = |line: &str| {
        let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        Station {
            label: cells[0] as Label,
            position: Point::new(cells[1], cells[2]),
            rumours: cells[3] as u32,
        }
    };
    let nodes: Vec<Station> = WIDE_LABELS.lines().skip(1).map(station).collect();
    let length = |protocol: &'static Entry| {
        let constants = Constants { max_label: Some(65_535), ..Constants::default() };
        let run = finished(&Setup::new(&nodes, Model::default(), protocol, constants).unwrap());
        assert_eq!(run.journal().broken, []);
        run.round()
    };
    assert_eq!([length(&ROUND_ROBIN), length(&SSF_FLOOD)], [1_703_910, 48_074]);
    for (protocol, most) in
        [(&BTD, 73_511), (&OWN_COORDINATES, 900_000), (&LOCAL, 65_000), (&CENTRAL, 1_200)]
    {
        assert!(length(protocol) <= most, "{} takes {}", protocol.name, length(protocol));
    }
}

#[test]
fn jamming_labels_break_nothing_under_safe_constants_but_do_break_c_of_k_minus_one() {
    for protocol in [&OWN_COORDINATES, &BTD, &SSF_FLOOD] {
        let mut controls_broken: u32 = 0;
        for seed in (0..120).filter(|&seed| (3..12).contains(&layout(seed).len())) {
            let mut nodes: Vec<Station> = layout(seed);
            let rumours: u32 = 2 + seed as u32 % 2;
            (0..)
                .zip(&mut nodes)
                .for_each(|(index, node)| node.rumours = u32::from(index < rumours));
            for c in [Constant::Safe, Constant::fixed(rumours - 1)] {
                let ssf = with_wide_labels(&nodes, Model::default(), protocol, c).families()[0].ssf;
                jam(&mut nodes, Point::default(), ssf);
                let run = finished(&with_wide_labels(&nodes, Model::default(), protocol, c));
                let is_promised: bool = run.setup().too_little_selectivity().is_none();
                assert!(is_promised || c != Constant::Safe);
                assert!(
                    !is_promised || run.journal().broken.is_empty(),
                    "{}, seed {seed}",
                    protocol.name
                );
                controls_broken += u32::from(!run.journal().broken.is_empty());
            }
        }
        assert!(controls_broken > 0, "{}", protocol.name);
    }
}

#[test]
fn btd_keeps_its_guarantees_in_crowds_too_large_for_counting() {
    check_btd_in_crowds(STEEP, 6, 0);
}

#[test]
fn the_closest_pair_pairs_in_crowds_too_large_for_counting() {
    assert!((0..4).all(|seed| check_closest_pairs(STEEP, 8, seed).1 > 0));
}

#[test]
#[ignore = "takes minutes; see docs/protocols.md"]
fn large_crowds_break_nothing_in_the_default_model() {
    for seed in 0..8 {
        check_btd_in_crowds(Model::default(), 8 + seed as u32 / 2, seed);
        let (mut run, steps) = check_closest_pairs(Model::default(), 12, seed);
        assert_eq!(family(run.setup(), Job::ThreadOne).lemma, Some(Lemma::Averaging));
        run.advance_to(Round::MAX);
        assert!(steps > 0 && run.journal().broken.is_empty(), "seed {seed}");
    }
}

#[test]
fn a_fixed_c_is_proved_from_the_value_that_the_lemmas_ask_for() {
    let nodes: Vec<Station> = crowd(12, 0.05, 0);
    for (protocol, least) in [(&OWN_COORDINATES, 30), (&BTD, 83), (&SSF_FLOOD, 144)] {
        let lacks = |c: u32| {
            with_wide_labels(&nodes, Model::default(), protocol, Constant::fixed(c))
                .too_little_selectivity()
        };
        assert_eq!([lacks(least - 1), lacks(least)], [Some(u64::from(least - 1)), None]);
    }
    // Halving needs a pair in every box at once, which only round robin ensures.
    let lacks = |protocol: &'static Entry| {
        let one_source =
            nodes.iter().map(|node| Station { rumours: 2 * u32::from(node.label == 1), ..*node });
        let nodes: Vec<Station> = one_source.collect();
        with_wide_labels(&nodes, Model::default(), protocol, Constant::fixed(2))
            .too_little_selectivity()
    };
    assert_eq!([lacks(&CENTRAL), lacks(&LOCAL)], [None, Some(2)]);
}

#[test]
fn each_phase_says_which_constants_it_uses_and_why() {
    let told = |protocol: &'static Entry, side: u32, c: Constant, phase: usize| {
        let run = with_wide_labels(&crowd(side, 0.2, 0), Model::default(), protocol, c).start();
        constants_in_words(&run.journal().phases[phase], run.setup()).unwrap()
    };
    let collect: String = told(&OWN_COORDINATES, 2, Constant::Safe, 0);
    assert!(
        collect.contains("c = 4 (an SSF of 437 turns) and no dilution: with at most 4 sources"),
        "{collect}"
    );
    assert!(told(&OWN_COORDINATES, 2, Constant::Safe, 1).contains("δ = 6 and needs no c"));
    let threads: String = told(&OWN_COORDINATES, 12, Constant::Safe, 2);
    assert!(
        threads.contains("c = 30 (an SSF of 14,859 turns) and δ = 3")
            && threads.contains("closest pair"),
        "{threads}"
    );
    assert!(told(&BTD, 2, Constant::fixed(3), 0).contains("no lemma proves so small a c"));
}
