//! Every guarantee can break, and a failure is blamed only on what led to it.

use std::collections::BTreeSet;

use super::layouts::{layout, model};
use super::*;
use crate::sim::protocols::{ALL, all_leaders, path_in_one_box, stolen_token};
use crate::sim::run::outcome::{Cause, shortfalls};

fn ended(mut run: Box<dyn Simulation>) -> Vec<&'static str> {
    run.advance_to(Round::MAX);
    broken_names(&*run)
}

#[test]
fn a_node_that_takes_a_token_which_was_not_sent_to_it_is_caught() {
    let mut run = stolen_token();
    run.advance_to(Round::MAX);
    let breach = &run.journal().broken[0];
    assert_eq!((breach.guarantee.name, &breach.nodes[..]), ("token-at-destination", &[3][..]));
}

#[test]
fn the_limits_on_a_box_break_at_one_node_too_many() {
    assert_eq!(
        [41, 42].map(|count| ended(all_leaders(count)).contains(&"backbone-sparse")),
        [false, true]
    );
    assert_eq!(
        [38, 39].map(|count| ended(path_in_one_box(count))),
        [vec![], vec!["few-internal-nodes"]]
    );
}

#[test]
fn every_guarantee_that_a_phase_lists_is_tripped_by_some_run() {
    let mut tripped = BTreeSet::from_iter(
        [stolen_token(), all_leaders(42), path_in_one_box(39)].into_iter().flat_map(ended),
    );
    let mut listed = BTreeSet::new();
    let mut note = |run: &dyn Simulation| {
        let phases = run.journal().phases.iter();
        listed
            .extend(phases.flat_map(|phase| phase.kind.guarantees).map(|guarantee| guarantee.name));
        tripped.extend(broken_names(run));
    };
    for seed in 0..600 {
        let constants = Constants { dilution: Constant::fixed(1), ..with_c(1 + seed as u32 % 2) };
        for protocol in ALL.iter().filter(|protocol| seed < 30 || **protocol == &BTD) {
            note(&*finished(&Setup::new(&layout(seed), model(seed), protocol, constants).unwrap()));
        }
    }
    // Two neighbours that never hear each other in stage 1 are rare.
    for (a, b) in (2..=200).flat_map(|b| (1..b).map(move |a| (a, b))) {
        let nodes = stations(&[(a, 0.0, 0.0), (b, 0.5, 0.0)], &[a, b]);
        note(&*finished(&Setup::new(&nodes, Model::default(), &BTD, with_c(1)).unwrap()));
    }
    assert_eq!((listed.len(), &listed), (18, &tripped));
}

fn case(text: &str, protocol: &'static Entry, constants: Constants) -> Box<dyn Simulation> {
    let station = |line: &str| {
        let cells = Vec::from_iter(line.split(',').map(|cell| cell.parse::<f64>().unwrap()));
        Station {
            label: cells[0] as u32,
            position: Point::new(cells[1], cells[2]),
            rumours: cells[3] as u32,
        }
    };
    finished(
        &Setup::new(
            &Vec::from_iter(text.lines().skip(1).map(station)),
            Model::default(),
            protocol,
            constants,
        )
        .unwrap(),
    )
}

#[test]
fn a_spreading_message_that_collides_is_the_cause_and_not_the_schedule() {
    let run = case(include_str!("../../../tests/fixtures/spreading-collides.csv"), &BTD, with_c(1));
    assert_eq!(broken_names(&*run), ["spreading-reaches-neighbours", "all-informed"]);
    let first = run.journal().broken[0].cause.unwrap();
    let causes = Vec::from_iter(shortfalls(&*run).into_iter().map(|shortfall| shortfall.cause));
    assert!(
        causes
            .iter()
            .all(|cause| matches!(cause, Cause::RumourLost(_, miss) if miss.round >= first.round)),
        "{causes:?}"
    );
    assert!(!causes.is_empty());
}

#[test]
fn the_backbone_is_not_complete_before_its_last_edge() {
    let constants = Constants { dilution: Constant::fixed(2), ..with_c(1) };
    let run = case(include_str!("../../../tests/fixtures/backbone-late.csv"), &LOCAL, constants);
    let opens = |air: &crate::sim::run::moment::Air| {
        air.transmissions.iter().any(|sent| sent.kind == "sender")
    };
    let last_edge = airs(run.setup()).into_iter().rfind(|(_, air)| opens(air)).unwrap().0;
    let waves = run.journal().phase_at(last_edge).unwrap();
    assert_eq!(last_edge, 7_588);
    assert!(waves.goal_met.is_none_or(|met| met >= last_edge), "{:?}", waves.goal_met);
}

#[test]
fn the_first_breach_is_not_blamed_when_a_later_loss_is_the_cause() {
    let (mut exonerated, mut unknown) = (0, 0);
    for seed in 0..400 {
        let run = finished(
            &Setup::new(&layout(seed), model(seed), &BTD, with_c(1 + seed as u32 % 2)).unwrap(),
        );
        for shortfall in shortfalls(&*run) {
            match shortfall.cause {
                Cause::RumourLost(_, miss) | Cause::TokenLost(_, miss) => {
                    exonerated += usize::from(run.journal().broken[0].round < miss.round);
                }
                Cause::Unknown => unknown += 1,
                other => panic!("seed {seed}: {other}"),
            }
        }
    }
    assert!(exonerated > 10 && unknown < exonerated, "{exonerated}, {unknown}");
}
